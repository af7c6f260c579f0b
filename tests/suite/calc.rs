//! `randscan calc`, against the answers of textbook exercises.

use serde_json::{Value, json};

use crate::harness::{Folder, run};

fn calc(options: &str) -> Value {
    run(&format!("calc {options} --json")).succeeds_quietly().json()
}

#[test]
fn the_textbook_answers() {
    let retrace = "--raster 1280x1024 --refresh 60 --h-retrace 5us --v-retrace 500us";
    for (options, key, expected) in [
        ("--inches 8x10 --ppi 100 --depth 6", "bytes", 600_000.0),
        ("--raster 2560x2048 --depth 12", "bytes", 7_864_320.0),
        ("--raster 3x3 --depth 1", "bytes", 2.0),
        ("--raster 512x512 --depth 24", "colours", 16_777_216.0),
        ("--raster 640x480 --depth 8 --palette-bits 12", "colours", 256.0),
        ("--raster 640x480 --depth 8 --palette-bits 12", "palette_colours", 4096.0),
        ("--raster 640x480 --depth 8 --palette-bits 12", "palette_bytes", 384.0),
        ("--raster 1280x1024", "aspect_ratio", 1.25),
        ("--raster 1280x1024 --inches 12x9.6", "y_ppi", 106.666_667),
        ("--raster 640x480 --ppi 240", "height_inches", 2.0),
        ("--raster 640x480 --depth 12 --transfer 10^5", "load_seconds", 36.864),
        ("--raster 640x480 --refresh 60", "pixel_seconds", 54.253_472e-9),
        ("--raster 640x480 --refresh 60 --interlace", "pixel_seconds", 108.506_944e-9),
        ("--raster 1280x1024 --refresh 60", "row_seconds", 16.276_042e-6),
        ("--raster 640x480 --pixel-time 200ns", "refresh_hz", 1e9 / (640.0 * 480.0 * 200.0)),
        ("--raster 100x100 --pixel-time 1us --h-retrace 20us --v-retrace 4ms --interlace", "refresh_hz", 100.0),
        ("--raster 100x100 --pixel-time 1us --h-retrace 20us --v-retrace 4ms --interlace", "retrace_share", 0.5),
        (retrace, "retrace_share", 0.3372),
        (retrace, "pixel_seconds", 8.427_938e-9),
        (&format!("{retrace} --interlace"), "retrace_share", 0.1836),
    ] {
        let value = calc(options)[key].as_f64().unwrap();
        assert!((value / expected - 1.0).abs() < 1e-6, "{options}: {key} is {value}, not {expected}");
    }
}

#[test]
fn it_shows_the_working_and_leaves_out_what_it_cannot_know() {
    let table = run("calc --inches 8x10 --ppi 100 --depth 6").succeeds_quietly().stdout;
    assert!(table.contains("800,000 pixels × 6 bits") && table.contains("600,000 bytes"), "{table}");
    let answer = calc("--inches 8x10 --ppi 100 --depth 6");
    assert_eq!([&answer["bytes"], &answer["pixel_seconds"]], [&json!(600_000), &Value::Null]);
    run("calc --raster 4x4 --transfer 5").succeeds().says("--transfer has no effect");
}

#[test]
fn impossible_displays_are_named() {
    for (options, message) in [
        ("--depth 8", "--raster"),
        ("--inches 8x10", "add --ppi"),
        ("--inches 8x10 --ppi 100 --raster 800x1000", "cannot all be given"),
        ("--inches 8x10 --ppi 1e9", "cannot be used"),
        ("--inches 8xnan --ppi 1", "must be from"),
        ("--raster 640x480 --pixel-time 200", "write the unit"),
        ("--raster 640x480 --pixel-time 0", "at least"),
        ("--raster 640x480 --pixel-time 200ns --refresh 60", "cannot be used with"),
        ("--raster 8x8 --depth 65", "from 1 to 64"),
        ("--raster 8x8 --depth 8 --transfer 0", "must be from"),
        ("--raster 640x480 --refresh 60 --h-retrace 5", "write the unit"),
    ] {
        run(&format!("calc {options}")).exits(2).says(message);
    }
}

#[test]
fn the_figure_of_a_frame_has_no_axes() {
    let folder = Folder::new();
    folder.run("calc --raster 1280x1024 --refresh 60 --h-retrace 5us --v-retrace 500us -o a.svg").succeeds_quietly();
    let svg = folder.text("a.svg");
    assert!(svg.contains("horizontal retrace: 5.12 ms"), "{svg}");
    for label in ["x", "y", "0", "-100"] {
        assert!(!svg.contains(&format!(">{label}</text>")), "{label}");
    }
}
