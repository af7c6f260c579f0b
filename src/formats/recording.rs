//! A file that holds the movement of a beam, such as a sound or a laser show.

use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};

use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::geometry::{Point, Rect};
use crate::base::units::Seconds;
use crate::model::drawn::Signal;
use crate::model::setup::{Setup, SetupOverrides};

/// Makes sure that rounding cannot make a refresh overrun its period, or put full scale off the screen.
pub(super) const JUST_UNDER_ONE: f64 = 1.0 - 1e-9;

pub trait Recording: Debug + Send + Sync + UnwindSafe + RefUnwindSafe {
    /// The refresh that starts at `time`, or `None` if the recording has ended by then.
    fn trace(&self, time: Seconds, setup: &Setup) -> Result<Option<Trace>>;

    /// The tube that suits it.
    fn overrides(&self) -> SetupOverrides;

    fn warning(&self) -> Option<Diagnostic>;

    /// When it ends, if it does and that is known.
    fn duration(&self) -> Option<Seconds> {
        None
    }

    /// Whether every refresh is the same.
    fn is_still(&self) -> bool {
        false
    }

    /// Whether every refresh fits in its period.
    fn keeps_its_rate(&self) -> bool {
        false
    }

    /// Its left and right channels from `start` on, at `rate` samples per second.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    fn listen(&self, _start: Seconds, _rate: f64, count: usize) -> Result<Vec<Point>> {
        Ok(vec![Point::ZERO; count])
    }
}

/// What the beam draws in one refresh.
pub struct Trace {
    pub signal: Signal,
    /// The number of points at which the recording was evaluated.
    pub points: usize,
}

/// Full scale, from −1 to 1, spans the longer side of the screen.
pub(super) fn to_screen(level: Point, setup: &Setup) -> Point {
    let screen = Rect::of_grid(setup.screen);
    screen.centre() + level * (screen.size().max_element() / 2.0 * JUST_UNDER_ONE)
}
