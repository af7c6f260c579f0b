use super::*;
use crate::base::geometry::Point;
use crate::formats::tests::{characters, drawn, plot, warnings};

#[test]
fn a_ten_bit_address_is_four_times_its_value() {
    // HiY 1, LoY 2, HiX 3, LoX 4 is x = 3 · 32 + 4 and y = 1 · 32 + 2.
    assert_eq!(drawn("\x1d ` @!b#D"), "LINE 0 0 400 136");
}

#[test]
fn extra_gives_the_lowest_bits_and_keeps_its_value() {
    // `i` is 0b1001: 2 for y and 1 for x.
    assert_eq!(drawn("\x1d ` @ i` AB"), "LINE 0 0 5 2; LINE 5 2 9 2");
}

#[test]
fn omitted_bytes_keep_their_values() {
    assert_eq!(drawn("\x1d!a!AB\"Bb\"B"), "LINE 132 132 136 132; LINE 136 132 136 260; LINE 136 260 264 264");
}

#[test]
fn delete_is_data_and_has_a_stand_in() {
    assert_eq!(drawn("\x1d ` @\x7f@\x1d`A\x1b?A"), "LINE 0 0 0 124; LINE 4 0 4 124");
}

#[test]
fn the_first_address_is_a_move_unless_a_bell_comes_first() {
    assert_eq!(drawn("\x1d ` A\x1dB\x1d\x07C"), "LINE 8 0 12 0");
}

#[test]
fn a_vector_of_no_length_is_a_dot_and_so_is_each_address_in_point_mode() {
    assert_eq!(drawn("\x1d ` AA\x1cBC"), "POINT 4 0; POINT 8 0; POINT 12 0");
}

#[test]
fn graded_points_have_a_brightness_before_each_address() {
    let file = "\x1b\x1cw ` AoB7C";
    assert_eq!(drawn(file), "POINT 4 0; POINT 8 0; POINT 12 0");
    let pens: Vec<_> = plot(file).list.pens().iter().map(|pen| (pen.intensity, pen.is_wide())).collect();
    assert_eq!(pens, [(1.0, false), (0.5, false), (1.0, true)]);
}

#[test]
fn single_steps_go_round_the_compass() {
    let path = "LINE 1 0 2 0; LINE 2 0 3 1; LINE 3 1 3 2; LINE 3 2 2 3; LINE 2 3 1 3; LINE 1 3 0 2; LINE 0 2 0 1; \
                LINE 0 1 1 0";
    assert_eq!(drawn("\x1d ` @\x1e APAEDFBJHI A"), path);
}

#[test]
fn a_style_changes_in_mid_run_without_lifting_the_pen() {
    let file = "\x1d ` @\x1baA\x1bjB\x1bsC\x1b`D";
    assert_eq!(drawn(file), "LINE 0 0 4 0; LINE 4 0 8 0; LINE 8 0 12 0; LINE 12 0 16 0");
    let pens: Vec<_> = plot(file).list.pens().iter().map(|pen| (pen.style, pen.is_wide(), pen.write_through)).collect();
    let dotted = (Style::Dotted, false, false);
    let dash_dot = (Style::DashDot, true, false);
    assert_eq!(pens, [dotted, dash_dot, (Style::Dashed, false, true), (Style::Solid, false, false)]);
}

#[test]
fn only_escape_form_feed_clears() {
    assert_eq!(drawn("\x1d ` @A\x0c\nB"), "LINE 0 0 4 0; LINE 4 0 8 0");
    assert_eq!(drawn("\x1d ` @A\x1b\x0c\x1dBC\x1b\x0c"), "LINE 8 0 12 0");
}

#[test]
fn a_carriage_return_goes_back_to_text() {
    assert_eq!((drawn("\x1d ` @A\rB").as_str(), characters("\x1d ` @A\rB").len()), ("LINE 0 0 4 0", 1));
}

#[test]
fn characters_step_by_their_cell() {
    for (size, width, height) in [('8', 56.0, 88.0), ('9', 51.0, 82.0), (':', 34.0, 53.0), (';', 31.0, 48.0)] {
        let boxes = characters(format!("\x1b\x0c\x1b{size}\x1d(` @\x1fHH\r\nH\x08H"));
        let steps: Vec<Point> = boxes.iter().map(|each| (each.min - boxes[0].min).round()).collect();
        assert_eq!(steps[1..], [Point::new(width, 0.0), Point::new(0.0, -height), Point::new(0.0, -height)]);
        assert!(boxes[0].min.y == 1024.0 && boxes[0].min.x >= 0.0 && boxes[0].max.x < width);
    }
}

#[test]
fn text_wraps_after_74_columns_and_takes_a_second_margin_after_35_lines() {
    let row = characters(format!("\x1b\x0c{}", "H".repeat(75)));
    assert_eq!((row[74].min - row[0].min).round(), Point::new(0.0, -88.0));
    let column = characters(format!("\x1b\x0c{}", "H\r\n".repeat(36)));
    assert_eq!((column[35].min - column[0].min).round(), Point::new(2048.0, 0.0));
}

#[test]
fn parity_padding_and_control_sequences_are_ignored() {
    let file = b"\x1b[?38h\x9d\xa0\0\xe0\x16 \xc0\x1b[0;1mA\x1b\x03";
    assert_eq!((drawn(file).as_str(), warnings(file).len()), ("LINE 0 0 4 0", 0));
}

#[test]
fn unknown_escapes_get_one_warning() {
    assert_eq!(warnings("\x1b\x0c\x1b1\x1b1\x1bZ"), ["skipped 3 unknown escapes (ESC 1, ESC Z), the first at byte 2"]);
}

#[test]
fn after_a_lost_byte_the_next_address_is_right() {
    let file = "\x1d ` @!a!\"b\"B";
    assert_eq!(drawn(file), "LINE 0 0 264 264");
    assert_eq!(warnings(file), ["skipped 1 invalid sequence at byte 5"]);
}

#[test]
fn a_truncated_file_shows_what_came_before() {
    assert_eq!(drawn("\x1d ` @A!a"), "LINE 0 0 4 0");
    assert_eq!(warnings("\x1d ` @A!a"), ["the file seems truncated: the item at byte 6 is incomplete"]);
}

#[test]
fn the_pace_is_that_of_the_line_up_to_four_seconds() {
    let seconds = |vectors: usize| plot(format!("\x1d ` @{}", "AB".repeat(vectors / 2))).pace.0 * vectors as f64;
    assert!((seconds(960) - 1.0).abs() < 1e-9 && (seconds(96_000) - 4.0).abs() < 1e-9);
}

#[test]
fn short_and_long_dashes_differ() {
    let styles: Vec<_> = plot("\x1d ` @\x1bcA\x1bdB").list.pens().iter().map(|pen| pen.style).collect();
    assert_eq!(styles, [Style::Dashed, Style::LongDash]);
}

#[test]
fn text_on_the_top_line_is_whole() {
    // A 4010's top line is at y = 767, which is 3068 here.
    let [top, lower] = ["7\x7f", "0`"].map(|y| characters(format!("\x1d{y} @\x1fH(")));
    for (top, lower) in top.iter().zip(lower) {
        assert!(top.max.y <= 3119.0 && top.max.y > 3110.0 && top.size().distance(lower.size()) < 0.01, "{top:?}");
    }
}

#[test]
fn text_is_drawn_again_after_xterm_returns() {
    assert_eq!(characters("\x1b\x0cA\x1b\x03“no”\x1b[?38hB").len(), 2);
}

#[test]
fn after_escape_etx_text_belongs_to_the_other_window() {
    for back in ["\x1b[?38h\x1d", "\x1d"] {
        let file = format!("\x1d ` @A\x1b\x03$ \x1b]0;title\x07plot\r\n{back}BC\x1b\x03$ ");
        assert_eq!(
            (drawn(&file).as_str(), characters(&file).len(), warnings(&file).len()),
            ("LINE 0 0 4 0; LINE 8 0 12 0", 0, 0)
        );
    }
}
