//! Writes GIF, with one palette that is chosen for the phosphor.

use std::collections::HashMap;
use std::io;

use ::gif::{DisposalMethod, Encoder, EncodingError, Frame, Repeat};

use crate::base::units::Seconds;
use crate::cli::output::Sink;
use crate::model::image::{Area, Image, Rgb, channels};

/// The index that leaves a pixel as it was.
const UNCHANGED: u8 = 0;
const MAX_COLOURS: usize = 255;

pub struct Gif<'a> {
    encoder: Encoder<&'a mut Sink>,
    palette: Palette,
    /// The index that each pixel shows so far.
    shown: Vec<u8>,
    /// In hundredths of a second, the format's unit.
    elapsed: u64,
}

impl<'a> Gif<'a> {
    /// `tones` are the colours that later frames may need. The rest of the palette comes from the first frame.
    pub fn new(out: &'a mut Sink, first: &Image, tones: Vec<Rgb>) -> io::Result<Self> {
        let palette = Palette::new(first, tones);
        let table: Vec<u8> = [0].iter().chain(&palette.colours).flat_map(|colour| channels(*colour)).collect();
        let mut encoder =
            Encoder::new(out, first.width() as u16, first.height() as u16, &table).map_err(to_io_error)?;
        encoder.set_repeat(Repeat::Infinite).map_err(to_io_error)?;
        Ok(Self { encoder, palette, shown: vec![UNCHANGED; first.size().area()], elapsed: 0 })
    }

    /// Stores `area` of the image, to be shown `until` that time from the start.
    pub fn add(&mut self, image: &Image, area: Area, until: Seconds) -> io::Result<()> {
        let offsets =
            area.rows().flat_map(|y| area.columns().map(move |x| y as usize * image.width() as usize + x as usize));
        let indices = offsets.map(|offset| {
            let index = self.palette.index_of(image.pixels()[offset]);
            if std::mem::replace(&mut self.shown[offset], index) == index { UNCHANGED } else { index }
        });
        let until = (until.0 * 100.0).round() as u64;
        let frame = Frame {
            buffer: indices.collect(),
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

    pub fn still(mut self, image: &Image) -> io::Result<()> {
        self.add(image, Area::at(0, 0, image.size()), Seconds::ZERO)?;
        self.finish()
    }

    pub fn finish(self) -> io::Result<()> {
        self.encoder.into_inner().map(drop).map_err(to_io_error)
    }
}

struct Palette {
    /// From index 1 on.
    colours: Vec<Rgb>,
    /// For every colour, its palette index. This cache is filled on demand.
    nearest: Vec<u8>,
}

impl Palette {
    fn new(first: &Image, mut colours: Vec<Rgb>) -> Self {
        let mut counts = HashMap::new();
        first.pixels().chunk_by(Rgb::eq).for_each(|run| *counts.entry(run[0]).or_insert(0) += run.len() as u64);
        let error_of = |colour| colours.iter().map(|tone| distance(colour, *tone)).min().unwrap_or(u64::MAX);
        let mut wanted: Vec<_> = counts.into_iter().map(|(colour, count)| (colour, count, error_of(colour))).collect();
        // Each spare entry goes to the colour with the largest total error.
        while colours.len() < MAX_COLOURS {
            let need = |(colour, count, error): &&(Rgb, u64, u64)| (count.saturating_mul(*error), *colour);
            let Some(&(added, ..)) = wanted.iter().filter(|(.., error)| *error > 0).max_by_key(need) else { break };
            wanted.iter_mut().for_each(|(colour, _, error)| *error = distance(*colour, added).min(*error));
            colours.push(added);
        }
        Self { colours, nearest: vec![UNCHANGED; 1 << 24] }
    }

    fn index_of(&mut self, colour: Rgb) -> u8 {
        let index = &mut self.nearest[colour as usize];
        if *index == UNCHANGED {
            let nearest = (1..=u8::MAX).zip(&self.colours).min_by_key(|(_, tone)| distance(colour, **tone));
            *index = nearest.map_or(1, |(index, _)| index);
        }
        *index
    }
}

fn distance(first: Rgb, second: Rgb) -> u64 {
    channels(first)
        .into_iter()
        .zip(channels(second))
        .map(|(first, second)| u64::from(first.abs_diff(second)).pow(2))
        .sum()
}

fn to_io_error(error: EncodingError) -> io::Error {
    match error {
        EncodingError::Io(cause) => cause,
        other => io::Error::other(other),
    }
}
