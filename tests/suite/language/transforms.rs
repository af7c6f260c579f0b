//! Transforms and viewing, against matrices worked by hand.

use super::{assert_draws, commands, drawn, numbers};
use crate::harness::{run, run_on};

#[test]
fn each_transform_moves_a_point_as_its_matrix_does() {
    // Where (2, 3, 5) lands.
    let cases = [
        ("TRANSLATE 10 20", "12 23"),
        ("SCALE 3", "6 9"),
        ("SCALE 3 -2", "6 -6"),
        ("ROTATE 90", "-3 2"),
        // (2 cos 30 − 3 sin 30, 2 sin 30 + 3 cos 30)
        ("ROTATE 30", "0.232051 3.598076"),
        ("ROTATE 90 1 1", "-1 2"),
        ("ROTATEX 90", "2 -5"),
        ("ROTATEY 90", "5 3"),
        ("ROTATEZ 90", "-3 2"),
        ("ROTATE 90 0 7 0", "5 3"),
        ("ROTATE 90 0 0 -1", "3 -2"),
        // A third of a turn about the diagonal takes x to y, y to z and z to x.
        ("ROTATE 120 (1, 1, 1)", "5 2"),
        ("ROTATE 120 (1, 0, 0) (3, 2, 2)", "6 1"),
        ("SCALE 2 3 1 1", "3 7"),
        ("ROTATEY 90; SCALE 2 3 4 (1, 1, 2)", "14 7"),
        ("OBLIQUE 1 90", "2 8"),
        // (2 + 2.5 cos 30, 3 + 2.5 sin 30)
        ("OBLIQUE 0.5 30", "4.165064 4.25"),
        ("ROTATEY 90; OBLIQUE 0.5 30", "5 4.25"),
        ("oblique = 2; rotatez = 3; SCALE oblique rotatez", "4 9"),
        ("SHEAR 2 0.5", "8 4"),
        ("REFLECT x", "2 -3"),
        ("REFLECT y", "-2 3"),
        ("ROTATEY 90; TRANSLATE 0 0 10", "15 3"),
        ("ROTATEY 90; SCALE 1 1 4", "20 3"),
        ("ROTATEY 90; SCALE 2", "10 6"),
        // The last one written applies first.
        ("TRANSLATE 10 20; SCALE 2", "14 26"),
        ("SCALE 2; TRANSLATE 10 20", "24 46"),
        ("TRANSLATE 100 0; ROTATE 90; SCALE 2 1", "97 4"),
        ("TRANSLATE 1 1; PUSH; SCALE 9; PUSH; ROTATE 9; POP; POP", "3 4"),
        // Times d / (d − z).
        ("PERSPECTIVE 10", "4 6"),
        ("TRANSLATE 100 200; PERSPECTIVE 10; TRANSLATE 0 0 -15", "101 201.5"),
        ("SCREEN 101 51; WINDOW 0 0 10 10", "20 15"),
        ("SCREEN 640 480; WINDOW 0 479 639 0", "2 476"),
        ("WINDOW -10 -10 10 10; VIEWPORT 100 100 300 500", "220 360"),
        ("VIEWPORT 100 100 300 500; TRANSLATE 1 1; WINDOW -10 -10 10 10", "230 380"),
    ];
    for (transform, place) in cases {
        assert_eq!(drawn(&format!("{transform}; MOVE 2 3 5")), format!("MOVE {place}"), "{transform}");
    }
}

#[test]
fn a_compound_transform_is_traced_as_the_textbook_builds_it() {
    let steps = |commands: &str| {
        let trace = run(&format!("trace transform '{commands}' --format json")).succeeds_quietly().json();
        let names = trace["matrices"].as_array().unwrap().iter().map(|step| step["name"].as_str().unwrap());
        names.collect::<Vec<_>>().join("; ")
    };
    assert_eq!(steps("SCALE 2 3 4 5"), "TRANSLATE -4 -5; SCALE 2 3; TRANSLATE 4 5");
    assert_eq!(steps("ROTATE 30 1 0 0"), "ROTATEY -90; ROTATEZ 30; ROTATEY 90");
    // The axis is (1, 1, 1), which is asin(1 / √3) out of the yz plane.
    assert_eq!(
        steps("ROTATE 30 1 2 3 2 3 4"),
        "TRANSLATE -1 -2 -3; ROTATEX 45; ROTATEY -35.26439; ROTATEZ 30; ROTATEY 35.26439; ROTATEX -45; TRANSLATE 1 2 3"
    );
}

#[test]
fn an_axis_needs_a_direction() {
    for axis in ["0 0 0", "1 2 3 1 2 3"] {
        run_on(format!("ROTATE 30 {axis}; POINT"), "check a.df").exits(1).says("has no direction");
    }
}

#[test]
fn relative_moves_turn_and_scale_but_do_not_shift() {
    assert_draws(&[
        ("MOVE 5 5; TRANSLATE 100 100; ROTATE 90; SCALE 2; RLINE 3 1", "MOVE 5 5; LINE 5 5 3 11"),
        ("PERSPECTIVE 10; MOVE 2 3 0; RLINE 0 0 5", "MOVE 2 3; LINE 2 3 4 6"),
    ]);
}

#[test]
fn a_call_restores_the_transform_but_not_the_beam() {
    assert_draws(&[("DEF away; TRANSLATE 50 50; MOVE 1 1; END; CALL away; LINE 2 2", "MOVE 51 51; LINE 51 51 2 2")]);
}

#[test]
fn a_circle_stays_a_circle_or_an_ellipse() {
    assert_draws(&[
        ("TRANSLATE 50 60; ROTATE 33; SCALE 2; CIRCLE 0 0 5", "CIRCLE 50 60 10"),
        ("SCALE 2 3; CIRCLE 10 10 5", "ELLIPSE 20 30 10 15"),
        ("ROTATE 90; ELLIPSE 0 0 5 3", "ELLIPSE 0 0 3 5"),
        ("ROTATE 30; ELLIPSE 0 0 5 3", "ELLIPSE 0 0 5 3 30"),
        ("ROTATEX 60; CIRCLE 0 0 8", "ELLIPSE 0 0 8 4"),
        ("REFLECT x; ARC 0 0 5 0 90", "ARC 0 0 5 270 360"),
        ("PERSPECTIVE 10; TRANSLATE 0 0 5; CIRCLE 1 2 3", "CIRCLE 2 4 6"),
        // A floor at y = −12, from z = 6 to −6, is seen from y = −30 to −7.5; its half-width is 60 / √64.
        ("PERSPECTIVE 10; TRANSLATE 0 -12; ROTATEX 90; CIRCLE 0 0 6", "ELLIPSE 0 -18.75 7.5 11.25"),
    ]);
}

#[test]
fn what_is_behind_the_eye_is_clipped() {
    assert_draws(&[
        ("PERSPECTIVE 10; LINE 1 1 11, 2 2 30; FACE 0 0 11, 1 0 11, 0 1 11; TRANSLATE 0 0 11; POINT 1 1", ""),
        // The near plane is a thousandth of the way from the eye.
        ("PERSPECTIVE 10; LINE 1 2 0, 1 2 20", "LINE 1 2 1000 2000"),
        ("PERSPECTIVE 10; LINE 1 2 20, 1 2 0", "LINE 1000 2000 1 2"),
    ]);
    let through_the_eye = commands("PERSPECTIVE 10; TRANSLATE 0 -1; ROTATEX 90; CIRCLE 0 0 20", "");
    let heights: Vec<f64> = numbers(&through_the_eye[0]).into_iter().skip(1).step_by(2).collect();
    assert!(heights.len() > 100 && heights.iter().all(|y| *y < 0.0), "a floor stays under the horizon");
}

#[test]
fn a_viewport_clips_and_clip_ignores_transforms() {
    assert_eq!(super::pixels("SCREEN 7 2; WINDOW 0 0 1 1; VIEWPORT 2 0 4 1; LINE -9 0 9 0"), "....... ..###..");
    assert_eq!(super::pixels("SCREEN 7 2; TRANSLATE 3 0; CLIP 0 0 1 1; LINE -9 0 9 0"), "....... ##.....");
}
