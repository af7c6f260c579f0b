//! Draws the polygon buffer: its edges, or its fill.

use super::Plotter;
use crate::base::diagnostic::{Result, Span};
use crate::base::geometry::Rect;
use crate::base::limits::{self, Budget};
use crate::formats::hatching::MAX_WORK;
use crate::formats::hpgl::polygon::Polygon;
use crate::model::display_list::Style;
use crate::model::display_list::{Area, FilledArea};

/// How closely hatching follows a curved edge, in plotter units.
const TOLERANCE: f64 = 0.1;

impl Plotter {
    /// `EP`.
    pub(super) fn edge_polygon(&mut self) -> Result<()> {
        self.draw_outline(self.line_type.style(), false)
    }

    /// `FP`: a hatched fill is drawn as its lines. A beam cannot draw a solid fill, so that becomes an outline.
    pub(super) fn fill_polygon(&mut self, is_even_odd: bool, span: Span) -> Result<()> {
        self.pending_dot = None;
        let Some(pen) = self.pen(Style::Solid) else { return Ok(()) };
        let shapes = self.polygon.edges.iter().map(|edge| edge.shape.clone());
        let hatchings = self.fill_type.hatchings(&self.coordinates);
        if hatchings.is_empty() {
            let area = Area { outline: shapes.map(|shape| self.coordinates.on_paper(shape)).collect(), is_even_odd };
            self.pages.fill(FilledArea { area, pen, span, is_opaque: true })?;
            return self.draw_outline(Style::Solid, true);
        }
        let area =
            Area { outline: shapes.filter(|shape| shape.is_within(limits::MAX_COORDINATE)).collect(), is_even_odd };
        for mut hatching in hatchings {
            let mut budget = Budget::new(MAX_WORK);
            let lines = hatching.lines(&area, Rect::EVERYWHERE, TOLERANCE, false, &mut budget);
            self.pages
                .count(self.polygon.edges.len() + (MAX_WORK - budget.left()) as usize)
                .map_err(|error| error.at(span))?;
            let Some(lines) = lines else {
                self.pages.skipped.add_replaced("very fine hatch pattern", "its outline", b"", span);
                return self.draw_outline(Style::Solid, true);
            };
            lines.into_iter().try_for_each(|line| self.draw(line, self.line_type.style(), span))?;
        }
        Ok(())
    }

    fn draw_outline(&mut self, style: Style, includes_pen_up_edges: bool) -> Result<()> {
        let pen = self.pen(style);
        self.pending_dot = None;
        if pen.is_none() || pen == self.polygon.drawn_with {
            return Ok(());
        }
        let polygon = std::mem::take(&mut self.polygon);
        for edge in polygon.edges.iter().filter(|edge| edge.is_drawn || includes_pen_up_edges) {
            self.draw(edge.shape.clone(), style, edge.span)?;
        }
        self.polygon = Polygon { drawn_with: pen, ..polygon };
        Ok(())
    }
}
