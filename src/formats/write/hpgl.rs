//! Writes HP-GL that even the oldest plotters accept: pens, line types, and absolute moves in integer units.
//!
//! HP-GL/2's `PS`, `NP` and `PC` are written only if the source used them.

use std::io::{self, Write};

use super::pen_table::PlotterPen;
use super::{Export, OutputFormat, PenTable};
use crate::base::geometry::{Point, Vector};
use crate::base::wording::decimal;
use crate::formats::hpgl::{DEFAULT_PLOT_AREA, UNITS_PER_MILLIMETRE};
use crate::model::display_list::{Pen, Style};

/// Keeps an instruction within a small plotter's buffer.
const POINTS_PER_LINE: usize = 8;

/// One step of the plotter.
enum Action {
    MoveTo(Point),
    SelectPen(PlotterPen),
    /// The parameters of `LT`.
    LineType(String),
    DrawTo(Point),
}

/// The time that a plotter spends without drawing depends on these.
#[derive(Clone, Copy, Debug, Default)]
pub struct PlotterMoves {
    /// Between strokes, in millimetres.
    pub pen_up_travel: f64,
    pub strokes: u64,
    pub pen_selections: u64,
}

impl PlotterMoves {
    pub fn of(export: &Export<'_>, format: OutputFormat) -> Self {
        let mut moves = Self::default();
        let mut position = None::<Point>;
        // Only the callback can fail.
        let _ = actions(export, &PenTable::new(export, format), |action| {
            match action {
                Action::MoveTo(to) => {
                    moves.pen_up_travel += position.map_or(0.0, |from| from.distance(to)) / UNITS_PER_MILLIMETRE;
                    moves.strokes += 1;
                }
                Action::SelectPen(_) => moves.pen_selections += 1,
                Action::LineType(_) => {}
                Action::DrawTo(to) => position = Some(to),
            }
            Ok(())
        });
        moves
    }
}

pub fn write(export: &Export<'_>, out: &mut impl Write) -> io::Result<()> {
    let table = PenTable::new(export, OutputFormat::Hpgl);
    write!(out, "IN")?;
    if let Some(size) = plot_size(export) {
        write!(out, ";PS{},{}", size.x.round(), size.y.round())?;
    }
    let has_custom_colours = table.pens().any(|pen| pen.is_custom_colour);
    if has_custom_colours && let Some(highest) = table.pens().map(|pen| pen.number).max() {
        write!(out, ";NP{}", (highest + 1).next_power_of_two().max(8))?;
    }
    // The number of points in the unfinished `PD` instruction, and whether a stroke has been drawn.
    let mut points = 0;
    let mut has_drawn = false;
    actions(export, &table, |action| match action {
        Action::SelectPen(pen) => {
            write!(out, "{};SP{}", if has_drawn { ";\nPU" } else { "" }, pen.number)?;
            let [red, green, blue] = pen.bytes();
            if has_custom_colours { write!(out, ";PC{},{red},{green},{blue}", pen.number) } else { Ok(()) }
        }
        Action::MoveTo(to) => {
            points = 0;
            write!(out, ";\nPU{},{}", to.x, to.y)
        }
        Action::LineType(parameters) => write!(out, ";LT{parameters}"),
        Action::DrawTo(to) => {
            let separator = match points {
                0 => ";PD",
                POINTS_PER_LINE => ";\nPD",
                _ => ",",
            };
            points = points % POINTS_PER_LINE + 1;
            has_drawn = true;
            write!(out, "{separator}{},{}", to.x, to.y)
        }
    })?;
    writeln!(out, ";\nPU;SP0;")
}

/// The size for `PS`. It also moves P2, which the length of a dash depends on.
fn plot_size(export: &Export<'_>) -> Option<Vector> {
    if export.page.has_plot_size && export.placement.is_none() {
        export.page.bounds.map(|page| page.size())
    } else {
        None
    }
}

fn actions(export: &Export<'_>, table: &PenTable, mut emit: impl FnMut(Action) -> io::Result<()>) -> io::Result<()> {
    let to_plotter = export.screen_to_plotter();
    let diagonal = plot_size(export).unwrap_or(DEFAULT_PLOT_AREA).length();
    let percent_per_own_unit = 100.0 * (to_plotter.scale.x / export.to_own_units.scale.x).abs() / diagonal;
    let mut selected = None;
    let mut line_type = String::new();
    let mut position = None;
    export.strokes(to_plotter, |pen, start, end| {
        if let Some(start) = start {
            let wanted = table.get(pen);
            let wanted_type = line_type_of(pen, percent_per_own_unit);
            if selected.replace(wanted.identity()) != Some(wanted.identity()) {
                position = None;
                emit(Action::SelectPen(wanted))?;
            }
            // The pen stays down if this stroke continues the last one.
            if position != Some(start) || line_type != wanted_type {
                emit(Action::MoveTo(start))?;
            }
            if line_type != wanted_type {
                line_type.clone_from(&wanted_type);
                emit(Action::LineType(wanted_type))?;
            }
        }
        position = Some(end);
        emit(Action::DrawTo(end))
    })
}

/// The type, and its period as a percentage of the distance from P1 to P2.
fn line_type_of(pen: &Pen, percent_per_own_unit: f64) -> String {
    let (number, period) = match pen.style {
        Style::Solid => return String::new(),
        Style::Dotted => (1, 0.7),
        Style::Dashed => (2, 1.8),
        Style::DashDot => (4, 2.0),
        Style::LongDash => (3, 2.7),
    };
    let Some(dashes) = pen.ink.as_ref().and_then(|ink| ink.dashes.as_ref()) else {
        return format!("{number},{period}");
    };
    let period = dashes.lengths.iter().sum::<f64>();
    // Type 3 is 70 % dash, and type 2 is 50 %.
    let number = if number == 2 && dashes.lengths[0] > 0.6 * period { 3 } else { number };
    format!(
        "{},{}",
        dashes.line_type.unwrap_or(number),
        decimal((period * percent_per_own_unit).clamp(0.001, 127.0), 4)
    )
}
