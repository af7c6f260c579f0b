mod animation;
mod apng;
mod gif;
mod netpbm;

use clap::Args;
use strum::{Display, IntoStaticStr, VariantArray};

use self::animation::AnimationOptions;
use super::input::{FILE_HELP, Input};
use super::options::{PictureOptions, SceneOptions};
use super::output::{Output, Sink};
use super::unused_options::OmittedParts;
use super::values::named;
use super::{Failure, progress, terminal};
use crate::base::named::Named;
use crate::emulator::{Pass, Scene};
use crate::model::image::Image;
use crate::render::{Renderer, View};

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
    #[arg(help = FILE_HELP)]
    file: Input,
    /// The file to write, or - for standard output
    #[arg(short, long, value_name = "OUT")]
    output: Output,
    /// The format to write [default: from the extension]
    #[arg(long, value_parser = named::<Format>())]
    format: Option<Format>,
    #[command(flatten)]
    picture: PictureOptions,
    #[command(flatten)]
    animation: AnimationOptions,
    #[command(flatten)]
    scene: SceneOptions,
}

pub fn run(arguments: Arguments) -> Result<(), Failure> {
    let Arguments { file, output, picture, .. } = &arguments;
    let format = output.format(arguments.format, Format::Png)?;
    let view = view_for(format, picture.display)?;
    let animation = arguments.animation.animation(format, picture.at.unwrap_or_default())?;
    if arguments.animation.race && !view.has_light() {
        return Err(Failure::usage(format!("--display {view} has no beam to race"), "choose both, vector or raster"));
    }
    output.ensure_not_input(arguments.scene.inputs(file))?;
    if format != Format::Txt {
        output.ensure_not_terminal()?;
    }
    let scene = arguments.scene.scene(file)?;
    output.ensure_not_read_by(&scene)?;
    let mut omitted = OmittedParts::in_picture(view, picture.at.is_none() && animation.is_none());
    omitted.fading = omitted.fading.or(arguments.animation.race.then_some("in a race, what a beam draws stays lit"));
    let warn = |pass: &Pass| {
        terminal::warn_about(&scene, &pass.picture);
        arguments.scene.warn_unused(&scene, &pass.picture.list, omitted);
        if format == Format::Gif && animation.is_none() && pass.picture.changes {
            terminal::warn("this file is animated, but without --duration the GIF has only one frame");
        }
        picture.warn_unused(&scene, view, omitted, format == Format::Pfm);
    };
    let mut renderer = Renderer::new(&scene, view, picture.settings()).map_err(|error| scene.error(error))?;
    output.write(|out| match animation {
        Some(animation) => animation.render(&scene, &mut renderer, format, warn, out),
        None => progress::with_spinner("rendering", || {
            let pass = renderer.expose_once(picture.at).map_err(|error| scene.error(error))?;
            warn(&pass);
            write_picture(&scene, &mut renderer, &pass, format, out)
        }),
    })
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
        renderer.paint(pass, &mut image).map_err(|error| scene.error(error))?;
    }
    match format {
        Format::Png => out.write_all(&image.to_png())?,
        Format::Gif => gif::Gif::new(out, &image, renderer.tones(pass))?.still(&image)?,
        Format::Ppm => netpbm::write_ppm(&image, out)?,
        Format::Pfm => netpbm::write_pfm(renderer.pane(), &renderer.light(), out)?,
        Format::Txt => out.write_all(renderer.frame_buffer().to_text().as_bytes())?,
    }
    Ok(())
}
