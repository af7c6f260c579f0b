//! Decides what is heard with each frame.

use std::sync::Arc;

use super::{Engine, FRAME_RATE};
use crate::audio::Cue;
use crate::base::units::Seconds;
use crate::emulator::Picture;
use crate::formats::signal::Route;
use crate::viewer::request::{Request, Settings};

/// A beep that is older than this when its frame is shown is left out.
const MAX_BEEP_AGE: Seconds = Seconds(0.1);

pub struct Listener {
    is_scope: bool,
    playing: Playing,
}

enum Playing {
    Nothing,
    Beeps,
    /// The counts of loads and restarts when it began.
    Sound([u64; 2]),
    Picture(Arc<Picture>),
}

impl Listener {
    pub fn new(is_scope: bool) -> Self {
        Self { is_scope, playing: Playing::Nothing }
    }

    /// What changes after a call of [`Engine::advance`].
    pub fn cue(&mut self, engine: &mut Engine) -> Option<Cue> {
        let settings = engine.settings;
        let now = engine.shown_time();
        let mut beeps = engine.emulator.take_beeps();
        let is_real_time = settings.speed == 1.0 && !settings.is_racing && engine.mode.inspection().is_none();
        if !engine.is_running() || !is_real_time || settings.is_muted {
            return self.stop();
        }
        // A sound file is a signal for an oscilloscope already.
        if let Some(sound) = engine.scene.sound() {
            let is_playing = self.is_playing_sound(&settings);
            self.playing = Playing::Sound([settings.load_count, settings.restart_count]);
            return (!is_playing).then(|| Cue::Sound(sound.clone(), now));
        }
        if self.is_scope {
            let picture = engine.shown_pass().ok()??.picture;
            let before = std::mem::replace(&mut self.playing, Playing::Picture(picture.clone()));
            let is_playing = matches!(before, Playing::Picture(same) if Arc::ptr_eq(&same, &picture));
            return (!is_playing)
                .then(|| Cue::Picture(Route::new(&picture.list, &picture.refresh, &settings.setup).into()));
        }
        beeps.retain(|(time, _)| *time + MAX_BEEP_AGE >= now);
        let Some(&(first, _)) = beeps.first() else {
            return if matches!(self.playing, Playing::Beeps) { None } else { self.stop() };
        };
        self.playing = Playing::Beeps;
        Some(Cue::Beeps(beeps.into_iter().map(|(time, beep)| (time - first, beep)).collect()))
    }

    fn stop(&mut self) -> Option<Cue> {
        (!matches!(std::mem::replace(&mut self.playing, Playing::Nothing), Playing::Nothing)).then_some(Cue::Silence)
    }

    /// The number of frames to advance by, so that the next frame shows what is `heard` now. It is `ticks` if that is
    /// near enough, because the picture then moves evenly. `None` if `request` does not go on with that sound.
    pub fn ticks_to_reach(&self, engine: &Engine, request: &Request, heard: Seconds, ticks: u32) -> Option<u32> {
        let wanted = (heard - engine.clock.frame().end).0 * FRAME_RATE + 1.0;
        let ticks = if (wanted - f64::from(ticks)).abs() <= 1.0 { ticks } else { wanted.round() as u32 };
        (self.is_playing_sound(&request.settings) && request.settings.speed == 1.0).then_some(ticks)
    }

    fn is_playing_sound(&self, settings: &Settings) -> bool {
        matches!(self.playing, Playing::Sound(run) if run == [settings.load_count, settings.restart_count])
    }
}
