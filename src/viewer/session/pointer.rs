//! The pointer: clicks, zoom, pan, and the light pen.

use super::{HostCommand, Session};
use crate::base::geometry::Point;
use crate::emulator::Action;
use crate::tube::Viewpoint;
use crate::viewer::control::Control;
use crate::viewer::output::EngineOutput;
use crate::viewer::request::{Capture, EngineInput};
use crate::viewer::toolbar::Button;

const MAX_ZOOM: f64 = 100.0;
const ZOOM_PER_NOTCH: f64 = 1.25;
/// A press is a click if the pointer moves less than this, in pixels at a scale of 1.
const CLICK_RADIUS: f64 = 4.0;

#[derive(Clone, Copy, PartialEq)]
pub enum Press {
    Click,
    /// At this place on a pane. It becomes a drag if the pointer moves away.
    Select(Point),
    Drag,
    Pen,
}

impl Session {
    pub fn hovered_button(&self) -> Option<&'static Button> {
        if self.press == Some(Press::Drag) {
            return None;
        }
        let pointer = self.pointer?;
        self.layout.toolbar.buttons.iter().find(|(_, area)| area.to_rect().contains(pointer)).map(|(button, _)| *button)
    }

    pub(super) fn pointer_moved(&mut self, at: Option<Point>) {
        self.pending_click = None;
        let mut before = std::mem::replace(&mut self.pointer, at);
        if let Some(Press::Select(start)) = self.press
            && at.is_none_or(|at| at.distance(start) > CLICK_RADIUS * self.layout.scale)
        {
            self.press = Some(Press::Drag);
            before = Some(start);
        }
        if let Some(menu) = &mut self.menu {
            menu.set_cursor(at.and_then(|at| menu.entry_at(at)));
        } else if self.press == Some(Press::Drag)
            && let Some((before, now)) = before.zip(at)
        {
            let Viewpoint { zoom, centre } = self.settings.view.camera.viewpoint;
            self.set_viewpoint(zoom, centre + (before - now) / self.layout.pane.to_vector() / zoom);
        } else if self.reads_pen()
            && let Some(pick) = self.pick()
        {
            self.send_to_program(Action::Pen { at: Some(pick.at), down: None });
        }
    }

    pub(super) fn button_down(&mut self, is_primary: bool, output: &EngineOutput) -> Option<HostCommand> {
        if let Some((pick, pointer)) = self.pick().zip(self.pointer) {
            let is_pen = is_primary && self.reads_pen();
            self.press = Some(if is_pen { Press::Pen } else { Press::Select(pointer) });
            if is_pen {
                self.send_to_program(Action::Pen { at: Some(pick.at), down: Some(true) });
            }
            return None;
        }
        self.press.get_or_insert(Press::Click);
        match self.hovered_button() {
            _ if !is_primary => None,
            Some(button) => {
                self.menu.take_if(|open| button.control != Control::ToggleMenu(open.menu));
                self.apply(button.control.clone())
            }
            None if self.menu.is_none() && !self.shows_help && self.is_over_listing() => {
                self.click_line(output);
                None
            }
            None if self.menu.is_none() && !self.shows_help && self.is_over_inside() => {
                self.click_memory(output);
                None
            }
            None => self.click_with_menu_open(),
        }
    }

    pub(super) fn button_up(&mut self, output: &EngineOutput) {
        let is_click = matches!(self.press, Some(Press::Select(_))) && !self.shows_help;
        if is_click
            && self.inside.is_some()
            && let Some(pick) = self.pick()
        {
            self.send_inside(EngineInput::SelectStroke(pick));
        } else if is_click && self.selects_strokes {
            self.pending_click = self.pick().map(|pick| pick.at);
            self.finish_click(output);
        }
        self.release_button();
    }

    pub(super) fn release_button(&mut self) {
        if self.press.take() == Some(Press::Pen) {
            self.send_to_program(Action::Pen { at: None, down: Some(false) });
        }
    }

    /// Zooms around the pointer.
    pub(super) fn wheel(&mut self, notches: f64) {
        let Viewpoint { zoom, centre } = self.settings.view.camera.viewpoint;
        let within = self.pointer.and_then(|pointer| self.layout.pane_at(pointer));
        let offset = within.map_or(Point::ZERO, |(_, within)| (within + 0.5) / self.layout.pane.to_vector() - 0.5);
        let new_zoom = (zoom * libm::pow(ZOOM_PER_NOTCH, notches)).clamp(1.0, MAX_ZOOM);
        self.set_viewpoint(new_zoom, centre + offset / zoom - offset / new_zoom);
    }

    /// The view stays inside the screen.
    pub(super) fn set_viewpoint(&mut self, zoom: f64, centre: Point) {
        let zoom = zoom.clamp(1.0, MAX_ZOOM);
        let edge = Point::splat(0.5 / zoom);
        self.settings.view.camera.viewpoint = Viewpoint { zoom, centre: centre.clamp(edge, 1.0 - edge) };
    }

    pub fn reads_pen(&self) -> bool {
        self.capture != Capture::ReadByProgram
            || self.current_scene().program().is_some_and(|program| program.reads_pen)
            || self.current_scene().words().is_some_and(|words| words.may_read_light_pen())
    }
}
