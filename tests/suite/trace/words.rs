//! How the numbers of a question are read and rounded.

use serde_json::json;

use super::{as_json, column};
use crate::harness::run;

#[test]
fn points_may_be_written_as_books_print_them() {
    let plain = as_json("line -2 3 9 -8");
    for points in [
        "'A(-2,3)' 'B(9,-8)'",
        "'A(−2, 3), B(9, −8)'",
        "'P1 = (-2, 3)' and 'P2 = (9, -8).'",
        "from '(-2,' '3)' to '(9,' '-8)'",
        "'(-2,3)-(9,-8)'",
        "'P₁[-2 3]' 'P₂[9 -8]'",
        "'(-2,0; 3) (9; -8,0)'",
        "'（-2，3）（9，-8）'",
        "-2,3 9,-8",
        "-2, 3, 9, -8",
        "-2,3,9,-8",
        "-4/2 3.0 9e0 -.8e1",
    ] {
        assert_eq!(as_json(&format!("line {points}")), plain, "{points}");
    }
    assert_eq!(as_json("circle 'C(4, 4)' 10"), as_json("circle 4 4 10"));
}

#[test]
fn corners_keep_their_names() {
    assert_eq!(as_json("fill 'P(0,0) Q(4,1) R(1,3)'")["edges"][0]["edge"], "PQ");
    assert_eq!(as_json("fill 'P(0,0) (4,1) P(1,3)'")["edges"][0]["edge"], "AB");
    assert!(column("transform 'SCALE 2' 'K(1,2)'", "item").ends_with(" K"));
    assert!(column("clip 'I1(1,1) J(9,1) K(1,2)' --window 0 0 5 5", "corner").contains("I2"));
}

#[test]
fn one_more_number_anywhere_is_refused() {
    for command in [
        "trace line 1 1 8 5 --algorithm dda --with-start",
        "trace circle (1,1) 5 --all",
        "trace ellipse 0 0 8 6 --terms",
        "trace curve 0 0 1 2 3 0 --t 0.5",
        "trace clip 10 30 80 90 --window 20 20 90 70 --algorithm cohen-sutherland",
        "trace clip A(1,4) B(9,1) C(7,9) --window (3,2) (8,7)",
        "trace fill 0 0 5 0 0 5 --rule non-zero",
        "trace transform ROTATE(90) 1 2",
        "trace transform ROTATEX(90) 1 2 3",
        "trace flood 1 1 --grid a.txt --neighbours 4",
        "trace visible example:solid --row 8",
        "calc --raster 640x480 --depth 8 --interlace --pixel-time 20ns",
    ] {
        let words: Vec<&str> = command.split(' ').collect();
        // Before these, a number would be the topic or the commands.
        let first = match words[1] {
            "transform" => 3,
            "--raster" => 1,
            _ => 2,
        };
        for place in first..=words.len() {
            let changed = [&words[..place], &["1"], &words[place..]].concat();
            run(&shlex::try_join(changed).unwrap()).exits(2);
        }
    }
}

#[test]
fn numbers_that_fit_no_point_are_named() {
    for (arguments, message) in [
        ("clip 10 30 80 90 --window 20 20 90 70 --format csv 5 5", "cannot be used multiple times"),
        ("clip --window 20 20 90 70 10 30 80 90", "before --window"),
        ("clip 10 30 80 90 --window 20 20 90 70 5", "in --window, 5 numbers"),
        ("fill 0 0 --rule non-zero 5 0 0 5", "cannot be used multiple times"),
        ("fill 0,5 0 5 0 0 5,5", "4 numbers outside any point"),
        ("fill '(0,0,1) (5,0,1) (0,5,1)'", "works in 2D"),
        ("circle 0 2,5", "do not fit X Y R"),
        ("line 0 0 1,000", "comma between thousands"),
        ("line 1 - 2 3 4", "not a number"),
        ("line '(1, 2' 3 4", "not closed"),
        ("line 0 0 1e-300 1", "at most 40 decimal places"),
        ("transform 'SCALE 2' '(1,2) (1,2,3)'", "some have 3"),
        ("line 0 0 1 1 --line dda", "unexpected argument"),
    ] {
        run(&format!("trace {arguments}")).exits(2).says(message);
    }
}

#[test]
fn a_value_is_rounded_once_and_a_half_goes_away_from_zero() {
    // At x = 1, y is 1/32, -1/32, and a number that rounding twice would take to 0.1235.
    for (end, y) in [("32 1", "0.0313"), ("32 -1", "-0.0313"), ("10 1.234499", "0.1234"), ("10 0.0015", "0.0002")] {
        let text = run(&format!("trace clip 0 0 {end} --window 0 -1 1 1")).succeeds_quietly().stdout;
        let row = text.lines().find(|line| line.contains("accept")).unwrap();
        assert!(row.contains(&format!(" {y} ")) && text.contains(&format!("to (1, {y}).")), "{text}");
    }
    assert_eq!(as_json("clip 0 0 128 1 --window 0 0 1 1")["visible"][1], json!([1, 0.007813]));
}
