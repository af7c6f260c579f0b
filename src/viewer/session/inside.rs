//! Opens and closes the Inside panel, and passes on what the user does in it.

use super::Session;
use crate::viewer::inside::InsideAction;
use crate::viewer::output::EngineOutput;
use crate::viewer::request::{EngineInput, Playback};

const ROWS_PER_NOTCH: f64 = 3.0;

/// What the session keeps while the panel is open.
#[derive(Clone, Copy)]
pub struct OpenPanel {
    /// The panel has a pace of its own, so slow motion waits until it closes.
    speed_outside: f64,
    /// The fraction of a row that small scrolls have added up to.
    scrolled: f64,
}

impl Session {
    pub(super) fn toggle_inside(&mut self) {
        if self.inside.is_some() {
            return self.close_inside();
        }
        self.inside =
            Some(OpenPanel { speed_outside: std::mem::replace(&mut self.settings.speed, 1.0), scrolled: 0.0 });
        self.settings.playback = Playback::Running;
        self.settings.is_racing = false;
        self.settings.view.shows_difference = false;
        self.settings.view.selected_line = None;
    }

    pub(super) fn close_inside(&mut self) {
        if let Some(panel) = self.inside.take() {
            self.settings.speed = panel.speed_outside;
        }
    }

    /// All but scrolling pauses, so that what is selected stays.
    pub(super) fn send_inside(&mut self, input: EngineInput) {
        if self.inside.is_none() {
            return;
        }
        if !matches!(input, EngineInput::Inside(InsideAction::Scroll { .. })) {
            self.settings.playback = Playback::Paused;
        }
        self.inputs.push(input);
    }

    pub(super) fn is_over_inside(&self) -> bool {
        self.layout.inside.zip(self.pointer).is_some_and(|(panel, pointer)| panel.area.to_rect().contains(pointer))
    }

    pub(super) fn scroll_memory(&mut self, notches: f64) {
        let Some(panel) = &mut self.inside else { return };
        let rows = panel.scrolled - notches * ROWS_PER_NOTCH;
        panel.scrolled = rows.fract();
        self.send_inside(EngineInput::Inside(InsideAction::Scroll { rows: rows as i32 }));
    }

    pub(super) fn click_memory(&mut self, output: &EngineOutput) {
        let index = self.layout.inside.zip(self.pointer).and_then(|(panel, pointer)| panel.memory_row_at(pointer));
        let machinery = output.inside.as_ref().and_then(|panel| panel.machinery.as_ref());
        if let Some(row) = machinery.zip(index).and_then(|(machinery, index)| machinery.memory.rows.get(index)) {
            self.send_inside(EngineInput::Inside(InsideAction::SelectWord { address: row.start }));
        }
    }
}
