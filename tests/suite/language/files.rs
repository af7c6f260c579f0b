//! Programs that read other files: `INCLUDE`, `DRAW`, `table` and `column`.

use randscan::{DisplayFile, Options};

use super::{drawn, summary};
use crate::harness::Folder;

fn folder_with(files: &[(&str, &str)]) -> Folder {
    let folder = Folder::new();
    for (name, text) in files {
        folder.write(name, text);
    }
    folder
}

#[track_caller]
fn listed(folder: &Folder, arguments: &str) -> String {
    summary(&folder.run(&format!("list --json {arguments}")).succeeds().json())
}

#[test]
fn a_file_is_included_once_and_relative_to_the_file_that_names_it() {
    let folder = folder_with(&[
        ("game/a.df", "INCLUDE \"lib/ship.df\"; INCLUDE \"lib\\new.df\"; INCLUDE \"./lib/../lib/ship.df\"; CALL ship"),
        ("game/lib/ship.df", "INCLUDE \"new.df\"; DEF ship; MOVE size 0; END"),
        ("game/lib/new.df", "PARAM size = 5; POINT 1 1"),
    ]);
    assert_eq!(listed(&folder, "game/a.df --set size=8"), "POINT 1 1; MOVE 8 0");
}

#[test]
fn an_error_names_its_own_file_and_the_chain_of_includes() {
    let folder = folder_with(&[
        ("a.df", "POINT\nINCLUDE \"b.df\"\nCALL f"),
        ("b.df", "\n\n\nINCLUDE \"c.df\""),
        ("c.df", "DEF f\n  CIRCLE 1 / 0\nEND"),
    ]);
    let notes = "= note: in `f`, called at line 3 of a.df
  = note: c.df is included at line 4 of b.df
  = note: b.df is included at line 2 of a.df";
    folder.run("check a.df").exits(1).says("--> c.df:2:12").says("2 |   CIRCLE 1 / 0").says(notes);
    let found = &folder.run("check a.df --json").exits(1).json()["diagnostics"][0];
    assert_eq!((found["file"].as_str(), found["line"].as_u64()), (Some("c.df"), Some(2)));
    folder
        .write("c.df", "DEF f\n  POINT")
        .run("check a.df")
        .exits(1)
        .says("this DEF is never closed")
        .says("--> c.df:1:1");
}

#[test]
fn a_cycle_and_a_missing_file_are_each_one_error() {
    for (other, message) in [
        ("INCLUDE \"a.df\"", "this makes a cycle"),
        ("DRAW \"b.df\"", "this makes a cycle"),
        ("INCLUDE \"c.df\"", "cannot read `c.df`: there is no such file"),
        ("INCLUDE \".\"", "it is not an ordinary file"),
    ] {
        let run =
            folder_with(&[("a.df", "INCLUDE \"b.df\"; CALL ship size"), ("b.df", other)]).run("check a.df").exits(1);
        assert_eq!(run.says(message).stderr.matches("error:").count(), 1, "{other}");
    }
}

#[test]
fn a_program_reads_only_its_own_folder_and_the_root() {
    let folder = folder_with(&[("secret.df", "POINT 7 7"), ("secret.csv", "a\n1"), ("work-2/secret.df", "POINT")]);
    let absolute = folder.path("secret.df").display().to_string();
    #[cfg_attr(not(unix), expect(unused_mut))]
    let mut names =
        vec!["../secret.df", "..\\secret.df", "../absent.df", "no/../../secret.df", "../work-2/secret.df", &absolute];
    folder.write("work/a.df", "");
    #[cfg(unix)]
    for (link, target, name) in [("work/link.df", "../secret.df", "link.df"), ("work/up", "..", "up/secret.df")] {
        std::os::unix::fs::symlink(target, folder.path(link)).unwrap();
        names.push(name);
    }
    for name in names {
        for source in [format!("INCLUDE \"{name}\""), format!("DRAW \"{name}\""), format!("a = table(\"{name}\")")] {
            folder.write("work/a.df", source).run("check work/a.df").exits(1).says("is outside the folder");
        }
    }
    #[cfg(unix)]
    folder.write("work/a.df", "INCLUDE \"no/../link.df\"").run("check work/a.df").exits(1).says("cannot read");
    folder
        .write("work/a.df", "name = \"../secret.csv\"; a = table(name)")
        .run("check work/a.df")
        .exits(1)
        .says("is outside");
    assert_eq!(listed(folder.write("work/a.df", "INCLUDE \"../secret.df\""), "work/a.df --root ."), "POINT 7 7");
    folder.run("check work/a.df --root absent").exits(2).says("there is no such folder");
}

#[test]
fn text_with_no_folder_reads_no_file_without_a_root() {
    let folder = folder_with(&[("b.df", "POINT 7 7")]);
    let text = "INCLUDE \"b.df\"";
    folder.pipe("check -", text).exits(1).says("this program has no folder of its own");
    folder.pipe("check - --root .", text).succeeds_quietly();
    assert!(DisplayFile::parse("INCLUDE \"displayfiles/hello.df\"").unwrap_err().to_string().contains("no folder"));
    assert!(Options::new().root(folder.path("")).parse(text).unwrap().listing().unwrap().contains("POINT 7 7"));
    assert!(
        DisplayFile::open(folder.write("a.df", text).path("a.df")).unwrap().listing().unwrap().contains("POINT 7 7")
    );
}

#[test]
fn an_output_never_replaces_a_file_that_the_program_reads() {
    let folder = folder_with(&[("a.df", "INCLUDE \"b.df\""), ("b.df", "POINT")]);
    folder.run("convert a.df -o b.df").exits(1).says("would replace this input");
    assert_eq!(folder.text("b.df"), "POINT");
}

#[test]
fn tables_and_columns() {
    let folder = folder_with(&[("data.csv", "Test run\r\n\r\nName;Top Speed\r\nAda;1,5\r\n;\r\nBo;2\r\n")]);
    let source = "POINT; PRINT table(\"data.csv\") column(\"data.csv\", \"top speed\")
        DEF first(file, heading) = column(file, heading)[0]; PRINT first(\"data.csv\", \"NAME\")";
    let expected = "[[\"Ada\", 1.5], [\"Bo\", 2]] [1.5, 2]\nAda\n";
    assert_eq!(folder.write("a.df", source).run("check a.df").succeeds().stderr, expected);
    let utf16: Vec<u8> = "\u{feff}Name\tTop Speed\nAda\t1.5\nBo\t2".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(folder.write("data.csv", utf16).run("check a.df").succeeds().stderr, expected);
    folder
        .write("a.df", "a = column(\"data.csv\", \"sped\")")
        .run("check a.df")
        .exits(1)
        .says("choose `Name` or `Top Speed`");
}

#[test]
fn a_cell_that_cannot_be_read_is_named_by_row_and_column() {
    let folder = folder_with(&[("d.csv", "t,speed\n1,5\n\n2,fast\n3,7\n4,\n5,9\n")]);
    let check = |source: &str| folder.write("a.df", source).run("check a.df");
    for usage in ["CIRCLE max(s)", "FOR v IN s; CIRCLE 1 + v; END", "POLYLINE table(\"d.csv\")"] {
        let run = check(&format!("s = column(\"d.csv\", \"speed\"); {usage}"));
        run.exits(1).says("error: a number is needed here, but row 4, column 2 (`speed`) of d.csv is `fast`");
    }
    check("CIRCLE table(\"d.csv\")[3][1]").exits(1).says("row 6, column 2 (`speed`) of d.csv is empty");
    check("POINT len(table(\"d.csv\")) 0").succeeds().says("warning: row 4, column 2 (`speed`) of d.csv is `fast`");
    check("POINT sum(column(\"d.csv\", \"t\")) 0").succeeds_quietly();
}

#[test]
fn a_plot_is_drawn_upright_in_its_own_units_under_the_transform() {
    let svg =
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 40 33"><path d="M10 30 L30 5" stroke="black"/></svg>"#;
    let folder = folder_with(&[("l.svg", svg), ("l.hpgl", "IN;PU10,3;PD30,28;")]);
    for name in ["l.svg", "l.hpgl"] {
        folder.write("a.df", format!("TRANSLATE 100 200; ROTATE 90; SCALE 2; DRAW \"{name}\""));
        assert!(listed(&folder, "a.df").ends_with(" 94 220 44 260"), "{name}: {}", listed(&folder, "a.df"));
    }
}

#[test]
fn a_drawn_display_file_has_its_own_names_and_set_up() {
    let other = "SCREEN 9 9; VAR n = 0; n += 1; x = 1; DEF f; LINE x n; END; CALL f; TRANSLATE 7 7";
    let source = "REFRESH 10; x = 500; DEF f; TRANSLATE 100 0; DRAW \"b.df\"; END; CALL f; POINT x 0";
    assert_eq!(
        listed(&folder_with(&[("a.df", source), ("b.df", other)]), "a.df --at 0.2"),
        "LINE 100 0 101 3; POINT 500 0"
    );
}

const CUBE: &str =
    "# a cube\nmtllib absent.mtl\nv 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nv 0 0 1\nv 1 0 1\nv 1 1 1\nv 0 1 1\nvn 0 0 1
g sides\nf 1//1 2//1 6//1 5//1\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8\ng ends\nf -8 -5 -6 \\\n -7\nv 0 0 1\nf 9 6 7 8\n";

/// The length of all that a plotter would draw, in the units of the screen.
pub fn ink_length(folder: &Folder) -> f64 {
    folder.run("convert a.df -o ink.svg").succeeds();
    let commands = folder.write("ink.df", "DRAW \"ink.svg\"").run("list ink.df --json").succeeds().json();
    let length = |command: &serde_json::Value| {
        let mut numbers = super::numbers(command);
        if command["command"] == "POLYGON" {
            numbers.extend_from_within(..2);
        }
        numbers.windows(4).step_by(2).map(|side| libm::hypot(side[2] - side[0], side[3] - side[1])).sum::<f64>()
    };
    commands["commands"].as_array().unwrap().iter().map(length).sum()
}

#[test]
fn a_shared_edge_of_a_model_is_drawn_once() {
    // Along a diagonal of the cube, every edge looks √(2/3) long. Three of the twelve are at the back.
    let view = "TRANSLATE 500 500; ROTATEX atan(sqrt(0.5)); ROTATEY 45; SCALE 300";
    for (hidden, edges) in [("off", 12.0), ("on", 9.0)] {
        let folder =
            folder_with(&[("cube.obj", CUBE), ("a.df", &format!("{view}; HIDDEN {hidden}; DRAW \"cube.obj\""))]);
        assert!((ink_length(&folder) - edges * 300.0 * f64::sqrt(2.0 / 3.0)).abs() < 0.5, "HIDDEN {hidden}");
    }
}

#[test]
fn a_models_lines_and_points() {
    let folder = folder_with(&[
        ("m.obj", "v 1 2 0\r\nv 3,5 4 0 1\r\nv 5 0 0\r\nl 1 2 3\r\nl 2 1\r\np 3"),
        ("a.df", "DRAW \"m.obj\""),
    ]);
    assert_eq!(listed(&folder, "a.df"), drawn("LINE 1 2 3.5 4; LINE 5 0; POINT"));
    for (model, message) in [
        ("v 1 2 3\nv 1 x 3", "m.obj: line 2 is not a vertex"),
        ("v 1 2 3\nf 1 1 0", "m.obj: line 2 has `0`, which names no vertex"),
        ("v 1 2 3\n\nf 1 1 4", "m.obj: line 3 names vertex 4, but the file has only 1"),
    ] {
        folder.write("m.obj", model).run("check a.df").exits(1).says(message);
    }
}

#[test]
fn a_model_alone_is_fitted_and_turns() {
    let folder = folder_with(&[("cube.obj", CUBE)]);
    let at = |time| folder.run(&format!("list cube.obj --json --at {time}")).succeeds_quietly().json();
    let numbers: Vec<f64> = at(0)["commands"].as_array().unwrap().iter().flat_map(super::numbers).collect();
    assert!(
        numbers.iter().all(|number| (0.0..1024.0).contains(number)) && numbers.iter().any(|number| *number > 850.0)
    );
    assert_ne!(at(0), at(1));
}
