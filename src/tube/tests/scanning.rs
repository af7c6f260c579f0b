//! The raster tube: each pixel is lit at its own time.

use fearless_simd::Level;

use super::{LightImage, PERIOD, Rig, assert_near};
use crate::base::units::{Pixel, Seconds, Size};
use crate::emulator::SceneConfig;
use crate::raster::VideoTiming;
use crate::tube::Camera;

/// A small screen takes the proportions of 640 × 480, which is 800 × 525 with retrace.
const FULL: &str = "SCREEN 40 40; FILL solid; RECT 0 0 40 40";
const ROW_TIME: f64 = PERIOD * 480.0 / 525.0 / 40.0;
const PIXEL_TIME: f64 = ROW_TIME * 640.0 / 800.0 / 40.0;

/// From the top.
fn lit_rows(light: &LightImage) -> Vec<u32> {
    (0..40).filter(|row| light.at(20, 39 - row) > 0.01).collect()
}

#[test]
fn each_pixel_glows_from_its_own_moment() {
    for (setup, time_constant) in [("PHOSPHOR P1", 10.4e-3), ("PERSISTENCE 230.2585us", 1e-4)] {
        let open = PERIOD + 17.3 * ROW_TIME;
        let shutter = 2.0 * ROW_TIME;
        let found = Rig::new(&format!("{setup}; {FULL}")).expose(open, shutter).raster();
        let colour = Rig::new(&format!("{setup}; {FULL}")).still().raster().values[0];
        let light = |index: u32| {
            let moment = f64::from(index / 40) * ROW_TIME + (f64::from(index % 40) + 0.5) * PIXEL_TIME;
            let left = |passed: f64, time: f64| libm::exp(-(time - passed).max(0.0) / time_constant);
            let seen = [moment, moment + PERIOD].map(|passed| left(passed, open) - left(passed, open + shutter));
            colour.map(|channel| channel * ((seen[0] + seen[1]) * PERIOD / shutter) as f32)
        };
        found.assert_like(&LightImage { size: found.size, values: (0..1600).map(light).collect() }, 0.01, setup);
    }
}

#[test]
fn slow_motion_shows_the_raster_partway_down_the_screen() {
    let light = Rig::new(FULL).expose(10.0 * ROW_TIME + 24.0 * PIXEL_TIME, PIXEL_TIME).raster();
    assert_eq!(lit_rows(&light), (0..=10).collect::<Vec<_>>());
    assert!(light.at(24, 29) > 0.0 && light.at(25, 29) == 0.0);
}

#[test]
fn nothing_is_lit_during_retrace() {
    let mut rig = Rig::new(&format!("PERSISTENCE 1us; {FULL}"));
    assert_eq!(rig.expose(0.85 * ROW_TIME, 0.14 * ROW_TIME).raster().peak(), 0.0);
    assert!(rig.expose(39.0 * ROW_TIME, ROW_TIME).raster().peak() > 1.0);
    assert_eq!(rig.expose(40.0 * ROW_TIME, 0.08 * PERIOD).raster().peak(), 0.0);
}

#[test]
fn interlaced_fields_take_turns_and_keep_the_brightness() {
    let mut config = SceneConfig::default();
    config.scan.interlace = true;
    let rig = || Rig::with(&format!("PHOSPHOR P31; {FULL}"), &config, Level::new());
    let mut fields = rig();
    for field in 0..4 {
        assert_eq!(lit_rows(&fields.play(field..field + 1).raster()), (field % 2..40).step_by(2).collect::<Vec<_>>());
    }
    rig().expose(1.0, 2.0 * PERIOD).raster().assert_like(&rig().still().raster(), 0.005, "two fields");
}

#[test]
fn no_line_drops_out_of_a_smaller_pane() {
    for x in 0..40 {
        let mut rig = Rig::new(&format!("SCREEN 40 40; LINE {x} 0 {x} 39"));
        let light = rig.set_camera(Camera::whole(Size::new(12, 12))).still().raster();
        assert_near(light.total() / 144.0, 1.0 / 40.0, 1e-4, "mean light");
    }
}

#[test]
fn a_partly_scanned_wide_screen_shows_exactly_the_pixels_that_the_beam_has_passed() {
    const WIDTH: u32 = 2100;
    let mut rig =
        Rig::new("SCREEN 2100 3; COLOR red; FOR i = 1 TO 900; POINT 2100 * random(i), i % 3; END; LINE 0 1 2099 1");
    let pass = rig.emulator.pass_at(Seconds::ZERO).unwrap();
    let video = VideoTiming::new(&rig.setup);
    for column in [0, 7, 16, 1023, 1024, 1030, 2096, 2099] {
        let time = video.row_start(1) + video.pixel_time * f64::from(column + 1);
        rig.emulator.expose_partly_drawn(&pass, [Seconds::ZERO, time]).unwrap();
        let light = rig.raster();
        for (x, y) in (0..WIDTH).flat_map(|x| (0..3).map(move |y| (x, y))) {
            let stored = rig.emulator.frame_buffer().value(Pixel::new(x.into(), y.into())).unwrap()[0];
            let expected = if y == 2 || y == 1 && x <= column { f64::from(stored) / 255.0 } else { 0.0 };
            assert_near(light.colour_at(x, y)[0], expected, 1e-6, "red");
        }
    }
}
