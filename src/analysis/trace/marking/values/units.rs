//! The units of display arithmetic, as students write them.

use crate::analysis::trace::marking::answer::{Expression, Number};
use crate::analysis::trace::working::{Quantity, Unit};

#[derive(Clone, Copy, PartialEq)]
pub enum Dimension {
    Bits,
    BitsPerSecond,
    Seconds,
    PerSecond,
    Fraction,
    Count,
    /// No unit was written.
    Unknown,
}

/// A unit's dimension, and the sizes that it may have: a kilobyte is 1,000 or 1,024 bytes.
fn unit(text: &str) -> Option<(Dimension, Vec<f64>)> {
    let lower = text.to_lowercase();
    if let Some(top) = ["/s", "/sec", "/second"]
        .iter()
        .find(|end| lower.ends_with(*end))
        .and_then(|end| text.get(..text.len() - end.len()))
    {
        let (dimension, sizes) = unit(top)?;
        return Some((
            if dimension == Dimension::Bits { Dimension::BitsPerSecond } else { Dimension::PerSecond },
            sizes,
        ));
    }
    let singular = lower.strip_suffix('s').filter(|rest| rest.len() > 2).unwrap_or(&lower);
    let plain = |dimension, size: f64| Some((dimension, vec![size]));
    match singular {
        "s" | "sec" | "second" => plain(Dimension::Seconds, 1.0),
        "ms" | "msec" | "millisecond" => plain(Dimension::Seconds, 1e-3),
        "us" | "μs" | "μsec" | "microsecond" => plain(Dimension::Seconds, 1e-6),
        "ns" | "nsec" | "nanosecond" => plain(Dimension::Seconds, 1e-9),
        "min" | "minute" => plain(Dimension::Seconds, 60.0),
        "hz" | "fp" | "fps" => plain(Dimension::PerSecond, 1.0),
        "khz" => plain(Dimension::PerSecond, 1e3),
        "mhz" => plain(Dimension::PerSecond, 1e6),
        "%" | "percent" => plain(Dimension::Fraction, 0.01),
        "pixel" | "px" | "row" | "line" | "colour" | "color" | "inch" | "inche" | "entrie" | "field" | "frame"
        | "ppi" | "dpi" | "pixels/inch" => plain(Dimension::Count, 1.0),
        "bit" | "bpp" | "bits/pixel" => plain(Dimension::Bits, 1.0),
        "byte" | "b" => plain(Dimension::Bits, 8.0),
        _ => {
            let prefixes =
                [("kilo", 1), ("mega", 2), ("giga", 3), ("ki", 1), ("mi", 2), ("gi", 3), ("k", 1), ("m", 2), ("g", 3)];
            let (rest, power) =
                prefixes.into_iter().find_map(|(prefix, power)| Some((singular.strip_prefix(prefix)?, power)))?;
            // Students write Kb for both kilobits and kilobytes.
            let bits: &[f64] = match rest {
                "bit" => &[1.0],
                "b" if text.ends_with('b') => &[1.0, 8.0],
                "b" | "byte" => &[8.0],
                _ => return None,
            };
            let sizes = bits.iter().flat_map(|bits| [1024_u32, 1000].map(|base| bits * f64::from(base.pow(power))));
            Some((Dimension::Bits, sizes.collect()))
        }
    }
}

/// What a count or a rate counts. It is empty for any other unit.
fn noun(unit_name: &str) -> &'static str {
    const NOUNS: [(&str, &str); 9] = [
        ("pixels/inch", "ppi"),
        ("ppi", "ppi"),
        ("dpi", "ppi"),
        ("pixel", "pixel"),
        ("px", "pixel"),
        ("colo", "colour"),
        ("inch", "inch"),
        ("line", "line"),
        ("row", "line"),
    ];
    let lower = unit_name.to_lowercase();
    NOUNS.into_iter().find(|(start, _)| lower.starts_with(*start)).map_or("", |(_, noun)| noun)
}

pub fn is_unit(text: &str) -> bool {
    unit(text).is_some()
}

/// A number with its unit.
pub struct Measure {
    pub number: Number,
    pub dimension: Dimension,
    sizes: Vec<f64>,
    noun: &'static str,
}

impl Measure {
    pub fn new(number: Number, unit_name: &str) -> Self {
        let (dimension, sizes) = unit(unit_name).unwrap_or((Dimension::Unknown, vec![1.0]));
        Self { number, dimension, sizes, noun: noun(unit_name) }
    }

    pub fn of(quantity: &Quantity) -> Self {
        let name = if matches!(quantity.unit, Unit::Fraction) { "" } else { quantity.unit.name() };
        let measure = Self::new(Number::exact(quantity.value), name);
        if matches!(quantity.unit, Unit::Fraction) {
            Self { dimension: Dimension::Fraction, ..measure }
        } else {
            measure
        }
    }

    /// Whether both have a unit, and those measure or count the same thing.
    pub fn has_unit_of(&self, other: &Self) -> bool {
        self.dimension != Dimension::Unknown && self.dimension == other.dimension && self.noun == other.noun
    }

    /// `other` in this one's unit, at each size that the unit may have. It is empty if they measure different things.
    pub fn convert(&self, other: &Self) -> Vec<f64> {
        let is_rate = |dimension| [Dimension::PerSecond, Dimension::BitsPerSecond].contains(&dimension);
        // The unit of `60 frames per second` is read only as far as `frames`.
        let is_short_rate = is_rate(other.dimension)
            && [Dimension::Count, Dimension::Bits].contains(&self.dimension)
            && (self.dimension == Dimension::Bits) == (other.dimension == Dimension::BitsPerSecond);
        match self.dimension {
            Dimension::Unknown => vec![other.number.value],
            own if own == other.dimension || is_short_rate => {
                self.sizes.iter().map(|size| other.number.value * other.sizes[0] / size).collect()
            }
            _ => Vec::new(),
        }
    }

    /// One side of an equation. In `5.4 × 10^-8 s` the unit is that of the result, but not in `640 × 8 bits / 8`.
    pub fn of_side(side: &Expression) -> Option<Self> {
        let literals = side.literals();
        let units = literals.iter().filter(|(_, unit)| !unit.is_empty()).count();
        Some(Self::new(side.to_number()?, if units == 1 { literals.last()?.1 } else { "" }))
    }

    /// The sides of an equation may be in different units, as in `307200 bytes = 300 KB` or `1/60 = 16.7 ms`.
    pub fn is_value_of(&self, side: &Expression) -> bool {
        let plain = side.evaluate(&|_| None);
        let in_base_units =
            [0, 1].map(|at| side.in_units(&|name| unit(name).map_or(1.0, |(_, sizes)| sizes[at % sizes.len()])));
        // A sum with no units may be in bits or in bytes.
        let is_memory = matches!(self.dimension, Dimension::Bits | Dimension::BitsPerSecond);
        let factors: &[f64] = if is_memory { &[1.0, 8.0] } else { &[1.0] };
        let bases =
            in_base_units.into_iter().flatten().flat_map(|base| factors.iter().map(move |factor| base * factor));
        let converted = bases.flat_map(|base| self.sizes.iter().map(move |size| base / size));
        let is_rough = side.literals().iter().any(|(number, _)| number.value.fract() != 0.0);
        converted
            .chain(plain)
            .any(|own| self.number.equals(if is_rough { Number::rough(own) } else { Number::exact(own) }))
    }

    pub fn is(&self, other: &Self) -> bool {
        self.number.is_among(self.convert(other))
    }
}
