//! The window's whole frame, for every example, on a real window under Xvfb.

use crate::child::command;
use crate::report::Report;
use crate::timing::percentile;
use crate::xvfb::{DESKTOP, Xvfb};

/// Five seconds.
const FRAMES: usize = 300;
const NAME: &str = "window frame, 95th percentile";

pub fn run(report: &Report) {
    let Some(server) = report.is_selected(NAME).then(Xvfb::start).flatten() else { return };
    let output = server.attach(&mut command("window")).output().expect("this program can be run");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    for (example, time) in String::from_utf8_lossy(&output.stdout).lines().filter_map(|line| line.split_once(' ')) {
        report.measurement(&format!("{NAME}: {example}"), time.parse().expect("the child prints numbers"), "ms");
    }
}

/// The job of the child process, which has the X server in its environment.
pub fn print_times() {
    for (example, times) in randscan::bench::time_examples(DESKTOP.0 as u32, DESKTOP.1 as u32, FRAMES) {
        let times = times.iter().map(|time| time.as_secs_f64() * 1e3).collect();
        println!("{example} {}", percentile(times, 95));
    }
}
