mod animation;
mod audio;

use clap::Args;
use strum::{Display, IntoStaticStr, VariantArray};

use self::animation::AnimationOptions;
use super::output::{Output, Sink};
use super::progress::{self, Progress};
use super::{Failure, input, terminal};
use crate::base::files::Files;
use crate::base::named::Named;
use crate::base::options::flags::{Flags, named};
use crate::base::units::Seconds;
use crate::emulator::{Input, Pass, Scene, SceneConfig};
use crate::model::image::Image;
use crate::render::animation::{AnimationError, Container, netpbm, write_still_gif};
use crate::render::{ImageOptions, Renderer, View, omitted_in};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Display, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Format {
    Png,
    Gif,
    Ppm,
    Pfm,
    Txt,
}

impl Named for Format {
    const KIND: &'static str = "format";
}

/// Write a picture or an animation to a file
///
/// The extension of the output file selects the format:
///   png  a picture; with --duration, an animated PNG
///   gif  an animation
///   ppm  a sequence of frames, to pipe into ffmpeg
///   pfm  the linear light of one display, for measurements
///   txt  the frame buffer: . is off, # is full, and 1 to 9 are the levels between
#[derive(Args)]
#[command(
    verbatim_doc_comment,
    after_help = "\
Examples:
  randscan render example:hello -o hello.png
  randscan render example:radar --at 3s --display vector -o radar.png
  randscan render example:demo --duration 2s --size 300 -o demo.gif
  randscan render example:hello --duration 3s --speed 0.00005 --size 300 -o slow.gif
  randscan render example:hello --race --raster 32x32 --size 320 --fps 10 -o race.gif
  randscan render example:hello --raster 40x40 --format txt -o -"
)]
pub struct Arguments {
    #[arg(help = input::file_help())]
    file: Input,
    /// The file to write, or - for standard output
    #[arg(short, long, value_name = "OUT", required_unless_present = "audio")]
    output: Option<Output>,
    /// Write the beeps of an animation to this WAV file; -o is then optional
    #[arg(long, value_name = "WAV", requires = "duration", conflicts_with_all = ["race", "speed"])]
    audio: Option<Output>,
    /// The format to write [default: from the extension]
    #[arg(long, value_parser = named::<Format>())]
    format: Option<Format>,
    #[command(flatten)]
    picture: Flags<ImageOptions>,
    #[command(flatten)]
    animation: AnimationOptions,
    #[command(flatten)]
    scene: Flags<SceneConfig>,
}

pub fn run(arguments: Arguments, files: &Files) -> Result<(), Failure> {
    let start = arguments.picture.at.unwrap_or_default();
    let duration = arguments.animation.duration.unwrap_or_default();
    for output in arguments.output.iter().chain(&arguments.audio) {
        output.ensure_not_kept(arguments.scene.keep.as_deref())?;
    }
    let Some(audio) = &arguments.audio else {
        return arguments.output.iter().try_for_each(|output| render(&arguments, output, files).map(drop));
    };
    let options = audio::options(duration)?;
    audio.ensure_not_terminal()?;
    if !audio.is_device() && !audio.0.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("wav")) {
        return Err(Failure::usage("--audio writes a WAV file", "end its name with .wav"));
    }
    let scene = match &arguments.output {
        Some(output) if output.is_same_as(audio) => {
            return Err(Failure::usage("-o and --audio name the same file", "give each a file of its own"));
        }
        Some(output) => render(&arguments, output, files)?,
        None => input::load(&arguments.file, &input::config(&arguments.scene, files, start + duration)?)?,
    };
    audio.write(files, |out| progress::with_spinner("mixing", || audio::write(&scene, start, options, out)))
}

/// Returns the scene, because standard input can be read only once.
fn render(arguments: &Arguments, output: &Output, files: &Files) -> Result<Scene, Failure> {
    let Arguments { file, picture, .. } = arguments;
    let format = output.format(arguments.format, Format::Png)?;
    let view = view_for(format, picture.view)?;
    let container = match format {
        Format::Png => Ok(Container::Apng),
        Format::Gif => Ok(Container::Gif),
        Format::Ppm => Ok(Container::Ppm),
        Format::Pfm | Format::Txt => Err(format.name()),
    };
    let start = picture.at.unwrap_or_default();
    let animation = arguments.animation.animation(container, start)?;
    if arguments.animation.race && !view.has_light() {
        return Err(Failure::usage(format!("--display {view} has no beam to race"), "choose both, vector or raster"));
    }
    if format != Format::Txt {
        output.ensure_not_terminal()?;
    }
    let length = animation.map_or(0.0, |animation| animation.frames as f64 * animation.speed / animation.fps);
    let until = start + Seconds(length) + picture.settings.shutter.unwrap_or_default();
    let scene = input::load(file, &input::config(&arguments.scene, files, until)?)?;
    let mut omitted = omitted_in(view, picture.at.is_none() && animation.is_none());
    omitted.fading = omitted.fading.or(arguments.animation.race.then_some("in a race, what a beam draws stays lit"));
    let warn = |pass: &Pass| {
        terminal::warn_about(&scene, &pass.picture, omitted);
        if format == Format::Gif && animation.is_none() && pass.picture.changes {
            terminal::warn("this file is animated, but without --duration the GIF has only one frame");
        }
        terminal::warn_all(picture.unused(&scene, view, omitted, format == Format::Pfm));
    };
    let mut renderer = Renderer::new(&scene, view, picture.settings).map_err(|error| scene.error(error))?;
    output.write(files, |out| {
        let Some(animation) = animation else {
            return progress::with_spinner("rendering", || {
                let pass = renderer.expose_once(picture.at).map_err(|error| scene.error(error))?;
                warn(&pass);
                write_picture(&scene, &mut renderer, &pass, format, out)
            });
        };
        let progress = Progress::start("rendering", Some(animation.frames));
        let on_frame = |frame: u64, pass: &Pass| {
            progress.advance();
            if frame == 0 {
                warn(pass);
            }
        };
        animation.render(&mut renderer, on_frame, out).map_err(|error| match error {
            AnimationError::Emulation(error) => scene.error(error).into(),
            AnimationError::Write(cause) => cause.into(),
        })
    })?;
    Ok(scene)
}

fn view_for(format: Format, requested: Option<View>) -> Result<View, Failure> {
    match (format, requested) {
        (Format::Txt, None | Some(View::Raster | View::FrameBuffer)) => Ok(View::FrameBuffer),
        (Format::Txt, Some(view)) => Err(Failure::usage(
            format!("txt holds the frame buffer, not --display {view}"),
            "leave out --display, or write a png",
        )),
        (Format::Pfm, None) => Ok(View::Vector),
        (Format::Pfm, Some(View::Both | View::Difference | View::FrameBuffer)) => {
            Err(Failure::usage("pfm holds the light of one display", "choose --display vector or --display raster"))
        }
        _ => Ok(requested.unwrap_or_default()),
    }
}

fn write_picture(
    scene: &Scene,
    renderer: &mut Renderer,
    pass: &Pass,
    format: Format,
    out: &mut Sink,
) -> Result<(), Failure> {
    let mut image = Image::empty();
    if !matches!(format, Format::Txt | Format::Pfm) {
        renderer.paint(renderer.view(), pass, &mut image).map_err(|error| scene.error(error))?;
    }
    match format {
        Format::Png => out.write_all(&image.to_png())?,
        Format::Gif => write_still_gif(&image, out)?,
        Format::Ppm => netpbm::write_ppm(&image, out)?,
        Format::Pfm => netpbm::write_pfm(renderer.image_size(renderer.view()), &renderer.light(), out)?,
        Format::Txt => out.write_all(renderer.emulator.frame_buffer().to_text().as_bytes())?,
    }
    Ok(())
}
