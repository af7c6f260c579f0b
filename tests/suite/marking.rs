//! `trace … --check`. The expected steps follow the textbook rules, and Hearn and Baker's worked examples.

use serde_json::{Value, json};

use crate::harness::{Folder, run};

const LINE: &str = "line 0 0 5 2";
/// p runs -1, 3, -3, 1, -5.
const TABLE: &str = "k,p,x,y\n0,-1,1,0\n1,3,2,1\n2,-3,3,1\n3,1,4,2\n4,-5,5,2\n";
const OCTANT: [(i64, i64); 8] = [(0, 10), (1, 10), (2, 10), (3, 10), (4, 9), (5, 9), (6, 8), (7, 7)];

/// The answer's row of the report, after checking the exit code against it.
#[track_caller]
fn mark(exercise: &str, answer: impl AsRef<[u8]>) -> Value {
    let run = Folder::new().write("a", answer).run(&format!("trace {exercise} --check a --format json"));
    let row = run.json()["answers"][0].take();
    run.exits(i32::from(row["result"] != "right"));
    row
}

#[track_caller]
fn assert_marked(exercise: &str, answer: &str, result: &str, k: Option<u64>, words: &str) {
    let row = mark(exercise, answer);
    let text = ["problem", "explanation"].map(|key| row[key].as_str().unwrap_or_default()).join(" ");
    assert!(row["result"] == result && row["k"] == json!(k) && text.contains(words), "{exercise}\n{answer}\n{row:#}");
}

fn listed(pixels: impl IntoIterator<Item = (i64, i64)>) -> String {
    pixels.into_iter().map(|(x, y)| format!("({x}, {y})\n")).collect()
}

/// Each has the pixel (3, 1) as `@`, so that it can be made wrong.
const LAYOUTS: [&str; 28] = [
    "k,p,x,y\n0,-1,1,0\n1,3,2,1\n2,-3,3,@\n3,1,4,2\n4,-5,5,2\n",
    "\u{feff}sep=;\r\nHomework 2;;;\r\n;;;\r\nk;p;x;y\r\n0;−1;1;0\r\n1;3;2;1\r\n2;−3;3;@,00\r\n3;1;4;2\r\n4;−5;5;2\r\n;;;\r\n",
    "\"k\",\"p\nvalue\",\"(x, y)\"\n0,-1,\"(1, 0)\"\n1,3,\"(2, 1)\"\n2,-3,\"(3, @)\"\n3,1,\"(4, 2)\"\n4,-5,\"(5, 2)\"\n",
    "y\tx\tnote\n0\t1\t\n1\t2\tup\n@\t3\t\n2\t4\tup\n2\t5\t\nTotal\t15\n",
    "| k | pₖ | (xₖ₊₁, yₖ₊₁) |\n|---|---|---|\n| 0 | -1 | (1, 0) |\n| 1 | 3 | (2, 1) |\n| 2 | -3 | (3, @) |\n| 3 | 1 | (4, 2) |\n| 4 | -5 | (5, 2) |",
    "k   p   x   y\n        0   0\n0  -1   1   0\n1   3   2   1  up here\n2  -3   3   @\n3   1   4   2\n4  -5   5   2\n",
    "k p x y\n- - 0 0\n0 -1 1 0\n1 3 2 1\n2 -3 3 @\n3 1 4 2\n4 -5 5 2\n",
    "x y d\n0 0 -1\n1 0 3\n2 1 -3\n3 @ 1\n4 2 -5\n5 2 -1\n",
    "Pk,Pk+1,Xk+1,Yk+1\n,,0,0\n-1,3,1,0\n3,-3,2,1\n-3,1,3,@\n1,-5,4,2\n-5,-1,5,2\n",
    "xk,yk,pk,xk+1,yk+1\n0,0,-1,1,0\n1,0,3,2,1\n2,1,-3,3,@\n3,1,1,4,2\n4,2,-5,5,2\n",
    "step,decision parameter,pixel\n1,-1 < 0,(1,0)\n2,-1 + 4 = 3,(2,1)\n3,3 - 6 = -3,(3,@)\n4,1,(4,2)\n5,(5),(5,2)\n",
    "Plotting at (1, 0)\nPlotting at (2, 1)\nPlotting at (3, @)\nPlotting at (4, 2)\nPlotting at (5, 2)\nDone in 5 steps",
    "$p_k$ & $x_{k+1}$ & $y_{k+1}$ \\\\\n-1 & 1 & 0 \\\\\n3 & 2 & 1\\\\\n-3 & 3 & @\\\\\n1 & 4 & 2\\\\\n-5 & 5 & 2\\\\\n",
    "x\ty\td\n0\t0\t3\n1\t0\t-3\n2\t1\t1\n3\t@\t-5\n4\t2\t-1\n5\t2\t",
    "k,p,x,y\n#N/A,-1,1,0\n1,3,2,1\n2,-3,3,@\n3,1,4,2\n4,-5,5,2\n",
    "x: 0 1 2 3 4 5\ny: 0 0 1 @ 2 2\n",
    "k,0,1,2,3,4\np,-1,3,-3,1,-5\nx,1,2,3,4,5\ny,0,1,@,2,2\n",
    "(0,0) (1,0) (2,1) (3,@) (4,2) (5,2)",
    "Ann Lee, 2024-03-01\nLine from (0, 0) to (5, 2)\ndx = 5, dy = 2\nThe pixels are (1, 0), (2, 1), (3, @), (4, 2) and (5, 2).",
    "[[0, 0], [1, 0], [2, 1], [3, @], [4, 2], [5, 2]]",
    "0,0 1,0 2,1 3,@ 4,2 5,2",
    "0,0\n1,0\n2,1\n3,@\n4,2\n5,2",
    "1. (1, 0)\n2. (2, 1)\n3. (3, @)\n4. (4, 2)\n5. (5, 2)",
    "p0 = -1, plot (1, 0)\np1 = 3, plot (2, 1)\np2 = -3, plot (3, @)\np3 = 1, plot (4, 2)\np4 = -5, plot (5, 2)",
    "0 -1 1 0\n1 3 2 1\n2 -3 3 @\n3 1 4 2\n4 -5 5 2\n",
    "k=0 p=-1 x=1 y=0\nk=1 p=3 x=2 y=1\nk=2 p=-3 x=3 y=@\nk=3 p=1 x=4 y=2\nk=4 p=-5 x=5 y=2\n",
    "x = 1, y = 0\nx = 2, y = 1\nx = 3, y = @\nx = 4, y = 2\nx = 5, y = 2\n",
    "(0, 0) -> (1, 0) -> (2, 1)\n(3, @) -> (4, 2) -> (5, 2)",
];

#[test]
fn every_layout_is_read_whether_it_is_right_or_wrong() {
    for layout in LAYOUTS {
        assert_marked(LINE, &layout.replace('@', "1"), "right", None, "");
        assert_marked(LINE, &layout.replace('@', "2"), "wrong", Some(2), "should have (3, 1)");
    }
    let utf16: Vec<u8> = format!("\u{feff}{TABLE}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(mark(LINE, utf16)["result"], "right");
    assert_eq!(mark(LINE, "\"k\",\"x\",\"y\"\n\n0,1,0\n\n\n1,2,0")["line"], 6);
}

#[test]
fn whatever_trace_prints_is_a_right_answer() {
    let exercises = [
        "line 12 3 4 8",
        "line 12 3 4 8 --as-written",
        "line -3 2 1 -7 --algorithm dda",
        "line 0 0 9 4 --algorithm symmetric",
        "line 0 0 9 4 --algorithm double-step",
        "circle 4 4 10 --terms",
        "circle 0 0 8 --all",
        "circle 1 1 5 --algorithm sqrt",
        "circle 0 0 6 --algorithm polar",
        "ellipse 2 3 8 6 --terms",
        "ellipse 0 0 12 1 --all",
    ];
    for exercise in exercises {
        for options in ["", "--with-start", "--format csv", "--format markdown", "--format json"] {
            assert_marked(exercise, &run(&format!("trace {exercise} {options}")).succeeds().stdout, "right", None, "");
        }
    }
}

#[test]
fn the_first_wrong_step_and_its_cause_are_named() {
    let dda = "line 0 0 30 20 --algorithm dda";
    let drifting = listed((0..=30).map(|x| (x, (x * 66 + 50) / 100)));
    for (exercise, answer, k, words) in [
        (LINE, TABLE.replace("4,-5,5,2\n", ""), 4, "once too few"),
        (LINE, format!("{TABLE}5,-1,6,2"), 5, "ran too long"),
        (LINE, TABLE.replace("2,-3,3,1\n", ""), 2, "skipped"),
        (LINE, TABLE.replace("0,-1,", "0,-3,"), 0, "The first p must be 2dy - dx"),
        (LINE, TABLE.replace("2,-3,", "2,7,"), 2, "-6 must be added, not 4. That is the increment for the other sign"),
        (LINE, TABLE.replace("3,1,4,2", "3,1,4,1"), 3, "p = 1 is right"),
        (LINE, "(1,0) p=-1\n(2,1) p=3\n(3,1) p=9".to_owned(), 2, "p = 9"),
        ("circle 3 3 5", "p,x,y\n-4,1,5\n-1,2,5\n5,3,4".to_owned(), 2, "measured from the centre"),
        ("line 0 0 8 4", "(1,0) (2,1) (3,1) (4,2) (5,2) (6,3) (7,3)".to_owned(), 0, "the first wrong step is k = 7"),
        ("line 0 0 5 -2", TABLE.to_owned(), 1, "wrong direction"),
        ("line 0 0 2 5", "(0,0) (1,3) (2,5)".to_owned(), 0, "steep"),
        ("line 0 0 8 4", "(1,0) (2,1) (3,2) (4,2) (5,3) (6,3) (7,4) (8,4)".to_owned(), 0, "This is a tie"),
        (dda, drifting, 27, "too few digits, such as 0.66 for 0.6667"),
        (dda, listed((0..=30).map(|x| (x, x * 2 / 3))), 0, "cut off"),
        (
            "line 0 0 3 1 --algorithm dda",
            "x,y,round(x),round(y)\n1,0.33,1,0\n2,0.9,2,1\n3,1,3,1".to_owned(),
            1,
            "(2, 0.9)",
        ),
        ("circle 0 0 10", "p,x,y\n-9,1,10\n-4,2,10\n3,3,9".to_owned(), 1, "from after the step"),
        ("ellipse 0 0 8 6", listed([(1, 6), (2, 6), (3, 6), (4, 5), (5, 5), (6, 4), (7, 3)]), 7, "Region 2 is missing"),
    ] {
        assert_marked(exercise, &answer, "wrong", Some(k), words);
    }
}

#[test]
fn other_pixels_under_another_books_rule_are_reported_as_such() {
    assert_marked("line 5 8 9 11", "(6,9) (7,9) (8,10) (9,11)", "other-rule", Some(1), "--algorithm midpoint");
    assert_marked("line 9 11 5 8", "(9,11) (8,10) (7,9) (6,9) (5,8)", "other-rule", Some(1), "--as-written");
    assert_marked(
        "line 0 0 4 2 --algorithm dda",
        "(1,0) (2,1) (3,2) (4,2)",
        "other-rule",
        Some(0),
        "to the even number",
    );
    assert_marked("circle 0 0 4", "p,x,y\n-3,1,4\n0,2,4\n5,3,3", "other-rule", Some(1), "when p = 0");
}

#[test]
fn the_same_pixels_under_another_books_rule_are_right() {
    let from_the_centre = "k,pk,(xk+1, yk+1),2xk+1,2yk+1\n0,-9,(1, 10),2,20\n1,-6,(2, 10),4,20\n2,-1,(3, 10),6,20\n\
        3,6,(4, 9),8,18\n4,-3,(5, 9),10,18\n5,8,(6, 8),12,16\n6,5,(7, 7),14,14";
    let ellipse = "k p1 x y\n0 -332 1 6\n1 -224 2 6\n2 -44 3 6\n3 208 4 5\n4 -108 5 5\n5 288 6 4\n6 244 7 3\n\n\
        Region 2\nk p2 x y\n0 -23 8 2\n1 361 8 1\n2 297 8 0";
    let quadrant = listed(OCTANT.into_iter().chain(OCTANT.map(|(x, y)| (y, x)).into_iter().rev()));
    // In floating point, six twelfths add up to just under a half.
    let on_paper = listed((0..=12).map(|x| (x, (x + 6) / 12)));
    for (exercise, answer, words) in [
        (LINE, "d,x,y\n-0.5,1,0\n1.5,2,1\n-1.5,3,1\n0.5,4,2\n-2.5,5,2", "half as large"),
        (LINE, "(5,2) (4,2) (3,1) (2,1) (1,0) (0,0)", "other end"),
        (LINE, "(0,0) (5,2) (1,0) (4,2) (2,1) (3,1)", "another order"),
        ("line 0 0 12 1 --algorithm dda", &on_paper, ""),
        ("line 0 0 3 1 --algorithm dda", "x;y;Round off (x, y)\n1;0,333;(1, 0)\n2;0,667;(2, 1)\n3;1;(3, 1)", ""),
        ("circle 4 4 10", from_the_centre, "measured from the centre"),
        ("circle 0 0 3", "p x y\n-1.75 1 3\n1.25 2 2", "5/4 - r"),
        ("circle 0 0 3", "p x y\n-3 1 3\n3 2 2", "3 - 2r"),
        ("circle 0 0 10", &listed(OCTANT.map(|(x, y)| (y, x))), "starts on the x axis"),
        ("circle 0 0 10", &quadrant, "first quadrant"),
        ("ellipse 0 0 8 6", ellipse, ""),
    ] {
        assert_marked(exercise, answer, "right", None, words);
    }
}

#[test]
fn a_whole_circle_is_marked_as_a_set() {
    let images = |(x, y): (i64, i64)| [(x, y), (x, -y), (-x, -y), (-x, y), (y, x), (-y, -x), (-y, x), (y, -x)];
    let circle = |count: usize, centre: i64| {
        listed(
            OCTANT
                .into_iter()
                .flat_map(|pixel| images(pixel).into_iter().take(count))
                .map(|(x, y)| (x + centre, y + centre)),
        )
    };
    assert_marked("circle 4 4 10", &circle(8, 4), "right", None, "");
    assert_marked(
        "circle 4 4 10",
        &circle(7, 4),
        "wrong",
        Some(0),
        "One octant is missing. The list of reflections leaves out (y, -x)",
    );
    assert_marked("circle 4 4 10", &circle(8, 0), "wrong", None, "centre was not added");
    assert_marked(
        "circle 0 0 10",
        &circle(8, 0).replace("(-4, 9)", "(-4, 8)"),
        "wrong",
        Some(3),
        "(-4, 8), which is not a pixel",
    );
    assert_marked("circle 0 0 10 --all", &circle(1, 0), "wrong", None, "7 octants are missing");
}

#[test]
fn an_answer_that_cannot_be_read_is_never_guessed() {
    for (answer, words) in [
        ("", "No pixels"),
        ("k,p,x,y\n", "No pixels"),
        (&TABLE.replace("2,-3,3,1", "2,-3,3,l1"), "Line 4 has `l1`"),
        (&TABLE.replace("2,-3,3,1", "2,-3,3,"), "Line 4 has only one coordinate"),
        (&TABLE.replace("2,-3,3,1", "2,-3,3,1.2"), "needs whole numbers"),
        (&TABLE.replace("2,-3,3,1", "2,-3x,3,1"), "`-3x`"),
        ("(1, 0)\n(2, 1\n(3, 1)", "Line 2"),
        ("k,p,x\n0,-1,11\n1,3,12", "cannot be found"),
        ("x,y\n#REF!,0", "`#REF!`"),
        ("(1e300, 0)", "too large"),
        ("PK\x03\x04", "Save it as CSV"),
    ] {
        assert_marked(LINE, answer, "unreadable", None, words);
    }
}

#[test]
fn cyrillic_letters_that_look_like_the_headings_are_read_as_them() {
    assert_marked(LINE, &TABLE.replace("k,p,x,y", "к,р,х,у").replace("0,-1,", "0,-3,"), "wrong", Some(0), "first p");
    assert!(!mark(LINE, "Х;У\n1;0\n2;1\n3;1\n4;2\n5;2")["explanation"].as_str().unwrap().contains("no headings"));
}

#[test]
fn an_unknown_encoding_and_a_folder_get_advice() {
    let folder = Folder::new();
    let (bytes, ..) = encoding_rs::GBK.encode("（1，0），（2，1）");
    folder.write("class/a.txt", bytes);
    for (path, advice) in [("class/a.txt", "save the file as UTF-8"), ("class", "add /* to its name")] {
        assert!(folder.run(&format!("trace {LINE} --check {path}")).exits(1).stdout.contains(advice), "{path}");
    }
}

#[test]
fn the_figure_has_the_wrong_pixels_of_every_answer_in_their_places() {
    let folder = Folder::new();
    let figure = |files: &str| {
        folder.run(&format!("trace circle 3 2 8 -o a.svg --check {files}")).exits(1);
        folder.text("a.svg")
    };
    folder
        .write("relative", "(1, 8) (2, 8) (3, 8) (4, 7) (5, 7)")
        .write("placed", "(4, 10) (5, 10) (6, 10) (7, 9) (8, 9)");
    folder.write("first", "(4, 10) (5, 10) (6, 10)").write("second", "(4, 10) (5, 10) (6, 9) (7, 9) (8, 9)");
    assert_eq!(figure("relative"), figure("placed"));
    assert_eq!(figure("first second"), figure("placed"));
    assert_ne!(figure("first"), figure("placed"));
}

#[test]
fn a_tab_in_a_heading_on_the_left_makes_no_second_heading() {
    assert_marked(LINE, "\tp\tpoints,7,,'", "unreadable", None, "No pixels");
}

#[cfg(unix)]
#[test]
fn many_files_get_a_row_each_and_no_cell_is_a_formula_or_markup() {
    let folder = Folder::new();
    folder.write("=1+2", TABLE).write("@a;=b|<i>\x1b.csv", "x,y\n=1+,0").write("1,2", "(1, 0)");
    let report = |format: &str| {
        folder
            .run(&format!("trace {LINE} --format {format} --check =1+2 '@a;=b|<i>\x1b.csv' 1,2 absent"))
            .exits(1)
            .stdout
    };
    let csv = report("csv");
    let starts: Vec<&str> =
        csv.lines().map(|line| line.split(",right").next().unwrap().split(",unreadable").next().unwrap()).collect();
    assert_eq!([starts[1], starts[2], starts[4]], ["'=1+2", "'@a;'=b|<i>\u{fffd}.csv", "absent"]);
    assert!(starts[3].starts_with("\"1,2\",wrong,1,1,") && starts.len() == 5);
    assert!(report("markdown").contains("| @a;=b\\|\\<i>\u{fffd}.csv | unreadable |"));
    assert!(
        report("table").ends_with("4 answers: 1 right, 1 wrong, 2 unreadable.\n") && !report("table").contains('\x1b')
    );
    assert_eq!(serde_json::from_str::<Value>(&report("json")).unwrap()["answers"][0]["file"], "=1+2");
    folder.pipe(&format!("trace {LINE} --check =1+2 -"), TABLE).succeeds_quietly();
}
