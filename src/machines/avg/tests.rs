use proptest::prelude::*;

use super::*;
use crate::machines::probe::{Probe, TestVector, memory_of, seeded};

const MEGAHERTZ: f64 = 12.096;
const GAMES: [Game; 4] = [Game::Plain, Game::Battlezone, Game::Tempest, Game::StarWars];

fn is_near(first: Point, second: Point) -> bool {
    first.abs_diff_eq(second, 0.001)
}

#[test]
fn the_test_vectors_match_to_the_clock() {
    let vectors = TestVector::all_in("avg");
    assert_eq!(vectors.len(), 9);
    for mut vector in vectors {
        let name = vector.name.clone();
        if name.contains("window") {
            // The table is not clipped. The window's right edge halves both lines.
            assert!(vector.notes[1].ends_with("-99.6094 -49.8047 99.6094 49.8047"));
            vector.rows[0].to = vector.rows[0].from.midpoint(vector.rows[0].to);
            vector.rows[1].from = vector.rows[1].from.midpoint(vector.rows[1].to);
        }
        assert_eq!(vector.probe.lit.len(), vector.rows.len(), "{name}");
        for (lit, row) in vector.probe.lit.iter().zip(&vector.rows) {
            assert!(is_near(lit.from, row.from) && is_near(lit.to, row.to), "{name}: {lit:?}");
            assert_eq!((lit.intensity * if name.contains("starwars") { 255.0 } else { 15.0 }).round(), row.intensity);
            let colour = match row.last.parse().unwrap() {
                number if name.contains("tempest") => Some(Palette::default().colour(number)),
                0 => None,
                number => Some(Colour::linear([4, 2, 1].map(|gun| f32::from(number & gun != 0)))),
            };
            assert_eq!(lit.colour, colour, "{name}");
        }
        assert_eq!(vector.probe.ticks(MEGAHERTZ).to_string(), vector.result("clocks"), "{name}");
        assert_eq!(vector.probe.greatest_depth.to_string(), vector.result("depth"), "{name}");
        assert!(is_near(vector.processor.position(), vector.final_position()), "{name}");
    }
}

#[test]
fn bit_8_lights_the_outside_of_the_window() {
    // The window reaches 100 to each side, and a line of 400 crosses it.
    let words = [0x0064, 0x0064, 0x63F0, 0x1F38, 0x1F38, 0x61F0, 0x0064, 0x1F9C, 0x0000, 0x2190, 0x2000];
    let mut probe = Probe::default();
    assert!(probe.run(&mut Avg::new(Game::Battlezone), &memory_of(&words), 10));
    let ends: Vec<_> =
        probe.lit.iter().map(|lit| [lit.from.x, lit.to.x].map(|x| (x * 256.0 / 255.0).round())).collect();
    assert_eq!(ends, [[-200.0, -100.0], [100.0, 200.0]]);
}

/// The specification, line by line.
#[derive(Default)]
struct Reference {
    counter: usize,
    position: [f64; 2],
    binary: i32,
    linear: i32,
    intensity: u16,
    colour: u16,
    /// The lower left and the upper right corner.
    window: Option<[[f64; 2]; 2]>,
    ring: [usize; 4],
    pointer: usize,
    clocks: u64,
}

fn signed(field: u16, size: i32) -> i32 {
    let value = i32::from(field) % size;
    if value >= size / 2 { value - size } else { value }
}

fn doubled(mut deltas: [i32; 2]) -> ([i32; 2], i32) {
    let mut count = 0;
    while count < 16 && deltas.iter().all(|delta| (-2048..=2047).contains(delta)) {
        deltas = deltas.map(|delta| delta * 2);
        count += 1;
    }
    (deltas, count)
}

impl Reference {
    /// Returns whether the frame goes on, and the intensity of the vector.
    fn step(&mut self, game: Game, first: u16, second: u16) -> (bool, u16) {
        self.counter += if first < 0x2000 { 2 } else { 1 };
        self.clocks += [64, 24, 48, 56, 40, 40, 32, 24][usize::from(first / 8192)];
        match first {
            0x0000..0x2000 => {
                return (true, self.vector(game, [signed(second, 8192), signed(first, 8192)], 15, second / 8192));
            }
            0x2000..0x4000 => return (false, 0),
            0x4000..0x6000 => {
                let deltas = [signed(first, 32) * 256, signed(first / 256, 32) * 256];
                return (true, self.vector(game, deltas, 8, first / 32 % 8));
            }
            0x6000..0x7000 => self.status(game, first),
            0x7000..0x8000 => [self.binary, self.linear] = [first / 256 % 8, first % 256].map(i32::from),
            0x8000..0xA000 => {
                self.clocks += 2_u64.pow((15 - doubled([0, signed(first, 8192)]).1).max(0) as u32);
                self.position = [0.0; 2];
            }
            0xA000..0xC000 => {
                self.ring[self.pointer] = self.counter;
                self.pointer = (self.pointer + 1) % 4;
                self.counter = usize::from(first % 8192);
            }
            0xC000..0xE000 => {
                self.pointer = (self.pointer + 3) % 4;
                self.counter = self.ring[self.pointer];
            }
            0xE000.. => {
                self.counter = usize::from(first % 8192);
                return (self.counter != 0, 0);
            }
        }
        (true, 0)
    }

    fn status(&mut self, game: Game, word: u16) {
        match game {
            Game::Plain => [self.intensity, self.colour] = [word / 16 % 16, word % 8],
            Game::Tempest if word & 0x800 != 0 => self.colour = word % 16,
            Game::Tempest | Game::Battlezone => self.intensity = word / 16 % 16,
            Game::StarWars => [self.intensity, self.colour] = [word % 256, word / 256 % 8],
        }
        if game == Game::Battlezone && word & 0x400 == 0 {
            self.window.get_or_insert_default()[usize::from(word & 0x200 != 0)] = self.position;
        }
    }

    fn vector(&mut self, game: Game, deltas: [i32; 2], timer: i32, z: u16) -> u16 {
        let (deltas, count) = doubled(deltas);
        let clocks = 2_i64.pow((timer - count - self.binary).max(0) as u32);
        self.clocks += clocks as u64;
        for (position, delta) in self.position.iter_mut().zip(deltas) {
            *position += (i64::from(delta.div_euclid(8)) * clocks * i64::from(255 - self.linear)).div_euclid(16) as f64
                / 65536.0;
        }
        match z {
            _ if game == Game::StarWars => z * self.intensity / 8,
            1 => self.intensity,
            _ => 2 * z,
        }
    }
}

fn words() -> impl Strategy<Value = Vec<u16>> {
    let delta = || (any::<i16>(), 3..16).prop_map(|(delta, shift)| (delta >> shift) as u16 & 0x1FFF);
    let instruction = prop_oneof![
        6 => (delta(), delta(), 0..8_u16).prop_map(|(y, x, z)| vec![y, z << 13 | x]),
        8 => (0x4000..0xA000_u16).prop_map(|word| vec![word]),
        2 => (5..=7_u16, 0..40_u16).prop_map(|(opcode, address)| vec![opcode << 13 | address]),
        1 => any::<u16>().prop_map(|word| vec![word]),
    ];
    prop::collection::vec(instruction, 1..40).prop_map(|instructions| instructions.concat())
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn any_list_runs_as_the_specification_says(words in words(), game in prop::sample::select(&GAMES[..])) {
        let memory = memory_of(&words);
        let mut processor = Avg::new(game);
        let mut probe = Probe::default();
        let mut reference = Reference::default();
        for _ in 0..80 {
            let Ok(flow) = processor.step(&memory, &mut probe) else { break };
            let from = Point::from(reference.position);
            let second = words.get(reference.counter + 1).copied().unwrap_or(0);
            let (goes_on, intensity) = reference.step(game, words[reference.counter], second);
            let to = Point::from(reference.position);
            prop_assert_eq!(flow != Flow::End, goes_on);
            prop_assert_eq!(processor.counter.index(), reference.counter);
            prop_assert_eq!(processor.position(), to);
            prop_assert_eq!(processor.colour, reference.colour);
            prop_assert_eq!(probe.ticks(MEGAHERTZ), reference.clocks);
            let lit = std::mem::take(&mut probe.lit);
            let full = if game == Game::StarWars { 255.0 } else { 15.0 };
            prop_assert!(lit.iter().all(|lit| (lit.intensity * full).round() as u16 == intensity));
            match reference.window {
                _ if intensity == 0 => prop_assert!(lit.is_empty()),
                None => prop_assert_eq!(lit.iter().map(|lit| [lit.from, lit.to]).collect::<Vec<_>>(), [[from, to]]),
                // The lit share of the way, by sampling.
                Some([min, max]) if from.distance(to) > 1.0 => {
                    let window = Rect { min: min.into(), max: max.into() };
                    let samples = (0..200).map(|index| from + (to - from) * (f64::from(index) + 0.5) / 200.0);
                    let share = samples.filter(|point| window.contains(*point) != processor.lights_outside).count() as f64 / 200.0;
                    let length: f64 = lit.iter().map(|lit| lit.from.distance(lit.to)).sum();
                    prop_assert!((length / from.distance(to) - share).abs() < 0.011);
                }
                Some(_) => {}
            }
            if !goes_on {
                break;
            }
        }
    }
}
