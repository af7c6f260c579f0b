//! Writes what the window would play.

use std::io::Write;

use crate::audio::{Cue, Mixer};
use crate::base::limits;
use crate::base::units::Seconds;
use crate::base::wording::limit;
use crate::cli::{Failure, terminal};
use crate::emulator::{Components, Emulator, Scene};
use crate::formats::{WavOptions, WavWriter};

/// The most samples that are made at a time.
const BLOCK: u64 = 4096;

pub fn options(duration: Seconds) -> Result<WavOptions, Failure> {
    let options = WavOptions { duration, ..WavOptions::DEFAULT };
    if options.samples() > limits::MAX_SAMPLES {
        let message = format!("--audio would have more than {} samples", limit(limits::MAX_SAMPLES as f64));
        return Err(Failure::usage(message, "shorten --duration"));
    }
    Ok(options)
}

pub fn write(scene: &Scene, start: Seconds, options: WavOptions, out: &mut dyn Write) -> Result<(), Failure> {
    let rate = f64::from(options.rate);
    let mut writer = WavWriter::start(options, out)?;
    let mut mixer = Mixer::new(options.rate, false);
    let mut emulator = Emulator::new(scene, Components::none());
    let mut is_heard = scene.sound().inspect(|sound| mixer.cue(Cue::Sound((*sound).clone(), start))).is_some();
    let block = ((scene.setup.period().0 * rate) as u64).clamp(1, BLOCK);
    for first in (0..options.samples()).step_by(block as usize) {
        let count = block.min(options.samples() - first);
        let time_of = |sample: u64| start + Seconds(sample as f64 / rate);
        if scene.sound().is_none() {
            emulator.pass_at(time_of(first + count - 1)).map_err(|error| scene.error(error))?;
            // A beep that began before --at is heard from where it has got to.
            let beeps = emulator.take_beeps().into_iter().filter(|(time, beep)| *time + beep.duration > start);
            let beeps: Vec<_> = beeps.map(|(time, beep)| (time - time_of(first), beep)).collect();
            is_heard |= !beeps.is_empty();
            mixer.cue(Cue::Beeps(beeps));
        }
        writer.add(&mixer.take(count as usize).map_err(|error| scene.error(error))?)?;
    }
    if !is_heard {
        terminal::warn("the file of --audio is silent, because no BEEP runs in that time");
    }
    Ok(())
}
