//! A small copy of a picture, as SVG shapes inside the page.
//!
//! Jenkins forbids a report's scripts, its styles and the PNG files that it holds. Plain shapes still show there.

use std::collections::BTreeMap;
use std::fmt::Write;

use crate::model::image::{Image, channels};

const MAX_SIDE: u32 = 256;
const SHOWN_SIDE: u32 = 512;

pub fn sketch(image: &Image) -> String {
    let step = image.size().longer_side().div_ceil(MAX_SIDE).max(1);
    let [width, height] = [image.width(), image.height()].map(|side| side.div_ceil(step));
    let mut paths: BTreeMap<[u8; 3], String> = BTreeMap::new();
    for y in 0..height {
        let row: Vec<_> = (0..width).map(|x| brightest(image, x * step, y * step, step)).collect();
        let mut x = 0;
        for run in row.chunk_by(|one, next| one == next) {
            if run[0] != [0; 3] {
                let _ = write!(paths.entry(run[0]).or_default(), "M{x} {y}h{}", run.len());
            }
            x += run.len();
        }
    }
    let paths = paths.iter().map(|([r, g, b], path)| format!(r##"<path stroke="#{r:x}{g:x}{b:x}" d="{path}"/>"##));
    let scale = SHOWN_SIDE / width.max(height).max(1);
    format!(
        r#"<svg class="sketch" width="{}" height="{}" viewBox="0 -0.5 {width} {height}" shape-rendering="crispEdges"><rect y="-0.5" width="{width}" height="{height}"/>{}</svg>"#,
        width * scale,
        height * scale,
        paths.collect::<String>()
    )
}

/// In 16 levels. An average would lose thin lines.
fn brightest(image: &Image, left: u32, top: u32, side: u32) -> [u8; 3] {
    let rows = image.pixels().chunks(image.width() as usize).skip(top as usize).take(side as usize);
    let pixels = rows.flat_map(|row| row.iter().skip(left as usize).take(side as usize));
    pixels.fold([0; 3], |most, pixel| std::array::from_fn(|channel| most[channel].max(channels(*pixel)[channel] >> 4)))
}
