mod case;
mod comment;
mod report;
mod row;
mod sketch;

use std::fs;
use std::path::{Path, PathBuf};

use clap::Args;
use rayon::prelude::*;

use self::case::{TestCase, TestSettings};
use self::report::{Orphan, Report, ReportOptions};
use super::progress::Progress;
use super::terminal::warn_if;
use super::{Failure, terminal};
use crate::base::diagnostic::{Diagnostic, Error};
use crate::base::files::{Files, describe_io_error, portable_path};
use crate::base::options::flags::{Flags, named};
use crate::base::wording::{alternatives, quoted};
use crate::emulator::{Input, SceneConfig};
use crate::machines::DumpOptions;
use crate::model::setup::{Machine, SetupOverrides};
use crate::render::View;
use crate::render::snapshot::Tolerance;
use crate::render::snapshot::folder::{EXTENSIONS, FileSearch, OrphanFinder};

/// Files per thread in one batch. Results are printed in order after each batch, and only one batch is in memory.
const FILES_PER_THREAD: usize = 4;

/// Compare the pictures of files with stored snapshots
///
/// Snapshots are stored in a `snapshots` folder beside each file. By default a file has two: its vector
/// picture and its frame buffer. To choose other pictures, add comments with the options of `render`:
///   # snapshot: --at 1.5s --display vector
/// A file with `# snapshot: none` is skipped. The exit code is 1 if a snapshot is missing or has changed.
#[derive(Args)]
#[command(
    verbatim_doc_comment,
    after_help = "\
Examples:
  randscan test drawings --update       store the snapshots; then check them and commit them
  randscan test drawings                compare with the stored snapshots
  randscan test a.df b.svg --tolerance 2 --max-changed 10
  randscan test drawings --report report.html --junit results.xml"
)]
pub struct Arguments {
    /// A file, or a folder to search for .df, .tek, .hpgl, .plt, .svg and .words files
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Write the snapshots that are missing or have changed
    #[arg(long)]
    update: bool,
    /// Allow red, green and blue to differ by up to N of 255; not in a frame buffer [default: 0]
    #[arg(long, value_name = "N", value_parser = tolerance, allow_hyphen_values = true)]
    tolerance: Option<u8>,
    /// Allow up to N pixels of each snapshot to differ [default: 0]
    #[arg(long, value_name = "N", value_parser = pixel_count, allow_hyphen_values = true)]
    max_changed: Option<u64>,
    /// Delete the snapshots that belong to no file, unless a test fails
    #[arg(long)]
    prune: bool,
    /// The machine that runs the dumps of memory and the .words files
    #[arg(long, value_name = "NAME", value_parser = named::<Machine>())]
    machine: Option<Machine>,
    #[command(flatten)]
    root: Flags<Files>,
    #[command(flatten)]
    report: ReportOptions,
    #[command(flatten)]
    dump: Flags<DumpOptions>,
}

fn tolerance(text: &str) -> Result<u8, String> {
    text.parse().map_err(|_| "a tolerance must be a whole number from 0 to 255".to_owned())
}

fn pixel_count(text: &str) -> Result<u64, String> {
    text.parse().map_err(|_| "write a whole number of pixels, such as 10".to_owned())
}

pub fn run(arguments: Arguments, files: &Files) -> Result<(), Failure> {
    let Arguments { paths, update, tolerance, max_changed, prune, machine, root, report, dump } = arguments;
    let search = search(&paths, machine.is_some())?;
    search.test_files.iter().for_each(|test_file| files.note(&test_file.0));
    report.validate(files)?;
    let mut files = files.clone();
    files.root.clone_from(&root.root);
    let test_settings = TestSettings {
        files,
        for_memory: SceneConfig {
            overrides: SetupOverrides { machine, ..SetupOverrides::default() },
            dump: dump.0,
            ..SceneConfig::default()
        },
        update,
        tolerance: Tolerance::default().tolerance(tolerance.unwrap_or(0)).max_changed(max_changed.unwrap_or(0)),
        keeps_images: report.report.is_some(),
    };
    let mut report = Report::new(report);
    let mut orphan_finder = OrphanFinder::default();
    let mut views = Vec::new();
    for error in search.errors {
        report.add_error(error.source.name().to_owned(), error)?;
    }
    search.folders.iter().for_each(|folder| orphan_finder.mark_searched(folder));
    let progress = Progress::start("testing", Some(search.test_files.len() as u64));
    for batch in search.test_files.chunks(FILES_PER_THREAD * rayon::current_num_threads()) {
        let files = batch
            .par_iter()
            .map(|test_file| TestCase::for_file(test_file, &test_settings))
            .inspect(|_| progress.advance());
        for (test_file, cases) in batch.iter().zip(files.collect::<Vec<_>>()) {
            match cases {
                Ok(cases) => {
                    orphan_finder.claim(test_file, cases.iter().map(|case| case.request.path.as_path()));
                    views.extend(cases.iter().map(|case| case.request.view()));
                    cases.into_iter().try_for_each(|case| report.add_case(case))?;
                }
                Err(error) => report.add_error(portable_path(&test_file.0), error)?,
            }
        }
    }
    drop(progress);
    if report.is_empty() {
        let error = Diagnostic::error("nothing was tested, because every file has `# snapshot: none`");
        let name = portable_path(&paths[0]);
        report.add_error(name.clone(), Error::about(&name, error.hint("name a file that has snapshots too")))?;
    }
    let is_exact = !views.is_empty() && views.iter().all(|view| *view == View::FrameBuffer);
    warn_if("tolerance", tolerance.is_some(), is_exact.then_some("it does not apply to a frame buffer"));
    let (orphans, old_diffs) = orphan_finder.find();
    old_diffs.iter().for_each(|path| case::remove_if_present(path));
    // A snapshot that is missing may be one of these, under the old name of its file.
    let has_failed = !report.is_ok();
    for path in orphans {
        match handle_orphan(&path, prune, has_failed) {
            Ok(orphan) => report.add_orphan(orphan)?,
            Err(error) => report.add_error(portable_path(&path), error)?,
        }
    }
    report.finish(&test_settings.files)
}

fn handle_orphan(path: &Path, prune: bool, has_failed: bool) -> Result<Orphan, Error> {
    let name = portable_path(path);
    let (is_deleted, remark) = if path.parent().is_some_and(Path::is_symlink) {
        (false, "this snapshot belongs to no file here; its folder is a link, so --prune leaves it")
    } else if prune && has_failed {
        (false, "this snapshot belongs to no file; a test failed, so --prune leaves it")
    } else if prune {
        fs::remove_file(path).map_err(|cause| {
            Error::about(&name, Diagnostic::error(format!("this cannot be deleted: {}", describe_io_error(&cause))))
        })?;
        (true, "this snapshot belonged to no file")
    } else {
        (false, "this snapshot belongs to no file: --prune deletes it")
    };
    Ok(Orphan { path: name, is_deleted, remark })
}

/// A dump may have any name, and a ROM looks like one. So in a folder, only its stored snapshots tell it apart.
fn search(paths: &[PathBuf], has_machine: bool) -> Result<FileSearch, Failure> {
    let mut search = FileSearch::new(has_machine);
    let mut empty_folders = Vec::new();
    for path in paths {
        let input = Input::from(path.clone().into_os_string());
        if !matches!(input, Input::File(_)) && !path.exists() {
            let message = format!("{} has no folder to keep snapshots in", quoted(&input.name()));
            return Err(Failure::usage(message, "save it as a file, and test that"));
        } else if !search.add(path) && path.is_dir() {
            empty_folders.push(path);
        }
    }
    for path in search.left_out() {
        let warning = Diagnostic::warning("this file has snapshots, but is not tested")
            .hint("name the file too; for a dump, --machine is enough");
        terminal::report(&Error::about(&portable_path(path), warning));
    }
    let message = format!("there is no {} file to test here", alternatives(EXTENSIONS.map(|end| format!(".{end}"))));
    let hint = "hidden, `target`, `node_modules` and linked folders are searched only if you name them";
    for folder in empty_folders {
        let about = |diagnostic: Diagnostic| Error::about(&portable_path(folder), diagnostic.hint(hint));
        if search.test_files.is_empty() {
            search.errors.push(about(Diagnostic::error(&message)))
        } else {
            terminal::report(&about(Diagnostic::warning(&message)))
        }
    }
    Ok(search)
}
