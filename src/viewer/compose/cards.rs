//! What is laid over the panes: an error, and the help.

use crate::diagnostic::Error;
use crate::image::{Area, Canvas, Rgb};
use crate::panel::{Metrics, colours};
use crate::viewer::layout::Layout;
use crate::viewer::session::HELP;
use crate::wording::counted;

const FAULT: Rgb = 0xff7b80;

/// Gives the room inside.
fn card(canvas: &mut Canvas<'_>, area: Area, metrics: Metrics, edge: Rgb) -> Area {
    canvas.tint(area, colours::WELL, 250);
    canvas.outline(area, metrics.gap / 12, edge);
    area.inset(metrics.gap)
}

/// The first error as the terminal would show it, low down, so that most of the picture stays in view.
pub fn draw_fault(canvas: &mut Canvas<'_>, layout: &Layout, fault: &Error) {
    let (metrics, font) = (layout.metrics, layout.metrics.font);
    let (Some(first), Some(last), Some(diagnostic)) =
        (layout.columns.first(), layout.columns.last(), fault.diagnostics.first())
    else {
        return;
    };
    let (left, width) = (first.frame.x + metrics.gap, last.frame.right() - first.frame.x - 2 * metrics.gap);
    let letters = ((width - 2 * metrics.gap) / font.advance()).max(16) as usize;
    let mut lines = Vec::new();
    for (index, line) in diagnostic.render(&fault.source, false).lines().enumerate() {
        match line.trim_start() {
            "|" => {}
            _ if index == 0 => lines.extend(wrapped(line, letters).into_iter().map(|line| (line, FAULT))),
            text if text.starts_with('=') => {
                lines.extend(wrapped(&text[2..], letters).into_iter().map(|line| (line, colours::TEXT)))
            }
            text if text.starts_with('|') => lines.push((line.to_owned(), FAULT)),
            text if text.starts_with("-->") => lines.push((line.to_owned(), colours::MUTED)),
            _ => lines.push((line.to_owned(), colours::BRIGHT)),
        }
    }
    if fault.diagnostics.len() > 1 {
        lines.push((format!("and {}", counted(fault.diagnostics.len() as u64 - 1, "more error")), colours::MUTED));
    }
    let height = (lines.len() as i32 * font.height() + 2 * metrics.gap).min(layout.status.y);
    let inside =
        card(canvas, Area::new(left, (layout.status.y - metrics.gap - height).max(0), width, height), metrics, FAULT);
    for ((line, colour), y) in lines.iter().zip(inside.rows().step_by(font.height() as usize)) {
        canvas.clipped(inside).text(inside.x, y, &font.shortened(line, inside.width), font, *colour);
    }
}

fn wrapped(text: &str, letters: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines.last_mut() {
            Some(line) if line.chars().count() + word.chars().count() < letters => *line += &format!(" {word}"),
            _ => lines.push(word.to_owned()),
        }
    }
    lines
}

pub fn draw_help(canvas: &mut Canvas<'_>, layout: &Layout) {
    let (metrics, font, rows) = (layout.metrics, layout.metrics.font, HELP.len() as i32);
    let [keys_width, effects_width] = [HELP.map(|(keys, _)| keys), HELP.map(|(_, effect)| effect)]
        .map(|texts| texts.map(|text| font.width_of(text)).into_iter().fold(0, i32::max));
    let pitch = ((layout.status.y - 2 * metrics.gap) / rows).clamp(font.height() * 7 / 8, font.height() * 5 / 4);
    let (width, height) = (keys_width + effects_width + 4 * metrics.gap, rows * pitch + 2 * metrics.gap);
    let area =
        Area::new(((layout.status.width - width) / 2).max(0), ((layout.status.y - height) / 2).max(0), width, height);
    let inside = card(canvas, area, metrics, colours::FAINT);
    for ((keys, effect), y) in HELP.into_iter().zip((inside.y..).step_by(pitch as usize)) {
        canvas.text(inside.x + keys_width - font.width_of(keys), y, keys, font.bold(), colours::GOOD);
        canvas.text(inside.x + keys_width + 2 * metrics.gap, y, effect, font, colours::TEXT);
    }
}
