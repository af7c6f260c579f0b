//! Clip paths, masks and patterns.

use proptest::prelude::*;

use super::svg;
use crate::base::geometry::{Chord, Point, Rect};
use crate::formats::tests::{drawn, plot, seeded, shapes, warnings};
use crate::model::display_list::Shape;

const ACROSS: &str = "d='M0 50H100' stroke='black'";
/// Two squares that run in the same direction, one inside the other.
const NESTED_SQUARES: &str = "d='M10 10H90V90H10Z M30 30H70V70H30Z'";

fn chords(body: &str) -> Vec<Chord> {
    let mut chords = Vec::new();
    shapes(&plot(svg(body)))
        .iter()
        .for_each(|shape| shape.outline(Rect::EVERYWHERE, 1e-3, &mut |chord, _| chords.push(chord)));
    chords
}

fn length(body: &str) -> f64 {
    chords(body).iter().map(|chord| chord.length()).sum()
}

fn bounds(body: &str) -> [[f64; 2]; 2] {
    let Rect { min, max } = Rect::around(chords(body).iter().flat_map(|chord| [chord.from, chord.to]));
    [min, max].map(|corner| ((corner * 10.0).round() / 10.0).to_array())
}

#[test]
fn a_line_ends_at_a_round_clip() {
    // 24² + 32² = 40²
    let body = "<clipPath id='c'><circle cx='50' cy='50' r='40'/></clipPath><path d='M0 18H100' stroke='red' clip-path='url(#c)'/>";
    assert_eq!(bounds(body), [[26.0, 18.0], [74.0, 18.0]]);
}

#[test]
fn both_clip_rules_apply() {
    let clipped = |rule: &str| {
        drawn(svg(&format!(
            "<clipPath id='c'><path {NESTED_SQUARES} clip-rule='{rule}'/></clipPath><path {ACROSS} clip-path='url(#c)'/>"
        )))
    };
    assert_eq!(clipped("nonzero"), "LINE 10 50 90 50");
    assert_eq!(clipped("evenodd"), "LINE 10 50 30 50; LINE 70 50 90 50");
}

#[test]
fn children_are_united_and_nested_clips_intersect() {
    let circle = |x: u32| format!("<circle cx='{x}' cy='50' r='20'/>");
    let (left, right) = (format!("<clipPath id='l'>{}</clipPath>", circle(40)), circle(60));
    for (body, expected) in [
        (
            format!("<clipPath id='c'>{}{right}</clipPath><path {ACROSS} clip-path='url(#c)'/>", circle(40)),
            "LINE 20 50 80 50",
        ),
        (
            format!(
                "{left}<clipPath id='c'>{right}</clipPath><g clip-path='url(#l)'><path {ACROSS} clip-path='url(#c)'/></g>"
            ),
            "LINE 40 50 60 50",
        ),
        (
            format!(
                "{left}<clipPath id='c' clip-path='url(#l)'>{right}</clipPath><path {ACROSS} clip-path='url(#c)'/>"
            ),
            "LINE 40 50 60 50",
        ),
        (
            format!(
                "{left}<clipPath id='c'><circle cx='60' cy='50' r='20' clip-path='url(#l)'/></clipPath><path {ACROSS} clip-path='url(#c)'/>"
            ),
            "LINE 40 50 60 50",
        ),
    ] {
        assert_eq!(drawn(svg(&body)), expected, "{body}");
    }
}

#[test]
fn a_clip_can_be_relative_to_its_user() {
    let body = "<clipPath id='c' clipPathUnits='objectBoundingBox'><path d='M0 0H1L0 1Z'/></clipPath>
        <path d='M20 20L60 60' stroke='red' clip-path='url(#c)'/>";
    assert_eq!(drawn(svg(body)), "LINE 20 20 40 40");
}

#[test]
fn a_clipped_fill_has_the_outline_of_its_visible_part() {
    let body = "<clipPath id='c'><rect x='30' y='30' width='30' height='30'/></clipPath><circle cx='45' cy='45' r='40' clip-path='url(#c)'/>";
    assert_eq!((bounds(body), length(body).round()), ([[30.0; 2], [60.0; 2]], 120.0));
    // The edge of the page cuts this circle in half.
    assert!((length("<circle cy='50' r='20'/>") - (20.0 * std::f64::consts::PI + 40.0)).abs() < 0.05);
}

#[test]
fn curves_stay_curves_where_a_clip_allows() {
    let clip = "<clipPath id='c'><circle cx='50' cy='50' r='20'/></clipPath>";
    for shape in
        ["cx='50' r='20' fill='none' stroke='red'", "cx='50' r='19'", "cx='60' r='20' fill='none' stroke='red'"]
    {
        let shapes = shapes(&plot(svg(&format!("{clip}<circle cy='50' {shape} clip-path='url(#c)'/>"))));
        assert!(shapes.iter().all(|shape| matches!(shape, Shape::Curve(_))), "{shape}");
        assert_eq!(shapes.len(), if shape.contains("60") { 2 } else { 4 }, "{shape}");
    }
}

#[test]
fn a_mask_shows_what_is_under_its_light_parts() {
    let masked = |contents: &str| {
        drawn(svg(&format!("<mask id='m' maskUnits='userSpaceOnUse'>{contents}</mask><path {ACROSS} mask='url(#m)'/>")))
    };
    let light = "<rect x='10' width='80' height='100' fill='white'/>";
    assert_eq!(masked(&format!("{light}<circle cx='50' cy='50' r='10'/>")), "LINE 10 50 40 50; LINE 60 50 90 50");
    assert_eq!(masked("<path d='M50 0V100' stroke='white' stroke-width='8'/>"), "LINE 46 50 54 50");
    assert_eq!(masked("<image x='20' width='9' height='99' href='a.png'/><g/>"), "LINE 20 50 29 50");
}

fn patterned(contents: &str, options: &str) -> String {
    format!(
        "<pattern id='p' width='8' height='8' patternUnits='userSpaceOnUse' {options}>{contents}</pattern>
        <rect x='20' y='20' width='32' height='48' fill='url(#p)'/>"
    )
}

#[test]
fn a_pattern_is_drawn_inside_its_shape() {
    // Lines that are d apart cover an area A with a length of A / d. The outline adds 160.
    let area = 32.0 * 48.0;
    let diagonal = 8.0 / std::f64::consts::SQRT_2;
    for (contents, options, expected) in [
        ("<path d='M0 8L8 0' stroke='red'/>", "", area / diagonal),
        ("<rect width='9' height='9' fill='white'/><path d='M-4 2H12' stroke='red'/>", "", area / 8.0),
        ("<path d='M0 2H8' stroke='red'/>", "patternTransform='rotate(90) scale(.5)'", area / 4.0),
        ("<rect x='1' width='2' height='8'/>", "", 2.0 * area / 8.0),
    ] {
        let body = patterned(contents, options);
        assert_eq!((bounds(&body), warnings(svg(&body)).len()), ([[20.0, 20.0], [52.0, 68.0]], 0), "{contents}");
        assert!((length(&body) - 160.0 - expected).abs() < 0.1, "{contents}: {}", length(&body));
    }
}

#[test]
fn a_pattern_that_is_too_fine_leaves_an_outline_and_a_warning() {
    let body = patterned("<path d='M0 8L8 0' stroke='red'/>", "patternTransform='scale(.0001)'");
    assert_eq!(length(&body), 160.0);
    assert!(warnings(svg(&body))[0].starts_with("used its outline for 1 very fine pattern"));
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn a_clipped_line_has_the_points_that_the_winding_number_gives(
        corners in prop::collection::vec((0..100_u8, 0..100_u8), 3..9),
        height in 0..99_u8,
        is_even_odd: bool,
    ) {
        let y = f64::from(height) + 0.37;
        let rule = if is_even_odd { "evenodd" } else { "nonzero" };
        let points: String = corners.iter().map(|(x, y)| format!("{x},{y} ")).collect();
        let visible = chords(&format!("<clipPath id='c'><polygon points='{points}' clip-rule='{rule}'/></clipPath>
            <path d='M0 {y}H100' stroke='red' clip-path='url(#c)'/>"));
        let corners: Vec<Point> = corners.iter().map(|(x, y)| Point::new((*x).into(), (*y).into())).collect();
        let sides: Vec<Chord> = (0..corners.len()).map(|index| Chord::straight(corners[index], corners[(index + 1) % corners.len()])).collect();
        for point in (0..100).map(|x| Point::new(f64::from(x) + 0.5, y)) {
            let turns = sides.iter().map(|side| libm::atan2((side.from - point).perp_dot(side.to - point), (side.from - point).dot(side.to - point)));
            let winding = (turns.sum::<f64>() / std::f64::consts::TAU).round();
            if sides.iter().all(|side| side.distance_to(point) > 0.02) {
                let is_inside = if is_even_odd { winding % 2.0 != 0.0 } else { winding != 0.0 };
                prop_assert_eq!(visible.iter().any(|chord| chord.distance_to(point) < 0.01), is_inside, "{}", point);
            }
        }
    }
}
