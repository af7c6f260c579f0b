//! The Inside panel.

use crate::base::geometry::Point;
use crate::model::image::{Area, Canvas, Font, Rgb};
use crate::render::panel::colours;
use crate::viewer::inside::{FULL_SCALE, GUTTER, InsidePanel, Machinery, MemoryView, PanelGeometry, Reading, Signals};
use crate::viewer::theme;

use super::popups::wrap_words;

/// The rows that the stack has even when it is empty, so that what is under it stays still.
const STACK_ROWS: usize = 3;

pub fn draw(canvas: &mut Canvas<'_>, geometry: &PanelGeometry, panel: Option<&InsidePanel>) {
    canvas.fill(geometry.area, colours::PANEL);
    let mut painter = PanelPainter { canvas: canvas.clipped(geometry.area), geometry, font: geometry.font };
    let machinery = panel.and_then(|panel| panel.machinery.as_ref());
    let details = machinery.map(|machinery| machinery.details.join(" · ")).unwrap_or_default();
    painter.title(geometry.title, "Display processor", &details);
    let problem = panel.and_then(|panel| panel.problem.as_deref());
    if let Some(problem) = problem {
        let lines = wrap_words(problem, (geometry.instruction.width / geometry.font.advance()).max(1) as usize);
        for (line, index) in lines.iter().zip(0..) {
            painter.text(painter.row(geometry.instruction, index), line, theme::ERROR_TEXT);
        }
    }
    let Some(machinery) = machinery else { return };
    painter.boxes(geometry.registers, &machinery.registers);
    if problem.is_none() {
        painter.instruction(machinery);
    }
    painter.memory(&machinery.memory);
    painter.side(machinery);
    painter.signals(&machinery.signals);
    painter.title(geometry.video_title, "Video controller", &machinery.video_formula);
    painter.boxes(geometry.video, &machinery.video);
}

struct PanelPainter<'a> {
    canvas: Canvas<'a>,
    geometry: &'a PanelGeometry,
    font: Font,
}

impl PanelPainter<'_> {
    fn row(&self, area: Area, index: i32) -> Area {
        Area { y: area.y + index * self.geometry.row_height, height: self.geometry.row_height, ..area }
    }

    /// What is left of `area` after this many characters.
    fn after(&self, area: Area, characters: i32) -> Area {
        let width = characters * self.font.advance();
        Area { x: area.x + width, width: area.width - width, ..area }
    }

    /// Returns what is left of `area` on the right, after a space.
    fn text_in(&mut self, font: Font, area: Area, text: &str, colour: Rgb) -> Area {
        let y = area.y + (area.height - font.height()) / 2;
        let x = self.canvas.text(area.x, y, &font.shortened(text, area.width), font, colour) + font.advance();
        Area { x, width: area.right() - x, ..area }
    }

    fn text(&mut self, area: Area, text: &str, colour: Rgb) -> Area {
        self.text_in(self.font, area, text, colour)
    }

    /// Returns what is left of `area` on the left, before a space.
    fn text_at_right(&mut self, font: Font, area: Area, text: &str, colour: Rgb) -> Area {
        let width = font.width_of(text).min(area.width);
        self.text_in(font, Area { x: area.right() - width, width, ..area }, text, colour);
        Area { width: area.width - width - font.advance(), ..area }
    }

    fn title(&mut self, area: Area, title: &str, details: &str) {
        let rest = self.text_in(self.font.bold(), area, title, colours::BRIGHT);
        self.text(self.after(rest, 1), details, colours::MUTED);
    }

    fn heading(&mut self, area: Area, text: &str) {
        let rest = self.text_in(self.font.bold(), area, text, colours::MUTED);
        self.canvas.fill(Area { y: rest.y + rest.height / 2, height: 1, ..rest }, theme::HOVERED);
    }

    /// The first holds an address, which is wider, and in the colour of the program counter.
    fn boxes(&mut self, area: Area, readings: &[Reading]) {
        let space = self.font.advance();
        let mut x = area.x;
        for (index, (Reading { name, value }, share)) in readings.iter().zip([32, 20, 20, 28]).enumerate() {
            let frame = Area { x, width: (area.width + space) * share / 100 - space, ..area };
            x = frame.right() + space;
            self.canvas.fill(frame, theme::BUTTON);
            let rest =
                self.text(Area { x: frame.x + space, width: frame.width - 2 * space, ..frame }, name, colours::MUTED);
            let large = self.font.larger().bold();
            let font = if large.width_of(value) <= rest.width { large } else { self.font.bold() };
            self.text_at_right(font, rest, value, if index == 0 { colours::WARNING } else { colours::BRIGHT });
        }
    }

    fn instruction(&mut self, Machinery { instruction, effect, place, .. }: &Machinery) {
        let area = self.geometry.instruction;
        let rest = self.text_in(self.font.bold(), self.row(area, 0), instruction, colours::WARNING);
        self.text(self.after(rest, 1), effect, colours::TEXT);
        self.text(self.row(area, 1), place, colours::MUTED);
    }

    fn memory(&mut self, memory: &MemoryView) {
        let whole = self.geometry.memory;
        let area = Area { width: whole.width - self.font.advance(), ..whole };
        self.heading(self.row(whole, -1), "Memory");
        for (row, index) in memory.rows.iter().zip(0..) {
            let band = self.after(self.row(area, index), GUTTER - 1);
            let (background, [address, words, text]) = if row.is_current {
                (colours::WARNING, [theme::DARK_TEXT; 3])
            } else {
                let background = if row.is_selected { theme::SELECTED_LINE } else { colours::PANEL };
                (background, [colours::MUTED, colours::TEXT, theme::COMMAND])
            };
            self.canvas.fill(band, background);
            let rest = self.text(Area { x: band.x + self.font.advance() / 2, ..band }, &row.address, address);
            let rest = Area { x: rest.x + self.font.advance() / 2, width: rest.width - self.font.advance(), ..rest };
            self.text(rest, &row.words.join(" "), words);
            let rest = self.after(rest, (memory.words_per_row * (row.address.len() + 1)) as i32);
            let rest = self.text(rest, &row.text, text);
            if let Some(label) = &row.label {
                self.canvas.fill(Area { height: 1, ..band }, colours::FAINT);
                self.text_at_right(self.font, rest, label, if row.is_current { text } else { theme::FUNCTION });
            }
        }
        self.counter(memory);
        self.scroll_bar(
            memory,
            Area { x: whole.right() - self.font.advance() / 2, width: self.font.advance() / 2, ..whole },
        );
    }

    /// An arrow to the running instruction, or from it to where it jumps.
    fn counter(&mut self, MemoryView { rows, top, counter, target, .. }: &MemoryView) {
        let Some(counter) = *counter else { return };
        let area = self.geometry.memory;
        let unit = f64::from(self.font.advance());
        let middle = |row: usize| {
            let index = (row as f64 - *top as f64).clamp(-2.0, rows.len() as f64 + 1.0);
            f64::from(area.y) + (index + 0.5) * f64::from(self.geometry.row_height)
        };
        let (left, right) = (f64::from(area.x) + unit * 0.3, f64::from(area.x) + unit * 1.7);
        let (from, to) = (middle(counter), middle(target.unwrap_or(counter)));
        let start = if target.is_some() { right } else { left };
        let barb = unit * 0.6;
        let corners = [
            (start, from),
            (left, from),
            (left, to),
            (right, to),
            (right - barb, to - barb),
            (right, to),
            (right - barb, to + barb),
        ];
        for side in corners.map(Point::from).windows(2) {
            self.canvas.clipped(area).line(side[0], side[1], unit / 4.0, colours::WARNING);
        }
    }

    /// It stands for the whole memory, so the counter can be seen to run down it and jump back.
    fn scroll_bar(&mut self, memory: &MemoryView, track: Area) {
        if memory.total <= memory.rows.len() {
            return;
        }
        let part = |first: usize, count: usize| {
            let pixels = |rows: usize| (rows as i64 * i64::from(track.height) / memory.total as i64) as i32;
            Area { y: track.y + pixels(first), height: pixels(count).max(track.width), ..track }
        };
        self.canvas.fill(track, colours::BAR_TRACK);
        self.canvas.fill(part(memory.top, memory.rows.len()), colours::FAINT);
        if let Some(counter) = memory.counter {
            self.canvas.fill(part(counter, 1), colours::WARNING);
        }
    }

    fn side(&mut self, Machinery { stack, other_registers, segments, segment_count, .. }: &Machinery) {
        let area = self.geometry.side;
        let row_height = self.geometry.row_height;
        let count = (area.height / row_height).max(0) as usize;
        let mut rows =
            (0..count as i32).map(|index| Area { y: area.y + index * row_height, height: row_height, ..area });

        let depth = if stack.len() > STACK_ROWS { format!("Stack, {} deep", stack.len()) } else { "Stack".to_owned() };
        self.heading(rows.next().unwrap_or_default(), &depth);
        for (index, row) in (0..STACK_ROWS).zip(&mut rows) {
            if let Some(Reading { name, value }) = stack.get(index) {
                let rest = self.text_in(self.font.bold(), row, value, colours::BRIGHT);
                self.text(rest, name, colours::MUTED);
            } else if index == 0 {
                self.text(row, "empty", colours::MUTED);
            }
        }

        // The segments come first for the room, but take at most half if the registers need the rest.
        let room = count.saturating_sub(STACK_ROWS + 3);
        let shown = segments.len().min(room.saturating_sub(other_registers.len()).max(room / 2)).max(1);
        let current = segments.iter().position(|segment| segment.is_current).unwrap_or(0);
        let heading =
            if *segment_count > shown { format!("Segments, {segment_count} in all") } else { "Segments".to_owned() };
        self.heading(rows.next().unwrap_or_default(), &heading);
        for (index, row) in (current - current % shown..).take(shown).zip(&mut rows) {
            if let Some(segment) = segments.get(index) {
                let figures = format!(
                    "{} {:>3} {:3}",
                    segment.start,
                    segment.size,
                    if segment.is_visible { "on" } else { "off" }
                );
                let rest = self.text_at_right(self.font, row, &figures, colours::MUTED);
                self.text(rest, &segment.name, if segment.is_current { colours::WARNING } else { colours::TEXT });
            } else if index == 0 {
                self.text(row, "none", colours::MUTED);
            }
        }

        if rows.len() > 1 {
            self.heading(rows.next().unwrap_or_default(), "Registers");
            for (Reading { name, value }, row) in other_registers.iter().zip(rows) {
                let rest = self.text(row, name, colours::MUTED);
                self.text_at_right(self.font, rest, value, colours::TEXT);
            }
        }
    }

    fn signals(&mut self, Signals { plots, running, ends }: &Signals) {
        let whole = self.geometry.signals;
        let small = self.font.smaller().unwrap_or(self.font);
        let area = Area { height: whole.height - small.height(), ..self.after(whole, 5) };
        let axis = Area { y: area.bottom(), height: small.height(), ..area };
        self.text_in(small, axis, &ends[0], colours::MUTED);
        self.text_at_right(small, axis, &ends[1], colours::MUTED);
        self.text_in(
            small,
            Area { x: axis.x + (axis.width - small.width_of("time")) / 2, ..axis },
            "time",
            colours::MUTED,
        );
        let [begun, now] = running.map(|time| area.x + i32::from(time) * area.width / i32::from(FULL_SCALE));
        let width = f64::from(self.font.height()) / 10.0;
        let mut y = area.y;
        for ((name, corners), (share, colour)) in
            plots.iter().zip([(38, theme::COMMAND), (38, theme::KEYWORD), (24, colours::GOOD)])
        {
            let lane = Area { y, height: area.height * share / 100 - 2, ..area };
            y = lane.bottom() + 2;
            self.canvas.fill(lane, colours::BACKGROUND);
            self.canvas.tint(Area { x: begun, width: now - begun, ..lane }, colours::WARNING, 50);
            self.text(Area { x: whole.x, ..lane }, name, colour);
            let size = Point::new(lane.width.into(), 3.0 * width - f64::from(lane.height)) / f64::from(FULL_SCALE);
            let origin = Point::new(lane.x.into(), f64::from(lane.bottom()) - 1.5 * width - 0.5);
            let past = Area { width: now - lane.x, ..lane };
            for (part, colour) in [(lane, theme::NOT_YET_DRAWN), (past, colour)] {
                for side in corners.windows(2) {
                    let [from, to] =
                        [side[0], side[1]].map(|corner| origin + Point::from(corner.map(f64::from)) * size);
                    self.canvas.clipped(part).line(from, to, width, colour);
                }
            }
        }
        self.canvas.fill(Area { x: now - 1, width: 2, ..area }, colours::WARNING);
    }
}
