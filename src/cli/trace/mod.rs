mod check;
mod print;

use std::sync::Arc;

use clap::Args;

use self::check::CheckOptions;
use self::print::PrintOptions;
use super::{Failure, input, keep, progress, terminal};
use crate::analysis::trace::Trace;
use crate::analysis::trace::question::{Question, Refusal};
use crate::base::diagnostic::Error;
use crate::base::files::Files;
use crate::emulator::{Input, KeptStore, read_kept};

/// Print the steps of an algorithm, as a textbook does
///
/// This prints the constants, a table of the steps and a small grid of the pixels. Coordinates are in pixels and may
/// be negative. The y axis points up. A point can also be written as 2,3 or "A(2, 3)".
#[derive(Args)]
#[command(after_help = "\
Examples:
  randscan trace line 20 10 30 18
  randscan trace line -3 2 5 -4 --algorithm dda --format csv
  randscan trace circle 4 4 10 --all
  randscan trace ellipse 0 0 8 6 -o ellipse.svg
  randscan trace clip 0 5 30 20 --window 10 0 20 15
  randscan trace fill 2 3 7 1 13 5 13 11 7 7 2 9 -o fill.png
  randscan trace curve 1 1 2 3 4 3 6 1 --t 0.25
  randscan trace transform \"TRANSLATE 2 3; ROTATE 90\" 1 0 4 0 1 2
  randscan trace visible example:solid --row 100
  randscan trace display example:hello -o signals.png")]
pub struct Arguments {
    #[command(subcommand)]
    question: Question,
    #[command(flatten)]
    delivery: Delivery,
}

// What to do with a worked answer. Clap would show a doc comment as help.
#[derive(Args)]
pub struct Delivery {
    #[command(flatten)]
    check: CheckOptions,
    #[command(flatten)]
    pub print: PrintOptions,
}

pub fn run(Arguments { mut question, delivery }: Arguments, files: &Files) -> Result<(), Failure> {
    let mut shows_spinner = false;
    if let Some((file, config)) = question.program() {
        config.print = Some(input::printer());
        // A question only reads files, so the kept values are opened here, to be written at the end.
        if let Some(path) = config.keep.take() {
            if let Some(figure) = &delivery.print.output {
                figure.ensure_not_kept(Some(path.as_path()))?;
            }
            let store = Arc::new(KeptStore::new(read_kept(&path, files)?.unwrap_or_default()));
            keep::attach(&path, &store, files);
            config.kept = Some(store);
        }
        // The user may be typing standard input.
        shows_spinner = *file != Input::Stdin;
    }
    let trace = report_warnings(|warnings| {
        let mut answer = || question.answer(files, warnings);
        if shows_spinner { progress::with_spinner("running", answer) } else { answer() }
    })?;
    if question.lists_start() && delivery.check.is_given() {
        terminal::warn("--with-start has no effect: an answer may list the starting pixel or leave it out");
    }
    delivery.deliver(trace, files)
}

impl Delivery {
    pub fn deliver(&self, trace: Trace, files: &Files) -> Result<(), Failure> {
        if self.check.is_given() {
            self.check.mark(trace, &self.print, files)
        } else {
            self.print.print(files, &trace, |format| trace.to_text(format))
        }
    }
}

/// Prints the warnings of `work`, whether or not it succeeds.
pub fn report_warnings<T>(work: impl FnOnce(&mut Vec<Error>) -> T) -> T {
    let mut warnings = Vec::new();
    let result = work(&mut warnings);
    warnings.iter().for_each(terminal::report);
    result
}

impl From<Refusal> for Failure {
    fn from(refusal: Refusal) -> Self {
        match refusal {
            Refusal::Usage(diagnostic) => Self::Usage(diagnostic),
            Refusal::Input(error) => Self::Error(error),
        }
    }
}
