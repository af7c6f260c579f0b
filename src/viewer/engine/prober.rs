//! Finds what lies under the pointer.

use std::sync::Arc;

use crate::diagnostic::Outcome;
use crate::emulator::{Emulator, Pass, Picture};
use crate::raster::{FrameBuffer, ScanConverter, ScreenMap};
use crate::setup::Setup;
use crate::units::Pixel;
use crate::viewer::readings::Probed;
use crate::viewer::request::{Probe, Settings, Side};

/// In the pane's pixels, at a scale of 1.
const REACH: f64 = 5.0;

#[derive(Default)]
pub struct Prober {
    converter: ScanConverter,
    /// Records which command lit each pixel.
    frame: Option<FrameBuffer>,
    /// The picture in it, and how many of its commands.
    drawn: Option<(Arc<Picture>, usize)>,
}

impl Prober {
    /// Only the first `commands` of the refresh count as drawn.
    pub fn probe(
        &mut self,
        probe: Probe,
        pass: &Pass,
        commands: usize,
        settings: &Settings,
        emulator: &mut Emulator,
    ) -> Outcome<Probed> {
        let (Settings { setup, shot, .. }, picture) = (settings, &pass.picture);
        let commands = commands.min(picture.list.items().len());
        let pixel = Pixel::nearest(ScreenMap::new(setup).to_raster(probe.at));
        let command = match probe.side {
            Side::Raster => self.owners(picture, commands, setup)?.owner(pixel),
            Side::Vector => {
                let near =
                    picture.strokes_near(probe.at, REACH * shot.scale / shot.camera.mapping(setup.screen).scale.x);
                let near = near.map(|(stroke, distance)| (picture.refresh.command_at(stroke.start), distance));
                let nearest = near.filter(|(command, _)| *command < commands).min_by(|a, b| a.1.total_cmp(&b.1));
                nearest.map(|(command, _)| command)
            }
        };
        Ok(Probed {
            at: probe.at,
            pixel,
            value: emulator.frame_buffer().value(pixel).unwrap_or_default(),
            is_colour: setup.tube.has_colour(),
            drawn_by: command.map(|command| picture.list.items()[command].span),
        })
    }

    fn owners(&mut self, picture: &Arc<Picture>, commands: usize, setup: &Setup) -> Outcome<&FrameBuffer> {
        let frame = self.frame.get_or_insert_with(|| FrameBuffer::new(setup).with_owners());
        let before = self.drawn.replace((picture.clone(), commands));
        if !before.is_some_and(|(drawn, count)| Arc::ptr_eq(&drawn, picture) && count == commands) {
            frame.clear();
            self.converter.draw(&picture.list, 0..commands, setup, frame)?;
        }
        Ok(frame)
    }
}
