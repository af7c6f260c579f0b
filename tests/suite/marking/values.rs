//! `clip`, `transform`, `fill` and `calc`. The right answers were worked from the textbook formulas.

use serde_json::json;

use super::{assert_marked, command, mark};
use crate::harness::{project_path, run};

const LINE: &str = "clip 0 5 30 20 --window 10 0 20 18";
const POLYGON: &str = "clip 0 5 30 20 15 2 --window 10 0 20 18";
const TRANSFORM: &str = "transform 'TRANSLATE 2 3; ROTATE 90' 1 0 4 0 1 2";
const FILL: &str = "fill 2 3 7 1 9 5";
const CALC: &str = "calc --raster 640x480 --depth 8 --refresh 60";

/// Each exercise with a right answer, and whether that shows its working.
pub const RIGHT_ANSWERS: [(&str, &str, bool); 24] = [
    (LINE, "(10, 10) to (20, 15)", false),
    (LINE, "x,y\n20,15\n10,10", false),
    (
        LINE,
        "A(0,5) has code 0001\nB(30,20) has code 1010\n0001 AND 1010 = 0000\nm = 0.5\nA' = (10, 10)\nB' = (26, 18)\nB'' = (20, 15)",
        true,
    ),
    (LINE, "k;x1;y1;code1;x2;y2;code2\n0;0;5;1;30;20;1010\n1;10;10;0;30;20;1010\n2;10;10;0;20;15;0", true),
    (
        LINE,
        "edge,p,q,t\nleft,-30,-10,0.33\nright,30,20,0.67\nbottom,-15,5,-0.33\ntop,15,13,0.87\nVisible from (10,10) to (20,15)",
        true,
    ),
    (
        LINE,
        "dx = 30, dy = 15\np1 = -30, q1 = -10\np2 = 30, q2 = 20\nu1 = 0.333, u2 = 0.667\nResult: (10, 10), (20, 15)",
        true,
    ),
    ("clip 0 5 5 30 --window 10 0 20 18", "(0, 5): 0001\n(5, 30): 1001\nThe line is rejected.", true),
    (POLYGON, "(10, 3), (15, 2), (20, 8), (20, 15), (10, 10)", false),
    (POLYGON, "x y\n10 10\n20 15\n20 8\n15 2\n10 3", false),
    (
        POLYGON,
        "After left: (10,10), (30,20), (15,2), (10,3)\nAfter right: (10,10), (20,15), (20,8), (15,2), (10,3)",
        true,
    ),
    (TRANSFORM, "(2, 4), (2, 7), (0, 4)", false),
    (TRANSFORM, "A(1, 0) -> (2, 4)\nB(4, 0) -> (2, 7)\nC(1, 2) -> (0, 4)", false),
    (
        TRANSFORM,
        "R:\n0 -1 0\n1 0 0\n0 0 1\nT:\n1 0 2\n0 1 3\n0 0 1\nProduct:\n0 -1 2\n1 0 3\n0 0 1\nA' = (2, 4), B' = (2, 7), C' = (0, 4)",
        true,
    ),
    (TRANSFORM, "M = [[0, 1, 0], [-1, 0, 0], [2, 3, 1]]\npoint;x;y;x';y'\nA;1;0;2;4\nB;4;0;2;7\nC;1;2;0;4", true),
    ("transform 'ROTATE 45' 10 0", "[0.707 -0.707 0]\n[0.707 0.707 0]\n[0 0 1]\n(7.07, 7.07)", true),
    (FILL, "y = 2: 5 to 7\ny = 3: 2 to 7\ny = 4: 6 to 8", false),
    (FILL, "2: 5-7\n3: 2-7\n4: 6-8", false),
    (FILL, "(5,2) (6,2) (7,2)\n(2,3) (3,3) (4,3) (5,3) (6,3) (7,3)\n(6,4) (7,4) (8,4)", false),
    (FILL, "y;left x;right x;first x;last x\n2;4,5;7,5;5;7\n3;2;8;2;7\n4;5,5;8,5;6;8", true),
    (
        FILL,
        "edge ymin ymax x 1/m\nAB 1 3 7 -2.5\nBC 1 5 7 0.5\nCA 3 5 2 3.5\nRow 2: crossings 4.5, 7.5; pixels 5 to 7\nRow 3: crossings 2, 8; pixels 2 to 7\nRow 4: crossings 5.5, 8.5; pixels 6 to 8",
        true,
    ),
    (CALC, "307,200 bytes", false),
    (CALC, "Memory: 307200 bytes\nColours: 256\nAspect ratio 4:3", false),
    (
        CALC,
        "pixels = 640 x 480 = 307200\nframe buffer = 307200 × 8 / 8 = 307200 bytes = 0.29 MB\ncolors = 2^8 = 256",
        true,
    ),
    (CALC, "time per frame = 1/60 s = 16.67 ms\ntime per pixel = 16.67 ms / 307200 = 54.3 ns", true),
];

#[test]
fn right_answers_are_right_and_need_working_only_on_request() {
    for (exercise, answer, has_working) in RIGHT_ANSWERS {
        assert_marked(exercise, &format!("Ann Lee, 2024-03-01\nHomework 2\n\n{answer}"), "right", None, "");
        let result = if has_working { "right" } else { "wrong" };
        assert_marked(&format!("{exercise} --require-working"), answer, result, None, "");
    }
}

#[test]
fn the_model_answer_is_right_in_each_format_and_with_a_name_above_it() {
    let liang_barsky = format!("{LINE} --algorithm liang-barsky");
    for exercise in [LINE, &liang_barsky, POLYGON, TRANSFORM, FILL, CALC] {
        for format in ["table", "csv", "markdown", "json"] {
            let model = run(&format!("{} --format {format}", command(exercise))).succeeds().stdout;
            assert_marked(exercise, &model, "right", None, "");
            // With a number in it, the title makes the answer more than a copy.
            let title = if format == "json" { "Ann Lee" } else { "Homework 2" };
            assert_marked(exercise, &format!("{title}\n{model}"), "right", None, "");
        }
    }
}

#[test]
fn wrong_answers_are_explained() {
    for (exercise, answer, words) in [
        (LINE, "(10, 10) to (26, 18)", "should have (20, 15), but line 1 has (26, 18)"),
        (LINE, "The line is rejected.", "says that nothing is visible"),
        (LINE, "(0, 5) 0001\n(30, 20) 0011\n(10, 10) (20, 15)", "outcode"),
        ("clip 0 5 5 30 --window 10 0 20 18", "(0, 5) to (5, 30)", "Nothing is visible"),
        (POLYGON, "(10, 3), (15, 2), (20, 8), (20, 15)", "lacks its corner (10, 10)"),
        (POLYGON, "(10, 3), (20, 8), (15, 2), (20, 15), (10, 10)", "not in their order"),
        (TRANSFORM, "A' = (0, 1), B' = (0, 4), C' = (-2, 1)", "The result for A should have (2, 4)"),
        (TRANSFORM, "A' = (2, 4), B' = (2, 7)", "result for C"),
        (FILL, "y = 2: 5 to 7\ny = 3: 2 to 8\ny = 4: 6 to 8", "Row y = 3 should have the pixels 2 to 7"),
        (FILL, "y = 2: 5 to 7\ny = 3: 2 to 7", "lacks that row"),
        (CALC, "frame buffer = 2457600 bytes", "should be 307,200 bytes"),
        (CALC, "colours = 8", "should be 256"),
    ] {
        assert_marked(exercise, answer, "wrong", None, words);
    }
    for exercise in [LINE, POLYGON, TRANSFORM, FILL, CALC] {
        assert_marked(exercise, "Ann Lee\nHomework 2", "unreadable", None, "found");
    }
}

#[test]
fn a_result_that_is_worked_rightly_from_a_mistake_follows_from_it() {
    for (exercise, answer, follows) in [
        (TRANSFORM, "0 -1 5\n1 0 3\n0 0 1\nA' = (5, 4), B' = (5, 7), C' = (9, 4)", json!([false, true, true, false])),
        (FILL, "y = 2: 5 to 7\ny = 3: crossings 2, 9; pixels 2 to 8\ny = 4: 6 to 8", json!([false, true])),
        (CALC, "pixels = 300000\nframe buffer = 300000 bytes\ncolours = 16", json!([false, true, false])),
        (LINE, "A' = (10, 11)\nVisible: (10, 11) to (20, 15)", json!([false, true])),
    ] {
        let row = mark(exercise, answer);
        let found: Vec<_> = row["mistakes"].as_array().unwrap().iter().map(|mistake| &mistake["follows"]).collect();
        assert_eq!(json!(found), follows, "{row:#}");
    }
}

#[test]
fn working_in_a_students_own_layout_is_right() {
    for (exercise, answer) in [
        (
            LINE,
            "Window: xmin = 10, xmax = 20, ymin = 0, ymax = 18\nP1 = (0,5), P2 = (30,20)\nm = (20-5)/(30-0) = 0.5\nLeft edge x = 10: y = 5 + 0.5*(10-0) = 10\nRight edge x = 20: y = 5 + 0.5*20 = 15\nClipped line: (10,10) - (20,15)",
        ),
        (
            "clip 100 150 200 250 300 200 --window 100 300 300 300 200 100",
            "(150, 200), (200, 250), (260, 220), (242.86, 185.71), (166.67, 166.67)",
        ),
        (
            "clip 100 150 200 250 300 200 --window 100 300 300 300 200 100",
            "x;y\n150;200\n200;250\n260;220\n242,9;185,7\n166,7;166,7",
        ),
        (
            TRANSFORM,
            "[1 0 2] [0 -1 0]   [0 -1 2]\n[0 1 3] [1 0 0] = [1 0 3]\n[0 0 1] [0 0 1]   [0 0 1]\nA' = (2,4)\nB' = (2,7)\nC' = (0,4)",
        ),
        (TRANSFORM, "cos 90 = 0, sin 90 = 1\ntx = 2, ty = 3\nResult:\n2 2 0\n4 7 4\n1 1 1"),
        ("transform 'SCALE 2 3'", "2 0 0\n0 3 0\n0 0 1"),
        (
            CALC,
            "Resolution = 640 x 480, 8 bits per pixel, 60 Hz\nTotal number of pixels = 640*480 = 307,200\nTotal bits = 307,200 * 8 = 2,457,600 bits\nSize of frame buffer = 2,457,600 / 8 = 307,200 bytes = 300 KB",
        ),
        (CALC, "Access time per pixel = 1/(640*480*60) = 5.4 x 10^-8 s"),
        ("calc --raster 640x480 --pixel-time 200ns", "Refresh rate = 16.3 Hz"),
    ] {
        let row = mark(exercise, answer);
        assert_eq!(row["result"], "right", "{answer}\n{row:#}");
    }
}

#[test]
fn roots_powers_and_mixed_numbers_have_their_values() {
    let rotated = "transform 'ROTATE 45' 1 0";
    for (exercise, answer, result) in [
        ("transform 'SCALE 2' 1 1", "A' = (√2, √2)", "wrong"),
        (rotated, "(√2/2, √2/2)", "right"),
        (rotated, "(1/√2, 1/sqrt(2))", "right"),
        ("transform 'SCALE 2' 1 1", "(2π, ±2)", "unreadable"),
        ("transform 'SCALE 0.5' 5 3", "(2 1/2, 1 1/2)", "right"),
        ("transform 'SCALE 0.5' 5 3", "(2 1/2, 1 1/4)", "wrong"),
        (CALC, "colours = 2⁸", "right"),
        (CALC, "2.4576 × 10⁶ bits", "right"),
        (CALC, "time per pixel = 5.43 × 10⁻⁸ s", "right"),
        (CALC, "0.2 MB", "wrong"),
    ] {
        assert_marked(exercise, answer, result, None, "");
    }
}

#[test]
fn a_verdict_that_is_denied_is_not_that_verdict() {
    let outside = "clip 0 0 5 30 --window 10 0 20 18";
    for denial in
        ["The line isn't rejected", "It can't be rejected", "never rejected", "Rejected? No.", "rejected: false"]
    {
        assert_marked(outside, denial, "wrong", None, "Nothing is visible");
    }
    for verdict in [
        "No part of the line is visible.",
        "Rejected: no intersection",
        "It isn't visible",
        "Not accepted, so rejected",
    ] {
        assert_marked(outside, verdict, "right", None, "");
    }
    assert_marked(LINE, "Not rejected, but visible from (10, 10) to (20, 15)", "right", None, "");
}

#[test]
fn a_value_must_stand_under_its_own_name() {
    for (working, result) in [
        ("t_enter = 1/3, t_leave = 2/3", "right"),
        ("t_enter = 2/3, t_leave = 1/3", "wrong"),
        ("t_enter = 0, t_leave = 13/15", "wrong"),
        ("code1 = 0001, code2 = 1010", "right"),
        ("code1 = 1010, code2 = 0001", "wrong"),
        ("A outcode 0001, B outcode 1010", "right"),
        ("A outcode 1010, B outcode 0001", "wrong"),
        ("It is not trivially accepted", "right"),
        ("trivially accepted", "wrong"),
    ] {
        assert_marked(LINE, &format!("{working}\nvisible (10,10) (20,15)"), result, None, "");
    }
}

/// 307,200 pixels, 3,686,400 bits, 460,800 bytes or 450 KiB, 4,096 colours, and 16.67 ms for a frame.
const DEEP_CALC: &str = "calc --raster 640x480 --depth 12 --refresh 60";

#[test]
fn a_value_that_does_not_name_its_quantity_is_left_to_the_teacher() {
    for (answer, quantity) in [
        ("307200", "pixels"),
        ("307,200", "pixels"),
        ("Answer: 307200", "pixels"),
        ("640 x 480 = 307200", "pixels"),
        ("memory = 307200 pixels", "pixels"),
        ("307200\ncolours = 4096", "pixels"),
        ("pixels = 307200\nFrame buffer:\n307200", "pixels"),
        ("460800", "frame buffer"),
        ("4096 pixels", "colours at once"),
        ("16.67 ms", "time per frame"),
    ] {
        assert_marked(DEEP_CALC, answer, "unreadable", None, &format!("It is right only for the {quantity}."));
    }
}

#[test]
fn a_right_answer_is_told_which_quantities_it_gave() {
    for (answer, quantities) in [
        ("450 KB", "frame buffer"),
        ("307200 pixels", "pixels"),
        ("Frame buffer:\n460800", "frame buffer"),
        ("frame buffer = 460800 bytes\nAnswer: 460800", "frame buffer"),
        ("640 x 480 = 307200\n307200 * 12 / 8 = 460800 bytes", "frame buffer"),
        ("KB = 460800 / 1024 = 450", "frame buffer"),
        ("frame buffer,450,KB", "frame buffer"),
        ("Roll number 4096\nframe buffer = 450 KB", "frame buffer"),
        ("pixels = 307200, colours = 4096", "pixels, colours at once"),
    ] {
        assert_marked(DEEP_CALC, answer, "right", None, &format!("Quantities checked: {quantities}."));
    }
}

#[test]
fn a_percentage_in_a_workbook_is_marked_as_it_is_shown() {
    // The cell shows 33.72%, and 60 × (1024 × 5 µs + 500 µs) is 0.3372.
    let answer = std::fs::read(project_path("tests/cases/marking/percentage.xlsx")).unwrap();
    let exercise = "calc --raster 1280x1024 --refresh 60 --h-retrace 5us";
    assert_eq!(mark(&format!("{exercise} --v-retrace 500us"), &answer)["result"], "right");
    let row = mark(exercise, &answer);
    assert!(row["result"] == "wrong" && super::text_of(&row).contains("33.72"), "{row:#}");
}

#[test]
fn a_wrong_value_is_blamed_on_its_own_quantity_or_on_none() {
    for (answer, words) in [
        ("307200 bytes", "The frame buffer should be 460,800 bytes"),
        ("frame buffer,460800,bits", "has 460800 bits"),
        ("pixels = 460800, frame buffer = 307200", "The pixels should be 307,200"),
        ("640", "`640`, which is not a result"),
        ("12 bits", "`12 bits`, which is not a result"),
        ("50 Hz", "`50 Hz`, which is not a result"),
    ] {
        assert_marked(DEEP_CALC, answer, "wrong", None, words);
    }
}

#[test]
fn a_position_that_is_rounded_to_a_pixel_is_not_simply_right() {
    let moved = "transform 'TRANSLATE 0.5 0' 10 0";
    // It is visible from (20, 30 + 60/7) to (10 + 140/3, 70).
    let clipped = "clip 10 30 80 90 --window 20 20 90 70";
    for (exercise, answer, result, words) in [
        (moved, "A' = (10.5, 0)", "right", ""),
        (moved, "A' = (10, 0)", "wrong", "should have (10.5, 0)"),
        (moved, "A' = (11, 0)", "other-rule", "whole numbers"),
        ("transform 'TRANSLATE 0.01 0' 10 0", "A' = (10, 0)", "right", ""),
        (clipped, "(20, 38.6) to (56.7, 70)", "right", ""),
        (clipped, "(20, 39) to (57, 70)", "other-rule", "whole numbers"),
        (clipped, "(20, 38) to (56, 70)", "wrong", ""),
    ] {
        assert_marked(exercise, answer, result, None, words);
    }
}

#[test]
fn a_column_is_known_by_its_heading_and_not_by_its_place() {
    let in_space = "transform 'TRANSLATE 1 2 3' '(4, 6, 8)'";
    for (exercise, answer, result) in [
        (TRANSFORM, "y,x,point\n4,2,A\n7,2,B\n4,0,C", "right"),
        (TRANSFORM, "y,x,point\n2,4,A\n2,7,B\n0,4,C", "wrong"),
        (TRANSFORM, "y,point,x\n4,C,0\n4,A,2\n7,B,2", "right"),
        (TRANSFORM, "point,x,x',y,y'\nA,1,2,0,4\nB,4,2,0,7\nC,1,0,2,4", "right"),
        (TRANSFORM, "point,y,x,y,x\nA,0,1,4,2\nB,0,4,7,2\nC,2,1,4,0", "right"),
        (TRANSFORM, "point,x,y,x,y,w\nA,1,0,2,4,1\nB,4,0,2,7,1\nC,1,2,0,4,1", "right"),
        (TRANSFORM, "point,x',y',x,y\nA,2,4,1,0\nB,2,7,4,0\nC,0,4,1,2", "right"),
        (TRANSFORM, "point,x',y',x,y\nA,1,0,2,4\nB,4,0,2,7\nC,1,2,0,4", "wrong"),
        (TRANSFORM, "point;after;before\nA;(2, 4);(1, 0)\nB;(2, 7);(4, 0)\nC;(0, 4);(1, 2)", "right"),
        (TRANSFORM, "point;after;before\nA;(1, 0);(2, 4)\nB;(4, 0);(2, 7)\nC;(1, 2);(0, 4)", "wrong"),
        (in_space, "point,w,z,y,x\nA,1,11,8,5", "right"),
        (in_space, "point,z,y,x\nA,5,8,11", "wrong"),
        (LINE, "x1,x2,y1,y2\n10,20,10,15", "right"),
        (POLYGON, "y x\n10 10\n15 20\n8 20\n2 15\n3 10", "right"),
        (POLYGON, "y x\n10 10\n20 15\n20 8\n15 2\n10 3", "wrong"),
    ] {
        assert_marked(exercise, answer, result, None, "");
    }
}

/// The edges of `FILL` cross the rows 1 to 5 at 7 and 7, 4.5 and 7.5, 2 and 8, 5.5 and 8.5, and 9 and 9.
/// Half a row higher, they cross at 5.75 and 7.25, 3.25 and 7.75, 3.75 and 8.25, and 7.25 and 8.75.
#[test]
fn a_fill_may_follow_another_books_rule_for_its_outline() {
    let closed = "y = 1: 7\ny = 2: 5 to 7\ny = 3: 2 to 8\ny = 4: 6 to 8";
    let rounded = "y = 1: 7\ny = 2: 5 to 8\ny = 3: 2 to 8\ny = 4: 6 to 9";
    let worked = "Row 1: crossings 7, 7; pixels 7\nRow 2: crossings 4.5, 7.5; pixels 5 to 7\n\
        Row 3: crossings 2, 8; pixels 2 to 8\nRow 4: crossings 5.5, 8.5; pixels 6 to 8\nRow 5: crossings 9, 9; pixels 9";
    let in_columns = "y;left x;right x;first x;last x\n1;7;7;7;7\n2;4,5;7,5;5;8\n3;2;8;2;8\n4;5,5;8,5;6;9";
    let with_working = format!("{FILL} --require-working");
    let rectangle = "fill 0 0 3 0 3 2 0 2";
    let twice_around = "fill 0 0 3 0 3 2 0 2 0 0 3 0 3 2 0 2 --rule non-zero";
    let whole_rectangle = "y = 0: 0 to 3\ny = 1: 0 to 3\ny = 2: 0 to 3";
    let notched = "fill 0 0 4 0 4 2 2 1 0 2";
    let cases: &[(&str, &str, &str, &str)] = &[
        (FILL, closed, "other-rule", "fills a pixel that is exactly on a right edge"),
        (FILL, &format!("{closed}\ny = 5: 9"), "other-rule", "top corners"),
        (FILL, rounded, "other-rule", "rounds each crossing"),
        (FILL, &format!("{rounded}\ny = 5: 9"), "other-rule", "top corners"),
        (FILL, in_columns, "other-rule", "rounds each crossing"),
        (FILL, "y = 1: 6\ny = 2: 3 to 7\ny = 3: 4 to 7\ny = 4: 7 to 8", "other-rule", "(x + 1/2, y + 1/2)"),
        ("fill 0 0 4 0 0 4", "y = 0: 0 to 2\ny = 1: 0 to 1\ny = 2: 0", "other-rule", "leaves out a pixel"),
        (rectangle, whole_rectangle, "other-rule", "top edges"),
        (twice_around, whole_rectangle, "other-rule", "top edges"),
        (notched, "y = 0: 0 to 4\ny = 1: 0 to 2, 2 to 4", "other-rule", "right edge"),
        (&with_working, worked, "other-rule", "top corners"),
        (&with_working, closed, "wrong", ""),
        (FILL, &worked.replace("4.5", "4.2"), "wrong", ""),
        (FILL, &closed.replace("6 to 8", "6 to 9"), "wrong", ""),
        (rectangle, "y = 0: 0 to 3\ny = 1: 0 to 2", "wrong", ""),
    ];
    for (exercise, answer, result, words) in cases {
        assert_marked(exercise, answer, result, None, words);
    }
}

/// Its sides cross the rows 0 and 1 at 10 and 14, so each has the pixels 10 to 13.
const RECTANGLE: &str = "fill 10 0 14 0 14 2 10 2";

#[test]
fn the_ends_of_a_span_are_known_by_their_headings() {
    for headings in ["y,last x,first x", "y,x_last,x_first", "y,x_end,x_start", "y,to,from"] {
        assert_marked(RECTANGLE, &format!("{headings}\n0,13,10\n1,13,10"), "right", None, "");
        assert_marked(RECTANGLE, &format!("{headings}\n0,10,13\n1,10,13"), "wrong", None, "the pixels 13 to 10");
    }
    for (answer, result, words) in [
        ("y = 0: last x = 13, first x = 10\ny = 1: 10 to 13", "right", ""),
        ("y = 0: last x = 10, first x = 13\ny = 1: 10 to 13", "wrong", "Row y = 0"),
        ("y,right x,left x,first x,last x\n0,14,10,10,13\n1,14,10,10,13", "right", ""),
        ("y,right x,left x,first x,last x\n0,10,14,10,13\n1,10,14,10,13", "wrong", "swapped"),
        ("y,right,left\n0,10,13\n1,10,13", "unreadable", "headings"),
    ] {
        assert_marked(RECTANGLE, answer, result, None, words);
    }
}

#[test]
fn columns_of_crossings_are_not_taken_for_pixels() {
    for headings in [
        "y,left crossing,right crossing,first x,last x",
        "y,first intersection,last intersection,left pixel,right pixel",
        "y,x left,x right,first x,last x",
    ] {
        let answer = format!("{headings}\n2,4.5,7.5,5,7\n3,2,8,2,7\n4,5.5,8.5,6,8");
        assert_marked(&format!("{FILL} --require-working"), &answer, "right", None, "");
        assert_marked(FILL, &answer.replace("4.5", "4.2"), "wrong", None, "crossings at 4.5, 7.5");
        assert_marked(RECTANGLE, &format!("{headings}\n0,10,14,10,13\n1,10,14,10,13"), "right", None, "");
    }
}

/// (1, 0) turns to (0, 1), and then moves to (2, 4).
const ONE_POINT: &str = "transform 'TRANSLATE 2 3; ROTATE 90' 1 0";

#[test]
fn headings_that_put_y_first_are_not_ignored() {
    for headings in ["y_new,x_new", "y coordinate,x coordinate", "new y,new x"] {
        assert_marked(ONE_POINT, &format!("{headings}\n4,2"), "right", None, "");
        assert_marked(ONE_POINT, &format!("point,{headings}\nA,4,2"), "right", None, "");
        assert_marked(ONE_POINT, &format!("{headings}\n2,4"), "wrong", None, "should have (2, 4)");
        assert_marked(LINE, &format!("{headings}\n10,10\n15,20"), "right", None, "");
    }
    for answer in ["(y, x)\n(2, 4)", "(y', x') = (4, 2)", "y_img,x_img\n2,4", "y coord x coord\n2 4"] {
        assert_marked(ONE_POINT, answer, "unreadable", None, "Line 1 puts y before x");
    }
    assert_marked(ONE_POINT, "x_new,y_new\n2,4", "right", None, "");
    assert_marked(ONE_POINT, "(x, y) -> (-y, x)\nA' = (2, 4)", "right", None, "");
}

#[test]
fn a_matrix_must_be_what_its_label_says() {
    let translation = "1 0 2\n0 1 3\n0 0 1";
    let rotation = "0 -1 0\n1 0 0\n0 0 1";
    let product = "0 -1 2\n1 0 3\n0 0 1";
    for (working, result, words) in [
        (format!("Composite matrix =\n{translation}"), "wrong", "Row 1 of the product should have (0, -1, 2)"),
        (format!("Rotation =\n{translation}"), "wrong", "Row 1 of M1 should have (0, -1, 0)"),
        (format!("Translation:\n{product}"), "wrong", "Row 1 of M2 should have (1, 0, 2)"),
        ("Rotation = [[1,0,2],[0,1,3],[0,0,1]]".to_owned(), "wrong", "Row 1 of M1"),
        ("[1 0 2]\nRotation = [0 1 3]\n[0 0 1]".to_owned(), "wrong", "Row 1 of M1"),
        (format!("Scaling =\n{translation}"), "unreadable", "not in the question"),
        (format!("Rotation =\n{rotation}\nTranslation =\n{translation}\nComposite matrix =\n{product}"), "right", ""),
        (format!("Composite = T * R =\n{translation}\nx\n{rotation}\n=\n{product}"), "right", ""),
    ] {
        assert_marked(ONE_POINT, &format!("{working}\nA' = (2, 4)"), result, None, words);
    }
    // About (2, 3), x' = 2 - (y - 3) and y' = 3 + (x - 2).
    let about_a_point = "Rotation matrix:\n0 -1 5\n1 0 1\n0 0 1\nA' = (5, 2)";
    assert_marked("transform 'ROTATE 90 2 3' 1 0", about_a_point, "right", None, "");
    assert_marked("transform 'SCALE 1 -1' 1 2", "Reflection:\n1 0 0\n0 -1 0\n0 0 1\nA' = (1, -2)", "right", None, "");
}

#[test]
fn a_point_must_be_what_its_name_says() {
    for (answer, result, words) in [
        ("A' = (1, 0)\nA' = (2, 4)", "wrong", "should have (2, 4), but line 1 has (1, 0)"),
        ("A' = (1, 0)\nA'' = (2, 4)", "wrong", "line 1 has (1, 0)"),
        ("A' = (0, 1)\nA' = (2, 4)", "wrong", "should have (2, 4), but line 1 has (0, 1)"),
        ("A' = (2, 4)\nD' = (2, 4)", "wrong", "names a point D"),
        ("A' = (2, 4), D' = (2, 4)", "wrong", "names a point D"),
        ("point,x,y\nA,2,4\nD,2,4", "wrong", "names a point D"),
        ("A = (1, 0)\nB = (2, 4)", "unreadable", "names a point B"),
        ("A = (1, 0)\nA' = (0, 1)\nA'' = (2, 4)", "right", ""),
        ("After rotation: A' = (0, 1)\nAfter translation: A' = (2, 4)", "right", ""),
        ("A' = [1 0 1] * M\nA' = [2 4 1]", "right", ""),
        ("Q = (1, 0)\nQ' = (2, 4)", "right", ""),
    ] {
        assert_marked(ONE_POINT, answer, result, None, words);
    }
}

/// From A (1, 1), B (8, 2) and C (5, 6), the slopes of AB, CA and BC are 1/7, 5/4 and -4/3.
#[test]
fn an_edge_table_must_fit_its_names_and_headings() {
    let inverses = "edge,ymin,ymax,x,1/m\nAB,1,2,1,7\nCA,1,6,1,0.8\nBC,2,6,8,-0.75";
    let pixels = "y = 2: 2 to 7\ny = 3: 3 to 7\ny = 4: 4 to 6\ny = 5: 5";
    for (table, result) in [
        (inverses, "right"),
        (&inverses.replace("CA", "AC"), "right"),
        (&inverses.replace("CA", "e2"), "right"),
        (&inverses.replace("CA", "AD"), "unreadable"),
        (&inverses.replace("1/m", "m"), "wrong"),
        (&inverses.replace("1/m", "slope"), "wrong"),
        ("edge,ymin,ymax,x,1/m\nBC,1,2,1,7\nCA,1,6,1,0.8\nAB,2,6,8,-0.75", "wrong"),
        ("edge,ymin,ymax,x,m\nAB,1,2,1,0.143\nCA,1,6,1,1.25\nBC,2,6,8,-1.33", "right"),
        ("edge,ymin,ymax,x,1/m\nAB,1,2,1,7\nCA,1,6,1,0.8", "right"),
    ] {
        assert_marked("fill 1 1 8 2 5 6", &format!("{table}\n{pixels}"), result, None, "");
    }
}
