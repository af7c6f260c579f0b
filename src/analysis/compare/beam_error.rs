//! How far the deflection makes the beam stray from the true shapes.

use crate::base::geometry::{Chord, Point};
use crate::model::setup::{Deflection, Setup};
use crate::vector::Refresh;

/// The number of distances to compute. In a picture that needs more, each point of the beam is compared only with the
/// strokes that are drawn at about the same time.
const MAX_DISTANCES: usize = 100_000_000;
/// In pixels. The search for the nearest stroke stops at this distance.
const NEGLIGIBLE: f64 = 1e-4;

/// The distance from the lit beam to the nearest true stroke. It is in frame-buffer pixels, like the raster's error.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct BeamError {
    pub max: f64,
    /// Weighted by the light.
    pub mean: f64,
}

impl BeamError {
    pub fn measure(refresh: &Refresh, setup: &Setup) -> Self {
        let path = refresh.beam_path();
        if setup.deflection == Deflection::Off || path.is_empty() {
            return Self::default();
        }
        let scale = setup.raster.to_vector() / setup.screen.to_vector();
        let ideal: Vec<Chord> = refresh
            .strokes
            .iter()
            .map(|each| Chord::straight(each.chord.from * scale, each.chord.to * scale))
            .collect();
        let neighbours = (MAX_DISTANCES / (6 * path.len())).max(2);
        let mut max = 0.0;
        let mut weighted_sum = 0.0;
        let mut total_energy = 0.0;
        for stroke in path {
            let own = refresh.strokes.partition_point(|each| each.start <= stroke.start).saturating_sub(1);
            let [start, middle, end] =
                [0.0, 0.5, 1.0].map(|at| nearest_distance(stroke.chord.at(at) * scale, &ideal, own, neighbours));
            max = [start, middle, end].into_iter().fold(max, f64::max);
            weighted_sum += stroke.energy() * (start + 4.0 * middle + end) / 6.0;
            total_energy += stroke.energy();
        }
        Self { max, mean: weighted_sum / total_energy.max(f64::MIN_POSITIVE) }
    }
}

/// Searches up to `neighbours` chords on each side of the chord numbered `own`.
fn nearest_distance(point: Point, chords: &[Chord], own: usize, neighbours: usize) -> f64 {
    let (earlier, later) = chords.split_at((own + 1).min(chords.len()));
    let mut nearest = f64::INFINITY;
    for chord in earlier.iter().rev().take(neighbours).chain(later.iter().take(neighbours)) {
        nearest = nearest.min(chord.distance_to(point));
        if nearest < NEGLIGIBLE {
            break;
        }
    }
    nearest
}

#[cfg(test)]
mod tests {
    use std::f64::consts::TAU;

    use super::*;
    use crate::raster::tests::Scene;

    fn error(text: &str, hz: f64, damping: f64) -> BeamError {
        let Scene { list, setup } = Scene::new(text);
        let setup = Setup { deflection: Deflection::LowPass { hz, damping }, ..setup };
        BeamError::measure(&Refresh::run(&list, &setup).unwrap(), &setup)
    }

    #[test]
    fn a_beam_that_only_lags_along_its_line_does_not_stray() {
        assert!(error("LINE 900 700", 50e3, 1.0).max < 1e-3);
    }

    #[test]
    fn a_circle_shrinks_by_the_filter_s_gain() {
        // The beam goes around 200 times, so its start hardly counts. At critical damping, the gain is 1 / (1 + r²).
        let ratio = 1024.0 / 50e-6 / (TAU * 300.0) / 50e3;
        let expected = 300.0 * (1.0 - 1.0 / (1.0 + ratio * ratio));
        for (raster, scale) in [(1024, 1.0), (256, 0.25)] {
            let found = error(&format!("RASTER {raster} {raster}; REPEAT 200; CIRCLE 512 512 300; END"), 50e3, 1.0);
            assert!((found.mean / (expected * scale) - 1.0).abs() < 0.03, "{found:?}, not {expected}");
            assert!(found.max > found.mean);
        }
    }
}
