//! Changing `PARAM`s, and the example picker.

use super::*;
use crate::base::units::Seconds;
use crate::model::setup::{Algorithms, Antialias, LineAlgorithm, Phosphor};
use crate::viewer::controller::Controller;
use crate::viewer::menu::EntryKind;
use crate::viewer::request::Playback;

const HEIGHT: &str = "SCREEN 40 30; PHOSPHOR P4; PARAM height = 10\n";

impl HeadlessViewer {
    fn set(&mut self, name: &str, value: f64) -> &mut Self {
        self.send(InputEvent::Control(Control::SetParameter { name: name.to_owned(), value }));
        self
    }

    fn values(&self) -> Vec<f64> {
        self.controller.session.parameters().iter().map(|parameter| parameter.value).collect()
    }

    fn has_error(&self) -> bool {
        self.controller.session.error(&self.controller.output).is_some()
    }

    /// The lit pixels of the frame buffer in a column.
    fn lit_rows(&self, x: u32) -> Vec<u32> {
        (0..30).filter(|y| self.green_at(Side::Raster, x.into(), (*y).into()) > 150).collect()
    }
}

#[test]
fn a_new_value_is_drawn_at_once_whether_the_picture_runs_or_not() {
    for shape in ["POINT 5, height", "POINT 5, height; POINT TIME, 0", "VAR n = 0; LET n = n + 1; POINT 5, height"] {
        for keys in ["0", "space", "f", ".", "[ [ [ [ [ [ f"] {
            let mut window = open(&format!("{HEIGHT}{shape}"));
            window.press(keys);
            for height in [20, 3, 4] {
                window.set("Height", height.into()).wait(2);
                assert_eq!(window.lit_rows(5), [height], "{shape} after {keys}");
            }
            // It had run for half a second.
            let time = window.controller.output.time;
            assert!((0.45..0.8).contains(&time.0), "{shape} after {keys}: {time}");
        }
    }
}

#[test]
fn the_variables_continue() {
    let mut window = open(&format!("{HEIGHT}VAR x = 0; LET x = MIN(x + 1, 25); POINT x, height"));
    window.set("height", 20.0).wait(2);
    assert_eq!(window.lit_rows(25), [20]);
    window.press("home").wait(40);
    assert_eq!(window.lit_rows(25), [20]);
}

#[test]
fn the_program_restarts_if_its_variables_or_its_tube_cannot_continue() {
    for rest in
        ["VAR first = height; LET x = 1 / (first + 10 - height)", "TUBE storage", "RASTER 40, 15 + 1.5 * height"]
    {
        let mut window = open(&format!("SCREEN 40 30; PARAM height = 10; {rest}; POINT 5, height"));
        window.set("height", 20.0).wait(2);
        assert!(window.controller.output.time < Seconds(0.1) && window.controller.output.error.is_none(), "{rest}");
        assert_eq!(window.lit_rows(5), [20], "{rest}");
    }
}

#[test]
fn a_value_that_fails_shows_its_error_over_the_last_picture() {
    let mut window = open(&format!("{HEIGHT}POINT 5, 100 / height"));
    assert!(window.set("height", 0.0).has_error());
    assert_eq!(window.lit_rows(5), [10]);
    window.set("height", 5.0).wait(2);
    assert_eq!((window.has_error(), window.lit_rows(5)), (false, vec![20]));
    for (name, value) in [("width", 1.0), ("height", f64::NAN)] {
        window.controller.session.notice = None;
        assert!(window.set(name, value).controller.session.notice.is_some() && window.values() == [5.0]);
    }
}

#[test]
fn values_are_clicked_typed_scrolled_and_reset() {
    let mut window =
        open("PARAM sides = 7; PARAM damping = 0.25; PARAM reach = 500; PARAM twice = 2 * sides; POINT 1 1");
    assert_eq!(window.press("k right right down left down right").values(), [9.0, 0.24, 510.0, 18.0]);
    assert_eq!(window.press("- 1 2 9 backspace . 5 enter").values()[2], -12.5);
    assert!(window.press("1 . . enter").controller.session.notice.is_some());
    let menu = window.controller.session.menu.clone().unwrap();
    let [less, _, more] = menu.stepper_areas(menu.entries[0].1);
    for area in [more, less, less] {
        window.click_at(area);
    }
    for _ in 0..6 {
        window.send(InputEvent::Wheel(-0.5));
    }
    assert_eq!(window.values(), [5.0, 0.24, -12.5, 10.0]);
    assert_eq!(window.click("Reset all").values(), [7.0, 0.25, 500.0, 14.0]);
}

#[test]
fn a_value_outlasts_a_save_unless_the_file_changes_its_own() {
    let mut window = open(&format!("{HEIGHT}POINT 5, height"));
    let late = window.set("height", 20.0).controller.session.parameter_request().unwrap();
    window.save("LIEN");
    window.save(&format!("{HEIGHT}VAR first = height; POINT 6, first"));
    window.controller.receive_parameters(late.run());
    window.wait(2);
    assert_eq!((window.values(), window.lit_rows(6)), (vec![20.0], vec![20]));
    window.save("SCREEN 40 30; PARAM height = 12; POINT 6, height");
    assert_eq!(window.values(), [12.0]);
}

#[test]
fn a_new_value_does_not_hide_a_mistake_in_the_file() {
    let mut window = open(&format!("{HEIGHT}POINT 5, height"));
    window.save("LIEN");
    assert!(window.set("height", 20.0).has_error());
}

#[test]
fn a_range_gives_the_steps_and_the_ends_and_the_own_value_is_a_stop() {
    let mut window = open("PARAM tilt = 22 FROM 0 TO 30 STEP 4; PARAM zoom = 1.0; POINT tilt zoom");
    window.press("k");
    let keys = ["right", "right", "right", "right", "left", "left", "left", "left"];
    assert_eq!(keys.map(|key| window.press(key).values()[0]), [24.0, 28.0, 30.0, 30.0, 28.0, 24.0, 22.0, 20.0]);
    let notice = window.press("3 1 enter").controller.session.notice.clone();
    assert_eq!(notice.as_deref(), Some("`tilt` must be from 0 to 30"));
    assert_eq!(window.press("down right").values(), [20.0, 1.1]);
}

#[test]
fn choices_outlast_changes_to_the_set_up_until_they_are_undone() {
    let text = "PARAM rate = 60; REFRESH rate; ANTIALIAS wu; LINE 0 0 90 50";
    let mut window = open(text);
    for control in [Control::SetPhosphor(Some(Phosphor::P7)), Control::SetLineAlgorithm(Some(LineAlgorithm::Dda))] {
        window.send(InputEvent::Control(control));
    }
    window.set("rate", 50.0).save(&format!("RASTER 20 20; {text}"));
    let setup = window.controller.session.settings.setup;
    assert_eq!((setup.phosphor, setup.refresh_hz, setup.raster), (Phosphor::P7, 50.0, Size::new(20, 20)));
    assert_eq!(
        (setup.scan.forced.line, setup.scan.forced.antialias),
        (Some(LineAlgorithm::Dda), Some(Antialias::None))
    );
    window.send(InputEvent::Control(Control::SetLineAlgorithm(None)));
    assert_eq!(window.controller.session.settings.setup.scan.forced, Algorithms::default());
}

#[test]
fn the_picker_fits_a_small_window_and_opens_every_example() {
    let mut window = open(LINE_AND_CIRCLE);
    window.press("space");
    for example in EXAMPLES {
        let menu = window.click("Examples").controller.session.menu.clone().unwrap();
        assert_eq!(menu.area.intersection(Area::at(0, 0, SMALL_WINDOW)), menu.area);
        let Controller { session, output, .. } = &window.click(example.name).controller;
        assert_eq!((session.file_name(), output.source.text().trim()), (example.name, example.text.trim()));
        assert!(session.load_error.is_none() && output.error.is_none(), "{}", example.name);
    }
    assert_eq!(window.controller.session.settings.playback, Playback::Running);
    assert_eq!(window.press("e down enter").controller.file_name(), EXAMPLES[0].name);
    let menu = window.press("e right").controller.session.menu.clone().unwrap();
    let (entry, area) = menu.current().unwrap();
    assert!(matches!(entry.kind, EntryKind::Choice { is_current: false, .. }) && area.y == menu.entries[0].1.y);
}
