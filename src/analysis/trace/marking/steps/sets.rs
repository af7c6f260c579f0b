//! Marks a listing whose pixels are in another order, or that has the reflections of a circle or an ellipse.

use std::collections::{HashMap, HashSet};

use super::compare::Comparison;
use super::exercise::{Exercise, PixelSet};
use super::explain::reflection_cause;
use super::listing::Listing;
use super::series::Place;
use crate::analysis::trace::conic::REFLECTIONS;
use crate::analysis::trace::marking::tally::{Mistake, Part, Tally};
use crate::analysis::trace::numbers::format_pixel;
use crate::base::units::Pixel;
use crate::base::wording::counted;

/// For a listing that has exactly the pixels of `set`.
pub fn mark_complete(exercise: &Exercise, listing: &Listing, set: &PixelSet) -> Tally {
    let model = exercise.model();
    let centre = model.origin;
    let is_relative = set.pixels.iter().any(|pixel| !exercise.known_pixels.contains(pixel));
    let placed = |pixel: Pixel| if is_relative { Pixel::new(pixel.x + centre.x, pixel.y + centre.y) } else { pixel };
    let steps = || model.steps.iter().copied().enumerate();
    let whole = || exercise.conic.iter().flat_map(|conic| conic.whole.iter().copied());
    // A pixel past the diagonal is both a step and the reflection of another.
    let orders: [Vec<_>; 2] = [whole().chain(steps()).collect(), steps().chain(whole()).collect()];
    let tallies = orders.map(|steps| {
        let places: HashMap<Pixel, Place> =
            steps.into_iter().map(|(index, step)| (step.pixel, Place { index, step })).collect();
        let places = listing.rows.iter().map(|row| places.get(&placed(row.pixel)).copied()).collect();
        Comparison::in_any_order(listing, model, places).tally(exercise)
    });
    let mut tally = Tally::best(tallies).unwrap_or_default();
    tally.notes.splice(0..0, (!set.note.is_empty()).then(|| set.note.to_owned()));

    // A pixel that is copied wrongly may become another pixel of the shape, which is then there too often.
    let reflections = exercise.conic.as_ref().map_or(1, |conic| conic.reflections);
    let mut allowed: HashMap<Pixel, usize> = HashMap::new();
    for step in &model.steps {
        let offset = step.moved_by(Pixel::new(-centre.x, -centre.y));
        for &(_, swap, x, y) in &REFLECTIONS[..reflections] {
            *allowed.entry(offset.mirrored(swap, x, y).moved_by(centre).pixel).or_default() += 1;
        }
    }
    for row in &listing.rows {
        match allowed.get_mut(&placed(row.pixel)) {
            Some(left @ 1..) => *left -= 1,
            _ => {
                tally.check(Part::Result, Some(Mistake::at(row.line, &format!("repeats {}", format_pixel(row.pixel)))))
            }
        }
    }
    tally
}

/// The quadrant or the whole shape, if the listing is long enough to be meant as that.
pub fn intended_reflections<'a>(
    exercise: &'a Exercise,
    pixels: &HashSet<Pixel>,
    is_required: bool,
) -> Option<&'a PixelSet> {
    let has_reflections = is_required || 4 * pixels.len() > 5 * exercise.model().steps.len() + 4;
    let sets = || exercise.pixel_sets.iter().filter(|set| set.has_reflections && has_reflections);
    let large_enough = sets().filter(|set| 3 * set.pixels.len() >= 2 * pixels.len());
    large_enough.min_by_key(|set| set.pixels.symmetric_difference(pixels).count()).or_else(|| sets().next())
}

/// For a listing whose pixels, `given`, are not those of `expected`.
pub fn mark_incomplete(
    exercise: &Exercise,
    listing: &Listing,
    given: &HashSet<Pixel>,
    expected: &HashSet<Pixel>,
) -> Tally {
    let mut tally = Tally::default();
    let Some(conic) = &exercise.conic else { return tally };
    let missing: Vec<_> =
        conic.whole.iter().filter(|(_, step)| expected.contains(&step.pixel) && !given.contains(&step.pixel)).collect();
    let first_index = missing.first().map(|(index, _)| *index);
    let k = first_index.and_then(|index| index.checked_sub(1));
    let first = missing.first().map(|(_, step)| step.pixel).or_else(|| expected.difference(given).min().copied());
    let lacking = expected.difference(given).count();
    let strays: Vec<_> = listing.rows.iter().filter(|row| !expected.contains(&row.pixel)).collect();
    tally.count(Part::Result, expected.len() + strays.len().saturating_sub(lacking));
    for row in &strays {
        let found = format_pixel(row.pixel);
        let mistake = Mistake::at(row.line, &format!("has {found}, which is not a pixel of the shape"));
        tally.fault(Part::Result, 1, Mistake { k, expected: first.map(format_pixel), found: Some(found), ..mistake });
    }
    if let Some(pixel) = first.map(format_pixel) {
        let source = k.map(|k| format!(", from step k = {k}")).unwrap_or_default();
        let problem = format!("The answer lacks {}. The first is {pixel}{source}.", counted(lacking as u64, "pixel"));
        let mistake =
            Mistake { k, expected: Some(pixel), follows: strays.len() >= lacking, ..Mistake::general(problem) };
        tally.fault(Part::Result, lacking.saturating_sub(strays.len()), mistake);
    }
    tally.cause = reflection_cause(conic, given, expected, first_index);
    tally
}
