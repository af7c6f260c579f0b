//! The forms of the command or function that is being typed.

use std::ops::Range;

use super::classify::{Head, Token};
use super::cursor::Cursor;
use super::{Assistant, Topic};
use crate::base::named::Named;
use crate::language::vocabulary::{Function, Keyword};

const MORE: &str = "…";

#[derive(Debug)]
pub struct Signature {
    pub forms: Vec<Form>,
    /// The index of the form that fits best.
    pub active: usize,
    pub summary: Option<&'static str>,
}

#[derive(Debug)]
pub struct Form {
    pub label: String,
    /// Where each parameter is in the label.
    pub parameters: Vec<Range<usize>>,
    /// The index of the parameter that is being typed, unless the form has too few.
    pub active: Option<usize>,
}

impl Form {
    /// The words of `label` after the first `skipped` are its parameters.
    fn new(label: String, skipped: usize, argument: usize) -> Self {
        let mut start = 0;
        let words = label.split([' ', '(', ')', ',']).map(|word| {
            start += word.len() + 1;
            start - word.len() - 1..start - 1
        });
        let parameters: Vec<_> = words.filter(|word| !word.is_empty()).skip(skipped).collect();
        let active = if label.contains(MORE) {
            parameters.len().checked_sub(1).map(|last| argument.min(last))
        } else {
            (argument < parameters.len()).then_some(argument)
        };
        Self { label, parameters, active }
    }
}

impl Assistant<'_> {
    pub fn signature(&self) -> Option<Signature> {
        let document = self.document();
        if document.is_in_comment(self.offset) {
            return None;
        }
        let Cursor { statement, before, argument, call } = document.cursor(self.offset)?;
        let is_past = |index: usize| before.get(index).is_some_and(|word| word.span.range().end < self.offset);
        match (call, statement.head) {
            (Some((name, argument)), _) => self.routine_signature(name, argument, false).or_else(|| {
                let topic = Topic::Function(Function::from_name(document.slice(name.span))?);
                Some(signature_of(topic, 1, argument, 0))
            }),
            (None, Head::Keyword(Keyword::Call)) if is_past(1) => self.routine_signature(&before[1], argument, true),
            (None, Head::Keyword(keyword)) if is_past(0) => {
                let mut signature = signature_of(Topic::Keyword(keyword), usize::MAX, 0, 0);
                // The form that has the most words in common with the statement.
                let tokens = document.tokens_of(statement);
                let is_typed =
                    |word: &&str| tokens.iter().any(|token| document.slice(token.span).eq_ignore_ascii_case(word));
                let shared = |form: &Form| form.label.split(' ').filter(is_typed).count();
                let forms = signature.forms.iter().enumerate().rev();
                signature.active = forms.max_by_key(|(_, form)| shared(form)).map_or(0, |(index, _)| index);
                Some(signature)
            }
            (None, Head::Command(command)) if is_past(0) => {
                let last = document.cursor(statement.span.range().end).map_or(0, |end| end.argument);
                let mut signature = signature_of(Topic::Command(command), 1, argument, last);
                if command.takes_only_words()
                    && let Some(first) = before.get(1).map(|word| document.slice(word.span))
                {
                    let starts =
                        |form: &str| form.split(' ').next().is_some_and(|word| word.eq_ignore_ascii_case(first));
                    signature.active = command.forms().iter().position(|form| starts(form)).unwrap_or(signature.active);
                }
                Some(signature)
            }
            _ => None,
        }
    }

    fn routine_signature(&self, name: &Token, argument: usize, is_statement: bool) -> Option<Signature> {
        let (_, routine) = self.resolve(name)?;
        let form = if is_statement {
            let label = format!("CALL {} {}", routine.name, routine.parameters.join(" "));
            Form::new(label.trim_end().to_owned(), 2, argument)
        } else {
            Form::new(routine.heading(), 1, argument)
        };
        Some(Signature { forms: vec![form], active: 0, summary: None })
    }
}

/// The active form is the shortest one that has room for `argument`, and for the argument with the index `last`.
fn signature_of(topic: Topic, skipped: usize, argument: usize, last: usize) -> Signature {
    let forms: Vec<Form> = topic.forms().into_iter().map(|label| Form::new(label, skipped, argument)).collect();
    let rank = |form: &Form| {
        let has_room = form.label.contains(MORE) || form.parameters.len() > last.max(argument);
        let length = form.parameters.len() as isize;
        // A form with `…` is the usual one, even if another is shorter.
        (!has_room, !form.label.contains(MORE), if has_room { length } else { -length })
    };
    let active = forms.iter().enumerate().min_by_key(|(_, form)| rank(form)).map_or(0, |(index, _)| index);
    Signature { forms, active, summary: Some(topic.help().summary) }
}
