//! Functions, local variables, leaving a loop, and other spellings.

use super::{assert_draws, assert_values, printed};

#[test]
fn functions_give_values() {
    assert_values(
        "DEF square(x) = x ^ 2; DEF seven = 7; DEF pair(a, b) = [a, b]
        DEF fib(n); IF n < 2; RETURN n; END; RETURN fib(n - 1) + fib(n - 2); END
        DEF find(a, x); FOR i = 0 TO len(a) - 1; FOR y IN [a[i]]; IF y == x; RETURN i; END; END; END; RETURN -1; END",
        &[
            ("1 + square(square(2)) * 2", "33"),
            ("seven()", "7"),
            ("pair(1, \"a\")[1]", "a"),
            ("fib(15)", "610"),
            ("[find([4, 5], 5), find([4], 9)]", "[1, -1]"),
            ("\"{square(3)}\"", "9"),
            ("0 AND fib(1000)", "0"),
        ],
    );
    assert_draws(&[
        ("MOVE twice(2) twice(3); DEF twice(x) = 2 * x", "MOVE 4 6"),
        ("DEF f; TRANSLATE 5 5; POINT 0 0; RETURN 1; END; POINT f() 0; CALL f", "POINT 5 5; POINT 1 0; POINT 5 5"),
        (
            "DEF f(n); IF n; RETURN; END; POINT; END; FOR i = 0 TO 1; CALL f i; MOVE i 0; END",
            "POINT 0 0; MOVE 0 0; MOVE 1 0",
        ),
    ]);
}

#[test]
fn each_recursive_call_keeps_its_own_values() {
    assert_values(
        "DEF gcd(a, b); IF b == 0; RETURN a; END; RETURN gcd(b, a % b); END
        DEF even(n); IF n == 0; RETURN 0; END; half = n / 2; RETURN 10 * n + odd(n - 1) + half; END
        DEF odd(n) = 1000 * n + even(n - 1)
        DEF down(n); IF n == 0; RETURN []; END; mine = [n]; inner = down(n - 1); RETURN [mine, inner, mine]; END
        DEF turn(a, b, n); IF n == 0; RETURN a + b; END; RETURN a + turn(b, a, n - 1) + b; END
        DEF leaves(n); IF n == 0; RETURN 1; END; s = 0; FOR i = 1 TO 3; s += i * leaves(n - 1); END; RETURN s; END
        DEF outer(x) = [x, gcd(12, 18), x]",
        &[
            ("gcd(1071, 462)", "21"),
            ("even(4)", "4063"),
            ("down(2)", "[[2], [[1], [], [1]], [2]]"),
            ("turn(\"a\", \"b\", 2)", "ababab"),
            ("leaves(3)", "216"),
            ("outer(\"x\")[2]", "x"),
        ],
    );
}

#[test]
fn a_condition_asks_only_what_it_needs() {
    type Rule = fn(&mut dyn FnMut(usize) -> bool) -> bool;
    let rules: [(&str, Rule); 6] = [
        ("a AND b OR c", |ask| ask(0) && ask(1) || ask(2)),
        ("a OR b AND c", |ask| ask(0) || ask(1) && ask(2)),
        ("(a OR b) AND c", |ask| (ask(0) || ask(1)) && ask(2)),
        ("a AND (b OR c)", |ask| ask(0) && (ask(1) || ask(2))),
        ("a OR b OR c > 0", |ask| ask(0) || ask(1) || ask(2)),
        ("NOT (a AND b) AND c != 0", |ask| !(ask(0) && ask(1)) && ask(2)),
    ];
    for (text, rule) in rules {
        let condition = text.replace('a', "ask(0)").replace('b', "ask(1)").replace('c', "ask(2)");
        let program = format!(
            "DEF ask(n); asked += \"{{n}}\"; RETURN 5 * (floor(bits / 2 ^ n) % 2); END
            FOR bits = 0 TO 7; asked = \"\"; IF {condition}; PRINT asked 1; ELSE; PRINT asked 0; END; END"
        );
        let line = |bits: usize| {
            let mut asked = String::new();
            let holds = rule(&mut |n| {
                asked += &n.to_string();
                bits >> n & 1 == 1
            });
            format!("{asked} {}\n", u8::from(holds))
        };
        assert_eq!(printed(&program), (0..8).map(line).collect::<String>(), "{text}");
    }
}

#[test]
fn a_function_of_your_own_replaces_a_built_in_one() {
    assert_eq!(printed("PRINT lerp(1) max(1, 2); DEF lerp(x) = 5; DEF max(a, b) = 6"), "5 6\n");
    let run = crate::harness::run_on("PRINT min(1, 2); DEF min(a, b); END", "check a.df");
    run.exits(1).says("`min` gives no value").says("your DEF hides the built-in `min`");
}

#[test]
fn values_are_worked_out_from_left_to_right() {
    let counter = "n = 0; DEF next(); n += 1; RETURN n; END";
    assert_eq!(printed(&format!("{counter}; PRINT n + next() + n, n, [n, next()]")), "2 1 [1, 2]\n");
    assert_eq!(
        printed(&format!("{counter}; a = [0, 0, 0]; a[next()] += 10 * next(); n += next(); PRINT a n")),
        "[0, 20, 0] 5\n"
    );
}

#[test]
fn local_hides_a_global_variable() {
    assert_eq!(printed("x = 1; DEF f; LOCAL x = x + 1; x *= 5; PRINT x; END; CALL f; PRINT x"), "10\n1\n");
    assert_eq!(
        printed(
            "x = [1]; DEF f(n); LOCAL x = [n]; IF n; CALL f 0; END; APPEND x 9; PRINT x; END; CALL f 4; POINT x[0] 1"
        ),
        "[0, 9]\n[4, 9]\n"
    );
}

#[test]
fn break_and_continue_act_on_the_innermost_loop() {
    let body = "IF i == 2; CONTINUE; END; IF i == 4; BREAK; END; REPEAT 9; BREAK; END; APPEND a i; END";
    for header in ["FOR i = 1 TO 9", "FOR i IN [1, 2, 3, 4, 5]", "i = 0; WHILE TRUE; i += 1", "i = 0; REPEAT 9; i += 1"]
    {
        assert_eq!(printed(&format!("a = []; REPEAT 2; {header}; {body}; END; PRINT a")), "[1, 3, 1, 3]\n", "{header}");
    }
}

#[test]
fn what_people_type_first() {
    assert_values(
        "x = 7; x += 3; x -= 2; x *= 3; x /= 4; width = 2; end = 3",
        &[
            ("x * width * end", "36"),
            ("TRUE + true + FALSE", "2"),
            ("1 + 7 MOD 4 * 2", "7"),
            ("-1 mod 5", "4"),
            ("1 && 0 || 1", "1"),
            ("!1 || !0 && 0", "0"),
            ("1 <> 2", "1"),
            ("pow(2, 10)", "1024"),
            ("atan(1)", "45"),
            ("log10(1000)", "3"),
            ("lerp(10, 20, 0.25)", "12.5"),
        ],
    );
    assert_draws(&[
        ("i = 7; MOVE 1 + i MOD 4 * 2 i mod -4", "MOVE 7 -1"),
        ("mod = 5; MOVE 7 MOD 4, mod", "MOVE 3 5"),
        ("DEF f(mod); CIRCLE 9, mod, 3; END; CALL f 8", "CIRCLE 9 8 3"),
        ("putpixel(1, 2); PUTPIXEL 3 4", "POINT 1 2; POINT 3 4"),
        ("IF 0 THEN; ELSEIF 0; ELIF 1 then; POINT; ENDIF; IF 1; END IF", "POINT 0 0"),
        ("DEF f; FOR i = 1 TO 1; WHILE 0; END WHILE; REPEAT 1; POINT; ENDREPEAT; ENDFOR; END DEF; CALL f", "POINT 0 0"),
        ("pa = 1; pd = 2; pu = 3; sp = 4; MOVE pa pd", "MOVE 1 2"),
        ("in=1;pd=2;MOVE in pd", "MOVE 1 2"),
        ("v = 1\nf = 2\nMOVE v f", "MOVE 1 2"),
    ]);
}
