//! The row of buttons under the panes.

use super::control::{Control, Menu};
use super::request::Step;
use crate::model::image::{Area, Font};
use crate::render::panel::Metrics;

#[derive(Debug, PartialEq)]
pub struct Button {
    pub label: &'static str,
    pub control: Control,
    /// What the status bar says while the pointer is over the button.
    pub hint: &'static str,
}

const fn button(label: &'static str, control: Control, hint: &'static str) -> Button {
    Button { label, control, hint }
}

/// The buttons of a group touch, and stay on one row.
static GROUPS: [&[Button]; 6] = [
    &[
        button("Pause", Control::TogglePause, "pause or resume"),
        button("Restart", Control::Restart, "start again from time 0"),
    ],
    &[
        button("◂", Control::Step(Step::PreviousCommand), "go back by one command"),
        button("Command ▸", Control::Step(Step::NextCommand), "draw the next command"),
    ],
    &[
        button("◂", Control::Step(Step::PreviousPixel), "go back by one pixel"),
        button("Pixel ▸", Control::Step(Step::NextPixel), "draw the next pixel"),
    ],
    &[button("Race", Control::ToggleRace, "each beam draws the picture once, slowly")],
    &[
        button("Speed", Control::ToggleMenu(Menu::Speed), "choose the speed"),
        button("Algorithm", Control::ToggleMenu(Menu::Algorithm), "choose how shapes become pixels"),
        button("Resolution", Control::ToggleMenu(Menu::Resolution), "choose the size of the frame buffer"),
    ],
    &[
        button("PARAMs", Control::ToggleMenu(Menu::Parameters), "change the file's PARAMs while it runs"),
        button("Examples", Control::ToggleMenu(Menu::Examples), "open a built-in example"),
        button("View", Control::ToggleMenu(Menu::View), "choose the panes, the text size and more"),
        button("Help", Control::ToggleHelp, "list the keys"),
    ],
];

#[derive(Clone, Debug)]
pub struct Toolbar {
    pub area: Area,
    pub font: Font,
    pub buttons: Vec<(&'static Button, Area)>,
}

impl Toolbar {
    /// A toolbar that sits on top of `status`. If one row is too short even for the small font, it has more rows.
    pub fn above(status: Area, metrics: Metrics) -> Self {
        let [large, small] = [metrics.font, metrics.small_font].map(|font| Self::in_font(status, font, metrics.gap));
        if large.buttons.iter().all(|(_, area)| area.y == large.buttons[0].1.y) { large } else { small }
    }

    fn in_font(status: Area, font: Font, gap: i32) -> Self {
        let margin = gap / 2;
        let height = font.height() * 3 / 2;
        let seam = (gap / 8).max(1);
        let width_of = |button: &Button| font.width_of(button.label) + font.advance() * 3 / 2;
        let mut buttons = Vec::new();
        let mut x = margin;
        let mut y = gap / 3;
        for group in GROUPS {
            let width: i32 = group.iter().map(|button| width_of(button) + seam).sum();
            if x > margin && x + width > status.width - margin {
                (x, y) = (margin, y + height + gap / 3);
            }
            for button in group {
                buttons.push((button, Area::new(x, y, width_of(button), height)));
                x += width_of(button) + seam;
            }
            x += font.advance();
        }
        let area = Area { y: status.y - y - height, height: y + height, ..status };
        let indent =
            (status.width - margin - buttons.iter().map(|(_, place)| place.right()).fold(0, i32::max)).max(0) / 2;
        buttons.iter_mut().for_each(|(_, place)| (place.x, place.y) = (place.x + indent, place.y + area.y));
        Self { area, font, buttons }
    }

    /// A toolbar that takes no space.
    pub fn hidden(self) -> Self {
        Self { area: Area { y: self.area.bottom(), height: 0, ..self.area }, buttons: Vec::new(), ..self }
    }
}
