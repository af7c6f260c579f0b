//! Animated PNG.

use std::io::{self, Write};

use png::{ColorType, EncodingError};

use crate::base::units::Size;
use crate::model::image::{Area, Image, png_encoder};

pub struct Apng<'a>(png::Writer<&'a mut (dyn Write + Send)>);

impl<'a> Apng<'a> {
    pub fn new(out: &'a mut (dyn Write + Send), size: Size, frames: u32, fps: f64) -> io::Result<Self> {
        let mut encoder = png_encoder(out, size, ColorType::Rgb);
        // The delay is a ratio of two 16-bit numbers.
        let numerator = if fps.fract() == 0.0 { 1.0 } else { (f64::from(u16::MAX) / fps.max(1.0)).floor() };
        let started = encoder.set_animated(frames, 0);
        let started =
            started.and_then(|()| encoder.set_frame_delay(numerator as u16, (numerator * fps).round() as u16));
        started.and_then(|()| encoder.write_header()).map(Self).map_err(to_io_error)
    }

    /// Stores `area` of the image; the rest stays as it was.
    pub fn add(&mut self, image: &Image, area: Area) -> io::Result<()> {
        let mut write = || {
            self.0.reset_frame_position()?;
            self.0.set_frame_dimension(area.width as u32, area.height as u32)?;
            self.0.set_frame_position(area.x as u32, area.y as u32)?;
            self.0.write_image_data(&image.cropped(area).to_rgb())
        };
        write().map_err(to_io_error)
    }

    pub fn finish(self) -> io::Result<()> {
        self.0.finish().map_err(to_io_error)
    }
}

/// The crate's own conversion would hide a closed pipe or a full disk.
fn to_io_error(error: EncodingError) -> io::Error {
    match error {
        EncodingError::IoError(cause) => cause,
        other => io::Error::other(other),
    }
}
