//! The display processing unit (DPU): a display list in, timed strokes of the beam out.

mod background;
mod deflection;
mod dpu;
mod signal;
#[cfg(test)]
mod tests;
mod timing;

use std::ops::Range;
use std::sync::Arc;

pub use self::background::{Background, Previous};
use self::deflection::LowPass;
pub use self::dpu::Dpu;
pub use self::timing::ERASE_TIME;
use crate::base::diagnostic::Result;
use crate::base::geometry::{Chord, Point};
use crate::base::units::Seconds;
use crate::model::display_list::{Colour, DisplayList, Pen};
use crate::model::drawn::{Drawn, Signal};
use crate::model::setup::{Deflection, Setup, Tube};

/// The maximum distance of a stroke from the curve that it stands for, as a fraction of the screen.
const CURVE_TOLERANCE: f64 = 0.04 / 1024.0;
/// A movement shorter than this, in screen units, is drawn as a dot.
const MIN_LENGTH: f64 = 1e-4;

/// One straight movement of the beam at constant speed. Times count from the start of the refresh.
#[derive(Clone, Copy, Debug)]
pub struct Stroke {
    pub chord: Chord,
    pub start: Seconds,
    pub duration: Seconds,
    /// An index into the refresh's beams.
    pub beam: u32,
    /// The energy per unit of length, which is 1 for an `INTENSITY 1` line. For a dot, it is the length of such a line
    /// with the same energy.
    pub strength: f32,
}

impl Stroke {
    /// A stroke that spreads `energy` along its chord. The unit of energy is a unit length of `INTENSITY 1` line.
    fn with_energy(chord: Chord, start: Seconds, duration: Seconds, beam: u32, energy: f64) -> Self {
        let (chord, strength) = if chord.from.distance(chord.to) < MIN_LENGTH {
            (Chord::straight(chord.to, chord.to), energy)
        } else {
            (chord, energy / chord.length())
        };
        Self { chord, start, duration, beam, strength: strength as f32 }
    }

    pub fn energy(&self) -> f64 {
        f64::from(self.strength) * if self.is_dot() { 1.0 } else { self.chord.length() }
    }

    pub fn end(&self) -> Seconds {
        self.start + self.duration
    }

    pub fn is_dot(&self) -> bool {
        self.chord.from == self.chord.to
    }
}

/// The settings of the electron gun for a group of strokes.
#[derive(Clone, Copy, Debug)]
pub struct Beam {
    pub intensity: f64,
    pub colour: Colour,
    /// In screen units, or 0 when in focus.
    pub width: f64,
    /// Whether the tube keeps what it writes.
    pub is_stored: bool,
}

impl Beam {
    fn new(pen: &Pen, intensity: f64, tube: Tube) -> Self {
        Self {
            intensity,
            colour: Colour::shown_on(pen.colour, tube),
            width: if pen.is_wide() { pen.width } else { 0.0 },
            is_stored: tube == Tube::Storage && !pen.write_through,
        }
    }
}

/// One drawing of a whole display list by the beam.
#[derive(Clone, Debug, Default)]
pub struct Refresh {
    /// The lit strokes that the display list asks for, in order of time.
    pub strokes: Vec<Stroke>,
    /// What the beam really draws, if end dots or deflection make that differ from `strokes`.
    actual: Option<Vec<Stroke>>,
    pub beams: Vec<Beam>,
    /// When each command of the list ends.
    pub ends: Vec<Seconds>,
    /// When each erasure of a storage tube starts.
    pub erasures: Vec<Seconds>,
    /// In screen units.
    pub lit_length: f64,
    pub blank_length: f64,
    /// The size of the display file, if a machine has run its words.
    pub words: Option<usize>,
    pub background: Option<Arc<Background>>,
}

impl Refresh {
    /// Times a list by the machine's speed alone, with no words.
    pub fn run(list: &DisplayList, setup: &Setup) -> Result<Self> {
        Self::run_after(None, list, setup)
    }

    /// The same, but quicker if the list begins as the previous one did.
    pub fn run_after(previous: Option<Previous<'_>>, list: &DisplayList, setup: &Setup) -> Result<Self> {
        let mut dpu = Dpu::new(setup);
        dpu.load(list);
        if let Some(previous) = previous {
            // Curves and dashes make more strokes than the list can tell.
            dpu.refresh.strokes.reserve(previous.refresh.strokes.len());
            previous.run_background(&mut dpu, list, setup)?;
        }
        dpu.run_until(list, list.items().len())?;
        Self::finished(dpu, list, setup)
    }

    pub fn of(drawn: &Drawn, setup: &Setup) -> Result<Self> {
        let Drawn::Signal(signal) = drawn else { return Self::run(drawn.list(), setup) };
        let mut moves = Vec::new();
        let refresh = signal::follow(signal, setup, |blank| moves.push(blank));
        refresh.with_inertia(&moves, &signal.list, Some(signal), setup)
    }

    /// What `dpu` has drawn. Its commands are the items of `list`, or else errors have no place.
    pub fn finished(dpu: Dpu<'_>, list: &DisplayList, setup: &Setup) -> Result<Self> {
        let (refresh, moves) = dpu.finish();
        refresh.with_inertia(&moves, list, None, setup)
    }

    fn with_inertia(
        self,
        moves: &[Stroke],
        list: &DisplayList,
        signal: Option<&Signal>,
        setup: &Setup,
    ) -> Result<Self> {
        let Deflection::LowPass { hz, damping } = setup.deflection else { return Ok(self) };
        let actual = deflection::apply(list, signal, &self, moves, LowPass::new(hz, damping), setup)?;
        Ok(Self { actual: Some(actual), ..self })
    }

    /// The strokes that light the tube, in order of time.
    pub fn beam_path(&self) -> &[Stroke] {
        self.actual.as_ref().unwrap_or(&self.strokes)
    }

    /// The moves that the beam makes while it is off.
    pub fn blank_moves(drawn: &Drawn, setup: &Setup) -> Result<Vec<Stroke>> {
        let Drawn::Signal(signal) = drawn else {
            let list = drawn.list();
            let mut dpu = Dpu::keeping_blank_moves(setup);
            dpu.load(list);
            dpu.run_until(list, list.items().len())?;
            return Ok(dpu.finish().1);
        };
        let mut moves = Vec::new();
        signal::follow(signal, setup, |blank| moves.push(blank));
        Ok(moves)
    }

    #[inline]
    pub fn draw_time(&self) -> Seconds {
        self.ends.last().copied().unwrap_or_default()
    }

    /// The refresh rate that the picture achieves.
    pub fn rate(&self, setup: &Setup) -> f64 {
        setup.refresh_hz.min(1.0 / self.draw_time().0)
    }

    pub fn time_of(&self, command: usize) -> Range<Seconds> {
        command.checked_sub(1).map_or(Seconds::ZERO, |before| self.ends[before])..self.ends[command]
    }

    /// The command that is running at `time`, or the number of commands once all are done.
    pub fn command_at(&self, time: Seconds) -> usize {
        self.ends.partition_point(|end| *end <= time)
    }

    /// The command that draws one of its strokes.
    pub fn command_of(&self, stroke: &Stroke) -> usize {
        self.command_at(stroke.start + stroke.duration * 0.5)
    }

    /// The strokes that overlap `times`.
    pub fn strokes_during(&self, times: Range<Seconds>) -> &[Stroke] {
        &self.strokes[overlapping(&self.strokes, times)]
    }

    /// The indices of the strokes of the [`beam_path`](Self::beam_path) that overlap `times`.
    pub fn beam_path_during(&self, times: Range<Seconds>) -> Range<usize> {
        overlapping(self.beam_path(), times)
    }

    /// Where the beam is at `time`, and whether it is lit, given this refresh's blank moves.
    pub fn beam_at(&self, time: Seconds, blank_moves: &[Stroke]) -> (Point, bool) {
        let latest = |strokes: &[Stroke]| strokes[..strokes.partition_point(|each| each.start < time)].last().copied();
        let (stroke, lit) = match (latest(self.beam_path()), latest(blank_moves)) {
            (Some(lit), blank) if blank.is_none_or(|blank| blank.start <= lit.start) => (lit, time <= lit.end()),
            (_, Some(blank)) => (blank, false),
            _ => return (Point::ZERO, false),
        };
        (stroke.chord.at(((time - stroke.start) / stroke.duration).min(1.0)), lit)
    }
}

fn overlapping(strokes: &[Stroke], times: Range<Seconds>) -> Range<usize> {
    let first = strokes.partition_point(|stroke| stroke.end() <= times.start);
    let count = if times.is_empty() { 0 } else { strokes[first..].partition_point(|stroke| stroke.start < times.end) };
    first..first + count
}
