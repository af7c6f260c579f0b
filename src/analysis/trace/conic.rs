//! Circles and ellipses. Their algorithms work around the origin, and the centre is added afterwards.

use serde::Serialize;
use serde_json::Value;

use super::diagram::{Diagram, Illustration, PixelRun, Style};
use super::numbers::{Recorded, format_number, format_pixel, pixel_pair};
use super::table::Table;
use super::worked_answer::{PixelFields, TableOptions, Trace, fields};
use super::working::Working;
use crate::base::diagnostic::Result;
use crate::base::geometry::Conic;
use crate::base::named::Named;
use crate::base::units::Pixel;
use crate::base::wording::counted;
use crate::model::setup::CircleAlgorithm;
use crate::raster::round::{self, Quadrant};
use crate::raster::size_checks;
use crate::raster::{PixelStep, display_name};

/// The eight reflections of (x, y): the name, whether x and y are swapped, and then their signs.
pub(super) const REFLECTIONS: [(&str, bool, i64, i64); 8] = [
    ("(x, y)", false, 1, 1),
    ("(x, -y)", false, 1, -1),
    ("(-x, -y)", false, -1, -1),
    ("(-x, y)", false, -1, 1),
    ("(y, x)", true, 1, 1),
    ("(y, -x)", true, 1, -1),
    ("(-y, -x)", true, -1, -1),
    ("(-y, x)", true, -1, 1),
];

pub(super) struct ConicSteps {
    pub centre: Pixel,
    radii: [i64; 2],
    /// The octant or quadrant that the algorithm computes, around the origin.
    pub part: Vec<PixelStep>,
    /// How many of those steps are along x. In an ellipse, they are region 1.
    pub shallow: usize,
    /// Every pixel of the shape, with the index of the step that it is a reflection of.
    pub whole: Vec<(usize, PixelStep)>,
    /// 4 or 8.
    pub reflections: usize,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Constants {
    IntegerCircle { r: i64, p0: i64 },
    RoundedCircle { r: i64 },
    Ellipse { rx: i64, ry: i64, p0: Option<Recorded>, region_2_p0: Option<Recorded> },
}

/// The columns after x and y.
struct ExtraColumns {
    /// The heading of each term, and the factor of x or y in it.
    terms: [(&'static str, i64); 2],
    /// A heading, and a cell for each step.
    remarks: (&'static str, Vec<Option<&'static str>>),
}

pub fn circle(centre: Pixel, r: i64, algorithm: CircleAlgorithm, options: TableOptions) -> Result<Trace> {
    let steps = ConicSteps::of_circle(centre, r, algorithm)?;
    let rules = |p: i64, [start, stays, falls]: [&str; 3]| {
        let lines = vec![
            format!("Start at (0, {r}), and add 1 to x at every step while x < y."),
            format!("The first p is {start} = {p}. The rules use x and y from before the step."),
            format!("If p < 0, y stays the same. Add {stays} to p."),
            format!("If p >= 0, y decreases by 1. Add {falls} to p."),
        ];
        (lines, Constants::IntegerCircle { r, p0: p })
    };
    let (mut introduction, constants) = match algorithm {
        CircleAlgorithm::Midpoint => rules(1 - r, ["1 - r", "2x + 3", "2(x - y) + 5"]),
        CircleAlgorithm::Bresenham => rules(3 - 2 * r, ["3 - 2r", "4x + 6", "4(x - y) + 10"]),
        CircleAlgorithm::Sqrt => {
            (vec![format!("For each x from 0 to {r}, round y = sqrt({} - x²).", r * r)], Constants::RoundedCircle { r })
        }
        CircleAlgorithm::Polar => {
            let step = format_number(1.0 / r.max(1) as f64);
            let lines = vec![
                format!("Round x = r sin t and y = r cos t, as t increases from 0 in steps of 1/r = {step}."),
                "Stop at the diagonal. A repeated pixel is left out.".to_owned(),
            ];
            (lines, Constants::RoundedCircle { r })
        }
    };
    if options.terms && algorithm == CircleAlgorithm::Midpoint {
        let rule = "The columns 2x and 2y are from after the step. With them, add 2x + 1 or 2x + 1 - 2y to p.";
        introduction.push(rule.to_owned());
    }
    let is_past_diagonal = |step: &PixelStep| steps.reflections == 8 && step.pixel.x > step.pixel.y;
    let remarks = steps.part.iter().map(|step| is_past_diagonal(step).then_some("past the diagonal: no new pixel"));
    let columns = ExtraColumns { terms: [("2x", 2), ("2y", 2)], remarks: ("remark", remarks.collect()) };
    let title = format!("{} circle at {} with radius {r}", display_name(algorithm), format_pixel(centre));
    let fields = fields("circle", algorithm.name(), steps.fields(constants));
    let working = Working::Circle { centre, radius: r, algorithm, all: options.all };
    Ok(steps.to_trace(title, introduction, fields, working, &columns, options))
}

pub fn ellipse(centre: Pixel, [rx, ry]: [i64; 2], options: TableOptions) -> Result<Trace> {
    let steps = ConicSteps::of_ellipse(centre, [rx, ry])?;
    let (region_1, region_2) = steps.part.split_at(steps.shallow);
    let [p1, p2] = [region_1, region_2].map(|steps| steps.iter().find_map(|step| step.decision()));
    let mut introduction =
        vec![format!("rx² = {}, ry² = {}. The rules use x and y from after the step.", rx * rx, ry * ry)];
    if let Some(p) = p1 {
        introduction.extend([
            format!("Region 1 starts at (0, {ry}), and adds 1 to x at every step while 2ry²x < 2rx²y."),
            format!("The first p is ry² - rx²ry + rx²/4 = {}.", format_number(p)),
            "If p < 0, y stays the same. Add 2ry²x + ry² to p.".to_owned(),
            "If p >= 0, y decreases by 1. Add 2ry²x + ry² - 2rx²y to p.".to_owned(),
        ]);
    }
    if let Some((p, from)) = p2.zip(region_1.last()) {
        introduction.extend([
            format!("Region 2 starts at {}, and subtracts 1 from y at every step.", format_pixel(from.pixel)),
            format!("The first p is ry²(x + ½)² + rx²(y - 1)² - rx²ry² = {}, using that pixel.", format_number(p)),
            "If p > 0, x stays the same. Add rx² - 2rx²y to p.".to_owned(),
            "If p <= 0, x increases by 1. Add rx² - 2rx²y + 2ry²x to p.".to_owned(),
        ]);
    }
    if steps.part.iter().skip(1).any(|step| step.decision().is_none()) {
        introduction.push(format!("At the tip, y has reached 0 early, so that row continues to x = {rx}."));
    }
    let region = |(index, step): (usize, &PixelStep)| match step.decision() {
        Some(_) => Some(if index < steps.shallow { "1" } else { "2" }),
        None => (index > 0).then_some("tip"),
    };
    let columns = ExtraColumns {
        terms: [("2ry²x", 2 * ry * ry), ("2rx²y", 2 * rx * rx)],
        remarks: ("region", steps.part.iter().enumerate().map(region).collect()),
    };
    let title = format!("Midpoint ellipse at {} with radii {rx} and {ry}", format_pixel(centre));
    let constants = Constants::Ellipse { rx, ry, p0: p1.map(Recorded), region_2_p0: p2.map(Recorded) };
    let fields = fields("ellipse", "midpoint", steps.fields(constants));
    let working = Working::Ellipse { centre, radii: [rx, ry], all: options.all };
    Ok(steps.to_trace(title, introduction, fields, working, &columns, options))
}

impl ConicSteps {
    pub fn of_circle(centre: Pixel, r: i64, algorithm: CircleAlgorithm) -> Result<Self> {
        size_checks::check_ellipse(centre, [r; 2])?;
        let mut part = Vec::new();
        let mut whole = Vec::new();
        round::circle::part(algorithm, r, 0..r + 1, |step| {
            round::circle::mirror(algorithm, step, |image| whole.push((part.len(), image.moved_by(centre))));
            part.push(step);
        });
        let reflections = if algorithm == CircleAlgorithm::Sqrt { 4 } else { 8 };
        Ok(Self { centre, radii: [r; 2], shallow: part.len(), part, whole, reflections })
    }

    pub fn of_ellipse(centre: Pixel, radii @ [rx, ry]: [i64; 2]) -> Result<Self> {
        size_checks::check_ellipse(centre, radii)?;
        let quadrant = Quadrant::new(radii);
        let mut part = Vec::new();
        let mut whole = Vec::new();
        quadrant.region_1(0..rx + 1, &mut |step| part.push(step));
        let shallow = part.len();
        quadrant.region_2(0..ry + 1, &mut |step| part.push(step));
        quadrant.tip(0..rx + 1, &mut |step| part.push(step));
        for (index, step) in part.iter().enumerate() {
            round::plot_quadrants(*step, |image| whole.push((index, image.moved_by(centre))));
        }
        Ok(Self { centre, radii, part, shallow, whole, reflections: 4 })
    }

    fn fields(&self, constants: Constants) -> PixelFields<Constants> {
        let pixels = self.whole.iter().map(|(_, step)| pixel_pair(step.pixel)).collect();
        PixelFields { constants, start: pixel_pair(self.part[0].moved_by(self.centre).pixel), pixels }
    }

    fn to_trace(
        &self,
        title: String,
        mut introduction: Vec<String>,
        fields: Value,
        working: Working,
        columns: &ExtraColumns,
        options: TableOptions,
    ) -> Trace {
        let placed: Vec<PixelStep> = self.part.iter().map(|step| step.moved_by(self.centre)).collect();
        let table_of = |rows: &[(usize, PixelStep)]| {
            let table = Table::of_steps(
                rows.iter().map(|(index, step)| (index.checked_sub(1), *step)),
                placed[0].exact().is_some(),
            );
            if !options.terms {
                return table;
            }
            let [(x_heading, x_factor), (y_heading, y_factor)] = columns.terms;
            let offsets = || rows.iter().map(|(index, _)| self.part[*index].pixel);
            table
                .with_column(x_heading, offsets().map(|offset| offset.x * x_factor))
                .with_column(y_heading, offsets().map(|offset| offset.y * y_factor))
        };
        if self.centre != Pixel::new(0, 0) {
            introduction
                .push("The rules measure x and y from the centre. The columns x and y have the centre added.".into());
        }
        let skipped = usize::from(!options.with_start);
        let mut steps = table_of(&placed.iter().copied().enumerate().skip(skipped).collect::<Vec<_>>());
        let offset = |step: &PixelStep| (self.centre != Pixel::new(0, 0)).then(|| format_pixel(step.pixel));
        let shown = steps.clone().with_column("from the centre", self.part.iter().skip(skipped).map(offset));
        let mut tables = vec![shown.with_column(columns.remarks.0, columns.remarks.1.iter().skip(skipped).copied())];
        if options.all {
            steps = table_of(&self.whole);
            tables.push(self.reflection_table());
        }
        let start = placed[0].pixel;
        let ways = if self.reflections == 8 { "eight" } else { "four" };
        let count = counted(self.whole.len() as u64, "pixel");
        let conclusion = format!("Starting from {} and mirrored {ways} ways, it has {count}.", format_pixel(start));
        let illustration = Illustration::of_steps(vec![self.diagram(&placed)]);
        Trace { title, introduction, tables, conclusion, steps, fields, illustration, working }
    }

    fn reflection_table(&self) -> Table {
        let reflections = &REFLECTIONS[..self.reflections];
        let row = |(index, step): (usize, &PixelStep)| {
            let images = reflections.iter().map(|&(_, swap, x, y)| step.mirrored(swap, x, y).moved_by(self.centre));
            std::iter::once(index.checked_sub(1).into())
                .chain(images.map(|image| Value::from(pixel_pair(image.pixel))))
                .collect()
        };
        let headings: Vec<&str> = std::iter::once("k").chain(reflections.iter().map(|(name, ..)| *name)).collect();
        Table::new(&headings, self.part.iter().enumerate().map(row))
    }

    fn diagram(&self, placed: &[PixelStep]) -> Diagram {
        let conic = Conic::ellipse(self.centre.centre(), Pixel::new(self.radii[0], self.radii[1]).centre());
        let mirrored = self.whole.iter().map(|(_, step)| PixelRun::of(step.pixel, Style::Mirrored));
        Diagram {
            pixels: mirrored.chain(PixelRun::of_steps(placed, self.shallow)).collect(),
            polylines: vec![((0..=360).map(|degrees| conic.at_angle(degrees.into())).collect(), Style::Exact)],
            points: vec![(conic.centre, String::new(), Style::Exact)],
            ..Diagram::default()
        }
    }
}
