//! The samples of a sound, at the rate of a sound output.

use super::Sound;
use super::interpolate::{reach, resample};
use crate::base::diagnostic::Result;
use crate::base::geometry::Point;
use crate::base::units::Seconds;

/// A sound whose rate is more than this many times that of the output is a measurement, and is not played.
const MAX_STRETCH: f64 = 32.0;

impl Sound {
    /// Silence comes before and after the sound.
    pub(super) fn resampled(&self, start: Seconds, rate: f64, count: usize) -> Result<Vec<Point>> {
        let step = self.header.rate / rate;
        if step > MAX_STRETCH {
            return Ok(vec![Point::ZERO; count]);
        }
        let stretch = step.max(1.0);
        let margin = reach(stretch);
        // At the same rate, the samples pass through unchanged.
        let position = if step == 1.0 { (start.0 * rate).round() } else { start.0 * self.header.rate };
        let length = (count as f64 * step) as usize + 2 * margin + 3;
        let first = (position as u64).saturating_sub(margin as u64);
        let mut samples = vec![Point::ZERO; margin - (position as u64 - first) as usize];
        let frames = self.frames(first..first + length as u64)?.into_iter();
        samples.extend(
            frames.map(|frame| if self.header.channels == 1 { Point::splat(frame.x) } else { frame.truncate() }),
        );
        samples.resize(length, Point::ZERO);
        let offset = margin as f64 + position.fract();
        Ok((0..count).map(|index| resample(&samples, offset + index as f64 * step, stretch)).collect())
    }
}
