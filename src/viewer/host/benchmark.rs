//! Times whole frames on a real window, for the package in `benches/`. It panics if there is no window system.

use std::time::{Duration, Instant};

use winit::application::ApplicationHandler;
use winit::dpi::PhysicalSize;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::window::{Window, WindowId};

use super::surface::Surface;
use crate::base::units::Size;
use crate::emulator::Scene;
use crate::viewer::HeadlessViewer;

/// Runs each scene for some frames of a window. Gives the time of each frame in which the window changed.
///
/// A frame is emulated, painted, composed and handed over, one step after another.
pub fn time_frames(scenes: Vec<Scene>, size: Size, frames: usize) -> Vec<Vec<Duration>> {
    let mut benchmark = Benchmark { scenes, size, frames, surface: None, times: Vec::new() };
    EventLoop::new().and_then(|event_loop| event_loop.run_app(&mut benchmark)).expect("there is a window system");
    benchmark.times
}

struct Benchmark {
    scenes: Vec<Scene>,
    size: Size,
    frames: usize,
    surface: Option<Surface>,
    times: Vec<Vec<Duration>>,
}

impl ApplicationHandler for Benchmark {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        let attributes =
            Window::default_attributes().with_inner_size(PhysicalSize::new(self.size.width, self.size.height));
        self.surface = Some(Surface::open(event_loop, &attributes).expect("a window opens"));
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        let (WindowEvent::RedrawRequested, Some(surface)) = (event, &mut self.surface) else { return };
        for scene in self.scenes.drain(..) {
            let mut viewer = HeadlessViewer::new(scene, self.size);
            let time_frame = |_| {
                let start = Instant::now();
                viewer.tick().then(|| {
                    surface.present(|canvas| viewer.controller.draw(canvas)).expect("a window can be drawn on");
                    // An X server answers this only after it has copied the frame.
                    assert_eq!(surface.size(), self.size);
                    start.elapsed()
                })
            };
            self.times.push((0..self.frames).filter_map(time_frame).collect());
        }
        event_loop.exit();
    }
}
