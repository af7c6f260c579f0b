//! One refresh, and how far the user has come in it.

use std::ops::Range;

use super::action::InsideAction;
use super::memory::MemoryRows;
use super::scan::pixel_read;
use super::selection::Selection;
use super::signals::Waveforms;
use crate::base::diagnostic::{Result, Source, Span};
use crate::base::geometry::Point;
use crate::base::units::Seconds;
use crate::base::wording::quoted;
use crate::emulator::Pass;
use crate::machines::{Radix, Trace, WordAddress, Words};
use crate::model::setup::Setup;
use crate::render::Race;
use crate::viewer::lines::covers;

/// At a speed of 1. Every instruction takes equally long, because a jump is over too soon for any one slow motion.
const INSTRUCTION_TIME: Seconds = Seconds(0.6);
/// A long list runs faster, so that the jump back comes within this time.
const MAX_REFRESH_TIME: Seconds = Seconds(40.0);

pub struct Inspection {
    /// As the program drew it.
    pub original: Pass,
    /// When the refresh starts.
    pub start: Seconds,
    /// Its pass is what the words draw.
    pub race: Race,
    pub(super) setup: Setup,
    pub(super) trace: Trace,
    pub(super) rows: MemoryRows,
    pub(super) waveforms: Waveforms,
    /// The step that is running, and how much of it is done.
    pub(super) step: usize,
    pub(super) fraction: f64,
    /// How many pixels the video controller has read before this one.
    pub(super) pixels_read: usize,
    pub(super) selection: Option<Selection>,
    /// Whether the user has changed a word. The same refresh then repeats, so that the program cannot overwrite it.
    pub is_changed: bool,
    /// Why the latest word was not written.
    pub(super) refusal: Option<String>,
    /// The first row in sight, and how many there are.
    pub(super) top: usize,
    pub(super) row_count: usize,
}

impl Inspection {
    /// It is an error if the picture does not fit in the memory.
    pub fn new(pass: Pass, start: Seconds, setup: &Setup, row_count: usize) -> Result<Self> {
        let words = pass.picture.to_words(setup)?;
        Self::of_words(&words, pass, start, setup, row_count)
    }

    fn of_words(words: &Words, original: Pass, start: Seconds, setup: &Setup, row_count: usize) -> Result<Self> {
        let own_setup = Setup { machine: words.machine, ..*setup };
        let trace = words.trace(&own_setup);
        Ok(Self {
            race: Race::new(original.of_trace(&trace, &own_setup)?, &own_setup, INSTRUCTION_TIME)?,
            rows: MemoryRows::of(&trace),
            waveforms: Waveforms::of(&trace, setup.screen),
            original,
            start,
            setup: *setup,
            trace,
            step: 0,
            fraction: 0.0,
            pixels_read: 0,
            selection: None,
            is_changed: false,
            refusal: None,
            top: 0,
            row_count,
        })
    }

    fn step_count(&self) -> usize {
        self.trace.steps.len().max(1)
    }

    fn step_time(&self) -> Seconds {
        INSTRUCTION_TIME.min(MAX_REFRESH_TIME * (self.step_count() as f64).recip())
    }

    /// The time since the start of the refresh.
    pub fn now(&self) -> Seconds {
        let Range { start, end } = self.running_times();
        if self.fraction == 1.0 { end } else { start + (end - start) * self.fraction }
    }

    fn running_times(&self) -> Range<Seconds> {
        if self.trace.steps.is_empty() { Seconds::ZERO..Seconds::ZERO } else { self.trace.time_of(self.step) }
    }

    /// The part of the running instruction that is done.
    pub fn recent_times(&self) -> Range<Seconds> {
        self.running_times().start..self.now()
    }

    /// When the selected strokes are drawn. With a selection, even an empty one, the tubes show the whole picture.
    pub fn selected_times(&self) -> Option<impl Iterator<Item = Range<Seconds>>> {
        Some(self.selection.as_ref()?.steps.iter().map(|step| self.trace.time_of(*step)))
    }

    /// Brings the marks of the beams and the captions up to date.
    pub fn place_beams(&mut self, speed: f64) {
        self.race.held_at = Some([self.now(), pixel_read(self.pixels_read, &self.setup).1]);
        self.race.duration = self.step_time() * (self.step_count() as f64 / speed);
    }

    /// Runs for a time on the viewer's clock. Returns `false`, without moving, once the refresh is over.
    pub fn run(&mut self, time: Seconds) -> bool {
        self.clear_selection();
        if self.is_at_end() {
            return false;
        }
        let position = (self.step as f64 + self.fraction + time / self.step_time()).min(self.step_count() as f64);
        let step = (position.ceil() as usize).saturating_sub(1);
        self.go_to(step, position - step as f64);
        true
    }

    fn is_at_end(&self) -> bool {
        self.step + 1 == self.step_count() && self.fraction == 1.0
    }

    /// Finishes the running instruction, or else runs the next. Returns `false` at the end of the refresh.
    pub fn step_forwards(&mut self) -> bool {
        self.clear_selection();
        let can_move = !self.is_at_end();
        if can_move {
            self.go_to(self.step + usize::from(self.fraction == 1.0), 1.0);
        }
        can_move
    }

    /// Returns `false` at the start of the refresh.
    pub fn step_back(&mut self) -> bool {
        self.clear_selection();
        self.step.checked_sub(1).map(|step| self.go_to(step, 1.0)).is_some()
    }

    pub fn go_to_start(&mut self) {
        self.go_to(0, 0.0);
    }

    pub fn go_to_end(&mut self) {
        self.go_to(self.step_count() - 1, 1.0);
    }

    /// Moves the video controller alone.
    pub fn step_pixels(&mut self, count: isize) {
        self.clear_selection();
        self.pixels_read = (self.pixels_read as isize + count).rem_euclid(self.setup.raster.area() as isize) as usize;
    }

    /// As in the race, the raster beam scans one frame while the vector beam draws one picture.
    fn go_to(&mut self, step: usize, fraction: f64) {
        let has_moved = step != self.step || self.fraction == 0.0;
        self.step = step;
        self.fraction = fraction;
        let progress = (step as f64 + fraction) / self.step_count() as f64;
        self.pixels_read = (progress * (self.setup.raster.area() - 1) as f64) as usize;
        if has_moved {
            self.show_counter();
        }
    }

    fn show_counter(&mut self) {
        if let Some(step) = self.trace.steps.get(self.step) {
            self.bring_into_sight(step.address);
        }
    }

    /// Turns a page, and only if it must, so that the counter moves and the words stay still.
    fn bring_into_sight(&mut self, address: WordAddress) {
        let row = self.rows.index_of(address);
        if !(self.top..self.top + self.row_count).contains(&row) {
            self.top = row.saturating_sub(self.row_count / 4).min(self.rows.last_top(self.row_count));
        }
    }

    pub fn set_row_count(&mut self, count: usize) {
        if std::mem::replace(&mut self.row_count, count) != count {
            self.top = self.top.min(self.rows.last_top(count));
            self.show_counter();
        }
    }

    fn clear_selection(&mut self) {
        self.selection = None;
        self.refusal = None;
    }

    /// Shows the whole picture, with nothing marked.
    pub fn select_nothing(&mut self) {
        self.select(Selection::default());
    }

    /// Goes to the first selected step, unless the running one is selected too.
    fn select(&mut self, selection: Selection) {
        let is_own = |step: &usize| selection.instructions.contains(&self.trace.steps[*step].address);
        let running = selection.steps.binary_search(&self.step).ok().map(|_| self.step).filter(is_own);
        let top = self.top;
        if let Some(step) = running.or(selection.steps.first().copied()) {
            self.go_to(step, 1.0);
            self.show_counter();
        } else if let Some(address) = selection.instructions.first() {
            self.bring_into_sight(*address);
        }
        // A word that was clicked stays under the pointer.
        if selection.word.is_some() {
            self.top = top;
        }
        self.selection = Some(selection);
        self.refusal = None;
    }

    /// `radius` is in screen units.
    pub fn select_stroke(&mut self, at: Point, radius: f64) {
        let distances = self.trace.refresh.strokes.iter().map(|stroke| (stroke, stroke.chord.distance_to(at)));
        let nearest = distances.filter(|(_, distance)| *distance <= radius).min_by(|a, b| a.1.total_cmp(&b.1));
        let step = nearest.map(|(stroke, _)| self.trace.step_of(stroke)).filter(|step| *step < self.trace.steps.len());
        self.select(step.map(|step| Selection::of_step(&self.trace, step)).unwrap_or_default());
    }

    fn select_word(&mut self, address: WordAddress) {
        if self.trace.words.memory().get(address).is_some() {
            let instructions = self.rows.instruction_of(address).into_iter().collect();
            self.select(Selection { word: Some(address), ..Selection::of_instructions(&self.trace, instructions) });
        }
    }

    fn select_line(&mut self, source: &Source, file: &str, line: usize) {
        let is_on_line = |span: Span| {
            if file == source.name() {
                covers(source, span, line)
            } else {
                source.locate(span).0.name() == file && source.position(span).is_some_and(|place| place.0 == line)
            }
        };
        let starts = self.trace.instructions.keys().copied();
        let instructions = starts.filter(|start| self.trace.words.span_of(*start).is_some_and(is_on_line)).collect();
        self.select(Selection::of_instructions(&self.trace, instructions));
    }

    /// `source` is the text that the words come from.
    pub fn apply(&mut self, action: &InsideAction, source: &Source) {
        match action {
            InsideAction::SelectWord { address } => self.select_word(WordAddress(*address)),
            InsideAction::SelectLine { file, line } => self.select_line(source, file, *line),
            InsideAction::Scroll { rows } => {
                self.top = self.top.saturating_add_signed(*rows as isize).min(self.rows.last_top(self.row_count))
            }
            InsideAction::Write { address, text } => self.refusal = self.write(WordAddress(*address), text).err(),
            InsideAction::UndoWrites => {
                self.refusal = self.undo_writes().err().map(|error| error.into_details().message)
            }
        }
    }

    fn write(&mut self, address: WordAddress, text: &str) -> Result<(), String> {
        let mut words = self.trace.words.clone();
        let word = parse_word(text, &words)?;
        words
            .write(address, &[word])
            .and_then(|()| self.replace_words(&words))
            .map_err(|error| error.into_details().message)?;
        self.is_changed = true;
        self.select_word(address);
        Ok(())
    }

    fn undo_writes(&mut self) -> Result<()> {
        let word = self.selection.as_ref().and_then(|selection| selection.word);
        self.replace_words(&self.original.picture.to_words(&self.setup)?)?;
        self.select_nothing();
        if let Some(word) = word {
            self.select_word(word);
        }
        Ok(())
    }

    fn replace_words(&mut self, words: &Words) -> Result<()> {
        let new = Self::of_words(words, self.original.clone(), self.start, &self.setup, self.row_count)?;
        let old = std::mem::replace(self, new);
        self.go_to(old.step.min(self.step_count() - 1), 1.0);
        self.top = old.top.min(self.rows.last_top(self.row_count));
        Ok(())
    }
}

/// A word as the memory shows it, or a decimal number with its sign.
fn parse_word(text: &str, words: &Words) -> Result<u16, String> {
    let (radix, name) = match words.spec().radix {
        Radix::Hexadecimal => (16, "hexadecimal"),
        Radix::Octal => (8, "octal"),
    };
    let number = text.trim().replace('−', "-").to_lowercase();
    let word = match number.as_bytes().first() {
        Some(b'-') => number.parse().ok().map(i16::cast_unsigned),
        Some(b'+') => number.parse().ok(),
        _ => number
            .strip_prefix("0x")
            .map_or(u16::from_str_radix(&number, radix), |hex| u16::from_str_radix(hex, 16))
            .ok(),
    };
    word.ok_or_else(|| {
        let last = words.spec().word(u16::MAX);
        format!("{} is not a word: use {name} up to {last}, or decimal with a sign, such as +200", quoted(text))
    })
}
