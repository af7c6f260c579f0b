//! Renders a file's pictures, and compares each with its snapshot.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Instant;

use rayon::prelude::*;

use super::comment::{SnapshotRequest, is_excluded, near_miss};
use super::row::{Pictures, Row, Status};
use crate::base::diagnostic::{Diagnostic, Error, Source, decode_text};
use crate::base::files::{portable_path, read_file};
use crate::cli::Failure;
use crate::cli::options::SceneOptions;
use crate::cli::output::{Output, unwritable};
use crate::cli::unused_options::OmittedParts;
use crate::emulator::{Picture, Scene, SceneConfig};
use crate::language::{FileAccess, Origin};
use crate::model::image::Image;
use crate::render::snapshot::folder::{StoredSnapshot, TestFile, diff_path};
use crate::render::snapshot::{Blame, Mismatch, Tolerance};
use crate::render::{Renderer, View};

pub struct TestSettings {
    pub root: Option<PathBuf>,
    pub update: bool,
    pub tolerance: Tolerance,
    /// Whether a failure keeps its pictures, for the HTML report.
    pub keeps_pictures: bool,
}

pub struct TestCase {
    pub request: SnapshotRequest,
    pub row: Row,
    /// `None` after an error.
    drawn: Option<(Scene, Arc<Picture>)>,
    near_miss: Option<Error>,
}

impl TestCase {
    /// Fails if the file cannot be read, or if its snapshot comments are invalid.
    pub fn for_file(test_file: &TestFile, test_settings: &TestSettings) -> Result<Vec<Self>, Error> {
        let (name, bytes) = (portable_path(&test_file.0), read_file(&test_file.0)?);
        // A film's own source is only its first picture, and a comment may stand anywhere.
        let whole = Arc::new(Source::with_text(&name, decode_text(&bytes)));
        // Such a file may be a part of another, which cannot run alone.
        if is_excluded(&whole) {
            return Ok(Vec::new());
        }
        let files = FileAccess { origin: Origin::File(test_file.0.clone()), root: test_settings.root.clone() };
        // What files print in parallel would come in no fixed order.
        let read =
            |config| Scene::read(&name, bytes.clone(), &SceneConfig { files: files.clone(), print: None, ..config });
        let default_scene = read(SceneConfig::default())?;
        let commented = if default_scene.is_sequence() { whole } else { default_scene.source.clone() };
        let near_miss = near_miss(&commented).map(|warning| Error::new(&commented, warning));
        let cases = SnapshotRequest::for_file(test_file, &commented)?.into_par_iter().map(|request| {
            let start = Instant::now();
            let scene = match &request.options.scene {
                options if *options == SceneOptions::default() => Ok(default_scene.clone()),
                options => options.config().and_then(read),
            };
            let result = scene.and_then(|scene| {
                let (row, picture) = run_case(&name, &request, &scene, test_settings)?;
                Ok((row, Some((scene, picture))))
            });
            let (row, drawn) = result.unwrap_or_else(|error| (Row::for_error(name.clone(), error), None));
            let snapshot = Some((portable_path(&request.path), request.view()));
            Self { request, row: Row { snapshot, time: start.elapsed(), ..row }, drawn, near_miss: near_miss.clone() }
        });
        Ok(cases.collect())
    }

    pub fn warnings(&self) -> Vec<Error> {
        let of_file = self.drawn.iter().flat_map(|(scene, picture)| {
            scene.warnings(picture).into_iter().map(|warning| Error::new(&scene.source, warning))
        });
        self.near_miss.iter().cloned().chain(of_file).collect()
    }

    /// Warns about options in the snapshot comment that have no effect.
    pub fn warn_unused(&self) {
        let (Some((scene, picture)), options, view) = (&self.drawn, &self.request.options, self.request.view()) else {
            return;
        };
        let omitted = OmittedParts::in_picture(view, options.picture.at.is_none());
        options.scene.warn_unused(scene, &picture.list, omitted);
        options.picture.warn_unused(scene, view, omitted, false);
    }
}

fn run_case(
    name: &str,
    request: &SnapshotRequest,
    scene: &Scene,
    &TestSettings { update, tolerance, keeps_pictures, .. }: &TestSettings,
) -> Result<(Row, Arc<Picture>), Error> {
    let (path, view, settings) = (&request.path, request.view(), request.options.picture.settings());
    let diff = diff_path(path);
    remove_if_present(&diff);
    let error = |error: Diagnostic| match request.comment {
        Some(_) => scene.error(error.note("for the snapshot", request.comment)),
        None => scene.error(error),
    };
    let renderer = Renderer::new(scene, view, settings).map_err(error)?;
    let pane = renderer.pane();
    let (actual, pass) = renderer.picture(request.options.picture.at).map_err(error)?;
    let tolerance = if view == View::FrameBuffer { tolerance.tolerance(0) } else { tolerance };
    let stored = StoredSnapshot::at(path);
    let mismatch = match &stored {
        StoredSnapshot::Picture(expected) => Mismatch::between(expected, &actual, tolerance),
        _ => None,
    };
    let (status, message) = match (&stored, &mismatch) {
        (StoredSnapshot::Missing, _) if update => (Status::Written, None),
        (StoredSnapshot::Missing, _) => (Status::Missing, None),
        (StoredSnapshot::Invalid(damage), _) if update => {
            // It may be a pipe or a dangling link, which a write would go through.
            remove_if_present(path);
            (Status::Updated, Some(damage.describe_replaced().to_owned()))
        }
        (StoredSnapshot::Invalid(damage), _) => (Status::Damaged, Some(damage.describe().to_owned())),
        (_, None) => (Status::Passed, None),
        (_, Some(mismatch)) if mismatch.is_allowed() => {
            (Status::Passed, Some(format!("{}, which --max-changed allows", mismatch.changes)))
        }
        (_, Some(mismatch)) => (if update { Status::Updated } else { Status::Changed }, Some(mismatch.to_string())),
    };
    if matches!(status, Status::Written | Status::Updated) {
        store(&actual, path)?;
    }
    let mut row = Row::new(name.to_owned(), status, message);
    row.changes = mismatch.as_ref().map(|mismatch| mismatch.changes.clone());
    row.pictures = (keeps_pictures && status.is_failure()).then(|| Pictures::new(&actual, mismatch.as_ref()));
    if let (Status::Changed, Some(mismatch)) = (status, &mismatch) {
        if let Some(blame) = Blame::of(mismatch, &pass.picture, &scene.setup, view, pane) {
            row.add_blame(&blame, &scene.of(&pass.picture).source);
        }
        match write(&mismatch.to_png(), &diff) {
            Ok(()) => row.diff = Some(portable_path(&diff)),
            Err(error) => row.error = Some(error),
        }
    }
    Ok((row, pass.picture))
}

fn store(image: &Image, path: &Path) -> Result<(), Error> {
    create_folder_for(path)?;
    write(&image.to_png(), path)
}

pub fn create_folder_for(path: &Path) -> Result<(), Error> {
    let folder = path.parent().unwrap_or(Path::new(""));
    fs::create_dir_all(folder).map_err(|cause| unwritable(&portable_path(folder), &cause))
}

fn write(png: &[u8], path: &Path) -> Result<(), Error> {
    Output(path.to_owned()).write_all(png).map_err(|failure| match failure {
        Failure::Error(error) => error,
        _ => Error::about(&portable_path(path), Diagnostic::error("this cannot be written")),
    })
}

/// Usually there is nothing to remove, and a file that remains does no harm.
pub fn remove_if_present(path: &Path) {
    fs::remove_file(path).ok();
}
