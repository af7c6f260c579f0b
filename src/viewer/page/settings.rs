//! The value of each of a page's widgets, as text. Shared links store these, so a name or a spelling must never change.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::PageViewer;
use crate::base::geometry::Point;
use crate::base::named::Named;
use crate::base::units::Size;
use crate::base::wording::{decimal, quoted, speed_factor};
use crate::model::setup::{Algorithms, Antialias, CircleAlgorithm, LineAlgorithm, Phosphor, Tube};
use crate::raster::display_name;
use crate::tube::Viewpoint;
use crate::viewer::control::Control;
use crate::viewer::input::InputEvent;
use crate::viewer::request::{Panes, Playback, Settings, ViewOptions};
use crate::viewer::session::SPEEDS;

pub type PageSettings = BTreeMap<String, String>;

/// In the order in which they are applied, because some change later ones.
const NAMES: [&str; 16] = [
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
    "paused",
];
/// Starts the name of a `PARAM`'s setting.
const PARAMETER: &str = "param:";

/// The values and the labels of each list whose entries are always the same.
pub fn choices() -> Value {
    fn all<T: Named>() -> Value {
        T::all().map(|choice| json!([choice.name(), display_name(choice)])).collect()
    }
    json!({
        "speed": SPEEDS.map(|speed| [speed.to_string(), speed_factor(speed)]),
        "tube": all::<Tube>(),
        "phosphor": all::<Phosphor>(),
        "line": all::<LineAlgorithm>(),
        "circle": all::<CircleAlgorithm>(),
        "antialias": all::<Antialias>(),
        "display": all::<Panes>(),
    })
}

pub(super) fn size_text(size: Size) -> String {
    format!("{}x{}", size.width, size.height)
}

/// An algorithm is empty while the file chooses it.
fn describe(Settings { setup, view, speed, playback, .. }: &Settings) -> PageSettings {
    let (forced, Viewpoint { zoom, centre }) = (setup.scan.forced, view.camera.viewpoint);
    let switch = |is_on: bool| if is_on { "on" } else { "off" }.to_owned();
    let values = [
        speed.to_string(),
        setup.tube.to_string(),
        setup.phosphor.to_string(),
        size_text(setup.raster),
        forced.line.map_or("", Named::name).to_owned(),
        forced.circle.map_or("", Named::name).to_owned(),
        forced.antialias.map_or("", Named::name).to_owned(),
        switch(view.shows_difference),
        view.panes.name().to_owned(),
        decimal(zoom, 4),
        format!("{},{}", decimal(centre.x, 6), decimal(centre.y, 6)),
        decimal(view.look.brightness, 4),
        switch(view.look.crt),
        switch(view.shows_blank_moves),
        switch(view.is_steady),
        switch(*playback == Playback::Paused),
    ];
    NAMES.map(str::to_owned).into_iter().zip(values).collect()
}

fn number(text: &str) -> Option<f64> {
    text.parse().ok().filter(|number: &f64| number.is_finite())
}

/// `None` if the value is not one that the setting takes.
fn control_for(name: &str, value: &str, Settings { setup, view, .. }: &Settings) -> Option<Control> {
    let (forced, viewpoint) = (setup.scan.forced, view.camera.viewpoint);
    Some(match (name, value) {
        ("speed", _) => Control::SetSpeed(number(value)?),
        ("tube", _) => Control::SetTube(Tube::from_name(value)?),
        ("phosphor", _) => Control::SetPhosphor(Phosphor::from_name(value)?),
        ("raster", _) => Control::SetResolution(Size::parse(value).ok()?),
        ("line", "") => Control::SetAlgorithms(Algorithms { line: None, ..forced }),
        ("line", _) => Control::SetLineAlgorithm(LineAlgorithm::from_name(value)?),
        ("circle", "") => Control::SetAlgorithms(Algorithms { circle: None, ..forced }),
        ("circle", _) => Control::SetCircleAlgorithm(CircleAlgorithm::from_name(value)?),
        ("antialias", "") => Control::SetAlgorithms(Algorithms { antialias: None, ..forced }),
        ("antialias", _) => Control::SetAntialias(Antialias::from_name(value)?),
        ("display", _) => Control::SetPanes(Panes::from_name(value)?),
        ("zoom", _) => Control::SetViewpoint(Viewpoint { zoom: number(value)?, ..viewpoint }),
        ("centre", _) => {
            let (x, y) = value.split_once(',')?;
            Control::SetViewpoint(Viewpoint { centre: Point::new(number(x)?, number(y)?), ..viewpoint })
        }
        ("brightness", _) => Control::SetBrightness(number(value)?),
        ("difference", "on" | "off") => Control::ToggleDifference,
        ("crt", "on" | "off") => Control::ToggleCrt,
        ("blank-moves", "on" | "off") => Control::ToggleBlankMoves,
        ("steady", "on" | "off") => Control::ToggleSteady,
        ("paused", "on" | "off") => Control::TogglePause,
        _ => return None,
    })
}

impl PageViewer {
    pub(super) fn settings(&self) -> PageSettings {
        let session = &self.controller.session;
        let parameters = session.parameters().into_iter();
        let parameters = parameters.map(|each| (format!("{PARAMETER}{}", each.name), each.value.to_string()));
        describe(&session.settings).into_iter().chain(parameters).collect()
    }

    /// The settings that bring a new viewer of the same file to this view. A pause is not one of them.
    pub(super) fn changed_settings(&self) -> PageSettings {
        let (session, options) = (&self.controller.session, self.options);
        let Settings { view, .. } = session.settings;
        let camera = crate::tube::Camera::whole(view.camera.pane);
        let (look, panes) = (options.look, options.panes);
        let view = ViewOptions {
            camera,
            look,
            panes,
            shows_difference: false,
            shows_blank_moves: false,
            is_steady: false,
            ..view
        };
        let mut defaults =
            describe(&Settings { setup: session.scene.setup, speed: options.speed, view, ..session.settings });
        let parameters = session.original_parameters().iter();
        defaults.extend(parameters.map(|each| (format!("{PARAMETER}{}", each.name), each.value.to_string())));
        let forced = session.settings.setup.scan.forced;
        // To choose a line or a circle switches anti-aliasing off, so a link must be able to undo that.
        if forced.line.is_some() || forced.circle.is_some() {
            defaults.remove("antialias");
        }
        let has_effect = |name: &str| name != "phosphor" || session.settings.setup.tube == Tube::Mono;
        self.settings()
            .into_iter()
            .filter(|(name, value)| has_effect(name) && defaults.get(name) != Some(value))
            .collect()
    }

    /// A name that is not known is ignored, because a later release may have written it.
    pub(super) fn apply(&mut self, settings: &PageSettings) {
        let parameters =
            settings.iter().filter_map(|(name, value)| Some((name.strip_prefix(PARAMETER)?, number(value)?)));
        self.set_parameters(parameters.map(|(name, value)| (name.to_owned(), value)));
        for (name, value) in NAMES.into_iter().filter_map(|name| settings.get_key_value(name)) {
            let current = self.controller.session.settings;
            match control_for(name, value, &current) {
                _ if describe(&current)[name] == *value => {}
                Some(control) => self.send(InputEvent::Control(control)),
                None => self.controller.show_notice(format!("{name} cannot be {}", quoted(value)), self.now),
            }
        }
    }

    /// Compiles the file once for all of them.
    pub(super) fn set_parameters(&mut self, values: impl Iterator<Item = (String, f64)>) {
        let mut has_changed = false;
        for (name, value) in values {
            let event = InputEvent::Control(Control::SetParameter { name, value });
            has_changed |= self.controller.handle(event, self.now).is_some();
        }
        if has_changed {
            self.recompile();
        }
    }
}
