//! Operators: their spelling, precedence and arithmetic. True is 1, and anything but 0 is true.

use strum::{IntoStaticStr, VariantArray};

use crate::base::diagnostic::Diagnostic;
use crate::base::named::Named;
use crate::base::units::remainder;

/// The operators that are written as words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "UPPERCASE")]
pub enum OperatorWord {
    And,
    Or,
    Not,
    Mod,
}

impl Named for OperatorWord {
    const KIND: &'static str = "operator";
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unary {
    Plus,
    Negate,
    Not,
    /// 1 for anything but 0. It has no symbol: `AND` and `OR` end with it.
    Truth,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binary {
    Or,
    And,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
}

/// A set of the ways in which two numbers can be ordered. With it, a comparison needs no branch on its operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Orders(u8);

impl Orders {
    const EQUAL: u8 = 1;
    const LESS: u8 = 2;
    const GREATER: u8 = 4;

    #[inline(always)]
    pub fn contains(self, left: f64, right: f64) -> bool {
        u32::from(self.0) >> (u32::from(left < right) + 2 * u32::from(left > right)) & 1 != 0
    }
}

impl Unary {
    pub fn from_symbol(symbol: &str) -> Self {
        match symbol {
            "+" => Self::Plus,
            "-" | "−" | "–" => Self::Negate,
            _ => Self::Not,
        }
    }

    pub fn precedence(self) -> u8 {
        if self == Self::Not { 3 } else { 7 }
    }

    pub fn apply(self, value: f64) -> f64 {
        match self {
            Self::Plus => value,
            Self::Negate => -value,
            Self::Not => f64::from(value == 0.0),
            Self::Truth => f64::from(value != 0.0),
        }
    }
}

impl Binary {
    pub fn from_symbol(symbol: &str) -> Self {
        match symbol {
            "+" => Self::Add,
            "-" | "−" | "–" => Self::Subtract,
            "*" | "×" => Self::Multiply,
            "/" => Self::Divide,
            "%" => Self::Remainder,
            "^" => Self::Power,
            "==" => Self::Equal,
            "!=" | "<>" => Self::NotEqual,
            "<" => Self::Less,
            "<=" => Self::LessOrEqual,
            ">" => Self::Greater,
            ">=" => Self::GreaterOrEqual,
            "&&" => Self::And,
            word if word.eq_ignore_ascii_case("mod") => Self::Remainder,
            word if word.eq_ignore_ascii_case("and") => Self::And,
            _ => Self::Or,
        }
    }

    pub fn precedence(self) -> u8 {
        match self {
            Self::Or => 1,
            Self::And => 2,
            Self::Equal | Self::NotEqual | Self::Less | Self::LessOrEqual | Self::Greater | Self::GreaterOrEqual => 4,
            Self::Add | Self::Subtract => 5,
            Self::Multiply | Self::Divide | Self::Remainder => 6,
            Self::Power => 8,
        }
    }

    pub fn is_logical(self) -> bool {
        matches!(self, Self::And | Self::Or)
    }

    pub fn is_ordering(self) -> bool {
        matches!(self, Self::Less | Self::LessOrEqual | Self::Greater | Self::GreaterOrEqual)
    }

    pub fn is_comparison(self) -> bool {
        self.is_ordering() || matches!(self, Self::Equal | Self::NotEqual)
    }

    /// For an operator that [is a comparison](Self::is_comparison): the orders for which it has this truth.
    #[inline(always)]
    pub fn orders(self, truth: bool) -> Orders {
        let orders = match self {
            Self::Equal => Orders::EQUAL,
            Self::NotEqual => !Orders::EQUAL,
            Self::Less => Orders::LESS,
            Self::GreaterOrEqual => !Orders::LESS,
            Self::Greater => Orders::GREATER,
            _ => !Orders::GREATER,
        };
        Orders(if truth { orders } else { !orders })
    }

    /// A result that is not finite is a [`failure`](Self::failure).
    #[inline(always)]
    pub fn apply(self, left: f64, right: f64) -> f64 {
        match self {
            Self::Or => f64::from(left != 0.0 || right != 0.0),
            Self::And => f64::from(left != 0.0 && right != 0.0),
            Self::Equal | Self::NotEqual | Self::Less | Self::LessOrEqual | Self::Greater | Self::GreaterOrEqual => {
                f64::from(self.orders(true).contains(left, right))
            }
            Self::Add => left + right,
            Self::Subtract => left - right,
            Self::Multiply => left * right,
            Self::Divide => left / right,
            Self::Remainder => remainder(left, right),
            Self::Power => libm::pow(left, right),
        }
    }

    #[cold]
    pub fn failure(self, left: f64, right: f64) -> Diagnostic {
        match self {
            Self::Divide | Self::Remainder if right == 0.0 => {
                Diagnostic::error("division by zero").hint("test the divisor first, as in `IF n != 0`")
            }
            Self::Power if left == 0.0 => Diagnostic::error("division by zero").hint("0 has no negative power"),
            Self::Power if self.apply(left, right).is_nan() => Diagnostic::error("this power is not a number")
                .hint("a negative number has no fractional power: try `abs(x) ^ y`"),
            _ => Diagnostic::error("the result is too large to be a number")
                .hint("keep it within bounds, for example with `clamp(x, low, high)`"),
        }
    }
}
