//! Finds the commands that draw the changed pixels.

use std::cmp::Reverse;

use super::Mismatch;
use crate::base::diagnostic::Span;
use crate::base::geometry::{Mapping, Point, Rect};
use crate::base::sorting::CompactSort;
use crate::base::units::{Pixel, Size};
use crate::emulator::Picture;
use crate::model::image::{Area, ImageDiff};
use crate::model::setup::Setup;
use crate::raster::{FrameBuffer, Region, ScanConverter};
use crate::render::View;
use crate::render::panel::pane_areas;
use crate::tube::Camera;

/// A change that is this many times weaker than the largest change is ignored as halo.
const HALO_RATIO: u8 = 4;
/// A command is blamed if this much of its path changed, or if it draws this much of the change.
/// A command that only crosses the change meets neither condition.
const MIN_PATH_FRACTION: f64 = 1.0 / 4.0;
const MIN_CHANGE_FRACTION: f64 = 1.0 / 16.0;
/// In image pixels: how far to search around each command, if no command draws the changed pixels themselves.
const SEARCH_RADIUS: i64 = 2;

/// The location of a change, on the screen and in the source file.
pub struct Blame {
    /// In screen units; empty if only a caption changed.
    pub within: Rect,
    /// The command that draws the most changed pixels is first.
    pub commands: Vec<BlamedCommand>,
    /// Whether the commands only draw near the change, for example when a line has become shorter.
    pub are_nearby: bool,
}

pub struct BlamedCommand {
    pub span: Span,
    /// On a word machine: the address of the instruction, and those of the calls that led there.
    pub addresses: Option<String>,
}

impl Blame {
    /// `picture` is the refresh that the actual image shows. `None` if its size has changed.
    pub fn of(mismatch: &Mismatch<'_>, picture: &Picture, setup: &Setup, view: View, pane: Size) -> Option<Self> {
        let ImageDiff::Pixels { largest, .. } = mismatch.changes else { return None };
        let whole = Area::at(0, 0, mismatch.actual.size());
        let [vector, raster] = match view {
            View::Both => pane_areas(pane),
            View::Vector => [whole, Area::default()],
            View::Raster | View::Difference | View::FrameBuffer => [Area::default(), whole],
        };
        let threshold = mismatch.tolerance.level.max(largest / HALO_RATIO);
        let [vector, raster] = [vector, raster].map(|area| ChangeMask::in_pane(mismatch, threshold, area));
        let trace = picture.words.as_ref().map(|words| words.trace(setup));
        let blamed = |index: usize| {
            let stroke = picture.refresh.strokes_during(picture.refresh.time_of(index)).first();
            let addresses = trace.as_ref().zip(stroke).map(|(trace, stroke)| trace.place_of(trace.step_of(stroke)));
            BlamedCommand { span: picture.list.items()[index].span, addresses }
        };
        let found_within = |radius| {
            let mut found = vector.vector_commands(picture, setup, radius);
            found.extend(raster.raster_commands(picture, setup, radius));
            found.compact_sort_by_key(|(_, pixels)| Reverse(*pixels));
            found.into_iter().map(|(index, _)| blamed(index)).collect::<Vec<_>>()
        };
        let on = found_within(0);
        let within = vector.bounds(setup.screen).union(raster.bounds(setup.screen));
        Some(Self {
            within,
            are_nearby: on.is_empty(),
            commands: if on.is_empty() { found_within(SEARCH_RADIUS) } else { on },
        })
    }
}

/// Which of one pane's pixels changed.
struct ChangeMask {
    pane: Size,
    pixels: Vec<bool>,
    count: u64,
    bounds: Rect,
}

/// The numbers of image pixels for one command.
#[derive(Clone, Copy, Default)]
struct PixelCounts {
    drawn: f64,
    changed: f64,
}

impl ChangeMask {
    fn in_pane(mismatch: &Mismatch<'_>, threshold: u8, area: Area) -> Self {
        let mut changed =
            Self { pane: area.size(), pixels: vec![false; area.size().area()], count: 0, bounds: Rect::EMPTY };
        for (x, y, _) in ImageDiff::pixels(mismatch.expected, mismatch.actual, threshold) {
            let at = Point::new(x.into(), y.into()) - area.corner();
            if let Some(index) = changed.index(Pixel::nearest(at)) {
                changed.pixels[index] = true;
                changed.count += 1;
                changed.bounds = changed.bounds.union(Rect::spanning(at, at));
            }
        }
        changed
    }

    fn index(&self, pixel: Pixel) -> Option<usize> {
        Region::of_grid(self.pane).contains(pixel).then(|| (pixel.y * i64::from(self.pane.width) + pixel.x) as usize)
    }

    fn mapping(&self, grid: Size) -> Mapping {
        Camera::whole(self.pane).mapping(grid)
    }

    fn bounds(&self, screen: Size) -> Rect {
        self.mapping(screen).inverse().apply_to_rect(self.bounds)
    }

    /// Counts a sample that stands for `weight` pixels.
    fn sample(&self, at: Point, radius: i64, weight: f64, counts: &mut PixelCounts) {
        let centre = Pixel::nearest(at);
        let is_changed =
            |dx, dy| self.index(Pixel::new(centre.x + dx, centre.y + dy)).is_some_and(|at| self.pixels[at]);
        let is_hit = self.bounds.grown(radius as f64 + 1.0).contains(at)
            && (-radius..=radius).any(|dy| (-radius..=radius).any(|dx| is_changed(dx, dy)));
        counts.drawn += weight;
        counts.changed += if is_hit { weight } else { 0.0 };
    }

    fn vector_commands(&self, Picture { refresh, .. }: &Picture, setup: &Setup, radius: i64) -> Vec<(usize, u64)> {
        if self.count == 0 {
            return Vec::new();
        }
        let mapping = self.mapping(setup.screen);
        let mut per_command = vec![PixelCounts::default(); refresh.ends.len()];
        for stroke in refresh.strokes.iter() {
            let Some(counts) = per_command.get_mut(refresh.command_of(stroke)) else {
                continue;
            };
            let [from, to] = [stroke.chord.from, stroke.chord.to].map(|end| mapping.apply(end));
            let steps = from.distance(to).ceil().max(1.0);
            // A wide beam may change only at its edges.
            let width = refresh.beams[stroke.beam as usize].width * mapping.scale.x;
            let edge = (to - from).perp().normalize_or_zero() * width / 2.0;
            for step in 0..steps as u32 {
                let at = from.lerp(to, (f64::from(step) + 0.5) / steps);
                for side in [-1.0, 0.0, 1.0] {
                    self.sample(at + edge * side, radius, width.max(1.0) / 3.0, counts);
                }
            }
        }
        self.blamed(per_command)
    }

    fn raster_commands(&self, Picture { list, .. }: &Picture, setup: &Setup, radius: i64) -> Vec<(usize, u64)> {
        if self.count == 0 {
            return Vec::new();
        }
        let mut frame = FrameBuffer::new(setup).with_owners();
        // Recording owners costs more, so this may reach the work limit.
        // The commands drawn until then are still useful.
        ScanConverter::default().draw(list, 0..list.items().len(), setup, &mut frame).ok();
        let mapping = self.mapping(setup.raster);
        let mut per_command = vec![PixelCounts::default(); list.items().len()];
        let size = mapping.scale.abs().max(Point::ONE);
        let radius = radius * size.max_element() as i64;
        for pixel in Region::of_grid(setup.raster).pixels() {
            if let Some(owner) = frame.owner(pixel) {
                self.sample(mapping.apply(pixel.centre()), radius, size.element_product(), &mut per_command[owner]);
            }
        }
        self.blamed(per_command)
    }

    /// The index of each blamed command, and how many changed pixels it draws.
    fn blamed(&self, per_command: Vec<PixelCounts>) -> Vec<(usize, u64)> {
        let is_blamed = |PixelCounts { drawn, changed }: PixelCounts| {
            changed > 0.0 && changed >= (drawn * MIN_PATH_FRACTION).min(self.count as f64 * MIN_CHANGE_FRACTION)
        };
        let blamed = per_command.into_iter().enumerate().filter(|(_, counts)| is_blamed(*counts));
        blamed.map(|(index, counts)| (index, counts.changed as u64)).collect()
    }
}
