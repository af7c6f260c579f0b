//! Whole frames, as snapshots and as the manual's pictures.

use std::fs;
use std::path::Path;

use super::*;
use crate::assert_image_snapshot;

/// `UPDATE_DOCS=1` rewrites the picture, like the other pictures in the manual.
fn assert_matches_docs_picture(name: &str, frame: &Image) {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("docs/pictures").join(name);
    let is_stored = fs::read(&path).is_ok_and(|png| Image::from_png(&png).is_ok_and(|stored| stored == *frame));
    if !is_stored {
        assert!(
            std::env::var_os("UPDATE_DOCS").is_some(),
            "{name} is out of date: run `UPDATE_DOCS=1 cargo test docs`"
        );
        fs::write(path, frame.to_png()).unwrap();
    }
}

#[test]
fn the_docs_show_the_radar_and_a_step() {
    let mut window = open_example("radar", Size::new(1600, 780));
    window.wait(90);
    assert_matches_docs_picture("window.png", window.press("space").frame());
    let mut window = open_example("course-bresenham", Size::new(1600, 780));
    window.wait(2);
    assert_matches_docs_picture("window-step.png", window.press(".").frame());
    assert_matches_docs_picture("window-pixel.png", window.press("right right right right").frame());
}

#[test]
fn the_docs_show_the_menu_of_parameters() {
    let mut window = open_example("tree", Size::new(1024, 768));
    window.press("k left").wait(30);
    assert_matches_docs_picture("window-parameters.png", window.frame());
}

#[test]
fn the_docs_show_the_inside() {
    let text = "MACHINE textbook\nRASTER 32 32\nDEF box\n  RLINE 200 0; RLINE 0 150\n  RLINE -200 0; RLINE 0 -150\nEND\n\
                MOVE 100 200\nCALL box\nMOVE 600 600\nCALL box\nCIRCLE 700 250 120\n";
    let scene = Scene::from_text("boxes.df", text.to_owned(), &SceneConfig::default()).unwrap();
    let mut window = HeadlessViewer::new(scene, Size::new(1600, 860));
    assert_matches_docs_picture("window-inside.png", window.press("i . . . . . . . . . . .").frame());
}

#[test]
fn a_small_window() {
    assert_image_snapshot!("stepping", open(LINE_AND_CIRCLE).press(". .").frame());
    assert_image_snapshot!("pixel-step", open(LINE_AND_CIRCLE).press(". . . right right right right right").frame());
    assert_image_snapshot!("menu", open(LINE_AND_CIRCLE).press("a").click("Algorithm").press("down").frame());
    assert_image_snapshot!("help", open(LINE_AND_CIRCLE).press("?").frame());
    assert_image_snapshot!("blank-moves", open(LINE_AND_CIRCLE).press("b").point_at(Side::Raster, 25.0, 14.0).frame());
    assert_image_snapshot!("difference", open(LINE_AND_CIRCLE).press("tab d l").frame());
}

#[test]
fn slow_motion() {
    let mut window = open(LINE_AND_CIRCLE);
    window.press("[ [ [ [ [ home").wait(55);
    assert_image_snapshot!("slow-motion", window.frame());
}

#[test]
fn a_broken_save() {
    let mut window = open(LINE_AND_CIRCLE);
    window.save(&LINE_AND_CIRCLE.replace("CIRCLE", "CIRLCE"));
    assert_image_snapshot!("broken-save", window.press("l").frame());
}

#[test]
fn a_scale_factor_of_two() {
    let mut window = open(LINE_AND_CIRCLE);
    window.send(InputEvent::Resized(Size::new(1600, 1000), 2.0));
    window.point_at(Side::Raster, 24.0, 14.0).send(InputEvent::Wheel(4.0));
    assert_image_snapshot!("scale-2", window.press("t c").frame());
}

#[test]
fn a_bare_window_holds_only_the_panes() {
    for (panes, window, corners) in [
        (Panes::Vector, Size::new(500, 300), vec![(50, 0)]),
        (Panes::Raster, Size::new(400, 340), vec![(0, 20)]),
        (Panes::Both, Size::new(800, 300), vec![(0, 0), (400, 0)]),
        (Panes::Both, Size::new(400, 600), vec![(0, 0), (0, 300)]),
    ] {
        let options = ViewerOptions { panes, is_bare: true, ..ViewerOptions::default() };
        let mut viewer = HeadlessViewer::with_options(scene(LINE_AND_CIRCLE).unwrap(), options, window);
        viewer.wait(2);
        let mut expected = Image::filled(window, 0);
        for (side, (x, y)) in panes.sides().iter().zip(corners) {
            assert_eq!(viewer.pane(*side).size(), Size::new(400, 300));
            expected.canvas().paste(x, y, &viewer.pane(*side));
        }
        assert!(*viewer.frame() == expected && expected != Image::filled(window, 0), "{panes:?}");
        assert!(*viewer.press("l").frame() != expected, "a notice shows");
    }
}
