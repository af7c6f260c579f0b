//! Programs in the words of the real machines.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{MACHINES, bytes, instructions, lines};
use crate::harness::{Folder, run, run_on};

/// The lines that a machine draws for a program, from its words alone.
fn drawn(source: &str, machine: &str) -> Vec<[f64; 4]> {
    let folder = Folder::with_source(source);
    folder.run(&format!("convert a.df --machine {machine} -o a.bin")).succeeds();
    lines(folder.run(&format!("list a.bin --json --machine {machine} --screen 1024x1024")))
}

fn count(source: &str, machine: &str, mnemonic: &str) -> usize {
    let texts = instructions(run_on(source, &format!("list a.df --words --json --machine {machine}")));
    texts.iter().filter(|text| text.starts_with(mnemonic)).count()
}

/// The size of a machine's step on a screen of 1,024.
fn step(machine: &str) -> f64 {
    match machine {
        "avg" => 1024.0 / 580.0 / 2.0,
        "battlezone" => 1024.0 / 400.0 / 2.0,
        "tempest" => 1024.0 / 570.0 / 2.0,
        "starwars" => 1024.0 / 250.0 / 4.0,
        _ => 1.0,
    }
}

fn distance_to_an_end(lines: &[[f64; 4]], x: f64, y: f64) -> f64 {
    let ends = lines.iter().flat_map(|line| line.chunks(2));
    ends.map(|end| libm::hypot(end[0] - x, end[1] - y)).fold(f64::INFINITY, f64::min)
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 4, rng_seed: RngSeed::Fixed(11), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn errors_of_rounding_do_not_add_up(corners in prop::collection::vec((3.0..1020.0, 3.0..1020.0), 200)) {
        let source = String::from_iter(corners.iter().map(|(x, y): &(f64, f64)| format!("LINE {x} {y}\n")));
        for machine in MACHINES {
            let lines = drawn(&format!("MOVE 500 500\n{source}"), machine);
            for (x, y) in &corners {
                prop_assert!(distance_to_an_end(&lines, *x, *y) <= 0.71 * step(machine), "{} {} {}", machine, x, y);
            }
        }
    }
}

#[test]
fn every_corner_of_a_letter_and_of_a_subroutine_is_within_a_step() {
    let source = "TEXT 20.3 700.6 \"Mississippi 1979\" 53.7\nROTATE 17\nFONT block\nTEXT 200.5 100.5 \"BANANA\" 41\n\
        DEF v; RLINE 10.4 20.4; RLINE 10.4 (-20.4); END\nMOVE 300 20\nREPEAT 25; CALL v; END";
    let exported = run_on(source, "convert a.df --format df -o -").succeeds().stdout;
    let numbers = |line: &str| line.split([' ', ',']).filter_map(|word| word.parse().ok()).collect::<Vec<f64>>();
    let drawing = exported.lines().filter(|line| line.starts_with("LINE") || line.starts_with("POLY"));
    let corners: Vec<f64> = drawing.flat_map(numbers).collect();
    assert!(corners.len() > 400, "{exported}");
    for machine in MACHINES {
        let lines = drawn(source, machine);
        for corner in corners.chunks(2) {
            assert!(distance_to_an_end(&lines, corner[0], corner[1]) <= step(machine) + 0.01, "{machine} {corner:?}");
        }
    }
}

#[test]
fn the_words_are_those_of_the_specification() {
    let words = |machine: &str, source: &str| {
        run_on(source, &format!("convert a.df --machine {machine} --format bin -o -")).succeeds_quietly().bytes
    };
    let source = "MOVE 200 300; RLINE 400 0; RLINE 6 2";
    // LABS, the settling vector, a VCTR with s = 8 and twice the delta, an SVEC with s = 2, HALT.
    assert_eq!(words("dvg", source), bytes(&[0xA12C, 0x00C8, 0x7000, 0, 0x8000, 0xF320, 0xF1F3, 0xB000]));
    let list = [0o114124, 200, 300, 0o117600, 0o110000, 0o040620, 0, 0o104000, 0o041402, 0o160000, 0];
    assert_eq!(words("vt11", source), bytes(&list));
    // SCAL, STAT, CNTR, a VCTR of 100 × 2 × 256/255, an SVEC, CNTR, HALT.
    let source = "SCREEN 580 580; COLOR cyan; LINE 289.5 289.5 389.5 289.5; RLINE 0 5";
    assert_eq!(words("avg", source), bytes(&[0x7100, 0x60F3, 0x8040, 0, 0x20C9, 0x4520, 0x8040, 0x2000]));
}

#[test]
fn letters_and_repeated_shapes_are_stored_once() {
    let text = format!("FONT block; TEXT 10 500 \"{}\" 24", "AB".repeat(20));
    assert_eq!([count(&text, "dvg", "JSRL"), count(&text, "dvg", "RTSL")], [40, 2]);
    for machine in &MACHINES[1..5] {
        assert!(count(&text, machine, "JSRL") == 40 && count(&text, machine, "RTSL") <= 8, "{machine}");
    }
    let boxes = "DEF box(x); RECT x 100 x + 10 110; END; FOR i = 1 TO 50; CALL box 20 * i; END";
    assert_eq!([count(boxes, "dvg", "JSRL"), count(boxes, "dvg", "RTSL")], [50, 1]);
    assert_eq!(count(boxes, "vt11", "DSTOP return"), 1);
    assert_eq!(drawn(boxes, "vt11").len(), 200);
}

#[test]
fn deep_calls_leave_room_on_the_ring_for_letters() {
    let source = "DEF f(n); IF n > 0; CALL f n - 1; CALL f n - 1; ELSE; TEXT 100 100 \"A\" 30; END; END; CALL f 6";
    let folder = Folder::with_source(source);
    folder.run("convert a.df --machine dvg -o a.bin").succeeds();
    assert!(!folder.run("check a.bin --machine dvg").succeeds().stderr.contains("nested"));
}

#[test]
fn dashes_and_clips_are_drawn() {
    for machine in ["dvg", "vt11"] {
        assert_eq!(
            drawn("STYLE dashed; LINE 100 50 164 50", machine),
            [[100.0, 50.0, 116.0, 50.0], [132.0, 50.0, 148.0, 50.0]]
        );
        assert_eq!(drawn("CLIP 0 0 300 300; LINE (-500) 50 5000 50", machine), [[0.0, 50.0, 300.0, 50.0]]);
    }
    assert_eq!(count("STYLE dashed; LINE 100 50 900 50", "vt11", "LONGV+LINE1"), 1);
}

#[test]
fn what_a_machine_cannot_show_gets_a_warning() {
    for (machine, attribute, message) in [
        ("dvg", "COLOR red", "cannot show colour"),
        ("battlezone", "COLOR red", "cannot show colour"),
        ("vt11", "COLOR red", "cannot show colour"),
        ("tempest", "COLOR orange", "cannot show this colour"),
        ("avg", "WIDTH 9", "cannot show wide lines"),
        ("dvg", "INTENSITY 3", "an intensity above 1"),
    ] {
        let source = format!("{attribute}; LINE 100 100 200 200");
        run_on(source, &format!("convert a.df --machine {machine} -o a.bin")).succeeds().says(message);
    }
    run_on("FOR r = 1 TO 500; CIRCLE 512 512 r; END", "convert a.df --machine dvg -o a.bin").exits(1).says("has 4,096");
}

#[test]
fn a_file_of_words_gives_the_picture_of_its_source() {
    let folder =
        Folder::with_source("SCREEN 800 600; COLOR cyan; CIRCLE 400 300 200; COLOR red; TEXT 300 280 \"Hello\" 40");
    for machine in MACHINES {
        folder.run(&format!("convert a.df --machine {machine} -o {machine}.words")).succeeds();
        let picture =
            |file: &str| folder.run(&format!("render {file} --display vector --size 96 -o -")).succeeds().image();
        assert_eq!(picture(&format!("{machine}.words")), picture(&format!("a.df --machine {machine}")), "{machine}");
    }
}

#[test]
fn the_games_fit_the_ram_of_asteroids_and_play_on_it() {
    let shots = (1..24).map(|shot| format!("{0}ms key space down\n{0}ms key space up\n", 250 * shot));
    let events = shots.collect::<String>() + "0 key left down\n0 key up down";
    for game in ["asteroids", "pong"] {
        run(&format!("check example:{game} --machine dvg")).succeeds_quietly();
        let command = format!("list example:{game} --machine dvg --words --json --input - --at 6s");
        let size = Folder::new().pipe(&command, events.clone()).succeeds_quietly().json()["size"].as_u64().unwrap();
        assert!((50..=1024).contains(&size), "{game}: {size}");
    }
}
