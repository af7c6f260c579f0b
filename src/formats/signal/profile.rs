//! What each kind of device can follow. Lengths are in units of full scale, so the screen is 2 wide.

use std::f64::consts::FRAC_PI_2;

#[derive(Clone, Copy, Debug)]
pub struct Profile {
    /// The longest step of a lit beam, from one sample to the next.
    pub(super) max_step: f64,
    /// The shortest. A picture that is finished early leaves the beam dark. If this is 0, the beam slows down instead.
    pub(super) min_step: f64,
    /// The samples that a jump of some length takes.
    pub(super) jump_samples: fn(f64) -> usize,
    /// The dark samples before a jump, while the light goes out.
    pub(super) blanking_delay: usize,
    /// The dark samples after a jump of some length, while the beam settles.
    pub(super) settling: fn(f64) -> usize,
    /// The samples for which the beam waits where it turns back or stops. A smaller turn gets its share.
    pub(super) corner_dwell: usize,
    pub(super) max_dot_samples: usize,
}

impl Profile {
    /// A sound card removes all above half its sample rate, so a jump within one sample rings. An eased jump of two
    /// samples overshoots by a few percent of its length, and one of four by less than half a percent. A longer one would
    /// only leave a brighter line. An electron beam needs no time to turn, and a wait would show as a bright dot.
    pub const OSCILLOSCOPE: Self = Self {
        max_step: 2.0 / 128.0,
        min_step: 0.0,
        jump_samples: |length| match length {
            ..0.004 => 1,
            ..0.03 => 2,
            ..0.5 => 3,
            _ => 4,
        },
        blanking_delay: 0,
        settling: |length| usize::from(length >= 0.5),
        corner_dwell: 0,
        max_dot_samples: usize::MAX,
    };

    /// Mirrors have inertia. The longest steps, lit and dark, are those of OpenLase's svg2ild.
    pub const LASER: Self = Self {
        max_step: 2.0 / 90.0,
        min_step: 2.0 / 360.0,
        // An eased jump is fastest in its middle, at π/2 times its mean speed.
        jump_samples: |length| (length * FRAC_PI_2 / (2.0 / 20.0)).ceil() as usize,
        blanking_delay: 3,
        settling: |_| 3,
        corner_dwell: Self::LASER_STILL_POINTS - 1,
        max_dot_samples: Self::LASER_STILL_POINTS,
    };

    /// The most points for which a lit laser stays in one place: as many as the sharpest corner needs.
    pub const LASER_STILL_POINTS: usize = 4;
}
