//! Lines that drift and turn on a 1024 × 1024 screen, the same for us and for the peers.
//!
//! `scenes/lines.df` computes the same lines.

use std::f64::consts::TAU;

pub const SIDE: u32 = 1024;

#[cfg(feature = "command")]
pub const LIGHT: Scene = Scene { name: "light", count: 500, length: 100.0 };
pub const STORM: Scene = Scene { name: "storm", count: 10_000, length: 100.0 };
pub const DUST: Scene = Scene { name: "dust", count: 100_000, length: 8.0 };

#[derive(Clone, Copy)]
pub struct Scene {
    pub name: &'static str,
    pub count: usize,
    pub length: f64,
}

impl Scene {
    /// Each is x1 y1 x2 y2, and wholly on the screen.
    pub fn lines(self, frame: usize) -> Vec<[f64; 4]> {
        let frame = frame as f64;
        let half = self.length / 2.0;
        let room = f64::from(SIDE - 3) - self.length;
        let line = |index: usize| {
            let [x, y, heading, angle] = [0, 1, 2, 3].map(|part| random(4 * index + part));
            let (rise, run) = libm::sincos(heading * TAU);
            let place = |start: f64, speed: f64| 1.0 + half + (start * room + 3.0 * speed * frame).rem_euclid(room);
            let (x, y) = (place(x, run), place(y, rise));
            let (sin, cos) = libm::sincos(angle * TAU + frame.to_radians());
            [x - half * cos, y - half * sin, x + half * cos, y + half * sin]
        };
        (0..self.count).map(line).collect()
    }

    /// The same with their ends on pixel centres, for peers that take whole numbers.
    pub fn whole_lines(self, frame: usize) -> Vec<[i32; 4]> {
        self.lines(frame).into_iter().map(|line| line.map(|part| part.round() as i32)).collect()
    }

    /// Each is x y r, with one of the lines for a diameter.
    pub fn circles(self, frame: usize) -> Vec<[i32; 3]> {
        let circle = |[x1, y1, x2, y2]: [i32; 4]| [x1.midpoint(x2), y1.midpoint(y2), self.length as i32 / 2];
        self.whole_lines(frame).into_iter().map(circle).collect()
    }
}

/// The language's `random`: SplitMix64, scaled to run from 0 to 1.
fn random(seed: usize) -> f64 {
    let mut bits = (seed as f64).to_bits().wrapping_add(0x9e37_79b9_7f4a_7c15);
    bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    (bits ^ bits >> 31) as f64 / u64::MAX as f64
}
