//! Text as a value, and `PRINT` and `ASSERT`.

use super::{assert_values, drawn, pixels, printed, summary};
use crate::harness::{Folder, run_on};

#[test]
fn text_is_a_value() {
    assert_values(
        "n = 7; name = \"Ship {n}\"",
        &[
            ("name", "Ship 7"),
            ("name + \"!\"", "Ship 7!"),
            ("name == \"Ship 7\"", "1"),
            ("name == \"ship 7\"", "0"),
            ("\"7\" == 7", "0"),
            ("len(\"größe\")", "5"),
            ("name[0] + name[-1]", "S7"),
            ("\"<{name}> {[n / 3, 1]:.2} {{}}\"", "<Ship 7> [2.33, 1.00] {}"),
            ("[name, \"\"][0]", "Ship 7"),
        ],
    );
    assert_eq!(
        drawn("a = \"{{x\"; TEXT 1 2 a + \"b\" 9; TEXT 1 2 3 / 2"),
        drawn("TEXT 1 2 \"{{xb\" 9; TEXT 1 2 \"1.5\"")
    );
}

#[test]
fn a_character_that_the_font_lacks_gets_a_warning() {
    for font in ["standard", "block"] {
        let check = |text: &str| run_on(format!("FONT {font}; TEXT 100 100 \"{text}\""), "check a.df");
        check("a\\n你好").succeeds().says("the font has no `你` (U+4F60), so it is drawn as `?`");
        check("Why? é ß π Ж ≤\u{a0}\u{200b}").succeeds_quietly();
    }
}

#[test]
fn a_colour_can_be_a_value() {
    let picture =
        |colour: &str| run_on(format!("SCREEN 2 2; {colour}; POINT"), "render a.df --display framebuffer -o -").image();
    for colour in ["c = \"red\"; COLOR c", "c = [[1, 0, 0]]; COLOR c[0]", "red = \"blue\"; COLOR red"] {
        assert!(picture(colour) == picture("COLOR #f00"), "{colour}");
    }
}

fn with_events(source: &str, events: &str, at: &str) -> String {
    let folder = Folder::with_source(source);
    summary(&folder.write("e", events).run(&format!("list a.df --json --input e --at {at}")).succeeds().json())
}

#[test]
fn tags_and_keys_can_be_values() {
    let source = "FOR i = 1 TO 2; name = \"Dot {i}\"; TAG name; POINT 100 * i, 9; END
        FOR i = 1 TO 2; TAG \"ring {i}\"; POINT 100 * i, 12; END
        keys = [\"a\", \"left\"]; FOR i = 1 TO 2; MOVE HIT(\"dot {i}\") + HIT(\"ring \" + \"{i}\"), KEY(keys[i - 1]); END";
    assert!(with_events(source, "0 pen 200 10\n0 key a down", "1").ends_with("MOVE 0 1; MOVE 2 0"));
}

#[test]
fn the_name_of_a_tag_or_a_key_is_a_text_like_any_other() {
    let source = "TAG \"a{{b}}\"; POINT 9 9; MOVE HIT(\"a{{b}}\") KEY(\"{{\")";
    assert_eq!(with_events(source, "0 pen 9 9\n0 key { down", "1"), "POINT 9 9; MOVE 1 1");
    for (source, message) in [
        ("TAG button", "put it in quotes: `\"button\"`"),
        ("TAG 5", "text is needed here"),
        ("POINT HIT(\"a{b}\") 0", "unknown name `b`"),
        ("POINT KEY(\"{\") 0", "`{{` for a brace"),
    ] {
        crate::harness::run_on(source, "check a.df").exits(1).says(message);
    }
}

#[test]
fn adding_to_a_text_changes_no_copy_of_it() {
    let source = "s = \"a\" + \"b\"; t = s; s += \"c\"; a = [s]; s = s + \"d\" + s; s += s; u = s + \"é\" + \"f\"
        FOR i = 1 TO 2; v = \"x\"; v += \"y\"; END; PRINT s t a u[-2] v";
    assert_eq!(super::printed(source), "abcdabcabcdabc ab [\"abc\"] é xy\n");
}

#[test]
fn pressed_is_true_for_one_refresh() {
    let source = "REFRESH 10; VAR n = 0; n += PRESSED(\"space\"); MOVE n PRESSED(\"Space\")";
    // The second event is the keyboard's repeat, and the last press is over before a refresh sees it.
    let events = "0.15 key space down\n0.35 key space down\n0.55 key space up\n0.71 key space down\n0.72 key space up";
    for (at, expected) in [("0.1", "0 0"), ("0.2", "1 1"), ("0.3", "1 0"), ("0.4", "1 0"), ("0.8", "2 1"), ("9", "2 0")]
    {
        assert_eq!(with_events(source, events, at), format!("MOVE {expected}"), "at {at}");
    }
}

#[test]
fn print_writes_a_line_to_standard_error() {
    assert_eq!(
        printed("PRINT \"x is\" 1 / 3, -2 [1, \"a\"]; PRINT; PRINT \"a\\nb\""),
        "x is 0.333333 -2 [1, \"a\"]\n\na\nb\n"
    );
    assert_eq!(printed("PRINT \"\u{1b}[2J\""), "\u{fffd}[2J\n");
    assert_eq!(pixels("SCREEN 2 1; PRINT 5; POINT"), "#.");
    assert!(run_on("PRINT \"before\"; CIRCLE -1", "check a.df").exits(1).stderr.starts_with("before\nerror"));
}

#[test]
fn print_does_not_flood() {
    let lines = |source: &str, arguments: &str| run_on(format!("CIRCLE 9 9 9; {source}"), arguments).succeeds().stderr;
    assert_eq!(lines("PRINT floor(TIME)", "render a.df --fit --size 32 --at 2.5 -o a.png"), "0\n1\n2\n");
    let in_a_loop = lines("FOR i = 1 TO 1e6 + 5; PRINT i; END", "check a.df");
    let note =
        "… 5 lines of PRINT left out: the limit is 1 million lines or 32 MiB in one refresh, and 256 MiB in a run";
    assert!(in_a_loop.ends_with(&format!("\n1000000\n{note}\n")), "{:?}", in_a_loop.lines().last());
    // These would take 240 million steps, if they were paid for like the first lines. The 32nd fills the room.
    let long =
        lines("s = \"x\"; REPEAT 20; s += s; END; REPEAT 200; PRINT; END; REPEAT 60; PRINT s; END", "check a.df");
    assert!(long.contains("x…\n… 28 lines of PRINT left out"), "{:?}", long.lines().map(str::len).collect::<Vec<_>>());
    let text = "s = \"x\"; REPEAT 24; s += s; END; PRINT s; PRINT s";
    assert!(lines(text, "check a.df").len() < (8 << 20) + 1100);
}

#[test]
fn a_pipe_gets_every_line() {
    let expected: String = (0..=300).map(|number| number.to_string() + "\n").collect();
    for (source, arguments) in [
        ("FOR i = 0 TO 300; PRINT i; END", "check a.df"),
        ("FOR i = 0 TO 300; PRINT i; END", "check a.df --fit"),
        ("FOR i = 0 TO 300; PRINT i; END", "trace display a.df"),
        ("s = \"0\"; FOR i = 1 TO 300; s += \"\\n{i}\"; END; PRINT s", "list a.df"),
        ("PRINT FRAME", "check a.df --at 5"),
    ] {
        let run = run_on(format!("CIRCLE 9 9 9; {source}"), arguments).succeeds();
        assert_eq!(run.stderr, expected, "{source}: {arguments}");
    }
}

#[test]
fn pictures_that_run_in_one_refresh_all_print() {
    let film = format!("VAR n = 0\n{}POINT\n", "n += 1; POINT; PRINT n\nSHOW 1ms\n".repeat(4));
    assert_eq!(run_on(film, "check a.df --at 1").succeeds().stderr, "1\n2\n3\n4\n");
}

#[test]
fn a_false_assert_fails_check_and_test() {
    run_on("POINT; ASSERT 1 < 2; ASSERT TRUE \"{1 / 0}\"", "check a.df").succeeds_quietly();
    for command in ["check a.df", "test a.df --update"] {
        let run = run_on("POINT\nn = 3\nASSERT n == 2 \"n is {n}\"", command).exits(1);
        assert!((run.stderr + &run.stdout).contains("an ASSERT failed: n is 3"), "{command}");
    }
    // A refresh on the way is never skipped, even where the picture would allow it.
    run_on("REPEAT 20000; END; POINT; ASSERT FRAME != 5500", "check a.df --at 100").exits(1).says("in refresh 5500");
}
