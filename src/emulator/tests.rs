//! Tests of the clock: when refreshes happen, which ones are run, and what a tube shows after a reset.

use fearless_simd::Level;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{select, subsequence};
use proptest::test_runner::{Config, RngSeed};

use super::{Action, Components, Emulator, Frame, Scene, SceneConfig, parse_events};
use crate::base::units::{Seconds, Size};
use crate::language::Key;
use crate::model::setup::{Phosphor, Setup, Tube};
use crate::tube::Camera;
use crate::tube::tests::{PERIOD, Rig, assert_near};

const STATIC: &str = "SCREEN 48 48; CIRCLE 24 24 15; COLOR red; LINE 4 4 44 4";
/// It turns once a second.
const MOVING: &str = "SCREEN 48 48; TRANSLATE 24 24; ROTATE 360 * TIME; LINE 4 0 22 0";

fn scene(text: &str) -> Scene {
    Scene::from_text("test.df", text.to_owned(), &SceneConfig::default()).unwrap()
}

#[track_caller]
fn assert_same(found: &mut Rig, expected: &mut Rig, what: &str) {
    for (found, expected) in found.both().iter().zip(&expected.both()) {
        found.assert_like(expected, 0.005, what);
    }
}

#[test]
fn a_refresh_starts_every_period_or_when_the_last_one_ends() {
    let start = |text: &str, time: f64| scene(text).pass_at(Seconds(time)).unwrap().refresh_at(Seconds(time)).start.0;
    assert_near(start("LINE 512 0", 0.1), 0.1, 1e-12, "on the dot");
    assert_near(start("REFRESH 50; LINE 512 (FRAME % 2)", 1000.03), 1000.02, 1e-12, "moving");
    // The third refresh takes 50 ms.
    let text = "VAR n = 0; LET n = n + 1; IF n == 3; REPEAT 1000; LINE 512 0; LINE 0 0; END; END";
    assert_near(start(text, 0.08), 2.0 * PERIOD, 1e-9, "the long one");
    assert_near(start(text, 0.11), 3.0 * PERIOD + 0.05, 1e-9, "after it");
}

#[test]
fn an_hour_on_runs_only_the_refreshes_that_still_glow() {
    // The loop does enough work in the first minute for the rate to count as constant. The file fails if a refresh
    // between the two times is run.
    let text = format!("{MOVING}; REPEAT 1e5; END; IF TIME > 60 AND TIME < 3598; LINE (1 / (TIME - TIME)) 0; END");
    assert_same(Rig::new(&text).preview(3600.0, PERIOD), Rig::new(MOVING).play(0..61), "an hour on");
    assert!(scene(&text).pass_at(Seconds(3590.0)).is_err());
}

#[test]
fn a_file_with_a_variable_runs_every_refresh_up_to_a_limit() {
    let counting = "SCREEN 48 48; VAR n = -1; LET n = n + 1; TRANSLATE 24 24; ROTATE 6 * n; LINE 4 0 22 0";
    assert_same(Rig::new(counting).preview(20.0, PERIOD), Rig::new(MOVING).preview(20.0, PERIOD), "counted");
    let error = scene(counting).pass_at(Seconds(20_000.0)).unwrap_err();
    assert!(error.message.contains("1,200,000 refreshes"), "{}", error.message);
}

/// Statements that each carry something from one refresh to the next, or might seem to.
const STATEFUL_STATEMENTS: [&str; 9] = [
    "IF NOT HIT(\"a\"); TAG \"a\"; LINE 0 20 47 20; END",
    "TAG \"b\"; IF HIT(\"b\") OR KEY(\"x\"); LINE 0 40 47 40; END",
    "IF HIT(\"a\") != HIT(\"b\"); TAG \"b\"; LINE 20 0 20 47; END",
    "VAR n = 0; LET n = n + KEY(\"x\"); POINT n % 40, 3",
    "POINT PENX + PENDOWN, PENY",
    "POINT FRAME % 40, TIME",
    "BLINK on; POINT 1 1; BLINK off",
    // These refreshes overrun their period.
    "IF FRAME % 50 == 7; REPEAT 300; LINE 47 0; LINE 0 0; END; END",
    "IF KEY(\"x\"); REPEAT 200; LINE 47 1; LINE 0 1; END; END",
];
const ACTIONS: [&str; 7] = ["key x down", "key x up", "pen 20 20", "pen 20 40", "pen 5 5", "pen down", "pen up"];

proptest! {
    #![proptest_config(Config { cases: 200, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Config::default() })]

    #[test]
    fn jumping_to_a_time_equals_running_to_it(
        statements in subsequence(STATEFUL_STATEMENTS.to_vec(), 1..4),
        events in vec((0..300, select(ACTIONS.to_vec())), 0..8),
        steps in 1..600,
    ) {
        let events = events.iter().map(|(time, action)| format!("{time}0ms {action}\n")).collect();
        let config = SceneConfig { events: parse_events("events", events).unwrap(), ..SceneConfig::default() };
        let scene = Scene::from_text("test.df", format!("SCREEN 48 48\n{}", statements.join("\n")), &config).unwrap();
        let times: Vec<Seconds> = (0..=steps).map(|step| Seconds(f64::from(step) * 0.007)).collect();
        let mut running = Emulator::new(&scene, Components::none());
        let time = times[steps as usize];
        let ran = times.iter().map(|time| running.pass_at(*time).unwrap()).collect::<Vec<_>>().pop().unwrap();
        let jumped = scene.pass_at(time).unwrap();
        prop_assert_eq!(&jumped.picture.list, &ran.picture.list);
        prop_assert_eq!(jumped.refresh_at(time), ran.refresh_at(time));
    }
}

#[test]
fn a_preview_does_not_change_later_exposures() {
    let mut previewed = Rig::new(MOVING);
    previewed.play(0..5).preview(0.3, PERIOD).preview(0.1, 1e-4).play(5..7);
    assert_same(&mut previewed, Rig::new(MOVING).play(0..7), "after two glances");
}

#[test]
fn a_tube_that_is_reset_gets_its_trails_back() {
    for text in [MOVING, &format!("PHOSPHOR P7; {MOVING}"), &format!("TUBE storage; {MOVING}"), STATIC] {
        let mut relit = Rig::new(text);
        relit.play(0..40).still().emulator.reset_tubes();
        assert_same(relit.play(40..41), Rig::new(text).play(0..41), text);
        let larger = Camera::whole(Size::new(96, 96));
        assert_same(relit.set_camera(larger).play(41..42), Rig::new(text).set_camera(larger).play(0..42), text);
    }
}

#[test]
fn skipping_ahead_leaves_the_right_trails() {
    let mut rig = Rig::new(MOVING);
    rig.play(0..10).emulator.pass_at(Seconds(100.0)).unwrap();
    assert_same(rig.expose(100.0, PERIOD), Rig::new(MOVING).expose(100.0, PERIOD), "after a jump");
}

/// Plays a file for five seconds, and changes its set-up.
fn changed(text: &str, change: impl Fn(Setup) -> Setup) -> Rig {
    let mut rig = Rig::new(text);
    let setup = change(rig.expose(2.0, PERIOD).play(240..300).setup);
    rig.emulator.change_setup(setup).unwrap();
    rig
}

#[test]
fn another_phosphor_shows_as_if_it_had_always_been_there() {
    let mut rig =
        changed(&format!("PHOSPHOR P31; {STATIC}; TUBE mono"), |setup| Setup { phosphor: Phosphor::P7, ..setup });
    assert_same(rig.play(300..301), Rig::new(&format!("PHOSPHOR P7; {STATIC}; TUBE mono")).play(300..301), "static");
    let mut rig = changed(&format!("PHOSPHOR P7; {MOVING}"), |setup| Setup { phosphor: Phosphor::P39, ..setup });
    assert_same(rig.play(300..301), Rig::new(MOVING).play(300..301), "moving");
}

#[test]
fn another_tube_shows_a_static_picture_at_once() {
    let tubes = [Tube::Mono, Tube::Color, Tube::Penetration, Tube::Storage];
    for (from, to) in tubes.into_iter().flat_map(|from| tubes.map(|to| (from, to))) {
        let mut rig = changed(&format!("TUBE {from}; {STATIC}"), |setup| Setup { tube: to, ..setup });
        assert_same(rig.play(300..301), Rig::new(&format!("TUBE {to}; {STATIC}")).still(), &format!("{from} to {to}"));
        assert!(rig.emulator.is_final());
    }
}

#[test]
fn another_tube_shows_a_moving_picture_with_its_trails() {
    for from in [Tube::Penetration, Tube::Storage] {
        let mut rig = changed(&format!("TUBE {from}; {MOVING}"), |setup| Setup { tube: Tube::Mono, ..setup });
        assert_same(rig.play(300..301), Rig::new(MOVING).play(300..301), &format!("from {from}"));
    }
}

#[test]
fn a_storage_tube_keeps_a_moving_picture_from_when_it_is_put_in() {
    let mut rig = changed(MOVING, |setup| Setup { tube: Tube::Storage, ..setup });
    // It has turned from just before 0 degrees to 120.
    for light in rig.play(300..321).both() {
        assert!(light.at(44, 24) > 0.9 && light.at(24, 44) > 0.9, "{} {}", light.at(44, 24), light.at(24, 44));
        assert!(light.at(4, 24) < 0.01 && light.at(24, 4) < 0.01);
    }
}

#[test]
fn the_last_exposure_can_be_made_again_on_another_tube() {
    // A storage tube starts with the refresh that was last run.
    for (tube, start) in [(Tube::Color, 0.5), (Tube::Storage, 0.5 + PERIOD)] {
        let mut rig = Rig::new(MOVING);
        let (open, close) = (Seconds(0.51), Seconds(0.51 + PERIOD));
        rig.emulator.expose(Frame::between(open, close), false).unwrap();
        rig.emulator.change_setup(Setup { tube, ..rig.setup }).unwrap();
        let pass = rig.emulator.expose(Frame::between(open, close), false).unwrap();
        assert_near(pass.refresh_at(open).start.0, start, 1e-9, "the refresh under way");
        assert!(rig.vector().peak() > 0.9 && !pass.picture.list.items().is_empty());
    }
}

#[test]
fn live_and_scripted_keys_give_the_same_picture() {
    let text = "SCREEN 48 48; VAR x = 4; IF KEY(\"right\"); LET x = x + 2; END; LINE x 4 x 44";
    let events = parse_events("keys", "0.1s key right down\n0.2s key right up".to_owned()).unwrap();
    let mut scripted = Rig::with(text, &SceneConfig { events, ..SceneConfig::default() }, Level::new());
    let mut live = Rig::new(text);
    for (frames, down) in [(0..6, true), (6..12, false)] {
        let time = Seconds(f64::from(frames.end) * PERIOD);
        let action = Action::Key { key: Key::named("right").unwrap(), down };
        live.play(frames).emulator.add_action(time, action);
    }
    assert_same(live.play(12..30), scripted.play(29..30), "keys");
    assert!(live.vector().at(4 + 6 * 2, 24) > 0.9);
}

#[test]
fn it_knows_when_a_picture_has_stopped_changing() {
    let mut rig = Rig::new("SCREEN 48 48; LINE 4 4 (4 + min(FRAME, 6)) 44");
    assert_near(rig.play(0..30).emulator.unchanged_since().0, 0.1, 1e-9, "since");
    assert!(!rig.emulator.is_final());
    assert!(Rig::new(STATIC).play(0..1).emulator.is_final());
}
