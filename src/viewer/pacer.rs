//! Keeps the engine's frames in step with real time.
//!
//! Each `now` is the time on the host's own clock, from any fixed origin.

use std::time::Duration;

use super::engine::FRAME_RATE;

/// A host that falls more frames behind than this runs slower, and says so.
const MAX_TICKS: u32 = 4;
/// The speed is averaged over this long.
pub const SAMPLE_DURATION: Duration = Duration::from_millis(500);
const FULL_SPEED_RATIO: f64 = 0.95;

pub struct FramePacer {
    /// When the next frame is due.
    pub deadline: Duration,
    /// The fraction of the requested speed that is achieved, if that is less than all of it.
    pub speed_ratio: Option<f64>,
    sample_start: Duration,
    sample_ticks: u32,
}

impl FramePacer {
    pub fn new(now: Duration) -> Self {
        Self { deadline: now, speed_ratio: None, sample_start: now, sample_ticks: 0 }
    }

    /// How many frames to advance by. Frames beyond `MAX_TICKS` are dropped.
    pub fn take_ticks(&mut self, now: Duration) -> u32 {
        let tick = Duration::from_secs_f64(FRAME_RATE.recip());
        let due = now.saturating_sub(self.deadline).div_duration_f64(tick) as u32 + 1;
        // If catching up has not helped, it would only make each frame slower.
        let ticks = due.min(if self.speed_ratio.is_some_and(|ratio| ratio < 0.25) { 1 } else { MAX_TICKS });
        self.deadline += tick * due;
        let elapsed = now.saturating_sub(self.sample_start);
        if elapsed >= SAMPLE_DURATION {
            let ratio = (tick * self.sample_ticks).div_duration_f64(elapsed);
            self.speed_ratio = (ratio < FULL_SPEED_RATIO).then_some(ratio);
            self.sample_start = now;
            self.sample_ticks = 0;
        }
        self.sample_ticks += ticks;
        ticks
    }
}
