//! A sequence of pixels in an answer, with the columns of working that go with them.

use std::collections::HashMap;

use super::headings::{Quantity, Stage};
use crate::analysis::trace::marking::answer::{Field, Value};
use crate::analysis::trace::marking::tally::Mistake;
use crate::analysis::trace::numbers::format_point;
use crate::base::geometry::Point;
use crate::base::limits;
use crate::base::units::Pixel;

/// A line of text could otherwise make a column of each of its numbers.
const MAX_COLUMNS: usize = 200;

#[derive(Clone, Default)]
pub struct Listing {
    pub rows: Vec<Row>,
    pub columns: Vec<Column>,
    /// How the columns were read, if the file does not say.
    pub notes: Vec<String>,
    indices: HashMap<String, usize>,
}

#[derive(Clone, Copy)]
pub struct Row {
    pub line: usize,
    pub pixel: Pixel,
}

#[derive(Clone)]
pub struct Column {
    /// Its heading, which may be empty.
    pub label: String,
    pub kind: Option<(Quantity, Stage)>,
    /// For a column of points, which coordinate it holds.
    pub axis: Option<usize>,
    pub cells: Vec<Cell>,
}

#[derive(Clone)]
pub struct Cell {
    pub row: usize,
    pub line: usize,
    pub content: Content,
    /// Whether it is called `p0`, wherever it stands.
    pub is_first_decision: bool,
}

#[derive(Clone, PartialEq)]
pub enum Content {
    Number(f64),
    /// No value, or a spreadsheet's 0.
    Dash,
    /// A blank, or text such as `#REF!`.
    Missing(String),
}

/// A value that belongs to the last row.
pub struct Entry<'a> {
    /// The same for all the values of one column.
    pub key: String,
    pub kind: Option<(Quantity, Stage)>,
    pub line: usize,
    pub field: &'a Field,
}

impl Listing {
    pub fn of_rows(rows: Vec<Row>) -> Self {
        Self { rows, ..Self::default() }
    }

    /// If `may_be_exact`, a position before rounding stands for its pixel, and is working too.
    pub fn add_row(&mut self, line: usize, position: Point, may_be_exact: bool) -> Result<(), Mistake> {
        let is_whole = position == position.round();
        if position.abs().max_element() > 2.0 * limits::MAX_COORDINATE {
            return Err(Mistake::at(line, "has a coordinate that is too large"));
        }
        if !is_whole && !may_be_exact {
            return Err(Mistake::at(line, &format!("has {}, but a pixel needs whole numbers", format_point(position))));
        }
        self.rows.push(Row { line, pixel: Pixel::nearest(position) });
        if !is_whole {
            for (axis, (label, quantity)) in [("x", Quantity::X), ("y", Quantity::Y)].into_iter().enumerate() {
                let column = Column {
                    label: label.to_owned(),
                    kind: Some((quantity, Stage::Exact)),
                    axis: None,
                    cells: Vec::new(),
                };
                let cell = Cell { row: 0, line, content: Content::Number(position[axis]), is_first_decision: false };
                self.add_cell(format!("exact {label}"), column, cell)?;
            }
        }
        Ok(())
    }

    pub fn add_entry(&mut self, Entry { key, kind, line, field }: Entry<'_>) -> Result<(), Mistake> {
        let contents = match &field.value {
            Value::Number(number) => vec![(None, Content::Number(number.value))],
            Value::Tuple(numbers) if numbers.len() == 2 => {
                (0..2).map(|axis| (Some(axis), Content::Number(numbers[axis].value))).collect()
            }
            Value::Tuple(_) => return Err(Mistake::at(line, "has numbers in brackets that are not a pixel")),
            Value::Dash => vec![(None, Content::Dash)],
            Value::Blank | Value::Text => vec![(None, Content::Missing(field.text.clone()))],
        };
        for (axis, content) in contents {
            let column = Column { label: field.label.clone(), kind, axis, cells: Vec::new() };
            let is_first_decision = matches!(kind, Some((Quantity::Decision, _))) && field.label.get(1..) == Some("0");
            self.add_cell(format!("{key} {axis:?}"), column, Cell { row: 0, line, content, is_first_decision })?;
        }
        Ok(())
    }

    fn add_cell(&mut self, key: String, column: Column, cell: Cell) -> Result<(), Mistake> {
        let index = *self.indices.entry(key).or_insert(self.columns.len());
        if index >= MAX_COLUMNS {
            return Err(Mistake::at(cell.line, "has too many numbers for one step"));
        }
        if index == self.columns.len() {
            self.columns.push(column);
        }
        self.columns[index].cells.push(Cell { row: self.rows.len() - 1, ..cell });
        Ok(())
    }

    /// One after the other, such as the two regions of an ellipse.
    pub fn joined(listings: &[Self]) -> Self {
        let mut joined = Self::default();
        for listing in listings {
            let mut columns = listing.columns.clone();
            columns.iter_mut().flat_map(|column| &mut column.cells).for_each(|cell| cell.row += joined.rows.len());
            joined.columns.extend(columns);
            joined.rows.extend(&listing.rows);
            joined.notes.extend(listing.notes.iter().cloned());
        }
        joined
    }
}

impl Column {
    /// Whether it has the x of a position, and `next` has the y.
    pub fn goes_with(&self, next: &Self) -> bool {
        let stage = |column: &Self| column.kind.map(|(_, stage)| stage);
        self.axis == Some(0) || self.is(Quantity::X) && next.is(Quantity::Y) && stage(self) == stage(next)
    }

    pub fn changes(&self) -> bool {
        self.cells.windows(2).any(|pair| pair[0].content != pair[1].content)
    }

    pub fn is(&self, quantity: Quantity) -> bool {
        self.kind.is_some_and(|(own, _)| own == quantity)
    }
}
