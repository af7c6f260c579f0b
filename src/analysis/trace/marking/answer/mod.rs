//! Reads a student's answer into records: the values in each row of a table, or in each line of text.
//!
//! Nothing is dropped here. What a value means is for the exercise to say.

mod expression;
mod lines;
mod number;
mod record;
mod table;
mod tokens;

pub use expression::Expression;
pub use lines::{Line, lines_of_file, lines_of_text};
pub use number::Number;
pub use record::{Comparison, Field, Record, Value};
pub use table::{Heading, records};
pub use tokens::{Comma, Notation};
