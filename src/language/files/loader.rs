//! Reads the files of one program, within the limits, and keeps their text for messages.

use std::collections::{BTreeSet, HashMap};
use std::io::Cursor;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{DataTable, FileAccess};
use crate::base::diagnostic::{Diagnostic, LinkedFile, Links, Result, Source, Span, decode_if_text};
use crate::base::limits;
use crate::base::wording::{mebibytes, quoted};
use crate::formats::{self, Mesh, Plot, Sound, Table};
use crate::language::syntax::starts_like_program;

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
    pub fn about(&self, diagnostic: Diagnostic) -> Diagnostic {
        let notes = diagnostic.notes.into_iter().filter(|note| note.span.is_none()).collect();
        Diagnostic { message: format!("{}: {}", self.name, diagnostic.message), span: None, notes, ..diagnostic }
    }
}

pub enum Contents {
    Program(String),
    Plot(Box<Plot>),
    Mesh(Mesh),
    Sound(Box<Sound>),
}

struct ProgramFile {
    link: LinkedFile,
    path: Option<PathBuf>,
    parent: Option<FileId>,
}

pub struct Loader<'a> {
    access: &'a FileAccess,
    files: Vec<ProgramFile>,
    /// Those that are missing too, so that the window reloads when one appears, and a page can fetch it.
    dependencies: BTreeSet<PathBuf>,
    tables: HashMap<PathBuf, Result<Arc<DataTable>>>,
    files_read: usize,
    bytes_read: usize,
    cells_read: usize,
}

impl<'a> Loader<'a> {
    pub fn new(main: &Arc<Source>, access: &'a FileAccess) -> Self {
        let link = LinkedFile { source: main.clone(), start: 0, verb: "", command: None };
        let files = vec![ProgramFile { link, path: access.main_path(), parent: None }];
        let (dependencies, tables) = Default::default();
        Self { access, files, dependencies, tables, files_read: 0, bytes_read: main.text().len(), cells_read: 0 }
    }

    /// A file's text, and the offset at which its spans start.
    pub fn source(&self, file: FileId) -> (Arc<Source>, usize) {
        let link = &self.files[file.0].link;
        (link.source.clone(), link.start)
    }

    pub fn sources(&self) -> Vec<(Arc<Source>, usize)> {
        (0..self.files.len()).map(|file| self.source(FileId(file))).collect()
    }

    /// The text of a file before a span, and after it.
    pub fn around(&self, file: FileId, span: Span) -> (&str, &str) {
        let LinkedFile { source, start, .. } = &self.files[file.0].link;
        (&source.text()[..span.range().start - start], &source.text()[span.range().end - start..])
    }

    pub fn slice(&self, file: FileId, span: Span) -> &str {
        let LinkedFile { source, start, .. } = &self.files[file.0].link;
        &source.text()[span.range().start - start..span.range().end - start]
    }

    /// Finds the file that is called `name` in the file `from`.
    pub fn locate(&mut self, from: FileId, name: &str) -> Result<Location> {
        let from = &self.files[from.0];
        let path = self.access.resolve(from.path.as_deref(), name)?;
        if !self.access.is_bundled(&path) {
            self.dependencies.insert(path.clone());
        }
        let folder = Path::new(from.link.source.name()).parent().filter(|_| from.path.is_some());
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
            return Err(Diagnostic::error("the program reads more than 1,000 files").hint("join some of them"));
        }
        let is_too_much = |bytes| bytes > limits::MAX_INPUT_BYTES;
        let bytes =
            if is_too_much(self.bytes_read) { Vec::new() } else { self.access.read(&location.path, &location.name)? };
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
        let contents = if Sound::recognise(&bytes) {
            Sound::from_file(Cursor::new(bytes)).map(|sound| Contents::Sound(Box::new(sound)))
        } else if let Some(mesh) = Mesh::read(&bytes) {
            mesh.map(Contents::Mesh)
        } else if let Some(plot) = formats::read(&bytes, None, starts_like_program) {
            plot.map(|plot| Contents::Plot(Box::new(plot)))
        } else {
            let hint = "INCLUDE reads display files, and DRAW also reads SVG, HP-GL, Tektronix, OBJ and WAV files";
            decode_if_text(&bytes).map(Contents::Program).map_err(|kind| wrong_kind(kind).hint(hint))
        };
        contents.map_err(|error| location.about(error))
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
            return Err(Diagnostic::error("files are nested more than 50 deep").hint("include them from the main file"));
        }
        let (start, command) = (self.next_start(), Some(command));
        let link = LinkedFile { source: Arc::new(Source::with_text(&location.name, text)), start, verb, command };
        self.files.push(ProgramFile { link, path: Some(location.path), parent: Some(parent) });
        Ok(FileId(self.files.len() - 1))
    }

    /// Adds a `DEF` from an earlier picture of a stream.
    pub fn add_inherited(&mut self, source: Arc<Source>) -> FileId {
        let link = LinkedFile { source, start: self.next_start(), verb: "", command: None };
        self.files.push(ProgramFile { link, path: self.files[0].path.clone(), parent: None });
        FileId(self.files.len() - 1)
    }

    /// One byte lies between two files, because an error may point just past the end of one.
    fn next_start(&self) -> usize {
        self.files.last().map_or(0, |last| last.link.start + last.link.source.text().len() + 1)
    }

    pub fn table(&mut self, location: &Location) -> Result<Arc<DataTable>> {
        if let Some(table) = self.tables.get(&location.path) {
            return table.clone();
        }
        let table = self.read(location).and_then(|bytes| {
            let text = decode_if_text(&bytes).map_err(|kind| wrong_kind(kind).hint("save the table as CSV"));
            let table = text.and_then(|text| Table::read(&text, limits::MAX_CELLS - self.cells_read));
            let table = table.map_err(|error| location.about(error))?;
            self.cells_read += table.width() * table.height();
            Ok(Arc::new(DataTable::new(&location.name, table)))
        });
        self.tables.insert(location.path.clone(), table.clone());
        table
    }

    /// Tells the main file's source about the others, so that it can show any span.
    pub fn link_sources(&self) {
        let files = self.files[1..].iter().map(|file| file.link.clone()).collect();
        self.files[0].link.source.link(Links { files, dependencies: self.dependencies.iter().cloned().collect() });
    }
}

fn wrong_kind(kind: &str) -> Diagnostic {
    Diagnostic::error(format!("this seems to be {kind}"))
}
