//! Marks the answer to a line, a circle or an ellipse.
//!
//! `reader` finds the listings of pixels. `compare` holds each against the solutions of the `exercise`, and `series`
//! says what each column of working is. `statements` and `arithmetic` check the rest of the answer.

mod arithmetic;
mod compare;
mod exercise;
mod explain;
mod headings;
mod listing;
mod reader;
mod series;
mod sets;
mod statements;

use std::collections::HashSet;

pub use exercise::Exercise;

use self::compare::Comparison;
use self::listing::Listing;
use super::answer::{Comma, Line, Notation, records};
use super::tally::{Mistake, Part, Tally};
use crate::base::units::Pixel;

/// Of this many listings, each is tried as the start of a second statement of the answer.
const MAX_SPLITS: usize = 8;

impl Exercise {
    /// An error says why the answer cannot be read.
    pub fn mark(&self, lines: &[Line], comma: Comma, require_working: bool) -> Result<Tally, Mistake> {
        let records = records(lines, headings::heading, Notation { comma, ..Notation::PLAIN });
        let answer = reader::read(self, &records)?;
        let mut tally = self.mark_listings(&answer.listings);
        let listed = tally.mistakes.len();
        let decisions = statements::check_statements(self, &answer.statements, &mut tally);
        arithmetic::check_arithmetic(self, &records, &mut tally);
        let has_working = tally.has_working || decisions + 1 >= self.model().required;
        if require_working && !has_working {
            tally.fault_missing_working(if self.rounds() { "each position before rounding" } else { "p at each step" });
        } else if tally.is_right() && decisions == 0 && !tally.has_items(Part::Working) {
            tally.note("Only the pixels were checked.");
        }
        tally.follows_other_rule &= tally.mistakes.len() == listed;
        Ok(tally)
    }

    /// Several listings may be the parts of one answer, or may each give the answer, as a table and a final list do.
    fn mark_listings(&self, listings: &[Listing]) -> Tally {
        let whole = self.mark_listing(&Listing::joined(listings), self.needs_reflections);
        if whole.is_right() || listings.len() == 1 {
            return whole;
        }
        let halves = (1..listings.len().min(MAX_SPLITS))
            .map(|at| [&listings[..at], &listings[at..]].map(Listing::joined).into());
        let groupings = halves.chain((listings.len() > 2).then(|| listings.to_vec()));
        let tallies = groupings.map(|listings: Vec<Listing>| self.mark_each(&listings));
        Tally::best(std::iter::once(whole).chain(tallies)).unwrap_or_default()
    }

    fn mark_each(&self, listings: &[Listing]) -> Tally {
        let longest = (0..listings.len()).max_by_key(|index| listings[*index].rows.len());
        let mut total = Tally::default();
        let mut right = None;
        let mut wrong = None;
        for (index, listing) in listings.iter().enumerate() {
            let tally = self.mark_listing(listing, self.needs_reflections && Some(index) == longest);
            if tally.likeness() == 1.0 { &mut right } else { &mut wrong }.get_or_insert(listing.rows[0].line);
            total.add(tally);
        }
        if let Some((right, wrong)) = right.zip(wrong) {
            total.cause = format!("The pixels at line {wrong} contradict those at line {right}, which are right.");
        }
        total
    }

    fn mark_listing(&self, listing: &Listing, needs_reflections: bool) -> Tally {
        let mut tally = self.compare(listing, needs_reflections);
        if !tally.is_right() {
            tally.stray_pixels = self.stray_pixels(listing);
        }
        tally
    }

    fn compare(&self, listing: &Listing, needs_reflections: bool) -> Tally {
        let comparisons = self.solutions.iter().map(|solution| Comparison::in_order(listing, solution));
        let (accepted, others): (Vec<_>, Vec<_>) = comparisons.partition(|comparison| comparison.solution.is_accepted);
        let has_all_pixels =
            |comparison: &&Comparison<'_>| !needs_reflections && comparison.first_wrong_pixel().is_none();
        if let Some(tally) =
            Tally::best(accepted.iter().filter(has_all_pixels).map(|comparison| comparison.tally(self)))
        {
            return tally;
        }
        let pixels: HashSet<Pixel> = listing.rows.iter().map(|row| row.pixel).collect();
        let complete =
            self.pixel_sets.iter().find(|set| set.pixels == pixels && (set.has_reflections || !needs_reflections));
        let in_any_order = complete.map(|set| (set.has_reflections, sets::mark_complete(self, listing, set)));
        if let Some((has_reflections, tally)) = in_any_order
            && (has_reflections || tally.is_right())
        {
            return tally;
        }
        // The model answer wins a tie.
        let closest = accepted.iter().rev().max_by_key(|comparison| comparison.right_pixels()).unwrap_or(&accepted[0]);
        if let Some(other) = others.iter().filter(has_all_pixels).map(|other| other.tally(self)).find(Tally::is_right) {
            let pixels_only = Listing::of_rows(listing.rows.clone());
            let mut tally = Comparison::in_order(&pixels_only, closest.solution).tally(self);
            tally.cause.clear();
            tally.notes = other.notes;
            tally.has_working = other.has_working;
            tally.follows_other_rule = true;
            return tally;
        }
        if let Some(set) = sets::intended_reflections(self, &pixels, needs_reflections) {
            return sets::mark_incomplete(self, listing, &pixels, &set.pixels);
        }
        let mut tally = closest.tally(self);
        let reach = |comparison: &Comparison<'_>| comparison.first_wrong_pixel().unwrap_or(usize::MAX);
        if let Some(other) = others.iter().rev().max_by_key(|other| reach(other))
            && reach(other) > reach(closest).max(1)
            && other.right_pixels() > closest.right_pixels()
        {
            let rule = &other.solution.rule;
            tally.note(&match other.first_wrong_pixel() {
                Some(index) => format!(
                    "The answer follows another book's rule, but breaks that too, at step k = {}. {rule}",
                    index - 1
                ),
                None => format!("The pixels follow another book's rule, but the working does not. {rule}"),
            });
        }
        tally
    }

    /// An answer may measure its pixels from the centre. It is drawn in the place where it fits the shape best.
    fn stray_pixels(&self, listing: &Listing) -> Vec<Pixel> {
        let shape: HashSet<Pixel> = match &self.conic {
            Some(conic) => conic.whole.iter().map(|(_, step)| step.pixel).collect(),
            None => self.shape_pixels().collect(),
        };
        let stray = |offset: Pixel| -> Vec<Pixel> {
            let pixels = listing.rows.iter().map(|row| Pixel::new(row.pixel.x + offset.x, row.pixel.y + offset.y));
            pixels.filter(|pixel| !shape.contains(pixel)).collect()
        };
        [Pixel::new(0, 0), self.model().origin].into_iter().map(stray).min_by_key(Vec::len).unwrap_or_default()
    }
}
