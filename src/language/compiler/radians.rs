//! Finds an angle that was clearly worked out in radians, where the language wants degrees.
//!
//! It follows the power of π in each value, as one follows units in physics. `2 * PI * t` has the
//! power 1 and is in radians. `x * 180 / PI` divides it out again, and so does `deg(x)`.

use std::collections::HashMap;

use crate::base::diagnostic::{Diagnostic, Span};
use crate::base::named::Named;
use crate::language::syntax::{Arguments, Assignment, Expression, Statement, Term};
use crate::language::vocabulary::{Binary, Command, Function};

/// What is known of a value.
#[derive(Clone, Copy, Default, PartialEq)]
struct Unit {
    power_of_pi: i8,
    /// The parameter of a `DEF` that it comes from, as an index into `parameters`.
    parameter: Option<usize>,
}

impl Unit {
    const RADIANS: Self = Self { power_of_pi: 1, parameter: None };

    fn times_pi_to_the(self, power: i8) -> Self {
        Self { power_of_pi: self.power_of_pi.saturating_add(power), ..self }
    }

    fn combined(self, operator: Binary, right: Self) -> Self {
        let parameter = self.parameter.or(right.parameter);
        match operator {
            Binary::Add | Binary::Subtract | Binary::Remainder => self.plus(right),
            Binary::Multiply => Unit { parameter, ..self.times_pi_to_the(right.power_of_pi) },
            Binary::Divide => self.times_pi_to_the(right.power_of_pi.saturating_neg()),
            _ => Unit::default(),
        }
    }

    fn plus(self, other: Self) -> Self {
        Self { power_of_pi: self.power_of_pi.max(other.power_of_pi), parameter: self.parameter.or(other.parameter) }
    }
}

/// A `DEF`'s lower-case name, and the position of one of its parameters.
type Parameter = (String, usize);

#[derive(Default)]
pub struct RadiansCheck {
    /// By lower-case name, from its latest assignment.
    names: HashMap<String, Unit>,
    /// Each parameter, and whether its `DEF` uses it as an angle.
    parameters: Vec<(Parameter, bool)>,
    given_radians: HashMap<Parameter, Span>,
    found: Option<Span>,
}

impl RadiansCheck {
    pub fn inspect(&mut self, statement: &Statement<'_>) {
        match statement {
            Statement::Assign(assignment) => {
                let Assignment { name, indices, operator, value, .. } = &**assignment;
                let key = name.text.to_lowercase();
                let unit = self.unit_of(value);
                let earlier = self.names.get(&key).copied().unwrap_or_default();
                if indices.is_empty() {
                    self.names.insert(key, operator.map_or(unit, |(operator, _)| earlier.combined(operator, unit)));
                }
            }
            Statement::ForEach(name, _) | Statement::Each(name, _) => _ = self.names.remove(&name.text.to_lowercase()),
            Statement::Unpack(_, names, _) => {
                names.iter().for_each(|name| _ = self.names.remove(&name.text.to_lowercase()))
            }
            Statement::For(name, bounds) => {
                let unit = bounds.iter().fold(Unit::default(), |unit, bound| unit.plus(self.unit_of(bound)));
                self.names.insert(name.text.to_lowercase(), unit);
            }
            Statement::Define(name, parameters, result) => {
                for (position, parameter) in parameters.iter().enumerate() {
                    let unit = Unit { power_of_pi: 0, parameter: Some(self.parameters.len()) };
                    self.names.insert(parameter.text.to_lowercase(), unit);
                    self.parameters.push(((name.text.to_lowercase(), position), false));
                }
                if let Some(result) = result {
                    self.unit_of(result);
                }
            }
            Statement::Call(name, arguments) => {
                for (position, argument) in arguments.iter().enumerate() {
                    if self.unit_of(argument).power_of_pi > 0 {
                        self.given_radians.entry((name.text.to_lowercase(), position)).or_insert(argument.written.span);
                    }
                }
            }
            Statement::Command(name, Arguments { values: arguments, .. }) => {
                let angles = match Command::called(name.text) {
                    Some(Command::Rotate | Command::RotateX | Command::RotateY | Command::RotateZ) => 0..1,
                    Some(Command::Oblique) => 1..2,
                    Some(Command::Arc) => arguments.len().saturating_sub(2)..arguments.len(),
                    _ => 0..0,
                };
                for (position, argument) in arguments.iter().enumerate() {
                    let unit = self.unit_of(argument);
                    if angles.contains(&position) {
                        self.use_as_angle(unit, argument.written.span);
                    }
                }
            }
            Statement::Repeat(value)
            | Statement::While(value)
            | Statement::If(value)
            | Statement::Else(Some(value))
            | Statement::Return(Some(value)) => {
                self.unit_of(value);
            }
            _ => {}
        }
    }

    /// One warning is enough, since the cure is the same everywhere.
    pub fn warning(&self) -> Option<Diagnostic> {
        let angles = self.parameters.iter().filter(|(_, is_angle)| *is_angle);
        let passed = angles.filter_map(|(parameter, _)| self.given_radians.get(parameter).copied());
        let span = passed.chain(self.found).min_by_key(|span| span.start)?;
        let warning = Diagnostic::warning("this angle seems to be in radians, but angles are in degrees");
        Some(warning.hint("a full turn is 360, not 2 * PI; to convert an angle, write `deg(angle)`").at(span))
    }

    fn use_as_angle(&mut self, unit: Unit, span: Span) {
        match unit {
            Unit { power_of_pi: 1.., .. } => self.found = self.found.or(Some(span)),
            Unit { power_of_pi: 0, parameter: Some(index) } => self.parameters[index].1 = true,
            _ => {}
        }
    }

    fn unit_of(&mut self, expression: &Expression<'_>) -> Unit {
        let mut stack: Vec<Unit> = Vec::new();
        for &(term, span) in &expression.terms {
            let unit = match term {
                Term::Number(value) => Unit::default().times_pi_to_the(power_of_pi_in(value)),
                Term::Name(name) => match self.names.get(&name.to_lowercase()) {
                    Some(unit) => *unit,
                    None if name.eq_ignore_ascii_case("pi") => Unit::RADIANS,
                    None => Unit::default(),
                },
                Term::Text(_) | Term::Field(_) => Unit::default(),
                Term::Record(count) => {
                    stack.truncate(stack.len().saturating_sub(2 * count));
                    Unit::default()
                }
                Term::Slice => {
                    stack.truncate(stack.len().saturating_sub(3));
                    Unit::default()
                }
                Term::List(count) => {
                    stack.truncate(stack.len().saturating_sub(count));
                    Unit::default()
                }
                Term::Index(indices) => {
                    stack.truncate(stack.len().saturating_sub(indices + 1));
                    Unit::default()
                }
                Term::Unary(_) | Term::ShortCircuit(_) | Term::Then | Term::Otherwise => continue,
                Term::Binary(operator) => {
                    let (right, left) = (stack.pop().unwrap_or_default(), stack.pop().unwrap_or_default());
                    left.combined(operator, right)
                }
                Term::Function(name, count) => {
                    let first = stack.drain(stack.len().saturating_sub(count)..).next().unwrap_or_default();
                    match Function::from_name(name) {
                        Some(Function::Sin | Function::Cos | Function::Tan) => {
                            self.use_as_angle(first, span);
                            Unit::default()
                        }
                        Some(Function::Rad) => Unit::RADIANS,
                        Some(Function::Abs) => first,
                        _ => Unit::default(),
                    }
                }
            };
            stack.push(unit);
        }
        stack.pop().unwrap_or_default()
    }
}

/// π, 2π and π / 180 as people round them, and 180 / π.
#[expect(clippy::approx_constant, reason = "these are the rough values that people type")]
fn power_of_pi_in(number: f64) -> i8 {
    match number {
        3.14..=3.142 | 6.28..=6.284 | 0.01745..=0.017454 => 1,
        57.29..=57.3 => -1,
        _ => 0,
    }
}
