//! Real beams: signals for oscilloscopes and lasers, and the sound output.

mod beeps;
mod codecs;
mod lasers;
#[cfg(target_os = "linux")]
mod playing;
mod scope;

use std::process::Command;

use crate::harness::Folder;

const CLOCK: &str = include_str!("scope-clock.df");

/// Each moment's channels, as shares of full scale.
fn frames(wav: &[u8]) -> Vec<Vec<f64>> {
    let mut reader = hound::WavReader::new(wav).unwrap();
    let levels: Vec<f64> = reader.samples::<i16>().map(|level| f64::from(level.unwrap()) / 32767.0).collect();
    levels.chunks(reader.spec().channels.into()).map(Vec::from).collect()
}

fn sox(folder: &Folder, words: &str) {
    let output = Command::new("sox").args(words.split(' ')).current_dir(folder.path(".")).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}
