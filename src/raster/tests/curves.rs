use super::*;
use crate::base::geometry::Point;
use crate::base::named::Named;
use crate::model::display_list::Shape;
use crate::model::setup::CircleAlgorithm::{self, *};
use crate::raster::round::{self, Quadrant, circle};

const ORIGIN: Pixel = Pixel::new(0, 0);

/// The pixels that `walk` reports, which must not repeat.
fn distinct(walk: impl FnOnce(&mut dyn FnMut(PixelStep)) -> u64) -> BTreeSet<Pixel> {
    let mut pixels = BTreeSet::new();
    walk(&mut |step| assert!(pixels.insert(step.pixel), "{step:?} twice"));
    pixels
}

fn circle(algorithm: CircleAlgorithm, r: i64, region: Region) -> BTreeSet<Pixel> {
    distinct(|plot| round::walk_circle(algorithm, ORIGIN, r, region, plot))
}

fn ellipse(radii: [i64; 2], region: Region) -> BTreeSet<Pixel> {
    distinct(|plot| round::walk_ellipse(ORIGIN, radii, region, plot))
}

fn cut(pixels: &BTreeSet<Pixel>, region: Region) -> BTreeSet<Pixel> {
    pixels.iter().copied().filter(|pixel| region.contains(*pixel)).collect()
}

fn assert_closed_and_symmetric(pixels: &BTreeSet<Pixel>, [rx, ry]: [i64; 2]) {
    assert!(
        pixels.iter().all(|&Pixel { x, y }| pixels.contains(&Pixel::new(-x, y)) && pixels.contains(&Pixel::new(x, -y)))
    );
    let quadrant = cut(pixels, Region::spanning(ORIGIN, Pixel::new(rx, ry)));
    assert!(quadrant.contains(&Pixel::new(rx, 0)) && quadrant.contains(&Pixel::new(0, ry)), "{rx} by {ry} lacks a tip");
    assert!(is_connected(&quadrant), "{rx} by {ry} has a gap");
    assert!(pixels.iter().all(|pixel| pixel.x.abs() <= rx && pixel.y.abs() <= ry));
}

#[test]
fn circles_give_the_worked_tables() {
    for (algorithm, decisions) in [(Midpoint, "-9 -6 -1 6 -3 8 5"), (Bresenham, "-17 -11 -1 13 -5 17 11")] {
        let mut steps = Vec::new();
        circle::part(algorithm, 10, 0..11, |step| steps.push(step));
        assert_eq!(table(&steps), (decisions.into(), "1,10 2,10 3,10 4,9 5,9 6,8 7,7".into()));
    }
}

#[test]
fn an_ellipse_gives_the_worked_table() {
    let quadrant = Quadrant::new([8, 6]);
    let mut steps = Vec::new();
    quadrant.region_1(0..9, &mut |step| steps.push(step));
    quadrant.region_2(0..7, &mut |step| steps.push(step));
    // Region 2 starts from f(7.5, 2) = 2025 + 256 − 2304.
    let decisions = "-332 -224 -44 208 -108 288 244 -23 361 297";
    assert_eq!(table(&steps), (decisions.into(), "1,6 2,6 3,6 4,5 5,5 6,4 7,3 8,2 8,1 8,0".into()));
}

#[test]
fn circles_are_closed_symmetric_and_within_half_a_pixel() {
    for r in 0..120 {
        let midpoint = circle(Midpoint, r, Region::EVERYWHERE);
        assert_eq!(midpoint, circle(Bresenham, r, Region::EVERYWHERE));
        assert!(midpoint.iter().all(|pixel| (pixel.centre().length() - r as f64).abs() <= 0.5));
        for pixels in [midpoint, circle(Polar, r, Region::EVERYWHERE)] {
            assert_closed_and_symmetric(&pixels, [r, r]);
            assert!(pixels.iter().all(|pixel| pixels.contains(&pixel.transposed_if(true))));
        }
    }
}

#[test]
fn the_smallest_circles() {
    for algorithm in CircleAlgorithm::all() {
        assert_eq!(rows(&format!("SCREEN 3 3; ALGORITHM circle {algorithm}; CIRCLE 1 1 0")), "... .#. ...");
    }
    assert_eq!(rows("SCREEN 3 3; CIRCLE 1 1 1"), ".#. #.# .#.");
}

#[test]
fn the_square_root_method_has_two_pixels_a_column_and_gaps() {
    let pixels = circle(Sqrt, 10, Region::EVERYWHERE);
    assert_eq!(pixels.len(), 2 * 21 - 2);
    assert!(pixels.contains(&Pixel::new(9, 4)) && !is_connected(&pixels));
}

#[test]
fn every_small_ellipse_has_the_textbooks_pixels() {
    for [rx, ry] in (1..=40).flat_map(|rx| (1..=40).map(move |ry| [rx, ry])) {
        let f = |x: f64, y: f64| (ry * ry) as f64 * (x * x - (rx * rx) as f64) + (rx * rx) as f64 * y * y;
        let mut x = 0;
        let mut y = ry;
        let mut expected = BTreeSet::from([Pixel::new(0, ry)]);
        while ry * ry * x < rx * rx * y {
            (x, y) = (x + 1, y - i64::from(f(x as f64 + 1.0, y as f64 - 0.5) >= 0.0));
            expected.insert(Pixel::new(x, y));
        }
        while y > 0 {
            (x, y) = (x + i64::from(f(x as f64 + 0.5, y as f64 - 1.0) <= 0.0), y - 1);
            expected.insert(Pixel::new(x, y));
        }
        expected.extend((x..=rx).map(|x| Pixel::new(x, 0)));
        assert_eq!(ellipse([rx, ry], Region::spanning(ORIGIN, Pixel::new(99, 99))), expected, "{rx} by {ry}");
    }
}

#[test]
fn thin_ellipses_are_closed_and_close() {
    for [rx, ry] in (0..=40).chain([100, 333]).flat_map(|rx| (0..=40).chain([100, 333]).map(move |ry| [rx, ry])) {
        let pixels = ellipse([rx, ry], Region::EVERYWHERE);
        assert_closed_and_symmetric(&pixels, [rx, ry]);
        let f = |x: f64, y: f64| (ry * ry) as f64 * (x * x - (rx * rx) as f64) + (rx * rx) as f64 * y * y;
        for Point { x, y } in pixels.iter().map(|pixel| pixel.centre().abs()) {
            // The curve passes through the pixel's square, or where it is tall, the one before.
            assert!(
                f((x - if ry > rx { 1.0 } else { 0.5 }).max(0.0), (y - 0.5).max(0.0)) <= 0.0
                    && f(x + 0.5, y + 0.5) >= 0.0,
                "{rx} by {ry}: {x} {y}"
            );
        }
    }
}

#[test]
fn clipped_circles_and_ellipses_are_the_whole_ones_cut_afterwards() {
    for_all(1500, (0..45_i64, 0..45_i64, any_region(45)), |(rx, ry, region)| {
        assert_eq!(ellipse([rx, ry], region), cut(&ellipse([rx, ry], Region::EVERYWHERE), region));
        for algorithm in CircleAlgorithm::all() {
            assert_eq!(circle(algorithm, rx, region), cut(&circle(algorithm, rx, Region::EVERYWHERE), region));
        }
    });
}

#[test]
fn an_ellipse_can_be_entered_at_any_of_its_pixels() {
    for_all(150, (1..400_i64, 1..400_i64, 0..6_u32), |(rx, ry, squash)| {
        for radii in [[rx, ry >> squash], [rx >> squash, ry]] {
            let whole = ellipse(radii, Region::spanning(ORIGIN, Pixel::new(400, 400)));
            assert!(whole.iter().all(|pixel| ellipse(radii, Region::spanning(*pixel, *pixel)).contains(pixel)));
        }
    });
}

#[test]
fn giant_curves_cost_only_what_is_visible() {
    let circles = CircleAlgorithm::all().map(|algorithm| format!("ALGORITHM circle {algorithm}; CIRCLE 4 1-1e9 1e9"));
    let others = [
        "ELLIPSE 4 1-1e11 1e12 1e11",
        "ARC 4 1-1e9 1e9 10 170",
        "MOVE -1e9 1; CURVE 0 1 1e9 1",
        "ANTIALIAS area; CIRCLE 4 1-1e9 1e9",
    ];
    for shape in circles.chain(others.map(str::to_owned)) {
        let frame = Scene::new(&format!("SCREEN 8 3; {shape}")).frame_within(100_000).unwrap();
        assert_eq!(frame.to_text(), "........\n########\n........\n", "{shape}");
    }
}

#[test]
fn arcs_are_parts_of_their_circle() {
    for size in ["RASTER 64 64", "RASTER 64 40"] {
        let pixels = |shape: String| lit(&draw(&format!("SCREEN 64 64; {size}; {shape}")));
        for_all(60, (0..28, -400..400, 1..359), |(r, from, sweep)| {
            let [arc, rest] = [(from, from + sweep), (from + sweep, from + 360)]
                .map(|(from, to)| pixels(format!("ARC 31 31 {} {from} {to}", r + 3)));
            assert_eq!(&arc | &rest, pixels(format!("CIRCLE 31 31 {}", r + 3)));
            assert!(!arc.is_empty() && is_connected(&arc));
        });
    }
}

#[test]
fn arcs_may_start_at_360_or_sweep_past_it() {
    assert_eq!(rows("SCREEN 5 5; ARC 2 2 2 360 450"), "..##. ....# ....# ..... .....");
    assert_eq!(rows("SCREEN 5 5; ARC 2 2 2 270 90"), "..##. ....# ....# ....# ..##.");
    assert_eq!(rows("SCREEN 5 5; ARC 2 2 2 45 900"), rows("SCREEN 5 5; CIRCLE 2 2 2"));
    assert_eq!(rows("SCREEN 5 5; TRANSLATE 2 2; REFLECT y; ARC 0 0 2 0 90"), ".##.. #.... #.... ..... .....");
}

#[test]
fn pixels_that_are_not_square_make_a_circle_an_ellipse() {
    assert_eq!(
        lit(&draw("SCREEN 63 63; RASTER 63 21; CIRCLE 31 31 24")),
        lit(&draw("SCREEN 63 21; ELLIPSE 31 10 24 8"))
    );
}

#[test]
fn turned_ellipses_and_bezier_curves_have_no_gaps_and_reach_their_tips() {
    let check = |shape: String| {
        let scene = Scene::new(&format!("SCREEN 64 64; {shape}"));
        let (pixels, Shape::Curve(curve)) = (lit(&scene.frame()), &scene.list.items().last().unwrap().shape) else {
            unreachable!()
        };
        let points: Vec<Point> = (0..=1000).map(|step| curve.at(f64::from(step) / 1000.0)).collect();
        let is_near = |pixel: &Pixel, point: &Point, reach| (pixel.centre() - *point).abs().max_element() <= reach;
        assert!(is_connected(&pixels), "{shape}");
        assert!(pixels.iter().all(|pixel| points.iter().any(|point| is_near(pixel, point, 0.6))), "{shape}");
        assert!(points.iter().all(|point| pixels.iter().any(|pixel| is_near(pixel, point, 1.5))), "{shape}");
        pixels
    };
    for_all(150, (1..89, 3..30, 0..30), |(degrees, rx, tenths)| {
        check(format!("ROTATE {degrees} 32 32; ELLIPSE 32 32 {rx} {tenths}/10.1"));
    });
    for_all(150, proptest::array::uniform8(0..64_i64), |[a, b, c, d, e, f, g, h]| {
        let pixels = check(format!("MOVE {a} {b}; CURVE {c} {d} {e} {f} {g} {h}"));
        assert!(pixels.contains(&Pixel::new(a, b)) && pixels.contains(&Pixel::new(g, h)));
    });
}

#[test]
fn a_dashed_circle_is_half_of_its_pixels() {
    let [solid, dashed] = ["solid", "dashed"].map(|style| lit(&draw(&format!("STYLE {style}; CIRCLE 500 500 400"))));
    assert!(dashed.is_subset(&solid) && (dashed.len() as f64 / solid.len() as f64 - 0.5).abs() < 0.03);
    assert!(dashed.contains(&Pixel::new(900, 515)) && !dashed.contains(&Pixel::new(900, 517)));
}
