//! Prints a line for each snapshot, and a summary.

use super::ignoring_closed_pipe;
use super::results::{Orphan, Results};
use crate::base::wording::printable;
use crate::cli::test::row::{Row, Status};
use crate::cli::{Failure, terminal};

pub fn print_row(row: &Row) -> Result<(), Failure> {
    let label = match row.status {
        // The error itself goes to standard error.
        Status::Error => return Ok(()),
        Status::Passed => "ok".to_owned(),
        status if status.is_failure() => status.name().to_uppercase(),
        status => status.name().to_owned(),
    };
    entry(&label, row.title(), row.details().into_iter().chain(row.diff.iter().map(|path| format!("see {path}"))))
}

pub fn print_orphan(Orphan { path, is_deleted, remark }: &Orphan) -> Result<(), Failure> {
    entry(if *is_deleted { "deleted" } else { "orphan" }, path, [(*remark).to_owned()].into_iter())
}

pub fn print_summary(results: &Results) -> Result<(), Failure> {
    if results.count(|status| status != Status::Error) == 0 && results.orphans.is_empty() {
        return Ok(());
    }
    let advice = match results.mismatched() {
        0 => "",
        failed if failed == results.count(|status| status == Status::Missing) => {
            "; to store the missing snapshots, run again with --update"
        }
        _ => "; if the new pictures are right, run again with --update",
    };
    ignoring_closed_pipe(terminal::print(format!("{}{advice}\n", results.summary())))
}

fn entry(label: &str, path: &str, details: impl Iterator<Item = String>) -> Result<(), Failure> {
    let details: String = details.map(|detail| format!("{:9}{}\n", "", printable(&detail))).collect();
    ignoring_closed_pipe(terminal::print(format!("{label:9}{}\n{details}", printable(path))))
}
