//! Saved streams: files that have `SHOW`.

use crate::harness::{Folder, frame_buffer, run_on};

/// The frame buffer at each of these times, for a film whose screen has one row.
fn rows(film: &str, times: &[&str]) -> Vec<String> {
    times.iter().map(|time| frame_buffer(film, &format!("--at {time}")).trim_end().to_owned()).collect()
}

#[test]
fn each_picture_lasts_as_its_show_says_and_the_last_one_stays() {
    let film = "SCREEN 4 1\nPOINT 0 0\nSHOW 1s\nPOINT 1 0\nSHOW\nPOINT 2 0; SHOW 0.5s; POINT 3 0; SHOW\n# the end\n";
    let times = ["0", "0.99", "1", "1.017", "1.51", "1.52", "999999"];
    assert_eq!(rows(film, &times), ["#...", "#...", ".#..", "..#.", "..#.", "...#", "...#"]);
}

#[test]
fn times_that_are_not_whole_refreshes_do_not_drift() {
    let film = "SCREEN 2 1\n".to_owned() + &"POINT 0 0; SHOW 7ms\n".repeat(1000) + "POINT 1 0";
    assert_eq!(rows(&film, &["6.99", "7"]), ["#.", ".#"]);
}

#[test]
fn declarations_stay_and_everything_else_starts_again() {
    let film = "SCREEN 6 1; PARAM p = 5; VAR v = 1\nDEF a; POINT 0 0; END\nDEF b; CALL a; END\n\
                TRANSLATE 2 0; INTENSITY 0.5; CALL b; v += 1; SHOW\n\
                VAR v = 0; CALL b; POINT v 0; SHOW\n\
                DEF a; POINT p 0; END; CALL b; SHOW\n\
                CALL a; POINT 1 0";
    assert_eq!(rows(film, &["0", "17ms", "34ms", "1"]), ["..5...", "#.#...", ".....#", ".#...#"]);
    assert_eq!(frame_buffer(film, "--at 1 --set p=3"), ".#.#..\n");
}

#[test]
fn a_name_outlasts_the_pictures_that_do_not_use_it() {
    let start = "PARAM p = 1; VAR Größe = 2; CONST c = [3]; KEEP k = 4; VAR speed = 5; k += 10; POINT\n\
                 VAR संख्या_2 = 8\n\
                 DEF inner() = p + größe + c[0] + k\nDEF outer() = Inner()\nSHOW\nPOINT; SHOW\nPOINT; SHOW\n";
    let check = |last: &str, options: &str| {
        let folder = Folder::with_source(format!("{start}POINT; {last}"));
        folder.write("included.df", "PRINT speed").write("drawn.df", "VAR speed = 6; PRINT speed");
        folder.run(&format!("check a.df --at 1 {options}"))
    };
    for (last, options, printed) in [
        ("PRINT OUTER()", "", "20"),
        ("PRINT outer()", "--set p=2", "21"),
        ("PRINT \"{GRÖßE}\"", "", "2"),
        ("PRINT संख्या_2", "", "8"),
        ("VAR speed = 0; PRINT speed", "", "5"),
        ("CONST c = 7; PRINT c", "", "7"),
        ("INCLUDE \"included.df\"", "", "5"),
        ("DRAW \"drawn.df\"", "", "6"),
    ] {
        assert_eq!(check(last, options).succeeds().stderr.trim_end(), printed, "{last}");
    }
    check("c = 1", "").exits(1).says("`c` is a CONST");
    check("PRINT sped", "").exits(1).says("did you mean `speed`?");

    let folder = Folder::with_source(format!("{start}POINT"));
    folder.run("check a.df --at 1 --keep k.json").succeeds();
    assert!(folder.text("k.json").contains("\"value\":14"));
}

#[test]
fn the_values_that_a_picture_does_not_use_count_as_memory() {
    // Each list counts as 160 MB, and the limit is 256 MiB.
    let film = "VAR a = list(10000000, 0); SHOW; POINT; SHOW; VAR b = list(10000000, 1)";
    run_on(film, "check a.df --at 1").exits(1).says("256 MiB");
}

#[test]
fn the_glow_carries_over_as_in_a_file_that_moves() {
    let render =
        |source| run_on(source, "render a.df --at 0.55 --size 32 --display vector --format ppm -o -").succeeds().bytes;
    let film = render("SCREEN 9 9; LINE 1 1 7 1; SHOW 0.5s; LINE 1 7 7 7");
    assert!(film == render("SCREEN 9 9; y = 1 + 6 * (FRAME >= 30); LINE 1 y 7 y"));
    assert!(film != render("SCREEN 9 9; SHOW 0.5s; LINE 1 7 7 7"));
}

#[test]
fn an_error_has_its_line_in_the_whole_film() {
    let film = "DEF f(x) = 1 / x\nSHOW 1s\n\nPOINT f(0) 1\nSHOW 1s\nPOINT 1 1; SHOW; LIEN 1 1\n";
    run_on(film, "list a.df --at 1").exits(1).says("a.df:1:").says("called at line 4");
    run_on(film, "check a.df").exits(1).says("a.df:6:18");
    assert_eq!(run_on(film, "check a.df --json").json()["diagnostics"][0]["line"], 6);
    run_on(film, "render a.df -o a.png").succeeds();
    let film = "SHOW 1s\n\nLINE 9000 0\n";
    run_on(film, "render a.df --at 1 -o a.png").succeeds().says("a.df:3:1");
    assert_eq!(run_on(film, "list a.df --at 1 --json").json()["commands"][0]["line"], 3);
}

#[test]
fn show_stands_only_at_the_top_level_of_the_main_file() {
    let run =
        run_on("FOR i = 1 TO 3\nPOINT i 1\nSHOW\nEND", "check a.df").exits(1).says("SHOW cannot stand inside a block");
    assert_eq!(run.stderr.matches("error").count(), 1);
    Folder::with_source("INCLUDE \"b.df\"").write("b.df", "SHOW").run("check a.df").exits(1).says("included or drawn");
    run_on("SHOW -1", "check a.df").exits(1).says("from 0 to 1 million");
    run_on("SHOW TIME", "check a.df").exits(1).says("needs a constant");
    run_on("SHOW; SCREEN 5 5", "check a.df").succeeds().says("set-up of its first picture");
}

#[test]
fn show_can_still_be_a_name() {
    assert_eq!(
        frame_buffer("SCREEN 3 1\nLET show = 2\nDEF show x y; POINT y x; END\nCALL show 0,\n show", ""),
        "..#\n"
    );
}

#[test]
fn a_film_can_be_tested_and_saved_in_any_encoding() {
    let film = "SCREEN 2 1\r\nSHOW 1s\r\nPOINT 1 0\r\n# snapshot: --display framebuffer --at 1s\r\n";
    let folder = Folder::with_source(film);
    folder.run("test a.df --update").succeeds();
    folder.write("a.df", film.replace("POINT 1", "POINT 0")).run("test a.df").exits(1);
    let utf16: Vec<u8> = format!("\u{feff}{film}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(run_on(utf16, "render a.df --at 1 --format txt -o -").stdout, ".#\n");
}

/// Plays an endless pipe up to a time. Returns the frame buffer then, and the most memory that was seen, in KiB.
#[cfg(target_os = "linux")]
fn play_endless(picture: &str, at: &str) -> (String, u64) {
    use std::io::Write;
    use std::process::Stdio;

    let folder = Folder::new();
    let mut command = folder.command(&format!("render - --at {at} --format txt -o -"));
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut pipe = child.stdin.take().unwrap();
    let mut peak = 0;
    let block = picture.repeat(1 + 50_000 / picture.len());
    pipe.write_all(b"SCREEN 7 1; VAR n = -1\n").unwrap();
    while pipe.write_all(block.as_bytes()).is_ok() {
        let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
        let line = status.lines().find(|line| line.starts_with("VmHWM:")).unwrap_or_default();
        peak = peak.max(line.split_whitespace().nth(1).map_or(0, |number| number.parse().unwrap()));
    }
    (String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap(), peak)
}

#[test]
#[cfg(target_os = "linux")]
fn memory_does_not_grow_with_the_number_of_pictures() {
    let picture = "DEF dot; POINT n % 7, 0; END; n += 1; CALL dot; SHOW\n";
    let (early, few) = play_endless(picture, "100");
    let (late, many) = play_endless(picture, "500");
    // 6,000 and 30,000 leave 1 and 5 when they are divided by 7.
    assert_eq!((early.as_str(), late.as_str()), (".#.....\n", ".....#.\n"));
    assert!(many < few + 1024, "{few} KiB and then {many} KiB");
}

#[test]
#[cfg(target_os = "linux")]
#[ignore = "sends 150 MB"]
fn the_size_limit_applies_to_each_picture() {
    let picture = format!("# {}\nPOINT 2 0; SHOW\n", "x".repeat(1 << 20));
    let (row, peak) = play_endless(&picture, "2.5");
    assert!(row == "..#....\n" && peak < 64 << 10, "{peak} KiB");
}

#[test]
fn set_warns_only_of_a_name_that_no_picture_has() {
    let film = "POINT 1 1\nSHOW\nPARAM Sides = 1\nPOINT Sides 1\nSHOW\n";
    run_on(film, "render a.df --at 1s --size 32 -o a.png --set sides=5").succeeds_quietly();
    for name in ["edges", "side", "s", "point"] {
        run_on(film, &format!("check a.df --set {name}=5")).succeeds().says(&format!("no PARAM `{name}`"));
    }
}
