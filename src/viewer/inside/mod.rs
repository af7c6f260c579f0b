//! The inside of both systems: one refresh, run slowly, an instruction at a time.
//!
//! ```text
//! InsideAction ──▶ Inspection ──▶ InsidePanel ──▶ the window's `compose`, or a page
//! ```
//!
//! The engine owns the `Inspection`. The panel is plain data, so a host only has to show it.

mod action;
mod geometry;
mod inspection;
mod memory;
mod panel;
mod scan;
mod selection;
mod signals;

pub use self::action::InsideAction;
pub use self::geometry::{GUTTER, PanelGeometry};
pub use self::inspection::Inspection;
pub use self::memory::MemoryView;
pub use self::panel::{InsidePanel, Machinery, Reading};
pub use self::signals::{FULL_SCALE, Signals};
