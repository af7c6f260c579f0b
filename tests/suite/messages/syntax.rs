//! Mistakes that are found without running the file.

use super::assert_errors;

#[test]
fn habits_from_other_languages_get_this_ones_way() {
    for (source, advice) in [
        ("SUBPICTURE blade\nEND", "write `DEF blade`"),
        ("FUNCTION f(x)\nRETURN x\nEND\nCIRCLE f(1)", "write `DEF f(x)`"),
        ("FOREACH s IN [1]\nEND", "did you mean `EACH`?"),
        ("DRAW blade", "write `CALL name`"),
        ("VAR x = 0\nx++", "write `x += 1`"),
        ("CIRCLE rnd(1)", "write `random()`"),
        ("CIRCLE RND", "write `random()`"),
        ("CIRCLE log(9)", "write `ln(x)` for the natural logarithm, or `log10(x)`"),
        ("FOR i = 1 TO 3\nNEXT i", "write `END`"),
        ("ASSERT 1 = 1", "compare with `==`"),
        ("x = 5 y = 6", "put `;` between"),
        ("INCLUDE lib.df", "in quotes"),
        ("POINT PRESSED(up) 0", "put its name in quotes"),
        ("a = 1; POP a", "`REMOVE a -1`"),
        ("a = [1]; IF 1 IN a; END", "`FOR item IN a`"),
        ("DRAW \"a.svg\" 9 9", "`TRANSLATE x y`"),
        ("GOTO 10", "write `WHILE condition`"),
        ("IF 1 {\nPOINT\nEND", "write `IF x > 0`, then the commands, then `END`"),
        ("REPEAT 2\nPOINT\n}", "write `END` here"),
        ("a = {1, 2}", "a list as `[1, 2, 3]`"),
        ("p = (1, 2)", "`[20, 10]`"),
        ("a = []; a.append(1)", "`APPEND a v`"),
        ("a = [1]; CIRCLE a(0)", "write `a[0]`"),
        ("WHILE 1:\nEND", "remove the colon"),
        ("putpixel(1, 2, WHITE);", "`COLOR red; PUTPIXEL x y`"),
        ("CLEAR", "each refresh starts with a blank picture"),
        ("WAIT 1s", "from `TIME`"),
        ("POINT cos(t) 0", "did you mean `TIME`?"),
        ("POINT mouseX 0", "did you mean `PENX`?"),
        ("POINT random(10, 100) 0", "multiply and add"),
        ("TEXT \"Score: \" + 3", "use braces"),
        ("TEXT 1 2 \"Score: \" + 3", "use braces"),
        ("CIRCLE -sqrt(2)", "cannot be -1.4142\n"),
    ] {
        let run = crate::harness::run_on(source, "check a.df").exits(1).says(advice);
        assert_eq!(run.stderr.matches("error:").count(), 1, "{}", run.stderr);
    }
}

#[test]
fn unknown_words() {
    let reports = assert_errors(&[
        ("MOVE 1 2\n«LIEN» 3 4", "unknown command `LIEN`"),
        ("«setcolor»(WHITE);", "unknown command `setcolor`"),
        ("«xyzzy» 1", "unknown command `xyzzy`"),
        ("«tree» 5\nDEF tree(n)\nEND", "unknown command `tree`"),
        ("LET radius = 5\nCIRCLE «raduis»", "unknown name `raduis`"),
        ("LET größe = 5; CIRCLE größe «x» 5", "unknown name `x`"),
        ("MOVE «sin» (30)", "unknown name `sin`"),
        ("IF «KEY»\nEND", "unknown name `KEY`"),
        ("DEF f\n  LET inner = 1\nEND\nCIRCLE «inner»", "unknown name `inner`"),
        ("CIRCLE «sqr(4)»", "unknown function `sqr`"),
        ("DEF spoke\nEND\nCALL «spoek»", "unknown subpicture `spoek`"),
        ("CALL «wheel» 1 2", "unknown subpicture `wheel`"),
        ("STYLE «dash»", "unknown line style `dash`"),
        ("PHOSPHOR «P9»", "unknown phosphor `P9`"),
        ("ALGORITHM line «bresenam»", "unknown line algorithm `bresenam`"),
        ("COLOR «gren»", "unknown colour `gren`"),
        ("COLOR «#12345»", "unknown colour `#12345`"),
        ("MOVE KEY(\"«lft»\") 0", "no key is called `lft`"),
    ]);
    insta::assert_snapshot!(reports);
}

#[test]
fn wrong_arguments() {
    let reports = assert_errors(&[
        ("«CIRCLE 512 512»", "CIRCLE cannot take 2 arguments"),
        ("«LINE»", "LINE needs arguments"),
        ("«CIRCLE 512 512 300 -20»", "CIRCLE cannot take 4 arguments"),
        ("«MOVE 10 - 20»", "MOVE cannot take 1 argument"),
        ("«MOVE 1 2 LINE 3 4»", "MOVE cannot take 5 arguments"),
        ("«MOVE 1, 2,»\n  3, 4", "MOVE cannot take 4 arguments"),
        ("«POLYGON 1 2 3 4 5 6 7»", "POLYGON cannot take 7 arguments"),
        ("«PERSISTENCE 150 ms»", "PERSISTENCE cannot take 2 arguments"),
        ("«CIRCLE 9 * sin (30)»", "CIRCLE cannot take 2 arguments"),
        ("«CLIP on»", "CLIP cannot take 1 argument"),
        ("DEF box(w, h)\nEND\n«CALL box 5»", "`box` cannot take 1 argument"),
        ("CIRCLE «atan2(1)»", "`atan2` cannot take 1 value"),
        ("CIRCLE «KEY(1)»", "text is needed here, not the number 1"),
        ("CIRCLE «\"five\"»", "a number is needed here, not the text `five`"),
        ("TEXT 1 2 «hello»", "unknown name `hello`"),
        ("TEXT 1 2 \"a «{»x\"", "this brace is left open"),
        ("TEXT 1 2 \"a «{}»\"", "these braces are empty"),
        ("TEXT 1 2 \"«{1:x}»\"", "a format has a width up to 200, or up to 15 decimal places, or both"),
        ("TEXT 1 2 \"é {«scor»}\"", "unknown name `scor`"),
        ("LINE «(20,10)»-(30,18) 5", "these brackets must hold one value"),
        ("«SCREEN 0 480»", "SCREEN is out of range"),
        ("«REFRESH 0»", "REFRESH is out of range"),
        ("«PERSISTENCE 150»", "PERSISTENCE is out of range"),
        ("LET w = 5\nSCREEN «w» 5", "SCREEN needs a constant, and `w` is not one"),
        ("PARAM a = «TIME»", "PARAM needs a constant, and `TIME` is not one"),
    ]);
    insta::assert_snapshot!(reports);
}

#[test]
fn spelling_mistakes() {
    let reports = assert_errors(&[
        ("CIRCLE (1 + 2«»", "a bracket is left open"),
        ("CIRCLE 1 + 2«)»", "unexpected `)`"),
        ("CIRCLE 1 +«»", "a value is missing at the end"),
        ("line(20 «10» 30 18)", "unexpected `10`"),
        ("MOVE 1,«,»2", "unexpected `,`"),
        ("CIRCLE «2x»", "`2x` is not a number"),
        ("CIRCLE «1.2.3»", "`1.2.3` is not a number"),
        ("CIRCLE «1e999»", "this number is too large"),
        ("CIRCLE 2«(3)»", "two values touch, with nothing between them"),
        ("CIRCLE 2 *«*» 3", "unexpected `*`"),
        ("ROTATE 45«°»", "unexpected `°` (U+00B0)"),
        ("MOVE 5 «—»3", "unexpected `—` (U+2014)"),
        ("MOVE [1 «2»]", "unexpected `2`"),
        ("a = [1, 2«»\nMOVE a", "a square bracket is left open"),
        ("a = [1]; b = a «[»0]", "unexpected `[`"),
        ("TEXT 1 2 «\"»hello", "this text has no closing quote"),
        ("TEXT 1 2 «'»hello'", "unexpected `'`"),
        ("«10» LINE 1 2", "unexpected `10`"),
        ("«/»* a comment */", "unexpected `/`"),
        ("LET x «5»\nCIRCLE x", "unexpected `5`"),
        ("IF 1 «=» 1\nEND", "unexpected `=`"),
        ("IF 1 «&» 1\nEND", "unexpected `&`"),
        ("IF 0 «<» TIME < 5\nEND", "comparisons cannot be chained"),
        ("IF 1 THEN «POINT»", "unexpected `POINT`"),
        ("FOR i = 1«,» 10\n  CIRCLE i\nEND", "unexpected `,`"),
        ("FOR i = 1 TO«»\nEND", "something is missing at the end"),
    ]);
    insta::assert_snapshot!(reports);
}

#[test]
fn blocks() {
    let reports = assert_errors(&[
        ("POINT\n«FOR i = 1 TO 3»\n  IF i > 1\n    POINT\n  END", "this FOR is never closed"),
        ("«REPEAT 3»\n  IF TIME > 1\n    POINT\nEND", "this REPEAT is never closed"),
        ("«DEF f»\n  POINT", "this DEF is never closed"),
        ("POINT\n«END»", "this END closes nothing"),
        ("«ELSE»", "this ELSE has no IF"),
        ("IF 1\nELSE\n«ELSE»\nEND", "this ELSE has no IF"),
        ("REPEAT 1\n«END IF»", "this END IF closes a REPEAT"),
        ("IF 1\n  «BREAK»\nEND", "this BREAK is not inside a loop"),
        ("«RETURN 5»", "this RETURN is not inside a DEF"),
        ("DEF f\nEND\nCIRCLE «f()»", "`f` gives no value"),
        ("DEF f(x) = x\nCIRCLE «f(1, 2)»", "`f` cannot take 2 values"),
        ("FOR i = 1 TO 3\n«NEXT» i", "unknown command `NEXT`"),
        ("«REPAET» 3\nEND", "unknown command `REPAET`"),
        ("REPEAT 2\n  «FOO» 3\nEND", "unknown command `FOO`"),
        ("IF 1\n  «DEF f»\n  END\nEND", "DEF cannot stand inside a block"),
        ("IF 1\n  «VAR x = 1»\nEND", "VAR cannot stand inside a block"),
        ("DEF f\n  «PHOSPHOR P7»\nEND", "PHOSPHOR cannot stand inside a block"),
        ("DEF f\nEND\nDEF «F»\nEND", "`F` is defined twice"),
        ("DEF f(a, «a»)\nEND", "two parameters are called `a`"),
    ]);
    insta::assert_snapshot!(reports);
}

#[test]
fn points_that_would_be_split() {
    let reports = assert_errors(&[
        ("«LINE (1, 2) (3, 4) (5, 6)»", "LINE cannot take these points"),
        ("«LINE (1, 2, 3) 4»", "LINE cannot take these points"),
        ("«POLYGON (1, 2, 3) (4, 5, 6)»", "POLYGON cannot take these points"),
        ("«POLYLINE 1 (2, 3) 4»", "POLYLINE cannot take these points"),
        ("«RECT (1, 2, 3) 4»", "RECT cannot take these points"),
        ("«CIRCLE 9 (1, 2)»", "CIRCLE cannot take these points"),
        ("«ROTATE (1, 2) 45»", "ROTATE cannot take these points"),
    ]);
    insta::assert_snapshot!(reports);
}

#[test]
fn a_stray_comma_is_named_as_the_cause() {
    let reports = assert_errors(&[
        ("MOVE 1, 2«,»\nLINE 3 4", "this comma joins the next line's `LINE` to this command"),
        ("LINE 1 2«,»  # to here, then\n\n  PUSH", "this comma joins the next line's `PUSH` to this command"),
        ("POINT 1 2«,»\nLET x = 5\nCIRCLE x", "this comma joins the next line's `LET` to this command"),
        ("REPEAT 2\n  CIRCLE 1«,»\nEND", "this comma joins the next line's `END` to this command"),
    ]);
    insta::assert_snapshot!(reports);
}

#[test]
fn a_display_file_with_a_mistake_is_never_taken_for_another_kind_of_file() {
    let numbers = "200 300\n300 100\n400 300\n";
    let folder = crate::harness::Folder::with_source(numbers);
    folder.write("drawing.txt", format!("POLYLINE 100 100\n{numbers}")).write("table.txt", numbers);
    for name in ["a.df", "drawing.txt"] {
        let run = folder.run(&format!("check {name}")).exits(1).says("end its line with a comma");
        assert!(!run.stderr.contains("table of numbers"), "{}", run.stderr);
    }
    folder.run("check table.txt").exits(1).says("a table of numbers");
}
