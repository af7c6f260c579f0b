//! From light to a picture: the halo, the shoulder, the grid and the shadow mask.

use super::{Rig, SIGMA};
use crate::base::units::Size;
use crate::model::image::Image;
use crate::tube::{Camera, Look};

fn srgb(light: f64) -> f64 {
    255.0 * if light <= 0.003_130_8 { 12.92 * light } else { 1.055 * libm::pow(light, 1.0 / 2.4) - 0.055 }
}

fn through_shoulder(light: f64) -> f64 {
    srgb(1.0 - libm::exp(-1.6 * light))
}

#[test]
fn with_no_halo_each_pixel_is_its_light_through_the_shoulder() {
    for setup in ["PHOSPHOR P39", "PHOSPHOR P7", "COLOR purple", "TUBE storage"] {
        let mut rig =
            Rig::new(&format!("SCREEN 45 37; {setup}; CIRCLE 22 18 17; POINT 9 9 30us; INTENSITY 0.01; LINE 44 0"));
        let light = rig.still().vector();
        let [picture, _] = rig.pictures(Look { glow: Some(0.0), brightness: 1.5, crt: false });
        for (x, y) in (0..45).flat_map(|x| (0..37).map(move |y| (x, y))) {
            for (found, light) in picture.pixel(x, 36 - y).unwrap().into_iter().zip(light.colour_at(x, y)) {
                let expected = through_shoulder(1.5 * light);
                assert!((f64::from(found) - expected).abs() <= 1.5, "{setup}, {x} {y}: {found}, not {expected}");
            }
        }
    }
}

#[test]
fn the_halo_is_a_tenth_of_each_of_two_blurs() {
    let [picture, _] = Rig::new("SCREEN 600 300; LINE 0 149 599 149").still().pictures(Look::default());
    let expected = |off: f64| {
        let blurred = |fraction: f64, blur: f64| {
            let sigma = libm::hypot(SIGMA, 600.0 * blur);
            fraction * SIGMA / sigma * libm::exp(-off * off / (2.0 * sigma * sigma))
        };
        through_shoulder(blurred(1.0, 0.0) + blurred(0.1, 0.005) + blurred(0.1, 0.023))
    };
    for y in (100..147).chain(154..200) {
        // The halo is computed on cells of four pixels, which can shift it by two.
        let off = (f64::from(y) - 150.0).abs();
        let found = f64::from(picture.pixel(300, y).unwrap()[1]);
        let allowed = expected(off + 2.0) - 2.0..expected(off - 2.0) + 2.0;
        assert!(allowed.contains(&found), "{y}: {found}, not {allowed:?}");
    }
}

/// A raster of 4 × 4 whose second row from the top is lit, magnified.
fn magnified(setup: &str, scale: u32, crt: bool) -> Image {
    let mut rig = Rig::new(&format!("SCREEN 4 4; {setup}; LINE 0 2 3 2"));
    let [_, raster] = rig
        .set_camera(Camera::whole(Size::new(4 * scale, 4 * scale)))
        .still()
        .pictures(Look { crt, ..Look::default() });
    raster
}

#[test]
fn raster_pixels_are_crisp_squares_with_a_grid_from_six_wide() {
    let column = |scale: u32| {
        let picture = magnified("TUBE color", scale, false);
        (0..3 * scale).map(|y| picture.pixel(1, y).unwrap()[0]).collect::<Vec<_>>()
    };
    assert_eq!(column(5), [[0; 5], [255; 5], [0; 5]].concat());
    let gridded = column(6);
    assert!(gridded[7..12] == [255; 5] && gridded[13..] == [0; 5]);
    assert!((128..255).contains(&gridded[6]) && (1..32).contains(&gridded[12]));
}

#[test]
fn the_crt_look_has_scan_lines_and_on_a_colour_tube_triads() {
    let lines = magnified("TUBE mono", 24, true);
    let green = |y: u32| lines.pixel(40, y).unwrap()[1];
    assert!(green(35) > 240 && green(24) < 100 && green(47) < 100);
    let triads = magnified("TUBE color", 24, true);
    let pixels: Vec<[u8; 3]> =
        (24..48).flat_map(|y| (0..96).map(move |x| (x, y))).filter_map(|(x, y)| triads.pixel(x, y)).collect();
    for channel in 0..3 {
        let is_dot =
            |pixel: &&[u8; 3]| (0..3).all(|each| if each == channel { pixel[each] > 150 } else { pixel[each] < 60 });
        assert!(pixels.iter().filter(is_dot).count() > pixels.len() / 20, "gun {channel}");
    }
}

/// The painter has short cuts for some scales. `light` has none.
#[test]
fn at_every_scale_each_raster_pixel_is_its_light() {
    let shapes = "CIRCLE 40 18 17; LINE 0 0 299 36; INTENSITY 0.3; FILL solid; RECT 270 20 299 36";
    for (setup, width) in ["PHOSPHOR P39", "PHOSPHOR P7", "COLOR purple"]
        .into_iter()
        .flat_map(|setup| [45, 99, 130, 234, 300, 301, 431, 700].map(|width| (setup, width)))
    {
        let mut rig = Rig::new(&format!("SCREEN 300 37; {setup}; {shapes}"));
        let height = 37 * width / 300;
        let light = rig.set_camera(Camera::whole(Size::new(width, height))).still().raster();
        let [_, picture] = rig.pictures(Look { brightness: 0.8, ..Look::default() });
        for (x, y) in (0..width).flat_map(|x| (0..height).map(move |y| (x, y))) {
            for (found, light) in picture.pixel(x, height - 1 - y).unwrap().into_iter().zip(light.colour_at(x, y)) {
                let expected = srgb((0.8 * light).min(1.0));
                assert!(
                    (f64::from(found) - expected).abs() <= 1.0,
                    "{setup}, {width}, {x} {y}: {found}, not {expected}"
                );
            }
        }
    }
}
