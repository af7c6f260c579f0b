//! Translates winit's events into input events.

use std::collections::HashMap;

use winit::event::{KeyEvent, MouseButton, MouseScrollDelta, WindowEvent};
use winit::keyboard::{Key, KeyCode, ModifiersState, NamedKey, PhysicalKey};

use crate::base::geometry::Point;
use crate::viewer::input::InputEvent;

const PIXELS_PER_NOTCH: f64 = 50.0;

#[derive(Default)]
pub struct InputTranslator {
    modifiers: ModifiersState,
    /// A key keeps its name until it is released, even if Shift changes in the meantime.
    held: HashMap<PhysicalKey, String>,
}

impl InputTranslator {
    pub fn translate(&mut self, event: &WindowEvent) -> Option<InputEvent> {
        Some(match *event {
            WindowEvent::ModifiersChanged(modifiers) => {
                self.modifiers = modifiers.state();
                return None;
            }
            WindowEvent::Focused(false) => {
                *self = Self::default();
                InputEvent::FocusLost
            }
            // Keys that are already down when the window gains the focus were meant for another window.
            WindowEvent::KeyboardInput { ref event, is_synthetic, .. }
                if !(is_synthetic && event.state.is_pressed()) =>
            {
                return self.key(event);
            }
            WindowEvent::CursorMoved { position, .. } => {
                InputEvent::PointerMoved(Some(Point::new(position.x, position.y)))
            }
            WindowEvent::CursorLeft { .. } => InputEvent::PointerMoved(None),
            WindowEvent::MouseInput { state, button, .. } if state.is_pressed() => {
                InputEvent::ButtonDown { is_primary: button == MouseButton::Left && !self.modifiers.control_key() }
            }
            WindowEvent::MouseInput { .. } => InputEvent::ButtonUp,
            WindowEvent::MouseWheel { delta: MouseScrollDelta::LineDelta(_, lines), .. } => {
                InputEvent::Wheel(lines.into())
            }
            WindowEvent::MouseWheel { delta: MouseScrollDelta::PixelDelta(by), .. } => {
                InputEvent::Wheel(by.y / PIXELS_PER_NOTCH)
            }
            _ => return None,
        })
    }

    fn key(&mut self, event: &KeyEvent) -> Option<InputEvent> {
        if !event.state.is_pressed() {
            return self.held.remove(&event.physical_key).map(|key| InputEvent::KeyUp { key });
        }
        let name = key_name(&event.logical_key)?;
        if is_desktop_shortcut(&name, self.modifiers) {
            return None;
        }
        let key = self.held.entry(event.physical_key).or_insert(name).clone();
        let us_key = us_key_name(&key, event.physical_key);
        Some(InputEvent::KeyDown { key, us_key, with_control: self.modifiers.control_key(), is_repeat: event.repeat })
    }
}

fn key_name(key: &Key) -> Option<String> {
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
        Key::Named(NamedKey::F11) => "f11",
        Key::Named(NamedKey::PageUp) => "pageup",
        Key::Named(NamedKey::PageDown) => "pagedown",
        _ => return None,
    };
    Some(name.to_owned())
}

/// Keys pressed with Alt or Super belong to the desktop. But some layouts type `[` and `]` with
/// Ctrl+Alt, or with Option on a Mac.
fn is_desktop_shortcut(name: &str, modifiers: ModifiersState) -> bool {
    let alt_types_symbols = modifiers.control_key() || cfg!(target_os = "macos");
    let is_symbol = name.chars().all(|character| character.is_ascii_punctuation());
    modifiers.super_key() || modifiers.alt_key() && !(alt_types_symbols && is_symbol)
}

/// What a key types on a US keyboard, if it now types a letter of a non-Latin alphabet.
fn us_key_name(name: &str, key: PhysicalKey) -> Option<String> {
    use KeyCode::*;
    #[rustfmt::skip]
    const CODES: [KeyCode; 37] = [
        Backquote, Digit0, Minus, Equal,
        KeyQ, KeyW, KeyE, KeyR, KeyT, KeyY, KeyU, KeyI, KeyO, KeyP, BracketLeft, BracketRight,
        KeyA, KeyS, KeyD, KeyF, KeyG, KeyH, KeyJ, KeyK, KeyL, Semicolon, Quote,
        KeyZ, KeyX, KeyC, KeyV, KeyB, KeyN, KeyM, Comma, Period, Slash,
    ];
    const CHARACTERS: &str = "`0-=qwertyuiop[]asdfghjkl;'zxcvbnm,./";
    let is_latin = |letter: char| matches!(letter, ..'\u{370}' | '\u{1e00}'..='\u{1eff}');
    if !name.chars().any(|character| character.is_alphabetic() && !is_latin(character)) {
        return None;
    }
    CODES.into_iter().zip(CHARACTERS.chars()).find(|(code, _)| key == *code).map(|(_, character)| character.into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_non_latin_letter_has_a_us_name() {
        for (name, code, expected) in [
            ("ы", KeyCode::KeyS, Some("s")),
            ("Π", KeyCode::KeyP, Some("p")),
            ("ъ", KeyCode::BracketRight, Some("]")),
            ("ю", KeyCode::Period, Some(".")),
            (".", KeyCode::Slash, None),
            ("o", KeyCode::KeyS, None),
            ("ß", KeyCode::Minus, None),
        ] {
            assert_eq!(us_key_name(name, code.into()).as_deref(), expected, "{name}");
        }
    }

    #[test]
    fn alt_and_super_belong_to_the_desktop_unless_they_type_a_symbol() {
        let alt = ModifiersState::ALT;
        let control = ModifiersState::CONTROL;
        for modifiers in [alt, ModifiersState::SUPER, alt | control] {
            assert!(is_desktop_shortcut("s", modifiers) && is_desktop_shortcut("tab", modifiers));
        }
        assert!(!is_desktop_shortcut("s", control) && !is_desktop_shortcut("[", alt | control));
    }

    #[test]
    fn losing_the_focus_is_passed_on() {
        assert_eq!(InputTranslator::default().translate(&WindowEvent::Focused(false)), Some(InputEvent::FocusLost));
    }
}
