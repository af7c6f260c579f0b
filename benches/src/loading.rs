//! From a file of `LINE` commands on disk to the DPU's strokes, as a whole process.

use crate::child::{Cost, TempFile, measure};
use crate::report::Report;
use crate::scenes::{STORM, Scene};

pub fn run(report: &Report) {
    let name = "load a million lines";
    let scaling = "tenfold file size";
    if !report.is_selected(name) && !report.is_selected(scaling) {
        return;
    }
    let million = load(1_000_000);
    report.measurement(&format!("{name}: time"), million.milliseconds, "ms");
    if let Some(peak) = million.megabytes {
        report.measurement(&format!("{name}: memory"), peak, "MB");
    }
    growth(report, scaling, [load(100_000), million]);
}

/// How time and memory grow with ten times the work.
pub fn growth(report: &Report, name: &str, [base, tenfold]: [Cost; 2]) {
    report.measurement(&format!("{name}: time"), tenfold.milliseconds / base.milliseconds, "×");
    if let Some((base, tenfold)) = base.megabytes.zip(tenfold.megabytes) {
        report.measurement(&format!("{name}: memory"), tenfold / base, "×");
    }
}

fn file_of(scene: Scene) -> TempFile {
    let lines = scene.whole_lines(0).into_iter().map(|[x1, y1, x2, y2]| format!("LINE {x1} {y1} {x2} {y2}\n"));
    TempFile::new(&format!("{}.df", scene.count), &lines.collect::<String>())
}

fn load(count: usize) -> Cost {
    measure("load", &[file_of(Scene { count, ..STORM }).path()])
}
