//! The kinds of page. Messages name the command's flags, and each kind has its own controls in their place.

use serde::Deserialize;

use crate::base::diagnostic::Diagnostic;

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[cfg_attr(feature = "unstable-typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub enum Host {
    Playground,
    Element,
}

/// A flag as messages write it, and what stands for it in the playground and in the element.
const CONTROLS: [(&str, &str, &str); 13] = [
    ("--fit", "“Fit” switched on", "the `fit` attribute"),
    ("`--page N`", "“Page”", "the `page` attribute"),
    ("--page", "“Page”", "the `page` attribute"),
    ("add --machine with", "set “Machine” to", "set the `machine` attribute to"),
    ("`--load ", "“Load”: `", "`load`: `"),
    ("--load", "“Load”", "the `load` attribute"),
    ("--start", "“Start at”", "the `start` attribute"),
    ("--set", "the slider", "the `set` attribute"),
    ("--raster", "“Resolution”", "`raster`"),
    ("--refresh", "refresh rate", "`refresh`"),
    ("--hatch", "the hatching", "`hatch`"),
    ("--size", "picture", "picture"),
    ("--at", "time", "time"),
];

impl Host {
    pub fn reworded(self, diagnostic: &Diagnostic) -> Diagnostic {
        // A message may quote the user's text, so only a flag at its start counts.
        let mut reworded = diagnostic.clone();
        if let Some((flag, control)) = self.controls().find(|(flag, _)| diagnostic.message.starts_with(flag)) {
            reworded.message.replace_range(..flag.len(), control);
        }
        let reword =
            |hint: &String| self.controls().fold(hint.clone(), |hint, (flag, control)| hint.replace(flag, control));
        reworded.hint = diagnostic.hint.as_ref().map(reword);
        reworded
    }

    fn controls(self) -> impl Iterator<Item = (&'static str, &'static str)> {
        CONTROLS.into_iter().map(move |(flag, in_playground, in_element)| match self {
            Self::Playground => (flag, in_playground),
            Self::Element => (flag, in_element),
        })
    }
}
