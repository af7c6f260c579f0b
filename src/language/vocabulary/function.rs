//! The functions that every program has, and what those that work on numbers give.

use strum::{Display, IntoStaticStr, VariantArray};

use crate::base::diagnostic::Diagnostic;
use crate::base::geometry::{Vector, angle_of, direction};
use crate::base::named::Named;
use crate::base::wording::refused_number;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Display, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
pub enum Function {
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Atan2,
    Sqrt,
    Abs,
    Min,
    Max,
    Sum,
    Floor,
    Ceil,
    Round,
    Sign,
    Pow,
    Exp,
    Ln,
    Log10,
    Hypot,
    Clamp,
    Lerp,
    Deg,
    Rad,
    Random,
    Noise,
    Choose,
    Hsv,
    Rotate,
    Dot,
    Cross,
    Sort,
    Join,
    Number,
    Split,
    Upper,
    Lower,
    Len,
    List,
    Table,
    Column,
    Date,
    #[strum(serialize = "KEY")]
    Key,
    #[strum(serialize = "PRESSED")]
    Pressed,
    #[strum(serialize = "HIT")]
    Hit,
}

impl Named for Function {
    const KIND: &'static str = "function";
}

impl Function {
    /// Its parameters, as the manual names them.
    pub fn parameters(self) -> &'static str {
        match self {
            Self::Sin | Self::Cos | Self::Tan | Self::Rad => "degrees",
            Self::Deg => "radians",
            Self::Atan2 => "y, x",
            Self::Hypot | Self::Pow => "x, y",
            Self::Min | Self::Max => "a, b",
            Self::Clamp => "x, low, high",
            Self::Lerp => "a, b, t",
            Self::Random => "n",
            Self::Choose => "condition, a, b",
            Self::Hsv => "h, s, v",
            Self::Rotate => "point, degrees",
            Self::Dot | Self::Cross | Self::Join => "a, b",
            Self::Split => "text, separator",
            Self::Len | Self::Sum | Self::Sort => "list",
            Self::List => "n, value",
            Self::Table => "\"data.csv\"",
            Self::Column => "\"data.csv\", \"heading\"",
            Self::Date | Self::Number | Self::Upper | Self::Lower => "text",
            Self::Key | Self::Pressed => "\"left\"",
            Self::Hit => "\"tag\"",
            _ => "x",
        }
    }

    /// An example of the one more value that it may be given.
    pub fn optional_parameter(self) -> Option<&'static str> {
        match self {
            Self::Table | Self::Column => Some("\"decimal comma\""),
            Self::Noise => Some("y"),
            Self::Sort => Some("\"field\""),
            Self::Date => Some("\"dmy\""),
            _ => None,
        }
    }

    /// How a call is written, in backticks.
    pub fn usage(self) -> String {
        format!("`{self}({})`", self.parameters())
    }

    /// Whether it takes one list in place of several numbers.
    pub fn reduces_list(self) -> bool {
        matches!(self, Self::Min | Self::Max | Self::Sum | Self::Hypot)
    }

    pub fn takes(self, count: usize) -> bool {
        let needed = self.parameters().split(',').count();
        if self.reduces_list() {
            count > 0
        } else if self == Self::Random {
            count <= needed
        } else {
            count == needed || count == needed + 1 && self.optional_parameter().is_some()
        }
    }

    /// Whether programs often have a `DEF` of this name, which may come after its first call.
    pub fn is_often_hidden(self) -> bool {
        use Function::*;
        matches!(self, Noise | Choose | Hsv | Rotate | Dot | Cross | Sort | Join | Number | Split | Upper | Lower)
    }

    /// Whether it can give a list without being given one.
    pub fn gives_list(self) -> bool {
        matches!(self, Self::List | Self::Hsv | Self::Split) || self.reads_file()
    }

    pub fn reads_file(self) -> bool {
        matches!(self, Self::Table | Self::Column)
    }

    pub fn reads_input(self) -> bool {
        matches!(self, Self::Key | Self::Pressed | Self::Hit)
    }

    /// `values` must be as many as the function [`takes`](Self::takes). The result is `None` if it does
    /// not work on these numbers. A result that is not finite is a [`failure`](Self::failure).
    #[inline]
    pub fn apply(self, values: &[f64]) -> Option<f64> {
        let x = *values.first()?;
        let others = values[1..].iter().copied();
        Some(match self {
            Self::Sin => direction(x).y,
            Self::Cos => direction(x).x,
            Self::Tan => direction(x).y / direction(x).x,
            Self::Asin => libm::asin(x).to_degrees(),
            Self::Acos => libm::acos(x).to_degrees(),
            Self::Atan => libm::atan(x).to_degrees(),
            // Adding zero turns −0 into 0, so that straight left is 180 and not −180.
            Self::Atan2 => angle_of(Vector::new(values[1] + 0.0, x + 0.0)),
            Self::Sqrt => x.sqrt(),
            Self::Abs => x.abs(),
            Self::Min | Self::Max | Self::Sum | Self::Hypot if values.len() == 1 => return None,
            Self::Min => others.fold(x, f64::min),
            Self::Max => others.fold(x, f64::max),
            Self::Sum => others.fold(x, |sum, value| sum + value),
            Self::Hypot => others.fold(x, libm::hypot),
            Self::Floor => x.floor(),
            Self::Ceil => x.ceil(),
            Self::Round => (x + 0.5).floor(),
            Self::Sign => f64::from(x > 0.0) - f64::from(x < 0.0),
            Self::Pow => libm::pow(x, values[1]),
            Self::Exp => libm::exp(x),
            Self::Ln => libm::log(x),
            Self::Log10 => libm::log10(x),
            Self::Clamp => x.max(values[1]).min(values[2]),
            Self::Lerp => x + (values[1] - x) * values[2],
            Self::Deg => x.to_degrees(),
            Self::Rad => x.to_radians(),
            Self::Random => random(x),
            Self::Noise => noise(x, values.get(1).copied().unwrap_or(0.0)),
            Self::Choose => values[if x != 0.0 { 1 } else { 2 }],
            Self::Hsv | Self::Rotate | Self::Dot | Self::Cross | Self::Sort | Self::Join => return None,
            Self::Number | Self::Split | Self::Upper | Self::Lower => return None,
            Self::Len | Self::List | Self::Table | Self::Column | Self::Date => return None,
            Self::Key | Self::Pressed | Self::Hit => return None,
        })
    }

    #[cold]
    pub fn failure(self, values: &[f64]) -> Diagnostic {
        const MAX_SHOWN: usize = 3;
        let hint = match self {
            Self::Sqrt => "`sqrt` needs 0 or more: try `sqrt(max(x, 0))`",
            Self::Ln | Self::Log10 => "a logarithm needs a value above 0",
            Self::Asin | Self::Acos => "the value must be from -1 to 1: try `clamp(x, -1, 1)`",
            Self::Tan => "`tan` has no value at 90 or 270 degrees",
            Self::Pow if values[0] <= 0.0 => "0 has no negative power, and a negative number has no fractional power",
            _ => "the result is too large",
        };
        let shown: Vec<String> = values.iter().take(MAX_SHOWN).copied().map(refused_number).collect();
        let more = if values.len() > MAX_SHOWN { ", …" } else { "" };
        Diagnostic::error(format!("{self}({}{more}) is not a number", shown.join(", "))).hint(hint)
    }
}

/// Value noise: a random height at each whole x and y, joined by smoothstep curves. Stored pictures depend on it.
fn noise(x: f64, y: f64) -> f64 {
    let between = |at: f64, height: &dyn Fn(f64) -> f64| {
        let share = at - at.floor();
        let low = height(at.floor());
        low + (height(at.floor() + 1.0) - low) * share * share * (3.0 - 2.0 * share)
    };
    between(y, &|row| between(x, &|column| random(random(row) + column)))
}

/// From 0 up to 1: the SplitMix64 mix of the number's bits. Stored pictures depend on it.
#[inline]
pub fn random(seed: f64) -> f64 {
    let mut bits = (seed + 0.0).to_bits().wrapping_add(0x9e37_79b9_7f4a_7c15);
    bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    ((bits ^ bits >> 31) >> 11) as f64 / (1_u64 << 53) as f64
}
