//! Hidden-line removal, by geometry and against the raster display's depth buffer.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use randscan::{DisplayFile, View};

use super::files::ink_length;
use super::{assert_draws, pixels};
use crate::harness::Folder;

const SQUARE: &str = "FACE (10, 10, 0) (20, 10, 0) (20, 20, 0) (10, 20, 0)";

#[test]
fn what_lies_behind_a_face_is_left_out() {
    let face = "FACE 10 10 20 10 20 20 10 20";
    for (drawing, expected) in [
        ("LINE (0, 15, -1) (15, 15, -1)", "LINE 0 15 10 15"),
        ("LINE (0, 15, 1) (15, 15, 1)", "LINE 0 15 15 15"),
        ("LINE (0, 15, 0) (15, 15, 0)", "LINE 0 15 15 15"),
        ("LINE (0, 15, -1) (30, 15, -1)", "POLYLINE 0 15 10 15 20 15 30 15"),
        ("LINE (12, 15, -1) (18, 15, 2)", "LINE 14 15 18 15"),
        ("LINE (0, 0, -1) (10, 10, -1)", "LINE 0 0 10 10"),
        ("POINT (15, 15, -1); POINT (15, 15, 1); POINT (5, 5, -1)", "POINT 15 15; POINT 5 5"),
        ("CIRCLE (15, 15, -1) 4; CIRCLE (15, 15, -1) 9", "CIRCLE 15 15 9"),
    ] {
        assert_draws(&[(&format!("HIDDEN on; {drawing}; {SQUARE}"), &format!("{face}; {expected}"))]);
    }
    assert_draws(&[(&format!("POINT (15, 15, -1); HIDDEN on; {SQUARE}"), &format!("POINT 15 15; {face}"))]);
    assert_draws(&[(
        &format!("CLIP 0 0 12 99; {SQUARE}; CLIP off; HIDDEN on; LINE (11, 15, -1) (15, 15, -1)"),
        &format!("{face}; LINE 12 15 15 15"),
    )]);
}

#[test]
fn a_concave_face_hides_only_what_it_covers() {
    let u_shape =
        "FACE [[100, 100], [400, 100], [400, 400], [300, 400], [300, 200], [200, 200], [200, 400], [100, 400]]";
    let source = format!("HIDDEN on; LINE (0, 300, -1) (500, 300, -1); INTENSITY 0; {u_shape}");
    assert!((ink_length(&Folder::with_source(source)) - 300.0).abs() < 0.1);
}

#[test]
fn the_raster_still_gets_whole_faces() {
    let faces = format!("SCREEN 30 30; {SQUARE}; FACE (0, 0, -9) (29, 5, 9) (15, 29, -5)");
    assert_eq!(pixels(&format!("HIDDEN on; {faces}")), pixels(&faces));
}

#[test]
fn the_raster_shows_a_line_that_is_in_front_of_a_later_face() {
    let source = "SCREEN 5 1; HIDDEN on; LINE (0, 0, 1) (4, 0, 1); INTENSITY 0.2; FACE (1, -9, 0) (3, -9, 0) (2, 9, 0)";
    assert_eq!(pixels(source), "#####");
}

#[test]
fn a_face_that_is_not_flat_hides_what_is_just_behind_it() {
    // The near triangle is the plane z = 0, and the fourth corner is far behind it.
    let folder = Folder::with_source("HIDDEN on; LINE (250, 150, -1) (290, 150, -1); DRAW \"quad.obj\"");
    folder.write("quad.obj", "v 100 100 0\nv 300 100 0\nv 300 300 0\nv 100 300 -90\nf 1 2 3 4\n");
    assert!((ink_length(&folder) - 800.0).abs() < 0.1);
    let typed = "HIDDEN on; LINE (250, 150, -1) (290, 150, -1); FACE 100 100 0, 300 100 0, 300 300 0, 100 300 -90";
    assert!((ink_length(&Folder::with_source(typed)) - 800.0).abs() < 0.1);
}

#[test]
fn a_face_with_many_sides_hides_many_lines_within_the_limit_on_work() {
    let source = "HIDDEN on; disc = []
        FOR i = 1 TO 12000; APPEND disc, [512 + 300 * cos(0.03 * i), 512 + 300 * sin(0.03 * i), 1]; END
        FOR i = 1 TO 12000; LINE 512, 512, 512 + 310 * cos(0.03 * i), 512 + 310 * sin(0.03 * i); END
        FACE disc";
    let lines: Vec<_> = super::commands(source, "")[1..].iter().map(super::numbers).collect();
    assert_eq!(lines.len(), 12_000);
    assert!(lines.iter().all(|ends| (libm::hypot(ends[2] - ends[0], ends[3] - ends[1]) - 10.0).abs() < 0.01));
}

#[test]
fn display_and_shade_choose_what_the_raster_shows() {
    assert_eq!(pixels("SCREEN 3 1; POINT 0 0; DISPLAY vector; POINT 1 0; DISPLAY raster; POINT 2 0"), "#.#");
    assert_eq!(pixels("SCREEN 3 1; POINT 0 0; DISPLAY vector; ERASE; DISPLAY both; POINT 2 0"), "..#");
    assert_eq!(pixels("SCREEN 5 1; SEGMENTS 0 0 1 0, 3 0 4 0"), "##.##");
    assert_eq!(pixels("SCREEN 3 1; SHADE 0.3; FACE -9 -9 0, 19 -9 0, 0 19 0"), "333");
    assert!((ink_length(&Folder::with_source("LINE 9 9 9 99; DISPLAY raster; LINE 99 99")) - 90.0).abs() < 0.1);
}

type Triangle = [[u8; 3]; 3];

fn face(triangle: &Triangle, colour: &str) -> String {
    format!("COLOR {colour}; FACE {triangle:?}\n")
}

proptest! {
    #![proptest_config(Config { cases: 40, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Config::default() })]

    /// The line is also drawn as a thin red face. Where the depth buffer lets that show, the beam must draw the line.
    #[test]
    fn the_beam_draws_a_line_where_the_depth_buffer_shows_it(triangles: [Triangle; 5], z: [u8; 2], y in 60..200_u32) {
        let faces: String = triangles.iter().map(|triangle| face(triangle, "blue")).collect();
        let [near, far] = z.map(|z| f64::from(z) + 0.5);
        let strip = format!("COLOR red; FACE (-1, {y} - 0.4, {near}) (256, {y} - 0.4, {far}) (256, {y} + 0.4, {far}) (-1, {y} + 0.4, {near})");
        let raster = DisplayFile::parse(&format!("SCREEN 256 256\n{faces}{strip}")).unwrap().picture(View::FrameBuffer).unwrap();
        let listing = super::commands(&format!("SCREEN 256 256\n{faces}HIDDEN on; LINE (-1, {y}, {near}) (256, {y}, {far})"), "");
        let ends = listing.iter().filter(|command| command["command"] != "FACE").flat_map(super::numbers).step_by(2).collect::<Vec<_>>();
        for x in (0..256).filter(|x| ends.iter().all(|end| (end - f64::from(*x)).abs() > 0.01)) {
            let is_drawn = ends.chunks(2).any(|piece| (piece[0]..piece[1]).contains(&f64::from(x)));
            prop_assert_eq!(is_drawn, raster.pixel(x, 255 - y).unwrap()[0] > 0, "at x = {}", x);
        }
    }
}

#[test]
fn a_capped_cylinder_of_12_000_sides_is_within_the_limit_on_work() {
    let source = "n = 12000; MACHINE fast; TRANSLATE 512 512; PERSPECTIVE 2000; ROTATEX 20; ROTATEY 30; HIDDEN on
        DEF rim(i, z) = [200 * cos(360 * i / n), 200 * sin(360 * i / n), z]
        front = []; back = []
        FOR i = 1 TO n
          FACE rim(i, -200), rim(i + 1, -200), rim(i + 1, 200), rim(i, 200)
          APPEND front, rim(i, 200); APPEND back, rim(i, -200)
        END
        FACE front; FACE back";
    Folder::with_source(source).run("check a.df").succeeds();
}
