//! Formats numbers, lists and tables for people to read.

use unicode_width::UnicodeWidthStr;

/// At most `decimals` places, with no trailing zeros and no negative zero.
pub fn decimal(value: f64, decimals: usize) -> String {
    let fixed = fixed(value, decimals);
    if fixed.contains('.') { fixed.trim_end_matches('0').trim_end_matches('.').to_owned() } else { fixed }
}

/// Exactly `decimals` places, with no negative zero.
pub fn fixed(value: f64, decimals: usize) -> String {
    let text = format!("{value:.decimals$}");
    match text.strip_prefix('-') {
        Some(digits) if digits.bytes().all(|byte| matches!(byte, b'0' | b'.')) => digits.to_owned(),
        _ => text,
    }
}

/// Three significant figures, for a value from 1 to 1,000.
pub fn three_figures(value: f64) -> String {
    decimal(value, usize::from(value < 100.0) + usize::from(value < 10.0))
}

/// `0.25` as `25 %`.
pub fn percent(fraction: f64) -> String {
    format!("{} %", fixed(fraction * 100.0, 0))
}

/// `1234567` as `1,234,567`.
pub fn grouped(number: u64) -> String {
    match number / 1000 {
        0 => number.to_string(),
        thousands => format!("{},{:03}", grouped(thousands), number % 1000),
    }
}

/// `5000000` as `5 million`.
pub fn millions(count: usize) -> String {
    format!("{} million", decimal(count as f64 / 1e6, 2))
}

/// A limit as a person would write it: `0.01`, `10,000`, `5 million` or `1e12`.
pub fn limit(value: f64) -> String {
    match value {
        1e9.. => format!("{value:e}"),
        1e6.. => millions(value as usize),
        1e3.. => grouped(value as u64),
        _ => value.to_string(),
    }
}

/// `from 0.01 to 10,000`.
pub fn from_to(range: &std::ops::RangeInclusive<f64>) -> String {
    format!("from {} to {}", limit(*range.start()), limit(*range.end()))
}

/// `1 << 20` as `1 MiB`.
pub fn mebibytes(bytes: usize) -> String {
    format!("{} MiB", bytes >> 20)
}

/// `2×` or `1/1,000`.
pub fn speed_factor(speed: f64) -> String {
    if speed < 0.1 { format!("1/{}", grouped(speed.recip().round() as u64)) } else { decimal(speed, 2) + "×" }
}

/// `1 pixel`, `2,000 pixels`.
pub fn counted(number: u64, noun: &str) -> String {
    format!("{} {noun}{}", grouped(number), if number == 1 { "" } else { "s" })
}

/// `a, b or c`.
pub fn alternatives(items: impl IntoIterator<Item = impl ToString>) -> String {
    joined(items, "or")
}

/// `a, b and c`.
pub fn listed(items: impl IntoIterator<Item = impl ToString>) -> String {
    joined(items, "and")
}

fn joined(items: impl IntoIterator<Item = impl ToString>, conjunction: &str) -> String {
    let mut items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    match items.pop() {
        Some(last) if !items.is_empty() => format!("{} {conjunction} {last}", items.join(", ")),
        last => last.unwrap_or_default(),
    }
}

/// A number that was refused. A tiny one must not look like 0, which may well be allowed.
pub fn refused_number(value: f64) -> String {
    match value.abs() {
        // A fraction of ten figures or more comes from arithmetic, and its last figures say nothing.
        0.001..1e6 if (value - value.round()).abs() > 1e-4 && value.to_string().len() > 10 => decimal(value, 4),
        0.0 | 1e-6..1e15 => (value + 0.0).to_string(),
        _ => format!("{value:e}"),
    }
}

/// Replaces the characters in a user's text that a terminal would treat as commands.
pub fn printable(text: &str) -> String {
    let is_bidi_control = |character| matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    text.replace('\t', " ").replace(|character: char| character.is_control() || is_bidi_control(character), "\u{fffd}")
}

/// A user's text in backticks, shortened to fit in a message.
pub fn quoted(text: &str) -> String {
    format!("`{}`", shortened(text, 40))
}

/// At most the first `max_chars` characters of a user's text, safe to print.
pub fn shortened(text: &str, max_chars: usize) -> String {
    match text.char_indices().nth(max_chars) {
        Some((end, _)) => printable(&text[..end]) + "…",
        None => printable(text),
    }
}

/// Rows of cells as aligned columns. Those in `right_aligned` hold numbers.
pub fn columns(rows: &[Vec<String>], right_aligned: impl Fn(usize) -> bool) -> String {
    let count = rows.iter().map(Vec::len).max().unwrap_or(0);
    let width_of = |column: usize| {
        let cells = rows.iter().filter_map(|row| row.get(column));
        cells.map(|cell| cell.width()).max().unwrap_or(0)
    };
    let widths: Vec<usize> = (0..count).map(width_of).collect();
    let mut table = String::new();
    for row in rows {
        let cells = row.iter().zip(&widths).enumerate().map(|(column, (cell, width))| {
            let padding = " ".repeat(width - cell.width());
            if right_aligned(column) { padding + cell } else { format!("{cell}{padding}") }
        });
        table += cells.collect::<Vec<_>>().join("  ").trim_end();
        table.push('\n');
    }
    table
}
