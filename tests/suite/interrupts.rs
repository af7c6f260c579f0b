//! Signals that come while an output is being put in place.

use std::fs;
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, ExitStatus, Stdio};

use crate::harness::{BINARY, Folder};

/// About 90 MB, so that the temporary file lasts long enough to be seen.
const RENDER: &str = "render a.df --display framebuffer --duration 1s -o a.ppm";
const WHOLE_BYTES: u64 = 30 * ("P6\n1024 1024\n255\n".len() as u64 + 3 * 1024 * 1024);
const EARLIER: &str = "earlier";

/// Sends the signal as soon as a temporary file shows. Gives how the run ended, and the output's length.
fn interrupted(signal: &str, first: &str) -> (ExitStatus, u64) {
    let folder = Folder::with_source("LINE 0 0 9 TIME");
    folder.write("a.ppm", EARLIER);
    let script = format!("{first} exec $TEST_RUNNER \"$0\" {RENDER}");
    let mut child = Command::new("sh").args(["-c", &script, BINARY]).current_dir(folder.path("")).spawn().unwrap();
    // It is started early and waits for its input to close, because starting a process is slow.
    let script = format!("read line; kill -s {signal} {}", child.id());
    let mut sender = Command::new("sh").args(["-c", &script]).stdin(Stdio::piped()).spawn().unwrap();
    let length = || fs::metadata(folder.path("a.ppm")).unwrap().len();
    while folder.names("").len() == 2 && length() != WHOLE_BYTES {
        if let Some(status) = child.try_wait().unwrap() {
            sender.kill().unwrap();
            assert!(status.success());
        }
    }
    sender.wait().unwrap();
    let status = child.wait().unwrap();
    assert_eq!(folder.names(""), ["a.df", "a.ppm"], "{signal}");
    (status, length())
}

#[test]
fn a_signal_leaves_no_temporary_file_and_no_part_of_an_output() {
    for (signal, number) in [("INT", 2), ("TERM", 15), ("HUP", 1)] {
        let (status, length) = interrupted(signal, "");
        // On a busy machine the signal can come too late.
        assert!(status.signal() == Some(number) || status.success(), "{signal}: {status}");
        assert!(length == WHOLE_BYTES || length == EARLIER.len() as u64 && !status.success(), "{signal}: {length}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn an_ignored_signal_stays_ignored() {
    let (status, length) = interrupted("HUP", "trap '' HUP;");
    assert_eq!((status.code(), length), (Some(0), WHOLE_BYTES));
}
