//! `randscan test`.

mod orphans;
mod reports;

use std::fs;

use randscan::Image;

use crate::harness::{Folder, Run};
use crate::pictures::{recompressed, with_pixel};

const TWO_LINES: &str = "SCREEN 16 16\nLINE 1 2 12 2\nLINE 5 8 5 14\n";
const PIXELS: &str = "snapshots/a.framebuffer.png";
const GLOW: &str = "snapshots/a.vector.size-64.png";
const SVG: &str =
    r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><path d="M1 1 8 8" stroke="red"/></svg>"#;

/// With a small picture of each display, which keeps the tests quick.
fn small(source: &str) -> String {
    format!("{source}# snapshot: --display framebuffer\n# snapshot: --display vector --size 64\n")
}

fn stored(source: &str) -> Folder {
    let folder = Folder::with_source(source);
    folder.run("test a.df --update").succeeds_quietly();
    folder
}

impl Run {
    #[track_caller]
    fn prints(self, text: &str) -> Self {
        assert!(self.stdout.contains(text), "wanted: {text}\n{}{}", self.stdout, self.stderr);
        self
    }

    /// The paths on the lines that start with `status`.
    fn paths(&self, status: &str) -> Vec<String> {
        self.stdout.lines().filter_map(|line| line.strip_prefix(status)).map(|path| path.trim().to_owned()).collect()
    }

    /// The numbers of the source lines that it names.
    fn blamed_lines(&self) -> Vec<usize> {
        let lines = self.stdout.lines().filter_map(|line| line.trim().strip_prefix("a.df:"));
        lines.map(|line| line.split(':').next().unwrap().parse().unwrap()).collect()
    }
}

#[test]
fn the_usual_snapshots_are_what_render_writes() {
    let folder = stored(TWO_LINES);
    assert_eq!(folder.names("snapshots"), ["a.framebuffer.png", "a.vector.png"]);
    for view in ["vector", "framebuffer"] {
        let rendered = folder.run(&format!("render a.df --display {view} -o -")).succeeds().image();
        assert_eq!(folder.image(&format!("snapshots/a.{view}.png")), rendered);
    }
    folder.run("test .").succeeds_quietly().prints("2 passed\n");
}

#[test]
fn a_missing_snapshot_fails_and_nothing_is_written() {
    let folder = Folder::with_source(small(TWO_LINES));
    let run =
        folder.run("test a.df").exits(1).prints("2 failed; to store the missing snapshots, run again with --update");
    assert_eq!(run.paths("MISSING"), [PIXELS, GLOW]);
    assert_eq!(folder.names("."), ["a.df"]);
}

#[test]
fn one_changed_pixel_fails_in_either_display() {
    for (path, x, y) in [(PIXELS, 3, 13), (GLOW, 60, 5)] {
        let folder = stored(&small(TWO_LINES));
        let changed = with_pixel(&folder.image(path), x, y, |[red, green, blue]| [red, green ^ 1, blue]);
        folder.write(path, &changed);
        let summary = format!("1 pixel changed, by up to 1 of 255, in column {x} and row {y} from the top left");
        assert_eq!(folder.run("test .").exits(1).prints(&summary).paths("CHANGED"), [path]);
        assert_eq!(folder.read(path), changed, "a stored snapshot was touched");
    }
}

#[test]
fn a_recompressed_snapshot_passes_and_is_left_alone() {
    let folder = stored(&small(TWO_LINES));
    for path in [PIXELS, GLOW] {
        let other = recompressed(&folder.image(path));
        assert_ne!(other, folder.read(path));
        folder.write(path, &other);
        folder.run("test .").succeeds_quietly().prints("2 passed\n");
        folder.run("test . --update").succeeds_quietly().prints("2 passed\n");
        assert_eq!(folder.read(path), other);
    }
}

#[test]
fn tolerance_loosens_the_tube_and_never_the_frame_buffer() {
    let folder = stored(&small(TWO_LINES));
    let tamper = |path| folder.write(path, with_pixel(&folder.image(path), 0, 0, |pixel| pixel.map(|gun| gun + 3)));
    tamper(GLOW);
    folder.run("test . --tolerance 2").exits(1);
    folder.run("test . --tolerance 3").succeeds_quietly();
    tamper(PIXELS);
    assert_eq!(folder.run("test . --tolerance 255").exits(1).paths("CHANGED"), [PIXELS]);
    for refused in ["256", "-1", "1.5", "nan"] {
        folder.run(&format!("test . --tolerance {refused}")).exits(2).says("from 0 to 255");
    }
    stored("POINT 0 0 # snapshot: --display framebuffer").run("test . --tolerance 1").succeeds().says("no effect");
}

#[test]
fn max_changed_lets_that_many_pixels_differ_and_no_new_size() {
    let source = |text: &str| format!("{text}# snapshot: --display framebuffer");
    let folder = stored(&source(TWO_LINES));
    let before = folder.read(PIXELS);
    folder.write("a.df", source(&format!("{TWO_LINES}LINE 10 11 12 11\n")));
    folder.run("test . --max-changed 2").exits(1).prints("3 pixels changed");
    folder.run("test . --max-changed 3").succeeds_quietly().prints("which --max-changed allows").prints("1 passed\n");
    folder.run("test . --max-changed 3 --update").succeeds_quietly();
    assert_eq!((folder.read(PIXELS), folder.names("snapshots").len()), (before, 1));
    folder.write("a.df", source(&TWO_LINES.replace("16 16", "17 16"))).run("test . --max-changed 9999").exits(1);
    for refused in ["-1", "1.5", "5%"] {
        folder.run(&format!("test . --max-changed {refused}")).exits(2).says("a whole number of pixels");
    }
}

#[test]
fn a_file_reads_the_files_beside_it() {
    let folder = Folder::new();
    folder.write(
        "in/a.df",
        "SCREEN 4 4; INCLUDE \"parts/dot.txt\"\n# snapshot: --display framebuffer\n# snapshot: --fit --size 32 --display both",
    );
    folder.write("in/parts/dot.txt", "POINT 1 1").run("test in --update").succeeds_quietly().prints("2 written");
    folder.write("in/parts/dot.txt", "POINT 2 1").run("test in").exits(1).prints("dot.txt:1: POINT 2 1");
}

#[test]
fn root_lets_files_share_a_part_that_is_not_tested_itself() {
    let folder = Folder::new();
    folder.write("in/a.df", small("SCREEN 4 4; DEF x() = 1; INCLUDE \"../part.df\"\n"));
    folder.write("part.df", "POINT x() unknown() # snapshot: none\nDEF unknown() = 2");
    folder.run("test . --update").exits(1).says("--root DIR");
    folder.run("test . --update --root .").succeeds_quietly().prints("2 written\n");
}

#[test]
fn a_misspelt_snapshot_comment_gets_a_warning() {
    let run = |comment: &str| Folder::with_source(small(TWO_LINES) + comment).run("test . --update").succeeds();
    for comment in ["# snapshot --at 1s", "# snapshots: --at 1s", "// Snapshot : --at 1s", "# snapshto: --at 1s"] {
        run(comment).says("asks for no snapshot").says("a.df:6:1");
    }
    run("# snapshots are in the folder beside this file\n# use --at 1s").succeeds_quietly();
}

#[test]
fn a_report_of_bad_comments_says_when_it_has_stopped() {
    for (errors, has_stopped) in [(19, false), (25, true)] {
        let run = Folder::with_source("# snapshot: --at soon\n".repeat(errors)).run("test .").exits(1);
        assert_eq!((run.stdout + &run.stderr).contains("checking stopped here"), has_stopped);
    }
}

#[test]
fn a_failure_says_where_and_names_the_line() {
    let folder = stored(&small(TWO_LINES));
    folder.write("a.df", small(&format!("{TWO_LINES}POINT 10 11\n")));
    let run = folder.run("test .").exits(1).prints("1 pixel changed, by up to 255 of 255, in column 10 and row 4");
    assert_eq!(run.prints("on the screen at 10 11, drawn by").prints("a.df:4: POINT 10 11").blamed_lines(), [4, 4]);
}

#[test]
fn a_line_that_only_crosses_the_change_is_not_named() {
    for view in ["vector", "raster", "both", "difference", "framebuffer"] {
        let source = |y| {
            format!("SCREEN 200 200\nLINE 90 0 90 199\nLINE 0 {y} 199 {y}\n# snapshot: --display {view} --size 200")
        };
        let folder = Folder::with_source(source(40));
        folder.run("test . --update").succeeds();
        assert_eq!(folder.write("a.df", source(150)).run("test .").exits(1).blamed_lines(), [3], "{view}");
    }
}

#[test]
fn what_is_gone_is_told_from_what_is_shorter() {
    let source = |lines: &str| format!("SCREEN 16 16\n{lines}\n# snapshot: --display framebuffer");
    let folder = stored(&source("LINE 1 2 12 2; POINT 5 12"));
    folder.write("a.df", source("LINE 1 2 12 2")).run("test .").exits(1).prints("at 5 12, where nothing is drawn now");
    let shorter = folder.write("a.df", source("POINT 5 12\nLINE 1 2 10 2")).run("test .").exits(1);
    assert_eq!(shorter.prints("from 11 2 to 12 2, next to what is drawn by").blamed_lines(), [3]);
}

#[test]
fn a_failure_leaves_a_picture_until_it_is_mended() {
    const DIFF: &str = "snapshots/a.framebuffer.diff.png";
    let folder = stored(&small(TWO_LINES));
    let changed = small(&format!("{TWO_LINES}POINT 10 11\n"));
    folder.write("a.df", &changed).run("test .").exits(1).prints("a.framebuffer.diff.png");
    // Each pixel is 32 × 32 there, and 12 + 7 were lit before.
    let sheet = folder.image(DIFF);
    let white_in_third = |sheet: &Image, third: u32| {
        let columns = sheet.width() * third / 3..sheet.width() * (third + 1) / 3;
        let pixels = columns.flat_map(|x| (0..sheet.height()).map(move |y| (x, y)));
        pixels.filter(|(x, y)| sheet.pixel(*x, *y) == Some([255; 3])).count() / (32 * 32)
    };
    assert_eq!([0, 1, 2].map(|third| white_in_third(&sheet, third)), [19, 0, 20]);
    folder.write("a.df", small(TWO_LINES)).run("test .").succeeds_quietly();
    assert_eq!(folder.names("snapshots").len(), 2);
    folder.write("a.df", &changed).run("test .").exits(1);
    assert_eq!(folder.run("test . --update").succeeds_quietly().paths("updated"), [PIXELS, GLOW]);
    assert_eq!(folder.names("snapshots").len(), 2);
    folder.run("test .").succeeds_quietly();
}

#[test]
fn a_new_size_fails() {
    let folder = stored(&small(TWO_LINES));
    folder.write("a.df", small(&TWO_LINES.replace("16 16", "20 16")));
    folder.run("test .").exits(1).prints("the size changed from 16×16 to 20×16");
    assert!(folder.image("snapshots/a.framebuffer.diff.png").width() > 3 * 20);
}

#[test]
fn a_damaged_snapshot_fails_until_it_is_updated() {
    let folder = stored(&small(TWO_LINES));
    let whole = folder.read(PIXELS);
    let cases: [(&[u8], _); 3] = [
        (b"", "not a readable PNG"),
        (&whole[..whole.len() / 2], "not a readable PNG"),
        (b"version https://git-lfs.github.com/spec/v1\n", "Git LFS pointer, not the picture: run `git lfs pull`"),
    ];
    for (bytes, reason) in cases {
        assert_eq!(folder.write(PIXELS, bytes).run("test .").exits(1).prints(reason).paths("DAMAGED"), [PIXELS]);
        assert_eq!(folder.read(PIXELS), bytes);
        let report = folder.run("test . --update").succeeds_quietly().stdout;
        assert!(!report.contains("git lfs pull") && !report.contains("this is"), "{report}");
        assert!(report.contains("the old snapshot"), "{report}");
        assert_eq!(folder.read(PIXELS), whole);
    }
}

#[test]
fn comments_choose_the_snapshots_and_name_them() {
    let folder = stored(
        "SCREEN 32 32; PARAM n = 1; PARAM m = 1\n\
         POINT n + m + 10 * TIME, 5 # snapshot: --size 40 --at 1.5s --display vector\n\
         // SNAPSHOT: --set n=2 --fit --set=m=-1 --display=framebuffer  # a remark\n\
         #snapshot:--size 40 --display both\n\
         # # snapshot: --display raster\n\
         # no snapshot: here\n\
         TEXT 0 20 \"# snapshot: --nonsense\" 1\n",
    );
    let names = ["a.both.size-40.png", "a.framebuffer.fit_set-n=2_set-m=-1.png", "a.vector.at-1.5s_size-40.png"];
    assert_eq!(folder.names("snapshots"), names);
    let rendered = folder.run("render a.df --display vector --at 1.5s --size 40 -o -").image();
    assert_eq!(folder.image("snapshots/a.vector.at-1.5s_size-40.png"), rendered);
}

#[test]
fn a_comment_without_a_display_gets_a_warning_and_keeps_its_snapshot() {
    let folder = Folder::with_source(format!("{TWO_LINES}# snapshot: --size 40\n"));
    folder.run("test . --update").succeeds().says("this snapshot has captions").says("a.df:4:1");
    folder.write("a.df", format!("{TWO_LINES}# snapshot: --size 40 --display both\n"));
    folder.run("test .").succeeds_quietly().prints("1 passed\n");
    assert_eq!(folder.names("snapshots"), ["a.both.size-40.png"]);
}

#[test]
fn an_event_file_is_found_beside_the_display_file() {
    let folder = Folder::new();
    folder.write(
        "in/a.df",
        "SCREEN 3 1; POINT PENX 0\n# snapshot: --display framebuffer --at 1s --input \"the pen.events\"",
    );
    folder.write("in/the pen.events", "0.5s pen 2 0").run("test in --update").succeeds_quietly();
    assert_eq!(folder.image("in/snapshots/a.framebuffer.at-1s_input-the-pen-events.png").pixel(2, 0), Some([255; 3]));
}

#[test]
fn a_bad_comment_is_an_error_with_its_place() {
    let cases = [
        ("--dispaly vector", "did you mean `--display`?"),
        ("--display vectr", "did you mean `vector`?"),
        ("--at soon", "write a time like 2s"),
        ("--at", "a value is required"),
        ("--size 0", "from 1 to 16,384"),
        ("--duration 2s", "cannot take `--duration`"),
        ("--help", "cannot take `--help`"),
        ("the clock at noon", "cannot take `the`"),
        ("--max-changed=5", "give it to the command"),
        ("--root ..", "give it to the command"),
        ("none", "cannot take `none`"),
        ("--input -", "needs a file"),
        ("--input \"a", "never closed"),
        ("--display=Vector", "same name as another"),
    ];
    for (options, message) in cases {
        let folder = Folder::with_source(format!("# snapshot: --display vector\nPOINT 1 1  # snapshot: {options}"));
        folder.run("test . --update").exits(1).says("a.df:2:12").says(message);
        assert_eq!(folder.names("."), ["a.df"]);
    }
    let many: String = (0..=1000).map(|time| format!("# snapshot: --at {time}\n")).collect();
    Folder::with_source(many).run("test .").exits(1).says("more than 1,000 snapshots").says("a.df:1001");
}

#[test]
fn an_option_with_no_effect_gets_a_warning() {
    let folder = Folder::with_source("SCREEN 4 4; POINT 1 1 # snapshot: --display framebuffer --glow 2");
    folder.run("test . --update").succeeds().says("--glow has no effect");
    folder.write("a.df", "SCREEN 4 4; POINT 1 1 # snapshot: --display framebuffer --set n=2");
    folder.run("test . --update").succeeds().says("--set");
}

#[test]
fn a_broken_file_fails_once_and_spares_the_others_and_its_snapshots() {
    let folder = stored(&small(TWO_LINES));
    folder.write("b.df", small(TWO_LINES));
    for broken in ["LIEN 1 1\n", "POINT 1 / TIME, 0\n"] {
        let run =
            folder.write("a.df", small(broken)).run("test . --update").exits(1).says("a.df:1:").prints("1 error\n");
        assert_eq!((run.stderr.matches("error:").count(), run.paths("orphan").len()), (1, 0));
        assert_eq!(folder.names("snapshots").len(), 4);
    }
}

#[test]
fn files_of_one_name_and_different_kinds_keep_apart() {
    let folder = Folder::with_source(small(TWO_LINES));
    folder.write("a.svg", SVG).write("a.PLT", "IN;SP1;PU0,0;PD400,300;").write("a.tek", "\x1d ` @\"`\"@\x1f");
    folder.write("a.txt", "not a drawing").run("test . --update").succeeds_quietly().prints("8 written\n");
    let names = folder.names("snapshots");
    assert!(
        ["a.svg.vector.png", "a.PLT.framebuffer.png", "a.tek.vector.png"]
            .iter()
            .all(|name| names.contains(&name.to_string()))
    );
    folder.write("a.svg.df", TWO_LINES).run("test a.svg.df a.svg").exits(1).says("same names as those of `a.svg.df`");
}

#[test]
fn the_search_goes_down_in_order_and_passes_over_what_tools_made() {
    let folder = Folder::new();
    for name in ["z/y/a", "b/a", "c", ".git/a", "target/a", "b/node_modules/a", "snapshots/a", ".hidden"] {
        folder.write(&format!("{name}.df"), "SCREEN 2 2; POINT 0 0 # snapshot: --display framebuffer");
    }
    let expected = ["snapshots/c.framebuffer.png", "b/snapshots/a.framebuffer.png", "z/y/snapshots/a.framebuffer.png"];
    assert_eq!(folder.run("test . b ./c.df z/../c.df").exits(1).paths("MISSING"), expected);
    assert_eq!(folder.run("test target .hidden.df").exits(1).paths("MISSING").len(), 2);
}

#[cfg(unix)]
#[test]
fn links_lead_to_files_and_never_round_a_loop() {
    use std::os::unix::fs::symlink;
    let folder = stored(&small(TWO_LINES));
    symlink(".", folder.path("again")).unwrap();
    symlink("a.df", folder.path("b.df")).unwrap();
    folder.run("test . --update").succeeds_quietly().prints("2 passed, 2 written\n");
    symlink("c.df", folder.path("c.df")).unwrap();
    folder.run("test .").exits(1).says("c.df").prints("4 passed, 1 error\n");
}

#[test]
fn finding_nothing_is_an_error() {
    let folder = Folder::new();
    folder
        .write("empty/notes.txt", "")
        .run("test empty")
        .exits(1)
        .says("there is no .df, .tek, .hpgl, .plt, .svg or .words file");
    folder.run("test absent").exits(1).says("no such file");
    folder.run("test").exits(2);
    folder.run("test example:hello").exits(2).says("no folder to keep snapshots in");
    folder.write("a.df", small(TWO_LINES)).run("test a.df empty --update").succeeds().says("warning");
    folder.run("test a.df absent").exits(1).prints("2 passed, 1 error");
}

#[test]
fn a_place_that_cannot_be_written_is_an_error() {
    let folder = Folder::with_source(small(TWO_LINES));
    folder.write("snapshots", "a file").run("test . --update").exits(1).says("cannot be written");
    fs::remove_file(folder.path("snapshots")).unwrap();
    folder.write(&format!("{PIXELS}/inside"), "").run("test . --update").exits(1).says("this is a folder");
}

#[test]
fn a_closed_pipe_does_not_hide_a_failure() {
    let folder = Folder::with_source(small(TWO_LINES));
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    assert_eq!(folder.command("test .").stdout(writer).status().unwrap().code(), Some(1));
}

#[test]
fn a_run_that_tests_nothing_fails() {
    Folder::with_source("# snapshot: none").run("test .").exits(1).says("nothing was tested");
}

#[test]
fn a_snapshot_comment_with_two_marks_gets_a_warning() {
    for marks in ["##", "###", "///"] {
        let folder = Folder::with_source(small(&format!("{marks} snapshot: --at 1s\n{TWO_LINES}")));
        folder.run("test . --update").succeeds().says("this comment asks for no snapshot").says("with one `#`");
    }
}
