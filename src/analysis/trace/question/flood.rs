//! `trace flood`.

use std::sync::Arc;

use clap::ArgAction::Set;
use clap::Args;

use super::outcome::Refusal;
use super::points::{numbers, rounded_to_pixels};
use crate::analysis::trace::flood::{Direction, PixelGrid, SeedAlgorithm, flood};
use crate::analysis::trace::worked_answer::Trace;
use crate::base::diagnostic::{Diagnostic, Error, Result, Source, decode_if_text};
use crate::base::files::Files;
use crate::base::named::Named;
use crate::base::options::flags::named;
use crate::base::units::Pixel;
use crate::emulator::Input;

/// A flood fill or a boundary fill, with the order of the pixels and the stack
#[derive(Args)]
#[command(allow_negative_numbers = true)]
#[command(after_help = "\
Examples:
  randscan trace flood 2 2 --grid shape.txt
  randscan trace flood 2 2 --grid shape.txt --algorithm boundary --neighbours 8
  randscan trace flood 2 2 --grid shape.txt --order up,right,down,left")]
pub struct Flood {
    /// The seed pixel; (0, 0) is the bottom left pixel of the grid
    #[arg(required = true, num_args = 1.., action = Set, value_name = "X Y")]
    seed: Vec<String>,
    /// A file with a line for each row, as `render --format txt` writes it: . is off, # is full, and 1 to 9 are between
    #[arg(long, value_name = "FILE")]
    grid: Input,
    /// flood fills pixels that have the seed's value, and boundary fills everything up to #
    #[arg(long, value_name = "NAME", default_value_t, value_parser = named::<SeedAlgorithm>())]
    algorithm: SeedAlgorithm,
    /// The number of neighbours of a pixel [default: 4]
    #[arg(long, visible_alias = "neighbors", value_name = "N", value_parser = ["4", "8"])]
    neighbours: Option<String>,
    /// The order in which neighbours are visited [default: right,left,up,down, and then the diagonals]
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = named::<Direction>())]
    order: Vec<Direction>,
}

impl Flood {
    pub fn answer(&self, files: &Files, warnings: &mut Vec<Error>) -> Result<Trace, Refusal> {
        let directions = self.directions()?;
        let [x, y] = rounded_to_pixels(&numbers(&self.seed, ["X", "Y"])?, warnings);
        let name = self.grid.name();
        let not_text =
            |kind| Error::about(&name, Diagnostic::error(format!("this seems to be {kind}, not a grid of characters")));
        let source = Arc::new(Source::with_text(&name, decode_if_text(&self.grid.bytes(files)?).map_err(not_text)?));
        let grid = PixelGrid::parse(&source);
        let trace = grid.and_then(|grid| flood(&grid, Pixel::new(x, y), self.algorithm, &directions));
        Ok(trace.map_err(|error| Error::new(&source, error))?)
    }

    fn directions(&self) -> Result<Vec<Direction>> {
        let has_diagonals = self.neighbours.as_ref().map_or(self.order.len() > 4, |count| count == "8");
        let all: Vec<Direction> = Direction::all().take(if has_diagonals { 8 } else { 4 }).collect();
        if self.order.is_empty() {
            Ok(all)
        } else if self.order.len() == all.len() && all.iter().all(|direction| self.order.contains(direction)) {
            Ok(self.order.clone())
        } else {
            let names: Vec<&str> = all.iter().map(|direction| direction.name()).collect();
            Err(Diagnostic::error(format!("--order must name each of the {} neighbours once", all.len()))
                .hint(format!("rearrange {}", names.join(","))))
        }
    }
}
