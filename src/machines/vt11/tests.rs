use proptest::prelude::*;

use super::*;
use crate::base::geometry::{Rect, Vector};
use crate::machines::probe::{Probe, Row, TestVector, memory_of, seeded};

type Piece = (Point, Point, f32);

fn pieces(probe: &Probe) -> Vec<Piece> {
    probe.lit.iter().map(|lit| (lit.from, lit.to, lit.intensity * 8.0 - 1.0)).collect()
}

fn run(words: &[u16], mut probe: Probe) -> (Probe, Vt11) {
    let mut processor = Vt11::default();
    processor.reset(WordAddress(0));
    assert!(probe.run(&mut processor, &memory_of(words), 100));
    (probe, processor)
}

/// Whether a line type lights the unit that starts this far along the longer axis.
fn is_dash(line_type: u16, distance: i32) -> bool {
    let pattern = [
        "################################",
        "################................",
        "########........########........",
        "........##......################",
    ];
    pattern[usize::from(line_type)].as_bytes()[distance as usize % 32] == b'#'
}

/// The runs of lit units along a vector.
fn dashes(from: Point, to: Point, line_type: u16, intensity: f32) -> Vec<Piece> {
    let length = (to - from).abs().max_element() as i32;
    let at = |distance: i32| from + (to - from) * f64::from(distance) / f64::from(length);
    let units: Vec<i32> = (0..length).filter(|unit| is_dash(line_type, *unit)).collect();
    units
        .chunk_by(|unit, next| unit + 1 == *next)
        .map(|run| (at(run[0]), at(run[run.len() - 1] + 1), intensity))
        .collect()
}

fn character(code: u8, origin: Point, italics: bool, intensity: f32) -> Vec<Piece> {
    let place = |dot: &Vector| origin + *dot + Vector::X * if italics { dot.y / 4.0 } else { 0.0 };
    font::dots(code).iter().map(place).map(|dot| (dot, dot, intensity)).collect()
}

fn pieces_of(Row { from, to, intensity, last }: &Row) -> Vec<Piece> {
    let kind = last.split('+').next().unwrap();
    if let Some(code) = kind.strip_prefix("char").or(kind.strip_prefix("special")) {
        return character(u8::from_str_radix(code, 8).unwrap(), *from, last.contains("italic"), *intensity);
    }
    match ["line", "longdash", "shortdash", "dotdash"].iter().position(|name| *name == kind) {
        Some(line_type) => dashes(*from, *to, line_type as u16, *intensity),
        None => vec![(*from, *to, *intensity)],
    }
}

#[test]
fn the_test_vectors_match() {
    let vectors = TestVector::all_in("vt11");
    assert_eq!(vectors.len(), 9);
    for vector in vectors {
        assert_eq!(
            pieces(&vector.probe),
            vector.rows.iter().flat_map(pieces_of).collect::<Vec<_>>(),
            "{}",
            vector.name
        );
        assert_eq!(SPEC.address(vector.processor.counter()), vector.result("dpc"), "{}", vector.name);
        assert_eq!(vector.processor.position(), vector.final_position(), "{}", vector.name);
    }
}

#[test]
fn the_characters_differ_and_stay_in_their_cell() {
    let codes: Vec<u8> = (0..128).filter(|code| ![0o17, 0o40].contains(code)).collect();
    for code in &codes {
        let bounds = Rect::around(font::dots(*code).iter().copied());
        assert!(!bounds.is_empty() && bounds.min.x >= 0.0 && bounds.max.x <= 10.0, "{code:o}");
        assert!(bounds.min.y >= -4.0 && bounds.max.y <= 14.0 && bounds.size().y <= 14.0, "{code:o}");
        assert_eq!(codes.iter().filter(|other| font::dots(**other) == font::dots(*code)).count(), 1, "{code:o}");
    }
    assert!(b"gjpqy".iter().all(|code| font::dots(*code).iter().any(|dot| dot.y == -4.0)));
}

#[test]
fn blinking_is_on_and_off_for_266_ms() {
    let words = [0o110030, 0o040144, 0, 0o110020, 0o040144, 0, 0o172000];
    let lines = |millis| run(&words, Probe { refresh_start: Seconds::millis(millis), ..Probe::default() }).0.lit.len();
    assert_eq!([0.0, 265.0, 267.0, 531.0, 533.0].map(lines), [2, 2, 1, 1, 2]);
}

#[test]
fn the_pen_sees_a_bright_vector_with_interrupts_on_and_brightens_it() {
    let run = |mode_word: u16, pen: Point| {
        let (probe, processor) =
            run(&[0o170200, mode_word, 0o040144, 0, 0o172000], Probe { light_pen: Some(pen), ..Probe::default() });
        (pieces(&probe).iter().map(|piece| (piece.1.x, piece.2)).collect::<Vec<_>>(), processor.hit)
    };
    let near = Point::new(40.0, 3.0);
    assert_eq!(run(0o112740, near), (vec![(40.0, 3.0), (100.0, 7.0)], Some((Steps::new(40, 0), WordAddress(4)))));
    assert_eq!(run(0o112740, Point::new(40.0, 30.0)), (vec![(100.0, 3.0)], None));
    assert_eq!(run(0o112700, near), (vec![(100.0, 3.0)], None));
    assert_eq!(run(0o112540, near), (vec![(100.0, 2.0)], None));
}

#[test]
fn a_list_that_waits_for_the_mains_takes_whole_periods() {
    // A vector of 1,000 takes 203.5 µs, so 90 of them take more than one period.
    for (vectors, periods) in [(1, 1.0), (90, 2.0)] {
        let words = [&[0o170004, 0o110000][..], &[1000, 0].repeat(vectors), &[0o160000, 0]].concat();
        assert!((run(&words, Probe::default()).0.clock.0 * 60.0 - periods).abs() < 1e-6);
    }
}

/// The specification, word by word. It leaves out jumps, which the test vectors have.
#[derive(Default)]
struct Reference {
    mode: u16,
    first_of_pair: Option<u16>,
    position: [i32; 2],
    intensity: f32,
    line_type: u16,
    step: i32,
    italics: bool,
    is_shifted: bool,
    micros: f64,
    lit: Vec<Piece>,
}

fn signed(magnitude: u16, sign: u16) -> i32 {
    if sign == 0 { magnitude.into() } else { -i32::from(magnitude) }
}

fn is_inside(point: Point) -> bool {
    point.min_element() >= 0.0 && point.max_element() <= 1023.0
}

impl Reference {
    /// Returns false at an error.
    fn take(&mut self, word: u16) -> bool {
        if word >= 0o100000 {
            self.control(word);
            return true;
        }
        let [x, y] = self.position;
        let is_lit = word & 0o40000 != 0;
        let short = [signed(word / 128 % 64, word & 0o20000), signed(word % 64, word & 0o100)];
        match (self.mode, self.first_of_pair.take()) {
            (0, _) => return self.character(word % 128) && self.character(word / 256),
            (1, _) => self.vector(short, is_lit),
            (2 | 3, None) => self.first_of_pair = Some(word),
            (2, Some(first)) => {
                self.vector([first, word].map(|word| signed(word % 1024, word & 0o20000)), first & 0o40000 != 0)
            }
            (3, Some(first)) => self.dot([first, word].map(|word| i32::from(word % 1024)), first & 0o40000 != 0, 20.0),
            (4, _) => self.dot([i32::from(word % 1024), y + self.step], true, 20.0),
            (5, _) => self.dot([x + self.step, i32::from(word % 1024)], true, 20.0),
            _ => self.dot([x + short[0], y + short[1]], is_lit, vector_micros(short)),
        }
        true
    }

    fn control(&mut self, word: u16) {
        self.micros += 2.0 + if self.first_of_pair.take().is_some() { 2.0 } else { 0.0 };
        match word / 0o4000 % 16 {
            mode @ 0..=6 => {
                self.mode = mode;
                self.is_shifted = false;
                if word & 0o2000 != 0 {
                    self.intensity = f32::from(word / 128 % 8);
                }
                if word & 4 != 0 {
                    self.line_type = word % 4;
                }
            }
            0b1110 if word & 0o40 != 0 => self.italics = word & 0o20 != 0,
            0b1111 if word & 0o100 != 0 => self.step = i32::from(word % 64),
            _ => {}
        }
    }

    fn go(&mut self, to: [i32; 2]) {
        self.position = to.map(|value| (value + 2048).rem_euclid(4096) - 2048);
    }

    fn here(&self) -> Point {
        Point::from(self.position.map(f64::from))
    }

    fn dot(&mut self, at: [i32; 2], is_lit: bool, micros: f64) {
        self.micros += micros;
        self.go(at);
        if is_lit && is_inside(self.here()) {
            self.lit.push((self.here(), self.here(), self.intensity));
        }
    }

    fn vector(&mut self, by: [i32; 2], is_lit: bool) {
        self.micros += vector_micros(by);
        let from = self.here();
        self.go([self.position[0] + by[0], self.position[1] + by[1]]);
        if is_lit {
            self.lit.extend(dashes(from, from + Vector::from(by.map(f64::from)), self.line_type, self.intensity));
        }
    }

    fn character(&mut self, code: u16) -> bool {
        let [x, y] = self.position;
        let to = match code {
            0o17 if self.is_shifted => None,
            0o40.. if self.is_shifted => return false,
            _ if self.is_shifted || code >= 0o40 => {
                if is_inside(self.here()) && x + 11 <= 1023 {
                    self.lit.extend(character(code as u8, self.here(), self.italics, self.intensity));
                }
                Some([x + 14, y])
            }
            0o10 => Some([x - 14, y]),
            0o12 => Some([x, y - 24]),
            0o15 => Some([0, y]),
            _ => None,
        };
        self.is_shifted = code == 0o16 || self.is_shifted && code != 0o17;
        if let Some(to) = to {
            self.micros += 26.0;
            self.go(to);
        }
        true
    }
}

fn vector_micros(by: [i32; 2]) -> f64 {
    let mut power = 8;
    while power <= by[0].abs().max(by[1].abs()) {
        power *= 2;
    }
    12.0 + 0.187 * f64::from(power)
}

/// The length of the part of a piece that is on the screen, by sampling.
fn length_inside((from, to, _): &Piece) -> f64 {
    let count = from.distance(*to).ceil() * 4.0;
    let inside = (0..count as u32).filter(|index| is_inside(*from + (*to - *from) * (f64::from(*index) + 0.5) / count));
    inside.count() as f64 * from.distance(*to) / count.max(1.0)
}

fn words() -> impl Strategy<Value = Vec<u16>> {
    let word = prop_oneof![
        8 => 0..0o100000_u16,
        3 => (0..0o100000_u16).prop_map(|word| word & 0o60177),
        3 => 0o100000..0o134000_u16,
        // A no-op, or a status word that neither stops nor waits.
        1 => (0o164000..=0o177777_u16).prop_map(|word| word & !0o2004),
    ];
    prop::collection::vec(word, 1..60).prop_map(|words| [words, vec![0o172000]].concat())
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn any_list_runs_as_the_specification_says(words in words()) {
        let mut processor = Vt11::default();
        processor.reset(WordAddress(0));
        let mut probe = Probe::default();
        let mut reference = Reference { intensity: 4.0, ..Reference::default() };
        prop_assert_eq!(probe.run(&mut processor, &memory_of(&words), 100), words.iter().all(|word| reference.take(*word)));
        prop_assert_eq!(processor.position(), reference.here());
        prop_assert!((probe.clock.0 * 1e6 - reference.micros).abs() < 1e-6);
        let (dots, lines): (Vec<_>, Vec<_>) = pieces(&probe).into_iter().partition(|piece| piece.0 == piece.1);
        let (true_dots, true_lines): (Vec<_>, Vec<_>) = reference.lit.into_iter().partition(|piece| piece.0 == piece.1);
        prop_assert_eq!(dots, true_dots);
        // Each line is the part of a true one that is on the screen.
        let mut lines = lines.into_iter().peekable();
        for whole in true_lines {
            let is_on = |point: Point| point.distance(whole.0) + point.distance(whole.1) < whole.0.distance(whole.1) + 1e-4;
            let length = length_inside(&whole);
            let is_part = |line: &Piece| is_on(line.0) && is_on(line.1) && line.2 == whole.2 && (line.0.distance(line.1) - length).abs() < 0.3;
            prop_assert!(lines.next_if(is_part).is_some() || length == 0.0, "{:?} {:?}", whole, lines.peek());
        }
        prop_assert_eq!(lines.next(), None);
    }
}
