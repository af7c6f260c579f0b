//! The exercises, as users write them. The command and the browser both read these words.
//!
//! Nothing here prints, and every file is read through the caller's reader.

mod areas;
mod calc;
mod curves;
mod display;
mod flood;
mod outcome;
#[cfg(feature = "unstable-web")]
mod page;
mod points;
mod program;
mod topic;
mod transform;
mod visible;

pub use calc::Calc;
pub use outcome::Refusal;
pub use points::with_minus_sign;
pub use topic::Question;
