//! Reads the rows of a table that has headings.

use super::{Form, Reader, point};
use crate::analysis::trace::marking::answer::{Field, Record, Value};
use crate::analysis::trace::marking::steps::headings::{Quantity, Stage};
use crate::analysis::trace::marking::steps::listing::Entry;
use crate::analysis::trace::marking::tally::Mistake;
use crate::base::geometry::Point;
use crate::base::units::Pixel;
use crate::base::wording::quoted;

/// A table with this many columns of points lists the reflections of a circle or an ellipse.
const MIN_REFLECTIONS: usize = 4;

impl Reader<'_> {
    pub(super) fn table_row(&mut self, table: usize, record: &Record) -> Result<(), Mistake> {
        let kinds: Vec<_> = record.fields.iter().map(|field| self.classify(&field.label)).collect();
        let of = |quantity| {
            let fields = kinds.iter().zip(&record.fields);
            fields.filter_map(move |(kind, field)| Some((kind.filter(|kind| kind.0 == quantity)?.1, field)))
        };
        // Of several columns for one quantity, the one at the latest stage has the pixel.
        let latest = |quantity| of(quantity).max_by_key(|(stage, _)| *stage);
        let apart = latest(Quantity::X).zip(latest(Quantity::Y)).map(|(x, y)| (x.0.max(y.0), [x.1, y.1]));
        let together = latest(Quantity::Point)
            .filter(|(stage, field)| apart.is_none_or(|(own, _)| *stage >= own && field.tuple().is_some()));
        let mut used = Vec::new();
        let mut positions = Vec::new();
        let mut stage = Stage::Plotted;
        if let Some((own, latest)) = together {
            let has_reflections = of(Quantity::Point).count() >= MIN_REFLECTIONS;
            for (_, field) in of(Quantity::Point).filter(|(_, field)| has_reflections || field.column == latest.column)
            {
                match point(field) {
                    Some(point) => positions.push(point),
                    None if has_number(field) => return Err(not_a(record.line, field, "a pixel")),
                    None => {}
                }
                used.push(field.column);
            }
            stage = own;
        } else if let Some((own, fields)) = apart {
            positions.extend(self.position(record, fields)?);
            used.extend(fields.map(|field| field.column));
            stage = own;
        }
        if positions.is_empty() {
            self.answer.statements.push(record.clone());
            return Ok(());
        }
        let may_be_exact = self.exercise.rounds() && stage != Stage::Plotted;
        let listing = self.listing(Form::Table(table), record.line)?;
        listing.add_row(record.line, positions[0], may_be_exact)?;
        for (kind, field) in kinds.iter().zip(&record.fields).filter(|(_, field)| !used.contains(&field.column)) {
            // An ellipse may have a column of p for each region.
            let is_given_beside =
                || kinds.iter().zip(&record.fields).any(|(own, other)| own == kind && other.has_value());
            if field.has_value() || !matches!(kind, Some((Quantity::Decision, _))) || !is_given_beside() {
                let before = record.fields.iter().take_while(|other| !std::ptr::eq(*other, field));
                let key = format!("{} {}", field.column, before.filter(|other| other.column == field.column).count());
                listing.add_entry(Entry { key, kind: *kind, line: record.line, field })?;
            }
        }
        positions[1..].iter().try_for_each(|position| listing.add_row(record.line, *position, may_be_exact))
    }

    /// `None` if the row has no pixel.
    fn position(&self, record: &Record, fields: [&Field; 2]) -> Result<Option<Point>, Mistake> {
        if fields.iter().all(|field| field.value == Value::Dash) {
            let last = self.answer.listings.last().and_then(|listing| listing.rows.last());
            let is_next = last.is_some_and(|row| row.pixel.x.abs().max(row.pixel.y.abs()) == 1);
            return Ok((is_next && self.exercise.known_pixels.contains(&Pixel::new(0, 0))).then_some(Point::ZERO));
        }
        if !fields.into_iter().any(has_number) {
            return Ok(None);
        }
        let coordinate = |field: &Field| match field.value {
            _ if record.fields.iter().filter(|other| other.column == field.column).count() > 1 => {
                Err(Mistake::at(record.line, "has two numbers for one coordinate"))
            }
            Value::Number(number) => Ok(number.value),
            Value::Dash => Ok(0.0),
            Value::Blank => Err(Mistake::at(record.line, "has only one coordinate of a pixel")),
            Value::Tuple(_) | Value::Text => Err(not_a(record.line, field, "a number")),
        };
        Ok(Some(Point::new(coordinate(fields[0])?, coordinate(fields[1])?)))
    }
}

fn has_number(field: &Field) -> bool {
    field.text.contains(|letter: char| letter.is_ascii_digit())
}

fn not_a(line: usize, field: &Field, what: &str) -> Mistake {
    Mistake::at(line, &format!("has {}, which is not {what}", quoted(&field.text)))
}
