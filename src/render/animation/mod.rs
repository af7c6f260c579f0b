//! Renders an animation. Each frame is encoded while the next is exposed. A longer animation needs no more memory.

mod apng;
mod gif;
pub mod netpbm;

use std::io::{self, Write};

use self::apng::Apng;
use self::gif::Gif;
use super::race::Race;
use super::renderer::Renderer;
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::units::Seconds;
use crate::emulator::{Frame, Pass};
use crate::model::image::{Area, Image, ImageDiff};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Container {
    Apng,
    Gif,
    Ppm,
}

impl Container {
    /// Browsers play a frame of 10 ms or less for 100 ms. A GIF counts in hundredths of a second.
    pub fn max_fps(self) -> f64 {
        match self {
            Self::Apng => 90.0,
            Self::Gif => 50.0,
            Self::Ppm => f64::INFINITY,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Animation {
    pub container: Container,
    /// On the emulated clock.
    pub start: Seconds,
    pub frames: u64,
    pub fps: f64,
    /// Emulated seconds per second of the animation.
    pub speed: f64,
    /// How long the beams race for, if they do.
    pub race: Option<Seconds>,
}

#[derive(Debug)]
pub enum AnimationError {
    Emulation(Diagnostic),
    Write(io::Error),
}

impl Animation {
    /// `on_frame` is called with the number of each frame, from 0, and the pass that it shows.
    pub fn render(
        self,
        renderer: &mut Renderer,
        mut on_frame: impl FnMut(u64, &Pass) + Send,
        out: &mut (dyn Write + Send),
    ) -> Result<(), AnimationError> {
        let mut image = Image::empty();
        let mut previous = Image::empty();
        let mut paint = |renderer: &mut Renderer, frame: u64, exposed: Result<Pass>, image: &mut Image| {
            let pass = exposed.map_err(AnimationError::Emulation)?;
            on_frame(frame, &pass);
            let painted = if frame == 0 {
                renderer.paint(renderer.view(), &pass, image)
            } else {
                renderer.paint_next(&pass, image)
            };
            painted.map_err(AnimationError::Emulation)
        };
        let first = self.expose(renderer, 0);
        paint(renderer, 0, first, &mut image)?;
        let mut encoder = Encoder::new(self, &image, out).map_err(AnimationError::Write)?;
        // On a thread of the pool, no frame has to wait for a thread to wake.
        rayon::scope(|_| {
            for done in 1..=self.frames {
                let (written, exposed) = rayon::join(
                    || encoder.add(&image, &mut previous, Seconds(done as f64 / self.fps)),
                    || (done < self.frames).then(|| self.expose(renderer, done)),
                );
                written.map_err(AnimationError::Write)?;
                exposed.map(|exposed| paint(renderer, done, exposed, &mut image)).transpose()?;
            }
            Ok(())
        })?;
        encoder.finish().map_err(AnimationError::Write)
    }

    fn expose(self, renderer: &mut Renderer, frame: u64) -> Result<Pass> {
        let Some(duration) = self.race else {
            let [open, next] =
                [frame, frame + 1].map(|frame| self.start + Seconds(frame as f64 * self.speed / self.fps));
            // The warnings about the first frame must come before anything that a later one prints.
            let runs_ahead = (1..self.frames - 1).contains(&frame);
            let frame = Frame { open, next_open: Some(next), shutter: renderer.shutter, speed: self.speed };
            return renderer.expose_frame(frame, runs_ahead);
        };
        renderer.ensure_animatable()?;
        let race = match renderer.race.take() {
            Some(race) => race,
            None => Race::new(renderer.emulator.pass_at(self.start)?, &renderer.painter.setup, duration)?,
        };
        let race = renderer.race.insert(race);
        race.elapsed = Seconds((frame + 1) as f64 / self.fps);
        race.expose(&mut renderer.emulator).map(|()| race.pass.clone())
    }
}

/// A GIF with one frame.
pub fn write_still_gif(image: &Image, out: &mut (dyn Write + Send)) -> io::Result<()> {
    let mut gif = Gif::new(out, image.size())?;
    gif.add(image, Area::at(0, 0, image.size()), Seconds::ZERO)?;
    gif.finish()
}

enum Encoder<'a> {
    Apng(Box<Apng<'a>>),
    Gif(Gif<'a>),
    Ppm(&'a mut (dyn Write + Send)),
}

impl<'a> Encoder<'a> {
    fn new(animation: Animation, first: &Image, out: &'a mut (dyn Write + Send)) -> io::Result<Self> {
        Ok(match animation.container {
            Container::Apng => {
                Self::Apng(Box::new(Apng::new(out, first.size(), animation.frames as u32, animation.fps)?))
            }
            Container::Gif => Self::Gif(Gif::new(out, first.size())?),
            Container::Ppm => Self::Ppm(out),
        })
    }

    /// Adds a frame that lasts until `end`. A format that stores differences brings `previous` up to date.
    fn add(&mut self, image: &Image, previous: &mut Image, end: Seconds) -> io::Result<()> {
        let mut take_change = || {
            let area = changed_area(previous, image);
            previous.canvas_of(image.size()).clipped(area).paste(0, 0, image);
            area
        };
        match self {
            Self::Apng(png) => png.add(image, take_change()),
            Self::Gif(gif) => gif.add(image, take_change(), end),
            Self::Ppm(out) => netpbm::write_ppm(image, out),
        }
    }

    fn finish(self) -> io::Result<()> {
        match self {
            Self::Apng(png) => png.finish(),
            Self::Gif(gif) => gif.finish(),
            Self::Ppm(_) => Ok(()),
        }
    }
}

/// The area that a frame must store. The formats require at least one pixel.
fn changed_area(previous: &Image, image: &Image) -> Area {
    match ImageDiff::between(previous, image, 0) {
        Some(ImageDiff::Size { .. }) => Area::at(0, 0, image.size()),
        Some(ImageDiff::Pixels { within, .. }) => within,
        None => Area::new(0, 0, 1, 1),
    }
}
