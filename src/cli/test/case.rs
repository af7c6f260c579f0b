//! Renders a file's pictures, and compares each with its snapshot.

use std::fs;
use std::path::Path;
use std::sync::Arc;
use std::time::Instant;

use rayon::prelude::*;

use super::comment::{SnapshotRequest, is_excluded, near_miss};
use super::row::{Images, Row, Status};
use crate::base::diagnostic::{Diagnostic, Error, Source, decode_text};
use crate::base::files::{Files, portable_path};
use crate::cli::failure::{Failure, unwritable};
use crate::cli::output::Output;
use crate::cli::terminal;
use crate::emulator::{Picture, Scene, SceneConfig};
use crate::formats::Format;
use crate::render::snapshot::folder::{StoredSnapshot, TestFile, diff_path};
use crate::render::snapshot::{Blame, Mismatch, Tolerance};
use crate::render::{View, omitted_in};

pub struct TestSettings {
    pub files: Files,
    /// The options for a machine's memory. Raw bytes have no place for a comment that could give them.
    pub for_memory: SceneConfig,
    pub update: bool,
    pub tolerance: Tolerance,
    /// Whether a failure keeps its pictures, for the HTML report.
    pub keeps_images: bool,
}

pub struct TestCase {
    pub request: SnapshotRequest,
    pub row: Row,
    /// `None` after an error.
    drawn: Option<(Scene, Arc<Picture>)>,
    comment_warnings: Vec<Error>,
}

impl TestCase {
    /// Fails if the file cannot be read, or if its snapshot comments are invalid.
    pub fn for_file(test_file: &TestFile, test_settings: &TestSettings) -> Result<Vec<Self>, Error> {
        let name = portable_path(&test_file.0);
        let bytes = test_settings.files.read(&test_file.0)?;
        // A film's own source is only its first picture, and a comment may stand anywhere.
        let whole = Arc::new(Source::with_text(&name, decode_text(&bytes)));
        // Such a file may be a part of another, which cannot run alone.
        if is_excluded(&whole) {
            return Ok(Vec::new());
        }
        let files = test_settings.files.for_program_at(&test_file.0);
        let read = |options: &SceneConfig| Scene::read(&name, bytes.clone(), &options.reading(&files)?);
        let format = test_settings.for_memory.format_of(&name, &bytes);
        let is_memory = matches!(format, Format::Dump | Format::Words);
        let defaults = if is_memory { test_settings.for_memory.clone() } else { SceneConfig::default() };
        let default_scene = read(&defaults)?;
        let commented =
            if default_scene.is_sequence() || format == Format::Dump { whole } else { default_scene.source.clone() };
        let near_miss = near_miss(&commented);
        let cases = SnapshotRequest::for_file(test_file, &commented)?.into_par_iter().map(|request| {
            let start = Instant::now();
            let scene = if request.comment.is_some() {
                let options = with_defaults(&request.options.scene, &defaults, &files);
                options.map_err(|error| Error::about(&name, error)).and_then(|options| read(&options))
            } else {
                Ok(default_scene.clone())
            };
            let result = scene.and_then(|scene| {
                let (row, picture) = run_case(&name, &request, &scene, test_settings)?;
                Ok((row, Some((scene, picture))))
            });
            let (row, drawn) = result.unwrap_or_else(|error| (Row::for_error(name.clone(), error), None));
            let snapshot = Some((portable_path(&request.path), request.view()));
            let warnings = near_miss.clone().into_iter().chain(request.unasked_captions());
            let comment_warnings = warnings.map(|warning| Error::new(&commented, warning)).collect();
            Self { request, row: Row { snapshot, time: start.elapsed(), ..row }, drawn, comment_warnings }
        });
        Ok(cases.collect())
    }

    pub fn warnings(&self) -> Vec<Error> {
        let of_file = self.drawn.iter().flat_map(|(scene, picture)| {
            scene.warnings(picture).into_iter().map(|warning| Error::new(&scene.source, warning))
        });
        self.comment_warnings.iter().cloned().chain(of_file).collect()
    }

    /// Warns about options in the snapshot comment that have no effect.
    pub fn warn_unused(&self) {
        let (Some((scene, picture)), options, view) = (&self.drawn, &self.request.options, self.request.view()) else {
            return;
        };
        let omitted = omitted_in(view, options.picture.at.is_none());
        terminal::warn_all(scene.unused_options(&picture.list, omitted));
        terminal::warn_all(options.picture.unused(scene, view, omitted, false));
    }
}

/// A comment is part of its file, so it may load only what a program there could read.
fn with_defaults(comment: &SceneConfig, defaults: &SceneConfig, files: &Files) -> Result<SceneConfig, Diagnostic> {
    let mut options = comment.clone();
    for load in &mut options.dump.loads {
        let name = load.path.to_string_lossy().into_owned();
        load.path = files.locate(files.main_path().as_deref(), &name)?;
    }
    options.dump.loads = [defaults.dump.loads.clone(), options.dump.loads].concat();
    options.dump.start = options.dump.start.or(defaults.dump.start);
    options.dump.has_no_calls |= defaults.dump.has_no_calls;
    options.overrides = options.overrides.or(defaults.overrides);
    Ok(options)
}

fn run_case(
    name: &str,
    request: &SnapshotRequest,
    scene: &Scene,
    &TestSettings { update, tolerance, keeps_images, ref files, .. }: &TestSettings,
) -> Result<(Row, Arc<Picture>), Error> {
    let path = &request.path;
    let view = request.view();
    let diff = diff_path(path);
    remove_if_present(&diff);
    let error = |error: Diagnostic| match request.comment {
        Some(_) => scene.error(error.note("for the snapshot", request.comment)),
        None => scene.error(error),
    };
    let pane = request.options.picture.settings.pane(&scene.setup).map_err(error)?;
    let (actual, pass) = request.options.picture.render(scene).map_err(error)?;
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
        create_folder_for(path)?;
        write(files, &actual.to_png(), path)?;
    }
    let mut row = Row::new(name.to_owned(), status, message);
    row.changes = mismatch.as_ref().map(|mismatch| mismatch.changes.clone());
    row.pictures = (keeps_images && status.is_failure()).then(|| Images::new(&actual, mismatch.as_ref()));
    if let (Status::Changed, Some(mismatch)) = (status, &mismatch) {
        if let Some(blame) = Blame::of(mismatch, &pass.picture, &scene.setup, view, pane) {
            row.add_blame(&blame, &scene.of(&pass.picture).source);
        }
        match write(files, &mismatch.to_png(), &diff) {
            Ok(()) => row.diff = Some(portable_path(&diff)),
            Err(error) => row.error = Some(error),
        }
    }
    Ok((row, pass.picture))
}

pub fn create_folder_for(path: &Path) -> Result<(), Error> {
    let folder = path.parent().unwrap_or(Path::new(""));
    fs::create_dir_all(folder).map_err(|cause| unwritable(&portable_path(folder), &cause))
}

fn write(files: &Files, png: &[u8], path: &Path) -> Result<(), Error> {
    Output(path.to_owned()).write_all(files, png).map_err(|failure| match failure {
        Failure::Error(error) => error,
        _ => Error::about(&portable_path(path), Diagnostic::error("this cannot be written")),
    })
}

/// Usually there is nothing to remove, and a file that remains does no harm.
pub fn remove_if_present(path: &Path) {
    fs::remove_file(path).ok();
}
