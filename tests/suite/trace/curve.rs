//! `trace curve`.

use serde_json::json;

use super::{as_json, column, joined, random_numbers};
use crate::harness::run;

#[test]
fn each_level_halves_the_sides_of_the_one_before() {
    let cubic = "curve 0 0 0 8 8 8 16 0";
    assert_eq!(column(cubic, "point"), "Q0 Q1 Q2 R0 R1 S0");
    assert_eq!([column(cubic, "x"), column(cubic, "y")], ["0 4 12 2 8 5", "4 8 4 6 6 6"]);
    assert_eq!(as_json(cubic)["derivatives"], json!([[18, 0]]));
    assert_eq!(as_json(&format!("{cubic} --t 0,1/3,1"))["points"], json!([[0, 0], [2.37037, 5.333333], [16, 0]]));
}

#[test]
fn the_construction_gives_the_bernstein_polynomial() {
    for degree in 1..=10_i32 {
        let numbers: Vec<i64> = random_numbers(degree as u64, -20, 20).take(2 * degree as usize + 2).collect();
        let trace = as_json(&format!("curve {} --t 0.3", joined(&numbers)));
        for axis in 0..2 {
            let term = |k: i32| {
                let binomial: f64 = (1..=k).map(|i| f64::from(degree - k + i) / f64::from(i)).product();
                let powers: f64 = (0..degree).map(|i| if i < k { 0.3 } else { 0.7 }).product();
                binomial * powers * numbers[2 * k as usize + axis] as f64
            };
            let expected: f64 = (0..=degree).map(term).sum();
            assert!((trace["points"][0][axis].as_f64().unwrap() - expected).abs() < 1e-6, "{numbers:?}");
        }
    }
}

#[test]
fn what_is_no_curve_is_named() {
    run("trace curve 1 1").exits(2).says("from 2 to 11 control points");
    run(&format!("trace curve {}", "1 1 ".repeat(12))).exits(2).says("from 2 to 11 control points");
    run("trace curve 0 0 1 1 --t 1.5").exits(2).says("from 0 to 1");
    run("trace curve 0 0 1 1 --t 1/0").exits(2).says("divides by 0");
    run(&format!("trace curve 0 0 1 1 --t {}1", "0,".repeat(21))).exits(2).says("more than 21");
}
