//! What gives the drawing of each refresh: a program, a fixed list, a recording, or the memory of a machine.

use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

use super::console::{Console, Turn};
use super::kept_store::KeptStore;
use crate::base::diagnostic::Result;
use crate::base::units::Seconds;
use crate::formats::Recording;
use crate::language::{Dependence, Environment, Interpreter, Output, Program};
use crate::machines::{Moment, Run, Words};
use crate::model::display_list::{DisplayList, Item};
use crate::model::drawn::Drawn;
use crate::model::setup::Setup;

/// The cost of evaluating a recording at one point, in evaluation steps.
const POINT_WORK: u64 = 8;
/// The cost of fetching one word and running it.
const FETCH_WORK: u64 = 4;

pub trait Generator: Send + Sync + UnwindSafe + RefUnwindSafe {
    /// A copy that goes on from the same state. A scene keeps one that has never run.
    fn duplicate(&self) -> Box<dyn Generator>;

    /// Runs one refresh.
    fn next(&mut self, setup: &Setup, environment: Environment<'_>, console: &Console) -> Result<Generated>;

    fn program(&self) -> Option<&Arc<Program>> {
        None
    }

    /// The memory that it runs, if it is a file of words.
    fn words(&self) -> Option<&Words> {
        None
    }

    fn recording(&self) -> Option<&Arc<dyn Recording>> {
        None
    }

    /// What holds the values of its `VAR`s.
    fn variables(&self) -> Option<&Interpreter> {
        None
    }

    /// Takes the values of the `VAR`s that an earlier generator has too.
    fn inherit_variables(&mut self, _earlier: &dyn Generator) {}

    /// When it stops drawing, if it does and that is known.
    fn duration(&self) -> Option<Seconds> {
        None
    }

    /// Whether every refresh is known to fit in its period.
    fn keeps_its_rate(&self) -> bool {
        false
    }

    /// Roughly, in bytes, besides the text of its source.
    fn memory_size(&self) -> usize {
        0
    }
}

impl Clone for Box<dyn Generator> {
    fn clone(&self) -> Self {
        self.duplicate()
    }
}

/// The result of one refresh.
pub struct Generated {
    pub drawn: Drawn,
    /// For a file of words: the run that has drawn it, and has timed it already.
    pub run: Option<Run>,
    pub dependence: Dependence,
    pub steps: u64,
}

#[derive(Clone)]
pub struct ProgramRun {
    program: Arc<Program>,
    /// The line and column at which its text starts.
    origin: (usize, usize),
    /// Made when it is first needed.
    interpreter: Option<Interpreter>,
    kept: Option<Arc<KeptStore>>,
}

impl ProgramRun {
    pub fn new(program: Program, origin: (usize, usize), kept: Option<Arc<KeptStore>>) -> Self {
        Self { program: Arc::new(program), origin, interpreter: None, kept }
    }

    fn interpreter(&mut self) -> &mut Interpreter {
        self.interpreter.get_or_insert_with(|| {
            Interpreter::new(self.program.clone())
                .with_kept(self.kept.as_deref().map(KeptStore::start).unwrap_or_default())
        })
    }
}

impl Generator for ProgramRun {
    fn duplicate(&self) -> Box<dyn Generator> {
        Box::new(self.clone())
    }

    fn next(&mut self, setup: &Setup, environment: Environment<'_>, console: &Console) -> Result<Generated> {
        let Environment { frame, time, .. } = environment;
        let turn = Turn { frame, origin: self.origin };
        self.interpreter().set_overflow_room(console.overflow_room(turn));
        let output = self.interpreter().run(setup.screen, environment);
        console.add(turn, time, self.interpreter().take_printed());
        let Output { list, dependence, steps, has_quit, warning } = output?;
        if let Some(warning) = warning {
            console.note_warning(warning);
        }
        if has_quit {
            console.note_quit();
        }
        Ok(Generated { drawn: list.into(), run: None, dependence, steps })
    }

    fn program(&self) -> Option<&Arc<Program>> {
        Some(&self.program)
    }

    fn variables(&self) -> Option<&Interpreter> {
        self.interpreter.as_ref()
    }

    fn inherit_variables(&mut self, earlier: &dyn Generator) {
        if let Some(earlier) = earlier.variables() {
            self.interpreter().inherit_variables(earlier);
        }
    }
}

impl Generator for Arc<DisplayList> {
    fn duplicate(&self) -> Box<dyn Generator> {
        Box::new(self.clone())
    }

    fn next(&mut self, _: &Setup, _: Environment<'_>, _: &Console) -> Result<Generated> {
        Ok(Generated { drawn: Drawn::Shapes(self.clone()), run: None, dependence: Dependence::None, steps: 0 })
    }

    fn memory_size(&self) -> usize {
        self.primitives() * size_of::<Item>()
    }
}

impl Generator for Arc<dyn Recording> {
    fn duplicate(&self) -> Box<dyn Generator> {
        Box::new(self.clone())
    }

    /// After it ends, the screen stays blank.
    fn next(&mut self, setup: &Setup, environment: Environment<'_>, _: &Console) -> Result<Generated> {
        let Some(trace) = self.trace(environment.time, setup)? else {
            return Ok(Generated {
                drawn: DisplayList::default().into(),
                run: None,
                dependence: Dependence::None,
                steps: 0,
            });
        };
        let steps = POINT_WORK * trace.points as u64;
        let dependence = if self.is_still() { Dependence::None } else { Dependence::Time };
        Ok(Generated { drawn: Drawn::Signal(Arc::new(trace.signal)), run: None, dependence, steps })
    }

    fn recording(&self) -> Option<&Arc<dyn Recording>> {
        Some(self)
    }

    fn duration(&self) -> Option<Seconds> {
        Recording::duration(&**self)
    }

    fn keeps_its_rate(&self) -> bool {
        Recording::keeps_its_rate(&**self)
    }
}

impl Generator for Words {
    fn duplicate(&self) -> Box<dyn Generator> {
        Box::new(self.clone())
    }

    fn next(&mut self, setup: &Setup, environment: Environment<'_>, _: &Console) -> Result<Generated> {
        self.moment = Moment { time: environment.time, light_pen: environment.input.pen };
        let run = Run::of(self.clone(), setup)?;
        let dependence = if run.reads_time {
            Dependence::Time
        } else if run.reads_light_pen {
            Dependence::Input
        } else {
            Dependence::None
        };
        let steps = FETCH_WORK * run.fetches as u64;
        Ok(Generated { drawn: Drawn::Shapes(run.list.clone()), run: Some(run), dependence, steps })
    }

    fn words(&self) -> Option<&Words> {
        Some(self)
    }

    fn memory_size(&self) -> usize {
        self.memory().end().index() * size_of::<Option<u16>>()
    }
}
