//! The window's pixel buffer. Only this file uses softbuffer.

use std::num::NonZeroU32;
use std::rc::Rc;

use softbuffer::{Context, SoftBufferError};
use winit::event_loop::ActiveEventLoop;
use winit::window::{Window, WindowAttributes};

use super::error::window_error;
use crate::base::diagnostic::Diagnostic;
use crate::base::units::Size;
use crate::model::image::Canvas;

const OPAQUE: u32 = 0xff00_0000;

pub struct Surface {
    buffer: softbuffer::Surface<Rc<Window>, Rc<Window>>,
    has_alpha: bool,
}

impl Surface {
    /// softbuffer needs 8 bits a colour. An X11 screen of 16 or 30 bits has those only in windows with an alpha channel.
    pub fn open(event_loop: &ActiveEventLoop, attributes: &WindowAttributes) -> Result<Self, Diagnostic> {
        let open = |has_alpha: bool| {
            let window = event_loop.create_window(attributes.clone().with_transparent(has_alpha));
            let window = Rc::new(window.map_err(|cause| window_error(&cause))?);
            let context = Context::new(window.clone()).map_err(|cause| window_error(&cause))?;
            let buffer = softbuffer::Surface::new(&context, window).map_err(|_| {
                Diagnostic::error(
                    "the window cannot be opened: this screen does not offer 8 bits for each of red, green and blue",
                )
                .note("set the screen's colour depth to 24 bits", None)
            })?;
            Ok(Self { buffer, has_alpha })
        };
        open(false).or_else(|_: Diagnostic| open(true))
    }

    pub fn window(&self) -> &Window {
        self.buffer.window()
    }

    pub fn size(&self) -> Size {
        let size = self.window().inner_size();
        Size::new(size.width, size.height)
    }

    pub fn is_minimised(&self) -> bool {
        self.window().is_minimized() == Some(true) || self.size().area() == 0
    }

    /// Does nothing if the window has no area.
    pub fn present(&mut self, draw: impl FnOnce(&mut Canvas<'_>)) -> Result<(), SoftBufferError> {
        let size = self.size();
        let Some((width, height)) = NonZeroU32::new(size.width).zip(NonZeroU32::new(size.height)) else {
            return Ok(());
        };
        self.buffer.resize(width, height)?;
        // Wayland never says that a window is hidden. After this call, it holds back the next redraw instead.
        self.window().pre_present_notify();
        let mut buffer = self.buffer.buffer_mut()?;
        draw(&mut Canvas::new(size, &mut buffer));
        if self.has_alpha {
            buffer.iter_mut().for_each(|pixel| *pixel |= OPAQUE);
        }
        buffer.present()
    }
}
