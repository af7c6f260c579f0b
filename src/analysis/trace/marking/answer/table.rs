//! Reads a table that has headings.

use std::ops::Range;

use super::cells::{self, Cell, Separator, has_digit, has_word};
use super::headings::{Quantity, Stage, classify};
use super::{Line, ReadError, Row};
use crate::base::geometry::Point;
use crate::base::wording::quoted;

const SEPARATORS: [Separator; 6] = [
    Separator::Character('|'),
    Separator::Character('\t'),
    Separator::Character(';'),
    Separator::Character(','),
    Separator::WideGap,
    Separator::Space,
];
const MAX_COLUMNS: usize = 64;
/// A table with this many columns of points lists the reflections of a circle or an ellipse.
const MIN_REFLECTIONS: usize = 4;

/// Which columns hold a position.
#[derive(Clone, Copy, PartialEq)]
enum Position {
    Together(usize),
    Apart([usize; 2]),
}

struct Header {
    separator: Separator,
    /// The character positions of each heading.
    columns: Vec<Range<usize>>,
    /// One, or one for each reflection.
    pixels: Vec<Position>,
    /// Whether the headings say that the pixels are rounded.
    is_rounded: bool,
    exact: Option<Position>,
    /// An ellipse may have a column for each region.
    decisions: Vec<usize>,
}

/// There are no rows if the text has no headings.
pub fn read(lines: &[Line], rounds: bool) -> Result<Vec<Row>, ReadError> {
    let (mut header, mut rows) = (None, Vec::new());
    for line in lines {
        if let Some(new) = SEPARATORS.into_iter().find_map(|separator| Header::parse(&line.text, separator)) {
            header = Some(new);
        } else if let Some(header) = &header {
            match header.read_row(line.number, &header.cells_of(&line.text), rounds) {
                Err(_) if is_sentence(&line.text) => {}
                read => rows.extend(read?),
            }
        }
    }
    if rows.is_empty() { read_sideways(lines, rounds) } else { Ok(rows) }
}

/// Such as `11 pixels, starting from (20, 10).` below a table.
fn is_sentence(line: &str) -> bool {
    let cells = cells::split(line, Separator::SpaceOrComma);
    let numbers = cells.iter().filter(|cell| cells::plain_number(cell.text).is_some()).count();
    let words = cells.iter().filter(|cell| has_word(cell.text)).count();
    numbers < 2 && words >= 2 || line.starts_with("# ") || line.starts_with("//")
}

/// Reads a table that has its headings on the left, and a column for each step.
fn read_sideways(lines: &[Line], rounds: bool) -> Result<Vec<Row>, ReadError> {
    let mut series: Vec<(usize, Vec<&str>)> = Vec::new();
    for line in lines.iter().filter(|line| has_digit(&line.text)) {
        let text = line.text.trim().trim_start_matches('|');
        let is_series = |cells: &Vec<Cell<'_>>| {
            cells.len() > 2
                && classify(cells[0].text).is_some()
                && cells[1..].iter().all(|cell| !cell.text.contains(char::is_alphabetic))
        };
        let separators = SEPARATORS[..4].iter().copied().chain([Separator::SpaceOrComma]);
        if let Some(cells) = separators.map(|separator| cells::split(text, separator)).find(is_series) {
            series.push((
                line.number,
                cells.iter().map(|cell| cell.text).filter(|text| !["=", ":"].contains(text)).collect(),
            ));
        }
    }
    let headings: Vec<&str> = series.iter().map(|(_, cells)| cells[0]).collect();
    let cells = headings.iter().map(|text| Cell { text, columns: 0..0 });
    let header = Header::from_cells(cells.collect(), Separator::Character('\t'));
    // Lines such as `x = 21, 11` under each other are a list of steps, not a table.
    let is_unique = |header: &Header| {
        header.pixels.len() == 1 && headings.iter().filter(|other| **other == headings[0]).count() == 1
    };
    let Some(header) = header.filter(is_unique) else { return Ok(Vec::new()) };
    let (line, mut rows) = (series[header.pixels[0].columns()[0]].0, Vec::new());
    for index in 1..series.iter().map(|(_, cells)| cells.len()).max().unwrap_or(0) {
        let cells: Vec<&str> = series.iter().map(|(_, cells)| cells.get(index).copied().unwrap_or_default()).collect();
        rows.extend(header.read_row(line, &cells, rounds)?);
    }
    Ok(rows)
}

impl Position {
    fn columns(self) -> [usize; 2] {
        match self {
            Self::Together(column) => [column; 2],
            Self::Apart(columns) => columns,
        }
    }

    fn read(self, cells: &[&str], rounds: bool) -> Option<Point> {
        let number = |column: usize| cells::number(cells.get(column)?, rounds);
        match self {
            Self::Apart([x, y]) => Some(Point::new(number(x)?, number(y)?)),
            // Without brackets, the comma of `21,11` may have split the last cell.
            Self::Together(column) => cells::point(cells.get(column)?).or_else(|| {
                Self::Apart([column, column + 1]).read(cells, rounds).filter(|_| cells.len() == column + 2)
            }),
        }
    }
}

impl Header {
    fn parse(line: &str, separator: Separator) -> Option<Self> {
        Self::from_cells(line.contains(char::is_alphabetic).then(|| cells::split(line, separator))?, separator)
    }

    fn from_cells(mut cells: Vec<Cell<'_>>, separator: Separator) -> Option<Self> {
        cells.truncate(MAX_COLUMNS);
        let kinds: Vec<Option<(Quantity, Stage)>> = cells.iter().map(|cell| classify(cell.text)).collect();
        let has_values =
            cells.iter().any(|cell| cells::plain_number(cell.text).is_some() || cells::point(cell.text).is_some());
        let (known, named) =
            (kinds.iter().flatten().count(), cells.iter().filter(|cell| !cell.text.is_empty()).count());
        let is_sentence = separator == Separator::Space && 3 * known <= named + 2;
        if has_values || is_sentence || known < 2 {
            return None;
        }
        let of = |quantity| {
            (0..)
                .zip(&kinds)
                .filter_map(move |(column, kind)| Some((kind.filter(|kind| kind.0 == quantity)?.1, column)))
        };
        let sorted = |quantity| {
            let mut columns: Vec<(Stage, usize)> = of(quantity).collect();
            columns.sort_unstable_by(|a, b| b.cmp(a));
            columns
        };
        let (xs, ys) = (sorted(Quantity::X), sorted(Quantity::Y));
        // A table may round only the coordinate that needs it, and so have one x but two y.
        let pair = |rank: usize| {
            let [x, y] = [&xs, &ys].map(|columns| columns.get(rank).or(columns.first()).copied());
            x.zip(y).map(|(x, y)| (if rank == 0 { x.0.max(y.0) } else { x.0.min(y.0) }, Position::Apart([x.1, y.1])))
        };
        let mut positions: Vec<(Stage, Position)> = (0..xs.len().max(ys.len())).rev().filter_map(pair).collect();
        positions.extend(of(Quantity::Point).map(|(stage, column)| (stage, Position::Together(column))));
        positions.sort_by_key(|(stage, _)| *stage);
        let (stage, pixel) = positions.pop()?;
        let first_stage = of(Quantity::Decision).map(|(stage, _)| stage).min();
        Some(Self {
            separator,
            columns: cells.iter().map(|cell| cell.columns.clone()).collect(),
            pixels: match of(Quantity::Point).count() {
                MIN_REFLECTIONS.. => of(Quantity::Point).map(|(_, column)| Position::Together(column)).collect(),
                _ => vec![pixel],
            },
            is_rounded: stage == Stage::Plotted,
            exact: positions.pop().map(|(_, position)| position),
            decisions: of(Quantity::Decision)
                .filter(|(stage, _)| Some(*stage) == first_stage)
                .map(|(_, column)| column)
                .collect(),
        })
    }

    /// The line's cells, each at the index of its heading.
    fn cells_of<'a>(&self, line: &'a str) -> Vec<&'a str> {
        let texts = |cells: &[Cell<'a>]| cells.iter().map(|cell| cell.text).collect::<Vec<_>>();
        let own = cells::split(line, self.separator);
        let is_delimited = matches!(self.separator, Separator::Character(_)) && own.len() > 1;
        if is_delimited || own.len() == self.columns.len() {
            return texts(&own);
        }
        let splits = [Separator::Space, Separator::SpaceOrComma].map(|separator| cells::split(line, separator));
        if let Some(complete) = splits.iter().find(|cells| cells.len() == self.columns.len()) {
            return texts(complete);
        }
        // Some cells are blank, or a remark follows. Only the values before any remark are used.
        let [by_space, by_comma] = splits.map(|mut cells| {
            cells.truncate(cells.iter().skip(1).position(|cell| has_word(cell.text)).map_or(MAX_COLUMNS, |at| at + 1));
            cells
        });
        let values = if by_space.len() > 1 { by_space } else { by_comma };
        let needed = self.pixels.iter().flat_map(|position| position.columns()).max().unwrap_or(0) + 1;
        let under = |cell: &Cell<'_>| {
            self.columns.iter().position(|own| own.start < cell.columns.end && cell.columns.start < own.end)
        };
        let aligned: Option<Vec<usize>> = values.iter().map(under).collect();
        match aligned.filter(|columns| columns.is_sorted_by(|a, b| a < b) && columns.contains(&(needed - 1))) {
            Some(columns) => (0..self.columns.len())
                .map(|own| columns.iter().position(|column| *column == own).map_or("", |at| values[at].text))
                .collect(),
            None if values.len() >= needed => texts(&values),
            // Such as a starting pixel, which has no k and no p.
            None => {
                let [first, last] = self.pixels[0].columns();
                let pixel = texts(&values[values.len().saturating_sub(last.abs_diff(first) + 1)..]);
                [vec![""; needed - pixel.len()], pixel].concat()
            }
        }
    }

    /// There are no rows in a line of other text.
    fn read_row(&self, line: usize, cells: &[&str], rounds: bool) -> Result<Vec<Row>, ReadError> {
        let cell = |column: usize| cells.get(column).copied().unwrap_or_default();
        let label = cells.iter().find(|cell| !cell.is_empty()).map(|cell| cell.to_lowercase()).unwrap_or_default();
        if ["total", "sum", "average", "mean"].iter().any(|start| label.starts_with(start)) {
            return Ok(Vec::new());
        }
        let unreadable = |text: &str, kind: &str| match text {
            "" => ReadError::at(line, "has only one coordinate of a pixel"),
            _ => ReadError::at(line, &format!("has {}, which is not {kind}", quoted(text))),
        };
        let mut rows = Vec::new();
        for position in &self.pixels {
            let texts = position.columns().map(cell);
            match (position.read(cells, rounds), position) {
                (Some(point), _) => rows.push(Row::new(line, point, rounds && !self.is_rounded)?),
                // A spreadsheet's errors, such as #REF!, are not remarks.
                (None, _) if has_word(&label) && !label.starts_with('#') || !texts.into_iter().any(has_digit) => {}
                (None, Position::Together(_)) => return Err(unreadable(texts[0], "a pixel")),
                (None, Position::Apart(_)) => {
                    let bad = texts.into_iter().find(|text| cells::number(text, rounds).is_none());
                    return Err(unreadable(bad.unwrap_or_default(), "a number"));
                }
            }
        }
        if let Some(row) = rows.first_mut() {
            if rounds {
                row.exact = self.exact.and_then(|position| position.read(cells, rounds)).or(row.exact);
            } else if let Some(text) = self.decisions.iter().map(|column| cell(*column)).find(|text| has_digit(text)) {
                row.p = Some(cells::number(text, rounds).ok_or_else(|| unreadable(text, "a number"))?);
            }
        }
        Ok(rows)
    }
}
