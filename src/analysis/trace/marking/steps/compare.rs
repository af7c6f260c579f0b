//! Compares a listing with one solution, step by step.

use std::collections::{HashMap, HashSet};

use super::exercise::{Exercise, Solution};
use super::explain::{Difference, Explainer};
use super::headings::{Quantity, Stage};
use super::listing::{Column, Content, Listing, Row};
use super::series::{Context, Fault, Fitter, Place, Series, UNUSUAL_READING_COST};
use crate::analysis::trace::marking::tally::{Mistake, Part, Tally};
use crate::analysis::trace::numbers::{format_number, format_pixel};
use crate::base::sorting::CompactSort;
use crate::base::units::Pixel;
use crate::base::wording::quoted;

/// A listing's rows, each at its step of a solution.
pub struct Comparison<'a> {
    pub solution: &'a Solution,
    listing: &'a Listing,
    places: Vec<Option<Place>>,
    /// Whether the rows must be in the solution's order.
    is_ordered: bool,
}

/// A mistake at one step.
struct Finding {
    index: usize,
    part: Part,
    /// How many steps it spoils.
    steps: usize,
    difference: Difference,
    mistake: Mistake,
}

/// What the columns of working say.
#[derive(Default)]
struct Working {
    findings: Vec<Finding>,
    /// For each step, the answer's p in the usual convention.
    decisions: HashMap<usize, f64>,
    /// The steps that have a p or a position before rounding.
    shown: HashSet<usize>,
    /// How many steps at the start have none, because their columns are ahead.
    shift: usize,
    has_columns: bool,
    cause: Option<String>,
}

impl<'a> Comparison<'a> {
    /// The answer may leave out the starting pixel, and may repeat a pixel, as at the start of region 2.
    pub fn in_order(listing: &'a Listing, solution: &'a Solution) -> Self {
        let rows = &listing.rows;
        let indices: HashMap<Pixel, usize> = solution.pixels().zip(0..).collect();
        let is_at = |row: usize, index: usize| {
            rows.get(row).zip(solution.steps.get(index)).is_some_and(|(row, step)| row.pixel == step.pixel)
        };
        // Such as `x = 1, y = 0` and then `plot (1, 0)`.
        let doubles_each = is_at(0, 1) && is_at(3, 2);
        let has_start = is_at(0, 0)
            || is_at(1, 1) && !doubles_each
            || rows.len() == solution.steps.len() && !is_at(0, 1) && !is_at(1, 2);
        let mut next = usize::from(!has_start);
        let mut places = Vec::new();
        for (row, Row { pixel, .. }) in rows.iter().enumerate() {
            let is_last = row + 1 == rows.len();
            let repeats = row > 0 && rows[row - 1].pixel == *pixel && is_at(row, next - 1) && !is_at(row, next);
            let index = match indices.get(pixel) {
                _ if repeats && (next >= solution.steps.len() || !is_last && !is_at(row + 1, next + 1)) => next - 1,
                Some(&later)
                    if later > next && (is_at(row + 1, later + 1) || is_last && later + 1 >= solution.required) =>
                {
                    later
                }
                _ => next,
            };
            places.push(solution.steps.get(index).map(|step| Place { index, step: *step }));
            next = index + 1;
        }
        Self { solution, listing, places, is_ordered: true }
    }

    /// Only the working is compared, at the `places` of its pixels.
    pub fn in_any_order(listing: &'a Listing, solution: &'a Solution, places: Vec<Option<Place>>) -> Self {
        Self { solution, listing, places, is_ordered: false }
    }

    fn placed_rows(&self) -> impl Iterator<Item = (&Row, Option<Place>)> {
        self.listing.rows.iter().zip(self.places.iter().copied())
    }

    pub fn right_pixels(&self) -> usize {
        self.placed_rows().filter(|(row, place)| place.is_some_and(|place| place.step.pixel == row.pixel)).count()
    }

    /// The index of the first step whose pixel is wrong or missing.
    pub fn first_wrong_pixel(&self) -> Option<usize> {
        self.pixel_findings(&Working::default()).first().map(|finding| finding.index)
    }

    pub fn tally(&self, exercise: &Exercise) -> Tally {
        let placed = self.placed_rows().filter_map(|(row, place)| Some((place?.index, row.pixel)));
        let own_pixels = &if self.is_ordered { placed.collect() } else { HashMap::new() };
        let fitter =
            |convention| Fitter { exercise, solution: self.solution, convention, places: &self.places, own_pixels };
        let mut best: Option<(Fitter<'_>, Vec<Option<Series>>, usize)> = None;
        let mut usual = None;
        for (rank, fitter) in exercise.conventions.iter().map(fitter).enumerate() {
            let (series, cost) = self.identify_columns(&fitter, usual.as_deref());
            usual.get_or_insert_with(|| series.clone());
            let cost = cost + if rank > 0 && cost > 0 { UNUSUAL_READING_COST } else { 0 };
            if best.as_ref().is_none_or(|best| cost < best.2) {
                best = Some((fitter, series, cost));
            }
            if cost == 0 {
                break;
            }
        }
        let mut tally = Tally::default();
        let Some((fitter, series, _)) = best else { return tally };
        let mut working = Working::default();
        self.listing
            .columns
            .iter()
            .zip(&series)
            .for_each(|(column, series)| working.check(&fitter, column, series.as_ref()));
        let mut findings = if self.is_ordered { self.pixel_findings(&working) } else { Vec::new() };
        findings.append(&mut working.findings);
        // A p or an exact position comes before the pixel that it chooses.
        findings.compact_sort_by_key(|finding| {
            (finding.index, !matches!(finding.difference, Difference::Decision { .. } | Difference::Exact))
        });

        let steps = (self.solution.required - 1).max(1);
        let extra = findings.iter().filter(|finding| finding.difference == Difference::EndsLate).count();
        tally.count(Part::Result, steps + extra);
        tally.count(Part::Working, if working.has_columns { steps } else { 0 });
        if let Some(first) = findings.first() {
            let explainer = Explainer {
                exercise,
                solution: self.solution,
                convention: fitter.convention,
                rows: &self.listing.rows,
            };
            let cause = explainer.cause(first.index, first.difference, working.decisions.contains_key(&first.index));
            tally.cause = format!("{} {cause}", working.cause.unwrap_or_default()).trim().to_owned();
        }
        let mut spoilt = HashSet::new();
        for Finding { index, part, steps, difference, mistake } in findings {
            let is_spoilt = matches!(part, Part::Working) && !spoilt.insert((index, mistake.follows)) && steps == 1;
            if working.has_columns && matches!(difference, Difference::EndsEarly | Difference::Skipped) {
                tally.lose(Part::Working, steps);
            }
            tally.fault(part, if is_spoilt { 0 } else { steps }, mistake);
        }
        let has_reason = |index: &usize| {
            let step = self.solution.steps[*index];
            step.decision().is_some() || step.exact().is_some_and(|at| !at.abs_diff_eq(step.pixel.centre(), 1e-6))
        };
        let mut needed = (1 + working.shift..self.solution.required).filter(has_reason);
        tally.has_working =
            needed.all(|index| working.shown.contains(&index) || self.solution.region_2_start == Some(index));
        tally.decision_scale = (!working.decisions.is_empty()).then_some(fitter.convention.scale);
        tally.note(&self.solution.rule);
        tally.note(fitter.convention.note);
        self.listing.notes.iter().for_each(|note| tally.note(note));
        tally
    }

    fn identify_columns(&self, fitter: &Fitter<'_>, usual: Option<&[Option<Series>]>) -> (Vec<Option<Series>>, usize) {
        let mut current: Option<(i64, &Column)> = None;
        let mut total = 0;
        let mut identified = Vec::new();
        for (index, column) in self.listing.columns.iter().enumerate() {
            let first_row = |column: &Column| column.cells[0].row;
            let shift = current.filter(|(_, other)| first_row(other) == first_row(column)).map(|(shift, _)| shift);
            // The x and the y of a position are of the same step. A column that never changes fits any.
            let x_shift = match (index.checked_sub(1).map(|x| &self.listing.columns[x]), identified.last()) {
                (Some(x), Some(Some(Series::Coordinate { shift, .. }))) if x.goes_with(column) && x.changes() => {
                    Some(*shift)
                }
                _ => None,
            };
            let context = Context { current_shift: shift, x_shift, usual: usual.map(|usual| usual[index].as_ref()) };
            let (series, cost) = fitter.identify(column, context).unzip();
            if let Some(Series::Decision { shift }) = series
                && column.kind == Some((Quantity::Decision, Stage::Current))
            {
                current = Some((shift, column));
            }
            total += cost.unwrap_or(2 * column.cells.len() + UNUSUAL_READING_COST);
            identified.push(series);
        }
        (identified, total)
    }

    fn pixel_findings(&self, working: &Working) -> Vec<Finding> {
        let solution = self.solution;
        let mut findings = Vec::new();
        let wrong_working: HashSet<usize> = working.findings.iter().map(|finding| finding.index).collect();
        let mut add = |index: usize, steps, difference, mistake: Mistake| {
            let mistake = Mistake { k: index.checked_sub(1), ..mistake };
            findings.push(Finding { index, part: Part::Result, steps, difference, mistake });
        };
        let mut next = 1;
        let mut last = solution.steps[0].pixel;
        let mut last_error = Pixel::new(0, 0);
        for (position, (row, place)) in self.placed_rows().enumerate() {
            let found = format_pixel(row.pixel);
            let Some(Place { index, step }) = place else {
                let problem = format!("{} should not exist, but line {} has {found}.", step_name(next), row.line);
                let mistake = Mistake { problem, found: Some(found), ..Mistake::at(row.line, "") };
                add(next, 1, Difference::EndsLate, mistake.following(next > solution.steps.len()));
                next += 1;
                continue;
            };
            if index > next {
                let expected = format_pixel(solution.steps[next].pixel);
                add(
                    next,
                    index - next,
                    Difference::Skipped,
                    Mistake::differs(&step_name(next), expected, row.line, found.clone()),
                );
            }
            let error = Pixel::new(row.pixel.x - step.pixel.x, row.pixel.y - step.pixel.y);
            if row.pixel != step.pixel {
                let was_wrong = last_error != Pixel::new(0, 0);
                let follows = match working
                    .decisions
                    .get(&index)
                    .and_then(|p| solution.choice(last, *p, solution.is_in_region_2(index)))
                {
                    Some(choice) => choice == row.pixel && (was_wrong || wrong_working.contains(&index)),
                    None => error == last_error || step.exact().is_some() && wrong_working.contains(&index),
                };
                let mistake = Mistake::differs(&step_name(index), format_pixel(step.pixel), row.line, found);
                add(
                    index,
                    1,
                    Difference::Pixel { found: row.pixel, is_first_row: position == 0 },
                    mistake.following(follows),
                );
            }
            next = index + 1;
            last = row.pixel;
            last_error = error;
        }
        if let Some(row) = self.listing.rows.last()
            && next < solution.required
        {
            let expected = format_pixel(solution.steps[next].pixel);
            let problem =
                format!("{} should have {expected}, but the answer ends at line {}.", step_name(next), row.line);
            let mistake = Mistake { problem, expected: Some(expected), ..Mistake::at(row.line, "") };
            add(next, solution.required - next, Difference::EndsEarly, mistake);
        }
        findings
    }
}

impl Working {
    fn check(&mut self, fitter: &Fitter<'_>, column: &Column, series: Option<&Series>) {
        let numbers = || {
            column
                .cells
                .iter()
                .filter_map(|cell| if let Content::Number(value) = cell.content { Some((cell, value)) } else { None })
        };
        let Some(series) = series else {
            let Some(cell) =
                numbers().map(|(cell, _)| cell).next().or(column.cells.iter().find(|cell| is_error(&cell.content)))
            else {
                return;
            };
            let name = if column.label.is_empty() {
                "a column of numbers".to_owned()
            } else {
                format!("the column {}", quoted(&column.label))
            };
            let problem = format!("starts {name}, which matches nothing in {}", fitter.exercise.method);
            let mistake = Mistake::at(cell.line, &problem);
            let steps = column.cells.len();
            self.findings.push(Finding {
                index: usize::MAX,
                part: Part::Working,
                steps,
                difference: Difference::Plain,
                mistake,
            });
            self.has_columns = true;
            return;
        };
        let faults = fitter.faults(column, &column.cells, series);
        self.has_columns |= !faults.is_empty() || !series.is_numbering() && numbers().next().is_some();
        if let Series::Decision { shift } | Series::Exact { shift, .. } = *series {
            self.shift = self.shift.max(shift.max(0) as usize);
            for cell in column.cells.iter().filter(|cell| !matches!(cell.content, Content::Missing(_))) {
                let Some(index) =
                    fitter.places[cell.row].and_then(|place| place.index.checked_add_signed(shift as isize))
                else {
                    continue;
                };
                self.shown.insert(index);
                if let (Series::Decision { .. }, Content::Number(p)) = (series, &cell.content) {
                    self.decisions.entry(index).or_insert(fitter.convention.undo(*p));
                }
            }
        }
        let error = |fault: &Fault<'_>| {
            if let Content::Number(found) = fault.cell.content { Some(found - fault.expected?) } else { None }
        };
        if let (Series::Decision { .. }, [first, _, ..]) = (series, &faults[..])
            && let Some(offset) = error(first)
            && faults.len() == column.cells.len()
            && faults.iter().all(|fault| error(fault) == Some(offset))
        {
            let direction = if offset > 0.0 { "large" } else { "small" };
            self.cause = Some(format!("Every p is too {direction} by {}.", format_number(offset.abs())));
        }
        self.findings.extend(faults.iter().map(|fault| finding(column, series, fault)));
    }
}

fn is_error(content: &Content) -> bool {
    matches!(content, Content::Missing(text) if text.starts_with('#'))
}

fn finding(column: &Column, series: &Series, &Fault { cell, index, expected, follows }: &Fault<'_>) -> Finding {
    let name = match *series {
        Series::Decision { .. } => "p".to_owned(),
        Series::Exact { axis, .. } => ["x", "y"][axis].to_owned(),
        _ if series.is_numbering() && column.label.is_empty() => "k".to_owned(),
        _ if column.label.is_empty() => "a term".to_owned(),
        _ => quoted(&column.label),
    };
    let shown = |value: f64| format!("{name} = {}", format_number(value));
    let (found, difference) = match (&cell.content, series, expected) {
        (&Content::Number(found), Series::Decision { .. }, Some(expected)) => {
            (shown(found), Difference::Decision { expected, found })
        }
        (&Content::Number(found), Series::Exact { .. }, _) => (shown(found), Difference::Exact),
        (&Content::Number(found), ..) => (shown(found), Difference::Plain),
        (Content::Missing(text), ..) if !text.is_empty() => {
            (format!("{} instead of a number", quoted(text)), Difference::Plain)
        }
        _ => ("no value there".to_owned(), Difference::Plain),
    };
    let mistake = Mistake::differs(&step_name(index), expected.map_or(format!("no {name}"), shown), cell.line, found);
    Finding {
        index,
        part: Part::Working,
        steps: 1,
        difference,
        mistake: Mistake { k: index.checked_sub(1), follows, ..mistake },
    }
}

fn step_name(index: usize) -> String {
    index.checked_sub(1).map_or("The start".to_owned(), |k| format!("Step k = {k}"))
}
