use proptest::collection::vec;

use super::*;

fn polygon(corners: &[Pixel]) -> String {
    corners.iter().fold("POLYGON".to_owned(), |text, Pixel { x, y }| format!("{text} {x} {y}"))
}

#[test]
fn left_and_bottom_edges_are_inside() {
    assert_eq!(draw("SCREEN 16 16; FILL solid; RECT 0 0 10 10").lit_pixels(), 100);
    assert_eq!(rows("SCREEN 4 4; FILL solid; RECT 3 3 1 1"), ".... .##. .##. ....");
    assert_eq!(rows("SCREEN 3 2; FILL solid; RECT -1e12 -1e12 1e12 1e12"), "### ###");
}

#[test]
fn any_polygon_has_the_pixels_that_a_ray_finds_inside() {
    for_all(400, vec(any_pixel(20), 3..9), |corners| {
        let is_inside = |at: &Pixel| {
            let sides = corners.iter().zip(corners.iter().cycle().skip(1));
            let upward = sides.map(|(a, b)| if a.y < b.y { (a, b) } else { (b, a) });
            let passed = upward.filter(|(a, b)| {
                (a.y..b.y).contains(&at.y) && (at.y - a.y) * (b.x - a.x) <= (at.x - a.x) * (b.y - a.y)
            });
            passed.count() % 2 == 1
        };
        let frame = draw(&format!("SCREEN 16 16; FILL solid; {}", polygon(&corners)));
        assert_eq!(lit(&frame), Region::of_grid(frame.size()).pixels().filter(is_inside).collect());
    });
}

#[test]
fn flat_polygons_fill_nothing_and_a_repeated_corner_changes_nothing() {
    assert_eq!(draw("SCREEN 9 9; FILL solid; POLYGON 1 1 4 4 7 7; POLYGON 0 3 8 3 5 3").lit_pixels(), 0);
    for fill in ["off", "solid"] {
        let [once, twice] = ["", " 1 1"].map(|end| rows(&format!("SCREEN 9 9; FILL {fill}; POLYGON 1 1 8 2 4 8{end}")));
        assert_eq!(once, twice);
    }
}

#[test]
fn a_mesh_of_triangles_covers_each_pixel_once() {
    for_all(25, (vec(any_pixel(1), 16), 0..4), |(shifts, quarters)| {
        let corner = |column: usize, row: usize| {
            let Pixel { x, y } = shifts[row * 4 + column];
            format!("{} {}", column as i64 * 8 - 3 + x, row as i64 * 8 - 3 + y)
        };
        let mut visible = BTreeSet::new();
        for (x, y) in (0..3).flat_map(|x| (0..3).map(move |y| (x, y))) {
            for third in [corner(x + 1, y), corner(x, y + 1)] {
                let triangle = format!("POLYGON {} {} {third}", corner(x, y), corner(x + 1, y + 1));
                let frame = draw(&format!("SCREEN 18 18; FILL solid; TRANSLATE {quarters}/4 0; {triangle}"));
                assert!(lit(&frame).into_iter().all(|pixel| visible.insert(pixel)));
            }
        }
        assert_eq!(visible.len(), 18 * 18);
    });
}

#[test]
fn patterns_are_anchored_to_the_screen() {
    for (fill, count) in [("hatch", 32), ("cross", 56), ("checker", 128)] {
        let whole = draw(&format!("SCREEN 16 16; FILL {fill}; RECT 0 0 16 16"));
        assert_eq!(whole.lit_pixels(), count, "{fill}");
        assert_eq!(whole, draw(&format!("SCREEN 16 16; FILL {fill}; RECT -3 -2 5 16; RECT 5 -1 19 16")));
        assert_eq!(whole, draw(&format!("SCREEN 16 16; FILL {fill}; FLOOD 3 4")));
    }
}

#[test]
fn a_disc_is_its_circle_and_all_within() {
    for shape in (0..14).flat_map(|r| [format!("CIRCLE 15 15 {r}"), format!("ELLIPSE 15.3 15 14 {r}")]) {
        let flooded = draw(&format!("SCREEN 31 31; {shape}; BOUNDARY 15 15"));
        assert_eq!(draw(&format!("SCREEN 31 31; FILL solid; {shape}")).to_text(), flooded.to_text(), "{shape}");
    }
}

#[test]
fn eight_neighbours_leak_through_a_diagonal_and_four_do_not() {
    for command in ["FLOOD", "BOUNDARY"] {
        assert_eq!(rows(&format!("SCREEN 3 3; LINE 0 2 2 0; {command} 0 0")), "#.. ##. ###");
        assert_eq!(rows(&format!("SCREEN 3 3; LINE 0 2 2 0; {command} 0 0 8")), "### ### ###");
    }
}

#[test]
fn a_flood_stops_at_any_other_value_and_a_boundary_fill_only_at_its_own() {
    let walls = "SCREEN 7 1; INTENSITY 0.5; POINT 2 0; INTENSITY 1; POINT 5 0";
    assert_eq!(rows(&format!("{walls}; FLOOD 0 0")), "##5..#.");
    assert_eq!(rows(&format!("{walls}; BOUNDARY 0 0")), "######.");
    assert_eq!(rows(&format!("{walls}; FLOOD 5 0; FLOOD 50 0; BOUNDARY 5 0")), "..5..#.");
}

#[test]
fn a_flood_follows_a_long_winding_way() {
    let maze = "SCREEN 512 512; FOR x = 1 TO 509 STEP 4; LINE x 0 x 510; LINE x+2 1 x+2 511; END; FLOOD 0 0";
    assert_eq!(draw(maze).lit_pixels(), 512 * 512);
}

#[test]
fn the_nearer_face_shows_in_whichever_order_they_come() {
    let rising = "FACE 0 0 -3.5 8 0 4.5 8 1 4.5 0 1 -3.5";
    let level = "FACE 0 0 0 8 0 0 8 1 0 0 1 0";
    for (text, rising_item) in [(format!("{rising}; {level}"), 0), (format!("{level}; {rising}"), 1)] {
        let frame = draw(&format!("SCREEN 8 1; {text}"));
        let rises: Vec<bool> = (0..8).map(|x| frame.owner(Pixel::new(x, 0)) == Some(rising_item)).collect();
        assert_eq!(rises, [false, false, false, false, true, true, true, true]);
        assert_ne!(frame.value(Pixel::new(0, 0)), frame.value(Pixel::new(7, 0)));
    }
    assert_eq!(draw("SCREEN 8 1; FACE 0 0 9 8 0 9 8 1 9; ERASE; FACE 0 0 0 8 0 0 8 1 0").lit_pixels(), 8);
}
