//! A stream of 2,000 lines a picture: the work for each picture, and the delay on a real window under Xvfb.

use std::fmt::Write as _;
use std::fs::{self, File};
use std::io::{Read, Seek, SeekFrom, Write};
use std::process::Stdio;
use std::thread::{self, sleep};
use std::time::{Duration, Instant};

use randscan::bench::StreamWindow;

use crate::child;
use crate::report::Report;
use crate::scenes::Scene;
use crate::timing::{percentile, time};
use crate::xvfb::{DESKTOP, Process, Xvfb};

const LINES: Scene = Scene { name: "2,000 lines", count: 2_000, length: 100.0 };
const PICTURES: usize = 600;
/// The window opens during these, so they are not measured.
const WARM_UP: usize = 120;
const INTERVAL: Duration = Duration::from_nanos(1_000_000_000 / 60);
/// Each picture has a mark at the top, in one of this many places, which tells its number.
const MARKS: usize = 64;
/// The side of a pane in a bare window on the desktop.
const PANE: usize = 780;

pub fn run(report: &Report) {
    let [work, film, window] = ["stream: work for a picture", "stream: a million pictures", "stream: real window"]
        .map(|name| report.is_selected(name));
    let pictures: Vec<String> = (0..PICTURES).filter(|_| work || window).map(picture).collect();
    if work {
        let mut window = StreamWindow::default();
        let times = pictures.iter().map(|text| time(|| window.show(text))).collect();
        report.measurement("stream: work for a picture, median", percentile(times, 50), "ms");
    }
    if film {
        for count in [10_000, 1_000_000] {
            let file = child::TempFile::new("film.df", &"LINE 0 0 900 500\nSHOW\n".repeat(count));
            let cost = child::measure("command", &["list", file.path(), "--at", &(count / 60).to_string()]);
            report.measurement(&format!("stream: a film of {count} pictures"), cost.milliseconds / 1e3, "s");
            report.measurement(
                &format!("stream: a film of {count} pictures"),
                cost.megabytes.unwrap_or(f64::NAN),
                "MB",
            );
        }
    }
    if let Some(server) = window.then(Xvfb::start).flatten() {
        on_real_window(report, &pictures, &server);
    }
}

fn picture(number: usize) -> String {
    let mark = (number % MARKS * 2 + 1) * 512 / MARKS;
    let mut text = format!("MACHINE fast; PHOSPHOR P4\nLINE {mark} 1000 {mark} 1023\nSCALE 1 0.9\n");
    for [x1, y1, x2, y2] in LINES.lines(number) {
        writeln!(text, "LINE {x1:.1} {y1:.1} {x2:.1} {y2:.1}").expect("a string can be written to");
    }
    text + "SHOW\n"
}

fn on_real_window(report: &Report, pictures: &[String], server: &Xvfb) {
    let mut command = child::command("command");
    let mut window =
        Process(server.attach(&mut command).args(["-", "--bare"]).stdin(Stdio::piped()).spawn().expect("it starts"));
    let mut pipe = window.0.stdin.take().expect("it has a pipe");
    let mut screen = File::open(server.screen()).expect("Xvfb has a file");
    let start = Instant::now();
    // Each time that the mark on the screen changes.
    let mut changes: Vec<(Instant, usize)> = Vec::new();
    let sent: Vec<Instant> = thread::scope(|scope| {
        let sender = scope.spawn(|| {
            let send = |(text, number): (&String, u32)| {
                sleep((start + INTERVAL * number).saturating_duration_since(Instant::now()));
                pipe.write_all(text.as_bytes()).map(|()| Instant::now()).expect("the window reads its pipe")
            };
            let sent = pictures.iter().zip(0..).map(send).collect();
            sleep(Duration::from_millis(200));
            sent
        });
        while !sender.is_finished() {
            if let Some(mark) =
                read_mark(&mut screen).filter(|mark| changes.last().is_none_or(|(_, last)| last != mark))
            {
                changes.push((Instant::now(), mark));
            }
            sleep(Duration::from_millis(1));
        }
        sender.join().expect("the sender ends")
    });
    let delay = |(seen, mark): &(Instant, usize)| {
        let number = (0..sent.len()).rfind(|number| number % MARKS == *mark && sent[*number] < *seen)?;
        (number >= WARM_UP).then(|| seen.duration_since(sent[number]).as_secs_f64() * 1e3)
    };
    let delays: Vec<f64> = changes.iter().filter_map(delay).collect();
    report.measurement(
        "stream: real window, pictures shown",
        60.0 * delays.len() as f64 / (PICTURES - WARM_UP) as f64,
        "/s",
    );
    report.measurement("stream: real window, SHOW to screen, median", percentile(delays.clone(), 50), "ms");
    report.measurement("stream: real window, SHOW to screen, 95 %", percentile(delays, 95), "ms");
    // The 14th and 15th fields are processor times, in hundredths of a second.
    let status = fs::read_to_string(format!("/proc/{}/stat", window.0.id())).unwrap_or_default();
    let ticks: f64 = status.split_whitespace().skip(13).take(2).filter_map(|field| field.parse::<f64>().ok()).sum();
    report.measurement("stream: real window, processor time a picture", ticks * 10.0 / PICTURES as f64, "ms");
}

/// The place of the mark in the vector pane.
fn read_mark(screen: &mut File) -> Option<usize> {
    let mut row = [0; 4 * PANE];
    screen.seek(SeekFrom::End(-4 * (DESKTOP.0 * (DESKTOP.1 - 8)) as i64)).ok()?;
    screen.read_exact(&mut row).ok()?;
    let (column, green) = row.chunks(4).map(|pixel| pixel[1]).enumerate().max_by_key(|(_, green)| *green)?;
    (green > 128).then_some(column * MARKS / PANE)
}
