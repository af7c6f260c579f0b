//! The assembler keeps what the author wrote, and the picture.

use std::time::Duration;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use randscan::{DisplayFile, Machine, Options, Player, View};

use super::{column, instructions, listing};
use crate::harness::{entries, project_path, run_on};

#[test]
fn an_instruction_is_its_opcode_and_its_operands() {
    let listing = listing("MOVE 10 20\nRLINE -1 5\n\nTEXT 30 40 \"Hé\"");
    let rows = &listing["instructions"];
    let words: Vec<_> = column(rows, "words").iter().map(ToString::to_string).collect();
    assert_eq!(words, ["[1,10,20]", "[4,65535,5]", "[1,30,40]", "[7,2,72,233]", "[34,0]"]);
    assert_eq!(column(rows, "address"), [0, 3, 6, 9, 13]);
    assert_eq!(column(rows, "line")[..4], [1, 2, 4, 4]);
    assert_eq!(listing["size"], 15);
    assert_eq!(listing["machine"], "textbook");
}

#[test]
fn commands_keep_their_names() {
    let source = "MOVE 1 2; RMOVE 3 4; LINE 9 9; INTENSITY 0.5; STYLE dashed; CIRCLE 50 60 7; POINT 8 8 3us";
    let expected = "MOVE 1 2;RMOVE 3 4;LINE 9 9;INTENSITY 0.5;STYLE dashed;MOVE 50 60;CIRCLE 7;DWELL 3 µs;MOVE 8 8;POINT;JUMP 0000";
    assert_eq!(instructions(source), expected.split(';').collect::<Vec<_>>());
}

#[test]
fn text_keeps_its_characters_unless_it_is_stretched() {
    let has_text = |source| instructions(source).contains(&"TEXT \"AB\"".into());
    assert!(has_text("TRANSLATE 500 500; ROTATE 33.3; ALIGN center; FONT block; TEXT 0 0 \"AB\" 17.25"));
    assert!(!has_text("SCALE 2 1; TEXT 100 100 \"AB\""));
}

#[test]
fn fifty_calls_of_a_box_share_one_subroutine() {
    let boxes = [
        "DEF box(x, y); MOVE x y; RLINE 10 0; RLINE 0 10; RLINE -10 0; RLINE 0 -10; END\nFOR i = 1 TO 50; CALL box(i * 15.3, 7); END",
        "DEF box(x, y); RECT x y (x + 10) (y + 10); END\nFOR i = 1 TO 50; CALL box(i * 15, i); END",
        "DEF box; RLINE 10 0; RLINE 0 10; RLINE -10 0; RLINE 0 -10; END\nFOR i = 1 TO 50; MOVE (i * 15) 9; CALL box; END",
        "DEF box; MOVE 0 0; LINE 9 0; LINE 9 9; LINE 0 9; LINE 0 0; END\nFOR i = 1 TO 50; TRANSLATE 15 1; CALL box; END",
    ];
    for source in boxes {
        let listing = listing(source);
        // A MOVE and a CALL for each, the last JUMP, and four RLINEs with a RETURN.
        assert_eq!(listing["size"], 50 * (3 + 2) + 2 + 4 * 3 + 1, "{source}");
        assert_eq!(column(&listing["subroutines"], "name"), ["box"]);
        assert_eq!(column(&listing["subroutines"], "calls"), [50]);
    }
}

#[test]
fn a_def_that_gives_another_shape_each_time_is_written_out() {
    let source = "DEF bar(h); LINE h 0 h h; END; CALL bar(5); CALL bar(6)";
    assert_eq!(instructions(source), ["MOVE 5 0", "LINE 5 5", "MOVE 6 0", "LINE 6 6", "JUMP 0000"]);
}

#[test]
fn calls_are_nested_only_as_deep_as_the_stack() {
    let source = "DEF nest(n); RLINE 3 n; IF n > 0; CALL nest(n - 1); END; END; MOVE 9 9; CALL nest(30); CALL nest(30)";
    let trace = run_on(source, "trace display a.df --format json").succeeds().json();
    let depths = column(&trace["steps"], "stack").into_iter().map(|stack| stack.as_array().unwrap().len());
    assert_eq!(depths.max(), Some(16));
}

#[test]
fn a_picture_that_is_too_large_gives_both_sizes() {
    // A MOVE and a POINT for each, and the last JUMP.
    run_on("FOR i = 1 TO 20000; POINT (i % 1000) (i / 1000); END", "check a.df --machine textbook")
        .exits(1)
        .says("needs 80,002 words, and the memory has 65,536");
}

#[test]
fn the_light_pen_sees_tags_through_subroutines() {
    let source =
        "DEF box; RLINE 50 0; RLINE 0 50; END; TAG \"a\"; MOVE 100 100; CALL box; TAG \"b\"; MOVE 500 500; CALL box
        TAG \"\"; IF HIT(\"a\"); POINT 1 1; END; IF HIT(\"b\"); POINT 2 2; END";
    let file = Options::new().machine(Machine::Textbook).input("0s pen 520 500").parse(source).unwrap();
    let listing = file.at(Duration::from_millis(100)).listing().unwrap();
    assert!(listing.contains("POINT 2 2") && !listing.contains("POINT 1 1"), "{listing}");
}

type Line = [(f64, f64); 2];

/// The lit strokes of the first refresh.
fn strokes(file: &DisplayFile) -> Result<Vec<Line>, randscan::Error> {
    let mut player = Player::new(file, View::Vector)?;
    player.advance(Duration::from_micros(10))?;
    Ok(player.strokes().map(|stroke| [stroke.from, stroke.to]).collect())
}

fn distance((x, y): (f64, f64), [(x1, y1), (x2, y2)]: Line) -> f64 {
    let (dx, dy) = (x2 - x1, y2 - y1);
    let along = (((x - x1) * dx + (y - y1) * dy) / (dx * dx + dy * dy).max(1e-12)).clamp(0.0, 1.0);
    libm::hypot(x1 + along * dx - x, y1 + along * dy - y)
}

/// A point of `lines` that is more than a unit from all `others`. Long lists are sampled.
fn stray_point(lines: &[Line], others: &[Line]) -> Option<(f64, f64)> {
    let points = lines.iter().step_by(1 + lines.len() / 150);
    let mut points = points.flat_map(|[from, to]| [*from, *to, ((from.0 + to.0) / 2.0, (from.1 + to.1) / 2.0)]);
    points.find(|point| others.iter().all(|other| distance(*point, *other) > 1.05))
}

fn assert_within_a_unit(name: &str, read: impl Fn(Options) -> DisplayFile) {
    let [exact, words] =
        [Machine::Standard, Machine::Textbook].map(|machine| strokes(&read(Options::new().size(8).machine(machine))));
    match words {
        Ok(words) => {
            let exact = exact.unwrap();
            assert_eq!(stray_point(&exact, &words), None, "{name} has lost a stroke");
            assert_eq!(stray_point(&words, &exact), None, "{name} has gained a stroke");
        }
        Err(error) => assert!(error.to_string().contains("and the memory has 65,536"), "{name}: {error}"),
    }
}

#[test]
fn dashes_stay_in_their_places() {
    let shapes = [
        "ELLIPSE 500 500 400 200",
        "CIRCLE 500 500 300.5",
        "CIRCLE 500 500 300",
        "CLIP 210 0 800 900; LINE 0 0 1000 700; LINE 0 800",
        "MOVE 0 500; FOR x = 0 TO 1000 STEP 3.7; LINE x (500 + 90 * sin(x)); END",
    ];
    for shape in shapes {
        assert_within_a_unit(shape, |options| options.parse(&format!("STYLE dashed; {shape}")).unwrap());
    }
    assert_eq!(instructions("STYLE dotted; RECT 1 1 90 90")[..3], ["STYLE dotted", "MOVE 1 1", "LINE 90 1"]);
}

#[test]
fn every_example_is_within_a_unit_of_its_picture() {
    for path in
        entries(project_path("displayfiles")).iter().filter(|path| path.extension().is_some_and(|end| end == "df"))
    {
        let text = std::fs::read_to_string(path).unwrap();
        // A beam with inertia takes another path if its times differ.
        let text = text.replace("PRESET ", "# ").replace("DEFLECTION ", "# ");
        let root = project_path("displayfiles");
        assert_within_a_unit(&path.display().to_string(), |options| options.root(&root).parse(&text).unwrap());
    }
}

fn command() -> impl Strategy<Value = String> {
    (0..11_usize, [-40.0..240.0_f64, -40.0..240.0, 0.0..90.0, 0.0..90.0]).prop_map(|(kind, [x, y, a, b])| match kind {
        0 => format!("MOVE {x} {y}"),
        1 => format!("LINE {x} {y}"),
        2 => format!("RLINE {a} {}", b - 45.0),
        3 => format!("RMOVE {} {b}", a - 45.0),
        4 => format!("CIRCLE {x} {y} {a}"),
        5 => format!("ARC {x} {y} {a} {b} {x}"),
        6 => format!("TEXT {x} {y} \"Rg 7\" {a}"),
        7 => format!("POINT {x} {y}"),
        8 => format!("RECT {x} {y} {a} {b}"),
        9 => format!("CLIP {} {} {} {}", x + 300.0, y + 300.0, a + 400.0, b + 400.0),
        _ => format!("ROTATE {a}"),
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 60, rng_seed: RngSeed::Fixed(29), ..ProptestConfig::default() })]

    #[test]
    fn any_calls_are_within_a_unit_of_their_picture(inner in prop::collection::vec(command(), 1..4), outer in prop::collection::vec(command(), 0..4)) {
        let source = format!(
            "SCREEN 3000 3000; TRANSLATE 900 900\nDEF inner\n{}\nEND\nDEF outer\nCALL inner\n{}\nCALL inner\nEND\nFOR i = 1 TO 3; TRANSLATE 20.5 7; CALL outer; END",
            inner.join("\n"),
            outer.join("\n")
        );
        assert_within_a_unit(&source, |options| options.raster(8, 8).parse(&source).unwrap());
    }
}
