//! ILDA files, against the layout that the format's specification gives.

use crate::harness::{Folder, frame_buffer, run_on};

const DARK: u8 = 0x40;
const LAST: u8 = 0x80;

#[derive(Clone, Copy, Debug)]
struct Point {
    at: [i16; 2],
    status: u8,
    /// Blue, green and red, or an index and zeros.
    colour: [u8; 3],
}

impl Point {
    fn is_lit(&self) -> bool {
        self.status & DARK == 0
    }

    /// As a share of the screen's width.
    fn distance(&self, other: &Self) -> f64 {
        let [x, y] = [0, 1].map(|axis| f64::from(self.at[axis]) - f64::from(other.at[axis]));
        libm::hypot(x, y) / 65536.0
    }
}

fn section(format: u8, records: &[Vec<u8>]) -> Vec<u8> {
    let count = (records.len() as u16).to_be_bytes();
    [&b"ILDA\0\0\0"[..], &[format], &[0; 16], &count, &[0; 6], &records.concat()].concat()
}

fn record(format: u8, [x, y]: [i16; 2], status: u8, colour: &[u8]) -> Vec<u8> {
    let z: &[u8] = if format.is_multiple_of(2) { &[0x12, 0x34] } else { &[] };
    [&x.to_be_bytes(), &y.to_be_bytes(), z, &[status], colour].concat()
}

/// The frames of a file in format 0 or 5, whose headers and last points must be right.
fn read(mut bytes: &[u8], format: u8) -> Vec<Vec<Point>> {
    let word = |bytes: &[u8], at: usize| u16::from_be_bytes([bytes[at], bytes[at + 1]]);
    let total = usize::from(word(bytes, 28));
    let mut frames = Vec::new();
    while let count @ 1.. = usize::from(word(bytes, 24)) {
        assert_eq!((&bytes[..7], bytes[7]), (&b"ILDA\0\0\0"[..], format));
        assert_eq!([26, 28].map(|at| usize::from(word(bytes, at))), [frames.len(), total]);
        let point = |record: &[u8]| {
            let (status, colour) = if format == 0 {
                (record[6], [record[7], 0, 0])
            } else {
                (record[4], [record[5], record[6], record[7]])
            };
            Point { at: [0, 2].map(|at| word(record, at).cast_signed()), status, colour }
        };
        let points: Vec<Point> = bytes[32..][..8 * count].chunks(8).map(point).collect();
        assert_eq!(points.iter().position(|point| point.status & LAST != 0), Some(count - 1));
        assert!(!points[0].is_lit());
        frames.push(points);
        bytes = &bytes[32 + 8 * count..];
    }
    assert_eq!((bytes.len(), frames.len()), (32, total));
    frames
}

fn convert(source: &str, options: &str) -> Vec<u8> {
    run_on(source, &format!("convert a.df --format ild -o - {options}")).succeeds().bytes
}

#[test]
fn every_format_is_read_with_its_colours_and_its_blanking() {
    let folder = Folder::new();
    let palette = section(2, &[vec![1, 2, 3], vec![0, 0, 255]]);
    let cases: [(u8, &[u8], &[u8], _); 6] = [
        (0, &[], &[0], [255, 0, 0]),
        (1, &[], &[24], [0, 255, 0]),
        (1, &[], &[200], [255, 255, 255]),
        (1, &palette, &[1], [0, 0, 255]),
        (4, &[], &[0, 255, 255], [255, 255, 0]),
        (5, &palette, &[255, 0, 0], [0, 0, 255]),
    ];
    for (format, before, colour, expected) in cases {
        let points = [([-28_672, 28_672], DARK), ([28_672, 28_672], 0), ([28_672, -28_672], DARK | LAST)];
        let frame = section(format, &points.map(|(at, status)| record(format, at, status, colour)));
        folder.write("a", [before, &frame, &section(format, &[])].concat());
        let image = folder.run("render a --display framebuffer --raster 8x8 -o -").succeeds_quietly().image();
        for (x, y) in (0..8).flat_map(|x| (0..8).map(move |y| (x, y))) {
            assert_eq!(image.pixel(x, y), Some(if y == 0 { expected } else { [0; 3] }), "format {format} at {x}, {y}");
        }
    }
}

#[test]
fn frames_play_at_30000_points_a_second_and_loop() {
    let frame = |x: i16, points: usize| section(1, &vec![record(1, [x, 4096], 0, &[56]); points]);
    let folder = Folder::new();
    folder.write("a.ild", [frame(-28_672, 600), frame(4096, 900), frame(28_672, 600)].concat());
    for (at, column) in [("0", 0), ("19ms", 0), ("21ms", 4), ("49ms", 4), ("51ms", 7), ("71ms", 0), ("730ms", 4)] {
        let rows = folder.run(&format!("render a.ild --at {at} --raster 8x8 --format txt -o -")).succeeds().stdout;
        assert_eq!(rows.find('#'), Some(3 * 9 + column), "{at}");
    }
}

#[test]
fn the_point_rate_can_be_chosen() {
    let frame = |x: i16, points: usize| section(1, &vec![record(1, [x, 4096], 0, &[56]); points]);
    let folder = Folder::new();
    // At 10,000 points a second, these last 60 ms and 90 ms.
    folder.write("a.ild", [frame(-28_672, 600), frame(4096, 900)].concat());
    let picture = |options: &str| folder.run(&format!("render {options} --raster 8x8 --format txt -o -"));
    for (at, column) in [("21ms", 0), ("59ms", 0), ("61ms", 4), ("149ms", 4), ("151ms", 0)] {
        let rows = picture(&format!("a.ild --point-rate 10000 --at {at}")).succeeds().stdout;
        assert_eq!(rows.find('#'), Some(3 * 9 + column), "{at}");
    }
    picture("a.ild --rate 10000").exits(2).says("use --point-rate");

    // It replaces the rate that a file states, so this one plays twice as fast.
    let source = "LINE 100, 160 + 800 * TIME, 900, 160 + 800 * TIME";
    folder.write("b.ild", convert(source, "--duration 1s --rate 12000"));
    let rows = picture("b.ild --point-rate 24000 --at 0.25s").succeeds().stdout;
    assert_eq!(rows, frame_buffer(source, "--raster 8x8 --at 0.5s"));
}

#[test]
fn a_file_that_is_cut_off_shows_what_it_has() {
    let bytes = convert("LINE 0 600 1023 600", "");
    let folder = Folder::new();
    let run = folder.write("a.ild", &bytes[..32 + 8 * 180 + 3]).run("render a.ild --raster 8x8 --format txt -o -");
    assert!(run.succeeds().says("is cut off").stdout.contains("\n####....\n"));
    folder.write("a.ild", &bytes[..20]).run("check a.ild").exits(1).says("is cut off");
    folder.write("a.ild", section(3, &[vec![0]])).run("check a.ild").exits(1).says("unknown format 3");
    folder.write("a.ild", section(5, &[])).run("check a.ild").exits(1).says("has no frames");
}

#[test]
fn what_is_written_reads_back_as_the_same_picture() {
    let source = "RECT 100 100 400 400; LINE 600 900 900 900; POINT 900 100";
    for options in ["", "--ilda-format 0", "--rate 48000"] {
        let folder = Folder::new();
        folder.write("a.ild", convert(source, options)).write("b.df", "DRAW \"a.ild\"");
        for name in ["a.ild", "b.df"] {
            let run = folder.run(&format!("render {name} --raster 32x32 --format txt -o -")).succeeds_quietly();
            assert_eq!(run.stdout, frame_buffer(source, "--raster 32x32"));
        }
    }
}

#[test]
fn colours_are_true_or_from_the_standard_palette() {
    let source = "COLOR \"#ff8000\"; LINE 0 0 99 0; COLOR \"#0000ff\"; INTENSITY 0.5; LINE 0 99 99 99";
    for (format, expected) in [(5, [[0, 128, 255], [128, 0, 0]]), (0, [[8, 0, 0], [40, 0, 0]])] {
        let frames = read(&convert(source, &format!("--ilda-format {format}")), format);
        let mut colours: Vec<_> = frames[0].iter().filter(|point| point.is_lit()).map(|point| point.colour).collect();
        colours.dedup();
        assert_eq!((frames.len(), colours), (1, expected.to_vec()));
    }
}

#[test]
fn mirrors_can_follow_and_the_lit_beam_never_stands_still() {
    for source in [
        super::CLOCK,
        "POINT 512 512 1s",
        "CIRCLE 512 512 0.01",
        "FOR i = 1 TO 200; LINE 512 + (i % 2) / 10, 512; END",
        "FOR i = 1 TO 50; POINT 512 + i / 100, 512; MOVE 0 0; END",
        "LINE -500 -500 2000 2000; POINT 0 1023",
    ] {
        let points = read(&convert(source, ""), 5).concat();
        assert!(points.iter().any(Point::is_lit), "{source}");
        for (point, next) in points.iter().zip(points.iter().cycle().skip(1)) {
            assert!(point.distance(next) < 1.01 / if next.is_lit() { 90.0 } else { 20.0 }, "{source}");
        }
        let lit: Vec<_> = points.into_iter().filter(Point::is_lit).collect();
        let is_still = |run: &[Point]| run.iter().all(|point| point.distance(&run[0]) < 1e-4);
        assert!(!lit.windows(5).any(is_still), "{source}");
    }
}

#[test]
fn a_duration_gives_frames_that_play_in_real_time() {
    let source = "LINE 100, 100 + 800 * TIME, 900, 100 + 800 * TIME";
    for (rate, points) in [(30_000, 500), (12_000, 200)] {
        let bytes = convert(source, &format!("--duration 1s --rate {rate}"));
        assert_eq!(read(&bytes, 5).iter().map(Vec::len).collect::<Vec<_>>(), [points; 60]);
        let options = "--at 0.5s --raster 32x32";
        let run = Folder::new().write("a.ild", bytes).run(&format!("render a.ild {options} --format txt -o -"));
        assert_eq!(run.stdout, frame_buffer(source, options));
    }
}

#[test]
fn a_large_picture_gets_a_warning_and_goes_on_in_more_frames() {
    let run = run_on("FOR y = 0 TO 999; LINE 0 y 1023 y; END", "convert a.df --format ild -o -").succeeds();
    let frames = read(&run.says("the picture of a laser flickers").bytes, 5);
    assert_eq!((frames.len(), frames[0].len()), (2, 65_535));
    let mut rows: Vec<i16> = frames.concat().iter().filter(|point| point.is_lit()).map(|point| point.at[1]).collect();
    rows.dedup();
    assert_eq!(rows.len(), 1000);
}
