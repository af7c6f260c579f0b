//! Seed fills, one pixel at a time.
//!
//! The code that draws fills whole spans. It decides which pixels are filled, and this module visits
//! those pixels with a stack, in the order of the textbook's recursive algorithm.

mod pixel_grid;

use std::collections::HashSet;

pub use pixel_grid::PixelGrid;
use serde::Serialize;
use strum::{Display, IntoStaticStr, VariantArray};

use self::pixel_grid::{FULL, OFF};
use super::diagram::{Diagram, Illustration, PixelRun, Style};
use super::numbers::{format_pixel, pixel_pair};
use super::table::Table;
use super::worked_answer::{Trace, fields};
use super::working::Working;
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::geometry::Rect;
use crate::base::named::Named;
use crate::base::units::Pixel;
use crate::base::wording::{counted, grouped};
use crate::raster::Region;
use crate::raster::fill::FloodFill;

const MAX_FILLED_PIXELS: usize = 16_384;
/// How many entries of the stack a row of the table shows.
const SHOWN_STACK: usize = 8;
/// How many entries of the stack CSV and JSON list, over all their rows.
const MAX_RECORDED_ENTRIES: usize = 250_000;
/// A larger grid is shown only around the filled pixels.
const MAX_WHOLE_GRID_SIDE: u32 = 64;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Display, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum SeedAlgorithm {
    #[default]
    Flood,
    Boundary,
}

impl Named for SeedAlgorithm {
    const KIND: &'static str = "seed fill";
}

/// In the default order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Display, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Direction {
    Right,
    Left,
    Up,
    Down,
    UpRight,
    UpLeft,
    DownLeft,
    DownRight,
}

impl Named for Direction {
    const KIND: &'static str = "direction";
}

impl Direction {
    fn neighbour_of(self, Pixel { x, y }: Pixel) -> Pixel {
        let (dx, dy) = [(1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (-1, 1), (-1, -1), (1, -1)][self as usize];
        Pixel::new(x + dx, y + dy)
    }
}

#[derive(Serialize)]
struct FloodFields {
    neighbours: usize,
    start: [i64; 2],
    pixels: Vec<[i64; 2]>,
}

/// One pixel taken from the stack.
struct Pop {
    pixel: Pixel,
    /// Counted from 1. `None` if the pixel was filled while it waited on the stack.
    order: Option<usize>,
    pushed: Vec<Pixel>,
}

/// `directions` lists the four or eight neighbours, in the order in which they are visited.
pub fn flood(grid: &PixelGrid, seed: Pixel, algorithm: SeedAlgorithm, directions: &[Direction]) -> Result<Trace> {
    let Some(seed_value) = grid.value(seed) else {
        let hint = format!("the bottom left pixel is (0, 0), and the top right is {}", format_pixel(grid.region().max));
        return Err(Diagnostic::error(format!("the seed {} is outside the grid", format_pixel(seed))).hint(hint));
    };
    let is_fillable = |pixel| match algorithm {
        SeedAlgorithm::Flood => grid.value(pixel) == Some(seed_value),
        SeedAlgorithm::Boundary => grid.value(pixel) != Some(FULL),
    };
    let pops = visit(seed, reachable(grid, seed, directions.len() == 8, is_fillable)?, directions);
    let filled: Vec<Pixel> = pops.iter().filter(|pop| pop.order.is_some()).map(|pop| pop.pixel).collect();
    let (name, rule) = match algorithm {
        SeedAlgorithm::Flood => {
            ("Flood", format!("A pixel can be filled if it is '{}', like the seed.", char::from(seed_value)))
        }
        SeedAlgorithm::Boundary => ("Boundary", "A pixel can be filled unless it is '#', the boundary.".to_owned()),
    };
    let order: Vec<&str> = directions.iter().map(|direction| direction.name()).collect();
    let reaches_edge = filled.iter().any(|pixel| !grid.region().grown(-1, -1).contains(*pixel));
    let [shown, steps] = tables(&pops);
    let pixels = filled.iter().copied().map(pixel_pair).collect();
    let results = FloodFields { neighbours: directions.len(), start: pixel_pair(seed), pixels };
    Ok(Trace {
        title: format!("{name} fill from {} with {} neighbours", format_pixel(seed), directions.len()),
        introduction: vec![
            format!("The grid is {} pixels, and (0, 0) is at the bottom left. {rule}", grid.size),
            "Push the seed. Then pop a pixel, fill it, and push its neighbours that can still be filled.".to_owned(),
            format!("Neighbours are pushed in reverse, so that they are visited in this order: {}.", order.join(", ")),
            "The top of the stack is on the right.".to_owned(),
        ],
        tables: vec![shown],
        conclusion: match filled.len() {
            0 => "The seed is on the boundary, so nothing is filled.".to_owned(),
            count if reaches_edge => {
                format!("It fills {}, and reaches the edge of the grid.", counted(count as u64, "pixel"))
            }
            count => format!("It fills {}.", counted(count as u64, "pixel")),
        },
        steps,
        fields: fields("flood", algorithm.name(), results),
        working: Working::Unmarkable,
        illustration: illustration(grid, seed, &filled),
    })
}

fn reachable(
    grid: &PixelGrid,
    seed: Pixel,
    diagonals: bool,
    is_fillable: impl Fn(Pixel) -> bool,
) -> Result<HashSet<Pixel>> {
    let mut fill = FloodFill::default();
    let mut pixels = HashSet::new();
    let mut count = 0;
    fill.spread(seed, grid.region(), diagonals, is_fillable);
    fill.drain(|pixel| {
        count += 1;
        pixels.extend((count <= MAX_FILLED_PIXELS).then_some(pixel));
    });
    if count > MAX_FILLED_PIXELS {
        let [count, limit] = [count, MAX_FILLED_PIXELS].map(|count| grouped(count as u64));
        return Err(Diagnostic::error(format!("this fills {count} pixels, and at most {limit} can be listed"))
            .hint("use a smaller grid, such as one from `render --raster 32x32 --format txt`"));
    }
    Ok(pixels)
}

fn visit(seed: Pixel, mut unfilled: HashSet<Pixel>, directions: &[Direction]) -> Vec<Pop> {
    let mut stack = Vec::from_iter(unfilled.get(&seed).copied());
    let mut pops = Vec::new();
    let total = unfilled.len();
    while let Some(pixel) = stack.pop() {
        let order = unfilled.remove(&pixel).then(|| total - unfilled.len());
        let neighbours = directions.iter().rev().map(|direction| direction.neighbour_of(pixel));
        let pushed: Vec<Pixel> =
            neighbours.filter(|neighbour| order.is_some() && unfilled.contains(neighbour)).collect();
        stack.extend(&pushed);
        pops.push(Pop { pixel, order, pushed });
    }
    pops
}

/// The table for people, and the table for programs.
fn tables(pops: &[Pop]) -> [Table; 2] {
    let recorded_stack = MAX_RECORDED_ENTRIES / pops.len().max(1);
    let mut stack = Vec::new();
    let mut shown = Vec::new();
    let mut recorded = Vec::new();
    for Pop { pixel, order, pushed } in pops {
        stack.pop();
        stack.extend(pushed);
        let top = |count: usize| stack[stack.len().saturating_sub(count)..].iter().copied();
        let mut listed: Vec<String> = top(SHOWN_STACK).map(format_pixel).collect();
        match stack.len() {
            0 => listed.push("empty".to_owned()),
            size if size > SHOWN_STACK => listed.insert(0, format!("{} more,", size - SHOWN_STACK)),
            _ => {}
        }
        let action = if order.is_some() { "fill" } else { "already filled" };
        shown.push(vec![(*order).into(), pixel_pair(*pixel).into(), action.into(), listed.join(" ").into()]);
        let [pushed, entries] =
            [pushed.iter().copied().map(pixel_pair).collect(), top(recorded_stack).map(pixel_pair).collect()];
        recorded.push(vec![(*order).into(), pixel.x.into(), pixel.y.into(), pushed, stack.len().into(), entries]);
    }
    [
        Table::new(&["order", "popped", "action", "stack afterwards"], shown),
        Table::new(&["order", "x", "y", "pushed", "stack_size", "stack"], recorded),
    ]
}

fn illustration(grid: &PixelGrid, seed: Pixel, filled: &[Pixel]) -> Illustration {
    let around = Region::under(Rect::around(filled.iter().chain([&seed]).map(|pixel| pixel.centre()))).grown(1, 1);
    let is_small = grid.size.longer_side() <= MAX_WHOLE_GRID_SIDE;
    let region = if is_small { grid.region() } else { around.intersection(grid.region()) };
    let lit = region.pixels().filter_map(|pixel| match grid.value(pixel)? {
        OFF => None,
        value => Some(PixelRun::of(pixel, if value == FULL { Style::Boundary } else { Style::Mirrored })),
    });
    let numbered = filled
        .iter()
        .zip(1..)
        .map(|(pixel, order)| PixelRun::labelled(*pixel, if order == 1 { Style::Start } else { Style::Chosen }, order));
    let diagram = Diagram {
        areas: vec![(region.to_rect().grown(0.499), Style::Shaded(16))],
        pixels: lit.take(8 * MAX_FILLED_PIXELS).chain(numbered).collect(),
        ..Diagram::default()
    };
    let legend =
        [(Style::Start, "seed"), (Style::Chosen, "filled"), (Style::Boundary, "#"), (Style::Mirrored, "1 to 9")];
    Illustration { label_meaning: "numbers: order of filling", ..Illustration::new(vec![diagram], &legend) }
}
