//! Finds the matrices in an answer, and which of the question's each one stands for.

use std::ops::Range;

use glam::DMat4;

use super::{Question, Rows, index_of};
use crate::analysis::trace::marking::answer::Record;
use crate::analysis::trace::marking::tally::Mistake;
use crate::analysis::trace::marking::values::checker::{Checker, Item};
use crate::analysis::trace::working::TracedPoint;

/// With more transforms, only the products that start from the first or the last are known.
const MAX_FACTORS: usize = 12;
/// The starts of words that say what a matrix is. These are the starts of commands too.
const COMMAND_KINDS: [&str; 5] = ["translat", "rotat", "scal", "reflect", "shear"];
const PRODUCT_KINDS: [&str; 4] = ["product", "composit", "combined", "overall"];
/// Words that do not change what a label says.
const LABEL_FILLERS: [&str; 6] = ["the", "matrix", "transform", "transformation", "for", "degrees"];

/// A matrix that an answer may show.
pub struct Known {
    pub name: String,
    pub rows: Rows,
    pub role: Role,
    /// The transforms of which it is the product. A matrix of points has none.
    factors: Range<usize>,
    /// For books that write a point as a row.
    pub is_transposed: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Factor(usize),
    Product,
    /// All the points, transformed.
    Results,
    Other,
}

/// What a label says that a matrix is, unless it has another word that may change that, as in `inverse rotation`.
fn kind_of(label: &Record) -> Option<&'static str> {
    let mut words = label.words.iter().filter(|word| word.len() > 2 && !LABEL_FILLERS.contains(&word.as_str()));
    let word = words.next()?;
    if words.next().is_some() || label.table.is_some() {
        return None;
    }
    COMMAND_KINDS.iter().chain(&PRODUCT_KINDS).copied().find(|kind| word.starts_with(kind))
}

impl Question<'_> {
    pub(super) fn known_matrices(&self) -> Vec<Known> {
        let mut known = Vec::new();
        let mut add = |name: String, rows: Rows, role, factors: Range<usize>| {
            let columns = (0..rows[0].len()).map(|column| rows.iter().map(|row| row[column]).collect()).collect();
            known.push(Known { name: name.clone(), rows, role, factors: factors.clone(), is_transposed: false });
            known.push(Known { name, rows: columns, role, factors, is_transposed: true });
        };
        let count = self.matrices.len();
        for (index, matrix) in self.matrices.iter().enumerate().take(if count > 1 { count } else { 0 }) {
            add(format!("M{}", index + 1), self.rows(*matrix), Role::Factor(index), index..index + 1);
        }
        let name = if count > 1 { "the product" } else { "the matrix" };
        add(name.to_owned(), self.rows(self.product), Role::Product, 0..count);
        for first in (0..count).take(if count <= MAX_FACTORS { count } else { 1 }) {
            let mut product = self.matrices[first];
            for last in (first + 1..count).filter(|last| last - first + 1 < count) {
                product = self.matrices[last] * product;
                let name = format!("the product of M{} to M{}", first + 1, last + 1);
                add(name, self.rows(product), Role::Other, first..last + 1);
            }
        }
        if self.points.len() > 1 {
            for stage in 0..=count {
                let at = |point: &TracedPoint| {
                    stage.checked_sub(1).map_or(point.original.extend(1.0), |index| point.stages[index])
                };
                let rows = self.points.iter().map(|point| self.homogeneous(at(point))).collect();
                add(
                    "the matrix of the points".to_owned(),
                    rows,
                    if stage == count { Role::Results } else { Role::Other },
                    0..0,
                );
            }
        }
        known
    }

    /// Rows under or after each other are a matrix if most of their numbers are a known one's. The rest are points.
    pub(super) fn take_matrices<'a, 'b>(
        &self,
        lines: Vec<Vec<Item<'a>>>,
        known: &'b [Known],
    ) -> (Vec<(Vec<Item<'a>>, &'b Known)>, Vec<Item<'a>>) {
        let size = self.axes().len();
        let is_row = |item: &Item<'_>| {
            item.numbers.len() >= size && !item.field.text.starts_with('(') && self.named_point(item).is_none()
        };
        // Matrices side by side are read one after the other.
        let mut ordered = Vec::new();
        let mut lines = lines.into_iter().peekable();
        while let Some(first) = lines.next() {
            let count = first.len();
            let is_beside = |line: &Vec<Item<'_>>| {
                line.len() == count && line.iter().all(|item| is_row(item) && !item.field.text.is_empty())
            };
            let mut block = vec![first];
            while count > 1
                && is_beside(&block[0])
                && block.len() < size
                && let Some(next) = lines.next_if(is_beside)
            {
                block.push(next);
            }
            let mut block: Vec<_> = block.into_iter().map(Vec::into_iter).collect();
            for _ in 0..count {
                ordered.extend(block.iter_mut().filter_map(Iterator::next));
            }
        }
        let mut matrices = Vec::new();
        let mut points = Vec::new();
        let mut rest = ordered.into_iter();
        let mut is_transposed = None;
        while !rest.as_slice().is_empty() {
            let error = |known: &'b Known| {
                let rows = rest.as_slice().get(..known.rows.len())?;
                let fits = rows.iter().all(|row| is_row(row) && row.numbers.len() == known.rows[0].len());
                let wrong: usize = rows.iter().zip(&known.rows).map(|(row, expected)| row.differences(expected)).sum();
                // An answer writes its points as columns or as rows, but not as both.
                let is_other_form = known.role != Role::Results
                    && known.role != Role::Other
                    && is_transposed.is_some_and(|own| own != known.is_transposed);
                let is_square = known.rows.len() == size && known.rows[0].len() == size;
                (fits && !is_other_form && (is_square || 2 * wrong <= known.rows.len() * known.rows[0].len()))
                    .then_some((wrong, known))
            };
            let are_points = rest.as_slice().first().is_some_and(|item| {
                self.points.iter().any(|point| self.stages(point).iter().any(|form| item.is(form)))
            });
            match known
                .iter()
                .filter_map(error)
                .min_by_key(|(wrong, _)| *wrong)
                .filter(|(wrong, _)| !are_points || *wrong < size)
            {
                Some((_, matrix)) => {
                    let is_symmetric = known
                        .iter()
                        .any(|other| other.is_transposed != matrix.is_transposed && other.rows == matrix.rows);
                    if !is_symmetric && matches!(matrix.role, Role::Factor(_) | Role::Product) {
                        is_transposed = Some(matrix.is_transposed);
                    }
                    matrices.push((rest.by_ref().take(matrix.rows.len()).collect(), matrix));
                }
                None => points.extend(rest.next()),
            }
        }
        (matrices, points)
    }

    /// A matrix with a label of its own, beside it or on the line above, is compared with what the label names.
    pub(super) fn obey_labels<'b>(
        &self,
        checker: &mut Checker,
        records: &[Record],
        matrices: &mut [(Vec<Item<'_>>, &'b Known)],
        known: &'b [Known],
    ) {
        let has_words = |record: &Record| record.words.iter().any(|word| word != "x" && word != "times");
        let label_of =
            |rows: &[Item<'_>]| records[..=index_of(records, rows.last()?.record)].iter().rposition(has_words);
        let labels: Vec<Option<usize>> = matrices.iter().map(|(rows, _)| label_of(rows)).collect();
        for (index, (rows, nearest)) in matrices.iter_mut().enumerate() {
            let Some(at) = labels[index] else { continue };
            let label = &records[at];
            // In `Composite = [T] [R] = [M]`, the label is not that of each matrix.
            let is_shared = labels[..index].last() == Some(&Some(at)) || labels.get(index + 1) == Some(&Some(at));
            let is_near = at + 1 >= index_of(records, rows[0].record);
            let Some(kind) = kind_of(label) else { continue };
            // Under `Rotation:`, a matrix of points has their positions after it.
            if is_shared || !is_near || nearest.factors.is_empty() || self.is_of_kind(nearest, kind, label) {
                continue;
            }
            let differences = |known: &&Known| -> usize {
                rows.iter().zip(&known.rows).map(|(row, expected)| row.differences(expected)).sum()
            };
            let named = known
                .iter()
                .filter(|known| known.is_transposed == nearest.is_transposed && self.is_of_kind(known, kind, label))
                .min_by_key(differences);
            match named {
                Some(named) => *nearest = named,
                None => {
                    checker.tally.doubt = Some(Mistake::at(label.line, "names a matrix that is not in the question"))
                }
            }
        }
    }

    fn is_of_kind(&self, known: &Known, kind: &str, label: &Record) -> bool {
        let Range { start, end } = known.factors;
        if PRODUCT_KINDS.contains(&kind) {
            // `Product` and `Composite M2 M1` may be steps on the way to the whole product.
            let may_be_partial = kind == "product" || label.words.len() > label.prose_length() + 1;
            return known.role == Role::Product || may_be_partial && end > start + 1;
        }
        let is_named = |index: usize| {
            let name = self.steps[index]["name"].as_str().unwrap_or_default().to_lowercase();
            name.starts_with(kind) || kind == "reflect" && name.starts_with("scale") && name.contains('-')
        };
        // A rotation about a point is a rotation between a move and its inverse.
        let is_between_inverses = end > start + 2
            && (start + 1..end - 1).any(is_named)
            && (self.matrices[start] * self.matrices[end - 1]).abs_diff_eq(DMat4::IDENTITY, 1e-9);
        is_between_inverses || start < end && (start..end).all(is_named)
    }
}
