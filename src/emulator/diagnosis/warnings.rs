//! Warnings about a file that runs, but may not do what its author expects.

use std::collections::HashSet;

use crate::base::diagnostic::Diagnostic;
use crate::base::geometry::Rect;
use crate::base::units::Size;
use crate::base::wording::{decimal, quoted};
use crate::emulator::scene::Scene;
use crate::emulator::timeline::Picture;
use crate::formats::Format;
use crate::model::display_list::{Colour, Item, Shape, StrokeFont, StrokeText};
use crate::model::setup::{Machine, Setup, Tube};
use crate::tube::Flicker;

/// How far drawing may extend past the screen, as a fraction of it. `LINE 0 0 1024 1024` should not get a warning.
const OFF_SCREEN_TOLERANCE: f64 = 0.02;
const OFF_SCREEN_WORDS_HINT: &str =
    "words are hexadecimal: 100 means 256, and a hundred is 0064. To see the whole picture, run with --fit";

impl Scene {
    /// The warnings from reading the file, followed by those about one of its pictures.
    pub fn warnings(&self, picture: &Picture) -> Vec<Diagnostic> {
        let on_tube = [
            flicker(picture, &self.setup, self.format()).or_else(|| over_time(picture, &self.setup)),
            unsupported_colour(picture, &self.setup),
            self.of(picture).unused_phosphor(),
            self.of(picture).raster_only_erase(picture),
        ];
        self.drawing_warnings(picture)
            .into_iter()
            .chain(on_tube.into_iter().flatten().map(|warning| picture.locate(warning)))
            .chain(self.console.warning())
            .collect()
    }

    /// The warnings that do not depend on the tube, and so apply to an exported file too.
    pub fn drawing_warnings(&self, picture: &Picture) -> Vec<Diagnostic> {
        let off_screen = match self.format() {
            Format::Df => off_screen(picture, &self.setup),
            // The lists of real machines leave the screen on purpose.
            Format::Words if self.setup.machine == Machine::Textbook => {
                off_screen(picture, &self.setup).map(|warning| warning.hint(OFF_SCREEN_WORDS_HINT))
            }
            _ => None,
        };
        let empty = if self.may_draw_later(picture) { None } else { nothing_drawn(picture, self) };
        let of_words = picture.words.iter().flat_map(|words| &words.warnings);
        let warnings =
            self.of(picture).provenance.warnings.iter().chain(of_words).cloned().chain(empty).chain(off_screen);
        warnings.chain(missing_character(picture)).map(|warning| picture.locate(warning)).collect()
    }

    pub fn may_draw_later(&self, picture: &Picture) -> bool {
        picture.scene.is_some() || picture.changes && self.program().is_none_or(|program| program.can_draw)
    }

    /// An `ERASE` before anything is drawn is harmless. One that has not run yet may run later, at any point.
    fn raster_only_erase(&self, picture: &Picture) -> Option<Diagnostic> {
        let tube = self.setup.tube;
        let items = picture.list.items();
        if tube == Tube::Storage {
            return None;
        }
        let in_program = self.program()?.first_erase?;
        let is_erase = |item: &&Item| item.shape == Shape::Erase;
        let span = match items.iter().skip_while(|item| !item.shape.is_traced()).find(is_erase) {
            Some(item) => item.span,
            None if picture.changes && !items.iter().any(|item| is_erase(&item)) => in_program,
            None => return None,
        };
        let warning = Diagnostic::warning(format!("ERASE clears only the raster display, not a {tube} tube"))
            .note("the beam has already drawn the earlier commands, so the two pictures differ", None)
            .hint("remove it, because each refresh starts blank. To use ERASE, write `TUBE storage`");
        Some(warning.at(span))
    }

    /// There is no warning if the file asks for a mono tube and an option overrides that.
    fn unused_phosphor(&self) -> Option<Diagnostic> {
        let program = self.program()?;
        let tube = self.setup.tube;
        if tube == Tube::Mono || program.overrides.tube != Some(tube) {
            return None;
        }
        let span = program.phosphor_span?;
        let warning = Diagnostic::warning(format!("PHOSPHOR has no effect on a {tube} tube"));
        Some(warning.hint("write `TUBE mono` to use it, or set the length of trails with PERSISTENCE").at(span))
    }
}

fn nothing_drawn(picture: &Picture, scene: &Scene) -> Option<Diagnostic> {
    if !picture.is_blank() {
        return None;
    }
    if let Some(duration) = scene.duration() {
        return Some(Diagnostic::warning(format!("nothing is drawn, because the sound ends at {duration}")));
    }
    let list = &picture.list;
    let hint = if scene.format() == Format::Words {
        "no instruction lights the beam: `randscan list FILE --words` shows what the words mean"
    } else if scene.format() != Format::Df {
        "the plot has no visible stroke"
    } else if list.items().iter().any(|item| !item.shape.bounds().is_empty()) {
        "everything has INTENSITY 0, or is outside its CLIP or WINDOW"
    } else {
        "try `LINE 100 100 900 500` or `CIRCLE 512 512 300`. MOVE draws nothing, and a FOR counts down only with `STEP -1`"
    };
    Some(Diagnostic::warning("nothing is drawn").hint(hint))
}

fn off_screen(picture: &Picture, setup: &Setup) -> Option<Diagnostic> {
    let list = &picture.list;
    let screen = Rect::of_grid(setup.screen);
    let allowed = screen.grown(screen.size().max_element() * OFF_SCREEN_TOLERANCE);
    let is_off_screen =
        |bounds: Rect| !bounds.is_empty() && (bounds.union(allowed) != allowed || !bounds.intersects(screen));
    let item = list.items().iter().find(|item| is_off_screen(list.visible_bounds(item)))?;
    let bounds = list.bounds();
    let last = screen.max - 0.5;
    let needed = Size::checked(bounds.max.x.max(last.x).ceil() + 1.0, bounds.max.y.max(last.y).ceil() + 1.0);
    let larger = match needed {
        Ok(size) if bounds.min.min_element() >= -0.5 => format!("`SCREEN {} {}`", size.width, size.height),
        _ => "SCREEN and TRANSLATE".to_owned(),
    };
    let [left, bottom, right, top] =
        [bounds.min.x, bounds.min.y, bounds.max.x, bounds.max.y].map(|edge| decimal(edge, 0));
    let warning =
        Diagnostic::warning(format!("drawing lies off the screen, which runs from 0 0 to {} {}", last.x, last.y))
            .note(format!("the picture runs from {left} {bottom} to {right} {top}"), None)
            .hint(format!("make room with {larger}, or run with --fit. To cut it off on purpose, use CLIP"));
    Some(warning.at(item.span))
}

fn missing_character(picture: &Picture) -> Option<Diagnostic> {
    let strokes = |character: char, font: StrokeFont| StrokeText::in_font(&character.to_string(), font).strokes;
    let mut tried = HashSet::new();
    for item in picture.list.items() {
        let Shape::Figure(figure) = &item.shape else { continue };
        for row in &figure.lettering {
            for character in row.text.chars().filter(|character| !character.is_ascii_graphic()) {
                if tried.insert((character, row.font)) && strokes(character, row.font) == strokes('?', row.font) {
                    let shown = quoted(&character.to_string());
                    let code = u32::from(character);
                    let message = format!("the font has no {shown} (U+{code:04X}), so it is drawn as `?`");
                    let hint = "the font has Latin, Greek and Cyrillic letters and mathematical signs";
                    return Some(Diagnostic::warning(message).hint(hint).at(item.span));
                }
            }
        }
    }
    None
}

fn flicker(Picture { refresh, .. }: &Picture, setup: &Setup, format: Format) -> Option<Diagnostic> {
    let flicker = Flicker::of_strokes(refresh, setup);
    if !flicker.is_visible() {
        return None;
    }
    let hint = if refresh.rate(setup) < setup.refresh_hz {
        let remedy = match format {
            Format::Df => "draw less, move the beam less, or use `MACHINE fast`",
            _ if format.is_recording() => "the frame has too many points",
            // Words cannot run on the fast machine, and a plot has no MACHINE command.
            _ => "draw less, or move the beam less",
        };
        format!("drawing it takes {}: {remedy}", refresh.draw_time())
    } else if format == Format::Df {
        "raise REFRESH, or choose a longer PERSISTENCE".to_owned()
    } else {
        "use a higher --refresh, or a longer persistence".to_owned()
    };
    Some(Diagnostic::warning(flicker.verdict("picture")).hint(hint))
}

/// A machine that runs words has a frame to keep, even where the phosphor hides a late one.
fn over_time(Picture { refresh, words, .. }: &Picture, setup: &Setup) -> Option<Diagnostic> {
    if words.is_none() || setup.tube == Tube::Storage || refresh.draw_time() <= setup.period() {
        return None;
    }
    let message = format!("the frame takes {}, and has only {}", refresh.draw_time(), setup.period());
    Some(Diagnostic::warning(message).hint("draw less: `randscan list FILE --words` shows the time of each subroutine"))
}

fn unsupported_colour(picture: &Picture, setup: &Setup) -> Option<Diagnostic> {
    let is_unsupported = |requested: Colour| {
        let shown = Colour::levels_on(Some(requested), setup.tube);
        requested.0.iter().zip(shown.0).any(|(requested, shown)| (requested - shown).abs() > 0.2)
    };
    let list = &picture.list;
    let item = list
        .items()
        .iter()
        .find(|item| list.pen_of(item).colour.is_some_and(is_unsupported) && !item.shape.bounds().is_empty())?;
    let hint = match setup.tube {
        Tube::Penetration => "it shows the nearest of red, orange, yellow and green. For all colours, use `TUBE color`",
        _ => "it has one colour, so it shows only the brightness. For all colours, use `TUBE color`",
    };
    Some(Diagnostic::warning(format!("a {} tube cannot show this colour", setup.tube)).hint(hint).at(item.span))
}
