//! Gives each character of a text element its position and angle.

use std::fmt::Write;
use std::rc::Rc;

use super::ById;
use super::style::{Family, TextStyle};
use super::text_path::TextPath;
use crate::base::geometry::{Point, Vector, direction};
use crate::formats::monospace;
use crate::formats::skipped::Skipped;
use crate::formats::svg::element::Element;
use crate::model::display_list::{Shape, StrokeText};

/// The height of a capital in common sans-serif fonts, in ems.
const CAPITAL_HEIGHT: f64 = 0.72;
/// The stroke font is wide. At this fraction of its width, a label is about as long as in Helvetica.
const SANS_SERIF_WIDTH: f64 = 0.8;
/// The same for Times.
const SERIF_WIDTH: f64 = 0.72;
/// In ems.
const MONOSPACE_ADVANCE: f64 = 0.6;
const ITALIC_SLANT: f64 = 0.2;

/// The characters between two tags.
struct Run {
    style: TextStyle,
    path: Option<Rc<TextPath>>,
}

struct Glyph {
    letter: char,
    run: usize,
    /// In user units from the glyph's origin, with y up.
    strokes: Vec<Vec<Point>>,
    advance: f64,
    /// The values of `x`, `y`, `dx`, `dy` and `rotate` for this character.
    adjustments: [Option<f64>; 5],
    position: Point,
}

/// Whether a child of a text element takes part in the layout.
pub fn is_shown(child: &Element<'_>) -> bool {
    matches!(child.name, "" | "tspan" | "textPath" | "a") && child.get("display") != Some("none")
}

/// The path data for each run of characters in `text`, in order.
pub fn lay_out(text: &Element<'_>, inherited: TextStyle, by_id: &ById<'_>, skipped: &mut Skipped) -> Vec<String> {
    let mut layout = Layout { runs: Vec::new(), glyphs: Vec::new(), by_id, skipped };
    layout.collect(text, inherited, None);
    let Layout { runs, mut glyphs, .. } = layout;
    glyphs.pop_if(|last| last.letter == ' ' && !runs[last.run].style.preserves_spaces);
    let mut cursor = Point::ZERO;
    for glyph in &mut glyphs {
        let [x, y, dx, dy, _] = glyph.adjustments;
        glyph.position =
            Point::new(x.unwrap_or(cursor.x) + dx.unwrap_or(0.0), y.unwrap_or(cursor.y) + dy.unwrap_or(0.0));
        cursor = glyph.position + Vector::X * glyph.advance;
    }
    let mut paths = vec![String::new(); runs.len()];
    // Each absolute position starts a chunk, and each chunk is anchored separately.
    for chunk in glyphs.chunk_by(|_, next| next.adjustments[..2] == [None, None]) {
        let start = chunk[0].position;
        let last = &chunk[chunk.len() - 1];
        let shift = Vector::X * (last.position.x + last.advance - start.x) * runs[chunk[0].run].style.anchor;
        for glyph in chunk {
            glyph.write(glyph.position - shift, start, &runs[glyph.run], &mut paths[glyph.run]);
        }
    }
    paths
}

struct Layout<'a> {
    runs: Vec<Run>,
    glyphs: Vec<Glyph>,
    by_id: &'a ById<'a>,
    skipped: &'a mut Skipped,
}

impl Layout<'_> {
    fn collect(&mut self, element: &Element<'_>, inherited: TextStyle, mut path: Option<Rc<TextPath>>) {
        let style = inherited.within(element);
        let first = self.glyphs.len();
        if element.name == "textPath" {
            path = element.link().and_then(|id| TextPath::new(self.by_id.get(id)?)).map(Rc::new);
            if path.is_none() {
                self.skipped.add("invalid text path", element.span);
            }
        }
        for child in element.children.iter().filter(|child| is_shown(child)) {
            if child.name.is_empty() {
                self.runs.push(Run { style, path: path.clone() });
                child.characters.chars().for_each(|letter| self.push(letter, style, element));
            } else {
                self.collect(child, style, path.clone());
            }
        }
        let glyphs = &mut self.glyphs[first..];
        if let (Some(path), [glyph, ..], "textPath") = (&path, &mut *glyphs, element.name) {
            let offset = element.get("startOffset").and_then(|offset| style.length(offset, path.length()));
            glyph.adjustments[..2].copy_from_slice(&[offset.or(Some(0.0)), Some(0.0)]);
        }
        // The values of an inner element take priority.
        for (index, name) in ["x", "y", "dx", "dy", "rotate"].into_iter().enumerate() {
            let mut values = style.lengths(element.get(name).unwrap_or_default(), style.viewport[index % 2]);
            let mut last = None;
            for glyph in glyphs.iter_mut() {
                last = if name == "rotate" { values.next().or(last) } else { values.next() };
                glyph.adjustments[index] = glyph.adjustments[index].or(last);
            }
        }
        if let Some(length) = element.get("textLength").and_then(|length| style.length(length, style.viewport.x)) {
            stretch(glyphs, length, element.get("lengthAdjust") == Some("spacingAndGlyphs"));
        }
    }

    fn push(&mut self, letter: char, style: TextStyle, element: &Element<'_>) {
        let letter = if letter.is_ascii_whitespace() { ' ' } else { letter };
        if letter == ' ' && !style.preserves_spaces && self.glyphs.last().is_none_or(|last| last.letter == ' ') {
            return;
        }
        let StrokeText { mut strokes, width } = StrokeText::of(&letter.to_string());
        if !letter.is_ascii() && strokes == StrokeText::of("?").strokes {
            self.skipped.add_replaced("unsupported character", "`?`", letter.to_string().as_bytes(), element.span);
        }
        let narrowing = if style.family == Family::Serif { SERIF_WIDTH } else { SANS_SERIF_WIDTH };
        let mut scale = Vector::new(narrowing, 1.0) * CAPITAL_HEIGHT * style.size;
        let mut advance = width * scale.x;
        if style.family == Family::Monospace {
            advance = MONOSPACE_ADVANCE * style.size;
            scale.x = advance;
            let centred = Point::X * (1.0 - monospace::GLYPH_WIDTH) / 2.0;
            if let Some(Shape::Figure(figure)) = monospace::character(letter, centred, Vector::X, Vector::Y) {
                strokes = figure.contours;
            }
        }
        for point in strokes.iter_mut().flatten() {
            *point *= scale;
            point.x += if style.is_italic { point.y * ITALIC_SLANT } else { 0.0 };
        }
        advance += style.letter_spacing + if letter == ' ' { style.word_spacing } else { 0.0 };
        let run = self.runs.len() - 1;
        self.glyphs.push(Glyph { letter, run, strokes, advance, adjustments: [None; 5], position: Point::ZERO });
    }
}

/// Gives some glyphs a total length. Glyphs that would overlap are always narrowed.
fn stretch(glyphs: &mut [Glyph], length: f64, stretches_shapes: bool) {
    let factor = length / glyphs.iter().map(|glyph| glyph.advance).sum::<f64>();
    if factor <= 0.0 || !factor.is_finite() {
        return;
    }
    for glyph in glyphs {
        glyph.advance *= factor;
        if stretches_shapes || factor < 1.0 {
            glyph.strokes.iter_mut().flatten().for_each(|point| point.x *= factor);
        }
    }
}

impl Glyph {
    /// Adds the glyph to path data. `position` is where it would be on a horizontal line from `chunk_start`.
    fn write(&self, position: Point, chunk_start: Point, Run { style, path }: &Run, data: &mut String) {
        let position = position + Vector::Y * (style.baseline * style.size - style.rise);
        let (origin, along) = match path {
            Some(path) => {
                let Some((middle, along)) = path.at(position.x + self.advance / 2.0) else { return };
                (middle + along.rotate(Vector::new(-self.advance / 2.0, position.y)), along)
            }
            None if style.is_vertical => {
                let centred = position - chunk_start + Vector::Y * style.size * CAPITAL_HEIGHT / 2.0;
                (chunk_start + centred.perp(), Vector::Y)
            }
            None => (position, Vector::X),
        };
        let along = along.rotate(direction(self.adjustments[4].unwrap_or(0.0)));
        let strokes = if style.size > 0.0 { &self.strokes[..] } else { &[] };
        for stroke in strokes {
            // A stroke of one point is a dot.
            let points = stroke.iter().cycle().take(stroke.len().max(2));
            for (index, point) in points.enumerate() {
                let at = origin + along.rotate(Vector::new(point.x, -point.y));
                let _ = write!(data, "{}{:e} {:e}", if index == 0 { 'M' } else { 'L' }, at.x as f32, at.y as f32);
            }
        }
    }
}
