//! Commands that change how later ones draw: attributes, transforms, `PUSH` and `POP`.

use super::view::View;
use super::{Graphics, checked, checked_colour, matrices, refused};
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::geometry::{Point, Rect};
use crate::base::limits;
use crate::base::wording::grouped;
use crate::language::vocabulary::{Align, Command, Setting, Switch};
use crate::model::display_list::{Pen, StrokeFont};

/// What `PUSH` and `CALL` save.
#[derive(Clone, Debug)]
pub struct State {
    pub pen: Pen,
    pub view: View,
    pub blinks: bool,
    pub align: Align,
    pub font: StrokeFont,
    /// The brightness of faces, if it does not follow from the light.
    pub shade: Option<f64>,
}

impl State {
    pub fn new(view: View) -> Self {
        Self {
            pen: Pen::default(),
            view,
            blinks: false,
            align: Align::default(),
            font: StrokeFont::default(),
            shade: None,
        }
    }
}

impl Graphics {
    pub fn set(&mut self, setting: Setting) {
        let State { pen, view, blinks, align, font, .. } = &mut self.state;
        match setting {
            Setting::Colour(colour) => pen.colour = Some(colour),
            Setting::Style(style) => pen.style = style,
            Setting::Cap(cap) => pen.cap = cap,
            Setting::Fill(fill) => pen.fill = fill,
            Setting::Blink(switch) => *blinks = switch == Switch::On,
            Setting::Hidden(switch) => pen.removes_hidden_lines = switch == Switch::On,
            Setting::Display(displays) => pen.displays = displays,
            Setting::Align(chosen) => *align = chosen,
            Setting::Font(chosen) => *font = chosen,
            Setting::LineAlgorithm(algorithm) => pen.algorithms.line = Some(algorithm),
            Setting::CircleAlgorithm(algorithm) => pen.algorithms.circle = Some(algorithm),
            Setting::Antialias(method) => pen.algorithms.antialias = Some(method),
            Setting::Reflect(axis) => {
                view.transform(matrices::reflection(axis));
                if let Some(history) = &mut view.history {
                    history.record_reflection(axis);
                }
            }
            Setting::Unclip => pen.clip = None,
        }
        self.pen_changed = true;
    }

    /// An empty name ends the tagging.
    pub fn tag(&mut self, name: &str) {
        self.state.pen.tag = (!name.is_empty()).then(|| name.to_lowercase().into());
        self.pen_changed = true;
    }

    pub fn enter_subpicture(&mut self) {
        self.saved.push(self.state.clone());
        self.floors.push(self.saved.len());
    }

    pub fn leave_subpicture(&mut self) {
        self.saved.truncate(self.floors.pop().unwrap_or(0));
        self.restore();
    }

    fn restore(&mut self) {
        if let Some(state) = self.saved.pop() {
            self.state = state;
            self.pen_changed = true;
        }
    }

    pub(super) fn change_state(&mut self, command: Command, values: &[f64]) -> Result<()> {
        let State { pen, view, shade, .. } = &mut self.state;
        match (command, values) {
            (Command::Intensity, &[level @ 0.0..=limits::MAX_INTENSITY]) => pen.intensity = level,
            (Command::Intensity, &[level]) => {
                let hint = format!("an intensity is from 0 (blank) to {}, and 1 is normal", limits::MAX_INTENSITY);
                return Err(refused("INTENSITY", level).hint(hint));
            }
            (Command::Color, &[red, green, blue]) => pen.colour = Some(checked_colour([red, green, blue])?),
            (Command::Shade, &[level]) => {
                *shade = Some(checked("SHADE", level, (0.0..=1.0).contains(&level), "a shade is from 0 to 1")?);
            }
            (Command::Width, &[width]) if (0.0..=limits::MAX_SIDE.into()).contains(&width) => pen.width = width,
            (Command::Width, &[width]) => {
                let hint = format!("a width is from 0 to {} screen units", grouped(limits::MAX_SIDE.into()));
                return Err(refused("WIDTH", width).hint(hint));
            }
            (Command::Clip, &[x1, y1, x2, y2]) => {
                pen.clip = Some(Rect::spanning(Point::new(x1, y1), Point::new(x2, y2)))
            }
            (Command::Window, _) => view.set_window(frame_corners(command, values)?),
            (Command::Viewport, _) => view.set_viewport(frame_corners(command, values)?),
            (Command::Oblique, _) if let Some(matrix) = matrices::of_command(command, values) => view.project(matrix),
            _ if let Some(matrix) = matrices::of_command(command, values) => view.transform(matrix),
            (Command::Rotate, [_, _, _, _, ..]) => {
                return Err(Diagnostic::error("the axis of this ROTATE has no direction")
                    .hint("give a direction that is not 0 0 0, or two points that differ"));
            }
            (Command::Perspective, &[distance]) => {
                let hint = "give the eye's distance from the origin, which is more than 0";
                view.project(matrices::perspective(checked("PERSPECTIVE", distance, distance > 0.0, hint)?));
            }
            (Command::Push, _) if self.saved.len() >= limits::MAX_STACK => {
                return Err(Diagnostic::error(format!(
                    "more than {} PUSHes are waiting for their POP",
                    grouped(limits::MAX_STACK as u64)
                ))
                .hint("give each PUSH in the loop a POP"));
            }
            (Command::Push, _) => self.saved.push(self.state.clone()),
            (Command::Pop, _) if self.saved.len() == self.floors.last().copied().unwrap_or(0) => {
                return Err(Diagnostic::error("this POP has no PUSH")
                    .hint("write PUSH before it, in the same DEF if it is in one"));
            }
            (Command::Pop, _) => self.restore(),
            _ => return Err(Diagnostic::error(format!("{command} cannot take these arguments")).hint(command.usage())),
        }
        if let Some(history) = &mut self.state.view.history {
            history.record(command, values);
        }
        self.pen_changed = true;
        Ok(())
    }
}

fn frame_corners(command: Command, values: &[f64]) -> Result<[Point; 2]> {
    match *values {
        [x1, y1, x2, y2] if x1 != x2 && y1 != y2 => Ok([Point::new(x1, y1), Point::new(x2, y2)]),
        _ => Err(Diagnostic::error(format!("this {command} has no area"))
            .hint(format!("give two opposite corners, as in `{command} 0 0 100 100`"))),
    }
}
