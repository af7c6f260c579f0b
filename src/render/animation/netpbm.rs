//! PPM and PFM: a header in text, then the samples.

use std::io::{self, Write};

use crate::base::units::Size;
use crate::model::image::{Image, write_rgb_bytes};
use crate::tube::Light;

/// Few enough for their bytes to stay in the cache.
const PIXELS_PER_WRITE: usize = 1 << 15;

pub fn write_ppm(image: &Image, out: &mut dyn Write) -> io::Result<()> {
    write!(out, "P6\n{} {}\n255\n", image.width(), image.height())?;
    let mut bytes = vec![0; 3 * PIXELS_PER_WRITE];
    image.pixels().chunks(PIXELS_PER_WRITE).try_for_each(|pixels| {
        let bytes = &mut bytes[..3 * pixels.len()];
        write_rgb_bytes(pixels, bytes);
        out.write_all(bytes)
    })
}

/// `light` has its top row first, and the format its bottom row. The −1 means little-endian.
pub fn write_pfm(size: Size, light: &[Light], out: &mut dyn Write) -> io::Result<()> {
    write!(out, "PF\n{} {}\n-1.0\n", size.width, size.height)?;
    light.chunks(size.width as usize).rev().try_for_each(|row| {
        let bytes: Vec<u8> = row.as_flattened().iter().flat_map(|channel| channel.to_le_bytes()).collect();
        out.write_all(&bytes)
    })
}
