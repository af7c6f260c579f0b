//! Runs a processor for a test, and reads the test vectors.

use std::path::Path;

use proptest::test_runner::{Config, RngSeed};

use crate::base::diagnostic::Source;
use crate::base::geometry::Point;
use crate::base::units::Seconds;
use crate::machines::address::WordAddress;
use crate::machines::beam::{Beam, Sweep};
use crate::machines::files::WordsFile;
use crate::machines::memory::Memory;
use crate::machines::processor::{Flow, Processor};
use crate::model::display_list::{Pen, Shape};

pub fn seeded() -> Config {
    Config { cases: 400, rng_seed: RngSeed::Fixed(1979), failure_persistence: None, ..Config::default() }
}

#[derive(Default)]
pub struct Probe {
    pub lit: Vec<Sweep>,
    pub clock: Seconds,
    pub depth: usize,
    pub greatest_depth: usize,
    pub refresh_start: Seconds,
    pub light_pen: Option<Point>,
}

impl Probe {
    /// Returns false if the refresh has not ended.
    pub fn run(&mut self, processor: &mut dyn Processor, memory: &Memory, max_steps: usize) -> bool {
        for _ in 0..max_steps {
            match processor.step(memory, self) {
                Ok(Flow::End) => return true,
                Ok(Flow::Call) => self.depth += 1,
                Ok(Flow::Return) => self.depth = self.depth.saturating_sub(1),
                Ok(Flow::Next | Flow::Jump) => {}
                Err(_) => break,
            }
            self.greatest_depth = self.greatest_depth.max(self.depth);
        }
        false
    }

    /// The time in periods of a clock of this many MHz. It must be a whole number.
    pub fn ticks(&self, megahertz: f64) -> u64 {
        let ticks = self.clock.0 * megahertz * 1e6;
        assert!((ticks - ticks.round()).abs() < 1e-6, "{ticks}");
        ticks.round() as u64
    }
}

impl Beam for Probe {
    fn wait(&mut self, time: Seconds) {
        self.clock += time;
    }

    fn sweep(&mut self, sweep: Sweep) {
        assert!(sweep.duration >= Seconds::ZERO && sweep.exposure.is_finite(), "{sweep:?}");
        self.clock += sweep.duration;
        if sweep.intensity > 0.0 {
            self.lit.push(sweep);
        }
    }

    fn select_pen(&mut self, _: &Pen) {
        unreachable!("a real machine only sweeps");
    }

    fn draw(&mut self, _: Shape) {
        unreachable!("a real machine only sweeps");
    }

    fn refresh_start(&mut self) -> Seconds {
        self.refresh_start
    }

    fn light_pen(&mut self) -> Option<Point> {
        self.light_pen
    }
}

pub fn memory_of(words: &[u16]) -> Memory {
    let mut memory = Memory::new(words.len());
    memory.write(WordAddress(0), words).unwrap();
    memory
}

/// A list that has been run, and what another emulator draws for it.
pub struct TestVector {
    pub name: String,
    pub probe: Probe,
    pub processor: Box<dyn Processor>,
    pub rows: Vec<Row>,
    /// The lines that start with `#`.
    pub notes: Vec<String>,
}

pub struct Row {
    pub from: Point,
    pub to: Point,
    pub intensity: f32,
    /// The colour or the kind.
    pub last: String,
}

impl TestVector {
    pub fn all_in(folder: &str) -> Vec<Self> {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/vectors").join(folder);
        let paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
        paths
            .filter(|path| path.extension().is_some_and(|ending| ending == "words"))
            .map(|path| Self::run(&path))
            .collect()
    }

    fn run(path: &Path) -> Self {
        let name = path.display().to_string();
        let source = Source::with_text(&name, std::fs::read_to_string(path).unwrap());
        let words = WordsFile::read(&source, None).unwrap().words;
        let mut processor = words.processor_at(words.start);
        let mut probe = Probe::default();
        assert!(probe.run(&mut *processor, words.memory(), 1000), "{name} does not end");
        let table = std::fs::read_to_string(path.with_extension("csv")).unwrap();
        let (notes, rows): (Vec<_>, Vec<_>) =
            table.lines().skip(1).map(str::to_owned).partition(|line| line.starts_with('#'));
        let row = |line: &String| {
            let cells: Vec<_> = line.split(',').collect();
            let number = |index: usize| cells[index].parse::<f64>().unwrap();
            let [from, to] = [0, 2].map(|index| Point::new(number(index), number(index + 1)));
            Row { from, to, intensity: number(4) as f32, last: cells[cells.len() - 1].to_owned() }
        };
        Self { name, probe, processor, rows: rows.iter().map(row).collect(), notes }
    }

    /// A value of the last note, such as `ticks=6459`.
    pub fn result(&self, name: &str) -> &str {
        self.notes.last().unwrap().split(' ').find_map(|part| part.strip_prefix(name)?.strip_prefix('=')).unwrap()
    }

    pub fn final_position(&self) -> Point {
        let (x, y) = self.result("xy").split_once(',').unwrap();
        Point::new(x.parse().unwrap(), y.parse().unwrap())
    }
}
