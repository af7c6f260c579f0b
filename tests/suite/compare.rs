//! `randscan compare`.

#[path = "flicker.rs"]
mod flicker;

use serde_json::{Value, json};

use crate::harness::{Folder, run_on};

fn compared(source: &str, options: &str) -> Value {
    run_on(source, &format!("compare a.df --json {options}")).succeeds().json()
}

#[track_caller]
fn assert_near(value: &Value, expected: f64, share: f64) {
    assert!((value.as_f64().unwrap() - expected).abs() <= expected * share, "{value} is not {expected}");
}

#[test]
fn both_frame_buffer_sizes_of_the_course() {
    for (options, bytes) in
        [("--screen 800x1000 --depth 6", 600_000), ("--depth 24", 3 << 20), ("--tube color", 3 << 20)]
    {
        assert_eq!(compared("LINE 0 0 9 9", options)["raster"]["bytes"], bytes, "{options}");
    }
    assert!(
        run_on("LINE 0 0 9 9", "compare a.df --depth 24").succeeds_quietly().stdout.contains("3,145,728 bytes (3 MiB)")
    );
}

#[test]
fn the_vector_side_follows_the_machines_formula() {
    let vector = &compared("SCREEN 100 100; MOVE 30 40; LINE 90 40", "--persistence 50ms --refresh 40")["vector"];
    // Two opcodes and six numbers.
    assert_eq!((&vector["commands"], &vector["bytes"], &vector["flickers"]), (&json!(2), &json!(16), &json!(false)));
    assert_near(&vector["lit_length"], 60.0, 1e-9);
    assert_near(&vector["blank_length"], 50.0, 1e-9);
    assert_near(&vector["draw_seconds"], (1.0 + 18.0 * 0.5 + 50.0 * 0.6) * 1e-6, 1e-9);
    assert_near(&vector["refresh_hz"], 40.0, 1e-9);
    // A refresh lasts half the time that light takes to fall to a tenth.
    assert_near(&vector["ripple"], 1.0 - 0.1_f64.sqrt(), 1e-9);
}

#[test]
fn the_raster_side_has_a_real_video_mode_and_its_true_error() {
    let raster = &compared("SCREEN 640 480; REFRESH 59.94; LINE 5 5 13 9", "")["raster"];
    assert_eq!(["width", "height", "bits_per_pixel", "lit_pixels"].map(|key| &raster[key]), [640, 480, 8, 9]);
    assert_near(&raster["pixel_seconds"], 1.0 / 25.175e6, 1e-4);
    assert_near(&raster["retrace_share"], 1.0 - 640.0 * 480.0 / (800.0 * 525.0), 1e-9);
    // Four of the nine pixels are half a pixel above a line of slope ½.
    assert_near(&raster["max_error"], 0.2_f64.sqrt(), 1e-6);
    assert_near(&raster["mean_error"], 0.2_f64.sqrt() * 4.0 / 9.0, 1e-6);
}

#[test]
fn a_growing_picture_slows_only_the_vector_display() {
    let source = "SCREEN 64 64; REPEAT 1 + 1000 * floor(TIME); LINE 0 9 63 9; END";
    for (at, flickers) in [("0", false), ("1.5s", true)] {
        let report = compared(source, &format!("--at {at}"));
        assert_eq!([&report["vector"]["flickers"], &report["raster"]["flickers"]], [flickers, false]);
        assert_eq!(report["vector"]["refresh_hz"].as_f64().unwrap() < 15.0, flickers);
        assert_near(&report["raster"]["refresh_hz"], 60.0, 1e-9);
    }
    let stored = &compared("TUBE storage; SCREEN 64 64; REPEAT 1000; LINE 0 9 63 9; END", "")["vector"];
    assert_eq!((&stored["flickers"], &stored["ripple"]), (&json!(false), &json!(0.0)));
}

#[test]
fn it_says_what_the_vector_display_cannot_show() {
    let source = "SCREEN 32 32; FILL solid; RECT 1 1 9 9; CIRCLE 20 20 5; LINE 0 0 9 9; FLOOD 30 1
        FACE 1 1 0 9 1 0 5 9 0; COLOR black; LINE 0 0 5 5";
    assert_eq!(
        compared(source, "")["vector_cannot_show"],
        json!({ "fills": 2, "seed_fills": 1, "faces": 1, "black": 1 })
    );
    assert!(run_on(source, "compare a.df").succeeds_quietly().stdout.contains("the inside of 2 filled shapes"));
    assert!(!run_on("SCREEN 9 9; RECT 1 1 5 5", "compare a.df").succeeds_quietly().stdout.contains("cannot show"));
}

#[test]
fn optimizing_cuts_blank_travel_and_raises_the_rate() {
    let source = "RASTER 64 64; FOR y = 0 TO 399; LINE 0 y 1023 y; END";
    let report = compared(source, "--optimize");
    let seconds = |blank: f64| (399.0 + (18.0 * blank + 50.0 * 400.0 * 1023.0) / 1024.0) * 1e-6;
    assert_near(&report["vector"]["refresh_hz"], 1.0 / seconds(399.0 * 1023.0), 1e-3);
    assert_near(&report["optimized"]["refresh_hz"], 1.0 / seconds(399.0), 1e-3);
    assert_eq!(report["optimized"]["lit_length"], report["vector"]["lit_length"]);
    assert!(run_on(source, "compare a.df --optimize").succeeds().stdout.contains("OPTIMIZED"));
}

#[test]
fn every_method_is_measured_over_the_files_own_choice() {
    let report = compared("SCREEN 16 16; ANTIALIAS wu; LINE -5 4.5 20 4.5; LINE 3 8 3 15", "--algorithms");
    let methods = report["algorithms"].as_array().unwrap();
    let names: Vec<_> = methods.iter().map(|method| method["name"].as_str().unwrap()).collect();
    let expected =
        "bresenham midpoint double-step symmetric dda direct naive area gupta-sproull gaussian wu supersample";
    assert_eq!(names.join(" "), expected);
    assert_eq!([0, 6, 7].map(|place| &methods[place]["lit_pixels"]), [16 + 8, 16 + 2, 32 + 8]);
    assert_near(&methods[0]["max_error"], 0.5, 1e-9);
    // Bresenham is half out in the level line's two rows, and at the upright line's two ends.
    assert_near(&methods[0]["coverage_error"], (34.0 * 0.25 / 40.0_f64).sqrt(), 0.01);
    assert_near(&methods[7]["coverage_error"], 0.0, 0.0);
}

#[test]
fn the_sheet_has_a_pane_for_each_method_at_any_size() {
    let folder = Folder::with_source("SCREEN 16 16; LINE 1 2 14 9");
    for options in ["", "--raster 300x200", "--raster 1x1", "--screen 900x16"] {
        let table = folder.run(&format!("compare a.df --algorithms -o a.png {options}")).succeeds_quietly().stdout;
        assert!(table.contains("--antialias gupta-sproull"));
        let sheet = folder.image("a.png");
        for (column, row) in (0..4).flat_map(|column| (0..3).map(move |row| (column, row))) {
            let (width, height) = (sheet.width() / 4, (sheet.height() - 72) / 3);
            let mut cell =
                (0..width * height).map(|at| sheet.pixel(column * width + at % width, row * height + at / width));
            let is_green = |pixel: Option<[u8; 3]>| pixel.is_some_and(|[red, green, _]| green / 2 > red.max(20));
            assert!(cell.any(is_green), "{options}: {column} {row}");
        }
    }
}

#[test]
fn a_sheet_that_cannot_be_made_is_refused() {
    let folder = Folder::with_source("LINE 1 2 14 9");
    folder.run("compare a.df -o a.png").exits(2).says("--algorithms");
    folder.run("compare a.df --algorithms -o a.df").exits(2).says("ends with .png");
    folder.run("compare a.df --algorithms --raster 4096x4096").exits(1).says("too large to draw with every algorithm");
    assert_eq!(folder.names("."), ["a.df"]);
}
