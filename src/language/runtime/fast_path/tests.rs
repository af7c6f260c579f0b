//! Holds the fast path to `step`, which can run every instruction alone.

use std::sync::Arc;

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

use crate::base::diagnostic::Source;
use crate::base::units::{Seconds, Size};
use crate::language::examples::EXAMPLES;
use crate::language::{CompileOptions, Environment, InputState, Interpreter, compile};

const START: &str = "
    VAR kept = [1, 2, 3]
    x = 2; y = -7.5; i = 1; a = [4, 5, 6]; b = a; grid = [[1, 2], [3, [4, 5]]]; name = \"ab\"
    r = {u: 1, v: 2}; rs = [r, {v: 3, u: 4}]
    DEF fib(n); IF n < 2; RETURN n; END; RETURN fib(n - 1) + fib(n - 2); END
    DEF bump(n); x += n; a[0] += 1; RETURN x; END
    DEF own(n); LOCAL x = n; fresh = [x]; RETURN x + len(fresh); END
    DEF find(n); FOR k = 0 TO 3; IF k > n; RETURN k; END; END; RETURN -1; END
    DEF deep(n, m); IF n < 1; RETURN m; END; mine = [n]; RETURN n * 2 + other(m, n - 1) + mine[0]; END
    DEF other(m, n) = deep(n, m) - a[0] * n
    DEF pair(n) = [n, n]
    DEF turn(n); ROTATE n; POINT n 1; END
";
const END: &str = "PRINT x y i a b grid kept r rs; POINT 0 0";
const TARGETS: &[&str] =
    &["x", "y", "i", "a[i]", "a[-1]", "b[0]", "kept[i]", "grid[0][i]", "grid[1][1][0]", "grid[0]", "r.v", "rs[i].u"];
#[rustfmt::skip]
const VALUES: &[&str] = &[
    "x", "y", "i", "0", "1", "2", "-1", "0.5", "1e308", "a[i]", "b[-3]", "grid[i][0]", "grid[1][1][i]", "len(a)", "len(name)",
    "sin(y)", "cos(y)", "sin(x)", "sqrt(x)", "max(x, y)", "fib(5)", "bump(1)", "own(y)", "find(i)", "pair(x)[1]", "a", "(NOT x)",
    "deep(3, x)", "a[0] - b[i]", "random(x)", "r.u", "rs[i].v", "choose(i, x, a[y])",
];
const OPERATORS: &[&str] = &["+", "-", "*", "/", "%", "^", "<", "==", "AND", "OR"];
#[rustfmt::skip]
const FORMS: &[&str] = &[
    "$T = $V", "$T += $V", "$T -= $V", "$T *= $V", "$T /= $V", "IF $V; $T = 1; END", "FOR j = 1 TO 3; $T += $V; END",
    "CALL bump($V)", "CALL turn($V)", "b = a; $T = $V", "a[0] = 7; $T = $V; b[i] = x", "IF x < 2 OR $V; $T = 0; END",
    "EACH s IN rs; s.u += $V; $T += s.v; END", "EACH n IN b; IF n > ($V); DROP; END; n -= 1; END",
    "EACH s IN rs; s.v -= $V; s.u *= s.v; IF s.u < y OR s.v > 2; $T = s.u; s.v = x; END; x = s.v; END",
    "rs[i].u += 1; i = rs[i].v; rs[i].u = $V", "rs[i].v = 0; a = rs[i].u; rs[0].u += rs[i].v; $T = rs[i].u",
];

fn statement() -> impl Strategy<Value = String> {
    (select(FORMS), select(TARGETS), select(VALUES), select(OPERATORS), select(VALUES)).prop_map(
        |(form, target, left, operator, right)| {
            form.replace("$T", target).replace("$V", &format!("{left} {operator} {right}")) + "\n"
        },
    )
}

/// Compares the pictures, the printed lines and the errors of three refreshes.
pub fn assert_same_without_fast_path(name: &str, text: String) -> bool {
    let Ok(program) = compile(&Arc::new(Source::with_text(name, text)), &CompileOptions::default()) else {
        return false;
    };
    let mut fast = Interpreter::new(Arc::new(program));
    let mut plain = Interpreter { has_fast_path: false, ..fast.clone() };
    for frame in 0..3 {
        let environment =
            Environment { time: Seconds(frame as f64 / 60.0), frame, input: &InputState::default(), hit: &|_| false };
        let [fast, plain] = [&mut fast, &mut plain].map(|interpreter| {
            let output = interpreter.run(Size::new(1024, 1024), environment);
            (output.map(|output| (output.list, output.dependence)), interpreter.take_printed())
        });
        assert_eq!(fast, plain, "{name}");
    }
    true
}

#[test]
fn the_examples_run_the_same_without_the_fast_path() {
    let compared = EXAMPLES.iter().filter(|example| assert_same_without_fast_path(example.name, example.text.into()));
    // The others read files, which these options do not allow.
    assert!(compared.count() > EXAMPLES.len() * 3 / 4);
}

proptest! {
    #![proptest_config(Config { cases: 3000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn random_programs_run_the_same_without_the_fast_path(statements in prop::collection::vec(statement(), 1..5)) {
        let text = [START, &statements.concat(), END].concat();
        prop_assert!(assert_same_without_fast_path("random", text));
    }
}
