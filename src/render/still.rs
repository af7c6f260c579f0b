//! The options that ask for one image, as `render`, a snapshot comment and a page give them.

use super::renderer::Renderer;
use super::settings::RenderSettings;
use super::view::View;
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::options::{Declaration, HasOptions, values};
use crate::base::units::Seconds;
use crate::emulator::{OmittedParts, Pass, Scene, no_effect};
use crate::model::image::Image;
use crate::tube::{Light, Look, SCAN_LINE_SCALE};

#[derive(Clone, Copy, Debug, Default)]
pub struct ImageOptions {
    pub view: Option<View>,
    pub at: Option<Seconds>,
    pub settings: RenderSettings,
}

impl HasOptions for ImageOptions {
    fn options(&mut self) -> Vec<Declaration<'_>> {
        let own = [
            Declaration::choice::<View>("display", "WHAT", &mut self.view).help("What to show [default: both]"),
            Declaration::single("at", "T", &mut self.at, values::time)
                .help("Show the screen at this time, such as 1.5s or 40us [default: a still of the first refresh]"),
        ];
        Declaration::under("Picture", own.into_iter().chain(self.settings.options()))
    }
}

impl ImageOptions {
    /// Also returns the pass that the image shows.
    pub fn render(&self, scene: &Scene) -> Result<(Image, Pass)> {
        Renderer::new(scene, self.view.unwrap_or_default(), self.settings)?.picture(self.at)
    }

    /// `is_linear` is for a result that stores linear light, without brightness, halo or scan lines.
    pub fn unused(&self, scene: &Scene, view: View, omitted: OmittedParts, is_linear: bool) -> Vec<Diagnostic> {
        let RenderSettings { side, shutter, look } = self.settings;
        let no_tone_mapping =
            omitted.light.or(is_linear.then_some("this format stores the light before that effect is applied"));
        let rows = self.settings.pane(&scene.setup).map_or(0, |pane| pane.height);
        let is_small = f64::from(rows) < f64::from(scene.setup.raster.height) * SCAN_LINE_SCALE;
        let too_small = is_small
            .then_some("scan lines need two image pixels for each row: use a smaller --raster or a larger --size");
        let no_halo = (!view.has_vector_tube()).then_some("only the vector display has a halo");
        let own_size = (view == View::FrameBuffer).then_some("the frame buffer has its own size; see --raster");
        no_effect([
            ("size", side.is_some(), own_size),
            ("shutter", shutter.is_some(), omitted.fading),
            ("brightness", look.brightness != Look::default().brightness, no_tone_mapping),
            ("glow", look.glow.is_some(), no_tone_mapping.or(no_halo)),
            ("crt", look.crt, no_tone_mapping.or(omitted.pixels).or(too_small)),
        ])
    }
}

/// What an image of this view leaves out.
pub fn omitted_in(view: View, is_still: bool) -> OmittedParts {
    let pixels = (view == View::Vector).then_some("the vector display has no pixels");
    let light = (!view.has_light()).then_some("this shows the frame buffer, not light");
    let fading = light.or(is_still.then_some("a still is evenly lit; add --at"));
    let deflection = (!view.has_vector_tube()).then_some("it changes only the vector display");
    OmittedParts { pixels, scanning: pixels.or(fading), light, fading, deflection }
}

impl Renderer {
    /// The latest exposure's linear light on the one tube in view, top row first.
    pub fn light(&mut self) -> Vec<Light> {
        let displays = &mut self.emulator.displays;
        let vector = displays.vector_tube().map(|tube| tube.light());
        vector.or_else(|| displays.raster_tube().map(|tube| tube.light(self.painter.camera))).unwrap_or_default()
    }
}
