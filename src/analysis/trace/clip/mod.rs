//! Clipping a line or a polygon to a convex window, in exact arithmetic.

mod clipped_line;
mod cohen_sutherland;
mod parametric;
mod sutherland_hodgman;
mod window;

pub use self::window::Window;
use super::corners::Corner;
use super::worked_answer::Trace;
use super::working::ClipAlgorithm;
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::wording::grouped;

const MAX_CORNERS: usize = 1_000;

/// Two points are a line, and more are a polygon.
pub fn clip(points: &[Corner], window: &Window, algorithm: Option<ClipAlgorithm>) -> Result<Trace> {
    match points {
        [] | [_] => Err(Diagnostic::error("one point is not enough to clip")
            .hint("give the two ends of a line, or three or more corners of a polygon")),
        [from, to] => clip_line([from, to], window, algorithm),
        corners => clip_polygon(corners, window, algorithm),
    }
}

fn clip_line(ends: [&Corner; 2], window: &Window, algorithm: Option<ClipAlgorithm>) -> Result<Trace> {
    let ends = ends.map(|end| &end.at);
    let is_rectangle = window.rectangle().is_some();
    let default = if is_rectangle { ClipAlgorithm::CohenSutherland } else { ClipAlgorithm::CyrusBeck };
    let clipped = match algorithm.unwrap_or(default) {
        ClipAlgorithm::SutherlandHodgman => {
            return Err(Diagnostic::error("sutherland-hodgman clips a polygon, not a line")
                .hint("give three or more corners, or leave out --algorithm"));
        }
        ClipAlgorithm::CyrusBeck => parametric::cyrus_beck(ends, window),
        algorithm if !is_rectangle => {
            return Err(Diagnostic::error(format!("{algorithm} needs a window that is an upright rectangle"))
                .hint("leave out --algorithm to use cyrus-beck, which clips to any convex window"));
        }
        ClipAlgorithm::CohenSutherland => cohen_sutherland::clip(ends, window),
        ClipAlgorithm::LiangBarsky => parametric::liang_barsky(ends, window),
    };
    Ok(clipped.into_trace(ends, window))
}

fn clip_polygon(corners: &[Corner], window: &Window, algorithm: Option<ClipAlgorithm>) -> Result<Trace> {
    if let Some(algorithm) = algorithm.filter(|algorithm| *algorithm != ClipAlgorithm::SutherlandHodgman) {
        return Err(Diagnostic::error(format!("{algorithm} clips a line, not a polygon"))
            .hint("give two points, or leave out --algorithm to use sutherland-hodgman"));
    }
    if corners.len() > MAX_CORNERS {
        let limit = grouped(MAX_CORNERS as u64);
        return Err(Diagnostic::error(format!("more than {limit} corners cannot be listed")).hint("use fewer of them"));
    }
    Ok(sutherland_hodgman::clip(corners, window))
}
