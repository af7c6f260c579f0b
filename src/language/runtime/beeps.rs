//! `BEEP`.

use std::ops::RangeInclusive;

use super::{Dependence, Machine};
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::units::Seconds;
use crate::base::wording::{from_to, refused_number};
use crate::language::program::Operand;
use crate::language::value::Value;
use crate::language::vocabulary::chosen;
use crate::model::beep::{Beep, Wave};

const PITCH_HZ: RangeInclusive<f64> = 20.0..=20_000.0;
const SECONDS: RangeInclusive<f64> = 0.0..=10.0;
const USUAL_VOLUME: f64 = 0.5;
/// No ear can tell more apart, so the later ones of a refresh are left out.
const MAX_BEEPS: usize = 32;

impl Machine<'_> {
    pub(super) fn beep(&mut self, operands: &[Operand]) -> Result<()> {
        let values = self.read_all(operands)?;
        let (wave, volume) = match &values[2..] {
            [] => (None, None),
            [volume @ Value::Number(_)] => (None, Some(volume)),
            [wave, volume @ ..] => (Some(wave), volume.first()),
        };
        let beep = Beep {
            hz: within("pitch in hertz", &values[0], PITCH_HZ)?,
            duration: Seconds(within("duration in seconds", &values[1], SECONDS)?),
            wave: wave.map_or(Ok(Wave::default()), |wave| chosen(wave.as_text()?.as_str()))?,
            volume: volume.map_or(Ok(USUAL_VOLUME), |volume| within("volume", volume, 0.0..=1.0))?,
        };
        // Each refresh must be run, or its beeps would be skipped with it.
        self.depends_on(Dependence::Time);
        // One too many is kept, for `leave_out_excess` to find.
        if self.beeps.len() <= MAX_BEEPS {
            self.beeps.push(beep);
        }
        Ok(())
    }
}

/// Returns a warning if the refresh that starts at `time` has too many.
pub(super) fn leave_out_excess(beeps: &mut Vec<Beep>, time: Seconds) -> Option<Diagnostic> {
    if beeps.len() <= MAX_BEEPS {
        return None;
    }
    beeps.truncate(MAX_BEEPS);
    let message = format!("the refresh at {time} has more than {MAX_BEEPS} BEEPs, so the later ones are left out");
    let hint = "all the BEEPs of a refresh start together. To play a tune, start each note in a refresh of its own";
    Some(Diagnostic::warning(message).hint(hint))
}

fn within(what: &str, value: &Value, range: RangeInclusive<f64>) -> Result<f64> {
    let number = value.as_number()?;
    if range.contains(&number) {
        return Ok(number);
    }
    Err(Diagnostic::error(format!("the {what} of a BEEP cannot be {}", refused_number(number)))
        .hint(format!("it is {}, as in `BEEP 440 100ms square 0.5`", from_to(&range))))
}
