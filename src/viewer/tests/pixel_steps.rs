//! Stepping by pixel, and stepping back.

use super::*;
use crate::base::geometry::Rect;
use crate::base::units::{Pixel, Seconds};
use crate::raster::{Choice, algorithm_steps};
use crate::viewer::readout::explain;
use crate::viewer::theme;

impl HeadlessViewer {
    fn choice(&self) -> Choice {
        let step = self.controller.output.step.as_ref().unwrap();
        step.trace.choices[step.choice.unwrap()]
    }

    /// The number of the command, and the index of its pixel.
    fn position(&self) -> (usize, Option<usize>) {
        self.controller.output.step.as_ref().map(|step| (step.number, step.choice)).unwrap()
    }
}

fn choices(text: &str) -> Vec<Choice> {
    let scene = scene(&format!("SCREEN 101 101; {text}")).unwrap();
    algorithm_steps(&scene.pass_at(Seconds::ZERO).unwrap().picture.list, 0, &scene.setup, Rect::EVERYWHERE).choices
}

#[test]
fn the_steps_of_a_line_are_the_rows_of_the_textbooks_table() {
    let mut window = open(LINE_AND_CIRCLE);
    assert_eq!(explain(&window.press(". . right").choice()), "(20, 10) needs no decision");
    for (text, [x, lower]) in [
        ("p = 6 > 0, so y increases: (21, 11)", [21, 10]),
        ("p = 2 > 0, so y increases: (22, 12)", [22, 11]),
        ("p = -2 < 0, so y stays: (23, 12)", [23, 12]),
    ] {
        let choice = window.press("right").choice();
        assert_eq!(explain(&choice), text);
        assert_eq!(choice.candidates(), Some([Pixel::new(x, lower), Pixel::new(x, lower + 1)]));
        assert_eq!(choice.midpoint(), Some(Point::new(x as f64, lower as f64 + 0.5)));
    }
    assert!(window.green_at(Side::Raster, 20.0, 10.0) > 100);
    assert_eq!(window.green_at(Side::Raster, 29.0, 17.0), 0);
    let has = |window: &HeadlessViewer, side, colour| window.pane(side).pixels().contains(&colour);
    assert!(has(&window, Side::Raster, theme::CANDIDATE) && has(&window, Side::Vector, theme::MIDPOINT));
    assert!(has(window.press("tab tab"), Side::Raster, theme::MIDPOINT));
    window.press("tab");
    let mut value = |x, y| window.point_at(Side::Raster, x, y).controller.output.picked.unwrap().value[0];
    assert_eq!([value(22.0, 12.0), value(29.0, 17.0)], [255, 0]);
}

/// The decision value is the shape's implicit function at the midpoint, whichever code found the candidates.
#[test]
fn every_decision_value_is_the_shapes_equation_at_the_midpoint() {
    let check = |text: &str, function: &dyn Fn(Point) -> f64| {
        let decided: Vec<_> = choices(text).into_iter().filter(|choice| choice.step.decision().is_some()).collect();
        assert!(!decided.is_empty(), "{text}");
        for choice in decided {
            let p = choice.step.decision().unwrap();
            let midpoint = choice.midpoint().unwrap();
            assert_eq!(p.abs(), function(midpoint - 50.0).abs(), "{text}: {choice:?}");
            assert!(choice.candidates().unwrap().contains(&choice.step.pixel), "{text}: {choice:?}");
        }
    };
    for (dx, dy) in [(10, 8), (8, 4), (3, 11), (-3, 11), (-12, 5), (-7, -7), (-4, -8), (9, -2), (9, 0), (0, -6)] {
        for algorithm in ["bresenham", "midpoint", "symmetric"] {
            let text = format!("ALGORITHM line {algorithm}; LINE 50 50 {} {}", 50 + dx, 50 + dy);
            check(&text, &|at| 2.0 * (f64::from(dy) * at.x - f64::from(dx) * at.y));
        }
    }
    for r in [3.0, 10.0, 23.0] {
        // The midpoint algorithm drops a quarter to stay in whole numbers.
        let circle = |at: Point| at.length_squared() - r * r - 0.25;
        check(&format!("CIRCLE 50 50 {r}"), &circle);
        check(&format!("ALGORITHM circle bresenham; CIRCLE 50 50 {r}"), &|at| 2.0 * circle(at) + 1.0);
        for start in (0..360).step_by(45) {
            check(&format!("ARC 50 50 {r} {start} {}", start + 45), &circle);
        }
    }
    for (a, b) in [(8.0, 6.0), (5.0, 20.0), (30.0, 4.0)] {
        let ellipse = |at: Point| b * b * at.x * at.x + a * a * at.y * at.y - a * a * b * b;
        check(&format!("ELLIPSE 50 50 {a} {b}"), &ellipse);
    }
}

#[test]
fn a_method_that_rounds_shows_its_exact_position_and_a_tie_is_named() {
    let choice = choices("ALGORITHM line dda; LINE 20 10 30 18")[2];
    assert_eq!(explain(&choice), "(22, 11.6) rounds to (22, 12)");
    assert_eq!(choice.candidates(), Some([Pixel::new(22, 11), Pixel::new(22, 12)]));
    assert_eq!(explain(&choices("LINE 0 0 4 2")[1]), "p = 0, a tie, so y increases: (1, 1)");
    assert_eq!(explain(&choices("ALGORITHM line midpoint; LINE 0 0 4 2")[1]), "p = 0, a tie, so y stays: (1, 0)");
}

#[test]
fn a_step_of_a_circle_draws_its_mirror_images() {
    let drawn: Vec<_> = choices("CIRCLE 50 50 10").iter().map(|choice| choice.pixels_drawn).collect();
    assert_eq!(drawn, [4, 12, 20, 28, 36, 44, 52, 56]);
}

#[test]
fn stepping_back_shows_the_same_frames_in_reverse() {
    for (forwards, back, count) in [("right", "left", 16), (".", ",", 3)] {
        let mut window = open(LINE_AND_CIRCLE);
        let mut frames: Vec<_> = (0..count).map(|_| window.press(forwards).frame().clone()).collect();
        frames.pop();
        for frame in frames.iter().rev().chain(&frames[..1]) {
            assert!(window.press(back).frame() == frame, "{back} to {:?}", window.position());
        }
    }
}

#[test]
fn the_two_kinds_of_step_can_be_mixed() {
    let mut window = open(LINE_AND_CIRCLE);
    for (keys, position) in [
        (",", (3, None)),
        (", left", (2, Some(10))),
        ("right", (3, Some(0))),
        (".", (3, None)),
        ("right ,", (2, None)),
        ("pagedown pagedown a", (2, Some(1))),
    ] {
        assert_eq!(window.press(keys).position(), position, "{keys}");
    }
    window.point_at(Side::Raster, 2.0, 2.0).send(InputEvent::Wheel(12.0));
    assert_eq!(window.choice().step.pixel, Pixel::new(21, 11));
}

#[test]
fn steps_that_arrive_together_keep_their_order() {
    let mut window = open(LINE_AND_CIRCLE);
    for step in [Step::NextCommand, Step::NextCommand, Step::NextPixel, Step::NextPixel, Step::PreviousPixel] {
        window.controller.handle(InputEvent::Control(Control::Step(step)), window.now);
    }
    window.tick();
    assert_eq!(window.position(), (2, Some(0)));
}

#[test]
fn a_moving_picture_steps_back_into_earlier_refreshes() {
    for tube in ["mono", "storage"] {
        let mut window = open(&format!("SCREEN 40 30; TUBE {tube}; LINE FRAME 5 FRAME 25"));
        let column = |window: &HeadlessViewer| window.controller.output.step.as_ref().unwrap().trace.pixels[0].0.x;
        let latest = column(window.press(". ."));
        assert_eq!(column(window.press(", , , , ,")), latest - 5, "{tube}");
        assert_eq!(window.green_at(Side::Raster, latest as f64, 15.0), 0, "{tube}");
        assert!(window.green_at(Side::Vector, latest as f64, 15.0) < 100, "{tube}");
        assert_eq!(window.green_at(Side::Raster, 3.0, 15.0) > 150, tube == "storage");
        assert_eq!(column(window.press(&[","; 40].join(" "))), 0, "{tube}");
        assert!(window.press("space").controller.output.error.is_none());
    }
}

#[test]
fn decision_values_fit_in_the_pixels_of_a_32_by_32_grid() {
    for size in [Size::new(1024, 768), Size::new(1600, 780), Size::new(1920, 1080)] {
        // Its values run from -27 to 31.
        let mut window = HeadlessViewer::new(scene("SCREEN 32 32; LINE 0 3 31 5").unwrap(), size);
        let step = window.press(".").controller.output.step.clone().unwrap();
        let pane = window.pane(Side::Raster);
        for (pixel, decision) in &step.trace.pixels {
            let centre = window.to_pane_pixels(pixel.x as f64, pixel.y as f64);
            let inside = pane.cropped(Area::new(centre.x as i32 - 4, centre.y as i32 - 4, 9, 9));
            let has_ink = inside.pixels().iter().any(|colour| channels(*colour)[0] < 120);
            assert_eq!(has_ink, decision.is_some(), "{size} {pixel:?}");
        }
    }
}
