//! Each word machine's processor alone, against the time that the real machine takes.

use randscan::Machine;
use randscan::bench::{Shapes, WordMachine};

use crate::report::Report;
use crate::scenes::Scene;
use crate::timing::{percentile, time, time_in_turns};

pub const WORD_MACHINES: [Machine; 7] = [
    Machine::Textbook,
    Machine::Dvg,
    Machine::Avg,
    Machine::Battlezone,
    Machine::Tempest,
    Machine::StarWars,
    Machine::Vt11,
];
/// Few enough for the smallest memory.
const LINES: Scene = Scene { name: "500 lines", count: 500, length: 100.0 };

pub fn run(report: &Report) {
    for machine in WORD_MACHINES {
        let name = format!("processor of {machine}, {}", LINES.name);
        if report.is_selected(&name) {
            let words = WordMachine::new(machine, &Shapes::lines(&LINES.lines(0)));
            let [times] = time_in_turns([&mut |_| time(|| words.run())]);
            report.measurement(&name, words.real_seconds() * 1e3 / percentile(times, 50), "times real time");
        }
    }
}
