//! Each limit that a display file can reach: refused with its name and place, and not before.

use std::fs::File;

use randscan::DisplayFile;

use crate::harness::{Folder, frame_buffer, run_on};

#[track_caller]
fn assert_refused(source: &str, message: &str, line: usize) {
    run_on(source, "check a.df")
        .exits(1)
        .says(&format!("error: {message}\n"))
        .says(&format!("a.df:{line}:"))
        .says("help: ");
}

#[track_caller]
fn assert_accepted(source: &str) {
    run_on(source, "check a.df").succeeds_quietly();
}

fn nested(open: &str, inside: &str, close: &str, depth: usize) -> String {
    format!("{}{inside}{}", open.repeat(depth), close.repeat(depth))
}

#[test]
fn the_size_of_a_file() {
    let folder = Folder::with_source("POINT PENX 0");
    File::create(folder.path("large")).unwrap().set_len((128 << 20) + 1).unwrap();
    folder.run("check large").exits(1).says("larger than 128 MiB");
    folder.run("check a.df --input large").exits(1).says("larger than 128 MiB");
}

#[test]
fn the_size_of_a_command() {
    assert_refused(&format!("POLYLINE{}", " 1 2".repeat(1 << 20)), "this command is longer than 4 MiB", 1);
    assert_accepted(&format!("MACHINE fast; POLYLINE{}", " 1 2 2 1".repeat(100_000)));
}

#[test]
fn the_length_of_a_tag() {
    assert_accepted(&format!("TAG \"{}\"; POINT", "é".repeat(100)));
    assert_refused(&format!("TAG \"{}\"", "a".repeat(101)), "this tag is longer than 100 characters", 1);
}

#[test]
fn endless_loops() {
    assert_refused("POINT\nWHILE 1\n  PUSH; POP\nEND", "more than 100 million steps in one refresh", 2);
    assert_refused("POINT\nFOR i = 1 TO 9 STEP 0\nEND", "STEP 0 would never reach the end", 2);
    assert_refused("WHILE 1\n  PUSH\nEND", "more than 100,000 PUSHes are waiting for their POP", 2);
}

#[test]
fn work_that_draws_nothing_still_counts() {
    let steps = "more than 100 million steps in one refresh";
    assert_refused("PERSPECTIVE 1; TRANSLATE 0 0 9\nREPEAT 1e300; CIRCLE 0 0 1; END", steps, 2);
    assert_refused(&format!("WHILE 1; TEXT 0 0 \"{}\"; END", " ".repeat(1000)), steps, 1);
}

#[test]
fn calls_that_multiply() {
    let source = "DEF f(n); IF n > 0; CALL f n - 1; CALL f n - 1; END; END\nCALL f 100";
    assert_refused(source, "more than 100 million steps in one refresh", 1);
}

#[test]
fn primitives_and_strokes() {
    assert_refused(
        &format!("WHILE 1\nPOLYLINE{}\nEND", " 1 2 3 4".repeat(50)),
        "more than 5 million primitives in one refresh",
        2,
    );
    assert_refused("REPEAT 1e6\n  CIRCLE 512 512 500\nEND", "more than 10 million strokes in one refresh", 2);
}

#[test]
fn the_depth_of_calls() {
    let recursion = |depth| format!("DEF f(n)\n  IF n > 1; CALL f n - 1; END\nEND\nCALL f {depth}; POINT");
    assert_accepted(&recursion(200));
    assert_refused(&recursion(201), "calls are nested more than 200 deep", 2);
    run_on("DEF f; CALL f; END; CALL f", "check a.df").exits(1).says("and 195 more calls");
}

#[test]
fn the_number_of_local_names() {
    let locals: String = (0..600).map(|number| format!("LET a{number} = 0; ")).collect();
    assert_refused(&format!("DEF f; {locals}\nCALL f\nEND; CALL f"), "more than 100,000 local names at once", 2);
}

#[test]
fn the_memory_of_lists_and_text() {
    let message = "lists and text take more than 256 MiB, which is about 16 million items";
    for source in [
        "a = [0]; REPEAT 99; a = [a, a]; END",
        "a = [0]; REPEAT 99; APPEND a a; END",
        "a = \"x\"; REPEAT 99; a += a; END",
        "a = list(1e300, 0)",
        "a = list(5000, list(5000, 0))",
        "DEF f; a = list(1e6, 0); CALL f; END; CALL f",
    ] {
        assert_refused(source, message, 1);
    }
    assert_refused("a = \"x\"; REPEAT 99; a = \"{a}{a}\"; END", "this text is longer than 4 MiB", 1);
    assert_accepted(
        "REPEAT 40; a = list(1e6, 0); END; DEF f(b, n); IF n; _c = [n]; CALL f b n - 1; END; END; CALL f a 99; POINT",
    );
}

#[test]
fn the_depth_of_lists() {
    assert_accepted("a = 0; REPEAT 200; a = [a]; END; IF a == a * 2; POINT; END");
    assert_accepted("a = 0; REPEAT 999; a = [a]; a[0] = 0; END; POINT");
    for nest in ["a = [a]", "b = []; APPEND b a; a = b", "b = [[0]]; b[0][0] = a; a = b"] {
        assert_refused(&format!("a = 0; REPEAT 201; {nest}; END"), "lists are nested more than 200 deep", 1);
    }
}

#[test]
fn work_on_lists_counts() {
    for work in ["b = a == a", "b = sum(a)", "b = a; b[0] = 1", "REMOVE a 5e5; APPEND a 0"] {
        assert_refused(
            &format!("a = list(1e6, 0); WHILE 1; {work}; END"),
            "more than 100 million steps in one refresh",
            1,
        );
    }
}

#[test]
fn the_depth_of_files() {
    let folder = Folder::new();
    for number in 0..60 {
        folder.write(&format!("{number}.df"), format!("DRAW \"{0}.df\"; DRAW \"{0}.df\"", number + 1));
    }
    folder.write("60.df", "").run("check 0.df").exits(1).says("files are nested more than 50 deep");
    folder.run("check 20.df").exits(1).says("more than 100 million steps");
}

#[test]
fn the_number_of_names() {
    let names = (0..1001).map(|number| format!(" a{number}")).collect::<String>();
    let source: String = (0..1000).map(|line| format!("DEF f{line}{names}; END\n")).collect();
    assert_refused(&source, "the program has more than 1 million names", 999);
}

#[test]
fn the_depth_of_blocks() {
    assert_accepted(&nested("IF 1\nREPEAT 1\n", "POINT\n", "END\nEND\n", 100));
    assert_refused(&nested("IF 1\n", "POINT\n", "END\n", 100_000), "blocks are nested more than 200 deep", 201);
}

#[test]
fn the_depth_of_brackets_on_a_small_stack() {
    let deepest = || {
        for (open, close) in [("(", ")"), ("abs(", ")"), ("max(0, 1 * -", ")")] {
            let value = |depth| nested(open, "1", close, depth);
            for statement in ["CIRCLE #", "LET a = #", "PARAM a = #", "TEXT 0 0 \"{#}\""] {
                let parsed = |depth| DisplayFile::parse(&statement.replace('#', &value(depth)));
                parsed(200).unwrap().listing().unwrap();
                for depth in [201, 100_000] {
                    assert!(parsed(depth).unwrap_err().to_string().contains("brackets are nested more than 200 deep"));
                }
            }
        }
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(deepest).unwrap().join().unwrap();
}

#[test]
fn brackets_left_open_are_not_tried_every_way() {
    for open in ["(", "abs(", "abs (", "(1) (", "-(1 + a("] {
        run_on(format!("CIRCLE {}1", open.repeat(99)), "check a.df").exits(1).says("a bracket is left open");
    }
}

#[test]
fn the_length_of_an_expression() {
    for link in ["1 - ", "1 ^ ", "-", "NOT ", "1 AND "] {
        let chain = |length| format!("LET _a = {}1; POINT", link.repeat(length));
        assert_accepted(&chain(1000));
        assert_refused(&chain(1001), "more than 1,000 operators in one expression", 1);
        assert_refused(&chain(30_000), "more than 1,000 operators in one expression", 1);
    }
}

#[test]
fn the_size_of_a_coordinate() {
    let message = "a coordinate is larger than 1e12 after it is transformed";
    for command in
        ["LINE 1.1e12 0", "CIRCLE 2e12", "SCALE 1e7; POINT 1e7 0", "REPEAT 9; SCALE 1e300; END; RECT 0 0 1 1"]
    {
        assert_refused(&format!("POINT\n{command}"), message, 2);
    }
    assert_eq!(frame_buffer("SCREEN 3 3; LINE -1e12 -1e12 1e12 1e12", ""), "..#\n.#.\n#..\n");
}

#[test]
fn the_size_of_a_screen() {
    assert_accepted("SCREEN 16384 4096; RASTER 1 16384; POINT");
    for command in ["SCREEN 16385 1", "SCREEN 16384 4097", "RASTER 1e99 1"] {
        run_on(command, "check a.df").exits(1).says("at most 16,384 on each side and 64 million pixels");
    }
    for command in ["SCREEN 0 1", "SCREEN -5 5", "RASTER 2.5 2"] {
        run_on(command, "check a.df").exits(1).says("two whole numbers, each 1 or more");
    }
}

#[test]
fn the_refreshes_run_to_reach_a_time() {
    run_on("VAR n = 0; LET n = n + 1; POINT n % 9, 0", "check a.df --at 20000").exits(1).says("the limit is 1 million");
    run_on("POINT FRAME % 9, 0", "list a.df --at 20000").exits(1).says("the limit is 1 million");
    run_on("POINT TIME % 9, 0", "check a.df --at 20000").exits(1).says("the limit is 1 million");
    run_on("POINT TIME % 9, 0", "list a.df --at 20000").succeeds_quietly();
}
