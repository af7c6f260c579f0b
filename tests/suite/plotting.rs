//! Pages, paper, pens and hatching in `randscan convert`.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::harness::{Folder, Run, frame_buffer, run_on};

const SQUARE: &str = r#"<rect x="20" y="20" width="30" height="30" fill="none" stroke="black"/>"#;

/// An A5 page in millimetres.
fn a5(body: &str) -> String {
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="148mm" height="210mm" viewBox="0 0 148 210">{body}</svg>"#
    )
}

fn convert(source: &str, format: &str, options: &str) -> Run {
    run_on(source, &format!("convert a.df -o - --format {format} {options}")).succeeds()
}

/// Each stroke of an HP-GL file that randscan wrote: its pen, and its points.
fn strokes(hpgl: &str) -> Vec<(i64, Vec<[i64; 2]>)> {
    let mut pen = 0;
    let mut strokes = Vec::new();
    for (name, parameters) in hpgl.split(';').filter_map(|instruction| instruction.trim().split_at_checked(2)) {
        let numbers: Vec<i64> = parameters.split(',').filter_map(|number| number.parse().ok()).collect();
        let points = numbers.chunks_exact(2).map(|point| [point[0], point[1]]);
        match name {
            "SP" => pen = numbers[0],
            "PU" if !numbers.is_empty() => strokes.push((pen, points.collect::<Vec<_>>())),
            "PD" => strokes.last_mut().unwrap().1.extend(points),
            _ => {}
        }
    }
    strokes
}

fn pens(hpgl: &str) -> Vec<i64> {
    strokes(hpgl).iter().map(|(pen, _)| *pen).collect()
}

/// Left, bottom, right and top, in plotter units.
fn extent(hpgl: &str) -> [i64; 4] {
    let values = |axis: usize| strokes(hpgl).into_iter().flat_map(|(_, points)| points).map(move |point| point[axis]);
    [values(0).min(), values(1).min(), values(0).max(), values(1).max()].map(Option::unwrap)
}

#[test]
fn a_page_keeps_its_size_and_the_drawing_keeps_its_place() {
    let svg = convert(&a5(SQUARE), "svg", "").succeeds_quietly().stdout;
    assert!(
        svg.contains(r#"width="148mm" height="210mm" viewBox="0 0 148 210""#)
            && svg.contains("M20 20L50 20L50 50L20 50"),
        "{svg}"
    );
    assert_eq!(extent(&convert(&svg, "hpgl", "").stdout), [800, 6400, 2000, 7600]);

    let hpgl = "IN;PS8000,4000;SP1;\nPU400,800;PD1200,800;\nPU;SP0;\n";
    assert_eq!(convert(hpgl, "hpgl", "").stdout, hpgl);
    let svg = convert(hpgl, "svg", "").stdout;
    assert!(svg.contains(r#"width="200mm" height="100mm""#), "{svg}");
    assert_eq!(extent(&convert(&svg, "hpgl", "").stdout), [400, 800, 1200, 800]);
}

#[test]
fn dashes_keep_their_lengths() {
    let dashed = a5(r#"<path d="M5 5H50" stroke="red" stroke-dasharray="3 1.5" transform="scale(2)"/>"#);
    assert!(convert(&dashed, "svg", "").stdout.contains(r#"stroke-dasharray="6 3""#));
    // 9 mm is 360 units, and P1 and P2 are 12,322 apart.
    assert!(convert(&dashed, "hpgl", "").stdout.contains("LT3,2.9215;"));
    let line_type = "IN;LT5,10,1;PD4000,0;";
    assert!(convert(line_type, "svg", "").stdout.contains(r#"stroke-dasharray="280 40 40 40""#));
}

#[test]
fn svg_output_is_cut_at_the_clip_window() {
    let svg = convert("SCREEN 100 100; CLIP 10 10 50 50; LINE 0 20 99 20; CIRCLE 10 30 5", "svg", "").stdout;
    assert!(svg.contains("M10 79L50 79") && svg.contains("M15 69A5 5 0 0 0 10 64") && !svg.contains("clip"), "{svg}");
}

#[test]
fn a_drawing_with_no_size_fills_the_paper_inside_the_margins() {
    for (options, expected) in [
        ("--paper a4", [400, 4040, 8000, 7840]),
        ("--paper A4 --landscape --margin 2cm", [800, 1630, 11_080, 6770]),
        ("--paper 100x40mm --margin 0", [400, 0, 3600, 1600]),
        ("--paper 4x2in --margin 0.5in", [1016, 508, 3048, 1524]),
        ("--paper letter --margin 0mm", [0, 3429, 8636, 7747]),
    ] {
        let direct = convert("RECT 100 100 300 200", "hpgl", options).succeeds_quietly().stdout;
        let svg = convert("RECT 100 100 300 200", "svg", options).succeeds_quietly().stdout;
        assert_eq!([extent(&direct), extent(&convert(&svg, "hpgl", "").stdout)], [expected; 2], "{options}");
    }
}

#[test]
fn a_drawing_with_a_size_keeps_it_if_it_fits() {
    let placed = |options: &str| convert(&a5(SQUARE), "hpgl", options);
    assert_eq!(extent(&placed("--paper a5").succeeds_quietly().stdout), [800, 6400, 2000, 7600]);
    assert_eq!(extent(&placed("--paper 50x50mm").succeeds_quietly().stdout), [400, 400, 1600, 1600]);
    assert_eq!(extent(&placed("--paper 80x80mm --fit").succeeds_quietly().stdout), [400, 400, 2800, 2800]);
    let reduced = placed("--paper 35x35mm").says("does not fit on the paper").says("it is 30 × 30 mm");
    assert_eq!(extent(&reduced.stdout), [400, 400, 1000, 1000]);
}

#[test]
fn paper_options_are_checked() {
    for option in [
        "--paper a9",
        "--paper 0x5mm",
        "--paper nanxinf",
        "--margin -1mm",
        "--margin 105mm",
        "--hatch 0",
        "--hatch 2ft",
    ] {
        run_on("POINT 1 1", &format!("convert a.df -o a.svg {option}")).exits(2);
    }
    convert("POINT 1 1", "df", "--paper a4").says("--paper has no effect");
    convert("POINT 1 1", "svg", "--hatch 1").says("--hatch has no effect");
    run_on("FILL solid; CIRCLE 500 500 400", "convert a.df -o a.svg --hatch 1e-9").exits(1).says("too many lines");
}

#[test]
fn pens_keep_their_numbers_even_through_svg() {
    let source = "IN;SP8;PU0,0;PD99,0;SP1;PU0,9;PD99,9;SP9;PU0,50;PD99,50;PU;";
    assert_eq!(pens(&convert(source, "hpgl", "").succeeds_quietly().stdout), [8, 1, 9]);
    let svg = convert(source, "svg", "").succeeds_quietly().stdout;
    assert!([1, 8, 9].iter().all(|pen| svg.contains(&format!(r#"inkscape:groupmode="layer" inkscape:label="{pen}""#))));
    assert_eq!(pens(&convert(&svg, "hpgl", "").succeeds_quietly().stdout), [1, 8, 9]);
}

#[test]
fn a_pen_that_changes_colour_keeps_both_colours() {
    let source = "IN;SP1;PC1,200,0,0;PD99,0;PC1;PD99,99;PU;";
    let hpgl = convert(source, "hpgl", "").succeeds_quietly().stdout;
    assert!(hpgl.contains("SP1;PC1,200,0,0") && hpgl.contains("SP1;PC1,0,0,0"), "{hpgl}");
    assert_eq!(convert(source, "svg", "").stdout.matches("groupmode").count(), 2);
}

#[test]
fn colours_are_never_merged_without_a_warning() {
    let reds = |count: u32| {
        a5(&(0..count)
            .map(|index| format!("<path d='M9 {index}H50' stroke='#{:x}00'/>", 15 - index))
            .collect::<String>())
    };
    let mut three = pens(&convert(&reds(3), "hpgl", "").says("#dd0000 is pen").stdout);
    three.dedup();
    assert_eq!((three.len(), three[0]), (3, 2));
    convert(&reds(10), "hpgl", "").says("10 colours, so some of them share");
    convert(&reds(2), "tek", "").says("one colour");
    let svg = convert(&reds(10), "svg", "").succeeds_quietly().stdout;
    assert!(svg.matches("groupmode").count() == 10 && svg.contains("#660000"));
}

#[test]
fn optimize_picks_each_pen_up_once_and_joins_strokes() {
    let line = |data: &str, colour: &str| format!("<path d='{data}' fill='none' stroke='{colour}'/>");
    let source = a5(&[
        ("M20 10H30", "red"),
        ("M9 9V50", "blue"),
        ("M40.03 10H50", "red"),
        ("M9 99V50", "blue"),
        ("M20 10H10", "red"),
        ("M40 10Q35 0 30 10", "red"),
    ]
    .map(|(data, colour)| line(data, colour))
    .concat());
    let run = convert(&source, "hpgl", "--optimize").says("pens picked up");
    assert_eq!((pens(&run.stdout), run.stdout.matches("SP").count()), (vec![2, 5], 3));
    assert_eq!(convert(&source, "svg", "--optimize").stdout.matches("<path").count(), 2);
}

proptest! {
    #![proptest_config(Config { cases: 20, rng_seed: RngSeed::Fixed(7475), failure_persistence: None, ..Config::default() })]

    #[test]
    fn optimize_keeps_every_line_and_its_pen(lines in prop::collection::vec((1..4_u8, prop::array::uniform4(0..5_u16)), 1..40)) {
        let lines = lines.iter().map(|(pen, [a, b, c, d])| format!("SP{pen};PU{a}00,{b}00;PD{c}00,{}00;PU;", d + 5));
        let source = format!("IN;{}", lines.collect::<String>());
        let segments = |options: &str| {
            let mut all = Vec::new();
            for (pen, points) in strokes(&convert(&source, "hpgl", options).stdout) {
                all.extend(points.windows(2).map(|ends| (pen, ends[0].min(ends[1]), ends[0].max(ends[1]))));
            }
            all.sort_unstable();
            all
        };
        prop_assert_eq!(segments("--optimize"), segments(""));
    }
}

/// The length of the strokes at 45°, and the smallest distance between two of them, in millimetres.
fn hatching(hpgl: &str) -> (f64, f64) {
    let strokes = strokes(hpgl);
    let sides = strokes.iter().flat_map(|(_, points)| points.windows(2));
    let diagonal: Vec<_> = sides.filter(|ends| ends[0][0] != ends[1][0] && ends[0][1] != ends[1][1]).collect();
    let offsets = || diagonal.iter().map(|ends| ends[0][0] - ends[0][1]);
    let gap = offsets().flat_map(|one| offsets().map(move |other| one - other)).filter(|gap| *gap > 2).min().unwrap();
    let run: i64 = diagonal.iter().map(|ends| (ends[0][0] - ends[1][0]).abs()).sum();
    (run as f64 * std::f64::consts::SQRT_2 / 40.0, gap as f64 / std::f64::consts::SQRT_2 / 40.0)
}

#[test]
fn hatching_covers_what_a_fill_shows() {
    let (outer, inner) = ("M10 10H70V70H10Z", "M25 25H55V55H25Z");
    // Lines that are d apart cover an area A with a length of A / d.
    for (source, options, area) in [
        (a5(&format!("<path d='{outer}{inner}'/>")), "--hatch 2mm", 3600.0),
        (a5(&format!("<path d='{outer}{inner}' fill-rule='evenodd'/>")), "--hatch 2", 2700.0),
        (a5(&format!("<path d='{outer}' stroke='black'/><path d='{inner}' fill='white'/>")), "--hatch 0.2cm", 2700.0),
        ("IN;PU400,400;RA2800,2800;".to_owned(), "--hatch 80", 3600.0),
        ("FILL solid; RECT 9 9 99 99".to_owned(), "--hatch 2mm --paper 80x80mm", 3600.0),
    ] {
        let (length, spacing) = hatching(&convert(&source, "hpgl", options).succeeds_quietly().stdout);
        assert!(
            (length * 2.0 / area - 1.0).abs() < 0.02 && (spacing - 2.0).abs() < 0.05,
            "{source}: {length} {spacing}"
        );
    }
}

#[test]
fn hatching_covers_drawn_plots_and_what_faces_leave_visible() {
    let folder = Folder::new();
    folder.write("ring.svg", a5("<path d='M10 10H70V70H10ZM25 25H55V55H25Z' fill-rule='evenodd'/>"));
    let face = |z: i32| format!("HIDDEN on; FACE (100, 100, {z}) (300, 100, {z}) (300, 900, {z}) (100, 900, {z})");
    // The ring is 600 units wide, from 100 to 700, and its hole is 300.
    let ring = "TRANSLATE 0 -1200; SCALE 10; DRAW \"ring.svg\"";
    for (source, area) in [
        (ring.to_owned(), 270_000.0),
        (format!("{}; {ring}", face(5)), 270_000.0 - 200.0 * 600.0 + 50.0 * 300.0),
        (format!("{}; {ring}", face(-5)), 270_000.0),
        (format!("{}; FILL solid; RECT 200 200 600 600", face(5)), 120_000.0),
        (format!("{}; FILL solid; RECT 50 50 950 950", face(5)), 650_000.0),
        (
            format!("{}; FILL solid; POLYGON (0, 200, -200) (400, 200, 200) (400, 600, 200) (0, 600, -200)", face(0)),
            120_000.0,
        ),
    ] {
        let listing = folder.write("a.df", &source).run("list a.df --json --hatch 5").succeeds_quietly().json();
        let lines = listing["commands"].as_array().unwrap().iter().filter(|command| command["command"] == "LINE");
        let sides = lines.map(|line| {
            [0, 1].map(|axis| {
                (line["arguments"][axis].as_f64().unwrap() - line["arguments"][axis + 2].as_f64().unwrap()).abs()
            })
        });
        let length: f64 = sides.filter(|[x, y]| (x - y).abs() < 1e-3).map(|[x, y]| libm::hypot(x, y)).sum();
        assert!((length * 5.0 / area - 1.0).abs() < 0.02, "{source}: {length}");
    }
}

#[test]
fn a_hex_colour_looks_and_is_written_as_in_a_browser() {
    let centre = |source: &str, options: &str| {
        let image = run_on(source, &format!("render a.df -o - {options}")).succeeds_quietly().image();
        image.pixel(image.width() / 2, image.height() / 2).unwrap()
    };
    let filled = |colour: &str| format!("SCREEN 64 64\nCOLOR {colour}\nFILL solid; RECT 0 0 63 63");
    let pane = "--display raster --size 64";
    for (hex, bytes) in [("#ff8000", [255, 128, 0]), ("#102030", [16, 32, 48]), ("#4682b4", [70, 130, 180])] {
        assert_eq!(centre(&filled(hex), pane), bytes);
        assert_eq!(centre(&filled(hex), "--display framebuffer"), bytes);
        assert!(convert(&filled(hex), "svg", "").stdout.contains(&format!(r#"stroke="{hex}""#)));
        assert!(convert(&filled(hex), "df", "").stdout.contains(&format!("COLOR {hex}\n")));
    }
    // A dark colour of a plot is brightened until its strongest channel is half.
    let plot = a5("<path d='M0 0H9' stroke='steelblue'/><path d='M0 9H9' stroke='#002040'/>");
    let flat = convert(&plot, "df", "").stdout;
    assert!(flat.contains("COLOR #4682b4\n") && flat.contains("COLOR #004080\n"), "{flat}");
    // Half the light is 188 in sRGB, and half of #80 is #5c.
    assert_eq!(centre(&filled("1 0.5 0"), pane), [255, 188, 0]);
    assert_eq!(centre(&filled("#ff8000\nINTENSITY 0.5"), pane), [188, 92, 0]);
    assert_eq!(centre(&(filled("#ff8000") + "; COLOR 1 0.5 0; RECT 9 9 55 55"), pane), [255, 188, 0]);
    let beam = |colour: &str| centre(&format!("COLOR {colour}\nLINE 512 0 512 999"), "--display vector --size 255");
    assert_eq!(beam("#ff8000"), beam("1 0.21586 0"));
}

#[test]
fn hatching_shows_on_the_vector_tube_and_leaves_the_raster_fill_alone() {
    let source = "SCREEN 64 64; FILL checker; CIRCLE 32 32 25";
    assert_eq!(frame_buffer(source, "--hatch 4"), frame_buffer(source, ""));
    let light = |options: &str| {
        let image = Folder::with_source(source)
            .run(&format!("render a.df --display vector --size 128 -o - {options}"))
            .succeeds_quietly()
            .image();
        image.to_rgb().chunks(3).filter(|pixel| pixel[1] > 150).count()
    };
    assert!(light("--hatch 4") > 3 * light(""));
}

#[test]
fn the_blanking_channel_has_no_speaker() {
    let wav = convert("LINE 9 9", "wav", "--blanking --duration 0.01s").bytes;
    // WAVE_FORMAT_EXTENSIBLE, three channels, and a mask of front left and front right.
    assert_eq!((&wav[20..24], &wav[40..44]), (&[0xfe, 0xff, 3, 0][..], &[3, 0, 0, 0][..]));
}
