//! One pass over a display list: its segments, then the rest.

use std::borrow::Cow;
use std::ops::Range;

use super::code::{Code, MAX_WORDS, Target};
use super::encoder::{Addressing, Encoder};
use super::link::SegmentEntry;
use crate::base::geometry::{Curve, Mapping, Point};
use crate::machines::address::WordAddress;
use crate::model::display_list::{Call, DisplayList, Item, Pen, Segment, Shape};

pub struct Translation<'a, E> {
    encoder: E,
    to_machine: Mapping,
    /// For each call, whether it may become a subroutine. `None` allows all.
    is_shared: Option<&'a [bool]>,
    max_depth: usize,
    /// The subroutine that each call has become.
    subroutines: Vec<Option<usize>>,
    pub code: Code,
    pub segments: Vec<SegmentEntry>,
    pub greatest_depth: usize,
}

/// How far the translation of a list has come.
struct Cursor<'a> {
    list: &'a DisplayList,
    /// False for a hidden segment, whose items are no part of the refresh.
    is_drawn: bool,
    item: usize,
    call: usize,
    /// The items before this one have their start marked in the code.
    marked: usize,
    pen: Option<u32>,
    depth: usize,
}

impl<'a> Cursor<'a> {
    fn new(list: &'a DisplayList, is_drawn: bool) -> Self {
        Self { list, is_drawn, item: 0, call: 0, marked: 0, pen: None, depth: 0 }
    }

    fn addressing(&self, item: &Item) -> Addressing {
        if item.is_relative || self.depth > 0 { Addressing::Relative } else { Addressing::Absolute }
    }
}

impl<'a, E: Encoder> Translation<'a, E> {
    pub fn of(
        list: &DisplayList,
        encoder: E,
        to_machine: Mapping,
        is_shared: Option<&'a [bool]>,
        max_depth: usize,
    ) -> Self {
        let mut this = Self {
            encoder,
            to_machine,
            is_shared,
            max_depth,
            subroutines: Vec::new(),
            code: Code::default(),
            segments: Vec::new(),
            greatest_depth: 0,
        };
        let mut cursor = Cursor::new(list, true);
        this.encoder.begin(&mut this.code);
        for segment in &list.segments {
            this.items_until(segment.items.start.min(list.items().len()), &mut cursor);
            let words = this.segment(segment, &mut cursor);
            this.segments.push(SegmentEntry {
                name: segment.name.clone(),
                start: WordAddress(words.start as u32),
                size: words.len(),
                is_visible: segment.hidden.is_none(),
            });
        }
        this.items_until(list.items().len(), &mut cursor);
        this.code.span = None;
        this.encoder.end(&mut this.code);
        this
    }

    /// For each call, whether another has given the same words.
    pub fn shared_calls(&self) -> Vec<bool> {
        let mut uses = vec![0_usize; self.code.subroutines.len()];
        for subroutine in self.subroutines.iter().flatten() {
            uses[*subroutine] += 1;
        }
        self.subroutines.iter().map(|subroutine| subroutine.is_none_or(|subroutine| uses[subroutine] > 1)).collect()
    }

    /// Returns the words that it takes. A hidden segment is stored too, and a jump leads past it.
    fn segment(&mut self, segment: &Segment, cursor: &mut Cursor<'_>) -> Range<usize> {
        let Some(hidden) = &segment.hidden else {
            let start = self.code.len();
            self.items_until(segment.items.end.min(cursor.list.items().len()), cursor);
            return start..self.code.len();
        };
        self.code.span = None;
        self.encoder.jump(Target::START, &mut self.code);
        let link = self.code.block.body.links.len() - 1;
        let start = self.code.len();
        let after_jump = self.encoder.clone();
        self.items_until(hidden.items().len(), &mut Cursor::new(hidden, false));
        self.encoder = after_jump;
        self.code.block.body.links[link].1 = Target::Main(self.code.len());
        start..self.code.len()
    }

    fn items_until(&mut self, end: usize, cursor: &mut Cursor<'_>) {
        let list = cursor.list;
        while cursor.item < end && self.code.size <= MAX_WORDS {
            let Some(call) = list.calls.get(cursor.call).filter(|call| call.items.start <= cursor.item) else {
                self.item(cursor);
                continue;
            };
            cursor.call += 1;
            let number = self.subroutines.len();
            self.subroutines.push(None);
            let is_shared = self.is_shared.is_none_or(|is_shared| is_shared.get(number) == Some(&true));
            if is_shared && call.items.end <= end && cursor.depth < self.max_depth {
                self.subroutines[number] = self.call(call, cursor);
            }
        }
    }

    /// What differs from place to place comes before the call: the first attributes, and the move to the place.
    fn call(&mut self, call: &Call, cursor: &mut Cursor<'_>) -> Option<usize> {
        let items = cursor.list.items().get(cursor.item..call.items.end)?;
        let moves = items.iter().take_while(|item| matches!(item.shape, Shape::Move(_)) && !item.is_relative).count();
        let first = items.get(moves)?;
        for _ in 0..moves {
            self.item(cursor);
        }
        self.mark_item(cursor);
        self.code.span = Some(call.span);
        if let Some(drawn) = items.iter().find(|item| item.shape.is_traced()) {
            self.select_pen(drawn, cursor);
        }
        if !first.is_relative
            && let Some(place) = place_of(&first.shape)
        {
            self.encoder.move_to(self.to_machine.apply(place), cursor.addressing(first), &mut self.code);
        }
        cursor.depth += 1;
        self.greatest_depth = self.greatest_depth.max(cursor.depth);
        let caller = self.code.begin_subroutine();
        self.items_until(call.items.end, cursor);
        self.code.span = None;
        self.encoder.return_from_call(&mut self.code);
        let subroutine = self.code.end_subroutine(&call.name, caller);
        cursor.depth -= 1;
        self.encoder.call(Target::Subroutine(subroutine), &mut self.code);
        Some(subroutine)
    }

    #[inline]
    fn item(&mut self, cursor: &mut Cursor<'_>) {
        let item = &cursor.list.items()[cursor.item];
        self.mark_item(cursor);
        cursor.item += 1;
        self.code.span = Some(item.span);
        let shape = if self.to_machine == Mapping::IDENTITY {
            Cow::Borrowed(&item.shape)
        } else {
            Cow::Owned(item.shape.mapped(self.to_machine))
        };
        match *shape {
            _ if !cursor.list.pen_of(item).is_on_vector() => {}
            Shape::Seed(..) => {}
            Shape::Move(to) => self.encoder.move_to(to, cursor.addressing(item), &mut self.code),
            _ => {
                self.select_pen(item, cursor);
                self.encoder.draw(&shape, cursor.addressing(item), &mut self.code);
            }
        }
    }

    #[inline]
    fn mark_item(&mut self, cursor: &mut Cursor<'_>) {
        if cursor.is_drawn && cursor.marked <= cursor.item {
            cursor.marked = cursor.item + 1;
            self.code.waiting_items += 1;
        }
    }

    #[inline]
    fn select_pen(&mut self, item: &Item, cursor: &mut Cursor<'_>) {
        if cursor.pen.replace(item.pen) != Some(item.pen) {
            let pen = cursor.list.pen_of(item);
            let pen = Pen { clip: pen.clip.map(|clip| self.to_machine.apply_to_rect(clip)), ..pen.clone() };
            self.encoder.select_pen(&pen, &mut self.code);
        }
    }
}

/// The point from which a subroutine draws a shape.
fn place_of(shape: &Shape) -> Option<Point> {
    match shape.beam_path() {
        Shape::Line(at, _) | Shape::Dot(at, _) => Some(*at),
        Shape::Curve(curve) => match &**curve {
            Curve::Conic(conic) if conic.is_whole() => Some(conic.centre),
            _ => Some(curve.at(0.0)),
        },
        Shape::Figure(figure) => figure.lettering.first().map(|row| row.origin).or_else(|| figure.points().next()),
        Shape::Move(_) | Shape::Seed(..) | Shape::Erase => None,
    }
}
