//! Draws one refresh with every line algorithm and every anti-aliasing method, and measures each result.

use super::accuracy::Accuracy;
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::limits::{self, Budget};
use crate::base::named::Named;
use crate::base::wording::{columns, fixed, grouped, percent};
use crate::model::display_list::DisplayList;
use crate::model::setup::{Antialias, LineAlgorithm, Setup};
use crate::raster::{FrameBuffer, Region, ScanConverter, display_name};

#[derive(Clone, Copy)]
pub struct AlgorithmScore {
    line: LineAlgorithm,
    antialias: Antialias,
    pub lit_pixels: u64,
    pub mean_error: f64,
    pub max_error: f64,
    /// The root-mean-square difference from exact coverage, from 0 to 1, over pixels lit in either.
    pub coverage_error: f64,
    pub is_complete: bool,
}

/// `inspect` receives each frame buffer and the errors of its pixels, because they are too large to keep.
pub fn score_algorithms(
    list: &DisplayList,
    setup: &Setup,
    mut inspect: impl FnMut(&FrameBuffer, &[f32]),
) -> Result<Vec<AlgorithmScore>> {
    if setup.raster.area() > limits::MAX_COMPARED_PIXELS {
        return Err(Diagnostic::error(format!(
            "a {} frame buffer is too large to draw with every algorithm",
            setup.raster
        ))
        .hint(format!(
            "use --raster {0}x{0} or less; the differences are easiest to see on a small frame buffer",
            limits::MAX_COMPARED_PIXELS.isqrt()
        )));
    }
    let aliased = LineAlgorithm::all().map(|line| (line, Antialias::None));
    let antialiased = Antialias::all().skip(1).map(|antialias| (LineAlgorithm::default(), antialias));
    let algorithms: Vec<_> = aliased.chain(antialiased).collect();
    let mut converter = ScanConverter::default();
    let mut budget = Budget::new(limits::MAX_RASTER_WORK);
    let mut draw = |setup: &Setup, mut frame: FrameBuffer| -> Result<FrameBuffer> {
        converter.draw_within(budget.left(), list, 0..list.items().len(), setup, &mut frame).map_err(|error| {
            error.hint("the file is drawn once for each algorithm: use a smaller --raster, or a file with fewer shapes")
        })?;
        budget.spend(converter.work_done());
        Ok(frame)
    };
    let mut ideal = *setup;
    ideal.scan.forced.antialias = Some(Antialias::Area);
    ideal.scan.depth = None;
    let exact = draw(&ideal, FrameBuffer::new(&ideal))?;
    let score = |&(line, antialias): &_| {
        let mut setup = *setup;
        setup.scan.forced.line = Some(line);
        setup.scan.forced.antialias = Some(antialias);
        let frame = draw(&setup, FrameBuffer::new(&setup).with_owners())?;
        let Accuracy { mean_error, max_error, is_complete, distances } =
            Accuracy::measure(list, &setup, &frame, limits::MAX_RASTER_WORK / algorithms.len() as u64);
        inspect(&frame, &distances);
        let lit_pixels = frame.lit_pixels();
        let coverage_error = coverage_error(&frame, &exact);
        Ok(AlgorithmScore { line, antialias, lit_pixels, mean_error, max_error, coverage_error, is_complete })
    };
    algorithms.iter().map(score).collect()
}

fn coverage_error(frame: &FrameBuffer, exact: &FrameBuffer) -> f64 {
    let mut squares = 0;
    let mut lit = 0_u64;
    for pixel in Region::of_grid(frame.size()).pixels() {
        let [drawn, exact] = [frame, exact].map(|frame| frame.value(pixel).unwrap_or_default());
        let difference = drawn.iter().zip(exact).map(|(a, b)| u64::from(a.abs_diff(b))).fold(0, u64::max);
        squares += difference * difference;
        lit += u64::from(drawn != [0; 3] || exact != [0; 3]);
    }
    (squares as f64 / lit.max(1) as f64).sqrt() / 255.0
}

impl AlgorithmScore {
    pub fn title(&self) -> String {
        if self.antialias == Antialias::None { display_name(self.line) } else { display_name(self.antialias) }
    }

    /// What the title is the name of. A page shows this too, so it is no flag.
    pub fn kind(&self) -> &'static str {
        if self.antialias == Antialias::None { "line" } else { "anti-aliasing" }
    }

    /// The command-line option that selects this algorithm, and its value.
    pub fn option(&self) -> (&'static str, &'static str) {
        if self.antialias == Antialias::None {
            ("line", self.line.name())
        } else {
            ("antialias", self.antialias.name())
        }
    }

    pub fn table(scores: &[Self]) -> String {
        let headings =
            ["method", "lit pixels", "mean error", "max error", "coverage error"].map(str::to_owned).to_vec();
        let rows = scores.iter().map(|score| {
            let (kind, name) = score.option();
            let mark = if score.is_complete { "" } else { "~" };
            let [mean, max] = [score.mean_error, score.max_error].map(|error| format!("{mark}{}", fixed(error, 3)));
            vec![format!("--{kind} {name}"), grouped(score.lit_pixels), mean, max, percent(score.coverage_error)]
        });
        let is_partial = scores.iter().any(|score| !score.is_complete);
        columns(&Vec::from_iter([headings].into_iter().chain(rows)), |column| column > 0)
            + if is_partial {
                "\n~ The picture is too complex. This error covers only its first commands.\n"
            } else {
                ""
            }
    }
}
