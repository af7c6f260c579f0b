//! One item's pixels and decision values, for stepping through a picture.

use super::hairline::{self, SnappedEllipse};
use super::line::{self, Octant, Stepper, Tie};
use super::path::continues;
use super::{Brush, Choice, FrameBuffer, Method, Path, PixelStep, Region, ScanConverter};
use crate::base::geometry::Rect;
use crate::base::limits::Budget;
use crate::base::named::Named;
use crate::base::units::Pixel;
use crate::model::display_list::{DisplayList, FigureKind, Shape};
use crate::model::setup::{Antialias, CircleAlgorithm, LineAlgorithm, Setup};

const MAX_PIXELS: usize = 1 << 16;
/// Small enough that the window does not stall.
const MAX_WORK: u64 = 100_000_000;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct AlgorithmSteps {
    /// The method, such as "Bresenham: p starts at 6".
    pub title: String,
    /// In the order chosen, with the decision value where the method has one.
    pub pixels: Vec<(Pixel, Option<f64>)>,
    /// Whether the pixels have values between on and off.
    pub is_shaded: bool,
    /// One for each step of the algorithm. A step of a circle or an ellipse also draws its mirror images.
    pub choices: Vec<Choice>,
}

/// The steps by which item number `index` becomes pixels, for the pixels inside `window`.
pub fn algorithm_steps(list: &DisplayList, index: usize, setup: &Setup, window: Rect) -> AlgorithmSteps {
    let Some(item) = list.items().get(index) else { return AlgorithmSteps::default() };
    let mut frame = FrameBuffer::new(setup);
    let brush = Brush::new(list.pen_of(item), setup, frame.palette());
    let window = Region::under(window).intersection(brush.clip);
    let (title, source) = describe(&item.shape, &brush);
    let mut pixels = Vec::new();
    let mut choices = Vec::<Choice>::new();
    let mut keep = |step: PixelStep, method: Method| {
        if window.contains(step.pixel) && pixels.len() < MAX_PIXELS {
            pixels.push((step.pixel, step.decision()));
            match choices.last_mut().filter(|last| method.mirrors(last.step.pixel, step.pixel)) {
                Some(last) => last.pixels_drawn += 1,
                None => choices.push(Choice { step, method, pixels_drawn: pixels.len() }),
            }
        }
    };
    // The lines before it decide where its dashes fall and how it is joined.
    let joints = list.items()[..=index].windows(2).rev().take_while(|pair| continues(&pair[0], &pair[1])).count();
    match source {
        _ if window.is_empty() => {}
        PixelSource::Nothing => {}
        PixelSource::Steps => steps(Path::starting(list.items(), index - joints..index + 1), &brush, window, keep),
        PixelSource::Paint { over_earlier } => {
            frame = frame.with_owners();
            let first = if over_earlier { 0 } else { index - joints };
            if ScanConverter::default().draw_within(MAX_WORK, list, first..index + 1, setup, &mut frame).is_ok() {
                let painted = window.pixels().filter(|pixel| frame.last_painter(*pixel) == Some(index));
                painted.take(MAX_PIXELS).for_each(|pixel| keep(PixelStep::given(pixel), Method::Other));
            }
        }
    }
    AlgorithmSteps { title, pixels, is_shaded: brush.antialias != Antialias::None, choices }
}

/// Where to get an item's pixels from.
enum PixelSource {
    Nothing,
    /// From its algorithm, step by step.
    Steps,
    /// From a frame buffer that it has been painted into, after the earlier items if they affect it.
    Paint {
        over_earlier: bool,
    },
}

fn steps(path: Path<'_>, brush: &Brush, window: Region, mut keep: impl FnMut(PixelStep, Method)) {
    // An algorithm has no decision value for its first pixel, so it is started outside the window.
    let brush = brush.clipped_to(window.grown(1, 1));
    if path.is_curve() {
        let ellipse = SnappedEllipse::of(path.shape(), &brush);
        let method = ellipse.map_or(Method::Other, |ellipse| Method::round(&ellipse, brush.circle));
        hairline::curved(path, &brush, |step| keep(step, method));
        return;
    }
    let last = path.first + path.items.len() - 1;
    let mut budget = Budget::new(MAX_WORK);
    path.segments(&brush, |segment| {
        if segment.item == last && !budget.is_spent() {
            let [from, to] = [segment.from, segment.to].map(Pixel::nearest);
            let method = Method::Line { algorithm: brush.line, from, to };
            budget.spend(hairline::straight(segment, &brush, |step| keep(step, method)));
        }
    });
}

fn describe(shape: &Shape, brush: &Brush) -> (String, PixelSource) {
    let alone = PixelSource::Paint { over_earlier: false };
    let over_earlier = PixelSource::Paint { over_earlier: true };
    let (title, source) = match shape {
        Shape::Move(_) => ("A move lights no pixels", PixelSource::Nothing),
        Shape::Erase => ("Every pixel is cleared", PixelSource::Nothing),
        Shape::Seed(_, kind) if kind.to_boundary => ("Boundary fill", over_earlier),
        Shape::Seed(..) => ("Flood fill", over_earlier),
        Shape::Figure(figure) if matches!(figure.kind, FigureKind::Face { .. }) => {
            ("Scan-line fill through the depth buffer", over_earlier)
        }
        _ if brush.fills(shape) => ("Scan-line fill", alone),
        _ if brush.is_wide() => ("A wide line, filled as an area", alone),
        Shape::Dot(..) => ("The nearest pixel", alone),
        _ if brush.antialias != Antialias::None => return (format!("Anti-aliased: {}", brush.antialias), alone),
        _ => return (algorithm_title(shape, brush), PixelSource::Steps),
    };
    (title.to_owned(), source)
}

fn algorithm_title(shape: &Shape, brush: &Brush) -> String {
    match (shape, SnappedEllipse::of(shape, brush)) {
        (_, Some(ellipse)) if ellipse.is_circle() => match (brush.circle, ellipse.radii[0]) {
            (CircleAlgorithm::Midpoint, r) => format!("Midpoint circle: p starts at {}", 1 - r),
            (CircleAlgorithm::Bresenham, r) => format!("Bresenham circle: p starts at {}", 3 - 2 * r),
            (algorithm, r) => format!("{} circle of radius {r}", display_name(algorithm)),
        },
        (_, Some(SnappedEllipse { radii: [rx, ry], .. })) => format!("Midpoint ellipse with radii {rx} and {ry}"),
        (Shape::Curve(_), None) => "The pixels nearest to the curve".to_owned(),
        (Shape::Line(from, to), _) if line::is_integer(brush.line) && brush.line != LineAlgorithm::DoubleStep => {
            let [from, to] = [from, to].map(|end| Pixel::nearest(brush.map.to_raster(*end)));
            let p = Stepper::at(Octant::new(from, to), 0, Tie::of(brush.line)).p;
            format!("{}: p starts at {p}", display_name(brush.line))
        }
        (Shape::Line(..), _) => format!("{} line", display_name(brush.line)),
        _ => format!("{}, one side at a time", display_name(brush.line)),
    }
}

/// An algorithm's name, capitalised for the start of a sentence.
pub fn display_name(algorithm: impl Named) -> String {
    match algorithm.name() {
        "dda" => "DDA".to_owned(),
        "gupta-sproull" => "Gupta–Sproull".to_owned(),
        "sqrt" => "Square-root".to_owned(),
        name => name[..1].to_uppercase() + &name[1..],
    }
}
