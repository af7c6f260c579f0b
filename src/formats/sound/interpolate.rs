//! Reconstructs the band-limited signal between samples, with a windowed sinc kernel.

use std::f64::consts::PI;
use std::sync::LazyLock;

use crate::base::geometry::Point;

/// The kernel covers this many samples on each side. It is flat to within 0.1 % up to 0.4 times the sample rate.
const HALF_WIDTH: usize = 16;
const TAPS: usize = 2 * HALF_WIDTH;
/// The kernel is tabulated at this many positions between two samples, and interpolated between those.
const PHASES: usize = 256;
/// The samples that are read on each side of a period. The kernel needs fewer, but a mono trigger looks at them all.
pub const MARGIN: usize = 28;

static KERNEL: LazyLock<Vec<[f64; TAPS]>> = LazyLock::new(|| {
    let weight = |distance: f64| {
        let angle = PI * distance / HALF_WIDTH as f64;
        let sinc = libm::sin(PI * distance) / (PI * distance);
        let blackman = 0.42 + 0.5 * libm::cos(angle) + 0.08 * libm::cos(2.0 * angle);
        if distance == 0.0 { 1.0 } else { sinc * blackman }
    };
    let row = |phase: usize| {
        let centre = (HALF_WIDTH - 1) as f64 + phase as f64 / PHASES as f64;
        let weights: [f64; TAPS] = std::array::from_fn(|tap| weight(tap as f64 - centre));
        let total: f64 = weights.iter().sum();
        weights.map(|weight| weight / total)
    };
    (0..=PHASES).map(row).collect()
});

/// `position` counts in samples, and must be at least [`MARGIN`] from both ends.
pub fn interpolate(samples: &[Point], position: f64) -> Point {
    let index = position as usize;
    let phase = (position - index as f64) * PHASES as f64;
    let samples = &samples[index + 1 - HALF_WIDTH..][..TAPS];
    let convolve = |weights: &[f64; TAPS]| samples.iter().zip(weights).map(|(at, weight)| *at * *weight).sum();
    let [before, after]: [Point; 2] = [0, 1].map(|next| convolve(&KERNEL[phase as usize + next]));
    before + (after - before) * (phase - (phase as usize) as f64)
}

/// The samples that [`resample`] reads on each side of a position.
pub fn reach(stretch: f64) -> usize {
    (HALF_WIDTH as f64 * stretch) as usize
}

/// Like [`interpolate`], for an output whose rate is `stretch` times lower. The kernel is that much wider, so that what
/// the output cannot hold is removed and does not alias.
pub fn resample(samples: &[Point], position: f64, stretch: f64) -> Point {
    let index = position as usize;
    if stretch == 1.0 {
        return if position == index as f64 { samples[index] } else { interpolate(samples, position) };
    }
    let weighted = (index + 1 - reach(stretch)..=index + reach(stretch)).map(|at| {
        let place = ((at as f64 - position) / stretch + HALF_WIDTH as f64).max(0.0);
        let tap = (place as usize).min(TAPS - 1);
        samples[at] * KERNEL[PHASES - ((place - tap as f64) * PHASES as f64).round() as usize][tap]
    });
    weighted.sum::<Point>() / stretch
}
