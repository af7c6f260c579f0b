//! The other files that a program names. Each is read once, while the program is compiled.

mod access;
mod loader;
mod table;

#[cfg(feature = "cli")]
pub use access::{Bundle, real_path};
pub use access::{FileAccess, Origin};
pub use loader::{Contents, FileId, Loader, Location};
pub use table::DataTable;
