//! Reads a length that a user has written.

use super::hatch::Distance;
use crate::base::limits;

impl Distance {
    /// A length in mm, cm, in, pt or px, or a bare number. It is not negative.
    pub fn parse(text: &str) -> Option<Self> {
        const MILLIMETRES: [(&str, f64); 5] =
            [("mm", 1.0), ("cm", 10.0), ("in", 25.4), ("pt", 25.4 / 72.0), ("px", 25.4 / 96.0)];
        let text = text.trim().to_lowercase();
        let with_unit = MILLIMETRES.iter().find_map(|(unit, size)| Some((text.strip_suffix(unit)?, *size)));
        let (digits, size) = with_unit.unwrap_or((&text, 1.0));
        let value = digits.trim().parse::<f64>().ok()? * size;
        (0.0..=limits::MAX_COORDINATE)
            .contains(&value)
            .then_some(Self { value, is_in_millimetres: with_unit.is_some() })
    }
}
