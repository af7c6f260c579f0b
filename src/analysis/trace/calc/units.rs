//! Writes a result with its unit.

use crate::analysis::trace::numbers::to_places;
use crate::analysis::trace::working::Unit;
use crate::base::wording::grouped;

const SIGNIFICANT_DIGITS: i32 = 6;

impl Unit {
    pub fn name(self) -> &'static str {
        match self {
            Self::Plain(name) => name,
            Self::Bytes => "bytes",
            Self::Seconds => "s",
            Self::Fraction => "",
        }
    }

    pub fn format(self, value: f64) -> String {
        let binary = [(30, "GiB"), (20, "MiB"), (10, "KiB")].map(|(bits, name)| (value / f64::from(1 << bits), name));
        match (self, binary.into_iter().find(|(count, _)| *count >= 1.0)) {
            (Self::Bytes, Some((count, name))) => format!("{} bytes = {} {name}", digits(value), digits(count)),
            (Self::Seconds, _) => time(value),
            (Self::Fraction, _) => format!("{} = {} %", digits(value), digits(100.0 * value)),
            _ => format!("{} {}", digits(value), self.name()),
        }
    }
}

/// Six significant digits, or all the digits before the decimal point, with commas between thousands.
pub fn digits(value: f64) -> String {
    let decimals = if value > 0.0 { SIGNIFICANT_DIGITS - 1 - libm::log10(value).floor() as i32 } else { 0 };
    let text = to_places(value, decimals.clamp(0, 20) as usize);
    let (whole, fraction) = text.split_at(text.find('.').unwrap_or(text.len()));
    whole.parse().map_or_else(|_| whole.to_owned(), grouped) + fraction
}

pub fn time(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e3, "ms"), (1e6, "µs")];
    let unit = units.into_iter().find(|(per_second, _)| seconds == 0.0 || seconds * per_second >= 0.999_999_5);
    let (per_second, name) = unit.unwrap_or((1e9, "ns"));
    format!("{} {name}", digits(seconds * per_second))
}
