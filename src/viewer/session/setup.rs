//! The controls that change the set-up and the appearance.

use super::Session;
use crate::base::limits;
use crate::base::units::{Seconds, Size};
use crate::base::wording::decimal;
use crate::model::setup::{Antialias, CircleAlgorithm, LineAlgorithm, Phosphor, Tube};
use crate::tube::SCAN_LINE_SCALE;

/// The lengths of the longer side that are offered, in addition to the file's own.
const RESOLUTIONS: [u32; 7] = [16, 32, 64, 128, 256, 512, 1024];

impl Session {
    pub(super) fn set_phosphor(&mut self, phosphor: Phosphor) {
        let setup = &mut self.settings.setup;
        match setup.tube {
            Tube::Mono => (setup.phosphor, setup.persistence) = (phosphor, None),
            _ => self.notice = Some("only a mono tube has a choice of phosphor; press T to change the tube".to_owned()),
        }
    }

    pub(super) fn set_tube(&mut self, tube: Tube) {
        let setup = &mut self.settings.setup;
        setup.tube = tube;
        setup.pace = if setup.tube == Tube::Storage { self.scene.setup.pace } else { Seconds::ZERO };
    }

    /// Anti-aliasing would hide the change, so it is switched off.
    pub(super) fn set_line_algorithm(&mut self, algorithm: LineAlgorithm) {
        self.settings.setup.scan.forced.line = Some(algorithm);
        self.set_antialias(Antialias::None);
    }

    pub(super) fn set_circle_algorithm(&mut self, algorithm: CircleAlgorithm) {
        self.settings.setup.scan.forced.circle = Some(algorithm);
        self.set_antialias(Antialias::None);
    }

    pub(super) fn set_antialias(&mut self, method: Antialias) {
        self.settings.setup.scan.forced.antialias = Some(method);
    }

    /// The smallest is first.
    pub fn resolutions(&self) -> Vec<Size> {
        let (original, screen) = (self.scene.setup.raster, self.settings.setup.screen);
        let others = RESOLUTIONS.into_iter().filter(|side| *side != original.longer_side());
        let mut sizes: Vec<_> = others.map(|side| screen.fitted_in(Size::new(side, side))).chain([original]).collect();
        sizes.sort_by_key(|size| size.longer_side());
        sizes
    }

    pub(super) fn next_resolution(&mut self) {
        let (sizes, now) = (self.resolutions(), self.settings.setup.raster.longer_side());
        self.set_resolution(*sizes.iter().find(|size| size.longer_side() > now).unwrap_or(&sizes[0]));
    }

    pub(super) fn set_resolution(&mut self, size: Size) {
        match Size::checked(size.width.into(), size.height.into()) {
            Ok(size) => self.settings.setup.raster = size,
            Err(rule) => self.notice = Some(rule),
        }
    }

    pub(super) fn toggle_crt(&mut self) {
        let view = &mut self.settings.view;
        view.look.crt ^= true;
        if view.look.crt && view.camera.mapping(self.settings.setup.raster).scale.y.abs() < SCAN_LINE_SCALE {
            self.notice = Some("zoom in, or press R, to see the scan lines".to_owned());
        }
    }

    pub(super) fn set_brightness(&mut self, factor: f64) {
        self.settings.view.look.brightness = factor.clamp(*limits::BRIGHTNESS.start(), *limits::BRIGHTNESS.end());
    }

    pub(super) fn scale_brightness(&mut self, factor: f64) {
        self.set_brightness(self.settings.view.look.brightness * factor);
        self.notice = Some(format!("brightness {}", decimal(self.settings.view.look.brightness, 3)));
    }
}
