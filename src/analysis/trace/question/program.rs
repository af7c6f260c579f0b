//! What the topics that run a file share.

use std::sync::Arc;

use crate::base::diagnostic::Error;
use crate::base::files::Files;
use crate::base::units::Seconds;
use crate::emulator::{Input, OmittedParts, Picture, Scene, SceneConfig};

/// Loads a file for a run as far as `time`.
pub fn load(file: &Input, options: &SceneConfig, files: &Files, time: Seconds) -> Result<Scene, Error> {
    file.scene(&SceneConfig { until: time, ..options.reading(files)? })
}

/// The picture at `time`. It adds the warnings about that picture, and about the options that the answer leaves out.
pub fn picture_at(
    scene: &Scene,
    time: Seconds,
    omitted: OmittedParts,
    warnings: &mut Vec<Error>,
) -> Result<Arc<Picture>, Error> {
    let picture = scene.pass_at(time).map_err(|error| scene.error(error))?.picture;
    warnings.extend(scene.warnings(&picture).into_iter().map(|warning| scene.error(warning)));
    warnings.extend(scene.unused_options(&picture.list, omitted).into_iter().map(Error::from));
    Ok(picture)
}
