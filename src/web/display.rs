//! One running display of a page.

use std::time::Duration;

use serde_json::{Value, json};

use super::{Project, assist, from_json};
use crate::analysis::compare::Comparison;
use crate::base::diagnostic::{Error, decode_text};
use crate::cli::embedded::{NamedOptions, view_options};
use crate::emulator::Picture;
use crate::formats::OutputFormat;
use crate::model::image::Image;
use crate::render::panel::contact_sheet;
use crate::viewer::page::{PageEvent, PageViewer};

/// Its methods are called by one worker, in order.
pub struct Display {
    viewer: PageViewer,
    project: Project,
    options: NamedOptions,
    /// The diagnostics that the page has been given.
    reported: Option<Error>,
    /// Red, green, blue and alpha, as a canvas takes them.
    pixels: [Vec<u32>; 2],
}

impl Display {
    /// `options` are those of `randscan view`. An error in the program is not an error here: the page shows it.
    pub fn new(project: &Project, options: &str) -> Result<Self, String> {
        let options = from_json(options)?;
        let (config, viewer) = view_options(&options, &project.files)?;
        let viewer = PageViewer::new(project.scene(&config), viewer);
        Ok(Self { viewer, project: project.clone(), options, reported: None, pixels: Default::default() })
    }

    /// After an error, the last good program goes on.
    pub fn edit(&mut self, project: &Project) -> Result<(), String> {
        let (config, _) = view_options(&self.options, &project.files)?;
        (self.project, self.reported) = (project.clone(), None);
        self.viewer.reload(project.scene(&config));
        Ok(())
    }

    /// Handles a list of events, and runs the frames that are due. Returns the state, and which panes are new.
    pub fn advance(&mut self, events: &str, milliseconds: f64, is_resumed: bool) -> Result<String, String> {
        from_json::<Vec<PageEvent>>(events)?.into_iter().for_each(|event| self.viewer.handle(event));
        self.viewer.advance(Duration::try_from_secs_f64(milliseconds / 1e3).unwrap_or_default(), is_resumed);
        let sizes = self.viewer.take_panes().into_iter().zip(&mut self.pixels).map(|(pane, pixels)| {
            pane.map(|pane| {
                to_canvas_order(&pane, pixels);
                vec![pane.width(), pane.height()]
            })
        });
        let sizes: Value = sizes.collect();
        Ok(json!({ "state": self.viewer.take_state(), "sizes": sizes, "check": self.take_check() }).to_string())
    }

    /// The pixels of the latest new pane. The vector pane is side 0.
    pub fn pixels(&self, side: usize) -> &[u32] {
        &self.pixels[side]
    }

    /// `None` unless the problems have changed.
    fn take_check(&mut self) -> Option<Value> {
        let found = self.viewer.diagnostics();
        let messages =
            |error: &Error| Vec::from_iter(error.diagnostics.iter().map(|each| (each.span, each.message.clone())));
        if self.reported.as_ref().is_some_and(|reported| messages(reported) == messages(&found)) {
            return None;
        }
        let text = if found.source.has_text() { decode_text(self.project.main_bytes()) } else { String::new() };
        // A file that is in the project is no dependency, since it cannot change by itself.
        let missing: Value = found.source.dependencies().iter().map(|path| path.to_string_lossy()).collect();
        let check = json!({ "problems": assist::problems(&text, &found), "missing": missing });
        self.reported = Some(found);
        Some(check)
    }

    /// The panes on screen, as a PNG file.
    pub fn png(&self) -> Result<Vec<u8>, String> {
        self.viewer.screenshot().map(|image| image.to_png()).map_err(|error| error.to_string())
    }

    /// The strokes on screen, as an SVG file.
    pub fn svg(&mut self) -> Result<Vec<u8>, String> {
        let ((scene, picture), mut bytes) = (self.viewer.shown().map_err(|error| error.to_string())?, Vec::new());
        scene.export(&picture).write(OutputFormat::Svg, &mut bytes).map_err(|error| error.to_string())?;
        Ok(bytes)
    }

    /// The table of `randscan compare`, for the refresh on screen.
    pub fn compare(&mut self) -> Result<String, String> {
        let (scene, picture) = self.viewer.shown().map_err(|error| error.to_string())?;
        let Picture { list, refresh, .. } = &*picture;
        let comparison =
            Comparison::new(list, refresh, &scene.setup).map_err(|error| scene.error(error).to_string())?;
        Ok(json!({ "rows": comparison.rows(), "notes": comparison.notes() }).to_string())
    }

    /// The sheet of `randscan compare --algorithms`, as a PNG file.
    pub fn algorithm_sheet(&mut self) -> Result<Vec<u8>, String> {
        let (scene, picture) = self.viewer.shown().map_err(|error| error.to_string())?;
        let (_, sheet) = contact_sheet(&picture.list, &scene.setup).map_err(|error| scene.error(error).to_string())?;
        Ok(sheet.to_png())
    }
}

/// WebAssembly is little-endian, so red is the lowest byte.
fn to_canvas_order(image: &Image, pixels: &mut Vec<u32>) {
    pixels.clear();
    pixels.extend(image.pixels().iter().map(|pixel| 0xff00_0000 | (pixel & 0xff) << 16 | pixel & 0xff00 | pixel >> 16));
}
