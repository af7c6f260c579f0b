use std::fmt;

use crate::base::limits;
use crate::base::options::values::{checked_within, number};

/// How the deflection amplifiers follow the x and y that the DPU asks for.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Deflection {
    /// The beam has no inertia.
    #[default]
    Off,
    /// Each axis is a second-order low-pass filter, with this natural frequency and damping ratio.
    LowPass { hz: f64, damping: f64 },
}

impl Deflection {
    const DEFAULT_DAMPING: f64 = 0.7;

    /// Reads `HZ,DAMPING`, `HZ` or `off`.
    pub(super) fn parse(text: &str) -> Result<Self, String> {
        if text.trim().eq_ignore_ascii_case("off") {
            return Ok(Self::Off);
        }
        let parse =
            |part: &str| number(Ok)(part).map_err(|_| "write it like 500000,0.7 or 500kHz, or write off".to_owned());
        let (hz, damping) = text.split_once(',').map_or((text, None), |(hz, damping)| (hz, Some(damping)));
        let hz = hz.trim().to_lowercase();
        let with_unit = |(unit, factor): (&str, f64)| Some((hz.strip_suffix(unit)?, factor));
        let (hz, factor) =
            [("mhz", 1e6), ("khz", 1e3), ("hz", 1.0)].into_iter().find_map(with_unit).unwrap_or((&hz, 1.0));
        let hz = checked_within("the natural frequency of the deflection", &limits::DEFLECTION_HZ, parse(hz)? * factor)
            .map_err(|rule| rule + " Hz, such as 500000")?;
        let damping = damping.map_or(Ok(Self::DEFAULT_DAMPING), parse)?;
        let damping = checked_within("the damping ratio of the deflection", &limits::DAMPING, damping)
            .map_err(|rule| rule + ", such as 0.7")?;
        Ok(Self::LowPass { hz, damping })
    }
}

/// The arguments of the `DEFLECTION` command.
impl fmt::Display for Deflection {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Off => formatter.write_str("off"),
            Self::LowPass { hz, damping } => write!(formatter, "{hz} {damping}"),
        }
    }
}
