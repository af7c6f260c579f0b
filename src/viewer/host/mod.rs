//! The desktop host: a winit window, the real clock, files and threads.

mod app;
#[cfg(feature = "unstable-bench")]
mod benchmark;
mod clock;
mod error;
mod fullscreen;
mod input;
mod loader;
mod recompiler;
mod recorder;
mod screenshot;
mod size;
mod speaker;
mod stream;
mod surface;
mod window_system;
mod worker;

use std::path::PathBuf;
use std::sync::Arc;

#[cfg(feature = "unstable-bench")]
pub use benchmark::time_frames;
pub use recorder::RecordTarget;
pub use speaker::Speaker;
pub use stream::StreamInput;
pub use window_system::WindowSystem;

use super::loading::ParameterResult;
use super::output::EngineOutput;
use super::request::ViewerOptions;
use crate::base::diagnostic::Error;
use crate::base::units::WindowSize;
use crate::emulator::{Input, KeptStore, Scene, SceneConfig};

/// Gives the kept values of a program that the window loads.
pub type StoreFinder = Box<dyn Fn(&Input) -> Option<Arc<KeptStore>> + Send>;

/// The options for opening a window.
pub struct WindowOptions {
    /// An error is shown until the file is fixed.
    pub loaded: Result<Scene, Error>,
    /// The file to reload when it is saved.
    pub path: Option<PathBuf>,
    /// Its pictures replace `loaded` as they arrive.
    pub stream: Option<StreamInput>,
    pub record: Option<RecordTarget>,
    pub config: SceneConfig,
    pub viewer: ViewerOptions,
    pub speaker: Speaker,
    pub size: Option<WindowSize>,
    pub store_for: StoreFinder,
    /// Called with each error that the window shows.
    pub report: fn(&Error),
}

/// A message from another thread to the main thread.
enum UserEvent {
    Loaded(Box<Result<Scene, Error>>),
    Parameters(Box<ParameterResult>),
    Frame(Box<EngineOutput>),
    StreamError(Error),
    /// The program has reached `QUIT`.
    Quit,
}
