//! Full-screen mode.

use winit::dpi::PhysicalSize;
use winit::event_loop::ActiveEventLoop;
use winit::window::{Fullscreen, Window};

/// On X11, the window manager makes a window fill the screen. A kiosk may have none, so there the window also resizes
/// itself.
#[derive(Default)]
pub struct FullscreenSwitch {
    size_before: Option<PhysicalSize<u32>>,
    has_asked_to_leave: bool,
}

impl FullscreenSwitch {
    /// A kiosk may refuse to end the full screen. Esc then asks only once, so that it can still quit.
    pub fn can_leave(&mut self, window: &Window) -> bool {
        let is_fullscreen = window.fullscreen().is_some();
        self.has_asked_to_leave &= is_fullscreen;
        is_fullscreen && !self.has_asked_to_leave
    }

    pub fn toggle(&mut self, window: &Window, event_loop: &ActiveEventLoop) {
        self.has_asked_to_leave = window.fullscreen().is_some();
        let size = if self.has_asked_to_leave {
            window.set_fullscreen(None);
            self.size_before.take()
        } else {
            self.size_before = (is_x11(event_loop) && !window.is_maximized()).then(|| window.inner_size());
            window.set_fullscreen(Some(Fullscreen::Borderless(None)));
            self.size_before.and(window.current_monitor()).map(|monitor| monitor.size())
        };
        if let Some(size) = size {
            let _ = window.request_inner_size(size);
        }
    }
}

#[cfg(all(unix, not(target_os = "macos")))]
fn is_x11(event_loop: &ActiveEventLoop) -> bool {
    winit::platform::x11::ActiveEventLoopExtX11::is_x11(event_loop)
}

#[cfg(not(all(unix, not(target_os = "macos"))))]
fn is_x11(_: &ActiveEventLoop) -> bool {
    false
}
