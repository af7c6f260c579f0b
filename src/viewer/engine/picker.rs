//! Picking: finds the pixel and the command under the pointer.

use std::sync::Arc;

use super::state::StepPosition;
use crate::base::diagnostic::Result;
use crate::base::units::Pixel;
use crate::emulator::{Emulator, Pass, Picture};
use crate::model::setup::Setup;
use crate::raster::{FrameBuffer, ScanConverter, ScreenMap};
use crate::viewer::output::PickResult;
use crate::viewer::request::{PickQuery, Settings, Side};

/// In pane pixels, at a scale of 1.
pub const PICK_RADIUS: f64 = 5.0;

#[derive(Default)]
pub struct Picker {
    converter: ScanConverter,
    /// Records which command lit each pixel.
    frame: Option<FrameBuffer>,
    /// The picture in `frame`, and how many of its commands are drawn.
    drawn: Option<(Arc<Picture>, usize)>,
}

impl Picker {
    /// While stepping, only what has been drawn so far counts.
    pub fn pick(
        &mut self,
        pick: PickQuery,
        pass: &Pass,
        step: Option<&StepPosition>,
        settings: &Settings,
        emulator: &mut Emulator,
    ) -> Result<PickResult> {
        let Settings { setup, view, .. } = settings;
        let picture = &pass.picture;
        let pixel = Pixel::nearest(ScreenMap::new(setup).to_raster(pick.at));
        let commands = step.map_or(usize::MAX, |step| step.commands).min(picture.list.items().len());
        // The emulator's frame buffer does not hold a command that is being stepped by pixel.
        let partial = step.and_then(|step| step.pixel.as_ref()).map(|position| position.has_drawn(pixel));
        let value = match partial {
            Some(true) => self.owner_buffer(picture, commands, setup)?.value(pixel),
            _ => emulator.frame_buffer().value(pixel),
        };
        let command = match pick.side {
            Side::Raster => self
                .owner_buffer(picture, commands.saturating_sub(usize::from(partial == Some(false))), setup)?
                .owner(pixel),
            Side::Vector => {
                let near =
                    picture.strokes_near(pick.at, PICK_RADIUS * view.scale / view.camera.mapping(setup.screen).scale.x);
                let near = near.map(|(stroke, distance)| (picture.refresh.command_at(stroke.start), distance));
                let nearest = near.filter(|(command, _)| *command < commands).min_by(|a, b| a.1.total_cmp(&b.1));
                nearest.map(|(command, _)| command)
            }
        };
        Ok(PickResult {
            at: pick.at,
            pixel,
            value: value.unwrap_or_default(),
            is_colour: setup.tube.has_colour(),
            drawn_by: command.map(|command| picture.list.items()[command].span),
        })
    }

    pub fn owner_buffer(&mut self, picture: &Arc<Picture>, commands: usize, setup: &Setup) -> Result<&FrameBuffer> {
        let frame = self.frame.get_or_insert_with(|| FrameBuffer::new(setup).with_owners());
        let before = self.drawn.replace((picture.clone(), commands));
        if !before.is_some_and(|(drawn, count)| Arc::ptr_eq(&drawn, picture) && count == commands) {
            frame.clear();
            self.converter.draw(&picture.list, 0..commands, setup, frame)?;
        }
        Ok(frame)
    }
}
