//! The topics of `trace`.

use clap::Subcommand;

use super::outcome::Refusal;
use super::{areas, curves, display, flood, transform, visible};
use crate::analysis::trace::worked_answer::Trace;
use crate::base::diagnostic::Error;
use crate::base::files::Files;
use crate::emulator::{Input, SceneConfig};

#[derive(Subcommand)]
pub enum Question {
    Line(curves::Line),
    Circle(curves::Circle),
    Ellipse(curves::Ellipse),
    Curve(curves::Curve),
    Clip(areas::Clip),
    Fill(areas::Fill),
    Flood(flood::Flood),
    Transform(transform::Transform),
    Visible(Box<visible::Visible>),
    Display(Box<display::Display>),
}

impl Question {
    pub fn answer(&self, files: &Files, warnings: &mut Vec<Error>) -> Result<Trace, Refusal> {
        match self {
            Self::Line(line) => Ok(line.answer(warnings)?),
            Self::Circle(circle) => Ok(circle.answer(warnings)?),
            Self::Ellipse(ellipse) => Ok(ellipse.answer(warnings)?),
            Self::Curve(curve) => Ok(curve.answer()?),
            Self::Clip(clip) => Ok(clip.answer()?),
            Self::Fill(fill) => Ok(fill.answer()?),
            Self::Flood(flood) => flood.answer(files, warnings),
            Self::Transform(transform) => transform.answer(warnings),
            Self::Visible(visible) => Ok(visible.answer(files, warnings)?),
            Self::Display(display) => Ok(display.answer(files, warnings)?),
        }
    }

    /// The display file that the question runs, if it has one, and the options for that run.
    pub fn program(&mut self) -> Option<(&Input, &mut SceneConfig)> {
        match self {
            Self::Visible(visible) => Some((&visible.file, &mut visible.scene.0)),
            Self::Display(display) => Some((&display.file, &mut display.scene.0)),
            _ => None,
        }
    }

    /// Whether `--with-start` was given.
    pub fn lists_start(&self) -> bool {
        match self {
            Self::Line(line) => line.with_start,
            Self::Circle(circle) => circle.with_start,
            Self::Ellipse(ellipse) => ellipse.with_start,
            _ => false,
        }
    }
}
