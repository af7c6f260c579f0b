//! What the beam and the writers keep of a clipped shape, against exact rational arithmetic.

use super::*;

/// Coordinates are whole numbers of these parts of a screen unit. That is coarse enough to take
/// out a transform's rounding, so a point that was meant to be on an edge is exactly on it.
const PARTS: f64 = (1 << 30) as f64;
/// In screen units.
const CLOSE: f64 = 1e-4;

/// Small whole numbers put many ends and crossings on the corners and edges of these windows.
const WINDOWS: &[&str] = &[
    "SCREEN 128 128; WINDOW -2 -2 2 2",
    "SCREEN 100 37; WINDOW -3 -1 3 2",
    "SCREEN 64 64; VIEWPORT 3.3 7.1 50.9 41.7; WINDOW 1 2 -2 -1",
    "SCREEN 64 64; CLIP 0.7 0.7 3.5 3.5; SCALE 0.7; TRANSLATE 3 3",
    "SCREEN 64 64; CLIP 11 11 33 44; SCALE 1.1; SCALE 10; TRANSLATE 2 2",
    "SCREEN 14 14; TRANSLATE 6.5 6.5; SCALE 0.7; SCALE 5",
    "SCREEN 64 64; CLIP 20 20 40 40; TRANSLATE 30 30; ROTATE 45; SCALE sqrt(50)",
    "SCREEN 64 64; CLIP 3.3 1.1 3.3 9.9; SCALE 1.1; TRANSLATE 3 5",
];
/// `_` is a coordinate, and `#` a size.
const SHAPES: &[&str] = &[
    "LINE _ _ _ _",
    "LINE (-#) (-#) # #",
    "LET n = #; LINE (-n) (-n) n n",
    "LET n = #; LINE (-1.3 * n) (1.3 * n) (1.7 * n) (-1.7 * n)",
    "POINT _ _",
    "RECT _ _ _ _",
    "POLYLINE _ _ _ _ _ _ _ _",
    "POLYGON _ _ _ _ _ _ _ _",
    "FACE _ _ 0 _ _ 0 _ _ 0",
    "CIRCLE _ _ #",
    "ELLIPSE _ _ # #",
    "ARC _ _ # (45 * _) (45 * _ + 20)",
    "MOVE _ _; CURVE _ _ _ _ _ _",
    "TEXT _ _ \"XZ/\" #",
];

/// A fraction with a positive denominator.
type Ratio = (i128, i128);

/// Liang–Barsky: the range of the line's parameter that lies within all four edges.
fn exactly_clipped(ends: [Point; 2], window: Rect) -> Option<[Point; 2]> {
    let whole = |point: Point| point.to_array().map(|value| (value * PARTS).round() as i128);
    let [from, to, min, max] = [ends[0], ends[1], window.min, window.max].map(whole);
    let is_less = |a: Ratio, b: Ratio| a.0 * b.1 < b.0 * a.1;
    let mut enters = (0, 1);
    let mut leaves = (1, 1);
    for axis in 0..2 {
        let along = to[axis] - from[axis];
        for (outwards, room) in [(-along, from[axis] - min[axis]), (along, max[axis] - from[axis])] {
            match outwards {
                0 if room < 0 => return None,
                ..0 if is_less(enters, (-room, -outwards)) => enters = (-room, -outwards),
                1.. if is_less((room, outwards), leaves) => leaves = (room, outwards),
                _ => {}
            }
        }
    }
    let at = |(above, below): Ratio| ends[0] + (ends[1] - ends[0]) * (above as f64 / below as f64);
    (!is_less(leaves, enters)).then(|| [at(enters), at(leaves)])
}

fn is_long([from, to]: &[Point; 2]) -> bool {
    from.distance(*to) > CLOSE
}

/// The lines, and then the dots, that should be seen.
fn expected(list: &DisplayList, setup: &Setup) -> [Vec<[Point; 2]>; 2] {
    let mut lines = Vec::new();
    let mut dots = Vec::new();
    for item in list.items() {
        let window = Rect::of_grid(setup.screen).intersection(list.pen_of(item).clip.unwrap_or(Rect::EVERYWHERE));
        let tolerance = 0.04 / 1024.0 * f64::from(setup.screen.longer_side());
        item.shape.outline(Rect::EVERYWHERE, tolerance, &mut |Chord { from, to, .. }, starts_contour| {
            let seen = exactly_clipped([from, to], window);
            lines.extend(seen.filter(is_long));
            if from == to && starts_contour {
                dots.extend(seen);
            }
        });
    }
    [lines, dots]
}

#[track_caller]
fn assert_same(actual: impl IntoIterator<Item = [Point; 2]>, expected: &[[Point; 2]], what: &str) {
    let actual: Vec<_> = actual.into_iter().collect();
    let agree = actual.iter().flatten().zip(expected.iter().flatten()).all(|(a, b)| a.distance(*b) < CLOSE);
    assert!(agree && actual.len() == expected.len(), "{what}\n{actual:?}\nis not\n{expected:?}");
}

/// Gives the length that is seen.
fn assert_clipped_exactly(text: &str) -> f64 {
    let (list, setup) = run(text);
    let [lines, dots] = expected(&list, &setup);
    with_drawing(&list, &setup, None, |drawing| {
        let beam = drawing.refresh.strokes.iter().map(|stroke| [stroke.chord.from, stroke.chord.to]);
        assert_same(beam.clone().filter(is_long), &lines, &format!("the beam's lines in {text}"));
        assert_same(beam.filter(|[from, to]| from == to), &dots, &format!("the beam's dots in {text}"));

        // The HP-GL and Tektronix writers take these strokes.
        let mut written: Vec<[Point; 2]> = Vec::new();
        let record = |_: &Pen, start: Option<Point>, end: Point| {
            written.push([start.map_or_else(|| written.last().unwrap()[1], |start| start / PARTS), end / PARTS]);
            Ok(())
        };
        drawing.strokes(Mapping { scale: Vector::splat(PARTS), shift: Vector::ZERO }, record).unwrap();
        assert_same(written.iter().copied().filter(is_long), &lines, &format!("the written lines of {text}"));
        assert_same(written.into_iter().filter(|[from, to]| from == to), &dots, &format!("the written dots of {text}"));

        // SVG has the true curve, and a chord can cut a corner that the curve only touches.
        let svg = String::from_utf8(bytes_of(drawing, OutputFormat::Svg)).unwrap();
        assert!(
            svg.contains("<g ") || lines.iter().all(|[from, to]| from.distance(*to) < 0.05) && dots.is_empty(),
            "the SVG of {text}"
        );
    });
    lines.iter().map(|[from, to]| from.distance(*to)).sum()
}

#[test]
fn every_shape_keeps_exactly_its_part_inside_the_window() {
    let cases = (prop::sample::select(WINDOWS), prop::sample::select(SHAPES), prop::array::uniform8(-4..=4_i32));
    let result = prop::test_runner::TestRunner::new(seeded(6000)).run(&cases, |(window, shape, numbers)| {
        let mut numbers = numbers.into_iter();
        let filled = shape.chars().map(|sign| match sign {
            '_' => format!("({})", numbers.next().unwrap()),
            '#' => (numbers.next().unwrap() + 5).to_string(),
            _ => sign.to_string(),
        });
        assert_clipped_exactly(&format!("{window}; {}", filled.collect::<String>()));
        Ok(())
    });
    result.unwrap();
}

#[test]
fn a_line_through_two_corners_is_seen() {
    let length = assert_clipped_exactly("SCREEN 128 128; WINDOW -5 -5 5 5; LINE -9 -9 9 9");
    assert!((length - 127.0 * std::f64::consts::SQRT_2).abs() < CLOSE, "{length}");
}

#[test]
fn a_frame_that_is_scaled_onto_the_clip_rectangle_keeps_its_four_sides() {
    // 1.1 × 50 is 55.00000000000001.
    let length = assert_clipped_exactly("CLIP 11 11 55 55; SCALE 1.1; RECT 10 10 50 50; POINT 50 20");
    assert!((length - 4.0 * 44.0).abs() < CLOSE, "{length}");
}

#[test]
fn the_top_of_a_large_arc_is_written() {
    assert!(assert_clipped_exactly("ARC 512 -100000 100020 3 170") > 1000.0);
}
