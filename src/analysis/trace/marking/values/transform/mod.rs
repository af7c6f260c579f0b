//! Marks matrices and transformed points.

mod matrices;
mod points;

use glam::{DMat4, DVec4};
use serde_json::Value;

use self::matrices::Role;
use super::checker::{Checker, Item, items};
use crate::analysis::trace::marking::answer::{Notation, Record};
use crate::analysis::trace::marking::tally::{Mistake, Part};
use crate::analysis::trace::working::TracedPoint;
use crate::base::sorting::CompactSort;

const RESULT_WORDS: [&str; 5] = ["result", "final", "answer", "product", "composite"];

/// The first of a pair, as in `tx = 2, ty = 3`, which is no point.
const PARAMETERS: [&str; 8] = ["tx", "sx", "dx", "shx", "xf", "xr", "xc", "xp"];

type Rows = Vec<Vec<f64>>;

pub struct Question<'a> {
    pub is_3d: bool,
    pub matrices: &'a [DMat4],
    /// A list with an object for each matrix, whose `name` is its command.
    pub steps: &'a Value,
    pub product: DMat4,
    pub points: &'a [TracedPoint],
    /// The commands.
    pub title: &'a str,
}

/// How late the position under a heading is. A point's last position is its result, wherever its column stands.
fn stage_of(heading: &str) -> usize {
    let has = |words: &[&str]| words.iter().any(|word| heading.contains(word));
    if has(&["before", "original", "input", "old"]) {
        0
    } else if has(&["result", "final", "answer", "output", "new"]) {
        usize::MAX
    } else {
        1 + heading.matches('\'').count()
    }
}

/// Where one of the records stands among them.
fn index_of(records: &[Record], record: &Record) -> usize {
    records.partition_point(|other| std::ptr::from_ref(other) < std::ptr::from_ref(record))
}

impl Question<'_> {
    /// The rows and columns that are shown. In 2D, those for z are left out.
    fn axes(&self) -> &'static [usize] {
        if self.is_3d { &[0, 1, 2, 3] } else { &[0, 1, 3] }
    }

    fn homogeneous(&self, vector: DVec4) -> Vec<f64> {
        self.axes().iter().map(|axis| vector[*axis]).collect()
    }

    /// With and without its w.
    fn forms(&self, vector: DVec4) -> Rows {
        let divided = self.homogeneous(vector / vector.w);
        vec![divided[..divided.len() - 1].to_vec(), divided, self.homogeneous(vector)]
    }

    fn rows(&self, matrix: DMat4) -> Rows {
        self.axes().iter().map(|row| self.homogeneous(matrix.row(*row))).collect()
    }

    pub fn mark(&self, checker: &mut Checker, records: &[Record]) -> Result<(), Mistake> {
        checker.check_cells(records, |field| field.tuple().is_none());
        let size = self.axes().len();
        let commands = Record::of_text(0, self.title, Notation::PLAIN);
        let given: Vec<f64> = commands.values().filter_map(|field| Some(field.number()?.value)).collect();
        let entries = self.matrices.iter().flat_map(DMat4::to_cols_array);
        let pool: Vec<f64> = given.iter().flat_map(|value| [*value, -value]).chain(entries).collect();
        let mut lines: Vec<Vec<Item<'_>>> = Vec::new();
        for record in records {
            let mut own: Vec<Item<'_>> = Vec::new();
            for item in items(record, |_| true) {
                let is_command = record.table.is_none() && commands.has_word(&[&item.field.label])
                    || ["t", "s", "r"].contains(&item.field.label.as_str())
                        && item.numbers.len() < size
                        && self.points.len() < 18;
                let is_row_name = item.scalar().is_some() && item.field.label == "item";
                if is_row_name || checker.skips(&item) || record.table.is_some() && item.field.label == "transform" {
                } else if is_command {
                    self.check_command(checker, &item, &given);
                } else if item.scalar().is_some()
                    || PARAMETERS.contains(&item.field.label.as_str())
                    || item.field.tuple().is_none()
                        && record.table.is_none()
                        && item.field.sides.len() < 2
                        && record.prose_length() > 0
                        && !record.has_word(&RESULT_WORDS)
                {
                    checker.check_loose(&item, &pool);
                } else if item.numbers.len() == size * size {
                    own.extend(item.numbers.chunks(size).map(|numbers| Item { numbers: numbers.to_vec(), ..item }));
                } else {
                    own.push(item);
                }
            }
            if record.table.is_some() {
                own.compact_sort_by_key(|item| stage_of(&item.field.label));
            }
            lines.push(own);
        }
        let known = self.known_matrices();
        let (mut matrices, points) = self.take_matrices(lines, &known);
        self.obey_labels(checker, records, &mut matrices, &known);
        if matrices.is_empty() && points.is_empty() {
            return Err(Mistake::general(
                "No matrix or point was found. Write a point like (2, 4), and a matrix row by row.",
            ));
        }
        let mut own = self.matrices.to_vec();
        let mut own_product = None;
        let mut has_results = false;
        let last_square = matrices.iter().rposition(|(_, known)| known.name != "the matrix of the points");
        for (index, (rows, known)) in matrices.iter().enumerate() {
            let product = own.iter().fold(DMat4::IDENTITY, |product, matrix| *matrix * product);
            let carried = (known.role == Role::Product)
                .then(|| self.rows(if known.is_transposed { product.transpose() } else { product }));
            let is_result = known.role == Role::Results || self.points.is_empty() && known.role == Role::Product;
            let part = if is_result { Part::Result } else { Part::Working };
            for (number, (item, row)) in (1..).zip(rows.iter().zip(&known.rows)) {
                let mistake =
                    checker.compare(item, &format!("Row {number} of {}", known.name), std::slice::from_ref(row));
                let follows = carried.as_ref().is_some_and(|rows| item.is(&rows[number - 1]));
                checker.tally.check(part, mistake.map(|mistake| mistake.following(follows)));
            }
            match known.role {
                Role::Factor(factor) => own[factor] = self.matrix_of(rows, known.is_transposed),
                Role::Product => own_product = Some(self.matrix_of(rows, known.is_transposed)),
                Role::Results | Role::Other => {}
            }
            has_results |= is_result;
            checker.tally.has_working |=
                last_square.is_some_and(|last| index <= last) && (!is_result || self.matrices.len() == 1);
        }
        if self.points.is_empty() && !has_results {
            checker
                .tally
                .check(Part::Result, Some(Mistake::general("The answer does not give the product of the matrices.")));
        }
        let own_product =
            own_product.unwrap_or_else(|| own.iter().fold(DMat4::IDENTITY, |product, matrix| *matrix * product));
        self.check_names(checker, &points);
        self.check_points(checker, records, &points, own_product, has_results);
        Ok(())
    }

    /// The numbers after `TRANSLATE` or `T` restate the question. A matrix may undo a move, so either sign will do.
    fn check_command(&self, checker: &mut Checker, item: &Item<'_>, given: &[f64]) {
        let runs = given.windows(item.numbers.len());
        let expected: Rows = runs.flat_map(|run| [run.to_vec(), run.iter().map(|value| -value).collect()]).collect();
        checker.check_given(item, "The question", &expected);
    }

    fn matrix_of(&self, rows: &[Item<'_>], is_transposed: bool) -> DMat4 {
        let mut matrix = DMat4::IDENTITY;
        for (row, item) in self.axes().iter().zip(rows) {
            for (column, number) in self.axes().iter().zip(&item.numbers) {
                matrix.col_mut(*column)[*row] = number.value;
            }
        }
        if is_transposed { matrix.transpose() } else { matrix }
    }

    /// A point's name is the word before it, or the only name in its line.
    fn named_point(&self, item: &Item<'_>) -> Option<usize> {
        let index = |word: &str| {
            self.points.iter().position(|point| point.name.eq_ignore_ascii_case(word.trim_end_matches('\'')))
        };
        let words = &item.record.words;
        let before = if item.record.table.is_some() { &words[..] } else { &words[..item.field.words_before] };
        before.iter().rev().find_map(|word| index(word))
    }

    fn stages(&self, point: &TracedPoint) -> Rows {
        std::iter::once(point.original.extend(1.0))
            .chain(point.stages.iter().copied())
            .flat_map(|stage| self.forms(stage))
            .collect()
    }
}
