//! The hardware and the algorithms that a user can choose by name.

use crate::named::named_enum;

named_enum! {
    /// The coating of a monochrome tube.
    #[derive(Default)]
    #[non_exhaustive]
    pub enum Phosphor: "phosphor" {
        /// Green; falls to a tenth in 24 ms.
        P1 = "P1",
        /// Television white; 60 µs.
        P4 = "P4",
        /// Radar: a blue flash and a yellow afterglow that lasts seconds.
        P7 = "P7",
        /// Photographic blue; 274 µs.
        P11 = "P11",
        /// Oscilloscope green; 38 µs.
        P31 = "P31",
        /// Long green; 150 ms.
        #[default]
        P39 = "P39",
    }
}

named_enum! {
    /// The kind of cathode-ray tube.
    #[non_exhaustive]
    pub enum Tube: "tube" {
        /// One gun and one phosphor.
        Mono = "mono",
        /// Three guns and a shadow mask.
        Color = "color",
        /// Red and green layers: four colours, and time lost in switching.
        Penetration = "penetration",
        /// Keeps what is written until `ERASE`.
        Storage = "storage",
    }
}

named_enum! {
    /// The timing of the display processing unit.
    #[derive(Default)]
    #[non_exhaustive]
    pub enum Machine: "machine" {
        /// 50 µs a screen width, at every slope.
        #[default]
        Standard = "standard",
        /// A hundred times as fast as `Standard`.
        Fast = "fast",
        /// The IBM 2250.
        Ibm2250 = "ibm2250",
        /// The DEC 338.
        Dec338 = "dec338",
        /// Atari's Digital Vector Generator.
        Dvg = "dvg",
    }
}

named_enum! {
    /// How a line becomes pixels.
    #[derive(Default)]
    #[non_exhaustive]
    pub enum LineAlgorithm: "line algorithm" {
        /// Integer steps; a tie moves the minor axis.
        #[default]
        Bresenham = "bresenham",
        /// Integer steps; a tie does not.
        Midpoint = "midpoint",
        /// Midpoint's pixels, two at a time.
        DoubleStep = "double-step",
        /// Midpoint's pixels, from both ends at once.
        Symmetric = "symmetric",
        /// Repeated floating-point addition.
        Dda = "dda",
        /// y = mx + b along the major axis.
        Direct = "direct",
        /// y = mx + b along x, which leaves gaps in steep lines.
        Naive = "naive",
    }
}

named_enum! {
    /// How a circle becomes pixels.
    #[derive(Default)]
    #[non_exhaustive]
    pub enum CircleAlgorithm: "circle algorithm" {
        /// Starts from p = 1 − r.
        #[default]
        Midpoint = "midpoint",
        /// Starts from p = 3 − 2r, and gives the same pixels.
        Bresenham = "bresenham",
        /// y = ±√(r² − x²), which leaves gaps at the sides.
        Sqrt = "sqrt",
        /// r cos θ, r sin θ in steps of 1/r.
        Polar = "polar",
    }
}

named_enum! {
    /// How edges are smoothed in the frame buffer.
    #[derive(Default)]
    #[non_exhaustive]
    pub enum Antialias: "anti-aliasing method" {
        /// A pixel is on or off.
        #[default]
        None = "none",
        /// The share of the pixel's square that is covered.
        Area = "area",
        /// A cone filter of radius 1, from a 4-bit table.
        GuptaSproull = "gupta-sproull",
        /// A Gaussian filter with σ of half a pixel.
        Gaussian = "gaussian",
        /// Two pixels a column.
        Wu = "wu",
        /// Drawn at twice the resolution, then averaged.
        Supersample = "supersample",
    }
}

impl Tube {
    pub(crate) fn has_colour(self) -> bool {
        matches!(self, Self::Color | Self::Penetration)
    }
}

/// Scan-conversion choices, each of which may be left open.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Methods {
    pub line: Option<LineAlgorithm>,
    pub circle: Option<CircleAlgorithm>,
    pub antialias: Option<Antialias>,
}

impl Methods {
    pub fn or(self, fallback: Self) -> Self {
        Self {
            line: self.line.or(fallback.line),
            circle: self.circle.or(fallback.circle),
            antialias: self.antialias.or(fallback.antialias),
        }
    }
}
