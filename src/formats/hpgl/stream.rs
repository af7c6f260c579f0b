//! A plotter that is fed piece by piece.

use super::plotter::Plotter;
use super::scanner::{ESC, Scanner, Token};
use super::to_plot;
use crate::base::diagnostic::Result;
use crate::base::limits;
use crate::formats::Plot;
use crate::formats::pages::Pages;

pub struct Stream {
    plotter: Plotter,
    /// The scanner's state at the start of `pending`.
    scanner: Scanner<'static>,
    /// The bytes that have not been executed.
    pending: Vec<u8>,
    /// How many bytes the last scan left. A long instruction is scanned again only when it has doubled.
    left_over: usize,
}

impl Default for Stream {
    fn default() -> Self {
        Self { plotter: Plotter::new(Pages::new(None)), scanner: Scanner::new(&[]), pending: Vec::new(), left_over: 0 }
    }
}

impl Stream {
    pub fn feed(&mut self, bytes: &[u8]) -> Result<()> {
        self.pending.extend_from_slice(bytes);
        if self.pending.len() > limits::MAX_INPUT_BYTES {
            *self = Self::default();
            return Err(limits::input_too_large());
        }
        if self.pending.len() >= 2 * self.left_over { self.execute(false) } else { Ok(()) }
    }

    /// The last page that has ink.
    pub fn snapshot(&mut self, is_end: bool) -> Result<Plot> {
        self.execute(is_end)?;
        to_plot(self.plotter.pages.snapshot(true).0)
    }

    /// Leaves the last instruction pending, if more bytes could continue it.
    fn execute(&mut self, is_end: bool) -> Result<()> {
        let mut scanner = self.scanner.resumed(&self.pending);
        let mut done = 0;
        let mut result = Ok(());
        while result.is_ok()
            && let Some(token) = scanner.next()
        {
            let is_terminated = matches!(token, Token::Instruction(instruction) if instruction.is_terminated);
            if !is_terminated && !is_end && scanner.position() == self.pending.len() {
                break;
            }
            // gnuplot ejects no page. It starts each plot with device controls, and then `IN`.
            let is_start = matches!(token, Token::Instruction(instruction) if &instruction.name == b"IN");
            if is_start && self.pending[done..scanner.position()].contains(&ESC) {
                self.plotter.pages.new_page();
            }
            result = self.plotter.process(token).inspect_err(|_| self.plotter.pages.new_page());
            done = scanner.position();
            self.scanner = scanner.resumed(&[]);
        }
        self.pending.drain(..done);
        self.left_over = self.pending.len();
        result
    }
}
