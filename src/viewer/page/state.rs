//! All that a page shows besides the panes. `web/src/emulator/protocol.ts` has the same types.

use serde_json::{Value, json};

use super::PageViewer;
use super::settings::size_text;
use crate::base::wording::decimal;
use crate::language::Parameter;
use crate::render::panel::{Caption, colours};
use crate::viewer::compose::axes;
use crate::viewer::output::StepInfo;
use crate::viewer::readout::{describe_command, describe_progress, explain, message, playback_status, position};
use crate::viewer::request::{Settings, Side};
use crate::viewer::session::increment_for;

const MAX_SLIDERS: usize = 100;
const MAX_DECISIONS: usize = 64;

impl PageViewer {
    pub fn take_state(&mut self) -> Value {
        let (session, output) = (&self.controller.session, &self.controller.output);
        let Settings { setup, view, .. } = session.settings;
        let keys = session.current_scene().program().map(|program| program.keys_read());
        // The page lists the warnings itself.
        let message = message(session, output).filter(|(_, colour)| *colour != colours::WARNING);
        let line = output.highlighted_command().and_then(|span| output.source.line_number(span));
        let axes = axes::labels(view.camera, setup.raster, session.layout.axis_font);
        let axes = axes.into_iter().zip([view.camera.pane.width, view.camera.pane.height]).map(|(labels, length)| {
            labels.into_iter().map(|(number, at)| json!([number, f64::from(at) / f64::from(length)])).collect::<Value>()
        });
        json!({
            "isIdle": self.engine.is_idle() && self.controller.notice_expiry().is_none(),
            "isRacing": session.settings.is_racing,
            "wantsScreenshot": std::mem::take(&mut self.wants_screenshot),
            "screen": [setup.screen.width, setup.screen.height],
            "captions": output.captions.each_ref().map(caption),
            "axes": axes.filter(|_| view.panes.has(Side::Raster)).collect::<Value>(),
            "status": playback_status(&session.settings, output),
            "message": message.map(|(parts, _)| parts).unwrap_or_default(),
            "step": output.step.as_ref().map(|step| json!({
                "vector": ([step.summary.clone()].into_iter().chain(describe_command(step, &output.source))).collect::<Value>(),
                "raster": describe_pixels(step),
            })),
            "line": line.filter(|_| session.load_error.is_none()),
            "printed": output.printed,
            "settings": self.settings(),
            "changed": self.changed_settings(),
            "resolutions": session.resolutions().into_iter().map(|size| [size_text(size), size.to_string()]).collect::<Vec<_>>(),
            "sliders": session.original_parameters().iter().take(MAX_SLIDERS).map(slider).collect::<Value>(),
            "keys": keys.into_iter().flat_map(|keys| &keys.named).map(ToString::to_string).collect::<Value>(),
            "readsAnyKey": keys.is_some_and(|keys| keys.any),
            "readsPen": session.reads_pen(),
        })
    }
}

fn caption(Caption { title, details, statistics, bar_fraction, legend }: &Caption) -> Value {
    json!({ "title": title, "details": details, "statistics": statistics, "bar": bar_fraction, "legend": legend })
}

/// A `PARAM` has no range, so its slider goes from 0 to twice the file's value.
fn slider(Parameter { name, value }: &Parameter) -> Value {
    let end = if *value == 0.0 { 10.0 } else { (2.0 * value).clamp(f64::MIN, f64::MAX) };
    let start = if *value == 0.0 { -end } else { 0.0 };
    json!({ "name": name, "min": start.min(end), "max": start.max(end), "step": increment_for(*value) })
}

/// A heading and two lines: why the latest pixel was chosen, or else the first of the command's pixels.
fn describe_pixels(StepInfo { trace, choice, .. }: &StepInfo) -> [String; 3] {
    if let Some((index, choice)) = choice.and_then(|index| Some((index, trace.choices.get(index)?))) {
        let candidates = choice.candidates().zip(choice.midpoint()).map(|([first, second], midpoint)| {
            let [first, second, midpoint] = [first.centre(), second.centre(), midpoint].map(position);
            format!("candidates {first} or {second}   midpoint {midpoint}")
        });
        return [explain(choice), candidates.unwrap_or_default(), describe_progress(trace, index)];
    }
    let (mut decisions, mut pixels) = ("p  ".to_owned(), "x,y".to_owned());
    for step in trace.choices.iter().take(MAX_DECISIONS).map(|choice| choice.step) {
        let decision = step.decision().map(|value| decimal(value, 2)).unwrap_or_default();
        let pixel = format!("{},{}", step.pixel.x, step.pixel.y);
        let width = decision.len().max(pixel.len()) + 2;
        decisions += &format!("{decision:>width$}");
        pixels += &format!("{pixel:>width$}");
    }
    let [decisions, pixels] = [decisions, pixels].map(|row| if row.trim_end().len() > 3 { row } else { String::new() });
    [trace.title.clone(), decisions, pixels]
}
