//! Makes a page's samples a little ahead of its clock. The page only has to queue them.

use std::time::Duration;

use crate::audio::{Cue, Mixer};
use crate::base::geometry::Point;
use crate::base::units::Seconds;
use crate::viewer::engine::Engine;
use crate::viewer::engine::hearing::Listener;
use crate::viewer::request::Request;

const RATE: u32 = 48_000;
/// A sound file has no gap unless a frame takes longer than this.
const SOUND_AHEAD: Seconds = Seconds(0.4);
/// A new beep must wait for the samples that have been made.
const BEEPS_AHEAD: Seconds = Seconds(0.04);
/// After a longer wait, the sound goes on from where the picture is.
const MAX_WAIT: Duration = Duration::from_secs(1);

#[derive(Default)]
pub struct Speaker {
    stream: Option<Stream>,
    chunk: Option<Chunk>,
}

struct Stream {
    listener: Listener,
    mixer: Mixer,
    /// The page's times of the first sample and of the latest call. `None` until something is heard.
    times: Option<(Duration, Duration)>,
    made: usize,
}

pub struct Chunk {
    /// Its place in its stream. A chunk at 0 starts a new stream, and ends the old one.
    pub start: Seconds,
    pub samples: Vec<Point>,
}

impl Speaker {
    /// See [`Listener::ticks_to_reach`].
    pub fn paced(&self, engine: &Engine, request: &Request, now: Duration, ticks: u32) -> Option<u32> {
        let stream = self.stream.as_ref()?;
        let (origin, _) = stream.times?;
        let queued = Seconds(stream.made as f64 / f64::from(RATE) - now.saturating_sub(origin).as_secs_f64());
        stream.listener.ticks_to_reach(engine, request, stream.mixer.position()? - queued, ticks)
    }

    /// Forgets what was playing, if the page's clock has not run on steadily.
    pub fn check_clock(&mut self, now: Duration, is_resumed: bool) {
        let latest = self.stream.as_ref().and_then(|stream| stream.times).map(|(_, latest)| latest);
        if latest.is_some_and(|latest| is_resumed || now.saturating_sub(latest) > MAX_WAIT) {
            *self = Self { stream: None, chunk: Some(Chunk { start: Seconds::ZERO, samples: Vec::new() }) };
        }
    }

    pub fn follow(&mut self, engine: &mut Engine, now: Duration) {
        let new_mixer = || Mixer::new(RATE, false);
        let stream = self.stream.get_or_insert_with(|| Stream {
            listener: Listener::new(false),
            mixer: new_mixer(),
            times: None,
            made: 0,
        });
        if let Some(cue) = stream.listener.cue(engine) {
            if stream.times.is_none() || !matches!(cue, Cue::Beeps(_)) || stream.mixer.position().is_some() {
                stream.mixer = new_mixer();
                stream.times = Some((now, now));
                stream.made = 0;
            }
            stream.mixer.cue(cue);
        }
        let Some((origin, latest)) = &mut stream.times else { return };
        *latest = now;
        let ahead = if stream.mixer.position().is_some() { SOUND_AHEAD } else { BEEPS_AHEAD };
        let wanted = ((now.saturating_sub(*origin).as_secs_f64() + ahead.0) * f64::from(RATE)) as usize;
        // The picture comes from the same file, so the page shows why it cannot be read.
        let samples = stream.mixer.take(wanted.saturating_sub(stream.made)).unwrap_or_default();
        let start = Seconds(stream.made as f64 / f64::from(RATE));
        stream.made += samples.len();
        if start == Seconds::ZERO || samples.iter().any(|sample| *sample != Point::ZERO) {
            self.chunk = Some(Chunk { start, samples });
        }
    }

    pub fn take_chunk(&mut self) -> Option<Chunk> {
        self.chunk.take()
    }
}
