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
];
#[rustfmt::skip]
const VALUES: &[&str] = &[
    "i", "i", "k", "x", "y", "0", "0.5", "1e306", "FRAME", "PI", "(-i)", "(i - 50)", "(NOT i)", "sin(i)", "cos(i)", "sin(30 * i)",
    "cos(-17.3 * i)", "sqrt(80 - i)", "random(i)", "random()", "max(i, 40)", "clamp(i, k, 60)", "floor(i / 7)", "a[floor(i) % 3]",
    "a[floor(i / 30)]", "a[-1]", "mixed[floor(i / 70)]", "len(a)", "name", "tan(i)",
];
const OPERATORS: &[&str] = &["+", "-", "*", "/", "%", "^", "<", "=="];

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
