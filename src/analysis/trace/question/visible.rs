//! `trace visible`.

use clap::Args;

use super::outcome::warn_unused;
use crate::analysis::trace::visible::{VisibilityAlgorithm, visible};
use crate::analysis::trace::worked_answer::Trace;
use crate::base::diagnostic::Error;
use crate::base::files::Files;
use crate::base::options::flags::{Flags, named};
use crate::base::options::values;
use crate::base::units::Seconds;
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
    /// Use the refresh at this time [default: the first refresh]
    #[arg(long, value_name = "T", value_parser = values::time, allow_hyphen_values = true)]
    at: Option<Seconds>,
    #[command(flatten)]
    pub scene: Flags<SceneConfig>,
}

impl Visible {
    pub fn answer(&self, files: &Files, warnings: &mut Vec<Error>) -> Result<Trace, Error> {
        let time = self.at.unwrap_or_default();
        let scene = self.file.scene(&SceneConfig { until: time, ..self.scene.reading(files)? })?;
        let picture = scene.pass_at(time).map_err(|error| scene.error(error))?.picture;
        warnings.extend(scene.warnings(&picture).into_iter().map(|warning| scene.error(warning)));
        let reason = "only the depths of the faces are shown";
        let omitted = OmittedParts { pixels: None, ..OmittedParts::vector_only(reason) };
        warnings.extend(scene.unused_options(&picture.list, omitted).into_iter().map(Error::from));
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
