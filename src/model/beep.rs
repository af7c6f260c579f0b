//! A sound that a program asks for.

use strum::{Display, IntoStaticStr, VariantArray};

use crate::base::named::Named;
use crate::base::units::Seconds;

/// It starts with the refresh that asks for it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Beep {
    pub hz: f64,
    pub duration: Seconds,
    pub wave: Wave,
    /// From 0 to 1.
    pub volume: f64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Display, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
pub enum Wave {
    #[default]
    Square,
    Sine,
    Saw,
    Noise,
}

impl Named for Wave {
    const KIND: &'static str = "wave";
}
