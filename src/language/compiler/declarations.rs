//! `SHOW`, and what one picture of a stream hands on to the next.
//!
//! Each picture is compiled as a program of its own. It starts with the set-up, the `PARAM`s and the `VAR`s of the
//! earlier pictures. An earlier `DEF` is kept as text, and is compiled again only if the picture calls it.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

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
    parameters: Arc<BTreeMap<String, Parameter>>,
    variables: Arc<BTreeSet<String>>,
    /// Those of the variables that are `KEEP`s.
    kept: Arc<BTreeSet<String>>,
    constants: Arc<BTreeSet<String>>,
    /// A persistent map, so that adding one does not copy the others.
    definitions: RedBlackTreeMapSync<String, Arc<Source>>,
    /// The total length of the definitions.
    bytes: usize,
    pub(super) has_segments: bool,
}

impl Declarations {
    pub fn has_variables(&self) -> bool {
        !self.variables.is_empty() || !self.constants.is_empty() || self.has_segments
    }

    /// Adds those of a picture. After an error, nothing has changed.
    pub fn extend(&mut self, program: &Program, source: &Source) -> Result<()> {
        let mut next = Self { overrides: program.overrides, ..self.clone() };
        next.has_segments |= program.has_segments;
        for parameter in &program.parameters {
            let name = parameter.name.to_lowercase();
            let parameter = Parameter { name: name.clone(), ..parameter.clone() };
            if next.parameters.get(&name) != Some(&parameter) {
                Arc::make_mut(&mut next.parameters).insert(name, parameter);
            }
        }
        if program.variable_names.len() != next.variables.len() {
            next.variables = Arc::new(program.variable_names.clone());
        }
        if program.kept.len() != next.kept.len() {
            next.kept =
                Arc::new(program.kept.iter().filter_map(|register| program.name_of(*register as usize)).collect());
        }
        if program.constants.len() != next.constants.len() {
            next.constants = Arc::new(program.constants.keys().cloned().collect());
        }
        for (name, span) in &program.definitions {
            let text = Arc::new(source.excerpt(*span));
            next.bytes += text.text().len();
            next.bytes -= next.definitions.get(name).map_or(0, |replaced| replaced.text().len());
            next.definitions.insert_mut(name.clone(), text);
        }
        let count = next.parameters.len() + next.variables.len() + next.constants.len() + next.definitions.size();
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
        let word = |text| Word { text, span: Span::default() };
        for name in inherited.variables.iter() {
            let variable = self.declare_variable(word(name));
            if inherited.kept.contains(name) {
                self.keep(variable);
            }
        }
        for name in inherited.constants.iter() {
            self.declare_constant(word(name), true, |_| {});
        }
        // What they hold may be lists.
        self.all.makes_lists |= !inherited.constants.is_empty();
        for (name, parameter) in inherited.parameters.iter() {
            self.code.free_temporaries();
            if let Err(error) = self.declare_parameter(word(name), parameter.clone()) {
                self.all.errors.push(error);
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
