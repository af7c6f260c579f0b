//! The two rules of `trace fill`.

use super::{as_json, joined, random_numbers};
use crate::harness::run;
use crate::raster::Pixels;

fn filled(arguments: &str) -> Pixels {
    let steps = as_json(&format!("fill {arguments}"))["steps"].take();
    let spans = steps
        .as_array()
        .unwrap()
        .iter()
        .filter_map(|step| Some((step["y"].as_i64()?, step["first_x"].as_i64()?..=step["last_x"].as_i64()?)));
    spans.flat_map(|(y, columns)| columns.map(move |x| (x, y))).collect()
}

/// Counts the sides that cross the row at the point or to its left.
fn winding_number(numbers: &[i64], [x, y]: [i64; 2]) -> i64 {
    let sides = numbers.chunks(2).zip(numbers.chunks(2).cycle().skip(1));
    let crossing = |(from, to): (&[i64], &[i64])| {
        let direction = (to[1] - from[1]).signum();
        let side = (x - from[0]) * (to[1] - from[1]) - (y - from[1]) * (to[0] - from[0]);
        if (from[1] <= y) != (to[1] <= y) && side * direction >= 0 { direction } else { 0 }
    };
    sides.map(crossing).sum()
}

#[test]
fn each_rule_fills_the_pixels_with_its_winding_numbers_even_with_decimals() {
    for seed in 0..40 {
        // In tenths. Many crossings are exactly on a pixel.
        let tenths: Vec<i64> = random_numbers(seed, -15, 15).take(8 + 2 * (seed as usize % 5)).map(|n| 3 * n).collect();
        let corners = joined(&tenths).replace(' ', "e-1 ") + "e-1";
        let expected = |is_inside: fn(i64) -> bool| -> Pixels {
            let all = (-5..=5).flat_map(|x| (-5..=5).map(move |y| (x, y)));
            all.filter(|(x, y)| is_inside(winding_number(&tenths, [10 * x, 10 * y]))).collect()
        };
        assert_eq!(filled(&corners), expected(|winding| winding % 2 != 0), "{corners}");
        assert_eq!(filled(&format!("{corners} --rule non-zero")), expected(|winding| winding != 0), "{corners}");
    }
}

#[test]
fn the_answer_says_when_the_other_rule_differs() {
    let square = "0 0 4 0 4 4 0 4";
    assert!(!run(&format!("trace fill {square}")).succeeds_quietly().stdout.contains("--rule"));
    let twice = run(&format!("trace fill {square} {square}")).succeeds_quietly().stdout;
    assert!(twice.contains("0 pixels in 0 spans") && twice.contains("--rule non-zero fills 16 pixels"), "{twice}");
}
