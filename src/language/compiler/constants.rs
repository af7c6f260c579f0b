//! Works out the expressions that are needed before the program runs.

use super::Compiler;
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::named::Named;
use crate::base::wording::quoted;
use crate::language::syntax::{Expression, Term};
use crate::language::vocabulary::{BuiltinValue, Function};

impl Compiler<'_, '_> {
    /// The value of an expression that is made of numbers and `PARAM`s. `what` needs it.
    pub(super) fn constant(&self, expression: &Expression<'_>, what: &str) -> Result<f64> {
        let mut stack: Vec<f64> = Vec::new();
        let finite = |value: f64| value.is_finite().then_some(value);
        for &(term, span) in &expression.terms {
            let not_constant = |name: &str| {
                Diagnostic::error(format!("{what} needs a constant, and {} is not one", quoted(name)))
                    .hint("use numbers, built-in functions, or a PARAM or CONST from further up")
            };
            let mut pop = || stack.pop().unwrap_or_default();
            let value = match term {
                Term::Number(value) => Ok(value),
                Term::Name(name) => {
                    let parameter = self.constants.get(&name.to_lowercase()).copied();
                    parameter.or_else(|| BuiltinValue::from_name(name)?.constant()).ok_or_else(|| not_constant(name))
                }
                Term::Text(_) | Term::List(_) | Term::Index(_) | Term::Record(_) | Term::Field(_) | Term::Slice => {
                    Err(Diagnostic::error(format!("{what} needs a number"))
                        .hint("for text or a list, use an ordinary variable: `name = \"Ada\"`"))
                }
                Term::Unary(operator) => Ok(operator.apply(pop())),
                Term::Binary(operator) => {
                    let (right, left) = (pop(), pop());
                    finite(operator.apply(left, right)).ok_or_else(|| operator.failure(left, right))
                }
                Term::Function(name, count) => {
                    let values = stack.split_off(stack.len() - count);
                    let function = Function::from_name(name).filter(|function| function.takes(count));
                    match function.and_then(|function| Some((function, function.apply(&values)?))) {
                        Some((function, result)) => finite(result).ok_or_else(|| function.failure(&values)),
                        None => Err(not_constant(&format!("{name}(…)"))),
                    }
                }
                Term::ShortCircuit(_) | Term::Then | Term::Otherwise => continue,
            };
            stack.push(value.map_err(|error| error.at(span))?);
        }
        Ok(stack.pop().unwrap_or_default())
    }
}
