//! The things that a column of working can be, and how well a column fits each.

use std::collections::HashMap;

use super::exercise::{Convention, Exercise, Solution};
use super::headings::{Quantity, Stage};
use super::listing::{Cell, Column, Content};
use crate::analysis::trace::marking::answer::Expression;
use crate::base::units::Pixel;
use crate::raster::PixelStep;

/// This many cells say what a column is.
const SAMPLE: usize = 100;
/// An unusual way to read a table must explain about two more rows than the usual way.
pub const UNUSUAL_READING_COST: usize = 3;
/// The terms that books print beside p. Their symbols have a value only in the exercises that use them.
const TERMS: [&str; 21] = [
    "2x",
    "2y",
    "2x+1",
    "2x+3",
    "2x+1-2y",
    "2(x-y)+5",
    "4x+6",
    "4(x-y)+10",
    "x^2",
    "y^2",
    "r^2-x^2",
    "2ry^2x",
    "2rx^2y",
    "dx",
    "dy",
    "2dx",
    "2dy",
    "2dy-2dx",
    "m",
    "xinc",
    "yinc",
];

/// Where a row of the answer is in a solution.
#[derive(Clone, Copy)]
pub struct Place {
    /// 0 is the starting pixel.
    pub index: usize,
    /// The solution's step, or the reflection of it that the row has.
    pub step: PixelStep,
}

/// A `shift` is how many steps the column is ahead of the pixel in its row. Books print each.
#[derive(Clone)]
pub enum Series {
    /// k, which may start again in region 2.
    StepNumber {
        first: i64,
        restarts: bool,
    },
    RowNumber {
        first: i64,
    },
    Region,
    Decision {
        shift: i64,
    },
    /// What is added to p.
    Increment {
        shift: i64,
    },
    Exact {
        axis: usize,
        shift: i64,
    },
    /// `sign` × a coordinate from the centre + `origin`, which covers the reflections.
    Coordinate {
        axis: usize,
        sign: i64,
        origin: i64,
        shift: i64,
    },
    Move {
        axis: usize,
        shift: i64,
    },
    /// `constants` is an index into the exercise's.
    Term {
        formula: Expression,
        constants: usize,
        shift: i64,
    },
}

/// A cell that is not what its series has.
pub struct Fault<'a> {
    pub cell: &'a Cell,
    /// The step that it is about.
    pub index: usize,
    pub expected: Option<f64>,
    pub follows: bool,
}

/// What the other columns say about a column.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    /// That of the column of p before it, which a column of the next p must be one ahead of.
    pub current_shift: Option<i64>,
    /// For a column of y, that of its x.
    pub x_shift: Option<i64>,
    /// What it is in the usual convention, once that is known. Only p can fit differently in another.
    pub usual: Option<Option<&'a Series>>,
}

pub struct Fitter<'a> {
    pub exercise: &'a Exercise,
    pub solution: &'a Solution,
    pub convention: &'a Convention,
    /// For each row. A row after the last step has none.
    pub places: &'a [Option<Place>],
    /// The answer's own pixel for each step.
    pub own_pixels: &'a HashMap<usize, Pixel>,
}

impl Series {
    pub fn is_numbering(&self) -> bool {
        matches!(self, Self::StepNumber { .. } | Self::RowNumber { .. } | Self::Region)
    }

    fn shift(&self) -> i64 {
        match *self {
            Self::StepNumber { .. } | Self::RowNumber { .. } | Self::Region => 0,
            Self::Decision { shift }
            | Self::Increment { shift }
            | Self::Exact { shift, .. }
            | Self::Coordinate { shift, .. }
            | Self::Move { shift, .. }
            | Self::Term { shift, .. } => shift,
        }
    }
}

impl Fitter<'_> {
    /// The series that a column is, and what that reading costs. `None` if it is nothing in this method.
    pub fn identify(&self, column: &Column, context: Context<'_>) -> Option<(Series, usize)> {
        let sample = &column.cells[..column.cells.len().min(SAMPLE)];
        let numbers = sample.iter().filter(|cell| matches!(cell.content, Content::Number(_))).count();
        let is_named = column.is(Quantity::Decision) && !self.exercise.rounds() || column.is(Quantity::StepNumber);
        let mut best: Option<(Series, (usize, usize))> = None;
        let mut candidates = self.candidates(column, context);
        candidates.retain(|series| context.x_shift.is_none_or(|shift| series.shift() == shift));
        for (rank, series) in candidates.into_iter().enumerate() {
            let faults = self.faults(column, sample, &series);
            if faults.is_empty() {
                return Some((series, 0));
            }
            let wrong = faults.iter().filter(|fault| matches!(fault.cell.content, Content::Number(_)));
            let new = wrong.clone().filter(|fault| !fault.follows).count();
            let is_carried_on = matches!(series, Series::Decision { .. } | Series::Exact { .. }) && 3 * new <= numbers;
            let unusual = if rank > 0 && column.kind.is_some() { UNUSUAL_READING_COST } else { 0 };
            let cost = (1 + 2 * new + unusual, faults.len());
            if (is_named || is_carried_on || 2 * wrong.count() <= numbers)
                && best.as_ref().is_none_or(|best| cost < best.1)
            {
                best = Some((series, cost));
            }
        }
        best.map(|(series, (cost, _))| (series, cost))
    }

    /// The usual reading is first.
    fn candidates(&self, column: &Column, Context { current_shift, usual, .. }: Context<'_>) -> Vec<Series> {
        let rounds = self.exercise.rounds();
        let first = column.cells.iter().find(|cell| matches!(cell.content, Content::Number(_)));
        let is_at_start = first.and_then(|cell| self.places[cell.row]).is_some_and(|place| place.index == 0);
        let decision_shifts = match (current_shift, column.kind) {
            _ if rounds => Vec::new(),
            (Some(shift), Some((_, Stage::Next))) => vec![shift + 1],
            (None, Some((_, Stage::Next))) => vec![1, 0, 2],
            _ if is_at_start => vec![1, 2],
            _ => vec![0, 1, 2],
        };
        let decisions = decision_shifts.iter().map(|&shift| Series::Decision { shift });
        let increments = decision_shifts.iter().map(|&shift| Series::Increment { shift });
        if let Some(usual) = usual
            && !column.is(Quantity::Decision)
        {
            let may_be_p = column.kind.is_none() && column.axis.is_none();
            return decisions
                .chain(increments)
                .take(if may_be_p { usize::MAX } else { 0 })
                .chain(usual.cloned())
                .collect();
        }
        let numbering = [0, 1, 2, 3].into_iter().flat_map(|first| {
            [false, true]
                .map(|restarts| Series::StepNumber { first, restarts })
                .into_iter()
                .chain([Series::RowNumber { first: first.min(1) }])
        });
        let centre = self.exercise.conic.as_ref().map_or(Pixel::new(0, 0), |conic| conic.centre);
        let position = |axis: usize, is_reflected: bool| {
            let exact =
                [0, -1, 1].into_iter().take(if rounds { 3 } else { 0 }).map(move |shift| Series::Exact { axis, shift });
            let images: &[(usize, i64)] = if is_reflected { &[(0, 1), (1, 1), (0, -1), (1, -1)] } else { &[(0, 1)] };
            let origins = [self.solution.origin, centre, Pixel::new(0, 0)].map(|origin| [origin.x, origin.y][axis]);
            let coordinates = images.iter().flat_map(move |&(swap, sign)| {
                origins.into_iter().flat_map(move |origin| {
                    [0, -1, 1].map(|shift| Series::Coordinate { axis: axis ^ swap, sign, origin, shift })
                })
            });
            exact.chain(coordinates)
        };
        let is_conic = self.exercise.conic.is_some();
        let moves = [0, 1].into_iter().flat_map(|axis| [0, 1].map(|shift| Series::Move { axis, shift }));
        match (column.kind.map(|kind| kind.0), column.axis) {
            (_, Some(axis)) => position(axis, is_conic).collect(),
            (Some(Quantity::Decision), _) => decisions.collect(),
            (Some(Quantity::StepNumber), _) => numbering.collect(),
            (Some(Quantity::X), _) => position(0, false).collect(),
            (Some(Quantity::Y), _) => position(1, false).collect(),
            _ if ["x0", "x1", "x2"].contains(&column.label.as_str()) => position(0, false).collect(),
            _ if ["y0", "y1", "y2"].contains(&column.label.as_str()) => position(1, false).collect(),
            _ if let formulas @ [_, ..] = &self.formulas_of(&column.label)[..] => {
                let is_move = ["dx", "dy"].contains(&column.label.as_str());
                self.terms(formulas).into_iter().chain(moves.take(if is_move { 4 } else { 0 })).collect()
            }
            _ => {
                let is_usable = |term: &&str| is_conic || !term.contains(['x', 'y']) || term.contains(['d', 'i']);
                let standard: Vec<_> =
                    TERMS.into_iter().filter(is_usable).flat_map(|term| self.formulas_of(term)).collect();
                let positions = position(0, is_conic).chain(position(1, is_conic));
                let others = increments.chain(moves).chain(is_conic.then_some(Series::Region));
                decisions.chain(numbering).chain(positions).chain(others).chain(self.terms(&standard)).collect()
            }
        }
    }

    /// Each formula with each of the books' definitions that gives it another value.
    fn terms(&self, formulas: &[Expression]) -> Vec<Series> {
        let mut seen = Vec::new();
        let mut terms = Vec::new();
        for formula in formulas {
            for constants in 0..self.exercise.constants.len() {
                let values = [Pixel::new(1, 2), Pixel::new(7, 5)].map(|pixel| self.term(formula, constants, pixel));
                if !seen.contains(&values) {
                    seen.push(values);
                    let shifts: &[i64] = if values[0] == values[1] { &[0] } else { &[0, -1] };
                    terms.extend(shifts.iter().map(|&shift| Series::Term {
                        formula: formula.clone(),
                        constants,
                        shift,
                    }));
                }
            }
        }
        terms
    }

    /// `2xk+1` may be twice the next x, or 2x + 1.
    fn formulas_of(&self, heading: &str) -> Vec<Expression> {
        let spellings = [heading.replace("k+1", ""), heading.replace("k+1", "+1")];
        let formulas = spellings.into_iter().filter_map(|text| Expression::parse(&text.replace(['k', ' '], "")));
        let has_value = |formula: &Expression| self.term(formula, 0, Pixel::new(1, 2)).is_some();
        formulas.filter(|formula| formula.to_number().is_none() && has_value(formula)).collect()
    }

    fn term(&self, formula: &Expression, constants: usize, pixel: Pixel) -> Option<f64> {
        let offset = self.solution.offset(pixel).centre();
        formula.evaluate(&|name| match name {
            "x" => Some(offset.x),
            "y" => Some(offset.y),
            _ => self.exercise.constants[constants].get(name).copied(),
        })
    }

    pub fn faults<'a>(&self, column: &Column, cells: &'a [Cell], series: &Series) -> Vec<Fault<'a>> {
        let mut faults = Vec::new();
        // How far the last value was from what the answer's own pixels give.
        let mut last_error = 0.0;
        for (ordinal, cell) in cells.iter().enumerate() {
            let Some(place) = self.places[cell.row] else { continue };
            let is_first = cell.is_first_decision && self.solution.region_2_start.is_none();
            let index = if is_first { Some(1) } else { place.index.checked_add_signed(series.shift() as isize) };
            let value = |is_own, is_in_region_2| self.value(series, index?, place, ordinal, is_own, is_in_region_2);
            let is_in_region_2 = index.is_some_and(|index| self.solution.is_in_region_2(index));
            let expected = value(false, is_in_region_2);
            let index = index.unwrap_or(0);
            let tolerance = match series {
                // A value may have one decimal place, and the increment two.
                Series::Exact { .. } => (0.051 + 0.01 * index as f64).min(0.5),
                _ => self.convention.tolerance,
            };
            let is_near = |a: f64, b: Option<f64>| b.is_some_and(|b| (a - b).abs() <= tolerance);
            let is_required = column.is(Quantity::Decision)
                && place.index > 0
                && index < self.solution.required
                && self.solution.steps[index].decision().is_some()
                && (series.shift() == 0 || self.solution.region_2_start != Some(index))
                && self.solution.steps[place.index].pixel == place.step.pixel;
            let follows = match &cell.content {
                Content::Number(found) => {
                    let error = value(true, is_in_region_2).map(|own| found - own);
                    let follows = is_near(0.0, error) || is_near(last_error, error);
                    last_error = error.unwrap_or(0.0);
                    // At the end of region 1, a table may go on with that region's formula.
                    let is_at_border = !self.solution.is_in_region_2(place.index) && is_in_region_2;
                    let numbers_again = series.is_numbering() && self.solution.region_2_start == Some(index + 1);
                    let other_region = value(false, !is_in_region_2);
                    if is_near(*found, expected) || (is_at_border || numbers_again) && is_near(*found, other_region) {
                        continue;
                    }
                    follows
                }
                Content::Dash if is_required && !is_near(0.0, expected) => false,
                Content::Missing(text)
                    if is_required || text.starts_with('#') && !column.is(Quantity::StepNumber) && place.index > 0 =>
                {
                    false
                }
                Content::Dash | Content::Missing(_) => continue,
            };
            faults.push(Fault { cell, index, expected, follows });
        }
        faults
    }

    /// With `is_own`, it is what the answer's own pixels give, and not the solution's.
    fn value(
        &self,
        series: &Series,
        index: usize,
        place: Place,
        ordinal: usize,
        is_own: bool,
        is_in_region_2: bool,
    ) -> Option<f64> {
        let solution = self.solution;
        let own_pixel = |index: usize| if is_own { self.own_pixels.get(&index).copied() } else { None };
        let pixel = |index: usize| own_pixel(index).or_else(|| Some(solution.steps.get(index)?.pixel));
        let decision = |index: usize| {
            let own = index
                .checked_sub(1)
                .and_then(own_pixel)
                .and_then(|pixel| solution.decision_after(pixel, is_in_region_2));
            Some(self.convention.apply(own.or_else(|| solution.decision(index, is_in_region_2))?, is_in_region_2))
        };
        Some(match *series {
            Series::StepNumber { first, restarts } => {
                let start = if restarts && is_in_region_2 { solution.region_2_start? } else { 1 };
                (index as i64 - start as i64 + first) as f64
            }
            Series::RowNumber { first } => (ordinal as i64 + first) as f64,
            Series::Region => 1.0 + f64::from(is_in_region_2),
            Series::Decision { .. } => decision(index)?,
            Series::Increment { .. } => decision(index + 1)? - decision(index)?,
            Series::Exact { axis, shift: 0 } => place.step.exact()?[axis],
            Series::Exact { axis, .. } => solution.steps.get(index)?.exact()?[axis],
            Series::Coordinate { axis, sign, origin, .. } => {
                sign as f64 * solution.offset(pixel(index)?).centre()[axis] + origin as f64
            }
            Series::Move { axis, .. } => (pixel(index)?.centre() - pixel(index.checked_sub(1)?)?.centre())[axis],
            Series::Term { ref formula, constants, .. } => self.term(formula, constants, pixel(index)?)?,
        })
    }
}
