//! All that the panel shows, as text and numbers.

use serde::Serialize;

use super::inspection::Inspection;
use super::memory::MemoryView;
use super::scan::pixel_read;
use super::signals::Signals;
use crate::base::diagnostic::{Diagnostic, Source, Span};
use crate::base::wording::{decimal, grouped, printable};
use crate::machines::{Flow, WordAddress};
use crate::raster::FrameBuffer;

const MAX_SEGMENTS: usize = 64;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "unstable-typescript", derive(ts_rs::TS))]
pub struct InsidePanel {
    /// Why the processor has stopped, or why there is none to show.
    pub problem: Option<String>,
    pub machinery: Option<Machinery>,
    /// The text that the running instruction comes from.
    #[serde(skip)]
    pub span: Option<Span>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "unstable-typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Machinery {
    pub details: Vec<String>,
    /// The running instruction, what it does, and where it is.
    pub instruction: String,
    pub effect: String,
    pub place: String,
    /// The program counter, x, y and the beam's switch.
    pub registers: Vec<Reading>,
    pub other_registers: Vec<Reading>,
    /// Each return address, with the latest first, and the subroutine that will return to it.
    pub stack: Vec<Reading>,
    pub segments: Vec<SegmentRow>,
    pub segment_count: usize,
    pub memory: MemoryView,
    pub signals: Signals,
    /// The video controller's x and y, the address that it reads, and what is stored there.
    pub video: Vec<Reading>,
    /// How that address follows from x and y.
    pub video_formula: String,
    pub chosen_word: Option<ChosenWord>,
    pub is_changed: bool,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "unstable-typescript", derive(ts_rs::TS))]
pub struct Reading {
    pub name: String,
    pub value: String,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "unstable-typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct SegmentRow {
    pub name: String,
    pub start: String,
    pub size: usize,
    pub is_visible: bool,
    pub is_current: bool,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "unstable-typescript", derive(ts_rs::TS))]
pub struct ChosenWord {
    /// Counts words.
    pub index: u32,
    pub address: String,
    pub word: String,
    pub decimal: i16,
}

fn reading(name: impl ToString, value: impl ToString) -> Reading {
    Reading { name: name.to_string(), value: value.to_string() }
}

impl InsidePanel {
    pub fn refused(reason: &Diagnostic) -> Self {
        Self { problem: Some(printable(&reason.message)), machinery: None, span: None }
    }
}

impl Inspection {
    pub fn panel(&self, source: &Source, frame: &FrameBuffer) -> InsidePanel {
        let Self { trace, step, .. } = self;
        let spec = trace.words.spec();
        let running = trace.steps.get(*step);
        let processor = trace.processors_from(*step).next();
        let address = running.map(|running| running.address);
        // The subroutine of a letter has no text of its own.
        let span = running.into_iter().chain(trace.calls_to(*step)).find_map(|step| trace.words.span_of(step.address));
        let position = running.map(|running| running.position).unwrap_or_default();
        let registers = processor.iter().flat_map(|processor| processor.registers());
        let (video, video_formula) = self.video(frame);
        let machinery = Machinery {
            details: self.details(),
            instruction: address.map_or("", |address| self.rows.text_at(address)).to_owned(),
            effect: self.effect(),
            place: running
                .map(|_| trace.place_of(*step))
                .into_iter()
                .chain(span.map(|span| source.place(span)))
                .collect::<Vec<_>>()
                .join(", "),
            registers: vec![
                reading("counter", spec.address(address.unwrap_or(trace.words.start))),
                reading("x", decimal(position.x, 1)),
                reading("y", decimal(position.y, 1)),
                reading("beam", if running.is_some_and(|running| running.is_lit) { "on" } else { "off" }),
            ],
            other_registers: registers.map(|register| reading(register.name, register.value)).collect(),
            stack: self.stack(&processor.map(|processor| processor.stack()).unwrap_or_default()),
            segments: self.segments(),
            segment_count: trace.words.layout().segments.len(),
            memory: self.rows.view(trace, self.top, self.row_count, [address, self.target()], self.selection.as_ref()),
            signals: self.waveforms.around(trace, *step, self.now()),
            video,
            video_formula,
            chosen_word: self.chosen_word(),
            is_changed: self.is_changed,
        };
        InsidePanel {
            problem: self.refusal.clone().or_else(|| Some(printable(&trace.fault.as_ref()?.message))),
            machinery: Some(machinery),
            // Otherwise an editor would scroll to the first instruction after each edit.
            span: if self.fraction > 0.0 { span } else { None },
        }
    }

    fn details(&self) -> Vec<String> {
        let count = self.trace.steps.len();
        let own = self.trace.words.machine;
        let asked = self.setup.machine;
        let step = format!("step {} of {}", grouped(count.min(self.step + 1) as u64), grouped(count as u64));
        vec![step, if own == asked { own.to_string() } else { format!("{own}, as {asked} has no words") }]
    }

    /// Where the running instruction sends the program counter, unless that is to the next one.
    fn target(&self) -> Option<WordAddress> {
        match self.trace.steps.get(self.step)?.flow {
            Flow::Next => None,
            Flow::End => Some(self.trace.words.start),
            Flow::Jump | Flow::Call | Flow::Return => Some(self.trace.steps.get(self.step + 1)?.address),
        }
    }

    fn effect(&self) -> String {
        let Some(running) = self.trace.steps.get(self.step) else { return String::new() };
        let before = self.step.checked_sub(1).map(|before| self.trace.steps[before].position);
        let target = self.target().map_or("nowhere".to_owned(), |target| self.trace.words.spec().address(target));
        match running.flow {
            Flow::End => format!("starts again at {target}"),
            Flow::Jump => format!("goes to {target}"),
            Flow::Call => "saves the way back".to_owned(),
            Flow::Return => format!("takes {target} from the stack"),
            Flow::Next if running.is_lit => "draws, with the beam on".to_owned(),
            Flow::Next if running.position != before.unwrap_or_default() => "moves, with the beam off".to_owned(),
            Flow::Next => "leaves the beam where it is".to_owned(),
        }
    }

    fn stack(&self, addresses: &[WordAddress]) -> Vec<Reading> {
        let steps = &self.trace.steps;
        // The next step's callers are the calls that wait after this one.
        let callers = std::iter::successors(steps.get(self.step + 1).and_then(|next| next.caller), |call| {
            steps[*call as usize].caller
        });
        let mut labels = callers.map(|call| self.rows.labels.get(&steps[call as usize + 1].address));
        let entry = |address: &WordAddress| {
            let name = labels.next().flatten().map(|label| format!("after {label}"));
            reading(name.unwrap_or_default(), self.trace.words.spec().address(*address))
        };
        addresses.iter().rev().map(entry).collect()
    }

    /// The page of the table that holds the running segment.
    fn segments(&self) -> Vec<SegmentRow> {
        let Self { trace, step, .. } = self;
        let segments = &trace.words.layout().segments;
        let outermost = trace.calls_to(*step).last().or(trace.steps.get(*step)).map(|step| step.address);
        let current = outermost.and_then(|address| {
            segments.iter().position(|segment| (segment.start..segment.start.plus(segment.size)).contains(&address))
        });
        let first = current.map_or(0, |current| current - current % MAX_SEGMENTS);
        let rows = segments.iter().enumerate().skip(first).take(MAX_SEGMENTS).map(|(index, segment)| SegmentRow {
            name: printable(&segment.name),
            start: trace.words.spec().address(segment.start),
            size: segment.size,
            is_visible: segment.is_visible,
            is_current: current == Some(index),
        });
        rows.collect()
    }

    fn video(&self, frame: &FrameBuffer) -> (Vec<Reading>, String) {
        let (pixel, _) = pixel_read(self.pixels_read, &self.setup);
        let width = i64::from(self.setup.raster.width);
        let [red, green, blue] = frame.value(pixel).unwrap_or_default();
        let value =
            if self.setup.tube.has_colour() { format!("#{red:02x}{green:02x}{blue:02x}") } else { red.to_string() };
        let address = pixel.y * width + pixel.x;
        let readings =
            vec![reading("address", address), reading("x", pixel.x), reading("y", pixel.y), reading("value", value)];
        (readings, format!("address = y × {width} + x"))
    }

    fn chosen_word(&self) -> Option<ChosenWord> {
        let address = self.selection.as_ref()?.word?;
        let word = self.trace.words.memory().get(address)?;
        let spec = self.trace.words.spec();
        Some(ChosenWord {
            index: address.0,
            address: spec.address(address),
            word: spec.word(word),
            decimal: word.cast_signed(),
        })
    }
}
