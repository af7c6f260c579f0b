//! A number that knows how precisely it was written.

/// Hides the noise of floating point.
const NOISE: f64 = 1e-9;
/// A whole number or one that is cut off must be this close, so that 1 is not 0.707, and 0.2 is not 0.29.
const MAX_RELATIVE_ERROR: f64 = 0.05;
/// Rounding on the way, as in 0.707 × 100, moves a result by about this share, and by at most [`MAX_DRIFT`].
const DRIFT: f64 = 0.001;
const MAX_DRIFT: f64 = 0.05;

#[derive(Clone, Copy, PartialEq)]
pub struct Number {
    pub value: f64,
    /// The value of its last digit, such as 0.01 for 2.35.
    pub last_place: f64,
}

impl Number {
    pub fn exact(value: f64) -> Self {
        Self { value, last_place: 0.0 }
    }

    /// The result of arithmetic on rounded numbers.
    pub fn rough(value: f64) -> Self {
        Self { value, last_place: (0.02 * value.abs()).min(0.9) }
    }

    /// Whether it is `expected`, rounded or cut off at its last digit.
    pub fn agrees_with(self, expected: f64) -> bool {
        let error = (self.value - expected).abs() - NOISE * expected.abs().max(self.last_place).max(1e-3);
        if self.last_place == 0.0 {
            return error <= 0.0;
        }
        if self.last_place == 1.0 {
            // 10 is 10.5 cut off, not rounded.
            let drops_half = self.value > 0.0 && expected - self.value >= 0.5 - NOISE;
            return !drops_half && error <= (MAX_RELATIVE_ERROR * expected.abs()).min(0.5);
        }
        let is_cut_off = self.value.abs() < expected.abs() && error <= MAX_RELATIVE_ERROR * expected.abs();
        let rounding = if is_cut_off { 0.999 } else { 0.5 } * self.last_place;
        error <= rounding.max((DRIFT * expected.abs()).min(MAX_DRIFT))
    }

    pub fn is_among(self, expected: impl IntoIterator<Item = f64>) -> bool {
        expected.into_iter().any(|value| self.agrees_with(value))
    }

    /// Whether the two sides of an equation agree.
    pub fn equals(self, other: Self) -> bool {
        self.agrees_with(other.value) || other.last_place != 1.0 && other.agrees_with(self.value)
    }
}
