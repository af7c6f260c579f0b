//! The deflection filter, against the textbook step and ramp responses and a brute-force integration.

use std::f64::consts::{PI, TAU};

use libm::{acos, exp, sin};

use crate::base::geometry::{Point, Vector};
use crate::base::units::Seconds;
use crate::model::setup::{Deflection, Setup};
use crate::raster::tests::Scene;
use crate::vector::{Refresh, Stroke};

const DAMPINGS: [f64; 6] = [0.05, 0.3, 0.7, 1.0, 1.000_001, 2.5];
/// It has corners, blank moves, dashes, a curve, a dot, and a pause while the colour changes.
const PICTURE: &str = "TUBE penetration; RECT 100 100 400 300; STYLE dashed; LINE 900 100 600 700; STYLE solid
    COLOR red; CIRCLE 500 500 200; POINT 50 900 3us; INTENSITY 0; LINE 300 900; INTENSITY 0.5; LINE 300 600";

fn run(text: &str, hz: f64, damping: f64) -> Refresh {
    let Scene { list, setup } = Scene::new(text);
    Refresh::run(&list, &Setup { deflection: Deflection::LowPass { hz, damping }, ..setup }).unwrap()
}

/// The response to a unit step, at `x` = ω t.
fn step_response(x: f64, zeta: f64) -> f64 {
    let root = (zeta * zeta - 1.0).abs().sqrt();
    let slow = zeta - root;
    let fast = zeta + root;
    match zeta {
        ..1.0 => 1.0 - exp(-zeta * x) * sin(root * x + acos(zeta)) / root,
        1.0 => 1.0 - exp(-x) * (1.0 + x),
        _ => 1.0 - (exp(-slow * x) / slow - exp(-fast * x) / fast) / (2.0 * root),
    }
}

/// The response to the ramp u = x, at `x` = ω t.
fn ramp_response(x: f64, zeta: f64) -> f64 {
    let root = (zeta * zeta - 1.0).abs().sqrt();
    let slow = zeta - root;
    let fast = zeta + root;
    let transient = match zeta {
        ..1.0 => exp(-zeta * x) * sin(root * x + 2.0 * acos(zeta)) / root,
        1.0 => exp(-x) * (2.0 + x),
        _ => (exp(-slow * x) / (slow * slow) - exp(-fast * x) / (fast * fast)) / (2.0 * root),
    };
    x - 2.0 * zeta + transient
}

#[test]
fn the_step_response_is_within_a_thousandth_of_the_step() {
    for damping in DAMPINGS {
        // The move takes 0.1 µs, which is a step to a filter of 500 Hz.
        let refresh = run("MACHINE fast; POINT 400 300 10ms", 500.0, damping);
        for time in (1..1000).map(|step| f64::from(step) * 1e-5) {
            let expected = Point::new(400.0, 300.0) * step_response(TAU * 500.0 * time, damping);
            let (found, is_lit) = refresh.beam_at(Seconds(time), &[]);
            assert!(is_lit && found.distance(expected) < 0.5, "{damping} at {time}: {found}, not {expected}");
        }
    }
}

#[test]
fn the_overshoot_is_the_textbook_s() {
    for damping in [0.1, 0.4, 0.7] {
        let refresh = run("MACHINE fast; POINT 500 0 10ms", 500.0, damping);
        let peak = refresh.beam_path().iter().map(|stroke| stroke.chord.to.x).fold(0.0, f64::max);
        let expected = 500.0 * exp(-PI * damping / (1.0 - damping * damping).sqrt());
        assert!((peak - 500.0 - expected).abs() < 0.01 * expected, "{damping}: {peak}");
    }
}

#[test]
fn the_ramp_response_is_within_a_hundredth_of_the_lag() {
    let speed = 1024.0 / 50e-6;
    let omega = TAU * 50e3;
    for damping in DAMPINGS {
        let refresh = run("LINE 1000 0", 50e3, damping);
        let lag = speed * 2.0 * damping / omega;
        for time in (1..480).map(|step| f64::from(step) * 1e-7) {
            let expected = Point::X * speed / omega * ramp_response(omega * time, damping);
            let (found, _) = refresh.beam_at(Seconds(time), &[]);
            assert!(found.distance(expected) < 0.01 * lag, "{damping} at {time}: {found}, not {expected}");
        }
    }
}

#[test]
fn a_whole_picture_follows_a_brute_force_integration() {
    const STEP: f64 = 1e-9;
    let Scene { list, setup } = Scene::new(PICTURE);
    let ideal = Refresh::run(&list, &setup).unwrap();
    let moves = Refresh::blank_moves(&list.clone().into(), &setup).unwrap();
    // A dashed line is both a blank move and lit strokes. The one that ends later is where the input is.
    let input = |time: Seconds| {
        let latest = |all: &[Stroke]| all[..all.partition_point(|each| each.start <= time)].last().copied();
        let both = [latest(&ideal.strokes), latest(&moves)].into_iter().flatten();
        let stroke = both.max_by(|one, other| one.end().0.total_cmp(&other.end().0)).unwrap();
        stroke.chord.at(((time - stroke.start) / stroke.duration).min(1.0))
    };
    let refresh = run(PICTURE, 200e3, 0.3);
    let omega = TAU * 200e3;
    let damping = 0.3;
    let mut position = Point::ZERO;
    let mut velocity = Vector::ZERO;
    let mut compared = 0;
    for step in 0..(ideal.draw_time().0 / STEP) as u32 {
        let time = Seconds(f64::from(step) * STEP);
        if let (0, (found, true)) = (step % 100, refresh.beam_at(time, &[])) {
            assert!(found.distance(position) < 0.2, "at {time}: {found}, not {position}");
            compared += 1;
        }
        velocity += ((input(time) - position) * omega - velocity * (2.0 * damping)) * (omega * STEP);
        position += velocity * STEP;
    }
    assert!(compared > 1000, "{compared}");
}

#[test]
fn energy_is_conserved_at_any_setting() {
    for (hz, damping) in [1.0, 1e3, 3e5, 1e10].into_iter().flat_map(|hz| [0.01, 0.7, 1.0, 100.0].map(|zeta| (hz, zeta)))
    {
        let refresh = run(PICTURE, hz, damping);
        let [ideal, actual] =
            [&refresh.strokes[..], refresh.beam_path()].map(|path| path.iter().map(Stroke::energy).sum::<f64>());
        assert!((actual / ideal - 1.0).abs() < 1e-5, "{hz} {damping}: {actual}, not {ideal}");
        assert!(refresh.beam_path().len() < 100_000, "{hz} {damping}");
    }
}

#[test]
fn the_beam_is_brighter_where_it_turns() {
    let refresh = run("LINE 500 0; LINE 500 500", 200e3, 1.0);
    let later = &refresh.beam_path()[refresh.beam_path_during(Seconds::micros(15.0)..Seconds::FOREVER)];
    let brightest = later.iter().max_by(|one, other| one.strength.total_cmp(&other.strength)).unwrap();
    // Halfway through the turn, x and y each move at half speed.
    assert!((f64::from(brightest.strength) - 2.0_f64.sqrt()).abs() < 0.01, "{brightest:?}");
    assert!(brightest.chord.distance_to(Point::new(500.0, 0.0)) < 20.0);
}

#[test]
fn a_blank_move_leaves_a_hook() {
    // The move comes from below, so the line starts below its place.
    let path = run("LINE 0 500 500 500", 200e3, 0.7).actual.unwrap();
    assert!(path[0].chord.from.y < 490.0 && (path[path.len() - 1].chord.to.y - 500.0).abs() < 0.1);
}
