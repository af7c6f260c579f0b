//! `SEGMENT`, and the commands that change segments.

use super::{assert_draws, drawn_with, listing};
use crate::harness::{frame_buffer, run_on};

const TWO: &str = "SEGMENT \"a\"; POINT 1 1; END\nSEGMENT \"b\"; POINT 2 2; END\n";

#[test]
fn segments_are_drawn_first_in_the_order_of_their_table() {
    let after_two = |rest: &str| format!("POINT 9 9\n{TWO}{rest}");
    assert_draws(&[
        (&after_two(""), "POINT 1 1; POINT 2 2; POINT 9 9"),
        (&after_two("SEGMENT \"A\"; POINT 3 3; END SEGMENT"), "POINT 3 3; POINT 2 2; POINT 9 9"),
        (&after_two("DELETE \"a\"; SEGMENT \"a\"; POINT 3 3; END"), "POINT 2 2; POINT 3 3; POINT 9 9"),
        (&after_two("RENAME \"a\" \"c\"; PLACE \"c\" 10 20"), "POINT 11 21; POINT 2 2; POINT 9 9"),
        (&after_two("VISIBLE \"a\" off; VISIBLE \"b\" off; VISIBLE \"b\" 2 > 1"), "POINT 2 2; POINT 9 9"),
        (&after_two("PLACE \"b\" 5 5; PLACE \"b\" [100, 0] 90 3"), "POINT 1 1; POINT 94 6; POINT 9 9"),
        ("SEGMENT \"a\"; TRANSLATE 5 5; POINT 1 1; END; POINT 1 1", "POINT 6 6; POINT 1 1"),
        ("segment = 1; place = 2; delete = 3; visible = 4; LINE segment place delete visible", "LINE 1 2 3 4"),
    ]);
}

#[test]
fn a_segment_stays_for_later_refreshes_and_pictures() {
    let once = "IF TIME > 0.99 AND TIME < 1.01; SEGMENT \"a\"; POINT 1 1; END; END; POINT 2 2";
    assert_eq!(drawn_with(once, "--at 0.5s"), "POINT 2 2");
    assert_eq!(drawn_with(once, "--at 30s"), "POINT 1 1; POINT 2 2");

    let film =
        format!("{TWO}SHOW 1s\nDELETE \"a\"; RENAME \"b\" \"c\"; POINT floor(TIME) 7\nSHOW 1s\nPLACE \"c\" 1 0\nSHOW");
    assert_eq!(drawn_with(&film, "--at 1.5s"), "POINT 2 2; POINT 1 7");
    assert_eq!(drawn_with(&film, "--at 2.5s"), "POINT 3 2");
    let moving = format!("{TWO}RENAME \"a\" \"c\"; POINT floor(TIME) 7");
    assert_eq!(drawn_with(&moving, "--at 1.5s"), "POINT 1 1; POINT 2 2; POINT 1 7");
}

#[test]
fn a_name_means_the_same_segment_in_every_refresh() {
    let reused = "RENAME \"a\" \"old\"; SEGMENT \"a\"; POINT 3 3; END";
    let swapped = "RENAME \"a\" \"t\"; RENAME \"b\" \"a\"; RENAME \"t\" \"b\"";
    for (renames, change, expected) in [
        (reused, "VISIBLE \"a\" off", "POINT 1 1; POINT 2 2"),
        (reused, "IF TIME == 0; PLACE \"a\" 10 0; END", "POINT 1 1; POINT 2 2; POINT 13 3"),
        (swapped, "VISIBLE \"a\" off", "POINT 1 1"),
        (swapped, "PLACE \"a\" 10 0", "POINT 1 1; POINT 12 2"),
    ] {
        let text = format!("{TWO}{renames}\n{change}\nPOINT floor(TIME) 7");
        for at in ["--at 0s", "--at 20ms", "--at 40ms"] {
            assert_eq!(drawn_with(&text, at), format!("{expected}; POINT 0 7"), "{text} {at}");
        }
    }
}

#[test]
fn a_stored_segment_goes_on_blinking() {
    let source = "IF TIME == 0; SEGMENT \"a\"; BLINK on; POINT 1 1; END; END";
    let shown = |at: &str| frame_buffer(&format!("SCREEN 2 2; {source}"), &format!("--at {at}")).contains('#');
    assert_eq!(["0.1s", "0.4s", "0.6s"].map(shown), [true, false, true]);
}

#[test]
fn the_words_have_a_segment_table() {
    let table = listing(&format!("MACHINE textbook\n{TWO}VISIBLE \"b\" off"), "--words");
    let rows = table["segments"].as_array().unwrap().iter();
    let rows: Vec<_> = rows.map(|row| (row["name"].as_str().unwrap(), row["visible"].as_bool().unwrap())).collect();
    assert_eq!(rows, [("a", true), ("b", false)]);
}

#[test]
fn mistakes_are_named() {
    for (rest, message) in [
        ("DELETE \"c\"", "there is no segment `c`"),
        ("DELETE \"a\"; DELETE \"a\"", "there is no segment `a`"),
        ("RENAME \"a\" \"b\"", "there is a segment `b` already"),
        ("SEGMENT \"c\"; SEGMENT \"d\"; END; END", "the segment `c` is still open"),
        ("REPEAT 2; SEGMENT \"c\"; BREAK; END; END", "this BREAK would leave a SEGMENT open"),
        ("FOR n = 1 TO 1e6; SEGMENT \"{n}\"; END; END", "the segment table can hold 100,000 segments"),
        ("BEEP 440 100", "the duration in seconds of a BEEP cannot be 100"),
        ("BEEP 440 100ms sien", "did you mean `sine`?"),
    ] {
        let run = run_on(format!("{TWO}{rest}"), "check a.df");
        assert!(run.code == Some(1) && run.stderr.contains(message), "{rest}\n{}", run.stderr);
    }
}

#[test]
fn quit_makes_the_picture_final() {
    assert_eq!(drawn_with("POINT floor(TIME) 1; IF TIME > 2; QUIT; END; POINT 5 5", "--at 9s"), "POINT 2 1");
}
