//! Runs the inspection behind the Inside panel, and marks its strokes on the panes.

use std::sync::Arc;

use super::Engine;
use super::clock::{FRAME_RATE, FrameClock};
use super::picker::PICK_RADIUS;
use super::selection::{MARK_WIDTH, mark_pixels};
use super::state::Mode;
use super::stepping::INSTANT;
use crate::base::diagnostic::Result;
use crate::base::geometry::Chord;
use crate::base::units::Seconds;
use crate::emulator::Emulator;
use crate::raster::VideoTiming;
use crate::render::overlay::Overlay;
use crate::viewer::inside::{InsidePanel, Inspection};
use crate::viewer::request::{EngineInput, PickQuery, Settings, Side, Step};
use crate::viewer::theme::{NOT_YET_DRAWN, SELECTION};

impl Engine {
    /// Opens the inspection, or continues it. Returns whether anything has changed.
    pub(super) fn inspect(&mut self, rows: usize, inputs: &[EngineInput], ticks: u32, is_dirty: bool) -> Result<bool> {
        let is_open = matches!(self.mode, Mode::Inside(_));
        // A picture that is too large is not assembled again for each frame.
        if !is_open && (is_dirty || self.output.inside.is_none()) {
            self.open_refresh(self.clock.frame().start, rows)?;
            if !self.is_running()
                && let Some(inspection) = self.mode.inspection()
            {
                inspection.select_nothing();
            }
        }
        for input in inputs {
            self.take_input(input, rows)?;
        }
        let is_moving = self.is_running() && ticks > 0;
        let time = Seconds(f64::from(ticks) * self.settings.speed / FRAME_RATE);
        if is_moving && self.mode.inspection().is_some_and(|inspection| !inspection.run(time)) {
            self.next_refresh_inside(rows)?;
        }
        let Some(inspection) = self.mode.inspection() else { return Ok(is_open) };
        inspection.set_row_count(rows);
        inspection.place_beams(self.settings.speed);
        Ok(!is_open || is_moving || !inputs.is_empty())
    }

    fn open_refresh(&mut self, time: Seconds, rows: usize) -> Result<()> {
        let pass = self.emulator.pass_at(time)?;
        let start = pass.refresh_at(time).start;
        match Inspection::new(pass, start, &self.settings.setup, rows) {
            Ok(inspection) => {
                self.clock = FrameClock::at(start);
                self.mode = Mode::Inside(Box::new(inspection));
            }
            Err(reason) => {
                self.close_inspection()?;
                self.output.inside = Some(Arc::new(InsidePanel::refused(&reason)));
            }
        }
        Ok(())
    }

    pub(super) fn close_inspection(&mut self) -> Result<()> {
        self.output.inside = None;
        if self.mode.inspection().is_none() {
            return Ok(());
        }
        self.mode = Mode::Continuous;
        self.rewind_storage()
    }

    fn next_refresh_inside(&mut self, rows: usize) -> Result<()> {
        let Some(inspection) = self.mode.inspection() else { return Ok(()) };
        if inspection.is_changed {
            inspection.go_to_start();
            return Ok(());
        }
        let next = inspection.original.refresh_at(inspection.start).end;
        self.open_refresh(next, rows)
    }

    fn take_input(&mut self, input: &EngineInput, rows: usize) -> Result<()> {
        let Settings { setup, view, .. } = self.settings;
        let Some(inspection) = self.mode.inspection() else { return Ok(()) };
        match input {
            EngineInput::Step(Step::NextCommand) => {
                if !inspection.step_forwards() {
                    self.next_refresh_inside(rows)?;
                    if let Some(next) = self.mode.inspection() {
                        next.step_forwards();
                    }
                }
            }
            EngineInput::Step(Step::PreviousCommand) => {
                if !inspection.step_back() {
                    let start = inspection.start;
                    if !inspection.is_changed && start > INSTANT {
                        self.open_refresh(start - INSTANT, rows)?;
                    }
                    if let Some(previous) = self.mode.inspection() {
                        previous.go_to_end();
                    }
                }
            }
            EngineInput::Step(Step::NextPixel) => inspection.step_pixels(1),
            EngineInput::Step(Step::PreviousPixel) => inspection.step_pixels(-1),
            EngineInput::Inside(action) => {
                let source = self.scene.of(&inspection.original.picture).source.clone();
                inspection.apply(action, &source);
            }
            EngineInput::SelectStroke(PickQuery { side, at }) => {
                let near = PICK_RADIUS * view.scale / view.camera.mapping(setup.screen).scale.x;
                let pixel = (setup.screen.to_vector() / setup.raster.to_vector()).max_element();
                inspection.select_stroke(*at, if *side == Side::Raster { near.max(pixel) } else { near });
            }
            EngineInput::Program(_) => {}
        }
        Ok(())
    }

    /// Fills the panel, and marks the panes once they are painted.
    pub(super) fn show_inspection(&mut self) -> Result<()> {
        let Mode::Inside(inspection) = &self.mode else { return Ok(()) };
        let Settings { setup, view, .. } = self.settings;
        let picture = &inspection.race.pass.picture;
        let chords = |times| picture.refresh.strokes_during(times).iter().map(|stroke| stroke.chord);
        self.output.beams = None;
        self.output.inside = Some(Arc::new(inspection.panel(&self.output.source, self.emulator.frame_buffer())));
        if view.panes.has(Side::Vector) {
            let image = Arc::make_mut(&mut self.output.panes[Side::Vector as usize]);
            let mut overlay = Overlay::new(image.canvas(), view.camera, view.scale, setup.screen);
            let recent = inspection.recent_times();
            if let Some(selected) = inspection.selected_times() {
                overlay.draw_solid(selected.flat_map(chords), MARK_WIDTH, SELECTION);
            } else {
                let strokes = picture.refresh.strokes_during(recent.start..Seconds::FOREVER);
                let (begun, later) = strokes.split_at(strokes.partition_point(|stroke| stroke.start < recent.end));
                let parts = || {
                    begun.iter().map(|stroke| (stroke.chord, ((recent.end - stroke.start) / stroke.duration).min(1.0)))
                };
                let rest = parts().map(|(chord, done)| Chord::straight(chord.at(done), chord.to));
                overlay.draw_solid(rest.chain(later.iter().map(|stroke| stroke.chord)), 1.0, NOT_YET_DRAWN);
                overlay.highlight(parts().map(|(chord, done)| Chord::straight(chord.from, chord.at(done))));
            }
        }
        if view.panes.has(Side::Raster)
            && let Some(selected) = inspection.selected_times()
        {
            let mut is_selected = vec![false; picture.list.items().len()];
            for stroke in selected.flat_map(|times| picture.refresh.strokes_during(times)) {
                if let Some(item) = is_selected.get_mut(picture.refresh.command_of(stroke)) {
                    *item = true;
                }
            }
            let owners = self.picker.owner_buffer(picture, is_selected.len(), &setup)?;
            let image = Arc::make_mut(&mut self.output.panes[Side::Raster as usize]);
            mark_pixels(image, owners, &is_selected, &self.settings);
        }
        Ok(())
    }
}

/// Lights the tubes as far as the beams have come, or all over if something is selected.
pub(super) fn expose(inspection: &Inspection, emulator: &mut Emulator, settings: &Settings) -> Result<()> {
    if inspection.selected_times().is_none() {
        return inspection.race.expose(emulator);
    }
    emulator.expose_partly_drawn(
        &inspection.race.pass,
        [inspection.race.pass.strokes().draw_time(), VideoTiming::new(&settings.setup).frame_time()],
    )
}
