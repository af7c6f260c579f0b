//! The table of results.

use std::cell::Cell;
use std::process::ExitCode;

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

    /// Prints our time and another crate's, in milliseconds, and their ratio.
    pub fn comparison(&self, name: &str, [ours, peer]: [f64; 2]) {
        self.rows.update(|rows| rows + 1);
        match peer.is_nan() {
            true => print_row(name, &format!("{ours:.2} ms"), "not found", ""),
            false => {
                print_row(name, &format!("{ours:.2} ms"), &format!("{peer:.2} ms"), &format!("{:.2}×", peer / ours))
            }
        }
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
    println!("{name:<56} {ours:>10} {peer:>10} {ratio:>9}");
}
