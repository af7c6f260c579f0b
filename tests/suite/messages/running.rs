//! Errors and warnings that come from running the file.

use super::{assert_errors, assert_reports, check};

#[test]
fn values_out_of_range() {
    let reports = assert_errors(&[
        ("«CIRCLE 512 512 -5»", "a radius cannot be -5"),
        ("«ELLIPSE 1 1 2 -0.5»", "a radius cannot be -0.5"),
        ("«INTENSITY 255»", "INTENSITY cannot be 255"),
        ("«COLOR 255 128 0»", "a part of a COLOR cannot be 255"),
        ("«WIDTH -1»", "WIDTH cannot be -1"),
        ("«POINT 1 2 300»", "a dwell cannot be 300"),
        ("«TEXT 1 2 \"a\" -9»", "a text height cannot be -9"),
        ("«FLOOD 1 2 6»", "the number of neighbours cannot be 6"),
        ("«PERSPECTIVE 0»", "PERSPECTIVE cannot be 0"),
        ("«WINDOW 0 0 0 5»", "this WINDOW has no area"),
        ("«POP»", "this POP has no PUSH"),
        ("DEF f\n  «POP»\nEND\nPUSH; CALL f", "this POP has no PUSH"),
    ]);
    insta::assert_snapshot!(reports);
}

#[test]
fn results_that_are_not_numbers() {
    let reports = assert_errors(&[
        ("CIRCLE 1 «/» 0", "division by zero"),
        ("CIRCLE 1 «%» 0", "division by zero"),
        ("CIRCLE 0 «^» -1", "division by zero"),
        ("PARAM p = 1 «/» 0", "division by zero"),
        ("CIRCLE «sqrt(-1)»", "sqrt(-1) is not a number"),
        ("CIRCLE «sqrt(0.3 - 0.1 * 3)»", "sqrt(-5.551115123125783e-17) is not a number"),
        ("CIRCLE «ln(0)»", "ln(0) is not a number"),
        ("CIRCLE «acos(2)»", "acos(2) is not a number"),
        ("CIRCLE «tan(90)»", "tan(90) is not a number"),
        ("CIRCLE «exp(1000)»", "exp(1000) is not a number"),
        ("CIRCLE (-8) «^» 0.5", "this power is not a number"),
        ("CIRCLE 1e308 «*» 10", "the result is too large to be a number"),
        ("LET n = «n» + 1", "`n` has no value yet"),
    ]);
    insta::assert_snapshot!(reports);
}

#[test]
fn values_of_the_wrong_kind() {
    let reports = assert_errors(&[
        ("a = [1, 2]; CIRCLE «a[2]»", "there is no item 2 in a list of 2 items"),
        ("a = []; «a[-1]» = 5", "there is no item -1 in a list of 0 items"),
        ("a = [1]; CIRCLE «a[0.5]»", "an index cannot be 0.5"),
        ("a = 5; «APPEND a 1»", "a list is needed here, not the number 5"),
        ("a = [1]; IF «a»; END", "a number is needed here, not a list of 1 item"),
        ("a = [1, 2] «+» [3]", "cannot add a list of 1 item to a list of 2 items"),
        ("a = [1, 2] «*» [3, 4]", "cannot multiply a list of 2 items by a list of 2 items"),
        ("a = \"x\" «<» 1", "cannot compare the text `x` with the number 1"),
        ("a = «min([])»", "`min` of an empty list has no value"),
        ("a = «list(-1, 0)»", "a list cannot have -1 items"),
        ("p = [1, 2]; «CIRCLE p»", "CIRCLE cannot take a list of 2 items"),
        ("«POLYLINE [[1, 2, 3, 4], [5, 6, 7, 8]]»", "a point is needed here, not a list of 4 items"),
        ("DEF f(n); IF n; RETURN 1; END; END; a = «f(0)»", "`f` ended without giving a value"),
        ("n = 3; ASSERT «n < 2» \"too many\"", "an ASSERT failed: too many"),
    ]);
    insta::assert_snapshot!(reports);
}

#[test]
fn an_error_names_the_calls_that_led_there_and_the_time() {
    let source = "DEF inner(n)\n  CIRCLE 9 / n\nEND\nDEF outer\n  CALL inner 30 - FRAME\nEND\nCALL outer";
    let expected = "\
error: division by zero
 --> a.df:2:12
  |
2 |   CIRCLE 9 / n
  |            ^
  |
  = note: in `inner`, called at line 5
  = note: in `outer`, called at line 7
  = note: at time 500 ms, in refresh 30
  = help: test the divisor first, as in `IF n != 0`
";
    assert_eq!(check(source, "--at 0.5"), (1, expected.to_owned()));
}

#[test]
fn warnings() {
    let cases = [
        ("", "nothing is drawn"),
        ("MOVE 100 100", "nothing is drawn"),
        ("MOVE 100 * TIME, 100", "nothing is drawn"),
        ("INTENSITY 0; LINE 9 9", "nothing is drawn"),
        ("POINT\n«LINE 100 100 2000 500»", "drawing lies off the screen, which runs from 0 0 to 1023 1023"),
        ("SCREEN 64 48\n«CIRCLE 20»", "drawing lies off the screen, which runs from 0 0 to 63 47"),
        // 1,000 screen widths, at 50 µs each.
        (
            "REPEAT 1000; RLINE 512 0; RLINE -512 0; END",
            "the picture flickers: it refreshes at 20 Hz, and its phosphor needs 47.9 Hz at a mean luminance of 100 cd/m²",
        ),
        (
            "REFRESH 10; POINT",
            "the picture flickers: it refreshes at 10 Hz, and its phosphor needs 18.7 Hz at a mean luminance of 0 cd/m²",
        ),
        ("TUBE mono; COLOR red; «POINT»", "a mono tube cannot show this colour"),
        ("TUBE penetration; COLOR blue; «POINT»", "a penetration tube cannot show this colour"),
        ("PHOSPHOR «P7»; COLOR red; POINT", "PHOSPHOR has no effect on a color tube"),
        ("TAG \"yes\"; POINT HIT(\"«yse»\") 0", "nothing is tagged `yse`"),
        ("LINE 9 9\n«ERASE»\nPOINT", "ERASE clears only the raster display, not a mono tube"),
        ("LINE 9 9\nIF KEY(\"e\"); «ERASE»; END", "ERASE clears only the raster display, not a mono tube"),
        ("«BOUNDARY 5 5» #ffffff", "`#ffffff` is read as a comment, not as the boundary's colour"),
    ];
    insta::assert_snapshot!(assert_reports("warning", &cases));
}

#[test]
fn setting_a_name_that_is_no_param_is_a_warning() {
    let (code, report) = check("PARAM sides = 6; POINT", "--set side=8");
    assert_eq!(code, 0);
    assert!(report.starts_with("warning: --set has no effect: the file has no PARAM `side`\n"), "{report}");
    assert!(report.ends_with("help: you can set `sides`\n"), "{report}");
}

#[test]
fn what_is_meant_gets_no_warning() {
    for source in [
        "LINE 0 0 1024 1024",
        "CLIP 0 0 1023 1023; CIRCLE 5000",
        "WINDOW 0 0 1 1; LINE 0 0 9 9",
        "IF TIME > 1; POINT; END",
        "TUBE storage; REPEAT 100; RECT 0 0 900 900; END",
        "TUBE penetration; COLOR orange; POINT",
        "ERASE; POINT",
        "TUBE storage; POINT; ERASE; POINT",
        "FOR a = 0 TO 2 * PI; POINT 9 + cos(deg(a)), 9 + sin(a * 180 / PI); END",
        "LET way = 2 * PI * 50; FOR s = 0 TO way; POINT s, 9 + sin(360 * s / way); END",
        "DEF wheel(length, a); ROTATE a; LINE length 0; END; CALL wheel 20 * PI, 30",
    ] {
        assert_eq!(check(source, ""), (0, String::new()), "{source}");
    }
    assert_eq!(check("CIRCLE 5000", "--fit"), (0, String::new()));
}

#[test]
fn an_angle_in_radians_gets_a_warning() {
    let sources = [
        "FOR a = 0 TO 2*PI STEP 0.1; POINT 9 + «cos(a)», 9 + sin(a); END",
        "FOR a = 0 TO 6.28 STEP 0.1; POINT 9, 9 + «sin(a)»; END",
        "LET turn = 2 * PI; LET a = turn * TIME / 4; POINT 9, 9 + «sin(a)»",
        "POINT 9, 9 + «sin(30 * PI / 180)»",
        "POINT 9, 9 + «sin(rad(30))»",
        "ROTATE «PI / 4»; LINE 9 0",
        "ARC 500 500 90 0 «PI»",
        "CALL spoke «PI / 3»; DEF spoke(a); LINE 9 * cos(a), 9; END",
    ];
    let message = "this angle seems to be in radians, but angles are in degrees";
    assert!(assert_reports("warning", &sources.map(|source| (source, message))).contains("a full turn is 360"));
}
