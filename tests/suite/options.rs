//! Wrong usage, and options that can have no effect.

use crate::harness::{Folder, run, run_on};

#[test]
fn every_option_refuses_values_that_make_no_sense() {
    let positive = [
        "render example:hello -o a.png --size",
        "render example:hello -o a.png --refresh",
        "render example:hello -o a.png --persistence",
        "render example:hello -o a.png --shutter",
        "render example:hello -o a.png --duration",
        "render example:hello -o a.png --fps",
        "render example:hello -o a.png --speed",
        "render example:hello -o a.png --brightness",
        "render example:hello -o a.png --depth",
        "render example:hello -o a.png --page",
        "render example:hello -o a.png --point-rate",
        "render example:hello -o a.png --screen",
        "render example:hello -o a.png --raster",
        "convert example:hello -o a.wav --rate",
        "convert example:hello -o a.wav --duration",
        "view example:hello --speed",
    ];
    let from_zero = [
        "render example:hello -o a.png --at",
        "render example:hello -o a.png --glow",
        "list example:hello --at",
        "compare example:hello --at",
        "convert example:hello -o a.df --at",
        "test . --tolerance",
    ];
    let folder = Folder::new();
    for command in positive.into_iter().chain(from_zero) {
        let zero = positive.contains(&command).then_some("0");
        for value in ["-1", "1e300", "1e999", "nan", "inf", "x", "''"].into_iter().chain(zero) {
            folder.run(&format!("{command} {value}")).exits(2).says(command.rsplit(' ').next().unwrap());
        }
    }
    for size in ["0x10", "10x-1", "16385x1", "16384x16384", "nanxnan", "1.5x2"] {
        folder.run(&format!("render example:hello -o a.png --raster {size}")).exits(2).says("--raster");
    }
    for setting in ["n", "=1", "n=", "n=nan", "n=1e999"] {
        folder.run(&format!("render example:hello -o a.png --set {setting}")).exits(2).says("--set");
    }
    assert!(folder.names("").is_empty());
}

#[test]
fn a_picture_and_an_animation_have_limits() {
    run("render example:hello --size 16384 -o a.png").exits(1).says("64 million pixels").says("smaller --size");
    run("render example:hello --size 4097 --duration 1s -o a.gif").exits(1).says("too large to animate");
    run("render example:hello --duration 3334s -o a.gif").exits(2).says("100,020 frames, and the limit is 100,000");
    run("render example:hello --duration 10s --speed 1e6 -o a.gif").exits(2).says("1 million emulated seconds");
    run("render example:hello --duration 1s --fps 60 -o a.gif").exits(2).says("at most 50 frames");
}

#[test]
fn a_missing_or_misspelt_command_is_named() {
    run("rendr example:hello -o a.png").exits(2).says("did you mean `render`?");
    run("example:hello -o a.png").exits(2).says("write `randscan render example:hello -o picture.png`");
    run("render example:radar --size 32 -o a.gif").succeeds().says("without --duration");
}

#[test]
fn trace_takes_points_as_an_exercise_writes_them() {
    let plain = run("trace clip -0.5 0 3 3 --window 0 0 2 2").succeeds_quietly().stdout;
    assert_eq!(run("trace clip '(-.5, 0)' 3,3 --window '(0,0) (2,2)'").succeeds_quietly().stdout, plain);
}

#[test]
fn a_format_refuses_what_it_cannot_hold() {
    run("render example:hello --duration 1s -o a.txt").exits(2).says("txt holds one picture");
    run("render example:hello --display vector -o a.txt").exits(2).says("txt holds the frame buffer");
    run("render example:hello --display both -o a.pfm").exits(2).says("the light of one display");
    run("render example:hello -o a.jpg").exits(2).says("does not say which format");
}

#[test]
fn an_option_that_can_have_no_effect_gets_a_warning() {
    for (options, idle) in [
        ("--fps 10", "fps"),
        ("--speed 2", "speed"),
        ("--shutter 1ms", "shutter"),
        ("--persistence 1s", "persistence"),
        ("--interlace", "interlace"),
        ("--crt", "crt"),
        ("--page 1", "page"),
        ("--display vector --line dda", "line"),
        ("--display raster --glow 2", "glow"),
        ("--display framebuffer", "size"),
        ("--tube color --phosphor P7", "phosphor"),
        ("--antialias wu --circle polar", "circle"),
    ] {
        let run = run(&format!("render example:hello --size 32 -o a.png {options}")).succeeds();
        assert_eq!(run.says(&format!("--{idle} has no effect")).stderr.matches("warning").count(), 1, "{options}");
    }
}

#[test]
fn a_pane_has_the_screens_shape_and_a_whole_number_of_pixels_to_each_of_the_frame_buffers() {
    let size = |source: &str, options: &str| {
        let image = run_on(format!("{source}; LINE 0 0 9 9"), &format!("render a.df -o - {options}"))
            .succeeds_quietly()
            .image();
        (image.width(), image.height())
    };
    assert_eq!(size("SCREEN 30 20", "--display raster"), (990, 660));
    assert_eq!(size("SCREEN 30 20; RASTER 10 40", "--display vector --size 60"), (60, 40));
    assert_eq!(size("SCREEN 30 20; RASTER 10 40", "--display framebuffer"), (10, 40));
}

#[test]
fn fit_brings_a_drawing_onto_the_screen() {
    let source = "SCREEN 9 9; RECT 5000 5000 6000 6000";
    run_on(source, "render a.df --format txt -o -").succeeds().says("--fit");
    let text = run_on(source, "render a.df --format txt -o - --fit").succeeds_quietly().stdout;
    assert_eq!(text, ["#########\n", &"#.......#\n".repeat(7), "#########\n"].concat());
}

#[test]
fn an_option_that_decides_the_flicker_has_an_effect() {
    let folder = Folder::with_source("REFRESH 15; FACE (0,0,0) (9,0,0) (0,9,0)");
    for command in [
        "check a.df",
        "list a.df",
        "list a.df --words",
        "trace display a.df",
        "trace visible a.df --row 3",
        "convert a.df --format bin -o b.bin",
        "convert a.df --format asm -o b.asm",
    ] {
        folder.run(command).succeeds().says("flickers");
        for (option, flickers) in [("--persistence 5s", false), ("--phosphor P7", true)] {
            let messages = folder.run(&format!("{command} {option}")).succeeds().stderr;
            assert_eq!(messages.contains("flickers"), flickers, "{command} {option}");
            assert!(!messages.contains("no effect"), "{command} {option}");
        }
    }
    folder.run("convert a.df -o b.svg --persistence 5s").succeeds().says("--persistence has no effect");
}

#[test]
fn an_option_that_changes_only_a_caption_or_a_warning_is_said_to_leave_the_drawing_alone() {
    let folder = Folder::with_source("REFRESH 15; RASTER 16 16; FACE (0,0,0) (9,0,0) (0,9,0)");
    for (view, name, value) in
        [("vector", "persistence", "5s"), ("raster", "interlace", ""), ("framebuffer", "phosphor", "P7")]
    {
        let render = format!("render a.df --display {view} --size 32 -o -");
        let plain = folder.run(&render).succeeds().image();
        let run = folder.run(format!("{render} --{name} {value}").trim_end()).succeeds();
        let changed = run.says(&format!("--{name} has no effect on the drawing: ")).image();
        assert!(changed.to_rgb() == plain.to_rgb(), "{name}");
    }
}
