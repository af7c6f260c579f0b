//! Tests of emulated light, against formulas, published figures and a brute-force integration.

mod background;
mod brute_force;
mod decay;
mod determinism;
mod look;
mod scanning;
mod storage;
mod strokes;

use fearless_simd::Level;

use super::{Camera, Light, Look};
use crate::base::units::{Seconds, Size};
use crate::emulator::{Components, Emulator, Frame, Scene, SceneConfig};
use crate::model::image::Image;
use crate::model::setup::Setup;

/// One refresh period at the default rate.
pub const PERIOD: f64 = 1.0 / 60.0;
/// The spot's standard deviation on a small pane.
const SIGMA: f64 = 0.6;
const GREEN: usize = 1;

/// Both tubes, on panes with one pixel to a screen unit.
pub struct Rig {
    pub emulator: Emulator,
    pub setup: Setup,
    camera: Camera,
}

impl Rig {
    pub fn new(text: &str) -> Self {
        Self::with(text, &SceneConfig::default(), Level::new())
    }

    pub fn with(text: &str, config: &SceneConfig, level: Level) -> Self {
        let scene = Scene::from_text("test.df", text.to_owned(), config).unwrap();
        let camera = Camera::whole(scene.setup.screen);
        let components = Components { vector_tube: Some(camera), raster_tube: true, history: true, level };
        Self { emulator: Emulator::new(&scene, components), setup: scene.setup, camera }
    }

    pub fn set_camera(&mut self, camera: Camera) -> &mut Self {
        self.camera = camera;
        self.emulator.set_camera(Some(camera));
        self
    }

    pub fn still(&mut self) -> &mut Self {
        let pass = self.emulator.pass_at(Seconds::ZERO).unwrap();
        self.emulator.expose_still(&pass, usize::MAX).unwrap();
        self
    }

    /// An exposure that advances the clock.
    pub fn expose(&mut self, open: f64, shutter: f64) -> &mut Self {
        self.emulator.expose(Frame::between(Seconds(open), Seconds(open + shutter)), false).unwrap();
        self
    }

    /// An exposure that does not advance the clock.
    pub fn preview(&mut self, open: f64, shutter: f64) -> &mut Self {
        self.emulator.expose(Frame::single(Seconds(open), Some(Seconds(shutter))), false).unwrap();
        self
    }

    /// One exposure for each of these refresh periods, as the window makes them.
    pub fn play(&mut self, frames: std::ops::Range<u32>) -> &mut Self {
        for frame in frames {
            let [open, close] = [frame, frame + 1].map(|frame| Seconds(f64::from(frame) * PERIOD));
            self.emulator.expose(Frame::between(open, close), false).unwrap();
        }
        self
    }

    pub fn vector(&mut self) -> LightImage {
        LightImage { size: self.camera.pane, values: self.emulator.displays.vector_tube().unwrap().light() }
    }

    pub fn raster(&mut self) -> LightImage {
        LightImage { size: self.camera.pane, values: self.emulator.displays.raster_tube().unwrap().light(self.camera) }
    }

    pub fn both(&mut self) -> [LightImage; 2] {
        [self.vector(), self.raster()]
    }

    fn pictures(&mut self, look: Look) -> [Image; 2] {
        let [mut vector, mut raster] = [Image::empty(), Image::empty()];
        self.emulator.displays.vector_tube().unwrap().paint(look, &mut vector.canvas_of(self.camera.pane));
        self.emulator.displays.raster_tube().unwrap().paint(self.camera, look, &mut raster.canvas_of(self.camera.pane));
        [vector, raster]
    }
}

/// A pane's light. Measurements use the green channel, unless stated otherwise.
pub struct LightImage {
    size: Size,
    values: Vec<Light>,
}

impl LightImage {
    /// With y up.
    pub fn colour_at(&self, x: u32, y: u32) -> [f64; 3] {
        self.values[((self.size.height - 1 - y) * self.size.width + x) as usize].map(f64::from)
    }

    pub fn at(&self, x: u32, y: u32) -> f64 {
        self.colour_at(x, y)[GREEN]
    }

    fn total_colour(&self) -> [f64; 3] {
        [0, 1, 2].map(|channel| self.values.iter().map(|light| f64::from(light[channel])).sum())
    }

    pub fn total(&self) -> f64 {
        self.total_colour()[GREEN]
    }

    pub fn peak(&self) -> f64 {
        self.values.iter().map(|light| f64::from(light[GREEN])).fold(0.0, f64::max)
    }

    /// Asserts that every channel of every pixel is within `fraction` of the brightest expected value.
    #[track_caller]
    pub fn assert_like(&self, expected: &Self, fraction: f64, what: &str) {
        let (found, expected) = (self.values.as_flattened(), expected.values.as_flattened());
        let brightest = expected.iter().copied().fold(0.0, f32::max);
        assert!(brightest > 0.0 && found.len() == expected.len(), "{what}: nothing to compare");
        for (index, (found, expected)) in found.iter().zip(expected).enumerate() {
            let is_near = f64::from((found - expected).abs() / brightest) <= fraction;
            assert!(is_near, "{what}: pixel {} is {found}, not {expected}; the peak is {brightest}", index / 3);
        }
    }
}

#[track_caller]
pub fn assert_near(found: f64, expected: f64, fraction: f64, what: &str) {
    assert!((found - expected).abs() <= fraction * expected.abs(), "{what}: {found}, not {expected}");
}
