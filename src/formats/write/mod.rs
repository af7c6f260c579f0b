//! Writers for other formats. Each writes the visible part of one refresh.

mod df;
mod hpgl;
mod ilda;
mod paper;
mod pen_table;
mod svg;
mod tek;
#[cfg(test)]
mod tests;
mod wav;

use std::io::{self, Write};

pub use self::hpgl::PlotterMoves;
pub use self::ilda::{IldaFormat, IldaOptions, IldaWriter};
pub use self::paper::{Paper, Placement};
pub use self::pen_table::PenTable;
pub use self::wav::{WavOptions, WavWriter};
use super::SourcePage;
use super::hpgl::{DEFAULT_PLOT_AREA, UNITS_PER_MILLIMETRE};
use super::pages::line_or_dot;
use super::polygon::Polygon;
use super::signal::{Route, SignalWriter};
use crate::base::diagnostic::{Diagnostic, Span};
use crate::base::limits::Budget;
use strum::{Display, IntoStaticStr, VariantArray};

use crate::base::geometry::clipping::{EDGE_TOLERANCE, clip_chord};
use crate::base::geometry::{Chord, Conic, Mapping, Point, Rect, Vector, angle_of};
use crate::base::named::Named;
use crate::base::wording::decimal;
use crate::machines::{self, Words};
use crate::model::display_list::{DisplayList, Item, Pen, Shape};
use crate::model::setup::{Setup, Tube};
use crate::vector::Refresh;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Display, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum OutputFormat {
    Df,
    Svg,
    Hpgl,
    Tek,
    Wav,
    Ild,
    Words,
    Bin,
    Asm,
}

impl OutputFormat {
    /// Whether the format is the memory of a machine.
    pub fn holds_words(self) -> bool {
        matches!(self, Self::Words | Self::Bin | Self::Asm)
    }

    /// Whether the format holds the samples of a moving beam.
    pub fn is_signal(self) -> bool {
        matches!(self, Self::Wav | Self::Ild)
    }

    /// Whether the format is for pens on paper.
    pub fn is_for_paper(self) -> bool {
        matches!(self, Self::Svg | Self::Hpgl)
    }
}

impl Named for OutputFormat {
    const KIND: &'static str = "format";
}

#[derive(Clone, Copy)]
pub struct Export<'a> {
    pub list: &'a DisplayList,
    /// The DPU's output for `list`. Its existence also proves that the list is within the limits.
    pub refresh: &'a Refresh,
    /// On a word machine, the memory that was run.
    pub words: Option<&'a Words>,
    pub setup: &'a Setup,
    /// Maps screen units to the units of the source file.
    pub to_own_units: Mapping,
    pub page: &'a SourcePage,
    /// The paper that the user chose, and the drawing's place on it.
    pub placement: Option<Placement>,
}

impl<'a> Export<'a> {
    /// A signal gets the default options. For others, use a [`WavWriter`] or an [`IldaWriter`].
    pub fn write(&self, target: OutputFormat, out: &mut impl Write) -> io::Result<()> {
        match target {
            OutputFormat::Df => df::write(self, out),
            OutputFormat::Svg => svg::write(self, out),
            OutputFormat::Hpgl => hpgl::write(self, out),
            OutputFormat::Tek => tek::write(self, out),
            OutputFormat::Wav => WavWriter::start(WavOptions::DEFAULT, out)?.repeat(&self.route()),
            OutputFormat::Ild => IldaWriter::new(IldaOptions::DEFAULT, out).repeat(&self.route()),
            OutputFormat::Words => machines::write::text(&self.memory()?, self.setup, out),
            OutputFormat::Bin => machines::write::bytes(&self.memory()?, out),
            OutputFormat::Asm => machines::write::assembler_source(&self.memory()?, self.setup, out),
        }
    }

    /// A sound sets its own times, so it is assembled only here.
    fn memory(&self) -> io::Result<Words> {
        let words = self.words.cloned().map_or_else(|| Words::assemble(self.list, self.setup), Ok);
        words.map_err(|error| io::Error::other(error.into_details().message))
    }

    pub fn route(&self) -> Route {
        Route::new(self.list, self.refresh, self.setup)
    }

    /// Warnings about what the format cannot keep.
    pub fn warnings(&self, format: OutputFormat) -> Vec<Diagnostic> {
        match format {
            OutputFormat::Hpgl | OutputFormat::Tek => PenTable::new(self, format).warning(format).into_iter().collect(),
            OutputFormat::Bin => self.words.and_then(machines::write::lost_start).into_iter().collect(),
            _ => Vec::new(),
        }
    }

    /// Maps screen units to plotter units. A drawing with no physical size is fitted to a desktop plotter.
    pub fn screen_to_plotter(&self) -> Mapping {
        let own_size = self.page.to_plotter.map(|to_plotter| self.to_own_units.then(to_plotter));
        self.placement
            .map(|placement| placement.to_paper)
            .or(own_size)
            .unwrap_or_else(|| self.fitted_to(DEFAULT_PLOT_AREA))
    }

    /// How many of the source's units are one millimetre on the plotter.
    pub fn own_units_per_millimetre(&self) -> f64 {
        UNITS_PER_MILLIMETRE * (self.to_own_units.scale.x / self.screen_to_plotter().scale.x).abs()
    }

    /// The visible shapes, cut to their clip windows, because plotters and cutters ignore SVG's clip paths.
    pub fn visible_shapes(&self) -> Vec<(Shape, &'a Pen, Span)> {
        let mut shapes = Vec::new();
        let mut parts = Vec::new();
        for (Item { shape, span, .. }, pen, window) in self.visible_items() {
            let shape = shape.beam_path();
            let bounds = shape.bounds();
            // A curve's bounds come from samples, so it can reach a little further.
            let hull = bounds.grown(bounds.size().max_element() / 64.0);
            match shape {
                Shape::Curve(_) if window.intersection(hull) != hull => {
                    let polygon = Polygon::new(vec![window.corners().to_vec()], self.finest_tolerance() / 16.0);
                    polygon.clip(shape, &mut Budget::new(u64::MAX), &mut parts);
                }
                _ if window.grown(EDGE_TOLERANCE).intersection(bounds) == bounds => parts.push(shape.clone()),
                _ => shape.outline(window, self.finest_tolerance(), &mut |whole, starts_contour| {
                    parts.extend(
                        visible_part(whole, starts_contour, window).map(|part| line_or_dot(part.from, part.to)),
                    );
                }),
            }
            shapes.extend(parts.drain(..).map(|part| (part, pen, *span)));
        }
        shapes
    }

    /// The visible items, each with its pen and its clip window on the screen.
    fn visible_items(&self) -> impl Iterator<Item = (&'a Item, &'a Pen, Rect)> {
        let items = self.list.items();
        let erased = items.iter().rposition(|item| item.shape == Shape::Erase && self.setup.tube == Tube::Storage);
        items[erased.unwrap_or(0)..].iter().filter_map(|item| {
            let pen = self.list.pen_of(item);
            let window = Rect::of_grid(self.setup.screen).intersection(pen.clip.unwrap_or(Rect::EVERYWHERE));
            let is_lit = pen.intensity > 0.0 && pen.colour.is_none_or(|colour| colour.strongest() > 0.0);
            (is_lit && pen.is_on_paper() && !window.is_empty() && self.may_reach(&item.shape, window))
                .then_some((item, pen, window))
        })
    }

    fn may_reach(&self, shape: &Shape, window: Rect) -> bool {
        let mut reaches = shape.bounds().grown(EDGE_TOLERANCE).intersects(window);
        // A curve's bounds come from samples, and it can bulge into the window between two of them.
        if !reaches && matches!(shape, Shape::Curve(_)) {
            shape.outline(window, self.finest_tolerance(), &mut |chord, _| {
                reaches |= clip_chord(chord, window).is_some();
            });
        }
        reaches
    }

    /// The DPU's tolerance for curves. No writer uses a smaller one, so the DPU's limit on strokes applies here too.
    fn finest_tolerance(&self) -> f64 {
        self.hairline() / 25.0
    }

    /// Converts the picture to straight strokes between the integer coordinates of a device.
    ///
    /// `emit` gets each stroke's pen, start and end. The start is `None` if the stroke continues the previous one.
    fn strokes(
        &self,
        to_device: Mapping,
        mut emit: impl FnMut(&'a Pen, Option<Point>, Point) -> io::Result<()>,
    ) -> io::Result<()> {
        // A quarter of a device unit.
        let tolerance = (0.25 / to_device.scale.abs().max_element()).max(self.finest_tolerance());
        let mut last = None;
        let mut result = Ok(());
        for (item, pen, window) in self.visible_items() {
            item.shape.beam_path().outline(window, tolerance, &mut |whole, starts_contour| {
                let (Ok(()), Some(chord)) = (&result, visible_part(whole, starts_contour, window)) else {
                    return;
                };
                let [from, to] = [chord.from, chord.to].map(|end| (to_device.apply(end) + 0.5).floor() + 0.0);
                let continues = last.replace((item.pen, to)) == Some((item.pen, from));
                if !continues || from != to {
                    result = emit(pen, (!continues).then_some(from), to);
                }
            });
        }
        result
    }

    /// Fits the screen to a device whose coordinates go from zero to `last`. The scale is an integer
    /// if possible, so that integer coordinates stay exact.
    fn fitted_to(&self, last: Vector) -> Mapping {
        let reach = (self.setup.screen.to_vector() - 1.0).max(Vector::ONE);
        let scale = (last / reach).min_element();
        let scale = if scale >= 1.0 { scale.floor() } else { scale };
        Mapping { scale: Vector::splat(scale), shift: ((last - reach * scale) / 2.0).floor() }
    }

    /// The width of the thinnest line, in screen units.
    fn hairline(&self) -> f64 {
        f64::from(self.setup.screen.longer_side()) / 1024.0
    }
}

/// A line that only touches the window lights nothing, and a pen would leave a dot there.
fn visible_part(whole: Chord, starts_contour: bool, window: Rect) -> Option<Chord> {
    let is_dot = starts_contour && whole.length() <= EDGE_TOLERANCE;
    clip_chord(whole, window).map(|(part, _)| part).filter(|part| is_dot || part.length() > EDGE_TOLERANCE)
}

/// The number of decimal places that are needed to show a difference of `step`.
fn decimal_places(step: f64) -> usize {
    (-libm::log10(step)).ceil().clamp(0.0, 30.0) as usize
}

fn join_numbers(numbers: impl IntoIterator<Item = f64>, places: usize) -> String {
    numbers.into_iter().map(|number| decimal(number, places)).collect::<Vec<_>>().join(" ")
}

/// A conic, described as an axis-aligned ellipse that is rotated about its centre.
struct RotatedEllipse {
    degrees: f64,
    /// The second is negative if the conic runs clockwise.
    radii: Vector,
    /// The start angle on the axis-aligned ellipse.
    start: f64,
}

impl RotatedEllipse {
    /// Uses the singular value decomposition of `[u v]`, which has a closed form in two dimensions.
    fn of(&Conic { u, v, start, .. }: &Conic) -> Self {
        let turning = Vector::new(u.x + v.y, u.y - v.x) / 2.0;
        let mirroring = Vector::new(u.x - v.y, u.y + v.x) / 2.0;
        let radii = Vector::new(turning.length() + mirroring.length(), turning.length() - mirroring.length());
        let turn = angle_of(turning);
        let mirror = angle_of(mirroring);
        Self { degrees: (turn + mirror) / 2.0, radii, start: start + (turn - mirror) / 2.0 }
    }
}
