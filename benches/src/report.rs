//! The table of results.

use std::cell::Cell;
use std::process::ExitCode;

pub struct Report {
    filters: Vec<String>,
    rows: Cell<usize>,
    met: Cell<usize>,
}

impl Report {
    pub fn start(filters: Vec<String>) -> Self {
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        println!("{cores} cores");
        print_row("work", "ours", "peer", "ratio", "target", "");
        Self { filters, rows: Cell::new(0), met: Cell::new(0) }
    }

    pub fn wants(&self, name: &str) -> bool {
        self.filters.is_empty() || self.filters.iter().any(|word| name.to_lowercase().contains(&word.to_lowercase()))
    }

    /// Our time and a peer's, in milliseconds. We aim to be `target` times as fast.
    pub fn against(&self, name: &str, [ours, peer]: [f64; 2], target: f64) {
        let (ratio, is_met) = (format!("{:.2}×", peer / ours), peer / ours >= target);
        let (ours, peer) = (format!("{ours:.2} ms"), format!("{peer:.2} ms"));
        print_row(name, &ours, &peer, &ratio, &format!("≥ {target}×"), self.verdict(is_met));
    }

    pub fn at_most(&self, name: &str, ours: f64, limit: f64, unit: &str) {
        print_row(
            name,
            &format!("{ours:.1} {unit}"),
            "",
            "",
            &format!("≤ {limit} {unit}"),
            self.verdict(ours <= limit),
        );
    }

    pub fn finish(self) -> ExitCode {
        if self.rows.get() == 0 {
            eprintln!("no row's name contains {}", self.filters.join(" or "));
            return ExitCode::FAILURE;
        }
        println!("{} of {} targets met", self.met.get(), self.rows.get());
        ExitCode::SUCCESS
    }

    fn verdict(&self, is_met: bool) -> &'static str {
        self.rows.update(|rows| rows + 1);
        self.met.update(|met| met + usize::from(is_met));
        if is_met { "met" } else { "missed" }
    }
}

fn print_row(name: &str, ours: &str, peer: &str, ratio: &str, target: &str, verdict: &str) {
    println!("{name:<40} {ours:>10} {peer:>10} {ratio:>7} {target:>10}  {verdict}");
}
