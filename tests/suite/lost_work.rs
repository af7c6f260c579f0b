//! No command destroys a user's file, and no program reads what is not its own.

use std::fs;
use std::io::Read;
use std::process::Stdio;

use crate::harness::Folder;

const SVG: &str =
    r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><path d="M1 1 8 8" stroke="red"/></svg>"#;
const REFUSAL: &str = "would replace this";

#[test]
fn no_output_replaces_a_file_that_the_run_reads_or_could_read() {
    let padding = "POINT 1 1; SHOW\n".repeat(9000);
    let inputs = [
        ("lib.df", "DEF dot; POINT 1 1; END".to_owned()),
        ("logo.svg", SVG.to_owned()),
        ("data.csv", "x,y\n1,2\n".to_owned()),
        ("keys.events", "1s key a down\n".to_owned()),
        (
            "m.df",
            "INCLUDE \"lib.df\"; DRAW \"logo.svg\"; POINT table(\"data.csv\"); FACE (0,0,0) (9,0,0) (0,9,0)".to_owned(),
        ),
        ("broken.df", "LIEN; INCLUDE \"lib.df\"".to_owned()),
        ("film.df", "POINT 1 1; SHOW 5s\nDRAW \"logo.svg\"; SHOW\n".to_owned()),
        ("long.df", format!("{padding}LIEN; SHOW\n{padding}DRAW \"logo.svg\"; SHOW\n")),
    ];
    let folder = Folder::new();
    inputs.iter().for_each(|(name, text)| _ = folder.write(name, text));
    for arguments in [
        "m.df --record lib.df",
        "m.df --record data.csv",
        "m.df --input keys.events --record keys.events",
        "broken.df --record lib.df",
        "convert film.df --at 2s -o logo.svg",
        "convert film.df -o ./logo.svg",
        "convert long.df -o logo.svg",
        "render film.df --size 16 --format png -o logo.svg",
        "convert m.df --input keys.events --format df -o keys.events",
        "trace visible m.df --row 1 -o logo.svg",
        "trace line 0 0 5 2 --check logo.svg -o logo.svg",
    ] {
        folder.run(arguments).exits(1).says(REFUSAL);
    }
    folder.pipe("convert - --root . -o logo.svg", inputs[6].1.as_str()).exits(1).says(REFUSAL);
    for (name, text) in inputs {
        assert_eq!(folder.text(name), text);
    }
}

#[test]
fn a_report_does_not_replace_a_file_that_a_tested_program_reads() {
    let folder = Folder::with_source("SCREEN 9 9; DRAW \"logo.xml\"\n# snapshot: --display framebuffer");
    folder.write("logo.xml", SVG).run("test a.df --update --junit logo.xml").exits(1).says(REFUSAL);
    assert_eq!(folder.text("logo.xml"), SVG);
}

#[test]
fn prune_deletes_nothing_in_a_run_that_fails() {
    let folder = Folder::with_source("SCREEN 9 9; POINT 1 1\n# snapshot: --display framebuffer");
    folder.run("test . --update").succeeds();
    fs::rename(folder.path("a.df"), folder.path("b.df")).unwrap();
    assert!(folder.run("test . --prune").exits(1).stdout.contains("a test failed, so --prune leaves it"));
    assert_eq!(folder.names("snapshots"), ["a.framebuffer.png"]);
    folder.run("test . --prune --update").succeeds();
    assert_eq!(folder.names("snapshots"), ["b.framebuffer.png"]);
}

#[test]
#[cfg(unix)]
fn the_names_of_standard_output_write_where_the_shell_does() {
    use std::io::Write;

    let folder = Folder::with_source("SCREEN 3 1; POINT 1 0");
    std::os::unix::fs::symlink("/dev/stdout", folder.path("link")).unwrap();
    for name in ["-", "/dev/stdout", "/dev/fd/1", "link"] {
        let mut log = fs::File::create(folder.path("log")).unwrap();
        writeln!(log, "before").unwrap();
        let mut command = folder.command(&format!("render a.df --format txt -o {name}"));
        assert!(command.stdout(log.try_clone().unwrap()).status().unwrap().success());
        writeln!(log, "after").unwrap();
        assert_eq!(folder.text("log"), "before\n.#.\nafter\n", "{name}");
    }
}

#[test]
fn a_program_cannot_read_hidden_files() {
    let folder = Folder::new();
    folder.write(".env", "TOKEN=hunter2 x\n").write(".git/config.csv", "hunter2\nhunter2\n").write("sub/x.df", "");
    let mut sources =
        vec!["INCLUDE \".env\"", "DRAW \"sub/../.env\"", "PRINT table(\".env\")", "PRINT table(\".git/config.csv\")"];
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink(".env", folder.path("plain.csv")).unwrap();
        sources.push("PRINT table(\"plain.csv\")");
    }
    sources.push("INCLUDE \".missing\"");
    for source in sources {
        for run in [folder.write("a.df", source).run("check a.df"), folder.pipe("check - --root .", source)] {
            assert!(!run.exits(1).says("may not read hidden files").stderr.contains("hunter2"), "{source}");
        }
    }
    // A hidden folder that the user names is not hidden from the program.
    folder.write(".git/a.df", "POINT len(table(\"config.csv\")), 0").run("check .git/a.df").succeeds_quietly();
}

#[test]
fn an_input_that_shrinks_while_it_plays_is_an_error() {
    let folder = Folder::with_source("POINT 1 1; SHOW # a comment makes the film longer than one block\n".repeat(4000));
    folder.run("convert example:hello --duration 60s --rate 8000 -o a.wav").succeeds();
    for name in ["a.df", "a.wav"] {
        let mut command =
            folder.command(&format!("render {name} --display vector --size 32 --duration 60s --format ppm -o -"));
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        // The pipe fills, so the run cannot end before the file is cut.
        child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
        fs::File::options().write(true).open(folder.path(name)).unwrap().set_len(100).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!(output.status.code(), Some(1), "{name}");
        assert!(String::from_utf8_lossy(&output.stderr).contains("changed while it was being read"), "{name}");
    }
}
