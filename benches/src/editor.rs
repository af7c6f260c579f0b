//! What the language server works out after one key press. The aim is 20 ms.

use randscan::bench;

use crate::report::Report;
use crate::timing::{percentile, time, time_in_turns};

pub fn run(report: &Report) {
    let name = "diagnostics and completion, 1,000 lines";
    if !report.is_selected(name) {
        return;
    }
    let text = program();
    let (problems, completions) = bench::assist(&text);
    // With no error, the first refresh runs too, which is the slower case.
    assert!(text.lines().count() == 1000 && problems == 0 && completions > 200);
    let [times] = time_in_turns([&mut |_| time(|| bench::assist(&text))]);
    report.measurement(name, percentile(times, 50), "ms");
}

/// A hundred subpictures of ten lines each. The last line ends in a name.
fn program() -> String {
    let part = |n: usize| {
        format!(
            "# Shape {n}: a star with a label.\n\
             size{n} = 10 + {n} % 7\n\
             DEF shape{n}(x, y, r)\n  \
               FOR a = 0 TO 300 STEP 60\n    \
                 LINE x y x + r * cos(a), y + r * sin(a)  # one ray\n  \
               END\n  \
               IF r > 15 AND x < 900; TEXT x y \"{{r}}\" 8; END\n  \
               CIRCLE x y r / 2\n\
             END\n\
             CALL shape{n} 60 + {n} % 10 * 95, 60 + floor({n} / 10) * 95, size{n}"
        )
    };
    (0..100).map(part).collect::<Vec<_>>().join("\n")
}
