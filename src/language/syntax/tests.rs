//! Holds the splitter and the fast path to the grammar's `file` rule.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

use super::{Expression, Splitter, Statement, Term, Word, fast_path, parse_statement};
use crate::language::examples::EXAMPLES;
use crate::language::vocabulary::Command;

#[rustfmt::skip]
const STATEMENTS: &[&str] = &[
    "", "MOVE 1 2", "line(1,2,3,4)", "LINE (1, 2) (3, -4)", "POINT", "CIRCLE .5", "CIRCLE 9 -r 2 * r", "LINE 1, 2,\n3, 4",
    "LINE 1 2, # on\n\n 3 4", "COLOR #f80", "colour ( #fff )", "COLOR red", "TEXT 1 2 \"a; #b \\\" [ (\"", "TEXT 1 2 “a // b”",
    "x = 5", "LET a[i][-1] += 2", "a = [1, [2, 3], ]", "a = [\n 1, # one ]\n 2\n]", "POLYGON [[0, 0],\n [1, 1], p]",
    "FOR i = 1 TO 9 STEP 2", "FOR p IN points", "IF a && !b THEN", "ELSE IF x <> 2", "ELSE", "END", "END IF", "DEF f(a, b)",
    "DEF f(x) = x MOD 2", "CALL f 1 i mod 2", "RETURN", "RETURN -1", "BREAK", "PRINT \"]\" a[0]", "mod = 3",
];
const ENDINGS: &[&str] = &["\n", "\n", ";", " ; ", "  # a; [b \"\n", "// c,\n", "\n\n\t", "\u{a0}\n\u{feff}"];
#[rustfmt::skip]
const DAMAGE: &[&str] = &[
    " ", "\n", ",", ";", "#", "//", "/", "(", ")", "[", "]", "\"", "“", "”", "\\", "-", ".", "=", "7", "e", "é", "\u{200b}", "{",
];

fn as_number(argument: &Expression<'_>) -> Option<f64> {
    match argument.terms[..] {
        [(Term::Number(value), _)] => Some(value),
        [(Term::Number(value), _), (Term::Unary(sign), _)] => Some(sign.apply(value)),
        _ => None,
    }
}

fn agree(quick: &Statement<'_>, by_grammar: &Statement<'_>) -> bool {
    match (quick, by_grammar) {
        (Statement::NumericCommand(command, numbers), Statement::Command(name, arguments)) => {
            Command::called(name.text) == Some(*command)
                && arguments.values.iter().map(as_number).eq(numbers.iter().copied().map(Some))
        }
        _ => quick == by_grammar,
    }
}

/// Gives whether the text is accepted.
#[track_caller]
fn assert_agrees_with_grammar(text: &str) -> bool {
    let file = Word::new(text, 0);
    let quick: Result<Vec<_>, _> = Splitter::new(file).map(parse_statement).collect();
    match (quick, super::reference::file_by_grammar(file)) {
        (Err(_), Err(_)) => false,
        (Ok(quick), Ok(slow)) if quick.len() == slow.len() && quick.iter().zip(&slow).all(|(a, b)| agree(a, b)) => true,
        (quick, slow) => panic!("{text:?}\nshort cuts: {quick:?}\ngrammar: {slow:?}"),
    }
}

fn good_file() -> impl Strategy<Value = String> {
    let lines = prop::collection::vec((select(STATEMENTS), select(ENDINGS)), 1..5);
    lines.prop_map(|lines| lines.into_iter().flat_map(<[&str; 2]>::from).collect())
}

proptest! {
    #![proptest_config(Config { cases: 5000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn the_short_cuts_agree_with_the_grammar_on_good_files(text in good_file()) {
        prop_assert!(assert_agrees_with_grammar(&text));
    }

    #[test]
    fn the_short_cuts_agree_with_the_grammar_on_damaged_files(
        mut text in good_file(),
        edits in prop::collection::vec((any::<prop::sample::Index>(), select(DAMAGE), 0..3_usize), 1..4),
    ) {
        for (place, inserted, removed) in edits {
            let start = text.floor_char_boundary(place.index(text.len() + 1));
            text.replace_range(start..text.floor_char_boundary(start + removed), inserted);
        }
        assert_agrees_with_grammar(&text);
    }
}

#[test]
fn the_short_cuts_agree_with_the_grammar_on_every_example() {
    assert!(EXAMPLES.iter().all(|example| assert_agrees_with_grammar(example.text)));
}

#[test]
fn the_fast_path_agrees_with_the_grammar_on_every_short_run_of_tokens() {
    const TOKENS: [&str; 9] = [" ", "\t", ",", "(", ")", "-", ".", "7", "e"];
    let mut agreed = 0;
    for length in 0..=6 {
        for code in 0..TOKENS.len().pow(length) {
            let tokens = (0..length).map(|place| TOKENS[code / TOKENS.len().pow(place) % TOKENS.len()]);
            let text = tokens.fold("SCALE".to_owned(), |text, token| text + token);
            if fast_path::read(&text).is_some() {
                assert!(assert_agrees_with_grammar(&text), "{text:?}");
                agreed += 1;
            }
        }
    }
    assert!(agreed > 1000, "the fast path read only {agreed}");
}
