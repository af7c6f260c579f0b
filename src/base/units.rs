//! Time, sizes and pixel addresses.

use std::fmt;
use std::ops::{Add, AddAssign, Div, Mul, Sub};

use crate::base::wording::{grouped, quoted, three_figures};

/// A point in emulated time, or a duration.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub struct Seconds(pub f64);

impl Seconds {
    pub const ZERO: Self = Self(0.0);
    pub const FOREVER: Self = Self(f64::INFINITY);

    pub const fn millis(count: f64) -> Self {
        Self(count / 1e3)
    }

    pub const fn micros(count: f64) -> Self {
        Self(count / 1e6)
    }

    pub fn min(self, other: Self) -> Self {
        Self(self.0.min(other.0))
    }

    pub fn max(self, other: Self) -> Self {
        Self(self.0.max(other.0))
    }

    /// Reads `2s`, `150ms`, `40us`, `40µs`, `5ns` or a bare number of seconds.
    pub fn parse(text: &str) -> Option<Self> {
        const UNITS: [(&str, f64); 6] = [("ms", 1e3), ("us", 1e6), ("µs", 1e6), ("μs", 1e6), ("ns", 1e9), ("s", 1.0)];
        let text = text.trim().to_lowercase().replace(['−', '–'], "-");
        let (digits, per_second) = UNITS
            .iter()
            .find_map(|(unit, per_second)| Some((text.strip_suffix(unit)?, *per_second)))
            .unwrap_or((&text, 1.0));
        let number: f64 = digits.trim().parse().ok()?;
        number.is_finite().then_some(Self(number / per_second))
    }
}

impl fmt::Display for Seconds {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (per_second, unit) = [(1.0, "s"), (1e3, "ms"), (1e6, "µs")]
            .into_iter()
            .find(|(per_second, _)| self.0 == 0.0 || self.0.abs() * per_second >= 0.9995)
            .unwrap_or((1e9, "ns"));
        formatter.pad(&format!("{} {unit}", three_figures(self.0 * per_second)))
    }
}

impl Add for Seconds {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl AddAssign for Seconds {
    fn add_assign(&mut self, other: Self) {
        self.0 += other.0;
    }
}

impl Sub for Seconds {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

impl Mul<f64> for Seconds {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self(self.0 * factor)
    }
}

impl Div for Seconds {
    type Output = f64;
    fn div(self, other: Self) -> f64 {
        self.0 / other.0
    }
}

/// The size of a screen, a frame buffer or a picture.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Size {
    pub width: u32,
    pub height: u32,
}

impl Size {
    pub const MAX_SIDE: u32 = 16_384;
    pub const MAX_PIXELS: u64 = (crate::base::platform::native_or_tab(64, 16) << 20) as u64;

    pub const fn new(width: u32, height: u32) -> Self {
        Self { width, height }
    }

    /// Returns a size within the limits, or an error message.
    pub fn checked(width: f64, height: f64) -> Result<Self, String> {
        let sides = [width, height];
        if sides.iter().any(|side| side.fract() != 0.0 || *side < 1.0) {
            return Err("a size must be two whole numbers, each 1 or more".to_owned());
        }
        if sides.iter().any(|side| *side > f64::from(Self::MAX_SIDE)) || width * height > Self::MAX_PIXELS as f64 {
            let millions = Self::MAX_PIXELS >> 20;
            let side = grouped(Self::MAX_SIDE.into());
            return Err(format!("a size must be at most {side} on each side and {millions} million pixels in total"));
        }
        Ok(Self::new(width as u32, height as u32))
    }

    /// Reads `640x480`, or `512` for a square.
    pub fn parse(text: &str) -> Result<Self, String> {
        let (width, height) = text.split_once(['x', 'X', '×', ',']).unwrap_or((text, text));
        match (width.trim().parse(), height.trim().parse()) {
            (Ok(width), Ok(height)) => Self::checked(width, height),
            _ => Err(format!("{} is not a size: write it like 640x480", quoted(text))),
        }
    }

    pub fn area(self) -> usize {
        self.width as usize * self.height as usize
    }

    pub fn longer_side(self) -> u32 {
        self.width.max(self.height)
    }

    /// The largest size with this aspect ratio that fits in `target`.
    pub fn fitted_in(self, target: Self) -> Self {
        let scale = (target.to_vector() / self.to_vector()).min_element();
        let fitted = (self.to_vector() * scale).round();
        Self::new((fitted.x as u32).max(1), (fitted.y as u32).max(1))
    }

    pub fn to_vector(self) -> glam::DVec2 {
        glam::DVec2::new(self.width.into(), self.height.into())
    }
}

impl fmt::Display for Size {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}×{}", self.width, self.height)
    }
}

/// The address of a frame-buffer pixel, with y up. It may lie far outside the buffer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Pixel {
    pub x: i64,
    pub y: i64,
}

impl Pixel {
    pub const fn new(x: i64, y: i64) -> Self {
        Self { x, y }
    }

    #[inline]
    pub fn nearest(position: glam::DVec2) -> Self {
        Self::new(round(position.x), round(position.y))
    }

    pub fn centre(self) -> glam::DVec2 {
        glam::DVec2::new(self.x as f64, self.y as f64)
    }

    /// Swaps x and y if `swap` is true. This lets one algorithm draw both steep and shallow lines.
    #[inline]
    pub fn transposed_if(self, swap: bool) -> Self {
        if swap { Self::new(self.y, self.x) } else { self }
    }
}

/// Rounds as textbooks do: `floor(v + 0.5)`.
#[inline]
pub fn round(value: f64) -> i64 {
    floor(value + 0.5)
}

/// With the divisor's sign, so that `-1 % 360` is 359.
#[inline]
pub fn remainder(dividend: f64, divisor: f64) -> f64 {
    let rest = if is_moderate(dividend, divisor) {
        moderate_fmod(dividend, divisor, |quotient| quotient as i64 as f64)
    } else {
        libm::fmod(dividend, divisor)
    };
    with_sign_of(divisor, rest)
}

/// The [`remainder`] of many numbers. If they are all moderate, it has no branches, and so becomes SIMD code.
#[inline(always)]
pub fn remainders<const N: usize>(dividends: &[f64; N], divisors: &[f64; N], rests: &mut [f64; N]) {
    let are_moderate = (0..N).fold(true, |all, at| all & is_moderate(dividends[at], divisors[at]));
    if are_moderate {
        for at in 0..N {
            rests[at] = with_sign_of(divisors[at], moderate_fmod(dividends[at], divisors[at], f64::trunc));
        }
    } else {
        (0..N).for_each(|at| rests[at] = remainder(dividends[at], divisors[at]));
    }
}

#[inline(always)]
fn with_sign_of(divisor: f64, rest: f64) -> f64 {
    if (rest != 0.0) & ((rest < 0.0) != (divisor < 0.0)) { rest + divisor } else { rest }
}

/// Whether the divisor is whole, and neither number is huge.
#[inline(always)]
fn is_moderate(dividend: f64, divisor: f64) -> bool {
    // Adding this rounds to a whole number.
    const SHIFT: f64 = (1_u64 << 52) as f64;
    let is_whole = (divisor + SHIFT) - SHIFT == divisor;
    (dividend.abs() < SHIFT) & (divisor >= 1.0) & (divisor <= f64::from(i32::MAX)) & is_whole
}

/// The same as `libm::fmod`, which works bit by bit.
#[inline(always)]
fn moderate_fmod(dividend: f64, divisor: f64, whole_part: impl Fn(f64) -> f64) -> f64 {
    let size = dividend.abs();
    // The product is a whole number below 2^53, so every step is exact. The quotient may be rounded up by one.
    let rest = size - whole_part(size / divisor) * divisor;
    (if rest < 0.0 { rest + divisor } else { rest }).copysign(dividend)
}

/// Avoids the library call that `f64::floor` makes on baseline x86-64.
#[inline]
pub fn floor(value: f64) -> i64 {
    let truncated = value as i64;
    truncated.saturating_sub(i64::from(truncated as f64 > value))
}

/// How large a window should be, in logical pixels.
#[derive(Clone, Copy, Debug)]
pub enum WindowSize {
    /// The longer side of each display in it.
    PaneSide(u32),
    Whole(Size),
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_quick_remainder_is_exact() {
        let divisors = [1.0, 3.0, 7.0, 360.0, 1021.0, 2_147_483_647.0, 2_147_483_648.0, 0.5, 2.5, -3.0, 1e300];
        for (divisor, power) in divisors.into_iter().flat_map(|divisor| (-60..70).map(move |power| (divisor, power))) {
            for factor in [0.0, 1.0, 1.1, 4.0 / 3.0, divisor, -divisor, 3.0 * divisor] {
                let near = libm::ldexp(factor, power);
                for dividend in [near.next_down(), near, near.next_up()].into_iter().filter(|value| value.is_finite()) {
                    let plain = super::with_sign_of(divisor, libm::fmod(dividend, divisor));
                    let mut quick = [super::remainder(dividend, divisor), 0.0];
                    super::remainders(&[dividend], &[divisor], std::array::from_mut(&mut quick[1]));
                    assert_eq!(quick.map(f64::to_bits), [plain.to_bits(); 2], "{dividend} % {divisor}");
                }
            }
        }
    }
}
