//! The window's sound, recorded from the null sink of a PulseAudio server that each test starts.

use std::fs::{self, File};
use std::process::{Command, Stdio};
use std::thread::sleep;
use std::time::Duration;

use super::sox;
use crate::harness::Folder;
use crate::window::desktop::{Desktop, Process, eventually};

const RATE: usize = 48_000;
/// A small picture leaves the processor free for the sound.
const SMALL: &str = "--display raster --raster 16x16 --bare";

struct Server {
    _recorder: Process,
    _daemon: Process,
    folder: Folder,
}

impl Server {
    fn start() -> Self {
        let folder = Folder::new();
        let socket = format!("module-native-protocol-unix auth-anonymous=1 socket={}", folder.path("socket").display());
        let mut daemon = command(&folder, "pulseaudio", "-n --exit-idle-time=-1 --disable-shm --use-pid-file=no");
        for sink in ["scope", "spare"] {
            daemon.args(["-L", &format!("module-null-sink sink_name={sink} rate={RATE} norewinds=1 sink_properties=device.description={sink}")]);
        }
        let daemon = Process(daemon.args(["-L", &socket]).spawn().unwrap());
        eventually("the server answers", || {
            command(&folder, "pactl", "info").output().unwrap().status.success().then_some(())
        });
        let mut recorder = command(&folder, "parec", "-d scope.monitor --format=s16le --rate=48000 --latency-msec=10");
        let recorder = Process(recorder.stdout(File::create(folder.path("heard")).unwrap()).spawn().unwrap());
        let server = Self { _recorder: recorder, _daemon: daemon, folder };
        server.wait_for("the recording runs", |samples| !samples.is_empty());
        server
    }

    fn window(&self, folder: Folder, arguments: &str) -> Desktop {
        let messages = File::create(self.folder.path("messages")).unwrap();
        Desktop::open_with(folder, &format!("{arguments} {SMALL}"), |command| {
            command.env("PULSE_SERVER", address(&self.folder)).stderr(messages);
        })
    }

    fn heard(&self) -> Vec<[f64; 2]> {
        let level = |bytes: [u8; 2]| f64::from(i16::from_le_bytes(bytes)) / 32768.0;
        self.folder.read("heard").as_chunks().0.iter().map(|&[a, b, c, d]| [level([a, b]), level([c, d])]).collect()
    }

    fn wait_for(&self, what: &str, holds: impl Fn(&[[f64; 2]]) -> bool) -> Vec<[f64; 2]> {
        eventually(what, || Some(self.heard()).filter(|samples| holds(samples)))
    }

    fn wait_until_silent(&self, is_silent: bool) {
        let start = self.heard().len();
        self.wait_for("the sound stops or starts", |samples| {
            samples[start..].rchunks_exact(RATE / 5).next().is_some_and(|last| onset(last).is_none() == is_silent)
        });
    }
}

fn address(folder: &Folder) -> String {
    format!("unix:{}", folder.path("socket").display())
}

fn command(folder: &Folder, program: &str, words: &str) -> Command {
    let mut command = Command::new(program);
    command.args(words.split(' ')).env("PULSE_SERVER", address(folder)).stderr(Stdio::null());
    command.env("HOME", folder.path(".")).env("XDG_RUNTIME_DIR", folder.path("."));
    command.env("DBUS_SESSION_BUS_ADDRESS", "disabled:");
    command
}

fn onset(samples: &[[f64; 2]]) -> Option<usize> {
    samples.iter().position(|sample| *sample != [0.0; 2])
}

#[test]
#[ignore = "needs PulseAudio and Xvfb"]
fn a_scope_fades_in_draws_the_picture_and_never_moves_to_another_output() {
    let server = Server::start();
    let desktop = server.window(Folder::with_source("CIRCLE 511.5 511.5 256"), "a.df --scope --device scope");
    // A server that is kept from running leaves silence.
    let played =
        |all: &[[f64; 2]]| Vec::from_iter(all.iter().map(|[x, y]| libm::hypot(*x, *y)).filter(|radius| *radius > 0.0));
    let radii = played(&server.wait_for("it has faded in", |all| played(all).len() > 2 * RATE));
    assert!(radii[..RATE / 10].iter().all(|radius| *radius < 0.06));
    assert!(radii[3 * RATE / 2..2 * RATE].iter().all(|radius| (radius - 0.5).abs() < 0.001));
    for (key, is_silent) in [("m", true), ("m", false), ("space", true), ("space", false), ("bracketleft", true)] {
        desktop.xdotool(&format!("key {key}"));
        server.wait_until_silent(is_silent);
    }
    assert!(command(&server.folder, "pactl", "unload-module 0").status().unwrap().success());
    eventually("it says so", || server.folder.text("messages").contains("the sound output has gone").then_some(()));
    assert_eq!(command(&server.folder, "pactl", "list short sink-inputs").output().unwrap().stdout, b"");
    assert_eq!(desktop.quit(), Some(0));
}

/// `PLAYING_SECONDS` makes it longer.
#[test]
#[ignore = "needs PulseAudio, sox and Xvfb"]
fn a_sound_file_is_heard_sample_for_sample() {
    let seconds: usize = std::env::var("PLAYING_SECONDS").map_or(3, |text| text.parse().unwrap());
    let server = Server::start();
    let folder = Folder::new();
    sox(&folder, &format!("-D -n -r 48000 -c 2 -b 16 a.wav synth {seconds} sine 20-90 sine 30 0 25 vol 0.5"));
    sox(&folder, "a.wav a.flac");
    let expected = super::frames(&folder.read("a.wav"));
    let _desktop = server.window(folder, "a.flac");
    sleep(Duration::from_secs(seconds as u64));
    server.wait_until_silent(true);
    // A server that is kept from running leaves silence, but nothing may be lost or repeated.
    let heard = server.heard();
    let heard = &heard[onset(&heard).unwrap()..=heard.iter().rposition(|sample| *sample != [0.0; 2]).unwrap()];
    let played: Vec<_> = heard.iter().filter(|sample| **sample != [0.0; 2]).collect();
    println!("{} samples of silence in {seconds} s", heard.len() - played.len());
    let expected = expected.iter().rev().filter(|frame| frame[..] != [0.0; 2]);
    assert!(played.len().abs_diff(seconds * RATE) < RATE / 10, "{}", played.len());
    for (played, expected) in played[RATE / 100..].iter().rev().zip(expected) {
        assert!((played[0] - expected[0]).abs() + (played[1] - expected[1]).abs() < 1e-4);
    }
}

#[test]
#[ignore = "needs PulseAudio and Xvfb"]
fn a_beep_is_heard_unless_it_is_muted() {
    let server = Server::start();
    let source = "POINT 1 1; IF FRAME % 6 == 0; BEEP 440 50ms; END";
    let desktop = server.window(Folder::with_source(source), "a.df --mute");
    server.wait_for("a second has passed", |samples| samples.len() > 2 * RATE);
    assert_eq!(onset(&server.heard()), None);
    desktop.xdotool("key m");
    server.wait_until_silent(false);
    let mut wrong = desktop.folder.command("a.df --device wrong");
    let output = wrong.env("PULSE_SERVER", address(&server.folder)).output().unwrap();
    assert!(String::from_utf8_lossy(&output.stderr).contains("use \"scope\" or \"spare\""));
}

#[test]
#[ignore = "needs Xvfb"]
fn without_an_output_there_is_one_note() {
    let notes = Folder::new();
    let desktop = Desktop::open_with(Folder::with_source("POINT 1 1; BEEP 440 10ms"), "a.df", |command| {
        command.env("PULSE_SERVER", address(&notes)).env("XDG_RUNTIME_DIR", notes.path("."));
        command.stderr(File::create(notes.path("messages")).unwrap());
    });
    let count = || fs::read_to_string(notes.path("messages")).unwrap().matches("going on without sound").count();
    eventually("there is a note", || (count() > 0).then_some(()));
    assert_eq!((desktop.quit(), count()), (Some(0), 1));
}
