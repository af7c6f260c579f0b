//! The arithmetic that students write, such as `2dy - 2dx` or `1 + 8 - 14`.

use super::number::Number;
use super::tokens::{Kind, Notation, Token, tokens};

const MAX_DEPTH: usize = 12;

#[derive(Clone)]
pub enum Expression {
    /// With its unit, which may be empty.
    Number(Number, String),
    Symbol(String),
    /// Each term has its sign.
    Sum(Vec<(f64, Expression)>),
    /// Each factor says whether it divides.
    Product(Vec<(bool, Expression)>),
    Power(Box<[Expression; 2]>),
    SquareRoot(Box<Expression>),
    /// A point, a row of a matrix, or a list of those.
    Tuple(Vec<Expression>),
}

impl Expression {
    /// `None` unless the whole text is one expression.
    pub fn parse(text: &str) -> Option<Self> {
        let tokens = tokens(&text.chars().collect::<Vec<_>>(), Notation::PLAIN);
        let mut parser = Parser { tokens: &tokens, at: 0 };
        let expression = parser.sum(0, true)?;
        (parser.at == tokens.len()).then_some(expression)
    }

    /// `None` if it has a symbol with no value.
    pub fn evaluate(&self, symbol: &dyn Fn(&str) -> Option<f64>) -> Option<f64> {
        self.fold(symbol, &|_| 1.0)
    }

    /// Its value, with each number multiplied by the size of its unit.
    pub fn in_units(&self, unit: &dyn Fn(&str) -> f64) -> Option<f64> {
        self.fold(&|_| None, unit)
    }

    fn fold(&self, symbol: &dyn Fn(&str) -> Option<f64>, unit: &dyn Fn(&str) -> f64) -> Option<f64> {
        let value = match self {
            Self::Number(number, name) => number.value * unit(name),
            Self::Symbol(name) => symbol(name)?,
            Self::Sum(terms) => {
                terms.iter().try_fold(0.0, |sum, (sign, term)| Some(sum + sign * term.fold(symbol, unit)?))?
            }
            Self::Product(factors) => factors.iter().try_fold(1.0, |product, (divides, factor)| {
                let factor = factor.fold(symbol, unit)?;
                Some(if *divides { product / factor } else { product * factor })
            })?,
            Self::Power(parts) => libm::pow(parts[0].fold(symbol, unit)?, parts[1].fold(symbol, unit)?),
            Self::SquareRoot(inside) => inside.fold(symbol, unit)?.sqrt(),
            Self::Tuple(_) => return None,
        };
        value.is_finite().then_some(value)
    }

    /// Its value, if it has no symbols.
    pub fn to_number(&self) -> Option<Number> {
        let value = self.evaluate(&|_| None)?;
        Some(match &self.literals()[..] {
            [(only, _)] if only.value.abs() == value.abs() => Number { value, ..*only },
            // A sum of rounded numbers is itself rounded.
            literals if literals.iter().any(|(number, _)| number.value.fract() != 0.0) => Number::rough(value),
            _ => Number::exact(value),
        })
    }

    /// The numbers that are written in it, with their units.
    pub fn literals(&self) -> Vec<(Number, &str)> {
        let leaves = self.leaves().into_iter();
        leaves
            .filter_map(
                |leaf| if let Self::Number(number, unit) = leaf { Some((*number, unit.as_str())) } else { None },
            )
            .collect()
    }

    pub fn symbols(&self) -> Vec<&str> {
        self.leaves()
            .into_iter()
            .filter_map(|leaf| if let Self::Symbol(name) = leaf { Some(name.as_str()) } else { None })
            .collect()
    }

    fn leaves(&self) -> Vec<&Self> {
        match self {
            Self::Number(..) | Self::Symbol(_) => vec![self],
            Self::Sum(terms) => terms.iter().flat_map(|(_, term)| term.leaves()).collect(),
            Self::Product(factors) => factors.iter().flat_map(|(_, factor)| factor.leaves()).collect(),
            Self::Power(parts) => parts.iter().flat_map(Self::leaves).collect(),
            Self::SquareRoot(inside) => inside.leaves(),
            Self::Tuple(items) => items.iter().flat_map(Self::leaves).collect(),
        }
    }

    fn is_tuple(&self) -> bool {
        matches!(self, Self::Tuple(_))
    }
}

pub struct Parser<'a> {
    pub tokens: &'a [Token],
    pub at: usize,
}

impl Parser<'_> {
    pub fn peek(&self) -> Option<&Kind> {
        self.tokens.get(self.at).map(|token| &token.kind)
    }

    /// Takes no token if there is no expression here. Unless it `is_in_equation`, `3 -1` is two numbers.
    pub fn sum(&mut self, depth: usize, is_in_equation: bool) -> Option<Expression> {
        let mut terms = vec![(1.0, self.product(depth)?)];
        while let [operator, next, ..] = &self.tokens[self.at..]
            && let Kind::Sign(sign @ ('+' | '-')) = operator.kind
            && (is_in_equation || !operator.follows_space || next.follows_space)
            && !terms[0].1.is_tuple()
            && let Some(term) = self.operand(1, |parser| parser.product(depth))
        {
            terms.push((if sign == '-' { -1.0 } else { 1.0 }, term));
        }
        Some(if terms.len() == 1 { terms.remove(0).1 } else { Expression::Sum(terms) })
    }

    fn product(&mut self, depth: usize) -> Option<Expression> {
        let mut factors = vec![(false, self.power(depth)?)];
        while let Some(token) = self.tokens.get(self.at)
            && !factors[0].1.is_tuple()
        {
            let skipped = match token.kind {
                Kind::Sign('*' | '/') => 1,
                Kind::Word(_) | Kind::Sign('(' | '√') if !token.follows_space => 0,
                _ => break,
            };
            let Some(factor) = self.operand(skipped, |parser| parser.power(depth)) else { break };
            factors.push((token.kind == Kind::Sign('/'), factor));
        }
        Some(if factors.len() == 1 { factors.remove(0).1 } else { Expression::Product(factors) })
    }

    fn power(&mut self, depth: usize) -> Option<Expression> {
        let base = self.atom(depth)?;
        if self.peek() == Some(&Kind::Sign('^'))
            && let Some(exponent) = self.operand(1, |parser| parser.atom(depth))
        {
            return Some(Expression::Power(Box::new([base, exponent])));
        }
        Some(base)
    }

    /// What follows an operator of `skipped` tokens. A point takes part in no arithmetic.
    fn operand(&mut self, skipped: usize, parse: impl FnOnce(&mut Self) -> Option<Expression>) -> Option<Expression> {
        let start = self.at;
        self.at += skipped;
        let operand = parse(self).filter(|operand| !operand.is_tuple());
        if operand.is_none() {
            self.at = start;
        }
        operand
    }

    fn atom(&mut self, depth: usize) -> Option<Expression> {
        let start = self.at;
        let atom = match self.peek()?.clone() {
            _ if depth > MAX_DEPTH => return None,
            Kind::Number(number, unit) => Expression::Number(number, unit),
            Kind::Word(word) => Expression::Symbol(word),
            Kind::Sign(sign @ ('-' | '+')) => {
                let term = self.operand(1, |parser| parser.power(depth + 1))?;
                return Some(Expression::Sum(vec![(if sign == '-' { -1.0 } else { 1.0 }, term)]));
            }
            Kind::Sign('√') => {
                return Some(Expression::SquareRoot(Box::new(self.operand(1, |parser| parser.atom(depth + 1))?)));
            }
            Kind::Sign('(' | '[' | '{') => {
                let inside = self.bracketed(depth + 1);
                if inside.is_none() {
                    self.at = start;
                }
                return inside;
            }
            _ => return None,
        };
        self.at += 1;
        Some(atom)
    }

    fn bracketed(&mut self, depth: usize) -> Option<Expression> {
        let mut items = Vec::new();
        self.at += 1;
        loop {
            match self.peek()? {
                Kind::Sign(')' | ']' | '}') => break,
                Kind::Sign(',' | ';' | '\t' | '|') => self.at += 1,
                _ => items.push(self.sum(depth, false)?),
            }
        }
        self.at += 1;
        if items.len() > 1 { Some(Expression::Tuple(items)) } else { items.pop() }
    }
}
