//! Plays the engine's cues on a sound output. The output has threads of its own, so the window never waits for it.

use std::convert::Infallible;
use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use crate::audio::output::Device;
use crate::audio::{Cue, Mixer};
use crate::base::diagnostic::{Diagnostic, Error};
use crate::base::geometry::Point;
use crate::base::units::Seconds;
use crate::viewer::engine::Engine;
use crate::viewer::engine::hearing::Listener;
use crate::viewer::request::Request;

/// How often the output is asked for its latency, and so whether it is still there.
const POLL_INTERVAL: Duration = Duration::from_millis(200);
/// If the output has taken no samples for this long, the picture does not wait for it.
const MAX_STALL: Duration = Duration::from_millis(250);

pub struct Speaker {
    listener: Listener,
    cues: Sender<Cue>,
    sent: u64,
    /// It is opened for the first sound, so a silent program never touches it.
    unopened: Option<Output>,
    progress: Progress,
}

struct Output {
    /// `None` is the system's default.
    device: Option<Device>,
    is_scope: bool,
    cues: Receiver<Cue>,
    progress: Progress,
    report: fn(&Error),
}

#[derive(Clone, Default)]
struct Progress(Arc<Mutex<State>>);

#[derive(Default)]
struct State {
    /// The number of cues that the mixer has had.
    cues: u64,
    /// How far a sound file has been given to the output, and when that was.
    position: Option<(Seconds, Instant)>,
    latency: Duration,
}

impl Progress {
    fn lock(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Speaker {
    pub fn new(device: Option<Device>, is_scope: bool, report: fn(&Error)) -> Self {
        let (sender, cues) = mpsc::channel();
        let progress = Progress::default();
        let output = Output { device, is_scope, cues, progress: progress.clone(), report };
        Self { listener: Listener::new(is_scope), cues: sender, sent: 0, unopened: Some(output), progress }
    }

    /// While a sound file plays, the output's clock leads. So the sound has no gaps, and a slow picture skips frames.
    pub fn paced(&self, engine: &Engine, request: &Request, ticks: u32) -> Option<u32> {
        let state = self.progress.lock();
        match state.position {
            Some((position, at)) if state.cues == self.sent && at.elapsed() < MAX_STALL => {
                self.listener.ticks_to_reach(
                    engine,
                    request,
                    position + Seconds(at.elapsed().as_secs_f64() - state.latency.as_secs_f64()),
                    ticks,
                )
            }
            _ => None,
        }
    }

    pub fn follow(&mut self, engine: &mut Engine) {
        let Some(cue) = self.listener.cue(engine) else { return };
        // If the output has gone, the window goes on without it.
        let _ = self.cues.send(cue);
        self.sent += 1;
        if let Some(output) = self.unopened.take() {
            thread::spawn(move || {
                let report = output.report;
                let Err(reason) = output.play();
                report(&Diagnostic::warning(format!("going on without sound: {reason}")).into());
            });
        }
    }
}

impl Output {
    /// Returns only when the output fails.
    fn play(self) -> Result<Infallible, String> {
        let Self { device, is_scope, cues, progress, .. } = self;
        // A signal for an oscilloscope must never move to the loudspeakers.
        let is_pinned = is_scope || device.is_some();
        let device = device.map_or_else(Device::system_default, Ok)?;
        let mut mixer = Mixer::new(device.rate(), is_scope);
        let shared = progress.clone();
        let stream = device.play(is_pinned, move |count| {
            let received = cues.try_iter().map(|cue| mixer.cue(cue)).count();
            // The picture comes from the same file, so the window shows why it cannot be read.
            let samples = mixer.take(count).unwrap_or_else(|_| vec![Point::ZERO; count]);
            let mut state = shared.lock();
            state.cues += received as u64;
            state.position = mixer.position().map(|position| (position, Instant::now()));
            samples
        })?;
        loop {
            let latency = stream.latency().map_err(|_| "the sound output has gone")?;
            progress.lock().latency = latency;
            thread::sleep(POLL_INTERVAL);
        }
    }
}
