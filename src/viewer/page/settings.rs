//! The value of each of a page's widgets, as text. Shared links store these, so a name or a spelling must never change.

use std::collections::BTreeMap;

use serde::Serialize;

use super::viewer::PageViewer;
use crate::base::geometry::Point;
use crate::base::named::Named;
use crate::base::units::Size;
use crate::base::wording::{decimal, quoted, speed_factor};
use crate::model::setup::{Antialias, CircleAlgorithm, LineAlgorithm, Machine, Phosphor, Tube};
use crate::raster::display_name;
use crate::tube::{Camera, Viewpoint};
use crate::viewer::control::Control;
use crate::viewer::input::InputEvent;
use crate::viewer::request::{PaneStyle, Panes, Playback, Settings};
use crate::viewer::session::choices::{AntialiasChoice, Choices};
use crate::viewer::session::controls::SPEEDS;

pub type PageSettings = BTreeMap<String, String>;

/// In the order in which they are applied, because some change later ones.
const NAMES: [&str; 18] = [
    "inside",
    "speed",
    "tube",
    "phosphor",
    "raster",
    "line",
    "circle",
    "antialias",
    "difference",
    "display",
    "zoom",
    "centre",
    "brightness",
    "crt",
    "blank-moves",
    "steady",
    "mute",
    "paused",
];
/// Starts the name of a `PARAM`'s setting.
const PARAMETER: &str = "param:";

/// The value and the label of each entry.
pub type Entries = Vec<(String, String)>;

/// The lists whose entries are always the same.
#[derive(Serialize)]
#[cfg_attr(feature = "unstable-typescript", derive(ts_rs::TS))]
pub struct Menus {
    speed: Entries,
    machine: Entries,
    tube: Entries,
    phosphor: Entries,
    line: Entries,
    circle: Entries,
    antialias: Entries,
    display: Entries,
}

impl Default for Menus {
    fn default() -> Self {
        fn all<T: Named>() -> Entries {
            T::all().map(|choice| (choice.name().to_owned(), display_name(choice).to_string())).collect()
        }
        Self {
            speed: SPEEDS.map(|speed| (speed.to_string(), speed_factor(speed))).into(),
            machine: Machine::names().map(|name| (name.to_owned(), name.to_owned())).collect(),
            tube: all::<Tube>(),
            phosphor: all::<Phosphor>(),
            line: all::<LineAlgorithm>(),
            circle: all::<CircleAlgorithm>(),
            antialias: all::<Antialias>(),
            display: all::<Panes>(),
        }
    }
}

pub(super) fn size_text(size: Size) -> String {
    format!("{}x{}", size.width, size.height)
}

/// A part of the set-up is empty while the file chooses it.
fn describe(
    Settings { view, speed, playback, memory_rows, is_muted, .. }: &Settings,
    choices: &Choices,
) -> PageSettings {
    fn name(choice: Option<impl Named>) -> String {
        choice.map_or("", Named::name).to_owned()
    }
    let Viewpoint { zoom, centre } = view.camera.viewpoint;
    let switch = |is_on: bool| if is_on { "on" } else { "off" }.to_owned();
    let values = [
        switch(memory_rows.is_some()),
        speed.to_string(),
        name(choices.tube),
        name(choices.phosphor),
        choices.raster.map(size_text).unwrap_or_default(),
        name(choices.line),
        name(choices.circle),
        name(choices.algorithms().antialias),
        switch(view.shows_difference),
        view.panes.name().to_owned(),
        decimal(zoom, 4),
        format!("{},{}", decimal(centre.x, 6), decimal(centre.y, 6)),
        decimal(view.look.brightness, 4),
        switch(view.look.crt),
        switch(view.shows_blank_moves),
        switch(view.is_steady),
        switch(*is_muted),
        switch(*playback == Playback::Paused),
    ];
    NAMES.map(str::to_owned).into_iter().zip(values).collect()
}

fn number(text: &str) -> Option<f64> {
    text.parse().ok().filter(|number: &f64| number.is_finite())
}

/// `None` if the value is not one that the setting takes.
fn control_for(name: &str, value: &str, viewpoint: Viewpoint) -> Option<Control> {
    fn choice<T>(value: &str, read: impl Fn(&str) -> Option<T>) -> Option<Option<T>> {
        if value.is_empty() { Some(None) } else { read(value).map(Some) }
    }
    Some(match (name, value) {
        ("speed", _) => Control::SetSpeed(number(value)?),
        ("tube", _) => Control::SetTube(choice(value, Tube::from_name)?),
        ("phosphor", _) => Control::SetPhosphor(choice(value, Phosphor::from_name)?),
        ("raster", _) => Control::SetResolution(choice(value, |text| Size::parse(text).ok())?),
        ("line", _) => Control::SetLineAlgorithm(choice(value, LineAlgorithm::from_name)?),
        ("circle", _) => Control::SetCircleAlgorithm(choice(value, CircleAlgorithm::from_name)?),
        ("antialias", _) => Control::SetAntialias(choice(value, Antialias::from_name)?),
        ("display", _) => Control::SetPanes(Panes::from_name(value)?),
        ("zoom", _) => Control::SetViewpoint(Viewpoint { zoom: number(value)?, ..viewpoint }),
        ("centre", _) => {
            let (x, y) = value.split_once(',')?;
            Control::SetViewpoint(Viewpoint { centre: Point::new(number(x)?, number(y)?), ..viewpoint })
        }
        ("brightness", _) => Control::SetBrightness(number(value)?),
        ("difference", "on" | "off") => Control::ToggleDifference,
        ("inside", "on" | "off") => Control::ToggleInside,
        ("crt", "on" | "off") => Control::ToggleCrt,
        ("blank-moves", "on" | "off") => Control::ToggleBlankMoves,
        ("steady", "on" | "off") => Control::ToggleSteady,
        ("mute", "on" | "off") => Control::ToggleMute,
        ("paused", "on" | "off") => Control::TogglePause,
        _ => return None,
    })
}

impl PageViewer {
    pub(super) fn settings(&self) -> PageSettings {
        let session = &self.controller.session;
        let parameters = session.parameters().into_iter().map(|each| parameter_setting(&each.name, each.value));
        describe(&session.settings, &session.choices).into_iter().chain(parameters).collect()
    }

    /// The settings that bring a new viewer of the same file to this view. A pause is not one of them.
    pub(super) fn changed_settings(&self) -> PageSettings {
        let session = &self.controller.session;
        let view = session.settings.view;
        let view = PaneStyle {
            camera: Camera::whole(view.camera.pane),
            look: self.options.look,
            panes: self.options.panes,
            shows_difference: false,
            shows_blank_moves: false,
            is_steady: false,
            ..view
        };
        // The Inside panel opens at a speed of 1.
        let speed = if session.settings.memory_rows.is_some() { 1.0 } else { self.options.speed };
        let defaults = describe(
            &Settings { speed, view, is_muted: self.options.is_muted, memory_rows: None, ..session.settings },
            &Choices::default(),
        );
        let mut changed = describe(&session.settings, &session.choices);
        changed.retain(|name, value| match name.as_str() {
            "antialias" => session.choices.antialias != AntialiasChoice::Automatic,
            _ => defaults[name] != *value,
        });
        changed.extend(session.chosen_values().map(|(name, value)| parameter_setting(name, value)));
        changed
    }

    /// A name that is not known is ignored, because a later release may have written it.
    pub fn apply(&mut self, settings: &PageSettings) {
        self.set_parameters(settings);
        for (name, value) in NAMES.into_iter().filter_map(|name| settings.get_key_value(name)) {
            let session = &self.controller.session;
            // A switch can only be turned over. Anti-aliasing may be off already without having been chosen.
            if name != "antialias" && describe(&session.settings, &session.choices)[name] == *value {
                continue;
            }
            match control_for(name, value, session.settings.view.camera.viewpoint) {
                Some(control) => self.send(InputEvent::Control(control)),
                None => self.controller.show_notice(format!("{name} cannot be {}", quoted(value)), self.now),
            }
        }
    }

    /// Compiles the file once for all of them.
    fn set_parameters(&mut self, settings: &PageSettings) {
        let mut has_changed = false;
        for (name, value) in settings {
            let (Some(name), Some(value)) = (name.strip_prefix(PARAMETER), number(value)) else { continue };
            let event = InputEvent::Control(Control::SetParameter { name: name.to_owned(), value });
            has_changed |= self.controller.handle(event, self.now).is_some();
        }
        if has_changed {
            self.recompile();
        }
    }
}

fn parameter_setting(name: &str, value: f64) -> (String, String) {
    (format!("{PARAMETER}{name}"), value.to_string())
}
