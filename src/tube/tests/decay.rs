//! How light fades, and that it does not matter how time is cut into frames.

use super::{LightImage, PERIOD, Rig, assert_near};
use crate::model::setup::Phosphor;

const ONE_STROKE: &str = "SCREEN 32 32; IF FRAME == 0; LINE 4 16 28 16; END";

/// The times in which `measure` of the light falls to a tenth and to a hundredth, after the beam
/// has rested on one spot for long enough to reach a steady glow.
fn fall_times(phosphor: Phosphor, dwell: f64, measure: impl Fn([f64; 3]) -> f64) -> [f64; 2] {
    const SHUTTER: f64 = 1e-7;
    let mut rig = Rig::new(&format!("SCREEN 4 4; PHOSPHOR {phosphor}; IF FRAME == 0; POINT 0 0 {dwell}; END"));
    let steady = measure(rig.expose(dwell - SHUTTER, SHUTTER).vector().total_colour());
    [0.1, 0.01].map(|fraction| {
        let mut early = 1e-6;
        let mut late = 10.0_f64;
        while late > 1.005 * early {
            let middle = (early * late).sqrt();
            let is_above = measure(rig.preview(dwell + middle, SHUTTER).vector().total_colour()) > fraction * steady;
            *(if is_above { &mut early } else { &mut late }) = middle;
        }
        late
    })
}

#[test]
fn each_phosphor_has_its_published_times() {
    let published = [
        (Phosphor::P1, [24e-3, 48e-3]),
        (Phosphor::P4, [60e-6, 470e-6]),
        (Phosphor::P11, [274e-6, 2.6e-3]),
        (Phosphor::P31, [38e-6, 250e-6]),
        // Only its first time is published. One exponential takes as long again.
        (Phosphor::P39, [150e-3, 300e-3]),
    ];
    for (phosphor, times) in published {
        for (found, expected) in fall_times(phosphor, 1.0, |[_, green, _]| green).into_iter().zip(times) {
            assert_near(found, expected, 0.1, &phosphor.to_string());
        }
    }
}

#[test]
fn each_layer_of_p7_has_its_published_times() {
    // Each measure cancels the colour of the other layer.
    let flash = fall_times(Phosphor::P7, 12.0, |[_, green, blue]| blue - 0.05 * green);
    let afterglow = fall_times(Phosphor::P7, 12.0, |[_, green, blue]| green - 0.2 * blue);
    for (found, expected) in flash.into_iter().chain(afterglow).zip([45e-6, 0.3e-3, 0.38, 3.0]) {
        assert_near(found, expected, 0.1, "P7");
    }
}

#[test]
fn p7_turns_from_blue_to_yellow() {
    let mut rig = Rig::new(&format!("PHOSPHOR P7; {ONE_STROKE}"));
    for [red, green, blue] in rig.expose(0.0, PERIOD).both().map(|light| light.colour_at(16, 16)) {
        assert!(blue > 1.5 * red && blue > 1.5 * green, "{red} {green} {blue}");
    }
    for [red, green, blue] in rig.expose(0.2, PERIOD).both().map(|light| light.colour_at(16, 16)) {
        assert!(red > 10.0 * blue && green > red && blue > 0.0, "{red} {green} {blue}");
    }
}

#[test]
fn persistence_is_the_time_to_fall_to_a_tenth() {
    for setup in ["PHOSPHOR P31", "PHOSPHOR P7", "TUBE color"] {
        let mut rig = Rig::new(&format!("{setup}; PERSISTENCE 100ms; {ONE_STROKE}"));
        let [before, after] = [0.02, 0.12].map(|open| rig.expose(open, 1e-3).both());
        for (before, after) in before.iter().zip(&after) {
            assert_near(after.total() / before.total(), 0.1, 0.01, setup);
        }
    }
}

#[test]
fn ten_short_frames_make_one_long_one() {
    let picture = "SCREEN 48 48; CIRCLE 24 24 18; LINE 2 2 45 (5 + 600 * TIME)";
    for setup in ["PHOSPHOR P39", "PHOSPHOR P31", "PHOSPHOR P7", "TUBE color"] {
        // Over several refreshes, and within one pass of the beam.
        for (open, shutter) in [(0.01, 0.05), (PERIOD + 20e-6, 150e-6)] {
            let text = format!("{setup}; {picture}");
            let long = Rig::new(&text).expose(open, shutter).both();
            let mut rig = Rig::new(&text);
            let short: Vec<[LightImage; 2]> = (0..10)
                .map(|tenth| rig.expose(open + shutter * f64::from(tenth) / 10.0, shutter / 10.0).both())
                .collect();
            for (display, long) in long.iter().enumerate().filter(|(_, long)| long.peak() > 0.0) {
                let mean = |pixel: usize, channel: usize| {
                    short.iter().map(|both| both[display].values[pixel][channel] / 10.0).sum()
                };
                let values =
                    (0..long.values.len()).map(|pixel| [0, 1, 2].map(|channel| mean(pixel, channel))).collect();
                let what = format!("{setup}, display {display}, for {shutter}");
                LightImage { size: long.size, values }.assert_like(long, 0.005, &what);
            }
        }
    }
}

#[test]
fn a_settled_picture_is_its_still() {
    for setup in ["PHOSPHOR P1", "PHOSPHOR P4", "PHOSPHOR P7", "PHOSPHOR P39", "TUBE penetration"] {
        let text = format!("SCREEN 48 48; {setup}; CIRCLE 24 24 18; POINT 24 24");
        let still = Rig::new(&text).still().both();
        let settled = Rig::new(&text).expose(100.004, PERIOD).both();
        still.iter().zip(&settled).for_each(|(still, settled)| settled.assert_like(still, 0.01, setup));
    }
}

#[test]
fn trails_end() {
    let mut rig = Rig::new(ONE_STROKE);
    assert!(rig.play(0..30).both().iter().all(|light| light.peak() > 0.0));
    assert!(rig.play(30..60).both().iter().all(|light| light.peak() == 0.0));
}

#[test]
fn a_picture_that_overruns_flickers() {
    // 50 ms of blank lines after the lit one.
    let text = "SCREEN 32 32; PHOSPHOR P31; LINE 0 0 16 0; INTENSITY 0; REPEAT 1000; LINE 0 0; LINE 16 0; END";
    let mut rig = Rig::new(text);
    let lit: Vec<bool> = (0..7).map(|frame| rig.play(frame..frame + 1).vector().at(8, 0) > 0.5).collect();
    assert_eq!(lit, [true, false, false, true, false, false, true]);
}
