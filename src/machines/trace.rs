//! One refresh, instruction by instruction. It is made only when someone asks.

use std::collections::BTreeMap;
use std::ops::Range;

use super::address::WordAddress;
use super::beam::Sweep;
use super::processor::{Disassembly, Flow, Processor};
use super::recorder::{NoBeam, Recorder};
use super::runner::Runner;
use super::words::Words;
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::geometry::Point;
use crate::base::units::Seconds;
use crate::model::setup::Setup;
use crate::vector::{Dpu, Refresh, Stroke};

/// The registers are kept after this many steps, and worked out again in between.
const STEPS_PER_COPY: usize = 256;

#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    pub address: WordAddress,
    pub flow: Flow,
    /// From the start of the refresh.
    pub end: Seconds,
    /// After it, in the machine's own units.
    pub position: Point,
    pub is_lit: bool,
    /// Its part of the trace's sweeps.
    pub sweeps: Range<u32>,
    /// The step whose call led here.
    pub caller: Option<u32>,
}

pub struct Trace {
    pub words: Words,
    pub steps: Vec<Step>,
    /// Each instruction that was reached.
    pub instructions: BTreeMap<WordAddress, Disassembly>,
    /// In the machine's own units, and not clipped to the screen. A machine that draws shapes has none.
    pub sweeps: Vec<Sweep>,
    /// The lit strokes, in screen units and without the beam's inertia.
    pub refresh: Refresh,
    pub blank_moves: Vec<Stroke>,
    /// What stopped the processor, if the refresh did not end. The steps go as far as that.
    pub fault: Option<Diagnostic>,
    pub greatest_depth: usize,
    setup: Setup,
    copies: Vec<Box<dyn Processor>>,
}

impl Words {
    pub fn trace(&self, setup: &Setup) -> Trace {
        let mut runner = Runner::new(self, self.start);
        let mut recorder = Recorder::new(self, Dpu::keeping_blank_moves(setup), setup);
        recorder.sweeps = Some(Vec::new());
        let mut steps: Vec<Step> = Vec::new();
        let mut instructions = BTreeMap::new();
        let mut copies = Vec::new();
        let mut caller = None;
        let mut run = || -> Result<()> {
            while steps.last().is_none_or(|step| step.flow != Flow::End) {
                let address = runner.counter;
                if steps.len().is_multiple_of(STEPS_PER_COPY) {
                    copies.push(runner.processor.clone());
                }
                note_instruction(&mut instructions, &runner, self);
                recorder.begin_instruction(address);
                let flow = runner.step(&mut recorder)?;
                recorder.end_instruction()?;
                let first_sweep = steps.last().map_or(0, |step| step.sweeps.end);
                steps.push(Step {
                    address,
                    flow,
                    end: recorder.dpu.clock(),
                    position: runner.processor.position(),
                    is_lit: recorder.is_lit,
                    sweeps: first_sweep..recorder.sweeps.as_ref().map_or(0, Vec::len) as u32,
                    caller,
                });
                caller = match flow {
                    Flow::Call => Some(steps.len() as u32 - 1),
                    Flow::Return => caller.and_then(|call| steps[call as usize].caller),
                    Flow::Next | Flow::Jump | Flow::End => caller,
                };
            }
            Ok(())
        };
        let fault = run().err();
        recorder.end_refresh();
        self.read_hidden_segments(&mut instructions, setup);
        let (refresh, blank_moves) = recorder.dpu.finish();
        Trace {
            words: self.clone(),
            steps,
            instructions,
            sweeps: recorder.sweeps.unwrap_or_default(),
            refresh,
            blank_moves,
            fault,
            greatest_depth: runner.greatest_depth,
            setup: *setup,
            copies,
        }
    }

    /// The refresh jumps past them, so each is run on its own.
    fn read_hidden_segments(&self, instructions: &mut BTreeMap<WordAddress, Disassembly>, setup: &Setup) {
        for segment in self.layout.segments.iter().filter(|segment| !segment.is_visible) {
            let mut runner = Runner::new(self, segment.start);
            while runner.counter != segment.start.plus(segment.size) {
                note_instruction(instructions, &runner, self);
                if matches!(runner.step(&mut NoBeam::new(self, setup)), Ok(Flow::End) | Err(_)) {
                    break;
                }
            }
        }
    }
}

fn note_instruction(instructions: &mut BTreeMap<WordAddress, Disassembly>, runner: &Runner<'_>, words: &Words) {
    if !instructions.contains_key(&runner.counter)
        && let Ok(instruction) = runner.processor.disassemble(&words.memory)
    {
        instructions.insert(runner.counter, instruction);
    }
}

impl Trace {
    /// The time of the whole refresh.
    pub fn duration(&self) -> Seconds {
        self.steps.last().map_or(Seconds::ZERO, |step| step.end)
    }

    pub fn time_of(&self, step: usize) -> Range<Seconds> {
        step.checked_sub(1).map_or(Seconds::ZERO, |before| self.steps[before].end)..self.steps[step].end
    }

    /// The step that is running at `time`, or the number of steps once all are done.
    pub fn step_at(&self, time: Seconds) -> usize {
        self.steps.partition_point(|step| step.end <= time)
    }

    /// The step that drew a stroke of this refresh.
    pub fn step_of(&self, stroke: &Stroke) -> usize {
        self.step_at(stroke.start + stroke.duration * 0.5).min(self.steps.len().saturating_sub(1))
    }

    /// The calls that led to a step, with the innermost first.
    pub fn calls_to(&self, step: usize) -> impl Iterator<Item = &Step> {
        let caller_of = |step: &Step| self.steps.get(step.caller? as usize);
        std::iter::successors(self.steps.get(step).and_then(caller_of), move |step| caller_of(step))
    }

    /// Such as `address 0020, called from 0007`.
    pub fn place_of(&self, step: usize) -> String {
        const MAX_CALLS: usize = 4;
        let spec = self.words.spec();
        let own = format!("address {}", spec.address(self.steps[step].address));
        let calls = self.calls_to(step).take(MAX_CALLS).map(|call| spec.address(call.address));
        calls.enumerate().fold(own, |text, (index, call)| {
            format!("{text}, {} {call}", if index == 0 { "called from" } else { "from" })
        })
    }

    /// The processor after each step, from `first` on. The cost of the first does not grow with its number.
    pub fn processors_from(&self, first: usize) -> impl Iterator<Item = Box<dyn Processor>> {
        let copy = (first / STEPS_PER_COPY).min(self.copies.len() - 1);
        let mut processor = self.copies[copy].clone();
        let mut beam = NoBeam::new(&self.words, &self.setup);
        (copy * STEPS_PER_COPY..self.steps.len()).filter_map(move |step| {
            processor.step(&self.words.memory, &mut beam).ok()?;
            (step >= first).then(|| processor.clone())
        })
    }

    /// The corners of the beam's path against time, in screen units. Between them, it moves at a constant speed.
    pub fn path(&self) -> Vec<(Seconds, Point)> {
        let ends = |stroke: &Stroke| [(stroke.start, stroke.chord.from), (stroke.end(), stroke.chord.to)];
        let mut path: Vec<_> = self.blank_moves.iter().chain(&self.refresh.strokes).flat_map(ends).collect();
        path.sort_by(|first, second| first.0.0.total_cmp(&second.0.0));
        path.dedup();
        let first = path.first().map_or(Point::ZERO, |corner| corner.1);
        let last = path.last().map_or(Point::ZERO, |corner| corner.1);
        [(Seconds::ZERO, first)].into_iter().chain(path).chain([(self.duration(), last)]).collect()
    }

    /// The times during which the beam is on.
    pub fn lit_times(&self) -> Vec<Range<Seconds>> {
        let mut times: Vec<Range<Seconds>> = Vec::new();
        for stroke in &self.refresh.strokes {
            match times.last_mut() {
                Some(last) if last.end == stroke.start => last.end = stroke.end(),
                _ => times.push(stroke.start..stroke.end()),
            }
        }
        times
    }
}
