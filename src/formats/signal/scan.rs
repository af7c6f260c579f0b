//! Shares the samples of one refresh period among the lines, corners and jumps of a route.

use std::f64::consts::PI;

use super::profile::Profile;
use super::route::{MAX_GAP, Route, Run};
use crate::base::geometry::Point;
use crate::base::units::Seconds;

#[derive(Clone, Copy, Debug)]
pub struct Sample {
    /// In units of full scale.
    pub position: Point,
    /// The light on the way to this sample. `None` while the beam is off.
    pub colour: Option<[u8; 3]>,
}

/// Moves a beam through one picture after another.
pub struct Scanner {
    profile: Profile,
    /// Samples per second.
    rate: f64,
    /// `None` before the first scan, which then starts where it ends, so that it can be repeated.
    position: Option<Point>,
    /// The fraction of a sample by which the scans so far have overrun their refresh periods.
    overrun: f64,
}

/// The samples that draw a picture once.
pub struct Scan<'a> {
    legs: Vec<(Leg<'a>, usize)>,
    rate: f64,
}

#[derive(Clone, Copy)]
enum Leg<'a> {
    Jump([Point; 2]),
    Wait(Sample),
    Draw(&'a Run),
}

impl Scanner {
    pub fn new(profile: Profile, rate: u32) -> Self {
        Self { profile, rate: rate.into(), position: None, overrun: 0.0 }
    }

    /// A sound starts from silence.
    pub fn starting_at_centre(self) -> Self {
        Self { position: Some(Point::ZERO), ..self }
    }

    /// The scan takes one refresh period, or longer if the beam cannot draw the picture in that time.
    pub fn scan<'a>(&mut self, route: &'a Route) -> Scan<'a> {
        let start = self.position.replace(route.end()).unwrap_or(route.end());
        let mut scan = Scan { legs: self.legs(route, start), rate: self.rate };
        let period = self.rate / route.refresh_hz - self.overrun;
        // Rounding must not add a sample to a period that is a whole number of them.
        let wanted = ((period - 1e-6).ceil() as usize).max(1);
        self.share(&mut scan, route, wanted);
        scan.legs.push((Leg::Wait(Sample::dark(route.end())), wanted.saturating_sub(scan.len())));
        self.overrun = if scan.len() == wanted { wanted as f64 - period } else { 0.0 };
        scan
    }

    /// Each run has one sample so far: the one that it needs to start and stop at half speed.
    fn legs<'a>(&self, route: &'a Route, mut position: Point) -> Vec<(Leg<'a>, usize)> {
        let Profile { jump_samples, blanking_delay, settling, corner_dwell, .. } = self.profile;
        let jump = |from: Point, to: Point| {
            let length = from.distance(to);
            (Leg::Jump([from, to]), if length < MAX_GAP { 0 } else { jump_samples(length) })
        };
        let wait = |run: &Run, fraction| Leg::Wait(Sample { position: run.at(fraction), colour: Some(run.colour) });
        let mut legs = Vec::new();
        for chain in &route.chains {
            let start = chain[0].at(0.0);
            legs.extend([jump(position, start), (Leg::Wait(Sample::dark(start)), settling(position.distance(start)))]);
            for run in chain {
                let dwell = (corner_dwell as f64 * run.turn / 180.0).round() as usize;
                legs.extend([(wait(run, 0.0), dwell), (Leg::Draw(run), 1)]);
            }
            let last = &chain[chain.len() - 1];
            position = last.at(1.0);
            legs.push((wait(last, 1.0), if last.is_dot { 0 } else { corner_dwell / 2 }));
            legs.push((Leg::Wait(Sample::dark(position)), blanking_delay));
        }
        legs.push(jump(position, route.end()));
        legs
    }

    /// Gives each run samples in proportion to its length, so that all are equally bright.
    fn share(&self, scan: &mut Scan<'_>, route: &Route, wanted: usize) {
        let Profile { min_step, max_step, max_dot_samples, .. } = self.profile;
        let total: f64 = route.runs().map(Run::length).sum();
        // Rounding up can add one sample to each run.
        let free = wanted.saturating_sub(scan.len() + route.runs().count()).max(1);
        let step = (total / free as f64).clamp(min_step, max_step);
        scan.lengthen(|run| {
            let steps = ((run.length() / step).ceil() as usize).max(1);
            if run.is_dot { steps.min(max_dot_samples - 1) } else { steps }
        });
        if min_step == 0.0 {
            let left = wanted.saturating_sub(scan.len()) as f64;
            let given = |length: f64| (left * length / total).round() as usize;
            let mut length = 0.0;
            scan.lengthen(|run| {
                let before = given(length);
                length += run.length();
                given(length) - before
            });
        }
    }
}

impl Scan<'_> {
    fn len(&self) -> usize {
        self.legs.iter().map(|(_, count)| count).sum()
    }

    pub fn duration(&self) -> Seconds {
        Seconds(self.len() as f64 / self.rate)
    }

    pub fn samples(&self) -> impl Iterator<Item = Sample> {
        self.legs.iter().flat_map(|&(leg, count)| (1..=count).map(move |number| leg.sample(number, count)))
    }

    fn lengthen(&mut self, mut extra: impl FnMut(&Run) -> usize) {
        for (leg, count) in &mut self.legs {
            if let Leg::Draw(run) = leg {
                *count += extra(run);
            }
        }
    }
}

impl Leg<'_> {
    /// `number` is from 1 to `count`.
    fn sample(self, number: usize, count: usize) -> Sample {
        match self {
            Self::Jump([from, to]) => Sample::dark(from).eased_to(to, number as f64 / count as f64),
            Self::Wait(sample) => sample,
            // The first step and the last are half as long as the others.
            Self::Draw(run) => {
                let fraction = ((number as f64 - 0.5) / (count - 1) as f64).min(1.0);
                Sample { position: run.at(fraction), colour: Some(run.colour) }
            }
        }
    }
}

impl Sample {
    pub fn dark(position: Point) -> Self {
        Self { position, colour: None }
    }

    /// A jump from here, after `fraction` of its time. Half a cosine has no energy at half the sample rate.
    pub fn eased_to(self, end: Point, fraction: f64) -> Self {
        Self::dark(self.position + (end - self.position) * (0.5 - 0.5 * libm::cos(PI * fraction)))
    }
}
