//! The options that ask for an animation.

use clap::Args;

use crate::base::limits;
use crate::base::options::values::{self, within};
use crate::base::units::Seconds;
use crate::base::wording::{grouped, limit, three_figures};
use crate::cli::Failure;
use crate::cli::terminal::{self, warn_if};
use crate::render::RACE_DURATION;
use crate::render::animation::{Animation, Container};

const DEFAULT_FPS: f64 = 30.0;
/// The finished picture stays for the rest of a race's animation.
const RACING_SHARE: f64 = 5.0 / 6.0;

#[derive(Args)]
#[command(next_help_heading = "Animation")]
pub struct AnimationOptions {
    /// Make an animation that plays for this long, starting at --at
    #[arg(long, value_name = "T", value_parser = values::duration, allow_hyphen_values = true)]
    pub duration: Option<Seconds>,
    /// Frames per second [default: 30]
    #[arg(long, value_name = "N", value_parser = within("the frame rate", limits::FPS), allow_hyphen_values = true)]
    fps: Option<f64>,
    /// Emulated seconds per second of the animation; 0.001 is slow motion [default: 1]
    #[arg(long, value_name = "X", value_parser = values::speed, allow_hyphen_values = true)]
    speed: Option<f64>,
    /// Make an animation in which each beam draws the picture once, over five seconds
    #[arg(long)]
    pub race: bool,
}

impl AnimationOptions {
    /// `None` for a single picture. The error of `container` is the name of a format that holds only one.
    pub fn animation(&self, container: Result<Container, &str>, start: Seconds) -> Result<Option<Animation>, Failure> {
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
        let container = container.map_err(|format| {
            let hint =
                if self.race { "write png, gif or ppm" } else { "write png, gif or ppm, or leave out --duration" };
            Failure::usage(format!("{format} holds one picture, not an animation"), hint)
        })?;
        let fps = playable_rate(self.fps.unwrap_or(DEFAULT_FPS), container)?;
        let speed = if self.race { 0.0 } else { self.speed.unwrap_or(1.0) };
        let frames = ((duration.0 * fps).round() as u64).max(1);
        if frames > limits::MAX_FRAMES {
            let message =
                format!("that is {} frames, and the limit is {}", grouped(frames), grouped(limits::MAX_FRAMES));
            return Err(Failure::usage(message, "shorten --duration or lower --fps"));
        }
        if start + duration * speed > limits::MAX_TIME {
            let message = format!("the animation would end after {} emulated seconds", limit(limits::MAX_TIME.0));
            return Err(Failure::usage(message, "lower --at, --duration or --speed"));
        }
        let race = self.race.then_some(duration * RACING_SHARE);
        Ok(Some(Animation { container, start, frames, fps, speed, race }))
    }
}

/// An animated PNG keeps every second or third frame, so that it still plays for as long as was asked.
fn playable_rate(fps: f64, container: Container) -> Result<f64, Failure> {
    let most = container.max_fps();
    if fps <= most {
        return Ok(fps);
    }
    if container == Container::Gif {
        let message = format!("a GIF plays at most {most} frames a second");
        return Err(Failure::usage(message, "lower --fps, or write an animated png"));
    }
    let playable = fps / (fps / most).ceil();
    terminal::warn(format!(
        "browsers play at most {most} frames a second, so the PNG has {}; to keep every frame, write ppm",
        three_figures(playable)
    ));
    Ok(playable)
}
