//! The light of a stroke, whatever its slope and however it is cut up.

use std::f64::consts::{FRAC_1_SQRT_2, TAU};

use super::{LightImage, Rig, SIGMA, assert_near};
use crate::base::geometry::Point;
use crate::base::units::Size;
use crate::tube::{Camera, Viewpoint};

fn still(text: &str) -> LightImage {
    Rig::new(&format!("SCREEN 96 96; {text}")).still().vector()
}

/// The light of a unit length of line that peaks at 1.
fn cross_section() -> f64 {
    SIGMA * TAU.sqrt()
}

#[test]
fn a_line_peaks_at_its_intensity() {
    assert_near(still("LINE 10 48 80 48").at(40, 48), 1.0, 0.005, "full");
    assert_near(still("INTENSITY 0.25; LINE 48 10 48 80").at(48, 40), 0.25, 0.005, "a quarter");
}

#[test]
fn light_for_each_length_is_the_same_at_every_slope() {
    for degrees in (0..360).step_by(5) {
        let line = still(&format!("TRANSLATE 47.3 48.1; ROTATE {degrees}; LINE -40 0 40 0"));
        assert_near(line.total() / 80.0, cross_section(), 0.01, &format!("{degrees} degrees"));
    }
}

#[test]
fn a_circle_is_evenly_lit_with_no_beads() {
    let circle = still("CIRCLE 48 48 40");
    assert_near(circle.total() / (TAU * 40.0), cross_section(), 0.01, "in all");
    for (x, y) in (0..96).flat_map(|x| (0..96).map(move |y| (x, y))) {
        let off = (Point::new(x.into(), y.into()).distance(Point::splat(48.0)) - 40.0).abs();
        // The curve is followed to within 0.05 pixel.
        let [min, max] = [off + 0.05, (off - 0.05).max(0.0)].map(|off| gaussian(off, SIGMA));
        assert!((min - 0.01..max + 0.01).contains(&circle.at(x, y)), "{x} {y}");
    }
}

fn gaussian(off: f64, sigma: f64) -> f64 {
    libm::exp(-off * off / (2.0 * sigma * sigma))
}

#[test]
fn a_crossing_has_twice_the_light() {
    assert_near(still("LINE 10 48 80 48; LINE 20 20 70 70").at(48, 48), 2.0, 0.005, "crossing");
}

#[test]
fn a_line_in_ten_pieces_equals_the_whole() {
    for (across, up) in [(8.0, 0.0), (7.3, 4.9), (0.1, 0.3)] {
        let whole = still(&format!("MOVE 6 9; RLINE {} {}", 10.0 * across, 10.0 * up));
        still(&format!("MOVE 6 9; REPEAT 10; RLINE {across} {up}; END")).assert_like(&whole, 0.002, "pieces");
    }
}

#[test]
fn diagonals_are_dimmer_on_the_older_machines() {
    let light = still("MACHINE dec338; LINE 10 20 80 20; LINE 20 30 70 80");
    assert_near(light.at(50, 20), 1.0, 0.005, "level");
    assert_near(light.at(50, 60), FRAC_1_SQRT_2, 0.005, "diagonal");
}

#[test]
fn overdrive_adds_energy_and_widens_the_spot() {
    let line = still("INTENSITY 4; LINE 8 48 88 48");
    let widening = libm::pow(4.0, 0.29);
    assert_near(line.total() / 80.0, 4.0 * cross_section(), 0.01, "energy");
    assert_near(line.at(48, 49) / line.at(48, 48), gaussian(1.0, SIGMA * widening), 0.01, "width");
}

#[test]
fn a_wide_line_has_its_width_at_half_height() {
    let line = still("WIDTH 10; LINE 8 48 88 48");
    assert_near(line.at(48, 48), 1.0, 0.005, "peak");
    assert_near(line.at(48, 53), 0.5, 0.01, "edge");
}

#[test]
fn a_dot_has_light_in_proportion_to_its_dwell() {
    // The beam draws a screen width in 50 µs.
    for micros in [0.2, 1.0, 25.0] {
        let dot = still(&format!("POINT 40.5 30.2 {micros}us"));
        assert_near(dot.total(), cross_section() * 96.0 * micros / 50.0, 0.02, "dwell");
    }
    assert_near(still("POINT 40 30").total(), cross_section() * 96.0 * 0.004, 0.02, "the usual dot");
}

#[test]
fn slow_motion_shows_the_beam_partway_along_a_stroke() {
    let text = "SCREEN 96 96; PHOSPHOR P31; LINE 0 0 95 0";
    let light = Rig::new(text).expose(24.5e-6, 0.5e-6).vector();
    assert!(light.at(46, 0) > 2.0 * light.at(24, 0) && light.at(24, 0) > 2.0 * light.at(4, 0));
    assert!(light.at(4, 0) > 0.0 && light.at(52, 0) == 0.0);
}

#[test]
fn a_penetration_tube_has_four_colours() {
    let shown = |colour: &str| still(&format!("TUBE penetration; COLOR {colour}; LINE 8 48 88 48")).colour_at(48, 48);
    let cases = [
        ("red", [1.0, 0.0]),
        ("orange", [1.0, 0.3]),
        ("yellow", [1.0, 1.0]),
        ("green", [0.0, 1.0]),
        ("cyan", [0.0, 1.0]),
        ("1 0.5 0", [1.0, 0.3]),
    ];
    for (colour, [red, green]) in cases {
        shown(colour)
            .into_iter()
            .zip([red, green, 0.0])
            .for_each(|(found, channel)| assert_near(found, channel, 0.005, colour));
    }
}

#[test]
fn a_curve_stays_sharp_and_round_when_magnified() {
    // The top of a circle of 40 units, at 100 pixels to a unit.
    let viewpoint = Viewpoint { zoom: 100.0, centre: Point::new(48.5, 7.5) / 96.0 };
    let mut rig = Rig::new("SCREEN 96 96; CIRCLE 48 48 40");
    let light = rig.set_camera(Camera { pane: Size::new(96, 96), viewpoint }).still().vector();
    for x in 0..96 {
        let total: f64 = (0..96).map(|y| light.at(x, y)).sum();
        let middle = (0..96).map(|y| f64::from(y) * light.at(x, y)).sum::<f64>() / total;
        let across = f64::from(x) - 47.5;
        assert_near(total, cross_section(), 0.01, "light");
        assert!((middle - (47.5 - across * across / 8000.0)).abs() < 0.06, "{x}: {middle}");
    }
}
