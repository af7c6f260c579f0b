//! The options that only a window on a desktop has.

use std::ops::RangeInclusive;

use crate::base::options::{Declaration, HasOptions};
use crate::base::units::{Size, WindowSize};

const SIDES: RangeInclusive<u32> = 100..=8192;

#[derive(Clone, Copy, Debug, Default)]
pub struct DesktopOptions {
    pub size: Option<WindowSize>,
    pub is_fresh: bool,
}

impl HasOptions for DesktopOptions {
    fn options(&mut self) -> Vec<Declaration<'_>> {
        vec![
            Declaration::single("size", "N", &mut self.size, size)
                .help("The longer side of each display, in pixels; or the size of the whole window, such as 1200x900"),
            Declaration::switch("fresh", &mut self.is_fresh)
                .help("Start each KEEP from its first value, and replace the values that are stored"),
        ]
    }
}

fn size(text: &str) -> Result<WindowSize, String> {
    let side = |side: &str| side.trim().parse().ok().filter(|side| SIDES.contains(side));
    let size = match text.split_once(['x', 'X', '×']) {
        Some((width, height)) => {
            side(width).zip(side(height)).map(|(width, height)| WindowSize::Whole(Size::new(width, height)))
        }
        None => side(text).map(WindowSize::PaneSide),
    };
    size.ok_or_else(|| format!("write it like 900 or 1200x900, with sides from {} to {}", SIDES.start(), SIDES.end()))
}
