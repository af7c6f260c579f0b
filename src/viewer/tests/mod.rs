//! Tests of the viewer without its winit host, driven by scripted input events.

mod controls;
mod frames;
mod hall;
#[cfg(feature = "cli")]
mod hearing;
mod hosting;
mod inside;
mod lifecycle;
mod listing;
mod parameters;
mod pixel_steps;
mod race;
mod streams;
mod widgets;

use super::HeadlessViewer;
use super::control::Control;
use super::input::InputEvent;
use super::request::{Panes, Side, Step, ViewerOptions};
use super::session::HostCommand;
use crate::base::diagnostic::Error;
use crate::base::geometry::Point;
use crate::base::units::Size;
use crate::emulator::{Scene, SceneConfig};
use crate::language::examples::{self, EXAMPLES};
use crate::model::image::{Area, Image, channels};

/// A blank move, the textbook's example of Bresenham's line, and a circle.
const LINE_AND_CIRCLE: &str = "SCREEN 40 30\nMOVE 20 10\nLINE 30 18\nCIRCLE 12 16 10\n";
const SMALL_WINDOW: Size = Size::new(800, 500);

fn scene(text: &str) -> Result<Scene, Error> {
    Scene::from_text("lesson.df", text.to_owned(), &SceneConfig::default())
}

fn open(text: &str) -> HeadlessViewer {
    let mut window = HeadlessViewer::new(scene(text).unwrap(), SMALL_WINDOW);
    window.wait(30);
    window
}

fn open_example(name: &str, size: Size) -> HeadlessViewer {
    let text = EXAMPLES.iter().find(|example| example.name == name).unwrap().text;
    HeadlessViewer::new(
        Scene::from_text(
            &format!("{name}.df"),
            text.to_owned(),
            &SceneConfig::default().with_origin(examples::origin()),
        )
        .unwrap(),
        size,
    )
}

impl HeadlessViewer {
    /// Returns how many of those frames were redrawn.
    fn wait(&mut self, frames: usize) -> usize {
        (0..frames).map(|_| usize::from(self.tick())).sum()
    }

    /// Spaces separate the keys.
    fn press(&mut self, keys: &str) -> &mut Self {
        for key in keys.split(' ') {
            self.key_down(key, false);
            self.controller.handle(InputEvent::KeyUp { key: key.to_owned() }, self.now);
        }
        self
    }

    /// From screen units to the pixels of a pane.
    fn to_pane_pixels(&self, x: f64, y: f64) -> Point {
        let settings = &self.controller.session.settings;
        settings.view.camera.mapping(settings.setup.screen).apply(Point::new(x, y))
    }

    fn point_at(&mut self, side: Side, x: f64, y: f64) -> &mut Self {
        let corner = self.controller.session.layout.columns[side as usize].pane.corner();
        self.send(InputEvent::PointerMoved(Some(corner + self.to_pane_pixels(x, y))));
        self
    }

    fn click_at(&mut self, area: Area) -> Option<HostCommand> {
        self.send(InputEvent::PointerMoved(Some(area.to_rect().centre())));
        let command = self.send(InputEvent::ButtonDown { is_primary: true });
        self.send(InputEvent::ButtonUp);
        command
    }

    /// Clicks the first entry of the open menu that has this label, or else the first such button.
    fn click(&mut self, label: &str) -> &mut Self {
        let session = &self.controller.session;
        let entries =
            session.menu.iter().flat_map(|menu| &menu.entries).map(|(entry, area)| (entry.label.as_str(), *area));
        let buttons = session.layout.toolbar.buttons.iter().map(|(button, area)| (button.label, *area));
        let (_, area) = entries.chain(buttons).find(|(own, _)| *own == label).expect(label);
        self.click_at(area);
        self
    }

    fn save(&mut self, text: &str) {
        self.controller.load(scene(text));
        if let Some(request) = self.controller.parameter_request() {
            self.controller.receive_parameters(request.run());
        }
        self.tick();
    }

    fn pane(&self, side: Side) -> Image {
        Image::clone(&self.controller.output.panes[side as usize])
    }

    fn green_at(&self, side: Side, x: f64, y: f64) -> u8 {
        let pane = self.pane(side);
        let at = self.to_pane_pixels(x, y).round();
        channels(pane.pixels()[at.y as usize * pane.width() as usize + at.x as usize])[1]
    }

    fn highlighted_line(&self) -> Option<usize> {
        self.controller.output.source.line_number(self.controller.output.highlighted_command()?)
    }
}
