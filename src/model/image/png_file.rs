//! Images to and from PNG.

use std::io::{Cursor, Write};

use png::{BitDepth, ColorType, Compression, Decoder, Encoder, Filter, Limits, Transformations};

use super::{Image, channels, rgb};
use crate::base::diagnostic::{Diagnostic, Error};
use crate::base::units::Size;

/// Above this many pixels, the better compression takes longer than drawing does.
const FAST_COMPRESSION_PIXELS: usize = 700_000;

pub fn png_encoder<W: Write>(output: W, size: Size, colour: ColorType) -> Encoder<'static, W> {
    let mut encoder = Encoder::new(output, size.width, size.height);
    encoder.set_color(colour);
    encoder.set_depth(BitDepth::Eight);
    if size.area() > FAST_COMPRESSION_PIXELS {
        encoder.set_compression(Compression::Fast);
        // Trying every filter on each row takes half as long again, and rarely saves a tenth of the file.
        encoder.set_filter(Filter::Paeth);
    } else {
        encoder.set_compression(Compression::Balanced);
    }
    encoder
}

impl Image {
    /// The start of what Git leaves in the place of a large file that it has not fetched.
    pub(crate) const LFS_POINTER: &[u8] = b"version https://git-lfs";

    /// The bytes of a PNG file. A picture with no colour in it is stored as grey.
    ///
    /// ```
    /// use randscan::{DisplayFile, Image, View};
    ///
    /// let image = DisplayFile::parse("SCREEN 16 16; CIRCLE 8 8 5")?.picture(View::FrameBuffer)?;
    /// assert_eq!(Image::from_png(&image.to_png())?, image);
    /// # Ok::<(), randscan::Error>(())
    /// ```
    pub fn to_png(&self) -> Vec<u8> {
        let (colour, samples) = if self.pixels.iter().all(|pixel| *pixel == rgb([*pixel as u8; 3])) {
            (ColorType::Grayscale, self.pixels.iter().map(|pixel| channels(*pixel)[0]).collect())
        } else {
            (ColorType::Rgb, self.to_rgb())
        };
        let mut bytes = Vec::new();
        let writer = png_encoder(&mut bytes, self.size, colour).write_header();
        let written = writer.and_then(|mut writer| writer.write_image_data(&samples).and_then(|()| writer.finish()));
        written.expect("an image is not empty, and writing to memory cannot fail");
        bytes
    }

    /// Reads a PNG file of any colour type. Transparent parts are composited on black.
    pub fn from_png(bytes: &[u8]) -> Result<Self, Error> {
        if bytes.starts_with(Self::LFS_POINTER) {
            return Err(Diagnostic::error("this is a Git LFS pointer, not the picture: run `git lfs pull`").into());
        }
        decode(bytes).map_err(|cause| Diagnostic::error(format!("this is not a readable PNG picture: {cause}")).into())
    }
}

fn decode(bytes: &[u8]) -> Result<Image, Box<dyn std::error::Error>> {
    // A picture of both displays is larger than either.
    let max_pixels = 4 * Size::MAX_PIXELS;
    let mut decoder = Decoder::new_with_limits(Cursor::new(bytes), Limits::default());
    decoder.set_transformations(Transformations::normalize_to_color8());
    let mut reader = decoder.read_info()?;
    if u64::from(reader.info().width) * u64::from(reader.info().height) > max_pixels {
        return Err("it is too large".into());
    }
    let mut samples = vec![0; reader.output_buffer_size().ok_or("it is too large")?];
    let frame = reader.next_frame(&mut samples)?;
    let pixels = samples[..frame.buffer_size()].chunks_exact(frame.color_type.samples()).map(|pixel| {
        let (colour, opacity) = match *pixel {
            [grey, opacity] => ([grey; 3], opacity),
            [red, green, blue] => ([red, green, blue], 255),
            [red, green, blue, opacity] => ([red, green, blue], opacity),
            _ => ([pixel[0]; 3], 255),
        };
        rgb(colour.map(|channel| (u32::from(channel) * u32::from(opacity) / 255) as u8))
    });
    Ok(Image { size: Size::new(frame.width, frame.height), pixels: pixels.collect() })
}
