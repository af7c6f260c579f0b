use clap::Args;

use super::{Failure, terminal};
use crate::base::wording::columns;
use crate::language::examples::example_named;
use crate::language::examples::{DATA_FILES, EXAMPLES};

/// List the built-in examples, or print one
#[derive(Args)]
#[command(after_help = "\
Examples:
  randscan examples                    list them
  randscan example:radar               run one
  randscan examples radar > mine.df    copy one to start your own file")]
pub struct Arguments {
    /// The example to print, or a file that it reads, such as chart.csv
    name: Option<String>,
}

pub fn run(arguments: Arguments) -> Result<(), Failure> {
    let Some(name) = arguments.name else {
        let rows: Vec<_> =
            EXAMPLES.iter().map(|example| vec![example.name.to_owned(), example.description().to_owned()]).collect();
        terminal::print(columns(&rows, |_| false))?;
        terminal::message("\nRun one with `randscan example:NAME`, or print it with `randscan examples NAME`.");
        return Ok(());
    };
    let name = name.strip_prefix("example:").unwrap_or(&name);
    let data_file = DATA_FILES.iter().find(|file| file.name.eq_ignore_ascii_case(name));
    terminal::print(data_file.map_or_else(|| example_named(name), Ok)?.text)
}
