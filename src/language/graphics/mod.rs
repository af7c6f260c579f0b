//! The graphics package: keeps the beam, the attributes and the view, and fills a display list.

mod calls;
mod drawing;
mod hidden_lines;
mod history;
mod imported;
mod matrices;
mod open_segment;
mod state;
mod transforms;
mod triangles;
mod view;

use glam::DVec4;

use self::hidden_lines::Segment;
use self::open_segment::Interrupted;
use self::state::State;
pub use self::transforms::Transforms;
use self::view::View;
use super::vocabulary::Command;
use crate::base::diagnostic::{Diagnostic, Result, Span};
use crate::base::geometry::Rect;
use crate::base::units::Size;
use crate::base::wording::refused_number;
use crate::model::display_list::{Colour, DisplayList, Pen, Shape};

#[derive(Clone, Debug)]
pub struct Graphics {
    screen: Size,
    /// Whether blinking things show in this refresh.
    blink_lit: bool,
    list: DisplayList,
    /// Homogeneous, on the screen.
    beam: DVec4,
    state: State,
    /// False when the list's last pen is known to be the one in force.
    pen_changed: bool,
    saved: Vec<State>,
    /// How many states had been saved when each running subpicture began, its own included.
    floors: Vec<usize>,
    /// The calls that have not returned, as indices of the list's calls.
    open_calls: Vec<usize>,
    /// What was drawn with `HIDDEN on`.
    segments: Vec<Segment>,
    /// The points that have been worked out beyond a command's own arguments, and not yet paid for in steps.
    points: u64,
    interrupted: Option<Interrupted>,
}

impl Graphics {
    pub fn new(screen: Size, blink_lit: bool, expected_items: usize) -> Self {
        Self {
            screen,
            blink_lit,
            list: DisplayList::with_capacity(expected_items),
            beam: DVec4::W,
            state: State::new(View::new(screen)),
            pen_changed: true,
            saved: Vec::new(),
            floors: Vec::new(),
            open_calls: Vec::new(),
            segments: Vec::new(),
            points: 0,
            interrupted: None,
        }
    }

    /// Carries out a command whose arguments are numbers, as many as it [`takes`](Command::takes).
    #[inline]
    pub fn command(&mut self, command: Command, values: &[f64], span: Span) -> Result<()> {
        self.draw(command, values, command.flat_points(values.len()).1, span).map_err(|error| error.at(span))
    }

    /// The same for a command whose points are all x y z.
    pub fn spatial_command(&mut self, command: Command, values: &[f64], span: Span) -> Result<()> {
        self.draw(command, values, 3, span).map_err(|error| error.at(span))
    }

    pub(super) fn take_points(&mut self) -> u64 {
        std::mem::take(&mut self.points)
    }

    pub fn finish(self) -> DisplayList {
        self.list
    }

    #[inline]
    fn add(&mut self, shape: Shape, span: Span) -> Result<()> {
        if !std::mem::take(&mut self.pen_changed) {
            return self.list.push_with_last_pen(shape, span);
        }
        self.list.push(shape, &self.pen_in_force(), span)
    }

    fn pen_in_force(&self) -> Pen {
        let State { pen, view, blinks, .. } = &self.state;
        let clip = [pen.clip, view.clip()].into_iter().flatten().reduce(Rect::intersection);
        if self.interrupted.is_some() {
            return Pen { clip, blinks: *blinks, ..pen.clone() };
        }
        let intensity = if *blinks && !self.blink_lit { 0.0 } else { pen.intensity };
        Pen { clip, intensity, ..pen.clone() }
    }
}

fn checked_colour([red, green, blue]: [f64; 3]) -> Result<Colour> {
    let hint = "red, green and blue are each from 0 to 1: divide by 255, or write `COLOR #ff8000`";
    let gun = |level| checked("a part of a COLOR", level, (0.0..=1.0).contains(&level), hint).map(|level| level as f32);
    Ok(Colour::linear([gun(red)?, gun(green)?, gun(blue)?]))
}

/// `value`, if `allowed`; otherwise an error that says what `what` should be.
fn checked(what: &str, value: f64, allowed: bool, hint: &str) -> Result<f64> {
    if allowed {
        return Ok(value);
    }
    Err(refused(what, value).hint(hint))
}

fn refused(what: &str, value: f64) -> Diagnostic {
    Diagnostic::error(format!("{what} cannot be {}", refused_number(value)))
}
