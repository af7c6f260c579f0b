//! The tube against the slow, obvious way: move the spot in tiny steps and add up every pixel.

use std::f64::consts::TAU;

use super::{LightImage, PERIOD, Rig, SIGMA};
use crate::base::geometry::Point;
use crate::base::units::Size;

const SIDE: u32 = 48;
const STEPS_PER_PIXEL: f64 = 64.0;
/// x1 y1 x2 y2 and intensity. They cross, turn a corner, and run along the screen's edge.
const LINES: [[f64; 5]; 5] = [
    [4.0, 6.0, 40.0, 19.5, 1.0],
    [40.0, 19.5, 21.25, 44.0, 0.5],
    [10.0, 40.0, 30.0, 3.0, 1.0],
    [0.0, 30.0, 0.0, 47.0, 0.8],
    [44.0, 40.0, 44.5, 40.5, 1.0],
];

/// Terms as a colour, a fraction of the energy and a time constant.
type Terms<'a> = &'a [([f64; 3], f64, f64)];

/// The beam's path on `MACHINE standard`, as times, positions and energies. An energy is given as a length of line.
fn beam_steps() -> Vec<(f64, Point, f64)> {
    let mut steps = Vec::new();
    let mut clock = 0.0;
    let mut beam = Point::ZERO;
    for [x1, y1, x2, y2, intensity] in LINES {
        let (from, to) = (Point::new(x1, y1), Point::new(x2, y2));
        if from != beam {
            clock += 1e-6 + 18e-6 * beam.distance(from) / f64::from(SIDE);
        }
        let length = from.distance(to);
        let count = (from.distance(to) * STEPS_PER_PIXEL).ceil();
        let duration = 50e-6 * length / f64::from(SIDE);
        let fractions = (0..count as u32).map(|step| (f64::from(step) + 0.5) / count);
        steps.extend(
            fractions
                .map(|fraction| (clock + duration * fraction, from.lerp(to, fraction), intensity * length / count)),
        );
        clock += duration;
        beam = to;
    }
    steps
}

fn integrate(terms: Terms<'_>, open: f64, shutter: f64) -> LightImage {
    let mut sums = vec![[0.0; 3]; (SIDE * SIDE) as usize];
    for (moment, at, energy) in beam_steps() {
        let mut light = [0.0; 3];
        let passes = (0..).map(|refresh| moment + f64::from(refresh) * PERIOD);
        for passed in passes.take_while(|passed| *passed < open + shutter) {
            for (colour, fraction, time_constant) in terms {
                let left = |time: f64| libm::exp(-(time - passed).max(0.0) / time_constant);
                let seen = fraction * (left(open) - left(open + shutter)) * PERIOD / shutter;
                light = [0, 1, 2].map(|channel| light[channel] + colour[channel] * seen);
            }
        }
        let near = |middle: f64| (middle as u32).saturating_sub(4)..(middle as u32 + 6).min(SIDE);
        for (x, y) in near(at.x).flat_map(|x| near(at.y).map(move |y| (x, y))) {
            let squared = at.distance_squared(Point::new(x.into(), y.into()));
            let spot = energy * libm::exp(-squared / (2.0 * SIGMA * SIGMA)) / (SIGMA * TAU.sqrt());
            let sum = &mut sums[((SIDE - 1 - y) * SIDE + x) as usize];
            *sum = [0, 1, 2].map(|channel| sum[channel] + light[channel] * spot);
        }
    }
    LightImage {
        size: Size::new(SIDE, SIDE),
        values: sums.iter().map(|sum| sum.map(|channel| channel as f32)).collect(),
    }
}

fn check(setup: &str, terms: Terms<'_>) {
    let lines = LINES.map(|[x1, y1, x2, y2, intensity]| format!("INTENSITY {intensity}; LINE {x1} {y1} {x2} {y2}\n"));
    let text = format!("SCREEN {SIDE} {SIDE}; {setup}\n{}", lines.concat());
    // Whole refreshes, early and late; shutters that close, open, and do both in mid-stroke; a gap.
    let late = 12.0 * PERIOD;
    let exposures = [
        (0.0, PERIOD),
        (PERIOD, 25e-6),
        (2.0 * PERIOD + 60e-6, 2.5 * PERIOD),
        (late + 20e-6, 1e-6),
        (late + 21e-6, 90e-6),
        (late + 300e-6, 1e-3),
    ];
    let mut running = Rig::new(&text);
    for (open, shutter) in exposures {
        let expected = integrate(terms, open, shutter);
        let what = format!("{setup} at {open} for {shutter}");
        Rig::new(&text).preview(open, shutter).vector().assert_like(&expected, 0.02, &what);
        running.expose(open, shutter).vector().assert_like(&expected, 0.02, &format!("{what}, running"));
    }
}

/// The colour of a phosphor, whatever its decay.
fn colour_of(setup: &str) -> [f64; 3] {
    Rig::new(&format!("SCREEN 1 1; {setup}; POINT 0 0")).still().raster().colour_at(0, 0)
}

#[test]
fn one_slow_term() {
    check("PHOSPHOR P39", &[(colour_of("PHOSPHOR P39"), 1.0, 65.1e-3)]);
}

#[test]
fn two_terms_quicker_than_a_stroke() {
    let green = colour_of("PHOSPHOR P31");
    check("PHOSPHOR P31", &[(green, 0.858, 7.58e-6), (green, 0.142, 94.3e-6)]);
}

#[test]
fn five_terms_in_two_colours() {
    let blue = [0.15, 0.2, 1.0].map(|channel| channel * 0.7 / 0.94);
    let yellow = [0.6, 1.0, 0.05].map(|channel| channel * 0.8 / 0.94);
    let flash = [(blue, 0.897, 12.9e-6), (blue, 0.103, 128.6e-6)];
    let afterglow = [(yellow, 0.457, 19.2e-3), (yellow, 0.411, 86.6e-3), (yellow, 0.131, 1.16)];
    check("PHOSPHOR P7", &[&flash[..], &afterglow].concat());
}

#[test]
fn three_guns() {
    check("TUBE color; COLOR 1 0.5 0.25", &[([1.0, 0.5, 0.25], 1.0, 2e-3 / std::f64::consts::LN_10)]);
}
