//! The text under the panes while stepping. It replaces their usual read-outs.

use crate::base::diagnostic::Source;
use crate::base::wording::{counted, decimal};
use crate::model::image::{Area, Canvas};
use crate::raster::AlgorithmSteps;
use crate::render::panel::{Metrics, colours};
use crate::viewer::output::StepInfo;
use crate::viewer::readout::{describe_command, describe_progress, explain, position};
use crate::viewer::theme;

/// Draws a heading under `pane`. Returns the y coordinates of the two small rows below it.
fn draw_heading(canvas: &mut Canvas<'_>, pane: Area, metrics: Metrics, text: &str) -> [i32; 2] {
    let y = pane.bottom() + metrics.gap / 2;
    canvas.text(pane.x, y, &metrics.font.shortened(text, pane.width), metrics.font, colours::WARNING);
    [0, 1].map(|row| y + metrics.font.height() + metrics.gap / 4 + row * metrics.small_font.height())
}

pub fn draw_command(canvas: &mut Canvas<'_>, pane: Area, metrics: Metrics, step: &StepInfo, source: &Source) {
    let font = metrics.small_font;
    for (y, text) in draw_heading(canvas, pane, metrics, &step.summary).into_iter().zip(describe_command(step, source))
    {
        canvas.text(pane.x, y, &font.shortened(&text, pane.width), font, colours::TEXT);
    }
}

/// Explains the latest pixel, or else lists all of the command's pixels.
pub fn draw_pixels(canvas: &mut Canvas<'_>, pane: Area, metrics: Metrics, step: &StepInfo) {
    let trace = &step.trace;
    let font = metrics.small_font;
    let Some((index, choice)) = step.choice.and_then(|index| Some((index, trace.choices.get(index)?))) else {
        return draw_decision_table(canvas, pane, metrics, trace);
    };
    let [upper, lower] = draw_heading(canvas, pane, metrics, &explain(choice));
    if let Some(([first, second], midpoint)) = choice.candidates().zip(choice.midpoint()) {
        let texts = |[candidates, middle]: [&str; 2]| {
            let pair = format!("{candidates}{} or {}   ", position(first.centre()), position(second.centre()));
            [pair, format!("{middle}{}", position(midpoint))]
        };
        let long = texts(["candidates ", "midpoint "]);
        let [pair, middle] = if font.width_of(&long.concat()) <= pane.width { long } else { texts(["", "M "]) };
        let x = canvas.text(pane.x, upper, &font.shortened(&pair, pane.width), font, theme::CANDIDATE);
        canvas.text(x, upper, &font.shortened(&middle, pane.right() - x), font, theme::MIDPOINT);
    }
    let progress = describe_progress(trace, index);
    canvas.text(pane.x, lower, &font.shortened(&progress, pane.width), font, colours::TEXT);
}

/// Draws the textbook's table of decision values, with one column for each visible pixel that fits.
fn draw_decision_table(canvas: &mut Canvas<'_>, pane: Area, metrics: Metrics, trace: &AlgorithmSteps) {
    let font = metrics.small_font;
    let [upper, lower] = draw_heading(canvas, pane, metrics, &trace.title);
    if trace.pixels.is_empty() {
        return;
    }
    let shown: Vec<_> =
        trace.choices.iter().take(64).map(|choice| (choice.step.pixel, choice.step.decision())).collect();
    let has_decisions = shown.iter().any(|(_, decision)| decision.is_some());
    let mut x = pane.x + 4 * font.advance();
    let end = pane.right() - 2 * font.advance();
    canvas.text(pane.x, lower, "x,y", font, colours::FAINT);
    if has_decisions {
        canvas.text(pane.x, upper, "p", font, colours::FAINT);
    } else {
        canvas.text(pane.x, upper, &(counted(trace.pixels.len() as u64, "pixel") + " in view"), font, colours::TEXT);
    }
    for (pixel, decision) in shown {
        let cells = [decision.map(|value| decimal(value, 2)).unwrap_or_default(), format!("{},{}", pixel.x, pixel.y)];
        let right = x + font.advance() + font.width_of(&cells[0]).max(font.width_of(&cells[1]));
        if right > end {
            canvas.text(x + font.advance(), lower, "…", font, colours::FAINT);
            break;
        }
        for (y, cell) in [upper, lower].into_iter().zip(&cells) {
            canvas.text(right - font.width_of(cell), y, cell, font, colours::TEXT);
        }
        x = right + font.advance();
    }
}
