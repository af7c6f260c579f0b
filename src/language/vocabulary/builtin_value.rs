//! The values that every program has. A variable of the same name hides one.

use strum::{Display, IntoStaticStr, VariantArray};

use crate::base::named::Named;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Display, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "UPPERCASE")]
pub enum BuiltinValue {
    Pi,
    True,
    False,
    Time,
    Frame,
    Dt,
    Now,
    PenX,
    PenY,
    PenDown,
}

impl Named for BuiltinValue {
    const KIND: &'static str = "value";
}

impl BuiltinValue {
    /// Its value, if that never changes.
    pub fn constant(self) -> Option<f64> {
        match self {
            Self::Pi => Some(std::f64::consts::PI),
            Self::True => Some(1.0),
            Self::False => Some(0.0),
            _ => None,
        }
    }

    pub fn reads_pen(self) -> bool {
        matches!(self, Self::PenX | Self::PenY | Self::PenDown)
    }
}
