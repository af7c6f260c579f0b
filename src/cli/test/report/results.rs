//! The results of a whole run.

use crate::base::wording::{counted, grouped};
use crate::cli::test::row::{Row, Status};

pub struct Orphan {
    pub path: String,
    pub is_deleted: bool,
    /// What the user should know about it.
    pub remark: &'static str,
}

#[derive(Default)]
pub struct Results {
    pub rows: Vec<Row>,
    pub orphans: Vec<Orphan>,
    /// How many different errors there were.
    pub errors: u64,
}

impl Results {
    pub fn count(&self, is_counted: impl Fn(Status) -> bool) -> u64 {
        self.rows.iter().filter(|row| is_counted(row.status)).count() as u64
    }

    pub fn passed(&self) -> u64 {
        self.count(|status| status == Status::Passed)
    }

    pub fn written(&self) -> u64 {
        self.count(|status| matches!(status, Status::Written | Status::Updated))
    }

    /// The failures that `--update` would end.
    pub fn mismatched(&self) -> u64 {
        self.count(|status| status.is_failure() && status != Status::Error)
    }

    pub fn is_ok(&self) -> bool {
        self.count(Status::is_failure) == 0
    }

    /// Such as `5 passed, 2 failed`.
    pub fn summary(&self) -> String {
        let deleted = self.orphans.iter().filter(|orphan| orphan.is_deleted).count() as u64;
        let kept = self.orphans.len() as u64 - deleted;
        let with_word = |count, word| (count, format!("{} {word}", grouped(count)));
        let parts = [
            with_word(self.passed(), "passed"),
            with_word(self.written(), "written"),
            with_word(self.mismatched(), "failed"),
            (self.errors, counted(self.errors, "error")),
            (kept, counted(kept, "orphan")),
            (deleted, counted(deleted, "orphan") + " deleted"),
        ];
        parts.into_iter().filter(|(count, _)| *count > 0).map(|(_, part)| part).collect::<Vec<_>>().join(", ")
    }
}
