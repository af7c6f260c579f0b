//! The `randscan` command, as a whole process.

use crate::child::{Scratch, measure};
use crate::loading::growth;
use crate::report::Report;

const SMALL_FILE: &str = "MOVE 100 100\nLINE 900 500\nCIRCLE 512 512 300\n";
/// An animation's memory should not grow at all. This allows for the allocator's whims.
const NO_GROWTH: f64 = 1.1;

pub fn run(report: &Report) {
    let name = "render a small file to PNG";
    if report.wants(name) {
        let (input, output) = (Scratch::new("small.df", SMALL_FILE), Scratch::new("small.png", ""));
        report.at_most(
            name,
            measure("command", &["render", input.path(), "-o", output.path()]).milliseconds,
            100.0,
            "ms",
        );
    }
    let name = "tenfold frames";
    if report.wants(name) {
        let animate = |duration| {
            let words =
                ["render", "example:demo", "--size", "256", "--duration", duration, "--format", "ppm", "-o", "-"];
            measure("command", &words)
        };
        growth(report, name, ["4s", "40s"].map(animate), NO_GROWTH);
    }
}
