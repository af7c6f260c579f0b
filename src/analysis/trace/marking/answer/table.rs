//! Finds the tables among an answer's lines, by their headings.

use std::ops::Range;

use super::lines::Line;
use super::record::{Field, Record, Value};
use super::tokens::{Comma, Notation};

const SEPARATORS: [Separator; 6] = [
    Separator::Character('|'),
    Separator::Character('\t'),
    Separator::Character(';'),
    Separator::Character(','),
    Separator::WideGap,
    Separator::Space,
];
const MAX_COLUMNS: usize = 64;

/// What an exercise knows about a heading.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Heading {
    /// Every row has a number here.
    Number,
    /// Every row has a point here.
    Point,
    OptionalNumber,
    OptionalPoint,
    Optional,
}

type Classify = fn(&str) -> Option<Heading>;

#[derive(Clone, Copy, PartialEq)]
enum Separator {
    Character(char),
    /// Two or more spaces, so that a heading may have a space in it.
    WideGap,
    Space,
    SpaceOrComma,
}

struct Cell<'a> {
    text: &'a str,
    /// Its character positions in the line.
    place: Range<usize>,
}

struct Column {
    label: String,
    heading: Option<Heading>,
    place: Range<usize>,
}

struct Header {
    table: usize,
    separator: Separator,
    columns: Vec<Column>,
    /// The table's own columns. Notes may stand beside them.
    span: Range<usize>,
    notation: Notation,
}

pub fn records(lines: &[Line], classify: Classify, notation: Notation) -> Vec<Record> {
    let mut records = Vec::new();
    let mut header: Option<Header> = None;
    let mut at = 0;
    while let Some(line) = lines.get(at) {
        let parse = |separator| Header::new(at, &split(&line.text, separator), separator, classify, notation);
        let has_letters = line.text.contains(char::is_alphabetic);
        if has_letters && let Some(new) = SEPARATORS.into_iter().find_map(parse) {
            let cells: Vec<&str> = split(&line.text, new.separator).iter().map(|cell| cell.text).collect();
            records.extend(new.notes_beside(line.number, &cells));
            header = Some(new);
        } else if has_letters && let Some((count, rows)) = sideways(lines, at, classify, notation) {
            records.extend(rows);
            header = None;
            at += count - 1;
        } else {
            let row = header.as_ref().and_then(|header| header.row(line.number, &header.cells_of(&line.text)?));
            records.extend(row.unwrap_or_else(|| vec![Record::of_text(line.number, &line.text, notation)]));
        }
        at += 1;
    }
    records.retain(|record| !record.fields.is_empty() || !record.words.is_empty());
    records
}

/// Reads a table that has its headings on the left, and says how many lines it has.
fn sideways(lines: &[Line], at: usize, classify: Classify, notation: Notation) -> Option<(usize, Vec<Record>)> {
    fn series(line: &Line) -> Option<Vec<Cell<'_>>> {
        let text = line.text.trim().trim_start_matches('|');
        let separators = SEPARATORS[..4].iter().copied().chain([Separator::SpaceOrComma]);
        let mut cells = separators.map(|separator| split(text, separator)).find(|cells| {
            let has_letter = |cell: &Cell<'_>| cell.text.contains(char::is_alphabetic) && !cell.text.starts_with('#');
            cells.len() > 2
                && has_letter(&cells[0])
                && !cells[1..].iter().any(has_letter)
                && !cells[0].text.contains("  ")
        })?;
        if ["=", ":"].contains(&cells[1].text) {
            cells.remove(1);
        }
        let count = cells.iter().skip(1).filter(|cell| has_digit(cell.text)).count();
        let has_value = cells[0].text.split([' ', '=', ':']).skip(1).any(|word| word.parse::<f64>().is_ok());
        let has_operator = cells.iter().any(|cell| cell.text.starts_with(['<', '>', '=', '*']) || cell.text == "+");
        (count > 1 && !has_value && !has_operator).then_some(cells)
    }
    let mut rows: Vec<Vec<Cell<'_>>> = Vec::new();
    for row in lines[at..].iter().take(MAX_COLUMNS).map_while(series) {
        // Lines such as `x = 21, 11` under each other are a list of steps.
        if rows.first().is_some_and(|first| first[0].text == row[0].text) {
            return None;
        }
        rows.push(row);
    }
    let headings: Vec<Cell<'_>> = rows.iter_mut().map(|row| row.remove(0)).collect();
    let header = Header::new(at, &headings, Separator::Character('\t'), classify, notation)?;
    let line = lines[at + header.columns.iter().position(Column::is_required)?].number;
    let record = |index: usize| {
        let cells: Vec<&str> = rows.iter().map(|row| row.get(index).map_or("", |cell| cell.text)).collect();
        header.row(line, &cells)
    };
    Some((rows.len(), (0..rows.iter().map(Vec::len).max()?).filter_map(record).flatten().collect()))
}

impl Column {
    fn is_required(&self) -> bool {
        matches!(self.heading, Some(Heading::Number | Heading::Point))
    }
}

impl Header {
    fn new(
        table: usize,
        cells: &[Cell<'_>],
        separator: Separator,
        classify: Classify,
        notation: Notation,
    ) -> Option<Self> {
        let cells = &cells[..cells.len().min(MAX_COLUMNS)];
        let column = |cell: &Cell<'_>| Column {
            label: cell.text.to_lowercase().replace(['_', '{', '}'], ""),
            heading: classify(cell.text),
            place: cell.place.clone(),
        };
        let columns: Vec<Column> = cells.iter().map(column).collect();
        if columns.iter().filter(|column| column.heading.is_some()).count() < 2 {
            return None;
        }
        let is_value = |index: &usize| {
            let record = Record::of_text(0, cells[*index].text, notation);
            record
                .fields
                .iter()
                .any(|field| record.words.is_empty() || field.sides.len() > 1 || field.tuple().is_some())
        };
        let indices: Vec<usize> = (0..cells.len()).collect();
        let groups = indices
            .split(|index| cells[*index].text.is_empty())
            .filter(|group| group.iter().any(|index| columns[*index].heading.is_some()) && !group.iter().any(is_value));
        let own: Vec<usize> = groups.flatten().copied().collect();
        let known = own.iter().filter(|index| columns[**index].heading.is_some()).count();
        let has_comma = |cell: &Cell<'_>| cell.text.contains([',', ';']) && !cell.text.contains('(');
        let is_sentence = separator == Separator::Space && (3 * known <= own.len() + 2 || cells.iter().any(has_comma));
        let span = *own.first()?..*own.last()? + 1;
        (known > 1 && !is_sentence).then_some(Self { table, separator, columns, span, notation })
    }

    /// The line's cells, each at the index of its heading. `None` for a sentence.
    fn cells_of<'a>(&self, line: &'a str) -> Option<Vec<&'a str>> {
        let texts = |cells: &[Cell<'a>]| cells.iter().map(|cell| cell.text).collect::<Vec<_>>();
        let own = split(line, self.separator);
        let is_delimited = matches!(self.separator, Separator::Character(_)) && own.len() > 1;
        if is_delimited || own.len() == self.columns.len() {
            return Some(texts(&own));
        }
        let is_prose = has_word(line) || line.matches('(').count() > 1;
        if own.len() == 1 && is_prose && line.split(' ').filter(|word| word.parse::<f64>().is_ok()).count() < 3 {
            return None;
        }
        let under = |cell: &Cell<'_>| {
            self.columns
                .iter()
                .position(|column| column.place.start < cell.place.end && cell.place.start < column.place.end)
        };
        let last_required = self.columns.iter().rposition(Column::is_required).unwrap_or(0);
        let aligned = |cells: &[Cell<'a>]| {
            let columns: Vec<usize> = cells.iter().map(under).collect::<Option<_>>()?;
            let text = |own| columns.iter().position(|column| *column == own).map_or("", |at| cells[at].text);
            let fits = columns.is_sorted_by(|a, b| a < b) && columns.contains(&last_required);
            fits.then(|| (0..self.columns.len()).map(text).collect())
        };
        if let Some(cells) = aligned(&own) {
            return Some(cells);
        }
        let [by_space, by_comma] = [Separator::Space, Separator::SpaceOrComma].map(|separator| split(line, separator));
        let mut cells = if by_space.len() > 1 && by_comma.len() != self.columns.len() { by_space } else { by_comma };
        // Some cells are blank, or a remark follows.
        let remark = cells.iter().skip(1).position(|cell| has_word(cell.text)).map(|at| cells.split_off(at + 1));
        let remark = remark.and_then(|words| line.char_indices().nth(words[0].place.start)).map(|(at, _)| &line[at..]);
        let mut row = aligned(&cells).unwrap_or_else(|| {
            // A row that is too short, such as that of a starting pixel, has lost its first cells.
            let missing = (last_required + 1).saturating_sub(cells.len());
            let required = self.columns.iter().filter(|column| column.is_required()).count();
            let mut row = texts(&cells);
            let at = row.len().saturating_sub(required);
            row.splice(at..at, vec![""; missing]);
            row
        });
        row.resize(row.len().max(self.columns.len()), "");
        row.extend(remark);
        Some(row)
    }

    /// The cells beside the table, if they have words.
    fn notes_beside(&self, line: usize, cells: &[&str]) -> Vec<Record> {
        let sides = [&cells[..self.span.start.min(cells.len())], cells.get(self.span.end..).unwrap_or_default()];
        let notes = sides.into_iter().map(|cells| cells.join("\t")).filter(|text| text.contains(char::is_alphabetic));
        notes.map(|text| Record { is_aside: true, ..Record::of_text(line, &text, self.notation) }).collect()
    }

    /// The row, and then any remarks in it or beside it. `None` for a line of other text.
    fn row(&self, line: usize, cells: &[&str]) -> Option<Vec<Record>> {
        let mut remarks = self.notes_beside(line, cells);
        let is_note = |index: usize| {
            let side = if index < self.span.start { &cells[..self.span.start] } else { &cells[self.span.end..] };
            side.iter().any(|cell| cell.contains(char::is_alphabetic))
        };
        let mut row = Record { line, table: Some(self.table), ..Record::default() };
        if cells.len() > 2 * MAX_COLUMNS || cells.len() <= self.span.start {
            return None;
        }
        for index in (0..cells.len().max(self.span.end)).filter(|index| self.span.contains(index) || !is_note(*index)) {
            let column = self.span.contains(&index).then(|| &self.columns[index]);
            let heading = column.and_then(|column| column.heading);
            let mut cell = self.cell(line, cells.get(index).copied().unwrap_or_default(), heading);
            row.words.extend(cell.words.iter().cloned());
            if heading.is_none() && cell.prose_length() > 1 {
                remarks.push(Record { is_aside: true, ..cell });
                continue;
            }
            for field in &mut cell.fields {
                field.label = column.map(|column| column.label.clone()).unwrap_or_default();
                field.column = index;
            }
            row.fields.append(&mut cell.fields);
        }
        self.join_split_point(&mut row);
        let is_for_number = |field: &Field| {
            let heading = self.columns.get(field.column).and_then(|column| column.heading);
            matches!(heading, Some(Heading::Number | Heading::OptionalNumber))
        };
        if row.fields.iter().any(|field| field.tuple().is_some() && is_for_number(field)) {
            return None;
        }
        let is_required = |field: &&Field| self.columns.get(field.column).is_some_and(Column::is_required);
        let required: Vec<&Field> = row.fields.iter().filter(is_required).collect();
        let first = cells[self.span.start..].iter().find(|cell| !cell.is_empty())?.to_lowercase();
        // A spreadsheet's errors, such as #REF!, are not remarks.
        let is_labelled = first.starts_with(char::is_alphabetic) || first.starts_with("# ") || first.starts_with("//");
        let is_sum = ["total", "sum", "average", "mean"].iter().any(|start| first.starts_with(start));
        let is_text = |field: &&Field| field.value == Value::Text && !field.text.starts_with('#');
        let words =
            cells[self.span.start..].iter().flat_map(|cell| cell.split(' ')).filter(|word| has_word(word)).count();
        let is_row = if is_labelled || words > 1 && row.values().count() < 3 {
            // Where spaces separate the cells, any sentence with a number has something under some heading.
            let may_be_blank = matches!(self.separator, Separator::Character(_));
            let is_complete = may_be_blank || required.iter().all(|field| field.value != Value::Blank);
            let has_position = required.iter().any(|field| field.has_value()) && !required.iter().any(is_text);
            (has_position || self.is_name_with_points(&row)) && is_complete && !is_sum && !cells.contains(&"=")
        } else {
            row.values().next().is_some()
        };
        is_row.then(|| std::iter::once(row).chain(remarks).collect())
    }

    /// Such as `A (1, 0) (2, 4)` under `point before after`.
    fn is_name_with_points(&self, row: &Record) -> bool {
        let is_point = |field: &Field| {
            let heading = self.columns.get(field.column).and_then(|column| column.heading);
            field.tuple().is_some() && heading == Some(Heading::OptionalPoint)
        };
        row.words.len() == 1 && row.values().count() > 1 && row.values().all(is_point)
    }

    fn cell(&self, line: usize, text: &str, heading: Option<Heading>) -> Record {
        let text = text.trim_matches('\'');
        let only = |value| vec![Field { value, text: text.to_owned(), ..Field::default() }];
        let is_point = heading == Some(Heading::Point);
        // An accountant's `(1,5)` is a negative number, but only where a number belongs and commas are inside numbers.
        let is_for_number = matches!(heading, Some(Heading::Number | Heading::OptionalNumber));
        let may_be_point = text.starts_with('(')
            && text.contains([',', ' '])
            && (!is_for_number || self.notation.comma == Comma::Separator);
        if !is_point
            && !may_be_point
            && let Some(number) = self.notation.number(text)
        {
            return Record { line, fields: only(Value::Number(number)), ..Record::default() };
        }
        let mut cell = Record::of_text(line, text, self.notation);
        match &cell.fields[..] {
            [] if text.is_empty() => cell.fields = only(Value::Blank),
            [] if text.trim_matches(['-', ' ', '€', '£']).is_empty() => cell.fields = only(Value::Dash),
            [] => cell.fields = only(Value::Text),
            _ if text.ends_with(['+', '/', '=']) => cell.fields = only(Value::Text),
            [x, y] if is_point && let Some((x, y)) = x.number().zip(y.number()) => {
                cell.fields = only(Value::Tuple(vec![x, y]));
            }
            _ => {}
        }
        cell
    }

    /// Without brackets, the comma of `21,11` splits the last cell.
    fn join_split_point(&self, row: &mut Record) {
        if let [.., x, y] = &mut row.fields[..]
            && self.columns.len() == y.column
            && self.columns.get(x.column).is_some_and(|column| column.heading == Some(Heading::Point))
            && let Some(numbers) = [x.number(), y.number()].into_iter().collect()
        {
            x.value = Value::Tuple(numbers);
            x.sides.clear();
            row.fields.pop();
        }
    }
}

/// A separator inside brackets does not split, so that `(21, 11)` stays one cell.
fn split(line: &str, separator: Separator) -> Vec<Cell<'_>> {
    let mut cells = Vec::new();
    let mut depth = 0_usize;
    let mut start = (0, 0);
    let ends = line.char_indices().map(|(index, letter)| (index, Some(letter))).chain([(line.len(), None)]);
    for (place, (index, letter)) in ends.enumerate() {
        match letter {
            Some('(' | '[' | '{') => depth += 1,
            Some(')' | ']' | '}') => depth = depth.saturating_sub(1),
            Some('\t' | '|') | None => depth = 0,
            _ => {}
        }
        let splits = letter.is_none_or(|letter| match separator {
            Separator::Character(own) => letter == own,
            Separator::WideGap => {
                letter == '\t' || letter == ' ' && (line[..index].ends_with(' ') || line[index + 1..].starts_with(' '))
            }
            Separator::Space => letter.is_whitespace(),
            Separator::SpaceOrComma => letter.is_whitespace() || ",;|".contains(letter),
        });
        if splits && depth == 0 {
            let text = line[start.0..index].trim();
            if !text.is_empty() || matches!(separator, Separator::Character(_)) {
                cells.push(Cell { text, place: start.1..place });
            }
            start = (index + letter.map_or(0, char::len_utf8), place + 1);
        }
    }
    cells
}

fn has_digit(text: &str) -> bool {
    text.contains(|letter: char| letter.is_ascii_digit())
}

/// Whether it has two letters in a row.
fn has_word(text: &str) -> bool {
    !text.starts_with('#')
        && text.split(|letter: char| !letter.is_alphabetic()).any(|word| word.chars().nth(1).is_some())
}
