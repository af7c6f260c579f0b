//! Lines, circles and ellipses. The expected steps follow the textbook rules, and Hearn and Baker's worked examples.

use serde_json::{Value, json};

use super::{assert_marked, mark};
use crate::harness::{Folder, project_path, run};

const LINE: &str = "line 0 0 5 2";
/// p runs -1, 3, -3, 1, -5.
const TABLE: &str = "k,p,x,y\n0,-1,1,0\n1,3,2,1\n2,-3,3,1\n3,1,4,2\n4,-5,5,2\n";
const OCTANT: [(i64, i64); 8] = [(0, 10), (1, 10), (2, 10), (3, 10), (4, 9), (5, 9), (6, 8), (7, 7)];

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
        ("line 0 0 8 4", "(1,0) (2,1) (3,1) (4,2) (5,2) (6,3) (7,3)".to_owned(), 0, "breaks that too, at step k = 7"),
        ("line 0 0 5 -2", TABLE.to_owned(), 1, "wrong direction"),
        ("line 0 0 2 5", "(0,0) (1,3) (2,5)".to_owned(), 0, "steep"),
        ("line 0 0 8 4", "(1,0) (2,1) (3,2) (4,2) (5,3) (6,3) (7,4) (8,4)".to_owned(), 0, "p = 0, which is a tie"),
        (dda, drifting, 27, "too few digits, such as 0.66 for 0.6667"),
        (dda, listed((0..=30).map(|x| (x, x * 2 / 3))), 0, "cut off"),
        (
            "line 0 0 3 1 --algorithm dda",
            "x,y,round(x),round(y)\n1,0.33,1,0\n2,0.9,2,1\n3,1,3,1".to_owned(),
            1,
            "y = 0.9",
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
        ("0,-1,11\n1,3,12", "cannot be found"),
        ("x,y\n#REF!,0", "`#REF!`"),
        ("(1e300, 0)", "too large"),
        ("%PDF-1.7", "Save it as a spreadsheet"),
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
fn a_folder_gets_advice() {
    let folder = Folder::new();
    folder.write("class/a.txt", TABLE);
    assert!(folder.run(&format!("trace {LINE} --check class")).exits(1).stdout.contains("add /* to its name"));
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
fn beside_wrong_pixels_each_decision_value_stands_in_its_own_pixel() {
    let folder = Folder::new();
    folder.write("a", "(0, 0) (1, 1) (2, 2) (3, 2) (4, 2) (5, 2)");
    folder.run("trace line 0 0 5 2 -o a.svg --check a").exits(1);
    let svg = folder.text("a.svg");
    // The first p is 2dy - dx = -1, for the pixel (1, 0).
    let numbers = |line: &str| line.split('"').filter_map(|part| part.parse().ok()).collect::<Vec<f64>>();
    let label = numbers(svg.lines().rfind(|line| line.ends_with(">-1</text>")).unwrap());
    let cell = numbers(svg.lines().find(|line| line.ends_with(r##"fill="#8cc2ff"/>"##)).unwrap());
    assert!((0..2).all(|axis| (cell[axis]..cell[axis] + cell[axis + 2]).contains(&label[axis])), "{svg}");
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

#[test]
fn answers_as_students_hand_them_in_get_their_results() {
    let long = "line 1 1 8 5";
    for (exercise, file, result, words) in [
        (long, "working.txt", "right", ""),
        (long, "right.xlsx", "right", ""),
        (long, "two-questions.csv", "right", "`Q2 circle r=8` answers another question"),
        (long, "plus-two.csv", "wrong", "Every p is too large by 2."),
        (long, "two-answers.txt", "wrong", "The pixels at line 10 contradict those at line 2"),
        (long, "ref-errors.csv", "wrong", "should have p = -5, but line 3 has `#REF!`"),
        (long, "blank-p.csv", "wrong", "should have p = 3, but line 4 has no value"),
        (long, "other-heading.csv", "wrong", "matches nothing in the Bresenham method"),
        (long, "used-dda.csv", "wrong", "`y`, which matches nothing in the Bresenham method"),
        (LINE, "next-p.csv", "wrong", "p = 999"),
        (LINE, "notes-beside.csv", "right", ""),
        (LINE, "notes-below.csv", "right", ""),
        (LINE, "decimal-comma.csv", "right", ""),
        (LINE, "dash-for-zero.csv", "right", "Line 3 is a title or a remark"),
    ] {
        let row = mark(exercise, std::fs::read(project_path("tests/cases/marking").join(file)).unwrap());
        assert!(row["result"] == result && super::text_of(&row).contains(words), "{file}\n{row:#}");
    }
}

#[test]
fn what_an_answer_says_outside_its_steps_is_checked() {
    for (extra, words) in [
        ("dx = 6", "should have dx = 5"),
        ("2dy - 2dx = -4", "should have 2dy-2dx = -6"),
        ("dy = 2 - 1 = 2", "a calculation that does not give `2`"),
        ("p0 = 3", "should have p0 = -1"),
        ("The line goes from (0, 0) to (5, 3).", "has (5, 3)"),
        ("The last pixel is (5, 1).", "(5, 1), which is not a pixel"),
        ("There are 9 pixels.", "should have 6 pixels"),
    ] {
        assert_marked(LINE, &format!("{TABLE}\n{extra}"), "wrong", None, words);
    }
    assert_marked(LINE, &TABLE.replace("2,-3,", "2,-3x,"), "wrong", Some(2), "`-3x`");
    assert_marked(LINE, &format!("Q1\n{TABLE}\nQ1 again\n{}", TABLE.replace("3,1\n", "3,2\n")), "wrong", Some(2), "");
}

#[test]
fn a_mistake_that_follows_from_an_earlier_one_costs_nothing() {
    let steps = |answer: &str| {
        let row = mark(LINE, answer);
        let mistakes = row["mistakes"].as_array().unwrap().iter();
        (mistakes.map(|mistake| json!([mistake["k"], mistake["follows"]])).collect::<Value>(), row["score"].clone())
    };
    // Five pixels and five values of p are worth a tenth each.
    let carried_on = "k,p,x,y\n0,-1,1,0\n1,3,2,1\n2,7,3,2\n3,1,4,3\n4,-5,5,3\n";
    assert_eq!(steps(carried_on), (json!([[2, false], [2, true], [3, true], [4, true]]), json!(0.9)));
    let twice = carried_on.replace("4,-5,", "4,-8,");
    assert_eq!(steps(&twice), (json!([[2, false], [2, true], [3, true], [4, false], [4, true]]), json!(0.8)));
    assert_eq!(steps("(1,0) (2,0) (3,1) (4,1) (5,2)"), (json!([[1, false], [3, false]]), json!(0.6)));
    assert_eq!(steps("k,p,x,y\n0,-1,1,0\n1,3,2,1\n"), (json!([[2, false]]), json!(0.4)));
    assert_eq!(steps(TABLE), (json!([]), json!(1.0)));
    let csv = Folder::new().write("a", carried_on).run(&format!("trace {LINE} --check a --format csv")).exits(1).stdout;
    assert!(
        csv.starts_with("file,result,k,line,expected,found,problem,explanation,score\n") && csv.ends_with(",0.9\n")
    );
}

#[test]
fn working_can_be_required() {
    let required = format!("{LINE} --require-working");
    let list = "(1,0) (2,1) (3,1) (4,2) (5,2)";
    assert_marked(LINE, list, "right", None, "Only the pixels");
    assert_marked(&required, list, "wrong", None, "The working is missing");
    assert_eq!(mark(&required, list)["score"], 0.5);
    assert_marked(&required, "k,x,y\n0,1,0\n1,2,1\n2,3,1\n3,4,2\n4,5,2", "wrong", None, "The working is missing");
    assert_marked(&required, "p = -1, (1,0)\n(2,1)\n(3,1)\n(4,2)\n(5,2)", "wrong", None, "The working is missing");
    assert_marked(&required, TABLE, "right", None, "");
    assert_marked(&format!("{required} --algorithm dda"), list, "wrong", None, "before rounding");
    assert_marked(&format!("{required} --algorithm dda"), "x y\n1 0.4\n2 0.8\n3 1.2\n4 1.6\n5 2", "right", None, "");
    run(&format!("trace {required}")).exits(2).says("add --check");
}

#[test]
fn working_in_a_students_own_layout_is_right() {
    for (exercise, answer) in [
        (
            "line 1 1 8 5",
            "Given: (x1, y1) = (1, 1), (x2, y2) = (8, 5)\nStep 1: dx = x2 - x1 = 8 - 1 = 7\ndy = y2 - y1 = 5 - 1 = 4\nm = dy/dx = 4/7 = 0.57 < 1\nStep 2: Initial decision parameter p0 = 2dy - dx = 2*4 - 7 = 1\nk  pk  pk+1  xk+1  yk+1\n0  1  -5  2  2\n1  -5  3  3  2\n2  3  -3  4  3\n3  -3  5  5  3\n4  5  -1  6  4\n5  -1  7  7  4\n6  7  1  8  5\nSo the points are (1,1), (2,2), (3,2), (4,3), (5,3), (6,4), (7,4), (8,5)",
        ),
        (
            "line 0 0 3 1",
            "x1 = 0, y1 = 0\nx2 = 3, y2 = 1\np0 = 2*1-3 = -1\nSince p0 < 0, next pixel is (1, 0)\np1 = p0 + 2dy = -1 + 2 = 1\nSince p1 >= 0, next pixel is (2, 1)\np2 = p1 + 2dy - 2dx = 1 + 2 - 6 = -3\nSince p2 < 0, next pixel is (3, 1)\np3 = -3 + 2 = -1",
        ),
        (
            "line 0 0 3 1",
            "Iteration 1\np = -1 < 0\nx = 0 + 1 = 1\ny = 0\nIteration 2\np = -1 + 2 = 1\nx = 2\ny = 1\nIteration 3\np = -3\nx = 3\ny = 1",
        ),
        ("line 0 0 3 1", "Linie von (0,0) nach (3,1)\nPunkt (1,0)\nPunkt (2,1)\nPunkt (3,1)"),
        ("line 0 0 3 1", "Pixel 0 0\nPixel 1 0\nPixel 2 1\nPixel 3 1"),
        ("line 0 0 3 1", "x,y,p,move\n0,0,-1,E\n1,0,1,NE\n2,1,-3,E\n3,1,,"),
        ("line 0 0 3 1", "k,p,p<0?,x,y,increment\n0,-1,yes,1,0,2\n1,1,no,2,1,-4\n2,-3,yes,3,1,2"),
        (
            "line 0 0 3 1",
            "Name: Ann\nRoll no: 21045\nDate: 12/03/24 10:30\nAssignment 3, page 1 of 2\n(0,0),(1,0),(2,1),(3,1)\nMarks: 10/10",
        ),
        ("line 0 0 3 1", "Student ID: 2021-CS-045\n12345678\nSection 2.1\nk,p,x,y\n0,-1,1,0\n1,1,2,1\n2,-3,3,1\n"),
        ("line 0 0 3 1", "dx,dy,p0\n3,1,-1\n\nk,p,x,y\n0,-1,1,0\n1,1,2,1\n2,-3,3,1\n"),
        ("line 0 0 3 1", "(0, 0)\n(1, 0)\n(2, 1)\n(3, 1)\nProcess finished with exit code 0"),
        ("line 0 0 3 1", "0 -1 1 0 E\n1 1 2 1 NE\n2 -3 3 1 E"),
        ("line 0 0 3 1", "（0，0），（1，0），（2，1），（3，1）"),
        ("line 0 0 3 1", "X: 0, Y: 0\nX: 1, Y: 0\nX: 2, Y: 1\nX: 3, Y: 1"),
        ("line 100 200 103 201", "100,200\n101,200\n102,201\n103,201"),
        (
            "line 1000 2000 1003 2001",
            "k,p,x,y\n0,-1,\"1,001\",\"2,000\"\n1,1,\"1,002\",\"2,001\"\n2,-3,\"1,003\",\"2,001\"",
        ),
        (
            "line 0 0 3 1 --algorithm dda",
            "dx=3, dy=1, steps=3\nxinc = 3/3 = 1, yinc = 1/3 = 0.33\nx1 = 1, y1 = 0.33 -> (1,0)\nx2 = 2, y2 = 0.33+0.33 = 0.66 -> (2,1)\nx3 = 3, y3 = 0.99 -> (3,1)",
        ),
        ("line 0 0 3 1 --algorithm dda", "(1, 0.33) -> (1, 0)\n(2, 0.67) -> (2, 1)\n(3, 1) -> (3, 1)"),
        ("line 0 0 3 1 --algorithm dda", "0;1;0,33;1;0\n1;2;0,67;2;1\n2;3;1;3;1"),
        (
            "line 0 0 3 1 --algorithm dda",
            "x0,y0,x1,y1,Round off (x1, y1)\n0,0,1,0.33,(1,0)\n,,2,0.67,(2,1)\n,,3,1,(3,1)",
        ),
        (
            "circle 0 0 5",
            "r = 5, centre (0,0)\np0 = 1 - r = 1 - 5 = -4\nx y p\n0 5 -4\n1 5 -1\n2 5 4\n3 4 3\n4 3 6\nOctant 2: (5,0), (5,1), (5,2), (4,3)",
        ),
        ("circle 0 0 5", "k,p,(x,y),(y,x)\n0,-4,(1,5),(5,1)\n1,-1,(2,5),(5,2)\n2,4,(3,4),(4,3)"),
        ("circle 2 3 5", "k,p,x,y,x+xc,y+yc\n0,-4,1,5,3,8\n1,-1,2,5,4,8\n2,4,3,4,5,7"),
        (
            "ellipse 0 0 8 6",
            "rx = 8, ry = 6\nk p1 p2 x y\n0 -332 - 1 6\n1 -224 - 2 6\n2 -44 - 3 6\n3 208 - 4 5\n4 -108 - 5 5\n5 288 - 6 4\n6 244 - 7 3\n0 - -23 8 2\n1 - 361 8 1\n2 - 297 8 0",
        ),
    ] {
        let row = mark(exercise, answer);
        assert_eq!(row["result"], "right", "{answer}\n{row:#}");
    }
}

#[test]
fn right_pixels_do_not_excuse_the_rest() {
    for (exercise, answer) in [
        ("line 0 0 3 1", "(0,0),(1,0),(2,1),(3,1)\nFinal answer: 0,0 1,1 2,2 3,3"),
        ("line 0 0 3 1", "k,p,x,y\n0,-1,1,0\n1,1,2,1\n2,-3,3,1\nFinal answer: (1,0), (2,1)"),
        ("line 0 0 3 1", "k,p,x,y\n0,,1,0\n1,,2,1\n2,,3,1"),
        ("line 0 0 3 1", "k,p,x,y,foo\n0,-1,1,0,#REF!\n1,1,2,1,#REF!\n2,-3,3,1,#REF!"),
        ("line 0 0 3 1", "(0,0),(1,0),(2,1),(3,1)\np: 5, 6, 7"),
        ("line 0 0 3 1", "(0,0),(1,0),(2,1),(3,1)\nThe decision values are 5, 6 and 7"),
        ("line 0 0 3 1", "k,p\n0,1\n1,-1\n2,-3\n(0,0),(1,0),(2,1),(3,1)"),
        ("line 0 0 3 1", "k,foo\n0,99\n1,99\n2,99\n(0,0),(1,0),(2,1),(3,1)"),
    ] {
        let row = mark(exercise, answer);
        assert_eq!(row["result"], "wrong", "{answer}\n{row:#}");
    }
}

#[test]
fn a_value_of_p_in_a_sentence_is_checked() {
    let list = "(1,0) (2,1) (3,1) (4,2) (5,2)";
    for (pixels, sentence, result, words) in [
        (list, "p values: -1, 3, -3, 1, -5", "right", ""),
        (list, "p values: 9, 9, 9, 9, 9", "wrong", "p0 = -1"),
        (list, "The initial decision parameter is -1", "right", ""),
        (list, "The initial decision parameter is 7", "wrong", "p0 = -1"),
        (list, "p0 = 1", "right", "opposite sign"),
        (TABLE, "p0 = 1", "wrong", "p0 = -1"),
    ] {
        assert_marked(LINE, &format!("{sentence}\n{pixels}"), result, None, words);
    }
}
