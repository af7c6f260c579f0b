//! `trace transform`.

use std::sync::Arc;

use clap::ArgAction::Set;
use clap::Args;
use glam::DVec3;

use super::outcome::Refusal;
use super::points::{TypedPoint, lettered, names, points};
use crate::analysis::trace::exact::approximate;
use crate::analysis::trace::transform::transform;
use crate::analysis::trace::worked_answer::Trace;
use crate::base::diagnostic::{Error, Source};
use crate::language::{CompileOptions, Interpreter, compile};
use crate::model::setup::{RasterConfig, Setup};

/// Transforms as homogeneous matrices, with their product and their effect on points
#[derive(Args)]
#[command(allow_negative_numbers = true)]
#[command(after_help = "\
Examples:
  randscan trace transform \"TRANSLATE 2 3; ROTATE 90\" 1 0 4 0 1 2
  randscan trace transform \"WINDOW 20 40 80 80; VIEWPORT 30 40 60 60\" 30 80
  randscan trace transform \"PERSPECTIVE 10; ROTATEY 30\" \"(1, 2, 3)\"")]
pub struct Transform {
    /// Commands of a display file, separated by semicolons; the last one applies first
    commands: String,
    /// The points: x y for each, or x y z if a command is in 3D; brackets, as in "(1, 2, 3)", also tell which
    #[arg(num_args = 1.., action = Set, value_name = "X Y")]
    points: Vec<String>,
}

impl Transform {
    pub fn answer(&self, warnings: &mut Vec<Error>) -> Result<Trace, Refusal> {
        let source = Arc::new(Source::with_text("<commands>", self.commands.clone()));
        let program = compile(&source, &CompileOptions::default())?;
        warnings.extend(program.warnings.iter().map(|warning| Error::new(&source, warning.clone())));
        let screen = Setup::new(program.overrides, RasterConfig::default()).screen;
        let transforms =
            Interpreter::new(Arc::new(program)).transforms(screen).map_err(|error| Error::new(&source, error))?;
        let is_3d = transforms.steps.iter().any(|step| step.is_3d);
        let points = points(&self.points, if is_3d { 3 } else { 2 })?;
        let has_z = points.iter().any(|point| point.numbers.len() == 3);
        let position =
            |point: &TypedPoint| DVec3::from([0, 1, 2].map(|axis| point.numbers.get(axis).map_or(0.0, approximate)));
        let names = names(&points, |index| lettered(index, points.len()));
        let named: Vec<(DVec3, String)> = points.iter().map(position).zip(names).collect();
        Ok(transform(&self.commands, &transforms, &named, is_3d || has_z)?)
    }
}
