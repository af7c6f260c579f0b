//! Paints the light of one tube, or of both tubes side by side.

use super::panel::{self, Caption};
use super::{Race, View};
use crate::emulator::{Displays, Pass};
use crate::model::image::{Canvas, Image};
use crate::model::setup::Setup;
use crate::tube::{Camera, Look};

pub struct TubePainter {
    pub setup: Setup,
    pub camera: Camera,
    pub look: Look,
    pub race: Option<Race>,
}

impl TubePainter {
    /// `view` must have light.
    pub fn paint(&self, view: View, pass: &Pass, displays: &mut Displays, image: &mut Image) {
        let (camera, scale) = (self.camera, panel::scale_for(self.camera.pane));
        if view != View::Both {
            let mut canvas = image.canvas_of(camera.pane);
            self.paint_tube(view, displays, &mut canvas);
            match (&self.race, view) {
                (Some(race), View::Vector) => drop(race.mark_vector(canvas, camera, scale)),
                (Some(race), _) => drop(race.mark_raster(canvas, camera, scale)),
                (None, _) => {}
            }
            return;
        }
        let mut canvas = image.canvas_of(panel::side_by_side_size(camera.pane));
        self.paint_panes(displays, &mut canvas);
        let [vector, raster] = panel::pane_areas(camera.pane);
        let captions = match &self.race {
            Some(race) => [
                race.mark_vector(canvas.part(vector), camera, scale),
                race.mark_raster(canvas.part(raster), camera, scale),
            ],
            None => [Caption::vector(&self.setup, pass), Caption::raster(&self.setup, &pass.picture.list)],
        };
        panel::surround_panes(camera.pane, &captions, &mut canvas);
    }

    /// Paints only the panes of a side-by-side picture.
    pub fn paint_panes(&self, displays: &mut Displays, canvas: &mut Canvas<'_>) {
        for (view, area) in [View::Vector, View::Raster].into_iter().zip(panel::pane_areas(self.camera.pane)) {
            self.paint_tube(view, displays, &mut canvas.part(area));
        }
    }

    fn paint_tube(&self, view: View, displays: &mut Displays, canvas: &mut Canvas<'_>) {
        if let Some(tube) = displays.vector_tube().filter(|_| view == View::Vector) {
            tube.paint(self.look, canvas);
        }
        if let Some(tube) = displays.raster_tube().filter(|_| view == View::Raster) {
            tube.paint(self.camera, self.look, canvas);
        }
    }
}
