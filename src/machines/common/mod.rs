//! What the real machines share.

mod cut;
mod encoder;
mod letters;
mod ring;
mod shades;
mod steps;

pub use self::cut::{part_inside, sweep_in_parts};
pub use self::encoder::{GridEncoder, InstructionSet};
pub use self::ring::ReturnRing;
pub use self::shades::{brightness, warn_of_colour};
pub use self::steps::Steps;
use crate::base::geometry::{Point, Rect};

/// The positions at which a machine with counters of 10 bits lights its beam.
pub const TEN_BITS: Rect = Rect { min: Point::ZERO, max: Point::splat(1023.0) };
/// The same with the cells around those positions.
pub const TEN_BIT_VIEW: Rect = Rect { min: Point::splat(-0.5), max: Point::splat(1023.5) };

/// `count` bits of a word, from bit `lowest` up.
#[inline]
pub const fn bits(word: u16, lowest: u32, count: u32) -> u16 {
    word >> lowest & ((1 << count) - 1)
}

#[inline]
pub const fn bit(word: u16, number: u32) -> bool {
    bits(word, number, 1) == 1
}

/// The low `count` bits, as two's complement.
#[inline]
pub const fn sign_extended(value: i32, count: u32) -> i32 {
    value << (32 - count) >> (32 - count)
}

#[inline]
pub fn with_sign(magnitude: u16, is_negative: bool) -> i32 {
    if is_negative { -i32::from(magnitude) } else { magnitude.into() }
}

/// A magnitude in the low bits, with its sign in bit `sign_bit`.
pub fn sign_and_magnitude(value: i32, sign_bit: u32) -> u16 {
    value.unsigned_abs() as u16 | u16::from(value < 0) << sign_bit
}

/// A position as two counters of 12 bits hold it, from −2048 to 2047.
#[inline]
pub fn wrapped(position: Steps) -> Steps {
    position.map(|value| sign_extended(value, 12))
}

#[inline]
pub fn is_on_screen(position: Steps) -> bool {
    (position.x | position.y) & !1023 == 0
}

/// How much brighter than usual a beam of constant current is. In its time, a usual beam would draw `usual_length`.
#[inline]
pub fn exposure(usual_length: f64, from: Point, to: Point, view: Rect) -> f32 {
    /// A usual `POINT` has the light of a line that is this many screen widths long.
    const DOT_LENGTH: f64 = 0.004;
    let squared = from.distance_squared(to) as f32;
    usual_length as f32 / if squared == 0.0 { (DOT_LENGTH * view.size().x) as f32 } else { squared.sqrt() }
}
