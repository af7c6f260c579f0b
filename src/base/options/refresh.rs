//! `--at`, for the commands that look at one refresh.

use clap::Args;

use super::values;
use crate::base::units::Seconds;

// Clap would show a doc comment as help.
#[derive(Args)]
pub struct ChosenRefresh {
    /// Use the refresh at this time [default: the first refresh]
    #[arg(long, value_name = "T", value_parser = values::time, allow_hyphen_values = true)]
    at: Option<Seconds>,
}

impl ChosenRefresh {
    pub fn time(&self) -> Seconds {
        self.at.unwrap_or_default()
    }
}
