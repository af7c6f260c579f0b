//! Animations, and light as numbers.

use std::io::Cursor;

use crate::harness::{Folder, run_on};

const SIDE: usize = 48;
const MOVING: &str = "RASTER 48 48; CIRCLE 200 + 1000 * TIME, 512, 150";

fn render(source: &str, options: &str) -> Vec<u8> {
    run_on(source, &format!("render a.df --size {SIDE} -o - {options}")).succeeds_quietly().bytes
}

/// Each frame of a PPM stream, as red, green and blue.
fn frames(options: &str) -> Vec<Vec<u8>> {
    let header = format!("P6\n{SIDE} {SIDE}\n255\n");
    let stream = render(MOVING, &format!("--display vector --format ppm {options}"));
    let frames = stream.chunks(header.len() + 3 * SIDE * SIDE);
    frames.map(|frame| frame.strip_prefix(header.as_bytes()).unwrap().to_vec()).collect()
}

fn largest_difference(first: &[u8], second: &[u8]) -> u8 {
    assert_eq!(first.len(), second.len());
    first.iter().zip(second).map(|(first, second)| first.abs_diff(*second)).max().unwrap()
}

/// The green light of each pixel, bottom row first.
fn light(source: &str, options: &str) -> Vec<f32> {
    let bytes = render(source, &format!("--format pfm {options}"));
    let samples = bytes.strip_prefix(format!("PF\n{SIDE} {SIDE}\n-1.0\n").as_bytes()).unwrap();
    samples.as_chunks::<4>().0.iter().skip(1).step_by(3).map(|bytes| f32::from_le_bytes(*bytes)).collect()
}

#[test]
fn each_frame_is_the_picture_at_its_own_time() {
    let film = frames("--at 0.1s --duration 1s --fps 4 --speed 0.4");
    assert_eq!(film.len(), 4);
    for (frame, at) in film.iter().zip(["0.1s", "0.2s", "0.3s", "0.4s"]) {
        assert!(largest_difference(frame, &frames(&format!("--at {at}"))[0]) <= 1, "{at}");
    }
    assert!(largest_difference(&film[0], &film[1]) > 100);
}

/// The program runs ahead of the frame that is being painted. Nobody may be able to tell.
#[test]
fn an_animation_runs_each_refresh_once_and_no_further() {
    let program = "VAR n = 0; PRINT n; n += 1; POINT n 0; ASSERT n < 8";
    let frame_bytes = format!("P6\n{SIDE} {SIDE}\n255\n").len() + 3 * SIDE * SIDE;
    for (options, frames, refreshes, code) in [
        ("--fps 60 --duration 0.1s", 6, 6, 0),
        ("--fps 30 --duration 0.1334s", 4, 7, 0),
        ("--fps 20 --duration 0.15s", 3, 7, 0),
        ("--fps 60 --duration 1s", 7, 8, 1),
        ("--fps 30 --duration 1s", 4, 8, 1),
    ] {
        let command = format!("render a.df --size {SIDE} --display vector --format ppm -o - {options}");
        let run = run_on(program, &command).exits(code);
        let printed: Vec<usize> = run.stderr.lines().map_while(|line| line.parse().ok()).collect();
        assert_eq!((run.bytes.len(), printed), (frames * frame_bytes, (0..refreshes).collect()), "{options}");
    }
}

#[test]
fn one_thread_gives_the_same_animation() {
    for format in ["ppm", "png", "gif"] {
        let options = format!("--duration 0.2s --format {format}");
        let folder = Folder::with_source(MOVING);
        let mut command = folder.command(&format!("render a.df --size {SIDE} -o - {options}"));
        assert_eq!(
            command.env("RAYON_NUM_THREADS", "1").output().unwrap().stdout,
            render(MOVING, &options),
            "{format}"
        );
    }
}

#[test]
fn a_shutter_may_outlast_its_frame() {
    let film = frames("--duration 0.3s --fps 10 --shutter 0.25s");
    assert!(largest_difference(&film[2], &frames("--at 0.2s --shutter 0.25s")[0]) <= 1);
}

#[test]
fn an_animated_png_holds_the_frames_exactly() {
    let options = "--duration 0.4s --fps 12.5";
    let bytes = render(MOVING, &format!("--display vector {options}"));
    let mut reader = png::Decoder::new(Cursor::new(bytes)).read_info().unwrap();
    assert_eq!(reader.info().animation_control.map(|control| (control.num_frames, control.num_plays)), Some((5, 0)));
    let mut canvas = vec![0; 3 * SIDE * SIDE];
    let mut patch = vec![0; 3 * SIDE * SIDE];
    for frame in frames(options) {
        let size = reader.next_frame(&mut patch).unwrap();
        let place = reader.info().frame_control.unwrap();
        for (row, y) in patch[..size.buffer_size()].chunks(size.line_size).zip(place.y_offset as usize..) {
            canvas[3 * (y * SIDE + place.x_offset as usize)..][..row.len()].copy_from_slice(row);
        }
        assert_eq!(canvas, frame);
        assert!((f64::from(place.delay_num) / f64::from(place.delay_den) - 0.08).abs() < 1e-5);
    }
}

#[test]
fn a_gif_is_close_to_the_frames_and_keeps_time() {
    let options = "--duration 0.5s --fps 30";
    let mut settings = gif::DecodeOptions::new();
    settings.set_color_output(gif::ColorOutput::RGBA);
    let bytes = render(MOVING, &format!("--display vector --format gif {options}"));
    let patches: Vec<_> = settings.read_info(Cursor::new(bytes)).unwrap().into_iter().map(Result::unwrap).collect();
    assert_eq!((patches.len(), patches.iter().map(|patch| patch.delay).sum::<u16>()), (15, 50));
    let mut canvas = vec![0; 3 * SIDE * SIDE];
    for (patch, frame) in patches.iter().zip(frames(options)) {
        let [left, top, width] = [patch.left, patch.top, patch.width].map(usize::from);
        for (index, pixel) in patch.buffer.chunks(4).enumerate().filter(|(_, pixel)| pixel[3] > 0) {
            canvas[3 * ((top + index / width) * SIDE + left + index % width)..][..3].copy_from_slice(&pixel[..3]);
        }
        assert!(largest_difference(&canvas, &frame) <= 6);
    }
}

#[test]
fn a_pfm_has_a_line_peak_at_its_intensity_and_the_bottom_row_first() {
    for display in ["vector", "raster"] {
        let light = light("SCREEN 48 48; INTENSITY 0.6; LINE 0 10 47 10", &format!("--display {display}"));
        assert!((light[10 * SIDE + 24] - 0.6).abs() < 0.01, "{display}");
        assert_eq!(light[37 * SIDE + 24], 0.0);
    }
}

#[test]
fn persistence_is_the_time_in_which_light_falls_to_a_tenth() {
    for display in ["vector", "raster"] {
        let [early, late] = ["50ms", "150ms"].map(|at| {
            let source = "SCREEN 48 48; POINT 0 0; IF FRAME == 0; LINE 0 10 47 10; END";
            light(source, &format!("--display {display} --persistence 100ms --at {at} --shutter 1ms"))[10 * SIDE + 24]
        });
        assert!((late / early - 0.1).abs() < 0.001, "{display}: {early} then {late}");
    }
}

#[test]
fn a_race_lasts_six_seconds_and_ends_on_the_still_picture() {
    let source = "RASTER 48 48; LINE 0 200 1000 200; LINE 1000 800 0 800";
    for (options, first_half) in [("--display vector", 1), ("--display raster", 0)] {
        let still = render(source, &format!("{options} --format ppm"));
        let stream = render(source, &format!("{options} --format ppm --race --fps 2"));
        let frames: Vec<_> = stream.chunks(still.len()).collect();
        assert_eq!(frames.len(), 12);
        assert!(frames[9..].iter().all(|frame| *frame == still) && frames[8] != still);
        // After two seconds, the vector beam has been only on the lower line, and the raster beam on the upper.
        let is_lit = |row: usize| frames[3][still.len() - 3 * SIDE * (SIDE - row) + 3 * 10 + 1] > 100;
        assert_eq!([is_lit(10), is_lit(38)], [first_half == 0, first_half == 1], "{options}");
    }
}

#[test]
fn an_interlaced_race_scans_every_second_row_first() {
    let stream = render("SCREEN 48 48; LINE 5 0 5 47", "--display raster --interlace --format ppm --race --fps 0.4");
    let frame = &stream[..stream.len() / 2];
    let green = |row: usize| frame[frame.len() - 3 * SIDE * (SIDE - row) + 3 * 5 + 1];
    assert!((20..30).all(|row| (green(row) > 200) == (row % 2 == 0)));
}

#[test]
fn a_race_needs_a_beam_and_a_format_with_frames() {
    run_on(MOVING, "render a.df --race --display framebuffer -o a.gif").exits(2).says("has no beam to race");
    run_on(MOVING, "render a.df --race -o a.pfm").exits(2).says("not an animation");
    run_on(MOVING, "render a.df --race --speed 2 --size 20 --fps 1 -o a.gif").succeeds().says("--speed has no effect");
}

#[test]
fn a_gif_has_the_colours_of_its_later_frames() {
    let source = "RASTER 48 48; COLOR green; CIRCLE 512 512 100; IF TIME > 0.5; COLOR red; CIRCLE 512 512 300; END";
    let options = "--display vector --duration 1s --fps 2 --at 0.1s --format";
    let gif = render(source, &format!("{options} gif"));
    let mut decoder = gif::DecodeOptions::new();
    decoder.set_color_output(gif::ColorOutput::RGBA);
    let mut shown = vec![0; 3 * SIDE * SIDE];
    for frame in decoder.read_info(&gif[..]).unwrap().into_iter().map(Result::unwrap) {
        for (index, pixel) in frame.buffer.chunks(4).enumerate().filter(|(_, pixel)| pixel[3] > 0) {
            let (x, y) =
                (frame.left as usize + index % frame.width as usize, frame.top as usize + index / frame.width as usize);
            shown[3 * (y * SIDE + x)..][..3].copy_from_slice(&pixel[..3]);
        }
    }
    let exact = render(source, &format!("{options} ppm"));
    let exact = &exact[exact.len() - shown.len()..];
    assert!(exact.chunks(3).any(|pixel| pixel[0] > 200 && pixel[1] < 50));
    assert!(largest_difference(&shown, exact) <= 12, "{}", largest_difference(&shown, exact));
}

#[test]
fn an_animated_png_has_no_frame_that_a_browser_would_slow_down() {
    let run = run_on(MOVING, "render a.df --display vector --size 16 --duration 0.5s --fps 120 -o -").succeeds();
    let mut reader = png::Decoder::new(Cursor::new(run.says("so the PNG has 60").bytes)).read_info().unwrap();
    let frames = reader.info().animation_control().unwrap().num_frames;
    reader.next_frame(&mut vec![0; reader.output_buffer_size().unwrap()]).unwrap();
    let frame = reader.info().frame_control().unwrap();
    assert_eq!((frames, frame.delay_num, frame.delay_den), (30, 1, 60));
}
