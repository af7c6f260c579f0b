mod clipping;

use proptest::prelude::*;

use super::*;
use crate::base::geometry::Chord;
use crate::base::units::Seconds;
use crate::formats::Plot;
use crate::formats::tests::pictures::*;
use crate::formats::tests::{plot, seeded};
use crate::model::display_list::Colour;

const SOUND: WavOptions = WavOptions { rate: 8000, duration: Seconds(0.1), blanking: false };
const OUTLINES: &[&str] = &[
    "LINE _ _",
    "LINE _ _ _ _",
    "POINT _ _",
    "CIRCLE _ _ _",
    "ARC _ _ _ _ 5*_",
    "CURVE _ _ _ _ _ _",
    "POLYGON _ _ _ _ _ _",
    "TEXT _ _ \"Ag\" 9",
    "PUSH; TRANSLATE _ _; ROTATE _; SCALE 1 -0.6; ARC 0 0 _ _ 7*_; POP",
    "COLOR red",
    "CLIP 4.2 4.2 _.7 _.7",
];

const SOLIDS: &[&str] = &[
    "FACE _ _ _ _ _ _ _ _ _",
    "FACE _ _ _ _ _ _ _ _ _",
    "FACE (_, _, _) (_, 5, _) (50, _, _) (_, 40, _)",
    "LINE _ _ _ _ _ _",
    "LINE _ _ _",
    "CIRCLE (_, _, _) _",
    "POLYGON _ _ _ _ _ _",
    "TEXT _ _ \"Ag\" 19.1",
    "TRANSLATE 32 24; PERSPECTIVE 200 + _; ROTATEY _.3; TRANSLATE -32 -24",
    "FILL solid",
    "FILL off",
    "STYLE dashed",
    "HIDDEN off",
    "COLOR #ff8000",
    "PUSH; COLOR cyan; SHADE 0.3; FACE _ _ _ _ _ _ _ _ _; POP",
    "DISPLAY vector; LINE _ _; DISPLAY raster; CIRCLE _; DISPLAY both",
    "ANTIALIAS wu",
    "ANTIALIAS area; WIDTH 3",
    "ERASE",
];

fn with_drawing<T>(list: &DisplayList, setup: &Setup, plot: Option<&Plot>, act: impl FnOnce(Export<'_>) -> T) -> T {
    let refresh = Refresh::run(list, setup).unwrap();
    let to_own_units = plot.map(|plot| plot.to_own_units);
    let to_own_units = to_own_units.unwrap_or(Mapping::IDENTITY);
    act(Export {
        list,
        refresh: &refresh,
        words: None,
        setup,
        to_own_units,
        page: plot.map_or(&SourcePage::default(), |plot| &plot.page),
        placement: None,
    })
}

fn bytes_of(drawing: Export<'_>, target: OutputFormat) -> Vec<u8> {
    let mut bytes = Vec::new();
    drawing.write(target, &mut bytes).unwrap();
    bytes
}

fn converted(text: &str, target: OutputFormat) -> String {
    let (list, setup) = run(text);
    String::from_utf8(with_drawing(&list, &setup, None, |drawing| bytes_of(drawing, target))).unwrap()
}

fn setup_of(plot: &Plot) -> Setup {
    Setup::new(plot.overrides, Default::default())
}

fn plot_converted(plot: &Plot, target: OutputFormat) -> String {
    let bytes = with_drawing(&plot.list, &setup_of(plot), Some(plot), |drawing| bytes_of(drawing, target));
    String::from_utf8(bytes).unwrap()
}

fn samples(text: &str, sound: WavOptions) -> Vec<Vec<i16>> {
    let (list, setup) = run(text);
    let mut bytes = Vec::new();
    let mut recorder = WavWriter::start(sound, &mut bytes).unwrap();
    with_drawing(&list, &setup, None, |drawing| recorder.repeat(&drawing.route())).unwrap();
    let mut reader = hound::WavReader::new(&bytes[..]).unwrap();
    let spec = reader.spec();
    let all = reader.samples::<i16>().map(Result::unwrap).collect::<Vec<_>>();
    assert_eq!(spec.sample_rate, sound.rate);
    all.chunks(spec.channels.into()).map(<[i16]>::to_vec).collect()
}

/// Full scale is the longer side of a screen of 64 by 48.
fn on_screen(sample: &[i16]) -> Point {
    Point::new(sample[0].into(), sample[1].into()) * 32.0 / 32767.0 + Point::new(31.5, 23.5)
}

#[test]
fn a_display_file_is_written_flat() {
    let file = "SCREEN 99 99\nTRANSLATE 10 0\nFOR i = 1 TO 2\nLINE 0 i 5 i\nEND\nSTYLE dotted\nCIRCLE 4";
    let flat = "SCREEN 99 99\nMOVE 10 1\nLINE 15 1\nMOVE 10 2\nLINE 15 2\nSTYLE dotted\nCIRCLE 15 2 4\n";
    assert_eq!(converted(file, OutputFormat::Df), flat);
}

#[test]
fn a_plot_keeps_its_own_units() {
    let source = plot("IN;PU-5720,300;PD4000,7001;");
    assert!(plot_converted(&source, OutputFormat::Df).ends_with("\nMOVE -5720 300\nLINE 4000 7001\n"));
    assert_eq!(plot_converted(&source, OutputFormat::Hpgl), "IN;SP1;\nPU-5720,300;PD4000,7001;\nPU;SP0;\n");
}

#[test]
fn positions_are_rounded_and_not_differences() {
    // The scale is 7, so each step is 0.7 of a plotter unit, and the origin is at 1419, 19.
    let file = converted("REPEAT 100\nRLINE 0.1 0\nEND", OutputFormat::Hpgl);
    assert!(file.starts_with("IN;SP1;\nPU1419,19;PD1420,19,1421,19,") && file.ends_with("1489,19;\nPU;SP0;\n"));
}

#[test]
fn svg_keeps_circles_and_arcs() {
    let file = converted("SCREEN 100 100\nCIRCLE 50 40 9\nARC 50 40 9 0 90\nELLIPSE 50 40 9 4", OutputFormat::Svg);
    let elements = [r#"<circle cx="50" cy="59" r="9"/>"#, "M59 59A9 9 0 0 0 50 50", r#"rx="9" ry="4"/>"#];
    assert!(elements.iter().all(|element| file.contains(element)), "{file}");
}

#[test]
fn styles_and_colours_come_back() {
    let file = "STYLE dotted; LINE 99 99; STYLE dashed; COLOR red; LINE 99 0; STYLE dashdot; COLOR green; LINE 0 99";
    for target in [OutputFormat::Svg, OutputFormat::Hpgl, OutputFormat::Tek] {
        let back = plot(converted(file, target));
        let pens = || back.list.pens().iter().filter(|pen| pen.is_on_paper());
        let styles: Vec<String> = pens().map(|pen| pen.style.to_string()).collect();
        assert_eq!(styles, ["dotted", "dashed", "dashdot"], "{target}");
        let colours: Vec<Colour> = pens().filter_map(|pen| pen.colour).collect();
        assert!(target == OutputFormat::Tek || colours == [Colour::WHITE, Colour::RED, Colour::GREEN], "{target}");
    }
}

#[test]
fn what_a_storage_tube_has_wiped_is_left_out() {
    let wiped = "TUBE storage\nLINE 1 1 9 9\nERASE\nLINE 5 5 5 9";
    assert_eq!(converted(wiped, OutputFormat::Hpgl), converted("LINE 5 5 5 9", OutputFormat::Hpgl));
}

#[test]
fn an_empty_picture_is_silence() {
    assert_eq!(samples("MOVE 1 1", SOUND), vec![vec![0, 0]; 800]);
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn a_written_display_file_renders_as_its_source(text in display_file(EVERY_COMMAND, 14)) {
        let (list, setup) = run(&text);
        let (flat, flat_setup) = run(&converted(&text, OutputFormat::Df));
        prop_assert_eq!(setup, flat_setup);
        assert_same_picture((&list, &setup), (&flat, &setup));
    }

    #[test]
    fn a_written_display_file_keeps_hidden_lines_and_shades(text in display_file(SOLIDS, 12)) {
        let text = text.replacen('\n', "\nHIDDEN on\n", 1);
        let (list, setup) = run(&text);
        let (flat, _) = run(&converted(&text, OutputFormat::Df));
        assert_same_picture((&list, &setup), (&flat, &setup));
    }

    #[test]
    fn devices_read_back_the_same_geometry(
        text in display_file(OUTLINES, 6),
        target in prop::sample::select(&[OutputFormat::Svg, OutputFormat::Hpgl, OutputFormat::Tek][..]),
    ) {
        let (list, setup) = run(&text);
        let back = plot(converted(&text, target));
        let (scale, shift) = match target {
            OutputFormat::Hpgl => (Vector::splat(153.0), Vector::new(180.0, 4.0)),
            OutputFormat::Tek => (Vector::splat(65.0), Vector::new(0.0, 32.0)),
            _ => (Vector::new(1.0, -1.0), Vector::new(0.0, 47.0)),
        };
        let to_screen = |chord: &Chord| {
            let [from, to] = [chord.from, chord.to].map(|end| (end - shift) / scale);
            Chord::straight(from, to)
        };
        let read: Vec<Chord> = strokes(&back.list, &setup_of(&back), back.to_own_units).iter().map(to_screen).collect();
        // A terminal has no addresses for the outer half of the screen's outermost points.
        let tolerance = if target == OutputFormat::Tek { 0.72 } else { 0.05 };
        prop_assert!(max_distance(&strokes(&list, &setup, Mapping::IDENTITY), &read) < tolerance);
    }

    #[test]
    fn every_lit_sample_lies_on_the_picture(text in display_file(OUTLINES, 6)) {
        let (list, setup) = run(&text);
        let picture = strokes(&list, &setup, Mapping::IDENTITY);
        for sample in samples(&text, WavOptions { blanking: true, ..SOUND }).iter().filter(|sample| sample[2] > 0) {
            prop_assert!(distance_to(&picture, on_screen(sample)) < 0.005);
        }
    }
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn a_plot_as_a_display_file_renders_as_the_plot(
        text in display_file(OUTLINES, 6),
        target in prop::sample::select(&[OutputFormat::Svg, OutputFormat::Hpgl, OutputFormat::Tek][..]),
    ) {
        let source = plot(converted(&text, target));
        let (flat, setup) = run(&plot_converted(&source, OutputFormat::Df));
        assert_same_picture((&source.list, &setup_of(&source)), (&flat, &setup));
    }
}
