//! Points with a brightness, which make grey-scale pictures.
//!
//! The spots of neighbouring points overlap, and a storage tube cannot get brighter than one line.
//! So the beam stays on each point only long enough for the brightest grade to reach that limit.

use std::collections::HashMap;

use crate::base::diagnostic::Result;
use crate::base::sorting::CompactSort;
use crate::base::units::Seconds;
use crate::model::display_list::{DisplayList, Shape};

/// The time for an ordinary point on the standard machine. Only graded points state a time.
pub const FULL_DWELL: Seconds = Seconds::micros(0.2);
/// An ordinary point gives enough light to saturate this many square units.
const SATURATED_AREA: f64 = 168.0;
/// The peak of an ordinary point, where 1 is saturation.
const PEAK: f64 = 1.6;
/// The side of the squares in which points are counted.
const CELL: f64 = 64.0;

/// Brightness doubles every eight codes up to code 55, and the last eight repeat those before them.
pub fn brightness(grade: u8) -> f64 {
    let code = grade & 0x3f;
    let code = if code > 55 { code - 8 } else { code };
    libm::exp2((f64::from(code) - 55.0) / 8.0)
}

/// The list with a dwell time for its graded points that suits how close together they are.
pub fn exposed(list: DisplayList) -> Result<DisplayList> {
    let mut counts: HashMap<[i64; 2], u32> = HashMap::new();
    for item in list.items() {
        if let Shape::Dot(at, Some(_)) = item.shape {
            *counts.entry((at / CELL).to_array().map(|index| index as i64)).or_default() += 1;
        }
    }
    let mut counts: Vec<u32> = counts.into_values().collect();
    counts.compact_sort();
    // The cells at the border of a picture are only partly full.
    let Some(count) = counts.get(counts.len() * 3 / 4) else { return Ok(list) };
    let density = (f64::from(*count) / (CELL * CELL)).min(1.0);
    let dwell = FULL_DWELL * (density * SATURATED_AREA).max(PEAK).recip();
    let mut exposed = DisplayList::with_capacity(list.items().len());
    for item in list.items() {
        let shape =
            if let Shape::Dot(at, Some(_)) = item.shape { Shape::Dot(at, Some(dwell)) } else { item.shape.clone() };
        exposed.push(shape, list.pen_of(item), item.span)?;
    }
    Ok(exposed)
}
