use strum::{Display, IntoStaticStr, VariantArray};

use crate::base::named::Named;

/// What a picture shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Display, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum View {
    /// The two displays side by side, with captions and statistics.
    #[default]
    Both,
    /// The vector tube alone.
    Vector,
    /// The raster tube alone.
    Raster,
    /// The exact shape drawn over the pixels. The colour of a pixel shows its distance from the shape.
    Difference,
    /// The stored values: one image pixel for each, top row first, 0 for off and 255 for full.
    FrameBuffer,
}

impl Named for View {
    const KIND: &'static str = "display";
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
