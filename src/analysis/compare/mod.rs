//! Compares the two displays: in numbers, as a picture of the error, and for each algorithm.

mod accuracy;
#[cfg(feature = "cli")]
mod algorithms;
#[cfg(feature = "cli")]
mod beam_error;
#[cfg(feature = "cli")]
mod comparison;
mod difference;
#[cfg(feature = "cli")]
mod json;
#[cfg(feature = "cli")]
mod report;

pub use difference::Difference;
#[cfg(feature = "cli")]
pub use {
    algorithms::{AlgorithmScore, score_algorithms},
    comparison::{Comparison, VectorStats},
    report::optimization_table,
};
