//! `CONST`, formats, slices, the clocks, and the functions that games need.

use super::{assert_draws, assert_errors, assert_values, drawn_with, printed};

#[test]
fn a_constant_is_worked_out_once() {
    let slow =
        "DEF count(); n = 0; REPEAT 500000; n += 1; END; RETURN [n]; END; CONST c = count(); POINT c[0] floor(TIME)";
    assert_eq!(drawn_with(slow, "--at 30s"), "POINT 500000 30");
    let film = "CONST p = [1, 2]\nSHOW 1ms\nSHOW 1ms\nCONST q = 2 * p\nSHOW 1ms\nLINE p q\nSHOW";
    assert_eq!(drawn_with(film, "--at 1s"), "LINE 1 2 2 4");
    assert_draws(&[("CONST w = 8; SCREEN w w; DEF f(w) = w; POINT f(1) w", "POINT 1 8")]);
    let changes = ["c = 2", "c[0] = 2", "APPEND c 1", "DEF f; c = 2; END", "EACH n IN c; n = 0; END", "CONST c = 1"];
    for change in changes {
        assert_errors(&[(&format!("CONST c = [1]; {change}"), "`c` is a CONST, so it cannot change")]);
    }
}

#[test]
fn functions_slices_and_formats_give_their_values() {
    assert_values(
        "a = [4, 2, 9, 7]",
        &[
            ("[hsv(0, 1, 1), hsv(150, 1, 0.5), hsv(-120, 0.25, 1)]", "[[1, 0, 0], [0, 0.5, 0.25], [0.75, 0.75, 1]]"),
            ("rotate([3, 4, 5], 90)", "[-4, 3, 5]"),
            (
                "[dot([1, 2, 3], [4, 5, 6]), cross([1, 2], [3, 4]), cross([1, 2, 3], [4, 5, 6])]",
                "[32, -2, [-3, 6, -3]]",
            ),
            ("sort([[2, \"a\"], [1, \"c\"], [1, \"b\"]])", "[[1, \"b\"], [1, \"c\"], [2, \"a\"]]"),
            ("sort([{a: 1, b: 2}, {a: 2, b: 1}], \"b\")[0].a", "2"),
            ("join(a[:1], a[-2:])", "[4, 9, 7]"),
            ("[a[1:3], a[3:1], a[2:99], a[1:][0]]", "[[2, 9], [], [9, 7], 2]"),
            ("\"größe\"[2:4]", "öß"),
            ("[choose(1, 2, 1 / 0), choose(0, a[9], choose(a[0], \"x\", 5))]", "[2, \"x\"]"),
            ("\"{42:04}|{-4:04}|{PI:8.2}|{\"ab\":4}|{12345:2}\"", "0042|-004|    3.14|ab  |12345"),
            ("\"{upper(\"é;#}\")} {a[1:2]} {{\"", "É;#} [2] {"),
            ("number(\" -2.5e1 \")", "-25"),
            ("[split(\"a,,b\", \",\"), split(\"ab\", \"\")]", "[[\"a\", \"\", \"b\"], [\"a\", \"b\"]]"),
            ("abs(noise(3.5) - (noise(3) + noise(4)) / 2) < 1e-12 AND noise(3) != noise(3, 1)", "1"),
        ],
    );
    assert_errors(&[
        ("PRINT number(\"1x\")", "the text `1x` is not a number"),
        ("a = [1]; a[0:1] = 2", "a slice cannot be changed"),
    ]);
}

#[test]
fn no_new_word_is_reserved() {
    assert_values(
        "each = 1; drop = 2; const = 3; keep = 4; dt = 5; now = 6; n = 0\nboth = n + choose(1, up(), up())\n\
         DEF up(); n += 1; RETURN n; END\nDEF choose(a, b, c) = a + b + c\nDEF dot(a) = -a",
        &[("each + drop + const + keep + dt + now", "21"), ("both", "4"), ("dot(1)", "-1")],
    );
}

#[test]
fn random_numbers_differ_between_calls_but_not_between_runs() {
    let source = "LINE random() random() random() random()";
    let [first, again, later] = ["1s", "1s", "2s"].map(|at| drawn_with(source, &format!("--at {at}")));
    assert!(first == again && first != later);
    // The mean of 10,000 has a standard deviation of 0.003.
    assert_values("s = 0; REPEAT 10000; s += random(); END", &[("abs(s / 10000 - 0.5) < 0.012", "1")]);
}

#[test]
fn the_clocks_follow_the_refreshes() {
    assert_eq!(drawn_with("REFRESH 50; VAR t = 0; t += DT; POINT t DT", "--at 2s"), "POINT 2 0.02");
    for (now, expected) in [("", "2"), ("--now 100", "102"), ("--now 1:30", "5402"), ("--now 23:59:59", "1")] {
        assert_eq!(drawn_with("POINT NOW 0", &format!("--at 2s {now}")), format!("POINT {expected} 0"));
    }
}

#[test]
fn print_does_not_cut_a_line_in_a_pipe() {
    assert_eq!(printed("PRINT list(3000, 7)"), format!("[{}]\n", ["7"; 3000].join(", ")));
}
