use std::f64::consts::PI;
use std::sync::LazyLock;

use super::{Filter, ShallowLine};
use crate::base::geometry::Point;
use crate::base::units::Pixel;
use crate::raster::Region;
use crate::raster::region::{count, small_floor};

/// Gupta and Sproull's algorithm (1981). It lights three pixels per column. Each is weighted by the volume over the
/// line of a cone of radius 1.
pub struct GuptaSproull;

/// Distances have four bits after the point.
const STEPS_PER_PIXEL: f64 = 16.0;

/// The volume over a line of width 1, by its distance from the cone's axis. From 1½ there is none.
static VOLUMES: LazyLock<[f64; 24]> = LazyLock::new(|| {
    std::array::from_fn(|step| {
        let distance = step as f64 / STEPS_PER_PIXEL;
        volume_up_to(distance + 0.5) - volume_up_to(distance - 0.5)
    })
});

impl Filter for GuptaSproull {
    fn weigh(from: Point, to: Point, clip: Region, mut plot: impl FnMut(Pixel, f64)) -> u64 {
        let line = ShallowLine::new(from, to, clip);
        let volumes = &*VOLUMES;
        let cosine = line.cosine();
        let filter = |distance: f64| {
            volumes.get(small_floor(distance.abs() * STEPS_PER_PIXEL + 0.5) as usize).map_or(0.0, |v| *v)
        };
        for x in line.columns() {
            let y = small_floor(line.y_at(x) + 0.5);
            let distance = (line.y_at(x) - y as f64) * cosine;
            line.plot(x, y, filter(distance), &mut plot);
            line.plot(x, y + 1, filter(cosine - distance), &mut plot);
            line.plot(x, y - 1, filter(cosine + distance), &mut plot);
        }
        3 * count(&line.columns())
    }
}

/// The volume of a cone of radius 1 and volume 1 between its axis and the plane x = `t`, with `t`'s sign.
fn volume_up_to(t: f64) -> f64 {
    if t == 0.0 {
        return 0.0;
    }
    let t = t.clamp(-1.0, 1.0);
    let half_chord = (1.0 - t * t).sqrt();
    (2.0 * t * half_chord + libm::asin(t) - t * t * t * libm::log((1.0 + half_chord) / t.abs())) / PI
}
