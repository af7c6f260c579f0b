//! Reads a command whose arguments are bare numbers, without the grammar. Generated files hold
//! millions of those. Whatever this reads, the grammar reads in the same way.

use crate::language::vocabulary::{Command, Layout};

/// The previous token. Spaces do not count.
#[derive(Clone, Copy, PartialEq)]
enum Token {
    /// The name or a number.
    Word,
    Comma,
    Open,
    Close,
}

/// Reads `LINE 1 2 3 4`, `LINE 1,2, 3,4`, `LINE (1, 2) (3, 4)` or `line(1, 2, 3, 4)`.
pub fn read(statement: &str) -> Option<(Command, Vec<f64>)> {
    let bytes = statement.as_bytes();
    let mut position = bytes.iter().take_while(|byte| byte.is_ascii_alphabetic()).count();
    let name = &statement[..position];
    let command = Command::called(name).filter(|command| !command.is_pixel_command(name))?;
    let mut numbers = Vec::with_capacity(4);
    let mut previous = Token::Word;
    let mut in_brackets = false;
    let mut is_spaced = false;
    let mut groups = Vec::new();
    let mut group_start = 0;
    while let Some(&byte) = bytes.get(position) {
        let start = position;
        position += 1;
        let is_separated = matches!(previous, Token::Comma | Token::Open) || is_spaced && !in_brackets;
        previous = match byte {
            b' ' | b'\t' => previous,
            b',' if matches!(previous, Token::Word | Token::Close) => Token::Comma,
            b'(' if !in_brackets && (is_separated || numbers.is_empty()) => {
                group_start = numbers.len();
                Token::Open
            }
            b')' if in_brackets && previous == Token::Word => {
                groups.extend(Some(group_start..numbers.len()).filter(|group| group.len() > 1));
                Token::Close
            }
            b'0'..=b'9' | b'-' | b'.' if is_separated => {
                position += bytes[position..].iter().take_while(|byte| matches!(byte, b'0'..=b'9' | b'.')).count();
                numbers.push(number(&statement[start..position])?);
                Token::Word
            }
            _ => return None,
        };
        in_brackets = previous == Token::Open || in_brackets && previous != Token::Close;
        is_spaced = matches!(byte, b' ' | b'\t');
    }
    let is_flat = groups.is_empty() || command.layout(numbers.len(), &groups) == Some(Ok(Layout::Flat));
    (!in_brackets && is_flat && command.takes_numbers(numbers.len())).then_some((command, numbers))
}

fn number(text: &str) -> Option<f64> {
    // Whole numbers are the most usual, and the quickest to read.
    text.parse::<u32>().map(f64::from).or_else(|_| text.parse()).ok().filter(|number| number.is_finite())
}
