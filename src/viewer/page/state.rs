//! All that a page shows besides the panes.

use serde::Serialize;

use super::settings::{Entries, PageSettings, size_text};
use super::viewer::PageViewer;
use crate::base::diagnostic::{Source, Span};
use crate::base::wording::decimal;
use crate::formats::Format;
use crate::language::Parameter;
use crate::model::setup::Tube;
use crate::render::panel::{self, colours};
use crate::viewer::compose::axes;
use crate::viewer::inside::InsidePanel;
use crate::viewer::output::StepInfo;
use crate::viewer::readout::{describe_command, describe_progress, explain, message, playback_status, position};
use crate::viewer::request::{Settings, Side};
use crate::viewer::scale::Scale;

const MAX_SLIDERS: usize = 100;
const MAX_DECISIONS: usize = 64;

#[derive(Serialize)]
#[cfg_attr(feature = "unstable-typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct State {
    pub is_idle: bool,
    is_racing: bool,
    is_mono: bool,
    /// Whether the file is of a kind that may have several pages.
    has_pages: bool,
    wants_screenshot: bool,
    /// The width and the height.
    screen: [u32; 2],
    captions: [Caption; 2],
    /// The numbers on the x axis and the y axis of the raster pane, each at a fraction of the pane from its top left.
    axes: Vec<Vec<(i32, f64)>>,
    status: Vec<String>,
    message: Vec<String>,
    step: Option<StepCaption>,
    inside: Option<InsidePanel>,
    /// The command that is being drawn or pointed at.
    drawn: Vec<SourceLine>,
    is_pointed: bool,
    /// The command of the stroke that was clicked.
    selected: Vec<SourceLine>,
    printed: Vec<String>,
    settings: PageSettings,
    /// The settings that the user has chosen.
    changed: PageSettings,
    resolutions: Entries,
    sliders: Vec<Slider>,
    keys: Vec<String>,
    reads_any_key: bool,
    reads_pen: bool,
}

#[derive(Serialize)]
#[cfg_attr(feature = "unstable-typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Caption {
    title: String,
    details: Vec<String>,
    statistics: Vec<String>,
    bar: f64,
    legend: String,
}

#[derive(Serialize)]
#[cfg_attr(feature = "unstable-typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct StepCaption {
    vector: Vec<String>,
    raster: Vec<String>,
    /// Rows whose columns line up.
    table: Vec<String>,
}

/// A list of these starts with the command itself. Then comes each `INCLUDE` or `DRAW` that leads to it.
#[derive(Serialize)]
#[cfg_attr(feature = "unstable-typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct SourceLine {
    file: String,
    /// From 1.
    line: usize,
}

#[derive(Serialize)]
#[cfg_attr(feature = "unstable-typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Slider {
    name: String,
    min: f64,
    max: f64,
    step: f64,
    /// The value that the file was opened with.
    own: f64,
    /// Whether a value beyond the ends is refused.
    is_bounded: bool,
}

impl PageViewer {
    pub fn take_state(&mut self) -> State {
        let wants_screenshot = std::mem::take(&mut self.wants_screenshot);
        let session = &self.controller.session;
        let output = &self.controller.output;
        let Settings { setup, view, .. } = session.settings;
        let keys = session.current_scene().program().map(|program| &program.keys);
        // The page lists the warnings itself.
        let message = message(session, output).filter(|(_, colour)| *colour != colours::WARNING);
        // After a mistake, the text in the editor is not the one that runs.
        let lines_of = |command: Option<Span>| match command {
            Some(command) if self.is_loaded() => source_lines(&output.source, command),
            _ => Vec::new(),
        };
        let slider = |parameter: &Parameter| {
            let Scale { min, max, step, own, is_bounded } = session.scale_of(parameter);
            Slider { name: parameter.name.clone(), min, max, step, own, is_bounded }
        };
        State {
            is_idle: self.engine.is_idle() && self.controller.notice_expiry().is_none(),
            is_racing: session.settings.is_racing,
            is_mono: setup.tube == Tube::Mono,
            has_pages: matches!(session.scene.format(), Format::Tek | Format::Hpgl),
            wants_screenshot,
            screen: [setup.screen.width, setup.screen.height],
            captions: output.captions.each_ref().map(caption),
            axes: if view.panes.has(Side::Raster) { self.axes() } else { Vec::new() },
            status: playback_status(session, output),
            message: message.map(|(parts, _)| parts).unwrap_or_default(),
            step: output.step.as_ref().map(|step| step_caption(step, &output.source)),
            inside: output.inside.as_deref().cloned(),
            drawn: lines_of(output.highlighted_command()),
            is_pointed: output.step.is_none()
                && output.inside.is_none()
                && output.picked.is_some_and(|picked| picked.drawn_by.is_some()),
            selected: lines_of(view.selected_line.and(session.clicked_command)),
            printed: output.printed.clone(),
            settings: self.settings(),
            changed: self.changed_settings(),
            resolutions: session.resolutions().into_iter().map(|size| (size_text(size), size.to_string())).collect(),
            sliders: session.parameters().iter().take(MAX_SLIDERS).map(slider).collect(),
            keys: keys.into_iter().flat_map(|keys| &keys.named).map(ToString::to_string).collect(),
            reads_any_key: keys.is_some_and(|keys| keys.any),
            reads_pen: session.reads_pen(),
        }
    }

    fn axes(&self) -> Vec<Vec<(i32, f64)>> {
        let session = &self.controller.session;
        let camera = session.settings.view.camera;
        let axes = axes::labels(camera, session.settings.setup.raster, session.layout.axis_font);
        let as_fractions = |(labels, length): (Vec<(i64, i32)>, u32)| {
            labels.into_iter().map(|(number, at)| (number as i32, f64::from(at) / f64::from(length))).collect()
        };
        axes.into_iter().zip([camera.pane.width, camera.pane.height]).map(as_fractions).collect()
    }
}

fn caption(caption: &panel::Caption) -> Caption {
    let panel::Caption { title, details, statistics, bar_fraction, legend } = caption.clone();
    Caption { title: title.to_string(), details, statistics, bar: bar_fraction, legend: legend.to_string() }
}

fn source_lines(source: &Source, command: Span) -> Vec<SourceLine> {
    let spans = std::iter::once(command).chain(source.chain(command).filter_map(|file| file.command));
    let line_of =
        |span| Some(SourceLine { file: source.locate(span).0.name().to_owned(), line: source.position(span)?.0 });
    spans.filter_map(line_of).collect()
}

/// The raster's part says why the latest pixel was chosen, or else lists the first of the command's pixels.
fn step_caption(step: &StepInfo, source: &Source) -> StepCaption {
    let StepInfo { trace, choice, summary, .. } = step;
    let vector = [summary.clone()].into_iter().chain(describe_command(step, source)).collect();
    if let Some((index, choice)) = choice.and_then(|index| Some((index, trace.choices.get(index)?))) {
        let candidates = choice.candidates().zip(choice.midpoint()).map(|([first, second], midpoint)| {
            let [first, second, midpoint] = [first.centre(), second.centre(), midpoint].map(position);
            format!("candidates {first} or {second}   midpoint {midpoint}")
        });
        let raster = [Some(explain(choice)), candidates, Some(describe_progress(trace, index))];
        return StepCaption { vector, raster: raster.into_iter().flatten().collect(), table: Vec::new() };
    }
    let mut decisions = "p  ".to_owned();
    let mut pixels = "x,y".to_owned();
    for step in trace.choices.iter().take(MAX_DECISIONS).map(|choice| choice.step) {
        let decision = step.decision().map(|value| decimal(value, 2)).unwrap_or_default();
        let pixel = format!("{},{}", step.pixel.x, step.pixel.y);
        let width = decision.len().max(pixel.len()) + 2;
        decisions += &format!("{decision:>width$}");
        pixels += &format!("{pixel:>width$}");
    }
    let table = [decisions, pixels].into_iter().filter(|row| row.trim_end().len() > "x,y".len()).collect();
    StepCaption { vector, raster: vec![trace.title.clone()], table }
}
