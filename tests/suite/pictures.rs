//! PNG files as another program would write them.

use png::{ColorType, Compression, Encoder};
use randscan::Image;

/// The same pixels in other bytes: with alpha, and not compressed.
pub fn recompressed(image: &Image) -> Vec<u8> {
    with_pixel(image, 0, 0, |pixel| pixel)
}

/// The image with one pixel changed.
pub fn with_pixel(image: &Image, x: u32, y: u32, change: impl Fn([u8; 3]) -> [u8; 3]) -> Vec<u8> {
    let mut pixels = image.to_rgb().as_chunks::<3>().0.to_vec();
    let index = (y * image.width() + x) as usize;
    pixels[index] = change(pixels[index]);
    let samples: Vec<u8> = pixels.into_iter().flat_map(|[red, green, blue]| [red, green, blue, 255]).collect();
    let mut bytes = Vec::new();
    let mut encoder = Encoder::new(&mut bytes, image.width(), image.height());
    encoder.set_color(ColorType::Rgba);
    encoder.set_compression(Compression::NoCompression);
    encoder.write_header().unwrap().write_image_data(&samples).unwrap();
    bytes
}
