//! Keeps the frame buffer up to date with the timeline, and scans it onto the raster tube.

use std::sync::Arc;

use crate::base::diagnostic::Result;
use crate::base::limits::MAX_RASTER_WORK;
use crate::base::units::Seconds;
use crate::emulator::timeline::{Pass, Picture};
use crate::model::setup::{Setup, Tube};
use crate::raster::{FrameBuffer, Path, ScanConverter};
use crate::tube::{Exposure, RasterTube};
use crate::vector::Background;

/// The number of pixels that cost as much to write or scan as one evaluation step.
const PIXELS_PER_STEP: u64 = 2;
const DARK_PIXELS_PER_STEP: u64 = 16;
const STEPS_PER_LIT_BLOCK: u64 = 10;
/// The number of pixels that cost as much to copy as one costs to write.
const COPIED_PIXELS_PER_WRITE: u64 = 16;

/// What the frame buffer holds.
struct Contents {
    picture: Arc<Picture>,
    frame: u64,
    commands: usize,
}

impl Contents {
    fn of(pass: &Pass, commands: usize) -> Self {
        Self { picture: pass.picture.clone(), frame: pass.frames.start, commands }
    }
}

/// A frame buffer that holds only the first `commands` of a background.
struct Backdrop {
    background: Arc<Background>,
    commands: usize,
    /// In simple pixel writes.
    work: u64,
    buffer: FrameBuffer,
}

pub struct RasterDriver {
    setup: Setup,
    converter: ScanConverter,
    /// Allocated when first needed, because it can be large.
    buffer: Option<FrameBuffer>,
    contents: Option<Contents>,
    backdrop: Option<Backdrop>,
}

impl RasterDriver {
    pub fn new(setup: Setup) -> Self {
        Self { setup, converter: ScanConverter::default(), buffer: None, contents: None, backdrop: None }
    }

    pub fn buffer(&mut self) -> &mut FrameBuffer {
        self.buffer.get_or_insert_with(|| FrameBuffer::new(&self.setup))
    }

    /// Leaves the first `commands` of a pass in the buffer, and nothing else.
    pub fn redraw(&mut self, pass: &Pass, commands: usize) -> Result<u64> {
        let is_stale =
            |contents: &mut Contents| !Arc::ptr_eq(&contents.picture, &pass.picture) || contents.commands > commands;
        if self.contents.take_if(is_stale).is_none() {
            return self.draw_on(pass, commands, 0);
        }
        let background = pass.picture.refresh.background.as_ref().filter(|background| background.commands <= commands);
        self.backdrop.take_if(|backdrop| background.is_none_or(|own| !Arc::ptr_eq(own, &backdrop.background)));
        let buffer = self.buffer.get_or_insert_with(|| FrameBuffer::new(&self.setup));
        if let Some(backdrop) = &self.backdrop {
            buffer.copy_from(&backdrop.buffer);
            self.contents = Some(Contents::of(pass, backdrop.commands));
            return self.draw_on(pass, commands, backdrop.work);
        }
        buffer.clear();
        let Some(background) = background else { return self.draw_on(pass, commands, 0) };
        // A path is drawn as a whole, and the last one may go on after the background.
        let kept = Path::start_of(pass.picture.list.items(), background.commands - 1);
        let steps = self.draw_on(pass, kept, 0)?;
        let work = steps * PIXELS_PER_STEP;
        if work > self.setup.raster.area() as u64 / COPIED_PIXELS_PER_WRITE {
            let buffer = self.buffer().clone();
            self.backdrop = Some(Backdrop { background: background.clone(), commands: kept, work, buffer });
        }
        Ok(steps + self.draw_on(pass, commands, work)?)
    }

    /// Like `redraw`, but with a storage tube the earlier refreshes stay in the buffer.
    pub fn draw(&mut self, pass: &Pass, commands: usize) -> Result<u64> {
        if self.setup.tube != Tube::Storage {
            return self.redraw(pass, commands);
        }
        match &mut self.contents {
            Some(contents) if contents.frame > pass.frames.start => return Ok(0),
            Some(contents) if contents.frame < pass.frames.start && !pass.is_write_through_only() => {
                self.contents = None
            }
            _ => {}
        }
        self.draw_on(pass, commands, 0)
    }

    /// The work that is `spent` already counts towards the limit.
    fn draw_on(&mut self, pass: &Pass, commands: usize, spent: u64) -> Result<u64> {
        let done = self.contents.as_ref().map_or(0, |contents| contents.commands);
        self.contents = Some(Contents::of(pass, commands.max(done)));
        if commands <= done {
            return Ok(0);
        }
        let buffer = self.buffer.get_or_insert_with(|| FrameBuffer::new(&self.setup));
        self.converter.draw_within(MAX_RASTER_WORK - spent, &pass.picture.list, done..commands, &self.setup, buffer)?;
        Ok(self.converter.work_done() / PIXELS_PER_STEP)
    }

    /// Each field shows the picture that is current when the field starts. Returns the work done.
    pub fn scan(&mut self, pass: &Pass, tube: &mut RasterTube, exposure: &Exposure) -> Result<u64> {
        let period = self.setup.raster_period();
        let first_from = |time: Seconds| (time / period - 1e-6).ceil();
        let mut field = first_from(pass.start()).max((exposure.from / period).floor() - 1.0);
        let end = first_from(pass.end()).min((exposure.close / period).ceil());
        let refresh = &pass.picture.refresh;
        let mut work = 0;
        // A storage tube can take seconds to draw a picture, and the frame buffer follows at the same speed.
        let is_gradual = self.setup.tube == Tube::Storage && !pass.is_write_through_only();
        if is_gradual {
            field = field.max(first_from(exposure.open - tube.memory()) - 1.0);
        }
        while field < end {
            let started = refresh.command_at(period * (field + 1.0) - pass.start()) + 1;
            let commands = if is_gradual { started.min(refresh.ends.len()) } else { refresh.ends.len() };
            let until = if commands < refresh.ends.len() { field + 1.0 } else { end };
            work += self.draw(pass, commands)? + self.setup.raster.area() as u64 / DARK_PIXELS_PER_STEP;
            work += STEPS_PER_LIT_BLOCK * tube.add(self.buffer(), field..until, exposure);
            field = until;
        }
        if is_gradual && pass.end() <= exposure.close {
            work += self.draw(pass, refresh.ends.len())?;
        }
        Ok(work)
    }
}
