//! `PARAM` with a range.

use super::drawn_with;
use crate::harness::{entries, project_path, run, run_on};

#[test]
fn a_value_may_be_set_anywhere_in_its_range() {
    let source = "PARAM top = 30\nparam tilt = 22 from -top TO top step 2\nPARAM from = 1 FROM 0 TO 2\nMOVE tilt from";
    for (option, expected) in
        [("", "22"), ("--set tilt=-30", "-30"), ("--set TILT=30", "30"), ("--set tilt=0.5", "0.5")]
    {
        assert_eq!(drawn_with(source, option), format!("MOVE {expected} 1"));
    }
    let run = run_on(source, "check a.df --set tilt=31").exits(1);
    assert_eq!(run.says("`tilt` cannot be 31: its range is from -30 to 30").stderr.matches("error").count(), 1);
}

#[test]
fn a_faulty_range_gives_one_error() {
    for (declaration, message) in [
        ("PARAM a = 5 FROM 6 TO 9", "`a` cannot be 5: its range is from 6 to 9"),
        ("PARAM a = 5 FROM 9 TO 0", "from a smaller number to a larger one"),
        ("PARAM a = 5 FROM 0 TO 9 STEP 0", "must be above 0"),
        ("PARAM a = 5 FROM 0 TO TIME", "needs a constant"),
        ("PARAM a = 5 FROM 0", "FROM 0 TO 10"),
        ("VAR a = 5 FROM 0 TO 9", "only a PARAM can have a range"),
    ] {
        let run = run_on(format!("{declaration}\nPOINT a a"), "check a.df").exits(1).says(message);
        assert_eq!(run.stderr.matches("error").count(), 1, "{}", run.stderr);
    }
}

#[test]
fn every_example_runs_at_both_ends_of_every_range() {
    let mut ends = 0;
    for path in entries(project_path("displayfiles")).iter().filter(|path| path.extension().unwrap() == "df") {
        let text = std::fs::read_to_string(path).unwrap();
        let example = path.file_stem().unwrap().display();
        for statement in text.split(['\n', ';']).filter(|statement| statement.trim_start().starts_with("PARAM")) {
            let words: Vec<&str> = statement.split_whitespace().collect();
            let ["PARAM", name, "=", _, "FROM", from, "TO", to, ..] = words[..] else {
                panic!("{example} gives no range: {statement}");
            };
            for end in [from, to] {
                run(&format!("check example:{example} --set {name}={end} --at 100ms")).succeeds();
                ends += 1;
            }
        }
    }
    assert!(ends >= 20);
}
