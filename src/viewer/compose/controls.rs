//! The toolbar and the open menu.

use super::popups::draw_popup;
use crate::base::geometry::Point;
use crate::base::wording::decimal;
use crate::model::image::{Area, Canvas, Font, Rgb};
use crate::render::panel::{Metrics, colours};
use crate::viewer::control::Control;
use crate::viewer::menu::{EntryKind, OpenMenu};
use crate::viewer::request::{Playback, Step};
use crate::viewer::session::Session;
use crate::viewer::theme;

const MAX_VALUE_LENGTH: usize = 11;

pub fn draw_toolbar(canvas: &mut Canvas<'_>, session: &Session) {
    let toolbar = &session.layout.toolbar;
    canvas.fill(toolbar.area, colours::PANEL);
    for (button, area) in &toolbar.buttons {
        let is_on = match button.control {
            Control::ToggleRace => session.settings.is_racing,
            Control::ToggleHelp => session.shows_help,
            Control::ToggleMenu(menu) => session.menu.as_ref().is_some_and(|open| open.menu == menu),
            _ => false,
        };
        let (background, colour) = if is_on {
            (colours::GOOD, theme::DARK_TEXT)
        } else if session.hovered_button() == Some(*button) {
            (theme::HOVERED, colours::BRIGHT)
        } else {
            (theme::BUTTON, colours::TEXT)
        };
        let label = match button.control {
            Control::TogglePause if session.settings.playback == Playback::Paused => "Run",
            Control::Step(Step::NextCommand) if session.settings.memory_rows.is_some() => "Step ▸",
            _ => button.label,
        };
        canvas.fill(*area, background);
        draw_centred(canvas, *area, label, toolbar.font, colour);
    }
}

pub fn draw_menu(canvas: &mut Canvas<'_>, menu: &OpenMenu, metrics: Metrics) {
    draw_popup(canvas, menu.area, metrics, colours::FAINT);
    let font = menu.font;
    for (index, (entry, area)) in menu.entries.iter().enumerate() {
        if menu.cursor == Some(index) {
            canvas.fill(*area, theme::HOVERED);
        }
        let (x, y) = (area.x + 2 * font.advance(), area.y + (area.height - font.height()) / 2);
        match &entry.kind {
            EntryKind::Heading => drop(canvas.text(x, y, &entry.label, font.bold(), colours::MUTED)),
            EntryKind::Parameter(parameter) => {
                canvas.text(x, y, &entry.label, font, colours::TEXT);
                let [less, middle, more] = menu.stepper_areas(*area);
                for (button, label) in [(less, "-"), (more, "+")] {
                    canvas.fill(button, theme::BUTTON);
                    draw_centred(canvas, button, label, font.bold(), colours::BRIGHT);
                }
                let text = if menu.cursor == Some(index) && !menu.typed.is_empty() {
                    format!("{}_", &menu.typed[menu.typed.len().saturating_sub(MAX_VALUE_LENGTH - 1)..])
                } else {
                    short_number(parameter.value)
                };
                draw_centred(canvas, middle, &text, font, colours::GOOD);
            }
            EntryKind::Choice { is_current, .. } => {
                canvas.text(x, y, &entry.label, font, if *is_current { colours::GOOD } else { colours::TEXT });
                if *is_current {
                    let dot = area.corner() + Point::new(font.advance().into(), f64::from(area.height) / 2.0);
                    canvas.line(dot, dot, f64::from(font.advance()) * 0.7, colours::GOOD);
                }
            }
        }
    }
}

fn short_number(value: f64) -> String {
    let rounded = (1e-3..1e4).contains(&value.abs()).then(|| decimal(value, 5));
    let mut forms = [value.to_string()].into_iter().chain(rounded);
    forms.find(|text| text.len() <= MAX_VALUE_LENGTH).unwrap_or_else(|| format!("{value:.3e}"))
}

/// The font has no triangles, so those are drawn here.
fn draw_centred(canvas: &mut Canvas<'_>, area: Area, label: &str, font: Font, colour: Rgb) {
    let (left, top) = (area.x + (area.width - font.width_of(label)) / 2, area.y + (area.height - font.height()) / 2);
    canvas.text(left, top, &label.replace(['◂', '▸'], " "), font, colour);
    let size = font.advance() * 3 / 4;
    let middle = area.y + area.height / 2;
    for (character, x) in label.chars().zip((left + size / 6..).step_by(font.advance() as usize)) {
        if !matches!(character, '◂' | '▸') {
            continue;
        }
        for column in 0..size {
            let reach = if character == '◂' { column } else { size - 1 - column };
            canvas.fill(Area::new(x + column, middle - reach, 1, 2 * reach + 1), colour);
        }
    }
}
