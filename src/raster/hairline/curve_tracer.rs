//! Pixels for a curve that has no algorithm of its own: a Bézier curve or a rotated ellipse.
//!
//! Rounding the ends of each chord would make the curve wobble. So this follows the exact chords, and plots a pixel
//! wherever one crosses a column, or a row if it is steep. The pixel at a joint between chords is plotted only to close
//! a gap, or to reach a tip where the curve turns back.

use crate::base::geometry::Vector;
use crate::base::units::{Pixel, floor};
use crate::raster::path::Segment;
use crate::raster::region::{ceil, count};

pub struct CurveTracer<F> {
    closed: bool,
    state: Option<TraceState>,
    plot: F,
}

struct TraceState {
    /// The first pixel plotted, and the curve's direction there.
    first_taken: Option<(Pixel, Vector)>,
    last_taken: Pixel,
    /// The curve's direction at the last pixel taken.
    heading: Vector,
    /// The latest pixel passed, which touches the last one taken.
    passed: Pixel,
    segment: Segment,
}

impl<F: FnMut(Pixel, &Segment)> CurveTracer<F> {
    pub fn new(closed: bool, plot: F) -> Self {
        Self { closed, state: None, plot }
    }

    /// Returns the steps taken.
    pub fn follow(&mut self, segment: Segment) -> u64 {
        let start = Pixel::nearest(segment.from);
        let along = segment.to - segment.from;
        let is_new = self.state.is_none();
        let fresh = TraceState { first_taken: None, last_taken: start, heading: along, passed: start, segment };
        let state = self.state.get_or_insert(fresh);
        state.segment = segment;
        if is_new && !self.closed || along.dot(state.heading) < 0.0 {
            state.take(start, &mut self.plot);
        }
        let major = usize::from(along.y.abs() > along.x.abs());
        let (from, to) = (segment.from[major], segment.to[major]);
        let crossed = if from == to { 0..0 } else { ceil(from.min(to))..floor(from.max(to)) + 1 };
        for passed in 0..count(&crossed) as i64 {
            let line = if from < to { crossed.start + passed } else { crossed.end - 1 - passed };
            state.take(Pixel::nearest(segment.from + along * ((line as f64 - from) / (to - from))), &mut self.plot);
        }
        state.pass(Pixel::nearest(segment.to), &mut self.plot);
        count(&crossed)
    }

    pub fn finish(mut self) {
        let Some(mut state) = self.state else { return };
        let is_closed_up =
            |(first, heading): (Pixel, Vector)| touch(first, state.last_taken) && heading.dot(state.heading) >= 0.0;
        if !(self.closed && state.first_taken.is_some_and(is_closed_up)) {
            state.take(state.passed, &mut self.plot);
        }
    }
}

impl TraceState {
    fn take(&mut self, pixel: Pixel, plot: &mut impl FnMut(Pixel, &Segment)) {
        self.pass(pixel, plot);
        if pixel != self.last_taken || self.first_taken.is_none() {
            plot(pixel, &self.segment);
        }
        self.last_taken = pixel;
        self.heading = self.segment.to - self.segment.from;
        self.first_taken.get_or_insert((pixel, self.heading));
    }

    fn pass(&mut self, pixel: Pixel, plot: &mut impl FnMut(Pixel, &Segment)) {
        if !touch(pixel, self.last_taken) && self.passed != self.last_taken && self.passed != pixel {
            self.take(self.passed, plot);
        }
        self.passed = pixel;
    }
}

fn touch(a: Pixel, b: Pixel) -> bool {
    (a.x - b.x).abs() <= 1 && (a.y - b.y).abs() <= 1
}
