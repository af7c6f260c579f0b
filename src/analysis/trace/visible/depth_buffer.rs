//! The depth-buffer (z-buffer) algorithm: each face in turn, each pixel in turn.

use serde_json::Value;

use super::row::{Row, Solution, json_z};
use crate::analysis::trace::table::Table;

/// With more tests than this, the table for people joins neighbouring pixels that have the same result.
const MAX_SEPARATE_TESTS: usize = 64;

struct DepthTest {
    face: usize,
    x: i64,
    z: f32,
    /// The face and its z that the pixel held before the test.
    stored: Option<(usize, f32)>,
    passes: bool,
}

pub(super) fn solve(row: &Row) -> Solution {
    let mut buffer = vec![None::<(usize, f32)>; row.width];
    let mut tests = Vec::new();
    for (face, spans) in row.faces.iter().map(|face| &face.spans).enumerate() {
        for x in spans.iter().cloned().flatten() {
            let z = row.z(face, x);
            let stored = buffer[x as usize];
            let passes = stored.is_none_or(|(_, stored_z)| z >= stored_z);
            if passes {
                buffer[x as usize] = Some((face, z));
            }
            tests.push(DepthTest { face, x, z, stored, passes });
        }
    }
    let test_row = |test: &DepthTest| {
        let stored_z = test.stored.map(|(_, z)| json_z(z)).into();
        vec![row.name(test.face).into(), test.x.into(), json_z(test.z), stored_z, test.passes.into()]
    };
    let steps = Table::new(&["face", "x", "z", "stored_z", "written"], tests.iter().map(test_row));
    Solution {
        title: "Depth-buffer",
        rules: [
            "The depth buffer starts empty. The faces are drawn in the order of the file.",
            "A pixel is written if the buffer is empty there, or if its z is at least the stored z.",
        ],
        tables: [if tests.len() <= MAX_SEPARATE_TESTS { steps.clone() } else { summary(row, &tests) }, steps],
        visible: buffer.into_iter().map(|stored| stored.map(|(face, _)| face)).collect(),
    }
}

fn summary(row: &Row, tests: &[DepthTest]) -> Table {
    let outcome = |test: &DepthTest| (test.face, test.stored.map(|(face, _)| face), test.passes);
    let run_row = |run: &[DepthTest]| -> Vec<Value> {
        let (first, last) = (&run[0], &run[run.len() - 1]);
        let result = match first.stored {
            None => "written: the buffer was empty".to_owned(),
            Some((other, _)) if first.passes => format!("written over {}", row.name(other)),
            Some((other, _)) => format!("hidden by {}", row.name(other)),
        };
        vec![row.name(first.face).into(), first.x.into(), last.x.into(), json_z(first.z), json_z(last.z), result.into()]
    };
    let runs = tests.chunk_by(|a, b| a.x + 1 == b.x && outcome(a) == outcome(b));
    Table::new(&["face", "first_x", "last_x", "first_z", "last_z", "result"], runs.map(run_row))
}
