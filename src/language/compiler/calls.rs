//! `DEF`, `RETURN` and calls. A call may come before its `DEF`, so calls are resolved at the end.

use std::collections::{HashMap, HashSet};

use super::blocks::BlockKind;
use super::code::CodeBuilder;
use super::copies::CopyKind;
use super::{Compiler, errors};
use crate::base::diagnostic::{Diagnostic, Result, Span};
use crate::base::limits;
use crate::base::named::{Named, closest};
use crate::base::sorting::CompactSort;
use crate::base::wording::{counted, quoted};
use crate::language::program::{Instruction, Operand, Operands, Routine};
use crate::language::syntax::{Expression, Word};
use crate::language::vocabulary::{Function, Keyword, foreign, misspelt};

struct Definition {
    name: String,
    span: Span,
    routine: u32,
    parameters: Vec<String>,
    returns_value: bool,
}

/// A `CALL` statement, or a function in an expression.
struct CallSite {
    name: Box<str>,
    span: Span,
    /// The routine that it is in, and its place there.
    routine: usize,
    place: usize,
    arguments: Operands,
    is_statement: bool,
    /// For `choose`, the jumps past the side that is not needed.
    shortcuts: Vec<usize>,
}

#[derive(Default)]
pub struct Calls {
    /// By their lower-case names.
    definitions: HashMap<String, Definition>,
    sites: Vec<CallSite>,
    /// The error, without its hint, for the first `CALL` of each name with each number of arguments.
    miscounts: HashMap<(String, usize), Diagnostic>,
    /// These may turn out to be subpictures, written without `CALL`.
    pub unknown_commands: Vec<(Span, String)>,
}

impl Calls {
    fn definition(&self, name: &str) -> Option<&Definition> {
        self.definitions.get(&name.to_lowercase())
    }

    pub fn is_defined(&self, name: &str) -> bool {
        self.definition(name).is_some()
    }

    /// The name that the call with this index calls.
    pub fn name_at(&self, site: usize) -> Option<&str> {
        self.sites.get(site).map(|site| &*site.name)
    }

    /// The names of the `DEF`s, in the order of the file.
    fn names(&self) -> Vec<&str> {
        let mut definitions: Vec<&Definition> = self.definitions.values().collect();
        definitions.compact_sort_by_key(|definition| definition.routine);
        definitions.into_iter().map(|definition| definition.name.as_str()).collect()
    }
}

impl Compiler<'_, '_> {
    pub(super) fn definition(
        &mut self,
        name: Word<'_>,
        parameters: &[Word<'_>],
        result: Option<&Expression<'_>>,
    ) -> Result<()> {
        self.check_definition(name, parameters)?;
        let index = self.all.program.routines.len();
        self.all.program.routines.push(Routine::default());
        self.all.names += 1;
        let definition = Definition {
            name: name.text.to_owned(),
            span: name.span,
            routine: index as u32,
            parameters: parameters.iter().map(|parameter| parameter.text.to_owned()).collect(),
            returns_value: false,
        };
        self.calls.definitions.insert(name.text.to_lowercase(), definition);
        if self.is_main {
            self.all.program.definitions.push((name.text.to_lowercase(), self.span));
        }
        self.outer_code = Some(std::mem::replace(&mut self.code, CodeBuilder::new(index, name.text)));
        self.code.routine.parameters = parameters.len();
        self.variables.enter_scope();
        for parameter in parameters {
            self.own_variable(*parameter)?;
            let number = self.usage(parameter.text).0.name;
            self.variables.copies.open(CopyKind::Parameter, number, self.blocks.len());
        }
        let Some(result) = result else { return self.open(Keyword::Def, BlockKind::Definition).map(drop) };
        let compiled = self.return_statement(Some(result));
        self.leave_definition();
        compiled
    }

    fn check_definition(&self, name: Word<'_>, parameters: &[Word<'_>]) -> Result<()> {
        if let Some(outer) = self.blocks.last() {
            let error = Diagnostic::error("DEF cannot stand inside a block")
                .note(format!("inside the {}", outer.keyword), Some(outer.span));
            return Err(error.hint("close that block with END first, or move the DEF out of it"));
        }
        if let Some(first) = self.calls.definition(name.text) {
            let error = Diagnostic::error(format!("{} is defined twice", quoted(name.text)));
            return Err(error.note("the first DEF is", Some(first.span)).hint("rename one of them").at(name.span));
        }
        let mut seen = HashSet::new();
        let Some(repeated) = parameters.iter().find(|word| !seen.insert(word.text.to_lowercase())) else {
            return Ok(());
        };
        let error = Diagnostic::error(format!("two parameters are called {}", quoted(repeated.text)));
        Err(error.hint("rename one of them").at(repeated.span))
    }

    pub(super) fn leave_definition(&mut self) {
        self.variables.copies.close_definition();
        let variables = self.leave_scope();
        if let Some(outer) = self.outer_code.take() {
            let code = std::mem::replace(&mut self.code, outer);
            let index = code.index;
            if self.is_main
                && let Some((_, span)) = self.all.program.definitions.last_mut()
            {
                span.end = self.span.end.max(span.end);
            }
            self.all.program.routines[index] = code.finish(&variables);
        }
    }

    pub(super) fn return_statement(&mut self, value: Option<&Expression<'_>>) -> Result<()> {
        let is_in_faulty_def =
            self.blocks.iter().any(|block| block.keyword == Keyword::Def) || self.doubtful_blocks > 0;
        if self.outer_code.is_none() && !is_in_faulty_def {
            return Err(Diagnostic::error("this RETURN is not inside a DEF")
                .hint("to leave a loop, write BREAK; to leave out the rest of the file, put it inside an IF"));
        }
        self.refuse_to_leave_segment(Keyword::Return, |block| block == Keyword::Def)?;
        if let Some(definition) = self.calls.definitions.get_mut(&self.code.routine.name.to_lowercase()) {
            definition.returns_value |= value.is_some();
        }
        if value.is_some() {
            self.variables.note_result();
        }
        let value = value.map(|value| self.operand(value)).transpose()?;
        self.emit(Instruction::Return { value });
        Ok(())
    }

    pub(super) fn call_statement(
        &mut self,
        name: Word<'_>,
        arguments: &[Expression<'_>],
        whole: Word<'_>,
    ) -> Result<()> {
        let miscount = || errors::argument_count(&quoted(name.text), String::new(), whole, arguments);
        self.calls.miscounts.entry((name.text.to_lowercase(), arguments.len())).or_insert_with(miscount);
        let operands = self.operands(arguments)?;
        self.push_call(name, operands, whole.span, true);
        Ok(())
    }

    /// Its `count` arguments are on the stack.
    pub(super) fn push_function(&mut self, name: Word<'_>, count: usize) {
        let arguments = self.pop_many(count);
        self.push_call(name, arguments, name.span, false);
    }

    fn push_call(&mut self, name: Word<'_>, arguments: Operands, span: Span, is_statement: bool) {
        let first = arguments.first;
        let uses_result = !is_statement;
        let place = self.push_result(span, |to| Instruction::Call { uses_result, saved: 0, routine: 0, to, first });
        let routine = self.code.index;
        self.calls.sites.push(CallSite {
            name: name.text.into(),
            span: name.span,
            routine,
            place,
            arguments,
            is_statement,
            shortcuts: Vec::new(),
        });
    }

    /// For the latest call.
    pub(super) fn note_shortcuts(&mut self, jumps: Vec<usize>) {
        if let Some(site) = self.calls.sites.last_mut() {
            site.shortcuts = jumps;
        }
    }

    /// Aims each call at its `DEF` or its built-in function. Every routine must be finished.
    pub(super) fn resolve_calls(&mut self) {
        let mut errors: Vec<Diagnostic> = Vec::new();
        for site in std::mem::take(&mut self.calls.sites) {
            let Instruction::Call { uses_result, to, first, .. } =
                self.all.program.routines[site.routine].code[site.place]
            else {
                continue;
            };
            let resolved = match (self.calls.definition(&site.name), Function::from_name(&site.name)) {
                (Some(own), _) if !site.is_statement && !own.returns_value => {
                    if self.variables.is_excused(&site.name) {
                        continue;
                    }
                    Err(gives_no_value(&site.name))
                }
                (Some(own), _) if own.parameters.len() == site.arguments.count as usize => {
                    // A DEF needs all its values.
                    for &jump in &site.shortcuts {
                        self.all.program.routines[site.routine].code[jump] =
                            Instruction::Jump { target: jump as u32 + 1 };
                    }
                    Ok(Instruction::Call { uses_result, saved: 0, routine: own.routine, to, first })
                }
                (Some(own), _) => Err(self.miscount(&site, own)),
                (None, _) if self.variables.is_excused(&site.name) => continue,
                (None, Some(function)) if !site.is_statement => self.builtin_call(&site, function, to),
                (None, _) => Err(self.unknown_callee(&site)),
            };
            match resolved {
                Ok(instruction) => self.all.program.routines[site.routine].code[site.place] = instruction,
                Err(error) if errors.iter().any(|earlier| earlier.message == error.message) => {}
                Err(error) => errors.push(error.at(site.span)),
            }
            if errors.len() >= limits::MAX_SYNTAX_ERRORS {
                break;
            }
        }
        self.all.errors.extend(errors);
        for (span, name) in self.calls.unknown_commands.iter().filter(|(_, name)| self.calls.is_defined(name)) {
            for error in self.all.errors.iter_mut().filter(|error| error.span == Some(*span)) {
                error.hint = Some(format!("to run a DEF of your own, write {}", quoted(&format!("CALL {name}"))));
            }
        }
    }

    fn builtin_call(&mut self, site: &CallSite, function: Function, to: Operand) -> Result<Instruction> {
        let arguments = site.arguments;
        if !function.takes(arguments.count as usize) {
            let seeded = " or `random()`: both are from 0 up to 1, so for another range, multiply and add";
            let remark = if function == Function::Random { seeded } else { "" };
            return Err(
                wrong_value_count(function.name(), arguments).hint(format!("write {}{remark}", function.usage()))
            );
        }
        self.all.makes_lists |= function.gives_list();
        let operands = self.all.program.routines[site.routine].operands[arguments.range()].to_vec();
        if function.reads_file() {
            self.all.note_table(function, &operands)?;
        } else if function.reads_input()
            && let Some(query) = self.all.note_input(function, operands[0])?
        {
            return Ok(Instruction::Input { query, to });
        }
        Ok(Instruction::Function { function, to, arguments })
    }

    fn miscount(&self, site: &CallSite, Definition { name, parameters, .. }: &Definition) -> Diagnostic {
        let key = (name.to_lowercase(), site.arguments.count as usize);
        match self.calls.miscounts.get(&key) {
            Some(error) if site.is_statement => {
                error.clone().hint(format!("write `{}`", format!("CALL {name} {}", parameters.join(" ")).trim_end()))
            }
            _ => wrong_value_count(name, site.arguments).hint(format!("write `{name}({})`", parameters.join(", "))),
        }
    }

    fn unknown_callee(&self, CallSite { name, is_statement, .. }: &CallSite) -> Diagnostic {
        let builtins = if *is_statement { Vec::new() } else { Function::names().collect() };
        let hint = match closest(name, self.calls.names()).or_else(|| misspelt(name, builtins.into_iter())) {
            _ if !is_statement && let Some(hint) = foreign::function(name) => hint.to_owned(),
            _ if !is_statement && self.variables.is_assigned(name) => {
                format!("for an item of a list, write `{name}[0]`; to multiply, write `{name} * (…)`")
            }
            Some(similar) => format!("did you mean `{similar}`?"),
            None if *is_statement => "define it with `DEF name`, its commands, and `END`".to_owned(),
            None => "define it, as in `DEF f(x) = x ^ 2`".to_owned(),
        };
        let kind = if *is_statement { "subpicture" } else { "function" };
        Diagnostic::error(format!("unknown {kind} {}", quoted(name))).hint(hint)
    }
}

fn gives_no_value(name: &str) -> Diagnostic {
    let hint = match Function::from_name(name) {
        Some(function) => format!("your DEF hides the built-in `{function}`: rename it, or end it with `RETURN value`"),
        None => format!("end its DEF with `RETURN value`; or, to draw it, write {}", quoted(&format!("CALL {name}"))),
    };
    Diagnostic::error(format!("{} gives no value", quoted(name))).hint(hint)
}

fn wrong_value_count(name: &str, arguments: Operands) -> Diagnostic {
    Diagnostic::error(format!("{} cannot take {}", quoted(name), counted(arguments.count.into(), "value")))
}
