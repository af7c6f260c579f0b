//! What the user has chosen in place of the file's own set-up.

use crate::base::units::{Seconds, Size};
use crate::model::setup::{Algorithms, Antialias, CircleAlgorithm, LineAlgorithm, Phosphor, Setup, Tube};

/// They are kept apart from the file's set-up, so that they outlast any change to it. The file decides what is `None`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Choices {
    pub tube: Option<Tube>,
    pub phosphor: Option<Phosphor>,
    pub raster: Option<Size>,
    pub line: Option<LineAlgorithm>,
    pub circle: Option<CircleAlgorithm>,
    pub antialias: AntialiasChoice,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum AntialiasChoice {
    /// Off while a line or circle algorithm is chosen, because it would hide that choice. Otherwise the file decides.
    #[default]
    Automatic,
    AsOpened,
    Method(Antialias),
}

impl Choices {
    pub fn has_algorithm(&self) -> bool {
        self.line.is_some() || self.circle.is_some()
    }

    pub fn algorithms(&self) -> Algorithms {
        let antialias = match self.antialias {
            AntialiasChoice::Automatic if self.has_algorithm() => Some(Antialias::None),
            AntialiasChoice::Automatic | AntialiasChoice::AsOpened => None,
            AntialiasChoice::Method(method) => Some(method),
        };
        Algorithms { line: self.line, circle: self.circle, antialias }
    }

    pub fn applied_to(&self, own: Setup) -> Setup {
        let mut setup = own;
        setup.tube = self.tube.unwrap_or(own.tube);
        setup.raster = self.raster.unwrap_or(own.raster);
        setup.scan.forced = self.algorithms().or(own.scan.forced);
        setup.phosphor = self.phosphor.unwrap_or(own.phosphor);
        if self.phosphor.is_some() && setup.tube == Tube::Mono {
            setup.persistence = None;
        }
        if setup.tube != Tube::Storage {
            setup.pace = Seconds::ZERO;
        }
        setup
    }
}
