//! The results for `--json`.

use serde::Serialize;

use super::results::Results;
use crate::base::named::Named;
use crate::cli::test::row::{Place, Row, Status};
use crate::model::image::ImageDiff;

#[derive(Serialize)]
pub struct Report<'a> {
    ok: bool,
    passed: u64,
    failed: u64,
    written: u64,
    snapshots: Vec<Snapshot<'a>>,
    orphans: Vec<Orphan<'a>>,
}

#[derive(Serialize)]
struct Snapshot<'a> {
    file: &'a str,
    snapshot: Option<&'a str>,
    display: Option<&'static str>,
    status: &'static str,
    message: Option<&'a str>,
    changed_pixels: Option<u64>,
    largest_change: Option<u8>,
    place: Option<Corners>,
    lines: Vec<Line<'a>>,
    diff: Option<&'a str>,
    warnings: &'a [String],
}

#[derive(Serialize)]
struct Corners {
    from: [i64; 2],
    to: [i64; 2],
}

#[derive(Serialize)]
struct Line<'a> {
    file: &'a str,
    line: Option<usize>,
    text: &'a str,
}

#[derive(Serialize)]
struct Orphan<'a> {
    snapshot: &'a str,
    deleted: bool,
}

pub fn to_json(results: &Results) -> Report<'_> {
    Report {
        ok: results.is_ok(),
        passed: results.passed(),
        failed: results.count(Status::is_failure),
        written: results.written(),
        snapshots: results.rows.iter().map(snapshot).collect(),
        orphans: results
            .orphans
            .iter()
            .map(|orphan| Orphan { snapshot: &orphan.path, deleted: orphan.is_deleted })
            .collect(),
    }
}

fn snapshot(row: &Row) -> Snapshot<'_> {
    let (changed_pixels, largest_change) = match row.changes {
        Some(ImageDiff::Pixels { count, largest, .. }) => Some((count, largest)),
        None if row.status == Status::Passed => Some((0, 0)),
        _ => None,
    }
    .unzip();
    Snapshot {
        file: &row.file,
        snapshot: row.snapshot.as_ref().map(|(path, _)| path.as_str()),
        display: row.snapshot.as_ref().map(|(_, view)| view.name()),
        status: row.status.name(),
        message: row.message.as_deref(),
        changed_pixels,
        largest_change,
        place: row.place.and_then(Place::corners).map(|[from, to]| Corners { from, to }),
        lines: row.lines.iter().map(|line| Line { file: &line.file, line: line.number, text: &line.text }).collect(),
        diff: row.diff.as_deref(),
        warnings: &row.warnings,
    }
}
