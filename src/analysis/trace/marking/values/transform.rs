//! Marks matrices and transformed points.

use std::ops::Range;

use glam::{DMat4, DVec4};
use serde_json::Value;

use super::checker::{Checker, Item, items, shown};
use crate::analysis::trace::marking::answer::{Notation, Record};
use crate::analysis::trace::marking::tally::{Mistake, Part};
use crate::analysis::trace::working::TracedPoint;

/// With more transforms, only the products that start from the first or the last are known.
const MAX_FACTORS: usize = 12;
const RESULT_WORDS: [&str; 5] = ["result", "final", "answer", "product", "composite"];

/// The first of a pair, as in `tx = 2, ty = 3`, which is no point.
const PARAMETERS: [&str; 8] = ["tx", "sx", "dx", "shx", "xf", "xr", "xc", "xp"];

/// The starts of words that say what a matrix is. These are the starts of commands too.
const COMMAND_KINDS: [&str; 5] = ["translat", "rotat", "scal", "reflect", "shear"];
const PRODUCT_KINDS: [&str; 4] = ["product", "composit", "combined", "overall"];
/// Words that do not change what a label says.
const LABEL_FILLERS: [&str; 6] = ["the", "matrix", "transform", "transformation", "for", "degrees"];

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

/// A matrix that an answer may show.
struct Known {
    name: String,
    rows: Rows,
    role: Role,
    /// The transforms of which it is the product. A matrix of points has none.
    factors: Range<usize>,
    /// For books that write a point as a row.
    is_transposed: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Factor(usize),
    Product,
    /// All the points, transformed.
    Results,
    Other,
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

/// Whether it is stated as a position after a transform, as in `A' = (2, 4)` but not in `A' = M * (1, 0)`.
fn is_image(item: &Item<'_>, point: &TracedPoint) -> bool {
    let Item { record, field, .. } = *item;
    record.table.is_none()
        && field.label.ends_with('\'')
        && point.name.eq_ignore_ascii_case(field.label.trim_end_matches('\''))
        && record.words[..field.words_before].last() == Some(&field.label)
        && record.fields.last().is_some_and(|last| record.words.last() == Some(&last.label))
}

/// Where one of the records stands among them.
fn index_of(records: &[Record], record: &Record) -> usize {
    records.partition_point(|other| std::ptr::from_ref(other) < std::ptr::from_ref(record))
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

    fn known_matrices(&self) -> Vec<Known> {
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
                own.sort_by_key(|item| stage_of(&item.field.label));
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

    /// Rows under or after each other are a matrix if most of their numbers are a known one's. The rest are points.
    fn take_matrices<'a, 'b>(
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
    fn obey_labels<'b>(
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

    /// An answer that uses the question's names has no others, except P, V or X for any point.
    fn check_names(&self, checker: &mut Checker, items: &[Item<'_>]) {
        if items.iter().all(|item| self.named_point(item).is_none()) {
            return;
        }
        for item in items {
            let name = match (item.record.table, &item.record.words[..]) {
                (Some(_), [only]) => only,
                (None, _) if item.field.tuple().is_some() => &item.field.label,
                _ => continue,
            };
            let letter = name.trim_end_matches('\'');
            if !matches!(letter.as_bytes(), [b'a'..=b'z'])
                || "pvx".contains(letter)
                || self.points.iter().any(|point| point.name.eq_ignore_ascii_case(letter))
            {
                continue;
            }
            let problem = format!("names a point {}, which is not in the question", letter.to_uppercase());
            let mistake = Mistake::at(item.record.line, &problem);
            if name.ends_with('\'') || item.record.table.is_some() {
                checker.tally.fault_aside(mistake);
            } else if self.named_point(item).is_none() {
                // It may be the student's name for a new position.
                checker.tally.doubt = Some(mistake);
            }
        }
    }

    /// The last position that an answer gives for a point is its result. Points with no names are taken in order.
    fn check_points(
        &self,
        checker: &mut Checker,
        records: &[Record],
        items: &[Item<'_>],
        own_product: DMat4,
        has_results: bool,
    ) {
        let results = |point: &TracedPoint| {
            point.result.and(point.stages.last()).map(|last| self.forms(*last)).unwrap_or_default()
        };
        let unnamed: Vec<usize> = (0..items.len()).filter(|index| self.named_point(&items[*index]).is_none()).collect();
        let count = self.points.len().max(1);
        let is_by_line = items.iter().filter(|item| std::ptr::eq(item.record, items[0].record)).count() * count
            == items.len()
            && count > 1;
        let owner = |index: usize| {
            let item = &items[index];
            let place = unnamed.binary_search(&index).ok();
            let in_order = place.map(|place| if is_by_line { place * count / unnamed.len() } else { place % count });
            let nearest = || {
                (0..self.points.len()).min_by_key(|point| {
                    self.stages(&self.points[*point]).iter().map(|form| item.differences(form)).min()
                })
            };
            match in_order {
                None => self.named_point(item),
                Some(point) if unnamed.len().is_multiple_of(count) && point < self.points.len() => Some(point),
                Some(_) => nearest(),
            }
        };
        let owners: Vec<Option<usize>> = (0..items.len()).map(owner).collect();
        for (index, item) in items.iter().enumerate() {
            let Some(point) = owners[index].map(|owner| &self.points[owner]) else {
                checker.tally.fault_aside(Mistake::at(
                    item.record.line,
                    &format!("has {}, which matches nothing in this exercise", shown(&item.values())),
                ));
                continue;
            };
            let last = owners.iter().rposition(|owner| *owner == owners[index]).unwrap_or(index);
            if index == last && !has_results && point.result.is_some() {
                let mistake = checker.compare(item, &format!("The result for {}", point.name), &results(point));
                let follows = self.forms(own_product * point.original.extend(1.0)).iter().any(|form| item.is(form));
                checker.tally.check(
                    Part::Result,
                    mistake.map(|mistake| Mistake { follows: follows || mistake.follows, ..mistake }),
                );
            } else {
                let mut expected = self.stages(point);
                if is_image(item, point) {
                    // With no word on the stages between them, one name twice is the result twice.
                    let has_only_names = |record: &Record| {
                        !record.words.is_empty() && record.words.iter().all(|word| word.ends_with('\''))
                    };
                    let is_repeated = index < last
                        && point.result.is_some()
                        && item.field.label == items[last].field.label
                        && records
                            .get(index_of(records, item.record)..=index_of(records, items[last].record))
                            .is_some_and(|between| between.iter().all(has_only_names));
                    expected = if is_repeated {
                        results(point)
                    } else {
                        point.stages.iter().flat_map(|stage| self.forms(*stage)).collect()
                    };
                }
                checker.check_given(item, &format!("The point {}", point.name), &expected);
            }
        }
        for (index, point) in self.points.iter().enumerate() {
            if !has_results
                && !owners.contains(&Some(index))
                && let Some(result) = results(point).first()
            {
                let problem =
                    format!("The answer does not give the result for {}, which is {}.", point.name, shown(result));
                checker.tally.check(Part::Result, Some(Mistake::general(problem)));
            }
        }
    }
}
