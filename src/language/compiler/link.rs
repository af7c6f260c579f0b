//! What all the files of a program share, and the checks that wait until all of them have been read.

use std::collections::{HashMap, HashSet};
use std::path::PathBuf;
use std::sync::Arc;

use super::layout::lay_out;
use super::{CompileOptions, Compiler};
use crate::base::diagnostic::{Diagnostic, Result, Source, Span};
use crate::base::limits;
use crate::base::sorting::CompactSort;
use crate::base::wording::{alternatives, millions, quoted};
use crate::language::files::{DataTable, FileId, Loader};
use crate::language::input::InputQuery;
use crate::language::program::{Operand, Program, Register};
use crate::language::syntax::{Splitter, StatementText, Word, stray_comma};
use crate::language::value::{TextOrigin, Value};
use crate::language::vocabulary::{BuiltinValue, Function, chosen};
use crate::model::setup::Tube;

/// Where a text in quotes is written. If it names a file, the name is relative to that place.
#[derive(Clone, Copy)]
pub struct Literal {
    pub file: FileId,
    pub span: Span,
}

pub struct Compilation<'o> {
    pub options: &'o CompileOptions,
    pub program: Program,
    pub loader: Loader<'o>,
    pub errors: Vec<Diagnostic>,
    /// Errors that are certain if the program makes no list.
    pub errors_without_lists: Vec<Diagnostic>,
    pub makes_lists: bool,
    /// After too many errors, or past a limit, the rest is not read.
    pub has_given_up: bool,
    /// Whether a file could not be read.
    pub lacks_file: bool,
    /// The statements, values and operators so far.
    pub size: usize,
    /// The names of variables, routines and tags so far.
    pub names: usize,
    pub uses_colour: bool,
    pub literals: Vec<Literal>,
    pub drawings: HashMap<PathBuf, u32>,
    pub tags: HashSet<String>,
    pub has_computed_tags: bool,
    /// The tags that `HIT` names.
    hits: Vec<(String, Span)>,
    has_computed_table_name: bool,
}

impl Compiler<'_, '_> {
    /// Finishes the top level, and checks the names that the file and those that it includes have used.
    pub(super) fn link(mut self) {
        // A file of `DEF`s alone gets its arguments from the file that includes it, and those may be lists.
        self.all.makes_lists |= self.code.routine.code.is_empty();
        self.code.routine.globals = self.transient_globals();
        self.code.routine.changes_state = true;
        let index = self.code.index;
        let code = std::mem::replace(&mut self.code, super::CodeBuilder::new(0, ""));
        self.all.program.routines[index] = code.finish(&[]);
        if self.all.has_given_up || self.all.lacks_file {
            return;
        }
        let unknown_names = self.unknown_names();
        self.all.errors.extend(unknown_names);
        let changed_constants = self.changed_constants();
        self.all.errors.extend(changed_constants);
        let traps = self.traps();
        self.all.program.traps.extend(traps);
        self.all.program.warnings.extend(self.radians.warning());
        self.resolve_calls();
        if self.is_main {
            self.all.program.overrides = self.overrides;
        }
    }
}

impl<'o> Compilation<'o> {
    pub fn new(source: &Arc<Source>, options: &'o CompileOptions) -> Self {
        Self {
            options,
            program: Program::default(),
            loader: Loader::new(source, &options.files),
            errors: Vec::new(),
            errors_without_lists: Vec::new(),
            makes_lists: false,
            has_given_up: false,
            lacks_file: false,
            size: 0,
            names: 0,
            uses_colour: false,
            literals: Vec::new(),
            drawings: HashMap::new(),
            tags: HashSet::new(),
            has_computed_tags: false,
            hits: Vec::new(),
            has_computed_table_name: false,
        }
    }

    /// Follows each statement.
    pub fn check_limits(&mut self, open_blocks: usize, span: Span) {
        let excess = if self.size > limits::MAX_INSTRUCTIONS {
            Some(format!(
                "the program has more than {} commands, values and operators",
                millions(limits::MAX_INSTRUCTIONS)
            ))
        } else {
            (self.names > limits::MAX_NAMES)
                .then(|| format!("the program has more than {} names", millions(limits::MAX_NAMES)))
        };
        if !self.has_given_up
            && let Some(message) = &excess
        {
            self.errors.push(Diagnostic::error(message).hint("draw its repeated parts with loops and DEF").at(span));
        }
        self.has_given_up |=
            excess.is_some() || open_blocks > limits::MAX_NESTING || self.errors.len() >= limits::MAX_SYNTAX_ERRORS;
    }

    /// An operand's value, if that is known before the program runs.
    fn constant(&self, operand: Operand) -> Option<Value> {
        if operand.is_in_frame() {
            return None;
        }
        match self.program.registers.get(operand.number())? {
            Register::Value(value) => Some(value.clone()),
            _ => None,
        }
    }

    /// The text and the number of an argument that is written in quotes. Any other constant is an error.
    fn literal(&self, operand: Operand) -> Result<Option<(String, u32)>> {
        let Some(value) = self.constant(operand) else { return Ok(None) };
        let text = value.as_text()?;
        Ok(if let TextOrigin::Literal(number) = text.origin { Some((text.as_str().to_owned(), number)) } else { None })
    }

    /// For `KEY`, `PRESSED` or `HIT`. If the name is written in the call, it gives the index of its query.
    pub fn note_input(&mut self, function: Function, name: Operand) -> Result<Option<u32>> {
        self.program.reads_hits |= function == Function::Hit;
        let Some((name, number)) = self.literal(name)? else {
            self.program.keys.any |= function != Function::Hit;
            return Ok(None);
        };
        let span = self.literals[number as usize].span;
        let query = InputQuery::new(function, &name).map_err(|error| error.at(span))?;
        match &query {
            InputQuery::IsHeld(key) | InputQuery::WasPressed(key) => _ = self.program.keys.named.insert(key.clone()),
            InputQuery::WasHit(tag) => self.hits.push((tag.clone(), span)),
        }
        self.program.queries.push(query);
        Ok(Some(self.program.queries.len() as u32 - 1))
    }

    /// For `table` or `column`. It reads the file now, if its name is written in the call.
    pub fn note_table(&mut self, function: Function, arguments: &[Operand]) -> Result<()> {
        let Some((_, number)) = self.literal(arguments[0])? else {
            self.has_computed_table_name = true;
            return Ok(());
        };
        let span = self.literals[number as usize].span;
        let table = self.read_table(number).map_err(|error| error.at(span))?;
        let words = arguments[1..].iter().map(|argument| Ok(self.literal(*argument)?.map(|(word, _)| word)));
        // What is worked out as the program runs can be checked only then.
        let Some(words) = words.collect::<Result<Option<Vec<String>>>>()? else { return Ok(()) };
        let mut words = words.iter().map(String::as_str);
        let heading = if function == Function::Column { words.next() } else { None };
        let cells = table.list(heading, words.next().map(chosen).transpose()?)?;
        self.warn_once(cells.warnings.iter().cloned(), span);
        Ok(())
    }

    fn warn_once(&mut self, warnings: impl IntoIterator<Item = Diagnostic>, span: Span) {
        for warning in warnings {
            let earlier = &mut self.program.warnings;
            if earlier.len() < limits::MAX_SYNTAX_ERRORS && earlier.iter().all(|other| other.message != warning.message)
            {
                earlier.push(warning.at(span));
            }
        }
    }

    fn read_table(&mut self, literal: u32) -> Result<Arc<DataTable>> {
        let Literal { file, span } = self.literals[literal as usize];
        let name = self.loader.slice(file, span).to_owned();
        let table = self.loader.locate(file, &name).and_then(|location| self.loader.table(&location));
        self.warn_once(table.iter().flat_map(|table| table.file_warning()), span);
        self.program.tables.insert(literal, table.clone());
        table
    }

    /// A name in a variable may come from any text in quotes. So each one that looks like a table's
    /// name is read, and an error waits until the program asks for that table.
    fn read_possible_tables(&mut self) {
        let is_table = |Literal { file, span }: &Literal| {
            let extension = self.loader.slice(*file, *span).rsplit_once('.').map(|(_, extension)| extension);
            extension.is_some_and(|extension| {
                ["csv", "tsv", "xlsx", "ods"].iter().any(|known| extension.eq_ignore_ascii_case(known))
            })
        };
        let numbers = (0..).zip(&self.literals).filter(|(_, literal)| is_table(literal)).map(|(number, _)| number);
        for number in numbers.take(limits::MAX_FILES).collect::<Vec<u32>>() {
            self.read_table(number).ok();
        }
    }

    pub fn finish(mut self) -> Result<Program, Vec<Diagnostic>> {
        if self.has_computed_table_name {
            self.read_possible_tables();
        }
        self.loader.link_sources();
        if !self.makes_lists && !self.has_given_up && !self.lacks_file {
            for error in std::mem::take(&mut self.errors_without_lists) {
                self.replace_errors(error.span.unwrap_or_default(), error);
            }
        }
        if !self.errors.is_empty() {
            self.blame_stray_commas();
            self.errors.compact_sort_by_key(|error| error.span.map(|span| span.start));
            return Err(limits::cap_errors(self.errors));
        }
        let warnings: Vec<Diagnostic> = self.unknown_tags().chain(self.unknown_parameter()).collect();
        let mut program = self.program;
        program.warnings.extend(warnings);
        lay_out(&mut program);
        program.reads_pen =
            program.reads_hits || program.names.iter().any(|name| name.builtin.is_some_and(BuiltinValue::reads_pen));
        program.reads_frame = program.names.iter().any(|name| name.builtin == Some(BuiltinValue::Frame));
        if self.uses_colour {
            program.overrides.tube.get_or_insert(Tube::Color);
        }
        Ok(program)
    }

    /// Makes `cause` the only error in a statement.
    fn replace_errors(&mut self, statement: Span, cause: Diagnostic) {
        self.errors.retain(|error| !is_inside(error, statement));
        self.errors.push(cause);
    }

    /// Where a stray comma has made two commands into one, it is the cause of every error in them.
    fn blame_stray_commas(&mut self) {
        for (source, start) in self.loader.sources() {
            for StatementText { whole, .. } in Splitter::new(Word::new(source.text(), start)) {
                if self.errors.iter().any(|error| is_inside(error, whole.span))
                    && let Some((error, _)) = stray_comma(whole)
                {
                    self.replace_errors(whole.span, error);
                }
            }
        }
    }

    fn unknown_tags(&self) -> impl Iterator<Item = Diagnostic> {
        let unknown = self.hits.iter().filter(|(tag, _)| !self.has_computed_tags && !self.tags.contains(tag));
        unknown.take(limits::MAX_SYNTAX_ERRORS).map(|(tag, span)| {
            let warning = Diagnostic::warning(format!("nothing is tagged {}", quoted(tag)));
            warning.hint("write `TAG \"name\"` before what the light pen should see").at(*span)
        })
    }

    fn unknown_parameter(&self) -> Option<Diagnostic> {
        let mut known: Vec<String> =
            self.program.parameters.iter().map(|parameter| parameter.name.to_lowercase()).collect();
        let is_unknown = |name: String| !known.contains(&name) && !self.options.inherited.awaited.contains(&name);
        let (name, _) = self.options.parameters.iter().find(|(name, _)| is_unknown(name.to_lowercase()))?;
        known.extend(self.options.inherited.parameter_names().map(str::to_owned));
        known.compact_sort();
        known.dedup();
        let hint = if known.is_empty() {
            "it has none: add a line like `PARAM sides = 6`".to_owned()
        } else {
            format!("you can set {}", alternatives(known.iter().map(|name| quoted(name))))
        };
        Some(Diagnostic::warning(format!("--set has no effect: the file has no PARAM {}", quoted(name))).hint(hint))
    }
}

fn is_inside(error: &Diagnostic, statement: Span) -> bool {
    error.span.is_some_and(|span| (statement.start..=statement.end).contains(&span.start))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A file that reaches this limit takes too long to parse in a test.
    #[test]
    fn a_program_may_not_outgrow_its_memory() {
        let options = CompileOptions::default();
        let mut compilation = Compilation::new(&Arc::new(Source::with_text("", String::new())), &options);
        for (size, errors) in [(25_000_000, 0), (25_000_001, 1)] {
            compilation.size = size;
            compilation.check_limits(0, Span::default());
            assert_eq!(compilation.errors.len(), errors);
        }
        assert!(compilation.has_given_up && compilation.errors[0].message.contains("more than 25 million"));
    }
}
