//! A menu that opens above the toolbar, and where its entries go.

use super::control::{Control, Menu};
use super::layout::Layout;
use crate::base::geometry::Point;
use crate::language::Parameter;
use crate::model::image::{Area, Font};

/// A longer column hides much of the picture.
const PREFERRED_ROWS: i32 = 12;
/// The widths of a parameter's `-` button, its value and its `+` button, in characters.
const STEPPER_WIDTHS: [i32; 3] = [3, 12, 3];

#[derive(Clone, Debug, PartialEq)]
pub struct Entry {
    pub label: String,
    /// What the status bar says while the cursor is on the entry.
    pub hint: String,
    pub kind: EntryKind,
}

#[derive(Clone, Debug, PartialEq)]
pub enum EntryKind {
    /// Starts a column.
    Heading,
    Choice {
        control: Control,
        is_current: bool,
    },
    Parameter(Parameter),
}

impl Entry {
    pub fn heading(label: &str) -> Self {
        Self { label: label.to_owned(), hint: String::new(), kind: EntryKind::Heading }
    }

    pub fn choice(label: impl Into<String>, control: Control, is_current: bool) -> Self {
        Self { label: label.into(), hint: String::new(), kind: EntryKind::Choice { control, is_current } }
    }

    fn width(&self, font: Font) -> i32 {
        let stepper = if matches!(self.kind, EntryKind::Parameter(_)) { STEPPER_WIDTHS.iter().sum() } else { 0 };
        font.width_of(&self.label) + (3 + stepper) * font.advance()
    }
}

#[derive(Clone, Debug)]
pub struct OpenMenu {
    pub menu: Menu,
    pub entries: Vec<(Entry, Area)>,
    pub area: Area,
    pub font: Font,
    /// The entry that the pointer or the arrow keys have reached.
    pub cursor: Option<usize>,
    /// The new value for the parameter at the cursor, as far as it has been typed.
    pub typed: String,
    /// The part of a notch that the wheel has turned without effect.
    pub wheel: f64,
}

impl OpenMenu {
    /// The menu has the largest font with which it fits in the window.
    pub fn new(menu: Menu, entries: Vec<Entry>, layout: &Layout) -> Self {
        let body = layout.body;
        let padding = layout.metrics.gap / 2;
        let mut font = layout.metrics.font;
        let mut max_rows = PREFERRED_ROWS;
        let (places, width, height) = loop {
            let places = arrange(&entries, font, body.height - 2 * padding, max_rows);
            let extent = |edge: fn(Area) -> i32| places.iter().copied().map(edge).fold(0, i32::max) + 2 * padding;
            let (width, height) = (extent(Area::right), extent(Area::bottom));
            match font.smaller() {
                _ if width > body.width && max_rows == PREFERRED_ROWS => max_rows = i32::MAX,
                Some(smaller) if width > body.width => font = smaller,
                _ => break (places, width, height),
            }
        };
        let button = layout.toolbar.buttons.iter().find(|(button, _)| button.control == Control::ToggleMenu(menu));
        let left = button.map_or(0, |(_, area)| area.x).min(body.width - width).max(0);
        let area = Area::new(left, (body.bottom() - height).max(0), width, height);
        let places = places.into_iter().map(|place| Area {
            x: area.x + padding + place.x,
            y: area.y + padding + place.y,
            ..place
        });
        Self {
            menu,
            entries: entries.into_iter().zip(places).collect(),
            area,
            font,
            cursor: None,
            typed: String::new(),
            wheel: 0.0,
        }
    }

    pub fn entry_at(&self, point: Point) -> Option<usize> {
        self.entries.iter().position(|(entry, area)| entry.kind != EntryKind::Heading && area.to_rect().contains(point))
    }

    pub fn current(&self) -> Option<&(Entry, Area)> {
        self.entries.get(self.cursor?)
    }

    /// The `-` button, the value and the `+` button in a parameter's row.
    pub fn stepper_areas(&self, row: Area) -> [Area; 3] {
        let widths = STEPPER_WIDTHS.map(|width| width * self.font.advance());
        let row = row.inset(row.height / 12);
        [0, 1, 2].map(|part| Area { x: row.right() - widths[part..].iter().sum::<i32>(), width: widths[part], ..row })
    }

    /// What has been typed is lost if the cursor moves.
    pub fn set_cursor(&mut self, cursor: Option<usize>) {
        if cursor.is_some() && cursor != self.cursor {
            self.cursor = cursor;
            self.typed = String::new();
        }
    }

    /// Moves to the nearest entry in the column to the right or to the left.
    pub fn move_sideways(&mut self, is_right: bool) {
        let Some(&(_, from)) = self.current() else { return self.move_cursor(true) };
        let others = self.entries.iter().enumerate().filter(|(_, (entry, area))| {
            entry.kind != EntryKind::Heading && if is_right { area.x > from.x } else { area.x < from.x }
        });
        let nearest = others.min_by_key(|(_, (_, area))| (area.x.abs_diff(from.x), area.y.abs_diff(from.y)));
        self.set_cursor(nearest.map(|(index, _)| index));
    }

    /// Moves to the next or the previous entry that is not a heading, and wraps at the ends.
    pub fn move_cursor(&mut self, is_forwards: bool) {
        let count = self.entries.len();
        let start = self.cursor.unwrap_or(if is_forwards { count.saturating_sub(1) } else { 0 });
        let mut order = (1..=count).map(|step| (start + if is_forwards { step } else { count - step }) % count);
        self.set_cursor(order.find(|index| self.entries[*index].0.kind != EntryKind::Heading));
    }
}

/// Puts the entries in columns of about equal length, from a top left corner of 0, 0.
fn arrange(entries: &[Entry], font: Font, max_height: i32, max_rows: i32) -> Vec<Area> {
    let height = font.height() * 11 / 8;
    let max_rows = (max_height / height).clamp(1, max_rows) as usize;
    let mut places = Vec::new();
    let mut x = 0;
    for section in entries.chunk_by(|_, next| next.kind != EntryKind::Heading) {
        for column in section.chunks(section.len().div_ceil(section.len().div_ceil(max_rows))) {
            let width = column.iter().map(|entry| entry.width(font)).fold(0, i32::max);
            places.extend((0..column.len() as i32).map(|row| Area::new(x, row * height, width, height)));
            x += width + font.advance();
        }
    }
    places
}
