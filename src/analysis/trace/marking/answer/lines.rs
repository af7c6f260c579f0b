//! Turns a file into lines of plain characters. A spreadsheet's cells become cells between tabs.

use unicode_normalization::UnicodeNormalization;

use crate::base::diagnostic::decode_if_text;
use crate::base::wording::{grouped, mebibytes};
use crate::formats::table::{Sheet, is_workbook};

/// These are more than the longest table that `trace` prints.
const MAX_BYTES: usize = 16 << 20;
const MAX_LINES: usize = 500_000;
const MAX_CELLS: usize = 4_000_000;

#[derive(Clone)]
pub struct Line {
    /// In the file or in its sheet, from 1.
    pub number: usize,
    pub text: String,
}

/// An error is a sentence for the report.
pub fn lines_of_file(bytes: &[u8]) -> Result<Vec<Line>, String> {
    if bytes.len() > MAX_BYTES {
        return Err(format!("The file is too large to be an answer. The limit is {}.", mebibytes(MAX_BYTES)));
    }
    if is_workbook(bytes) {
        let sheets =
            Sheet::read(bytes, MAX_CELLS).map_err(|error| format!("The file was not read: {}.", error.message))?;
        // A sheet's name is a title, so that each question may have a sheet of its own.
        let titled = |sheet: &Sheet| {
            let title = Line { number: 0, text: plain(&sheet.name) };
            std::iter::once(title).chain(lines_of_sheet(sheet)).collect::<Vec<_>>()
        };
        return Ok(sheets.iter().flat_map(titled).collect());
    }
    let text = decode_if_text(bytes)
        .map_err(|kind| format!("The file seems to be {kind}. Save it as a spreadsheet, as CSV or as plain text."))?;
    if text.split(['\n', '\r']).nth(2 * MAX_LINES).is_some() {
        return Err(format!("The file is too long to be an answer. The limit is {} lines.", grouped(MAX_LINES as u64)));
    }
    Ok(lines_of_text(&text))
}

pub fn lines_of_text(text: &str) -> Vec<Line> {
    let text = text.replace("\r\n", "\n").replace(['\r', '\u{b}', '\u{85}', '\u{2028}', '\u{2029}'], "\n");
    if let Some(sheet) = quoted_sheet(&text) {
        return lines_of_sheet(&sheet).collect();
    }
    let mut lines: Vec<Line> = Vec::new();
    let mut is_in_picture = false;
    for (number, text) in (1..).zip(text.split('\n')) {
        // A picture of characters, as `trace` prints it, ends with the numbers of its x axis.
        let is_axis = is_in_picture && lines.last().is_some_and(|line| line.text.trim_start().starts_with("+-"));
        is_in_picture = !is_axis && (is_picture_row(text) || is_in_picture && text.trim_start().starts_with("+-"));
        if !is_axis && !is_picture_row(text) {
            lines.push(Line { number, text: plain(text) });
        }
    }
    lines.retain(|line| !line.text.trim().is_empty());
    lines
}

/// Text with no quoted cell is split later, table by table, because a typed answer may mix tables and sentences.
fn quoted_sheet(text: &str) -> Option<Sheet> {
    let is_json = text.trim_start().starts_with('[') || text.contains("\":");
    if !text.contains('"') || is_json {
        return None;
    }
    let sheet = Sheet::from_text(text, MAX_CELLS).ok()?;
    let delimiter = sheet.delimiter.map_or('\n', char::from);
    let has_quoted_cell = text.starts_with('"') || ['\n', delimiter].iter().any(|at| text.contains(&format!("{at}\"")));
    has_quoted_cell.then_some(sheet)
}

fn lines_of_sheet(sheet: &Sheet) -> impl Iterator<Item = Line> {
    sheet.rows().map(|row| {
        let cells: Vec<String> = row.cells().map(|cell| plain(cell.text).replace(['\n', '\t', '|'], " ")).collect();
        Line { number: row.line as usize, text: cells.join("\t") }
    })
}

fn is_picture_row(text: &str) -> bool {
    text.split_once(" |").is_some_and(|(y, cells)| {
        y.trim().parse::<i64>().is_ok() && cells.chars().all(|letter| " .#o".contains(letter))
    })
}

/// `10⁻⁸` as `10^⁻⁸`, because normalising turns a superscript into an ordinary digit.
fn with_carets(text: &str) -> String {
    let is_superscript = |letter: char| "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺".contains(letter);
    let mut marked = String::new();
    for letter in text.chars() {
        if is_superscript(letter) && !marked.ends_with(is_superscript) {
            marked.push('^');
        }
        marked.push(letter);
    }
    marked
}

impl Line {
    /// A sign of mathematics that would change the number beside it, but that marking cannot work out.
    pub fn unknown_symbol(&self) -> Option<&str> {
        let is_unknown =
            |letter: char| matches!(letter, 'π' | '±' | '∓' | '∛' | '∜' | '∞' | '∑' | '∏' | '∫' | '≠' | '⌈'..='⌋');
        let is_filler = |letter: char| " ()-/*".contains(letter);
        let is_digit = |letter: char| letter.is_ascii_digit();
        self.text.match_indices(is_unknown).chain(self.text.match_indices("frac{")).find_map(|(at, symbol)| {
            let before = self.text[..at].trim_end_matches(is_filler);
            let after = self.text[at + symbol.len()..].trim_start_matches(is_filler);
            (before.ends_with(is_digit) || after.starts_with(is_digit)).then(|| symbol.trim_end_matches('{'))
        })
    }
}

/// Replaces typographic characters, and the markup of Markdown and LaTeX.
fn plain(text: &str) -> String {
    const SPELLINGS: [(&str, &str); 16] = [
        ("**", ""),
        ("\\times", "*"),
        ("\\cdot", "*"),
        ("\\hline", ""),
        ("\\Delta ", "d"),
        ("sqrt", "√"),
        ("Sqrt", "√"),
        ("⅓", ".3333"),
        ("⅔", ".6667"),
        ("½", ".5"),
        ("¼", ".25"),
        ("¾", ".75"),
        ("≤", "<="),
        ("≥", ">="),
        ("→", "->"),
        ("⇒", "->"),
    ];
    let letter = |letter| match letter {
        '−' | '–' | '—' | '‐' => Some('-'),
        '⁄' | '÷' => Some('/'),
        '×' | '·' | '⋅' => Some('*'),
        '≈' => Some('='),
        'Δ' | '∆' => Some('d'),
        '′' | '’' => Some('\''),
        '│' | '║' | '&' => Some('|'),
        '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{1a}' | '`' | '$' | '\\' | '"' => None,
        other => Some(other),
    };
    let bulleted = text.strip_prefix("- ").filter(|rest| rest.starts_with(char::is_alphabetic));
    let mut text = with_carets(bulleted.unwrap_or(text));
    for (from, to) in SPELLINGS {
        if text.contains(from) {
            text = text.replace(from, to);
        }
    }
    text.nfkc().filter_map(letter).collect()
}
