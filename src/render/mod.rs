//! Pictures with no window: a scene, a view and a moment in, an image out.

mod framing;
mod listing;
mod renderer;

pub use framing::{Framing, checked_brightness, checked_halo, checked_moment, checked_side};
pub use listing::Listing;
pub use renderer::Renderer;

use crate::named::named_enum;

named_enum! {
    /// What a picture shows.
    #[derive(Default)]
    #[non_exhaustive]
    pub enum View: "display" {
        /// The two displays side by side, with captions and read-outs.
        #[default]
        Both = "both",
        /// The vector tube alone.
        Vector = "vector",
        /// The raster tube alone.
        Raster = "raster",
        /// The true path over the pixels, each coloured by its distance from it.
        Difference = "difference",
        /// The stored values: one image pixel for each, top row first, 0 for off and 255 for full.
        FrameBuffer = "framebuffer",
    }
}

impl View {
    pub(crate) fn has_vector_tube(self) -> bool {
        matches!(self, Self::Both | Self::Vector)
    }

    pub(crate) fn has_raster_tube(self) -> bool {
        matches!(self, Self::Both | Self::Raster)
    }

    pub(crate) fn has_light(self) -> bool {
        self.has_vector_tube() || self.has_raster_tube()
    }
}
