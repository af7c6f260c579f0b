//! The winit event handler. It runs on the main thread, and only draws what the other threads produce.

use std::sync::Arc;
use std::time::{Duration, Instant};

use winit::application::ApplicationHandler;
use winit::dpi::LogicalSize;
use winit::event::{StartCause, WindowEvent};
use winit::event_loop::{ActiveEventLoop, ControlFlow, EventLoopProxy};
use winit::window::{Window, WindowId};

use super::error::window_error;
use super::fullscreen::FullscreenSwitch;
use super::input::InputTranslator;
use super::loader::Loader;
use super::recompiler::Recompiler;
use super::recorder::Recorder;
use super::size::chosen_size;
use super::surface::Surface;
use super::worker::{Worker, WorkerOutputs};
use super::{UserEvent, WindowOptions, screenshot, stream};
use crate::base::diagnostic::Result;
use crate::base::files::describe_io_error;
use crate::base::units::{Size, WindowSize};
use crate::emulator::SceneQueue;
use crate::viewer::controller::Controller;
use crate::viewer::input::InputEvent;
use crate::viewer::request::ViewerOptions;
use crate::viewer::session::HostCommand;

/// In logical pixels. The window is smaller if the monitor is too small.
const DEFAULT_SIZE: Size = Size::new(1600, 780);
/// X11 sends no event when a window stops being minimised, so the window asks this often.
const HIDDEN_POLL_INTERVAL: Duration = Duration::from_millis(250);

/// How many of the worker's frames have not reached the screen. It is stopped at two, so a hidden window costs nothing.
#[derive(Clone, Copy, PartialEq)]
enum Backlog {
    Empty,
    OneFrame,
    Full,
}

pub struct App {
    result: Result<()>,
    controller: Controller,
    worker: Worker,
    loader: Loader,
    recompiler: Recompiler,
    recorder: Option<Recorder>,
    translator: InputTranslator,
    surface: Option<Surface>,
    viewer: ViewerOptions,
    size: Option<WindowSize>,
    fullscreen: FullscreenSwitch,
    is_occluded: bool,
    backlog: Backlog,
    /// The origin of the times given to the controller.
    start: Instant,
}

impl App {
    pub fn new(
        WindowOptions { loaded, path, stream, record, config, viewer, speaker, size, store_for, report }: WindowOptions,
        proxy: EventLoopProxy<UserEvent>,
    ) -> Self {
        let source = loaded.as_ref().map_or_else(|error| &error.source, |scene| &scene.source).clone();
        let controller = Controller::new(loaded, viewer, DEFAULT_SIZE, report);
        let (recorder, recording) = record.map(|target| Recorder::start(target, config.events.clone(), report)).unzip();
        let queue = Arc::<SceneQueue>::default();
        let window = proxy.clone();
        let parameters = proxy.clone();
        let recompiler =
            Recompiler::start(move |result| drop(parameters.send_event(UserEvent::Parameters(Box::new(result)))));
        let load = move |loaded| drop(proxy.send_event(UserEvent::Loaded(Box::new(loaded))));
        if let Some(input) = stream {
            stream::start(input, source.name(), config.clone(), queue.clone(), load.clone());
        }
        Self {
            result: Ok(()),
            worker: Worker::start(controller.request(), WorkerOutputs { window, recording, speaker }, queue),
            loader: Loader::start(path, config, store_for, load),
            recompiler,
            recorder,
            controller,
            translator: InputTranslator::default(),
            surface: None,
            viewer,
            size,
            fullscreen: FullscreenSwitch::default(),
            is_occluded: false,
            backlog: Backlog::Empty,
            start: Instant::now(),
        }
    }

    /// Completes the recording, after the window has closed.
    pub fn finish(mut self) -> Result<()> {
        if let Some((request, inputs)) = self.controller.take_update() {
            self.worker.send(request, inputs);
        }
        drop(self.worker);
        if let Some(recorder) = self.recorder {
            recorder.finish();
        }
        self.result
    }

    fn open(&self, event_loop: &ActiveEventLoop) -> Result<Surface> {
        let monitor = event_loop.primary_monitor().or_else(|| event_loop.available_monitors().next());
        let monitor_size = monitor.map(|monitor| monitor.size().to_logical::<f64>(monitor.scale_factor()));
        let fraction = monitor_size.map_or(1.0, |monitor_size| {
            (0.95 * monitor_size.width / f64::from(DEFAULT_SIZE.width))
                .min(0.9 * monitor_size.height / f64::from(DEFAULT_SIZE.height))
        });
        let usual = self.controller.preferred_size(DEFAULT_SIZE).to_vector() * fraction.clamp(0.4, 1.0);
        let room =
            monitor_size.map_or(DEFAULT_SIZE, |size| Size::new((0.95 * size.width) as u32, (0.9 * size.height) as u32));
        let chosen = chosen_size(self.size, self.viewer, &self.controller.request().settings.setup, room);
        let size = chosen.map_or(usual, Size::to_vector);
        // On Windows, a window that starts visible appears at the system's default size first.
        let attributes = Window::default_attributes()
            .with_visible(false)
            .with_title(self.controller.title())
            .with_inner_size(LogicalSize::new(size.x, size.y));
        Surface::open(event_loop, &attributes).inspect(|surface| surface.window().set_visible(true))
    }

    fn handle(&mut self, event: InputEvent, event_loop: &ActiveEventLoop) {
        let is_move = matches!(event, InputEvent::PointerMoved(_));
        let highlights = self.controller.highlights();
        let can_leave_fullscreen =
            self.surface.as_ref().is_some_and(|surface| self.fullscreen.can_leave(surface.window()));
        match self.controller.handle(event, self.start.elapsed()) {
            Some(HostCommand::Quit) if !can_leave_fullscreen => event_loop.exit(),
            Some(HostCommand::Quit | HostCommand::ToggleFullscreen) => self.toggle_fullscreen(event_loop),
            Some(HostCommand::OpenExample(name)) => self.loader.open_example(name),
            Some(HostCommand::ChangeParameters) => self.recompile(),
            Some(HostCommand::Save) => self.save(),
            None => {}
        }
        // Over a pane, the effect of a pointer move arrives with the engine's next frame.
        if !is_move || highlights != self.controller.highlights() {
            self.redraw();
        }
    }

    fn recompile(&mut self) {
        if let Some(request) = self.controller.parameter_request() {
            self.recompiler.send(request);
        }
    }

    fn toggle_fullscreen(&mut self, event_loop: &ActiveEventLoop) {
        if let Some(surface) = &self.surface {
            self.fullscreen.toggle(surface.window(), event_loop);
        }
    }

    fn update_size(&mut self, event_loop: &ActiveEventLoop) {
        if let Some(surface) = &self.surface {
            self.handle(InputEvent::Resized(surface.size(), surface.window().scale_factor()), event_loop);
        }
    }

    fn save(&mut self) {
        let Some(size) = self.surface.as_ref().map(Surface::size).filter(|size| size.area() > 0) else { return };
        let frame = self.controller.screenshot(size);
        let notice = match screenshot::save(self.controller.file_name(), &frame) {
            Ok(name) => format!("saved {name}"),
            Err(cause) => format!("nothing was saved: {}", describe_io_error(&cause)),
        };
        self.controller.show_notice(notice, self.start.elapsed());
    }

    fn is_hidden(&self) -> bool {
        self.is_occluded || self.surface.as_ref().is_none_or(Surface::is_minimised)
    }

    fn present(&mut self, event_loop: &ActiveEventLoop) {
        if self.is_hidden() {
            return;
        }
        if std::mem::replace(&mut self.backlog, Backlog::Empty) == Backlog::Full {
            self.worker.acknowledge();
        }
        let Some(surface) = &mut self.surface else { return };
        let shown = surface.present(|canvas| self.controller.draw(canvas));
        self.exit_on_error(shown.map_err(|cause| window_error(&cause)), event_loop);
    }

    fn redraw(&self) {
        if let Some(surface) = &self.surface {
            surface.window().request_redraw();
        }
    }

    fn exit_on_error(&mut self, result: Result<()>, event_loop: &ActiveEventLoop) {
        if result.is_err() {
            self.result = result;
            event_loop.exit();
        }
    }
}

impl ApplicationHandler<UserEvent> for App {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        if self.surface.is_none() {
            let opened = self.open(event_loop).map(|surface| self.surface = Some(surface));
            self.exit_on_error(opened, event_loop);
            if self.viewer.is_fullscreen {
                self.toggle_fullscreen(event_loop);
            }
            self.update_size(event_loop);
        }
    }

    fn new_events(&mut self, _: &ActiveEventLoop, cause: StartCause) {
        let has_expired = self.controller.expire_notice(self.start.elapsed());
        if has_expired || matches!(cause, StartCause::ResumeTimeReached { .. }) {
            self.redraw();
        }
    }

    fn user_event(&mut self, event_loop: &ActiveEventLoop, event: UserEvent) {
        match event {
            UserEvent::Loaded(loaded) => {
                self.controller.load(*loaded);
                self.recompile();
                if let Some(surface) = &self.surface {
                    surface.window().set_title(&self.controller.title());
                }
            }
            UserEvent::Quit => event_loop.exit(),
            UserEvent::Parameters(result) => self.controller.receive_parameters(*result),
            UserEvent::StreamError(error) => self.controller.show_stream_error(error, self.start.elapsed()),
            UserEvent::Frame(output) => {
                self.controller.receive(*output, self.start.elapsed());
                if self.backlog == Backlog::Empty {
                    self.backlog = Backlog::OneFrame;
                    self.worker.acknowledge();
                } else {
                    self.backlog = Backlog::Full;
                }
            }
        }
        self.redraw();
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, id: WindowId, event: WindowEvent) {
        // A first attempt at a window may have been given up.
        if self.surface.as_ref().is_none_or(|surface| surface.window().id() != id) {
            return;
        }
        match event {
            WindowEvent::CloseRequested | WindowEvent::Destroyed => event_loop.exit(),
            WindowEvent::Resized(_) | WindowEvent::ScaleFactorChanged { .. } => self.update_size(event_loop),
            WindowEvent::DroppedFile(path) => self.loader.open(path),
            WindowEvent::Occluded(is_occluded) => {
                self.is_occluded = is_occluded;
                self.redraw();
            }
            WindowEvent::RedrawRequested => self.present(event_loop),
            event => {
                if let Some(event) = self.translator.translate(&event) {
                    self.handle(event, event_loop);
                }
            }
        }
    }

    fn about_to_wait(&mut self, event_loop: &ActiveEventLoop) {
        let poll = (self.backlog != Backlog::Empty).then(|| Instant::now() + HIDDEN_POLL_INTERVAL);
        let wake_up =
            [self.controller.notice_expiry().map(|expiry| self.start + expiry), poll].into_iter().flatten().min();
        event_loop.set_control_flow(wake_up.map_or(ControlFlow::Wait, ControlFlow::WaitUntil));
        if let Some((request, inputs)) = self.controller.take_update() {
            self.worker.send(request, inputs);
        }
    }
}
