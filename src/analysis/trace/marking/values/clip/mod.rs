//! Marks a clipped line or polygon. The edges may be taken in any order, so any true crossing is right working.

mod figure;
mod line;
mod polygon;

pub use line::line;
pub use polygon::polygon;
