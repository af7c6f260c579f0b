//! The options that place a drawing on paper.

use clap::Args;

use crate::base::geometry::Vector;
use crate::cli::Failure;
use crate::cli::terminal::warn_if;
use crate::formats::{Distance, Paper};

/// In millimetres.
const A4: Vector = Vector::new(210.0, 297.0);
const SIZES: [(&str, Vector); 9] = [
    ("a0", Vector::new(841.0, 1189.0)),
    ("a1", Vector::new(594.0, 841.0)),
    ("a2", Vector::new(420.0, 594.0)),
    ("a3", Vector::new(297.0, 420.0)),
    ("a4", A4),
    ("a5", Vector::new(148.0, 210.0)),
    ("a6", Vector::new(105.0, 148.0)),
    ("letter", Vector::new(215.9, 279.4)),
    ("legal", Vector::new(215.9, 355.6)),
];
const SIDES: std::ops::RangeInclusive<f64> = 1.0..=100_000.0;
const DEFAULT_MARGIN: f64 = 10.0;

#[derive(Args)]
#[command(next_help_heading = "Paper, for svg and hpgl")]
pub struct PaperOptions {
    /// Centre the drawing on this paper: a0 to a6, letter, legal, or a size such as 200x150mm
    #[arg(long, value_name = "SIZE", value_parser = size, allow_hyphen_values = true)]
    paper: Option<Vector>,
    /// Turn the paper so that its longer side is horizontal
    #[arg(long)]
    landscape: bool,
    /// The space to leave blank at each edge of the paper [default: 10mm]
    #[arg(long, value_name = "LENGTH", value_parser = margin, allow_hyphen_values = true)]
    margin: Option<f64>,
}

impl PaperOptions {
    /// A4 if only `--landscape` or `--margin` is given.
    pub fn paper(&self) -> Result<Option<Paper>, Failure> {
        let Some(size) = self.paper.or((self.landscape || self.margin.is_some()).then_some(A4)) else {
            return Ok(None);
        };
        let size = if self.landscape { Vector::new(size.max_element(), size.min_element()) } else { size };
        let margin = self.margin.unwrap_or(DEFAULT_MARGIN);
        if 2.0 * margin < size.min_element() {
            Ok(Some(Paper { size, margin }))
        } else {
            Err(Failure::usage("the margins leave no room on the paper", "use a smaller --margin or a larger --paper"))
        }
    }

    /// `reason` says why these options have no effect, if that is so.
    pub fn warn_unused(&self, reason: Option<&str>) {
        warn_if("paper", self.paper.is_some(), reason);
        warn_if("landscape", self.landscape, reason);
        warn_if("margin", self.margin.is_some(), reason);
    }
}

fn size(text: &str) -> Result<Vector, String> {
    let text = text.trim().to_lowercase();
    let named = SIZES.iter().find(|(name, _)| *name == text).map(|(_, size)| *size);
    named.or_else(|| custom_size(&text)).ok_or_else(|| {
        "choose a0 to a6, letter or legal, or give a size such as 200x150mm; each side is from 1 mm to 100 m".to_owned()
    })
}

/// The unit of the height also applies to a width that has none. With no unit at all, both are in millimetres.
fn custom_size(text: &str) -> Option<Vector> {
    // The unit `px` has an x too.
    let (at, times) = text.match_indices(['x', '×']).find(|(at, _)| !text[..*at].ends_with('p'))?;
    let (width, height) = (&text[..at], &text[at + times.len()..]);
    let unit = &height[height.trim_end_matches(char::is_alphabetic).len()..];
    let width = Distance::parse(&format!("{width}{unit}")).or_else(|| Distance::parse(width))?;
    let size = Vector::new(width.value, Distance::parse(height)?.value);
    (SIDES.contains(&size.x) && SIDES.contains(&size.y)).then_some(size)
}

/// A bare number is in millimetres.
fn margin(text: &str) -> Result<f64, String> {
    Distance::parse(text)
        .map(|margin| margin.value)
        .ok_or_else(|| "write a length such as 10mm, 1cm or 0.5in".to_owned())
}
