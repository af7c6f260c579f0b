//! What each control does.

use super::choices::Choices;
use super::{HostCommand, Session};
use crate::base::limits;
use crate::base::named::Named;
use crate::base::wording::speed_factor;
use crate::model::setup::Algorithms;
use crate::tube::Viewpoint;
use crate::viewer::control::Control;
use crate::viewer::listing::Scroll;
use crate::viewer::request::{EngineInput, Panes, Playback, Side, Step};

pub const SPEEDS: [f64; 11] = [1e-6, 1e-5, 1e-4, 1e-3, 0.01, 0.1, 0.5, 1.0, 2.0, 4.0, 8.0];

impl Session {
    pub(super) fn apply(&mut self, control: Control) -> Option<HostCommand> {
        let speed = self.settings.speed;
        let view = &mut self.settings.view;
        let algorithms = self.settings.setup.algorithms(Algorithms::default());
        match control {
            Control::TogglePause => self.toggle_pause(),
            // The pictures that gave the `VAR`s their values are gone.
            Control::Restart if self.scene.queue().is_some() => {
                self.notice = Some("a stream cannot be restarted".to_owned())
            }
            Control::Restart => self.settings.restart_count += 1,
            Control::Slower => self.set_speed(SPEEDS.into_iter().rfind(|next| *next < speed).unwrap_or(speed)),
            Control::Faster => self.set_speed(SPEEDS.into_iter().find(|next| *next > speed).unwrap_or(speed)),
            Control::SetSpeed(speed) => self.set_speed(speed),
            Control::Step(step) => self.step(step),
            Control::ToggleRace => self.toggle_race(),
            Control::ToggleInside => self.toggle_inside(),
            Control::Inside(action) => self.send_inside(EngineInput::Inside(action)),
            Control::ToggleMute => {
                self.settings.is_muted ^= true;
                self.notice = Some(if self.settings.is_muted { "sound off" } else { "sound on" }.to_owned());
            }

            Control::SetParameter { name, value } => return self.set_parameter(&name, value),
            Control::ResetParameters => return self.reset_parameters(),
            Control::OpenExample(name) => {
                self.settings.playback = Playback::Running;
                return Some(HostCommand::OpenExample(name));
            }

            Control::NextPhosphor => return self.next_phosphor().and_then(|control| self.apply(control)),
            Control::NextTube => return self.apply(self.next_tube()),
            Control::NextResolution => return self.apply(self.next_resolution()),
            Control::NextLineAlgorithm => {
                self.set_algorithms(Choices { line: Some(algorithms.line.unwrap_or_default().next()), ..self.choices })
            }
            Control::NextCircleAlgorithm => self
                .set_algorithms(Choices { circle: Some(algorithms.circle.unwrap_or_default().next()), ..self.choices }),
            Control::NextAntialias => self.set_antialias(Some(algorithms.antialias.unwrap_or_default().next())),
            Control::SetPhosphor(phosphor) => self.choices.phosphor = phosphor,
            Control::SetTube(tube) => self.choices.tube = tube,
            Control::SetLineAlgorithm(line) => self.set_algorithms(Choices { line, ..self.choices }),
            Control::SetCircleAlgorithm(circle) => self.set_algorithms(Choices { circle, ..self.choices }),
            Control::SetAntialias(method) => self.set_antialias(method),
            Control::SetResolution(size) => self.set_resolution(size),
            Control::ResetAlgorithms => {
                self.choices = Choices { line: None, circle: None, antialias: Default::default(), ..self.choices }
            }

            Control::NextPanes => view.panes = view.panes.next(),
            Control::SetPanes(panes) => view.panes = panes,
            Control::ResetZoom => return self.apply(Control::SetViewpoint(Viewpoint::WHOLE)),
            Control::Brighter => self.scale_brightness(1.25),
            Control::Dimmer => self.scale_brightness(0.8),
            Control::SetBrightness(factor) => self.set_brightness(factor),
            Control::SetViewpoint(Viewpoint { zoom, centre }) => self.set_viewpoint(zoom, centre),
            Control::ToggleBlankMoves => view.shows_blank_moves ^= true,
            Control::ToggleCrt => self.toggle_crt(),
            Control::ToggleDifference => self.toggle_difference(),
            Control::ToggleSteady => view.is_steady ^= true,
            Control::ToggleListing => self.toggle_listing(),
            Control::NextTextSize => self.text_size = self.text_size.next(),
            Control::SetTextSize(size) => self.text_size = size,

            Control::ToggleMenu(menu) => self.toggle_menu(menu),
            Control::ToggleHelp => (self.shows_help, self.menu) = (!self.shows_help, None),
            Control::ToggleFullscreen => return Some(HostCommand::ToggleFullscreen),
            Control::Save => return Some(HostCommand::Save),
            Control::Escape if self.menu.is_some() => self.menu = None,
            Control::Escape if self.shows_help => self.shows_help = false,
            Control::Escape if self.settings.is_racing => self.settings.is_racing = false,
            Control::Escape if self.inside.is_some() => self.close_inside(),
            Control::Escape if view.selected_line.is_some() => view.selected_line = None,
            Control::Escape => return Some(HostCommand::Quit),
        }
        None
    }

    fn toggle_pause(&mut self) {
        let playback = &mut self.settings.playback;
        *playback = if *playback == Playback::Running { Playback::Paused } else { Playback::Running };
    }

    fn set_speed(&mut self, speed: f64) {
        if limits::SPEED.contains(&speed) {
            self.settings.speed = speed;
        } else {
            let [slowest, fastest] = [limits::SPEED.start(), limits::SPEED.end()].map(|end| speed_factor(*end));
            self.notice = Some(format!("the speed must be from {slowest} to {fastest}"));
        }
    }

    fn step(&mut self, step: Step) {
        self.settings.playback = Playback::Paused;
        self.settings.is_racing = false;
        self.scroll = Scroll::default();
        let view = &mut self.settings.view;
        if matches!(step, Step::NextPixel | Step::PreviousPixel) {
            view.shows_difference = false;
            view.panes = if view.panes.has(Side::Raster) { view.panes } else { Panes::Both };
        }
        self.inputs.push(EngineInput::Step(step));
    }

    fn toggle_race(&mut self) {
        self.close_inside();
        let settings = &mut self.settings;
        settings.is_racing ^= true;
        if settings.is_racing {
            settings.playback = Playback::Running;
            settings.view.panes = Panes::Both;
            settings.view.shows_difference = false;
        }
    }

    fn toggle_difference(&mut self) {
        self.close_inside();
        let view = &mut self.settings.view;
        view.shows_difference ^= true;
        if !view.panes.has(Side::Raster) {
            view.panes = Panes::Raster;
        }
        self.settings.is_racing = false;
    }

    fn toggle_listing(&mut self) {
        if self.is_bare {
            self.notice = Some("a --bare window has no listing".to_owned());
        } else if self.scene.source.has_text() {
            self.listing_override = Some(self.layout.listing.is_none());
        } else {
            self.notice = Some("a plot file has no source to list".to_owned());
        }
    }
}
