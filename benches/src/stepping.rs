//! From a press of the key that steps back to the window's next frame, in every example.

use randscan::bench::{ExampleWindow, example_names};

use crate::report::Report;
use crate::timing::{percentile, time};

/// Two seconds, so that a game has a past to step into.
const FRAMES_BEFORE: usize = 120;
const STEPS: usize = 30;

pub fn run(report: &Report) {
    for (name, keys) in [("step back, slowest example", "."), ("step back inside, slowest example", "i .")] {
        if report.is_selected(name) {
            let times = example_names().map(|example| (slow_step(example, keys), example));
            let (slowest, example) = times.max_by(|one, other| one.0.total_cmp(&other.0)).expect("there are examples");
            report.measurement(&format!("{name}: {example}"), slowest, "ms");
        }
    }
}

/// The `keys` stop at the start of a refresh, so the steps lead into the one before.
fn slow_step(example: &str, keys: &str) -> f64 {
    let mut window = ExampleWindow::after(example, FRAMES_BEFORE);
    keys.split(' ').for_each(|key| window.press(key));
    percentile((0..STEPS).map(|_| time(|| window.press(","))).collect(), 100)
}
