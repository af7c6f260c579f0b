//! The title above a pane, and the statistics below it.

use super::{Metrics, colours};
use crate::analysis::compare::Difference;
use crate::base::units::Seconds;
use crate::base::wording::{counted, fixed, grouped, three_figures};
use crate::emulator::Pass;
use crate::model::display_list::{DisplayList, Shape};
use crate::model::image::{Area, Canvas, Font};
use crate::model::setup::{Algorithms, Antialias, CircleAlgorithm, Machine, Setup, Tube};
use crate::raster::{VideoTiming, display_name};

const SEPARATOR: &str = " · ";

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Caption {
    pub title: &'static str,
    /// Here and in `statistics`, the most important item is first. Items that do not fit are left out.
    pub details: Vec<String>,
    pub statistics: Vec<String>,
    /// How much of the bar is filled. Over 1 is a warning.
    pub bar_fraction: f64,
    pub legend: &'static str,
}

impl Caption {
    pub fn vector(setup: &Setup, pass: &Pass) -> Self {
        let refresh = &pass.picture.refresh;
        let is_stored = setup.tube == Tube::Storage;
        let tube_name = match (setup.tube, setup.persistence) {
            (Tube::Mono, None) => format!("{} phosphor", setup.phosphor),
            (Tube::Mono, Some(time)) => format!("{} fading in {time}", setup.phosphor),
            (tube, _) => format!("{tube} tube"),
        };
        let machine = (setup.machine != Machine::Standard).then(|| setup.machine.to_string());
        let bar_fraction = if is_stored { pass.strokes() } else { refresh }.draw_time() / setup.period();
        let (rate, time) = if is_stored {
            ("no refresh".to_owned(), format!("written in {}", refresh.draw_time()))
        } else {
            (hertz(refresh.rate(setup)), format!("{} of {}", refresh.draw_time(), setup.period()))
        };
        Self {
            title: "VECTOR",
            details: ["random scan".to_owned(), tube_name].into_iter().chain(machine).collect(),
            statistics: vec![rate, counted(pass.picture.list.items().len() as u64, "command"), time],
            bar_fraction: if is_stored { bar_fraction.min(1.0) } else { bar_fraction },
            legend: if is_stored {
                "time spent drawing; the tube keeps it"
            } else if bar_fraction > 1.0 {
                "drawing overruns, so the refresh slows"
            } else {
                "time spent drawing"
            },
        }
    }

    pub fn raster(setup: &Setup, list: &DisplayList) -> Self {
        let rate = hertz(setup.raster_hz) + if setup.scan.interlace { " interlaced" } else { "" };
        Self {
            title: "RASTER",
            details: scan_details(setup, list),
            statistics: vec![
                rate,
                counted(setup.raster.area() as u64, "pixel"),
                counted(setup.frame_buffer_bytes(), "byte"),
            ],
            bar_fraction: 1.0 - VideoTiming::new(setup).retrace_share(),
            legend: "time spent scanning, the rest is retrace",
        }
    }

    pub fn difference(setup: &Setup, list: &DisplayList, Difference { accuracy, .. }: &Difference) -> Self {
        let [mean, largest] = [accuracy.mean_error, accuracy.max_error].map(|error| fixed(error, 2));
        Self {
            title: "DIFFERENCE",
            details: scan_details(setup, list),
            statistics: vec![format!("mean error {mean} px"), format!("largest {largest} px")],
            bar_fraction: accuracy.max_error,
            legend: "the largest error, out of one pixel",
        }
    }

    /// Replaces the statistics for a race. The beam is `time` into a picture that really takes `total`, and that is
    /// shown over `duration`.
    pub fn in_race(self, time: Seconds, total: Seconds, duration: Seconds, legend: &'static str) -> Self {
        let factor = |factor: f64| if factor < 1000.0 { three_figures(factor) } else { grouped(factor.round() as u64) };
        if total == Seconds::ZERO {
            return Self { statistics: vec!["nothing to draw".to_owned()], bar_fraction: 0.0, legend, ..self };
        }
        let speed = if total <= duration {
            format!("slowed {} times", factor(duration / total))
        } else {
            format!("sped up {} times", factor(total / duration))
        };
        Self { statistics: vec![speed, format!("{time} of {total}")], bar_fraction: time / total, legend, ..self }
    }

    /// Leaves out the first detail, if that lets the others fit in `width`.
    pub fn abridged(&self, width: i32, metrics: Metrics) -> Self {
        let fits = |details: &[String]| {
            metrics.small_font.width_of(&details.join(SEPARATOR)) <= width - self.title_width(metrics)
        };
        let rest = self.details.get(1..).filter(|rest| !rest.is_empty() && !fits(&self.details) && fits(rest));
        Self { details: rest.unwrap_or(&self.details).to_vec(), ..self.clone() }
    }

    fn title_width(&self, metrics: Metrics) -> i32 {
        metrics.font.width_of(self.title) + 2 * metrics.small_font.advance()
    }

    /// Draws the title above `pane`, within its width. Long details are in the small font.
    pub fn draw_title(&self, canvas: &mut Canvas<'_>, pane: Area, metrics: Metrics) {
        let large = metrics.font;
        let y = metrics.title_top(pane);
        let x = pane.x + self.title_width(metrics);
        canvas.text(pane.x, y, &large.shortened(self.title, pane.width), large.bold(), colours::BRIGHT);
        let font =
            if x + large.width_of(&self.details.join(SEPARATOR)) <= pane.right() { large } else { metrics.small_font };
        let baseline_shift = (large.height() - font.height()) * 3 / 4;
        canvas.text(
            x,
            y + baseline_shift,
            &join_to_fit(&self.details, SEPARATOR, font, pane.right() - x),
            font,
            colours::MUTED,
        );
    }

    /// Draws the statistics and the bar below `pane`.
    pub fn draw_statistics(&self, canvas: &mut Canvas<'_>, pane: Area, Metrics { font, small_font, gap }: Metrics) {
        let y = pane.bottom() + gap * 5 / 8;
        canvas.text(pane.x, y, &join_to_fit(&self.statistics, "   ", font, pane.width), font, colours::TEXT);
        let bar = Area::new(pane.x, y + font.height() + gap / 2, pane.width, gap / 2);
        let filled = (f64::from(bar.width) * self.bar_fraction.min(1.0)).ceil() as i32;
        canvas.fill(bar, colours::BAR_TRACK);
        canvas.fill(
            Area { width: filled, ..bar },
            if self.bar_fraction > 1.0 { colours::WARNING } else { colours::GOOD },
        );
        let legend = small_font.shortened(self.legend, pane.width);
        canvas.text(pane.x, bar.bottom() + gap / 4, &legend, small_font, colours::FAINT);
    }
}

fn hertz(rate: f64) -> String {
    format!("{} Hz", fixed(rate, if rate < 1.0 { 2 } else { 1 }))
}

/// The size of the frame buffer, and the algorithms that the list uses.
fn scan_details(setup: &Setup, list: &DisplayList) -> Vec<String> {
    let used = || list.pens().iter().map(|pen| setup.algorithms(pen.algorithms));
    let first = used().next().unwrap_or(setup.algorithms(Algorithms::default()));
    let resolve = |algorithms: Algorithms| {
        (
            algorithms.line.unwrap_or_default(),
            algorithms.circle.unwrap_or_default(),
            algorithms.antialias.unwrap_or_default(),
        )
    };
    let (line, circle, antialias) = resolve(first);
    let mut algorithms = match antialias {
        _ if used().any(|other| resolve(other).2 != antialias) => vec!["several methods".to_owned()],
        Antialias::None => vec![
            if used().all(|other| resolve(other).0 == line) {
                display_name(line) + " line"
            } else {
                "several line methods".to_owned()
            },
            if used().all(|other| resolve(other).1 == circle) {
                circle_name(circle)
            } else {
                "several circle methods".to_owned()
            },
        ],
        _ => vec![format!("{} anti-aliasing", display_name(antialias))],
    };
    // A narrow caption loses its last detail, which must not be the only method in use.
    let mut shapes = list.items().iter().map(|item| &item.shape);
    let has_lines = shapes.clone().any(|shape| matches!(shape, Shape::Line(..) | Shape::Figure(_)));
    if !has_lines && shapes.any(|shape| matches!(shape, Shape::Curve(_))) {
        algorithms.reverse();
    }
    [vec![setup.raster.to_string()], algorithms].concat()
}

fn circle_name(algorithm: CircleAlgorithm) -> String {
    let name = display_name(algorithm) + " circle";
    if algorithm == CircleAlgorithm::Bresenham { name } else { name.to_lowercase() }
}

/// Joins as many of the first parts as fit in `width`.
pub fn join_to_fit(parts: &[String], separator: &str, font: Font, width: i32) -> String {
    let mut lines = (1..=parts.len()).rev().map(|count| parts[..count].join(separator));
    lines.find(|line| font.width_of(line) <= width).unwrap_or_else(|| font.shortened(&parts.join(separator), width))
}
