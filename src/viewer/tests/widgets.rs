//! The toolbar, the menus, and controls that come from a host.

use super::*;
use crate::model::setup::{Algorithms, CircleAlgorithm, LineAlgorithm};
use crate::viewer::request::Playback;

#[test]
fn a_button_its_key_and_its_control_all_have_the_same_effect() {
    let start = || {
        let mut window = open(LINE_AND_CIRCLE);
        window.press(". . right right");
        window
    };
    let before = start().frame().clone();
    for (button, area) in start().controller.session.layout.toolbar.buttons {
        let mut clicked = start();
        let mut sent = start();
        clicked.send(InputEvent::PointerMoved(Some(area.to_rect().centre())));
        clicked.controller.handle(InputEvent::ButtonDown { is_primary: true }, clicked.now);
        clicked.send(InputEvent::PointerMoved(None));
        sent.send(InputEvent::Control(button.control.clone()));
        assert!(clicked.frame() == sent.frame() && *sent.frame() != before, "{button:?}");
        if let Some(key) = sent.controller.session.key_for(&button.control) {
            assert!(start().press(&key.to_lowercase()).frame() == sent.frame(), "{key}");
        }
    }
}

#[test]
fn speed_algorithm_and_resolution_are_chosen_from_menus() {
    let mut window = open(LINE_AND_CIRCLE);
    window.click("Pause").click("Speed").click("1/1,000").click("Resolution").click("16×12");
    let session = &window.click("Algorithm").click("DDA").click("Algorithm").click("Polar").controller.session;
    let settings = session.settings;
    let forced = session.settings.setup.scan.forced;
    assert_eq!(
        (settings.playback, settings.speed, settings.setup.raster),
        (Playback::Paused, 0.001, Size::new(16, 12))
    );
    assert_eq!((forced.line, forced.circle), (Some(LineAlgorithm::Dda), Some(CircleAlgorithm::Polar)));
    assert!(session.menu.is_none());
    let setup = window.click("Algorithm").click("As opened").controller.session.settings.setup;
    assert_eq!(setup.scan.forced, Algorithms::default());
}

#[test]
fn an_open_menu_takes_the_arrow_keys_and_closes_without_a_choice() {
    let mut window = open("SCREEN 40 30; PHOSPHOR P4; POINT 5 + 10 * KEY(\"down\") + 20 * PENDOWN, 5");
    assert_eq!(window.click("Speed").press("down down enter").controller.session.settings.speed, 4.0);
    assert_eq!(window.click("Speed").key_down("escape", false), None);
    assert!(window.controller.session.menu.is_none());
    let pane = window.click("Speed").controller.session.layout.columns[0].pane;
    window.send(InputEvent::PointerMoved(Some(pane.corner() + 5.0)));
    window.send(InputEvent::ButtonDown { is_primary: true });
    assert!(window.controller.session.menu.is_none() && window.green_at(Side::Raster, 5.0, 5.0) > 200);
}

#[test]
fn f11_asks_the_host_for_the_full_screen() {
    assert_eq!(open(LINE_AND_CIRCLE).key_down("f11", false), Some(HostCommand::ToggleFullscreen));
}

#[test]
fn a_bad_value_from_a_host_is_refused_with_a_notice() {
    for control in
        [Control::SetSpeed(f64::NAN), Control::SetSpeed(0.0), Control::SetResolution(Some(Size::new(0, 99_999)))]
    {
        let mut window = open(LINE_AND_CIRCLE);
        let before = window.controller.session.settings;
        window.send(InputEvent::Control(control));
        assert!(window.controller.session.settings == before && window.controller.session.notice.is_some());
    }
}
