//! The pointer in the listing, and the line that a click selects.

use super::Session;
use crate::viewer::inside::InsideAction;
use crate::viewer::listing::Listing;
use crate::viewer::output::EngineOutput;
use crate::viewer::request::EngineInput;

const ROWS_PER_NOTCH: f64 = 3.0;

impl Session {
    fn listing<'a>(&'a self, output: &'a EngineOutput) -> Option<Listing<'a>> {
        Listing::new(&self.layout, output, self.error(output))
    }

    pub(super) fn is_over_listing(&self) -> bool {
        self.layout.listing.zip(self.pointer).is_some_and(|(listing, pointer)| listing.to_rect().contains(pointer))
    }

    pub(super) fn scroll_listing(&mut self, notches: f64, output: &EngineOutput) {
        if let Some(listing) = self.listing(output) {
            self.scroll = listing.scrolled(listing.top(self.scroll), -notches * ROWS_PER_NOTCH);
        }
    }

    /// A second click on the line ends the selection.
    pub(super) fn click_line(&mut self, output: &EngineOutput) {
        if let Some((listing, pointer)) = self.listing(output).filter(|listing| !listing.has_error).zip(self.pointer) {
            let line = listing.line_at(self.scroll, pointer.y);
            if self.inside.is_some() {
                self.scroll = listing.top(self.scroll);
                if let Some(line) = line {
                    let file = output.source.name().to_owned();
                    self.send_inside(EngineInput::Inside(InsideAction::SelectLine { file, line }));
                }
                return;
            }
            let line = line.filter(|line| self.settings.view.selected_line != Some(*line));
            self.scroll = listing.top(self.scroll);
            self.settings.view.selected_line = line;
        }
    }

    /// Selects the line that drew the clicked stroke, once `output` tells which it is. A click on nothing ends the selection.
    pub fn finish_click(&mut self, output: &EngineOutput) {
        let Some(picked) = output.picked.filter(|picked| Some(picked.at) == self.pending_click) else { return };
        self.pending_click = None;
        self.clicked_command = picked.drawn_by;
        let line = picked.drawn_by.and_then(|span| output.source.line_number(span));
        self.scroll = self.listing(output).map_or(self.scroll, |listing| listing.showing(self.scroll, line));
        self.settings.view.selected_line = line;
    }
}
