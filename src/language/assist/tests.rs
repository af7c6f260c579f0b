use std::sync::Arc;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::base::diagnostic::Source;
use crate::base::files::Origin;
use crate::base::named::Named;
use crate::language::examples::EXAMPLES;
use crate::language::vocabulary::Function;
use crate::language::{CompileOptions, compile};

fn files() -> Files {
    let files = [
        ("shapes.df", "INCLUDE \"parts/size.df\"\n# A star.\nDEF star(centre, radius)\n  TAG \"star\"\nEND"),
        ("parts/size.df", "INCLUDE \"../shapes.df\"\nPARAM size = 9"),
        ("broken.df", "POINT\nLIEN 1 2"),
    ];
    let files = files.map(|(name, text)| (name.to_owned(), text.into()));
    Files::new(Origin::Bundle(Arc::new(files.into()), None), None)
}

/// `|` marks the position.
fn ask<T>(marked: &str, question: impl FnOnce(&Assistant<'_>) -> T) -> T {
    question(&Assistant::new(&marked.replacen('|', "", 1), marked.find('|').unwrap(), &files()))
}

fn problems_of(text: &str) -> Vec<Problem> {
    let options = CompileOptions { files: files(), ..CompileOptions::default() };
    let compiled = compile(&Arc::new(Source::with_text("a.df", text.to_owned())), &options);
    compiled.err().map_or_else(Vec::new, |error| problems(text, &error))
}

#[test]
fn a_word_gets_its_kind_from_its_place() {
    let cases = [
        ("line 1 2 # to", "Command:line Number:1 Number:2 Comment:# to"),
        ("width = 2; WIDTH width", "Variable:width Operator:= Number:2 Command:WIDTH Variable:width"),
        ("COLOR #f80 # hot\r\n", "Command:COLOR Number:#f80 Comment:# hot"),
        ("x = color # no", "Variable:x Operator:= Variable:color Comment:# no"),
        ("ALGORITHM line double-step", "Command:ALGORITHM Choice:line Choice:double-step"),
        ("COLOR red", "Command:COLOR Choice:red"),
        ("FOR to = 1 TO step", "Keyword:FOR Variable:to Operator:= Number:1 Keyword:TO Variable:step"),
        ("ELSE IF NOT a and PI", "Keyword:ELSE Keyword:IF Keyword:NOT Variable:a Keyword:and Value:PI"),
        ("time = 1\rPRINT time", "Variable:time Operator:= Number:1 Command:PRINT Variable:time"),
        ("DEF f(x) = sin(x", "Keyword:DEF Routine:f Parameter:x Operator:= Function:sin Parameter:x"),
        (
            "DEF sin(x) = 1; PRINT sin(x)",
            "Keyword:DEF Routine:sin Parameter:x Operator:= Number:1 Command:PRINT Routine:sin Variable:x",
        ),
        ("PRINT \"a{{ {n:.2} b", "Command:PRINT Text:\"a{{ { Variable:n Text::.2} b"),
        ("LINE 1,\n  width 2x", "Command:LINE Number:1 Variable:width Unknown:2x"),
        ("LIEN @; endif", "Unknown:LIEN Unknown:@ Keyword:endif"),
    ];
    for (text, expected) in cases {
        let tokens =
            Document::around(text, 0).tokens().into_iter().filter(|token| token.kind != TokenKind::Punctuation);
        let words: Vec<_> = tokens.map(|token| format!("{:?}:{}", token.kind, &text[token.span.range()])).collect();
        assert_eq!(words.join(" "), expected);
    }
}

#[test]
fn every_name_in_the_examples_has_help() {
    let access = Files::default();
    for example in EXAMPLES {
        let mut assistant = Assistant::new(example.text, 0, &access);
        for token in assistant.document().tokens() {
            use TokenKind::*;
            assistant.offset = token.span.range().start;
            let is_plain = matches!(token.kind, Number | Text | Comment | Operator | Punctuation | Field);
            let word = &example.text[token.span.range()];
            assert!(is_plain || assistant.explanation().is_some(), "{}: {word}", example.name);
        }
    }
}

#[test]
fn completion_offers_what_can_stand_there() {
    // The text, a word that must be offered, and one that must not.
    let cases = [
        ("|", "CIRCLE", "sin"),
        ("POINT; ci|", "circle", "CIRCLE"),
        ("LINE 1,\n|", "sin", "CIRCLE"),
        ("r = 1\nCIRCLE 1 + |", "r", "LINE"),
        ("STYLE |", "dashed", "sin"),
        ("ALGORITHM circle p|", "polar", "dda"),
        ("ALGORITHM line double-|", "double-step", "polar"),
        ("COLOR |", "red", "dashed"),
        ("CALL |\nDEF ship\nEND", "ship", "sin"),
        ("DEF a(p)\nEND\nDEF b(q)\n  POINT |", "q", "p"),
        ("DEF a(p)\n  FOR i IN p\n  END\nEND\nPOINT |", "a", "i"),
        ("DEF f(x) = |", "x", "LINE"),
        ("FOR i = 1 |", "TO", "THEN"),
        ("IF KEY(\"|\")", "left", "sin"),
        ("IF PRESSED(\"sp|", "space", "sin"),
        ("n = 1; PRINT \"{|}\"", "n", "left"),
        ("INCLUDE \"shapes.df\"\nIF HIT(\"|", "star", "left"),
        ("INCLUDE \"shapes.df\"\nCIRCLE |", "size", "radius"),
    ];
    for (text, wanted, unwanted) in cases {
        let labels: Vec<_> = ask(text, |at| at.completions().items.into_iter().map(|item| item.label).collect());
        assert!(
            labels.iter().any(|label| label == wanted) && labels.iter().all(|label| label != unwanted),
            "{text}: {labels:?}"
        );
    }
    for text in ["# ci|", "POINT # |", "CIRCLE 1|", "PRINT \"a |b\"", "PRINT \"a |", "DEF sh|", "VAR |"] {
        assert!(ask(text, |at| at.completions().items.is_empty()), "{text}");
    }
    for (text, start) in [("POINT 1 si|", 8), ("STYLE |", 6), ("ALGORITHM line double-s|", 15), ("IF KEY(\"le|\")", 8)]
    {
        assert_eq!(ask(text, |at| at.completions().replaced), Span::new(start, text.find('|').unwrap()), "{text}");
    }
}

#[test]
fn every_choice_that_is_offered_compiles() {
    for (start, words) in Topic::all().flat_map(Topic::choices) {
        words.iter().for_each(|word| assert_eq!(problems_of(&format!("{start} {word}")), []));
    }
}

#[test]
fn every_word_has_one_meaning() {
    // The help of the command ROTATE explains the function too.
    let topics = Topic::all().filter(|topic| *topic != Topic::Function(Function::Rotate));
    topics.for_each(|topic| assert_eq!(Topic::called(topic.name()), Some(topic)));
    let takes_name = |command: &Command| command.forms().iter().any(|form| form.ends_with("name"));
    Command::all().filter(takes_name).for_each(|command| assert!(!command.choices(0, "").is_empty(), "{command}"));
}

#[test]
fn the_signature_marks_the_argument_that_is_being_typed() {
    let cases = [
        ("CIRCLE |", "CIRCLE <r>"),
        ("CIRCLE 5|", "CIRCLE <r>"),
        ("CIRCLE 5 |", "CIRCLE x <y> r"),
        ("CIRCLE 5| 6 7", "CIRCLE <x> y r"),
        ("CIRCLE 5 + |", "CIRCLE <r>"),
        ("CIRCLE 5 - 2 -3|", "CIRCLE x <y> r"),
        ("CIRCLE a[1] min(1, 2) |", "CIRCLE x y <r>"),
        ("LINE (1, 2) (3, |", "LINE x1 y1 x2 <y2>"),
        ("line(1, 2,\n  3, |", "LINE x1 y1 x2 <y2>"),
        ("TEXT 1 2 \"a {b} c|", "TEXT x y <\"text\">"),
        ("POLYLINE 1 2 3 4 5 6 7 |", "POLYLINE x1 y1 x2 y2 <…>"),
        ("ALGORITHM circle |", "ALGORITHM circle <name>"),
        ("POINT clamp(sin(1), |", "clamp(x, <low>, high)"),
        ("x = atan2((1 + |", "atan2(<y>, x)"),
        ("DEF f(a, b) = a\nx = f(1, |)", "f(a, <b>)"),
        ("INCLUDE \"shapes.df\"; CALL star [1, 2]|", "CALL star <centre> radius"),
        ("INCLUDE \"shapes.df\"; CALL star [1, 2] |", "CALL star centre <radius>"),
        ("FOR p IN |", "FOR item IN list"),
    ];
    for (text, expected) in cases {
        let signature = ask(text, |at| at.signature()).unwrap_or_else(|| panic!("{text}"));
        let form = &signature.forms[signature.active];
        let mut label = form.label.clone();
        if let Some(place) = form.active.map(|index| &form.parameters[index]) {
            label.insert(place.end, '>');
            label.insert(place.start, '<');
        }
        assert_eq!(label, expected, "{text}");
    }
    for text in ["CIRC|", "CIRCLE|", "CIRCLE 5\n|", "CIRCLE 5; |", "CIRCLE 5 # |", "x = |"] {
        assert!(ask(text, |at| at.signature()).is_none(), "{text}");
    }
}

#[test]
fn a_name_leads_to_its_definition() {
    // `@` marks the definition.
    let cases = [
        "@r = 1\nr = 2\nCIRCLE |R",
        "CALL sh|ip\nDEF @ship\nEND",
        "x = 1\nDEF f(@x) = x|",
        "DEF f\n  n = 2\n  PRINT |n\nEND\nVAR @n = 1",
        "n = 1\nDEF f\n  LOCAL @n = 2\n  PRINT |n",
        "DEF f\n  IF 1\n  END\n  i = 1\nEND\nFOR @i = 1 TO 2; PRINT \"{|i}\"",
        "f = 1\nDEF @f(x) = x\nPRINT |f(f)",
    ];
    for text in cases {
        let target = ask(&text.replace('@', ""), |at| at.definition()).unwrap_or_else(|| panic!("{text}"));
        assert_eq!(
            (target.file, target.span.range().start),
            (None, text.replace('|', "").find('@').unwrap()),
            "{text}"
        );
    }
    let Target { file, span } = ask("INCLUDE \"shapes.df\"\nCIRCLE si|ze", |at| at.definition()).unwrap();
    let (path, text) = file.unwrap();
    assert_eq!((path.as_path(), &text[span.range()]), (Path::new("parts/size.df"), "size"));
    assert_eq!(ask("CIRCLE |PI", |at| at.definition()), None);
    let help = ask("INCLUDE \"shapes.df\"\nCALL |star", |at| at.explanation()).unwrap().0;
    assert_eq!(help.code, ["# A star.", "DEF star(centre, radius)"]);
}

#[test]
fn each_suggestion_gives_a_fix_that_compiles() {
    let cases = [
        ("LIEN 1 2", "LINE 1 2"),
        ("radius = 1; CIRCLE 2 * raduis", "radius = 1; CIRCLE 2 * radius"),
        ("CIRCLE t", "CIRCLE TIME"),
        ("CIRCLE sqr(4)", "CIRCLE sqrt(4)"),
        ("DEF ball; END; CALL all", "DEF ball; END; CALL ball"),
        ("STYLE dashd", "STYLE dashed"),
        ("COLOR \"gren\"", "COLOR \"green\""),
        ("PSET 1 2", "POINT 1 2"),
        // The compiler's offsets differ from these texts' own.
        ("POINT\r\n\r\nPOINT\rPOINT\u{2028}LIEN 1 2\r\n", "POINT\r\n\r\nPOINT\rPOINT\u{2028}LINE 1 2\r\n"),
        ("PRINT \"e\u{301}e\u{301}😀\"; LIEN 1 2 # e\u{301}", "PRINT \"e\u{301}e\u{301}😀\"; LINE 1 2 # e\u{301}"),
    ];
    for (wrong, right) in cases {
        let fix = problems_of(wrong).remove(0).fix.unwrap_or_else(|| panic!("{wrong}"));
        let mut text = wrong.to_owned();
        text.replace_range(fix.span.range(), &fix.replacement);
        assert_eq!((text.as_str(), problems_of(right)), (right, Vec::new()));
    }
}

#[test]
fn an_error_in_an_included_file_is_shown_at_the_include() {
    let text = "POINT\nINCLUDE \"broken.df\"";
    let Problem { span, elsewhere, fix, message, .. } = problems_of(text).remove(0);
    assert_eq!((&text[span.range()], elsewhere, fix), ("INCLUDE \"broken.df\"", Some(("broken.df".into(), 2)), None));
    assert!(message.starts_with("broken.df, line 2: unknown command `LIEN`\n"), "{message}");
}

#[test]
fn only_the_lines_around_the_position_of_a_huge_text_are_read() {
    let filler = format!("# {}\n", "é".repeat(500)).repeat(1000);
    let text = format!("far = 1\n{filler}near = 1\nCIRCLE |\n{filler}");
    let labels: Vec<_> = ask(&text, |at| at.completions().items.into_iter().map(|item| item.label).collect());
    assert!(labels.contains(&"near".into()) && !labels.contains(&"far".into()));
}

const PIECES: &[&str] = &[
    "LINE", "COLOR", "STYLE", "DEF", "CALL", "END", "FOR", "TO", "INCLUDE", "KEY", "sin", "f", "x", "1", "1x", " ",
    " ", " ", "(", ")", "[", "]", ",", "=", "-", "\"", "“", "{", "}", ":", "\\", "#", "//", ";", "\n", "\r",
    "\u{2028}", "e\u{301}", "😀",
];

proptest! {
    #![proptest_config(ProptestConfig { cases: 400, rng_seed: RngSeed::Fixed(17), failure_persistence: None, ..Default::default() })]

    #[test]
    fn any_text_has_ordered_tokens_and_an_answer_at_every_position(
        pieces in proptest::collection::vec(proptest::sample::select(PIECES), 0..16),
    ) {
        let text = pieces.concat();
        let access = files();
        let mut end = 0;
        for Token { span, .. } in Document::around(&text, 0).tokens() {
            prop_assert!(end <= span.start && span.start < span.end && !text[span.range()].contains(['\n', '\r']));
            end = span.end;
        }
        for problem in problems_of(&text) {
            prop_assert!(text.get(problem.span.range()).is_some());
        }
        let mut assistant = Assistant::new(&text, 0, &access);
        for offset in (0..=text.len()).filter(|offset| text.is_char_boundary(*offset)) {
            assistant.offset = offset;
            let replaced = assistant.completions().replaced.range();
            prop_assert!(replaced.end == offset && text.get(replaced).is_some_and(|typed| !typed.contains('\n')));
            prop_assert!(assistant.signature().is_none_or(|signature| signature.active < signature.forms.len()));
            prop_assert!(assistant.explanation().is_none_or(|(_, span)| span.range().start <= offset));
            prop_assert!(assistant.definition().is_none_or(|target| text.get(target.span.range()).is_some()));
        }
    }
}
