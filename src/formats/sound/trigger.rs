//! Where a mono sweep starts, so that a steady tone stands still.

/// Crossings count as equally good if their scores differ by less than this fraction of the scores' range.
const SAME_SCORE: f64 = 0.005;

/// The position in `samples` at which the signal rises through the trigger level, among the first `length` of them.
/// `None` if the signal does not repeat. `samples` must be twice that long.
///
/// A tone with harmonics or noise crosses the level several times in each cycle. On an oscilloscope, one turns the level
/// and the hold-off until only one of those crossings fires. Here, that is the crossing after which the signal is
/// highest on average, with the nearer samples counting more. This score depends only on the phase, and averages noise out.
pub fn trigger(samples: &[f64], length: usize) -> Option<f64> {
    let level = level(samples);
    let crossing = |index: usize| {
        let [before, after] = [samples[index] - level, samples[index + 1] - level];
        (before <= 0.0 && after > 0.0).then(|| (index, index as f64 + before / (before - after)))
    };
    let mut crossings: Vec<(usize, f64)> = (0..samples.len() - 1).filter_map(crossing).collect();
    crossings.get(1)?;
    crossings.retain(|(index, _)| *index < length);
    // The sum with weights that fall linearly over `length` samples follows from two running sums.
    let sums = running_sums(samples);
    let sums_of_sums = running_sums(&sums);
    let score =
        |index: usize| (sums_of_sums[index + length + 1] - sums_of_sums[index + 1]) / length as f64 - sums[index];
    let best = crossings.iter().map(|(index, _)| score(*index)).reduce(f64::max)?;
    let worst = (0..length).map(score).fold(best, f64::min);
    // Scores are taken at whole samples, so the best one is known only to within its neighbour's.
    let reaches_best = |index: usize| score(index).max(score(index + 1)) >= best - SAME_SCORE * (best - worst);
    crossings.into_iter().find(|(index, _)| reaches_best(*index)).map(|(_, position)| position)
}

/// Zero, unless the signal is offset so far that zero is not in the middle half of its range.
fn level(samples: &[f64]) -> f64 {
    let lowest = samples.iter().copied().fold(f64::INFINITY, f64::min);
    let highest = samples.iter().copied().fold(lowest, f64::max);
    let middle = lowest.midpoint(highest);
    if middle.abs() <= (highest - lowest) / 4.0 { 0.0 } else { middle }
}

/// The sum of the values before each one, and then the sum of all.
fn running_sums(values: &[f64]) -> Vec<f64> {
    let sums = values.iter().scan(0.0, |sum, value| {
        *sum += value;
        Some(*sum)
    });
    std::iter::once(0.0).chain(sums).collect()
}
