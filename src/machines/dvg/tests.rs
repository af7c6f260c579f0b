use proptest::prelude::*;

use super::*;
use crate::machines::probe::{Probe, TestVector, memory_of, seeded};

const MEGAHERTZ: f64 = 1.512;

type Segment = ([i32; 2], [i32; 2], u16);

fn segments(probe: &Probe) -> Vec<Segment> {
    let whole = |point: Point| point.to_array().map(|value| value as i32);
    probe.lit.iter().map(|lit| (whole(lit.from), whole(lit.to), (lit.intensity * 15.0).round() as u16)).collect()
}

#[test]
fn the_test_vectors_match_to_the_tick() {
    let vectors = TestVector::all_in("dvg");
    assert_eq!(vectors.len(), 8);
    for vector in vectors {
        let drawn: Vec<_> =
            vector.probe.lit.iter().map(|lit| (lit.from, lit.to, (lit.intensity * 15.0).round())).collect();
        let expected: Vec<_> = vector.rows.iter().map(|row| (row.from, row.to, row.intensity)).collect();
        assert_eq!(drawn, expected, "{}", vector.name);
        assert_eq!(vector.probe.ticks(MEGAHERTZ).to_string(), vector.result("ticks"), "{}", vector.name);
        assert_eq!(vector.probe.greatest_depth.to_string(), vector.result("depth"), "{}", vector.name);
        assert_eq!(vector.processor.position(), vector.final_position(), "{}", vector.name);
    }
}

/// The specification, tick by tick.
#[derive(Default)]
struct Reference {
    counter: usize,
    position: [i32; 2],
    global_scale: u16,
    ring: [usize; 4],
    pointer: usize,
    ticks: u64,
    lit: Vec<Segment>,
}

impl Reference {
    /// Returns false at a `HALT`, or at the end of the words.
    fn step(&mut self, words: &[u16]) -> bool {
        let Some(&first) = words.get(self.counter) else { return false };
        let second = words.get(self.counter + 1).copied().unwrap_or(0);
        let opcode = first / 4096;
        if opcode <= 10 && self.counter + 1 == words.len() {
            return false;
        }
        self.counter += if opcode <= 10 { 2 } else { 1 };
        self.ticks += [7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 5, 4, 4, 3, 3, 5][usize::from(opcode)];
        match opcode {
            0..=9 => self.vector(opcode, [second, first].map(|word| (word % 1024, word & 0x400 != 0)), second / 4096),
            10 => {
                self.position = [second, first].map(|word| i32::from(word % 4096));
                self.global_scale = second / 4096;
            }
            11 => return false,
            12 => {
                self.ring[self.pointer] = self.counter;
                self.pointer = (self.pointer + 1) % 4;
                self.counter = usize::from(first % 4096);
            }
            13 => {
                self.pointer = (self.pointer + 3) % 4;
                self.counter = self.ring[self.pointer];
            }
            14 => self.counter = usize::from(first % 4096),
            _ => {
                let scale = 2 + 2 * u16::from(first & 8 != 0) + u16::from(first & 0x800 != 0);
                self.vector(scale, [first, first / 256].map(|byte| (byte % 4 * 256, byte & 4 != 0)), first / 16 % 16);
            }
        }
        true
    }

    fn vector(&mut self, scale: u16, axes: [(u16, bool); 2], z: u16) {
        let scale = (scale + self.global_scale) % 16;
        let ticks = if scale <= 9 { 2_u32.pow(u32::from(scale) + 1) } else { 0 };
        let mut path = vec![self.position];
        for tick in 0..ticks {
            for (counter, (magnitude, is_negative)) in self.position.iter_mut().zip(axes) {
                if tick.trailing_ones() <= 9 && magnitude >> (9 - tick.trailing_ones()) & 1 == 1 {
                    *counter = (*counter + if is_negative { -1 } else { 1 }).rem_euclid(4096);
                }
            }
            path.push(self.position);
        }
        self.ticks += u64::from(ticks);
        path.retain(|position| position.iter().all(|counter| *counter <= 1023));
        if z > 0 && path.len() > usize::from(ticks > 0) {
            self.lit.push((path[0], path[path.len() - 1], z));
        }
    }
}

/// Mostly vectors near the screen, with jumps that stay in the list.
fn words() -> impl Strategy<Value = Vec<u16>> {
    let instruction = prop_oneof![
        6 => (0..0xA000_u16, any::<u16>()).prop_map(|(first, second)| vec![first, second]),
        3 => (0xF000..=0xFFFF_u16).prop_map(|word| vec![word]),
        3 => (0..1200_u16, 0..1200_u16, prop_oneof![Just(0), 0..16_u16]).prop_map(|(x, y, g)| vec![0xA000 | y, g << 12 | x]),
        2 => (0xC..=0xE_u16, 0..40_u16).prop_map(|(opcode, address)| vec![opcode << 12 | address]),
        1 => any::<u16>().prop_map(|word| vec![word]),
    ];
    prop::collection::vec(instruction, 1..40).prop_map(|instructions| instructions.concat())
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn any_list_runs_as_the_specification_says(words in words()) {
        let memory = memory_of(&words);
        let mut processor = Dvg::default();
        let mut probe = Probe::default();
        let mut reference = Reference { ticks: 1, ..Reference::default() };
        for _ in 0..80 {
            let flow = processor.step(&memory, &mut probe);
            let goes_on = reference.step(&words);
            // The processor refuses a ring that loops, where the reference would never end.
            prop_assert!(flow.is_ok() || !goes_on || matches!(flow, Err(Fault::Other { .. })), "{:?}", flow);
            let Ok(flow) = flow else { break };
            prop_assert_eq!(flow != Flow::End, goes_on);
            prop_assert_eq!(processor.counter.index(), reference.counter);
            prop_assert_eq!(processor.position().to_array(), reference.position.map(f64::from));
            prop_assert_eq!(probe.ticks(MEGAHERTZ), reference.ticks);
            if !goes_on {
                break;
            }
        }
        prop_assert_eq!(segments(&probe), reference.lit);
    }
}
