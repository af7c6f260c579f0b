use crate::geometry::{Point, Rect};
use crate::raster::{Region, Step};
use crate::wording::decimal;

/// What there is to see of a trace, in the coordinates of its pixels.
#[derive(Default)]
pub struct Sketch {
    /// Where two overlap, the later shows.
    pub pixels: Vec<Run>,
    /// The true shape, as joined points.
    pub shape: Vec<Point>,
    /// What has been cut away from it.
    pub offcuts: Vec<[Point; 2]>,
    pub window: Option<Rect>,
    /// Points of interest, with their names.
    pub points: Vec<(Point, String)>,
}

/// A pixel, or several in a row.
pub struct Run {
    pub region: Region,
    pub role: Role,
    /// The decision value that chose it.
    pub label: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Start,
    Chosen,
    Mirrored,
}

impl Run {
    pub fn of(step: Step, role: Role) -> Self {
        let label = step.decision().filter(|_| role != Role::Mirrored).map(|p| decimal(p, 2));
        Self { region: Region::spanning(step.pixel, step.pixel), role, label }
    }

    pub fn of_steps(steps: &[Step]) -> impl Iterator<Item = Self> {
        steps.iter().enumerate().map(|(k, step)| Self::of(*step, if k == 0 { Role::Start } else { Role::Chosen }))
    }
}

impl Sketch {
    /// The pixels under all of it.
    pub fn region(&self) -> Region {
        let points = self.shape.iter().chain(self.offcuts.iter().flatten()).copied();
        let bounds = Rect::around(points).union(self.window.unwrap_or(Rect::EMPTY));
        Region::under(self.pixels.iter().fold(bounds, |bounds, run| bounds.union(run.region.to_rect())))
    }
}
