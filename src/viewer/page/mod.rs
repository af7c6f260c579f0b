//! The host for a web page. The page has real widgets, so this gives it the bare panes, and everything else as data.
//!
//! The page's worker calls it, and supplies the clock. It does at once what the desktop host gives to threads.

mod event;
mod settings;
mod speaker;
mod state;
mod viewer;

pub use event::{DisplayEvent, shortcuts};
pub use settings::{Menus, PageSettings};
pub use state::State;
pub use viewer::PageViewer;
