//! The ways in which books and students draw a circle or an ellipse.

use super::definition::{CommonMistake, Constants, Exercise};
use super::recurrence::Recurrence;
use super::solution::{Convention, PixelSet, Solution};
use crate::analysis::trace::conic::ConicSteps;
use crate::base::diagnostic::Result;
use crate::base::units::Pixel;
use crate::model::setup::CircleAlgorithm;
use crate::raster::{PixelStep, display_name};

const ORIGIN: Pixel = Pixel::new(0, 0);

impl Exercise {
    /// With `all`, the answer must list the whole circle.
    pub(super) fn circle(centre: Pixel, r: i64, algorithm: CircleAlgorithm, all: bool) -> Result<Self> {
        let conic = ConicSteps::of_circle(centre, r, algorithm)?;
        let model =
            if conic.reflections == 8 { octant(conic.part.clone(), "") } else { Solution::new(conic.part.clone(), "") };
        let recurrence = Recurrence::Circle { r, is_doubled: algorithm == CircleAlgorithm::Bresenham };
        let model = Solution { recurrence: model.steps[0].exact().is_none().then_some(recurrence), ..model };
        let swapped = model.steps.iter().map(|step| step.mirrored(true, 1, 1)).collect();
        let rule = "It starts on the x axis and steps along y.".to_owned();
        let mut solutions =
            vec![model.clone(), Solution { steps: swapped, rule, is_transposed: true, ..model.clone() }];
        let (conventions, first_decision) = match algorithm {
            CircleAlgorithm::Bresenham => {
                let note = "Its decision values are those of the midpoint algorithm, which draws the same pixels.";
                (vec![Convention::USUAL, Convention::new(0.5, -0.5, note), Convention::new(0.5, -0.25, note)], "3 - 2r")
            }
            _ => {
                let conventions = vec![
                    Convention::USUAL,
                    Convention::new(1.0, 0.25, "Its first decision value is 5/4 - r, which draws the same pixels."),
                    Convention::new(2.0, 1.0, "Its first decision value is 3 - 2r, which draws the same pixels."),
                    Convention::new(4.0, 1.0, "Its first decision value is 5 - 4r, which draws the same pixels."),
                ];
                (conventions, "1 - r")
            }
        };
        if algorithm == CircleAlgorithm::Midpoint {
            let other = octant(midpoint_variant(r, 1, 0), "It keeps y the same when p = 0.");
            solutions.push(Solution { recurrence: model.recurrence, ..other }.accepted_if_same_as(&model));
        }
        let pixels = midpoint_variant(r, 0, 1).iter().map(|step| step.moved_by(centre).pixel).collect();
        let cause = "p is updated with x and y from after the step. 2x + 3 and 4x + 6 need the values from before it.";
        Ok(Self {
            common_mistakes: vec![CommonMistake { pixels, cause: cause.to_owned() }],
            method: format!("the {} method", display_name(algorithm)),
            constants: constants(centre, &[("r", r), ("radius", r), ("r2", r * r)], r),
            ..Self::of_conic(conic, solutions, conventions, first_decision, all)
        })
    }

    pub(super) fn ellipse(centre: Pixel, radii: [i64; 2], all: bool) -> Result<Self> {
        let conic = ConicSteps::of_ellipse(centre, radii)?;
        // Textbooks stop when y reaches 0, without the pixels of the tip.
        let required = 1 + conic.part.iter().filter(|step| step.decision().is_some()).count();
        let recurrence = Some(Recurrence::Ellipse { radii });
        let region_2_start = Some(conic.shallow);
        let model = Solution { required, region_2_start, recurrence, ..Solution::new(conic.part.clone(), "") };
        let other = Solution { recurrence, ..ellipse_with_midpoint_test(radii) }.accepted_if_same_as(&model);
        // Each region rounds its first p up or down, and then adds whole numbers.
        let roundings: [fn(f64) -> f64; 2] = [f64::floor, f64::ceil];
        let rounded = roundings.into_iter().flat_map(|first| roundings.map(|second| [first, second])).map(|rounding| {
            Convention { rounding, ..Convention::new(1.0, 0.0, "Its decision values are rounded to whole numbers.") }
        });
        let whole = Convention::new(4.0, 0.0, "Its decision values are multiplied by 4, to make them whole numbers.");
        let conventions = [Convention::USUAL, whole].into_iter().chain(rounded).collect();
        let [rx, ry] = radii;
        let sizes = [("rx", rx), ("ry", ry), ("a", rx), ("b", ry), ("rx2", rx * rx), ("ry2", ry * ry)];
        Ok(Self {
            constants: constants(centre, &sizes, ry),
            ..Self::of_conic(conic, vec![model, other], conventions, "ry² - rx²ry + rx²/4", all)
        })
    }

    /// `relative` are the solutions around the origin. Books list either those, or the same with the centre added.
    fn of_conic(
        conic: ConicSteps,
        relative: Vec<Solution>,
        conventions: Vec<Convention>,
        first_decision: &'static str,
        all: bool,
    ) -> Self {
        let centre = conic.centre;
        let placed = |solution: &Solution| Solution {
            steps: solution.steps.iter().map(|step| step.moved_by(centre)).collect(),
            origin: centre,
            ..solution.clone()
        };
        let mut solutions: Vec<Solution> = relative.iter().map(placed).collect();
        if centre != ORIGIN {
            let rule = |solution: &Solution| {
                format!("Its pixels are measured from the centre. {}", solution.rule).trim_end().to_owned()
            };
            solutions.extend(relative.iter().map(|solution| Solution { rule: rule(solution), ..solution.clone() }));
        }
        let whole = || conic.whole.iter().map(|(_, step)| step.pixel);
        let reflected = |pixels, note| PixelSet { pixels, note, has_reflections: true };
        let without_tip =
            conic.whole.iter().filter(|(index, _)| *index < solutions[0].required).map(|(_, step)| step.pixel);
        let mut pixel_sets = Vec::new();
        if !all {
            pixel_sets.extend(solutions[0].pixel_sets());
        }
        pixel_sets.extend([reflected(whole().collect(), ""), reflected(without_tip.collect(), "")]);
        if !all && conic.reflections == 8 {
            let quadrant = || whole().filter(|pixel| pixel.x >= centre.x && pixel.y >= centre.y);
            let offsets = quadrant().map(|pixel| Pixel::new(pixel.x - centre.x, pixel.y - centre.y));
            pixel_sets.push(reflected(quadrant().collect(), "It lists the first quadrant."));
            pixel_sets.push(reflected(offsets.collect(), "It lists the first quadrant, measured from the centre."));
        }
        Self {
            method: "the midpoint method".to_owned(),
            given_points: solutions.iter().map(|solution| solution.steps[0].pixel).chain([centre]).collect(),
            constants: Vec::new(),
            known_pixels: whole().chain(solutions.iter().flat_map(Solution::pixels)).collect(),
            solutions,
            conventions,
            pixel_sets,
            common_mistakes: Vec::new(),
            needs_reflections: all,
            conic: Some(conic),
            first_decision,
        }
    }
}

/// (x0, y0) may be the centre, or the starting pixel with or without the centre added.
fn constants(centre: Pixel, sizes: &[(&'static str, i64)], top: i64) -> Vec<Constants> {
    let variant = |first: Pixel| {
        let points = [("xc", centre.x), ("yc", centre.y), ("x0", first.x), ("y0", first.y)];
        sizes.iter().chain(&points).map(|&(name, value)| (name, value as f64)).collect()
    };
    [Pixel::new(0, top), Pixel::new(centre.x, centre.y + top), centre].map(variant).into()
}

/// Books differ in whether they take a step past the diagonal, so that step is optional.
fn octant(mut steps: Vec<PixelStep>, rule: &str) -> Solution {
    let required = steps.iter().filter(|step| step.pixel.x <= step.pixel.y).count();
    if let Some(Pixel { x, y }) = steps.last().map(|step| step.pixel).filter(|last| last.x <= last.y && last.y > 0) {
        steps.push(PixelStep::given(Pixel::new(x + 1, y - 1)));
    }
    Solution { required, ..Solution::new(steps, rule) }
}

/// The midpoint circle algorithm, where y decreases if p ≥ `threshold`. With a `lead` of 1, p is wrongly
/// updated with the new x and y.
fn midpoint_variant(r: i64, threshold: i64, lead: i64) -> Vec<PixelStep> {
    let mut x = 0;
    let mut y = r;
    let mut p = 1 - r;
    let mut steps = vec![PixelStep::given(Pixel::new(x, y))];
    while x < y {
        let decision = p;
        let falls = p >= threshold;
        p += if falls { 2 * (x - y + 2 * lead) + 5 } else { 2 * (x + lead) + 3 };
        (x, y) = (x + 1, y - i64::from(falls));
        steps.push(PixelStep::decided(Pixel::new(x, y), decision as f64));
    }
    steps
}

/// The midpoint ellipse algorithm as in books that test the slope at the next midpoint, not at the pixel.
fn ellipse_with_midpoint_test([rx, ry]: [i64; 2]) -> Solution {
    let [rx2, ry2] = [rx, ry].map(|radius| i128::from(radius * radius));
    let f = |twice_x: i64, twice_y: i64| {
        (ry2 * i128::from(twice_x * twice_x) + rx2 * i128::from(twice_y * twice_y) - 4 * rx2 * ry2) as f64 / 4.0
    };
    let mut x = 0;
    let mut y = ry;
    let mut steps = vec![PixelStep::given(Pixel::new(0, ry))];
    while rx2 * i128::from(2 * y - 1) > ry2 * i128::from(2 * x + 2) {
        let p = f(2 * x + 2, 2 * y - 1);
        (x, y) = (x + 1, y - i64::from(p >= 0.0));
        steps.push(PixelStep::decided(Pixel::new(x, y), p));
    }
    let region_2_start = Some(steps.len());
    while y > 0 {
        let p = f(2 * x + 1, 2 * y - 2);
        (x, y) = (x + i64::from(p < 0.0), y - 1);
        steps.push(PixelStep::decided(Pixel::new(x, y), p));
    }
    Solution { region_2_start, ..Solution::new(steps, "It ends region 1 when ry²(x + 1) >= rx²(y - 1/2).") }
}
