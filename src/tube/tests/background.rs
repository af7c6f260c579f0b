//! A background that is kept gives the same strokes, frame buffer and light as one that is drawn afresh.

use fearless_simd::Level;

use super::determinism::available_levels;
use super::{PERIOD, Rig};
use crate::base::units::Seconds;
use crate::emulator::SceneConfig;
use crate::model::image::Image;
use crate::raster::FrameBuffer;
use crate::tube::Look;

const FRAMES: usize = 16;

/// The first command is the same in every refresh, but it may come from two places. Then no background is found.
///
/// The background ends inside a dashed path. It changes in the sixth refresh, and grows in the ninth.
fn program(setup: &str, places: u32) -> String {
    format!(
        "SCREEN 150 110; MACHINE fast; {setup}
        IF FRAME % {places} == 0
            MOVE 3 4
        ELSE
            MOVE 3 4
        END
        FOR i = 1 TO 400
            IF i == 100; INTENSITY 2; COLOR orange; END
            IF i == 200; INTENSITY 0.3; COLOR #406080; POINT 9 9; CIRCLE 70 50 60; END
            LET x = 170 * random(i) - 10; LET y = 130 * random(i + 0.2) - 10
            LINE x, y, x + 40 * random(i + 0.4) ^ 4, y + 6 * sin(i)
        END
        IF FRAME >= 5; LINE 0 100 149 7; END
        STYLE dashed; MOVE 5 5; LINE 80 9; LINE 140 60; LINE 100, 70 + min(FRAME, 7)
        STYLE solid
        FOR i = 1 TO 900; LINE i / 6, 20, i / 6, 23; END
        LINE 10, 10 + FRAME, 120, 90"
    )
}

#[derive(PartialEq)]
struct Record {
    strokes: String,
    frame_buffer: FrameBuffer,
    light: [Vec<[u32; 3]>; 2],
    pictures: [Image; 2],
}

/// Also gives the length of the background in each frame, and how many of its strokes have footprints.
fn play(text: &str, level: Level) -> (Vec<Record>, Vec<[usize; 2]>) {
    let mut rig = Rig::with(text, &SceneConfig::default(), level);
    let frame = |frame: u32| {
        // The shutter closes while the background is being drawn, at another stroke each time.
        let [open, close] = [frame, frame + 1].map(|frame| f64::from(frame) * (PERIOD + 2e-6));
        rig.expose(open, close - open);
        let pass = rig.emulator.pass_at(Seconds(open)).unwrap();
        let mut refresh = pass.picture.refresh.clone();
        let commands = refresh.background.take().map_or(0, |background| background.commands);
        let record = Record {
            strokes: format!("{refresh:?}"),
            frame_buffer: rig.emulator.frame_buffer().clone(),
            light: rig.both().map(|light| light.values.iter().map(|light| light.map(f32::to_bits)).collect()),
            pictures: rig.pictures(Look::default()),
        };
        (record, [commands, rig.emulator.displays.vector_tube().unwrap().rasterizer.recorded_strokes()])
    };
    (0..FRAMES as u32).map(frame).unzip()
}

#[track_caller]
fn assert_same(setup: &str, level: Level) -> Vec<[usize; 2]> {
    let (fresh, unused) = play(&program(setup, 2), level);
    let (kept, lengths) = play(&program(setup, 1), level);
    assert_eq!(unused, [[0, 0]; FRAMES], "{setup}");
    let difference = fresh.iter().zip(&kept).position(|(fresh, kept)| fresh != kept);
    assert_eq!(difference, None, "{setup} on {level:?}");
    lengths
}

#[test]
fn keeping_a_background_changes_no_bit() {
    let tubes = ["PHOSPHOR P7", "TUBE color", "TUBE penetration", "TUBE storage", "PRESET cabinet; DEFLECTION off"];
    for setup in tubes.into_iter().chain(["ANTIALIAS wu", "ANTIALIAS area; WIDTH 3", "ANTIALIAS supersample"]) {
        let lengths = assert_same(setup, Level::new());
        assert!(lengths[4][0] > 400 && lengths[FRAMES - 1][0] > 1300, "{setup}: {lengths:?}");
    }
}

#[test]
fn footprints_are_the_same_with_every_vector_path() {
    for level in available_levels() {
        let lengths = assert_same("TUBE mono", level);
        assert!(lengths[3][1] > 250 && lengths[FRAMES - 1][1] > 1100, "{lengths:?}");
    }
}

#[test]
fn strokes_whose_light_does_not_fit_in_memory_are_drawn_afresh() {
    // One batch of short strokes, and then one in which each stroke lights the whole pane.
    let lit = |first: &str| {
        let mut rig = Rig::new(&format!(
            "SCREEN 150 110; MACHINE fast; {first}
            FOR i = 1 TO 2048; LINE i / 16, 20, i / 16, 23; END
            WIDTH 60; INTENSITY 0.01
            FOR i = 1 TO 2048; LINE i / 16, 50, i / 16, 53; END
            POINT 3 FRAME"
        ));
        let light: Vec<_> = rig.play(0..4).vector().values.iter().map(|light| light.map(f32::to_bits)).collect();
        (light, rig.emulator.displays.vector_tube().unwrap().rasterizer.recorded_strokes())
    };
    let [(fresh, none), (kept, recorded)] =
        [2, 1].map(|places| lit(&format!("IF FRAME % {places} == 0; MOVE 3 4; ELSE; MOVE 3 4; END")));
    assert_eq!([none, recorded], [0, 2048]);
    assert!(fresh == kept);
}

#[test]
fn a_beam_with_inertia_keeps_no_background() {
    assert_eq!(assert_same("DEFLECTION 2000000", Level::new()), [[0, 0]; FRAMES]);
}

#[test]
fn backgrounds_that_do_not_last_are_recorded_only_once() {
    let mut rig = Rig::new(
        "SCREEN 50 50; MACHINE fast; FOR i = 1 TO 300; LINE i / 6, floor(FRAME / 4), 9, 40; END; POINT 3 FRAME",
    );
    let recorded = (0..16).filter(|frame| {
        rig.play(*frame..frame + 1);
        rig.emulator.displays.vector_tube().unwrap().rasterizer.recorded_strokes() > 0
    });
    assert_eq!(recorded.collect::<Vec<_>>(), [2, 3]);
}
