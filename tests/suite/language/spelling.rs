//! The many ways to write one thing.

use super::{assert_draws, drawn};

#[test]
fn arguments_are_parted_and_bracketed_as_textbooks_and_c_do() {
    for source in [
        "LINE 20 10 30 18",
        "line 20,10, 30,18",
        "LINE (20, 10) (30, 18)",
        "LINE (20,10),(30,18)",
        "LINE(20,10)(30,18)",
        "line(20,10,30,18);",
        "line ( 20 , 10 , 30 , 18 ) ;",
        "line((20, 10), (30, 18))",
        "LiNe\t20\t10\t30\t18",
        "LINE 20 10,\n     30 18",
        "LINE 20, 10,  # from here\n\n  30, 18  // to there",
        "line(20, 10,\n     30, 18)",
        "LINE 20, 10, 30, 18,",
        "  ;; LINE 20 10 30 18 ;; ",
        "# before\n// and before\nLINE 20 10 30 18# after; LINE 1 1",
        "LINE 20 10 30 18// after",
    ] {
        assert_eq!(drawn(source), "LINE 20 10 30 18", "{source}");
    }
}

#[test]
fn a_sign_after_a_space_and_before_none_starts_an_argument() {
    assert_draws(&[
        ("MOVE 10 -20", "MOVE 10 -20"),
        ("MOVE 10 +20", "MOVE 10 20"),
        ("MOVE 10 - 20 5", "MOVE -10 5"),
        ("MOVE 10-20 5", "MOVE -10 5"),
        ("MOVE 10- 20 5", "MOVE -10 5"),
        ("MOVE 10 - -20 5", "MOVE 30 5"),
        ("MOVE 10 * -2 -3", "MOVE -20 -3"),
        ("MOVE 10 *2 3", "MOVE 20 3"),
        ("MOVE (10 -20) 5", "MOVE -10 5"),
        ("MOVE (1 + 2) * 3 (4)", "MOVE 9 4"),
        ("MOVE abs(10 -20) -abs(5)", "MOVE 10 -5"),
        ("LET a = 10 -20; MOVE a -a", "MOVE -10 10"),
        ("LET a = 3; MOVE a (a + 1)", "MOVE 3 4"),
        ("LET a = abs (-3); MOVE a a", "MOVE 3 3"),
        ("IF 10 -10\nMOVE 1 1\nELSE\nMOVE 2 2\nEND", "MOVE 2 2"),
    ]);
}

#[test]
fn numbers_and_durations() {
    assert_draws(&[
        ("MOVE 12 +12", "MOVE 12 12"),
        ("MOVE -3.5 .5", "MOVE -3.5 0.5"),
        ("MOVE 5. 7e-5", "MOVE 5 0.00007"),
        ("MOVE 5.*2 1E+3*1", "MOVE 10 1000"),
        ("MOVE 2s 150ms", "MOVE 2 0.15"),
        ("MOVE 40us 40µs", "MOVE 0.00004 0.00004"),
        ("MOVE 40μs 1.5MS", "MOVE 0.00004 0.0015"),
    ]);
}

#[test]
fn text_pasted_from_slides_works() {
    assert_draws(&[
        ("MOVE −3 –4", "MOVE -3 -4"),
        ("MOVE 10 − 3, 10 – 4", "MOVE 7 6"),
        ("MOVE 7e−1 2 × 3", "MOVE 0.7 6"),
        ("\u{a0}MOVE\u{a0}1\u{202f}2\u{200b}\u{a0}", "MOVE 1 2"),
        ("MOVE 1 2\u{b}MOVE 3 4", "MOVE 1 2; MOVE 3 4"),
    ]);
    for curly in ["TEXT 9 9 “a; #b”", "TEXT 9 9 „a; #b“", "TEXT 9 9 “a; #b\""] {
        assert_eq!(drawn(curly), drawn("TEXT 9 9 \"a; #b\""), "{curly}");
    }
}

#[test]
fn other_spellings_of_commands() {
    assert_draws(&[
        ("MOVETO 1 2; LINETO 3 4", "MOVE 1 2; LINE 1 2 3 4"),
        ("moverel(1, 2); linerel(3, 4);", "MOVE 1 2; LINE 1 2 4 6"),
        ("COLOUR red; RECTANGLE 1 2 3 4", "POLYGON 1 2 3 2 3 4 1 4"),
    ]);
}

#[test]
fn letter_case_never_matters() {
    let source = "let Größe = Pi; def Dot(X); point x, GRÖßE; end; If not 0 aNd 1; call DOT SQRT(4); End; style DASHED";
    assert_eq!(drawn(source), "POINT 2 3.141593");
}

#[test]
fn a_users_names_hide_built_in_ones() {
    assert_draws(&[
        ("LET pi = 3; LET time = 4; MOVE PI TIME", "MOVE 3 4"),
        ("LET sin = 2; LET line = 5; MOVE sin * sin(30) line", "MOVE 1 5"),
        ("DEF circle(frame); POINT frame frame; END; CALL circle 7", "POINT 7 7"),
        ("LET order = 1; LET note = 2; LET android = 3; MOVE order note android", "MOVE 1 2"),
        ("LET to = 2; LET step = 1; FOR end = 1 TO to STEP step; MOVE end 0; END", "MOVE 1 0; MOVE 2 0"),
    ]);
}
