//! `compare`'s verdict on flicker, against Farrell's model worked by hand.

use std::f64::consts::{LN_10, TAU};
use std::fs;

use super::{assert_near, compared};
use crate::harness::{project_path, run, run_on};

/// It lights 10 of the raster's 256 pixels, and too little of the vector display to pass the least luminance.
const LINE: &str = "SCREEN 16 16; LINE 0 0 9 9";
const LUMINANCES: [(&str, f64); 2] = [("vector", 0.5), ("raster", 100.0 * 10.0 / 256.0)];
const FULL: &str = "SCREEN 16 16; FILL solid; RECT -1 -1 16 16";

/// The rate at which the threshold equals a first harmonic of `modulation` times the mean.
fn threshold_hz(luminance: f64, modulation: f64) -> f64 {
    let pupil = 12.45284 * libm::pow(luminance, -0.16032);
    libm::log(luminance * pupil * modulation / 0.1919) / 0.1201
}

/// The first harmonic over the mean, from samples of one period of the light. Terms are shares and time constants.
fn sampled_modulation(terms: &[(f64, f64)], hz: f64) -> f64 {
    const SAMPLES: u32 = 50_000;
    let mut sum = 0.0;
    let mut cosine = 0.0;
    let mut sine = 0.0;
    for phase in (0..SAMPLES).map(|sample| (f64::from(sample) + 0.5) / f64::from(SAMPLES)) {
        let glow =
            |(share, tau): &(f64, f64)| share / tau * libm::exp(-phase / hz / tau) / (1.0 - libm::exp(-1.0 / hz / tau));
        let light: f64 = terms.iter().map(glow).sum();
        sum += light;
        cosine += light * libm::cos(TAU * phase);
        sine += light * libm::sin(TAU * phase);
    }
    2.0 * libm::hypot(cosine, sine) / sum
}

/// The two cells of a row of the table.
fn cells(options: &str, name: &str) -> Vec<String> {
    let table = run_on(LINE, &format!("compare a.df {options}")).succeeds().stdout;
    let row = table.lines().find_map(|line| line.strip_prefix(name)).unwrap();
    row.split("  ").map(str::trim).filter(|cell| !cell.is_empty()).map(str::to_owned).collect()
}

#[test]
fn at_the_lowest_steady_rate_the_first_harmonic_meets_the_threshold() {
    let cases: [(&str, &[(f64, f64)]); 5] = [
        ("--phosphor P1", &[(1.0, 10.4e-3)]),
        ("--phosphor P11", &[(0.874, 50e-6), (0.126, 1.03e-3)]),
        ("--phosphor P39", &[(1.0, 65.1e-3)]),
        ("--tube color", &[(1.0, 2e-3 / LN_10)]),
        ("--persistence 60s", &[(1.0, 60.0 / LN_10)]),
    ];
    for (options, terms) in cases {
        let report = compared(LINE, options);
        for (side, luminance) in LUMINANCES {
            let hz = report[side]["steady_above_hz"].as_f64().unwrap();
            assert_near(&report[side]["steady_above_hz"], threshold_hz(luminance, sampled_modulation(terms, hz)), 1e-3);
        }
    }
    assert_near(&compared(LINE, "--persistence 1ns")["vector"]["steady_above_hz"], threshold_hz(0.5, 2.0), 1e-4);
}

#[test]
fn the_luminance_is_the_pictures_own() {
    // Forty lines across the screen, each a four-hundredth of it wide.
    let report = compared("SCREEN 400 400; MACHINE fast; FOR y = 5 TO 395 STEP 10; LINE -0.5 y 399.5 y; END", "");
    assert_near(&report["vector"]["mean_luminance"], 10.0, 1e-6);
    assert_near(&report["raster"]["mean_luminance"], 10.0, 1e-6);
    assert_near(&compared(FULL, "")["raster"]["mean_luminance"], 100.0, 1e-6);
}

#[test]
fn the_table_the_json_and_the_warning_give_one_verdict() {
    for (options, flickers) in [
        ("--phosphor P31 --refresh 33", true),
        ("--phosphor P31", false),
        ("--phosphor P39", false),
        ("--persistence 10s --refresh 25", false),
        ("--persistence 10s --refresh 1", true),
    ] {
        assert_eq!(cells(options, "flicker"), [if flickers { "visible" } else { "not visible" }; 2], "{options}");
        let run = run_on(LINE, &format!("compare a.df --json {options}")).succeeds();
        let report = run.json();
        assert_eq!([&report["vector"]["flickers"], &report["raster"]["flickers"]], [flickers; 2], "{options}");
        assert_eq!(report["vector"]["flicker_reason"].as_str().unwrap().contains("display flickers: "), flickers);
        assert_eq!(run.stderr.contains("the picture flickers: "), flickers, "{options}");
    }
}

#[test]
fn light_pictures_do_not_flicker() {
    for name in ["pong", "asteroids", "colour", "penetration", "model"] {
        let report = run(&format!("compare example:{name} --raster 256x256 --json")).succeeds().json();
        assert_eq!(report["vector"]["flickers"], false, "{name}");
    }
}

#[test]
fn an_interlaced_scan_needs_twice_the_rate() {
    let rate = |options| compared(FULL, options)["raster"]["steady_above_hz"].clone();
    assert_near(&rate("--interlace"), 2.0 * rate("").as_f64().unwrap(), 0.0);
    assert_eq!(cells("--interlace --phosphor P4", "flicker"), ["not visible", "visible"]);
    assert_eq!(cells("--interlace --phosphor P4 --refresh 120", "flicker"), ["not visible"; 2]);
}

#[test]
fn a_stored_picture_is_steady_at_any_rate() {
    assert_eq!(compared(LINE, "--tube storage")["vector"]["steady_above_hz"], 0.0);
    assert_eq!(cells("--tube storage --refresh 1", "flicker"), ["not visible", "visible"]);
}

#[test]
fn the_manual_gives_each_phosphors_rate() {
    let options = ["P1", "P4", "P7", "P11", "P31", "P39"].map(|name| format!("--phosphor {name}"));
    for (title, source, side) in [("a few lines", LINE, "vector"), ("a full screen", FULL, "raster")] {
        let rate =
            |options: &str| format!("{:.0}", compared(source, options)[side]["steady_above_hz"].as_f64().unwrap());
        let rates: Vec<_> = options.iter().map(String::as_str).chain(["--tube color"]).map(rate).collect();
        let row = format!("| {title} | {} |", rates.join(" | "));
        assert!(fs::read_to_string(project_path("docs/tube.md")).unwrap().contains(&row), "{row}");
    }
}
