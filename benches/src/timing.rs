//! Timing on a machine that may be busy with other work.

use std::hint::black_box;
use std::time::Instant;

const BURSTS: usize = 15;
/// A burst has at least this many runs, and lasts at least this many milliseconds.
const MIN_RUNS: usize = 3;
const MIN_TIME: f64 = 80.0;

/// In milliseconds.
pub fn time<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    black_box(work());
    start.elapsed().as_secs_f64() * 1e3
}

/// Each runner takes the number of its next frame, and returns the time that the frame took.
///
/// The runners take turns in bursts, so that all run under the same conditions. The result has the median of each burst.
pub fn time_in_turns<const N: usize>(mut runners: [&mut dyn FnMut(usize) -> f64; N]) -> [Vec<f64>; N] {
    let mut medians = [const { Vec::new() }; N];
    let mut frames = [0; N];
    for _ in 0..BURSTS {
        for ((runner, medians), frame) in runners.iter_mut().zip(&mut medians).zip(&mut frames) {
            let mut times = Vec::new();
            while times.len() < MIN_RUNS || times.iter().sum::<f64>() < MIN_TIME {
                times.push(runner(*frame));
                *frame += 1;
            }
            medians.push(percentile(times, 50));
        }
    }
    medians
}

/// The smallest value that at least this share of the values do not exceed.
pub fn percentile(mut values: Vec<f64>, percent: usize) -> f64 {
    values.sort_by(f64::total_cmp);
    values.get((values.len() * percent).div_ceil(100).saturating_sub(1)).copied().unwrap_or(f64::NAN)
}
