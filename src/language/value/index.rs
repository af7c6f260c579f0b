//! A whole number that picks an item. It counts from 0, or from the end if it is negative.

const FRACTION_BITS: u64 = 52;
const EXPONENT_OF_ONE: u64 = 1023;

#[derive(Clone, Copy)]
pub struct Index(u64);

impl Index {
    pub fn new(number: f64) -> Option<Self> {
        (number as i64 as f64 == number).then_some(Self(number as i64 as u64))
    }

    /// Like [`new`](Self::new), but it gives `None` for a negative number too. It works on the bits, which is quicker
    /// than converting and comparing.
    #[inline(always)]
    pub fn from_start(number: f64) -> Option<Self> {
        let bits = number.to_bits();
        let shift = (EXPONENT_OF_ONE + FRACTION_BITS).wrapping_sub(bits >> FRACTION_BITS);
        if shift > FRACTION_BITS {
            return (bits == 0).then_some(Self(0));
        }
        let significand = bits & ((1 << FRACTION_BITS) - 1) | 1 << FRACTION_BITS;
        (significand >> shift << shift == significand).then_some(Self(significand >> shift))
    }

    #[inline(always)]
    pub fn position(self, length: usize) -> Option<usize> {
        if self.0 < length as u64 {
            return Some(self.0 as usize);
        }
        // Without this, the usual case would wait for the rare one to be worked out too.
        std::hint::black_box(());
        std::hint::cold_path();
        let position = self.0.wrapping_add(length as u64);
        (position < length as u64).then_some(position as usize)
    }
}

#[cfg(test)]
mod tests {
    use super::Index;

    #[test]
    fn the_quick_conversion_takes_exactly_the_whole_numbers_from_zero_up() {
        let wholes = (0..1100).map(f64::from).chain((10..53).map(|power| libm::ldexp(1.0, power)));
        for number in wholes.flat_map(|whole| [whole, whole.next_up(), whole.next_down(), whole + 0.5, -1.0 - whole]) {
            let expected = (number >= 0.0 && number.fract() == 0.0).then_some(number as u64);
            assert_eq!(Index::from_start(number).map(|index| index.0), expected, "{number}");
        }
        assert!([f64::NAN, f64::INFINITY, 1e300].into_iter().all(|number| Index::from_start(number).is_none()));
    }
}
