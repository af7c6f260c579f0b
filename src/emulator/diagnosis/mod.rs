//! What may be wrong with a scene that compiles.

mod unused_options;
mod warnings;

pub use self::unused_options::{OmittedParts, no_effect};
use super::scene::Scene;
use super::timeline::Picture;
use crate::base::diagnostic::{Diagnostic, Error};
use crate::base::units::Seconds;

impl Scene {
    /// Runs the first refresh, and gives its error or else the warnings.
    pub fn diagnose(&self) -> Error {
        match self.pass_at(Seconds::ZERO) {
            Ok(pass) => self.diagnose_picture(&pass.picture),
            Err(error) => self.error(error),
        }
    }

    /// The warnings about one picture, and the traps in its program. The later pictures of a film are compiled too, so it may be their error.
    pub fn diagnose_picture(&self, picture: &Picture) -> Error {
        let mut diagnostics = self.warnings(picture);
        diagnostics.extend(self.program().into_iter().flat_map(|program| program.traps.clone()));
        match self.first_later_warning() {
            Ok(later) => {
                diagnostics.extend(later.filter(|later| diagnostics.iter().all(|other| other.message != later.message)))
            }
            Err(error) => return error,
        }
        Error { diagnostics, source: self.source.clone() }
    }

    fn first_later_warning(&self) -> Result<Option<Diagnostic>, Error> {
        let mut rest = self.cue.film.clone();
        let mut warning = None;
        while let Some(Scene { cue, provenance, source, .. }) = rest.map_or(Ok(None), |film| film.next())? {
            warning = warning.or_else(|| provenance.warnings.first().map(|first| first.clone().in_picture(&source)));
            rest = cue.film;
        }
        Ok(warning)
    }
}
