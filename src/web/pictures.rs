//! The files that `randscan render` writes, with a page's settings.

use super::json::from_json;
use super::options::{self, NamedOptions};
use super::project::Project;
use crate::base::limits;
use crate::base::units::Seconds;
use crate::emulator::Scene;
use crate::render::animation::{Animation, AnimationError, Container};
use crate::render::{ImageOptions, RenderSettings, Renderer};
use crate::viewer::ViewerOptions;
use crate::viewer::page::{PageSettings, PageViewer};

/// It is given the number of parts that are done, and of all parts.
pub type Progress = fn(u32, u32);

/// The longer side of each display, in pixels.
const GIF_SIDE: u32 = 400;
const GIF_FPS: f64 = 30.0;

/// A PNG file. `options` are those of `randscan render`.
pub fn render(project: &Project, options: &str, settings: &str) -> Result<Vec<u8>, String> {
    let (scene, options) = prepare(project, options, settings)?;
    let (image, _) =
        options::parse::<ImageOptions>(&options)?.render(&scene).map_err(|error| scene.error(error).to_string())?;
    Ok(image.to_png())
}

/// A GIF file that starts at time 0, and plays for this many seconds.
pub fn gif(
    project: &Project,
    options: &str,
    settings: &str,
    seconds: f64,
    progress: Progress,
) -> Result<Vec<u8>, String> {
    let (scene, options) = prepare(project, options, settings)?;
    let ImageOptions { view, settings, .. } = options::parse(&options)?;
    let ViewerOptions { speed, .. } = options::parse(&options)?;
    let frames = ((seconds * GIF_FPS).round() as u64).clamp(1, limits::MAX_FRAMES);
    let animation =
        Animation { container: Container::Gif, start: Seconds::ZERO, frames, fps: GIF_FPS, speed, race: None };
    let settings = RenderSettings { side: Some(GIF_SIDE), ..settings };
    let mut renderer =
        Renderer::new(&scene, view.unwrap_or_default(), settings).map_err(|error| scene.error(error).to_string())?;
    let mut bytes = Vec::new();
    match animation.render(&mut renderer, |frame, _| progress(frame as u32, frames as u32), &mut bytes) {
        Ok(()) => Ok(bytes),
        Err(AnimationError::Emulation(error)) => Err(scene.error(error).to_string()),
        Err(AnimationError::Write(cause)) => Err(format!("error: the GIF cannot be written: {cause}")),
    }
}

/// The scene under the settings, and the options with those settings that only change how it looks.
fn prepare(project: &Project, options: &str, settings: &str) -> Result<(Scene, NamedOptions), String> {
    let mut options: NamedOptions = from_json(options)?;
    let settings: PageSettings = from_json(settings)?;
    let mut viewer = PageViewer::new(project.scene(&project.config(&options)?), ViewerOptions::default());
    viewer.apply(&settings);
    for (name, value) in settings {
        match name.as_str() {
            "display" | "brightness" | "speed" => options.insert(name, value),
            "crt" => options.insert(name, (value == "on").to_string()),
            _ => None,
        };
    }
    Ok((viewer.chosen_scene().map_err(|error| error.to_string())?, options))
}
