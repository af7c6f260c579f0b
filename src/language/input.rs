//! The keyboard and the light pen, as a program sees them.

use std::collections::BTreeSet;
use std::fmt;

use super::vocabulary::Function;
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::geometry::Point;
use crate::base::units::Seconds;
use crate::base::wording::quoted;

/// A key, by its lower-case name.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Key(String);

impl Key {
    pub(super) const NAMES: [&str; 12] =
        ["left", "right", "up", "down", "space", "enter", "tab", "backspace", "delete", "shift", "home", "end"];

    pub fn named(name: &str) -> Result<Self> {
        let lower = name.to_lowercase();
        let usual = match lower.as_str() {
            " " => "space",
            "return" => "enter",
            other => other.strip_prefix("arrow").unwrap_or(other),
        };
        if usual.chars().count() == 1 || Self::NAMES.contains(&usual) {
            return Ok(Self(usual.to_owned()));
        }
        let hint = format!("a key is one character, or {}", crate::base::wording::alternatives(Self::NAMES));
        Err(Diagnostic::error(format!("no key is called {}", quoted(name))).hint(hint))
    }
}

impl fmt::Display for Key {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

/// What `KEY`, `PRESSED` or `HIT` asks.
#[derive(Debug)]
pub enum InputQuery {
    IsHeld(Key),
    WasPressed(Key),
    /// With a lower-case tag.
    WasHit(String),
}

impl InputQuery {
    pub(super) fn new(function: Function, name: &str) -> Result<Self> {
        Ok(match function {
            Function::Key => Self::IsHeld(Key::named(name)?),
            Function::Pressed => Self::WasPressed(Key::named(name)?),
            _ => Self::WasHit(name.to_lowercase()),
        })
    }
}

/// The keyboard, the light pen and the clock during one refresh.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct InputState {
    /// The keys that are held.
    pub keys: BTreeSet<Key>,
    /// The keys that have gone down since the last refresh.
    pub pressed: BTreeSet<Key>,
    /// `None` until the pen first comes to the screen.
    pub pen: Option<Point>,
    pub pen_down: bool,
    /// The time of day at which `TIME` was 0.
    pub start_of_run: Seconds,
    /// From the start of the last refresh to the start of this one.
    pub interval: Seconds,
}
