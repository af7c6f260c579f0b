//! The settings that say how to render a scene: size, shutter and look.

use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::limits;
use crate::base::options::values::{glow_time, number};
use crate::base::options::{Declaration, HasOptions};
use crate::base::units::{Seconds, Size};
use crate::base::wording::from_to;
use crate::model::setup::Setup;
use crate::tube::Look;

/// By default, a pane's longer side is the whole multiple of the frame buffer's side that is nearest to this.
const DEFAULT_SIDE: f64 = 1000.0;
/// A larger frame buffer is scaled down to half this size.
const MAX_UNSCALED_SIDE: u32 = 2048;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct RenderSettings {
    /// A pane's longer side, in pixels.
    pub side: Option<u32>,
    pub shutter: Option<Seconds>,
    pub look: Look,
}

impl RenderSettings {
    /// A pane has the aspect ratio of the screen, not that of the frame buffer.
    pub fn pane(&self, setup: &Setup) -> Result<Size> {
        let Setup { screen, raster, .. } = *setup;
        let default = match if screen.width >= screen.height { raster.width } else { raster.height } {
            pixels if pixels > MAX_UNSCALED_SIDE => MAX_UNSCALED_SIDE / 2,
            pixels => pixels * ((DEFAULT_SIDE / f64::from(pixels)).round() as u32).max(1),
        };
        let side = self.side.unwrap_or(default);
        let pane = screen.fitted_in(Size::new(side, side));
        Size::checked(pane.width.into(), pane.height.into()).map_err(|rule| {
            Diagnostic::error(format!("a pane of {pane} is too large: {rule}")).hint("use a smaller --size")
        })
    }
}

impl HasOptions for RenderSettings {
    fn options(&mut self) -> Vec<Declaration<'_>> {
        let own = [
            Declaration::single("size", "N", &mut self.side, number(checked_side))
                .help("The longer side of each display, in pixels [default: about 1000]"),
            Declaration::single("shutter", "T", &mut self.shutter, glow_time("a shutter"))
                .help("The exposure time [default: one refresh period]"),
        ];
        own.into_iter().chain(self.look.options()).collect()
    }
}

fn checked_side(pixels: f64) -> Result<u32, String> {
    let sides = 1.0..=f64::from(limits::MAX_SIDE);
    if pixels.fract() == 0.0 && sides.contains(&pixels) {
        return Ok(pixels as u32);
    }
    Err(format!("the size must be a whole number {}", from_to(&sides)))
}
