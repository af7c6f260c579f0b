//! Compiles a condition to jumps. Its `AND`s and `OR`s then need no values.

use super::Compiler;
use crate::base::diagnostic::{Result, Span};
use crate::language::program::{Instruction, Operation};
use crate::language::syntax::{Expression, Term};
use crate::language::vocabulary::Binary;

impl Compiler<'_, '_> {
    /// Gives the places of the jumps that are taken when the condition is false.
    pub(super) fn jumps_unless(&mut self, condition: &Expression<'_>) -> Result<Vec<usize>> {
        self.note_calls(std::slice::from_ref(condition));
        // The left side of an operator is compiled first, so the walk down to it keeps a list and does not recurse.
        let mut tasks =
            vec![Task::Test { terms: &condition.terms, span: condition.written.span, truth: false, label: 0 }];
        let mut labels = vec![Vec::new()];
        while let Some(task) = tasks.pop() {
            match task {
                Task::Land(label) => self.code.land(labels[label].drain(..)),
                Task::Test { terms, span, truth, label } => match split(terms) {
                    None => labels[label].push(self.jump_if(terms, span, truth)?),
                    Some((operator, [(left, left_span), (right, right_span)])) => {
                        self.all.size += terms.len() - left.len() - right.len();
                        let settling = operator == Binary::Or;
                        let mut left_label = label;
                        if settling != truth {
                            left_label = labels.len();
                            labels.push(Vec::new());
                            tasks.push(Task::Land(left_label));
                        }
                        tasks.push(Task::Test { terms: right, span: right_span, truth, label });
                        tasks.push(Task::Test { terms: left, span: left_span, truth: settling, label: left_label });
                    }
                },
            }
        }
        Ok(labels.swap_remove(0))
    }

    /// Adds a jump that is taken when the terms have this truth, and gives its place.
    fn jump_if(&mut self, terms: &Terms<'_>, span: Span, truth: bool) -> Result<usize> {
        self.push_terms(terms)?;
        let condition = self.pop();
        if let Some(last) = self.code.source_of(condition)
            && let Instruction::Binary(operator, Operation { left, right, .. }) = *last
            && operator.is_comparison()
        {
            *last =
                Instruction::JumpIfCompared { truth, operator, orders: operator.orders(truth), left, right, target: 0 };
            return Ok(self.code.here() - 1);
        }
        Ok(self.code.emit(Instruction::JumpIf { truth, condition, target: 0 }, span))
    }
}

/// An expression, or a part of one, with each operator after its operands.
type Terms<'t> = [(Term<'t>, Span)];

/// A label is an index into a list of the jumps that lead to one place.
enum Task<'a, 't> {
    /// Jump to the label if the terms have this truth. An error in their value points at `span`.
    Test {
        terms: &'a Terms<'t>,
        span: Span,
        truth: bool,
        label: usize,
    },
    Land(usize),
}

/// The operator and the two sides, if the terms end in `AND` or `OR`.
fn split<'a, 't>(terms: &'a Terms<'t>) -> Option<(Binary, [(&'a Terms<'t>, Span); 2])> {
    let (&(Term::Binary(operator), span), sides) = terms.split_last()? else { return None };
    let mut open = operator.is_logical().then_some(1)?;
    let middle = sides.iter().rposition(|(term, _)| {
        match term {
            Term::Binary(inner) if inner.is_logical() => open += 1,
            Term::ShortCircuit(_) => open -= 1,
            _ => {}
        }
        open == 0
    })?;
    Some((operator, [(&sides[..middle], sides[middle].1), (&sides[middle + 1..], span)]))
}
