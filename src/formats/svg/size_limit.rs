//! The limit on the size of an SVG file after expansion.

use crate::base::diagnostic::Diagnostic;
use crate::base::limits::{MAX_NESTING, native_or_tab};
use crate::base::wording::{grouped, mebibytes};

pub const MAX_BYTES: u64 = (native_or_tab(256, 64) << 20) as u64;

/// About this many elements fill [`MAX_BYTES`].
const MAX_ELEMENTS: u64 = (MAX_BYTES >> 20) * 1_000_000 / 256;

pub fn too_many_styles() -> Diagnostic {
    Diagnostic::error("the style rules of this SVG file take too much work to apply")
        .hint("too many rules fit each element: save the drawing with its styles as attributes")
}

pub fn too_large() -> Diagnostic {
    let bytes = mebibytes(MAX_BYTES as usize);
    let elements = grouped(MAX_ELEMENTS);
    Diagnostic::error("this SVG file is too large after its copies, entities and styles are expanded")
        .hint(format!("the limit is {bytes}, or about {elements} elements: simplify the drawing, or split it"))
}

pub fn huge_arc() -> Diagnostic {
    Diagnostic::error("an arc or a circle in this SVG file is too large to draw")
        .hint("look for a wrong radius, or for a point that is very far away")
}

pub fn too_deep() -> Diagnostic {
    Diagnostic::error(format!("elements are nested more than {MAX_NESTING} deep"))
        .hint("ungroup them, and look for a `use` that refers to itself")
}
