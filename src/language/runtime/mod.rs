//! Runs a program once, to make the display list of one refresh.
//!
//! `step` says what each instruction does. `fast_path` runs the common cases, on numbers, in a tight
//! loop, and leaves every other case to `step`. `columns` runs many turns of a loop at once.
//! Calls do not recurse in Rust, so no program can overflow the stack. `registers` explains how numbers are stored.

mod beeps;
mod calls;
mod columns;
mod commands;
#[cfg(test)]
mod cost_tests;
mod each;
mod fast_path;
mod functions;
mod joining;
mod keeping;
mod loops;
mod meter;
mod operands;
mod operators;
mod registers;
mod segment_table;
mod segments;
mod sequences;
mod step;
mod text;
#[cfg(feature = "cli")]
mod transforms;
mod vectors;

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use rpds::RedBlackTreeMapSync;

use self::beeps::leave_out_excess;
use self::calls::CallStack;
use self::fast_path::LastAngle;
use self::keeping::Keeping;
use self::loops::Loop;
use self::meter::Meter;
use self::registers::{RegisterFile, Registers};
use self::segment_table::SegmentTable;
pub use self::text::{MAX_LOGGED_LINES, MAX_SHOWN_LENGTH, Printed};
use super::graphics::Graphics;
use super::input::InputState;
use super::program::{Instruction, Program, Register, Routine};
use super::value::{Bytes, ListMark, Value};
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::units::{Seconds, Size};
use crate::model::beep::Beep;
use crate::model::display_list::DisplayList;

/// As on DEC's VT11.
const BLINK_INTERVAL: Seconds = Seconds::millis(266.0);

/// By their lower-case names. It is a persistent map, so a copy for the next picture is cheap.
type NamedValues = RedBlackTreeMapSync<String, Value>;

/// What a program can read during one refresh.
#[derive(Clone, Copy)]
pub struct Environment<'a> {
    pub time: Seconds,
    pub frame: u64,
    pub input: &'a InputState,
    /// Whether the light pen saw this tag in the last refresh.
    pub hit: &'a dyn Fn(&str) -> bool,
}

/// What could make a later refresh draw something else.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Dependence {
    None,
    /// Only a key or the pen.
    Input,
    /// Time passing, or a `VAR` that has changed.
    Time,
}

pub struct Output {
    pub list: DisplayList,
    pub dependence: Dependence,
    pub steps: u64,
    pub has_quit: bool,
    /// About something that the list leaves out.
    pub warning: Option<Diagnostic>,
}

/// A program, the values of its `VAR`s, and its segments.
#[derive(Clone)]
pub struct Interpreter {
    program: Arc<Program>,
    registers: RegisterFile,
    /// The `VAR`s and `CONST`s of earlier pictures that this one does not use.
    set_aside: NamedValues,
    segments: SegmentTable,
    keeping: Keeping,
    has_run: bool,
    memory_estimate: Bytes,
    last_length: usize,
    printed: Printed,
    overflow_room: usize,
    /// A refresh that failed has left its `VAR`s half changed, so the program cannot go on.
    failure: Option<Diagnostic>,
    /// Only tests turn it off.
    has_fast_path: bool,
}

impl Interpreter {
    pub fn new(program: Arc<Program>) -> Self {
        Self {
            registers: RegisterFile::new(&program.registers),
            program,
            set_aside: NamedValues::default(),
            segments: SegmentTable::default(),
            keeping: Keeping::default(),
            has_run: false,
            memory_estimate: 0,
            last_length: 0,
            printed: Printed::default(),
            overflow_room: 0,
            failure: None,
            has_fast_path: true,
        }
    }

    /// Takes the values of the `VAR`s and `CONST`s of `earlier`, and its segments.
    pub fn inherit_variables(&mut self, earlier: &Self) {
        let earlier_registers: HashMap<_, _> = earlier.program.drawn_variables().collect();
        for (name, register) in self.program.drawn_variables() {
            if let Some(value @ Register::Value(_)) =
                earlier_registers.get(&name).map(|index| earlier.registers.get(*index))
            {
                self.registers.open().set(register, value);
            }
        }
        self.set_aside = earlier.set_aside.clone();
        for (name, register) in earlier.program.lasting_names() {
            if let Register::Value(value) = earlier.registers.get(register) {
                self.set_aside.insert_mut(name.to_owned(), value);
            }
        }
        for (name, register) in self.program.lasting_names() {
            let is_worked_out_again = self.program.constants.get(name).is_some_and(|constant| !constant.is_inherited);
            if !is_worked_out_again && let Some(value) = self.set_aside.get(name) {
                self.registers.open().set(register, Register::Value(value.clone()));
            }
            self.set_aside.remove_mut(name);
        }
        self.keeping = earlier.keeping.clone();
        self.memory_estimate = earlier.memory_estimate;
        self.segments = earlier.segments.clone();
        self.segments.forget_sources();
    }

    pub fn run(&mut self, screen: Size, environment: Environment<'_>) -> Result<Output> {
        let blink_lit = (environment.time / BLINK_INTERVAL) % 2.0 < 1.0;
        let Ran { graphics, mut dependence, steps, beeps, has_quit } =
            self.run_with(Graphics::new(screen, blink_lit, self.last_length), environment)?;
        let rest = graphics.finish();
        self.last_length = rest.items().len();
        let mut list = self.segments.followed_by(rest)?;
        if !list.segments.is_empty() && list.pens().iter().any(|pen| pen.blinks) {
            dependence = Dependence::Time;
            if !blink_lit {
                list.blink_off();
            }
        }
        if has_quit {
            dependence = Dependence::None;
        }
        list.beeps = beeps;
        let warning = leave_out_excess(&mut list.beeps, environment.time);
        Ok(Output { list, dependence, steps: steps + self.segments.steps(), has_quit, warning })
    }

    fn run_with(&mut self, graphics: Graphics, environment: Environment<'_>) -> Result<Ran> {
        if let Some(failure) = &self.failure {
            return Err(failure.clone());
        }
        let program = &*self.program;
        let before: Vec<_> =
            program.persistent.iter().map(|index| Earlier::of(&self.registers.get(*index as usize))).collect();

        self.segments.begin_refresh();
        let mut machine = Machine {
            program,
            environment,
            routine: &program.routines[0],
            next: 0,
            registers: self.registers.open(),
            set_aside: &self.set_aside,
            calls: CallStack::default(),
            loops: Vec::new(),
            each_variables: BTreeSet::new(),
            meter: Meter { steps: 0, memory_estimate: self.memory_estimate },
            graphics,
            numbers: Vec::new(),
            indices: Vec::new(),
            keeping: &mut self.keeping,
            random_calls: 0,
            last_angle: LastAngle::default(),
            printed: Printed::default(),
            overflow_room: self.overflow_room,
            dependence: Dependence::None,
            segments: &mut self.segments,
            open_segment: None,
            has_run: std::mem::replace(&mut self.has_run, true),
            beeps: Vec::new(),
            has_quit: false,
        };
        let result = machine.run(self.has_fast_path).map_err(|error| machine.with_circumstances(error));
        let Machine { meter, graphics, printed, dependence, beeps, has_quit, .. } = machine;
        self.memory_estimate = meter.memory_estimate;
        self.printed = printed;
        result.inspect_err(|error| self.failure = Some(error.clone()))?;
        let mut variables = program.persistent.iter().zip(before);
        let is_same = variables.all(|(index, earlier)| earlier.is(&self.registers.get(*index as usize)));
        let dependence = if is_same { dependence } else { Dependence::Time };
        Ok(Ran { graphics, dependence, steps: meter.steps, beeps, has_quit })
    }

    /// What the latest refresh printed, even if it then failed.
    pub fn take_printed(&mut self) -> Printed {
        std::mem::take(&mut self.printed)
    }
}

/// What the instructions of one refresh have made.
struct Ran {
    graphics: Graphics,
    dependence: Dependence,
    steps: u64,
    beeps: Vec<Beep>,
    has_quit: bool,
}

/// What a `VAR` held when the refresh began.
enum Earlier {
    Unset,
    Value(Value),
    List(ListMark),
}

impl Earlier {
    fn of(register: &Register) -> Self {
        match register {
            Register::Value(Value::List(list) | Value::Record(list)) => Self::List(list.mark()),
            Register::Value(value) => Self::Value(value.clone()),
            _ => Self::Unset,
        }
    }

    fn is(&self, register: &Register) -> bool {
        match (self, register) {
            (Self::List(earlier), Register::Value(Value::List(now) | Value::Record(now))) => now.matches(*earlier),
            (Self::Value(earlier), Register::Value(now)) => earlier == now,
            (earlier, now) => matches!((earlier, now), (Self::Unset, Register::Unset(_))),
        }
    }
}

/// The state of one refresh.
struct Machine<'a> {
    program: &'a Program,
    environment: Environment<'a>,
    routine: &'a Routine,
    /// The place of the next instruction in the routine's code.
    next: usize,
    registers: Registers<'a>,
    /// They take memory too.
    set_aside: &'a NamedValues,
    calls: CallStack<'a>,
    loops: Vec<Loop>,
    /// The registers of the variables that an `EACH` has gone through. No other change can disturb a loop.
    each_variables: BTreeSet<usize>,
    meter: Meter,
    graphics: Graphics,
    /// Room for a command's arguments and an item's indices, kept to save allocations.
    numbers: Vec<f64>,
    indices: Vec<Value>,
    keeping: &'a mut Keeping,
    random_calls: u32,
    last_angle: LastAngle,
    printed: Printed,
    /// The bytes that the overflow of `printed` may have.
    overflow_room: usize,
    dependence: Dependence,
    segments: &'a mut SegmentTable,
    /// The name of the segment that is being drawn.
    open_segment: Option<String>,
    /// Whether the program has run in an earlier refresh.
    has_run: bool,
    beeps: Vec<Beep>,
    has_quit: bool,
}

impl Machine<'_> {
    fn run(&mut self, has_fast_path: bool) -> Result<()> {
        self.start_top_level();
        loop {
            if has_fast_path {
                self.run_fast_path();
            }
            let Some(instruction) = self.routine.code.get(self.next) else { break };
            self.run_next()?;
            if has_fast_path && matches!(instruction, Instruction::StartCounting { .. }) {
                self.run_in_columns()?;
            }
        }
        self.meter.steps += self.graphics.remove_hidden_lines()?;
        Ok(())
    }

    fn run_next(&mut self) -> Result<()> {
        let routine = self.routine;
        let place = self.next;
        self.next += 1;
        self.meter.steps += 1;
        self.step(&routine.code[place])
            .and_then(|()| self.check_memory())
            .map_err(|error| error.at(routine.spans[place]))
    }

    fn depends_on(&mut self, dependence: Dependence) {
        self.dependence = self.dependence.max(dependence);
    }

    /// Adds the calls that led to an error, and the time if that can matter.
    fn with_circumstances(&self, error: Diagnostic) -> Diagnostic {
        let Environment { time, frame, .. } = self.environment;
        let error = self.with_calls(error);
        if self.dependence == Dependence::None && frame == 0 {
            return error;
        }
        error.note(format!("at time {time}, in refresh {frame}"), None)
    }
}
