mod clipping;
mod text;

use crate::base::geometry::Point;
use crate::formats::tests::read;
use crate::formats::tests::{drawn, plot, warnings};
use crate::model::display_list::{Colour, Style};
use crate::model::setup::Tube;

const OPENING: &str = r#"<svg xmlns="http://www.w3.org/2000/svg" width="50mm" height="50mm" viewBox="0 0 100 100">"#;
const LINE: &str = r#"<path d="M1 2L3 4" stroke="black"/>"#;

fn svg(body: &str) -> String {
    format!("{OPENING}{body}</svg>")
}

fn refusal(file: &str) -> String {
    read(file.as_bytes(), None).unwrap().unwrap_err().into_details().message
}

#[test]
fn black_on_nothing_glows_with_y_down() {
    let plot = plot(format!("<?xml version='1.0'?>\n<!-- <a> --><!DOCTYPE svg>{}", svg(LINE)));
    assert_eq!((plot.overrides.tube, plot.list.pens()[0].colour), (Some(Tube::Mono), None));
    assert!(plot.to_own_units.scale.y < 0.0);
    assert_eq!(drawn(svg(LINE)), "LINE 1 2 3 4");
}

#[test]
fn transforms_and_copies_are_resolved() {
    let body = r##"<defs><line id="a" x2="5"/></defs><g transform="scale(2)" stroke="red"><use href="#a" y="3"/></g>"##;
    assert_eq!(drawn(svg(body)), "LINE 0 6 10 6");
}

#[test]
fn a_percentage_in_a_symbol_is_of_its_view_box() {
    let body = r##"<symbol id="s" viewBox="0 0 10 20"><g><line x1="10%" y1="10%" x2="50%" y2="100%"/></g></symbol>
        <use href="#s" width="30" height="60" stroke="red"/>"##;
    assert_eq!(drawn(svg(body)), "LINE 3 6 15 60");
}

#[test]
fn a_rem_is_the_font_size_of_the_root_and_other_units_get_a_warning() {
    let line = r#"<line x1="1rem" x2="2.5rem" font-size="3" stroke="red"/>"#;
    assert_eq!(drawn(svg(line)), "LINE 16 0 40 0");
    for size in ["10", "10px", "7.5pt", "62.5%", "0.625em", "0.625rem", "0.625pc", "x-small"] {
        assert_eq!(
            drawn(svg(line).replacen("<svg", &format!("<svg font-size='{size}'"), 1)),
            "LINE 10 0 25 0",
            "{size}"
        );
    }
    let expected = format!("skipped 1 unknown length (20vw) at byte {}", OPENING.len());
    assert_eq!(warnings(svg(&format!("<circle r='20vw'/><rect width='1' height='1' rx='auto'/>{LINE}"))), [expected]);
}

#[test]
fn a_named_font_size_does_not_depend_on_the_size_outside() {
    let body = r#"<g font-size="5"><line x1="1em" x2="2em" font-size="x-large" stroke="red"/></g>"#;
    assert_eq!(drawn(svg(body)), "LINE 24 0 48 0");
}

#[test]
fn a_page_far_from_the_origin_keeps_its_detail() {
    let body = r#"<path d="M500001 5000002L500013 5000004" stroke="black"/>"#;
    let map = svg(body).replace("0 0 100 100", "500000 5000000 100 100").replace("50mm", "100");
    assert_eq!(drawn(map), "LINE 500001 5000002 500013 5000004");
}

#[test]
fn a_fill_is_its_closed_outline_and_a_backdrop_is_nothing() {
    let body = r#"<rect width="100" height="100" fill="white"/><path d="M0 0H3Q6 3 3 6"/>"#;
    assert_eq!(drawn(svg(body)), "LINE 0 0 3 0; CURVE 3 0 5 2 5 4 3 6; LINE 3 6 0 0");
}

#[test]
fn what_cannot_be_seen_is_not_drawn() {
    let body = r#"<g stroke="red"><path d="M0 0H9" opacity="0"/><path d="M0 0H9" display="none"/>
        <path d="M200 0H300"/></g><path d="M0 0H9V9" fill="none"/>"#;
    assert_eq!(drawn(svg(body)), "");
}

#[test]
fn a_rectangular_clip_path_becomes_the_window_of_the_pen() {
    let body = r#"<clipPath id="c"><rect x="10" width="20" height="9"/></clipPath>
        <path d="M0 5H90" stroke="red" clip-path="url(#c)"/>"#;
    let plot = plot(svg(body));
    let ink = plot.to_own_units.apply_to_rect(plot.list.bounds());
    assert_eq!([ink.min.round(), ink.max.round()], [Point::new(10.0, 5.0), Point::new(30.0, 5.0)]);
}

#[test]
fn colours_and_dashes_carry_over() {
    let path = |(colour, dashes)| format!(r#"<path d="M0 0H19" stroke="{colour}" stroke-dasharray="{dashes}"/>"#);
    let plot = plot(svg(&[("maroon", "4"), ("black", "1 2"), ("lime", "4 2 1 2")].map(path).concat()));
    let pens: Vec<_> =
        plot.list.pens().iter().filter(|pen| pen.is_on_paper()).map(|pen| (pen.colour.unwrap(), pen.style)).collect();
    assert_eq!(
        pens,
        [
            (Colour::from_bytes([128, 0, 0]), Style::Dashed),
            (Colour::WHITE, Style::Dotted),
            (Colour::GREEN, Style::DashDot)
        ]
    );
}

#[test]
fn a_shape_points_at_its_element() {
    let file = svg(&format!("<g>{LINE}</g>"));
    assert_eq!(&file[plot(&file).list.items()[0].span.range()], LINE);
}

#[test]
fn images_and_filters_that_are_used_get_a_warning() {
    let image = svg(r#"<image href="picture.svg" width="9" height="9"/><filter id="unused"/>"#);
    assert_eq!(warnings(&image), [format!("skipped 1 element (image) at byte {}", OPENING.len())]);
    assert_eq!(drawn(image), "");
    let filtered = svg(&format!("<g filter='url(#f)'>{LINE}</g>"));
    assert_eq!(warnings(&filtered), [format!("skipped 1 filter at byte {}", OPENING.len())]);
    assert_eq!(drawn(filtered), "LINE 1 2 3 4");
}

#[test]
fn css_sets_geometry_and_the_box_of_a_transform() {
    let turned = "stroke='red' style='transform:rotate(90deg);transform-box:fill-box";
    for (styled, plain) in [
        ("<circle r='1' style='cx:50px;cy:50px;r:20px'/>".to_owned(), "<circle cx='50' cy='50' r='20'/>"),
        (
            "<style>* { x: 1px; width: 5px; height: 6px }</style><rect/>".to_owned(),
            "<rect x='1' width='5' height='6'/>",
        ),
        (r#"<path stroke='red' style='d:path("M1 2L3 4")'/>"#.to_owned(), LINE),
        (
            format!("<rect x='10' y='10' width='20' height='10' {turned};transform-origin:center'/>"),
            "<path d='M25 5V25H15V5Z' stroke='red'/>",
        ),
        (format!("<line x1='10' y1='20' x2='30' y2='20' {turned}'/>"), "<path d='M10 20V40' stroke='red'/>"),
    ] {
        assert_eq!((drawn(svg(&styled)), warnings(svg(&styled)).len()), (drawn(svg(plain)), 0), "{styled}");
    }
}

#[test]
fn css_that_is_not_applied_is_named() {
    for (body, what) in [
        ("<style>line:not(.b){display:none}</style>", "rule (line:not(.b))"),
        ("<style>@media screen { line { stroke: red } }</style>", "rule (@media screen)"),
        ("<style>@import url(a.css);</style>", "rule (@import)"),
        ("<style>g { fill: red; line { display: none } }</style>", "rule (line)"),
        ("<g style='rotate: 9deg'/>", "declaration (rotate)"),
        ("<circle style='r: calc(1px + 2%)'/>", "declaration (r)"),
        ("<g style='clip-path: circle(40%)'/>", "declaration (clip-path)"),
        ("<g transform='scale(2)' style='transform-box: fill-box'/>", "declaration (transform-box)"),
    ] {
        assert_eq!(warnings(svg(body)), [format!("skipped 1 CSS {what} at byte {}", OPENING.len())]);
    }
    let harmless =
        "<style>a:not(.b) { cursor: help } @font-face { font-family: a } @media print { a { fill: red } }</style>";
    assert!(warnings(svg(harmless)).is_empty());
}

#[test]
fn a_damaged_file_shows_what_came_before() {
    let start = format!("{OPENING}<g>{LINE}");
    for (ending, warning) in [
        ("<path d='M", format!("the file seems truncated: the item at byte {} is incomplete", start.len())),
        ("</a></svg>", format!("the file is damaged at byte {}, so the rest of it is skipped", start.len())),
    ] {
        assert_eq!(drawn(format!("{start}{ending}")), "LINE 1 2 3 4");
        assert_eq!(warnings(format!("{start}{ending}")), [warning]);
    }
}

#[test]
fn files_that_expand_without_bound_are_refused() {
    let level = |level: u32| format!("<g id='g{}'>{}</g>", level + 1, format!("<use href='#g{level}'/>").repeat(9));
    let copies: String = (0..30).map(level).collect();
    assert!(refusal(&svg(&format!("<g id='g0'>{LINE}</g>{copies}"))).contains("too large"));
    let entities = format!("<!DOCTYPE svg [<!ENTITY a '{}'>]>{}", "a".repeat(50_000), svg(&"&a;".repeat(50_000)));
    assert!(refusal(&entities).contains("too large"));
    assert!(refusal(&svg(&("<g>".repeat(50_000) + &"</g>".repeat(50_000)))).contains("nested more than 200 deep"));
    assert!(refusal(&svg("<g id='a'><use href='#a'/></g>")).contains("nested more than 200 deep"));
}

#[test]
fn an_arc_that_would_become_millions_of_curves_is_refused() {
    for shape in [
        "<path d='M-3e38 0A5 9 0 1 0 10 16'/>",
        "<path d='M0 0h3e38a5 9 0 1 0 -3e38 16'/>",
        "<path d='M0 0A1e30 1e30 0 1 0 1e25 0'/>",
        "<circle r='3e38'/>",
        "<ellipse font-size='1e19' rx='1e19em' ry='1'/>",
        "<g font-size='1e13'><g font-size='1e12em'><circle r='1e13em'/></g></g>",
        "<defs><circle id='c' font-size='1e12em' r='1e13em'/></defs><use href='#c' font-size='1e13'/>",
        "<svg width='1e14%' height='1e14%'><svg width='1e14%' height='1e14%'><circle r='1e14%'/></svg></svg>",
        "<rect width='1e38' height='1e38' rx='1e38'/>",
    ] {
        assert!(refusal(&svg(shape)).contains("too large to draw"), "{shape}");
    }
    // A huge radius alone does no harm.
    assert!(!drawn(svg("<path d='M1 2A1e30 1e30 0 0 0 3 4M1 2L3 4' stroke='red' fill='none'/>")).is_empty());
    assert!(!drawn(svg("<rect width='9' height='9' rx='1e30' stroke='red'/>")).is_empty());
}

#[test]
fn markers_are_drawn_however_they_are_set() {
    let marker = "<marker id='m' overflow='visible'><path d='M0 0V2' stroke='red' marker-end='url(#m)'/></marker>";
    let by_attribute = "<path d='M1 1H9' stroke='red' marker-end='url(#m)'/>";
    let by_style_sheet = "<style>.a { marker-end: url('#m') }</style><path class='a' d='M1 1H9' stroke='red'/>";
    for line in [by_attribute, by_style_sheet] {
        assert_eq!(drawn(svg(&format!("{marker}{line}"))), "LINE 1 1 9 1; LINE 9 1 9 3");
    }
}

#[test]
fn markers_that_multiply_without_bound_are_left_out() {
    let marker = |level: u32| {
        format!("<marker id='m{}'><path d='M0 0H1H2H3H4H5' marker-mid='url(#m{level})'/></marker>", level + 1)
    };
    let file =
        svg(&((0..20).map(marker).collect::<String>() + "<path d='M1 1H5H9' stroke='red' marker-mid='url(#m20)'/>"));
    assert_eq!(drawn(&file), "LINE 1 1 5 1; LINE 5 1 9 1");
    assert_eq!(warnings(file), ["skipped 1 over-complex feature (markers) at byte 0"]);
}

#[test]
fn a_file_with_many_small_entities_is_read() {
    let entities: String =
        (0..99).map(|index| format!("<!ENTITY s{index} 'fill:none;stroke:#000;stroke-width:{index}.5'>")).collect();
    let lines: String = (0..300).map(|index| format!("<path d='M1 2L3 4' style='&s{};'/>", index % 99)).collect();
    let file =
        format!("<?xml version='1.0'?><?xml-stylesheet href='a.css'?><!DOCTYPE svg [{entities}]>{}", svg(&lines));
    assert_eq!((plot(&file).list.items().len(), warnings(&file).len()), (300, 0));
}

#[test]
fn the_names_of_features_are_only_words_elsewhere() {
    let body = r##"<g id="mask-filter-pattern" class="marker" stroke="red"><path id="mask" d="M1 2L3 4"/></g>"##;
    let file = svg(body);
    assert_eq!(
        (drawn(&file).as_str(), &file[plot(&file).list.items()[0].span.range()]),
        ("LINE 1 2 3 4", r#"<path id="mask" d="M1 2L3 4"/>"#)
    );
}

#[test]
fn only_a_rectangle_is_a_backdrop() {
    let diamond = "LINE 50 0 100 50; LINE 100 50 50 100; LINE 50 100 0 50; LINE 0 50 50 0; LINE 1 2 3 4";
    assert_eq!(drawn(svg(&format!("<path d='M50 0L100 50L50 100L0 50Z'/>{LINE}"))), diamond);
    // Graphviz rounds the size of the page, and gives the backdrop a stroke of the same colour.
    let graphviz = "<polygon fill='white' stroke='white' points='0,100 0,0.4 99.6,0.4 99.6,100 0,100'/>";
    assert_eq!(drawn(svg(&format!("{graphviz}{LINE}"))), "LINE 1 2 3 4");
    assert_eq!(drawn(svg(&format!("{LINE}<rect x='-9' y='-9' width='200' height='200'/>"))), "LINE 1 2 3 4");
}

fn stroke_colour(body: &str) -> [u8; 3] {
    plot(svg(body)).list.pens()[0].ink.as_ref().unwrap().colour.0.map(|channel| (channel * 255.0).round() as u8)
}

#[test]
fn css_colours_are_understood() {
    for (colour, expected) in [
        ("currentcolor", [0, 128, 128]),
        ("rebeccapurple", [102, 51, 153]),
        ("rgb(200 30 30 / 80%)", [200, 30, 30]),
        ("color(srgb 1 0 1)", [255, 0, 255]),
        ("oklab(1 0 0)", [255, 255, 255]),
        ("#102030 icc-color(press, 0.1, 0.2)", [16, 32, 48]),
        ("light-dark(rgb(1, 2, 3), white)", [1, 2, 3]),
        ("var(--line)", [0, 0, 255]),
        ("var(--missing, var(--line, red))", [0, 0, 255]),
    ] {
        for property in [format!("stroke='{colour}'"), format!("style='-x-y:a/b;stroke:{colour}'")] {
            let body = format!("<style>:root {{ --line: blue }}</style><path d='M0 0H9' color='teal' {property}/>");
            assert_eq!((stroke_colour(&body), warnings(svg(&body)).len()), (expected, 0), "{property}");
        }
    }
}

#[test]
fn an_unknown_colour_is_black_with_a_warning() {
    let body = "<path d='M0 0H9' stroke='sparkly'/>";
    assert_eq!(stroke_colour(body), [0; 3]);
    assert_eq!(warnings(svg(body)), [format!("used black for 1 unknown colour (sparkly) at byte {}", OPENING.len())]);
}

#[test]
fn the_cascade_follows_importance_specificity_and_order() {
    for (sheet, style) in [
        ("path { stroke: red }", ""),
        ("#p { stroke: red } .c { stroke: blue }", ""),
        (".c { stroke: blue } /* } */ a, g > .c { stroke: red } @media print { .c { stroke: blue } }", ""),
        ("@import url(a.css); .c { stroke: blue } .c { stroke: red }", ""),
        ("#p { stroke: blue }", "stroke: red"),
        ("path { stroke: red !important }", "stroke: blue"),
    ] {
        let body =
            format!("<style>{sheet}</style><g><path id='p' class='b c' d='M0 0H9' stroke='lime' style='{style}'/></g>");
        assert_eq!(stroke_colour(&body), [255, 0, 0], "{sheet}");
    }
}

#[test]
fn either_side_gives_a_physical_size_in_any_unit() {
    // Plotter units for one unit of the `viewBox`. There are 1016 in an inch.
    for (size, expected) in [
        ("height='50mm'", Some(20.0)),
        ("width='100%' height='5cm'", Some(20.0)),
        ("width='96px'", Some(10.16)),
        ("width='96' height='96'", Some(10.16)),
        ("width='100%'", None),
        ("", None),
    ] {
        let scale = plot(format!("<svg {size} viewBox='0 0 100 100'>{LINE}</svg>"))
            .page
            .to_plotter
            .map(|mapping| mapping.scale.x);
        assert_eq!(scale.map(|scale| (scale * 1e3).round() / 1e3), expected, "{size}");
    }
}

/// What the displays draw.
fn shown(body: &str) -> String {
    let plot = plot(svg(body));
    let items = plot.list.items().iter().filter(|item| plot.list.pen_of(item).is_on_vector());
    let solid = items.inspect(|item| assert_eq!(plot.list.pen_of(item).style, Style::Solid));
    solid.map(|item| item.shape.mapped(plot.to_own_units).summary()).collect::<Vec<_>>().join("; ")
}

#[test]
fn dashes_have_their_own_lengths_and_offset() {
    for (attributes, expected) in [
        ("stroke-dasharray='1000'", "LINE 10 10 50 10; LINE 50 10 50 30"),
        ("stroke-dasharray='1000' stroke-dashoffset='975'", "LINE 10 10 35 10"),
        ("stroke-dasharray='1000' stroke-dashoffset='1000'", ""),
        ("stroke-dasharray='30 15'", "LINE 10 10 40 10; LINE 50 15 50 30"),
        ("stroke-dasharray='30 15' stroke-dashoffset='20'", "LINE 10 10 20 10; LINE 35 10 50 10; LINE 50 10 50 25"),
        ("stroke-dasharray='0 25' stroke-linecap='round'", "POINT 10 10; POINT 35 10; POINT 50 20"),
    ] {
        assert_eq!(shown(&format!("<path d='M10 10H50V30' fill='none' stroke='black' {attributes}/>")), expected);
    }
    let too_fine = plot(svg("<path d='M10 10H90' stroke='black' stroke-dasharray='0.00001'/>"));
    assert_eq!(too_fine.list.items().len(), 1);
}

#[test]
fn a_tiny_stroke_with_caps_is_a_dot() {
    let stroke =
        |data, cap| shown(&format!("<path d='{data}' stroke='black' stroke-width='3' stroke-linecap='{cap}'/>"));
    assert_eq!(stroke("M30 50h0.02", "round"), "POINT 30.01 50");
    assert_eq!(stroke("M30 50h0.02", "square"), "POINT 30.01 50");
    assert_eq!(stroke("M30 50h0.02", "butt"), "LINE 30 50 30.02 50");
    assert_eq!(stroke("M30 50h2", "round"), "LINE 30 50 32 50");
}

#[test]
fn each_element_tries_only_the_rules_that_can_fit_it() {
    const COUNT: usize = 10_000;
    let rules: String = (0..COUNT).map(|n| format!(".g{n} .line, [data-n='{n}'] {{ stroke: red }}")).collect();
    let group = |n| format!("<g class='g{n}'><path class='line' d='M1 1H9'/></g>");
    let plot = plot(svg(&format!("<style>{rules}</style>{}", (0..COUNT).map(group).collect::<String>())));
    let is_red = |item| plot.list.pen_of(item).ink.as_ref().unwrap().colour == Colour::RED;
    assert_eq!(plot.list.items().iter().filter(|item| is_red(*item)).count(), COUNT);
    let after_sibling = "<style>g #a + path { stroke: red }</style><g><g id='a'/><path d='M1 2L3 4' fill='none'/></g>";
    assert_eq!(drawn(svg(after_sibling)), "LINE 1 2 3 4");
}

#[test]
fn a_long_clip_cuts_many_dots_within_the_limit_on_work() {
    let corner = |index: u32| Point::splat(50.0) + crate::base::geometry::direction(f64::from(index) * 0.018) * 40.0;
    let points: String = (0..20_000).map(corner).map(|at| format!("{:.4},{:.4} ", at.x, at.y)).collect();
    let dot = |at: Point| format!("<rect x='{}' y='{}' width='0.4' height='0.4'/>", at.x - 0.2, at.y - 0.2);
    let dots: String = (0..1000).map(|index| dot(corner(20 * index))).collect();
    let plot = plot(svg(&format!(
        "<clipPath id='c'><polygon points='{points}'/></clipPath><g clip-path='url(#c)'>{dots}</g>"
    )));
    assert!(plot.warnings.is_empty() && plot.page.fills.len() == 1000);
    let corners =
        crate::formats::tests::shapes(&plot).into_iter().flat_map(|shape| shape.command().1).collect::<Vec<_>>();
    assert!(corners.chunks(2).all(|at| Point::from_slice(at).distance(Point::splat(50.0)) < 40.01));
}

#[test]
fn a_packed_file_is_unpacked() {
    let packed = |text: &str| {
        let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
        std::io::Write::write_all(&mut packer, text.as_bytes()).unwrap();
        packer.finish().unwrap()
    };
    assert_eq!(drawn(packed(&svg(LINE))), "LINE 1 2 3 4");
    assert!(super::read(&packed("LINE 1 2"), None).unwrap_err().message.contains("holds no SVG"));
    let bomb = packed(&" ".repeat(1 << 20)).repeat(200);
    assert!(super::read(&bomb, None).unwrap_err().message.contains("larger than"));
}
