//! The frame buffer, and what holds for every kind of shape.

use proptest::sample::select;

use super::*;
use crate::base::geometry::{Point, Rect};
use crate::base::named::Named;
use crate::model::setup::Antialias;
use crate::model::setup::{CircleAlgorithm, LineAlgorithm};
use crate::raster::{ScreenMap, algorithm_steps};
use crate::raster::{line, round};

const SHAPES: [&str; 9] = [
    "LINE -9 3 45 22",
    "CIRCLE 20 11 17",
    "ARC 12 12 15 -30 200",
    "ELLIPSE 15 15 22 6",
    "ROTATE 20; ELLIPSE 20 9 18 5",
    "MOVE 0 0; CURVE 60 10 -30 20 31 31",
    "POLYGON -4 2 30 9 3 28 22 40 17 -6",
    "TEXT 1 8 \"Rg\" 16",
    "FACE 0 0 0 40 9 5 7 30 2",
];
const PENS: [&str; 6] =
    ["", "STYLE dashdot", "WIDTH 4", "WIDTH 2; STYLE dotted; CAP round", "FILL solid", "FILL cross"];

fn any_drawing() -> impl Strategy<Value = String> {
    let parts = (select(Vec::from_iter(Antialias::all())), select(&PENS[..]), select(&SHAPES[..]));
    parts.prop_map(|(method, pen, shape)| format!("ANTIALIAS {method}; {pen}; {shape}"))
}

fn at_depth(depth: u8, text: &str) -> FrameBuffer {
    let mut scene = Scene::new(text);
    scene.setup.scan.depth = Some(depth);
    scene.frame()
}

#[test]
fn a_clip_changes_no_pixel_inside_it() {
    for_all(600, (any_drawing(), any_region(16)), |(drawing, Region { min, max })| {
        let clip = format!("CLIP {} {} {} {}", min.x + 16, min.y + 16, max.x + 16, max.y + 16);
        let [whole, clipped] = ["", &clip].map(|clip| draw(&format!("SCREEN 32 32; {clip}; {drawing}")));
        for pixel in Region::of_grid(whole.size()).pixels() {
            let is_inside = Region { min, max }.contains(Pixel::new(pixel.x - 16, pixel.y - 16));
            assert_eq!(level(&clipped, pixel), if is_inside { level(&whole, pixel) } else { 0.0 }, "{pixel:?}");
        }
    });
}

#[test]
fn planes_owners_and_a_used_converter_change_no_pixel() {
    let converter = std::cell::RefCell::new(ScanConverter::default());
    for_all(200, (any_drawing(), 20..40), |(drawing, side)| {
        let Scene { list, setup } = Scene::new(&format!("SCREEN {side} 32; {drawing}"));
        let mut mono = FrameBuffer::new(&setup);
        converter.borrow_mut().draw(&list, 0..list.items().len(), &setup, &mut mono).unwrap();
        let coloured = draw(&format!("SCREEN {side} 32; COLOR white; {drawing}"));
        assert!(Region::of_grid(mono.size()).pixels().all(|pixel| mono.value(pixel) == coloured.value(pixel)));
        assert!(lit(&coloured).into_iter().all(|pixel| coloured.owner(pixel).is_some()));
    });
}

#[test]
fn any_scale_is_drawn_for_little_work() {
    let scales = select(&["0", "1e-300", "1e-9", "1e4", "1e10", "1e10 1e-3", "0 1"][..]);
    let sizes = select(&["SCREEN 32 32", "SCREEN 1 1; RASTER 40 9", "SCREEN 4000 9; RASTER 1 1"][..]);
    for_all(500, (any_drawing(), scales, sizes), |(drawing, scale, size)| {
        let scene = Scene::new(&format!("{size}; SCALE {scale}; TRANSLATE -3 -11; {drawing}"));
        assert!(scene.frame_within(20_000_000).is_ok());
    });
}

#[test]
fn too_much_work_is_an_error_at_the_item() {
    let text = "SCREEN 64 64; LINE 0 0 9 9; FLOOD 30 2";
    let error = Scene::new(text).frame_within(2_000).unwrap_err();
    assert_eq!(&text[error.span.unwrap().range()], "FLOOD 30 2");
    assert!(error.message.contains("too much work") && error.hint.as_ref().unwrap().contains("RASTER"));
}

#[test]
fn shapes_on_the_screens_edge_are_whole() {
    for size in ["SCREEN 4 3", "SCREEN 4 3; WINDOW 0 2 3 0"] {
        assert_eq!(rows(&format!("{size}; RECT 0 0 3 2")), "#### #..# ####");
    }
    assert_eq!(rows("SCREEN 400 300; RASTER 4 3; WINDOW 0 0 1 1; RECT 0 0 1 1"), "#### #..# ####");
    assert_eq!(rows("SCREEN 4 1; POINT -0.5 0; POINT 3.5 0"), "#...");
}

#[test]
fn painting_overwrites_and_blank_ink_does_not_paint() {
    let text = "SCREEN 4 1; INTENSITY 3; LINE 0 0 3 0; INTENSITY 0.3; POINT 1 0; INTENSITY 0; POINT 2 0";
    assert_eq!(rows(text), "#3##");
    assert_eq!(rows(&format!("{text}; ERASE; INTENSITY 1; POINT 0 0")), "#...");
    assert_eq!(draw(text).owner(Pixel::new(1, 0)), Some(1));
}

#[test]
fn depth_quantises_and_never_loses_a_line() {
    let ramp = "SCREEN 4 1; FOR x = 0 TO 3; INTENSITY 0.001 + x * 0.3; POINT x 0; END";
    assert_eq!(at_depth(1, ramp).row(0, 0), [255; 4]);
    assert_eq!(at_depth(2, ramp).row(0, 0), [85, 85, 170, 255]);
    assert_eq!(at_depth(24, ramp).row(0, 0), [1, 77, 153, 230]);
    let orange = |depth| at_depth(depth, "SCREEN 1 1; COLOR 1 0.4 0.4; POINT 0 0").value(Pixel::new(0, 0)).unwrap();
    assert_eq!([1, 3, 8, 24].map(orange), [[255; 3], [255, 0, 0], [255, 109, 85], [255, 102, 102]]);
}

#[test]
fn the_screen_and_the_frame_buffer_share_their_outer_edges() {
    let map = ScreenMap::new(&Scene::new("SCREEN 100 50; RASTER 10 200").setup);
    assert_eq!(map.to_raster(Point::new(-0.5, 49.5)), Point::new(-0.5, 199.5));
    assert_eq!(map.to_screen(Point::new(0.0, 1.5)), Point::new(4.5, 0.0));
}

#[test]
fn the_steps_of_a_line_have_their_decisions() {
    let Scene { list, setup } = Scene::new("LINE 20 10 30 18");
    let shown = algorithm_steps(&list, 0, &setup, Rect::spanning(Point::new(22.0, 0.0), Point::new(23.0, 99.0)));
    assert_eq!(shown.title, "Bresenham: p starts at 6");
    assert_eq!(shown.pixels, [(Pixel::new(22, 12), Some(2.0)), (Pixel::new(23, 12), Some(-2.0))]);
}

#[test]
fn the_steps_of_any_item_have_its_pixels() {
    for_all(200, any_drawing(), |drawing| {
        let scene = Scene::new(&format!("SCREEN 32 32; {drawing}"));
        let shown = algorithm_steps(&scene.list, scene.list.items().len() - 1, &scene.setup, Rect::EVERYWHERE);
        assert_eq!(BTreeSet::from_iter(shown.pixels.iter().map(|(pixel, _)| *pixel)), lit(&scene.frame()));
    });
}

#[test]
fn the_fast_paths_have_the_pixels_of_the_textbook_algorithms() {
    for_all(300, (any_pixel(45), any_pixel(45), 0..30_i64), |(from, to, radius)| {
        let [from, to] = [from, to].map(|end| Pixel::new(end.x + 45, end.y + 45));
        let whole = Region::spanning(Pixel::new(0, 0), Pixel::new(90, 90));
        for algorithm in [LineAlgorithm::Bresenham, LineAlgorithm::Midpoint] {
            let mut expected = BTreeSet::new();
            line::walk(algorithm, from, to, whole, |step| _ = expected.insert(step.pixel));
            round::walk_circle(CircleAlgorithm::Midpoint, to, radius, whole, |step| _ = expected.insert(step.pixel));
            let shapes = format!("LINE {} {} {} {}; CIRCLE {radius}", from.x, from.y, to.x, to.y);
            assert_eq!(lit(&draw(&format!("SCREEN 91 91; ALGORITHM line {algorithm}; {shapes}"))), expected);
        }
    });
}

#[test]
fn every_line_that_is_looked_up_has_the_pixels_of_one_that_is_stepped() {
    let from = Pixel::new(13, 13);
    let whole = Region::spanning(from, from).grown(13, 13);
    for algorithm in [LineAlgorithm::Bresenham, LineAlgorithm::Midpoint] {
        for to in whole.pixels() {
            let mut expected = BTreeSet::new();
            line::walk(algorithm, from, to, whole, |step| _ = expected.insert(step.pixel));
            let text = format!("SCREEN 27 27; ALGORITHM line {algorithm}; LINE 13 13 {} {}", to.x, to.y);
            assert_eq!(lit(&draw(&text)), expected, "{text}");
        }
    }
}

#[test]
fn a_buffer_with_gaps_between_its_rows_holds_what_one_without_does() {
    let shapes = "LINE 3 1 500 38; LINE 505 39 511 35; CIRCLE 480 20 15; FILL solid; RECT 400 30 511 39; FLOOD 480 20";
    for state in ["TUBE color; COLOR yellow", "ANTIALIAS wu", "ANTIALIAS area", "ANTIALIAS supersample; WIDTH 3"] {
        let [gaps, none] =
            [512, 513].map(|width| draw(&format!("SCREEN {width} 40; {state}; CLIP 0 0 511 39; {shapes}")));
        let same = |pixel| gaps.value(pixel) == none.value(pixel) && gaps.owner(pixel) == none.owner(pixel);
        assert!(Region::of_grid(gaps.size()).pixels().all(same), "{state}");
        assert_eq!(gaps.lit_pixels(), none.lit_pixels());
        assert_eq!(gaps.to_text().replace('\n', ".\n"), none.to_text());
        assert_eq!(gaps.row(gaps.plane_count() - 1, 39), &none.row(none.plane_count() - 1, 39)[..512]);
    }
}
