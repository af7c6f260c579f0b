//! The scan-line algorithm: from left to right, with a flag for each face that the scan is inside.

use std::collections::BTreeSet;

use serde_json::Value;

use super::row::{Row, Solution, decimal_z, json_z};
use crate::analysis::trace::numbers::format_number;
use crate::analysis::trace::table::Table;
use crate::base::sorting::CompactSort;

pub(super) fn solve(row: &Row) -> Solution {
    let mut edges: Vec<(i64, usize)> = Vec::new();
    for (index, face) in row.faces.iter().enumerate() {
        edges.extend(face.spans.iter().flat_map(|span| [(span.start, index), (span.end, index)]));
    }
    edges.compact_sort();
    let mut active = BTreeSet::new();
    let mut visible = vec![None; row.width];
    let mut shown = Vec::new();
    let mut recorded = Vec::new();
    for pair in edges.windows(2) {
        let (start, face) = pair[0];
        let (end, _) = pair[1];
        if !active.remove(&face) {
            active.insert(face);
        }
        // Faces can pass through each other, so the nearest one may change between two edges.
        let nearest = |x: i64| active.iter().copied().reduce(|a, b| if row.z(b, x) >= row.z(a, x) { b } else { a });
        let pixels: Vec<(i64, usize)> = (start..end).filter_map(|x| Some((x, nearest(x)?))).collect();
        for run in pixels.chunk_by(|a, b| a.1 == b.1) {
            let (first, face) = run[0];
            let (last, _) = run[run.len() - 1];
            visible[first as usize..=last as usize].fill(Some(face));
            let names = active.iter().map(|face| row.name(*face)).collect::<Vec<_>>().join(" ");
            let depth = |face: &usize| format!("{} {}", row.name(*face), format_number(decimal_z(row.z(*face, first))));
            let depths =
                if active.len() > 1 { active.iter().map(depth).collect::<Vec<_>>().join(", ") } else { String::new() };
            let cells: [Value; 4] = [first.into(), last.into(), names.into(), row.name(face).into()];
            shown.push([&cells[..], &[depths.into()]].concat());
            recorded.push([&cells[..], &[json_z(row.z(face, first))]].concat());
        }
    }
    Solution {
        title: "Scan-line",
        rules: [
            "The scan goes from left to right. Each edge that it crosses turns its face's flag on or off.",
            "Depths are compared only where several flags are on. If they are equal, the later face is visible.",
        ],
        tables: [
            Table::new(&["first_x", "last_x", "flags on", "visible", "z at first_x"], shown),
            Table::new(&["first_x", "last_x", "active", "face", "first_z"], recorded),
        ],
        visible,
    }
}
