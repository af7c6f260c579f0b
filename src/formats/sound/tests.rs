//! The WAV reader, against signals that are given by formulas.

use std::f64::consts::TAU;
use std::io::{self, Cursor, Read};

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::Sound;
use crate::base::geometry::{Point, direction};
use crate::base::units::Seconds;
use crate::formats::Recording;
use crate::model::drawn::Drawn;
use crate::model::setup::Setup;
use crate::vector::{Refresh, Stroke};

const CENTRE: Point = Point::splat(511.5);
const PCM: u16 = 1;
const FLOAT: u16 = 3;

fn header(format: u16, bits: u16, channels: u16, rate: u32, data_bytes: u32) -> Vec<u8> {
    let frame_bytes = channels * bits / 8;
    let fields: [&[u8]; 9] = [
        b"RIFF\xff\xff\xff\xffWAVEfmt \x10\0\0\0",
        &format.to_le_bytes(),
        &channels.to_le_bytes(),
        &rate.to_le_bytes(),
        &rate.wrapping_mul(frame_bytes.into()).to_le_bytes(),
        &frame_bytes.to_le_bytes(),
        &bits.to_le_bytes(),
        b"data",
        &data_bytes.to_le_bytes(),
    ];
    fields.concat()
}

fn encode(format: u16, bits: u16, level: f64) -> Vec<u8> {
    let whole = (level * f64::from(1_u32 << (bits.min(32) - 1))).round() as i64;
    match (format, bits) {
        (FLOAT, 32) => (level as f32).to_le_bytes().to_vec(),
        (FLOAT, _) => level.to_le_bytes().to_vec(),
        (_, 8) => vec![(whole + 128) as u8],
        _ => whole.to_le_bytes()[..usize::from(bits / 8)].to_vec(),
    }
}

/// A tenth of a second of a signal that is a function of time.
fn file<const N: usize>(format: u16, bits: u16, rate: u32, signal: impl Fn(f64) -> [f64; N]) -> Vec<u8> {
    let levels = (0..rate / 10).flat_map(|frame| signal(f64::from(frame) / f64::from(rate)));
    let data: Vec<u8> = levels.flat_map(|level| encode(format, bits, level)).collect();
    [header(format, bits, N as u16, rate, data.len() as u32), data].concat()
}

fn circle(hz: f64) -> impl Fn(f64) -> [f64; 2] {
    move |time| (direction(360.0 * hz * time) * 0.5).to_array()
}

fn open(bytes: Vec<u8>) -> Sound {
    Sound::from_file(Cursor::new(bytes)).unwrap()
}

fn refresh_at(sound: &Sound, time: f64) -> Refresh {
    let setup = Setup::default();
    Refresh::of(&Drawn::Signal(sound.trace(Seconds(time), &setup).unwrap().unwrap().signal.into()), &setup).unwrap()
}

/// Checks the beam at 1,000 times of the refresh that starts at 0.05 s.
#[track_caller]
fn assert_follows(sound: &Sound, signal: impl Fn(f64) -> [f64; 2], tolerance: f64) {
    let refresh = refresh_at(sound, 0.05);
    for time in (1..1000).map(|step| f64::from(step) / 60_000.0) {
        let (found, is_lit) = refresh.beam_at(Seconds(time), &[]);
        let expected = CENTRE + Point::from(signal(0.05 + time)) * 512.0;
        assert!(is_lit && found.distance(expected) < tolerance, "{sound:?} at {time}: {found}, not {expected}");
    }
}

#[test]
fn every_encoding_and_rate_gives_the_signal() {
    for (format, bits) in [(PCM, 8), (PCM, 16), (PCM, 24), (PCM, 32), (FLOAT, 32), (FLOAT, 64)] {
        let tolerance = if bits == 8 { 5.0 } else { 0.2 };
        assert_follows(&open(file(format, bits, 48_000, circle(100.0))), circle(100.0), tolerance);
    }
    for rate in [1_000, 8_000, 11_025, 44_100, 192_000, 1_000_000] {
        assert_follows(&open(file(PCM, 16, rate, circle(100.0))), circle(100.0), 0.25);
    }
}

#[test]
fn a_tone_with_few_samples_per_cycle_is_followed_between_them() {
    for hz in [6_000.0, 8_000.0, 12_000.0, 16_000.0, 19_000.0] {
        assert_follows(&open(file(PCM, 16, 48_000, circle(hz))), circle(hz), 1.2);
        for phase in [0.0, 0.125, 1.0 / 12.0, 0.25] {
            let line = |time: f64| [0.5 * libm::sin(TAU * (hz * time + phase)), 0.0];
            assert_follows(&open(file(PCM, 16, 48_000, line)), line, 1.2);
        }
    }
}

#[test]
fn brightness_is_inversely_proportional_to_speed() {
    let signal = |time: f64| [0.5 * libm::sin(TAU * 60.0 * time), 0.0];
    let refresh = refresh_at(&open(file(FLOAT, 64, 48_000, signal)), 0.05);
    for degrees in [10.0, 45.0, 60.0] {
        let time = Seconds(degrees / 360.0 / 60.0);
        let found = f64::from(refresh.strokes_during(time..Seconds::FOREVER)[0].strength);
        // One period has the energy of three screen widths.
        let expected = 3.0 * 1024.0 / (256.0 * TAU * direction(degrees).x);
        assert!((found / expected - 1.0).abs() < 0.06, "{degrees}: {found}, not {expected}");
    }
}

#[test]
fn the_third_channel_is_brightness() {
    for (level, expected) in [(-1.0, 0.0), (0.0, 0.5), (0.5, 0.75), (1.0, 1.0), (3.0, 1.0)] {
        let sound = open(file(FLOAT, 32, 8_000, |time| [time, 0.0, level, 0.3]));
        let energy: f64 = refresh_at(&sound, 0.05).strokes.iter().map(Stroke::energy).sum();
        assert!((energy / (3.0 * 1024.0) - expected).abs() < 1e-5, "{level}: {energy}");
    }
}

#[test]
fn a_mono_tone_is_drawn_against_time_and_stands_still() {
    let sound = open(file(PCM, 16, 48_000, |time| [0.5 * libm::sin(TAU * 440.0 * time)]));
    let sweep = |time: f64| [120.0 * (time - 0.05) - 1.0, 0.5 * libm::sin(TAU * 440.0 * (time - 0.05))];
    assert_follows(&sound, sweep, 0.3);
    let [one, other] = [0.0333, 0.0517].map(|start| refresh_at(&sound, start).beam_at(Seconds(0.01), &[]).0);
    assert!(one.distance(other) < 0.3, "{one} {other}");
}

#[test]
fn a_tone_with_harmonics_noise_or_an_offset_stands_still() {
    let noise = |time: f64| (libm::sin(time * 1e9) * 1e4).fract();
    for (hz, harmonic, strength, hiss, offset) in [
        (220.0, 2.0, 0.45, 0.0, 0.0),
        (220.0, 3.0, 0.5, 0.01, 0.0),
        (220.0, 2.0, 0.0, 0.03, 0.0),
        (70.0, 2.0, 0.0, 0.0, 0.0),
        (220.0, 2.0, 0.0, 0.0, 0.5),
    ] {
        let tone =
            |time: f64| 0.3 * libm::sin(TAU * hz * time) + strength * libm::sin(TAU * hz * harmonic * time + 1.0);
        let sound = open(file(FLOAT, 32, 48_000, |time| [tone(time) + hiss * noise(time) + offset]));
        let heights = |start: f64| {
            let refresh = refresh_at(&sound, start);
            [0.0011, 0.0023, 0.0052].map(|time| refresh.beam_at(Seconds(time), &[]).0.y / 512.0)
        };
        let first = heights(0.01);
        for start in (1..30).map(|step| 0.01 + 0.0013 * f64::from(step)) {
            let is_still =
                heights(start).iter().zip(first).all(|(one, other)| (one - other).abs() < 0.005 + 6.0 * hiss);
            assert!(is_still, "{hz} Hz with {strength} of harmonic {harmonic}, at {start}");
        }
    }
}

#[test]
fn a_slow_mono_signal_is_drawn_without_waiting() {
    let sound = open(file(FLOAT, 32, 48_000, |time| [10.0 * (time - 0.06)]));
    assert_follows(&sound, |time| [120.0 * (time - 0.05) - 1.0, 10.0 * (time - 0.06)], 0.2);
}

#[test]
fn a_jump_within_one_sample_rings() {
    let square = |time: f64| [if (time * 120.0 + 0.25).fract() < 0.5 { 0.5 } else { -0.5 }, 0.0];
    let refresh = refresh_at(&open(file(PCM, 16, 48_000, |time| square(time + 1e-9))), 0.05);
    let reach = refresh.strokes.iter().map(|stroke| stroke.chord.to.x - CENTRE.x).fold(0.0, f64::max);
    // A step between two samples overshoots by 14 % of its height.
    assert!(((reach - 256.0) / 512.0 - 0.14).abs() < 0.01, "{reach}");
    assert_eq!(refresh.blank_length, 0.0);
}

#[test]
fn a_header_with_no_length_is_read_to_the_end() {
    let data = file(PCM, 16, 48_000, circle(100.0)).split_off(44);
    for length in [0, 0x7fff_f000, 0x7fff_effc, 0x7fff_ffff, 0xffff_ffff] {
        let bytes = [&header(PCM, 16, 2, 48_000, length)[..], &data, &[7]].concat();
        for sound in [open(bytes.clone()), Sound::from_pipe(Cursor::new(bytes)).unwrap()] {
            assert_follows(&sound, circle(100.0), 0.2);
            assert!(sound.trace(Seconds(0.1), &Setup::default()).unwrap().is_none());
            assert_eq!((sound.duration(), sound.warning), (Some(Seconds(0.1)), None));
        }
    }
}

#[test]
fn other_chunks_the_extensible_format_and_rf64_are_understood() {
    let plain = file(PCM, 24, 48_000, circle(100.0));
    let format = &plain[22..36];
    let data = &plain[44..];
    let list = b"LIST\x03\0\0\0abc\0";
    let extension = b"\x16\0\x18\0\x03\0\0\0\x01\0\0\0\0\0\x10\0\x80\0\0\xaa\0\x38\x9b\x71";
    let extensible: [&[u8]; 7] =
        [&plain[..12], list, b"fmt \x28\0\0\0\xfe\xff", format, extension, &plain[36..], &list.repeat(9)];
    let sizes = [0, data.len() as u64, 0].map(u64::to_le_bytes).concat();
    let rf64: [&[u8]; 6] =
        [b"RF64\xff\xff\xff\xffWAVEds64\x18\0\0\0", &sizes, &plain[12..40], &[0xff; 4], data, &list.repeat(9)];
    for bytes in [extensible.concat(), rf64.concat()] {
        assert!(Sound::recognise(&bytes));
        let sound = open(bytes);
        assert_follows(&sound, circle(100.0), 0.2);
        assert_eq!(sound.duration(), Some(Seconds(0.1)));
    }
}

#[test]
fn a_pipe_keeps_only_its_start_and_its_latest_part() {
    let endless = Cursor::new(header(PCM, 8, 2, 48_000, u32::MAX)).chain(io::repeat(192));
    let sound = Sound::from_pipe(endless).unwrap();
    for time in [600.0, 590.0, 0.0] {
        assert!(refresh_at(&sound, time).strokes[0].chord.to.distance(CENTRE + 256.0) < 1e-3);
    }
    let error = sound.trace(Seconds(300.0), &Setup::default()).err().unwrap();
    assert!(error.message.contains("cannot be played again"));
}

#[test]
fn a_bad_file_gets_a_message_that_names_the_cause() {
    let good = header(PCM, 16, 2, 48_000, 4);
    for (bytes, cause) in [
        (header(7, 8, 2, 8_000, 4), "not supported (format 7, 8 bits)"),
        (header(FLOAT, 16, 2, 8_000, 4), "not supported"),
        (header(PCM, 16, 0, 8_000, 4), "no channels"),
        (header(PCM, 16, 2, 0, 4), "sample rate of 0"),
        (header(PCM, 12, 2, 8_000, 4), "frame size"),
        ([b"RIFX", &good[4..]].concat(), "big-endian"),
        ([&good[..12], &good[36..]].concat(), "no `fmt` chunk"),
        (good[..30].to_vec(), "ends before its samples"),
    ] {
        let error = Sound::from_file(Cursor::new(bytes)).unwrap_err();
        assert!(error.message.contains(cause), "{}", error.message);
    }
    let cut_off = open(file(PCM, 16, 48_000, circle(100.0))[..44 + 9600].to_vec());
    assert_eq!(cut_off.warning.unwrap().message, "the sound is cut off: it lasts 50 ms, and its header says 100 ms");
    let too_fast = open(header(PCM, 16, 2, u32::MAX, 0)).trace(Seconds::ZERO, &Setup::default());
    assert!(too_fast.err().unwrap().message.contains("too many samples"));
}

proptest! {
    #![proptest_config(Config { cases: 300, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Config::default() })]

    #[test]
    fn any_bytes_fit_in_their_refresh_period(
        (format, bits) in prop_oneof![Just((PCM, 8)), Just((PCM, 24)), Just((FLOAT, 32)), Just((FLOAT, 64))],
        channels in 1..5_u16,
        rate in prop_oneof![1..100_u32, 100..5_000_u32],
        data in vec(any::<u8>(), 0..2_000),
        time in prop_oneof![Just(0.0), 0.0..0.2, 0.0..1e6],
    ) {
        let sound = open([header(format, bits, channels, rate, 0), data].concat());
        let setup = Setup::default();
        if let Some(trace) = sound.trace(Seconds(time), &setup).unwrap() {
            let refresh = Refresh::of(&Drawn::Signal(trace.signal.into()), &setup).unwrap();
            prop_assert_eq!(refresh.rate(&setup), 60.0);
            prop_assert!(refresh.strokes.iter().all(|stroke| stroke.strength.is_finite()));
        }
    }
}
