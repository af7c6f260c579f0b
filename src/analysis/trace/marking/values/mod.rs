//! Marks the answers to `clip`, `transform`, `fill` and `calc`, which are values and not steps from pixel to pixel.

mod boundary;
mod calc;
mod checker;
mod clip;
mod fill;
mod naming;
mod transform;
mod units;

use self::checker::{Checker, order_axes};
use super::answer::{Comma, Heading, Line, Notation, Record, Value, records};
use super::tally::{Mistake, Tally};
use crate::analysis::trace::worked_answer::Trace;
use crate::analysis::trace::working::Working;
use crate::base::sorting::CompactSort;
use crate::base::wording::grouped;

/// Each value is compared with many of the exercise's, so this limits the work.
const MAX_VALUES: usize = 20_000;
const MAX_WORDS: usize = 1_000;
/// Headings, or their starts, under which a table has words or optional values.
const HEADINGS: [&str; 36] = [
    "step",
    "iter",
    "edge",
    "side",
    "case",
    "code",
    "outcode",
    "region",
    "action",
    "point",
    "vertex",
    "corner",
    "before",
    "after",
    "result",
    "original",
    "new",
    "output",
    "input",
    "item",
    "scan",
    "row",
    "pixel",
    "span",
    "first",
    "last",
    "left",
    "right",
    "from",
    "to",
    "start",
    "end",
    "active",
    "cross",
    "intersect",
    "slope",
];
/// Words that may stand before or after the letter of an axis, as in `y_new` and `final x`.
const AXIS_QUALIFIERS: [&str; 11] =
    ["new", "old", "coordinate", "coord", "value", "position", "original", "final", "result", "before", "after"];

/// An error says why the answer cannot be read.
pub fn mark(trace: &Trace, lines: &[Line], comma: Comma, require_working: bool) -> Result<Tally, Mistake> {
    let notation = Notation { comma, ..Notation::PLAIN };
    let mut records = match trace.working {
        Working::Calc { .. } => {
            records(&between_digits(lines, ':', "/"), |_| None, Notation { is_unit: units::is_unit, ..notation })
        }
        Working::Fill { .. } => records(&between_digits(lines, '-', " to "), heading, notation),
        Working::Transform { .. } => records(lines, transform_heading, notation),
        _ => records(lines, position_heading, notation),
    };
    if records.iter().map(|record| record.fields.len()).sum::<usize>() > MAX_VALUES {
        return Err(Mistake::general(format!("The answer has more than {} values.", grouped(MAX_VALUES as u64))));
    }
    if let Some(record) = records.iter().find(|record| record.words.len() > MAX_WORDS) {
        return Err(Mistake::at(record.line, &format!("has more than {} words", grouped(MAX_WORDS as u64))));
    }
    let is_calc = matches!(trace.working, Working::Calc { .. });
    let is_fill = matches!(trace.working, Working::Fill { .. });
    // A row of a fill does start with its y.
    let is_doubtful = |line: &&Line| has_y_first_pair(&line.text) || !is_fill && has_unknown_y_first_headings(line);
    if !is_calc && let Some(line) = lines.iter().find(is_doubtful) {
        return Err(Mistake::at(
            line.number,
            "puts y before x, so the order is in doubt. Write x first, or use the columns `y` and `x`",
        ));
    }
    if is_calc || is_fill {
        return mark_records(trace, &records, require_working);
    }
    records.iter_mut().for_each(order_axes);
    // These results are positions, not pixels. Some books round them all the same.
    let mut tally = mark_records(trace, &with_tenths(&records), require_working)?;
    if !tally.is_right() && mark_records(trace, &records, require_working).is_ok_and(|rounded| rounded.is_right()) {
        tally.follows_other_rule = true;
        tally.note("It rounds its values to whole numbers, as if they were pixels.");
    }
    Ok(tally)
}

/// Reads each whole number as if it ended in `.0`, so that 11 does not stand for 10.5. A 0 is exact already.
fn with_tenths(records: &[Record]) -> Vec<Record> {
    let mut records = records.to_vec();
    for field in records.iter_mut().flat_map(|record| &mut record.fields) {
        let numbers = match &mut field.value {
            Value::Number(number) => std::slice::from_mut(number),
            Value::Tuple(numbers) => numbers.as_mut_slice(),
            Value::Blank | Value::Dash | Value::Text => continue,
        };
        for number in numbers.iter_mut().filter(|number| number.last_place == 1.0 && number.value != 0.0) {
            number.last_place = 0.1;
        }
    }
    records
}

fn mark_records(trace: &Trace, records: &[Record], require_working: bool) -> Result<Tally, Mistake> {
    let mut checker = Checker::default();
    let working = match &trace.working {
        Working::ClippedLine { ends, window, visible, .. } => {
            clip::line(&mut checker, records, &trace.steps, *ends, window, *visible)?;
            "the outcodes, or the values of t"
        }
        Working::ClippedPolygon { corners, window, stages } => {
            clip::polygon(&mut checker, records, corners, window, stages)?;
            "the corners after each edge of the window"
        }
        Working::Fill { corners, rule, spans } => {
            fill::mark(&mut checker, records, corners, trace.tables[0].rows(), *rule, spans)?;
            "the edge table, or where the edges cross each row"
        }
        Working::Transform { is_3d, matrices, product, points } => {
            let steps = &trace.fields["matrices"];
            let question =
                transform::Question { is_3d: *is_3d, matrices, steps, product: *product, points, title: &trace.title };
            question.mark(&mut checker, records)?;
            "the matrices"
        }
        Working::Calc { quantities } => {
            calc::mark(&mut checker, records, quantities)?;
            "the calculation"
        }
        _ => return Err(Mistake::general("This exercise cannot be marked.")),
    };
    let mut tally = checker.tally;
    tally.mistakes.compact_sort_by_key(|mistake| mistake.line.unwrap_or(usize::MAX));
    if !tally.has_working && require_working {
        tally.fault_missing_working(working);
        tally.follows_other_rule = false;
    } else if !tally.has_working && tally.is_right() {
        tally.note("Only the result was checked.");
    }
    Ok(tally)
}

fn heading(text: &str) -> Option<Heading> {
    let name: String = text.to_lowercase().chars().filter(|letter| letter.is_alphanumeric()).collect();
    let symbol = name.trim_end_matches(|letter: char| letter.is_ascii_digit());
    match symbol {
        _ if text.contains(['=', ':']) => None,
        "x" | "y" | "z" | "w" | "p" | "q" | "t" | "u" | "pk" | "qk" | "qp" | "ymin" | "ymax" => Some(Heading::Number),
        "xy" | "xyz" => Some(Heading::Point),
        "k" | "i" | "xstart" | "xend" | "xfirst" | "xlast" | "xleft" | "xright" => Some(Heading::Optional),
        // Alone, these are the words of a sentence, or the names of rows.
        "left" | "right" => None,
        _ if text.split(' ').count() > 3 && !name.starts_with("active") => None,
        _ => HEADINGS
            .iter()
            .any(|start| {
                name.starts_with(start) && (start.len() > 3 || name.len() <= start.len() + 1 || *start == "new")
            })
            .then_some(Heading::Optional),
    }
}

fn is_qualified_axis(text: &str) -> bool {
    let name: String = text.to_lowercase().chars().filter(|letter| letter.is_alphanumeric()).collect();
    let rests = [name.strip_prefix(['x', 'y', 'z']), name.strip_suffix(['x', 'y', 'z'])];
    !text.contains(['=', ':']) && rests.iter().any(|rest| rest.is_some_and(|rest| AXIS_QUALIFIERS.contains(&rest)))
}

fn position_heading(text: &str) -> Option<Heading> {
    if is_qualified_axis(text) { Some(Heading::Number) } else { heading(text) }
}

fn transform_heading(text: &str) -> Option<Heading> {
    if is_qualified_axis(text) {
        return Some(Heading::Number);
    }
    let name = text.to_lowercase();
    let is_stage =
        ["before", "original", "input", "after", "result", "output", "new"].iter().any(|start| name.starts_with(start));
    heading(text).map(|heading| if is_stage { Heading::OptionalPoint } else { heading })
}

/// `(y, x)` may give the order of the numbers, or be the formula of a reflection. After `=` or `->` it is a formula.
fn has_y_first_pair(text: &str) -> bool {
    let start = text.split(['=', '>']).next().unwrap_or_default();
    let start = start.to_lowercase().replace([' ', '\'', '_'], "");
    start.contains("(y,x") || start.contains("(y;x")
}

/// Such as `y_img, x_img` or `y coord x coord`, which start no table. The numbers under them would be read as x and y.
fn has_unknown_y_first_headings(line: &Line) -> bool {
    let text = &line.text;
    if !text.contains(['y', 'Y']) || text.contains(['=', '>', '/']) || text.contains("-y") || text.contains("-x") {
        return false;
    }
    let is_pair = |y: &str, x: &str| y.starts_with('y') && y.strip_prefix('y') == x.strip_prefix('x');
    records(std::slice::from_ref(line), position_heading, Notation::PLAIN).first().is_some_and(|record| {
        let has_word_each = |words: &[String]| {
            is_pair(&words[0], &words[2]) && words[1] == words[3]
                || is_pair(&words[1], &words[3]) && words[0] == words[2]
        };
        let has_pair = record.words.windows(2).any(|words| is_pair(&words[0], &words[1]));
        record.fields.is_empty() && (has_pair || record.words.windows(4).any(has_word_each))
    })
}

/// Gives a sign the meaning that it has between two digits, as in the ratio `4:3` and the span `5-7`.
fn between_digits(lines: &[Line], sign: char, meaning: &str) -> Vec<Line> {
    let replaced = |line: &Line| {
        let mut text = String::new();
        for (index, letter) in line.text.char_indices() {
            let is_digit = |letter: char| letter.is_ascii_digit();
            // A date has the sign twice.
            let next = || line.text[index + 1..].trim_start_matches(is_digit);
            let is_between = letter == sign
                && text.ends_with(is_digit)
                && line.text[index + 1..].starts_with(is_digit)
                && !next().starts_with(sign)
                && !text.trim_end_matches(is_digit).strip_suffix(sign).is_some_and(|before| before.ends_with(is_digit));
            if is_between { text.push_str(meaning) } else { text.push(letter) }
        }
        Line { number: line.number, text }
    };
    lines.iter().map(replaced).collect()
}
