//! Dash patterns, as lengths along a path.

use super::{Pen, Style};
use crate::base::units::Size;

/// Which distances along a path are lit.
#[derive(Clone, Copy, Debug)]
pub struct Dashes {
    /// The lit intervals of one period, in multiples of `unit`.
    marks: &'static [(f64, f64)],
    period: f64,
    pub unit: f64,
}

impl Dashes {
    /// The pen's pattern in screen units, or `None` for a solid line.
    ///
    /// Dashes are 16 on and 16 off on a 1,024 screen, as on DEC's VT11. The unit never depends on
    /// a transform, so no pattern is too fine to draw.
    pub fn of(pen: &Pen, screen: Size) -> Option<Self> {
        let (marks, period): (&[_], _) = match pen.style {
            Style::Solid => return None,
            Style::Dashed => (&[(0.0, 4.0)], 8.0),
            Style::Dotted => (&[(0.0, 1.0)], 3.0),
            Style::DashDot => (&[(0.0, 4.0), (6.0, 7.0)], 9.0),
            Style::LongDash => (&[(0.0, 9.0)], 12.0),
        };
        let unit = (f64::from(screen.longer_side()) / 256.0).max(pen.width).max(1.0);
        Some(Self { marks, period, unit })
    }

    /// Scales the pattern by `factor`. Its unit never becomes less than 1.
    pub fn scaled(self, factor: f64) -> Self {
        Self { unit: (self.unit * factor).max(1.0), ..self }
    }

    /// The lengths in one period, alternately lit and dark.
    pub fn marks_and_gaps(self) -> impl Iterator<Item = f64> {
        let next_starts = self.marks.iter().skip(1).map(|(on, _)| *on).chain([self.period]);
        let lengths = self.marks.iter().zip(next_starts).flat_map(|((on, off), next)| [off - on, next - off]);
        lengths.map(move |length| length * self.unit)
    }

    pub fn is_lit(&self, distance: f64) -> bool {
        let phase = (distance / self.unit + 1e-9).rem_euclid(self.period);
        self.marks.iter().any(|(on, off)| (*on..*off).contains(&phase))
    }

    /// Reports the lit parts of the interval that starts at `distance`, as fractions of its `length`.
    pub fn lit_parts(&self, distance: f64, length: f64, mut emit: impl FnMut(f64, f64)) {
        if length == 0.0 {
            if self.is_lit(distance) {
                emit(0.0, 1.0);
            }
            return;
        }
        let length = length / self.unit;
        let mut period_start = -(distance / self.unit).rem_euclid(self.period);
        while period_start < length {
            for (on, off) in self.marks {
                let (start, end) = ((period_start + on).max(0.0), (period_start + off).min(length));
                if start < end {
                    emit(start / length, end / length);
                }
            }
            period_start += self.period;
        }
    }
}
