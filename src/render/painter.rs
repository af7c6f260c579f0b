//! Paints the panes, for the window, the page, `Player` and files alike.

use std::sync::Arc;

use super::panel::{self, Caption};
use super::race::Race;
use super::view::View;
use crate::analysis::compare::Difference;
use crate::base::diagnostic::Result;
use crate::base::units::Pixel;
use crate::emulator::{Displays, Emulator, Pass, Picture};
use crate::model::image::{Canvas, Image, rgb};
use crate::model::setup::Setup;
use crate::raster::FrameBuffer;
use crate::tube::{Camera, Look};

pub struct Painter {
    pub setup: Setup,
    pub camera: Camera,
    pub look: Look,
    /// The size of the marks that are drawn over a pane.
    pub scale: f64,
    /// Kept until the picture changes, because it is costly.
    difference: Option<(Arc<Picture>, Difference)>,
    /// Those of the latest side-by-side image.
    captions: Option<[Caption; 2]>,
}

impl Painter {
    pub fn new(setup: Setup, camera: Camera, look: Look) -> Self {
        Self { setup, camera, look, scale: panel::scale_for(camera.pane), difference: None, captions: None }
    }

    /// Paints the emulator's latest exposure. `pass` is what that exposure returned.
    pub fn paint(
        &mut self,
        view: View,
        emulator: &mut Emulator,
        pass: &Pass,
        race: Option<&Race>,
        image: &mut Image,
    ) -> Result<()> {
        if view == View::Both {
            self.captions = None;
        }
        self.paint_again(view, emulator, pass, race, image)
    }

    /// Like [`paint`](Self::paint), but quicker. `image` must still hold what was last painted for this view.
    pub fn paint_again(
        &mut self,
        view: View,
        emulator: &mut Emulator,
        pass: &Pass,
        race: Option<&Race>,
        image: &mut Image,
    ) -> Result<()> {
        let camera = self.camera;
        match view {
            View::Vector | View::Raster => {
                self.paint_tube(view, &mut emulator.displays, race, image.canvas_of(camera.pane))
            }
            View::Both => {
                let mut canvas = image.canvas_of(panel::side_by_side_size(camera.pane));
                let captions = [self.caption(View::Vector, pass, race)?, self.caption(View::Raster, pass, race)?];
                self.paint_both(&mut emulator.displays, Some(&captions), &mut canvas);
                self.captions = Some(captions);
                if let Some(race) = race {
                    for (view, area) in [View::Vector, View::Raster].into_iter().zip(panel::pane_areas(camera.pane)) {
                        race.mark_beam(view, canvas.part(area), camera, self.scale);
                    }
                }
            }
            View::Difference => self.difference(&pass.picture)?.paint(&pass.picture.list, camera, image),
            View::FrameBuffer => paint_stored_values(emulator.frame_buffer(), image),
        }
        Ok(())
    }

    /// The caption of one pane.
    pub fn caption(&mut self, view: View, pass: &Pass, race: Option<&Race>) -> Result<Caption> {
        let setup = self.setup;
        let list = &pass.picture.list;
        let caption = match view {
            View::Vector => Caption::vector(&setup, pass),
            View::Difference => Caption::difference(&setup, list, self.difference(&pass.picture)?),
            View::Raster | View::FrameBuffer | View::Both => Caption::raster(&setup, list),
        };
        Ok(match race {
            Some(race) => race.captioned(view, caption),
            None => caption,
        })
    }

    /// Paints a side-by-side picture, or only its panes if there are no captions.
    pub fn paint_both(&self, displays: &mut Displays, captions: Option<&[Caption; 2]>, canvas: &mut Canvas<'_>) {
        let Self { camera, look, .. } = *self;
        let [vector_area, raster_area] = panel::pane_areas(camera.pane);
        let (vector, raster) = displays.tubes();
        // The halo and the captions each use one core.
        let (paint_vector, ()) = rayon::join(
            || vector.map(|tube| tube.with_halo(look)),
            || {
                if let Some(captions) = captions {
                    panel::surround_panes(camera.pane, captions, self.captions.as_ref(), canvas);
                }
                if let Some(tube) = { raster } {
                    tube.paint(camera, look, &mut canvas.part(raster_area));
                }
            },
        );
        if let Some(paint) = paint_vector {
            paint(&mut canvas.part(vector_area));
        }
    }

    fn paint_tube(&self, view: View, displays: &mut Displays, race: Option<&Race>, mut canvas: Canvas<'_>) {
        if view == View::Vector
            && let Some(tube) = displays.vector_tube()
        {
            tube.paint(self.look, &mut canvas);
        } else if view == View::Raster
            && let Some(tube) = displays.raster_tube()
        {
            tube.paint(self.camera, self.look, &mut canvas);
        }
        if let Some(race) = race {
            race.mark_beam(view, canvas, self.camera, self.scale);
        }
    }

    fn difference(&mut self, picture: &Arc<Picture>) -> Result<&Difference> {
        let difference = match self.difference.take() {
            Some((measured, difference)) if Arc::ptr_eq(&measured, picture) => difference,
            _ => Difference::new(&picture.list, &self.setup).map_err(|error| picture.locate(error))?,
        };
        Ok(&self.difference.insert((picture.clone(), difference)).1)
    }
}

fn paint_stored_values(frame: &FrameBuffer, image: &mut Image) {
    let size = frame.size();
    image.reshape(size);
    for (row, y) in image.pixels_mut().chunks_mut(size.width as usize).zip((0..i64::from(size.height)).rev()) {
        for (pixel, x) in row.iter_mut().zip(0..) {
            *pixel = rgb(frame.value(Pixel::new(x, y)).unwrap_or_default());
        }
    }
}
