use clap::Args;

use super::Failure;
use super::input::{FILE_HELP, Input};

/// Show a file in a window
#[derive(Args)]
pub struct Arguments {
    #[arg(help = FILE_HELP)]
    file: Option<Input>,
}

pub fn run(_: Arguments) -> Result<(), Failure> {
    Err(Failure::usage("this build has no window", "use `randscan render FILE -o picture.png`"))
}
