//! Takes any bytes through a reader to a small picture, and panics if randscan misbehaves.
//!
//! The last byte is no part of the file: it picks the options. `tests/suite/fuzz.rs` runs the same code.

use std::io::{Cursor, Write};
use std::time::Duration;

use randscan::{Antialias, CircleAlgorithm, DisplayFile, Error, LineAlgorithm, Machine, Options, Phosphor, Tube, View};
use zip::result::ZipResult;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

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

/// A compressed sound is read as it is. Half of the other inputs get a valid header, so that their samples are played.
pub fn sound(bytes: &[u8]) -> Result<(), Error> {
    if [&b"fLaC"[..], b"OggS", b"ID3", b"\xff"].iter().any(|opening| bytes.starts_with(opening)) {
        return file(b"", bytes);
    }
    const STEREO: &[u8] =
        b"RIFF\xff\xff\xff\xffWAVEfmt \x10\0\0\0\x01\0\x02\0\x40\x1f\0\0\0\x7d\0\0\x04\0\x10\0data\xff\xff\xff\xff";
    file(if bytes.len().is_multiple_of(2) { STEREO } else { &STEREO[..12] }, bytes)
}

pub fn laser(bytes: &[u8]) -> Result<(), Error> {
    file(b"ILDA\0\0\0\x0530000ppsrandscan\0\x01\0\0\0\x01\0\0\x10\0\x10\0\0\xff\xff\xff", bytes)
}

pub fn film(bytes: &[u8]) -> Result<(), Error> {
    file(b"POINT 1 1\nSHOW 10ms\n", bytes)
}

/// The text of a memory.
pub fn words(bytes: &[u8]) -> Result<(), Error> {
    let (choice, body) = bytes.split_last().unwrap_or((&0, b""));
    // Most texts would never end without this.
    let text = [b"# machine: textbook\n", body, b"\n0022 0000"].concat();
    show(options(*choice).read("fuzz.words", &text), *choice)
}

/// Any bytes as the memory of each machine that runs words.
pub fn processor(bytes: &[u8]) -> Result<(), Error> {
    const ENDINGS: [(&str, &str); 7] = [
        ("textbook", "0022 0000"),
        ("dvg", "B000"),
        ("avg", "2000"),
        ("battlezone", "2000"),
        ("tempest", "E000"),
        ("starwars", "2000"),
        ("vt11", "F700 0000"),
    ];
    let (choice, body) = bytes.split_last().unwrap_or((&0, b""));
    let (machine, ending) = ENDINGS[usize::from(*choice) % ENDINGS.len()];
    let words: String = body.as_chunks().0.iter().map(|word| format!("{:04X} ", u16::from_le_bytes(*word))).collect();
    // The first ending may be taken as an operand.
    let text = format!("# machine: {machine}\n{words} {ending} {ending}");
    show(options(*choice).read("fuzz.words", text.as_bytes()), *choice)
}

/// A hex dump, SIMH's lines or raw bytes.
pub fn dump(bytes: &[u8]) -> Result<(), Error> {
    let (choice, body) = bytes.split_last().unwrap_or((&0, b""));
    let machine = [Machine::Vt11, Machine::Vt11, Machine::Dvg, Machine::Tempest][usize::from(choice % 4)];
    show(options(*choice).machine(machine).option("from", "dump").read("fuzz", body), *choice)
}

/// A loader tape. Chance seldom finds a checksum, so each line of the input becomes a block: its address and its data.
pub fn tape(bytes: &[u8]) -> Result<(), Error> {
    let (choice, body) = bytes.split_last().unwrap_or((&0, b""));
    let block = |line: &[u8]| {
        let mut block = [&[1, 0], &(line.len() as u16).wrapping_add(4).to_le_bytes(), line].concat();
        block.push(block.iter().fold(0, |sum: u8, byte| sum.wrapping_sub(*byte)));
        block
    };
    let blocks = body.split(|byte| *byte == b'\n').filter(|line| !line.is_empty()).flat_map(block);
    let tape = if choice % 8 == 0 { body.to_vec() } else { blocks.collect() };
    show(options(*choice).machine(Machine::Vt11).read("fuzz.lda", &tape), *choice)
}

pub fn table(bytes: &[u8]) -> Result<(), Error> {
    let (choice, text) = bytes.split_last().unwrap_or((&0, b""));
    show_table(text, *choice)
}

/// The rows of a sheet. Chance never finds the checksums of an archive, so they replace those of a real workbook.
pub fn workbook(bytes: &[u8]) -> Result<(), Error> {
    const XLSX: &[u8] = include_bytes!("../../tests/suite/language/tables/log.xlsx");
    const ODS: &[u8] = include_bytes!("../../tests/suite/language/tables/log.ods");
    let (choice, rows) = bytes.split_last().unwrap_or((&0, b""));
    let (sample, sheet, opening, closing) = if rows.len().is_multiple_of(2) {
        (XLSX, "xl/worksheets/sheet1.xml", "<worksheet><sheetData>", "</sheetData></worksheet>")
    } else {
        (ODS, "content.xml", "<office:spreadsheet><table:table table:name='a'>", "</table:table></office:spreadsheet>")
    };
    let replace_sheet = || -> ZipResult<Vec<u8>> {
        let mut sample = ZipArchive::new(Cursor::new(sample))?;
        let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
        let replaced = sample.index_for_name(sheet);
        for index in (0..sample.len()).filter(|index| Some(*index) != replaced) {
            archive.raw_copy_file(sample.by_index_raw(index)?)?;
        }
        archive.start_file(sheet, SimpleFileOptions::default().compression_method(CompressionMethod::Stored))?;
        archive.write_all(&[opening.as_bytes(), rows, closing.as_bytes()].concat())?;
        Ok(archive.finish()?.into_inner())
    };
    show_table(&replace_sheet().expect("the sample is an archive"), *choice)
}

/// The values in a file of `KEEP`s.
pub fn kept(bytes: &[u8]) -> Result<(), Error> {
    const PROGRAM: &str = "KEEP a = 1; KEEP b = [{x: 1}]; KEEP c = \"t\"; KEEP d = []; TEXT 0 0 \"{a} {b} {c} {d}\"";
    let folder = tempfile::tempdir().expect("a temporary folder can be made");
    let (choice, values) = bytes.split_last().unwrap_or((&0, b""));
    let path = folder.path().join("a.keep.json");
    let text = [br#"{"version":1,"values":["#, values, br#"{"name":"z","kind":"number","value":1}]}"#].concat();
    std::fs::write(&path, text).expect("the folder can be written");
    show(options(*choice).option("keep", path.to_string_lossy()).parse(PROGRAM), *choice)
}

/// A program reads a table only from a file.
fn show_table(text: &[u8], choice: u8) -> Result<(), Error> {
    let folder = tempfile::tempdir().expect("a temporary folder can be made");
    std::fs::write(folder.path().join("t.csv"), text).expect("the folder can be written");
    let reader = if choice.is_multiple_of(4) { "column(\"t.csv\", \"speed\")" } else { "table(\"t.csv\")" };
    show(options(choice).root(folder.path()).parse(&format!("FOR row IN {reader}; TEXT 0 0 row; BREAK; END")), choice)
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
        10 => options.machine(Machine::Textbook),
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
