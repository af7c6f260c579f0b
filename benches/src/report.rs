//! The table of results.

use std::cell::Cell;
use std::process::ExitCode;

use crate::timing::percentile;

pub struct Report {
    filters: Vec<String>,
    rows: Cell<usize>,
}

impl Report {
    pub fn start(filters: Vec<String>) -> Self {
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        println!("{cores} cores");
        print_row("work", "randscan", "other", "speed-up");
        Self { filters, rows: Cell::new(0) }
    }

    pub fn is_selected(&self, name: &str) -> bool {
        self.filters.is_empty() || self.filters.iter().any(|word| name.to_lowercase().contains(&word.to_lowercase()))
    }

    /// Prints our time and another program's, in milliseconds, and their ratio. Each list has a time for each round.
    ///
    /// The machine's speed drifts, so the ratio is taken within each round. All three are medians.
    pub fn comparison(&self, name: &str, ours: &[f64], peer: &[f64]) {
        self.rows.update(|rows| rows + 1);
        let time = |times: &[f64]| match times {
            [] => "not found".to_owned(),
            _ => format!("{:.2} ms", percentile(times.to_vec(), 50)),
        };
        let ratios: Vec<f64> = ours.iter().zip(peer).map(|(ours, peer)| peer / ours).collect();
        let [least, median, most] = [0, 50, 100].map(|percent| percentile(ratios.clone(), percent));
        let ratio = if ratios.is_empty() { String::new() } else { format!("{median:.2}× ({least:.2}–{most:.2})") };
        print_row(name, &time(ours), &time(peer), &ratio);
    }

    pub fn measurement(&self, name: &str, value: f64, unit: &str) {
        self.rows.update(|rows| rows + 1);
        print_row(name, &format!("{value:.1} {unit}"), "", "");
    }

    pub fn finish(self) -> ExitCode {
        if self.rows.get() == 0 {
            eprintln!("no row's name contains {}", self.filters.join(" or "));
            return ExitCode::FAILURE;
        }
        ExitCode::SUCCESS
    }
}

fn print_row(name: &str, ours: &str, peer: &str, ratio: &str) {
    println!("{name:<56} {ours:>10} {peer:>10}  {ratio}");
}
