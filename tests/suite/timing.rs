//! Which refreshes are run, and which of their light a frame holds.

use std::time::Duration;

use randscan::{Options, Player, View};

use crate::harness::{Folder, frame_buffer, run, run_on};

/// Enough work in each refresh for the rate to look constant after a few seconds.
const BUSY: &str = "x = 0; FOR i = 1 TO 100000; x += i; END";

#[test]
fn frame_counts_the_refreshes_that_overran() {
    // Each of the 2,000 lines takes 50 µs × 1000 / 1024, and each move back 1 µs + 18 µs × 1000 / 1024.
    let source = format!("{BUSY}; IF TIME >= 10 AND TIME < 20; REPEAT 2000; LINE 0 0 1000 0; END; END; POINT FRAME 5");
    let slow: f64 = 2000.0 * (1.0 + 68.0 * 1000.0 / 1024.0) * 1e-6;
    let slow_frames = (10.0 / slow).ceil();
    let expected = 600.0 + slow_frames + ((21.0 - 10.0 - slow_frames * slow) * 60.0).floor();
    let listing = run_on(source, "list a.df --at 21s --json").succeeds().json();
    assert_eq!(listing["commands"][0]["arguments"][0], expected);
}

#[test]
fn check_runs_every_refresh_up_to_its_time() {
    for divisor in ["FRAME - 600", "floor(TIME) - 10"] {
        run_on(format!("{BUSY}; POINT 1 / ({divisor}), 5"), "check a.df --at 30s").exits(1).says("division by zero");
    }
}

#[test]
fn a_far_time_is_reached_if_the_program_reads_only_the_time() {
    let listing = run_on(format!("{BUSY}; POINT TIME / 1000, 5"), "list a.df --at 900000s --json").succeeds().json();
    assert_eq!(listing["commands"][0]["arguments"][0], 900.0);
}

const SHORT_GLOW: &str = "SCREEN 16 16; PHOSPHOR P4; LINE 0 8 15 8";

/// The least and the most total light in the frames of half a second.
fn light_range(source: &str, options: &str) -> (u32, u32) {
    let arguments = format!("render a.df --size 16 --at 1s --duration 0.5s --format ppm -o - {options}");
    let frames = run_on(source, &arguments).succeeds().bytes;
    let header = "P6\n16 16\n255\n".len();
    let sums =
        frames.chunks(header + 3 * 16 * 16).map(|frame| frame[header..].iter().map(|byte| u32::from(*byte)).sum());
    sums.fold((u32::MAX, 0), |(least, most), sum: u32| (least.min(sum), most.max(sum)))
}

#[test]
fn from_30_hz_up_no_frame_is_black_or_beats() {
    for setup in ["--refresh 50", "--refresh 30", "--refresh 47.3", "--refresh 75", "--machine ibm2250"] {
        for options in ["--fps 60 --display vector", "--fps 60 --display raster", "--fps 144 --display vector"] {
            let (least, most) = light_range(SHORT_GLOW, &format!("{setup} {options}"));
            assert!(least > 0 && most - least <= most / 50, "{setup} {options}: {least} to {most}");
        }
    }
}

#[test]
fn a_slow_or_overrunning_display_still_flickers() {
    assert_eq!(light_range(SHORT_GLOW, "--refresh 20 --fps 60 --display vector").0, 0);
    let overrunning = format!("{SHORT_GLOW}; INTENSITY 0; REPEAT 900; LINE 0 0 15 0; END");
    assert_eq!(light_range(&overrunning, "--fps 60 --display vector").0, 0);
}

#[test]
fn a_player_gives_equal_frames_at_any_frame_rate() {
    for (refresh, fps) in [(50.0, 60), (60.0, 144), (30.0, 60), (60.0, 50)] {
        let file = Options::new().size(16).refresh(refresh).parse(SHORT_GLOW).unwrap();
        let mut player = Player::new(&file, View::Vector).unwrap();
        let mut pixels = [0; 256];
        for frame in 0..30 {
            player.advance(Duration::from_secs(1) / fps).unwrap();
            player.draw(View::Vector, &mut pixels).unwrap();
            let green = pixels.iter().map(|pixel| pixel >> 8 & 0xff).max().unwrap();
            assert!(green > 200, "{refresh} Hz at {fps}, frame {frame}: {green}");
        }
    }
}

#[test]
fn only_refresh_sets_the_rasters_rate() {
    for (options, rates) in [("--machine ibm2250", [40, 60]), ("--machine ibm2250 --refresh 40", [40, 40])] {
        let report = run(&format!("compare example:hello --raster 16x16 --json {options}")).succeeds().json();
        assert_eq!([&report["vector"]["refresh_hz"], &report["raster"]["refresh_hz"]], rates.map(f64::from).each_ref());
    }
    let raster = |options: &str| {
        run_on(SHORT_GLOW, &format!("render a.df --display raster --size 16 --at 9ms --shutter 1ms -o - {options}"))
            .bytes
    };
    assert_eq!(raster("--machine ibm2250"), raster(""));
}

#[test]
fn compare_measures_all_that_a_storage_tube_holds() {
    let pixels = run("render example:storage --at 4s --format txt -o -").succeeds().stdout;
    let report = run("compare example:storage --at 4s --json").succeeds().json();
    assert_eq!(report["raster"]["lit_pixels"], pixels.matches(|pixel| pixel != '.' && pixel != '\n').count());
}

#[test]
fn a_film_has_colour_if_any_picture_does() {
    let folder = Folder::new();
    folder.write("red.df", "COLOR red; POINT 1 0");
    let padding = "SHOW 1us\n".repeat(9000);
    for later in ["COLOR red; POINT 1 0", "DRAW \"red.df\"", &format!("{padding}colour red; POINT 1 0")] {
        let film = format!("SCREEN 2 1; POINT 0 0; SHOW 1s\n{later}; SHOW\n");
        let options = "--root . --at 2s --display framebuffer -o -";
        for run in [
            folder.write("a.df", &film).run(&format!("render a.df {options}")),
            folder.pipe(&format!("render - {options}"), film),
        ] {
            assert_eq!(run.succeeds_quietly().image().pixel(1, 0), Some([255, 0, 0]));
        }
    }
}

#[test]
fn an_event_changes_a_parameter_and_keeps_the_variables() {
    let folder = Folder::with_source(
        "SCREEN 8 1; PARAM n = 1; PARAM wide = 8; VAR first = n; RASTER wide 1; POINT first 0; POINT n 0",
    );
    let row = |events: &str, at: &str| {
        folder.write("a.events", events).run(&format!("render a.df --input a.events --at {at} --format txt -o -"))
    };
    let events = "0s set n 2\n1s set n 5\n100s set N=7\n";
    assert_eq!(
        ["0.9", "1", "500"].map(|at| row(events, at).succeeds_quietly().stdout),
        ["..#.....\n", "..#..#..\n", "..#....#\n"]
    );
    assert_eq!(row("0s set wide 4", "1").succeeds_quietly().stdout.len(), 5);
    row("1s set wide 4", "2").exits(1).says("would change the set-up");
    assert_eq!(frame_buffer("SCREEN 3 1; POINT 1 0", "--from df"), ".#.\n");
}
