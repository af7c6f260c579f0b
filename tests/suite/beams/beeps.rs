//! What `render --audio` writes, which is also what the window plays.

use std::f64::consts::{PI, TAU};

use super::frames;
use crate::harness::{Folder, run_on};

fn audio(source: &str, options: &str) -> Vec<f64> {
    let run = run_on(format!("POINT 1 1\n{source}"), &format!("render a.df --audio - {options}")).succeeds_quietly();
    frames(&run.bytes).iter().map(|frame| frame[0]).collect()
}

/// The amplitude of one frequency, by a Fourier sum.
fn amplitude(samples: &[f64], hz: f64) -> f64 {
    let sum = |wave: fn(f64) -> f64| -> f64 {
        samples.iter().zip(0..).map(|(level, index)| level * wave(TAU * hz * f64::from(index) / 48_000.0)).sum()
    };
    2.0 * libm::hypot(sum(libm::sin), sum(libm::cos)) / samples.len() as f64
}

#[test]
fn a_beep_starts_with_its_refresh_and_does_not_click() {
    let samples = audio("IF FRAME == 6; BEEP 250 0.1s sine 1; END", "--duration 0.3s");
    assert_eq!(samples.len(), 14_400);
    assert!(samples[..4800].iter().chain(&samples[9600..]).all(|level| *level == 0.0));
    for (index, level) in samples.iter().enumerate().take(9300).skip(5100) {
        assert!((level - 0.25 * libm::sin(TAU * 250.0 * index as f64 / 48_000.0)).abs() < 1e-4, "{index}");
    }
    let square = audio("IF FRAME == 6; BEEP 50 0.1s square 1; END", "--duration 0.3s");
    assert!(square[4800..4810].iter().chain(&square[9590..9600]).all(|level| level.abs() < 0.002));
    let late = audio("IF FRAME == 6; BEEP 250 0.1s sine 1; END", "--at 0.15s --duration 0.1s");
    assert_eq!(late, samples[7200..12_000]);
}

#[test]
fn each_wave_has_its_harmonics() {
    for (wave, expected) in [
        ("sine", [1.0, 0.0, 0.0]),
        ("square", [4.0 / PI, 0.0, 4.0 / PI / 3.0]),
        ("saw", [2.0 / PI, 1.0 / PI, 2.0 / PI / 3.0]),
    ] {
        let samples = audio(&format!("IF FRAME == 0; BEEP 200 1s {wave} 0.5; END"), "--duration 0.2s");
        for (harmonic, share) in [200.0, 400.0, 600.0].into_iter().zip(expected) {
            assert!((amplitude(&samples[4800..], harmonic) / 0.125 - share).abs() < 0.01, "{wave} at {harmonic}");
        }
    }
    let noise = audio("IF FRAME == 0; BEEP 2000 1s noise 1; END", "--duration 0.5s");
    // An even spread from −a to a has a mean square of a²/3.
    assert!((noise.iter().map(|level| level * level).sum::<f64>() / 24_000.0 * 48.0 - 1.0).abs() < 0.1);
    assert!(amplitude(&noise, 2000.0) < 0.02);
}

#[test]
fn beeps_mix_and_never_clip() {
    let samples = audio("IF FRAME == 0; BEEP 200 1s sine 1; BEEP 500 1s sine 0.5; END", "--duration 0.2s");
    for (hz, expected) in [(200.0, 0.25), (500.0, 0.125)] {
        assert!((amplitude(&samples[4800..], hz) - expected).abs() < 1e-3);
    }
    let loud = audio("IF FRAME == 0; FOR i = 1 TO 5; BEEP 200 1s sine 1; END; END", "--duration 0.1s");
    assert!((0.9..1.0).contains(&loud.into_iter().fold(0.0, f64::max)));
}

#[test]
fn a_sound_file_is_resampled_without_aliasing() {
    let folder = Folder::new();
    for rate in [8000, 44_100, 48_000, 192_000] {
        let spec = hound::WavSpec {
            channels: 1,
            sample_rate: rate,
            bits_per_sample: 16,
            sample_format: hound::SampleFormat::Int,
        };
        let mut writer = hound::WavWriter::create(folder.path("a.wav"), spec).unwrap();
        for time in (0..rate / 5).map(|index| f64::from(index) / f64::from(rate)) {
            let ultrasound = if rate > 96_000 { libm::sin(TAU * 45_000.0 * time) } else { 0.0 };
            writer.write_sample((8192.0 * (libm::sin(TAU * 1000.0 * time) + ultrasound)) as i16).unwrap();
        }
        writer.finalize().unwrap();
        let samples = frames(&folder.run("render a.wav --duration 0.1s --audio -").succeeds_quietly().bytes);
        for (index, frame) in samples.iter().enumerate().skip(500) {
            let expected = 0.25 * libm::sin(TAU * index as f64 / 48.0);
            assert!(frame.iter().all(|level| (level - expected).abs() < 0.002), "{rate} at {index}");
        }
    }
}

#[test]
fn audio_goes_with_an_animation() {
    let folder = Folder::with_source("POINT 1 1");
    folder.run("render a.df --size 32 --duration 0.1s -o a.gif --audio a.wav").succeeds().says("no BEEP runs");
    assert_eq!(folder.names("."), ["a.df", "a.gif", "a.wav"]);
    folder.run("render a.df --audio a.wav").exits(2).says("--duration");
    folder.run("render a.df --duration 1s --audio a.mp3").exits(2).says(".wav");
    folder.run("render a.wav --duration 1s --audio a.wav").exits(1).says("would replace this input");
}

#[test]
fn a_beep_in_the_refresh_that_quits_sounds_once() {
    let samples = audio("IF FRAME == 6; BEEP 250 0.1s sine 1; QUIT; END", "--duration 0.3s");
    assert!((amplitude(&samples[5760..8640], 250.0) - 0.25).abs() < 1e-3);
    assert!(samples[..4800].iter().chain(&samples[9600..]).all(|level| *level == 0.0));
}

#[test]
fn beeps_that_are_left_out_get_a_warning() {
    let check = |count: u32| {
        run_on(format!("POINT 1 1; IF FRAME == 6; REPEAT {count}; BEEP 440 0.1s; END; END"), "check a.df --at 1s")
    };
    check(32).succeeds_quietly();
    check(33).succeeds().says("the refresh at 100 ms has more than 32 BEEPs");
}
