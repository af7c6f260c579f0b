//! Gives each colour of a drawing a pen number. In SVG, that is the number of its layer.

use std::collections::{BTreeMap, BTreeSet};

use super::{Export, OutputFormat};
use crate::base::diagnostic::Diagnostic;
use crate::base::sorting::CompactSort;
use crate::formats::hpgl::default_colour;
use crate::model::display_list::{Colour, Ink, Pen};

/// The number of pens in a common carousel.
const CAROUSEL: u16 = 8;
/// A warning lists at most this many colours.
const MAX_LISTED: usize = 12;

/// What makes two pens of a drawing different: the source's pen number, and the bits of the colour.
type Key = (Option<u16>, [u32; 3]);

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PlotterPen {
    pub number: u32,
    /// On paper.
    pub colour: Colour,
    /// Whether the colour has to be set with `PC`.
    pub is_custom_colour: bool,
}

impl PlotterPen {
    pub fn bytes(self) -> [u8; 3] {
        self.colour.bytes()
    }

    pub fn hex(self) -> String {
        self.colour.hex()
    }

    /// Strokes with the same value can be drawn without a change of pen.
    pub fn identity(self) -> (u32, Option<[u8; 3]>) {
        (self.number, self.is_custom_colour.then(|| self.bytes()))
    }
}

/// The numbers do not depend on the order of the strokes, so the optimiser does not change them.
pub struct PenTable {
    pens: BTreeMap<Key, PlotterPen>,
    /// The pens that could not have the number that their source or their colour suggests.
    displaced: Vec<PlotterPen>,
    /// Whether there are more colours than pens.
    is_full: bool,
}

fn key(pen: &Pen) -> Key {
    let colour = pen.ink.as_ref().map(|ink| ink.colour).or(pen.colour).unwrap_or(Colour::WHITE);
    (pen.ink.as_ref().and_then(|ink| ink.pen_number), colour.0.map(f32::to_bits))
}

impl PenTable {
    pub fn new(export: &Export<'_>, format: OutputFormat) -> Self {
        let mut indices: Vec<u32> = export.visible_items().map(|(item, ..)| item.pen).collect();
        indices.dedup();
        let used = indices.into_iter().map(|index| &export.list.pens()[index as usize]);
        let used: BTreeMap<Key, &Pen> = used.map(|pen| (key(pen), pen)).collect();
        let has_black = used.keys().any(|(_, bits)| *bits == [0; 3]);
        let mut wanted: Vec<_> = used.into_iter().map(|(key, pen)| (key, pen, paper_colour(pen, has_black))).collect();
        // A numbered pen chooses first, and then each colour that a pen has by default.
        let is_default = |colour: Colour| (1..CAROUSEL).any(|pen| default_colour(pen) == colour);
        wanted.compact_sort_by_key(|(key, pen, colour)| {
            (
                key.0.is_none(),
                !is_default(*colour),
                pen.ink.is_none() && pen.colour.is_some_and(|light| light.strongest() < 1.0),
            )
        });
        let mut table = Self { pens: BTreeMap::new(), displaced: Vec::new(), is_full: false };
        let mut taken = BTreeSet::new();
        let mut next_extra = u32::from(CAROUSEL) + 1;
        let reserved: BTreeSet<u32> = wanted.iter().filter_map(|(key, ..)| key.0).map(u32::from).collect();
        for (key, pen, colour) in wanted {
            let is_hpgl = format == OutputFormat::Hpgl;
            let is_custom_colour = is_hpgl && pen.ink.as_ref().is_some_and(|ink| ink.is_custom_colour);
            let mut by_likeness: Vec<u16> = (1..=CAROUSEL).collect();
            by_likeness.compact_sort_by(|a, b| difference(colour, *a).total_cmp(&difference(colour, *b)));
            let preferred = u32::from(key.0.unwrap_or(by_likeness[0]));
            let is_free = |number: &u32| !taken.contains(number) && !reserved.contains(number);
            // An HP-GL/2 file can give one pen several colours in turn.
            let is_redefined = is_hpgl
                && table
                    .pens
                    .range((key.0, [0; 3])..=(key.0, [u32::MAX; 3]))
                    .take(2)
                    .all(|(_, other)| other.is_custom_colour);
            let keeps_number =
                key.0.is_some() && (is_custom_colour || is_redefined || preferred > 0 && !taken.contains(&preferred));
            let number = match by_likeness.iter().map(|number| u32::from(*number)).find(is_free) {
                _ if keeps_number => preferred,
                Some(free) => free,
                None if is_hpgl => {
                    table.is_full = true;
                    preferred
                }
                None => {
                    next_extra = (next_extra..).find(is_free).unwrap_or(next_extra);
                    next_extra
                }
            };
            taken.insert(number);
            let assigned = PlotterPen { number, colour, is_custom_colour };
            if key.0.is_some() && number != preferred
                || key.0.is_none() && difference(colour, number as u16) > difference(colour, by_likeness[0])
                || table.is_full
            {
                table.displaced.push(assigned);
            }
            table.pens.insert(key, assigned);
        }
        table
    }

    /// `pen` must be that of a visible shape.
    pub fn get(&self, pen: &Pen) -> PlotterPen {
        self.pens[&key(pen)]
    }

    pub fn pens(&self) -> impl Iterator<Item = PlotterPen> {
        self.pens.values().copied()
    }

    pub(super) fn warning(&self, format: OutputFormat) -> Option<Diagnostic> {
        let count = self.pens.len();
        if format == OutputFormat::Tek {
            let message = format!("a Tektronix terminal has one colour, so the drawing's {count} pens look the same");
            return (count > 1).then(|| Diagnostic::warning(message));
        }
        let mut pens: Vec<_> = self
            .displaced
            .iter()
            .map(|pen| format!("{} is pen {}", pen.hex(), pen.number))
            .take(MAX_LISTED + 1)
            .collect();
        if let Some(extra) = pens.get_mut(MAX_LISTED) {
            "…".clone_into(extra);
        }
        let warning = if self.is_full {
            Diagnostic::warning(format!(
                "the drawing has {count} colours, so some of them share one of the {CAROUSEL} pens"
            ))
            .hint("SVG output has a layer for every colour")
        } else {
            Diagnostic::warning("some colours are drawn with a pen that usually has another colour")
                .hint("put pens of these colours in the plotter")
        };
        (!pens.is_empty()).then(|| warning.note(pens.join(", "), None))
    }
}

/// A hex colour is already one for paper. Other light is drawn in its hue, and is fainter if it is dim.
pub fn is_own_ink(colour: Colour) -> bool {
    colour.is_srgb() && !colour.is_grey()
}

fn hue(colour: Colour) -> Colour {
    if colour.is_grey() { Colour::WHITE } else { colour.with_strongest(1.0) }
}

/// On paper, white light is black ink. White ink stays white only beside black ink.
fn paper_colour(pen: &Pen, has_black: bool) -> Colour {
    let colour = match (&pen.ink, pen.colour) {
        (Some(ink), _) => ink.colour,
        (None, Some(colour)) if is_own_ink(colour) => colour,
        (None, colour) => colour.map_or(Colour::WHITE, hue),
    };
    let is_chosen = pen.ink.as_ref().is_some_and(|ink| has_black || ink.is_custom_colour);
    if colour == Colour::WHITE && !is_chosen { Ink::BLACK } else { colour }
}

/// How different a colour's hue is from that of a pen.
fn difference(colour: Colour, pen: u16) -> f32 {
    let [one, other] = [colour, default_colour(pen)].map(hue);
    one.0.iter().zip(other.0).map(|(one, other)| (one - other).abs()).sum()
}
