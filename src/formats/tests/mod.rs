//! Telling formats apart, and what the tests of each format share.

#[cfg(feature = "cli")]
pub mod pictures;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::Plot;
use crate::base::diagnostic::Result;
use crate::base::geometry::{Point, Rect};
use crate::model::display_list::{FigureKind, Shape};

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(4014), failure_persistence: None, ..Config::default() }
}

pub fn read(bytes: &[u8], page: Option<usize>) -> Option<Result<Plot>> {
    let format = super::Format::detect("", bytes, crate::language::starts_like_program);
    let plot = |contents| if let super::Contents::Plot(plot) = contents { Some(*plot) } else { None };
    if format == super::Format::Df { None } else { format.read(bytes, page, None).map(plot).transpose() }
}

pub fn plot(bytes: impl AsRef<[u8]>) -> Plot {
    read(bytes.as_ref(), None).expect("the format is recognised").expect("the file is read")
}

/// The shapes in the file's own units, to a thousandth.
pub fn shapes(plot: &Plot) -> Vec<Shape> {
    let place = |point: Point| (plot.to_own_units.apply(point) * 1e3).round() / 1e3;
    plot.list.items().iter().map(|item| item.shape.mapped_by(place, plot.to_own_units.scale)).collect()
}

/// Everything but text, as a listing would have it, with `; ` between.
pub fn drawn(bytes: impl AsRef<[u8]>) -> String {
    let shapes = shapes(&plot(bytes));
    shapes.iter().filter(|shape| !is_text(shape)).map(Shape::summary).collect::<Vec<_>>().join("; ")
}

/// The box round each character.
pub fn characters(bytes: impl AsRef<[u8]>) -> Vec<Rect> {
    shapes(&plot(bytes)).iter().filter(|shape| is_text(shape)).map(Shape::bounds).collect()
}

pub fn warnings(bytes: impl AsRef<[u8]>) -> Vec<String> {
    plot(bytes).warnings.into_iter().map(|warning| warning.into_details().message).collect()
}

fn is_text(shape: &Shape) -> bool {
    matches!(shape, Shape::Figure(figure) if figure.kind == FigureKind::Text)
}

#[test]
fn a_display_file_is_no_plot_however_it_is_saved_or_mistyped() {
    let files = [
        "",
        "MOVE 100 100; LINE 900 500\n\u{1a}",
        "INTENSITY 2; CIRCLE 5;",
        "PUSH;POP;",
        "PARAM spin = 3;\nSCALE 2;",
        "PARA 5",
        "PERSISTANCE 1s;\nLINE 1 2;",
        "CIRCEL 1 2 3; INTENSTY 2;",
        "SCRENE 10 10;\nRASTER 5 5;",
        "# IN;SP1;PU0,0;PD1,1;PU;PD;PU;PD;PU;PD;PU;PD;PU;PD;PU;PD;\nLINE 1 1",
        "// <svg>\nLINE 1 1",
        "TEXT 0 0 “ a B” a B",
        "“LINE 1 1”",
        "TEXT 0 0 \"\x1b[31m red\"",
    ];
    for file in files {
        let utf16 = |order: fn(u16) -> [u8; 2], text: &str| text.encode_utf16().flat_map(order).collect::<Vec<u8>>();
        let marked = format!("\u{feff}{file}");
        let mut encodings = vec![file.as_bytes().to_vec(), encoding_rs::WINDOWS_1252.encode(file).0.into_owned()];
        encodings.extend([utf16(u16::to_le_bytes, &marked), utf16(u16::to_be_bytes, &marked), marked.into_bytes()]);
        if !file.starts_with('“') {
            encodings.extend([utf16(u16::to_le_bytes, file), utf16(u16::to_be_bytes, file)]);
        }
        for bytes in encodings {
            assert!(read(&bytes, None).is_none(), "{file:?} as {bytes:?}");
        }
    }
}

#[test]
fn formats_are_detected_from_the_content() {
    let files: [(&[u8], &str); 7] = [
        (b"\x1d ` @!`!@", "Tektronix"),
        (b"\x1b\x0cHello", "Tektronix"),
        (b"login: plot\r\n\x1d ` @!`!@", "Tektronix"),
        (b"PD100,100", "HP-GL"),
        (b"\x1b.Y\n\x1b.I81;;17:IN;", "HP-GL"),
        (b"\x1b%-12345X@PJL ENTER LANGUAGE=PCL\r\n\x1bE\x1b&l1O\x1b%0BINSP1PD5,5", "HP-GL"),
        (b"34,567;PU1,1;PD2,2;PU3,3;PD4,4;PU;", "HP-GL"),
    ];
    for (bytes, format) in files {
        assert_eq!(plot(bytes).format, format, "{}", bytes.escape_ascii());
    }
}

#[test]
fn the_last_page_with_ink_is_shown_unless_another_is_asked_for() {
    let file = b"IN;PD1,0;PG;PG;IN;PD2,0;PG;IN;PD3,0;PG;";
    assert_eq!(drawn(file), "LINE 0 0 3 0");
    assert_eq!(warnings(file), ["the file has 3 pages, and only the last one is shown"]);
    let second = read(file, Some(2)).unwrap().unwrap();
    assert_eq!((shapes(&second)[0].summary().as_str(), second.warnings.len()), ("LINE 0 0 2 0", 0));
    assert_eq!(read(file, Some(4)).unwrap().unwrap_err().message, "there is no page 4: the file has 3 pages");
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn noise_is_no_plot(bytes in prop::collection::vec(any::<u8>(), 2000..8000)) {
        prop_assert!(read(&bytes, None).is_none());
    }
}

/// Pieces of each language in any order, with stray bytes among them.
fn random_tokens(opening: &'static [u8], pieces: &'static str) -> impl Strategy<Value = Vec<u8>> {
    let piece = prop::sample::select(pieces.split(' ').map(|piece| piece.as_bytes().to_vec()).collect::<Vec<_>>());
    let parts = prop::collection::vec(prop_oneof![9 => piece, 1 => any::<u8>().prop_map(|byte| vec![byte])], 0..120);
    parts.prop_map(move |parts| [opening, &parts.concat()].concat())
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn random_tokens_give_a_plot_whose_spans_lie_in_the_file(bytes in prop_oneof![
        random_tokens(b"\x1b\x0c", "\x1d \x1c \x1e \x1f \x1b \x0c \r \n \x07 \x08 \x0b ! 8 ? ` k \x7f @ A P _ ["),
        random_tokens(b"IN;", "PU PD PR PE LB DT SC IP IW RO CI AA EW EA PM EP FP SI DI LO SL CP PC SP LT BZ PG ; \x03 < > = \
                        0, 1, 2, 90, -7, .00000001, 999999999, 1,2,3,4"),
    ]) {
        if let Some(Ok(plot)) = read(&bytes, None) {
            let spans = plot.list.items().iter().map(|item| item.span);
            for span in spans.chain(plot.warnings.iter().filter_map(|warning| warning.span)) {
                prop_assert!(bytes.get(span.range()).is_some());
            }
        }
    }
}
