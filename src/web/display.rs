//! One running display of a page.

use std::ops::Range;
use std::time::Duration;

use serde::Serialize;

use super::check::Check;
use super::host::Host;
use super::json::{from_json, to_json};
use super::keeping::{Keeping, KeptFile};
use super::options::{self, NamedOptions};
use super::pictures::Progress;
use super::project::Project;
use crate::analysis::compare;
use crate::base::diagnostic::{Diagnostic, Error};
use crate::base::files::Files;
use crate::base::wording::decimal;
use crate::emulator::{Picture, Scene, SceneConfig};
use crate::formats::OutputFormat;
use crate::model::image::write_rgba_bytes;
use crate::render::panel::contact_sheet;
use crate::viewer::page::{DisplayEvent, PageViewer, State};

/// Its methods are called by one worker, in order.
pub struct Display {
    viewer: PageViewer,
    project: Project,
    host: Host,
    keeping: Keeping,
    /// What the latest load has read.
    files: Files,
    /// The diagnostics that the page has been given.
    reported: Option<Error>,
    /// A piece of a pane, as a canvas takes it.
    pixels: Vec<[u8; 4]>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "unstable-typescript", derive(ts_rs::TS))]
pub struct Update {
    state: State,
    /// The width and the height of each pane that is new.
    sizes: Vec<Option<[u32; 2]>>,
    /// Only after an edit, or if the problems have changed.
    check: Option<Check>,
    /// Only if the values of `KEEP` have changed.
    kept: Option<KeptFile>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "unstable-typescript", derive(ts_rs::TS))]
pub struct Comparison {
    /// When it was measured.
    time: String,
    /// The headings come first.
    rows: Vec<Vec<String>>,
    /// The first gives the reasons for the verdicts on flicker.
    notes: Vec<String>,
    csv: String,
}

impl Display {
    /// `options` are those of `randscan view`. An error in the program is not an error here: the page shows it.
    pub fn new(project: &Project, options: &str, host: &str) -> Result<Self, String> {
        let options: NamedOptions = from_json(options)?;
        let host = from_json(host)?;
        let config = project.config(&options)?;
        let keeping = Keeping::new(project);
        let mut viewer = PageViewer::new(load(project, &config, &keeping), options::parse(&options)?);
        if host == Host::Playground {
            viewer.select_lines_by_clicks();
        }
        Ok(Self {
            viewer,
            project: project.clone(),
            host,
            keeping,
            files: config.files,
            reported: None,
            pixels: Vec::new(),
        })
    }

    /// Whether the latest text has no error of its own.
    pub fn is_loaded(&self) -> bool {
        self.viewer.is_loaded()
    }

    /// After an error, the last good program goes on.
    pub fn edit(&mut self, project: &Project, options: &str) -> Result<(), String> {
        let config = project.config(&from_json(options)?)?;
        match self.host {
            Host::Playground => self.keeping.follow(project),
            Host::Element => self.keeping = Keeping::new(project),
        }
        self.viewer.reload(load(project, &config, &self.keeping));
        self.project = project.clone();
        self.files = config.files;
        self.reported = None;
        Ok(())
    }

    /// Handles a list of events, and runs the frames that are due. Returns an `Update`.
    pub fn advance(&mut self, events: &str, milliseconds: f64, is_resumed: bool) -> Result<String, String> {
        from_json::<Vec<DisplayEvent>>(events)?.into_iter().for_each(|event| self.viewer.handle(event));
        self.viewer.advance(Duration::try_from_secs_f64(milliseconds / 1e3).unwrap_or_default(), is_resumed);
        let sizes = self.viewer.take_panes().map(|size| size.map(|size| [size.width, size.height])).to_vec();
        let state = self.viewer.take_state();
        let kept = if self.host == Host::Playground { self.keeping.take_change() } else { None };
        to_json(&Update { state, kept, sizes, check: self.take_check() })
    }

    /// Some pixels of the latest new pane. The vector pane is side 0.
    pub fn pixels(&mut self, side: usize, range: Range<usize>) -> &[[u8; 4]] {
        self.pixels.resize(range.len(), [0; 4]);
        write_rgba_bytes(&self.viewer.taken_pane(side).pixels()[range], &mut self.pixels);
        &self.pixels
    }

    /// The new samples, at 48 kHz: their time in their stream, then the left channel, then the right.
    pub fn take_sound(&mut self) -> Option<Vec<f64>> {
        let chunk = self.viewer.speaker.take_chunk()?;
        let channel = |index: usize| chunk.samples.iter().map(move |sample| sample[index]);
        Some(std::iter::once(chunk.start.0).chain(channel(0)).chain(channel(1)).collect())
    }

    fn take_check(&mut self) -> Option<Check> {
        let found = self.viewer.diagnostics();
        let messages =
            |error: &Error| Vec::from_iter(error.diagnostics.iter().map(|each| (each.span, each.message.clone())));
        if self.reported.as_ref().is_some_and(|reported| messages(reported) == messages(&found)) {
            return None;
        }
        let check = Check::new(&found, &self.project, &self.files, self.host);
        self.reported = Some(found);
        Some(check)
    }

    /// The panes on screen, as a PNG file.
    pub fn png(&self) -> Result<Vec<u8>, String> {
        self.viewer.screenshot().map(|image| image.to_png()).map_err(|error| error.to_string())
    }

    /// The strokes on screen, as an SVG file.
    pub fn svg(&mut self) -> Result<Vec<u8>, String> {
        let (scene, picture) = self.viewer.shown().map_err(|error| error.to_string())?;
        let mut bytes = Vec::new();
        scene.export(&picture).write(OutputFormat::Svg, &mut bytes).map_err(|error| error.to_string())?;
        Ok(bytes)
    }

    /// The table of `randscan compare`, for the refresh on screen.
    pub fn compare(&mut self) -> Result<String, String> {
        let (scene, picture) = self.viewer.shown().map_err(|error| error.to_string())?;
        let Picture { list, refresh, .. } = &*picture;
        let comparison =
            compare::Comparison::new(list, refresh, &scene.setup).map_err(|error| self.report(&scene, &error))?;
        let rows = comparison.rows();
        let csv = to_csv(&rows).map_err(|error| error.to_string())?;
        to_json(&Comparison {
            time: format!("{} s", decimal(self.viewer.time().0, 3)),
            rows,
            notes: comparison.notes(),
            csv,
        })
    }

    /// The sheet of `randscan compare --algorithms`, as a PNG file.
    pub fn algorithm_sheet(&mut self, progress: Progress) -> Result<Vec<u8>, String> {
        let (scene, picture) = self.viewer.shown().map_err(|error| error.to_string())?;
        let drawn = contact_sheet(&picture.list, &scene.setup, |done, total| progress(done as u32, total as u32));
        drawn.map(|(_, sheet)| sheet.to_png()).map_err(|error| self.report(&scene, &error))
    }

    fn report(&self, scene: &Scene, error: &Diagnostic) -> String {
        scene.error(self.host.reworded(error)).to_string()
    }
}

/// A replay brings its own values, and changes none.
fn load(project: &Project, config: &SceneConfig, keeping: &Keeping) -> Result<Scene, Error> {
    if config.input.is_some() {
        return project.scene(config);
    }
    keeping.error().map_or(Ok(()), Err)?;
    project.scene(&SceneConfig { kept: keeping.store.clone().ok(), ..config.clone() })
}

fn to_csv(rows: &[Vec<String>]) -> csv::Result<String> {
    let mut bytes = Vec::new();
    let mut writer = csv::Writer::from_writer(&mut bytes);
    rows.iter().try_for_each(|row| writer.write_record(row))?;
    drop(writer);
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}
