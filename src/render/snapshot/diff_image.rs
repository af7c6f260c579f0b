//! The diff image of a failed test: expected, difference and actual, side by side.

use super::Mismatch;
use crate::base::units::Size;
use crate::model::image::{Area, Image, ImageDiff, Rgb, channels, rgb};
use crate::render::panel::{Metrics, colours};

/// A small picture is magnified until its longer side is near this.
const TARGET_SIDE: u32 = 512;
/// A larger picture is scaled down, so that image viewers can still open the result.
const MAX_SIDE: u32 = 2400;
/// A narrower column would cut its caption short.
const MIN_COLUMN_WIDTH: i32 = 400;
/// The space between the changes and the frame around them. The frame makes a single pixel easy to find.
const FRAME_MARGIN: i32 = 10;
const BRIGHTER_COLOUR: Rgb = 0x40e0ff;
const DIMMER_COLOUR: Rgb = 0xff4070;

fn diff_image(mismatch: &Mismatch<'_>) -> Image {
    let Mismatch { expected, actual, .. } = *mismatch;
    let difference = mismatch.difference();
    let scale = Scale::for_size(difference.size());
    let mut difference = scale.apply(&difference);
    if let ImageDiff::Pixels { within, .. } = mismatch.changes {
        difference.canvas().outline(scale.area(within).inset(-FRAME_MARGIN), 1, colours::WARNING);
    }
    let (old_size, new_size) = (expected.size().to_string(), actual.size().to_string());
    let summary = mismatch.changes.to_string();
    side_by_side([
        Column { title: "EXPECTED", legend: &[], image: scale.apply(expected), note: &old_size },
        Column {
            title: "DIFFERENCE",
            legend: &[("dimmer", DIMMER_COLOUR), ("brighter", BRIGHTER_COLOUR)],
            image: difference,
            note: &summary,
        },
        Column { title: "ACTUAL", legend: &[], image: scale.apply(actual), note: &new_size },
    ])
}

fn brightness(colour: [u8; 3]) -> u32 {
    colour.into_iter().map(u32::from).sum()
}

impl Mismatch<'_> {
    /// A PNG file with the expected picture, the difference and the actual picture.
    pub fn to_png(&self) -> Vec<u8> {
        diff_image(self).to_png()
    }

    /// Draws the changes over a dim grey copy. The largest change has full brightness, and the smallest has a third.
    pub fn difference(&self) -> Image {
        let Self { expected, actual, .. } = *self;
        let size = Size::new(expected.width().max(actual.width()), expected.height().max(actual.height()));
        let largest = if let ImageDiff::Pixels { largest, .. } = self.changes { u32::from(largest) } else { 255 };
        Image::from_fn(size, |x, y| {
            let [old, new] = [expected, actual].map(|image| image.pixel(x, y).unwrap_or_default());
            let change = ImageDiff::distance(rgb(old), rgb(new));
            let strength = |channel: u8| (u32::from(channel) * (largest + 2 * u32::from(change)) / (3 * largest)) as u8;
            if change > self.tolerance.level {
                rgb(channels(if brightness(new) < brightness(old) { DIMMER_COLOUR } else { BRIGHTER_COLOUR })
                    .map(strength))
            } else {
                rgb([new.into_iter().fold(0, u8::max) / 3; 3])
            }
        })
    }
}

/// A ratio of whole numbers, one of which is 1.
#[derive(Clone, Copy)]
struct Scale {
    up: u32,
    down: u32,
}

impl Scale {
    fn for_size(size: Size) -> Self {
        let side = size.width.max(size.height);
        Self { up: (TARGET_SIDE / side).max(1), down: side.div_ceil(MAX_SIDE) }
    }

    fn length(self, pixels: u32) -> u32 {
        (pixels * self.up).div_ceil(self.down)
    }

    fn area(self, area: Area) -> Area {
        let [x, y, width, height] = [area.x, area.y, area.width, area.height].map(|n| self.length(n as u32) as i32);
        Area::new(x, y, width, height)
    }

    /// Scaling down keeps the brightest pixel of each block, so that thin lines stay visible.
    fn apply(self, image: &Image) -> Image {
        let block = |at: u32| (at * self.down / self.up..).take(self.down as usize);
        Image::from_fn(Size::new(self.length(image.width()), self.length(image.height())), |x, y| {
            let pixels = block(y).flat_map(|y| block(x).filter_map(move |x| image.pixel(x, y)));
            rgb(pixels.max_by_key(|pixel| brightness(*pixel)).unwrap_or_default())
        })
    }
}

struct Column<'a> {
    title: &'a str,
    legend: &'a [(&'a str, Rgb)],
    image: Image,
    note: &'a str,
}

fn side_by_side(columns: [Column<'_>; 3]) -> Image {
    let largest = Area::at(0, 0, columns[1].image.size());
    let width = largest.width.max(MIN_COLUMN_WIDTH);
    let metrics = Metrics::at_scale((f64::from(width) / 640.0).max(0.8));
    let Metrics { font, gap, .. } = metrics;
    let size = Size::new((3 * width + 4 * gap) as u32, (largest.height + 2 * metrics.header()) as u32);
    let mut diff_image = Image::filled(size, colours::BACKGROUND);
    let mut canvas = diff_image.canvas();
    for (column, left) in columns.iter().zip((gap..).step_by((width + gap) as usize)) {
        let (top, bottom) = (metrics.header(), metrics.header() + largest.height);
        let y = top - font.height() - gap * 5 / 8;
        let mut x = canvas.text(left, y, column.title, font.bold(), colours::BRIGHT);
        for (meaning, colour) in column.legend {
            x = canvas.text(x + 2 * font.advance(), y, meaning, font, *colour);
        }
        canvas.paste(left, top, &column.image);
        canvas.text(left, bottom + gap * 5 / 8, &font.shortened(column.note, width), font, colours::TEXT);
    }
    diff_image
}
