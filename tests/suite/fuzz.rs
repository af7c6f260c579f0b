//! What the fuzzer has found, and a quick, seeded version of its targets.

#[path = "../../fuzz/src/lib.rs"]
mod targets;

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use randscan::Error;

use crate::harness::project_path;

const CASES: usize = 200;

/// The entries of a libFuzzer dictionary: each is in quotes, with `\xNN` for awkward bytes.
fn dictionary(name: &str) -> Vec<Vec<u8>> {
    let text = std::fs::read_to_string(project_path(&format!("fuzz/dictionaries/{name}.dict"))).unwrap();
    let unescape = |entry: &str| {
        let mut pieces = entry.split("\\x");
        let mut bytes = Vec::from(pieces.next().unwrap());
        for (digits, rest) in pieces.map(|piece| piece.split_at(2)) {
            bytes.push(u8::from_str_radix(digits, 16).unwrap());
            bytes.extend(rest.bytes());
        }
        bytes
    };
    text.lines().filter_map(|line| line.strip_prefix('"')?.strip_suffix('"')).map(unescape).collect()
}

/// Runs a target on files made of its dictionary's entries, some with a few bytes changed. It panics at any fault.
fn survives(name: &str, target: fn(&[u8]) -> Result<(), Error>) {
    let entries = dictionary(name);
    // A file with many stray words would never get past its parser.
    let has_lines = entries[0].ends_with(b"\n");
    let whole: Vec<_> = entries.iter().filter(|entry| !has_lines || entry.ends_with(b"\n")).cloned().collect();
    let entry = prop_oneof![20 => prop::sample::select(whole), 1 => prop::sample::select(entries)];
    let damage = prop::collection::vec(any::<(prop::sample::Index, u8)>(), 0..2);
    let files = (prop::collection::vec(entry, 1..16), damage, any::<u8>()).prop_map(|(entries, damage, options)| {
        let mut bytes = entries.concat();
        for (place, byte) in damage {
            *place.get_mut(&mut bytes) = byte;
        }
        [bytes, vec![options]].concat()
    });
    let mut runner = TestRunner::new(Config { rng_seed: RngSeed::Fixed(338), ..Config::default() });
    let is_shown = |_: &usize| {
        let bytes = files.new_tree(&mut runner).unwrap().current();
        let outcome = std::panic::catch_unwind(|| target(&bytes));
        outcome.unwrap_or_else(|_| panic!("the input was b\"{}\"", bytes.escape_ascii())).is_ok()
    };
    let shown = (0..CASES).filter(is_shown).count();
    assert!(shown > CASES / 5, "only {shown} inputs came as far as a picture");
}

#[test]
fn any_display_file_gives_a_picture_or_a_message() {
    survives("display_file", targets::display_file);
}

#[test]
fn any_event_file_gives_a_picture_or_a_message() {
    survives("events", targets::events);
}

#[test]
fn any_tektronix_file_gives_a_picture_or_a_message() {
    survives("tektronix", targets::tektronix);
}

#[test]
fn any_hpgl_file_gives_a_picture_or_a_message() {
    survives("hpgl", targets::hpgl);
}

#[test]
fn any_svg_file_gives_a_picture_or_a_message() {
    survives("svg", targets::svg);
}

#[test]
fn any_model_gives_a_picture_or_a_message() {
    survives("model", targets::model);
}

#[test]
fn any_sound_gives_a_picture_or_a_message() {
    survives("sound", targets::sound);
}

#[test]
fn any_film_gives_a_picture_or_a_message() {
    survives("stream", targets::film);
}

#[test]
fn any_file_of_words_gives_a_picture_or_a_message() {
    survives("words", targets::words);
}

#[test]
fn any_memory_gives_a_picture_or_a_message() {
    survives("processor", targets::processor);
}

#[test]
fn any_dump_gives_a_picture_or_a_message() {
    survives("dump", targets::dump);
}

#[test]
fn any_tape_gives_a_picture_or_a_message() {
    survives("tape", targets::tape);
}

#[test]
fn any_table_gives_a_picture_or_a_message() {
    survives("table", targets::table);
}

#[test]
fn any_laser_show_gives_a_picture_or_a_message() {
    survives("laser", targets::laser);
}

#[test]
fn any_workbook_gives_a_picture_or_a_message() {
    survives("workbook", targets::workbook);
}

#[test]
fn any_kept_values_give_a_picture_or_a_message() {
    survives("kept", targets::kept);
}
