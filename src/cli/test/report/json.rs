//! The results for `--json`.

use serde_json::{Value, json};

use super::Results;
use crate::base::named::Named;
use crate::cli::test::row::{Place, Row, Status};
use crate::model::image::ImageDiff;

pub fn to_json(results: &Results) -> Value {
    let orphans = results.orphans.iter().map(|orphan| json!({ "snapshot": orphan.path, "deleted": orphan.is_deleted }));
    json!({
        "ok": results.is_ok(),
        "passed": results.passed(),
        "failed": results.count(Status::is_failure),
        "written": results.written(),
        "snapshots": results.rows.iter().map(row_to_json).collect::<Value>(),
        "orphans": orphans.collect::<Value>(),
    })
}

fn row_to_json(row: &Row) -> Value {
    let (changed_pixels, largest_change) = match row.changes {
        Some(ImageDiff::Pixels { count, largest, .. }) => Some((count, largest)),
        None if row.status == Status::Passed => Some((0, 0)),
        _ => None,
    }
    .unzip();
    let lines = row.lines.iter().map(|line| json!({ "file": line.file, "line": line.number, "text": line.text }));
    json!({
        "file": row.file,
        "snapshot": row.snapshot.as_ref().map(|(path, _)| path),
        "display": row.snapshot.as_ref().map(|(_, view)| view.name()),
        "status": row.status.name(),
        "message": row.message,
        "changed_pixels": changed_pixels,
        "largest_change": largest_change,
        "place": row.place.and_then(Place::corners).map(|[from, to]| json!({ "from": from, "to": to })),
        "lines": lines.collect::<Value>(),
        "diff": row.diff,
        "warnings": row.warnings,
    })
}
