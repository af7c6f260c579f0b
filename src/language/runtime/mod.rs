//! Runs a program once, to make the display list of one refresh.
//!
//! `step` says what each instruction does. `fast_path` runs the common cases, on numbers, in a tight
//! loop, and leaves every other case to `step`. Calls do not recurse in Rust, so no program can
//! overflow the stack. `registers` explains how numbers are stored.

mod calls;
mod commands;
mod fast_path;
mod functions;
mod loops;
mod meter;
mod operands;
mod operators;
mod registers;
mod step;
mod text;

use std::collections::HashMap;
use std::sync::Arc;

use self::calls::CallStack;
use self::fast_path::LastAngle;
use self::loops::Loop;
use self::meter::Meter;
use self::registers::{RegisterFile, Registers};
pub use self::text::Printed;
use super::graphics::Graphics;
use super::input::InputState;
use super::program::{Program, Register, Routine};
use super::value::{Bytes, ListMark, Value};
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::units::{Seconds, Size};
use crate::model::display_list::DisplayList;

/// As on DEC's VT11.
const BLINK_INTERVAL: Seconds = Seconds::millis(266.0);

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
}

/// A program, and the values of its `VAR`s.
#[derive(Clone)]
pub struct Interpreter {
    program: Arc<Program>,
    registers: RegisterFile,
    memory_estimate: Bytes,
    last_length: usize,
    printed: Printed,
    /// A refresh that failed has left its `VAR`s half changed, so the program cannot go on.
    failure: Option<Diagnostic>,
    /// Only tests turn it off.
    has_fast_path: bool,
}

impl Interpreter {
    pub fn new(program: Arc<Program>) -> Self {
        let (registers, printed) = (RegisterFile::new(&program.registers), Printed::default());
        Self { program, registers, memory_estimate: 0, last_length: 0, printed, failure: None, has_fast_path: true }
    }

    /// Takes the values of the `VAR`s that `earlier` has too.
    pub fn inherit_variables(&mut self, earlier: &Self) {
        let earlier_registers: HashMap<_, _> = earlier.program.variables().collect();
        for (name, register) in self.program.variables() {
            if let Some(value @ Register::Value(_)) =
                earlier_registers.get(&name).map(|index| earlier.registers.get(*index))
            {
                self.registers.open().set(register, value);
            }
        }
        self.memory_estimate = earlier.memory_estimate;
    }

    pub fn run(&mut self, screen: Size, environment: Environment<'_>) -> Result<Output> {
        let blink_lit = (environment.time / BLINK_INTERVAL) % 2.0 < 1.0;
        let (graphics, dependence, steps) =
            self.run_with(Graphics::new(screen, blink_lit, self.last_length), environment)?;
        let list = graphics.finish();
        self.last_length = list.items().len();
        Ok(Output { list, dependence, steps })
    }

    /// The transforms that are in force at the end of the first refresh.
    #[cfg(feature = "cli")]
    pub fn transforms(mut self, screen: Size) -> Result<super::Transforms> {
        let environment = Environment { time: Seconds::ZERO, frame: 0, input: &InputState::default(), hit: &|_| false };
        self.run_with(Graphics::new(screen, true, 0).with_history(), environment)?.0.transforms()
    }

    /// Also returns the number of steps.
    fn run_with(&mut self, graphics: Graphics, environment: Environment<'_>) -> Result<(Graphics, Dependence, u64)> {
        if let Some(failure) = &self.failure {
            return Err(failure.clone());
        }
        let program = &*self.program;
        let before: Vec<_> =
            program.persistent.iter().map(|index| Earlier::of(&self.registers.get(*index as usize))).collect();

        let mut machine = Machine {
            program,
            environment,
            routine: &program.routines[0],
            next: 0,
            registers: self.registers.open(),
            calls: CallStack::default(),
            loops: Vec::new(),
            meter: Meter { steps: 0, memory_estimate: self.memory_estimate },
            graphics,
            numbers: Vec::new(),
            last_angle: LastAngle::default(),
            printed: Printed::default(),
            dependence: Dependence::None,
        };
        let result = machine.run(self.has_fast_path).map_err(|error| machine.with_circumstances(error));
        let Machine { meter, graphics, printed, dependence, .. } = machine;
        (self.memory_estimate, self.printed) = (meter.memory_estimate, printed);
        result.inspect_err(|error| self.failure = Some(error.clone()))?;
        let mut variables = program.persistent.iter().zip(before);
        let is_same = variables.all(|(index, earlier)| earlier.is(&self.registers.get(*index as usize)));
        Ok((graphics, if is_same { dependence } else { Dependence::Time }, meter.steps))
    }

    /// What the latest refresh printed, even if it then failed.
    pub fn take_printed(&mut self) -> Printed {
        std::mem::take(&mut self.printed)
    }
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
            Register::Value(Value::List(list)) => Self::List(list.mark()),
            Register::Value(value) => Self::Value(value.clone()),
            _ => Self::Unset,
        }
    }

    fn is(&self, register: &Register) -> bool {
        match (self, register) {
            (Self::List(earlier), Register::Value(Value::List(now))) => now.matches(*earlier),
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
    calls: CallStack<'a>,
    loops: Vec<Loop>,
    meter: Meter,
    graphics: Graphics,
    /// Room for a command's arguments or an item's indices, kept to save allocations.
    numbers: Vec<f64>,
    last_angle: LastAngle,
    printed: Printed,
    dependence: Dependence,
}

impl Machine<'_> {
    fn run(&mut self, has_fast_path: bool) -> Result<()> {
        self.start_top_level();
        loop {
            if has_fast_path {
                self.run_fast_path();
            }
            let (routine, place) = (self.routine, self.next);
            let Some(instruction) = routine.code.get(place) else { break };
            self.next += 1;
            self.meter.steps += 1;
            self.step(instruction)
                .and_then(|()| self.check_memory())
                .map_err(|error| error.at(routine.spans[place]))?;
        }
        self.meter.steps += self.graphics.remove_hidden_lines()?;
        Ok(())
    }

    fn depends_on(&mut self, dependence: Dependence) {
        self.dependence = self.dependence.max(dependence);
    }

    /// Adds the calls that led to an error, and the time if that can matter.
    fn with_circumstances(&self, error: Diagnostic) -> Diagnostic {
        let (Environment { time, frame, .. }, error) = (self.environment, self.with_calls(error));
        match self.dependence != Dependence::None || frame > 0 {
            true => error.note(format!("at time {time}, in refresh {frame}"), None),
            false => error,
        }
    }
}
