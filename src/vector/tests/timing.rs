//! The DPU's times, against each machine's formula. Times are in microseconds.

use std::f64::consts::{SQRT_2, TAU};

use crate::base::geometry::Point;
use crate::base::units::Seconds;
use crate::raster::tests::Scene;
use crate::vector::Refresh;

fn run(text: &str) -> Refresh {
    let Scene { list, setup } = Scene::new(text);
    Refresh::run(&list, &setup).unwrap()
}

#[track_caller]
fn assert_takes(text: &str, expected: &[f64]) {
    let refresh = run(text);
    let times = (0..refresh.ends.len()).map(|command| refresh.time_of(command));
    let taken: Vec<f64> = times.map(|time| (time.end - time.start).0 * 1e6).collect();
    let agree = taken.iter().zip(expected).all(|(taken, expected)| (taken - expected).abs() <= 1e-6 * expected);
    assert!(agree && taken.len() == expected.len(), "{text}: {taken:?}, not {expected:?}");
}

/// A move of 300 by 400, then lines of 600 by 0, −500 by 500 and 10 by 0.
const KNOWN: &str = "MOVE 300 400; LINE 900 400; LINE 400 900; LINE 410 900";

#[test]
fn standard_and_fast_go_by_true_length() {
    let times = [1.0 + 18.0 * 500.0 / 1024.0, 50.0 * 600.0 / 1024.0, 50.0 * 500.0 * SQRT_2 / 1024.0, 500.0 / 1024.0];
    assert_takes(KNOWN, &times);
    assert_takes(&format!("MACHINE fast; {KNOWN}"), &times.map(|time| time / 100.0));
}

#[test]
fn the_older_machines_go_by_the_longer_axis() {
    let ibm = |steps: f64| 8.0 + 92.0 * (steps - 16.0) / 1007.0;
    assert_takes(&format!("MACHINE ibm2250; {KNOWN}"), &[ibm(400.0), ibm(600.0), ibm(500.0), 8.0]);
    assert_takes(&format!("MACHINE dec338; {KNOWN}"), &[0.3 * 400.0, 1.2 * 600.0, 1.2 * 500.0, 1.2 * 10.0]);
    assert_takes(&format!("MACHINE arcade; {KNOWN}"), &[400.0, 600.0, 500.0, 10.0].map(|steps| 0.661 * steps));
}

#[test]
fn time_goes_by_the_share_of_the_screen() {
    assert_takes("SCREEN 100 50; LINE 0 0 50 0", &[25.0]);
    assert_takes("SCREEN 256 256; MACHINE dec338; LINE 0 0 100 0", &[1.2 * 400.0]);
}

#[test]
fn a_point_takes_its_move_and_its_dwell() {
    assert_takes("POINT 512 0 40us", &[1.0 + 9.0 + 40.0]);
    assert_takes("MACHINE ibm2250; POINT 1023 0", &[100.0 + 1.0]);
    assert_takes("MACHINE dec338; POINT 1 0; POINT 1000 1000", &[35.0, 35.0]);
}

#[test]
fn a_curve_is_one_stroke_of_its_length() {
    let to_start = 1.0 + 18.0 * 1000.0 / 1024.0;
    assert_takes("CIRCLE 500 600 300", &[to_start + 50.0 * TAU * 300.0 / 1024.0]);
    let ibm = |steps: f64| 8.0 + 92.0 * (steps - 16.0) / 1007.0;
    assert_takes("MACHINE ibm2250; CIRCLE 500 600 300", &[ibm(800.0) + ibm(4.0 * SQRT_2 * 300.0)]);
}

#[test]
fn only_what_is_on_the_screen_takes_time() {
    assert_takes("LINE -1e12 0 1e12 0", &[1.0 + 18.0 * 0.5 / 1024.0 + 50.0]);
    let huge = run("CIRCLE 512 (512 - 1e9) 1e9");
    assert!((huge.lit_length - 1024.0).abs() < 1e-3 && huge.strokes.len() < 100, "{}", huge.lit_length);
    assert!(run("LINE -50 -50 -10 900").strokes.is_empty());
}

#[test]
fn a_blank_line_takes_time_and_leaves_no_stroke() {
    assert_takes("INTENSITY 0; LINE 512 0", &[25.0]);
    assert!(run("INTENSITY 0; LINE 512 0; POINT").strokes.is_empty());
}

#[test]
fn dashes_continue_around_corners() {
    let refresh = run("STYLE dashed; LINE 40 0; LINE 40 40");
    let dashes: Vec<_> =
        refresh.strokes.iter().map(|dash| [dash.chord.from, dash.chord.to].map(Point::round)).collect();
    let expected = [[0, 0, 16, 0], [32, 0, 40, 0], [40, 0, 40, 8], [40, 24, 40, 40]].map(|ends| ends.map(f64::from));
    assert_eq!(dashes, expected.map(|[x1, y1, x2, y2]| [Point::new(x1, y1), Point::new(x2, y2)]));
    assert!((refresh.lit_length - 48.0).abs() < 1e-9 && (refresh.blank_length - 32.0).abs() < 1e-9);
}

#[test]
fn a_penetration_tube_loses_time_in_switching() {
    let lines = "LINE 256 0; COLOR red; LINE 512 0; INTENSITY 0.5; LINE 768 0; COLOR green; LINE 512 0";
    assert_takes(&format!("TUBE penetration; {lines}"), &[12.5, 300.0 + 12.5, 12.5, 1600.0 + 12.5]);
    assert_takes(&format!("TUBE color; {lines}"), &[12.5; 4]);
}

#[test]
fn a_storage_tube_writes_slowly_and_takes_a_second_to_erase() {
    assert_takes("TUBE storage; LINE 512 0; ERASE", &[1000.0, 1e6]);
    assert_takes("LINE 512 0; ERASE", &[25.0, 0.0]);
}

#[test]
fn a_long_picture_lowers_the_refresh_rate() {
    let rate = |text: &str| {
        let Scene { list, setup } = Scene::new(text);
        Refresh::run(&list, &setup).unwrap().rate(&setup)
    };
    assert_eq!(rate("LINE 512 0"), 60.0);
    assert_eq!(rate("MACHINE ibm2250; LINE 512 0"), 40.0);
    assert_eq!(rate("MACHINE arcade; LINE 512 0"), 61.5);
    assert!((rate("REPEAT 1000; LINE 512 0; LINE 0 0; END") - 20.0).abs() < 1e-9);
}

#[test]
fn the_dvg_has_sixteen_intensities() {
    let refresh = run("MACHINE arcade; FOR i = 0 TO 100; INTENSITY i / 100; LINE 0 i 100 i; END");
    let mut strengths: Vec<f32> = refresh.strokes.iter().map(|stroke| stroke.strength).collect();
    strengths.dedup();
    assert_eq!(strengths, (1..=15).map(|level| (f64::from(level) / 15.0) as f32).collect::<Vec<_>>());
}

#[test]
fn the_beam_is_found_on_strokes_and_between_them() {
    let Scene { list, setup } = Scene::new("MOVE 512 0; LINE 512 512");
    let refresh = Refresh::run(&list, &setup).unwrap();
    let moves = Refresh::blank_moves(&list.clone().into(), &setup).unwrap();
    for (time, x, y, lit) in [(5.0, 256.0, 0.0, false), (22.5, 512.0, 256.0, true), (99.0, 512.0, 512.0, false)] {
        let (at, is_lit) = refresh.beam_at(Seconds::micros(time), &moves);
        assert_eq!((at.round(), is_lit), (Point::new(x, y), lit), "at {time}");
    }
}
