//! A compiled program: code for a register machine, and the tables that the code refers to.

mod instruction;

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::ops::Range;
use std::sync::Arc;

pub use instruction::{Instruction, Operand, Operands, Operation};

use super::files::DataTable;
use super::input::{InputQuery, Key};
use super::syntax::Template;
use super::value::{FieldKey, Fields, Value};
use super::vocabulary::{BuiltinValue, Command, Group, Layout, Setting};
use crate::base::diagnostic::{Diagnostic, Result, Span};
use crate::base::units::Seconds;
use crate::formats::{Mesh, Recording};
use crate::model::display_list::DisplayList;
use crate::model::setup::SetupOverrides;

#[derive(Clone, Debug)]
pub enum Register {
    Value(Value),
    /// A variable that has no value yet. It holds the variable's index in the program's `names`.
    Unset(u32),
    /// A name in a `DEF` to which the top level has given a value. It holds the index of that global register.
    Shared(u32),
}

impl Register {
    pub const EMPTY: Self = Self::Value(Value::Number(0.0));
    /// In place of a name: the position of an item that was removed during its turn of an `EACH`.
    pub const REMOVED_ITEM: u32 = u32::MAX;
    /// The same, for an item whose list was replaced or has moved.
    pub const LOST_ITEM: u32 = u32::MAX - 1;
}

/// A variable's name, which all its uses in one program have in common.
#[derive(Debug)]
pub struct Name {
    pub text: Box<str>,
    /// The register of the global variable that has this name.
    pub global: u32,
    pub builtin: Option<BuiltinValue>,
    /// Whether any statement gives it a value.
    pub is_assigned: bool,
}

/// The code of a `DEF`, or of a file's top level.
#[derive(Debug, Default)]
pub struct Routine {
    pub name: Arc<str>,
    pub code: Vec<Instruction>,
    /// The source of each instruction.
    pub spans: Vec<Span>,
    /// The operands of the instructions that have many.
    pub operands: Vec<Operand>,
    /// Where each variable is read, to point at one that has no value.
    pub reads: Vec<VariableRead>,
    pub parameters: usize,
    /// The names of the local variables after the parameters.
    pub locals: Vec<u32>,
    /// For a top level, the names of the global variables that lose their values when it starts.
    pub globals: Vec<u32>,
    /// Its registers. They stay in one place, so only a recursive call has to move their contents away.
    pub frame: Range<usize>,
    /// Whether a call must save and restore the transform and the attributes.
    pub changes_state: bool,
    /// Whether it has a command that draws.
    pub draws: bool,
    /// Whether it may be called again before it returns.
    pub is_recursive: bool,
    /// Whether the fast path may call it: it leaves the graphics state alone, and no call can pass a limit on registers.
    pub has_fast_calls: bool,
}

impl Routine {
    /// Whether the graphics package is told of its calls.
    #[inline(always)]
    pub fn is_subpicture(&self) -> bool {
        self.changes_state || self.draws
    }

    /// The number of its parameters and other local variables.
    #[inline(always)]
    pub fn variables(&self) -> usize {
        self.parameters + self.locals.len()
    }

    /// A temporary is read once. A list is moved out of it, so that no forgotten copy makes the next change slow.
    #[inline(always)]
    pub fn has_temporary(&self, operand: Operand) -> bool {
        (self.frame.start + self.variables()..self.frame.end).contains(&operand.index())
    }

    /// The registers that it must save while it calls a routine. The result goes `to` the first free temporary.
    pub fn saved_registers(&self, callee: &Self, to: Operand) -> Range<usize> {
        let end = if self.has_temporary(to) { to.index() } else { self.frame.end };
        self.frame.start..if self.is_recursive && callee.is_recursive { end } else { self.frame.start }
    }

    pub fn for_each_operand(&mut self, change: impl Fn(&mut Operand)) {
        self.operands.iter_mut().for_each(&change);
        for (result, inputs) in self.code.iter_mut().map(Instruction::operands_mut) {
            inputs.into_iter().chain([result]).flatten().for_each(&change);
        }
    }
}

#[derive(Debug)]
pub struct VariableRead {
    /// The value is used by this instruction, or by a later one.
    pub instruction: u32,
    pub name: u32,
    pub span: Span,
}

/// A command whose arguments are worked out as the program runs.
#[derive(Debug)]
pub struct CommandSite {
    pub command: Command,
    pub arguments: Operands,
    pub groups: Box<[Group]>,
    /// How the arguments are read if they all turn out to be numbers. `None` if that would be an error.
    pub layout: Option<Layout>,
}

/// A field that the code names.
#[derive(Clone, Copy, Debug)]
pub struct FieldName {
    pub key: FieldKey,
    /// The constant that holds the name.
    pub text: Operand,
    /// Its place in the first record of the program that has it.
    pub likely_slot: usize,
}

/// A file that `DRAW` names.
#[derive(Debug)]
pub enum Drawing {
    /// In the file's own units.
    Plot(DisplayList),
    Mesh(Mesh),
    Recording(Arc<dyn Recording>),
    /// Another display file. Its top level is this routine.
    Program(u32),
}

/// A `PARAM`.
#[derive(Clone, Debug, PartialEq)]
pub struct Parameter {
    pub name: String,
    /// After `--set`.
    pub value: f64,
    /// The file's own value.
    pub written: f64,
    /// Whether the file's value has a fraction, or is written with one, as `1.0` is.
    pub is_fractional: bool,
    pub range: Option<ParameterRange>,
}

/// `FROM a TO b STEP s`. It includes both ends, and `from` is less than `to`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ParameterRange {
    pub from: f64,
    pub to: f64,
    /// How far a slider moves, which is above 0. A value need not lie on a step.
    pub step: Option<f64>,
}

impl ParameterRange {
    pub fn contains(self, value: f64) -> bool {
        (self.from..=self.to).contains(&value)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Constant {
    pub register: u32,
    /// Whether an earlier picture has worked it out.
    pub is_inherited: bool,
}

/// The keys that a program may ask about.
#[derive(Debug, Default)]
pub struct KeysRead {
    pub named: BTreeSet<Key>,
    /// Whether the name of some key is worked out as the program runs.
    pub any: bool,
}

#[derive(Debug, Default)]
pub struct Program {
    /// The first is the top level of the main file.
    pub(super) routines: Vec<Routine>,
    /// The constants, the global variables and the frames, as they are before the first refresh.
    pub(super) registers: Vec<Register>,
    pub(super) names: Vec<Name>,
    /// The registers of the `VAR`s.
    pub(super) persistent: Vec<u32>,
    /// Those of them that are `KEEP`s.
    pub(super) kept: Vec<u32>,
    /// The registers of the main file's `CONST`s, by their lower-case names.
    pub(super) constants: BTreeMap<String, Constant>,
    pub(super) records: Vec<Arc<Fields>>,
    pub(super) field_names: Vec<FieldName>,
    /// The registers of the main file's `VAR`s, by their lower-case names.
    pub(super) variable_names: BTreeMap<String, u32>,
    /// Whether an earlier picture has declared a `VAR`, even one that this picture does not use.
    pub(super) inherits_variables: bool,
    /// The lower-case name and the whole text of each `DEF` that the main file has or includes.
    pub(super) definitions: Vec<(String, Span)>,
    pub(super) numbers: Vec<f64>,
    pub(super) commands: Vec<CommandSite>,
    pub(super) settings: Vec<Setting>,
    pub(super) queries: Vec<InputQuery>,
    pub(super) templates: Vec<Template>,
    pub(super) drawings: Vec<Drawing>,
    /// By the number of the text that names the file.
    pub(super) tables: HashMap<u32, Result<Arc<DataTable>>>,
    pub keys: KeysRead,
    pub parameters: Vec<Parameter>,
    /// The time that its `SHOW` gives.
    pub duration: Option<Seconds>,
    pub reads_pen: bool,
    pub reads_hits: bool,
    /// Whether it names `FRAME`, in a file that it includes or draws too.
    pub reads_frame: bool,
    pub has_assertions: bool,
    /// Whether it has a command that makes or changes a segment.
    pub has_segments: bool,
    pub can_beep: bool,
    pub can_quit: bool,
    /// Whether it has any command that leaves light, reached or not.
    pub can_draw: bool,
    pub first_erase: Option<Span>,
    pub overrides: SetupOverrides,
    /// Where the file names its phosphor.
    pub phosphor_span: Option<Span>,
    pub warnings: Vec<Diagnostic>,
    /// Warnings about code that is allowed, but is probably not what was meant.
    pub traps: Vec<Diagnostic>,
}

impl Program {
    /// Whether a refresh depends on those before it.
    pub fn has_variables(&self) -> bool {
        !self.persistent.is_empty() || self.inherits_variables || self.has_segments || self.can_quit
    }

    /// The lower-case name and the register of each `VAR` and `CONST` of the main file.
    pub(super) fn lasting_names(&self) -> impl Iterator<Item = (&str, usize)> {
        let variables = self.variable_names.iter().map(|(name, register)| (name.as_str(), *register as usize));
        variables.chain(self.constants.iter().map(|(name, constant)| (name.as_str(), constant.register as usize)))
    }

    /// The register of each `VAR` of the files that it draws, by its lower-case name and by how many earlier ones have
    /// that name.
    pub(super) fn drawn_variables(&self) -> impl Iterator<Item = ((String, usize), usize)> {
        let mut counts: HashMap<String, usize> = HashMap::new();
        self.persistent.iter().filter_map(move |register| {
            let name = self.name_of(*register as usize)?;
            if self.variable_names.get(&name) == Some(register) {
                return None;
            }
            let count = counts.entry(name.clone()).and_modify(|count| *count += 1).or_default();
            Some(((name, *count), *register as usize))
        })
    }

    /// Whether it leaves something that a later picture may use.
    pub fn hands_on(&self) -> bool {
        self.has_variables() || self.constants.values().any(|constant| !constant.is_inherited)
    }

    pub fn reads_time_of_day(&self) -> bool {
        self.names.iter().any(|name| name.builtin == Some(BuiltinValue::Now) && !name.is_assigned)
    }

    /// The lower-case name of the global variable in a register.
    pub(super) fn name_of(&self, register: usize) -> Option<String> {
        let Register::Unset(name) = self.registers[register] else { return None };
        Some(self.names[name as usize].text.to_lowercase())
    }

    pub fn reads_key(&self, key: &Key) -> bool {
        self.keys.any || self.keys.named.contains(key)
    }

    pub fn reads_keys(&self) -> bool {
        self.keys.any || !self.keys.named.is_empty()
    }

    /// Adds a register for a constant or a global variable.
    pub(super) fn add_register(&mut self, contents: Register) -> Operand {
        self.registers.push(contents);
        Operand::global(self.registers.len() - 1)
    }
}
