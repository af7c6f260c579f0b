//! WAV files as an XY oscilloscope.

use std::fs::File;
use std::io::{Seek, SeekFrom, Write};
use std::time::Duration;

use randscan::{Image, Options, Player, View};

use crate::harness::Folder;

const PICTURE: &str =
    "RECT 100 100 400 400; CIRCLE 700 700 200; LINE 100 900 500 600; POINT 900 100 1us; TEXT 500 200 \"HI\" 120";

/// The header of 16-bit stereo at 48 kHz.
fn header(data_bytes: u32) -> Vec<u8> {
    let start = b"RIFF\xff\xff\xff\xffWAVEfmt \x10\0\0\0\x01\0\x02\0\x80\xbb\0\0\0\xee\x02\0\x04\0\x10\0data";
    [&start[..], &data_bytes.to_le_bytes()].concat()
}

/// A beam that rests for a second, at x and y from −4 to 3 quarters of full scale.
fn second_at(x: i16, y: i16) -> Vec<u8> {
    [x, y].map(|quarters| (quarters * 8192 + 4096).to_le_bytes()).concat().repeat(48_000)
}

/// The only lit pixel of an 8 × 8 frame buffer, counted from the centre.
fn lit_pixel(rows: &str) -> (i32, i32) {
    assert_eq!(rows.matches('#').count(), 1, "{rows}");
    let index = rows.find('#').unwrap() as i32;
    (index % 9 - 4, 3 - index / 9)
}

/// Whether every pixel of `one` that is at least `bright` is next to a pixel of `other` that is at least half that.
pub fn is_covered(one: &Image, other: &Image, bright: u8) -> bool {
    let is_lit = |image: &Image, x, y, level| image.pixel(x, y).is_some_and(|[_, green, _]| green >= level);
    let near = |at: u32| at.saturating_sub(1)..=at + 1;
    let lit: Vec<_> = (0..one.width()).flat_map(|x| (0..one.height()).map(move |y| (x, y))).collect();
    let lit: Vec<_> = lit.into_iter().filter(|&(x, y)| is_lit(one, x, y, bright)).collect();
    lit.len() > 500 && lit.iter().all(|&(x, y)| near(x).any(|x| near(y).any(|y| is_lit(other, x, y, bright / 2))))
}

#[test]
fn what_convert_writes_reads_back_as_the_same_picture() {
    let folder = Folder::with_source(PICTURE);
    for options in ["--blanking", "--blanking --rate 192000"] {
        folder.run(&format!("convert a.df -o a.wav --duration 0.2s {options}")).succeeds_quietly();
        for view in ["vector --size 256 --glow 0", "framebuffer --raster 200x200", "vector --size 256 --at 0.15s"] {
            let [source, sound] = ["a.df", "a.wav"]
                .map(|name| folder.run(&format!("render {name} --display {view} -o -")).succeeds_quietly().image());
            assert!(is_covered(&source, &sound, 150) && is_covered(&sound, &source, 150), "{options}, {view}");
        }
    }
}

#[test]
fn with_blanking_every_dot_is_lit_and_none_are_joined() {
    let stars = "FOR i = 1 TO 60; POINT 50 + 900 * random(i), 50 + 900 * random(-i); END";
    let folder = Folder::with_source(format!("CIRCLE 512 512 400; RECT 200 200 600 600; {stars}"));
    folder.run("convert a.df -o a.wav --duration 0.1s --blanking --rate 96000").succeeds_quietly();
    let [source, sound] = ["a.df", "a.wav"]
        .map(|name| folder.run(&format!("render {name} --display framebuffer --raster 256x256 -o -")).image());
    assert!(is_covered(&sound, &source, 150) && is_covered(&source, &sound, 150));
}

#[test]
fn at_picks_the_moment_in_a_file_and_in_a_pipe() {
    let sound = [header(u32::MAX), second_at(-4, 3), second_at(2, 1), second_at(3, -4)].concat();
    let folder = Folder::new();
    folder.write("a.wav", &sound);
    for (at, expected) in [("0", (-4, 3)), ("1.5", (2, 1)), ("2.9", (3, -4))] {
        let options = format!("--raster 8x8 --format txt -o - --at {at}");
        assert_eq!(lit_pixel(&folder.run(&format!("render a.wav {options}")).succeeds_quietly().stdout), expected);
        assert_eq!(lit_pixel(&folder.pipe(&format!("render - {options}"), sound.clone()).stdout), expected);
    }
    folder.run("check a.wav --at 4s").succeeds().says("the sound ends at 3 s");
    folder.pipe("check - --at 4s", sound).succeeds().says("the sound ends at 3 s");
}

#[test]
fn an_hour_long_file_is_not_read_as_a_whole() {
    let folder = Folder::new();
    let second = second_at(1, -2);
    // It is five times the size limit of other input. Most file systems do not store the hole in the middle.
    let mut file = File::create(folder.path("hour.wav")).unwrap();
    file.write_all(&header(3600 * 192_000)).unwrap();
    file.seek(SeekFrom::Current(3599 * 192_000)).and_then(|_| file.write_all(&second)).unwrap();
    let run = folder.run("render hour.wav --raster 8x8 --format txt -o - --at 3599.5").succeeds_quietly();
    assert_eq!(lit_pixel(&run.stdout), (1, -2));
    let late = Options::new().raster(8, 8).open(folder.path("hour.wav")).unwrap();
    assert_eq!(late.at(std::time::Duration::from_millis(3_599_500)).frame_buffer().unwrap(), run.stdout);
}

#[test]
fn every_command_and_the_library_take_a_sound() {
    let folder = Folder::with_source(PICTURE);
    folder.run("convert a.df -o a.wav --duration 0.3s").succeeds_quietly();
    for command in [
        "check a.wav --at 0.1",
        "list a.wav --json",
        "compare a.wav --raster 64x64 --deflection 20000",
        "convert a.wav --at 0.1 -o a.svg",
        "convert a.wav -o b.df",
        "convert a.wav --duration 0.1s -o b.wav",
        "render a.wav --size 64 --duration 0.2s -o a.gif",
        "render a.wav --size 64 --tube storage --fit --at 0.1 -o a.png",
        "render a.wav --size 64 --preset radar --at 0.2 -o a.png",
    ] {
        folder.run(command).succeeds_quietly();
    }
    let file = Options::new().size(64).read("a.wav", &folder.read("a.wav")).unwrap();
    assert_eq!(file.picture(View::Both).unwrap(), folder.run("render a.wav --size 64 -o -").image());
    folder.run("check a.wav --machine dvg").succeeds().says("--machine has no effect");
}

#[test]
fn a_beam_with_inertia_does_not_start_again_in_each_refresh() {
    let tone = 400.0;
    let natural = 500.0;
    let damping = 0.2;
    let frame = |index: u32| {
        let (sin, cos) = libm::sincos(std::f64::consts::TAU * tone * f64::from(index) / 48_000.0);
        [cos, sin].map(|level| ((level * 8192.0) as i16).to_le_bytes()).concat()
    };
    let bytes = [header(4 * 9600), (0..9600).flat_map(frame).collect()].concat();
    let file = Options::new().size(64).deflection(natural, damping).read("a.wav", &bytes).unwrap();
    let mut player = Player::new(&file, View::Vector).unwrap();
    player.advance(Duration::from_millis(110)).unwrap();
    // A quarter of full scale, times the gain of a second-order low-pass filter.
    let ratio: f64 = tone / natural;
    let expected = 128.0 / libm::hypot(1.0 - ratio * ratio, 2.0 * damping * ratio);
    let radii: Vec<f64> =
        player.strokes().map(|stroke| libm::hypot(stroke.from.0 - 511.5, stroke.from.1 - 511.5)).collect();
    assert!(radii.len() > 100);
    for radius in radii {
        assert!((radius / expected - 1.0).abs() < 0.01, "{radius}, not {expected}");
    }
}
