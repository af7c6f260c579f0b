//! The marks that instruments put on their graphs: ticks, symbols at points, and user-defined characters.

use super::label_style::Axes;
use super::numbers::Numbers;
use crate::base::geometry::{Point, Vector};

/// The `UC` grid has this many units in a cell's width and in a capital's height.
const GRID: Vector = Vector::new(6.0, 8.0);
/// In `UC`, a number this large lowers the pen, and its negative lifts it.
const PEN_CONTROL: f64 = 99.0;
/// No plotter has a buffer for more numbers than this in one `UC`.
const MAX_NUMBERS: usize = 1000;

#[derive(Clone, Copy, Debug)]
pub struct Marks {
    /// `SM`: the character to centre on each point.
    pub symbol: Option<char>,
    /// `TL`: the length of a tick on the positive and negative sides, in per cent of P2 − P1.
    pub tick: [f64; 2],
}

impl Marks {
    pub const DEFAULT: Self = Self { symbol: None, tick: [0.5; 2] };
}

/// `UC`: the strokes of a user-defined character at `origin`. The parameters are relative moves, and the pen starts up.
pub fn user_character(body: &[u8], origin: Point, axes: &Axes) -> Vec<Vec<Point>> {
    let mut numbers = Numbers::new(body).take(MAX_NUMBERS);
    let mut is_down = false;
    let mut at = origin;
    let mut strokes = Vec::<Vec<Point>>::new();
    while let Some(number) = numbers.next() {
        if number.abs() >= PEN_CONTROL {
            is_down = number > 0.0;
            strokes.extend(is_down.then(|| vec![at]));
        } else if let Some(rise) = numbers.next() {
            at += axes.cell * number / GRID.x + axes.slanted_up * rise / GRID.y;
            if is_down && let Some(stroke) = strokes.last_mut() {
                stroke.push(at);
            }
        }
    }
    strokes
}
