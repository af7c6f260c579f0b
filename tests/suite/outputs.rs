//! Inputs and outputs that are not plain files, and what becomes of a user's own.

#[cfg(unix)]
#[path = "interrupts.rs"]
mod interrupts;

use std::io::{Read, Write};
use std::process::Stdio;

use crate::harness::{Folder, Run, run};

const SOURCE: &str = "SCREEN 3 1; POINT 1 0";

#[track_caller]
fn fails_once(run: Run, cause: &str) {
    assert_eq!(run.exits(1).says(cause).stderr.matches("error").count(), 1);
}

#[test]
fn two_outputs_cannot_share_a_file_under_different_names() {
    let folder = Folder::with_source(SOURCE);
    folder.run("test a.df --report r.html --junit ./r.html").exits(2).says("one place");
    folder.run("render a.df --duration 1s --format gif -o a.wav --audio ./a.wav").exits(2).says("the same file");
    assert_eq!(folder.names(""), ["a.df"]);
}

#[test]
fn the_name_of_a_video_leads_to_ffmpeg() {
    for command in ["render", "convert"] {
        run(&format!("{command} example:hello -o a.mp4")).exits(2).says("--format ppm -o - | ffmpeg").says("a.mp4");
    }
}

#[test]
fn each_wrong_input_gets_one_message() {
    let folder = Folder::new();
    folder.write("sub/a.df", SOURCE).run("render sub/a.df -o picture.png").succeeds_quietly();
    for command in ["check", "list", "compare", "view", "render -o a.png", "convert -o a.svg"] {
        fails_once(folder.run(&format!("{command} missing.df")), "no such file");
        fails_once(folder.run(&format!("{command} sub")), "folder");
        fails_once(folder.run(&format!("{command} picture.png")), "a PNG");
        fails_once(folder.run(&format!("{command} example:radra")), "did you mean `radar`?");
    }
    fails_once(folder.run("check radar"), "write `example:radar`");
}

#[test]
fn each_wrong_output_gets_one_message_and_the_input_is_kept() {
    let folder = Folder::with_source(SOURCE);
    folder.write("sub/b.df", SOURCE);
    fails_once(folder.run("render a.df -o missing/a.png"), "there is no folder `missing`");
    fails_once(folder.run("render a.df -o sub"), "this is a folder");
    fails_once(folder.run("convert a.df -o sub/../a.df"), "would replace this input");
    fails_once(folder.run("render a.df --format txt -o a.df"), "would replace this input");
    assert_eq!(folder.text("a.df"), SOURCE);
}

#[test]
fn a_render_that_fails_midway_leaves_the_earlier_output_whole() {
    let folder = Folder::with_source("LINE 0 0 500 10 / (5 - FRAME)");
    folder.write("a.gif", "earlier").run("render a.df --size 32 --duration 1s -o a.gif").exits(1).says("division");
    assert_eq!((folder.text("a.gif").as_str(), folder.names("")), ("earlier", vec!["a.df".into(), "a.gif".into()]));
}

#[test]
fn a_render_that_is_killed_leaves_the_earlier_output_whole() {
    let folder = Folder::with_source("CIRCLE 512 512 5000 + TIME");
    folder.write("a.png", "earlier");
    let mut child = folder.command("render a.df --duration 3000s -o a.png").stderr(Stdio::piped()).spawn().unwrap();
    // The warning that the circle is off the screen comes once frames are being written.
    child.stderr.take().unwrap().read_exact(&mut [0; 7]).unwrap();
    child.kill().unwrap();
    assert!(!child.wait().unwrap().success());
    assert_eq!((folder.text("a.png").as_str(), folder.names("")), ("earlier", vec!["a.df".into(), "a.png".into()]));
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = Folder::with_source("MACHINE fast; FOR i = 1 TO 20000; POINT i % 1000, 5; END");
    for command in [
        "list a.df",
        "list a.df --json",
        "convert a.df -o -",
        "render a.df --format txt -o -",
        "render a.df --format ppm --duration 3000s -o -",
        "trace line 0 0 60000 7",
        "completions bash",
    ] {
        let mut child = folder.command(command).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        drop(child.stdout.take());
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr.as_slice()), (Some(0), b"".as_slice()), "{command}");
    }
}

#[test]
fn endless_input_is_refused() {
    let folder = Folder::new();
    let mut child = folder.command("check -").stdin(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    let lines = "LINE 1 1\n".repeat(100_000);
    while input.write_all(lines.as_bytes()).is_ok() {}
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&output.stderr).contains("larger than 128 MiB"));
}

#[test]
fn messages_have_no_colour_when_they_go_to_no_terminal() {
    assert!(!run("check missing.df").exits(1).stderr.contains('\x1b'));
}

#[cfg(target_os = "linux")]
#[test]
fn devices_and_pipes_are_written_as_they_stand() {
    let folder = Folder::with_source(SOURCE);
    folder.run("render a.df -o /dev/null").succeeds_quietly();
    assert_eq!(folder.run("render a.df --format txt -o /dev/stdout").succeeds_quietly().stdout, ".#.\n");
    assert!(std::process::Command::new("mkfifo").arg(folder.path("pipe.txt")).status().unwrap().success());
    let mut child = folder.command("render a.df -o pipe.txt").spawn().unwrap();
    assert_eq!(folder.text("pipe.txt"), ".#.\n");
    assert!(child.wait().unwrap().success());
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_gets_one_message() {
    for command in ["render", "render --duration 0.1s --size 32", "render --format gif", "convert --format wav"] {
        fails_once(run(&format!("{command} example:hello -o /dev/full")), "the disk is full");
    }
}

#[cfg(unix)]
#[test]
fn a_link_is_written_through_but_never_to_the_input() {
    let folder = Folder::with_source(SOURCE);
    folder.write("target.txt", "");
    for (target, link) in [("target.txt", "link.txt"), ("a.df", "input.txt")] {
        std::os::unix::fs::symlink(target, folder.path(link)).unwrap();
    }
    folder.run("render a.df -o link.txt").succeeds_quietly();
    assert_eq!(folder.text("target.txt"), ".#.\n");
    fails_once(folder.run("render a.df -o input.txt"), "would replace this input");
}

#[cfg(unix)]
#[test]
fn a_dangling_link_stays_and_its_target_is_made() {
    let folder = Folder::with_source(SOURCE);
    folder.write("sub/other.txt", "");
    let links = [("sub/next", "link"), ("../made", "sub/next"), ("missing/made", "lost"), ("circle", "circle")];
    for (target, link) in links {
        std::os::unix::fs::symlink(target, folder.path(link)).unwrap();
    }
    for (command, start) in [("render --format txt", ".#.\n"), ("convert --format df", "SCREEN 3 1\n")] {
        folder.run(&format!("{command} a.df -o link")).succeeds_quietly();
        assert!(folder.text("made").starts_with(start), "{command}");
        std::fs::remove_file(folder.path("made")).unwrap();
        fails_once(folder.run(&format!("{command} a.df -o lost")), "there is no folder `missing`");
        fails_once(folder.run(&format!("{command} a.df -o circle")), "forms a loop");
    }
    assert!(links.iter().all(|(_, link)| folder.path(link).is_symlink()));
}
