//! The instructions and PCL commands that start, end and rotate a page.

use super::{INVALID, Plotter};
use crate::base::diagnostic::{Result, Span};
use crate::base::geometry::{Point, Rect};
use crate::formats::hpgl::coordinates::{Coordinates, PlotArea};
use crate::formats::hpgl::pcl::Command;

impl Plotter {
    /// `IN`: resets everything except the page and the dialect.
    pub(super) fn initialise(&mut self) -> Result<()> {
        self.pen_up()?;
        let coordinates = Coordinates::new(self.coordinates.area, self.coordinates.is_hpgl2);
        *self = Self { coordinates, printer: self.printer, ..Self::new(std::mem::take(&mut self.pages)) };
        Ok(())
    }

    /// `BP`: starts a new plot. A PCL printer ignores it, because PCL controls the pages.
    pub(super) fn begin_plot(&mut self) -> Result<()> {
        if !self.printer.is_active {
            self.end_page()?;
            self.coordinates.area = PlotArea::DEFAULT;
            self.initialise()?;
        }
        Ok(())
    }

    /// PCL's `ESC E`.
    pub(super) fn reset(&mut self) -> Result<()> {
        self.end_page()?;
        *self = Self::new(std::mem::take(&mut self.pages));
        Ok(())
    }

    pub(super) fn end_page(&mut self) -> Result<()> {
        self.pen_up()?;
        self.pages.new_page();
        Ok(())
    }

    pub(super) fn execute_pcl(&mut self, command: Command) -> Result<()> {
        let before = self.printer.picture_frame();
        if self.printer.execute(command) {
            self.end_page()?;
        }
        self.coordinates.is_hpgl2 |= &command.name == b"% B";
        if let Some(frame) = self.printer.picture_frame().filter(|frame| Some(*frame) != before) {
            self.coordinates.set_area(PlotArea::PictureFrame(frame));
        }
        Ok(())
    }

    /// `RO`: the pen stays where it is on the paper, unless it is still at the origin.
    pub(super) fn rotate(&mut self, values: &[f64], span: Span) {
        let before = self.coordinates.clone();
        if !self.coordinates.set(b"RO", values) {
            self.pages.skipped.add(INVALID, span);
        }
        let dot = self.pending_dot.as_mut().map(|(at, _)| at);
        for point in
            [&mut self.position, &mut self.line_start].into_iter().chain(dot).filter(|point| **point != Point::ZERO)
        {
            *point = self.coordinates.to_rotated(before.to_paper(*point));
        }
    }

    /// The page takes its size from the time at which it is drawn on.
    pub(super) fn record_page_layout(&mut self) {
        let page = &mut self.pages.current;
        let area = self.coordinates.area;
        page.source.bounds = (!matches!(area, PlotArea::Assumed(_))).then(|| Rect::spanning(Point::ZERO, area.size()));
        page.source.has_plot_size = matches!(area, PlotArea::PlotSize(_));
        page.rotated_origin = page.rotated_origin.or(self.coordinates.rotated_origin());
    }
}
