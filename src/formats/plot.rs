use glam::DMat4;

use crate::base::diagnostic::{Diagnostic, Result, Span};
use crate::base::geometry::{Mapping, Rect, Vector};
use crate::base::units::Seconds;
use crate::model::display_list::{DisplayList, DrawnFills, FilledArea, Pen};
use crate::model::setup::SetupOverrides;

/// The result of reading a plot file.
#[derive(Debug)]
pub struct Plot {
    /// The name of the format: `Tektronix`, `HP-GL` or `SVG`.
    pub format: &'static str,
    /// In screen units. Spans count bytes of the file.
    pub list: DisplayList,
    /// The screen, frame buffer, tube and machine that suit the file.
    pub overrides: SetupOverrides,
    /// The minimum time for each command, so that the user can watch a terminal draw.
    pub pace: Seconds,
    /// Maps screen units to the file's own units.
    pub to_own_units: Mapping,
    pub page: SourcePage,
    pub warnings: Vec<Diagnostic>,
}

impl Plot {
    /// The drawing in the file's own units, with y pointing up. If the file's y points down, the
    /// bottom of the page becomes y = 0.
    pub fn upright_in_own_units(&self) -> Result<DisplayList> {
        let mut list = self.list.mapped(self.to_own_units)?;
        let mut transform = DMat4::IDENTITY;
        if self.to_own_units.scale.y < 0.0 && !list.bounds().is_empty() {
            let bottom = self.page.bounds.unwrap_or(list.bounds()).max.y;
            list = list.mapped(Mapping { scale: Vector::new(1.0, -1.0), shift: Vector::new(0.0, bottom) })?;
            (transform.y_axis.y, transform.w_axis.y) = (-1.0, bottom);
        }
        if !self.page.fills.is_empty() {
            let areas = self.page.fills.as_slice().into();
            list.fills.drawn.push(DrawnFills {
                areas,
                has_dark_ink: self.page.has_dark_ink(&self.list),
                transform,
                pen: Pen::default(),
                position: 0,
                span: Span::default(),
            });
        }
        Ok(list)
    }
}

/// What a plot file says about its page, beyond the strokes on it. All coordinates are in the file's own units.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct SourcePage {
    /// Maps the file's own units to plotter units, if the file has a physical size.
    pub to_plotter: Option<Mapping>,
    /// The edges of the page, if the file states them.
    pub bounds: Option<Rect>,
    /// Whether those edges come from HP-GL/2's `PS` instruction.
    pub has_plot_size: bool,
    /// The solid fills, from the bottom up. The display list has only their outlines.
    pub fills: Vec<FilledArea>,
}

impl SourcePage {
    /// White is the colour of the paper, unless the whole drawing is white.
    pub(super) fn has_dark_ink(&self, list: &DisplayList) -> bool {
        !list.pens().iter().chain(self.fills.iter().map(|fill| &fill.pen)).all(Pen::has_white_ink)
    }
}
