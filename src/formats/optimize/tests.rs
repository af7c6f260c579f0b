use proptest::prelude::*;

use super::*;
use crate::formats::tests::pictures::{EVERY_COMMAND, assert_same_picture, display_file, run};
use crate::formats::tests::seeded;
use crate::formats::tour::KdTree;

fn blank_lengths(text: &str) -> [f64; 2] {
    let (list, setup) = run(text);
    [&list, &optimize(&list, &setup).unwrap()].map(|list| Refresh::run(list, &setup).unwrap().blank_length)
}

#[test]
fn hatching_is_drawn_in_alternate_directions() {
    let [before, after] = blank_lengths("FOR y = 0 TO 100 STEP 10\nMOVE 0 y; LINE 500 y\nEND");
    assert!(before > 5000.0 && after == 100.0, "{before} {after}");
}

#[test]
fn colours_that_do_not_touch_are_mixed_freely() {
    assert_eq!(blank_lengths("COLOR red; POINT 900 0; COLOR green; POINT 100 0"), [1700.0, 900.0]);
}

#[test]
fn a_penetration_tube_draws_each_colour_together() {
    let (list, setup) =
        run("TUBE penetration\nFOR x = 1 TO 9\nCOLOR red; POINT 99*x 0; COLOR green; POINT 99*x 99\nEND");
    assert_eq!(optimize(&list, &setup).unwrap().pens().len(), 2);
}

#[test]
fn scattered_dots_come_near_the_shortest_tour() {
    // The shortest tour of n random points in an area A is about 0.7124 √(nA).
    let [_, after] = blank_lengths("FOR i = 1 TO 10000\nPOINT 1000*random(i) 1000*random(-i)\nEND");
    assert!(after < 1.2 * 0.7124 * (1e4_f64 * 1e6).sqrt(), "{after}");
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn the_picture_is_the_same_and_never_slower(text in display_file(EVERY_COMMAND, 24)) {
        let (list, setup) = run(&text);
        // Whether or not it is quicker, so that every case tests the reordering.
        assert_same_picture((&list, &setup), (&reordered(&list, &setup).unwrap(), &setup));
        let [before, after] = [&list, &optimize(&list, &setup).unwrap()].map(|list| Refresh::run(list, &setup).unwrap());
        prop_assert!(after.draw_time() <= before.draw_time() * 1.000_001 && after.blank_length <= before.blank_length);
    }

    #[test]
    fn the_tree_finds_what_a_full_scan_does(points in prop::collection::vec((0..20_u8, 0..20_u8), 1..80)) {
        let mut left: Vec<Option<Point>> = points.iter().map(|(x, y)| Some(Point::new((*x).into(), (*y).into()))).collect();
        let mut tree = KdTree::new(left.iter().copied());
        let mut from = Point::ZERO;
        while let Some(number) = tree.nearest(from) {
            let least = left.iter().flatten().map(|point| point.distance(from)).fold(f64::INFINITY, f64::min);
            let found = left[number].take().unwrap();
            prop_assert_eq!(found.distance(from), least);
            tree.remove(number);
            from = found;
        }
        prop_assert!(left.iter().all(Option::is_none));
    }
}
