//! Runs a program for `trace transform`.

use super::{Environment, Interpreter};
use crate::base::diagnostic::Result;
use crate::base::units::{Seconds, Size};
use crate::language::graphics::{Graphics, Transforms};
use crate::language::input::InputState;

impl Interpreter {
    /// The transforms that are in force at the end of the first refresh.
    pub fn transforms(mut self, screen: Size) -> Result<Transforms> {
        let environment = Environment { time: Seconds::ZERO, frame: 0, input: &InputState::default(), hit: &|_| false };
        self.run_with(Graphics::new(screen, true, 0).with_history(), environment)?.graphics.transforms()
    }
}
