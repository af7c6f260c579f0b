//! Measures the distance from each lit pixel to the exact shape.

use crate::base::geometry::{Chord, Point};
use crate::base::limits::Budget;
use crate::base::units::Pixel;
use crate::model::display_list::{DisplayList, FigureKind, Shape};
use crate::model::setup::{Antialias, Setup};
use crate::raster::fill::EdgeTable;
use crate::raster::{Brush, FrameBuffer, Path, Region, pixels_near, wide};

/// In pixels. No algorithm lights a pixel this far from its shape.
const MAX_DISTANCE: f64 = 2.5;
/// The cost of finding one distance, counted in pixel writes.
const DISTANCE_COST: u64 = 3;

#[derive(Clone, Debug, Default)]
pub struct Accuracy {
    /// All errors are in pixels. The maximum and the mean are 0 if nothing is lit.
    pub max_error: f64,
    pub mean_error: f64,
    /// Whether every lit pixel was measured.
    pub is_complete: bool,
    /// The distance from each pixel's centre to the exact shape of the item that lit it, bottom row first.
    /// It is 0 inside fills and wide lines, and NaN where there is nothing to measure.
    pub distances: Vec<f32>,
}

impl Accuracy {
    /// `frame` must record owners. When the budget `work` is used up, the remaining items are not measured.
    pub fn measure(list: &DisplayList, setup: &Setup, frame: &FrameBuffer, work: u64) -> Self {
        let mut meter = DistanceMeter {
            frame,
            by_owner: PixelsByOwner::of(frame, list.items().len()),
            distances: vec![f32::NAN; frame.size().area()],
            edges: EdgeTable::default(),
            budget: Budget::new(work),
        };
        let mut next = 0;
        while next < list.items().len() && !meter.budget.is_spent() {
            let path = Path::starting(list.items(), next..list.items().len());
            next += path.items.len();
            if !meter.by_owner.of_path(path).is_empty() {
                meter.measure(path, &Brush::new(list.pen_of(&path.items[0]), setup, frame.palette()));
            }
        }
        let measured =
            || meter.distances.iter().filter(|distance| !distance.is_nan()).map(|measured| f64::from(*measured));
        let mean_error = measured().fold(0.0, |sum, distance| sum + distance) / measured().count().max(1) as f64;
        let max_error = measured().fold(0.0, f64::max);
        let is_complete = !meter.budget.is_spent();
        Self { max_error, mean_error, is_complete, distances: meter.distances }
    }
}

/// The lit pixels, sorted by owner.
struct PixelsByOwner {
    /// As x and y.
    pixels: Vec<[u16; 2]>,
    /// The index of each item's first pixel. One more entry marks the end.
    starts: Vec<u32>,
}

impl PixelsByOwner {
    fn of(frame: &FrameBuffer, items: usize) -> Self {
        let owned = || {
            let pixels = Region::of_grid(frame.size()).pixels();
            pixels.filter_map(|pixel| Some((pixel, frame.owner(pixel).filter(|owner| *owner < items)?)))
        };
        let mut starts = vec![0; items + 1];
        owned().for_each(|(_, owner)| starts[owner] += 1);
        (1..=items).for_each(|item| starts[item] += starts[item - 1]);
        let mut pixels = vec![[0; 2]; starts[items] as usize];
        owned().for_each(|(pixel, owner)| {
            starts[owner] -= 1;
            pixels[starts[owner] as usize] = [pixel.x as u16, pixel.y as u16];
        });
        Self { pixels, starts }
    }

    fn of_items(&self, first: usize, count: usize) -> &[[u16; 2]] {
        &self.pixels[self.starts[first] as usize..self.starts[first + count] as usize]
    }

    fn of_path(&self, path: Path<'_>) -> &[[u16; 2]] {
        self.of_items(path.first, path.items.len())
    }
}

struct DistanceMeter<'a> {
    frame: &'a FrameBuffer,
    by_owner: PixelsByOwner,
    distances: Vec<f32>,
    edges: EdgeTable,
    budget: Budget,
}

impl DistanceMeter<'_> {
    fn measure(&mut self, path: Path<'_>, brush: &Brush) {
        let is_aliased = brush.antialias == Antialias::None;
        match path.shape() {
            // These light only pixels whose centres they cover.
            Shape::Seed(..) => self.set_all(path, 0.0),
            Shape::Figure(figure) if matches!(figure.kind, FigureKind::Face { .. }) => self.set_all(path, 0.0),
            shape if brush.fills(shape) => {
                self.edges.start(brush.clip, 1);
                self.edges.add_path(path, brush, &mut self.budget);
                self.measure_interior(path.first);
                self.measure_outline(path, brush);
            }
            _ if brush.is_wide() && is_aliased => self.set_all(path, 0.0),
            _ if brush.is_wide() => {
                wide::pieces(path, brush, &mut Vec::new(), |corners, item| {
                    self.edges.start(brush.clip, 1);
                    self.edges.add_contour(corners, &mut self.budget);
                    self.measure_interior(item);
                    let sides = corners.iter().zip(corners.iter().cycle().skip(1));
                    sides.for_each(|(from, to)| self.measure_segment(*from, *to, item));
                    !self.budget.is_spent()
                });
            }
            _ => self.measure_outline(path, brush),
        }
        if self.budget.is_spent() {
            self.set_all(path, f32::NAN);
        }
    }

    fn set_all(&mut self, path: Path<'_>, distance: f32) {
        let width = self.frame.size().width as usize;
        for [x, y] in self.by_owner.of_path(path) {
            self.distances[usize::from(*y) * width + usize::from(*x)] = distance;
        }
    }

    fn measure_outline(&mut self, path: Path<'_>, brush: &Brush) {
        let flattening_cost =
            path.segments(brush, |segment| self.measure_segment(segment.from, segment.to, segment.item));
        self.budget.spend(flattening_cost);
    }

    /// Gives a distance of 0 to the item's pixels that are inside the polygon in the edge table.
    fn measure_interior(&mut self, item: usize) {
        let Self { frame, distances, edges, budget, .. } = self;
        let mut pixels = 0;
        edges.spans(budget, |y, columns| {
            for pixel in columns.map(|x| Pixel::new(x, y)).inspect(|_| pixels += 1) {
                keep_smaller(distances, frame, pixel, item, || 0.0);
            }
        });
        budget.spend(pixels);
    }

    /// Measures from a line segment to all the item's pixels, or to the pixels near it if there are fewer of those.
    fn measure_segment(&mut self, from: Point, to: Point, item: usize) {
        let Self { frame, by_owner, distances, budget, .. } = self;
        if budget.is_spent() {
            return;
        }
        let line = Chord::straight(from, to);
        let owned = by_owner.of_items(item, 1);
        let mut measure =
            |pixel: Pixel| keep_smaller(distances, frame, pixel, item, || line.distance_to(pixel.centre()));
        let measured = if (owned.len() as f64) < (line.length() + 2.0 * MAX_DISTANCE) * 2.0 * MAX_DISTANCE {
            owned.iter().for_each(|[x, y]| measure(Pixel::new((*x).into(), (*y).into())));
            owned.len() as u64
        } else {
            pixels_near(from, to, MAX_DISTANCE, Region::of_grid(frame.size()), measure)
        };
        budget.spend(measured * DISTANCE_COST);
    }
}

/// Keeps the smaller of a pixel's distance so far and a new one, if `item` owns the pixel.
#[inline]
fn keep_smaller(distances: &mut [f32], frame: &FrameBuffer, pixel: Pixel, item: usize, distance: impl Fn() -> f64) {
    if frame.owner(pixel) == Some(item) {
        let smallest = &mut distances[(pixel.y * i64::from(frame.size().width) + pixel.x) as usize];
        *smallest = smallest.min(distance() as f32);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::raster::tests::Scene;

    fn accuracy(text: &str) -> Accuracy {
        let scene = Scene::new(&format!("SCREEN 64 64; {text}"));
        Accuracy::measure(&scene.list, &scene.setup, &scene.frame(), u64::MAX)
    }

    #[test]
    fn a_line_of_slope_one_half_is_off_at_every_other_pixel() {
        let Accuracy { max_error, mean_error, distances, .. } = accuracy("LINE 5 5 13 9");
        let off = 0.5 * 2.0 / 5.0_f64.sqrt();
        assert!((max_error - off).abs() < 1e-6 && (mean_error - off * 4.0 / 9.0).abs() < 1e-6);
        assert_eq!(distances.iter().filter(|distance| !distance.is_nan()).count(), 9);
        assert_eq!(distances[5 * 64 + 5], 0.0);
    }

    #[test]
    fn a_circle_is_measured_from_its_true_centre_and_radius() {
        for setting in ["", "ANTIALIAS gaussian;", "FILL solid;", "ANTIALIAS area; WIDTH 4;"] {
            let scene = Scene::new(&format!("SCREEN 64 64; {setting} CIRCLE 30.3 31.4 20.4"));
            let frame = scene.frame();
            let distances = Accuracy::measure(&scene.list, &scene.setup, &frame, u64::MAX).distances;
            for (pixel, distance) in Region::of_grid(frame.size()).pixels().zip(distances) {
                let beyond = pixel.centre().distance(Point::new(30.3, 31.4)) - 20.4;
                let expected = match setting {
                    "FILL solid;" => beyond.max(0.0),
                    "ANTIALIAS area; WIDTH 4;" => (beyond.abs() - 2.0).max(0.0),
                    _ => beyond.abs(),
                };
                assert_eq!(distance.is_nan(), frame.value(pixel) == Some([0; 3]), "{setting} {pixel:?}");
                assert!(distance.is_nan() || (f64::from(distance) - expected).abs() < 0.03, "{setting} {pixel:?}");
            }
        }
    }

    #[test]
    fn each_of_some_joined_lines_owns_its_pixels() {
        for method in ["none", "area", "gupta-sproull", "wu", "supersample"] {
            let error = accuracy(&format!("ANTIALIAS {method}; MOVE 5 5; LINE 50 12; LINE 40 55; LINE 9 30")).max_error;
            assert!(0.4 < error && error < 1.6, "{method}: {error}");
        }
    }

    #[test]
    fn fills_and_empty_pictures_have_no_error() {
        for text in ["", "FILL solid; POLYGON 3 3 50 9 20 44", "WIDTH 5; LINE 3 3 50 20", "FLOOD 1 1"] {
            assert_eq!(accuracy(text).max_error, 0.0, "{text}");
        }
    }
}
