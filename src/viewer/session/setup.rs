//! The controls that change the set-up and the appearance.

use super::Session;
use super::choices::{AntialiasChoice, Choices};
use crate::base::limits;
use crate::base::named::Named;
use crate::base::sorting::CompactSort;
use crate::base::units::Size;
use crate::base::wording::decimal;
use crate::model::setup::{Antialias, Setup, Tube};
use crate::tube::SCAN_LINE_SCALE;
use crate::viewer::control::Control;

/// The lengths of the longer side that are offered, in addition to the file's own.
const RESOLUTIONS: [u32; 7] = [16, 32, 64, 128, 256, 512, 1024];

fn unless_own<T: PartialEq>(value: T, own: T) -> Option<T> {
    (value != own).then_some(value)
}

impl Session {
    /// A key that comes round to the file's own value undoes the choice.
    pub(super) fn next_phosphor(&mut self) -> Option<Control> {
        let Setup { tube, phosphor, .. } = self.settings.setup;
        if tube != Tube::Mono {
            self.notice = Some("only a mono tube has a choice of phosphor; press T to change the tube".to_owned());
            return None;
        }
        Some(Control::SetPhosphor(unless_own(phosphor.next(), self.scene.setup.phosphor)))
    }

    pub(super) fn next_tube(&self) -> Control {
        Control::SetTube(unless_own(self.settings.setup.tube.next(), self.scene.setup.tube))
    }

    pub(super) fn set_algorithms(&mut self, choices: Choices) {
        self.choices = choices;
        let is_hidden = matches!(choices.antialias, AntialiasChoice::Method(method) if method != Antialias::None);
        if choices.has_algorithm() && is_hidden {
            self.notice = Some("the chosen anti-aliasing hides the algorithm".to_owned());
        } else if !choices.has_algorithm() && choices.antialias == AntialiasChoice::AsOpened {
            self.choices.antialias = AntialiasChoice::Automatic;
        }
    }

    pub(super) fn set_antialias(&mut self, method: Option<Antialias>) {
        self.choices.antialias = match method {
            Some(method) => AntialiasChoice::Method(method),
            None if self.choices.has_algorithm() => AntialiasChoice::AsOpened,
            None => AntialiasChoice::Automatic,
        };
    }

    /// The smallest is first.
    pub fn resolutions(&self) -> Vec<Size> {
        let original = self.scene.setup.raster;
        let screen = self.settings.setup.screen;
        let others = RESOLUTIONS.into_iter().filter(|side| *side != original.longer_side());
        let mut sizes: Vec<_> = others.map(|side| screen.fitted_in(Size::new(side, side))).chain([original]).collect();
        sizes.compact_sort_by_key(|size| size.longer_side());
        sizes
    }

    /// `None` for the file's own size.
    pub(super) fn resolution_choice(&self, size: Size) -> Option<Size> {
        unless_own(size, self.scene.setup.raster)
    }

    pub(super) fn next_resolution(&self) -> Control {
        let sizes = self.resolutions();
        let now = self.settings.setup.raster.longer_side();
        let next = sizes.iter().find(|size| size.longer_side() > now).unwrap_or(&sizes[0]);
        Control::SetResolution(self.resolution_choice(*next))
    }

    pub(super) fn set_resolution(&mut self, size: Option<Size>) {
        match size.map(|size| Size::checked(size.width.into(), size.height.into())).transpose() {
            Ok(size) => self.choices.raster = size,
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
        self.apply(Control::SetBrightness(self.settings.view.look.brightness * factor));
        self.notice = Some(format!("brightness {}", decimal(self.settings.view.look.brightness, 3)));
    }
}
