//! The user's options for running a file.

use std::path::PathBuf;
use std::sync::Arc;

use super::console::Printer;
use super::events::{Action, Event, time_of_day};
use super::kept_store::KeptStore;
use crate::base::files::{Files, Origin};
use crate::base::limits;
use crate::base::options::values::within;
use crate::base::options::{Declaration, HasOptions};
use crate::base::units::Seconds;
use crate::base::wording::quoted;
use crate::formats::{Distance, Format};
use crate::language::KeptValue;
use crate::machines::DumpOptions;
use crate::model::setup::{RasterConfig, SetupOverrides, checked_parameter};

#[derive(Clone, Debug, Default)]
pub struct SceneConfig {
    /// These override the file's own set-up.
    pub overrides: SetupOverrides,
    pub scan: RasterConfig,
    pub format: Option<Format>,
    pub fit: bool,
    /// Of two values for one `PARAM`, the later one counts.
    pub parameters: Vec<(String, f64)>,
    /// The name of the file that `events` come from.
    pub input: Option<String>,
    pub events: Arc<[Event]>,
    /// The file that `kept` comes from.
    pub keep: Option<PathBuf>,
    pub kept: Option<Arc<KeptStore>>,
    /// The time of day at which the run starts.
    pub now: Option<Seconds>,
    pub page: Option<usize>,
    /// The points per second at which an ILDA file plays.
    pub point_rate: Option<f64>,
    /// The spacing of the lines that replace fills.
    pub hatch: Option<Distance>,
    pub dump: DumpOptions,
    pub files: Files,
    /// Where the lines of `PRINT` go.
    pub print: Option<Printer>,
    /// How far the run will go, if that is known. A film that comes through a pipe is read that far in advance.
    pub until: Seconds,
    /// Whether to run even the refreshes that cannot affect the picture, to find their errors.
    pub runs_every_refresh: bool,
}

impl HasOptions for SceneConfig {
    fn options(&mut self) -> Vec<Declaration<'_>> {
        let reading = [
            Declaration::choice::<Format>("from", "FORMAT", &mut self.format)
                .help("The format of the file [default: detected from its first bytes]"),
            Declaration::switch("fit", &mut self.fit).help("Scale the drawing to fill the screen"),
            Declaration::repeated("set", "NAME=VALUE", &mut self.parameters, parameter)
                .help("Set the value of a PARAM; you can repeat this option"),
            Declaration::single("input", "EVENTS", &mut self.input, |name| Ok(name.to_owned())).help(
                "A file of key and light pen events, with lines like `0.5s key left down` and `1s pen 300 400 down`",
            ),
            Declaration::single("keep", "FILE", &mut self.keep, |name| Ok(PathBuf::from(name)))
                .help("Read the values of KEEP from this file if it exists, and write them to it at the end")
                .on_desktop_only(),
            Declaration::single("now", "TIME", &mut self.now, time_of_day)
                .help("The value of NOW at the start, such as 14:30 [default: 0; in a window, the real time]"),
            Declaration::single("page", "N", &mut self.page, page)
                .help("The page of a plot file to show [default: the last page that is not blank]"),
            Declaration::single("point-rate", "HZ", &mut self.point_rate, within("the rate", limits::SAMPLE_RATE))
                .help("The points per second at which an ILDA file plays [default: the file's own, or 30000]"),
            Declaration::single("hatch", "SPACING", &mut self.hatch, spacing)
                .help("Draw fills as lines this far apart: a length such as 1mm, or a number in the file's own units"),
        ];
        let mut options = Declaration::under("Display set-up (overrides the file)", self.overrides.options());
        options.extend(Declaration::under("Running the file", reading.into_iter().chain(self.files.options())));
        options.extend(self.dump.options());
        options.extend(self.scan.options());
        options
    }
}

impl HasOptions for Files {
    fn options(&mut self) -> Vec<Declaration<'_>> {
        let root = Declaration::single("root", "DIR", &mut self.root, folder);
        vec![root.help("Let programs read the files in this folder too").on_desktop_only()]
    }
}

impl SceneConfig {
    /// The same for a program from this origin, which decides what other files it may read.
    pub fn with_origin(&self, origin: Origin) -> Self {
        Self { files: self.files.with_origin(origin), ..self.clone() }
    }

    /// A `PARAM` that is set at time 0 has that value from the start, so it can decide the set-up. So has a `KEEP`.
    pub fn with_events(mut self, events: Arc<[Event]>) -> Self {
        let at_start = events.iter().filter_map(|event| match &event.action {
            Action::Set { name, value } if event.time == Seconds::ZERO => Some((name.clone(), *value)),
            _ => None,
        });
        self.parameters.splice(..0, at_start);
        let mut recorded = Vec::new();
        for event in events.iter() {
            if let Action::Keep(value) = &event.action {
                recorded.push(KeptValue::clone(value));
            }
        }
        if !recorded.is_empty() {
            let stored = self.kept.as_deref().map(KeptStore::start).unwrap_or_default();
            self.kept = Some(Arc::new(KeptStore::new(stored.overridden_by(recorded))));
        }
        Self { events, ..self }
    }
}

/// `NAME=VALUE`.
fn parameter(text: &str) -> Result<(String, f64), String> {
    let (name, value) =
        text.split_once('=').filter(|(name, _)| !name.trim().is_empty()).ok_or("write it like sides=8")?;
    let Seconds(value) = Seconds::parse(value).ok_or_else(|| format!("{} is not a finite number", quoted(value)))?;
    Ok((name.trim().to_owned(), checked_parameter(value)?))
}

fn page(text: &str) -> Result<usize, String> {
    text.parse()
        .ok()
        .filter(|page| *page > 0)
        .ok_or_else(|| format!("there is no page {text}: pages are numbered from 1"))
}

fn spacing(text: &str) -> Result<Distance, String> {
    let rule = || "the spacing must be more than 0, such as 1mm or 8".to_owned();
    Distance::parse(text).filter(|spacing| spacing.value > 0.0).ok_or_else(rule)
}

fn folder(text: &str) -> Result<PathBuf, String> {
    Some(PathBuf::from(text)).filter(|path| path.is_dir()).ok_or_else(|| "there is no such folder".to_owned())
}
