//! The names of variables, and where each one's value is kept.

use std::collections::{HashMap, HashSet};

use super::copies::Copies;
use super::{Compiler, errors};
use crate::base::diagnostic::{Diagnostic, Span};
use crate::base::limits;
use crate::base::named::Named;
use crate::base::sorting::CompactSort;
use crate::base::wording::quoted;
use crate::language::files::FileId;
use crate::language::program::{Constant, Name, Operand, Register, VariableRead};
use crate::language::syntax::Word;
use crate::language::vocabulary::{BuiltinValue, Keyword};

/// The top level, or a `DEF`. A `DEF` is known by the index of its first usage.
type Scope = Option<usize>;

/// A name in one scope.
#[derive(Default)]
pub struct Usage {
    /// An index into the program's `names`.
    pub name: u32,
    pub scope: Scope,
    pub first_read: Option<Span>,
    pub is_assigned: bool,
    /// Whether it is a parameter, a `LOCAL` or the variable of a loop, which no other scope shares.
    pub is_own: bool,
    /// Whether it is a `VAR` or a `KEEP`.
    pub outlives_picture: bool,
    pub first_assignment: Option<FirstAssignment>,
    /// The first statement that sets it or a part of it, apart from its `CONST`.
    first_change: Option<Span>,
}

/// A plain `name = value`.
#[derive(Clone, Copy)]
pub struct FirstAssignment {
    pub span: Span,
    /// Whether nothing in its scope has read the name before it.
    pub comes_first: bool,
    pub is_conditional: bool,
    pub is_in_main_file: bool,
}

#[derive(Default)]
pub struct Variables {
    /// By their lower-case spelling.
    names: HashMap<String, u32>,
    usages: Vec<Usage>,
    usage_indices: HashMap<(Scope, u32), usize>,
    scope: Scope,
    /// The scopes of the `DEF`s that give a value.
    pub functions: HashSet<usize>,
    /// Where each `CONST` is declared.
    constants: HashMap<u32, Span>,
    pub copies: Copies,
    /// Names from statements that had errors. Nothing more is said about them.
    excused: HashSet<String>,
    /// What to say if the name that is first read at this offset turns out to be unknown.
    pub explanations: HashMap<u32, Diagnostic>,
}

impl Variables {
    pub fn excuse(&mut self, name: &str) {
        self.excused.insert(name.to_lowercase());
    }

    pub fn is_excused(&self, name: &str) -> bool {
        self.excused.contains(&name.to_lowercase())
    }

    /// Whether a statement so far gives it a value that can be seen from here.
    pub fn is_assigned(&self, name: &str) -> bool {
        self.names.get(&name.to_lowercase()).is_some_and(|name| self.is_visible(*name, self.scope))
    }

    fn is_visible(&self, name: u32, scope: Scope) -> bool {
        let usages = [scope, None].into_iter().filter_map(|scope| self.usage_indices.get(&(scope, name)));
        usages.into_iter().any(|usage| self.usages[*usage].is_assigned)
    }

    pub fn usages(&self) -> &[Usage] {
        &self.usages
    }

    pub fn at_top_level(&self, name: u32) -> Option<&Usage> {
        self.usage_indices.get(&(None, name)).map(|index| &self.usages[*index])
    }

    pub fn note_result(&mut self) {
        self.functions.extend(self.scope);
    }

    pub fn enter_scope(&mut self) {
        self.scope = Some(self.usages.len());
    }
}

impl Compiler<'_, '_> {
    /// Inside a `DEF`, every name has a local operand at first. [`Self::leave_scope`] gives its real place.
    pub(super) fn usage(&mut self, text: &str) -> (&mut Usage, Operand) {
        let variables = &mut self.variables;
        let program = &mut self.all.program;
        let name = *variables.names.entry(text.to_lowercase()).or_insert_with(|| {
            let name = program.names.len() as u32;
            let global = program.add_register(Register::Unset(name)).number() as u32;
            program.names.push(Name {
                text: text.into(),
                global,
                builtin: BuiltinValue::from_name(text),
                is_assigned: false,
            });
            name
        });
        let scope = variables.scope;
        let index = *variables.usage_indices.entry((scope, name)).or_insert_with(|| {
            self.all.names += 1;
            variables.usages.push(Usage { name, scope, ..Usage::default() });
            variables.usages.len() - 1
        });
        let operand = match scope {
            Some(first) => Operand::local(index - first),
            None => Operand::global(program.names[name as usize].global as usize),
        };
        (&mut variables.usages[index], operand)
    }

    pub(super) fn read_variable(&mut self, word: Word<'_>) -> Operand {
        let (usage, operand) = self.usage(word.text);
        usage.first_read.get_or_insert(word.span);
        let name = usage.name;
        let instruction = self.code.here() as u32;
        self.variables.copies.read(name, word.span, self.span);
        self.code.routine.reads.push(VariableRead { instruction, name, span: word.span });
        operand
    }

    pub(super) fn assign_variable(&mut self, name: Word<'_>) -> Operand {
        let (usage, operand) = self.usage(name.text);
        usage.is_assigned = true;
        usage.first_change.get_or_insert(name.span);
        let name = usage.name as usize;
        self.all.program.names[name].is_assigned = true;
        operand
    }

    pub(super) fn note_own(&mut self, name: Word<'_>) {
        let (usage, _) = self.usage(name.text);
        usage.is_own |= usage.scope.is_some();
    }

    /// Follows a statement that sets a variable or a part of it.
    pub(super) fn note_change(&mut self, name: Word<'_>) {
        let (usage, _) = self.usage(name.text);
        usage.first_change.get_or_insert(name.span);
        let number = usage.name;
        self.variables.copies.change(number, name.span);
        // A function may draw or print what it is given.
        if !self.calls_function {
            self.variables.copies.forget_reads(number, self.span);
        }
    }

    /// Follows `name = value`.
    pub(super) fn note_assignment(&mut self, name: Word<'_>) {
        let is_conditional = self.blocks.iter().any(|block| block.keyword == Keyword::If);
        let is_in_main_file = self.file == FileId::MAIN;
        let (usage, _) = self.usage(name.text);
        let comes_first = usage.first_read.is_none();
        usage.first_assignment.get_or_insert(FirstAssignment {
            span: name.span,
            comes_first,
            is_conditional,
            is_in_main_file,
        });
    }

    /// `store` gives it its value, which is not a change.
    pub(super) fn declare_constant(&mut self, name: Word<'_>, is_inherited: bool, store: impl FnOnce(&mut Self)) {
        let earlier_change = self.usage(name.text).0.first_change;
        let register = self.assign_variable(name).number() as u32;
        store(self);
        let number = self.usage(name.text).0.name;
        let is_second = self.variables.constants.insert(number, name.span).is_some_and(|span| span != Span::default());
        self.usage(name.text).0.first_change = earlier_change.or(is_second.then_some(name.span));
        if self.is_main {
            self.all.program.constants.insert(name.text.to_lowercase(), Constant { register, is_inherited });
        }
    }

    pub(super) fn changed_constants(&self) -> Vec<Diagnostic> {
        let refuse = |usage: &Usage| {
            let declared = *self.variables.constants.get(&usage.name)?;
            let span = if usage.is_own { None } else { usage.first_change }?;
            let name = quoted(&self.all.program.names[usage.name as usize].text);
            let mut error = Diagnostic::error(format!("{name} is a CONST, so it cannot change"));
            if declared != span && declared != Span::default() {
                error = error.note("the CONST is", Some(declared));
            }
            Some(error.hint("declare it with VAR, or use another name here").at(span))
        };
        self.variables.usages.iter().filter_map(refuse).take(limits::MAX_SYNTAX_ERRORS).collect()
    }

    pub(super) fn is_parameter(&self, operand: Operand) -> bool {
        operand.is_in_frame() && operand.number() < self.code.routine.parameters
    }

    /// Gives the place of each name that the `DEF` has used. One that it never sets can only be global.
    pub(super) fn leave_scope(&mut self) -> Vec<Operand> {
        let first = self.variables.scope.take().unwrap_or(self.variables.usages.len());
        let routine = &mut self.code.routine;
        let place = |(number, usage): (usize, &Usage)| {
            if number < routine.parameters {
                Operand::local(number)
            } else if usage.is_assigned {
                routine.locals.push(usage.name);
                Operand::local(routine.parameters + routine.locals.len() - 1)
            } else {
                Operand::global(self.all.program.names[usage.name as usize].global as usize)
            }
        };
        self.variables.usages[first..].iter().enumerate().map(place).collect()
    }

    /// The names that lose their values from one refresh to the next.
    pub(super) fn transient_globals(&self) -> Vec<u32> {
        let persistent: HashSet<u32> = self.all.program.persistent.iter().copied().collect();
        let is_transient = |name: &u32| {
            !persistent.contains(&self.all.program.names[*name as usize].global)
                && !self.variables.constants.contains_key(name)
        };
        let mut names: Vec<u32> = self.variables.names.values().copied().filter(is_transient).collect();
        names.compact_sort();
        names
    }

    pub(super) fn unknown_names(&self) -> Vec<Diagnostic> {
        let variables = &self.variables;
        let names = &self.all.program.names;
        let explain = |usage: &Usage| {
            let Name { text, builtin, is_assigned, .. } = &names[usage.name as usize];
            let span = usage.first_read?;
            if builtin.is_some() || variables.is_visible(usage.name, usage.scope) || variables.is_excused(text) {
                return None;
            }
            if let Some(explanation) = variables.explanations.get(&span.start) {
                return Some(explanation.clone());
            }
            let is_in_sight =
                |other: &&Usage| other.is_assigned && (other.scope.is_none() || other.scope == usage.scope);
            let known = variables.usages.iter().filter(is_in_sight).map(|other| &*names[other.name as usize].text);
            let known = known.chain(self.all.options.inherited.names().filter(|_| self.is_main));
            let error = errors::unknown_name(text, known.chain(BuiltinValue::all().map(|value| value.name()))).at(span);
            Some(if *is_assigned {
                error.hint(
                    "a name that is first set inside a DEF stays there: to share it, set it at the top level first",
                )
            } else if self.calls.is_defined(text) {
                error.hint(format!("to call it, write {}", quoted(&format!("{text}(…)"))))
            } else {
                error
            })
        };
        variables.usages.iter().filter_map(explain).take(limits::MAX_SYNTAX_ERRORS).collect()
    }
}
