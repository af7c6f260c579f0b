//! Records, `EACH`, `DROP` and unpacking.

use super::{assert_errors, assert_values, drawn_with, printed};

#[test]
fn records_copy_compare_and_print_as_lists_do() {
    assert_values(
        "s = {lane: 3, Depth: 0,\n name: \"a\"\n}; t = s; t.depth += 0.5; a = [s, {p: [1, 2]}]; a[1].p[0] = 7; APPEND a[1].p 9",
        &[
            ("s", "{lane: 3, Depth: 0, name: \"a\"}"),
            ("t.DEPTH", "0.5"),
            ("a[1]", "{p: [7, 2, 9]}"),
            ("a[0] == {name: \"a\", lane: 3, depth: 0}", "1"),
            ("s == t", "0"),
            ("{a: 1} == [1]", "0"),
            ("{a: 1} == {b: 1}", "0"),
            ("s[\"lane\"]", "3"),
        ],
    );
    assert_eq!(drawn_with("VAR s = {x: 0}; s.x += 1; POINT s.x 1", "--at 1s"), "POINT 61 1");
}

#[test]
fn each_changes_the_list_itself() {
    for (body, expected) in [
        ("EACH n IN a; n *= 10; END", "[10, 20, 30, 40]"),
        ("EACH n IN a; IF n < 3; DROP; END; END", "[3, 4]"),
        ("EACH n IN a; IF n == 2; DROP; APPEND a n * 10; BREAK; END; END", "[1, 3, 4, 20]"),
        ("EACH n IN a; APPEND a n; END", "[1, 2, 3, 4, 1, 2, 3, 4]"),
        ("EACH n IN a; n = sum(a); END", "[10, 19, 36, 69]"),
        ("EACH n IN a; EACH m IN a; IF m == n - 1; DROP; END; END; n += 10; END", "[11, 12, 13, 14]"),
        ("EACH n IN a; EACH m IN a; IF m == n + 1; DROP; END; END; END", "[1, 3]"),
        ("EACH n IN a; IF n == 3; REMOVE a 0; END; n += 10; END", "[12, 13, 14]"),
        ("EACH n IN a; FOR m IN [2, 4]; IF m == n; DROP n; END; END; END", "[1, 3]"),
        ("EACH n IN a; IF n == 2; a = []; END; END", "[]"),
        ("DEF f(); EACH n IN a; IF n == 2; DROP; RETURN n; END; END; END; APPEND a f()", "[1, 3, 4, 2]"),
        ("a = [{p: a}, {p: [5]}]; EACH r IN a; EACH n IN r.p; IF n % 2; DROP; END; END; END", "[{p: [2, 4]}, {p: []}]"),
        (
            "DEF f(t, d); EACH n IN t; IF d; n = f([1, 2], 0); ELSE IF n == 1; DROP; END; END; RETURN t; END; a = f([0, 0], 1)",
            "[[2], [2]]",
        ),
        ("EACH n IN a; IF n == 2; a = [7, 8, 9]; BREAK; END; END", "[7, 8, 9]"),
        ("a = [[1], [2, 3]]; EACH n IN a[1]; a[0] = [n]; APPEND a 0; n *= 10; END", "[[3], [20, 30], 0, 0]"),
        ("a = [[1], [2, 3]]; EACH n IN a[-1]; IF n == 2; REMOVE a 0; END; n *= 10; END", "[[20, 30]]"),
        ("a = [[1], [2, 3]]; EACH r IN a; EACH n IN r; IF n == 2; REMOVE a 0; END; n *= 10; END; END", "[[20, 30]]"),
        ("b = a; EACH n IN b; n = 0; END", "[1, 2, 3, 4]"),
    ] {
        assert_eq!(printed(&format!("a = [1, 2, 3, 4]\n{body}\nPRINT a")).trim_end(), expected, "{body}");
    }
}

#[test]
fn a_list_unpacks_into_names() {
    assert_values(
        "x, y = [1, 2]; x, y = y, x; DEF f(p); LOCAL x, y = p; RETURN x - y; END",
        &[("f([9, 4])", "5"), ("[x, y]", "[2, 1]")],
    );
}

#[test]
fn mistakes_are_named() {
    assert_errors(&[
        ("s = {depth: 1}; PRINT s.dpeth", "did you mean `depth`?"),
        ("s = {depth: 1}; s.speed = 2", "this record has no field `speed`"),
        ("s = {a: 1, A: 2}", "two fields are called `A`"),
        ("p = [1, 2]; PRINT p.x", "write `p[0]` for the x of a point"),
        ("s = {a: 1}; APPEND s 2", "a list is needed here, not a record"),
        ("x, y = [1, 2, 3]", "a list of 2 items is needed here, not a list of 3 items"),
        ("EACH n IN [1, 2]; END", "EACH needs the name of a list"),
        ("FOR n IN [1]; DROP; END", "this DROP is not inside an EACH"),
        ("a = [1]; EACH n IN a; REMOVE a 0; PRINT n; END", "this item has been removed"),
        ("s = 0; REPEAT 300; s = {a: s}; END", "nested more than 200 deep"),
    ]);
}

#[test]
fn each_does_not_go_on_in_another_list() {
    let sources = [
        "a = [1, 2, 3]; EACH x IN a; IF x == 2; a = join([0], a); DROP; END; END",
        "a = [1, 2, 3]; EACH x IN a; IF x == 2; a = a[1:]; END; END",
        "a = [1, 2, 3]; DEF f(); a = [4, 5, 6]; END; EACH x IN a; CALL f; PRINT x; BREAK; END",
        "m = [[1, 2], [3, 4], [5, 6]]; EACH x IN m[1]; IF x == 3; REMOVE m 0; END; x *= 10; END",
        "m = [[1, 2], [3, 4]]; EACH x IN m[1]; m[-1] = [5, 6]; END",
        "m = [[1, 2], [3, 4]]; EACH x IN m[-1]; APPEND m [5, 6]; x = 0; END",
    ];
    assert_errors(&sources.map(|source| (source, "the list of this EACH was replaced or moved")));
}

#[test]
fn equal_records_sort_alike() {
    assert_values(
        "p = {a: 1, b: 5}; q = {b: 5, a: 1}; r = {a: 2, b: 1}",
        &[("sort([r, p])[0].a", "1"), ("sort([r, q])[0].a", "1"), ("sort([[r], [q]])[0][0].a", "1")],
    );
}

#[test]
fn habits_from_other_languages_get_advice() {
    assert_errors(&[
        ("p = {x: 1, y: 2}; CIRCLE p 5", "take one field"),
        ("PRINT reverse(sort([{s: 1}], \"s\"))", "STEP -1"),
    ]);
}
