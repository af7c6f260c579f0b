//! `trace clip`.

use serde_json::json;

use super::{as_json, column, joined, random_numbers};
use crate::harness::run;

type Point = [f64; 2];

#[test]
fn liang_barsky_gives_p_q_and_t_for_each_edge() {
    let line = "clip -5 3 15 9 --window 0 0 10 10 --algorithm liang-barsky";
    assert_eq!([column(line, "p"), column(line, "q")], ["-20 20 -6 6", "-5 15 3 7"]);
    assert_eq!(column(line, "t"), "0.25 0.75 -0.5 1.166667");
    assert_eq!(as_json(line)["visible"], json!([[0, 4.5], [10, 7.5]]));
    let parallel = as_json("clip -5 12 15 12 --window 0 0 10 10 --algorithm liang-barsky");
    assert_eq!([&parallel["steps"][3]["case"], &parallel["visible"]], [&json!("parallel and outside"), &json!(null)]);
}

#[test]
fn liang_barsky_agrees_with_cohen_sutherland() {
    let numbers: Vec<i64> = random_numbers(1, -3, 9).take(4 * 60).collect();
    let corners_and_edges = [-1, 1, 1, -1, 0, -2, 0, 9, -3, 4, 9, 4, 2, 2, 2, 2, -3, 1, 3, 7];
    for ends in numbers.chunks(4).chain(corners_and_edges.chunks(4)) {
        let line = format!("clip {} --window 0 0 6 4", joined(ends));
        assert_eq!(
            as_json(&format!("{line} --algorithm liang-barsky"))["visible"],
            as_json(&line)["visible"],
            "{line}"
        );
    }
}

#[test]
fn sutherland_hodgman_gives_the_case_of_each_side() {
    // One corner is left of the window, and one is below it.
    let triangle = "clip 6 6 2 -2 -2 2 --window 0 0 10 10";
    let steps = as_json(triangle)["steps"].take();
    let left = steps.as_array().unwrap().iter().filter(|step| step["edge"] == "left");
    let left: Vec<_> = left.map(|step| json!([step["case"], step["corner"], step["x"], step["y"]])).collect();
    let expected = json!([
        ["in to in", "B", 2, -2],
        ["in to out", "I1", 0, 0],
        ["out to in", "I2", 0, 3],
        ["out to in", "A", 6, 6]
    ]);
    assert_eq!(json!(left), expected);
    assert_eq!(as_json(triangle)["visible"], json!([[6, 6], [3, 0], [0, 0], [0, 3]]));
    assert_eq!(as_json("clip 20 20 30 20 20 30 --window 0 0 10 10")["visible"], json!([]));
}

fn is_inside(polygon: &[Point], [x, y]: Point) -> bool {
    let sides = polygon.iter().zip(polygon.iter().cycle().skip(1));
    sides.filter(|(a, b)| (a[1] > y) != (b[1] > y) && x < a[0] + (y - a[1]) * (b[0] - a[0]) / (b[1] - a[1])).count() % 2
        == 1
}

#[test]
fn a_point_is_in_the_clipped_polygon_if_it_is_in_the_polygon_and_the_window() {
    for seed in 0..40 {
        let numbers: Vec<i64> = random_numbers(seed, -4, 10).take(6 + 2 * (seed as usize % 4)).collect();
        let polygon: Vec<Point> = numbers.chunks(2).map(|pair| [pair[0] as f64, pair[1] as f64]).collect();
        let visible = as_json(&format!("clip {} --window 0 0 6 5", joined(&numbers)))["visible"].take();
        let clipped: Vec<Point> = serde_json::from_value(visible).unwrap();
        assert!(clipped.windows(2).all(|side| side[0] != side[1]), "{clipped:?}");
        for index in 0..900 {
            let [x, y] = [f64::from(index % 30) / 3.0 - 1.8713, f64::from(index / 30) / 3.0 - 1.9371];
            let is_in_window = (0.0..6.0).contains(&x) && (0.0..5.0).contains(&y);
            assert_eq!(
                is_inside(&clipped, [x, y]),
                is_in_window && is_inside(&polygon, [x, y]),
                "{numbers:?} at {x} {y}"
            );
        }
    }
}

#[test]
fn a_rectangle_may_be_given_by_its_four_corners() {
    let expected = as_json("clip 10 30 80 90 --window 20 20 90 70");
    assert_eq!(expected["visible"], json!([[20, 38.571429], [56.666667, 70]]));
    for window in ["20 20 90 20 90 70 20 70", "'A(20,70) B(90,70) C(20,20) D(90,20)'", "20,20 20,70 90,70 90,20 20,20"]
    {
        assert_eq!(as_json(&format!("clip 10 30 80 90 --window {window}")), expected, "{window}");
    }
}

#[test]
fn a_polygon_is_clipped_to_a_triangle_that_runs_either_way() {
    for window in ["100 300 300 300 200 100", "200 100 300 300 100 300"] {
        let visible = as_json(&format!("clip 100 150 200 250 300 200 --window {window}"))["visible"].take();
        let mut corners: Vec<Point> = serde_json::from_value(visible).unwrap();
        let first = corners.iter().position(|corner| *corner == [150.0, 200.0]).unwrap();
        corners.rotate_left(first);
        assert_eq!(
            corners,
            [[150.0, 200.0], [200.0, 250.0], [260.0, 220.0], [242.857143, 185.714286], [166.666667; 2]]
        );
    }
}

#[test]
fn cyrus_beck_keeps_the_points_of_a_line_that_are_in_the_window() {
    let line = "clip -2 1 10 1 --window 0 0 8 0 4 4";
    assert_eq!([column(line, "numerator"), column(line, "denominator")], ["-8 -36 12", "0 -48 48"]);
    assert_eq!(as_json(line)["visible"], json!([[1, 1], [7, 1]]));
    let window = [[0.0, 2.0], [2.0, 7.0], [6.0, 6.0], [7.0, 1.0], [3.0, -1.0]];
    for ends in random_numbers(2, -4, 11).take(4 * 40).collect::<Vec<_>>().chunks(4) {
        let visible = as_json(&format!("clip {} --window 0 2 2 7 6 6 7 1 3 -1", joined(ends)))["visible"].take();
        let visible: Option<[Point; 2]> = serde_json::from_value(visible).unwrap();
        for t in (0..50).map(|step| (f64::from(step) + 0.4137) / 50.0) {
            let point = [0, 1].map(|axis| ends[axis] as f64 + t * (ends[axis + 2] - ends[axis]) as f64);
            let is_kept = visible.is_some_and(|[from, to]| {
                (0..2).all(|axis| (point[axis] - from[axis]) * (point[axis] - to[axis]) <= 0.0)
            });
            assert_eq!(is_kept, is_inside(&window, point), "{ends:?} at {t}");
        }
    }
}

#[test]
fn a_line_through_a_corner_touches_it_even_with_decimals() {
    for algorithm in ["cohen-sutherland", "liang-barsky", "cyrus-beck"] {
        for (ends, corner) in
            [("0 0.3 0.3 0", [0.1, 0.2]), ("0.1 1.3 1.3 0.1", [0.7, 0.7]), ("0 3.3 3.3 0", [1.1, 2.2])]
        {
            let line = format!("clip {ends} --window {} {} 9 9 --algorithm {algorithm}", corner[0], corner[1]);
            assert_eq!(as_json(&line)["visible"], json!([corner, corner]), "{line}");
        }
    }
}

#[test]
fn a_window_that_cannot_be_used_is_named() {
    for (window, message) in [
        ("0 0 9 0 2 2 0 9", "not a convex polygon"),
        ("0 0 1 1 2 2", "not a convex polygon"),
        ("2 0 8 16 14 0 0 10 16 10", "not a convex polygon"),
        ("0 0", "from 2 to 32 corners"),
        ("0 0 9 0 0 9 --algorithm cohen-sutherland", "upright rectangle"),
    ] {
        run(&format!("trace clip 1 1 5 5 --window {window}")).exits(2).says(message);
    }
}
