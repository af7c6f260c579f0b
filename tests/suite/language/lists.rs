//! Lists: their items, their arithmetic, and lists as points.

use super::{assert_draws, assert_values, drawn, drawn_with, printed};

#[test]
fn items_and_lengths() {
    assert_values(
        "a = [10, 20, [30, 40], \"x\"]",
        &[
            ("a[0]", "10"),
            ("a[-1]", "x"),
            ("a[2][1]", "40"),
            ("a[-2][-2]", "30"),
            ("a[a[0] / 10]", "20"),
            ("-a[0] ^ 2", "-100"),
            ("[5, 6][1]", "6"),
            ("len(a)", "4"),
            ("len([])", "0"),
            ("len(a[2])", "2"),
            ("list(3, 7)", "[7, 7, 7]"),
            ("list(0, 7)", "[]"),
            ("list(2, list(1, 0))", "[[0], [0]]"),
            ("a", "[10, 20, [30, 40], \"x\"]"),
        ],
    );
}

#[test]
fn a_list_may_span_lines_and_end_in_a_comma() {
    for source in ["a = [1, 2,]", "a = [\n  1,  # one\n\n  2   // two\n]", "a = [1\n, 2,\n]", "a=[1,2];"] {
        assert_eq!(printed(&format!("{source}\nPRINT a")), "[1, 2]\n", "{source}");
    }
    assert_eq!(printed("width = 3\na = [1,\n  width\n]\nPRINT a"), "[1, 3]\n");
}

#[test]
fn a_file_of_defs_alone_may_expect_lists_from_the_file_that_includes_it() {
    crate::harness::run_on("DEF star(c)\nTRANSLATE c\nEND", "check a.df").succeeds();
    crate::harness::run_on("DEF star(c)\nTRANSLATE c\nEND\nIF 0; CALL star 1; END", "check a.df").exits(1);
}

#[test]
fn lists_are_vectors() {
    assert_values(
        "p = [3, 4]; q = [1, -2]",
        &[
            ("p + q", "[4, 2]"),
            ("p - q", "[2, 6]"),
            ("2 * p", "[6, 8]"),
            ("p * 2", "[6, 8]"),
            ("p / 2", "[1.5, 2]"),
            ("q % 3", "[1, 1]"),
            ("-q", "[-1, 2]"),
            ("[p, q] + [q, q]", "[[4, 2], [2, -4]]"),
            ("p == [3, 4]", "1"),
            ("p == q", "0"),
            ("p != [3]", "1"),
            ("p == 3", "0"),
            ("[[1], \"a\"] == [[1], \"a\"]", "1"),
            ("min(q)", "-2"),
            ("max([7])", "7"),
            ("sum(p)", "7"),
            ("sum([])", "0"),
            ("sum([p, q])", "[4, 2]"),
            ("hypot(p)", "5"),
            ("hypot([2, 3, 6])", "7"),
            ("hypot([-2])", "2"),
            ("lerp(p, q, 0.5)", "[2, 1]"),
        ],
    );
}

#[test]
fn changing_a_list() {
    for (source, expected) in [
        ("a[1] = 9", "[1, 9, [3]]"),
        ("LET a[-1][0] = [7]", "[1, 2, [[7]]]"),
        ("a[0] += 5; a[2][0] *= 2; a[1] /= 4; a[1] -= 1", "[6, -0.5, [6]]"),
        ("i = 0; a[i + 1] += a[i]", "[1, 3, [3]]"),
        ("a[2] += [1]", "[1, 2, [4]]"),
        ("APPEND a 4; APPEND a -5; APPEND(a, [6])", "[1, 2, [3], 4, -5, [6]]"),
        ("APPEND a[2] a[0]", "[1, 2, [3, 1]]"),
        ("APPEND a a", "[1, 2, [3], [1, 2, [3]]]"),
        ("REMOVE a 0", "[2, [3]]"),
        ("REMOVE a -1", "[1, 2]"),
        ("REMOVE a[2] 0", "[1, 2, []]"),
        ("DEF f; a[0] = 5; APPEND a 6; END; CALL f", "[5, 2, [3], 6]"),
    ] {
        assert_eq!(printed(&format!("a = [1, 2, [3]]; {source}; PRINT a")).trim_end(), expected, "{source}");
    }
}

#[test]
fn assignment_copies() {
    for change in [
        "b = a; b[0][0] = 9; APPEND b 1",
        "b = a[0]; b[0] = 9",
        "b = list(2, a); b[0][0][0] = 9",
        "DEF f(b); b[0][0] = 9; POINT b[0][0] 1; END; CALL f a",
        "FOR b IN a; b[0] = 9; POINT b[0] 1; END",
    ] {
        assert_eq!(printed(&format!("a = [[1]]; {change}; PRINT a")), "[[1]]\n", "{change}");
    }
    assert_eq!(printed("a = list(2, [0]); a[0][0] = 1; PRINT a"), "[[1], [0]]\n");
    assert_eq!(printed("REPEAT 2; a = [0]; a[0] += 1; PRINT a; END"), "[1]\n[1]\n");
}

#[test]
fn a_loop_goes_through_the_list_as_it_was() {
    assert_eq!(
        printed("a = [1, 2]; FOR x IN a; APPEND a 10 * x; END; FOR x IN []; a = 0; END; PRINT a"),
        "[1, 2, 10, 20]\n"
    );
}

#[test]
fn a_var_keeps_its_list() {
    let source =
        "REFRESH 10; VAR trail = []; APPEND trail [FRAME, 0]; IF len(trail) > 3; REMOVE trail 0; END; POLYLINE trail";
    assert_eq!(drawn_with(source, "--at 1"), "POLYLINE 8 0 9 0 10 0");
    assert_eq!(drawn_with("REFRESH 10; VAR a = [[0]]; a[0][0] += 1; POINT a[0][0] 0", "--at 1"), "POINT 11 0");
    // Run in each of 900,000 refreshes, this would be refused as too much work.
    assert_eq!(drawn_with("VAR a = [5, 6]; REPEAT 100000; END; POINT a", "--at 15000"), "POINT 5 6");
}

/// A copy of the list for each change would be far more than the limit on steps allows.
#[test]
fn a_change_to_a_long_list_does_not_copy_it() {
    let changes =
        "a[i] = len(a); APPEND a i; g[1][i] = g[1][0] + len(g[1]); APPEND g[1] 0; REMOVE g[1] -1; x = first(a)";
    let source = format!(
        "VAR a = list(1000000, 0); VAR g = [0, list(1000000, 0)]; DEF first(b) = b[0]
        FOR item IN a; BREAK; END; FOR i = 1 TO 10; {changes}; END; POINT len(a) / 10000, 0"
    );
    assert_eq!(drawn_with(&source, "--at 99.99"), "POINT 106 0");
}

#[test]
fn a_list_stands_for_a_point() {
    let cases = [
        ("LINE p q", "LINE 1 2 3 4"),
        ("LINE p 5 6", "LINE 1 2 5 6"),
        ("LINE [p, q]", "LINE 1 2 3 4"),
        ("line(p, q)", "LINE 1 2 3 4"),
        ("LINE p (5, 6)", "LINE 1 2 5 6"),
        ("LINE p + q, 2 * q", "LINE 4 6 6 8"),
        ("MOVE p; RLINE q", "MOVE 1 2; LINE 1 2 4 6"),
        ("CIRCLE p 9", "CIRCLE 1 2 9"),
        ("CIRCLE [1, 2, 3] 9", "CIRCLE 1 2 9"),
        ("RECT p q", "POLYGON 1 2 3 2 3 4 1 4"),
        ("TRANSLATE p; SCALE q; POINT [1, 1]", "POINT 4 6"),
        ("POLYGON [p, q, [5, 0]]", "POLYGON 1 2 3 4 5 0"),
        ("POLYGON [1, 2, 3, 4, 5, 0]", "POLYGON 1 2 3 4 5 0"),
        ("POLYLINE p [q, p] q", "POLYLINE 1 2 3 4 1 2 3 4"),
        ("POLYLINE []; POLYGON []; POINT []", ""),
        ("POLYGON [p, q]", "POLYGON 1 2 3 4"),
        ("POINT [p, q]", "POINT 1 2; POINT 3 4"),
        ("ROTATEY 90; POINT [0, 2, 7]", "POINT 7 2"),
        ("ROTATEY 90; POLYGON [[0, 0, 1], [0, 5, 2], [9, 9, 3], [0, 1]]", "POLYGON 1 0 2 5 3 9 0 1"),
        ("FACE [p, q, [5, 0, 1]]", "FACE 1 2 3 4 5 0"),
    ];
    for (source, expected) in cases {
        assert_draws(&[(&format!("p = [1, 2]; q = [3, 4]; {source}"), expected)]);
    }
    assert_eq!(drawn("p = [1, 2]; TEXT p \"A\" 9; TEXT p \"A\""), drawn("TEXT 1 2 \"A\" 9; TEXT 1 2 \"A\""));
}
