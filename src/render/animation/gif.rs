//! Writes GIF. Each frame has a palette of its own, for the pixels that have changed.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::io::{self, Write};

use ::gif::{DisposalMethod, Encoder, EncodingError, Frame, Repeat};
use color_quant::NeuQuant;

use crate::base::sorting::CompactSort;
use crate::base::units::{Seconds, Size};
use crate::model::image::{Area, Image, Rgb, channels, rgb};

/// The index that leaves a pixel as it was.
const UNCHANGED: u8 = 0;
const MAX_COLOURS: usize = 255;
/// This many of the commonest colours stay exact. They are the background and the captions.
const EXACT_COLOURS: usize = 31;
/// The quantiser learns from at least this many samples.
const MIN_SAMPLES: usize = 10_000;

pub struct Gif<'a> {
    encoder: Encoder<&'a mut (dyn Write + Send)>,
    /// The colour that each pixel shows so far.
    shown: Vec<Option<Rgb>>,
    /// In hundredths of a second, the format's unit.
    elapsed: u64,
}

impl<'a> Gif<'a> {
    pub fn new(out: &'a mut (dyn Write + Send), size: Size) -> io::Result<Self> {
        let mut encoder = Encoder::new(out, size.width as u16, size.height as u16, &[]).map_err(to_io_error)?;
        encoder.set_repeat(Repeat::Infinite).map_err(to_io_error)?;
        Ok(Self { encoder, shown: vec![None; size.area()], elapsed: 0 })
    }

    /// Stores `area` of the image, to be shown `until` that time from the start.
    pub fn add(&mut self, image: &Image, area: Area, until: Seconds) -> io::Result<()> {
        let offsets =
            || area.rows().flat_map(|y| area.columns().map(move |x| y as usize * image.width() as usize + x as usize));
        let mut counts = BTreeMap::new();
        for offset in offsets().filter(|offset| self.shown[*offset] != Some(image.pixels()[*offset])) {
            *counts.entry(image.pixels()[offset]).or_insert(0) += 1;
        }
        let palette = palette_for(&counts);
        let nearest = |colour: Rgb| (1..=u8::MAX).zip(&palette).min_by_key(|(_, entry)| distance(colour, **entry));
        let entries: BTreeMap<_, _> = counts.keys().filter_map(|colour| Some((*colour, nearest(*colour)?))).collect();
        let indices = offsets().map(|offset| {
            let colour = image.pixels()[offset];
            let shown = &mut self.shown[offset];
            let error = shown.map_or(u32::MAX, |shown| distance(colour, shown));
            match entries.get(&colour) {
                Some(&(index, &entry)) if distance(colour, entry) < error => {
                    *shown = Some(entry);
                    index
                }
                _ => UNCHANGED,
            }
        });
        let until = (until.0 * 100.0).round() as u64;
        let frame = Frame {
            buffer: indices.collect(),
            palette: Some([0].iter().chain(&palette).flat_map(|colour| channels(*colour)).collect()),
            delay: (until - std::mem::replace(&mut self.elapsed, until)) as u16,
            dispose: DisposalMethod::Keep,
            transparent: Some(UNCHANGED),
            left: area.x as u16,
            top: area.y as u16,
            width: area.width as u16,
            height: area.height as u16,
            ..Frame::default()
        };
        self.encoder.write_frame(&frame).map_err(to_io_error)
    }

    pub fn finish(self) -> io::Result<()> {
        self.encoder.into_inner().map(drop).map_err(to_io_error)
    }
}

/// Each colour is sampled equally often, so that a thin line counts as much as a wide glow.
fn palette_for(counts: &BTreeMap<Rgb, u64>) -> Vec<Rgb> {
    let mut colours: Vec<Rgb> = counts.keys().copied().collect();
    if colours.len() > MAX_COLOURS {
        colours.compact_sort_by_key(|colour| Reverse(counts[colour]));
        let rest = colours.split_off(EXACT_COLOURS);
        let samples = rest.iter().cycle().take(rest.len().max(MIN_SAMPLES));
        let samples: Vec<u8> = samples.flat_map(|colour| channels(*colour).into_iter().chain([u8::MAX])).collect();
        let learned = NeuQuant::new(1, MAX_COLOURS - EXACT_COLOURS, &samples).color_map_rgb();
        colours.extend(learned.as_chunks().0.iter().copied().map(rgb));
    }
    colours
}

fn distance(first: Rgb, second: Rgb) -> u32 {
    channels(first)
        .into_iter()
        .zip(channels(second))
        .map(|(first, second)| u32::from(first.abs_diff(second)).pow(2))
        .sum()
}

fn to_io_error(error: EncodingError) -> io::Error {
    match error {
        EncodingError::Io(cause) => cause,
        other => io::Error::other(other),
    }
}
