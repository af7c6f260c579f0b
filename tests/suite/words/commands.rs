//! What the other commands, and the library, say about words.

use std::time::Duration;

use randscan::{Drawing, Machine, Options, Player, View};

use super::run_words;
use crate::harness::{Folder, run, run_on};

const BOXES: &str = "DEF box\n  RLINE 100 0\n  RLINE 0 100\nEND\nMOVE 100 100\nCALL box\nMOVE 500 100\nCALL box\n";

#[test]
fn the_listing_has_labels_source_lines_and_shares_of_time() {
    insta::assert_snapshot!(run_on(BOXES, "list a.df --words").succeeds_quietly().stdout);
}

#[test]
fn the_trace_has_every_format_and_a_figure() {
    insta::assert_snapshot!(run_on(BOXES, "trace display a.df").succeeds_quietly().stdout);
    let csv = run_on(BOXES, "trace display a.df --format csv").succeeds().stdout;
    assert!(csv.starts_with("address,instruction,x,y,lit,stack,seconds\n0,MOVE 100 100,100,100,no,,"), "{csv}");
    assert!(
        run_on(BOXES, "trace display a.df --format markdown")
            .stdout
            .contains("| 000C | RLINE 100 0 | 200 | 100 | on | 0005 |")
    );
    let folder = Folder::new();
    folder.pipe("trace display - -o a.svg", BOXES).succeeds();
    for caption in ["The picture", "Horizontal deflection", "Vertical deflection", "switch"] {
        assert!(folder.text("a.svg").contains(caption), "{caption}");
    }
}

#[test]
fn compare_gives_the_true_size_of_the_memory() {
    let report = run_on(format!("RASTER 8 8\n{BOXES}"), "compare a.df --machine textbook --json").succeeds().json();
    assert_eq!(report["vector"]["bytes"], 2 * (2 * (3 + 2) + 2 + 2 * 3 + 1));
}

#[test]
fn calc_gives_the_third_figure_of_a_random_scan_display() {
    let answer = |options: &str, key: &str| {
        run(&format!("calc {options} --json")).succeeds_quietly().json()[key].as_f64().unwrap()
    };
    assert_eq!(answer("--line-time 20us --refresh 30", "lines"), 1666.0);
    assert_eq!(answer("--line-time 20us --refresh 50", "lines"), 1000.0);
    assert!((answer("--line-time 20us --lines 2000", "refresh_hz") - 25.0).abs() < 1e-9);
    assert!((answer("--lines 500 --refresh 40", "line_seconds") - 50e-6).abs() < 1e-15);
    run("calc --lines 500").exits(2).says("give two of");
    run("calc --line-time 20 --refresh 30").exits(2).says("write the unit");
    run("calc --lines 5 --refresh 30 --depth 8").exits(2).says("cannot be used with");
}

#[test]
fn check_reports_a_frame_that_is_over_its_time() {
    let words = "0002 03E8 0000 0002 0000 0000 ".repeat(170) + "0022 0000";
    run_words(&words, "check a.words").succeeds().says("the frame takes 17.6 ms, and has only 16.7 ms");
}

#[test]
fn a_failing_snapshot_names_the_addresses() {
    let words =
        |length: &str| format!("# machine: textbook\n# screen: 64\n0001 8 8\n0020 7\n0022 0\n0004 {length} 0\n0021");
    let folder = Folder::new();
    folder.write("a.words", words("10")).run("test a.words --update").succeeds();
    let run = folder.write("a.words", words("30")).run("test a.words").exits(1);
    let report = run.stdout + &run.stderr;
    assert!(report.contains("(address 0007, called from 0003)"), "{report}");
}

#[test]
fn a_player_runs_the_memory_that_is_written_to_it() {
    let player_on =
        |machine| Player::new(&Options::new().machine(machine).size(8).build(&Drawing::new()).unwrap(), View::Vector);
    let mut player = player_on(Machine::Textbook).unwrap();
    let ends = |player: &mut Player| {
        player
            .advance(Duration::from_secs(1) / 60)
            .map(|()| player.strokes().map(|stroke| stroke.to).collect::<Vec<_>>())
    };
    player.write_memory(0, [2_u16, 300, 40, 0x22, 0].map(u16::to_le_bytes).as_flattened()).unwrap();
    assert_eq!(ends(&mut player).unwrap(), [(300.0, 40.0)]);
    player.write_memory(4, &[41]).unwrap();
    assert_eq!(ends(&mut player).unwrap(), [(300.0, 41.0)]);
    player.write_memory(0, &[0x99]).unwrap();
    assert!(ends(&mut player).unwrap_err().to_string().contains("unknown opcode 0099 at address 0000"));
    player.write_memory(20, [2_u16, 7, 8, 0x22, 10].map(u16::to_le_bytes).as_flattened()).unwrap();
    player.set_start(10).unwrap();
    assert_eq!(ends(&mut player).unwrap(), [(7.0, 8.0)]);
    assert!(player.write_memory(131_071, &[0, 0]).is_err());
    assert!(player_on(Machine::Fast).unwrap().write_memory(0, &[0]).is_err());
}
