//! Attributes and set-up, seen in the frame buffer and in the timing.

use super::{listing, pixels};
use crate::harness::{frame_buffer, run_on};

#[test]
fn attributes_change_the_pixels() {
    let cases = [
        ("SCREEN 4 1; POINT 0 0; INTENSITY 0.5; POINT 1 0; INTENSITY 0; POINT 2 0; INTENSITY 4; POINT 3 0", "#5.#"),
        ("SCREEN 18 1; STYLE dashed; LINE 17 0", "####....####....##"),
        ("SCREEN 10 1; STYLE dotted; LINE 9 0", "#..#..#..#"),
        ("SCREEN 11 1; STYLE dashdot; LINE 10 0", "####..#..##"),
        ("SCREEN 6 1; STYLE dotted; STYLE solid; LINE 5 0", "######"),
        ("SCREEN 3 5; WIDTH 3; LINE -1 2 4 2", "... ### ### ### ..."),
        ("SCREEN 4 4; RECT 0 0 3 3", "#### #..# #..# ####"),
        ("SCREEN 4 4; FILL solid; RECT 0 0 3 3", ".... ###. ###. ###."),
        ("SCREEN 4 4; FILL solid; FILL off; RECT 0 0 3 3", "#### #..# #..# ####"),
        ("SCREEN 6 2; CLIP 1 0 3 1; LINE 0 1 5 1; CLIP off; LINE 0 0 5 0", ".###.. ######"),
        // The middle pixel is a tie.
        ("SCREEN 3 2; ALGORITHM line bresenham; LINE 2 1", ".## #.."),
        ("SCREEN 3 2; ALGORITHM line midpoint; LINE 2 1", "..# ##."),
        ("SCREEN 3 2; ALGORITHM line double-step; LINE 2 1", "..# ##."),
        ("SCREEN 2 4; ALGORITHM line naive; LINE 1 3", ".# .. .. #."),
        ("SCREEN 5 4; ALGORITHM circle sqrt; CIRCLE 0 0 3", "##... ..#.. ..... ...#."),
        ("SCREEN 5 2; ANTIALIAS wu; LINE -9 0.5 9 0.5", "55555 55555"),
        ("SCREEN 8 2; RASTER 4 1; LINE 0 0 3 0", "##.."),
    ];
    for (source, expected) in cases {
        assert_eq!(pixels(source), expected, "{source}");
    }
}

#[test]
fn caps_and_patterns_light_more_or_fewer_pixels() {
    let lit = |source: String| pixels(&source).matches('#').count();
    let [butt, round, square] =
        ["butt", "round", "square"].map(|cap| lit(format!("SCREEN 40 20; WIDTH 9; CAP {cap}; LINE 9.5 9 19.5 9")));
    assert_eq!((butt, square), (10 * 9, 19 * 9));
    assert!(butt < round && round < square);
    let [hatch, cross, checker, solid] =
        ["hatch", "cross", "checker", "solid"].map(|fill| lit(format!("SCREEN 32 32; FILL {fill}; RECT 0 0 32 32")));
    assert_eq!((checker, solid), (512, 1024));
    assert!(0 < hatch && hatch < cross && cross < solid);
}

#[test]
fn colours_reach_the_frame_buffer_and_choose_the_colour_tube() {
    let source = "SCREEN 5 1
        COLOR red; POINT 0 0
        COLOR #00ff80 # a comment
        POINT 1 0
        colour(0, 0.2, 1); POINT 2 0
        color(#F0F); POINT 3 0";
    let picture = run_on(source, "render a.df --display framebuffer --format ppm -o -").succeeds_quietly().bytes;
    assert!(picture.ends_with(&[255, 0, 0, 0, 255, 128, 0, 51, 255, 255, 0, 255, 0, 0, 0]), "{picture:?}");
}

#[test]
fn pop_and_the_end_of_a_call_restore_attributes() {
    assert_eq!(pixels("SCREEN 2 1; PUSH; INTENSITY 0.5; POINT 0 0; POP; POINT 1 0"), "5#");
    assert_eq!(pixels("SCREEN 2 1; DEF dim; INTENSITY 0.5; PUSH; POINT 0 0; END; CALL dim; POINT 1 0"), "5#");
}

#[test]
fn blinking_things_are_dark_for_every_other_266_ms() {
    let source = "SCREEN 2 1; BLINK on; POINT 0 0; BLINK off; POINT 1 0";
    for (time, expected) in [("0", "##\n"), ("250ms", "##\n"), ("270ms", ".#\n"), ("520ms", ".#\n"), ("540ms", "##\n")]
    {
        assert_eq!(frame_buffer(source, &format!("--at {time}")), expected, "{time}");
    }
}

#[test]
fn only_a_storage_tube_keeps_its_frame_buffer_until_erase() {
    let program = "SCREEN 5 1; IF FRAME == 3; ERASE; END; POINT min(FRAME, 4) 0";
    let at = |tube: &str, time| frame_buffer(&format!("TUBE {tube}; REFRESH 1; {program}"), &format!("--at {time}"));
    assert_eq!(at("mono", "2.5"), "..#..\n");
    assert_eq!(at("storage", "2.5"), "###..\n");
    assert_eq!(at("storage", "9"), "...##\n");
}

#[test]
fn refresh_and_machine_set_the_timing() {
    let figure = |source: &str, options: &str, key: &str| listing(source, options)[key].as_f64().unwrap();
    assert_eq!(figure("PARAM half = 20; REFRESH 2 * half; POINT", "", "refresh_hz"), 40.0);
    assert_eq!(figure("REFRESH 40; POINT", "--refresh 50", "refresh_hz"), 50.0);
    assert!((figure("MACHINE dec338; LINE 1000 0", "", "draw_seconds") - 1.2e-3).abs() < 1e-12);
}

#[test]
fn each_set_up_command_does_what_its_option_does() {
    let picture = |set_up: &str, options: &str| {
        let source = format!("SCREEN 32 32; {set_up}; CIRCLE 10 + 100 * TIME, 16, 5");
        run_on(source, &format!("render a.df --at 0.1 --size 32 --format ppm -o - {options}")).succeeds().bytes
    };
    let usual = picture("", "");
    let cases = [
        ("SCREEN 40 40", "--screen 40x40"),
        ("RASTER 16 8", "--raster 16x8"),
        ("PHOSPHOR p7", "--phosphor P7"),
        ("PERSISTENCE 2s", "--persistence 2s"),
        ("TUBE penetration", "--tube penetration"),
    ];
    for (command, option) in cases {
        let commanded = picture(command, "");
        assert!(commanded != usual && commanded == picture("", option), "{command}");
    }
}
