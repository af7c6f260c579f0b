mod case;
mod comment;
mod report;
mod row;

use std::fs;
use std::path::{Path, PathBuf};

use clap::Args;
use rayon::prelude::*;

use self::case::{TestCase, TestSettings};
use self::report::{Orphan, Report, ReportOptions};
use super::input::Input;
use super::progress::Progress;
use super::unused_options::warn_if;
use super::{Failure, terminal, values};
use crate::base::diagnostic::{Diagnostic, Error};
use crate::base::files::{describe_io_error, portable_path};
use crate::base::wording::{alternatives, quoted};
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
    /// A file, or a folder to search for .df, .tek, .hpgl, .plt and .svg files
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Write the snapshots that are missing or have changed
    #[arg(long)]
    update: bool,
    /// Allow red, green and blue to differ by up to N of 255; not in a frame buffer [default: 0]
    #[arg(long, value_name = "N", value_parser = values::tolerance, allow_hyphen_values = true)]
    tolerance: Option<u8>,
    /// Allow up to N pixels of each snapshot to differ [default: 0]
    #[arg(long, value_name = "N", value_parser = values::pixel_count, allow_hyphen_values = true)]
    max_changed: Option<u64>,
    /// Delete the orphans: the snapshots that belong to no file
    #[arg(long)]
    prune: bool,
    /// Let programs read the files in this folder too
    #[arg(long, value_name = "DIR", value_parser = values::folder)]
    root: Option<PathBuf>,
    #[command(flatten)]
    report: ReportOptions,
}

pub fn run(Arguments { paths, update, tolerance, max_changed, prune, root, report }: Arguments) -> Result<(), Failure> {
    let search = search(&paths)?;
    report.validate(search.test_files.iter().map(|test_file| test_file.0.as_path()))?;
    let test_settings = TestSettings {
        root,
        update,
        tolerance: Tolerance::default().tolerance(tolerance.unwrap_or(0)).max_changed(max_changed.unwrap_or(0)),
        keeps_pictures: report.report.is_some(),
    };
    let (mut report, mut orphan_finder, mut views) = (Report::new(report), OrphanFinder::default(), Vec::new());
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
    let is_exact = !views.is_empty() && views.iter().all(|view| *view == View::FrameBuffer);
    warn_if("tolerance", tolerance.is_some(), is_exact.then_some("it does not apply to a frame buffer"));
    let (orphans, old_diffs) = orphan_finder.find();
    old_diffs.iter().for_each(|path| case::remove_if_present(path));
    for path in orphans {
        match handle_orphan(&path, prune) {
            Ok(orphan) => report.add_orphan(orphan)?,
            Err(error) => report.add_error(portable_path(&path), error)?,
        }
    }
    report.finish()
}

fn handle_orphan(path: &Path, prune: bool) -> Result<Orphan, Error> {
    let name = portable_path(path);
    let (is_deleted, remark) = if path.parent().is_some_and(Path::is_symlink) {
        (false, "this snapshot belongs to no file here; its folder is a link, so --prune leaves it")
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

fn search(paths: &[PathBuf]) -> Result<FileSearch, Failure> {
    let (mut search, mut empty_folders) = (FileSearch::default(), Vec::new());
    for path in paths {
        let input = Input::from(path.clone().into_os_string());
        if !matches!(input, Input::File(_)) && !path.exists() {
            let message = format!("{} has no folder to keep snapshots in", quoted(&input.name()));
            return Err(Failure::usage(message, "save it as a file, and test that"));
        } else if !search.add(path) && path.is_dir() {
            empty_folders.push(path);
        }
    }
    let message = format!("there is no {} file to test here", alternatives(EXTENSIONS.map(|end| format!(".{end}"))));
    let hint = "hidden, `target`, `node_modules` and linked folders are searched only if you name them";
    for folder in empty_folders {
        let about = |diagnostic: Diagnostic| Error::about(&portable_path(folder), diagnostic.hint(hint));
        match search.test_files.is_empty() {
            true => search.errors.push(about(Diagnostic::error(&message))),
            false => terminal::report(&about(Diagnostic::warning(&message))),
        }
    }
    Ok(search)
}
