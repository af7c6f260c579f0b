//! Warnings about code that is allowed, but probably wrong.

use crate::harness::{entries, project_path, run_on};

fn warnings(source: &str) -> String {
    run_on(format!("{source}\nPOINT"), "check a.df").succeeds().stderr
}

#[test]
fn each_trap_gets_its_warning() {
    for (source, message, hint) in [
        ("VAR score = 0; scroe = score + 10", "`scroe` is set, but never read", "did you mean `score`?"),
        ("DEF f; LOCAL a = 1; END; CALL f", "`a` is set, but never read", "remove it"),
        ("a = [{x: 1}]; FOR s IN a; s.x += 1; END", "changes only a copy", "write EACH"),
        ("FOR n IN [1]; POINT n n; n = n * 2; END", "changes only a copy", "write EACH"),
        ("FOR row IN [[1]]; EACH n IN row; n += 1; END; END", "copy of the item", "write EACH"),
        ("DEF hurt(e); e.hp -= 1; END; CALL hurt {hp: 3}", "copy of the argument, and `e`", "RETURN the new"),
        ("DEF add(a); APPEND a 1; END; CALL add []", "copy of the argument", "RETURN the new"),
        ("DEF f(a); EACH s IN a; s.x += s.v; END; END; CALL f []", "copy of the argument", "RETURN the new"),
        ("DEF f(a); FOR i = 1 TO len(a); a[i - 1] += 1; END; END; CALL f []", "copy of the argument", "RETURN the new"),
        ("d = 10; DEF f(p); d = hypot(p); RETURN d; END; POINT f([1, 2]) d", "overwrites `d`", "LOCAL d"),
    ] {
        let found = warnings(source);
        assert!(found.contains(message) && found.contains(hint) && found.matches("warning").count() == 1, "{found}");
    }
}

#[test]
fn sound_code_gets_none() {
    for source in [
        "r = 5; DEF f; CIRCLE 9 9 r; END; CALL f",
        "r = 0; DEF f; r = 5; END; CALL f; CIRCLE 9 9 r",
        "_spare = 1; x, y = [1, 2]; FOR i = 1 TO 2; POINT x x; END",
        "FOR n IN [8]; n += 1; POINT n n; END",
        "FOR n IN [8]; WHILE n > 1; n /= 2; END; END",
        "DEF hurt(e); e.hp -= 1; RETURN e; END; e = hurt({hp: 3}); POINT e.hp 1",
        "DEF f(r); REPEAT 3; CIRCLE 99 99 r; r /= 2; END; END; CALL f 8",
        "DEF f(n); WHILE n > 0; n -= 1; END; END; CALL f 2",
        "DEF g(n); POINT n n; RETURN n + 1; END; DEF f(n); REPEAT 3; n = g(n); END; END; CALL f 2",
        "VAR n = 0; DEF next(); n += 1; RETURN n; END; POINT next() 1",
        "d = 10; DEF f(p); LOCAL d = hypot(p); RETURN d; END; POINT f([1, 2]) d",
    ] {
        assert_eq!(warnings(source), "", "{source}");
    }
}

#[test]
fn no_example_has_one() {
    for path in entries(project_path("displayfiles")).iter().filter(|path| path.extension().unwrap() == "df") {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let found = run_on("", &format!("check example:{name}")).succeeds().stderr;
        assert!(found.is_empty() || name == "flicker", "{found}");
    }
}

#[test]
fn another_word_is_not_taken_for_a_slip() {
    for (word, hint) in [("SAVE", "KEEP"), ("GIVE", "try MOVE, LINE"), ("MOEV", "did you mean `MOVE`?")] {
        run_on(format!("{word} 1 2"), "check a.df").exits(1).says(hint);
    }
}
