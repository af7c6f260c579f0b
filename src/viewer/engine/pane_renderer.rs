//! Has the two panes painted, and draws the window's marks over them.

use std::sync::Arc;

use super::pixel_overlay::PixelOverlay;
use super::state::PixelPosition;
use crate::base::diagnostic::Result;
use crate::base::units::Seconds;
use crate::emulator::{Emulator, Pass, Picture};
use crate::model::image::Image;
use crate::raster::{ScanPosition, VideoTiming, algorithm_steps};
use crate::render::overlay::Overlay;
use crate::render::{Painter, Race, View};
use crate::vector::Stroke;
use crate::viewer::output::{BeamStatus, EngineOutput, StepInfo};
use crate::viewer::request::{Settings, Side};

/// What to draw over the panes to show the beams.
#[derive(Clone, Copy)]
pub enum BeamOverlay<'a> {
    None,
    AtTime(Seconds),
    /// The index of the command that has just been drawn, and how far, if it is stepped by pixel.
    AfterCommand(usize, Option<&'a PixelPosition>),
    Race(&'a Race),
}

pub struct PaneRenderer {
    /// The pane images from two frames ago, which the window no longer uses.
    back_buffers: [Arc<Image>; 2],
    /// Those of one picture, kept until it changes.
    blank_moves: Option<(Arc<Picture>, Vec<Stroke>)>,
    painter: Option<Painter>,
}

impl Default for PaneRenderer {
    fn default() -> Self {
        Self { back_buffers: [Image::empty(), Image::empty()].map(Arc::new), blank_moves: None, painter: None }
    }
}

impl PaneRenderer {
    pub fn paint(
        &mut self,
        emulator: &mut Emulator,
        pass: &Pass,
        beam_overlay: BeamOverlay<'_>,
        settings: &Settings,
        output: &mut EngineOutput,
    ) -> Result<()> {
        output.step = None;
        output.beams = None;
        match beam_overlay {
            BeamOverlay::None => {}
            BeamOverlay::AtTime(time) => {
                output.beams = Some(beams_at([time - pass.refresh_at(time).start, time], pass, settings))
            }
            BeamOverlay::Race(race) => {
                output.beams = (!race.is_finished()).then(|| beams_at(race.beam_times(), pass, settings))
            }
            BeamOverlay::AfterCommand(index, pixel) => {
                output.step = Some(Arc::new(step_info(index, pixel, &pass.picture, settings)))
            }
        }
        let Settings { setup, view, .. } = *settings;
        let race = if let BeamOverlay::Race(race) = beam_overlay { Some(race) } else { None };
        for side in view.panes.sides() {
            let shown = match side {
                Side::Vector => View::Vector,
                Side::Raster if view.shows_difference && race.is_none() => View::Difference,
                Side::Raster => View::Raster,
            };
            let painter = self.painter.get_or_insert_with(|| Painter::new(setup, view.camera, view.look));
            painter.camera = view.camera;
            painter.look = view.look;
            painter.scale = view.scale;
            painter.paint(shown, emulator, pass, race, Arc::make_mut(&mut self.back_buffers[*side as usize]))?;
            output.captions[*side as usize] = painter.caption(shown, pass, race)?;
            match side {
                Side::Vector => self.mark_vector(pass, beam_overlay, settings)?,
                Side::Raster => self.mark_raster(beam_overlay, settings, output.step.as_deref()),
            }
            std::mem::swap(&mut self.back_buffers[*side as usize], &mut output.panes[*side as usize]);
        }
        Ok(())
    }

    fn mark_vector(&mut self, pass: &Pass, beam_overlay: BeamOverlay<'_>, settings: &Settings) -> Result<()> {
        let Settings { setup, view, .. } = settings;
        let refresh = &pass.picture.refresh;
        let image = Arc::make_mut(&mut self.back_buffers[Side::Vector as usize]);
        if view.shows_blank_moves || matches!(beam_overlay, BeamOverlay::AtTime(_) | BeamOverlay::AfterCommand(..)) {
            let moves = match self.blank_moves.take() {
                Some((picture, moves)) if Arc::ptr_eq(&picture, &pass.picture) => moves,
                _ => pass.picture.blank_moves(setup)?,
            };
            let (_, moves) = self.blank_moves.insert((pass.picture.clone(), moves));
            let mut overlay = Overlay::new(image.canvas(), view.camera, view.scale, setup.screen);
            let during = match beam_overlay {
                BeamOverlay::AfterCommand(index, _) => refresh.time_of(index),
                _ => Seconds::FOREVER..Seconds::FOREVER,
            };
            let since = if view.shows_blank_moves { Seconds::ZERO } else { during.start };
            overlay.draw_dashed(
                moves.iter().filter(|blank| (since..during.end).contains(&blank.start)).map(|blank| blank.chord),
            );
            overlay.highlight(refresh.strokes_during(during.clone()).iter().map(|stroke| stroke.chord));
            let time = match beam_overlay {
                BeamOverlay::AfterCommand(_, None) => Some(during.end),
                BeamOverlay::AtTime(time) if !pass.is_write_through_only() => Some(time - pass.refresh_at(time).start),
                _ => None,
            };
            if let Some(time) = time {
                let (at, is_lit) = refresh.beam_at(time, moves);
                overlay.draw_beam(at, is_lit);
            }
        }
        // Here the close-up hides none of the pixels.
        if let BeamOverlay::AfterCommand(_, Some(pixel)) = beam_overlay {
            PixelOverlay::new(image.canvas(), view, setup.raster).draw_close_up(&pixel.trace, pixel.index);
        }
        Ok(())
    }

    fn mark_raster(&mut self, beam_overlay: BeamOverlay<'_>, settings: &Settings, step: Option<&StepInfo>) {
        let Settings { setup, view, .. } = settings;
        let image = Arc::make_mut(&mut self.back_buffers[Side::Raster as usize]);
        let mut overlay = Overlay::new(image.canvas(), view.camera, view.scale, setup.raster);
        if view.shows_blank_moves && !view.shows_difference {
            overlay.draw_retrace(VideoTiming::new(setup));
        }
        match (beam_overlay, step) {
            (BeamOverlay::AtTime(time), _) if !view.shows_difference => {
                overlay.draw_raster_beam(VideoTiming::new(setup), time)
            }
            (_, Some(StepInfo { trace, choice, .. })) => {
                let mut overlay = PixelOverlay::new(image.canvas(), view, setup.raster);
                match choice {
                    Some(index) => overlay.draw_step(trace, *index),
                    None => overlay.draw_command(trace),
                }
                if let Some(index) = choice
                    && !view.panes.has(Side::Vector)
                {
                    overlay.draw_close_up(trace, *index);
                }
            }
            _ => {}
        }
    }
}

/// The vector time counts from the start of the refresh.
fn beams_at([vector_time, raster_time]: [Seconds; 2], pass: &Pass, Settings { setup, .. }: &Settings) -> BeamStatus {
    let index = pass.picture.refresh.command_at(vector_time);
    let row = match VideoTiming::new(setup).scan_at(raster_time) {
        ScanPosition::Pixel { row, .. } | ScanPosition::RowRetrace { row, .. } => Some(setup.raster.height - 1 - row),
        ScanPosition::FieldRetrace { .. } => None,
    };
    BeamStatus {
        command: pass.picture.list.items().get(index).filter(|_| !pass.is_write_through_only()).map(|item| item.span),
        row,
    }
}

fn step_info(
    index: usize,
    pixel: Option<&PixelPosition>,
    Picture { list, refresh, .. }: &Picture,
    Settings { setup, view, .. }: &Settings,
) -> StepInfo {
    let item = &list.items()[index];
    StepInfo {
        number: index + 1,
        commands: list.items().len(),
        summary: item.shape.summary(),
        span: item.span,
        time: refresh.time_of(index),
        trace: match pixel {
            Some(pixel) => pixel.trace.clone(),
            None => Arc::new(algorithm_steps(list, index, setup, view.camera.visible(setup.raster))),
        },
        choice: pixel.map(|pixel| pixel.index),
    }
}
