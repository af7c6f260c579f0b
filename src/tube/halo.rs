//! The glow around a bright stroke: two Gaussian blurs, each computed on the coarsest grid that is accurate enough.
//!
//! The input is the mean light of each cell. The output is the halo at the corners of those cells.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x16};

/// Each blur's fraction of the light, and its standard deviation as a fraction of the pane's longer side.
const BLURS: [(f32, f64); 2] = [(0.1, 0.005), (0.1, 0.023)];
/// In cells. A wider blur moves to a grid of half the size.
const MAX_SIGMA: f64 = 2.0;
/// The radius of a blur, in standard deviations. It never exceeds the margin.
const RADIUS_IN_SIGMAS: f64 = 3.75;
const MARGIN: usize = 8;
/// The variance that averaging and interpolation add by themselves, in cells squared.
const RESAMPLING_VARIANCE: f64 = 0.25;
const LANES: usize = 16;

/// Cells or their corners, inside a margin of zeros. Rows are padded to whole vectors.
struct Grid {
    columns: usize,
    rows: usize,
    stride: usize,
    values: Vec<f32>,
}

impl Grid {
    fn new(columns: usize, rows: usize) -> Self {
        let stride = (columns + 1).next_multiple_of(LANES) + 2 * MARGIN;
        Self { columns, rows, stride, values: vec![0.0; stride * (rows + 1 + 2 * MARGIN)] }
    }

    /// With its margins. `y` counts from the top of the margin.
    #[inline(always)]
    fn padded_row(&self, y: usize) -> &[f32] {
        &self.values[y * self.stride..][..self.stride]
    }

    #[inline(always)]
    fn row(&self, y: usize) -> &[f32] {
        &self.padded_row(y + MARGIN)[MARGIN..]
    }

    #[inline(always)]
    fn row_mut(&mut self, y: usize) -> &mut [f32] {
        &mut self.values[(y + MARGIN) * self.stride + MARGIN..][..self.stride - 2 * MARGIN]
    }
}

/// The grids of one cell size.
struct PyramidLevel {
    means: Grid,
    corners: Grid,
    /// The blurs that are computed at this level: the weight of each, and half of its kernel from the middle outwards.
    blurs: Vec<(f32, Vec<f32>)>,
}

pub struct Halo {
    /// From the finest to the coarsest.
    pyramid: Vec<PyramidLevel>,
    line: Vec<f32>,
}

impl Halo {
    /// `longer_side` is the pane's, in cells.
    pub fn new(mut columns: usize, mut rows: usize, longer_side: f64) -> Self {
        let mut waiting = BLURS.map(|(fraction, width)| (fraction, width * longer_side)).to_vec();
        let mut pyramid = Vec::new();
        while !waiting.is_empty() {
            let ready = waiting.extract_if(.., |(_, sigma)| *sigma <= MAX_SIGMA);
            let blurs = ready.map(|(fraction, sigma)| (fraction, half_kernel(sigma))).collect();
            pyramid.push(PyramidLevel { means: Grid::new(columns, rows), corners: Grid::new(columns, rows), blurs });
            waiting.iter_mut().for_each(|(_, sigma)| *sigma /= 2.0);
            (columns, rows) = (columns.div_ceil(2), rows.div_ceil(2));
        }
        Self { line: vec![0.0; pyramid[0].means.stride], pyramid }
    }

    /// `glow` scales the result.
    pub fn compute<'a>(&mut self, rows_of_means: impl Iterator<Item = &'a [f32]>, glow: f32, level: Level) {
        for (y, means) in rows_of_means.enumerate() {
            self.pyramid[0].means.row_mut(y)[..means.len()].copy_from_slice(means);
        }
        dispatch!(level, simd => self.blur_pyramid(simd, glow));
    }

    /// The halo along one row of corners.
    #[inline(always)]
    pub fn corners(&self, y: usize) -> &[f32] {
        self.pyramid[0].corners.row(y)
    }

    #[inline(always)]
    fn blur_pyramid<S: Simd>(&mut self, simd: S, glow: f32) {
        for coarser in 1..self.pyramid.len() {
            let (finer, rest) = self.pyramid.split_at_mut(coarser);
            downsample(&finer[coarser - 1].means, &mut rest[0].means);
        }
        let mut coarser: Option<&Grid> = None;
        for PyramidLevel { means, corners, blurs } in self.pyramid.iter_mut().rev() {
            for y in 0..=corners.rows {
                let row = corners.row_mut(y);
                match coarser {
                    Some(coarser) => upsample(coarser, y, row, &mut self.line),
                    None => row.fill(0.0),
                }
                for (fraction, taps) in blurs.iter() {
                    add_blurred(simd, means, y, taps, fraction * glow, row, &mut self.line);
                }
            }
            coarser = Some(corners);
        }
    }
}

/// Corners lie between cells, so the taps are at distances of 0.5, 1.5, … cells.
fn half_kernel(sigma: f64) -> Vec<f32> {
    let variance = (sigma * sigma - RESAMPLING_VARIANCE).max(0.05);
    let distances = (0..(RADIUS_IN_SIGMAS * variance.sqrt()).ceil() as u32).map(|tap| f64::from(tap) + 0.5);
    let taps: Vec<f64> = distances.map(|distance| libm::exp(-distance * distance / (2.0 * variance))).collect();
    let total = 2.0 * taps.iter().sum::<f64>();
    taps.iter().map(|tap| (tap / total) as f32).collect()
}

#[inline(always)]
fn downsample(grid: &Grid, half: &mut Grid) {
    let columns = half.columns;
    for y in 0..half.rows {
        let above = grid.row(2 * y).as_chunks::<2>().0;
        let below = grid.row(2 * y + 1).as_chunks::<2>().0;
        for (mean, (above, below)) in half.row_mut(y)[..columns].iter_mut().zip(above.iter().zip(below)) {
            *mean = ((above[0] + below[0]) + (above[1] + below[1])) * 0.25;
        }
    }
}

/// Computes one row of a grid twice as fine. It uses cubic B-spline subdivision, so the result is smooth.
#[inline(always)]
fn upsample(half: &Grid, y: usize, row: &mut [f32], line: &mut [f32]) {
    let middle = y / 2 + MARGIN;
    let above = half.padded_row(middle - 1);
    let level = half.padded_row(middle);
    let below = half.padded_row(middle + 1);
    let weights = if y.is_multiple_of(2) { [0.125, 0.75, 0.125] } else { [0.0, 0.5, 0.5] };
    for (sum, ((above, level), below)) in line.iter_mut().zip(above.iter().zip(level).zip(below)) {
        *sum = above * weights[0] + level * weights[1] + below * weights[2];
    }
    let neighbours = line[MARGIN - 1..].iter().zip(&line[MARGIN..]).zip(&line[MARGIN + 1..]);
    for (pair, ((left, middle), right)) in row.as_chunks_mut::<2>().0.iter_mut().zip(neighbours) {
        *pair = [(left + right) * 0.125 + middle * 0.75, (middle + right) * 0.5];
    }
}

/// Blurs vertically into `line`, and then horizontally.
#[inline(always)]
fn add_blurred<S: Simd>(
    simd: S,
    means: &Grid,
    y: usize,
    taps: &[f32],
    fraction: f32,
    row: &mut [f32],
    line: &mut [f32],
) {
    let start = (y + MARGIN) * means.stride;
    for x in (0..means.stride).step_by(LANES) {
        weighted_sum(simd, &means.values, start + x, means.stride, taps).store_slice(&mut line[x..][..LANES]);
    }
    for (x, sums) in (MARGIN..).step_by(LANES).zip(row.as_chunks_mut::<LANES>().0) {
        (f32x16::load_array_ref(simd, sums) + weighted_sum(simd, line, x, 1, taps) * fraction).store_array(sums);
    }
}

/// The kernel's middle lies between `at` and the value one `step` before it.
#[inline(always)]
fn weighted_sum<S: Simd>(simd: S, values: &[f32], at: usize, step: usize, taps: &[f32]) -> f32x16<S> {
    let mut sum = f32x16::splat(simd, 0.0);
    for (index, tap) in taps.iter().enumerate() {
        let (before, after) = (&values[at - (index + 1) * step..][..LANES], &values[at + index * step..][..LANES]);
        sum += (f32x16::from_slice(simd, before) + f32x16::from_slice(simd, after)) * *tap;
    }
    sum
}
