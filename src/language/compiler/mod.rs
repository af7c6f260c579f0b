//! From statements to a [`Program`], with every mistake that can be found without running it.

mod assignments;
mod blocks;
mod calls;
mod code;
mod commands;
mod conditions;
mod constants;
mod copies;
mod declarations;
mod each;
mod errors;
mod expressions;
mod layout;
mod link;
mod other_files;
mod parameters;
mod radians;
mod recovery;
mod segments;
mod setup;
mod texts;
mod traps;
mod variables;

use std::collections::{HashMap, HashSet};
use std::path::PathBuf;
use std::sync::Arc;

use rayon::prelude::*;

use self::blocks::Block;
use self::calls::Calls;
use self::code::CodeBuilder;
pub use self::declarations::Declarations;
use self::expressions::Pending;
use self::link::Compilation;
use self::radians::RadiansCheck;
use self::variables::Variables;
use super::files::FileId;
use super::program::{Instruction, Program, Routine};
use super::syntax::{Splitter, Statement, Word, parse_statement, stray_comma};
use crate::base::diagnostic::{Diagnostic, Error, Result, Source, Span};
use crate::base::files::Files;
use crate::base::limits;
use crate::model::setup::SetupOverrides;

/// Statements are parsed in parallel, this many at a time, and then compiled and dropped.
const BATCH: usize = 8192;
const BATCH_BYTES: usize = 1 << 20;

#[derive(Clone, Debug, Default)]
pub struct CompileOptions {
    /// Other values for the file's `PARAM`s.
    pub parameters: Vec<(String, f64)>,
    pub files: Files,
    /// What the earlier pictures of a stream have declared.
    pub inherited: Declarations,
}

/// Afterwards, `source` also knows the other files that the program names.
pub fn compile(source: &Arc<Source>, options: &CompileOptions) -> Result<Program, Error> {
    let mut compilation = Compilation::new(source, options);
    Compiler::compile_program(&mut compilation, FileId::MAIN);
    compilation.finish().map_err(|diagnostics| Error { source: source.clone(), diagnostics })
}

/// Compiles one file with those that it includes. A display file that is drawn gets a compiler of
/// its own, and so has its own names.
struct Compiler<'c, 'o> {
    all: &'c mut Compilation<'o>,
    /// The file that the current statement is in.
    file: FileId,
    included: HashSet<PathBuf>,
    /// The routine that is being compiled.
    code: CodeBuilder,
    /// The top level, while a `DEF` is being compiled.
    outer_code: Option<CodeBuilder>,
    /// The current statement.
    span: Span,
    /// The values that the current statement has worked out and not yet used.
    stack: Vec<Pending>,
    /// Whether the current statement calls a function, which might change the variables that it has read.
    calls_function: bool,
    variables: Variables,
    calls: Calls,
    radians: RadiansCheck,
    blocks: Vec<Block>,
    /// The first block whose `END` was indented less than its start.
    suspect_block: Option<Block>,
    /// How many unknown commands look as if they were meant to open a block.
    doubtful_blocks: usize,
    /// Each `PARAM` so far, by its lower-case name.
    constants: HashMap<String, f64>,
    overrides: SetupOverrides,
    is_main: bool,
}

impl<'c, 'o> Compiler<'c, 'o> {
    /// Gives the index of the routine that is the file's top level.
    fn compile_program(all: &'c mut Compilation<'o>, file: FileId) -> u32 {
        let top_level = all.program.routines.len();
        all.program.routines.push(Routine::default());
        let mut compiler = Self {
            all,
            file,
            included: HashSet::new(),
            code: CodeBuilder::new(top_level, ""),
            outer_code: None,
            span: Span::default(),
            stack: Vec::new(),
            calls_function: false,
            variables: Variables::default(),
            calls: Calls::default(),
            radians: RadiansCheck::default(),
            blocks: Vec::new(),
            suspect_block: None,
            doubtful_blocks: 0,
            constants: HashMap::new(),
            overrides: SetupOverrides::default(),
            is_main: file == FileId::MAIN,
        };
        if compiler.is_main {
            compiler.declare_inherited_names();
        }
        compiler.compile_file(file);
        if compiler.is_main {
            compiler.compile_inherited_definitions();
        }
        compiler.link();
        top_level as u32
    }

    fn compile_file(&mut self, file: FileId) {
        let outer = std::mem::replace(&mut self.file, file);
        let (source, start) = self.all.loader.source(file);
        let text = Word::new(source.text(), start);
        let mut splitter = Splitter::new(text);
        let mut batch = parse_batch(&mut splitter);
        while !batch.is_empty() && !self.all.has_given_up {
            let current = std::mem::take(&mut batch);
            // Compiling uses one core, so the others parse the next batch meanwhile.
            rayon::in_place_scope(|scope| {
                if !splitter.is_at_end() {
                    scope.spawn(|_| batch = parse_batch(&mut splitter));
                }
                for (statement, whole) in current {
                    if !self.all.has_given_up {
                        self.compile_statement(statement, whole);
                    }
                }
            });
        }
        self.close_open_blocks();
        self.file = outer;
    }

    fn compile_statement(&mut self, statement: Result<Statement<'_>>, whole: Word<'_>) {
        self.span = whole.span;
        self.calls_function = false;
        self.stack.clear();
        self.code.free_temporaries();
        let depth = self.blocks.len();
        if let Err(error) = statement.and_then(|statement| self.statement(statement, whole)) {
            self.all.errors.push(error.at(whole.span));
            self.recover(whole, depth);
            if let Some((_, next_line)) = stray_comma(whole) {
                self.recover(next_line, self.blocks.len());
            }
        }
        self.all.size += 1;
        self.all.check_limits(self.blocks.len(), whole.span);
    }

    fn statement(&mut self, statement: Statement<'_>, whole: Word<'_>) -> Result<()> {
        self.radians.inspect(&statement);
        match statement {
            Statement::Command(name, arguments) => self.command(name, &arguments, whole),
            Statement::NumericCommand(command, numbers) => {
                self.numeric_command(command, &numbers);
                Ok(())
            }
            Statement::HexColour(digits) => self.named_colour(digits),
            Statement::Assign(assignment) => self.assignment(&assignment),
            Statement::Call(name, arguments) => self.call_statement(name, &arguments, whole),
            Statement::For(name, bounds) => self.for_loop(name, &bounds),
            Statement::ForEach(name, list) => self.for_each_loop(name, &list),
            Statement::Each(name, list) => self.each_loop(name, &list),
            Statement::Drop(name) => self.drop_item(name),
            Statement::Unpack(binder, names, values) => self.unpack(binder, &names, &values),
            Statement::Repeat(times) => self.repeat_loop(&times),
            Statement::Segment(name) => self.segment(&name),
            Statement::While(condition) => self.while_loop(&condition),
            Statement::If(condition) => self.if_block(&condition),
            Statement::Else(condition) => self.else_branch(condition.as_ref()),
            Statement::Define(name, parameters, result) => self.definition(name, &parameters, result.as_ref()),
            Statement::Return(value) => self.return_statement(value.as_ref()),
            Statement::Break => self.break_statement(),
            Statement::Continue => self.continue_statement(),
            Statement::End(kind) => self.end(kind),
        }
    }

    /// Adds an instruction of the current statement, and gives its place.
    fn emit(&mut self, instruction: Instruction) -> usize {
        self.code.emit(instruction, self.span)
    }

    fn require_top_level(&self, what: &str) -> Result<()> {
        if self.blocks.is_empty() {
            return Ok(());
        }
        let error = Diagnostic::error(format!("{what} cannot stand inside a block"));
        Err(error.hint("move it to the top of the file, outside every DEF, IF and loop"))
    }

    fn warn(&mut self, warning: Diagnostic) {
        if self.all.program.warnings.len() < limits::MAX_SYNTAX_ERRORS {
            self.all.program.warnings.push(warning);
        }
    }
}

/// The next statements, each with its text.
fn parse_batch<'a>(splitter: &mut Splitter<'a>) -> Vec<(Result<Statement<'a>>, Word<'a>)> {
    let mut batch = Vec::new();
    let mut bytes = 0;
    while batch.len() < BATCH
        && bytes < BATCH_BYTES
        && let Some(statement) = splitter.next()
    {
        bytes += statement.whole.text.len();
        batch.push(statement);
    }
    batch.par_iter().with_min_len(256).map(|text| (parse_statement(*text), text.whole)).collect()
}
