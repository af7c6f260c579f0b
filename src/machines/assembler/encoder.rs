//! What a machine supplies to the assembler.

use super::code::{Code, Target};
use crate::base::geometry::Point;
use crate::model::display_list::{Pen, Shape};

/// How the author gave a position. In a subroutine it is always relative.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Addressing {
    Absolute,
    Relative,
}

/// Writes one machine's instructions, and keeps track of what they leave in its registers. All coordinates, those of
/// clips too, are in the machine's own units, and are not rounded.
///
/// Each call of a `DEF` is encoded anew, and calls that give the same words share one subroutine. So the encoder
/// always knows the true position and attributes, and errors of rounding do not add up.
pub trait Encoder: Clone {
    /// The first instructions of the display file.
    fn begin(&mut self, _code: &mut Code) {}

    /// Sets the attributes that differ from those in force.
    fn select_pen(&mut self, pen: &Pen, code: &mut Code);

    /// Moves the beam while it is off, unless it is there already.
    fn move_to(&mut self, to: Point, addressing: Addressing, code: &mut Code);

    /// Draws a shape with the selected pen, after moving to its start. It is never a `Move`.
    fn draw(&mut self, shape: &Shape, addressing: Addressing, code: &mut Code);

    fn call(&mut self, target: Target, code: &mut Code);

    fn return_from_call(&mut self, code: &mut Code);

    fn jump(&mut self, target: Target, code: &mut Code);

    /// The last instruction of a refresh.
    fn end(&mut self, code: &mut Code);

    /// How many levels of the stack `draw` needs for subroutines of its own, such as letters.
    fn own_stack_depth(&self) -> usize {
        0
    }
}
