//! From a parsed expression to postfix terms, by Dijkstra's shunting-yard algorithm.

use pest::iterators::{Pair, Pairs};

use super::grammar::Rule;
use super::tree::{Arguments, Expression, Term, Word};
use crate::base::diagnostic::{Diagnostic, Result, Span};
use crate::base::limits;
use crate::base::named::Named;
use crate::base::units::Seconds;
use crate::base::wording::grouped;
use crate::language::vocabulary::{Binary, Function, Unary};

/// `parsed` is the text in which pest found `pair`.
pub fn build<'a>(parsed: Word<'a>, pair: Pair<'a, Rule>) -> Result<Expression<'a>> {
    let written = parsed.of_pair(&pair);
    let mut builder = PostfixBuilder { parsed, terms: Vec::with_capacity(1), operators: 0 };
    builder.add_parts(pair.into_inner())?;
    Ok(Expression { terms: builder.terms, written })
}

/// Adds one argument, or each of those in round brackets. Only the innermost brackets make a group.
pub fn add_argument<'a>(parsed: Word<'a>, pair: Pair<'a, Rule>, arguments: &mut Arguments<'a>) -> Result<()> {
    if pair.as_str().starts_with('(') {
        let mut inner = pair.clone().into_inner();
        if let (Some(group), None) = (inner.next(), inner.next()) {
            let first = arguments.values.len();
            let group_count = arguments.groups.len();
            members(group.into_inner()).try_for_each(|member| add_argument(parsed, member, arguments))?;
            if arguments.groups.len() == group_count && arguments.values.len() > first + 1 {
                arguments.groups.push(first..arguments.values.len());
            }
            return Ok(());
        }
    }
    arguments.values.push(build(parsed, pair)?);
    Ok(())
}

pub fn members(pairs: Pairs<'_, Rule>) -> impl Iterator<Item = Pair<'_, Rule>> {
    pairs.filter(|pair| pair.as_rule() == Rule::expression)
}

pub fn is_slice(index: &Pair<'_, Rule>) -> bool {
    index.clone().into_inner().any(|part| part.as_rule() == Rule::slice_end)
}

struct PostfixBuilder<'a> {
    parsed: Word<'a>,
    terms: Vec<(Term<'a>, Span)>,
    operators: usize,
}

/// An operator that waits for its right operand, with its precedence.
type Waiting<'a> = (u8, Term<'a>, Span);

impl<'a> PostfixBuilder<'a> {
    fn add_parts(&mut self, parts: Pairs<'a, Rule>) -> Result<()> {
        let mut waiting: Vec<Waiting<'a>> = Vec::new();
        // The indices so far after the latest operand, and the place of that operand with them.
        let mut indices = 0;
        let mut operand = Span::default();
        for part in parts {
            let rule = part.as_rule();
            let word = self.parsed.of_pair(&part);
            match rule {
                Rule::prefix | Rule::infix => self.add_operator(rule, word, &mut waiting)?,
                Rule::index if is_slice(&part) => {
                    operand.end = word.span.end;
                    self.add_slice(part.into_inner(), operand)?;
                    indices = 0;
                }
                Rule::index | Rule::field => {
                    // `a[i][j]` is one term, so that the inner list need not be copied.
                    self.terms.pop_if(|_| indices > 0);
                    indices += 1;
                    if rule == Rule::field {
                        self.terms.push((Term::Field(&word.text[1..]), word.span));
                    } else {
                        self.add_members(part.into_inner())?;
                    }
                    self.terms.push((Term::Index(indices), Span { end: word.span.end, ..operand }));
                }
                _ => {
                    indices = 0;
                    operand = word.span;
                    self.add_operand(part)?;
                }
            }
        }
        self.terms.extend(waiting.into_iter().rev().map(|(_, term, span)| (term, span)));
        Ok(())
    }

    fn add_slice(&mut self, parts: Pairs<'a, Rule>, span: Span) -> Result<()> {
        if self.add_members(parts.clone())? == 0 {
            self.terms.push((Term::Number(0.0), span));
        }
        for end in parts.filter(|part| part.as_rule() == Rule::slice_end) {
            if self.add_members(end.into_inner())? == 0 {
                self.terms.push((Term::Number(f64::MAX), span));
            }
        }
        self.terms.push((Term::Slice, span));
        Ok(())
    }

    fn add_record(&mut self, parts: Pairs<'a, Rule>) -> Result<Term<'a>> {
        let mut count = 0;
        for part in parts {
            let word = self.parsed.of_pair(&part);
            if part.as_rule() == Rule::name {
                self.terms.push((Term::Field(word.text), word.span));
                count += 1;
            } else {
                self.add_parts(part.into_inner())?;
            }
        }
        Ok(Term::Record(count))
    }

    fn add_call(&mut self, name: Word<'a>, group: Pairs<'a, Rule>) -> Result<Term<'a>> {
        let count = members(group.clone()).count();
        let is_choice = count == 3 && name.text.eq_ignore_ascii_case(Function::Choose.name());
        let mut marks = [Term::Then, Term::Otherwise].into_iter();
        for member in members(group) {
            self.add_parts(member.into_inner())?;
            if is_choice && let Some(mark) = marks.next() {
                self.terms.push((mark, name.span));
            }
        }
        Ok(Term::Function(name.text, count))
    }

    /// Adds each expression among `pairs`, and counts them.
    fn add_members(&mut self, pairs: Pairs<'a, Rule>) -> Result<usize> {
        let mut count = 0;
        for member in members(pairs) {
            self.add_parts(member.into_inner())?;
            count += 1;
        }
        Ok(count)
    }

    fn add_operator(
        &mut self,
        rule: Rule,
        Word { text, span }: Word<'a>,
        waiting: &mut Vec<Waiting<'a>>,
    ) -> Result<()> {
        self.operators += 1;
        if self.operators > limits::MAX_OPERATORS {
            let error = Diagnostic::error(format!(
                "more than {} operators in one expression",
                grouped(limits::MAX_OPERATORS as u64)
            ));
            return Err(error.hint("work the value out in steps, and give each step a name").at(span));
        }
        if rule == Rule::prefix {
            let operator = Unary::from_symbol(text);
            waiting.push((operator.precedence(), Term::Unary(operator), span));
            return Ok(());
        }
        let operator = Binary::from_symbol(text);
        // Only `^` groups from the right.
        let binding = operator.precedence() + u8::from(operator == Binary::Power);
        while let Some((_, term, span)) = waiting.pop_if(|(other, ..)| *other >= binding) {
            if matches!(term, Term::Binary(before) if before.is_ordering() && operator.is_ordering()) {
                let error = Diagnostic::error("comparisons cannot be chained");
                return Err(error.hint("join them with AND, as in `0 < x AND x < 10`").at(span));
            }
            self.terms.push((term, span));
        }
        if operator.is_logical() {
            self.terms.push((Term::ShortCircuit(operator), span));
        }
        waiting.push((operator.precedence(), Term::Binary(operator), span));
        Ok(())
    }

    fn add_operand(&mut self, pair: Pair<'a, Rule>) -> Result<()> {
        let word = self.parsed.of_pair(&pair);
        let term = match pair.as_rule() {
            Rule::number => Term::Number(number(word)?),
            Rule::name => Term::Name(word.text),
            Rule::text => Term::Text(unquoted(word)),
            Rule::list => {
                // Each item is an expression of its own, so a long list may hold many minus signs.
                let operators = self.operators;
                let mut count = 0;
                for item in members(pair.into_inner()) {
                    self.add_parts(item.into_inner())?;
                    self.operators = operators;
                    count += 1;
                }
                Term::List(count)
            }
            Rule::record => self.add_record(pair.into_inner())?,
            Rule::group if self.add_members(pair.clone().into_inner())? == 1 => return Ok(()),
            Rule::group => return Err(not_one_value(word)),
            _ => {
                let mut parts = pair.into_inner();
                let (Some(name), Some(group)) = (parts.next(), parts.next()) else { return Err(not_one_value(word)) };
                self.add_call(self.parsed.of_pair(&name), group.into_inner())?
            }
        };
        self.terms.push((term, word.span));
        Ok(())
    }
}

fn not_one_value(group: Word<'_>) -> Diagnostic {
    Diagnostic::error("these brackets must hold one value")
        .hint("to keep a point in a variable, or to calculate with it, write a list in square brackets: `[20, 10]`")
        .at(group.span)
}

fn number(word: Word<'_>) -> Result<f64> {
    let without_unit = word.text.parse::<f64>().ok().filter(|number| number.is_finite());
    without_unit
        .or_else(|| Seconds::parse(word.text).map(|time| time.0))
        .ok_or_else(|| Diagnostic::error("this number is too large").hint("numbers go up to 1e308").at(word.span))
}

fn unquoted(word: Word<'_>) -> Word<'_> {
    let [opening, closing] =
        [word.text.chars().next(), word.text.chars().last()].map(|quote| quote.map_or(0, char::len_utf8));
    word.slice(opening..word.text.len() - closing)
}
