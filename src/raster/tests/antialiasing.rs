use std::f64::consts::PI;

use proptest::array::uniform4;

use super::*;
use crate::base::geometry::clipping::sutherland_hodgman;
use crate::base::geometry::{Point, Rect};
use crate::base::named::Named;
use crate::model::setup::Antialias;

const LEVEL: f64 = 1.0 / 255.0;

fn antialiased(method: impl std::fmt::Display, shape: &str) -> FrameBuffer {
    draw(&format!("SCREEN 32 32; ANTIALIAS {method}; {shape}"))
}

fn total(frame: &FrameBuffer) -> f64 {
    lit(frame).into_iter().map(|pixel| level(frame, pixel)).sum()
}

fn algorithms() -> impl Iterator<Item = Antialias> {
    Antialias::all().filter(|method| *method != Antialias::None)
}

/// The area of the part of a convex polygon that lies in a pixel's square.
fn area_in(polygon: &[Point], pixel: Pixel) -> f64 {
    let Rect { min, max } = Rect::spanning(pixel.centre(), pixel.centre()).grown(0.5);
    let part = [0, 1].into_iter().fold(polygon.to_vec(), |part, axis| {
        sutherland_hodgman(&sutherland_hodgman(&part, |at| at[axis] - min[axis]), |at| max[axis] - at[axis])
    });
    part.iter().zip(part.iter().cycle().skip(1)).map(|(a, b)| a.perp_dot(*b)).sum::<f64>().abs() / 2.0
}

/// The integral of a round `kernel` over a strip of width 1 whose middle is `distance` away.
fn integral(kernel: impl Fn(f64) -> f64, distance: f64) -> f64 {
    let cells = (0..40).flat_map(|across| (-120..120).map(move |along| Point::new(across.into(), along.into())));
    cells.map(|cell| kernel(((cell + 0.5) / 40.0 + Point::new(distance - 0.5, 0.0)).length())).sum::<f64>() / 1600.0
}

#[test]
fn area_is_the_share_of_each_square_that_the_rectangle_covers() {
    for_all(150, (uniform4(-4.0..36.0_f64), 1..4), |([x1, y1, x2, y2], width)| {
        let frame = antialiased("area", &format!("WIDTH {width}; LINE {x1} {y1} {x2} {y2}"));
        let (from, to) = (Point::new(x1, y1), Point::new(x2, y2));
        let side = (to - from).normalize().perp() * f64::from(width) / 2.0;
        for pixel in Region::of_grid(frame.size()).pixels() {
            let exact = area_in(&[from - side, to - side, to + side, from + side], pixel);
            assert!((level(&frame, pixel) - exact).abs() <= 0.51 * LEVEL, "{pixel:?}");
        }
    });
}

#[test]
fn area_counts_a_place_once_however_often_a_path_covers_it() {
    assert_eq!(
        antialiased("area", "POLYLINE 3 4 28 17 3 4 28 17").value(Pixel::new(15, 11)),
        antialiased("area", "LINE 3 4 28 17").value(Pixel::new(15, 11))
    );
    // Two bars of half a pixel each cross in this one, and cover three quarters of it.
    assert_eq!(antialiased("area", "POLYLINE 2 9.5 20 9.5 9.5 20 9.5 2").value(Pixel::new(9, 9)), Some([191; 3]));
}

#[test]
fn smooth_fills_have_the_shapes_area() {
    for (shape, area) in [("CIRCLE 15.2 16 12.5", PI * 12.5 * 12.5), ("POLYGON 2 2 29 28 29 2 2 28", 351.0)] {
        assert!((total(&antialiased("area", &format!("FILL solid; {shape}"))) - area).abs() < 0.6, "{shape}");
        assert!((total(&antialiased("supersample", &format!("FILL solid; {shape}"))) - area).abs() < 4.0, "{shape}");
    }
}

#[test]
fn a_crowded_row_is_still_close() {
    let corners = (0..400).map(|step| format!("{} {}", f64::from(step) * 0.08, 10.0 + f64::from(step) * 0.001));
    let dense = antialiased("area", &format!("POLYLINE {}", corners.collect::<Vec<_>>().join(" ")));
    let single = antialiased("area", "LINE 0 10 31.92 10.399");
    assert!(Region::of_grid(single.size()).pixels().all(|at| (level(&dense, at) - level(&single, at)).abs() < 0.02));
}

#[test]
fn the_filters_match_numerical_integrals() {
    let cone: fn(f64) -> f64 = |r| 3.0 / PI * (1.0 - r).max(0.0);
    let bell: fn(f64) -> f64 = |r| libm::exp(-2.0 * r * r) * 2.0 / PI;
    // Four bits of distance are worth 1/32 of a pixel, on a slope of at most 0.96.
    for (method, kernel, tolerance) in [("gupta-sproull", cone, 0.032), ("gaussian", bell, LEVEL)] {
        for rise in [0.0, 7.0, 19.0, 28.0] {
            let frame = antialiased(method, &format!("LINE 2 2 30 {}", 2.0 + rise));
            let along = Point::new(28.0, rise).normalize();
            for x in 10..17 {
                let nearest = crate::base::units::round(2.0 + (x - 2) as f64 * rise / 28.0);
                for pixel in (nearest - 1..=nearest + 1).map(|y| Pixel::new(x, y)) {
                    let exact = integral(kernel, along.perp_dot(pixel.centre() - 2.0));
                    assert!((level(&frame, pixel) - exact).abs() < tolerance, "{method} {rise} {pixel:?}");
                }
            }
        }
    }
}

#[test]
fn wu_shares_each_column_between_two_pixels() {
    let frame = antialiased("wu", "LINE 0 0 4 1");
    assert_eq!(
        (&frame.row(0, 1)[..6], &frame.row(0, 0)[..6]),
        (&[0, 64, 128, 191, 255, 0][..], &[255, 191, 128, 64, 0, 0][..])
    );
}

#[test]
fn supersampling_is_twice_the_resolution_averaged() {
    for shape in ["WIDTH 3; POLYLINE 3 4 28 17 9 27", "FILL solid; POLYGON 3 4 28 17 9 27"] {
        let antialiased = antialiased("supersample", shape);
        let fine = draw(&format!("SCREEN 32 32; RASTER 64 64; {shape}"));
        for Pixel { x, y } in Region::of_grid(antialiased.size()).pixels() {
            let samples = Region::spanning(Pixel::new(2 * x, 2 * y), Pixel::new(2 * x + 1, 2 * y + 1)).pixels();
            let mean = samples.map(|sample| level(&fine, sample)).sum::<f64>() / 4.0;
            assert!((level(&antialiased, Pixel::new(x, y)) - mean).abs() < LEVEL, "{shape}: {x} {y}");
        }
    }
}

#[test]
fn a_joint_is_not_blended_twice() {
    for method in algorithms() {
        let whole = antialiased(method, "INTENSITY 0.8; LINE 2 3 26 12");
        let cut = antialiased(method, "INTENSITY 0.8; MOVE 2 3; LINE 10 6; LINE 12 6.75; LINE 26 12");
        assert_eq!(whole, cut, "{method}");
    }
}

#[test]
fn a_smooth_circle_has_even_light_all_the_way_round() {
    for method in algorithms() {
        let frame = antialiased(method, "CIRCLE 16 16 13");
        // Wu's method gives a column, not a unit of length, one pixel's worth.
        let expected = if method == Antialias::Wu { 8.0 * 13.0 * 0.5_f64.sqrt() } else { 2.0 * PI * 13.0 };
        assert!((total(&frame) / expected - 1.0).abs() < 0.06, "{method}: {}", total(&frame) / expected);
        if method == Antialias::Supersample {
            continue;
        }
        for Pixel { x, y } in lit(&frame) {
            assert!((level(&frame, Pixel::new(x, y)) - level(&frame, Pixel::new(32 - y, x))).abs() < 0.06, "{method}");
        }
    }
}

#[test]
fn every_method_shows_a_line_of_no_length_and_one_with_far_ends() {
    for method in algorithms() {
        assert!(level(&antialiased(method, "LINE 5 5 5 5"), Pixel::new(5, 5)) > 0.6, "{method}");
        let far = Scene::new(&format!("SCREEN 32 32; ANTIALIAS {method}; LINE -1e12 7 1e12 7")).frame_within(10_000);
        assert_eq!(far.unwrap(), antialiased(method, "LINE -9 7 40 7"), "{method}");
    }
}
