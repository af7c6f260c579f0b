//! The window's own thread, which only ever composes what the others have made.

use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, Instant};

use winit::application::ApplicationHandler;
use winit::dpi::LogicalSize;
use winit::event::{StartCause, WindowEvent};
use winit::event_loop::{ActiveEventLoop, ControlFlow, EventLoopProxy};
use winit::window::{Window, WindowId};

use super::gestures::Translator;
use super::loader::Loader;
use super::screen::no_window;
use super::surface::Surface;
use super::worker::Worker;
use super::{Launch, News, screenshot};
use crate::diagnostic::{Error, Outcome};
use crate::emulator::Scene;
use crate::files::in_words;
use crate::image::Image;
use crate::units::Size;
use crate::viewer::compose::compose;
use crate::viewer::gesture::Gesture;
use crate::viewer::readings::Readings;
use crate::viewer::request::Settings;
use crate::viewer::session::{Errand, Session};
use crate::wording::printable;

/// In points, if the monitor has room.
const USUAL_SIZE: Size = Size::new(1600, 780);
const NOTICE_TIME: Duration = Duration::from_secs(3);

pub struct App {
    pub outcome: Outcome<()>,
    session: Session,
    readings: Readings,
    /// What the worker was last told.
    sent: Settings,
    worker: Worker,
    loader: Loader,
    translator: Translator,
    surface: Option<Surface>,
    report: fn(&Error),
}

impl App {
    pub fn new(Launch { loaded, path, choices, look, speed, report }: Launch, news: EventLoopProxy<News>) -> Self {
        let scene = loaded.clone().unwrap_or_else(|fault| Scene::blank(fault.source.name()));
        let (readings, mut session) =
            (Readings::dark(scene.source.clone()), Session::new(scene, look, speed, USUAL_SIZE));
        session.load_fault = loaded.err();
        let mut app = Self {
            outcome: Ok(()),
            readings,
            sent: session.settings,
            worker: Worker::start(session.request(), news.clone()),
            loader: Loader::start(choices, news),
            translator: Translator::default(),
            surface: None,
            session,
            report,
        };
        path.iter().for_each(|path| app.watch(path));
        app
    }

    fn watch(&mut self, path: &Path) {
        if let Err(warning) = self.loader.watch(path) {
            (self.report)(&Error::about(&path.to_string_lossy(), warning));
        }
    }

    fn title(&self) -> String {
        format!("{} – randscan", printable(self.session.name()))
    }

    fn open(&self, event_loop: &ActiveEventLoop) -> Outcome<Surface> {
        let monitor = event_loop.primary_monitor().or_else(|| event_loop.available_monitors().next());
        let room = monitor.map(|monitor| monitor.size().to_logical::<f64>(monitor.scale_factor()));
        let share = room.map_or(1.0, |room| {
            (0.95 * room.width / f64::from(USUAL_SIZE.width)).min(0.9 * room.height / f64::from(USUAL_SIZE.height))
        });
        let size = USUAL_SIZE.to_vector() * share.clamp(0.4, 1.0);
        let attributes =
            Window::default_attributes().with_title(self.title()).with_inner_size(LogicalSize::new(size.x, size.y));
        let window = event_loop.create_window(attributes).map_err(|cause| no_window(&cause))?;
        Surface::new(window).map_err(|cause| no_window(&cause))
    }

    fn handle(&mut self, gesture: Gesture, event_loop: &ActiveEventLoop) {
        let (notice, is_move) = (self.session.notice.clone(), matches!(gesture, Gesture::Point(_)));
        match self.session.handle(gesture) {
            Some(Errand::Quit) => event_loop.exit(),
            Some(Errand::Save) => self.save(),
            None => {}
        }
        if self.session.notice != notice {
            clear_notice_later(event_loop);
        }
        // What a move changes comes back with the next readings.
        if !is_move {
            self.redraw();
        }
    }

    fn measure(&mut self, event_loop: &ActiveEventLoop) {
        if let Some(surface) = &self.surface {
            self.handle(Gesture::Resize(surface.size(), surface.window().scale_factor()), event_loop);
        }
    }

    fn save(&mut self) {
        let Some(size) = self.surface.as_ref().map(Surface::size).filter(|size| size.area() > 0) else { return };
        let mut frame = Image::filled(size, 0);
        self.session.notice = None;
        compose(&self.session, &self.readings, &mut frame.canvas());
        self.session.notice = Some(match screenshot::save(self.session.name(), &frame) {
            Ok(name) => format!("saved {name}"),
            Err(cause) => format!("nothing was saved: {}", in_words(&cause)),
        });
    }

    fn redraw(&self) {
        self.surface.iter().for_each(|surface| surface.window().request_redraw());
    }

    fn fail(&mut self, outcome: Outcome<()>, event_loop: &ActiveEventLoop) {
        if outcome.is_err() {
            self.outcome = outcome;
            event_loop.exit();
        }
    }
}

fn clear_notice_later(event_loop: &ActiveEventLoop) {
    event_loop.set_control_flow(ControlFlow::WaitUntil(Instant::now() + NOTICE_TIME));
}

impl ApplicationHandler<News> for App {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        if self.surface.is_none() {
            let opened = self.open(event_loop).map(|surface| self.surface = Some(surface));
            self.fail(opened, event_loop);
            self.measure(event_loop);
        }
    }

    fn new_events(&mut self, event_loop: &ActiveEventLoop, cause: StartCause) {
        if matches!(cause, StartCause::ResumeTimeReached { .. }) {
            event_loop.set_control_flow(ControlFlow::Wait);
            self.session.notice = None;
            self.redraw();
        }
    }

    fn user_event(&mut self, event_loop: &ActiveEventLoop, news: News) {
        match news {
            News::Loaded(loaded) => {
                self.session.load((*loaded).inspect_err(self.report));
                self.surface.iter().for_each(|surface| surface.window().set_title(&self.title()));
            }
            News::Readings(readings) => {
                readings.fault.iter().filter(|_| self.readings.fault.is_none()).for_each(self.report);
                if let Some(first) =
                    readings.warnings.first().filter(|_| !Arc::ptr_eq(&readings.source, &self.readings.source))
                {
                    (self.report)(&Error { source: readings.source.clone(), diagnostics: readings.warnings.to_vec() });
                    self.session.notice = Some(first.message.clone());
                    clear_notice_later(event_loop);
                }
                self.readings = *readings;
                self.worker.acknowledge();
            }
        }
        self.redraw();
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        match event {
            WindowEvent::CloseRequested | WindowEvent::Destroyed => event_loop.exit(),
            WindowEvent::Resized(_) | WindowEvent::ScaleFactorChanged { .. } => self.measure(event_loop),
            WindowEvent::DroppedFile(path) => {
                self.watch(&path);
                self.loader.load(&path);
            }
            WindowEvent::RedrawRequested => {
                let Self { surface: Some(surface), session, readings, .. } = self else { return };
                let shown = surface.present(|canvas| compose(session, readings, canvas));
                self.fail(shown.map_err(|cause| no_window(&cause)), event_loop);
            }
            event => self.translator.gesture(&event).into_iter().for_each(|gesture| self.handle(gesture, event_loop)),
        }
    }

    fn about_to_wait(&mut self, _: &ActiveEventLoop) {
        let actions = self.session.take_actions();
        if std::mem::replace(&mut self.sent, self.session.settings) != self.sent || !actions.is_empty() {
            self.worker.send(self.session.request(), actions);
        }
    }
}
