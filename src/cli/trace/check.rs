//! `--check`, which marks answers against a worked answer.

use std::io::ErrorKind;

use clap::Args;

use super::print::PrintOptions;
use crate::analysis::trace::Trace;
use crate::analysis::trace::marking::{Submission, mark};
use crate::base::files::Files;
use crate::cli::Failure;
use crate::emulator::Input;

#[derive(Args)]
pub struct CheckOptions {
    /// Mark these answers, as text, CSV, .xlsx or .ods; the exit code is 1 unless all are right
    #[arg(long, global = true, value_name = "ANSWERS", num_args = 1.., display_order = 98)]
    check: Vec<Input>,
    /// With --check, an answer that gives only its result is wrong
    #[arg(long, global = true, display_order = 99)]
    require_working: bool,
}

impl CheckOptions {
    pub fn is_given(&self) -> bool {
        !self.check.is_empty() || self.require_working
    }

    /// Prints the marks. The exercise comes from the command line, so its errors are usage errors.
    pub fn mark(&self, mut trace: Trace, print: &PrintOptions, files: &Files) -> Result<(), Failure> {
        if self.check.is_empty() {
            return Err(Failure::usage("--require-working needs answers to mark", "add --check and their files"));
        }
        let report = mark(&trace, self.check.iter().map(|file| submission(file, files)), self.require_working)
            .map_err(Failure::Usage)?;
        report.draw_on(&mut trace);
        match print.print(files, &trace, |format| report.to_text(format)) {
            // The exit code must be correct even if the pipe is closed.
            Err(Failure::Write(cause)) if cause.kind() == ErrorKind::BrokenPipe => {}
            result => result?,
        }
        if report.is_ok() { Ok(()) } else { Err(Failure::Reported) }
    }
}

/// A file that cannot be read gets a row like any other, so that the rest of the class is still marked.
fn submission(file: &Input, files: &Files) -> Submission {
    let content = file.bytes(files).map_err(|error| {
        if matches!(file, Input::File(path) if path.is_dir()) {
            "This is a folder. To mark the files in it, add /* to its name.".to_owned()
        } else {
            format!("The file was not read: {}.", error.diagnostics[0].message)
        }
    });
    Submission { name: file.name(), content }
}
