//! The window on a pipe.

use std::fs::{self, File};
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use super::desktop::{Desktop, Screenshot, eventually};
use super::{LEVEL, UPRIGHT, is_error, is_level, is_lit, is_upright};
use crate::harness::{BINARY, Folder, project_path};

#[test]
#[ignore = "needs Xvfb"]
fn a_pipe_is_drawn_as_it_arrives_and_gets_the_keys_back() {
    let mut desktop = Desktop::open_with(Folder::new(), "- --record -", |command| {
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    });
    let child = &mut desktop.randscan.0;
    let mut pipe = child.stdin.take().unwrap();
    let events = child.stdout.take().unwrap();
    let errors = child.stderr.take().unwrap();
    pipe.write_all(LEVEL.as_bytes()).unwrap();
    desktop.wait_until("the first lines show", is_level);
    writeln!(pipe, "SHOW\n{UPRIGHT}SHOW").unwrap();
    desktop.wait_until("the second picture shows", is_upright);
    writeln!(pipe, "LIEN 1 1\nSHOW").unwrap();
    assert!(BufReader::new(errors).lines().any(|line| line.unwrap().contains("<stdin>:7:1")));
    desktop.wait_until("the error has gone", |screenshot| !screenshot.has(is_error) && is_upright(screenshot));
    desktop.xdotool("key space");
    assert!(BufReader::new(events).lines().any(|line| line.unwrap().ends_with("s key space down")));
    assert_eq!(desktop.quit(), Some(0));
}

#[test]
#[ignore = "needs Xvfb"]
fn one_sender_follows_another_through_a_named_pipe() {
    let folder = Folder::new();
    assert!(Command::new("mkfifo").arg(folder.path("pipe")).status().unwrap().success());
    let desktop = Desktop::open(folder, "pipe");
    for (text, shows) in [(LEVEL, is_level as fn(&Screenshot) -> bool), (UPRIGHT, is_upright)] {
        writeln!(File::options().write(true).open(desktop.folder.path("pipe")).unwrap(), "{text}SHOW").unwrap();
        desktop.wait_until("the picture shows", shows);
    }
}

#[test]
#[ignore = "needs Xvfb"]
fn a_recording_is_complete_when_the_window_closes() {
    let folder = Folder::with_source("SCREEN 3 1; VAR n = 0; n += PRESSED(\"a\") + PRESSED(\"q\"); POINT n 0");
    let mut desktop = Desktop::open(folder, "a.df --record a.events");
    desktop.xdotool("key a q Escape");
    eventually("the program ends", || desktop.randscan.0.try_wait().unwrap());
    assert_eq!(desktop.folder.run("render a.df --input a.events --at 999 --format txt -o -").stdout, "..#\n");
    assert_eq!(fs::read_to_string(desktop.folder.path("a.events")).unwrap().matches(" key ").count(), 4);
}

#[test]
#[ignore = "needs Xvfb"]
fn a_restart_keeps_the_earlier_takes() {
    let folder = Folder::with_source("POINT KEY(\"a\") KEY(\"q\")");
    folder.write("a.events", "1s key y down\n");
    let mut desktop = Desktop::open(folder, "a.df --record a.events");
    let wait_for = |name: &str, key: &str| {
        let has_key = |text: &String| text.contains(&format!("key {key} down"));
        eventually(name, || fs::read_to_string(desktop.folder.path(name)).ok().filter(has_key))
    };
    desktop.xdotool("key a");
    wait_for("a.events", "a");
    desktop.xdotool("key Home");
    wait_for("a-2.events", "a");
    desktop.xdotool("key q");
    assert!(!wait_for("a.events", "q").contains("key a down"));
    assert_eq!(wait_for("a-1.events", "y"), "1s key y down\n");
    desktop.xdotool("key Escape");
    eventually("the program ends", || desktop.randscan.0.try_wait().unwrap());
}

#[test]
#[ignore = "needs Xvfb and Python"]
fn the_python_game_answers_the_arrow_keys() {
    let folders = std::env::var_os("PATH").unwrap();
    let folders =
        std::iter::once(Path::new(BINARY).parent().unwrap().to_owned()).chain(std::env::split_paths(&folders));
    let desktop = Desktop::open_with(Folder::new(), "", |command| {
        *command = Command::new("python3");
        command.env("WINIT_X11_SCALE_FACTOR", "1");
        command.arg(project_path("docs/examples/dodge.py")).env("PATH", std::env::join_paths(folders).unwrap());
    });
    // The screen is 810 pixels wide and starts at column 395. The rocks miss its edges.
    let has_ship =
        |columns| move |screenshot: &Screenshot| !screenshot.find(std::ops::Range::clone(&columns), is_lit).is_empty();
    desktop.xdotool("keydown Left");
    desktop.wait_until("the ship is at the left", has_ship(395..420));
    desktop.xdotool("keyup Left keydown Right");
    desktop.wait_until("the ship is at the right", has_ship(1183..1205));
    assert_eq!(desktop.quit(), Some(0));
}
