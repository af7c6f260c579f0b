//! The one way in which files are read.

mod byte_source;
mod messages;
mod paths;
mod reader;

pub use byte_source::{ByteSource, Spool};
pub use messages::{describe_io_error, portable_path, unreadable};
pub use paths::real_path;
pub use reader::{Bundle, Files, Opened, Origin};
