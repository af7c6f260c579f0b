//! Finished pictures in sRGB: drawing on them, comparing them, and PNG.

mod area;
mod canvas;
mod diff;
mod png_file;
mod rgb_bytes;
mod text;

use std::fmt;

pub use area::Area;
pub use canvas::Canvas;
pub use diff::ImageDiff;
pub use png_file::png_encoder;
pub use rgb_bytes::write_rgb_bytes;
#[cfg(feature = "unstable-web")]
pub use rgb_bytes::write_rgba_bytes;
pub use text::Font;

use crate::base::units::Size;

/// An sRGB colour as `0x00RRGGBB`, which is also what a window takes.
pub type Rgb = u32;

pub const fn rgb([red, green, blue]: [u8; 3]) -> Rgb {
    u32::from_be_bytes([0, red, green, blue])
}

pub const fn channels(colour: Rgb) -> [u8; 3] {
    let [_, red, green, blue] = colour.to_be_bytes();
    [red, green, blue]
}

/// A picture with 8 bits for each of red, green and blue, top row first.
///
/// Two images are equal when their pixels are.
///
/// ```
/// use randscan::{Options, View};
///
/// let image = Options::new().screen(8, 4).parse("POINT 0 0")?.picture(View::FrameBuffer)?;
/// assert_eq!((image.width(), image.height()), (8, 4));
/// assert_eq!(image.pixel(0, 3), Some([255, 255, 255]));
/// # Ok::<(), randscan::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Image {
    size: Size,
    pixels: Vec<Rgb>,
}

impl Image {
    pub(crate) fn filled(size: Size, colour: Rgb) -> Self {
        Self { size, pixels: vec![colour; size.area()] }
    }

    pub(crate) fn empty() -> Self {
        Self::filled(Size::default(), 0)
    }

    pub(crate) fn from_fn(size: Size, colour_at: impl Fn(u32, u32) -> Rgb) -> Self {
        let mut pixels = Vec::with_capacity(size.area());
        (0..size.height).for_each(|y| pixels.extend((0..size.width).map(|x| colour_at(x, y))));
        Self { size, pixels }
    }

    /// Changes the size and keeps the memory, for a caller that will set every pixel.
    pub(crate) fn reshape(&mut self, size: Size) {
        self.size = size;
        if size.area() > self.pixels.capacity() {
            // Fresh zeros cost nothing until they are painted, and all cores share the painting.
            self.pixels = vec![0; size.area()];
        }
        self.pixels.resize(size.area(), 0);
    }

    /// `area` must lie inside.
    pub(crate) fn cropped(&self, area: Area) -> Self {
        let mut part = Self::filled(area.size(), 0);
        part.canvas().paste(-area.x, -area.y, self);
        part
    }

    /// The number of columns.
    pub fn width(&self) -> u32 {
        self.size.width
    }

    /// The number of rows.
    pub fn height(&self) -> u32 {
        self.size.height
    }

    /// Red, green and blue at `x` from the left and `y` from the top, or `None` outside.
    pub fn pixel(&self, x: u32, y: u32) -> Option<[u8; 3]> {
        let inside = x < self.width() && y < self.height();
        inside.then(|| channels(self.pixels[y as usize * self.width() as usize + x as usize]))
    }

    /// Three bytes for each pixel, row by row from the top.
    pub fn to_rgb(&self) -> Vec<u8> {
        let mut bytes = vec![0; 3 * self.pixels.len()];
        write_rgb_bytes(&self.pixels, &mut bytes);
        bytes
    }

    pub(crate) fn size(&self) -> Size {
        self.size
    }

    pub(crate) fn pixels(&self) -> &[Rgb] {
        &self.pixels
    }

    pub(crate) fn pixels_mut(&mut self) -> &mut [Rgb] {
        &mut self.pixels
    }

    pub(crate) fn canvas(&mut self) -> Canvas<'_> {
        Canvas::new(self.size, &mut self.pixels)
    }

    /// The canvas after a [`reshape`](Self::reshape).
    pub(crate) fn canvas_of(&mut self, size: Size) -> Canvas<'_> {
        self.reshape(size);
        self.canvas()
    }
}

impl fmt::Debug for Image {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Image({})", self.size)
    }
}
