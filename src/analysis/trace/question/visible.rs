//! `trace visible`.

use clap::Args;

use super::outcome::warn_unused;
use super::program::{load, picture_at};
use crate::analysis::trace::visible::{VisibilityAlgorithm, visible};
use crate::analysis::trace::worked_answer::Trace;
use crate::base::diagnostic::Error;
use crate::base::files::Files;
use crate::base::options::flags::{Flags, named};
use crate::base::options::refresh::ChosenRefresh;
use crate::emulator::{Input, OmittedParts, SceneConfig};

/// The hidden surfaces in one row of a file's FACEs, by depth buffer or by scan line
#[derive(Args)]
#[command(after_help = "\
Examples:
  randscan trace visible example:solid --row 100
  randscan trace visible example:solid --row 8 --raster 16x16 --algorithm scan-line -o row.png")]
pub struct Visible {
    /// A display file that draws with FACE, example:NAME, or - for standard input
    pub file: Input,
    /// The row of the frame buffer; 0 is the bottom row
    #[arg(long, value_name = "Y", allow_hyphen_values = true)]
    row: i64,
    /// The algorithm
    #[arg(long, value_name = "NAME", default_value_t, value_parser = named::<VisibilityAlgorithm>())]
    algorithm: VisibilityAlgorithm,
    #[command(flatten)]
    at: ChosenRefresh,
    #[command(flatten)]
    pub scene: Flags<SceneConfig>,
}

impl Visible {
    pub fn answer(&self, files: &Files, warnings: &mut Vec<Error>) -> Result<Trace, Error> {
        let scene = load(&self.file, &self.scene, files, self.at.time())?;
        let reason = "only the depths of the faces are shown";
        let omitted = OmittedParts { pixels: None, ..OmittedParts::vector_only(reason) };
        let picture = picture_at(&scene, self.at.time(), omitted, warnings)?;
        let scan = &self.scene.scan;
        let options = [
            ("line", scan.defaults.line.is_some()),
            ("circle", scan.defaults.circle.is_some()),
            ("antialias", scan.defaults.antialias.is_some()),
            ("depth", scan.depth.is_some()),
        ];
        warn_unused(warnings, &options, reason);
        visible(&picture.list, &scene.setup, &scene.of(&picture).source, self.row, self.algorithm)
            .map_err(|error| scene.error(error))
    }
}
