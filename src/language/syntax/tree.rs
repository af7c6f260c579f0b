//! One statement, as it was written.

use std::ops::Range;

use crate::base::diagnostic::Span;
use crate::language::vocabulary::{Binary, Command, Group, Unary};

/// A piece of the source text, and its place.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Word<'a> {
    pub text: &'a str,
    pub span: Span,
}

impl<'a> Word<'a> {
    pub fn new(text: &'a str, start: usize) -> Self {
        Self { text, span: Span::new(start, start + text.len()) }
    }

    /// `range` counts bytes from the start of this word.
    pub fn slice(self, range: Range<usize>) -> Self {
        Self::new(&self.text[range.clone()], self.span.range().start + range.start)
    }
}

#[derive(Debug, PartialEq)]
pub enum Statement<'a> {
    Command(Word<'a>, Arguments<'a>),
    /// A command whose arguments are bare numbers, as many as it takes.
    NumericCommand(Command, Vec<f64>),
    Call(Word<'a>, Vec<Expression<'a>>),
    HexColour(Word<'a>),
    Assign(Box<Assignment<'a>>),
    /// The first value, the last value, and the step if there is one.
    For(Word<'a>, Vec<Expression<'a>>),
    ForEach(Word<'a>, Expression<'a>),
    Each(Word<'a>, Expression<'a>),
    /// With the name of the item, if that is given.
    Drop(Option<Word<'a>>),
    /// `x, y = p`, or `x, y = 1, 2`.
    Unpack(Binder, Vec<Word<'a>>, Vec<Expression<'a>>),
    Repeat(Expression<'a>),
    Segment(Expression<'a>),
    While(Expression<'a>),
    If(Expression<'a>),
    Else(Option<Expression<'a>>),
    /// With the kind of block, as in `END IF`, if that is given.
    End(Option<Word<'a>>),
    /// The name, the parameters, and the result if it is written as `DEF f(x) = x ^ 2`.
    Define(Word<'a>, Vec<Word<'a>>, Option<Expression<'a>>),
    Return(Option<Expression<'a>>),
    Break,
    Continue,
}

#[derive(Debug, Default, PartialEq)]
pub struct Arguments<'a> {
    pub values: Vec<Expression<'a>>,
    /// The values that stand together in round brackets.
    pub groups: Vec<Group>,
}

/// `LET name[index]… += value`
#[derive(Debug, PartialEq)]
pub struct Assignment<'a> {
    pub binder: Binder,
    pub name: Word<'a>,
    pub indices: Vec<Expression<'a>>,
    /// The `+` of `+=`, and so on.
    pub operator: Option<(Binary, Span)>,
    pub value: Expression<'a>,
    /// The values after `FROM`, `TO` and `STEP`, as far as they are written.
    pub bounds: Vec<Expression<'a>>,
}

/// The keyword in front of an assignment. With none, it is `LET`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binder {
    Let,
    Local,
    Var,
    Param,
    Const,
    Keep,
}

pub type PlacedTerm<'a> = (Term<'a>, Span);

/// Terms in postfix order, so that no later stage has to recurse.
#[derive(Clone, Debug, PartialEq)]
pub struct Expression<'a> {
    pub terms: Vec<PlacedTerm<'a>>,
    pub written: Word<'a>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Term<'a> {
    Number(f64),
    Name(&'a str),
    /// What stands between the quotes.
    Text(Word<'a>),
    /// A list of this many items.
    List(usize),
    /// Follows a field and a value for each of this many fields.
    Record(usize),
    /// The name of a field. After a dot, it is an index.
    Field(&'a str),
    /// Follows a value and this many indices, as in `a[i][j]` or `a[i].x`.
    Index(usize),
    /// Follows a value, the first position and the end.
    Slice,
    /// In `choose(c, a, b)`, these follow c and a.
    Then,
    Otherwise,
    /// A function, and how many values it was given.
    Function(&'a str, usize),
    Unary(Unary),
    Binary(Binary),
    /// Follows the left side of `AND` or `OR`, which may settle the result by itself.
    ShortCircuit(Binary),
}

impl<'a> Expression<'a> {
    /// The text in quotes, if that is the whole expression.
    pub fn as_text(&self) -> Option<Word<'a>> {
        match self.terms[..] {
            [(Term::Text(text), _)] => Some(text),
            _ => None,
        }
    }

    /// The argument read as a word such as `dashed` or `double-step`, with or without quotes.
    pub fn as_word(&self) -> Word<'a> {
        self.as_text().unwrap_or(self.written)
    }

    /// The variable and the terms of its indices, with their number, if the whole is like `a`, `a[i]` or `a.x`.
    pub fn as_place(&self) -> Option<(Word<'a>, &[PlacedTerm<'a>], usize)> {
        match self.terms[..] {
            [(Term::Name(text), span)] => Some((Word { text, span }, &[], 0)),
            [(Term::Name(text), span), ref terms @ .., (Term::Index(count), whole)]
                if whole.start == span.start
                    && !terms.iter().any(|(term, at)| *term == Term::Slice && at.start == span.start) =>
            {
                Some((Word { text, span }, terms, count))
            }
            _ => None,
        }
    }

    pub fn names(&self) -> impl Iterator<Item = Word<'a>> {
        self.terms.iter().filter_map(|&(term, span)| match term {
            Term::Name(text) => Some(Word { text, span }),
            _ => None,
        })
    }

    /// Whether a number in it is written with a unit of time.
    pub fn has_duration(&self) -> bool {
        let last_byte = |span: Span| self.written.text.as_bytes()[(span.end - self.written.span.start - 1) as usize];
        let is_duration = |span| last_byte(span).eq_ignore_ascii_case(&b's');
        self.terms.iter().any(|(term, span)| matches!(term, Term::Number(_)) && is_duration(*span))
    }

    /// Whether it is made of numbers and operators alone.
    pub fn is_arithmetic(&self) -> bool {
        let is_arithmetic = |term| matches!(term, Term::Number(_) | Term::Unary(_) | Term::Binary(_));
        self.terms.iter().all(|(term, _)| is_arithmetic(*term))
    }
}
