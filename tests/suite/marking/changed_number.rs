//! Take a right answer in any form, and change any one number: the result is never `right`.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::command;
use super::values::RIGHT_ANSWERS;
use crate::harness::{Folder, run};

/// The pixel before a step, its p, the next p, and the pixel after it.
struct Step {
    from: (i64, i64),
    p: i64,
    next_p: i64,
    to: (i64, i64),
}

/// The text before the steps, each step, and the text after them.
const FORMS: [[&str; 3]; 14] = [
    ["k,p,x,y\n", "{k},{p},{x},{y}\n", ""],
    ["Schritt;Entscheidungsgröße;x;y\n", "{n};{p};{x};{y}\n", ""],
    ["k\txk\tyk\tpk\tpk+1\txk+1\tyk+1\n", "{k}\t{x0}\t{y0}\t{p}\t{q}\t{x}\t{y}\n", ""],
    ["| k | p | pixel |\n|---|---|---|\n", "| {k} | {p} | ({x}, {y}) |\n", ""],
    ["\"p\",\"(x, y)\"\n", "{p},\"({x}, {y})\"\n", ""],
    ["k p x y\n", "{k} {p} {x} {y}\n", "\nFinal answer: {all}"],
    ["", "{k} {p} {x} {y}\n", ""],
    ["", "P{k} = {p} {sign} 0 so next point is ({x},{y})\n", ""],
    ["", "Step {n}: p = {p}\nplot ({x}, {y})\n", ""],
    ["", "k={k} p={p} x={x} y={y}\n", ""],
    ["", "{n}. ({x}, {y})\n", ""],
    ["", "{x},{y}\n", ""],
    ["", "", "{all}"],
    ["", "", "x: {xs}\ny: {ys}"],
];

fn written([before, row, after]: [&str; 3], steps: &[Step]) -> String {
    let mut text = before.to_owned();
    for (k, Step { from, p, next_p, to }) in (0..).zip(steps) {
        let values = [
            ("k", k),
            ("n", k + 1),
            ("p", *p),
            ("q", *next_p),
            ("x0", from.0),
            ("y0", from.1),
            ("x", to.0),
            ("y", to.1),
        ];
        let row = row.replace("{sign}", if *p < 0 { "<" } else { ">=" });
        text += &values.iter().fold(row, |row, (name, value)| row.replace(&format!("{{{name}}}"), &value.to_string()));
    }
    let pixels = std::iter::once(steps[0].from).chain(steps.iter().map(|step| step.to));
    let joined = |show: fn((i64, i64)) -> String| pixels.clone().map(show).collect::<Vec<_>>().join(" ");
    let after = after.replace("{all}", &joined(|(x, y)| format!("({x}, {y})")));
    text + &after.replace("{xs}", &joined(|(x, _)| x.to_string())).replace("{ys}", &joined(|(_, y)| y.to_string()))
}

/// The text with each of its numbers changed in turn. A digit that is part of a name, as in `x1` or `k+1`, is kept.
fn changed(text: &str) -> Vec<String> {
    let mut texts = Vec::new();
    let mut at = 0;
    while let Some(start) = text[at..].find(|letter: char| letter.is_ascii_digit()).map(|offset| at + offset) {
        at = text.len() - text[start..].trim_start_matches(|letter: char| letter.is_ascii_digit()).len();
        let before = &text[..start];
        let is_fraction = before.ends_with('.') || before.ends_with(',') && text.contains(";4,5");
        let is_name = before.ends_with(|letter: char| letter.is_alphabetic() && letter != 'P' || letter == '_')
            || before.ends_with("k+")
            || text[at..].starts_with("/m");
        let digits = &text[start..at];
        let value: i64 = digits.parse().unwrap();
        for new in [value + 1, value - 1, value + 7].into_iter().filter(|new| *new >= 0 && !is_fraction && !is_name) {
            texts.push(format!(
                "{before}{new:0width$}{}",
                &text[at..],
                width = if digits.starts_with('0') { digits.len() } else { 0 }
            ));
        }
    }
    texts
}

#[track_caller]
fn assert_only_the_original_is_right(exercise: &str, answer: &str) {
    let texts: Vec<String> = std::iter::once(answer.to_owned()).chain(changed(answer)).collect();
    let folder = Folder::new();
    let names: Vec<String> = (0..texts.len()).map(|index| index.to_string()).collect();
    for (name, text) in names.iter().zip(&texts) {
        folder.write(name, text);
    }
    let report = folder.run(&format!("{} --format json --check {}", command(exercise), names.join(" "))).json();
    assert!(
        texts.len() > 1 && report["answers"][0]["result"] == "right",
        "{exercise}\n{answer}\n{:#}",
        report["answers"][0]
    );
    let passed: Vec<&str> = (1..texts.len())
        .filter(|index| report["answers"][index]["result"] == "right")
        .map(|index| &*texts[index])
        .collect();
    assert!(
        passed.is_empty(),
        "{exercise}: {} passed, such as\n{}",
        passed.len(),
        passed[..passed.len().min(3)].join("\n---\n")
    );
}

fn bresenham(mut at: (i64, i64), dx: i64, dy: i64) -> Vec<Step> {
    let mut p = 2 * dy - dx;
    let step = |_| {
        let to = (at.0 + 1, at.1 + i64::from(p >= 0));
        let next_p = p + if p >= 0 { 2 * dy - 2 * dx } else { 2 * dy };
        Step { from: std::mem::replace(&mut at, to), p: std::mem::replace(&mut p, next_p), next_p, to }
    };
    (0..dx).map(step).collect()
}

fn midpoint_circle(r: i64) -> Vec<Step> {
    let (mut x, mut y) = (0, r);
    let mut p = 1 - r;
    let mut steps = Vec::new();
    while x < y {
        let to = (x + 1, y - i64::from(p >= 0));
        let next_p = p + if p >= 0 { 2 * (x - y) + 5 } else { 2 * x + 3 };
        steps.push(Step { from: (x, y), p, next_p, to });
        (x, y) = to;
        p = next_p;
    }
    steps
}

proptest! {
    #![proptest_config(Config { cases: 2, rng_seed: RngSeed::Fixed(1965), max_shrink_iters: 0, failure_persistence: None, ..Config::default() })]

    #[test]
    fn in_a_line(x in -9..30_i64, y in -9..30_i64, dx in 4..9_i64, rise in 0..100_i64) {
        let dy = rise % (dx + 1);
        for form in FORMS {
            assert_only_the_original_is_right(&format!("line {x} {y} {} {}", x + dx, y + dy), &written(form, &bresenham((x, y), dx, dy)));
        }
    }

    #[test]
    fn in_a_circle(r in 5..13_i64) {
        for form in FORMS {
            assert_only_the_original_is_right(&format!("circle 0 0 {r}"), &written(form, &midpoint_circle(r)));
        }
    }
}

#[test]
fn in_working_with_constants_and_sums() {
    let answer = "dx = 3 - 0 = 3, dy = 1\n2dy - 2dx = -4\nFrom (0, 0) to (3, 1)\nP0 = 2dy - dx = -1 < 0, plot (1, 0)\n\
        P1 = -1 + 2 = 1 > 0, plot (2, 1)\nP2 = P1 - 4 = -3 < 0, plot (3, 1)";
    assert_only_the_original_is_right("line 0 0 3 1", answer);
}

#[test]
fn in_the_other_exercises() {
    for (exercise, answer, _) in RIGHT_ANSWERS {
        assert_only_the_original_is_right(exercise, answer);
    }
}

#[test]
fn in_the_model_answers() {
    for exercise in [
        "line -3 2 1 -7 --algorithm dda",
        "line 0 0 9 4 --algorithm symmetric",
        "circle 4 4 6 --terms",
        "circle 0 0 4 --all",
        "ellipse 2 3 5 4",
        "clip 0 5 30 20 --window 10 0 20 18",
        "transform 'TRANSLATE 2 3; ROTATE 90' 1 0 4 0",
        "fill 2 3 7 1 9 5",
    ] {
        let model = run(&format!("trace {exercise} --format csv")).succeeds().stdout;
        let (headings, rows) = model.split_once('\n').unwrap();
        assert_only_the_original_is_right(
            exercise,
            &format!("{}\n{rows}", headings.replace("2x,2y", "twice x,twice y")),
        );
    }
}
