//! Reads the files of one program, within the limits, and keeps their text for messages.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::table::DataTable;
use crate::base::diagnostic::{Diagnostic, OtherFile, Result, Source, Span};
use crate::base::files::{Files, portable_path};
use crate::base::limits;
use crate::base::wording::{grouped, mebibytes, quoted, shortened};
use crate::formats::{Contents, Format};
use crate::language::examples::DATA_FILES;
use crate::language::syntax::starts_like_program;

const MAX_NAME_SHOWN: usize = 300;

/// A display file that is part of the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FileId(usize);

impl FileId {
    pub const MAIN: Self = Self(0);
}

pub struct Location {
    /// The same for every name of one file.
    pub path: PathBuf,
    /// What messages call it.
    pub name: String,
}

impl Location {
    /// A reader's error or warning, as one about this file. It loses its place in that file.
    pub fn about(&self, mut diagnostic: Diagnostic) -> Diagnostic {
        diagnostic.notes.retain(|note| note.span.is_none());
        diagnostic.prefixed(&format!("{}: ", self.name)).with_span(None)
    }
}

struct ProgramFile {
    place: OtherFile,
    path: Option<PathBuf>,
    parent: Option<FileId>,
}

pub struct Loader<'a> {
    access: &'a Files,
    files: Vec<ProgramFile>,
    tables: HashMap<PathBuf, Result<Arc<DataTable>>>,
    files_read: usize,
    bytes_read: usize,
    cells_read: usize,
}

impl<'a> Loader<'a> {
    pub fn new(main: &Arc<Source>, access: &'a Files) -> Self {
        let place = OtherFile { source: main.clone(), start: 0, verb: "", command: None };
        let files = vec![ProgramFile { place, path: access.main_path(), parent: None }];
        Self { access, files, tables: HashMap::new(), files_read: 0, bytes_read: main.text().len(), cells_read: 0 }
    }

    /// A file's text, and the offset at which its spans start.
    pub fn source(&self, file: FileId) -> (Arc<Source>, usize) {
        let place = &self.files[file.0].place;
        (place.source.clone(), place.start)
    }

    pub fn sources(&self) -> Vec<(Arc<Source>, usize)> {
        (0..self.files.len()).map(|file| self.source(FileId(file))).collect()
    }

    /// The text of a file before a span, and after it.
    pub fn around(&self, file: FileId, span: Span) -> (&str, &str) {
        let OtherFile { source, start, .. } = &self.files[file.0].place;
        (&source.text()[..span.range().start - start], &source.text()[span.range().end - start..])
    }

    pub fn slice(&self, file: FileId, span: Span) -> &str {
        let OtherFile { source, start, .. } = &self.files[file.0].place;
        &source.text()[span.range().start - start..span.range().end - start]
    }

    /// Finds the file that is called `name` in the file `from`.
    pub fn locate(&mut self, from: FileId, name: &str) -> Result<Location> {
        let from = &self.files[from.0];
        let path = self.access.locate(from.path.as_deref(), name)?;
        if self.access.is_bundle() {
            return Ok(Location { name: portable_path(&path), path });
        }
        let folder = from.path.as_ref().and(Path::new(from.place.source.name()).parent());
        Ok(Location { path, name: folder.unwrap_or(Path::new("")).join(name).to_string_lossy().into_owned() })
    }

    /// `from`, and the files through which the program came to it.
    fn chain(&self, from: FileId) -> impl Iterator<Item = &ProgramFile> {
        std::iter::successors(Some(&self.files[from.0]), |file| Some(&self.files[file.parent?.0]))
    }

    pub fn refuse_cycle(&self, from: FileId, location: &Location) -> Result<()> {
        if self.chain(from).all(|file| file.path.as_ref() != Some(&location.path)) {
            return Ok(());
        }
        Err(Diagnostic::error(format!("this makes a cycle: {} would include or draw itself", quoted(&location.name)))
            .hint("move what the files share to a third file, and include that one in both"))
    }

    fn read(&mut self, location: &Location) -> Result<Vec<u8>> {
        self.files_read += 1;
        if self.files_read > limits::MAX_FILES {
            return Err(Diagnostic::error(format!(
                "the program reads more than {} files",
                grouped(limits::MAX_FILES as u64)
            ))
            .hint("join some of them"));
        }
        let is_too_much = |bytes| bytes > limits::MAX_INPUT_BYTES;
        let bytes = if is_too_much(self.bytes_read) { Vec::new() } else { self.read_bytes(location)? };
        self.bytes_read += bytes.len();
        if is_too_much(self.bytes_read) {
            let message =
                format!("the program's files are larger than {} together", mebibytes(limits::MAX_INPUT_BYTES));
            return Err(Diagnostic::error(message).hint("read less data"));
        }
        Ok(bytes)
    }

    /// Reads a file of any kind that can be drawn.
    pub fn open(&mut self, location: &Location) -> Result<Contents> {
        let bytes = self.read(location)?;
        let format = Format::detect(&location.name, &bytes, starts_like_program);
        format.read(&bytes, None, None).map_err(|error| location.about(error))
    }

    /// Makes a display file part of the program. `command` is the `INCLUDE` or `DRAW` in `parent`.
    pub fn add_source(
        &mut self,
        location: Location,
        text: String,
        verb: &'static str,
        parent: FileId,
        command: Span,
    ) -> Result<FileId> {
        if self.chain(parent).count() > limits::MAX_FILE_NESTING {
            return Err(Diagnostic::error(format!("files are nested more than {} deep", limits::MAX_FILE_NESTING))
                .hint("include them from the main file"));
        }
        let start = self.next_start();
        let command = Some(command);
        let place = OtherFile { source: Arc::new(Source::with_text(&location.name, text)), start, verb, command };
        self.files.push(ProgramFile { place, path: Some(location.path), parent: Some(parent) });
        Ok(FileId(self.files.len() - 1))
    }

    /// Adds a `DEF` from an earlier picture of a stream.
    pub fn add_inherited(&mut self, source: Arc<Source>) -> FileId {
        let place = OtherFile { source, start: self.next_start(), verb: "", command: None };
        self.files.push(ProgramFile { place, path: self.files[0].path.clone(), parent: None });
        FileId(self.files.len() - 1)
    }

    /// One byte lies between two files, because an error may point just past the end of one.
    fn next_start(&self) -> usize {
        self.files.last().map_or(0, |last| last.place.start + last.place.source.text().len() + 1)
    }

    pub fn table(&mut self, location: &Location) -> Result<Arc<DataTable>> {
        if let Some(table) = self.tables.get(&location.path) {
            return table.clone();
        }
        let table = self.access.parsed(&location.path, || {
            let bytes = self.read(location)?;
            let table = DataTable::read(&location.name, &bytes, limits::MAX_CELLS - self.cells_read);
            table.inspect(|table| self.cells_read += table.cells()).map_err(|error| location.about(error))
        });
        self.tables.insert(location.path.clone(), table.clone());
        table
    }

    /// Tells the main file's source about the others, so that it can show any span.
    pub fn link_sources(&self) {
        self.files[0].place.source.set_other_files(self.files[1..].iter().map(|file| file.place.clone()).collect());
    }

    fn read_bytes(&self, Location { path, name }: &Location) -> Result<Vec<u8>> {
        let unreadable =
            |reason: Diagnostic| reason.prefixed(&format!("cannot read `{}`: ", shortened(name, MAX_NAME_SHOWN)));
        self.access.read_resolved(path).map_err(unreadable)?.ok_or_else(|| {
            let hint = match DATA_FILES.iter().find(|file| path.ends_with(file.name)) {
                Some(file) => format!("to copy the example's own file, run `randscan examples {0} > {0}`", file.name),
                None => "a name is relative to the folder of the file in which it is written".to_owned(),
            };
            unreadable(Diagnostic::error("there is no such file").hint(hint))
        })
    }
}
