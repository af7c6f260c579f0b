//! Limits that stop any input from hanging the program or exhausting memory.

use crate::base::diagnostic::Diagnostic;
pub use crate::base::platform::native_or_tab;
use crate::base::units::{Seconds, Size};
use crate::base::wording::{limit, mebibytes, millions};

/// Lowers the work limits under a fuzzer, which would otherwise spend its time in endless loops.
const FUZZING_DIVISOR: u64 = if cfg!(fuzzing) { 1_000 } else { 1 };

pub const MAX_INPUT_BYTES: usize = native_or_tab(128, 32) << 20;
/// The parser holds all the tokens of a command, which take many times more memory than its text.
pub const MAX_COMMAND_BYTES: usize = 4 << 20;
pub const MAX_SYNTAX_ERRORS: usize = 20;
/// The part of a text that an editor's question looks at. The files that it includes may add as much again.
pub const MAX_ASSISTED_BYTES: usize = 512 << 10;
pub const MAX_NESTING: usize = 200;
pub const MAX_OPERATORS: usize = 1_000;
/// The instructions in a compiled program.
pub const MAX_INSTRUCTIONS: usize = native_or_tab(25_000_000, 5_000_000);
/// The names of values, subpictures and tags together.
pub const MAX_NAMES: usize = 1_000_000;
/// Tags are compared whenever the pen changes.
pub const MAX_TAG_LENGTH: usize = 100;
pub const MAX_PRIMITIVES: usize = native_or_tab(5_000_000, 1_000_000);
pub const MAX_STEPS: u64 = 100_000_000 / FUZZING_DIVISOR;
/// The saved states and local names that exist at one time.
pub const MAX_STACK: usize = 100_000;
/// The registers that recursive calls have saved, with their temporary values.
pub const MAX_FRAME_REGISTERS: usize = 8_000_000;
/// The lists and text that exist at one time.
pub const MAX_DATA_BYTES: u64 = (native_or_tab(256, 64) << 20) as u64 / FUZZING_DIVISOR;
/// A text that is made from values in braces.
pub const MAX_FORMATTED_BYTES: usize = 4 << 20;
/// The lines of `PRINT` that a terminal or a window gets from one refresh.
pub const MAX_PRINTED_LINES: usize = 200;
/// The other files that a program reads, and how deep they may include and draw each other.
pub const MAX_FILES: usize = 1_000;
pub const MAX_FILE_NESTING: usize = 50;
/// The cells of all the tables that a program reads.
pub const MAX_CELLS: usize = native_or_tab(10_000_000, 2_000_000);
/// The work to remove the hidden lines of one refresh, in tests of a line against the side of a face.
pub const MAX_HIDDEN_LINE_WORK: u64 = 400_000_000 / FUZZING_DIVISOR;
pub const MAX_COORDINATE: f64 = 1e12;
pub const MAX_SIDE: u32 = Size::MAX_SIDE;
pub const MAX_FRAMES: u64 = 100_000;
/// The pixels in one pane. An animation also keeps the phosphor's stored energy and the last frame.
pub const MAX_ANIMATED_PIXELS: usize = 4096 * 4096;
/// The snapshots of one file.
pub const MAX_SNAPSHOTS: usize = 1_000;
pub const MAX_REFRESHES: u64 = 1_000_000;
/// The straight strokes in one refresh, after curves and dashes are split up.
pub const MAX_STROKES: usize = native_or_tab(10_000_000, 2_000_000) / FUZZING_DIVISOR as usize;
/// The work for one picture, in simple pixel writes.
pub const MAX_RASTER_WORK: u64 = 1_500_000_000 / FUZZING_DIVISOR;
/// The extent of a shape that is listed pixel by pixel, and the rows that a listed polygon's sides cross.
pub const MAX_LISTED_SIDE: u64 = 65_536;
pub const MAX_LISTED_CROSSINGS: u64 = 250_000;
/// The size of a frame buffer that is drawn with every algorithm in turn.
pub const MAX_COMPARED_PIXELS: usize = 2048 * 2048;
pub const MAX_OPTIMIZED_COMMANDS: usize = 1_000_000;
/// The blocks of 16 pixels that the beam lights for one picture.
pub const MAX_TUBE_WORK: u64 = 1_500_000_000 / FUZZING_DIVISOR;
/// The work to reach the time of one picture, in evaluation steps.
pub const MAX_SEEK_WORK: u64 = 1_500_000_000 / FUZZING_DIVISOR;
/// If the refresh rate stays the same for this many evaluation steps, it is assumed to be constant.
pub const STEADY_RATE_WORK: u64 = 100_000_000 / FUZZING_DIVISOR;
/// The different primitives that earlier refreshes have left on a storage tube, for an export.
pub const MAX_STORED_PRIMITIVES: usize = 1_000_000;
pub const MAX_TIME: Seconds = Seconds(1e6);
pub const MIN_DURATION: Seconds = Seconds(1e-9);
/// The longest persistence, dwell or shutter.
pub const MAX_GLOW_TIME: Seconds = Seconds(60.0);
pub const REFRESH_HZ: std::ops::RangeInclusive<f64> = 0.01..=10_000.0;
pub const SAMPLE_RATE: std::ops::RangeInclusive<f64> = 1e3..=1e7;
/// The samples in each channel of a sound that is written. Three such channels still fit the 32-bit sizes of a WAV
/// header.
pub const MAX_SAMPLES: u64 = 100_000_000;
/// The points at which a sound is evaluated for one refresh.
pub const MAX_SOUND_POINTS: u64 = 4_000_000 / FUZZING_DIVISOR;
pub const DEFLECTION_HZ: std::ops::RangeInclusive<f64> = 1.0..=1e10;
pub const DAMPING: std::ops::RangeInclusive<f64> = 0.01..=100.0;
pub const MAX_INTENSITY: f64 = 4.0;
pub const BRIGHTNESS: std::ops::RangeInclusive<f64> = 0.001..=1000.0;
pub const FPS: std::ops::RangeInclusive<f64> = 0.1..=1000.0;
/// Emulated seconds per real second.
pub const SPEED: std::ops::RangeInclusive<f64> = 1e-6..=1e6;
pub const GLOW: std::ops::RangeInclusive<f64> = 0.0..=100.0;

/// The work that is left for one picture. It counts operations, not time, so it is the same on every machine.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    left: Option<u64>,
}

impl Budget {
    pub fn new(work: u64) -> Self {
        Self { left: Some(work) }
    }

    pub fn spend(&mut self, work: u64) {
        self.left = self.left.and_then(|left| left.checked_sub(work));
    }

    pub fn left(self) -> u64 {
        self.left.unwrap_or(0)
    }

    pub fn is_spent(self) -> bool {
        self.left.is_none()
    }
}

/// Keeps as many errors as are reported at once, and says so if there may be more.
pub fn cap_errors(mut errors: Vec<Diagnostic>) -> Vec<Diagnostic> {
    errors.truncate(MAX_SYNTAX_ERRORS);
    if let Some(last) = errors.get_mut(MAX_SYNTAX_ERRORS - 1) {
        *last = last.clone().note("checking stopped here; the file may have more errors", None);
    }
    errors
}

pub fn too_many_primitives() -> Diagnostic {
    Diagnostic::error(format!("more than {} primitives in one refresh", millions(MAX_PRIMITIVES)))
        .hint("draw less: look for a loop or a recursion that runs longer than you meant")
}

pub fn coordinate_too_large() -> Diagnostic {
    Diagnostic::error(format!("a coordinate is larger than {} after it is transformed", limit(MAX_COORDINATE)))
        .hint("use smaller numbers, and look for a SCALE that repeats in a loop")
}

pub fn picture_too_large() -> Diagnostic {
    Diagnostic::error(format!("one picture is larger than {}", mebibytes(MAX_INPUT_BYTES)))
        .hint("end each picture with SHOW, on a line of its own")
}

pub fn input_too_large() -> Diagnostic {
    Diagnostic::error(format!("the input is larger than {}", mebibytes(MAX_INPUT_BYTES)))
        .hint("split it into several files, or draw its repeated parts with loops and DEF")
}
