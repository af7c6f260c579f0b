//! Work on text, on a queue and on a film's declarations grows in proportion to its size.

use std::sync::Arc;

use crate::base::diagnostic::Source;
use crate::base::units::{Seconds, Size};
use crate::language::{CompileOptions, Environment, InputState, Interpreter, compile};

fn source(text: String) -> Arc<Source> {
    Arc::new(Source::with_text("a.df", text))
}

/// Four times the size may cost a little more than four times as much, but nowhere near sixteen.
#[track_caller]
fn assert_linear(what: &str, cost: impl Fn(usize) -> u64) {
    let small = cost(1000);
    let large = cost(4000);
    assert!(large <= 6 * small, "{what}: {small}, and then {large}");
}

/// The steps and the allocated bytes of one refresh.
fn cost(program: &str, size: usize) -> [u64; 2] {
    let program = compile(&source(format!("n = {size}\n{program}")), &CompileOptions::default()).unwrap();
    let mut interpreter = Interpreter::new(Arc::new(program));
    let environment = Environment { time: Seconds::ZERO, frame: 0, input: &InputState::default(), hit: &|_| false };
    let mut steps = 0;
    let allocated =
        allocation_counter::measure(|| steps = interpreter.run(Size::new(8, 8), environment).unwrap().steps);
    [steps, allocated.bytes_total]
}

#[test]
fn text_and_queues() {
    for program in [
        "s = \"\"; REPEAT n; s += \"a\"; END; FOR i = 0 TO len(s) - 1; ASSERT s[i] == \"a\"; END",
        "s = \"\"; WHILE len(s) < n; s += \"é\"; ASSERT s[-1] == \"é\"; END",
        "s = \"\"; FOR i = 1 TO n; s = s + \"{i % 10}\" + \", \"; END; ASSERT len(s) == 3 * n",
        "s = \"\"; DEF x() = \"x\"; DEF add; s += x(); END; REPEAT n; CALL add; END; ASSERT len(s) == n",
        "a = list(n, 1); WHILE len(a) > 0; REMOVE a 0; END",
        "a = list(n, 0); FOR i = 1 TO 3 * n; APPEND a i; REMOVE a 0; a[1] += 0; END; ASSERT a[0] == 2 * n + 1",
    ] {
        assert_linear(program, |size| cost(program, size)[0]);
        assert_linear(program, |size| cost(program, size)[1]);
    }
}

#[test]
fn a_film_that_adds_a_name_in_each_picture() {
    let environment = Environment { time: Seconds::ZERO, frame: 0, input: &InputState::default(), hit: &|_| false };
    for keyword in ["VAR", "PARAM", "CONST", "KEEP"] {
        let play = |pictures: usize| {
            let mut options = CompileOptions::default();
            let mut earlier: Option<Interpreter> = None;
            for picture in 0..pictures {
                let half = picture / 2;
                let source = source(format!("{keyword} v{picture} = {picture}; ASSERT v{half} == {half}"));
                let program = Arc::new(compile(&source, &options).unwrap());
                options.inherited.extend(&program, &source).unwrap();
                let mut interpreter = Interpreter::new(program);
                if let Some(earlier) = &earlier {
                    interpreter.inherit_variables(earlier);
                }
                interpreter.run(Size::new(8, 8), environment).unwrap();
                earlier = Some(interpreter);
            }
        };
        assert_linear(keyword, |pictures| allocation_counter::measure(|| play(pictures)).bytes_total);
    }
}

#[test]
fn a_film_that_adds_a_def_in_each_picture() {
    assert_linear("bytes", |pictures| {
        let mut options = CompileOptions::default();
        let mut bytes = 0;
        for picture in 0..pictures {
            let source = source(format!("DEF f{picture}; POINT; END; CALL f{picture}; CALL f0"));
            let program = compile(&source, &options).unwrap();
            // A player keeps the declarations that each picture started with.
            let mut next = options.inherited.clone();
            bytes += allocation_counter::measure(|| next.extend(&program, &source).unwrap()).bytes_total;
            options.inherited = next;
        }
        bytes
    });
}
