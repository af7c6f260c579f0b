//! How areas are filled: `FT` and `AC`.

use super::coordinates::Coordinates;
use crate::base::geometry::Point;
use crate::formats::hatching::Hatching;

/// The lines of PCL's patterns are 16 dots apart, at 300 dots per inch.
const PCL_SPACING: f64 = 16.0 / 300.0 * 1016.0;
/// The angles of the lines in PCL's six patterns.
const PCL_PATTERNS: [&[f64]; 6] = [&[0.0], &[90.0], &[45.0], &[135.0], &[0.0, 90.0], &[45.0, 135.0]];

#[derive(Clone, Copy, Debug, Default)]
enum Kind {
    /// Also shading and raster patterns, which have no strokes.
    #[default]
    Solid,
    Hatched,
    CrossHatched,
    PclPattern(usize),
}

#[derive(Clone, Copy, Debug, Default)]
enum Spacing {
    /// 1 % of the distance from P1 to P2.
    #[default]
    Default,
    PlotterUnits(f64),
    /// Along the x axis.
    UserUnits(f64),
}

#[derive(Clone, Debug, Default)]
pub struct FillType {
    kind: Kind,
    spacing: Spacing,
    degrees: f64,
    /// In plotter units.
    anchor: Point,
}

impl FillType {
    /// Executes an instruction. Returns false if it is not about fills, or its parameters are invalid.
    pub fn set(&mut self, name: &[u8; 2], values: &[f64], coordinates: &Coordinates) -> bool {
        match (name, values) {
            (b"AC", []) => self.anchor = Point::ZERO,
            (b"AC", &[x, y]) => self.anchor = coordinates.to_plotter().apply(Point::new(x, y)),
            (b"FT", []) => *self = Self { anchor: self.anchor, ..Self::default() },
            (b"FT", &[kind @ (3.0 | 4.0), ref options @ ..]) => {
                self.kind = if kind == 3.0 { Kind::Hatched } else { Kind::CrossHatched };
                // An option that is left out keeps its value.
                self.spacing = match options.first() {
                    None => self.spacing,
                    Some(..=0.0) => Spacing::Default,
                    Some(spacing) if coordinates.is_scaled() => Spacing::UserUnits(*spacing),
                    Some(spacing) => Spacing::PlotterUnits(*spacing),
                };
                self.degrees = options.get(1).copied().unwrap_or(self.degrees);
            }
            (b"FT", &[21.0, pattern @ 1.0..=6.0, ..]) => self.kind = Kind::PclPattern(pattern as usize - 1),
            (b"FT", _) => self.kind = Kind::Solid,
            _ => return false,
        }
        true
    }

    /// Call this before scaling is turned off. The spacing then keeps its size on the paper.
    pub fn freeze_spacing(&mut self, coordinates: &Coordinates) {
        if let Spacing::UserUnits(_) = self.spacing {
            self.spacing = Spacing::PlotterUnits(self.spacing(coordinates));
        }
    }

    fn spacing(&self, coordinates: &Coordinates) -> f64 {
        match self.spacing {
            Spacing::Default => coordinates.span().length() / 100.0,
            Spacing::PlotterUnits(spacing) => spacing,
            Spacing::UserUnits(spacing) => spacing * coordinates.to_plotter().scale.x.abs(),
        }
    }

    /// The families of lines, in plotter units. There are none for a solid fill.
    pub fn hatchings(&self, coordinates: &Coordinates) -> Vec<Hatching> {
        // An angle runs from the +x axis towards the +y axis, and scaling can mirror them.
        let scale = coordinates.to_plotter().scale;
        let spacing = self.spacing(coordinates);
        let degrees = self.degrees * (scale.x * scale.y).signum();
        let (spacing, angles) = match self.kind {
            Kind::Solid => return Vec::new(),
            Kind::Hatched => (spacing, &[degrees][..]),
            Kind::CrossHatched => (spacing, &[degrees, degrees + 90.0][..]),
            Kind::PclPattern(index) => (PCL_SPACING, PCL_PATTERNS[index]),
        };
        // A plotter cannot draw lines closer together than one unit.
        angles.iter().map(|degrees| Hatching::new(*degrees, spacing.max(1.0), self.anchor)).collect()
    }
}
