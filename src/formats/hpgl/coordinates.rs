//! Maps user units to plotter units, and plotter units to the paper: `PS`, `IP`, `IR`, `SC`, `IW` and `RO`.

use super::DEFAULT_PLOT_AREA;
use crate::base::geometry::{Mapping, Point, Rect, Vector, direction};
use crate::model::display_list::Shape;

/// Where a desktop plotter puts P2 on A3 paper.
const A3_PLOT_AREA: Vector = Vector::new(15_200.0, 10_000.0);
/// In HP-GL, `PS` takes a paper code up to this value. In HP-GL/2, it takes a size.
const MAX_PAPER_CODE: f64 = 127.0;

#[derive(Clone, Copy, Debug)]
enum Scaling {
    Off,
    /// These two user points map to P1 and P2.
    Anisotropic([Point; 2]),
    /// The same, with equal units on both axes. The fractions say how much unused space is left and below.
    Isotropic([Point; 2], Vector),
    /// The user point that maps to P1, and the number of plotter units in a user unit.
    PointFactor(Point, Vector),
}

#[derive(Clone, Copy, Debug)]
enum Window {
    Off,
    /// In plotter units.
    Fixed(Rect),
    /// In user units, so it follows P1 and P2.
    Scaled(Rect),
}

/// The area that the device can draw in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PlotArea {
    /// The file does not give the size of the page.
    Assumed(Vector),
    PlotSize(Vector),
    PictureFrame(Vector),
}

impl PlotArea {
    pub const DEFAULT: Self = Self::Assumed(DEFAULT_PLOT_AREA);

    pub fn size(self) -> Vector {
        let (Self::Assumed(size) | Self::PlotSize(size) | Self::PictureFrame(size)) = self;
        size
    }
}

#[derive(Clone, Debug)]
pub struct Coordinates {
    pub area: PlotArea,
    /// Whether the file has used anything that only HP-GL/2 has.
    pub is_hpgl2: bool,
    /// P1 and P2.
    corners: [Point; 2],
    scaling: Scaling,
    window: Window,
    /// Where the x axis points on the paper.
    x_axis: Vector,
}

impl Coordinates {
    pub fn new(area: PlotArea, is_hpgl2: bool) -> Self {
        let corners = [Point::ZERO, area.size()];
        Self { area, is_hpgl2, corners, scaling: Scaling::Off, window: Window::Off, x_axis: Vector::X }
    }

    /// A new area resets P1, P2 and the window.
    pub fn set_area(&mut self, area: PlotArea) {
        self.area = area;
        self.window = Window::Off;
        self.corners = [Point::ZERO, self.rotated_size()];
    }

    /// Executes an instruction. Returns false if it is not about coordinates, or its parameters are invalid.
    pub fn set(&mut self, name: &[u8; 2], values: &[f64]) -> bool {
        let point = |index: usize| Point::new(values[index], values[index + 1]);
        let unit = if name == b"IR" { self.rotated_size() / 100.0 } else { Vector::ONE };
        if name == b"SC" {
            self.window = self.window().map_or(Window::Off, Window::Fixed);
        }
        match (name, values) {
            (b"DF", _) => (self.scaling, self.window) = (Scaling::Off, Window::Off),
            (b"PS", []) => {}
            (b"PS", [0.0..4.0]) => self.set_area(PlotArea::Assumed(A3_PLOT_AREA)),
            (b"PS", [..=MAX_PAPER_CODE]) if self.area == PlotArea::DEFAULT => {}
            (b"PS", [..=MAX_PAPER_CODE]) => self.set_area(PlotArea::DEFAULT),
            (b"PS", &[length, ref width @ ..]) => {
                self.is_hpgl2 = true;
                // The x axis follows the longer side. With no width, the page is as wide as the unknown paper.
                self.set_area(match *width {
                    [width] if length.min(width) > 0.0 => {
                        PlotArea::PlotSize(Vector::new(length.max(width), length.min(width)))
                    }
                    _ if length > MAX_PAPER_CODE => PlotArea::Assumed(DEFAULT_PLOT_AREA * length / DEFAULT_PLOT_AREA.x),
                    _ => self.area,
                });
            }
            (b"IP" | b"IR", []) => self.corners = [Point::ZERO, self.rotated_size()],
            (b"IP" | b"IR", [_, _]) => self.corners = [point(0) * unit, point(0) * unit + self.span()],
            (b"IP" | b"IR", [_, _, _, _]) => self.corners = [point(0) * unit, point(2) * unit],
            (b"SC", []) => self.scaling = Scaling::Off,
            (b"SC", &[x, across, y, up, 2.0]) if across != 0.0 && up != 0.0 => {
                self.scaling = Scaling::PointFactor(Point::new(x, y), Vector::new(across, up));
            }
            (b"SC", &[left, right, bottom, top, ref kind @ ..]) if left != right && bottom != top => {
                let user = [Point::new(left, bottom), Point::new(right, top)];
                self.scaling = match kind {
                    [1.0, _, _] => Scaling::Isotropic(user, point(5) / 100.0),
                    [1.0] => Scaling::Isotropic(user, Vector::splat(0.5)),
                    _ => Scaling::Anisotropic(user),
                };
            }
            (b"IW", []) => self.window = Window::Off,
            (b"IW", [_, _, _, _]) => {
                let window = Rect::spanning(point(0), point(2));
                self.window =
                    if self.is_in_user_units(window) { Window::Scaled(window) } else { Window::Fixed(window) };
            }
            (b"RO", []) => self.x_axis = Vector::X,
            (b"RO", &[degrees]) if degrees % 90.0 == 0.0 => self.x_axis = direction(degrees),
            _ => return false,
        }
        true
    }

    /// In HP-GL/2, `IW` takes user units. Early plotters such as the 7475A take plotter units, but later ones
    /// do not. So an HP-GL window is in plotter units only if that makes it match P1 and P2 better.
    fn is_in_user_units(&self, window: Rect) -> bool {
        let frame = Rect::spanning(self.corners[0], self.corners[1]);
        let scaled = self.to_plotter().apply_to_rect(window);
        let area = |rect: Rect| rect.size().max(Vector::ZERO).element_product();
        let similarity = |rect: Rect| area(rect.intersection(frame)) / area(rect.union(frame));
        let is_on_frame = frame.grown(frame.size().max_element() / 10.0).intersection(scaled) == scaled;
        self.is_scaled() && (self.is_hpgl2 || is_on_frame || similarity(scaled) >= similarity(window))
    }

    /// In plotter units.
    fn window(&self) -> Option<Rect> {
        match self.window {
            Window::Off => None,
            Window::Fixed(window) => Some(window),
            Window::Scaled(window) => {
                Some(self.to_plotter().apply_to_rect(window)).filter(|window| window.size().is_finite())
            }
        }
    }

    /// From P1 to P2.
    pub fn span(&self) -> Vector {
        self.corners[1] - self.corners[0]
    }

    pub fn is_scaled(&self) -> bool {
        !matches!(self.scaling, Scaling::Off)
    }

    /// Maps user units to plotter units.
    pub fn to_plotter(&self) -> Mapping {
        let anchored = |user: Point, scale: Vector, on: Point| Mapping { scale, shift: on - user * scale };
        match self.scaling {
            Scaling::Off => Mapping::IDENTITY,
            Scaling::Anisotropic(user) => Mapping::between(user, self.corners),
            Scaling::Isotropic(user, fractions) => {
                let stretched = Mapping::between(user, self.corners).scale;
                let scale = stretched.signum() * stretched.abs().min_element();
                let spare = self.span() - (user[1] - user[0]) * scale;
                anchored(user[0], scale, self.corners[0] + spare * fractions)
            }
            Scaling::PointFactor(user, scale) => anchored(user, scale, self.corners[0]),
        }
    }

    /// The size of the area along the rotated axes.
    fn rotated_size(&self) -> Vector {
        self.x_axis.rotate(self.area.size()).abs()
    }

    /// The corner of the paper that `RO` has moved the origin to.
    pub fn rotated_origin(&self) -> Option<Point> {
        (self.x_axis != Vector::X).then(|| (-self.x_axis.rotate(self.rotated_size())).max(Point::ZERO))
    }

    pub fn to_paper(&self, point: Point) -> Point {
        self.x_axis.rotate(point) + self.rotated_origin().unwrap_or_default()
    }

    pub fn to_rotated(&self, on_paper: Point) -> Point {
        (self.x_axis * Vector::new(1.0, -1.0)).rotate(on_paper - self.rotated_origin().unwrap_or_default())
    }

    /// Applies the rotation of `RO` to a shape in plotter units.
    pub fn on_paper(&self, shape: Shape) -> Shape {
        let to_paper = |point| self.to_paper(point);
        match shape {
            _ if self.x_axis == Vector::X => shape,
            Shape::Curve(curve) => Shape::Curve(Box::new(curve.mapped(to_paper, |vector| self.x_axis.rotate(vector)))),
            _ => shape.mapped_by(to_paper, Vector::ONE),
        }
    }

    /// The clip window on the paper.
    pub fn clip(&self) -> Option<Rect> {
        self.window().map(|window| Rect::spanning(self.to_paper(window.min), self.to_paper(window.max)))
    }
}
