//! `trace display`.

use clap::Args;

use super::program::{load, picture_at};
use crate::analysis::trace::display::display;
use crate::analysis::trace::worked_answer::Trace;
use crate::base::diagnostic::Error;
use crate::base::files::Files;
use crate::base::options::flags::Flags;
use crate::base::options::refresh::ChosenRefresh;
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
    #[command(flatten)]
    at: ChosenRefresh,
    #[command(flatten)]
    pub scene: Flags<SceneConfig>,
}

impl Display {
    pub fn answer(&self, files: &Files, warnings: &mut Vec<Error>) -> Result<Trace, Error> {
        let mut scene = load(&self.file, &self.scene, files, self.at.time())?;
        let change = scene.use_word_machine();
        let omitted = OmittedParts::vector_only("only the display processor is traced");
        let picture = picture_at(&scene, self.at.time(), omitted, warnings)?;
        let words = picture.to_words(&scene.setup);
        words
            .and_then(|words| display(&words, &scene.setup, change))
            .map_err(|error| scene.error(picture.locate(error)))
    }
}
