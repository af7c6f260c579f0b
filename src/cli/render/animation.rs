//! Renders an animation. Each frame is encoded while the next is exposed. A longer animation needs no more memory.

use std::io;

use clap::Args;

use super::Format;
use super::apng::Apng;
use super::gif::Gif;
use super::netpbm::write_ppm;
use crate::base::diagnostic::Diagnostic;
use crate::base::limits;
use crate::base::units::Seconds;
use crate::base::wording::grouped;
use crate::cli::Failure;
use crate::cli::output::Sink;
use crate::cli::progress::Progress;
use crate::cli::unused_options::warn_if;
use crate::cli::values::{self, number};
use crate::emulator::{Pass, Scene};
use crate::model::image::{Area, Image, ImageDiff};
use crate::render::{RACE_DURATION, Renderer};

const DEFAULT_FPS: f64 = 30.0;
/// The finished picture stays for the rest of a race's animation.
const RACING_SHARE: f64 = 5.0 / 6.0;
/// Browsers play a GIF very slowly if a frame's delay is less than 20 ms.
const MAX_GIF_FPS: f64 = 50.0;

#[derive(Args)]
#[command(next_help_heading = "Animation")]
pub struct AnimationOptions {
    /// Make an animation that plays for this long, starting at --at
    #[arg(long, value_name = "T", value_parser = values::duration, allow_hyphen_values = true)]
    duration: Option<Seconds>,
    /// Frames per second [default: 30]
    #[arg(long, value_name = "N", value_parser = number(checked_fps), allow_hyphen_values = true)]
    fps: Option<f64>,
    /// Emulated seconds per second of the animation; 0.001 is slow motion [default: 1]
    #[arg(long, value_name = "X", value_parser = values::speed, allow_hyphen_values = true)]
    speed: Option<f64>,
    /// Make an animation in which each beam draws the picture once, over five seconds
    #[arg(long)]
    pub race: bool,
}

fn checked_fps(fps: f64) -> Result<f64, String> {
    limits::FPS.contains(&fps).then_some(fps).ok_or_else(|| "the frame rate must be from 0.1 to 1,000".to_owned())
}

impl AnimationOptions {
    /// `None` for a single picture.
    pub fn animation(&self, format: Format, start: Seconds) -> Result<Option<Animation>, Failure> {
        let Some(duration) = self.duration.or(self.race.then_some(RACE_DURATION * RACING_SHARE.recip())) else {
            let reason = Some("without --duration there is one picture");
            warn_if("fps", self.fps.is_some(), reason);
            warn_if("speed", self.speed.is_some(), reason);
            return Ok(None);
        };
        warn_if(
            "speed",
            self.speed.is_some(),
            self.race.then_some("in a race, --duration sets the speed of each beam"),
        );
        let (fps, speed) = (self.fps.unwrap_or(DEFAULT_FPS), if self.race { 0.0 } else { self.speed.unwrap_or(1.0) });
        let race = self.race.then_some(duration * RACING_SHARE);
        let frames = ((duration.0 * fps).round() as u64).max(1);
        let problem = match format {
            Format::Pfm | Format::Txt => (
                format!("{format} holds one picture, not an animation"),
                if self.race { "write png, gif or ppm" } else { "write png, gif or ppm, or leave out --duration" },
            ),
            Format::Gif if fps > MAX_GIF_FPS => {
                ("a GIF plays at most 50 frames a second".to_owned(), "lower --fps, or write an animated png")
            }
            _ if frames > limits::MAX_FRAMES => (
                format!("that is {} frames, and the limit is 100,000", grouped(frames)),
                "shorten --duration or lower --fps",
            ),
            _ if start + duration * speed > limits::MAX_TIME => (
                "the animation would end after 1 million emulated seconds".to_owned(),
                "lower --at, --duration or --speed",
            ),
            _ => return Ok(Some(Animation { start, frames, fps, speed, race })),
        };
        Err(Failure::usage(problem.0, problem.1))
    }
}

#[derive(Clone, Copy)]
pub struct Animation {
    start: Seconds,
    frames: u64,
    fps: f64,
    speed: f64,
    /// How long the beams race for, if they do.
    race: Option<Seconds>,
}

impl Animation {
    /// `warn` is called with the refresh of the first frame.
    pub fn render(
        self,
        scene: &Scene,
        renderer: &mut Renderer,
        format: Format,
        warn: impl Fn(&Pass),
        out: &mut Sink,
    ) -> Result<(), Failure> {
        let progress = Progress::start("rendering", Some(self.frames));
        let expose = |renderer: &mut Renderer, frame: u64| {
            let [open, next] =
                [frame, frame + 1].map(|frame| self.start + Seconds(frame as f64 * self.speed / self.fps));
            match self.race {
                Some(duration) => renderer.expose_race(self.start, Seconds((frame + 1) as f64 / self.fps), duration),
                // The warnings about the first frame must come before anything that a later one prints.
                None => renderer.expose_frame(open..next, (1..self.frames - 1).contains(&frame)),
            }
        };
        let paint = |renderer: &mut Renderer, exposed: Result<Pass, Diagnostic>, image: &mut Image| {
            progress.advance();
            exposed.and_then(|pass| renderer.paint(&pass, image).map(|()| pass)).map_err(|error| scene.error(error))
        };
        let (mut image, mut previous, exposed) = (Image::empty(), Image::empty(), expose(renderer, 0));
        let first = paint(renderer, exposed, &mut image)?;
        warn(&first);
        let mut encoder = match format {
            Format::Png => Encoder::Png(Box::new(Apng::new(out, image.size(), self.frames as u32, self.fps)?)),
            Format::Gif => Encoder::Gif(Gif::new(out, &image, renderer.tones(&first))?),
            _ => Encoder::Ppm(out),
        };
        // On a thread of the pool, no frame has to wait for a thread to wake.
        rayon::scope(|_| {
            for done in 1..=self.frames {
                let (written, exposed) = rayon::join(
                    || encoder.add(&mut image, &mut previous, Seconds(done as f64 / self.fps)),
                    || (done < self.frames).then(|| expose(renderer, done)),
                );
                written?;
                exposed.map(|exposed| paint(renderer, exposed, &mut image)).transpose()?;
            }
            Ok::<(), Failure>(())
        })?;
        match encoder {
            Encoder::Png(png) => Ok(png.finish()?),
            Encoder::Gif(gif) => Ok(gif.finish()?),
            Encoder::Ppm(_) => Ok(()),
        }
    }
}

enum Encoder<'a> {
    Png(Box<Apng<'a>>),
    Gif(Gif<'a>),
    Ppm(&'a mut Sink),
}

impl Encoder<'_> {
    /// Adds a frame that lasts until `end`. A format that stores differences then swaps it with `previous`.
    fn add(&mut self, image: &mut Image, previous: &mut Image, end: Seconds) -> io::Result<()> {
        match self {
            Self::Png(png) => png.add(image, changed_area(previous, image))?,
            Self::Gif(gif) => gif.add(image, changed_area(previous, image), end)?,
            Self::Ppm(out) => return write_ppm(image, out),
        }
        std::mem::swap(image, previous);
        Ok(())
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
