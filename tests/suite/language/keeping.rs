//! `KEEP` and its file.

use crate::harness::Folder;

const KEEPING: &str = "check a.df --keep k.json";
const COUNTER: &str = "KEEP n = 0; IF TIME == 0; n += 1; END; PRINT n; POINT";

#[test]
fn only_a_run_with_a_file_remembers() {
    let folder = Folder::with_source(COUNTER);
    let counts =
        ["check a.df", "check a.df", KEEPING, KEEPING, "check a.df"].map(|line| folder.run(line).succeeds().stderr);
    assert_eq!(counts, ["1\n", "1\n", "1\n", "2\n", "1\n"]);
    assert_eq!(folder.names("."), ["a.df", "k.json"]);
    for command in ["list a.df --fit", "render a.df --size 64 --duration 0.1s -o a.gif", "compare a.df --raster 8x8"] {
        folder.run(&format!("{command} --keep k.json")).succeeds();
    }
    assert_eq!(
        folder.text("k.json"),
        "{\"version\":1,\"values\":[{\"name\":\"n\",\"kind\":\"number\",\"value\":5}]}\n"
    );
}

#[test]
fn a_trace_writes_its_kept_values_too() {
    let folder = Folder::with_source(COUNTER);
    folder.run("trace display a.df --keep k.json").succeeds();
    assert_eq!(folder.run(KEEPING).succeeds().stderr, "2\n");
}

#[test]
fn every_kind_of_value_comes_back_exactly() {
    let folder = Folder::with_source(
        "made = []; FOR n = 1 TO 1000; APPEND made {at: [n / 4, -1e300], Name: \"é\\\"{n}\"}; END\n\
         KEEP shapes = []; PRINT shapes == made; shapes = made; POINT",
    );
    assert_eq!([(); 2].map(|()| folder.run(KEEPING).succeeds().stderr), ["0\n", "1\n"]);
}

#[test]
fn an_edit_loses_no_value() {
    let folder = Folder::with_source(COUNTER);
    folder.run(KEEPING).succeeds();
    folder
        .write("a.df", "KEEP n = [5, 5]; POINT n")
        .run(KEEPING)
        .succeeds()
        .says("the kept `n` is the number 1, and no longer fits");
    folder.run(KEEPING).succeeds_quietly();
    folder.write("a.df", "KEEP other = 3; POINT other 1").run(KEEPING).succeeds_quietly();
    assert_eq!(folder.write("a.df", COUNTER).run(KEEPING).succeeds().stderr, "2\n");

    let changes_kind = Folder::with_source("KEEP held = 0; PRINT held; held = [1]; POINT");
    assert_eq!([(); 2].map(|()| changes_kind.run(KEEPING).succeeds().stderr), ["0\n", "[1]\n"]);
}

#[test]
fn a_file_that_is_not_understood_is_left_alone() {
    let folder = Folder::with_source(COUNTER);
    for (text, message) in [("{\"version\":1,\"val", "damaged"), ("{\"version\":2}", "have format 2"), ("", "damaged")]
    {
        folder.write("k.json", text).run(KEEPING).exits(1).says(message);
        assert_eq!(folder.text("k.json"), text);
    }
    folder.run("check a.df --keep a.df").exits(1);
    assert_eq!(folder.text("a.df"), COUNTER);
    folder.run("check a.df --keep new.json").succeeds();
    folder.run("convert a.df --format svg -o new.json --keep new.json").exits(1).says("the file of --keep");
    folder.run("render a.df --size 64 -o p.png --keep ./p.png").exits(1).says("the file of --keep");
    assert!(!folder.path("p.png").exists());
}

#[test]
fn a_recording_brings_its_values_and_its_clock() {
    let folder = Folder::with_source("KEEP name = \"\"; PRINT name, NOW; POINT");
    folder.write("e", "0s keep {\"name\":\"name\",\"kind\":\"text\",\"value\":\"a  # b\"}\n0s now 500\n1s now 900");
    let run = folder.run("check a.df --input e --at 2s").succeeds();
    assert_eq!([run.stderr.lines().next(), run.stderr.lines().last()], [Some("a  # b 500"), Some("a  # b 901")]);
}

#[test]
fn a_new_field_in_a_list_of_records_does_not_fit() {
    let old = "KEEP top = [{s: 1}]; IF TIME == 0; top[0].s += 1; END; PRINT top[0].s; POINT";
    let folder = Folder::with_source(old);
    folder.run(KEEPING).succeeds();
    let new = "KEEP top = [{s: 1, lv: 2}]; POINT top[0].lv 1";
    folder.write("a.df", new).run(KEEPING).succeeds().says("no longer fits");
    folder.run(KEEPING).succeeds_quietly();
    assert_eq!(folder.write("a.df", old).run(KEEPING).succeeds().stderr, "3\n");
}

#[test]
fn a_stored_record_that_lacks_a_new_field_says_where_it_comes_from() {
    let folder = Folder::with_source("KEEP top = []; APPEND top {s: 1}; POINT");
    folder.run(KEEPING).succeeds();
    let new = "KEEP top = []; APPEND top {s: 1, level: 2}; POINT top[0].level 1";
    folder.write("a.df", new).run(KEEPING).exits(1).says("an earlier run stored it in a KEEP");
    folder.write("a.df", new.replace("top", "best")).run(KEEPING).succeeds_quietly();
}

#[test]
fn a_stored_name_may_have_any_letter_case() {
    let folder = Folder::with_source("KEEP Best = 0; PRINT Best; POINT");
    folder.write("k.json", r#"{"version":1,"values":[{"name":"Best ","kind":"number","value":99}]}"#);
    assert_eq!(folder.run(KEEPING).succeeds().stderr, "99\n");
}
