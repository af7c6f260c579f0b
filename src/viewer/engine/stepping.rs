//! Stepping forwards and back, by command and by pixel.

use std::sync::Arc;

use super::Engine;
use super::clock::FrameClock;
use super::state::{Mode, PixelPosition, StepPosition};
use crate::base::diagnostic::Result;
use crate::base::geometry::Rect;
use crate::base::units::Seconds;
use crate::raster::algorithm_steps;
use crate::viewer::request::Step;

/// Less than any refresh period, and more than any rounding error in a time.
pub(super) const INSTANT: Seconds = Seconds(1e-6);

impl Engine {
    pub(super) fn step(&mut self, step: Step) -> Result<()> {
        let position = match self.mode.take_step() {
            Some(position) => self.stepped(position, step)?,
            None => self.first_step(step)?,
        };
        let ends = &position.pass.picture.refresh.ends;
        let time = position.start + ends[..position.complete_commands()].last().copied().unwrap_or_default();
        if time < self.clock.frame().end {
            self.rewind_storage()?;
        }
        self.clock = FrameClock::at(time);
        self.mode = Mode::Stepping(position);
        Ok(())
    }

    /// Finds the same step in a refresh that has been drawn again. A race or an inspection ends, and so starts again.
    pub(super) fn renew_step(&mut self) -> Result<()> {
        let has_failed = self.mode.has_failed();
        let step = self.mode.take_step().map(|old| -> Result<StepPosition> {
            let position = self.refresh_at(old.start)?;
            let position = StepPosition { commands: old.commands.min(position.command_count()), ..position };
            Ok(match old.pixel {
                Some(pixel) => self.at_pixel(position, pixel.index),
                None => position,
            })
        });
        let step = step.transpose()?;
        self.mode = if has_failed { Mode::Failed(step) } else { step.map_or(Mode::Continuous, Mode::Stepping) };
        Ok(())
    }

    /// In slow motion, it starts from the beam. Otherwise it starts from one end of the refresh.
    fn first_step(&mut self, step: Step) -> Result<StepPosition> {
        let frame = self.clock.frame();
        let mut position = self.refresh_at(frame.start)?;
        let beam =
            self.is_slow_motion().then(|| position.pass.picture.refresh.command_at(frame.start - position.start));
        if matches!(step, Step::PreviousCommand | Step::PreviousPixel) {
            position.commands = beam.map_or(usize::MAX, |beam| beam + 1).min(position.command_count());
        } else if self.is_accumulating() {
            // The tube holds the refresh in progress already.
            position = self.refresh_at(frame.end)?;
            position = self.next_command(StepPosition { commands: position.command_count(), ..position })?;
        } else {
            position = self.next_command(StepPosition { commands: beam.unwrap_or(0), ..position })?;
        }
        Ok(match step {
            Step::NextPixel => self.at_pixel(position, 0),
            Step::PreviousPixel => self.at_pixel(position, usize::MAX),
            Step::NextCommand | Step::PreviousCommand => position,
        })
    }

    fn stepped(&mut self, mut position: StepPosition, step: Step) -> Result<StepPosition> {
        let moved = |position, trace, index| StepPosition { pixel: Some(PixelPosition { trace, index }), ..position };
        Ok(match (step, position.pixel.take()) {
            (Step::NextCommand, Some(_)) => position,
            (Step::NextCommand, None) => self.next_command(position)?,
            (Step::PreviousCommand, _) => self.previous_command(&position)?.unwrap_or(position),
            // The command that has just been drawn is drawn again, pixel by pixel.
            (Step::NextPixel, None) if position.commands > 0 => self.at_pixel(position, 0),
            (Step::NextPixel, Some(PixelPosition { trace, index })) if index + 1 < trace.choices.len() => {
                moved(position, trace, index + 1)
            }
            (Step::NextPixel, _) => self.next_command(position).map(|next| self.at_pixel(next, 0))?,
            (Step::PreviousPixel, None) => self.at_pixel(position, usize::MAX),
            (Step::PreviousPixel, Some(PixelPosition { trace, index })) => match index.checked_sub(1) {
                Some(index) => moved(position, trace, index),
                None => match self.previous_command(&position)? {
                    Some(previous) => self.at_pixel(previous, usize::MAX),
                    None => moved(position, trace, index),
                },
            },
        })
    }

    /// The refresh in progress at `time`, with nothing drawn.
    fn refresh_at(&mut self, time: Seconds) -> Result<StepPosition> {
        let pass = self.emulator.pass_at(time)?;
        Ok(StepPosition { start: pass.refresh_at(time).start, pass, commands: 0, pixel: None })
    }

    fn next_command(&mut self, mut position: StepPosition) -> Result<StepPosition> {
        if position.commands >= position.command_count() {
            position = self.refresh_at(position.pass.refresh_at(position.start).end)?;
        }
        Ok(StepPosition { commands: position.command_count().min(position.commands + 1), pixel: None, ..position })
    }

    /// `None` at the first command of a still picture, or of the oldest refresh that is kept.
    fn previous_command(&mut self, position: &StepPosition) -> Result<Option<StepPosition>> {
        let StepPosition { pass, start, commands, .. } = position;
        if *commands > 1 {
            return Ok(Some(StepPosition { pass: pass.clone(), start: *start, commands: commands - 1, pixel: None }));
        }
        if !pass.picture.changes || *start < INSTANT {
            return Ok(None);
        }
        let earlier = self.refresh_at(*start - INSTANT)?;
        Ok((earlier.start < *start).then(|| StepPosition { commands: earlier.command_count(), ..earlier }))
    }

    /// At one step of the last command's algorithm, or at its last step if it has fewer.
    fn at_pixel(&self, position: StepPosition, index: usize) -> StepPosition {
        let pixel = position.commands.checked_sub(1).map(|command| {
            // The whole frame buffer counts, so that a zoom does not change the numbers of the steps.
            let trace = algorithm_steps(&position.pass.picture.list, command, &self.settings.setup, Rect::EVERYWHERE);
            PixelPosition { index: index.min(trace.choices.len().saturating_sub(1)), trace: Arc::new(trace) }
        });
        StepPosition { pixel, ..position }
    }
}
