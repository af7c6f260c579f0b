//! What a user can do in the panel, besides running and stepping.

use serde::Deserialize;

/// An `address` counts words.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(feature = "unstable-typescript", derive(ts_rs::TS))]
#[serde(tag = "type", rename_all = "camelCase")]
pub enum InsideAction {
    SelectWord { address: u32 },
    SelectLine { file: String, line: usize },
    Scroll { rows: i32 },
    Write { address: u32, text: String },
    UndoWrites,
}
