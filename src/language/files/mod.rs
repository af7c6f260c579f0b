//! The other files that a program names. Each is read once, while the program is compiled.

mod loader;
mod table;

pub use loader::{FileId, Loader, Location};
pub use table::DataTable;
