//! `trace display`.

use clap::Args;

use crate::analysis::trace::display::display;
use crate::analysis::trace::worked_answer::Trace;
use crate::base::diagnostic::Error;
use crate::base::files::Files;
use crate::base::options::flags::Flags;
use crate::base::options::values;
use crate::base::units::Seconds;
use crate::emulator::{Input, OmittedParts, SceneConfig};

/// One refresh of the display processor, an instruction to a row
#[derive(Args)]
#[command(after_help = "\
A machine that has no words is replaced by `textbook`.

Examples:
  randscan trace display example:hello
  randscan trace display example:hello -o signals.png")]
pub struct Display {
    /// A display file or a file of words, example:NAME, or - for standard input
    pub file: Input,
    /// Use the refresh at this time [default: the first refresh]
    #[arg(long, value_name = "T", value_parser = values::time, allow_hyphen_values = true)]
    at: Option<Seconds>,
    #[command(flatten)]
    pub scene: Flags<SceneConfig>,
}

impl Display {
    pub fn answer(&self, files: &Files, warnings: &mut Vec<Error>) -> Result<Trace, Error> {
        let time = self.at.unwrap_or_default();
        let mut scene = self.file.scene(&SceneConfig { until: time, ..self.scene.reading(files)? })?;
        let change = scene.use_word_machine();
        let picture = scene.pass_at(time).map_err(|error| scene.error(error))?.picture;
        warnings.extend(scene.warnings(&picture).into_iter().map(|warning| scene.error(warning)));
        let omitted = OmittedParts::vector_only("only the display processor is traced");
        warnings.extend(scene.unused_options(&picture.list, omitted).into_iter().map(Error::from));
        let words = picture.to_words(&scene.setup);
        words
            .and_then(|words| display(&words, &scene.setup, change))
            .map_err(|error| scene.error(picture.locate(error)))
    }
}
