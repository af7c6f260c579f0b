//! Worked answers: the steps of an algorithm, as a textbook prints them.
//!
//! `question` reads an exercise from words. Each topic has a module that works it and makes a [`Trace`].
//! `text` and `figure` format a trace, and `marking` compares a student's answer with one.

mod antialias;
mod calc;
mod clip;
mod conic;
mod corners;
mod curve;
mod diagram;
mod display;
mod exact;
mod figure;
mod fill;
mod flood;
mod grid;
mod line;
pub mod marking;
mod numbers;
#[cfg(feature = "unstable-web")]
mod parts;
pub mod question;
mod table;
mod text;
mod transform;
mod visible;
mod worked_answer;
mod working;

pub use figure::Figure;
#[cfg(feature = "unstable-web")]
pub use parts::Parts;
pub use text::TextFormat;
pub use worked_answer::Trace;
