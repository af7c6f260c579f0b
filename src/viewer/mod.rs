//! The viewer: the interactive window.
//!
//! ```text
//! input events ──▶ session ──Request──▶ engine ──EngineOutput──▶ compose ──▶ pixels
//! ```
//!
//! Only `host` uses a window system, threads, files or the real clock. It runs the engine and the file
//! loader on a thread each, so that no file can freeze the window.
//!
//! Another host needs a `Controller`, which owns the session and composes frames, an `Engine`, and
//! a `FramePacer` to follow real time. `headless.rs` is the shortest example. `page` is the host for a browser,
//! whose own widgets send a `Control` as an input event. A host answers a `HostCommand` for a scene with `loading.rs`.

mod compose;
mod control;
mod controller;
mod engine;
#[cfg(any(test, feature = "unstable-bench"))]
mod headless;
#[cfg(feature = "viewer")]
mod host;
mod input;
mod inside;
mod layout;
mod lines;
mod listing;
mod loading;
mod menu;
mod output;
mod pacer;
#[cfg(feature = "unstable-web")]
pub mod page;
mod readout;
mod request;
mod scale;
mod session;
#[cfg(test)]
mod tests;
mod theme;
mod toolbar;

#[cfg(any(test, feature = "unstable-bench"))]
pub use headless::HeadlessViewer;
#[cfg(all(feature = "viewer", feature = "unstable-bench"))]
pub use host::time_frames;
#[cfg(feature = "viewer")]
pub use host::{RecordTarget, Speaker, StreamInput, WindowOptions, WindowSystem};
#[cfg(feature = "cli")]
pub use request::{Capture, Panes, ViewerOptions};
