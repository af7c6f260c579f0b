//! Reads numbers that have no headings and no brackets.

use super::{Form, MIN_LIST_LENGTH, Reader};
use crate::analysis::trace::marking::answer::{Field, Record};
use crate::analysis::trace::marking::steps::headings::{Quantity, classify};
use crate::analysis::trace::marking::steps::listing::Entry;
use crate::analysis::trace::marking::steps::statements::{ABOUT_THE_QUESTION, is_constant, is_decision};
use crate::analysis::trace::marking::tally::Mistake;
use crate::base::geometry::Point;
use crate::base::units::Pixel;

const MAX_BARE_COLUMNS: usize = 12;

impl Reader<'_> {
    /// A line with words counts only if it has a pixel of the shape, or the words of the line next to it.
    pub(super) fn is_bare(&self, record: &Record, next: Option<&Record>) -> bool {
        let is_plain = |field: &Field| field.sides.len() == 1 && field.number().is_some();
        let [first, rest @ ..] = &record.fields[..] else { return false };
        let is_labelled =
            |field: &Field| classify(&field.label).is_some_and(|kind| matches!(kind.0, Quantity::X | Quantity::Y));
        let are_decisions = record.words[..first.words_before].iter().any(|word| is_decision(word));
        if rest.is_empty()
            || are_decisions
            || !record.fields.iter().all(is_plain)
            || record.fields.iter().any(is_labelled)
        {
            return false;
        }
        let has_pixel = || numbers(record).windows(2).any(|pair| self.is_known(pair));
        let labels = rest.iter().filter(|field| !field.label.is_empty()).count();
        record.words.is_empty()
            || labels == 0 && !is_constant(self.exercise, first) && !record.has_word(&ABOUT_THE_QUESTION) && has_pixel()
            || self.bare.last().copied().into_iter().chain(next).any(|other| other.words == record.words)
            || labels == 0 && rest.len() >= 2 * MIN_LIST_LENGTH - 1
    }

    fn is_known(&self, pair: &[f64]) -> bool {
        self.exercise.known_pixels.contains(&Pixel::nearest(Point::from_slice(pair)))
    }

    /// Reads the lines that are only numbers: pairs of x and y, or a table that has no headings.
    pub(super) fn bare_rows(&mut self) -> Result<(), Mistake> {
        let records = std::mem::take(&mut self.bare);
        let Some(first) = records.first() else { return Ok(()) };
        let rows: Vec<Vec<f64>> = records.iter().map(|record| numbers(record)).collect();
        let rounds = self.exercise.rounds();
        let pairs = || rows.iter().flat_map(|row| row.chunks_exact(2));
        let known = pairs().filter(|pair| self.is_known(pair) && pair.iter().all(|value| value.fract() == 0.0)).count();
        let are_pairs = rows.iter().all(|row| row.len() % 2 == 0)
            && (rows.len() == 1 || rows.iter().all(|row| row.len() == 2) || 4 * known > 3 * pairs().count());
        let ends = self.exercise.given_points.iter().flat_map(|point| point.centre().to_array());
        if rows.iter().flatten().copied().eq(ends) && self.exercise.model().steps.len() > 2 {
            return Ok(());
        }
        self.form = None;
        if are_pairs {
            let listing = self.listing(Form::Bare, first.line)?;
            for (record, row) in records.iter().zip(&rows) {
                row.chunks(2).try_for_each(|pair| listing.add_row(record.line, Point::from_slice(pair), rounds))?;
            }
            return Ok(());
        }
        let width = rows[rows.len() / 2].len();
        // The row of the starting pixel has no k or no p.
        let fits = |index: usize| {
            width <= MAX_BARE_COLUMNS && (rows[index].len() == width || index == 0 && rows[0].len() < width)
        };
        if let Some(uneven) = (0..rows.len()).find(|index| !fits(*index)) {
            return Err(Mistake::at(
                records[uneven].line,
                "does not fit a table of pixels. Check it, or add the headings x and y",
            ));
        }
        let hits = |x: &usize| rows.iter().filter(|row| row.len() == width && self.is_known(&row[*x..])).count();
        let Some(x) = (0..width - 1).max_by_key(hits).filter(|x| hits(x) > 0) else {
            return Err(Mistake::at(
                first.line,
                "starts a table in which x and y cannot be found. Add the headings x and y",
            ));
        };
        let listing = self.listing(Form::Bare, first.line)?;
        listing.notes.push(format!(
            "The table has no headings, so columns {} and {} were read as x and y.",
            x + 1,
            x + 2
        ));
        for (record, row) in records.iter().zip(&rows) {
            let own_x = row.len().saturating_sub(width - x);
            listing.add_row(record.line, Point::from_slice(&row[own_x..]), rounds)?;
            for (index, field) in
                record.fields.iter().enumerate().filter(|(index, _)| ![own_x, own_x + 1].contains(index))
            {
                let field = &Field { label: String::new(), ..field.clone() };
                listing.add_entry(Entry {
                    key: format!("{index} of {}", row.len()),
                    kind: None,
                    line: record.line,
                    field,
                })?;
            }
        }
        Ok(())
    }
}

fn numbers(record: &Record) -> Vec<f64> {
    record.fields.iter().filter_map(Field::number).map(|number| number.value).collect()
}
