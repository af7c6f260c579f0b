//! The glow round a bright stroke: two Gaussian blurs, each worked on a grid as coarse as it allows.

use fearless_simd::{Level, dispatch};

/// Each blur's share of the light, and its standard deviation as a share of the pane's width.
const BLURS: [(f32, f64); 2] = [(0.1, 0.005), (0.1, 0.023)];
/// In cells. A wider blur moves to a grid of half the size.
const WIDEST_BLUR: f64 = 2.0;
/// In cells squared: the blur that averaging and interpolating add by themselves.
const RESAMPLING_VARIANCE: f64 = 0.3;

#[derive(Clone, Default)]
pub struct Grid {
    width: usize,
    cells: Vec<f32>,
}

impl Grid {
    /// Makes it all zero, at this size.
    pub fn reset(&mut self, width: usize, height: usize) -> &mut [f32] {
        self.width = width;
        self.cells.clear();
        self.cells.resize(width * height, 0.0);
        &mut self.cells
    }

    #[inline(always)]
    fn height(&self) -> usize {
        self.cells.len() / self.width
    }

    #[inline(always)]
    pub fn row(&self, y: usize) -> &[f32] {
        &self.cells[y * self.width..][..self.width]
    }
}

#[derive(Clone, Default)]
pub struct Halo {
    /// The caller sets this to the mean light in each cell.
    pub source: Grid,
    /// The halo at each corner of those cells.
    pub corners: Grid,
    /// The source at a half, a quarter, … of its size.
    halves: Vec<Grid>,
    sums: [Grid; 2],
    line: Vec<f32>,
}

impl Halo {
    /// `cells_across` is the pane's width in cells, and `glow` scales the result.
    pub fn spread(&mut self, cells_across: f64, glow: f32, level: Level) {
        let blurs = BLURS.map(|(share, width)| {
            let (mut depth, mut deviation) = (0, width * cells_across);
            while deviation > WIDEST_BLUR {
                (depth, deviation) = (depth + 1, deviation / 2.0);
            }
            (depth, share * glow, kernel(deviation))
        });
        self.halves.resize_with(blurs[1].0, Grid::default);
        dispatch!(level, _ => self.work(&blurs));
    }

    #[inline(always)]
    fn work(&mut self, blurs: &[(usize, f32, Vec<f32>)]) {
        let mut finer = &self.source;
        for half in &mut self.halves {
            halve(finer, half);
            finer = half;
        }
        for depth in (0..=self.halves.len()).rev() {
            let grid = depth.checked_sub(1).map_or(&self.source, |index| &self.halves[index]);
            self.sums.swap(0, 1);
            let [sum, coarser] = &mut self.sums;
            sum.reset(grid.width, grid.height());
            if depth < self.halves.len() {
                double(coarser, sum, &mut self.line);
            }
            for (_, share, taps) in blurs.iter().filter(|blur| blur.0 == depth) {
                add_blurred(grid, taps, *share, sum, &mut self.line);
            }
        }
        at_corners(&self.sums[0], &mut self.corners, &mut self.line);
    }
}

fn kernel(deviation: f64) -> Vec<f32> {
    let variance = (deviation * deviation - RESAMPLING_VARIANCE).max(0.05);
    let reach = (3.5 * variance.sqrt()).ceil() as i32;
    let taps: Vec<f64> = (-reach..=reach).map(|at| libm::exp(-f64::from(at * at) / (2.0 * variance))).collect();
    let total: f64 = taps.iter().sum();
    taps.iter().map(|tap| (tap / total) as f32).collect()
}

#[inline(always)]
fn add_scaled(sums: &mut [f32], values: &[f32], factor: f32) {
    for (sum, value) in sums.iter_mut().zip(values) {
        *sum += value * factor;
    }
}

/// Sets `line` to the weighted sum of some rows, with `margin` zeros at each end.
#[inline(always)]
fn mix_rows(grid: &Grid, first_row: isize, weights: &[f32], margin: usize, line: &mut Vec<f32>) {
    line.clear();
    line.resize(grid.width + 2 * margin, 0.0);
    for (y, weight) in (first_row..).zip(weights) {
        if (0..grid.height() as isize).contains(&y) {
            add_scaled(&mut line[margin..], grid.row(y as usize), *weight);
        }
    }
}

#[inline(always)]
fn halve(grid: &Grid, half: &mut Grid) {
    let width = grid.width.div_ceil(2);
    let cells = half.reset(width, grid.height().div_ceil(2));
    for (y, row) in grid.cells.chunks_exact(grid.width).enumerate() {
        let (sums, (pairs, odd)) = (&mut cells[y / 2 * width..][..width], row.as_chunks::<2>());
        for (sum, [left, right]) in sums.iter_mut().zip(pairs) {
            *sum += (left + right) * 0.25;
        }
        add_scaled(&mut sums[pairs.len()..], odd, 0.25);
    }
}

/// Bilinear.
#[inline(always)]
fn double(half: &Grid, grid: &mut Grid, line: &mut Vec<f32>) {
    for (y, row) in grid.cells.chunks_exact_mut(grid.width).enumerate() {
        let weights = if y % 2 == 0 { [0.25, 0.75] } else { [0.75, 0.25] };
        mix_rows(half, y.div_ceil(2) as isize - 1, &weights, 1, line);
        let (pairs, odd) = row.as_chunks_mut::<2>();
        for (pair, ((left, middle), right)) in pairs.iter_mut().zip(line.iter().zip(&line[1..]).zip(&line[2..])) {
            *pair = [left * 0.25 + middle * 0.75, middle * 0.75 + right * 0.25];
        }
        odd.fill(line[pairs.len()] * 0.25 + line[pairs.len() + 1] * 0.75);
    }
}

#[inline(always)]
fn add_blurred(grid: &Grid, taps: &[f32], share: f32, sum: &mut Grid, line: &mut Vec<f32>) {
    let reach = taps.len() / 2;
    for (y, row) in sum.cells.chunks_exact_mut(grid.width).enumerate() {
        mix_rows(grid, y as isize - reach as isize, taps, reach, line);
        for (offset, tap) in taps.iter().enumerate() {
            add_scaled(row, &line[offset..], tap * share);
        }
    }
}

#[inline(always)]
fn at_corners(grid: &Grid, corners: &mut Grid, line: &mut Vec<f32>) {
    let width = grid.width + 1;
    for (y, row) in corners.reset(width, grid.height() + 1).chunks_exact_mut(width).enumerate() {
        mix_rows(grid, y as isize - 1, &[0.5, 0.5], 1, line);
        add_scaled(row, line, 0.5);
        add_scaled(row, &line[1..], 0.5);
    }
}
