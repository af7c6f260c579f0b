//! Expressions, names, loops, conditions and subpictures.

use super::{assert_draws, drawn, drawn_with};

#[test]
fn operators_and_functions() {
    #[rustfmt::skip]
    let cases = [
        ("1 + 2 * 3", "7"), ("(1 + 2) * 3", "9"), ("7 - 2 - 1", "4"), ("8 / 4 / 2", "1"),
        ("2 ^ 3 ^ 2", "512"), ("-2 ^ 2", "-4"), ("2 ^ -1 * 4", "2"), ("--3", "3"),
        ("7 % 3", "1"), ("-1 % 360", "359"), ("1 % -3", "-2"), ("1e17 % 3", "1"), ("5.5 % 2", "1.5"),
        ("1 == 1", "1"), ("1 != 1", "0"), ("1 < 1", "0"), ("1 <= 1", "1"), ("2 > 1 + 1", "0"), ("2 >= 2", "1"),
        ("2 AND 3", "1"), ("2 AND 0", "0"), ("0 OR 3", "1"), ("5 OR 0 AND 0", "1"),
        ("NOT 5", "0"), ("NOT 1 == 2", "1"), ("NOT 0 AND 0", "0"),
        ("0 AND 1 / 0", "0"), ("1 OR 1 / 0", "1"),
        ("sin(30)", "0.5"), ("cos(180)", "-1"), ("tan(45)", "1"), ("sin(-450)", "-1"),
        ("asin(0.5)", "30"), ("acos(0)", "90"), ("atan2(1, -1)", "135"), ("atan2(-0, -1)", "180"),
        ("sqrt(16)", "4"), ("abs(-3)", "3"), ("min(3, 2)", "2"), ("max(1, 5, 3)", "5"),
        ("floor(-1.5)", "-2"), ("ceil(1.2)", "2"), ("round(2.5)", "3"), ("round(-2.5)", "-2"),
        ("sign(-9)", "-1"), ("sign(0)", "0"), ("exp(1)", "2.718282"), ("ln(exp(2))", "2"),
        ("hypot(3, 4)", "5"), ("clamp(9, 1, 5)", "5"), ("clamp(-9, 1, 5)", "1"),
        ("deg(PI)", "180"), ("rad(90)", "1.570796"),
        // SplitMix64's first output from the seed 0 is 0xe220a8397b1dcdaf.
        ("random(0)", "0.883311"), ("random(7) == random(7)", "1"), ("random(7) == random(8)", "0"),
    ];
    let source: String = cases.iter().map(|(expression, _)| format!("MOVE ({expression}) 0\n")).collect();
    let drawn = drawn(&source);
    assert_eq!(drawn.split("; ").count(), cases.len());
    for ((expression, value), command) in cases.iter().zip(drawn.split("; ")) {
        assert_eq!(command, format!("MOVE {value} 0"), "{expression}");
    }
}

#[test]
fn random_numbers_spread_evenly_from_0_to_1() {
    let source = "LET sum = 0; LET low = 0
        FOR n = 1 TO 10000; LET sum = sum + random(n); LET low = low + (random(n) < 0.1); END
        MOVE round(sum / 1000) round(low / 200)";
    assert_eq!(drawn(source), "MOVE 5 5");
}

#[test]
fn loops() {
    assert_draws(&[
        ("FOR i = 1 TO 3; MOVE i 0; END", "MOVE 1 0; MOVE 2 0; MOVE 3 0"),
        ("FOR i = 5 TO 0 STEP -2; MOVE i 0; END", "MOVE 5 0; MOVE 3 0; MOVE 1 0"),
        ("FOR i = 0.1 TO 0.3 STEP 0.1; MOVE i 0; END", "MOVE 0.1 0; MOVE 0.2 0; MOVE 0.3 0"),
        ("FOR i = 3 TO 1; MOVE i 0; END", ""),
        ("LET n = 2; FOR i = 1 TO n; LET n = 9; MOVE i 0; LET i = 9; END", "MOVE 1 0; MOVE 2 0"),
        ("FOR i = 1 TO 2; FOR j = i TO 2; MOVE i j; END; END", "MOVE 1 1; MOVE 1 2; MOVE 2 2"),
        ("REPEAT 2.9; RMOVE 1 0; END; REPEAT 0; POINT; END; REPEAT -1; POINT; END", "MOVE 1 0; MOVE 2 0"),
        ("LET n = 1; WHILE n < 5; MOVE n 0; LET n = n * 2; END", "MOVE 1 0; MOVE 2 0; MOVE 4 0"),
    ]);
}

#[test]
fn the_first_branch_that_holds_is_taken() {
    let source = "FOR i = 1 TO 4
          IF i < 2; MOVE i 10; ELSE IF i < 3; MOVE i 20; ELSE IF i < 4; MOVE i 30; ELSE; MOVE i 40; END
        END";
    assert_eq!(drawn(source), "MOVE 1 10; MOVE 2 20; MOVE 3 30; MOVE 4 40");
}

#[test]
fn subpictures() {
    assert_draws(&[
        ("CALL dot 1 2; CALL dot(3, 4); DEF dot(x, y); POINT x y; END", "POINT 1 2; POINT 3 4"),
        ("DEF a; POINT; END; DEF b(); CALL a(); END; CALL b", "POINT 0 0"),
        ("DEF down(n); IF n > 0; CALL down n - 1; MOVE n 0; END; END; CALL down 3", "MOVE 1 0; MOVE 2 0; MOVE 3 0"),
    ]);
}

#[test]
fn parameters_counters_and_names_first_set_in_a_def_are_local() {
    assert_draws(&[
        ("LET x = 1; DEF f(x); LET x = x + 1; MOVE x 0; END; CALL f 5; MOVE x 0", "MOVE 6 0; MOVE 1 0"),
        ("DEF f; FOR i = 7 TO 7; END; END; FOR i = 1 TO 2; CALL f; MOVE i 0; END", "MOVE 1 0; MOVE 2 0"),
        ("DEF f(n); LET own = n; IF n; CALL f 0; END; MOVE own 0; END; CALL f 4", "MOVE 0 0; MOVE 4 0"),
        ("LET total = 0; DEF add(n); LET total = total + n; END; CALL add 2; CALL add 3; MOVE total 0", "MOVE 5 0"),
    ]);
}

#[test]
fn set_overrides_a_param_and_what_depends_on_it() {
    let source = "PARAM Sides = 6; PARAM twice = 2 * sides; MOVE sides twice";
    assert_eq!(drawn(source), "MOVE 6 12");
    assert_eq!(drawn_with(source, "--set SIDES=8"), "MOVE 8 16");
    assert_eq!(drawn_with(source, "--set sides=-1 --set twice=0.5"), "MOVE -1 0.5");
}

#[test]
fn a_var_keeps_its_value_and_time_is_when_the_refresh_began() {
    let source = "REFRESH 10; VAR n = 100; LET n = n + 1; MOVE n FRAME; MOVE TIME 0";
    assert_eq!(drawn(source), "MOVE 101 0; MOVE 0 0");
    assert_eq!(drawn_with(source, "--at 0.75"), "MOVE 108 7; MOVE 0.7 0");
}

#[test]
fn each_refresh_starts_afresh() {
    assert_eq!(drawn_with("RMOVE 1 FRAME; TRANSLATE 5 5; LINE 0 0", "--at 1"), "MOVE 1 60; LINE 1 60 5 5");
}

#[test]
fn a_file_that_reads_no_changing_value_runs_once() {
    // Run in each of 900,000 refreshes, this would be refused as too much work.
    let source = "VAR n = 5; FOR i = 1 TO 100000; END; POINT n n";
    assert_eq!(drawn_with(source, "--at 15000"), "POINT 5 5");
}
