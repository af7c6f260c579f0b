//! From the text of one statement to its syntax tree.

use pest::Parser as _;
use pest::error::InputLocation;
use pest::iterators::{Pair, Pairs};

use super::grammar::{Grammar, Rule};
use super::splitter::{Splitter, StatementText};
use super::tree::{Arguments, Assignment, Binder, Expression, Statement, Term, Word};
use super::{errors, expression, fast_path};
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::limits;
use crate::base::wording::mebibytes;
use crate::language::vocabulary::{Binary, leading_command};

pub fn parse_statement(text: StatementText<'_>) -> Result<Statement<'_>> {
    check_size(text)?;
    match fast_path::read(text.whole.text) {
        Some((command, numbers)) => Ok(Statement::NumericCommand(command, numbers)),
        None => statement_by_grammar(text.whole),
    }
}

pub(super) fn statement_by_grammar(whole: Word<'_>) -> Result<Statement<'_>> {
    build(whole, parse(Rule::lone_statement, whole)?)
}

/// `parsed` is the text in which pest found `pair`.
pub(super) fn build<'a>(parsed: Word<'a>, pair: Pair<'a, Rule>) -> Result<Statement<'a>> {
    let rule = pair.as_rule();
    let mut parts = Parts { parsed, pairs: pair.into_inner() };
    Ok(match rule {
        Rule::command => Statement::Command(parts.word()?, parts.arguments()?),
        Rule::call => Statement::Call(parts.word()?, parts.arguments()?.values),
        Rule::hex_colour => Statement::HexColour(parts.word()?),
        Rule::assignment => Statement::Assign(Box::new(parts.assignment()?)),
        Rule::for_loop => Statement::For(parts.word()?, parts.expressions()?),
        Rule::for_each_loop => Statement::ForEach(parts.word()?, parts.expression()?),
        Rule::each_loop => Statement::Each(parts.word()?, parts.expression()?),
        Rule::drop_item => Statement::Drop(parts.word_if(Rule::variable)),
        Rule::unpacking => {
            let binder = parts.binder();
            let names = std::iter::from_fn(|| parts.word_if(Rule::variable)).collect();
            Statement::Unpack(binder, names, parts.expressions()?)
        }
        Rule::repeat_loop => Statement::Repeat(parts.expression()?),
        Rule::segment => Statement::Segment(parts.expression()?),
        Rule::while_loop => Statement::While(parts.expression()?),
        Rule::if_block => Statement::If(parts.expression()?),
        Rule::else_if | Rule::else_block => Statement::Else(parts.expressions()?.pop()),
        Rule::definition => {
            let name = parts.word()?;
            let parameters = std::iter::from_fn(|| parts.word_if(Rule::variable)).collect();
            Statement::Define(name, parameters, parts.expressions()?.pop())
        }
        Rule::return_value => Statement::Return(parts.expressions()?.pop()),
        Rule::break_loop => Statement::Break,
        Rule::continue_loop => Statement::Continue,
        _ => Statement::End(parts.word_if(Rule::block_name)),
    })
}

fn check_size(StatementText { whole, depth }: StatementText<'_>) -> Result<()> {
    if whole.text.len() > limits::MAX_COMMAND_BYTES {
        let error = Diagnostic::error(format!("this command is longer than {}", mebibytes(limits::MAX_COMMAND_BYTES)))
            .hint("split it into several commands");
        return Err(error.at(whole.slice(0..whole.text.ceil_char_boundary(1)).span));
    }
    if depth > limits::MAX_NESTING {
        let error = Diagnostic::error(format!("brackets are nested more than {} deep", limits::MAX_NESTING));
        return Err(error.hint("work the value out in steps, and give each step a name").at(whole.span));
    }
    Ok(())
}

/// An expression from between the braces in a text.
pub fn parse_expression(whole: Word<'_>) -> Result<Expression<'_>> {
    Splitter::new(whole).try_for_each(check_size)?;
    expression::build(whole, parse(Rule::lone_expression, whole)?)
}

pub(super) fn parse(rule: Rule, whole: Word<'_>) -> Result<Pair<'_, Rule>> {
    let furthest = match Grammar::parse(rule, whole.text).map(|mut pairs| pairs.next()) {
        Ok(Some(pair)) => return Ok(pair),
        Ok(None) => 0,
        Err(error) => match error.location {
            InputLocation::Pos(at) | InputLocation::Span((at, _)) => at,
        },
    };
    Err(errors::explain(whole, furthest))
}

/// Whether any statement is a command or a keyword with something after it. A word alone is not
/// enough, because a DXF drawing has `LINE` on a line of its own.
pub fn has_command(file: &str) -> bool {
    Splitter::new(Word::new(file, 0)).any(|StatementText { whole, .. }| {
        leading_command(whole.text).is_some_and(|word| word.len() < whole.text.len())
    })
}

/// Whether a file starts with a command, a keyword or an assignment. Some of those look like HP-GL.
pub fn starts_like_program(start: &str) -> bool {
    let after_name = start.trim_start_matches(|letter: char| letter.is_alphanumeric() || letter == '_');
    let after_sign = after_name.trim_start_matches([' ', '\t']).strip_prefix('=');
    // `PE=` starts an encoded polyline in HP-GL/2.
    leading_command(start).is_some() || after_sign.is_some() && after_name != start && !start.starts_with("PE=")
}

/// The parts of a statement, in the order in which the grammar gives them.
struct Parts<'a> {
    parsed: Word<'a>,
    pairs: Pairs<'a, Rule>,
}

impl<'a> Parts<'a> {
    fn next(&mut self) -> Result<Pair<'a, Rule>> {
        self.pairs.next().ok_or_else(|| errors::explain(self.parsed, self.parsed.text.len()))
    }

    fn next_if(&mut self, rule: Rule) -> Option<Pair<'a, Rule>> {
        self.pairs.peek().filter(|pair| pair.as_rule() == rule).and_then(|_| self.pairs.next())
    }

    fn word(&mut self) -> Result<Word<'a>> {
        self.next().map(|pair| self.parsed.of_pair(&pair))
    }

    fn word_if(&mut self, rule: Rule) -> Option<Word<'a>> {
        self.next_if(rule).map(|pair| self.parsed.of_pair(&pair))
    }

    fn expression(&mut self) -> Result<Expression<'a>> {
        expression::build(self.parsed, self.next()?)
    }

    /// All the expressions that are left.
    fn expressions(self) -> Result<Vec<Expression<'a>>> {
        expression::members(self.pairs).map(|pair| expression::build(self.parsed, pair)).collect()
    }

    fn arguments(self) -> Result<Arguments<'a>> {
        let mut arguments = Arguments { values: Vec::with_capacity(4), groups: Vec::new() };
        let mut pairs = self.pairs.peekable();
        while let Some(pair) = pairs.next() {
            let word = self.parsed.of_pair(&pair);
            let next = pairs.peek().map(|next| self.parsed.of_pair(next));
            if let Some(next) = next.filter(|next| next.span.start == word.span.end && !word.text.ends_with(')')) {
                return Err(errors::touching_values(word, next));
            }
            expression::add_argument(self.parsed, pair, &mut arguments)?;
        }
        Ok(arguments)
    }

    fn binder(&mut self) -> Binder {
        match self.word_if(Rule::binder).map(|word| word.text.to_ascii_lowercase()).as_deref() {
            Some("var") => Binder::Var,
            Some("param") => Binder::Param,
            Some("local") => Binder::Local,
            Some("const") => Binder::Const,
            Some("keep") => Binder::Keep,
            _ => Binder::Let,
        }
    }

    fn assignment(mut self) -> Result<Assignment<'a>> {
        let binder = self.binder();
        let name = self.word()?;
        let mut indices = Vec::new();
        while let Some(index) = self.next_if(Rule::index).or_else(|| self.next_if(Rule::field)) {
            let written = self.parsed.of_pair(&index);
            indices.push(if index.as_rule() == Rule::field {
                Expression { terms: vec![(Term::Field(&written.text[1..]), written.span)], written }
            } else if expression::is_slice(&index) {
                let error = Diagnostic::error("a slice cannot be changed");
                return Err(error.hint("make a new list, as in `a = join(a[:1], b)`").at(written.span));
            } else {
                Expression { written, ..Parts { parsed: self.parsed, pairs: index.into_inner() }.expression()? }
            });
        }
        let sign = self.word()?;
        let symbol = Some(sign.text.trim_end_matches('=')).filter(|symbol| !symbol.is_empty());
        let operator = symbol.map(|symbol| (Binary::from_symbol(symbol), sign.span));
        Ok(Assignment { binder, name, indices, operator, value: self.expression()?, bounds: self.expressions()? })
    }
}
