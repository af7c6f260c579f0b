//! Renders images without a window, from a scene, a view and a time.

#[cfg(feature = "cli")]
pub mod animation;
#[cfg(feature = "cli")]
mod export;
mod listing;
pub mod overlay;
mod painter;
pub mod panel;
mod race;
mod renderer;
mod settings;
#[cfg(any(feature = "cli", feature = "insta"))]
pub mod snapshot;
#[cfg(feature = "cli")]
mod still;
mod view;

pub use listing::Listing;
pub use painter::Painter;
pub use race::{RACE_DURATION, Race};
pub use renderer::Renderer;
pub use settings::RenderSettings;
#[cfg(feature = "cli")]
pub use still::{ImageOptions, omitted_in};
pub use view::View;
