//! What a page saves and measures.

use super::Engine;
use crate::base::diagnostic::Result;
use crate::base::units::Seconds;
use crate::emulator::Pass;

impl Engine {
    /// When the frame on screen began.
    pub fn shown_time(&self) -> Seconds {
        self.clock.frame().start
    }

    /// The refresh on screen. On a storage tube, its picture includes what earlier refreshes have left.
    pub fn shown_pass(&mut self) -> Result<Option<Pass>> {
        // The panel may have put `textbook` in the place of the file's machine.
        if let Some(inspection) = self.mode.inspection().filter(|inspection| !inspection.is_changed) {
            return Ok(Some(inspection.original.clone()));
        }
        if self.is_accumulating() && !self.mode.has_failed() {
            return self.emulator.accumulated_pass_at(self.clock.frame().start).map(Some);
        }
        Ok(self.tubes.pass().cloned())
    }
}
