//! winit's events as gestures.

use std::collections::HashMap;

use winit::event::{KeyEvent, MouseButton, MouseScrollDelta, WindowEvent};
use winit::keyboard::{Key, NamedKey, PhysicalKey};

use crate::geometry::Point;
use crate::viewer::gesture::Gesture;

const PIXELS_A_NOTCH: f64 = 50.0;

#[derive(Default)]
pub struct Translator {
    has_control: bool,
    /// A key keeps its name until it is released, whatever becomes of Shift meanwhile.
    held: HashMap<PhysicalKey, String>,
}

impl Translator {
    pub fn gesture(&mut self, event: &WindowEvent) -> Option<Gesture> {
        Some(match *event {
            WindowEvent::ModifiersChanged(modifiers) => {
                self.has_control = modifiers.state().control_key();
                return None;
            }
            // Keys that are down as the window gains the focus were meant for another.
            WindowEvent::KeyboardInput { ref event, is_synthetic, .. }
                if !(is_synthetic && event.state.is_pressed()) =>
            {
                return self.key(event);
            }
            WindowEvent::CursorMoved { position, .. } => Gesture::Point(Some(Point::new(position.x, position.y))),
            WindowEvent::CursorLeft { .. } => Gesture::Point(None),
            WindowEvent::MouseInput { state, button, .. } if state.is_pressed() => {
                Gesture::ButtonDown { is_plain: button == MouseButton::Left && !self.has_control }
            }
            WindowEvent::MouseInput { .. } => Gesture::ButtonUp,
            WindowEvent::MouseWheel { delta: MouseScrollDelta::LineDelta(_, lines), .. } => {
                Gesture::Wheel(lines.into())
            }
            WindowEvent::MouseWheel { delta: MouseScrollDelta::PixelDelta(by), .. } => {
                Gesture::Wheel(by.y / PIXELS_A_NOTCH)
            }
            _ => return None,
        })
    }

    fn key(&mut self, event: &KeyEvent) -> Option<Gesture> {
        if !event.state.is_pressed() {
            return self.held.remove(&event.physical_key).map(|key| Gesture::Release { key });
        }
        let name = name_of(&event.logical_key)?;
        let key = self.held.entry(event.physical_key).or_insert(name).clone();
        Some(Gesture::Press { key, with_control: self.has_control, is_repeat: event.repeat })
    }
}

fn name_of(key: &Key) -> Option<String> {
    let name = match key {
        Key::Character(text) => text.as_str(),
        Key::Named(NamedKey::ArrowLeft) => "left",
        Key::Named(NamedKey::ArrowRight) => "right",
        Key::Named(NamedKey::ArrowUp) => "up",
        Key::Named(NamedKey::ArrowDown) => "down",
        Key::Named(NamedKey::Space) => "space",
        Key::Named(NamedKey::Enter) => "enter",
        Key::Named(NamedKey::Tab) => "tab",
        Key::Named(NamedKey::Backspace) => "backspace",
        Key::Named(NamedKey::Delete) => "delete",
        Key::Named(NamedKey::Shift) => "shift",
        Key::Named(NamedKey::Home) => "home",
        Key::Named(NamedKey::End) => "end",
        Key::Named(NamedKey::Escape) => "escape",
        Key::Named(NamedKey::F1) => "f1",
        _ => return None,
    };
    Some(name.to_owned())
}
