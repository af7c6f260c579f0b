//! What each short cut past the grammar saves, and the interpreter against Lua. All use one core.

use std::hint::black_box;
use std::process::Command;

use randscan::bench::parse;

use crate::child::{command, on_one_core, scene_path, time_processes};
use crate::report::Report;
use crate::timing::{percentile, time, time_in_turns};

const STATEMENTS: usize = 100_000;

pub fn run(report: &Report) {
    let name = "parse 100,000 LINE commands";
    if report.is_selected(name) {
        let text: String = (0..STATEMENTS).map(|n| format!("LINE {} {} 900 {}\n", n % 997, n % 89, n % 751)).collect();
        let ways = [
            ("the grammar alone", parse::by_grammar as fn(&str) -> usize),
            ("with the splitter", parse::with_splitter),
            ("with the splitter and the fast path", parse::with_splitter_and_fast_path),
        ];
        for (way, parse) in ways {
            let [times] = time_in_turns([&mut |_| time(|| assert_eq!(parse(black_box(&text)), STATEMENTS))]);
            report.measurement(&format!("{name}: {way}"), percentile(times, 50), "ms");
        }
    }
    for program in ["arithmetic", "calls", "particles", "records"] {
        let name = format!("interpret {program} / Lua 5.4");
        if report.is_selected(&name) {
            let mut ours = command("load");
            let mut lua = Command::new("lua5.4");
            ours.arg(scene_path(&format!("{program}.df")));
            lua.arg(scene_path(&format!("{program}.lua")));
            // Two cores of a shared machine can differ in speed, so both use the same one.
            let [ours, lua] =
                time_processes([ours, lua].map(|command| Some(on_one_core(&command).unwrap_or(command))), 31);
            report.comparison(&name, &ours, &lua);
        }
    }
}
