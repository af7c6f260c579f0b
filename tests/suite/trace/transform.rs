//! `trace transform`.

use serde_json::{Value, json};

use super::as_json;
use crate::harness::{Folder, run, run_on};

fn transform(commands: &str, points: &str) -> Value {
    as_json(&format!("transform '{commands}' {points}"))
}

#[test]
fn the_last_transform_applies_first() {
    let trace = transform("TRANSLATE 2 3; ROTATE 90", "1 0 -4 .5");
    assert_eq!(trace["matrices"][0], json!({ "name": "ROTATE 90", "matrix": [[0, -1, 0], [1, 0, 0], [0, 0, 1]] }));
    assert_eq!(trace["matrix"], json!([[0, -1, 2], [1, 0, 3], [0, 0, 1]]));
    assert_eq!(trace["points"], json!([[2, 4], [1.5, -1]]));
    assert!(
        run("trace transform 'TRANSLATE 2 3; ROTATE 90'").succeeds_quietly().stdout.contains("ROTATE 90 applies first")
    );
}

#[test]
fn each_command_follows_its_formula() {
    let (sin, cos) = (0.5, 0.75_f64.sqrt());
    for (commands, point, expected) in [
        ("SCALE 2 3", "4 5", &[8.0, 15.0][..]),
        ("SHEAR 2 0", "4 5", &[14.0, 5.0]),
        ("REFLECT x", "4 5", &[4.0, -5.0]),
        ("ROTATE 30 1 2", "4 5", &[1.0 + 3.0 * cos - 3.0 * sin, 2.0 + 3.0 * sin + 3.0 * cos]),
        ("ROTATE 45; REFLECT x; ROTATE -45", "4 5", &[5.0, 4.0]),
        ("WINDOW 20 40 80 80; VIEWPORT 30 40 60 60", "30 80", &[35.0, 60.0]),
        ("SCREEN 101 101; SCALE 2; WINDOW 0 0 10 10", "1 2", &[20.0, 40.0]),
        ("PUSH; SCALE 9; POP; REPEAT 2; TRANSLATE 1 + 1, 0; END", "0 0", &[4.0, 0.0]),
        ("ROTATEX 30", "1 2 3", &[1.0, 2.0 * cos - 3.0 * sin, 2.0 * sin + 3.0 * cos]),
        ("ROTATEY 30", "1 2 3", &[cos + 3.0 * sin, 2.0, 3.0 * cos - sin]),
        ("TRANSLATE 1 1 1; SCALE 2", "'(1, 2)'", &[3.0, 5.0, 1.0]),
        ("SCALE 2", "-1,2,3 4,5,6", &[-2.0, 4.0, 6.0]),
        ("TRANSLATE 0 4; ROTATE atan(2); REFLECT x; ROTATE -atan(2); TRANSLATE 0 -4", "0 0", &[-3.2, 1.6]),
        ("TRANSLATE 0 0 10; SCALE 1 1 0; PERSPECTIVE 10; SCALE 1 1 -1; TRANSLATE 0 0 -10", "4 6 20", &[2.0, 3.0, 10.0]),
        ("ROTATEZ 30", "1 2 3", &[cos - 2.0 * sin, sin + 2.0 * cos, 3.0]),
        ("ROTATE 120 1 1 1", "1 2 3", &[3.0, 1.0, 2.0]),
        ("ROTATE 180 1 0 0 1 1 1", "3 2 5", &[-1.0, 5.0, 2.0]),
        ("SCALE 2 3 5 2", "1 1", &[-3.0, -1.0]),
        ("SCALE 2 3 4 1 1 1", "2 2 2", &[3.0, 4.0, 5.0]),
        ("SCALE 1 1 0; OBLIQUE 0.5 30", "1 2 4", &[1.0 + 2.0 * cos, 2.0 + 2.0 * sin, 0.0]),
        ("PERSPECTIVE 10", "3 4 5", &[6.0, 8.0, 10.0]),
    ] {
        let trace = transform(commands, point);
        let result: Vec<f64> = serde_json::from_value(trace["points"][0].clone()).unwrap();
        assert!(
            result.len() == expected.len() && result.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-9),
            "{commands}: {result:?}"
        );
        let matrix = |value: &Value| serde_json::from_value::<Vec<Vec<f64>>>(value.clone()).unwrap();
        let times = |right: Vec<Vec<f64>>, left: Vec<Vec<f64>>| {
            let entry = |row: &[f64], column: usize| row.iter().zip(&right).map(|(a, other)| a * other[column]).sum();
            left.iter().map(|row| (0..row.len()).map(|column| entry(row, column)).collect()).collect()
        };
        let product =
            trace["matrices"].as_array().unwrap().iter().map(|step| matrix(&step["matrix"])).reduce(times).unwrap();
        assert!(
            product.concat().iter().zip(matrix(&trace["matrix"]).concat()).all(|(a, b)| (a - b).abs() < 1e-9),
            "{commands}"
        );
    }
}

#[test]
fn a_point_goes_where_a_display_file_draws_it() {
    let commands =
        "VIEWPORT 100 100 900 700; WINDOW -8 -8 8 8; PERSPECTIVE 20; ROTATEY 25; SHEAR 0.5 0; TRANSLATE 1 0 2";
    let drawn = run_on(format!("{commands}; POINT (1, 2, 3)"), "list a.df --json").succeeds_quietly().json();
    let traced = transform(commands, "1 2 3");
    for axis in 0..2 {
        assert!(
            (drawn["commands"][0]["arguments"][axis].as_f64().unwrap() - traced["points"][0][axis].as_f64().unwrap())
                .abs()
                < 1e-6
        );
    }
    assert_eq!(transform("PERSPECTIVE 10", "1 1 10")["points"], json!([null]));
}

#[test]
fn what_cannot_be_traced_is_named() {
    run("trace transform 'ROTAT 90' 1 1").exits(1).says("did you mean `ROTATE`?");
    run("trace transform 'LINE 1 1' 1 1").exits(1).says("no transform");
    run("trace transform 'REPEAT 500; ROTATE 1; END'").exits(1).says("more than 100");
    run("trace transform 'SCALE 1e9; SCALE 1e9' 1 1").exits(2).says("larger than 1e12");
    run("trace transform 'ROTATEX 90' 1 1").exits(2).says("cannot be split into points in 3D");
    run("trace transform 'ROTATE 90' '(1)'").exits(2).says("cannot have 1 number");
}

#[test]
fn the_commands_stay_text_in_a_figure_and_in_markdown() {
    let folder = Folder::new();
    let run = folder.run("trace transform 'SCALE 2 # <b>&' 1 1 -o a.svg --format markdown").succeeds_quietly();
    assert!(run.stdout.starts_with("### SCALE 2 # \\<b>\\&\n"), "{}", run.stdout);
    assert!(folder.text("a.svg").contains(">SCALE 2 # &lt;b&gt;&amp;</text>"));
}
