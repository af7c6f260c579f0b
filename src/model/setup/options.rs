//! The hardware and the algorithms that a user can choose by name.

use strum::{Display, IntoStaticStr, VariantArray};

use crate::base::named::Named;

/// The coating of a monochrome tube.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Display, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "UPPERCASE")]
#[non_exhaustive]
pub enum Phosphor {
    /// Green; falls to a tenth in 24 ms.
    P1,
    /// Television white; 60 µs.
    P4,
    /// Radar: a blue flash and a yellow afterglow that lasts seconds.
    P7,
    /// Photographic blue; 274 µs.
    P11,
    /// Oscilloscope green; 38 µs.
    P31,
    /// Long green; 150 ms.
    #[default]
    P39,
}

impl Named for Phosphor {
    const KIND: &'static str = "phosphor";
}

/// The kind of cathode-ray tube.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Display, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Tube {
    /// One gun and one phosphor.
    Mono,
    /// Three guns and a shadow mask.
    Color,
    /// Red and green layers give four colours. A change of colour takes time.
    Penetration,
    /// Keeps what is written until `ERASE`.
    Storage,
}

impl Named for Tube {
    const KIND: &'static str = "tube";
}

/// The display processor: a model of its speed, or a machine that runs words.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Display, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Machine {
    /// 50 µs per screen width, at every slope.
    #[default]
    Standard,
    /// A hundred times as fast as `Standard`.
    Fast,
    /// The IBM 2250.
    Ibm2250,
    /// The DEC 338.
    Dec338,
    /// A model of an arcade game's speed, in which time depends on length.
    Arcade,
    /// A processor for teaching, which runs words of 16 bits. Its beam has the speed of `Standard`.
    Textbook,
    /// Atari's Digital Vector Generator, as in Asteroids and Lunar Lander.
    Dvg,
    /// Atari's Analog Vector Generator, with eight colours.
    Avg,
    /// The `Avg` of Battlezone: no colour, and a clipping window.
    Battlezone,
    /// The `Avg` of Tempest: a palette of 16 colours.
    Tempest,
    /// The `Avg` of Star Wars: 256 intensities, and the high byte first.
    #[strum(to_string = "starwars")]
    StarWars,
    /// DEC's VT11, as in the GT40, GT42 and GT44.
    Vt11,
}

impl Named for Machine {
    const KIND: &'static str = "machine";
}

impl Machine {
    pub(crate) fn is_atari(self) -> bool {
        matches!(self, Self::Dvg | Self::Avg | Self::Battlezone | Self::Tempest | Self::StarWars)
    }

    pub(super) fn refresh_hz(self) -> Option<f64> {
        match self {
            Self::Ibm2250 | Self::Battlezone | Self::StarWars => Some(40.0),
            Self::Arcade | Self::Dvg => Some(61.5),
            _ => None,
        }
    }

    pub(super) fn tube(self) -> Tube {
        if matches!(self, Self::Avg | Self::Tempest | Self::StarWars) { Tube::Color } else { Tube::Mono }
    }
}

/// How a line becomes pixels.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Display, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum LineAlgorithm {
    /// Integer steps. On a tie, it steps along the minor axis.
    #[default]
    Bresenham,
    /// Integer steps. On a tie, it does not step along the minor axis.
    Midpoint,
    /// Midpoint's pixels, two at a time.
    DoubleStep,
    /// Midpoint's pixels, from both ends at once.
    Symmetric,
    /// Repeated floating-point addition.
    Dda,
    /// y = mx + b along the major axis.
    Direct,
    /// y = mx + b along x, which leaves gaps in steep lines.
    Naive,
}

impl Named for LineAlgorithm {
    const KIND: &'static str = "line algorithm";
}

/// How a circle becomes pixels.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Display, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum CircleAlgorithm {
    /// Starts from p = 1 − r.
    #[default]
    Midpoint,
    /// Starts from p = 3 − 2r, and gives the same pixels.
    Bresenham,
    /// y = ±√(r² − x²), which leaves gaps at the sides.
    Sqrt,
    /// r cos θ, r sin θ in steps of 1/r.
    Polar,
}

impl Named for CircleAlgorithm {
    const KIND: &'static str = "circle algorithm";
}

/// How edges are smoothed in the frame buffer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Display, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Antialias {
    /// A pixel is on or off.
    #[default]
    None,
    /// The fraction of the pixel's square that is covered.
    Area,
    /// A cone filter of radius 1, from a 4-bit table.
    GuptaSproull,
    /// A Gaussian filter with σ of half a pixel.
    Gaussian,
    /// Two pixels per column.
    Wu,
    /// Drawn at twice the resolution, then averaged.
    Supersample,
}

impl Named for Antialias {
    const KIND: &'static str = "anti-aliasing method";
}

impl Tube {
    pub(crate) fn has_colour(self) -> bool {
        matches!(self, Self::Color | Self::Penetration)
    }
}

/// The scan-conversion algorithms. `None` means that no choice was made.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Algorithms {
    pub line: Option<LineAlgorithm>,
    pub circle: Option<CircleAlgorithm>,
    pub antialias: Option<Antialias>,
}

impl Algorithms {
    pub fn or(self, fallback: Self) -> Self {
        Self {
            line: self.line.or(fallback.line),
            circle: self.circle.or(fallback.circle),
            antialias: self.antialias.or(fallback.antialias),
        }
    }
}
