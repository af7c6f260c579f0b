//! From a file of `LINE` commands on disk to the DPU's strokes, as a whole process.

use crate::child::{Cost, Scratch, measure};
use crate::report::Report;
use crate::scenes::{STORM, Scene};

/// The most that ten times the work may multiply a cost by.
pub const ABOUT_TENFOLD: f64 = 12.0;

pub fn run(report: &Report) {
    let (name, scaling) = ("load a million lines", "tenfold file size");
    if !report.wants(name) && !report.wants(scaling) {
        return;
    }
    let million = load(1_000_000);
    report.at_most(&format!("{name}: time"), million.milliseconds, 2000.0, "ms");
    million.megabytes.inspect(|peak| report.at_most(&format!("{name}: memory"), *peak, 300.0, "MB"));
    growth(report, scaling, [load(100_000), million], ABOUT_TENFOLD);
}

/// How time and memory grow with ten times the work.
pub fn growth(report: &Report, name: &str, [usual, tenfold]: [Cost; 2], memory_limit: f64) {
    report.at_most(&format!("{name}: time"), tenfold.milliseconds / usual.milliseconds, ABOUT_TENFOLD, "×");
    if let Some((usual, tenfold)) = usual.megabytes.zip(tenfold.megabytes) {
        report.at_most(&format!("{name}: memory"), tenfold / usual, memory_limit, "×");
    }
}

fn file_of(scene: Scene) -> Scratch {
    let lines = scene.whole_lines(0).into_iter().map(|[x1, y1, x2, y2]| format!("LINE {x1} {y1} {x2} {y2}\n"));
    Scratch::new(&format!("{}.df", scene.count), &lines.collect::<String>())
}

fn load(count: usize) -> Cost {
    measure("load", &[file_of(Scene { count, ..STORM }).path()])
}
