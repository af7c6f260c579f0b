//! `PARAM`, and the range that it may have.

use super::Compiler;
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::wording::{quoted, refused_number};
use crate::language::program::{Parameter, ParameterRange};
use crate::language::syntax::{Expression, Word};

impl Compiler<'_, '_> {
    /// `bounds` are the values after `FROM`, `TO` and `STEP`, as far as they are written.
    pub(super) fn parameter(
        &mut self,
        name: Word<'_>,
        value: &Expression<'_>,
        bounds: &[Expression<'_>],
    ) -> Result<()> {
        self.require_top_level("PARAM")?;
        let written = self.constant(value, "PARAM")?;
        let is_fractional = written.fract() != 0.0 || value.written.text.contains('.');
        let mut parameter =
            Parameter { name: name.text.to_owned(), value: written, written, is_fractional, range: None };
        let range = self.parameter_range(bounds);
        parameter.range = range.clone().unwrap_or_default();
        // It is declared even if it is faulty, so that the later uses of its name give no errors.
        let declared = self.declare_parameter(name, parameter);
        match range? {
            Some(range) if !range.contains(written) => {
                Err(outside(name, written, range).hint("change the value, or widen the range").at(value.written.span))
            }
            _ => declared,
        }
    }

    fn parameter_range(&self, bounds: &[Expression<'_>]) -> Result<Option<ParameterRange>> {
        let values: Vec<f64> = bounds.iter().map(|bound| self.constant(bound, "PARAM")).collect::<Result<_>>()?;
        let [from, to, ref step @ ..] = values[..] else { return Ok(None) };
        if from >= to || !(to - from).is_finite() {
            let error = Diagnostic::error("the range of a PARAM must go from a smaller number to a larger one");
            return Err(error.hint("write a range such as `FROM 0 TO 30`").at(bounds[1].written.span));
        }
        let step = step.first().copied();
        if step.is_some_and(|step| step <= 0.0) {
            let error = Diagnostic::error("the STEP of a PARAM must be above 0");
            return Err(error.hint("write how far its slider moves, such as `STEP 0.5`").at(bounds[2].written.span));
        }
        Ok(Some(ParameterRange { from, to, step }))
    }

    /// The error is for a value from outside the file that is not in the range. The file's own value is then kept.
    pub(super) fn declare_parameter(&mut self, name: Word<'_>, mut parameter: Parameter) -> Result<()> {
        let key = name.text.to_lowercase();
        let given = self.all.options.parameters.iter().rfind(|(other, _)| self.is_main && other.to_lowercase() == key);
        let checked = match (given, parameter.range) {
            (Some((_, value)), Some(range)) if !range.contains(*value) => {
                Err(outside(name, *value, range).hint("set a value in that range, or widen the range in the file"))
            }
            (Some((_, value)), _) => Ok(*value),
            (None, _) => Ok(parameter.written),
        };
        parameter.value = checked.clone().unwrap_or(parameter.written);
        self.constants.insert(key, parameter.value);
        self.push_number(parameter.value);
        self.store(name);
        if self.is_main {
            self.all.program.parameters.push(parameter);
        }
        checked.map(drop)
    }
}

fn outside(name: Word<'_>, value: f64, ParameterRange { from, to, .. }: ParameterRange) -> Diagnostic {
    let [value, from, to] = [value, from, to].map(refused_number);
    Diagnostic::error(format!("{} cannot be {value}: its range is from {from} to {to}", quoted(name.text)))
}
