//! Arithmetic on whole columns. A turn that fails gets a value that is not finite.

use crate::base::geometry::directions;
use crate::base::units::remainders;
use crate::language::runtime::registers::Registers;
use crate::language::value::{List, Value};
use crate::language::vocabulary::{Binary, Function, Orders, Unary, random};

pub const TURNS: usize = 32;
pub const MAX_ARGUMENTS: usize = 3;

/// One value, in each of some turns.
pub type Column = [f64; TURNS];

/// Its inputs are the numbers of earlier columns.
pub enum Operation {
    Binary(Binary, usize, usize),
    Unary(Unary, usize),
    Compare(Orders, usize, usize),
    /// The second input in the turns in which the first is not 0, and else the third.
    Choose(usize, usize, usize),
    Function(Function, Vec<usize>),
    /// It gives two columns: the cosine and the sine.
    Direction(usize),
    /// `list` is a register.
    Item {
        list: usize,
        index: usize,
    },
}

impl Operation {
    #[inline(always)]
    pub fn run(&self, inputs: &[Column], outputs: &mut [Column], registers: &Registers<'_>) {
        let [output, later @ ..] = outputs else { return };
        match *self {
            Self::Binary(operator, left, right) => {
                let operands = [&inputs[left], &inputs[right]];
                // With its operator known, each of these loops becomes SIMD code.
                match operator {
                    Binary::Add => combine(Binary::Add, operands, output),
                    Binary::Subtract => combine(Binary::Subtract, operands, output),
                    Binary::Multiply => combine(Binary::Multiply, operands, output),
                    Binary::Divide => combine(Binary::Divide, operands, output),
                    Binary::Remainder => remainders(operands[0], operands[1], output),
                    _ => combine(operator, operands, output),
                }
            }
            Self::Unary(operator, from) => map(&inputs[from], output, |value| operator.apply(value)),
            Self::Compare(orders, left, right) => {
                let [less, equal, greater] = [-1.0, 0.0, 1.0].map(|left| f64::from(orders.contains(left, 0.0)));
                for ((result, left), right) in output.iter_mut().zip(&inputs[left]).zip(&inputs[right]) {
                    let not_less = if left > right { greater } else { equal };
                    *result = if left < right { less } else { not_less };
                }
            }
            Self::Choose(mask, new, old) => {
                let [mask, new, old] = [&inputs[mask], &inputs[new], &inputs[old]];
                for turn in 0..TURNS {
                    output[turn] = std::hint::select_unpredictable(mask[turn] != 0.0, new[turn], old[turn]);
                }
            }
            Self::Function(Function::Random, ref from) => map(&inputs[from[0]], output, random),
            Self::Function(Function::Sqrt, ref from) => map(&inputs[from[0]], output, f64::sqrt),
            Self::Function(function, ref from) => apply(function, from, inputs, output),
            Self::Direction(from) => directions(&inputs[from], output, &mut later[0]),
            Self::Item { list, index } => {
                let items = registers.list(list).map_or(&[][..], List::items);
                map(&inputs[index], output, |index| match List::position(index, items.len()).map(|at| &items[at]) {
                    Some(Value::Number(item)) => *item,
                    _ => f64::NAN,
                });
            }
        }
    }
}

#[inline(never)]
fn apply(function: Function, arguments: &[usize], inputs: &[Column], output: &mut Column) {
    for (turn, result) in output.iter_mut().enumerate() {
        let mut values = [0.0; MAX_ARGUMENTS];
        values.iter_mut().zip(arguments).for_each(|(value, column)| *value = inputs[*column][turn]);
        *result = function.apply(&values[..arguments.len()]).unwrap_or(f64::NAN);
    }
}

#[inline(always)]
fn combine(operator: Binary, [left, right]: [&Column; 2], output: &mut Column) {
    for turn in 0..TURNS {
        output[turn] = operator.apply(left[turn], right[turn]);
    }
}

#[inline(always)]
fn map(input: &Column, output: &mut Column, function: impl Fn(f64) -> f64) {
    for turn in 0..TURNS {
        output[turn] = function(input[turn]);
    }
}
