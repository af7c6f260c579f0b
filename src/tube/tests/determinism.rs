//! The result is the same with any number of threads, and with every SIMD level that this machine has.

use fearless_simd::{Level, Simd};

use super::{PERIOD, Rig};
use crate::base::units::Size;
use crate::emulator::SceneConfig;
use crate::model::image::Image;
use crate::tube::{Camera, Look};

/// Enough strokes to use several threads, on a pane that is not a whole number of tiles.
const PICTURE: &str = "
    SCREEN 150 110; MACHINE fast
    FOR i = 1 TO 5000
        INTENSITY 0.1 * random(i)
        LINE (150 * random(i + 0.1)) (110 * random(i + 0.2)) (150 * random(i + 0.1) + 9 * sin(i + FRAME)) (110 * random(i + 0.2) + 5)
    END
    INTENSITY 3; COLOR orange; CIRCLE 70 50 (30 + FRAME); POINT 20 20 1us
    INTENSITY 1; COLOR green; WIDTH 7; LINE -20 10 170 90
    WIDTH 1; STYLE dashed; RECT 0 0 149 109
";

/// The light, bit for bit, and the pictures.
fn bytes(setup: &str, threads: usize, level: Level) -> Vec<([Vec<u32>; 2], [Image; 2])> {
    let record = |rig: &mut Rig| {
        let bits =
            rig.both().map(|light| light.values.as_flattened().iter().map(|channel| channel.to_bits()).collect());
        (bits, rig.pictures(Look { crt: true, ..Look::default() }))
    };
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(|| {
        let mut rig = Rig::with(&format!("{setup}{PICTURE}"), &SceneConfig::default(), level);
        let mut records = vec![record(rig.play(0..2)), record(rig.expose(2.0 * PERIOD + 1e-4, 2e-4))];
        records.push(record(rig.set_camera(Camera::whole(Size::new(330, 242))).still()));
        records
    })
}

pub fn available_levels() -> Vec<Level> {
    let best = Level::new();
    let mut levels = vec![best];
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    levels.extend(
        [best.as_sse2().map(Simd::level), best.as_sse4_2().map(Simd::level), best.as_avx2().map(Simd::level)]
            .into_iter()
            .flatten(),
    );
    levels.push(Simd::level(fearless_simd::Fallback::new()));
    levels
}

#[test]
fn threads_and_vector_paths_give_the_same_bytes() {
    for setup in ["TUBE mono", "TUBE mono; PHOSPHOR P7", "TUBE color", "TUBE storage"] {
        let scalar = bytes(setup, 1, Level::fallback());
        assert!(scalar.iter().all(|(_, [vector, _])| vector.pixels().iter().any(|pixel| *pixel != 0)));
        for level in available_levels() {
            assert!(bytes(setup, 4, level) == scalar, "{setup} on {level:?}");
        }
    }
}
