//! What Rust programs call. All of it is a promise, so it is kept small.

mod display_file;
mod drawing;
mod options;

pub use display_file::DisplayFile;
pub use drawing::Drawing;
pub use options::Options;
