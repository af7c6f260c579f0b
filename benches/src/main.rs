//! Runs randscan and other crates on the same scenes, and prints the times.
//!
//! In this folder, `cargo run --release -- WORD…` runs only the rows whose names contain one of the words.

mod child;
#[cfg(feature = "command")]
mod command;
mod editor;
#[cfg(feature = "command")]
mod frames;
mod language;
mod loading;
mod processors;
mod raster;
mod report;
mod scenes;
#[cfg(feature = "command")]
mod skia;
mod stepping;
#[cfg(feature = "command")]
mod stream;
mod timing;
#[cfg(feature = "command")]
mod window;
#[cfg(feature = "command")]
mod xvfb;

use std::process::ExitCode;

use report::Report;

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    if let Some(code) = child::run_job(&arguments) {
        return code;
    }
    if !cfg!(usual_inlining) {
        eprintln!("warning: this build slows the other crates; run `cargo run --release` inside the benches folder");
    }
    let report = Report::start(arguments);
    #[cfg(feature = "command")]
    frames::run(&report);
    raster::run(&report);
    processors::run(&report);
    language::run(&report);
    loading::run(&report);
    editor::run(&report);
    stepping::run(&report);
    #[cfg(feature = "command")]
    command::run(&report);
    #[cfg(feature = "command")]
    window::run(&report);
    #[cfg(feature = "command")]
    stream::run(&report);
    report.finish()
}
