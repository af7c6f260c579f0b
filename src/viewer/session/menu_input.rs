//! The keys, clicks and wheel turns that an open menu takes.

use super::{HostCommand, Session};
use crate::base::wording::quoted;
use crate::viewer::control::{Control, Menu};
use crate::viewer::menu::{EntryKind, OpenMenu};

const MAX_TYPED_LENGTH: usize = 20;

impl Session {
    pub(super) fn toggle_menu(&mut self, menu: Menu) {
        self.shows_help = false;
        if self.menu.take().is_some_and(|open| open.menu == menu) {
            return;
        }
        let mut open = OpenMenu::new(menu, self.entries(menu), &self.layout);
        open.cursor = open.entries.iter().position(|(entry, _)| match entry.kind {
            EntryKind::Choice { is_current, .. } => is_current && menu == Menu::Examples,
            EntryKind::Parameter(_) => true,
            EntryKind::Heading => false,
        });
        self.menu = Some(open);
    }

    /// Brings the open menu up to date with the settings and the layout.
    pub(super) fn update_menu(&mut self) {
        if let Some(OpenMenu { menu, cursor, typed, wheel, .. }) = self.menu.take() {
            let open = OpenMenu::new(menu, self.entries(menu), &self.layout);
            let cursor = cursor.filter(|index| *index < open.entries.len());
            self.menu = Some(OpenMenu { cursor, typed, wheel, ..open });
        }
    }

    fn parameter_at_cursor(&self) -> Option<String> {
        match &self.menu.as_ref()?.current()?.0.kind {
            EntryKind::Parameter(parameter) => Some(parameter.name.clone()),
            EntryKind::Choice { .. } | EntryKind::Heading => None,
        }
    }

    /// Whether the open menu takes this key, instead of the program or the window.
    pub(super) fn is_menu_key(&self, key: &str) -> bool {
        let is_typing = key == "backspace" || key.chars().all(|character| "0123456789.-".contains(character));
        let is_navigation = ["up", "down", "left", "right", "enter"].contains(&key);
        self.menu.is_some() && is_navigation || is_typing && self.parameter_at_cursor().is_some()
    }

    pub(super) fn press_in_menu(&mut self, key: &str) -> Option<HostCommand> {
        let parameter = self.parameter_at_cursor();
        let menu = self.menu.as_mut()?;
        match (key, parameter) {
            ("up" | "down", _) => menu.move_cursor(key == "down"),
            ("left" | "right", None) => menu.move_sideways(key == "right"),
            ("left" | "right", Some(_)) => return self.nudge_at_cursor(if key == "right" { 1.0 } else { -1.0 }),
            ("enter", Some(name)) if !menu.typed.is_empty() => {
                let typed = std::mem::take(&mut menu.typed);
                match typed.parse() {
                    Ok(value) => return self.apply(Control::SetParameter { name, value }),
                    Err(_) => self.notice = Some(format!("{} is not a number", quoted(&typed))),
                }
            }
            ("enter", _) => return self.choose_entry(),
            ("backspace", _) => drop(menu.typed.pop()),
            _ if menu.typed.len() < MAX_TYPED_LENGTH => menu.typed += key,
            _ => {}
        }
        None
    }

    /// A click outside the menu closes it.
    pub(super) fn click_with_menu_open(&mut self) -> Option<HostCommand> {
        let pointer = self.pointer?;
        self.menu.take_if(|menu| !menu.area.to_rect().contains(pointer));
        let menu = self.menu.as_mut()?;
        menu.set_cursor(Some(menu.entry_at(pointer)?));
        let (entry, row) = menu.current()?;
        match (&entry.kind, menu.stepper_areas(*row).map(|area| area.to_rect().contains(pointer))) {
            (EntryKind::Parameter(_), [true, _, _]) => self.nudge_at_cursor(-1.0),
            (EntryKind::Parameter(_), [_, _, true]) => self.nudge_at_cursor(1.0),
            _ => self.choose_entry(),
        }
    }

    pub(super) fn wheel_in_menu(&mut self, notches: f64) -> Option<HostCommand> {
        let wheel = &mut self.menu.as_mut()?.wheel;
        let whole = (*wheel + notches).trunc();
        *wheel += notches - whole;
        if whole == 0.0 { None } else { self.nudge_at_cursor(whole) }
    }

    fn nudge_at_cursor(&mut self, steps: f64) -> Option<HostCommand> {
        self.menu.as_mut()?.typed.clear();
        self.nudge_parameter(&self.parameter_at_cursor()?, steps)
    }

    fn choose_entry(&mut self) -> Option<HostCommand> {
        let EntryKind::Choice { control, .. } = self.menu.as_ref()?.current()?.0.kind.clone() else { return None };
        self.menu.take_if(|menu| menu.menu != Menu::Parameters);
        self.apply(control)
    }
}
