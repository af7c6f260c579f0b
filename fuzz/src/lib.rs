//! Takes any bytes through a reader to a small picture, and panics if randscan misbehaves.
//!
//! The last byte is no part of the file: it picks the options. `tests/suite/fuzz.rs` runs the same code.

use std::time::Duration;

use randscan::{Antialias, CircleAlgorithm, DisplayFile, Error, LineAlgorithm, Machine, Options, Phosphor, Tube, View};

const PANE: u32 = 40;
/// Senses everything that an event can change.
const LISTENER: &str = r#"
SCREEN 40 30
VAR x = 5
LET x = x + KEY("right") - KEY("left") + HIT("box")
TAG "box"; RECT x 5 20 20
IF PENDOWN; LINE PENX PENY; ELSE; CIRCLE PENX PENY 3; END
"#;

pub fn display_file(bytes: &[u8]) -> Result<(), Error> {
    file(b"", bytes)
}

pub fn events(bytes: &[u8]) -> Result<(), Error> {
    let (choice, text) = bytes.split_last().unwrap_or((&0, b""));
    show(options(*choice).input(&String::from_utf8_lossy(text)).parse(LISTENER), *choice)
}

pub fn tektronix(bytes: &[u8]) -> Result<(), Error> {
    file(b"\x1b\x0c", bytes)
}

pub fn hpgl(bytes: &[u8]) -> Result<(), Error> {
    file(b"IN;", bytes)
}

pub fn svg(bytes: &[u8]) -> Result<(), Error> {
    file(b"<svg viewBox='0 0 99 99'>", bytes)
}

pub fn model(bytes: &[u8]) -> Result<(), Error> {
    file(b"v 0 0 0\nv 9 0 1\nv 0 9 2\nv 9 9 -3\n", bytes)
}

/// Half of the inputs get a valid header, so that their samples are played.
pub fn sound(bytes: &[u8]) -> Result<(), Error> {
    const STEREO: &[u8] =
        b"RIFF\xff\xff\xff\xffWAVEfmt \x10\0\0\0\x01\0\x02\0\x40\x1f\0\0\0\x7d\0\0\x04\0\x10\0data\xff\xff\xff\xff";
    file(if bytes.len().is_multiple_of(2) { STEREO } else { &STEREO[..12] }, bytes)
}

pub fn film(bytes: &[u8]) -> Result<(), Error> {
    file(b"POINT 1 1\nSHOW 10ms\n", bytes)
}

/// A program reads a table only from a file.
pub fn table(bytes: &[u8]) -> Result<(), Error> {
    let folder = tempfile::tempdir().expect("a temporary folder can be made");
    let (choice, text) = bytes.split_last().unwrap_or((&0, b""));
    std::fs::write(folder.path().join("t.csv"), text).expect("the folder can be written");
    let reader = if choice % 4 == 0 { "column(\"t.csv\", \"speed\")" } else { "table(\"t.csv\")" };
    show(options(*choice).root(folder.path()).parse(&format!("FOR row IN {reader}; TEXT 0 0 row; BREAK; END")), *choice)
}

/// The `opening` tells the format, so that few inputs are wasted on another reader.
fn file(opening: &[u8], bytes: &[u8]) -> Result<(), Error> {
    let (choice, body) = bytes.split_last().unwrap_or((&0, b""));
    show(options(*choice).read("fuzz", &[opening, body].concat()), *choice)
}

fn options(choice: u8) -> Options {
    let options = Options::new().size(PANE).raster(40, 30);
    match choice % 16 {
        0 => options.screen(40, 30),
        1 => options.screen(40, 30).fit(true),
        2 => options.screen(1, 1).raster(1, 1),
        3 => options.raster(7, 61).interlace(true).crt(true),
        4 => options.fit(true).antialias(Antialias::Area),
        5 => options.antialias(Antialias::GuptaSproull).depth(2),
        6 => options.line(LineAlgorithm::Dda).circle(CircleAlgorithm::Polar).even_brightness(true),
        7 => options.tube(Tube::Storage).machine(Machine::Dec338),
        8 => options.tube(Tube::Penetration).machine(Machine::Ibm2250),
        9 => options.tube(Tube::Mono).phosphor(Phosphor::P7).page(1),
        _ => options,
    }
}

fn show(file: Result<DisplayFile, Error>, choice: u8) -> Result<(), Error> {
    let shown = file.and_then(|file| {
        let file = if choice < 128 { file } else { file.at(Duration::from_millis(70)) };
        file.warnings()?.iter().for_each(|warning| check_message(warning));
        file.listing()?;
        let views = match choice / 16 % 8 {
            1 => [View::Difference, View::FrameBuffer].as_slice(),
            2 => &[View::Both],
            _ => &[View::Vector, View::Raster],
        };
        views.iter().try_for_each(|view| {
            let image = file.picture(*view)?;
            let side = image.width().max(image.height());
            assert!(side == PANE || matches!(view, View::Both | View::FrameBuffer), "a pane of {side}");
            Ok(())
        })
    });
    shown.inspect_err(|error| check_message(&error.to_string()))
}

pub fn check_message(message: &str) {
    assert!(message.starts_with("error: ") || message.starts_with("warning: "), "{message:?} has no heading");
    assert!(
        !message.contains(|letter: char| letter.is_control() && letter != '\n'),
        "a terminal would obey {message:?}"
    );
}
