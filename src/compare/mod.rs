//! The two displays compared: in numbers, as a picture of the error, and method by method.

mod accuracy;
mod difference;

pub use difference::Difference;
