//! The signal for an oscilloscope, after a resampler that is not ours has band-limited it as a sound card would.

use super::{CLOCK, frames, sox};
use crate::harness::{Folder, run_on};

/// In screen units.
fn band_limited(source: &str, rate: u32) -> Vec<[f64; 3]> {
    let folder = Folder::with_source(source);
    folder.run(&format!("convert a.df -o a.wav --duration 0.1s --blanking --rate {rate}")).succeeds();
    sox(&folder, &format!("-D a.wav b.wav vol 0.8 rate -v {}", 4 * rate));
    let on_screen = |level: f64| level / 0.8 * 512.0 + 511.5;
    frames(&folder.read("b.wav")).iter().map(|frame| [on_screen(frame[0]), on_screen(frame[1]), frame[2]]).collect()
}

#[test]
#[ignore = "needs sox"]
fn no_jump_overshoots_by_one_percent_of_the_screen() {
    for gap in [1, 14, 60, 250, 500, 1020] {
        let [left, right] = [512 - gap / 2, 512 - gap / 2 + gap];
        let dots = "CIRCLE 512 512 0.5; FOR y = 0 TO 1000 STEP 200; POINT x1 y; POINT x2 y; END";
        for picture in ["LINE x1 0 x1 1023; LINE x2 0 x2 1023", dots] {
            let beam = band_limited(&format!("x1 = {left}; x2 = {right}; {picture}"), 48_000);
            let beyond = |[x, y, _]: &[f64; 3]| (f64::from(left) - x).max(x - f64::from(right)).max(-y).max(y - 1023.0);
            let overshoot = beam.iter().map(beyond).fold(0.0, f64::max);
            assert!(overshoot < 7.0, "{overshoot} for a gap of {gap} in {picture}");
        }
    }
}

#[test]
#[ignore = "needs sox"]
fn the_numerals_of_a_clock_keep_their_shape() {
    let file = randscan::Options::new().size(16).parse(CLOCK).unwrap();
    let mut player = randscan::Player::new(&file, randscan::View::Vector).unwrap();
    player.advance(std::time::Duration::from_millis(10)).unwrap();
    let strokes: Vec<_> = player.strokes().map(|stroke| (stroke.from, stroke.to)).collect();
    let distance = |[x, y, _]: [f64; 3], (from, to): ((f64, f64), (f64, f64))| {
        let (dx, dy) = (to.0 - from.0, to.1 - from.1);
        let along = (((x - from.0) * dx + (y - from.1) * dy) / (dx * dx + dy * dy).max(1e-9)).clamp(0.0, 1.0);
        libm::hypot(x - from.0 - along * dx, y - from.1 - along * dy)
    };
    let lit: Vec<_> = band_limited(CLOCK, 96_000).into_iter().take(7680).filter(|[.., z]| *z > 0.7).collect();
    assert!(lit.len() > 5000);
    // A numeral is 50 units high.
    for point in lit {
        let error = strokes.iter().map(|stroke| distance(point, *stroke)).fold(f64::MAX, f64::min);
        assert!(error < 4.0, "{error} at {point:?}");
    }
}

#[test]
fn the_beam_slows_down_for_a_corner_and_is_dark_during_a_jump() {
    let command = "convert a.df --format wav -o - --duration 0.1s --blanking";
    let samples = frames(&run_on("RECT 0 0 500 500; LINE 900 0 900 500", command).succeeds_quietly().bytes);
    let is_on_line = |frame: &[f64]| frame[0] > 0.5;
    let step = |pair: &[Vec<f64>]| 512.0 * libm::hypot(pair[1][0] - pair[0][0], pair[1][1] - pair[0][1]);
    // A scan of 2,500 units takes 800 samples.
    let speed = 2500.0 / 800.0;
    let mut corners = 0;
    for pair in samples.windows(2).filter(|pair| pair[1][2] > 0.0) {
        assert!(is_on_line(&pair[0]) == is_on_line(&pair[1]) && step(pair) < 1.05 * speed);
        let is_corner = pair[1][..2].iter().all(|level| (level * 512.0 + 11.5).abs() < 0.05);
        corners += usize::from(is_corner);
        assert!(!is_corner || step(pair) < 0.55 * speed);
    }
    assert_eq!(corners, 6);
}

#[test]
fn strokes_are_ordered_to_shorten_the_jumps() {
    let source = "FOR i = 0 TO 19; LINE 900 * (i % 2), 10 * i, 900 * (i % 2) + 20, 10 * i; END";
    let samples = frames(&run_on(source, "convert a.df --format wav -o - --duration 0.1s").succeeds_quietly().bytes);
    let crossings = samples[800..1600].windows(2).filter(|pair| (pair[0][0] > 0.0) != (pair[1][0] > 0.0));
    assert_eq!(crossings.count(), 2);
}

#[test]
fn the_preview_shows_a_jump_unless_it_is_blanked() {
    let folder = Folder::with_source("LINE 100 100 100 900; LINE 900 100 900 900");
    for (options, is_joined) in [("", true), ("--blanking", false)] {
        folder.run(&format!("convert a.df -o a.wav --duration 0.1s {options}")).succeeds_quietly();
        let rows = folder.run("render a.wav --at 20ms --raster 16x16 --format txt -o -").stdout;
        assert_eq!(rows.lines().any(|row| &row[6..10] == "####"), is_joined, "{rows}");
    }
}
