//! Collects the lines that `PRINT` writes.
//!
//! A program runs 60 times a second, so its lines would be a flood. A refresh that prints the same as
//! the one before is left out, and the others are rationed.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::base::limits;
use crate::base::units::Seconds;
use crate::base::wording::counted;
use crate::language::Printed;

/// After the first lines, this many more may be written for each emulated second.
const LINES_PER_SECOND: f64 = 2.0;
/// In one run of a program.
const MAX_WRITTEN_LINES: usize = 1000;
const RECENT_LINES: usize = 8;

/// Writes one line where the user will see it.
pub type LineWriter = fn(&str);

/// All copies of a scene share one, so a refresh that is run again prints only once.
#[derive(Debug, Default)]
pub struct Console {
    writer: Option<LineWriter>,
    state: Mutex<State>,
}

#[derive(Debug, Default)]
struct State {
    next_frame: u64,
    previous: Printed,
    /// The latest lines, of which those from the latest refresh start at `latest_start`.
    recent: Vec<String>,
    latest_start: usize,
    written: usize,
    /// The last refresh that was not written, and the number of lines that were left out before it.
    waiting: Printed,
    left_out: u64,
}

impl Console {
    pub fn new(writer: Option<LineWriter>) -> Arc<Self> {
        Arc::new(Self { writer, state: Mutex::default() })
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn add(&self, frame: u64, time: Seconds, printed: Printed) {
        let mut state = self.state();
        if frame < state.next_frame {
            return;
        }
        state.next_frame = frame + 1;
        if printed != state.previous && !printed.lines.is_empty() {
            state.show(&printed);
            state.left_out += state.waiting.lines.len() as u64 + state.waiting.left_out;
            state.waiting = printed.clone();
            let allowed =
                MAX_WRITTEN_LINES.min(limits::MAX_PRINTED_LINES.saturating_add((time.0 * LINES_PER_SECOND) as usize));
            if state.written + printed.lines.len() <= allowed {
                state.write_waiting(self.writer);
            }
        }
        state.previous = printed;
    }

    /// The lines for a window to show.
    pub fn recent(&self) -> Vec<String> {
        let recent = &self.state().recent;
        recent[recent.len().saturating_sub(RECENT_LINES)..].to_vec()
    }

    /// The program starts again from its first refresh.
    pub fn restart(&self) {
        *self.state() = State::default();
    }
}

/// The last lines are the ones that belong to the picture that was asked for.
impl Drop for Console {
    fn drop(&mut self) {
        self.state().write_waiting(self.writer);
    }
}

impl State {
    /// Lines that change in every refresh replace each other, so that they can be read.
    fn show(&mut self, printed: &Printed) {
        if !self.previous.lines.is_empty() {
            self.recent.truncate(self.latest_start);
        }
        self.recent.drain(..self.recent.len().saturating_sub(RECENT_LINES));
        self.latest_start = self.recent.len();
        self.recent.extend_from_slice(&printed.lines);
    }

    fn write_waiting(&mut self, writer: Option<LineWriter>) {
        let (Printed { lines, left_out }, earlier) =
            (std::mem::take(&mut self.waiting), std::mem::take(&mut self.left_out));
        let remark = |count| (count > 0).then(|| format!("… {} of PRINT left out", counted(count, "line")));
        self.written += lines.len();
        if let Some(write) = writer {
            remark(earlier).iter().chain(&lines).chain(&remark(left_out)).for_each(|line| write(line));
        }
    }
}
