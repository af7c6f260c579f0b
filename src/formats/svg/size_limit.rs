//! The limit on the size of an SVG file after expansion.

use crate::base::diagnostic::Diagnostic;
use crate::base::limits::native_or_tab;
use crate::base::wording::mebibytes;

pub const MAX_BYTES: u64 = (native_or_tab(256, 64) << 20) as u64;

pub fn too_large() -> Diagnostic {
    let (bytes, elements) =
        (mebibytes(MAX_BYTES as usize), if MAX_BYTES < 256 << 20 { "250,000" } else { "1 million" });
    Diagnostic::error("this SVG file is too large after its copies, entities and styles are expanded")
        .hint(format!("the limit is {bytes}, or about {elements} elements: simplify the drawing, or split it"))
}

pub fn too_deep() -> Diagnostic {
    Diagnostic::error("elements are nested more than 200 deep")
        .hint("ungroup them, and look for a `use` that refers to itself")
}
