//! One scan of the frame buffer, from the top of the raster tube to the bottom.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{dispatch, f32x16, u8x16, u8x64, u64x8};
use rayon::prelude::*;

use super::PhosphorModel;
use super::energy_buffer::{BAND_HEIGHT, EnergyBuffer, Plane, TILE_HEIGHT, TILE_WIDTH};
use super::exposure::{MAX_PLANES, TimeSlice};
use crate::base::cache::prefetch_all;
use crate::base::units::Seconds;
use crate::raster::{FrameBuffer, VideoTiming};

/// One bit for each of up to 64 blocks that follow each other in a row.
type BlockSet = u64;
const SET_WIDTH: usize = BlockSet::BITS as usize * TILE_WIDTH;
/// The frame buffer has its bottom row first, so the processor cannot see which row comes next.
const ROWS_AHEAD: u32 = 2;

/// All or part of one scan down the screen.
pub struct Field<'a> {
    pub frame: &'a FrameBuffer,
    pub phosphor: &'a PhosphorModel,
    pub video: VideoTiming,
    /// Which of the interlaced sets of rows; `None` for every row.
    pub parity: Option<u32>,
    pub part: Range<Seconds>,
}

impl Field<'_> {
    /// Returns the number of blocks lit.
    pub fn scan(&self, buffer: &mut EnergyBuffer, slice_at: &(dyn Fn(Seconds) -> TimeSlice + Sync)) -> u64 {
        let level = buffer.level;
        let blocks = buffer.decayed_bands().enumerate().map(|(band, planes)| {
            dispatch!(level, simd => self.scan_band(simd, (band * BAND_HEIGHT) as u32, planes, slice_at))
        });
        blocks.sum()
    }

    #[inline(always)]
    fn scan_band<S: Simd>(
        &self,
        simd: S,
        top: u32,
        planes: &mut [Plane],
        slice_at: &dyn Fn(Seconds) -> TimeSlice,
    ) -> u64 {
        let size = self.frame.size();
        let video = self.video;
        let guns = if self.phosphor.has_guns { 3 } else { 1 };
        let mut layers = self.phosphor.plane_layers();
        let gun_of_plane: [usize; MAX_PLANES] = std::array::from_fn(|_| layers.next().unwrap_or(0) % guns);
        // A row that is scanned half as often is driven twice as hard.
        let gain = self.parity.map_or(1.0, |_| video.fields_per_frame as f32) / 255.0;
        let mut slice = TimeSlice::EXPIRED;
        let mut blocks = 0;
        for row in top..size.height.min(top + BAND_HEIGHT as u32) {
            if self.parity.is_some_and(|parity| row % video.fields_per_frame != parity) {
                continue;
            }
            // Each pixel counts as lit at the middle of its time.
            let first_moment = video.row_start(row) + video.pixel_time * 0.5;
            let first_from =
                |time: Seconds| (((time - first_moment) / video.pixel_time).ceil() as u32).min(size.width) as usize;
            let mut column = first_from(self.part.start);
            let end = first_from(self.part.end);
            let values = [0, 1, 2].map(|gun| self.frame.row(gun % guns, size.height - 1 - row));
            for gun in 0..guns {
                prefetch_all(self.frame.row(gun, size.height.saturating_sub(1 + row + ROWS_AHEAD)));
            }
            // Slices are expensive to compute, so dark pixels are skipped first.
            while let Some(start) = skip_dark_blocks(&values[..guns], column..end) {
                let moment = first_moment + video.pixel_time * start as f64;
                if moment >= slice.end {
                    slice = slice_at(moment);
                }
                column = first_from(slice.end).max(start + 1).min(end);
                for left in (start / TILE_WIDTH * TILE_WIDTH..column).step_by(SET_WIDTH) {
                    let span = Span::new(left, start.max(left)..column.min(left + SET_WIDTH));
                    let mut lit = [0; 3];
                    for (lit, values) in lit.iter_mut().zip(values).take(guns) {
                        *lit = span.lit_blocks(simd, values);
                    }
                    blocks += u64::from((lit[0] | lit[1] | lit[2]).count_ones());
                    for ((plane, weight), gun) in planes.iter_mut().zip(slice.weights).zip(gun_of_plane) {
                        if weight > 0.0 && lit[gun] != 0 {
                            let light = (values[gun], self.frame.gains(gun, size.height - 1 - row));
                            span.deposit(simd, light, lit[gun], weight * gain, plane, row as usize % BAND_HEIGHT);
                        }
                    }
                }
            }
        }
        blocks
    }
}

/// The first of `columns` from which the rest of its block is not dark.
#[inline(always)]
fn skip_dark_blocks(guns: &[&[u8]], columns: Range<usize>) -> Option<usize> {
    let mut column = columns.start;
    while column < columns.end {
        let left = column / TILE_WIDTH * TILE_WIDTH;
        if guns.iter().fold(0, |bytes, values| bytes | sixteen_from(&values[left..])) >> (8 * (column - left)) != 0 {
            return Some(column);
        }
        column = left + TILE_WIDTH;
    }
    None
}

/// Pixels of one row that are all in the same time slice, and in one [`BlockSet`].
struct Span {
    /// The tiles that they are in.
    tiles: Range<usize>,
    /// Which bytes of the first block, and of the last, belong to the span.
    masks: [u128; 2],
}

impl Span {
    #[inline(always)]
    fn new(left: usize, columns: Range<usize>) -> Self {
        let tiles = left / TILE_WIDTH..columns.end.div_ceil(TILE_WIDTH);
        let masks =
            [u128::MAX << (8 * (columns.start - left)), u128::MAX >> (8 * (tiles.end * TILE_WIDTH - columns.end))];
        Self { tiles, masks }
    }

    #[inline(always)]
    fn bytes(&self, values: &[u8], tile: usize) -> u128 {
        let mut bytes = sixteen_from(&values[tile * TILE_WIDTH..]);
        if tile == self.tiles.start {
            bytes &= self.masks[0];
        }
        if tile + 1 == self.tiles.end {
            bytes &= self.masks[1];
        }
        bytes
    }

    /// Whether a block is lit is hard to predict, so this makes a set and does not branch.
    #[inline(always)]
    fn lit_blocks<S: Simd>(&self, simd: S, values: &[u8]) -> BlockSet {
        let (first, last) = (self.tiles.start, self.tiles.end - 1);
        let blocks = values.as_chunks::<TILE_WIDTH>().0;
        let (eights, rest) = blocks[first..blocks.len().min(last + 1)].as_chunks::<8>();
        let mut set = rest.iter().rfold(0, |set, block| set << 1 | BlockSet::from(*block != [0; TILE_WIDTH]));
        for eight in eights.iter().rev() {
            let (left, right) = eight.as_flattened().split_at(4 * TILE_WIDTH);
            let left: u64x8<S> = u8x64::from_slice(simd, left).bitcast();
            let right: u64x8<S> = u8x64::from_slice(simd, right).bitcast();
            set = set << 8 | (left.unzip_low(right) | left.unzip_high(right)).simd_ne(0).to_bitmask();
        }
        let [has_first, has_last] = [first, last].map(|tile| BlockSet::from(self.bytes(values, tile) != 0));
        set & !(1 | 1 << (last - first)) | has_first | has_last << (last - first)
    }

    #[inline(always)]
    fn deposit<S: Simd>(
        &self,
        simd: S,
        (values, gains): (&[u8], Option<impl Fn(usize) -> f32>),
        mut lit: BlockSet,
        weight: f32,
        plane: &mut Plane,
        row: usize,
    ) {
        let first = row / TILE_HEIGHT * plane.stride();
        let mut tiles = plane.tiles_mut();
        let (whole, _) = values.as_chunks::<TILE_WIDTH>();
        while lit != 0 {
            let tile = self.tiles.start + lit.trailing_zeros() as usize;
            let bytes = if tile > self.tiles.start && tile + 1 < self.tiles.end {
                u8x16::load_array_ref(simd, &whole[tile])
            } else {
                u8x16::load_array(simd, self.bytes(values, tile).to_le_bytes())
            };
            let mut light = to_floats(bytes) * weight;
            if let Some(gains) = &gains {
                light *= f32x16::load_array(simd, std::array::from_fn(|lane| gains(tile * TILE_WIDTH + lane)));
            }
            tiles.tile_for_writing(first + tile)[row % TILE_HEIGHT].add(light);
            lit &= lit - 1;
        }
    }
}

/// The first 16 pixels of a row as bytes, lowest first. A shorter row is padded with zeros.
#[inline(always)]
fn sixteen_from(values: &[u8]) -> u128 {
    match values.first_chunk() {
        Some(whole) => u128::from_le_bytes(*whole),
        None => values.iter().rfold(0, |bytes, value| bytes << 8 | u128::from(*value)),
    }
}

#[inline(always)]
fn to_floats<S: Simd>(bytes: u8x16<S>) -> f32x16<S> {
    let (low, high) = bytes.widen();
    let (low, high) = low.combine(high).widen();
    low.combine(high).cast_signed().to_float()
}
