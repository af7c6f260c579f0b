//! Errors and warnings. A case marks the place that must be underlined with «these», and gives the
//! message. Snapshots hold the whole reports, with their hints, as a user reads them.

mod events;
mod running;
mod syntax;

use crate::harness::run_on;

/// The exit code and standard error.
fn check(source: &str, options: &str) -> (i32, String) {
    let run = run_on(source, &format!("check a.df {options}"));
    assert_eq!(run.stdout, "");
    (run.code.unwrap(), run.stderr)
}

fn unmarked(marked: &str) -> String {
    marked.replace(['«', '»'], "")
}

/// `report` must be this one message, at the marked place in the file `name`.
#[track_caller]
fn assert_is_only(report: &str, title: &str, name: &str, marked: &str) {
    let titles: Vec<_> =
        report.lines().filter(|line| line.starts_with("error") || line.starts_with("warning")).collect();
    assert_eq!(titles, [title], "{report}");
    assert!(report.contains("= help: "), "{report}");
    let Some((before, rest)) = marked.split_once('«') else {
        return assert!(report.contains(&format!("--> {name}\n")), "{report}");
    };
    let line = before.split('\n').count();
    let indent = before.rsplit('\n').next().unwrap().chars().count();
    let underline = "^".repeat(rest.split_once('»').unwrap().0.chars().count().max(1));
    assert!(report.contains(&format!("--> {name}:{line}:{}\n", indent + 1)), "{marked}\n{report}");
    assert!(report.contains(&format!("| {}{underline}\n", " ".repeat(indent))), "{marked}\n{report}");
}

/// Gives all the reports.
#[track_caller]
fn assert_reports(severity: &str, cases: &[(&str, &str)]) -> String {
    let mut reports = Vec::new();
    for (marked, message) in cases {
        let (code, report) = check(&unmarked(marked), "");
        assert_is_only(&report, &format!("{severity}: {message}"), "a.df", marked);
        assert_eq!(code, i32::from(severity == "error"), "{report}");
        reports.push(report);
    }
    reports.join("\n")
}

#[track_caller]
fn assert_errors(cases: &[(&str, &str)]) -> String {
    assert_reports("error", cases)
}

/// The line of each error.
fn faulty_lines(source: &str) -> Vec<u64> {
    let found = run_on(source, "check a.df --json").exits(1).json();
    found["diagnostics"].as_array().unwrap().iter().map(|each| each["line"].as_u64().unwrap()).collect()
}

#[test]
fn one_run_reports_every_error_in_order_up_to_twenty() {
    assert_eq!(faulty_lines("REPEAT 2\nCIRCLE r\nMOVE 1 2\nLIEN 1 2\nCIRCLE (\nCALL f"), [1, 2, 4, 5, 6]);
    assert_eq!(faulty_lines(&"LIEN 1 2\n".repeat(30)), (1..=20).collect::<Vec<_>>());
    for (errors, has_stopped) in [(19, false), (20, true)] {
        assert_eq!(check(&"LIEN 1 2\n".repeat(errors), "").1.contains("checking stopped here"), has_stopped);
    }
}

#[test]
fn a_place_far_along_a_line_keeps_its_column_and_a_short_excerpt() {
    let (_, report) = check(&format!("{0}LIEN; {0}", "POINT; ".repeat(10_000)), "");
    assert!(report.contains("--> a.df:1:70001\n") && report.contains("; LIEN; ") && report.len() < 600, "{report}");
}

#[test]
fn a_files_control_characters_never_reach_the_terminal() {
    let (_, report) = check(&format!("{}\nMOVE 1 2 \u{1b}[2J \u{9b}2J \u{202e}", "#".repeat(80)), "");
    assert!(report.contains("(U+001B)") && !report.contains(['\u{1b}', '\u{9b}', '\u{202e}']), "{report:?}");
}

#[test]
fn habits_from_games_in_other_languages_get_hints() {
    for (source, hint) in [
        ("DEF reset(); END; reset()", "`CALL reset`"),
        ("x = TIME > 0 ? 1 : 2", "`choose(condition, 1, 2)`"),
        ("TEXT 1 1 \"go\" 40 CENTER", "`ALIGN center`"),
        ("SOUND 440", "`BEEP hz duration`"),
    ] {
        run_on(source, "check a.df").exits(1).says(hint);
    }
}

#[test]
fn check_says_when_it_leaves_events_unplayed() {
    let folder = crate::harness::Folder::with_source("POINT 1, KEY(\"a\")");
    folder.pipe("check a.df --input -", "1s key a down").succeeds().says("add --at");
    folder.pipe("check a.df --input - --at 2s", "1s key a down").succeeds_quietly();
}
