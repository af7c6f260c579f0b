//! `SHOW`, and what one picture of a stream hands on to the next.
//!
//! Each picture is compiled as a program of its own. It starts with the set-up of the earlier pictures, and with those
//! of their `PARAM`s, `VAR`s and `CONST`s that it names. An earlier `DEF` is kept as text, and is compiled again only
//! if the picture calls it. So a picture takes no longer for what it does not use.

use std::collections::BTreeSet;
use std::sync::Arc;

use pest::unicode::XID_CONTINUE;
use rpds::RedBlackTreeMapSync;

use super::Compiler;
use crate::base::diagnostic::{Diagnostic, Result, Source, Span};
use crate::base::limits;
use crate::base::units::Seconds;
use crate::base::wording::{grouped, mebibytes, millions};
use crate::language::program::{Parameter, Program};
use crate::language::syntax::{Expression, Word};
use crate::model::setup::SetupOverrides;

/// Of `DEF`s, `VAR`s and `PARAM`s together.
const MAX_DECLARATIONS: usize = 10_000;

/// Cheap to clone. All names are in lower case.
#[derive(Clone, Debug, Default)]
pub struct Declarations {
    overrides: SetupOverrides,
    /// These are persistent maps, so that adding a name does not copy the others.
    names: RedBlackTreeMapSync<String, Declared>,
    definitions: RedBlackTreeMapSync<String, Arc<Source>>,
    /// The total length of the definitions.
    bytes: usize,
    /// Whether there is a `VAR` or a `KEEP`.
    has_persistent: bool,
    has_constants: bool,
    pub(super) has_segments: bool,
    /// The names from `--set` that a later picture may declare.
    pub awaited: Arc<[String]>,
}

/// What the name of a value has been declared as. It can be a `VAR` and a `PARAM` at once.
#[derive(Clone, Debug, Default)]
struct Declared {
    is_variable: bool,
    /// Whether the variable is a `KEEP`.
    is_kept: bool,
    is_constant: bool,
    parameter: Option<Parameter>,
}

impl Declarations {
    pub fn has_variables(&self) -> bool {
        self.has_persistent || self.has_constants || self.has_segments
    }

    /// Those of the values, and not of the `DEF`s.
    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        self.names.keys().map(String::as_str)
    }

    pub(super) fn parameter_names(&self) -> impl Iterator<Item = &str> {
        self.names.values().filter_map(|declared| Some(declared.parameter.as_ref()?.name.as_str()))
    }

    fn declared(&self, name: &str) -> Declared {
        self.names.get(name).cloned().unwrap_or_default()
    }

    /// The names that stand in a picture's text, or in a `DEF` that it may call. A word in a comment counts too.
    fn names_used_by(&self, picture: &str) -> BTreeSet<String> {
        // As in the grammar.
        let is_letter = |character: char| character.is_ascii_alphanumeric() || XID_CONTINUE(character);
        let mut used = BTreeSet::new();
        let mut texts = vec![picture];
        while !self.names.is_empty()
            && let Some(text) = texts.pop()
        {
            let words = text.split(|character: char| !is_letter(character));
            for word in words.filter(|word| word.starts_with(|first: char| !first.is_ascii_digit())) {
                let name = word.to_lowercase();
                // The other file has not been read yet, and it may use any name.
                if name == "include" {
                    return self.names.keys().cloned().collect();
                }
                let definition = self.definitions.get(name.as_str());
                if (definition.is_some() || self.names.contains_key(name.as_str())) && used.insert(name) {
                    texts.extend(definition.map(|source| source.text()));
                }
            }
        }
        used
    }

    /// Adds those of a picture. After an error, nothing has changed.
    pub fn extend(&mut self, program: &Program, source: &Source) -> Result<()> {
        let mut next = Self { overrides: program.overrides, ..self.clone() };
        next.has_segments |= program.has_segments;
        next.has_persistent |= !program.variable_names.is_empty();
        next.has_constants |= !program.constants.is_empty();
        for parameter in &program.parameters {
            let name = parameter.name.to_lowercase();
            let parameter = Some(Parameter { name: name.clone(), ..parameter.clone() });
            let declared = Declared { parameter, ..next.declared(&name) };
            next.names.insert_mut(name, declared);
        }
        for (name, register) in &program.variable_names {
            let is_kept = program.kept.binary_search(register).is_ok();
            let declared = Declared { is_variable: true, is_kept, ..next.declared(name) };
            next.names.insert_mut(name.clone(), declared);
        }
        for name in program.constants.keys() {
            let declared = Declared { is_constant: true, ..next.declared(name) };
            next.names.insert_mut(name.clone(), declared);
        }
        for (name, span) in &program.definitions {
            let text = Arc::new(source.excerpt(*span));
            next.bytes += text.text().len();
            next.bytes -= next.definitions.get(name).map_or(0, |replaced| replaced.text().len());
            next.definitions.insert_mut(name.clone(), text);
        }
        let count = next.names.size() + next.definitions.size();
        if count > MAX_DECLARATIONS || next.bytes > limits::MAX_INPUT_BYTES {
            let bytes = mebibytes(limits::MAX_INPUT_BYTES);
            let count = grouped(MAX_DECLARATIONS as u64);
            let error =
                Diagnostic::error(format!("a stream can keep {count} DEFs, VARs and PARAMs, with {bytes} of text"));
            return Err(error.hint("use the same names again: a DEF replaces an earlier one that has its name"));
        }
        *self = next;
        Ok(())
    }
}

impl Compiler<'_, '_> {
    /// The text has been cut after its `SHOW` already, so nothing follows it.
    pub(super) fn show(&mut self, duration: Option<&Expression<'_>>) -> Result<()> {
        if let Some(block) = self.blocks.last() {
            let error = Diagnostic::error("SHOW cannot stand inside a block")
                .note(format!("inside the {}", block.keyword), Some(block.span));
            // The block's END is in the next picture, so it must not be reported as missing.
            self.all.has_given_up = true;
            return Err(error.hint("close the block with END first; to animate a file, use TIME or a VAR"));
        }
        if self.file != super::FileId::MAIN {
            let error = Diagnostic::error("SHOW cannot stand in a file that is included or drawn");
            return Err(error.hint("move it to the main file"));
        }
        let Some(expression) = duration else { return Ok(()) };
        let duration = Seconds(self.constant(expression, "SHOW")?);
        if !(Seconds::ZERO..=limits::MAX_TIME).contains(&duration) {
            let error = Diagnostic::error(format!(
                "SHOW needs a time from 0 to {} seconds",
                millions(limits::MAX_TIME.0 as usize)
            ));
            return Err(error.hint("write a time such as `SHOW 40ms`").at(expression.written.span));
        }
        self.all.program.duration = (duration > Seconds::ZERO).then_some(duration);
        Ok(())
    }

    /// Comes before the picture's own statements.
    pub(super) fn declare_inherited_names(&mut self) {
        let inherited = &self.all.options.inherited;
        self.overrides = inherited.overrides;
        self.all.has_computed_tags |= inherited.has_segments;
        self.all.program.can_draw |= inherited.has_segments;
        self.all.program.inherits_variables = inherited.has_persistent;
        // What they hold may be lists.
        self.all.makes_lists |= inherited.has_constants;
        let mut used = inherited.names_used_by(self.all.loader.source(self.file).0.text());
        for (name, _) in &self.all.options.parameters {
            used.insert(name.to_lowercase());
        }
        for name in &used {
            let word = Word { text: name, span: Span::default() };
            let Declared { is_variable, is_kept, is_constant, parameter } = inherited.declared(name);
            if is_variable {
                let variable = self.declare_variable(word);
                if is_kept {
                    self.keep(variable);
                }
            }
            if is_constant {
                self.declare_constant(word, true, |_| {});
            }
            if let Some(parameter) = parameter {
                self.code.free_temporaries();
                if let Err(error) = self.declare_parameter(word, parameter) {
                    self.all.errors.push(error);
                }
            }
        }
    }

    /// Comes after them. A `DEF` may call others, so the list of calls can grow.
    pub(super) fn compile_inherited_definitions(&mut self) {
        let inherited = &self.all.options.inherited.definitions;
        let own_count = self.all.program.definitions.len();
        let mut site = 0;
        while !inherited.is_empty()
            && !self.all.has_given_up
            && let Some(name) = self.calls.name_at(site)
        {
            if !self.calls.is_defined(name)
                && let Some(source) = inherited.get(&name.to_lowercase())
            {
                let file = self.all.loader.add_inherited(source.clone());
                self.compile_file(file);
            }
            site += 1;
        }
        self.all.program.definitions.truncate(own_count);
    }
}
