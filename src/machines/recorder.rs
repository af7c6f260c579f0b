//! The beam that a processor really drives. It makes the strokes of a refresh, in screen units.

use super::address::WordAddress;
use super::beam::{Beam, Sweep};
use super::words::Words;
use crate::base::diagnostic::{Diagnostic, Result, Span};
use crate::base::geometry::{Chord, Mapping, Point};
use crate::base::units::Seconds;
use crate::model::display_list::{Colour, DisplayList, Pen, Shape};
use crate::model::setup::Setup;
use crate::vector::Dpu;

pub struct Recorder<'a> {
    words: &'a Words,
    pub dpu: Dpu<'a>,
    to_screen: Mapping,
    is_mapped: bool,
    pen: Pen,
    /// The intensity and the colour of the last lit sweep.
    gun: Option<(f32, Option<Colour>)>,
    /// What has been drawn, for the raster display. Assembled words have their own list.
    pub list: Option<DisplayList>,
    has_new_pen: bool,
    /// The items that have started.
    items: usize,
    /// Of the running instruction.
    address: WordAddress,
    error: Option<Diagnostic>,
    /// Whether the running instruction has switched the beam on.
    pub is_lit: bool,
    /// Kept only for a trace.
    pub sweeps: Option<Vec<Sweep>>,
    pub reads_time: bool,
    pub reads_light_pen: bool,
}

impl<'a> Recorder<'a> {
    pub fn new(words: &'a Words, mut dpu: Dpu<'a>, setup: &Setup) -> Self {
        let to_screen = words.to_screen(setup.screen);
        dpu.add_pen(&Pen::default());
        Self {
            words,
            dpu,
            to_screen,
            is_mapped: to_screen != Mapping::IDENTITY,
            pen: Pen::default(),
            gun: None,
            list: (!words.is_assembled()).then(DisplayList::default),
            has_new_pen: true,
            items: 0,
            address: words.start,
            error: None,
            is_lit: false,
            sweeps: None,
            reads_time: false,
            reads_light_pen: false,
        }
    }

    #[inline]
    pub fn begin_instruction(&mut self, address: WordAddress) {
        self.address = address;
        self.is_lit = false;
        for _ in 0..self.words.layout.item_starts.get(address.index()).copied().unwrap_or(0) {
            if self.items > 0 {
                self.dpu.end_command();
            }
            self.items += 1;
        }
    }

    #[inline]
    pub fn end_instruction(&mut self) -> Result<()> {
        if self.error.is_none() && !self.dpu.has_too_many_strokes() {
            return Ok(());
        }
        let error = self.error.take().unwrap_or_else(Dpu::too_many_strokes);
        let note = format!("the processor was at address {}", self.words.spec().address(self.address));
        Err(error.note(note, None).with_span(self.words.span_of(self.address)))
    }

    /// The last item lasts until the refresh ends.
    pub fn end_refresh(&mut self) {
        if self.list.is_some() {
            self.dpu.prolong_command();
        } else if self.items > 0 {
            self.dpu.end_command();
        }
    }

    #[inline]
    fn add_item(&mut self, shape: Shape) {
        let Some(list) = &mut self.list else { return };
        // Where there is no text, a span counts bytes of the memory.
        let span = if self.words.layout.spans.is_empty() {
            Span::new(2 * self.address.index(), 2 * self.address.index() + 2)
        } else {
            self.words.span_of(self.address).unwrap_or_default()
        };
        let pushed = if std::mem::take(&mut self.has_new_pen) {
            list.push(shape, &self.pen, span)
        } else {
            list.push_with_last_pen(shape, span)
        };
        if let Err(error) = pushed {
            self.error = Some(error);
        }
        self.dpu.end_command();
    }
}

impl Beam for Recorder<'_> {
    fn wait(&mut self, time: Seconds) {
        self.dpu.wait(time);
    }

    fn sweep(&mut self, sweep: Sweep) {
        if let Some(sweeps) = &mut self.sweeps {
            sweeps.push(sweep);
        }
        let Sweep { duration, intensity, colour, exposure, .. } = sweep;
        let [from, to] = [sweep.from, sweep.to].map(|end| self.to_screen.apply(end));
        if intensity <= 0.0 {
            self.dpu.sweep(Chord::straight(from, to), duration, 0.0);
            return self.add_item(Shape::Move(to));
        }
        if self.gun != Some((intensity, colour)) {
            self.select_pen(&Pen { intensity: intensity.into(), colour, ..Pen::default() });
            self.gun = Some((intensity, colour));
        }
        self.is_lit = true;
        self.dpu.sweep(Chord::straight(from, to), duration, exposure.into());
        self.add_item(if from == to { Shape::Dot(to, None) } else { Shape::Line(from, to) });
    }

    fn select_pen(&mut self, pen: &Pen) {
        self.dpu.add_pen(pen);
        self.pen.clone_from(pen);
        self.has_new_pen = true;
        self.gun = None;
    }

    fn draw(&mut self, shape: Shape) {
        let shape = if self.is_mapped { shape.mapped(self.to_screen) } else { shape };
        self.is_lit |= shape.is_traced() && self.pen.intensity > 0.0;
        self.dpu.draw(&shape);
        self.add_item(shape);
    }

    fn refresh_start(&mut self) -> Seconds {
        self.reads_time = true;
        self.words.moment.time
    }

    fn light_pen(&mut self) -> Option<Point> {
        self.reads_light_pen = true;
        self.words.moment.light_pen.map(|pen| self.to_screen.inverse().apply(pen))
    }
}

/// A beam for running the processor alone.
pub struct NoBeam {
    time: Seconds,
    light_pen: Option<Point>,
}

impl NoBeam {
    pub fn new(words: &Words, setup: &Setup) -> Self {
        let light_pen = words.moment.light_pen.map(|pen| words.to_screen(setup.screen).inverse().apply(pen));
        Self { time: words.moment.time, light_pen }
    }
}

impl Beam for NoBeam {
    fn wait(&mut self, _: Seconds) {}

    fn sweep(&mut self, _: Sweep) {}

    fn select_pen(&mut self, _: &Pen) {}

    fn draw(&mut self, _: Shape) {}

    fn refresh_start(&mut self) -> Seconds {
        self.time
    }

    fn light_pen(&mut self) -> Option<Point> {
        self.light_pen
    }
}
