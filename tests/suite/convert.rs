//! `randscan convert`.

use crate::formats::PLOTS;
use crate::harness::{Folder, run, run_on};

const SHAPES: &str = "SCREEN 120 90
FOR i = 1 TO 5
  LINE 9 16*i 40 15*i
END
ROTATE 20 60 45; COLOR yellow; STYLE dashed; ELLIPSE 60 45 30 12; TEXT 50 60 \"Ag\" 12
STYLE solid; FILL hatch; CIRCLE 90 30 11";
/// Strokes in the worst order: each starts across the screen from the last one's end.
const SCATTERED: &str = "FOR i = 0 TO 999\n  LINE 900 * (i % 2), i, 900 * (i % 2) + 20, i\nEND";

/// The rate, and each moment's channels as shares of full scale.
fn samples(bytes: &[u8]) -> (u32, Vec<Vec<f64>>) {
    let mut reader = hound::WavReader::new(bytes).unwrap();
    let levels: Vec<f64> = reader.samples::<i16>().map(|level| f64::from(level.unwrap()) / 32767.0).collect();
    (reader.spec().sample_rate, levels.chunks(reader.spec().channels.into()).map(Vec::from).collect())
}

/// On a screen of 1,024 by 1,024.
fn place(sample: &[f64]) -> [f64; 2] {
    [sample[0], sample[1]].map(|level| level * 512.0 + 511.5)
}

/// Both displays, small.
fn pictures(folder: &Folder, name: &str) -> [randscan::Image; 2] {
    ["--display vector --size 120", "--display framebuffer"]
        .map(|view| folder.run(&format!("render {name} -o - {view}")).succeeds().image())
}

fn assert_same_pictures(folder: &Folder, names: [&str; 2]) {
    let [[light, pixels], [other_light, other_pixels]] = names.map(|name| pictures(folder, name));
    assert!(pixels == other_pixels, "the frame buffers differ");
    assert!(light.to_rgb().iter().any(|level| *level > 128));
    // Light is summed in another order.
    assert!(light.to_rgb().iter().zip(other_light.to_rgb()).all(|(one, other)| one.abs_diff(other) <= 1));
}

#[test]
fn an_svg_page_with_a_size_on_paper_keeps_it() {
    let svg = r#"<svg xmlns="http://www.w3.org/2000/svg" width="100mm" height="5cm" viewBox="0 0 200 100">
        <path d="M20 90 H60" stroke="black"/></svg>"#;
    let plot = crate::harness::run_on(svg, "convert a.df --format hpgl -o -").succeeds_quietly().stdout;
    assert!(plot.contains("PU400,200;PD1200,200;"), "{plot}");
}

#[test]
fn optimize_has_a_limit() {
    crate::harness::run_on("REPEAT 1000001; POINT 1 1; END", "convert a.df --optimize -o a.svg")
        .exits(1)
        .says("1 million");
}

#[test]
fn a_converted_display_file_renders_as_its_source() {
    for source in PLOTS.map(|(_, bytes)| bytes).into_iter().chain([SHAPES.as_bytes()]) {
        let folder = Folder::with_source(source);
        folder.run("convert a.df -o flat.df").succeeds_quietly();
        assert!(!folder.text("flat.df").contains("FOR") && !folder.text("flat.df").contains("TEXT"));
        assert_same_pictures(&folder, ["a.df", "flat.df"]);
    }
}

#[test]
fn every_format_converts_to_every_other_and_keeps_its_shape() {
    for ((_, bytes), (target, _)) in PLOTS.iter().flat_map(|source| PLOTS.map(|target| (source, target))) {
        let folder = Folder::with_source(bytes);
        folder.run(&format!("convert a.df -o b.{target}")).succeeds_quietly();
        let listing = folder.run(&format!("list b.{target} --json")).succeeds_quietly().json();
        let step = |row: usize, axis: usize| {
            let number = |index: usize| listing["commands"][row]["arguments"][index].as_f64().unwrap();
            number(axis + 2) - number(axis)
        };
        assert_eq!([step(0, 0), step(1, 1)], [0.0; 2], "{target}");
        assert!(step(1, 0) > 0.0 && (step(0, 1) / step(1, 0) + 2.0).abs() < 0.01, "{target}");
    }
}

#[test]
fn the_format_comes_from_the_extension_or_the_option() {
    let folder = Folder::with_source("LINE 1 2 3 4");
    for (format, opening) in
        [("df", "SCREEN"), ("svg", "<svg"), ("hpgl", "IN;"), ("tek", "\x1b"), ("wav", "RIFF"), ("ild", "ILDA")]
    {
        folder.run(&format!("convert a.df -o b.{format}")).succeeds_quietly();
        let piped = folder.run(&format!("convert a.df -o - --format {format}")).succeeds_quietly();
        assert!(piped.stdout.starts_with(opening) && piped.bytes == folder.read(&format!("b.{format}")), "{format}");
    }
    folder.run("convert a.df -o b.png").exits(2).says(".df, .svg, .hpgl, .tek, .wav, .ild, .words, .bin or .asm");
    folder.run("convert a.df -o a.df").exits(1).says("the output would replace this input");
}

#[test]
fn at_picks_a_moment_of_an_animation() {
    let flat = run_on("POINT 100 * TIME, FRAME", "convert a.df -o - --at 2s").succeeds_quietly().stdout;
    assert_eq!(flat, "SCREEN 1024 1024\nPOINT 200 120\n");
}

#[test]
fn optimize_raises_the_refresh_rate_and_leaves_the_picture_the_same() {
    let folder = Folder::with_source(SCATTERED);
    let report = folder.run("convert a.df -o b.df --optimize").succeeds().stderr;
    let [before, after] = ["a.df", "b.df"].map(|name| folder.run(&format!("compare {name} --json")).succeeds().json());
    // 1,000 strokes of 0.98 µs, and moves of 1 µs + 18 µs × 900 / 1024, make 17.8 ms.
    assert!((before["vector"]["refresh_hz"].as_f64().unwrap() - 56.2).abs() < 0.1);
    // Two columns drawn to and fro in steps of 2, and the way between them.
    assert!(after["vector"]["blank_length"].as_f64().unwrap() < 4500.0);
    let rates = report.lines().find_map(|line| line.strip_prefix("refresh rate")).unwrap();
    assert_eq!(rates.split_whitespace().collect::<Vec<_>>(), ["56.2", "Hz", "60", "Hz"]);
    assert_same_pictures(&folder, ["a.df", "b.df"]);
    folder.write("a.df", SHAPES).run("convert a.df -o b.df --optimize").succeeds();
    assert_same_pictures(&folder, ["a.df", "b.df"]);
}

#[test]
fn the_lit_samples_lie_on_the_picture_and_cover_it() {
    let source = "CIRCLE 300 600 200; LINE 600 100 900 100";
    let (rate, samples) =
        samples(&run_on(source, "convert a.df --format wav -o - --duration 0.25s --blanking").succeeds_quietly().bytes);
    assert_eq!((rate, samples.len(), samples[0].len()), (48_000, 12_000, 3));
    let lit = samples.iter().filter(|sample| sample[2] > 0.0);
    let (line, circle): (Vec<_>, Vec<_>) = lit.map(|sample| place(sample)).partition(|[_, y]| *y < 200.0);
    assert!(line.iter().all(|[x, y]| (y - 100.0).abs() < 0.02 && (599.9..900.1).contains(x)));
    assert!(circle.iter().all(|[x, y]| (libm::hypot(x - 300.0, y - 600.0) - 200.0).abs() < 0.1));
    // At one speed, each has samples in proportion to its length.
    assert!((circle.len() as f64 / line.len() as f64 - 400.0 * std::f64::consts::PI / 300.0).abs() < 0.1);
    assert!((600..900).all(|wanted| line.iter().any(|[x, _]| (x - f64::from(wanted)).abs() < 1.1)));
}

#[test]
fn a_sound_with_a_duration_moves_and_one_without_holds_still() {
    let sound = |options: &str| {
        let arguments = format!("convert a.df --format wav -o - --rate 6000 --at 1s --blanking {options}");
        samples(&run_on("LINE 0, 200 * TIME, 99, 200 * TIME", &arguments).succeeds_quietly().bytes).1
    };
    let moving = sound("--duration 3s");
    let still = sound("");
    assert_eq!((moving.len(), still.len()), (18_000, 60_000));
    assert!(still.iter().filter(|sample| sample[2] > 0.0).all(|sample| (place(sample)[1] - 200.0).abs() < 0.02));
    for (index, sample) in moving.iter().enumerate().filter(|(_, sample)| sample[2] > 0.0) {
        // A pass may start at the end of a refresh, and lasts one more.
        let lag = 1.0 + index as f64 / 6000.0 - place(sample)[1] / 200.0;
        assert!((-0.001..2.1 / 60.0).contains(&lag), "{lag} at sample {index}");
    }
}

#[test]
fn a_sound_too_slow_for_its_picture_gets_a_warning() {
    run_on(SCATTERED, "convert a.df -o a.wav --duration 1s")
        .succeeds()
        .says("the picture on an oscilloscope flickers")
        .says("raise --rate");
    run_on(SCATTERED, "convert a.df -o a.wav --duration 1s --rate 384000").succeeds_quietly();
}

#[test]
fn sound_has_limits() {
    for value in ["0", "-1", "1e99", "nan", "inf"] {
        run(&format!("convert example:hello -o a.wav --rate {value}")).exits(2);
        run(&format!("convert example:hello -o a.wav --duration {value}")).exits(2);
    }
    run("convert example:hello -o a.wav --duration 3000s").exits(2).says("more than 100 million samples");
    run_on("POINT TIME 0", "convert a.df -o a.wav --duration 2000s").exits(2).says("more than 100,000 refreshes");
}

#[test]
fn a_fault_in_mid_sound_leaves_no_file() {
    let folder = Folder::with_source("POINT 1 / (30 - FRAME), 5");
    folder.run("convert a.df -o a.wav --duration 1s").exits(1).says("zero");
    assert_eq!(folder.names("."), ["a.df"]);
}

#[test]
fn an_option_that_the_format_has_no_use_for_gets_a_warning() {
    for option in ["--rate 8000", "--duration 1s", "--blanking", "--raster 9x9", "--phosphor P7"] {
        let name = option.split(' ').next().unwrap();
        run_on("POINT 1 1", &format!("convert a.df -o a.svg {option}"))
            .succeeds()
            .says(&format!("{name} has no effect"));
    }
    let flat = run_on("POINT 1 1", "convert a.df -o - --raster 9x9 --phosphor P7").succeeds_quietly().stdout;
    assert_eq!(flat, "SCREEN 1024 1024\nRASTER 9 9\nPHOSPHOR P7\nPOINT 1 1\n");
}

#[test]
fn a_storage_tube_is_written_with_all_that_it_has_kept() {
    let lines = |source: &str, time: &str| {
        let run = run_on(format!("TUBE storage; {source}"), &format!("convert a.df --at {time} --format df -o -"));
        run.succeeds_quietly().stdout.lines().filter(|line| line.starts_with("LINE")).count()
    };
    let comb = "IF FRAME < 30; LINE 10 * FRAME, 0, 10 * FRAME, 50; END";
    assert_eq!(lines(comb, "1s"), 30);
    assert_eq!(lines(comb, "0.105s"), 7);
    assert_eq!(lines(&format!("LINE 0 0 50 0; {comb}"), "1s"), 31, "a line that is drawn again is written once");
    assert_eq!(lines(&format!("IF FRAME == 20; ERASE; END; {comb}"), "5s"), 10);
    assert_eq!(lines("VAR n = 0; IF n < 5; LET n = n + 1; LINE n 0 n 50; END", "5s"), 5);

    let folder = Folder::with_source(format!("TUBE storage; RASTER 64 64; {comb}"));
    folder.run("convert a.df --at 1s -o b.df").succeeds_quietly();
    let pixels = |name: &str| folder.run(&format!("render {name} --format txt -o -")).succeeds().stdout;
    assert_eq!(pixels("b.df"), pixels("a.df --at 1s"));
}

#[test]
fn a_moment_with_nothing_to_write_gets_a_warning() {
    run_on("IF TIME < 1; POINT; END", "convert a.df --at 2s -o a.svg").succeeds().says("nothing is drawn at this time");
}
