//! Pop-ups over the panes: an error message and the help.

use crate::base::diagnostic::Error;
use crate::base::wording::counted;
use crate::model::image::{Area, Canvas, Font, Rgb};
use crate::render::panel::{Metrics, colours};
use crate::viewer::layout::Layout;
use crate::viewer::session::HELP;
use crate::viewer::theme::ERROR_TEXT;

/// Returns the area inside the border.
pub fn draw_popup(canvas: &mut Canvas<'_>, area: Area, metrics: Metrics, border: Rgb) -> Area {
    canvas.fill(area, colours::PANEL);
    canvas.outline(area, (metrics.gap / 12).max(1), border);
    area.inset(metrics.gap)
}

/// Draws the first error as the terminal shows it. It goes at the bottom, so that most of the picture stays visible.
pub fn draw_error(canvas: &mut Canvas<'_>, layout: &Layout, error: &Error) {
    let metrics = layout.metrics;
    let font = layout.metrics.font;
    let (Some(first), Some(last), Some(diagnostic)) =
        (layout.columns.first(), layout.columns.last(), error.diagnostics.first())
    else {
        return;
    };
    let left = first.frame.x + metrics.gap;
    let width = last.frame.right() - first.frame.x - 2 * metrics.gap;
    let max_chars = ((width - 2 * metrics.gap) / font.advance()).max(16) as usize;
    let mut lines = Vec::new();
    for (index, line) in diagnostic.render(&error.source, false).lines().enumerate() {
        match line.trim_start() {
            "|" => {}
            _ if index == 0 => lines.extend(wrap_words(line, max_chars).into_iter().map(|line| (line, ERROR_TEXT))),
            text if text.starts_with('=') => {
                lines.extend(wrap_words(&text[2..], max_chars).into_iter().map(|line| (line, colours::TEXT)))
            }
            text if text.starts_with('|') => lines.push((line.to_owned(), ERROR_TEXT)),
            text if text.starts_with("-->") => lines.push((line.to_owned(), colours::MUTED)),
            _ => lines.push((line.to_owned(), colours::BRIGHT)),
        }
    }
    if error.diagnostics.len() > 1 {
        lines.push((format!("and {}", counted(error.diagnostics.len() as u64 - 1, "more error")), colours::MUTED));
    }
    let height = (lines.len() as i32 * font.height() + 2 * metrics.gap).min(layout.body.height);
    let inside = draw_popup(
        canvas,
        Area::new(left, (layout.body.height - metrics.gap - height).max(0), width, height),
        metrics,
        ERROR_TEXT,
    );
    for ((line, colour), y) in lines.iter().zip(inside.rows().step_by(font.height() as usize)) {
        canvas.clipped(inside).text(inside.x, y, &font.shortened(line, inside.width), font, *colour);
    }
}

pub fn wrap_words(text: &str, max_chars: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines.last_mut() {
            Some(line) if line.chars().count() + word.chars().count() < max_chars => *line += &format!(" {word}"),
            _ => lines.push(word.to_owned()),
        }
    }
    lines
}

/// The keys are in one column or in two, whichever allows the larger font.
pub fn draw_help(canvas: &mut Canvas<'_>, layout: &Layout) {
    let metrics = layout.metrics;
    let body = layout.body;
    let [keys_length, effects_length] = [HELP.map(|(keys, _)| keys), HELP.map(|(_, effect)| effect)]
        .map(|texts| texts.map(|text| text.len() as i32).into_iter().fold(0, i32::max));
    let size = |font: Font, columns: usize| {
        let width = columns as i32 * (keys_length + effects_length + 3) * font.advance();
        (width + 2 * metrics.gap, HELP.len().div_ceil(columns) as i32 * font.height() * 9 / 8 + 2 * metrics.gap)
    };
    let fits =
        |&(font, columns): &(Font, usize)| size(font, columns).0 <= body.width && size(font, columns).1 <= body.height;
    let fonts = std::iter::successors(Some(metrics.font), |font| font.smaller());
    let (font, columns) = fonts.flat_map(|font| [(font, 1), (font, 2)]).find(fits).unwrap_or((Font::of_height(0), 1));
    let (width, height) = (size(font, columns).0, size(font, columns).1.min(body.height + layout.toolbar.area.height));
    let area = Area::new(((body.width - width) / 2).max(0), ((body.height - height) / 2).max(0), width, height);
    let inside = draw_popup(canvas, area, metrics, colours::FAINT);
    let rows = HELP.len().div_ceil(columns) as i32;
    for ((keys, effect), index) in HELP.into_iter().zip(0..) {
        let x = inside.x + index / rows * inside.width / columns as i32 + keys_length * font.advance();
        let y = inside.y + index % rows * inside.height / rows;
        canvas.text(x - font.width_of(keys), y, keys, font.bold(), colours::GOOD);
        canvas.text(x + 2 * font.advance(), y, effect, font, colours::TEXT);
    }
}
