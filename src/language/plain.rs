//! A short cut past the grammar for a command and bare numbers, of which generated files hold
//! millions. Whatever it reads, the grammar reads alike; anything else it leaves to the grammar.

use super::command::Command;

const SPACES: [char; 2] = [' ', '\t'];

/// Reads `LINE 1 2 3 4`, `LINE 1,2, 3,4` or `line(1, 2, 3, 4)`.
pub fn read(statement: &str) -> Option<(Command, Vec<f64>)> {
    let name_length = statement.bytes().take_while(u8::is_ascii_alphabetic).count();
    let (name, rest) = statement.split_at(name_length);
    let command = Command::called(name)?;
    let mut numbers = Vec::with_capacity(4);
    if let Some(list) = rest.strip_prefix('(') {
        for word in list.strip_suffix(')')?.split(',') {
            numbers.push(number(word.trim_matches(SPACES))?);
        }
    } else if !rest.is_empty() {
        for stretch in rest.strip_prefix(SPACES)?.split(',') {
            let before = numbers.len();
            for word in stretch.split(SPACES).filter(|word| !word.is_empty()) {
                numbers.push(number(word)?);
            }
            if numbers.len() == before {
                return None;
            }
        }
    }
    command.runs_on_numbers(numbers.len()).then_some((command, numbers))
}

fn number(word: &str) -> Option<f64> {
    word.parse().ok().filter(|number: &f64| number.is_finite())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnostic::Span;
    use crate::language::parser::parse_by_grammar;
    use crate::language::syntax::{Expression, Statement, Term, Word};

    fn value(argument: &Expression<'_>) -> f64 {
        match argument.terms[..] {
            [(Term::Number(value), _)] => value,
            [(Term::Number(value), _), (Term::Unary(sign), _)] => sign.apply(value),
            _ => panic!("`{}` is not a bare number", argument.written.text),
        }
    }

    #[test]
    fn the_grammar_agrees_on_every_short_run_of_tokens() {
        const TOKENS: [&str; 12] = [" ", "\t", ",", "(", ")", "-", "+", ".", "7", "e", "inf", " 25"];
        let mut agreed = 0;
        for length in 0..=5 {
            for code in 0..TOKENS.len().pow(length) {
                let tokens = (0..length).map(|place| TOKENS[code / TOKENS.len().pow(place) % TOKENS.len()]);
                let text = &tokens.fold("SCALE".to_owned(), |text, token| text + token);
                let Some((_, numbers)) = read(text) else { continue };
                match parse_by_grammar(Word { text, span: Span::new(0, text.len()) }) {
                    Ok(Statement::Command(_, arguments)) => {
                        assert_eq!(arguments.iter().map(value).collect::<Vec<_>>(), numbers, "{text:?}");
                    }
                    other => panic!("{text:?} gave {other:?}"),
                }
                agreed += 1;
            }
        }
        assert!(agreed > 1000, "the short cut read only {agreed}");
    }
}
