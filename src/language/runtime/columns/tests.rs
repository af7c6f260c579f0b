//! Holds the columns to `step`.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

use crate::language::runtime::fast_path::tests::assert_same_without_fast_path;

const START: &str = "x = 2; y = -7.5; k = 3; a = [4, 5, 6]; mixed = [1, [2, 3], 4]; name = \"ab\"\n";
#[rustfmt::skip]
const LOOPS: &[&str] = &[
    "FOR i = 0 TO 130\n$B END", "FOR i = 96 TO 0 STEP -1\n$B END", "FOR i = -3 TO 7 STEP 0.1\n$B END", "i = 1; REPEAT 99\n$B END",
    "DEF shared()\nFOR i = 1 TO 97\n$B END\nEND\nCALL shared()",
    "DEF own()\nFOR i = 1 TO 98\nLOCAL x = i\n$B END\nEND\ni = 0; CALL own()",
];
#[rustfmt::skip]
const FORMS: &[&str] = &[
    "x = $V", "y = $V", "x = i; y = $V", "i = $V", "x += $V", "a = $V", "POINT x, $V", "LINE x, y, i, $V", "RLINE 1, $V",
    "CIRCLE x, y, $V", "ROTATE $V", "MOVE 1 2", "STYLE dashed", "LINE (x, y, i) (1, 2, $V)",
    "IF $V; POINT i, x; END", "x = i; IF ($V) > 9 AND i < 70; x = 1; STYLE dotted; ELSE; x = -x; MOVE 3 4; END",
    "IF i > 40; y = $V; END", "IF NOT ($V); CONTINUE; END", "IF i == 50; BREAK; END", "x = choose(i > 20, $V, 3)",
];
#[rustfmt::skip]
const VALUES: &[&str] = &[
    "i", "i", "k", "x", "y", "0", "0.5", "1e306", "FRAME", "PI", "(-i)", "(i - 50)", "(NOT i)", "sin(i)", "cos(i)", "sin(30 * i)",
    "cos(-17.3 * i)", "sqrt(80 - i)", "random(i)", "random()", "max(i, 40)", "clamp(i, k, 60)", "floor(i / 7)", "a[floor(i) % 3]",
    "a[floor(i / 30)]", "a[-1]", "mixed[floor(i / 70)]", "len(a)", "name", "tan(i)",
];
const OPERATORS: &[&str] = &["+", "-", "*", "/", "%", "^", "<", "=="];

const LISTS: &str = "VAR kept = []; VAR still = []
    IF FRAME == 0; FOR j = 0 TO 299; APPEND kept j % 7; APPEND still 0; END; END
    us = []; FOR j = 0 TO 299; APPEND us j / 3 - 20; END
    vs = us; ws = us * 2; odd = us * 1; odd[200] = [1]; queue = join(us, [1]); REMOVE queue 0\n";
#[rustfmt::skip]
const LIST_LOOPS: &[&str] = &[
    "FOR i = 0 TO 299\n$B END", "FOR i = 299 TO 0 STEP -1\n$B END", "FOR i = -150 TO 299\n$B END", "FOR i = 0 TO 330\n$B END",
    "i = 5; REPEAT 290\n$B END", "DEF shared()\nFOR i = 1 TO 290\n$B END\nEND\nCALL shared()",
];
#[rustfmt::skip]
const LIST_FORMS: &[&str] = &[
    "$L[i] = $V", "$L[i] += $V", "$L[i] /= $V", "x = $V; $L[i] = x", "IF $V; $L[i] = -$L[i]; END", "$L[i - 1] = $V", "y += $V",
    "x = $L[i]; IF x < 0 OR $V; x = -x; ELSE IF i > 99; x = 1; ELSE; us[i] = 2; END; ws[i] = x", "IF $V > 50; CONTINUE; END",
    "IF i > 100; y = $V; END", "IF i > 100 AND $V; vs[i] = 1; END", "IF i > 999; still[i] = $V; END", "ws[i] = choose($V, i, us[i])",
];
const LIST_VALUES: &[&str] =
    &["i", "k", "3", "$L[i]", "us[i]", "ws[i]", "us[0]", "ws[i - 1]", "(i - 170)", "sin(i)", "a[-1]", "sum(us)"];
const LIST_NAMES: &[&str] = &["us", "us", "vs", "ws", "kept", "odd", "queue"];

fn list_statement() -> impl Strategy<Value = String> {
    (select(LIST_FORMS), select(LIST_NAMES), select(LIST_VALUES), select(OPERATORS), select(LIST_VALUES)).prop_map(
        |(form, list, left, operator, right)| {
            form.replace("$V", &format!("({left} {operator} {right})")).replace("$L", list) + "\n"
        },
    )
}

fn statement() -> impl Strategy<Value = String> {
    (select(FORMS), select(VALUES), select(OPERATORS), select(VALUES))
        .prop_map(|(form, left, operator, right)| form.replace("$V", &format!("{left} {operator} {right}")) + "\n")
}

proptest! {
    #![proptest_config(Config { cases: 3000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn random_loops_run_the_same_turn_by_turn(form in select(LOOPS), body in prop::collection::vec(statement(), 1..4)) {
        let body = body.concat() + "POINT x y\n";
        let text = [START, &form.replace("$B", &body), "\nPRINT x y a"].concat();
        prop_assert!(assert_same_without_fast_path("loop", text));
    }
}

proptest! {
    #![proptest_config(Config { cases: 1000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn random_loops_change_lists_as_they_do_turn_by_turn(
        form in select(LIST_LOOPS),
        body in prop::collection::vec(list_statement(), 1..4),
    ) {
        let end = "\nFOR list IN [us, vs, ws, kept, still, odd, queue]; FOR j = 0 TO 290 STEP 10; PRINT list[j:j + 10]; END; END";
        let text = [START, LISTS, &form.replace("$B", &body.concat()), end, "\nPRINT x y; POINT 1 1"].concat();
        prop_assert!(assert_same_without_fast_path("lists", text));
    }
}
