//! The example files, built into the library.

use std::sync::Arc;

use crate::base::diagnostic::Diagnostic;
use crate::base::files::Origin;
use crate::base::named::closest;
use crate::base::wording::quoted;

pub struct Example {
    pub name: &'static str,
    pub text: &'static str,
}

impl Example {
    /// The first line of an example is a comment that describes it.
    pub fn description(&self) -> &'static str {
        self.text.lines().next().unwrap_or_default().trim_start_matches(['#', ' '])
    }
}

macro_rules! examples {
    ($($name:literal,)+) => {
        &[$(Example { name: $name, text: include_str!(concat!("../../displayfiles/", $name, ".df")) },)+]
    };
}

#[rustfmt::skip]
pub const EXAMPLES: &[Example] = examples![
    "hello",
    "demo",
    "radar",
    "pong",
    "asteroids",
    "vortex",
    "clock",
    "plot",
    "chart",
    "tree",
    "snowflake",
    "lissajous",
    "solid",
    "model",
    "menu",
    "sketchpad",
    "life",
    "flicker",
    "deflection",
    "ringing",
    "colour",
    "penetration",
    "storage",
    "dvg",
    "avg",
    "vt11",
    "system-vector",
    "system-raster",
    "tube-parts",
    "tube-storage",
    "tube-penetration",
    "tube-shadow-mask",
    "course-lines",
    "course-grid",
    "course-bresenham",
    "my-bresenham",
    "course-circle",
    "course-exercises",
    "tie",
    "jaggies",
    "gaps",
    "diagonal",
    "slopes",
    "antialias",
    "strokes",
    "clipping",
    "fills",
];

/// The files that examples read.
pub const DATA_FILES: &[Example] = &[
    Example { name: "chart.csv", text: include_str!("../../displayfiles/chart.csv") },
    Example { name: "model.obj", text: include_str!("../../displayfiles/model.obj") },
];

/// A built-in example finds its files wherever it is run.
pub fn origin() -> Origin {
    Origin::Bundle(Arc::new(DATA_FILES.iter().map(|file| (file.name.to_owned(), file.text.into())).collect()), None)
}

pub fn example_named(name: &str) -> Result<&'static Example, Diagnostic> {
    let name = name.strip_suffix(".df").unwrap_or(name);
    EXAMPLES.iter().find(|example| example.name.eq_ignore_ascii_case(name)).ok_or_else(|| {
        let guess = closest(name, EXAMPLES.iter().map(|example| example.name));
        let guess = guess.map(|guess| format!("did you mean `{guess}`? ")).unwrap_or_default();
        Diagnostic::error(format!("no example is called {}", quoted(name)))
            .hint(guess + "`randscan examples` lists them")
    })
}
