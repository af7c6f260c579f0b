//! Reads SVG.
//!
//! 1. `entities` checks that the XML is safe to parse, and `repair` closes the tags of a truncated file.
//! 2. `element` builds a tree in which `css` has been resolved to attributes, with the help of `transform_box`.
//!    `lengths` then rewrites the lengths that usvg would misread.
//! 3. `expansion` checks how large that tree becomes when its references are copied and its `arcs` are cut up.
//! 4. `text` replaces text with paths in the stroke font.
//! 5. usvg simplifies the result to groups and paths.
//! 6. `draw` puts those paths on the page, with the help of `stroke`, `clip` and `pattern`.

mod arcs;
mod clip;
mod colour;
mod css;
mod draw;
mod element;
mod entities;
mod expansion;
mod lengths;
mod path;
mod pattern;
mod reader;
mod repair;
mod size_limit;
mod stroke;
#[cfg(test)]
mod tests;
mod text;
mod transform_box;

#[cfg(feature = "cli")]
pub use reader::THREAD_NAME;
pub use reader::read;
