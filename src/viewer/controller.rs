//! The user-interface half of the viewer, which every host drives in the same way.
//!
//! Each `now` is the time on the host's own clock, from any fixed origin.

use std::collections::BTreeSet;
use std::sync::Arc;
use std::time::Duration;

use super::compose::compose;
use super::input::InputEvent;
use super::loading::{ParameterRequest, ParameterResult};
use super::output::EngineOutput;
use super::request::{EngineInput, Request, Settings, ViewerOptions};
use super::session::{HostCommand, Session};
use crate::base::diagnostic::{Diagnostic, Error};
use crate::base::units::Size;
use crate::base::wording::printable;
use crate::emulator::{Scene, SceneConfig};
use crate::model::image::{Canvas, Image};

const NOTICE_DURATION: Duration = Duration::from_secs(3);
/// A stream may repeat one error in every picture. It is printed only this many times in a row.
const MAX_REPEATED_ERRORS: usize = 10;
const MAX_WARNING_KINDS: usize = 100;

pub struct Controller {
    pub(super) session: Session,
    /// The latest from the engine.
    pub(super) output: EngineOutput,
    /// The settings that the engine was last given.
    sent: Settings,
    notice_expiry: Option<Duration>,
    report: fn(&Error),
    /// The warnings of this run that have been printed, without their numbers.
    reported_warnings: BTreeSet<String>,
    /// The message of the stream's last error, and how many times in a row it has come.
    repeated_error: (String, usize),
    /// Whether the error on screen goes away with the notice.
    is_error_transient: bool,
}

impl Controller {
    /// `report` is called with each later error and warning that the viewer shows.
    pub fn new(loaded: Result<Scene, Error>, options: ViewerOptions, window: Size, report: fn(&Error)) -> Self {
        let scene = loaded.clone().unwrap_or_else(|error| Scene::blank(error.source.name(), &SceneConfig::default()));
        let output = EngineOutput::blank(scene.source.clone());
        let mut session = Session::new(scene, options, window);
        session.load_error = loaded.err();
        Self {
            sent: session.settings,
            session,
            output,
            notice_expiry: None,
            report,
            reported_warnings: BTreeSet::new(),
            repeated_error: Default::default(),
            is_error_transient: false,
        }
    }

    /// The request to create the engine with.
    pub fn request(&self) -> Request {
        self.session.request()
    }

    /// What must be passed to the engine, if anything has changed since the last call.
    pub fn take_update(&mut self) -> Option<(Request, Vec<EngineInput>)> {
        let inputs = self.session.take_inputs();
        let has_changed = std::mem::replace(&mut self.sent, self.session.settings) != self.sent;
        (has_changed || !inputs.is_empty()).then(|| (self.request(), inputs))
    }

    pub fn handle(&mut self, event: InputEvent, now: Duration) -> Option<HostCommand> {
        let notice = self.session.notice.clone();
        let command = self.session.handle(event, &self.output);
        if self.session.notice != notice {
            self.notice_expiry = Some(now + NOTICE_DURATION);
        }
        command
    }

    pub fn load(&mut self, loaded: Result<Scene, Error>) {
        self.reported_warnings.clear();
        self.is_error_transient = false;
        self.session.load(loaded.inspect_err(self.report));
    }

    /// What the host must run after `HostCommand::ChangeParameters`, and after a load.
    pub fn parameter_request(&self) -> Option<ParameterRequest> {
        self.session.parameter_request()
    }

    pub fn receive_parameters(&mut self, result: ParameterResult) {
        self.session.receive_parameters(result);
    }

    /// Shows an error for a few seconds, while the stream continues.
    pub fn show_stream_error(&mut self, error: Error, now: Duration) {
        let message = error.diagnostics.first().map(|first| first.message.clone()).unwrap_or_default();
        let count = if message == self.repeated_error.0 { self.repeated_error.1 + 1 } else { 1 };
        self.repeated_error = (message, count);
        if count <= MAX_REPEATED_ERRORS {
            (self.report)(&error);
        }
        if count == MAX_REPEATED_ERRORS {
            (self.report)(&Diagnostic::warning("further repeats of this error are shown only in the window").into());
        }
        self.session.load_error = Some(error);
        self.is_error_transient = true;
        self.show_notice("the part with the error was left out".to_owned(), now);
    }

    /// Takes a new frame from the engine, and reports its errors and warnings once.
    pub fn receive(&mut self, output: EngineOutput, now: Duration) {
        if let (Some(error), None) = (&output.error, &self.output.error) {
            (self.report)(error);
        }
        let is_new_source = !Arc::ptr_eq(&output.source, &self.output.source);
        if is_new_source {
            self.report_warnings(&output, now);
            if let Some((picture, load_count)) = &output.picture
                && *load_count == self.session.settings.load_count
            {
                self.session.follow(picture);
            }
        }
        self.session.finish_click(&output);
        self.output = output;
    }

    /// Each kind is reported once, because a stream may repeat it in every picture.
    fn report_warnings(&mut self, output: &EngineOutput, now: Duration) {
        let kind = |warning: &Diagnostic| warning.message.replace(|letter: char| !letter.is_alphabetic(), "");
        let is_new = |warning: &&Diagnostic| !self.reported_warnings.contains(&kind(warning));
        let diagnostics: Vec<Diagnostic> = output.warnings.iter().filter(is_new).cloned().collect();
        if self.reported_warnings.len() < MAX_WARNING_KINDS
            && let Some(first) = diagnostics.first()
        {
            self.show_notice(first.message.clone(), now);
            self.reported_warnings.extend(diagnostics.iter().map(kind));
            (self.report)(&Error { source: output.source.clone(), diagnostics });
        }
    }

    pub fn show_notice(&mut self, text: String, now: Duration) {
        self.session.notice = Some(text);
        self.notice_expiry = Some(now + NOTICE_DURATION);
    }

    /// When the host should next call [`expire_notice`](Self::expire_notice).
    pub fn notice_expiry(&self) -> Option<Duration> {
        self.notice_expiry
    }

    /// Removes the notice if its time is up. Returns whether it did.
    pub fn expire_notice(&mut self, now: Duration) -> bool {
        let has_expired = self.notice_expiry.take_if(|expiry| *expiry <= now).is_some();
        if has_expired {
            self.session.notice = None;
            if self.is_error_transient {
                self.session.load_error = None;
            }
        }
        has_expired
    }

    /// The button and the menu entry that are highlighted. If a pointer move changes them, the host must redraw.
    pub fn highlights(&self) -> impl PartialEq + use<> {
        (self.session.hovered_button(), self.session.menu.as_ref().map(|menu| menu.cursor))
    }

    pub fn draw(&self, canvas: &mut Canvas<'_>) {
        compose(&self.session, &self.output, canvas);
    }

    /// The frame without any notice, for saving.
    pub fn screenshot(&mut self, size: Size) -> Image {
        let mut frame = Image::filled(size, 0);
        self.session.notice = None;
        self.draw(&mut frame.canvas());
        frame
    }

    /// The size that a new window should have, if `available` is the most that it may take.
    pub fn preferred_size(&self, available: Size) -> Size {
        let screen = self.session.settings.setup.screen;
        let count = self.session.layout.columns.len() as u32;
        if self.session.layout.is_bare {
            Size::new(screen.width * count, screen.height).fitted_in(available)
        } else {
            available
        }
    }

    pub fn file_name(&self) -> &str {
        self.session.file_name()
    }

    pub fn title(&self) -> String {
        format!("{} – randscan", printable(self.file_name()))
    }
}
