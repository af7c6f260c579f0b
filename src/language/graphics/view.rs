//! From a program's coordinates to the screen: modelling transforms, projection, window to viewport.
//!
//! Positions stay homogeneous until they are drawn, so that relative moves and near clipping are
//! right in perspective and no matrix is ever inverted.

use glam::{DMat4, DVec3, DVec4, Vec4Swizzles};

use super::matrices::scaling;
use crate::base::geometry::{Conic, Mapping, Point, Rect, Vector, clipping};
use crate::base::units::Size;
use crate::model::display_list::NEAR;

#[derive(Clone, Debug)]
pub struct View {
    /// Modelling transforms and projections.
    model: DMat4,
    /// The same without projections, for shading.
    solid: DMat4,
    window: [Point; 2],
    viewport: [Point; 2],
    /// Whether `WINDOW` or `VIEWPORT` has been given.
    framed: bool,
    /// Everything together.
    whole: DMat4,
    /// Kept only for `trace transform`.
    pub(super) history: Option<super::history::History>,
}

impl View {
    pub fn new(screen: Size) -> Self {
        let corners = [Point::ZERO, (screen.to_vector() - 1.0).max(Vector::ONE)];
        let identity = DMat4::IDENTITY;
        Self {
            model: identity,
            solid: identity,
            window: corners,
            viewport: corners,
            framed: false,
            whole: identity,
            history: None,
        }
    }

    /// Applies `transform` before everything already in force.
    pub fn transform(&mut self, transform: DMat4) {
        self.model *= transform;
        self.solid *= transform;
        self.whole *= transform;
    }

    /// The same for a projection, which changes how a solid is seen but not how it is lit.
    pub fn project(&mut self, projection: DMat4) {
        self.model *= projection;
        self.whole *= projection;
    }

    pub fn set_window(&mut self, corners: [Point; 2]) {
        self.window = corners;
        self.frame();
    }

    pub fn set_viewport(&mut self, corners: [Point; 2]) {
        self.viewport = corners;
        self.frame();
    }

    fn frame(&mut self) {
        let Mapping { scale, shift } = Mapping::between(self.window, self.viewport);
        self.whole = DMat4::from_translation(shift.extend(0.0)) * scaling(scale.extend(1.0)) * self.model;
        self.framed = true;
    }

    /// The corners of each, once either has been given.
    pub(super) fn window_and_viewport(&self) -> Option<[[Point; 2]; 2]> {
        self.framed.then_some([self.window, self.viewport])
    }

    pub(super) fn matrix(&self) -> DMat4 {
        self.whole
    }

    /// The viewport, once there is one to clip to.
    pub fn clip(&self) -> Option<Rect> {
        self.framed.then(|| Rect::spanning(self.viewport[0], self.viewport[1]))
    }

    /// Screen units to a window unit, along each axis.
    pub fn window_scale(&self) -> Vector {
        Mapping::between(self.window, self.viewport).scale
    }

    #[inline]
    pub fn place(&self, point: DVec3) -> DVec4 {
        self.whole * point.extend(1.0)
    }

    pub fn offset(&self, vector: DVec3) -> DVec4 {
        self.whole * vector.extend(0.0)
    }

    /// Like [`offset`](Self::offset), but with the window's flips and stretches undone, so that
    /// text reads properly where y points down or the axes have different units.
    pub fn lettering_offset(&self, vector: Vector) -> DVec4 {
        let scale = self.window_scale();
        let mut modelled = self.model * (vector * scale.signum()).extend(0.0).extend(0.0);
        modelled.x *= (scale.y / scale.x).abs();
        let shift = Mapping::between(self.window, self.viewport).shift;
        (modelled.xy() * scale + shift * modelled.w).extend(modelled.z).extend(modelled.w)
    }

    /// How brightly a flat face is lit, from over the viewer's left shoulder, whichever side shows.
    pub fn shade(&self, corners: &[DVec3]) -> f64 {
        const AMBIENT: f64 = 0.06;
        let placed: Vec<DVec3> = corners.iter().map(|corner| (self.solid * corner.extend(1.0)).xyz()).collect();
        let normal = crate::base::geometry::newell_normal(&placed).normalize_or_zero();
        let facing = if normal.z < 0.0 { -normal } else { normal };
        let light = DVec3::new(-0.36, 0.48, 0.8);
        AMBIENT + (1.0 - AMBIENT) * facing.dot(light).max(0.0)
    }
}

/// A position that is not a number counts as in front, so that it is reported and not dropped.
#[inline]
pub fn is_in_front(position: DVec4) -> bool {
    position.w >= NEAR || position.w.is_nan()
}

#[inline]
pub fn project(position: DVec4) -> Point {
    if position.w == 1.0 {
        return position.xy();
    }
    // Without this, the division would be done in every case.
    std::hint::cold_path();
    position.xy() / position.w
}

/// The place on the screen, with the nearness to the eye as its z.
pub fn project_with_nearness(position: DVec4) -> DVec3 {
    project(position).extend(position.z / position.w)
}

/// The part of a line that is in front of the eye.
#[inline]
pub fn visible_segment(from: DVec4, to: DVec4) -> Option<[DVec4; 2]> {
    let crossing = || from + (to - from) * ((from.w - NEAR) / (from.w - to.w));
    match (is_in_front(from), is_in_front(to)) {
        (true, true) => Some([from, to]),
        (true, false) => Some([from, crossing()]),
        (false, true) => Some([crossing(), to]),
        (false, false) => None,
    }
}

pub fn visible_polygon(corners: &[DVec4]) -> Vec<DVec4> {
    clipping::sutherland_hodgman(corners, |corner| if corner.w.is_nan() { 0.0 } else { corner.w - NEAR })
}

/// The picture of `centre + u cos θ + v sin θ`, where that is again a conic of known extent.
pub fn project_conic([centre, u, v]: [DVec4; 3], start: f64, sweep: f64) -> Option<Conic> {
    let depth_range = Vector::new(u.w, v.w).length();
    if centre.w - depth_range < NEAR {
        return None;
    }
    if depth_range == 0.0 {
        return Some(Conic { centre: project(centre), u: u.xy() / centre.w, v: v.xy() / centre.w, start, sweep });
    }
    if sweep < 360.0 {
        return None;
    }
    // The dual conic is uuᵀ + vvᵀ − ccᵀ. Its last column is the centre, and the rest, by Cholesky's
    // factoring, gives two conjugate radii.
    let dual = |i: usize, j: usize| u[i] * u[j] + v[i] * v[j] - centre[i] * centre[j];
    let middle = Point::new(dual(0, 3), dual(1, 3)) / dual(3, 3);
    let shape = |i: usize, j: usize| middle[i] * middle[j] - dual(i, j) / dual(3, 3);
    let across = shape(0, 0).max(0.0).sqrt();
    let lean = if across > 0.0 { shape(0, 1) / across } else { 0.0 };
    let rise = (shape(1, 1) - lean * lean).max(0.0).sqrt();
    Some(Conic { centre: middle, u: Vector::new(across, lean), v: Vector::new(0.0, rise), start: 0.0, sweep })
}
