//! Decodes the parameters of `PE` (polyline encoded). They are flags, and numbers in base 64 or 32.
//! A number has its lowest digit first, and its sign in the lowest bit.

use crate::base::geometry::Point;

/// The byte for the digit 0.
const ZERO: u8 = 63;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PolylineItem {
    Pen(f64),
    Move {
        by: Point,
        is_absolute: bool,
        is_drawn: bool,
    },
    /// The body ends inside a number or a pair.
    Unfinished,
}

pub struct PolylineDecoder<'a> {
    body: &'a [u8],
    /// How many bytes have been read.
    pub at: usize,
    seven_bits: bool,
    /// The scale factor that the number of fractional bits gives.
    unit: f64,
}

impl<'a> PolylineDecoder<'a> {
    pub fn new(body: &'a [u8]) -> Self {
        Self { body, at: 0, seven_bits: false, unit: 1.0 }
    }

    fn number(&mut self) -> Option<f64> {
        let (base, last_zero, mask) = if self.seven_bits { (32, 95, 0x7f) } else { (64, 191, 0xff) };
        let mut value = 0_u64;
        let mut weight = 1_u64;
        loop {
            let byte = self.body.get(self.at)? & mask;
            self.at += 1;
            let digit_from = |zero: u8| byte.checked_sub(zero).filter(|digit| *digit < base);
            let Some(digit) = digit_from(ZERO).or(digit_from(last_zero)) else { continue };
            value = value.saturating_add(weight.saturating_mul(digit.into()));
            weight = weight.saturating_mul(base.into());
            if byte >= last_zero {
                let size = (value >> 1) as f64;
                return Some(if value & 1 == 1 { -size } else { size });
            }
        }
    }

    fn pair(&mut self) -> Option<Point> {
        Some(Point::new(self.number()?, self.number()?) * self.unit)
    }
}

impl Iterator for PolylineDecoder<'_> {
    type Item = PolylineItem;

    fn next(&mut self) -> Option<PolylineItem> {
        let mut is_absolute = false;
        let mut is_drawn = true;
        loop {
            let byte = self.body.get(self.at)? & 0x7f;
            if (ZERO..0x7f).contains(&byte) {
                return Some(self.pair().map_or(PolylineItem::Unfinished, |by| PolylineItem::Move {
                    by,
                    is_absolute,
                    is_drawn,
                }));
            }
            self.at += 1;
            match byte {
                b':' => return Some(self.number().map_or(PolylineItem::Unfinished, PolylineItem::Pen)),
                b'<' => is_drawn = false,
                b'=' => is_absolute = true,
                b'>' => self.unit = libm::exp2(-self.number()?),
                b'7' => self.seven_bits = true,
                _ => {}
            }
        }
    }
}
