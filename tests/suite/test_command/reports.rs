//! `--json`, `--junit` and `--report`. `web/tests/report.test.ts` opens the page in a browser.

use serde_json::json;

use super::{PIXELS, TWO_LINES, small, stored};
use crate::harness::Folder;

const FRAME_BUFFER: &str = "# snapshot: --display framebuffer\n";

/// One snapshot of each kind of result, and an orphan.
fn mixed() -> Folder {
    let source = format!("{FRAME_BUFFER}{TWO_LINES}");
    let folder = Folder::new();
    for name in ["a.df", "damaged.df", "good.df", "orphan.df"] {
        folder.write(name, &source);
    }
    folder.run("test . --update").succeeds_quietly();
    std::fs::rename(folder.path("orphan.df"), folder.path("new.df")).unwrap();
    folder.write("a.df", source + "POINT 10 11 # </testcase> & \"so\" \u{7}\u{ffff}");
    folder.write("broken.df", "\nLIEN 1 1").write("snapshots/damaged.framebuffer.png", "");
    folder
}

#[test]
fn json_has_the_counts_and_a_row_for_each_snapshot() {
    let results = mixed().run("test . --json").exits(1).json();
    let counts = ["ok", "passed", "failed", "written"].map(|key| results[key].clone());
    assert_eq!(counts, [json!(false), json!(1), json!(4), json!(0)]);
    let rows = results["snapshots"].as_array().unwrap();
    let statuses: Vec<_> = rows.iter().map(|row| row["status"].as_str().unwrap()).collect();
    assert_eq!(statuses, ["changed", "error", "damaged", "passed", "missing"]);
    let changed = json!({
        "file": "a.df",
        "snapshot": PIXELS,
        "display": "framebuffer",
        "status": "changed",
        "message": "1 pixel changed, by up to 255 of 255, in column 10 and row 4 from the top left",
        "changed_pixels": 1,
        "largest_change": 255,
        "place": {"from": [10, 11], "to": [10, 11]},
        "warnings": [],
        "lines": [{ "file": "a.df", "line": 5, "text": "POINT 10 11 # </testcase> & \"so\" \u{fffd}\u{ffff}" }],
        "diff": "snapshots/a.framebuffer.diff.png",
    });
    assert_eq!(rows[0], changed);
    assert_eq!(rows[1]["lines"], json!([{ "file": "broken.df", "line": 2, "text": "LIEN 1 1" }]));
    assert_eq!([&rows[1]["snapshot"], &rows[3]["changed_pixels"]], [&json!(null), &json!(0)]);
    assert_eq!(results["orphans"], json!([{ "snapshot": "snapshots/orphan.framebuffer.png", "deleted": false }]));
}

#[test]
fn json_has_the_warnings() {
    let results = Folder::with_source(FRAME_BUFFER).run("test . --update --json").succeeds().json();
    assert!(results["snapshots"][0]["warnings"][0].as_str().unwrap().contains("nothing is drawn"));
}

#[test]
fn json_is_printed_even_if_nothing_is_found() {
    let results = Folder::new().run("test absent --json").exits(1).json();
    assert_eq!([&results["failed"], &results["snapshots"][0]["file"]], [&json!(1), &json!("absent")]);
}

#[test]
fn junit_is_valid_xml_with_a_case_for_each_snapshot() {
    let folder = mixed();
    folder.run("test . --junit out/results.xml").exits(1).prints("1 passed, 3 failed, 1 error, 1 orphan");
    let text = folder.text("out/results.xml");
    let document = roxmltree::Document::parse(&text).unwrap();
    let suite = document.root_element().first_element_child().unwrap();
    assert_eq!(["tests", "failures", "errors"].map(|name| suite.attribute(name).unwrap()), ["5", "3", "1"]);
    let cases: Vec<_> = suite.children().filter(|node| node.has_tag_name("testcase")).collect();
    let faults: Vec<_> = cases.iter().map(|case| case.first_element_child()).collect();
    let tags: Vec<_> = faults.iter().map(|fault| fault.map_or("", |fault| fault.tag_name().name())).collect();
    assert_eq!(tags, ["failure", "error", "failure", "", "failure"]);
    assert_eq!(["classname", "name"].map(|name| cases[0].attribute(name).unwrap()), ["a.df", PIXELS]);
    assert!(faults[0].unwrap().text().unwrap().contains("a.df:5: POINT 10 11 # </testcase> & \"so\""));
    assert!(faults[1].unwrap().text().unwrap().contains("did you mean `LINE`?"));
}

#[test]
fn a_passing_run_replaces_the_old_reports() {
    let folder = stored(&small(TWO_LINES));
    folder.write("r.html", "old").write("r.xml", "old").run("test . --report r.html --junit r.xml").succeeds_quietly();
    assert!(folder.text("r.html").contains("No snapshot failed") && folder.text("r.xml").contains("failures=\"0\""));
    assert!(folder.run("test . --junit -").succeeds_quietly().stdout.starts_with("<?xml"));
}

#[test]
fn a_report_never_replaces_a_drawing_or_another_report() {
    let folder = stored(&small(TWO_LINES));
    folder.write("b.df", "POINT 1 1").write("plot.out", "IN;SP1;PD9,9;");
    folder.run("test --report b.df a.df").exits(2).says("`--report report.html`");
    folder.run(&format!("test a.df --junit {PIXELS}")).exits(2).says("`--junit results.xml`");
    folder.run("test a.df --junit plot.out").exits(2).says("not a name for a report");
    folder.write("svg.xml", super::SVG).run("test svg.xml --junit svg.xml").exits(1).says("would replace this input");
    for both in ["--report r --junit r", "--json --junit -"] {
        folder.run(&format!("test a.df {both}")).exits(2).says("one place");
    }
    assert_eq!([folder.text("b.df"), folder.text("plot.out")], ["POINT 1 1", "IN;SP1;PD9,9;"]);
}

#[test]
fn the_order_is_that_of_the_names_on_any_number_of_threads() {
    let folder = Folder::new();
    let names: Vec<_> = (10..40).map(|number| format!("{number}.df")).collect();
    for (index, name) in names.iter().enumerate() {
        // The slowest files come first.
        folder.write(name, format!("{FRAME_BUFFER}SCREEN 4 4; POINT 1 1; REPEAT {}; END", 300_000 >> index));
    }
    for threads in ["1", "5"] {
        let output = folder.command("test . --json").env("RAYON_NUM_THREADS", threads).output().unwrap();
        let results: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
        let files: Vec<_> = results["snapshots"].as_array().unwrap().iter().map(|row| row["file"].clone()).collect();
        assert_eq!(files, names);
    }
}
