mod dialects;

use crate::base::diagnostic::Span;
use crate::base::geometry::{Point, Rect};
use crate::formats::tests::{characters, drawn, plot, warnings};
use crate::model::display_list::{Colour, Style};
use crate::model::setup::Tube;

fn check(cases: &[(&str, &str)]) {
    for (file, expected) in cases {
        assert_eq!(drawn(file), *expected, "{file}");
        assert_eq!(warnings(file), [""; 0], "{file}");
    }
}

/// The middle of each character's box, from that of the first.
fn steps(file: &str) -> Vec<[f64; 2]> {
    let boxes = characters(file);
    boxes[1..].iter().map(|each| (each.centre() - boxes[0].centre()).round().to_array()).collect()
}

#[test]
fn spelling_is_loose() {
    check(&[
        ("INPU;PUPA-5720 -3850PDPA.5,2.,;", "LINE -5720 -3850 0.5 2"),
        ("in;pu 1 , 2\r\npd 3-4+5+6\r\n", "LINE 1 2 3 -4; LINE 3 -4 5 6"),
        ("IN;CO\"PD; no\";BP1,\"A plot\";VS10;PW.3;PD1,1;\x1a", "LINE 0 0 1 1"),
        ("\x1b.(\x1b.I81;;17:\x1b.N;19:IN;PD1,1;\x1b.)", "LINE 0 0 1 1"),
        ("\x1bE\x1b*b3WPD9\x1b%0BIN;PD1,1;\x1b%0A\r\n\x0c\x1bE", "LINE 0 0 1 1"),
        ("CO The 2nd PD;\nPD1,1;UP;", "LINE 0 0 1 1"),
    ]);
}

#[test]
fn pen_moves_take_the_current_mode() {
    check(&[
        ("PU5,5;PR;PD1,0,0,1;PA;PD0,0;", "LINE 5 5 6 5; LINE 6 5 6 6; LINE 6 6 0 0"),
        ("PU5,5;PD;PU;PU7,7;PD7,7;PU;", "POINT 5 5; POINT 7 7"),
        ("SP0;PD1,1;SP1;PD2,2;", "LINE 1 1 2 2"),
        ("IN;PR;PD1,1;IN;PD2,0,3,0;", "LINE 0 0 1 1; LINE 0 0 2 0; LINE 2 0 3 0"),
        ("LT0;PD1,1,2,2;", "POINT 1 1; POINT 2 2"),
    ]);
}

#[test]
fn scaling_follows_p1_and_p2() {
    check(&[
        ("SC0,10,0,10;PD10,10;", "LINE 0 0 10000 7200"),
        ("SC0,10,0,10;IP100,100,200,300;PU0,0;PD5,5;", "LINE 100 100 150 200"),
        ("IP0,0,100,100;IP10,10;SC0,1,0,1;PU0,0;PD1,1;SC;PD1,1;", "LINE 10 10 110 110; LINE 110 110 1 1"),
        ("IP0,0,200,100;SC0,1,0,1,1;PU0,0;PD1,1;", "LINE 50 0 150 100"),
        ("IP0,0,200,100;SC0,1,0,1,1,0,0;PD1,1;", "LINE 0 0 100 100"),
        ("SC1,40,1,20,2;PD2,2;", "LINE 0 0 40 20"),
        ("IR0,0,50,50;SC0,1,0,1;PD1,1;DF;PD1,1;", "LINE 0 0 5000 3600; LINE 5000 3600 1 1"),
    ]);
}

#[test]
fn the_view_fits_the_ink_that_the_window_lets_through() {
    let plot = plot("IW0,0,2000,1000;PU-9000,0;PD9000,0;PU0,-9000;PD0,9000;");
    let ink = plot.to_own_units.apply_to_rect(plot.list.bounds());
    assert_eq!([ink.min.round(), ink.max.round()], [Point::ZERO, Point::new(2000.0, 1000.0)]);
    let screen = Rect::of_grid(plot.overrides.screen.unwrap());
    let ink = plot.list.bounds();
    for margin in [ink.min - screen.min, screen.max - ink.max] {
        assert!(margin.min_element() > 20.0 && margin.max_element() < 30.0, "{margin}");
    }
}

#[test]
fn curves_stay_curves() {
    check(&[
        ("PU10,10;CI5;PD11,10;", "CIRCLE 10 10 5; LINE 10 10 11 10"),
        ("PU10,0;PD;AA0,0,90;PD0,0;", "ARC 0 0 10 0 90; LINE 0 10 0 0"),
        ("PU10,0;PD;AR-10,0,-90;PD0,0;", "ARC 0 0 10 270 360; LINE 0 -10 0 0"),
        ("PU10,0;AA0,0,180;PD0,0;", "LINE -10 0 0 0"),
        ("SC0,100,0,100;CI1;", "ELLIPSE 0 0 100 72"),
        ("IN;CI10,90;", "LINE 10 0 0 10; LINE 0 10 -10 0; LINE -10 0 0 -10; LINE 0 -10 10 0"),
        ("IN;EW10,0,90;", "LINE 0 0 10 0; ARC 0 0 10 0 90; LINE 0 10 0 0"),
        ("IN;WG10,0,360;EP;", "CIRCLE 0 0 10"),
        ("PU1,1;PD;BR0,1,1,1,1,0;", "CURVE 1 1 1 2 2 2 2 1"),
    ]);
}

#[test]
fn an_arc_passes_through_three_points() {
    check(&[
        ("PU10,0;PD;AT0,10,-10,0;", "ARC 0 0 10 0 180"),
        ("PU10,0;PD;RT-10,-10,-10,10;", "ARC 0 0 10 90 360"),
        ("PU10,0;PD;AT-10,0,10,0;", "CIRCLE 0 0 10"),
        ("IN;PD;AT1,1,2,2;", "LINE 0 0 2 2"),
    ]);
}

#[test]
fn ticks_are_shares_of_the_plotting_area() {
    check(&[
        ("IN;XT;YT;", "LINE 0 -36 0 36; LINE -50 0 50 0"),
        ("IN;TL100;XT;TL1,2;YT;", "LINE 0 0 0 7200; LINE -200 0 100 0"),
    ]);
}

#[test]
fn a_symbol_is_centred_on_each_point() {
    let centres: Vec<_> =
        characters("IN;SMH;PU500,0,0,500;SM;PU9,9;").iter().map(|each| each.centre().round()).collect();
    assert_eq!(centres, [Point::new(500.0, 0.0), Point::new(0.0, 500.0)]);
}

#[test]
fn a_user_character_steps_on_a_grid_and_takes_one_cell() {
    // A cell is 60 wide and a capital 80 tall, so the grid is 10 by 10.
    let boxes = characters("SI.1,.2;UC1,1,99,3,0,0,7,-99,9,9;UC99,1,1;");
    let corners: Vec<_> = boxes.iter().map(|each| [each.min.to_array(), each.max.to_array()]).collect();
    assert_eq!(corners, [[[10.0, 10.0], [40.0, 80.0]], [[60.0, 0.0], [70.0, 10.0]]]);
}

#[test]
fn rectangles_leave_the_pen_where_it_was() {
    let outline = "LINE 1 1 3 1; LINE 3 1 3 4; LINE 3 4 1 4; LINE 1 4 1 1; LINE 1 1 0 0";
    for rectangle in ["EA3,4", "ER2,3", "RA3,4", "RR2,3"] {
        check(&[(&format!("PU1,1;{rectangle};PD0,0;"), outline)]);
    }
}

#[test]
fn a_polygon_waits_to_be_edged_or_filled() {
    let open = "LINE 0 0 4 0; LINE 4 0 4 4";
    let closed = "LINE 0 0 4 0; LINE 4 0 4 4; LINE 4 4 0 0";
    check(&[
        ("PM0;PD4,0,4,4;PM2;", ""),
        ("PM0;PD4,0,4,4;PM2;EP;", closed),
        ("PM0;PD4,0,4,4;PU;PM2;EP;", open),
        ("PM0;PD4,0,4,4;PU;PM2;FP;", closed),
        ("PM0;PD4,0,4,4;PM2;FP;EP;", closed),
        ("PM0;PD4,0,4,4;PM1;PD7,7,8,8;PU;PM2;EP;", &format!("{closed}; LINE 7 7 8 8")),
        ("PM0;CI3;PM2;FP;", "CIRCLE 0 0 3"),
    ]);
}

#[test]
fn encoded_polylines_are_decoded() {
    // 100 is 200 = 8 + 3 · 64, and −1 is 3.
    assert_eq!(drawn(b"IN;PE<=G\n\xc2\xbf\xc2\xc1=\xbf\xbf;"), "LINE 100 0 99 1; LINE 99 1 0 0");
    // In base 32, 200 is 8 + 6 · 32. Then one fractional bit.
    assert_eq!(drawn(b"IN;PE7Ge_>aaa;"), "LINE 0 0 100 0; LINE 100 0 100.5 0.5");
    assert_eq!(plot(b"IN;PE\xc1\xc1:\xc3\xc1\xc1;").list.pens()[1].colour, Some(Colour::RED));
}

#[test]
fn only_several_colours_call_for_a_colour_tube() {
    let one = plot("SP2;PD1,1;LT2;PD2,2;");
    assert_eq!((one.overrides.tube, one.list.pens()[0].colour), (Some(Tube::Mono), None));
    let several = plot("SP1;PD1,1;PC0,0,128,0;SP0;PD2,2;");
    let colours: Vec<_> = several.list.pens().iter().filter_map(|pen| pen.colour).collect();
    assert_eq!(
        (several.overrides.tube, colours),
        (Some(Tube::Color), vec![Colour::WHITE, Colour::from_bytes([0, 128, 0])])
    );
}

#[test]
fn line_types_take_the_nearest_style() {
    let plot = plot("LT1;PD1,1;LT-2,4;PD2,2;LT4;PD3,3;LT;PD4,4;LT99;PD5,5;");
    let styles: Vec<_> = plot.list.pens().iter().map(|pen| pen.style).collect();
    assert_eq!(styles, [Style::Dotted, Style::Dashed, Style::DashDot, Style::Solid, Style::DashDot]);
}

#[test]
fn a_label_runs_to_its_terminator() {
    assert_eq!((characters("IN;LBa;PD\x03PD;").len(), characters("IN;DT*;LBab*DT;LB*\x03").len()), (4, 3));
    assert_eq!(characters("IN;DT*,0;LBab*").len(), 3);
}

#[test]
fn a_label_is_utf_8_or_else_in_the_symbol_set_in_force() {
    let label = |text: &[u8]| characters([b"IN;SD1,277;AD1,14;", text, b"\x03"].concat());
    let wanted = label("LB-°Ω".as_bytes());
    assert_eq!(wanted.len(), 3);
    for text in [&b"LB\xf6\xb3"[..], b"LB\xf6\x0e\xb0", b"SA;LB-\xb0", b"SD1,14;LB-\xb0"] {
        assert_eq!(label(text), wanted[..2], "{}", text.escape_ascii());
    }
}

#[test]
fn text_for_the_printer_is_not_executed() {
    let file = "IN;PD1,1;\x1b%1A\x1b(s3BPD9,9\x1b%1BPD2,2;";
    assert_eq!(drawn(file), "LINE 0 0 1 1; LINE 1 1 2 2");
    assert_eq!(warnings(file), ["skipped 1 PCL text string at byte 18"]);
}

#[test]
fn a_cell_is_half_as_wide_again_as_a_capital_and_twice_as_tall() {
    assert_eq!(steps("SI.1,.2;LBHH\x08H\r\nH\x03LBH\x03"), [[60.0, 0.0], [60.0, 0.0], [0.0, -160.0], [60.0, -160.0]]);
    assert_eq!(steps("SR1,1;LBHH\x03CP;LBH\x03CP2,1;LBH\x03"), [[150.0, 0.0], [0.0, -144.0], [450.0, 0.0]]);
    assert_eq!(steps("SI.1,.2;ES.5,-.25;LBHH\r\nH\x03"), [[90.0, 0.0], [0.0, -120.0]]);
    assert_eq!(characters("SI.1,.2;LBH\x03")[0].size().y, 80.0);
}

#[test]
fn labels_turn_and_lean() {
    assert_eq!(steps("SI.1,.2;DI0,1;LBHH\x03"), [[0.0, 60.0]]);
    assert_eq!(steps("IP0,0,300,400;SI.1,.2;DR1,1;LBHH\x03"), [[36.0, 48.0]]);
    let width = |slant: &str| characters(format!("SI.1,.2;SL{slant};LBH\x03"))[0].size().x;
    assert_eq!((width(".5") - width("")).round(), 40.0);
}

#[test]
fn the_label_origin_aligns_the_text() {
    // Two characters and a gap are 100 wide, and 80 tall.
    let start = |origin: u8| characters(format!("SI.1,.2;LO{origin};LBHH\x03"))[0].min;
    for (origin, shift) in [(3, [0.0, -80.0]), (5, [-50.0, -40.0]), (7, [-100.0, 0.0]), (11, [20.0, 40.0])] {
        assert_eq!((start(origin) - start(1)).round().to_array(), shift, "LO{origin}");
    }
}

#[test]
fn each_kind_of_problem_gets_one_warning_with_its_place() {
    let file = "IN;PD1,1;XA;XB;XA;PD2,2,3;#?;PD99999999999,1,4,4;";
    assert_eq!(drawn(file), "LINE 0 0 1 1; LINE 1 1 2 2; LINE 2 2 4 4");
    let unsupported = "skipped 3 unsupported instructions (XA, XB), the first at byte 9";
    assert_eq!(warnings(file), [unsupported, "skipped 3 invalid sequences, the first at byte 23"]);
}

#[test]
fn a_truncated_file_shows_what_came_before() {
    for file in ["IN;PD1,1", "IN;PD1,1;LBcut", "IN;PM0;PD1,1;"] {
        assert_eq!(drawn(file), "LINE 0 0 1 1");
        assert!(warnings(file)[0].starts_with("the file seems truncated: the item at byte"), "{file}");
    }
}

#[test]
fn a_line_points_at_its_coordinates() {
    assert_eq!(plot("IN;PD10,10,20,20;").list.items()[1].span, Span::new(10, 16));
}

#[test]
fn a_buffered_label_is_drawn_where_it_is_printed() {
    let label = characters("IN;PU200,200;LBHELLO\x03");
    assert_eq!(characters("IN;BLHELLO\x03PU200,200;PB;"), label);
    assert_eq!(characters("IN;PU0,900;LBHELLO\x03PU200,200;PB;")[5..], label);
    assert_eq!(characters("IN;BLHELLO\x03DF;PB;"), []);
    assert_eq!(warnings("IN;DV1;BLHELLO\x03PB;"), [""; 0]);
}

#[test]
fn the_text_path_sets_the_way_to_the_next_character_and_line() {
    // A cell is 1.5 by 2 capitals, so 600 by 800 units.
    for (path, next, line) in [
        ("", [600.0, 0.0], [0.0, -800.0]),
        ("0,1", [600.0, 0.0], [0.0, 800.0]),
        ("1", [0.0, -800.0], [-600.0, 0.0]),
        ("1,1", [0.0, -800.0], [600.0, 0.0]),
        ("2", [-600.0, 0.0], [0.0, 800.0]),
        ("3", [0.0, 800.0], [600.0, 0.0]),
    ] {
        let boxes = characters(format!("IN;SI1,1;DV{path};PU5000,5000;LBHH\r\nH\x03"));
        assert_eq!([1, 2].map(|index| (boxes[index].min - boxes[0].min).round().to_array()), [next, line], "DV{path}");
    }
}
