//! The `randscan` command, as a whole process.

use crate::child::{TempFile, measure, scene_path};
use crate::loading::growth;
use crate::report::Report;

const SMALL_FILE: &str = "MOVE 100 100\nLINE 900 500\nCIRCLE 512 512 300\n";

pub fn run(report: &Report) {
    let name = "render a small file to PNG";
    if report.is_selected(name) {
        let input = TempFile::new("small.df", SMALL_FILE);
        let output = TempFile::new("small.png", "");
        report.measurement(name, measure("command", &["render", input.path(), "-o", output.path()]).milliseconds, "ms");
    }
    let name = "tenfold strokes";
    if report.is_selected(name) {
        let file = scene_path("lines.df").to_string_lossy().into_owned();
        let animate = |count| {
            measure("command", &["render", &file, "--set", count, "--duration", "0.5s", "--format", "ppm", "-o", "-"])
        };
        growth(report, name, ["count=5000", "count=50000"].map(animate));
    }
    let name = "tenfold frames";
    if report.is_selected(name) {
        let animate = |duration| {
            let words =
                ["render", "example:demo", "--size", "256", "--duration", duration, "--format", "ppm", "-o", "-"];
            measure("command", &words)
        };
        growth(report, name, ["4s", "40s"].map(animate));
    }
}
