//! Turns one refresh period of a sound into a display list.

use glam::DVec3;

use super::Sound;
use super::interpolate::{MARGIN, interpolate};
use super::trigger::trigger;
use crate::base::diagnostic::{Diagnostic, Result, Span};
use crate::base::geometry::Point;
use crate::base::limits;
use crate::base::units::Seconds;
use crate::formats::recording::{JUST_UNDER_ONE, Recording, Trace, to_screen};
use crate::model::display_list::{DisplayList, Pen, Shape};
use crate::model::drawn;
use crate::model::setup::{Deflection, Phosphor, Setup, SetupOverrides};

/// The signal is evaluated at about this rate, but from 2 to 16 times per sample.
const EVALUATION_HZ: f64 = 768e3;
const MIN_STEPS: f64 = 256.0;
/// The maximum distance between the signal and the lines that stand for it, in units of full scale.
const TOLERANCE: f64 = 0.1 / 512.0;
/// Brightness is rounded to this many levels, so that neighbouring steps can be merged.
const BRIGHTNESS_LEVELS: f64 = 64.0;

/// The frames for one refresh period, with a margin on each side.
struct Excerpt {
    frames: Vec<DVec3>,
    /// The start of the period, and the last real frame, as positions in `frames`.
    start: f64,
    last: f64,
}

impl Recording for Sound {
    fn trace(&self, time: Seconds, setup: &Setup) -> Result<Option<Trace>> {
        let Some(mut trace) = self.trace_period(time, setup)? else { return Ok(None) };
        // A mono sweep waits for its trigger, so it does not continue the one before.
        let has_lead_in = setup.deflection != Deflection::Off && self.header.channels > 1 && time > Seconds::ZERO;
        if has_lead_in && let Some(earlier) = self.trace_period((time - setup.period()).max(Seconds::ZERO), setup)? {
            trace.signal.lead_in = Some(Box::new(earlier.signal));
            trace.points += earlier.points;
        }
        Ok(Some(trace))
    }

    /// P1 is the classic oscilloscope phosphor. The default one would smear a moving picture.
    fn overrides(&self) -> SetupOverrides {
        SetupOverrides { phosphor: Some(Phosphor::P1), ..SetupOverrides::default() }
    }

    fn warning(&self) -> Option<Diagnostic> {
        self.warning.clone()
    }

    /// The length of a pipe or a compressed file is known when its end has been read.
    fn duration(&self) -> Option<Seconds> {
        self.source().length().map(|bytes| self.header.duration_of(bytes))
    }

    fn keeps_its_rate(&self) -> bool {
        true
    }

    fn listen(&self, start: Seconds, rate: f64, count: usize) -> Result<Vec<Point>> {
        self.resampled(start, rate, count)
    }
}

impl Sound {
    fn trace_period(&self, time: Seconds, setup: &Setup) -> Result<Option<Trace>> {
        let rate = self.header.rate;
        let is_mono = self.header.channels == 1;
        let length = setup.period().0 * rate;
        let steps = (length * (EVALUATION_HZ / rate).clamp(2.0, 16.0)).max(MIN_STEPS).ceil();
        let bytes = 2.0 * length * self.header.frame_bytes() as f64;
        if steps > limits::MAX_SOUND_POINTS as f64 || bytes > limits::MAX_INPUT_BYTES as f64 {
            return Err(Diagnostic::error("one refresh period of this sound has too many samples")
                .hint("use a higher --refresh, or convert the sound to a lower sample rate"));
        }
        // A mono sweep can wait up to one period for its trigger.
        let Some(excerpt) = self.excerpt(time.0 * rate, if is_mono { 2.0 * length } else { length })? else {
            return Ok(None);
        };
        let samples = excerpt.samples();
        let start = if is_mono { excerpt.trigger(length) } else { excerpt.start };
        let positions = (0..=steps as u32).map(|step| start + length * f64::from(step) / steps);
        let positions: Vec<f64> = positions.take_while(|position| *position <= excerpt.last + 0.5).collect();
        let point_at = |position: &f64| {
            let level = interpolate(&samples, *position);
            if is_mono { Point::new(2.0 * (position - start) / length - 1.0, level.x) } else { level }
        };
        let intensity_of = |step: &[f64]| excerpt.intensity_at(step[0].midpoint(step[1]));
        let points: Vec<Point> = positions.iter().map(point_at).collect();
        let intensities: Vec<f64> = positions.windows(2).map(intensity_of).collect();
        let offset = self.header.data_start as f64 + (time.0 * rate).round() * self.header.frame_bytes() as f64;
        let mut builder = ListBuilder {
            list: DisplayList::default(),
            durations: Vec::new(),
            setup,
            step_time: setup.period() * (JUST_UNDER_ONE / steps),
            pen: Pen::default(),
            span: Span { start: offset as u32, end: offset as u32 },
        };
        builder.add_path(&points, &intensities)?;
        let signal = drawn::Signal { list: builder.list.into(), durations: builder.durations, lead_in: None };
        Ok(Some(Trace { signal, points: points.len() }))
    }

    /// `start` and `length` count in frames. Before its start and after its end, the sound holds its level.
    fn excerpt(&self, start: f64, length: f64) -> Result<Option<Excerpt>> {
        let whole = start as u64;
        let count = length as usize + 2 * MARGIN + 4;
        let padding = (MARGIN as u64).saturating_sub(whole) as usize;
        let first = whole.saturating_sub(MARGIN as u64);
        let real = self.frames(first..first + (count - padding) as u64)?;
        let start = MARGIN as f64 + (start - whole as f64);
        let last = (padding + real.len()) as f64 - 1.0;
        if real.is_empty() || start >= last + 0.5 {
            return Ok(None);
        }
        let frames = (0..count).map(|index| real[index.saturating_sub(padding).min(real.len() - 1)]).collect();
        Ok(Some(Excerpt { frames, start, last }))
    }
}

impl Excerpt {
    fn samples(&self) -> Vec<Point> {
        self.frames.iter().map(|frame| frame.truncate()).collect()
    }

    /// Where a mono sweep starts. If the signal does not repeat, it starts at once.
    fn trigger(&self, length: f64) -> f64 {
        let samples: Vec<f64> = self.frames[self.start as usize..].iter().map(|frame| frame.x).collect();
        trigger(&samples, length as usize).map_or(self.start, |position| self.start.floor() + position)
    }

    /// The third channel of a frame sets the brightness on the way to that frame.
    fn intensity_at(&self, position: f64) -> f64 {
        let level = (self.frames[position as usize + 1].z + 1.0) / 2.0;
        (level.clamp(0.0, 1.0) * BRIGHTNESS_LEVELS).round() / BRIGHTNESS_LEVELS
    }
}

struct ListBuilder<'a> {
    list: DisplayList,
    durations: Vec<Seconds>,
    setup: &'a Setup,
    /// The time from one point to the next.
    step_time: Seconds,
    pen: Pen,
    /// The first frame of the period.
    span: Span,
}

impl ListBuilder<'_> {
    /// `intensities` has one value for each step from a point to the next.
    fn add_path(&mut self, points: &[Point], intensities: &[f64]) -> Result<()> {
        let mut first = 0;
        for run in intensities.chunk_by(|one, next| one == next) {
            let last = first + run.len();
            if run[0] > 0.0 {
                self.pen.intensity = run[0];
                self.add_lit(&points[first..=last])?;
            } else {
                self.push(Shape::Move(to_screen(points[last], self.setup)), run.len())?;
            }
            first = last;
        }
        Ok(())
    }

    /// Merges steps for as long as the beam moves straight and at constant speed. This is the Douglas–Peucker
    /// algorithm, with each point compared with the place where the merged line is at the same time.
    fn add_lit(&mut self, points: &[Point]) -> Result<()> {
        let steps = points.len() - 1;
        let from = points[0];
        let velocity = (points[steps] - points[0]) / steps as f64;
        let errors = (1..steps).map(|step| (step, points[step].distance_squared(from + velocity * step as f64)));
        match errors.max_by(|one, other| one.1.total_cmp(&other.1)) {
            Some((worst, error)) if error > TOLERANCE * TOLERANCE => {
                // Splits near an end would make the time quadratic.
                let split = worst.clamp(steps / 8, steps - steps / 8);
                self.add_lit(&points[..=split])?;
                self.add_lit(&points[split..])
            }
            _ => match (to_screen(from, self.setup), to_screen(points[steps], self.setup)) {
                (from, to) if from.distance(to) < 1e-6 => self.push(Shape::Dot(to, None), steps),
                (from, to) => self.push(Shape::Line(from, to), steps),
            },
        }
    }

    fn push(&mut self, shape: Shape, steps: usize) -> Result<()> {
        self.durations.push(self.step_time * steps as f64);
        self.list.push(shape, &self.pen, self.span)
    }
}
