//! An anti-aliased line: each pixel's distance from the line, its weight and its stored value.

use serde::Serialize;

use super::diagram::{Diagram, Illustration, PixelRun, Style, closed};
use super::numbers::{format_number, format_point, number, pixel_pair};
use super::table::Table;
use super::worked_answer::{Trace, fields};
use super::working::Working;
use crate::base::diagnostic::Result;
use crate::base::geometry::{Chord, Point};
use crate::base::named::Named;
use crate::base::sorting::CompactSort;
use crate::base::units::Pixel;
use crate::base::wording::counted;
use crate::model::setup::Antialias;
use crate::raster::{WeightedPixel, display_name, line_weights};

#[derive(Serialize)]
struct AntialiasFields {
    pixels: Vec<[i64; 2]>,
}

pub fn antialiased_line(from: Point, to: Point, method: Antialias) -> Result<Trace> {
    let mut pixels = line_weights(method, from, to)?;
    let delta = to - from;
    let is_steep = delta.y.abs() > delta.x.abs();
    let (major, minor) = (usize::from(is_steep), usize::from(!is_steep));
    let direction = if delta[major] < 0.0 { -1 } else { 1 };
    pixels.compact_sort_by_key(|entry| {
        let Pixel { x, y } = entry.pixel.transposed_if(is_steep);
        (x * direction, y)
    });
    let slope = if delta[major] == 0.0 { 0.0 } else { delta[minor] / delta[major] };
    let distance = |centre: Point| {
        let along_minor = (from[minor] + slope * (centre[major] - from[major]) - centre[minor]).abs();
        match method {
            Antialias::Wu => along_minor,
            Antialias::GuptaSproull => along_minor / (1.0 + slope * slope).sqrt(),
            _ => Chord::straight(from, to).distance_to(centre),
        }
    };
    let row = |&WeightedPixel { pixel, weight, value }: &WeightedPixel| {
        vec![pixel.x.into(), pixel.y.into(), number(distance(pixel.centre())), number(weight), value.into()]
    };
    let is_coverage = matches!(method, Antialias::Area | Antialias::Supersample);
    let weight = if is_coverage { "coverage" } else { "weight" };
    let steps = Table::new(&["x", "y", "distance", weight, "value"], pixels.iter().map(row));
    let [dx, dy] = delta.to_array().map(format_number);
    let mut introduction = vec![format!("dx = {dx}, dy = {dy}. The ends are not rounded to pixels.")];
    introduction.extend(rules(method, is_steep));
    introduction.push(format!("The stored value is 255 times the {weight}, rounded."));
    let total = format_number(pixels.iter().map(|entry| entry.weight).sum());
    let length = format_number(delta.length());
    let mut polylines = vec![(vec![from, to], Style::Exact)];
    if is_coverage {
        let side = delta.normalize_or(Point::X).perp() / 2.0;
        polylines.insert(0, (closed(&[from + side, from - side, to - side, to + side]), Style::Faint));
    }
    let shaded = |entry: &WeightedPixel| PixelRun::labelled(entry.pixel, Style::Shaded(entry.value), entry.value);
    let diagram = Diagram { pixels: pixels.iter().map(shaded).collect(), polylines, ..Diagram::default() };
    let legend = [(Style::Shaded(255), "full value"), (Style::Exact, "exact line"), (Style::Faint, "line of width 1")];
    let results = AntialiasFields { pixels: pixels.iter().map(|entry| pixel_pair(entry.pixel)).collect() };
    Ok(Trace {
        title: format!("{} anti-aliasing from {} to {}", display_name(method), format_point(from), format_point(to)),
        introduction,
        tables: vec![steps.clone()],
        conclusion: format!(
            "{}, with a total {weight} of {total}. The length of the line is {length}.",
            counted(pixels.len() as u64, "pixel")
        ),
        steps,
        fields: fields("line", method.name(), results),
        working: Working::Unmarkable,
        illustration: Illustration {
            label_meaning: "numbers: stored value",
            ..Illustration::new(vec![diagram], &legend)
        },
    })
}

fn rules(method: Antialias, is_steep: bool) -> [String; 2] {
    let (column, vertical) = if is_steep { ("row", "horizontal") } else { ("column", "vertical") };
    let shortest = "The distance is from the pixel's centre to the nearest point of the line.".to_owned();
    match method {
        Antialias::Wu => [
            format!("In each {column}, the two pixels nearest to the line are lit."),
            format!("The weight is 1 minus the {vertical} distance from the pixel's centre to the line."),
        ],
        Antialias::GuptaSproull => [
            format!("In each {column}, three pixels are tested. Their perpendicular distances are rounded to 1/16."),
            "The weight is the volume of a cone of radius 1 that lies over a line of width 1.".to_owned(),
        ],
        Antialias::Gaussian => {
            [shortest, "The weight is the part of a Gaussian with σ = 0.5 that lies over a line of width 1.".to_owned()]
        }
        Antialias::Supersample => {
            [shortest, "The coverage is the fraction of the pixel's four samples inside a line of width 1.".to_owned()]
        }
        _ => [shortest, "The coverage is the fraction of the pixel's area inside a line of width 1.".to_owned()],
    }
}
