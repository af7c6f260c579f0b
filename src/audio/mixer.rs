//! Makes the samples of whatever is to be heard, and fades from one thing to the next.

use std::collections::VecDeque;
use std::sync::Arc;

use super::voice::Voice;
use crate::base::diagnostic::Result;
use crate::base::geometry::Point;
use crate::base::units::Seconds;
use crate::formats::Recording;
use crate::formats::signal::{Profile, Route, Scanner};
use crate::model::beep::Beep;

/// Long enough not to click.
const SHORT_FADE: Seconds = Seconds(0.005);
/// A signal for an oscilloscope is loud, so the user gets time to react.
const SCOPE_FADE: Seconds = Seconds(1.0);
/// While this many beeps sound, no other starts.
const MAX_VOICES: usize = 64;
/// A scan that takes longer than this is no picture any more, so the rest of it is dropped.
const MAX_SCAN: Seconds = Seconds(2.0);
/// A mix of beeps is linear up to this level, and is then bent so that it never clips.
const KNEE: f64 = 0.75;

#[cfg_attr(not(feature = "viewer"), allow(dead_code, reason = "only the window drives an oscilloscope"))]
pub enum Cue {
    Silence,
    /// Each starts after its delay, and adds to those that still sound.
    Beeps(Vec<(Seconds, Beep)>),
    /// Plays from this time on.
    Sound(Arc<dyn Recording>, Seconds),
    /// It is drawn again and again, until the next picture comes.
    Picture(Arc<Route>),
}

enum Source {
    Silence,
    Beeps(Vec<Voice>),
    Sound(Arc<dyn Recording>, Seconds),
    Picture { route: Arc<Route>, scanner: Scanner, rest_of_scan: VecDeque<Point> },
}

pub struct Mixer {
    rate: u32,
    fade_in: Seconds,
    source: Source,
    gain: f64,
    /// The source before this one, with its gain, while it fades out.
    fading: (Source, f64),
}

impl Mixer {
    pub fn new(rate: u32, is_scope: bool) -> Self {
        let fade_in = if is_scope { SCOPE_FADE } else { SHORT_FADE };
        Self { rate, fade_in, source: Source::Silence, gain: 0.0, fading: (Source::Silence, 0.0) }
    }

    pub fn cue(&mut self, cue: Cue) {
        let rate = self.rate;
        match (cue, &mut self.source) {
            (Cue::Silence, Source::Silence) => {}
            (Cue::Silence, _) => self.switch_to(Source::Silence, 0.0),
            (Cue::Beeps(beeps), Source::Beeps(voices)) => {
                let beeps = beeps.into_iter().take(MAX_VOICES - voices.len());
                voices.extend(beeps.map(|(delay, beep)| Voice::new(beep, delay, rate.into())));
            }
            // A beep has a fade of its own.
            (cue @ Cue::Beeps(_), _) => {
                self.switch_to(Source::Beeps(Vec::new()), 1.0);
                self.cue(cue);
            }
            (Cue::Sound(recording, time), _) => self.switch_to(Source::Sound(recording, time), 0.0),
            (Cue::Picture(next), Source::Picture { route, .. }) => *route = next,
            (Cue::Picture(route), _) => {
                let scanner = Scanner::new(Profile::OSCILLOSCOPE, rate).starting_at_centre();
                self.switch_to(Source::Picture { route, scanner, rest_of_scan: VecDeque::new() }, 0.0);
            }
        }
    }

    fn switch_to(&mut self, source: Source, gain: f64) {
        let old = (std::mem::replace(&mut self.source, source), std::mem::replace(&mut self.gain, gain));
        if old.1 > 0.0 && !matches!(old.0, Source::Silence) {
            self.fading = old;
        }
    }

    /// In a sound file, the time of the next sample.
    #[cfg_attr(not(feature = "viewer"), allow(dead_code, reason = "only the window follows a sound"))]
    pub fn position(&self) -> Option<Seconds> {
        if let Source::Sound(_, time) = self.source { Some(time) } else { None }
    }

    /// The next samples. Left is x, and right is y.
    pub fn take(&mut self, count: usize) -> Result<Vec<Point>> {
        let rate = f64::from(self.rate);
        let mut samples = self.source.take(count, rate)?;
        for sample in &mut samples {
            *sample *= self.gain;
            self.gain = (self.gain + (self.fade_in.0 * rate).recip()).min(1.0);
        }
        let (old, gain) = &mut self.fading;
        for (sample, level) in samples.iter_mut().zip(old.take(count, rate)?) {
            *sample += level * *gain;
            *gain = (*gain - (SHORT_FADE.0 * rate).recip()).max(0.0);
        }
        if *gain == 0.0 {
            *old = Source::Silence;
        }
        Ok(samples)
    }
}

impl Source {
    fn take(&mut self, count: usize, rate: f64) -> Result<Vec<Point>> {
        Ok(match self {
            Self::Silence => vec![Point::ZERO; count],
            Self::Beeps(voices) => {
                let mix = |_| Point::splat(limited(voices.iter_mut().map(Voice::next_sample).sum()));
                let samples = (0..count).map(mix).collect();
                voices.retain(|voice| !voice.has_ended());
                samples
            }
            Self::Sound(recording, time) => {
                let start = std::mem::replace(time, *time + Seconds(count as f64 / rate));
                recording.listen(start, rate, count)?
            }
            Self::Picture { route, scanner, rest_of_scan } => {
                while rest_of_scan.len() < count {
                    let scan = scanner.scan(route);
                    rest_of_scan.extend(scan.samples().take((MAX_SCAN.0 * rate) as usize).map(|each| each.position));
                }
                rest_of_scan.drain(..count).collect()
            }
        })
    }
}

fn limited(level: f64) -> f64 {
    let excess = level.abs() - KNEE;
    if excess <= 0.0 { level } else { (KNEE + (1.0 - KNEE) * libm::tanh(excess / (1.0 - KNEE))).copysign(level) }
}
