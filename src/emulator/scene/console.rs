//! Collects the lines that `PRINT` writes, and notes a `QUIT` and the first warning of a run.
//!
//! A program runs 60 times a second, so its lines would be a flood. A refresh that prints the same as
//! the one before is left out. The others are rationed, unless they go to a file or a pipe.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::base::diagnostic::Diagnostic;
use crate::base::limits;
use crate::base::units::Seconds;
use crate::base::wording::{counted, mebibytes, millions, shortened};
use crate::language::{MAX_LOGGED_LINES, MAX_SHOWN_LENGTH, Printed};

/// After the first lines, this many more may be written for each emulated second.
const LINES_PER_SECOND: f64 = 2.0;
/// In one run of a program.
const MAX_WRITTEN_LINES: usize = 1000;
const RECENT_LINES: usize = 8;
/// The overflow that a log gets from one refresh, which is held in memory.
const MAX_LOGGED_BYTES: usize = 32 << 20;
/// The same from a whole run. The overflow costs no steps, so this is what bounds its time.
const MAX_RUN_LOGGED_BYTES: usize = 256 << 20;

/// Where the lines go. Each function adds a line end to what it is given.
#[derive(Clone, Copy, Debug)]
pub enum Printer {
    /// For a person who reads along. It is given one line at a time.
    Rationed(fn(&str)),
    /// For a file or a pipe, which gets every line. It is given many at a time.
    Log(fn(&str)),
}

/// One run of a program. Later runs compare as greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Turn {
    pub frame: u64,
    /// The line and column at which the program starts, because several pictures of a film may run in one refresh.
    pub origin: (usize, usize),
}

/// All copies of a scene share one, so a refresh that is run again prints only once.
#[derive(Debug, Default)]
pub struct Console {
    printer: Option<Printer>,
    state: Mutex<State>,
}

#[derive(Debug, Default)]
struct State {
    latest_turn: Option<Turn>,
    has_quit: bool,
    warning: Option<Diagnostic>,
    previous: Printed,
    /// The latest lines, of which those from the latest refresh start at `latest_start`.
    recent: Vec<String>,
    latest_start: usize,
    written: usize,
    /// The last refresh that was not written, and the number of lines that were left out before it.
    waiting: Printed,
    left_out: u64,
    /// The bytes of overflow so far, whether they were written or only repeated the refresh before.
    overflow_bytes: usize,
}

impl Console {
    pub fn new(printer: Option<Printer>) -> Arc<Self> {
        Arc::new(Self { printer, state: Mutex::default() })
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// How many bytes of overflow this turn may print.
    pub fn overflow_room(&self, turn: Turn) -> usize {
        let state = self.state();
        if !matches!(self.printer, Some(Printer::Log(_))) || Some(turn) <= state.latest_turn {
            return 0;
        }
        MAX_LOGGED_BYTES.min(MAX_RUN_LOGGED_BYTES.saturating_sub(state.overflow_bytes))
    }

    pub fn add(&self, turn: Turn, time: Seconds, printed: Printed) {
        let mut state = self.state();
        if Some(turn) <= state.latest_turn {
            return;
        }
        state.latest_turn = Some(turn);
        state.overflow_bytes += printed.overflow.len();
        if printed != state.previous && !printed.lines.is_empty() {
            state.show(&printed);
            match self.printer {
                Some(Printer::Rationed(write)) => state.ration(&printed, time, write),
                Some(Printer::Log(write)) => log(&printed, write),
                None => {}
            }
        }
        state.previous = printed;
    }

    pub fn note_warning(&self, warning: Diagnostic) {
        self.state().warning.get_or_insert(warning);
    }

    /// The first warning of the refreshes that have run.
    pub fn warning(&self) -> Option<Diagnostic> {
        self.state().warning.clone()
    }

    pub fn note_quit(&self) {
        self.state().has_quit = true;
    }

    /// Whether the program has reached `QUIT`.
    pub fn has_quit(&self) -> bool {
        self.state().has_quit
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
        if let Some(Printer::Rationed(write)) = self.printer {
            self.state().write_waiting(write);
        }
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
        self.recent.extend(printed.lines.iter().map(|line| shortened(line, MAX_SHOWN_LENGTH)));
    }

    fn ration(&mut self, printed: &Printed, time: Seconds, write: fn(&str)) {
        self.left_out += self.waiting.lines.len() as u64 + self.waiting.left_out;
        self.waiting = printed.clone();
        let allowed =
            MAX_WRITTEN_LINES.min(limits::MAX_PRINTED_LINES.saturating_add((time.0 * LINES_PER_SECOND) as usize));
        if self.written + printed.lines.len() <= allowed {
            self.write_waiting(write);
        }
    }

    fn write_waiting(&mut self, write: fn(&str)) {
        let Printed { lines, left_out, .. } = std::mem::take(&mut self.waiting);
        let earlier = std::mem::take(&mut self.left_out);
        self.written += lines.len();
        remark(earlier).iter().chain(&lines).chain(&remark(left_out)).for_each(|line| write(line));
    }
}

fn log(printed: &Printed, write: fn(&str)) {
    write(&printed.lines.join("\n"));
    if let Some(lines) = printed.overflow.strip_suffix('\n') {
        write(lines);
    }
    if let Some(remark) = remark(printed.left_out) {
        let lines = millions(MAX_LOGGED_LINES);
        let bytes = mebibytes(MAX_LOGGED_BYTES);
        let in_all = mebibytes(MAX_RUN_LOGGED_BYTES);
        write(&format!("{remark}: the limit is {lines} lines or {bytes} in one refresh, and {in_all} in a run"));
    }
}

fn remark(left_out: u64) -> Option<String> {
    (left_out > 0).then(|| format!("… {} of PRINT left out", counted(left_out, "line")))
}

#[cfg(test)]
mod tests {
    use std::cell::RefCell;

    use super::*;

    thread_local! {
        static WRITTEN: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) };
    }

    fn record(line: &str) {
        WRITTEN.with_borrow_mut(|written| written.push(line.to_owned()));
    }

    fn turn(frame: u64) -> Turn {
        Turn { frame, origin: (1, 1) }
    }

    #[test]
    fn a_terminal_gets_the_first_lines_and_the_last() {
        let console = Console::new(Some(Printer::Rationed(record)));
        assert_eq!(console.overflow_room(turn(0)), 0);
        for frame in 0..300 {
            let mut printed = Printed::default();
            printed.lines.push(frame.to_string());
            console.add(turn(frame), Seconds::ZERO, printed);
        }
        drop(console);
        assert_eq!(WRITTEN.take()[199..], ["199", "… 99 lines of PRINT left out", "299"]);
    }

    #[test]
    fn the_overflow_of_a_run_is_bounded() {
        let console = Console::new(Some(Printer::Log(record)));
        assert_eq!(console.overflow_room(turn(0)), MAX_LOGGED_BYTES);
        console.state().overflow_bytes = MAX_RUN_LOGGED_BYTES - 5;
        let mut printed = Printed::default();
        printed.overflow.push_str("1\n");
        console.add(turn(0), Seconds::ZERO, printed);
        assert_eq!([0, 1].map(|frame| console.overflow_room(turn(frame))), [0, 3]);
    }
}
