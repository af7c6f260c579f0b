//! A loaded file, together with the set-up that it runs on.

mod config;
mod console;
mod events;
mod generator;
mod kept_store;
mod queue;

use std::cell::LazyCell;
use std::collections::HashSet;
use std::fmt;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

pub use self::config::SceneConfig;
pub use self::console::{Console, Printer};
pub use self::events::{Action, Event, EventQueue, parse_events, read_events};
use self::generator::ProgramRun;
pub use self::generator::{Generated, Generator};
pub use self::kept_store::KeptStore;
pub use self::queue::MAX_QUEUED;
use self::queue::{Queue, Queued};
use crate::base::diagnostic::{Diagnostic, Error, Result, Source};
use crate::base::geometry::{Mapping, Point, Rect};
use crate::base::units::Seconds;
use crate::formats::{Distance, Format, Recording, SourcePage, hatched};
use crate::language::{CompileOptions, Declarations, Environment, InputState, Program, compile};
use crate::machines::{Run, Words, has_words};
use crate::model::display_list::DisplayList;
use crate::model::drawn::Drawn;
use crate::model::setup::{Machine, Setup, SetupOverrides};

/// The margin that `--fit` leaves on each side, as a fraction of the screen's shorter side.
const FIT_MARGIN: f64 = 0.04;

/// Cheap to clone.
#[derive(Clone)]
pub struct Scene {
    pub source: Arc<Source>,
    pub setup: Setup,
    /// What it was loaded with.
    pub config: Arc<SceneConfig>,
    pub provenance: Arc<Provenance>,
    pub console: Arc<Console>,
    pub(super) generator: Arc<dyn Generator>,
    pub(super) fit: Option<Mapping>,
    pub(super) cue: Cue,
}

/// What reading the file has shown.
#[derive(Clone, Debug)]
pub struct Provenance {
    pub format: Format,
    /// From screen units to the file's own units.
    pub to_own_units: Mapping,
    pub page: Arc<SourcePage>,
    pub warnings: Vec<Diagnostic>,
}

impl Provenance {
    /// For a file whose own units are screen units.
    pub(super) fn new(format: Format, warnings: Vec<Diagnostic>) -> Self {
        Self { format, to_own_units: Mapping::IDENTITY, page: Arc::default(), warnings }
    }
}

/// How a scene starts, and what follows it. An ordinary file has the default.
#[derive(Clone, Default)]
pub(super) struct Cue {
    /// The time that its `SHOW` gives.
    pub duration: Option<Seconds>,
    /// Whether a storage tube is erased first, even if this scene itself is skipped.
    pub erases: bool,
    /// Whether it only runs once, for its `VAR`s, and is not drawn.
    pub is_hidden: bool,
    pub film: Option<Arc<dyn RestOfFilm>>,
    /// Where the scenes of a stream arrive.
    pub queue: Option<Arc<SceneQueue>>,
}

pub(super) trait RestOfFilm: Send + Sync + RefUnwindSafe {
    /// `None` at the end.
    fn next(&self) -> Result<Option<Scene>, Error>;
}

pub type SceneQueue = Queue<Scene>;

impl Queued for Scene {
    fn memory_size(&self) -> usize {
        self.source.text().len() + self.generator.memory_size()
    }

    fn time_shown(&self) -> Seconds {
        self.cue.duration.unwrap_or_default()
    }
}

/// What a refresh can see of the world.
pub(super) struct Moment<'a> {
    pub time: Seconds,
    pub frame: u64,
    pub input: &'a InputState,
    /// The tags of the last refresh's strokes near a point.
    pub tags_near: &'a dyn Fn(Point) -> HashSet<&'a str>,
}

impl Scene {
    pub(super) fn new(
        source: Arc<Source>,
        generator: impl Generator + 'static,
        overrides: SetupOverrides,
        provenance: Provenance,
        config: &SceneConfig,
    ) -> Self {
        Self {
            source,
            setup: Setup::new(config.overrides.or(overrides), config.scan),
            config: Arc::new(config.clone()),
            provenance: Arc::new(provenance),
            console: Console::new(config.print),
            generator: Arc::new(generator),
            fit: None,
            cue: Cue::default(),
        }
    }

    /// Compiles a text that has no `SHOW` before its end, and leaves `--fit` to the caller.
    pub(super) fn compile(source: Source, inherited: Declarations, config: &SceneConfig) -> Result<Self, Error> {
        let source = Arc::new(source);
        let options = CompileOptions { parameters: config.parameters.clone(), files: config.files.clone(), inherited };
        let mut program = compile(&source, &options)?;
        let overrides = program.overrides;
        let provenance = Provenance::new(Format::Df, std::mem::take(&mut program.warnings));
        let run = ProgramRun::new(program, source.origin(), config.kept.clone());
        Ok(Self::new(source, run, overrides, provenance, config))
    }

    /// The same program, compiled again with these values for its `PARAM`s.
    pub fn with_parameters(&self, values: &[(String, f64)]) -> Result<Self, Error> {
        let mut config = SceneConfig::clone(&self.config);
        config.parameters.retain(|(name, _)| values.iter().all(|(changed, _)| changed != name));
        config.parameters.extend_from_slice(values);
        Self::compile(self.source.copy(), Declarations::default(), &config)?.fitted()
    }

    pub fn from_list(
        source: Arc<Source>,
        list: DisplayList,
        overrides: SetupOverrides,
        config: &SceneConfig,
    ) -> Result<Self, Error> {
        Self::new(source, Arc::new(list), overrides, Provenance::new(Format::Df, Vec::new()), config).fitted()
    }

    /// A machine with a display file in its memory. It leaves `--fit` to the caller.
    pub fn of_words(source: Arc<Source>, words: Words, overrides: SetupOverrides, config: &SceneConfig) -> Self {
        let own = SetupOverrides { screen: words.spec().own_screen(), ..SetupOverrides::default() };
        let overrides = SetupOverrides { machine: Some(words.machine), ..config.overrides.or(overrides).or(own) };
        let scene = Self::new(source, words, overrides, Provenance::new(Format::Words, Vec::new()), config);
        Self { setup: Setup::new(overrides, config.scan), ..scene }
    }

    /// The memory of a file of words.
    pub fn words(&self) -> Option<&Words> {
        self.generator.words()
    }

    /// Changes to `textbook` if the machine has no words, and then returns a sentence that says so.
    pub fn use_word_machine(&mut self) -> Option<String> {
        if has_words(self.setup.machine) {
            return None;
        }
        let old = std::mem::replace(&mut self.setup.machine, Machine::Textbook);
        Some(format!("The machine `{old}` has no words, so this uses `{}`.", self.setup.machine))
    }

    /// What a window shows until its file loads.
    pub fn blank(name: &str, config: &SceneConfig) -> Self {
        let source = Arc::new(Source::with_text(name, String::new()));
        let provenance = Provenance::new(Format::Df, Vec::new());
        Self::new(source, Arc::<DisplayList>::default(), SetupOverrides::default(), provenance, config)
    }

    /// Applies `--fit`. The first refresh sets the scale, so that the scale of a moving picture does not change.
    pub(super) fn fitted(mut self) -> Result<Self, Error> {
        if !self.config.fit {
            return Ok(self);
        }
        let input = EventQueue::new(self.config.events.clone(), self.config.now).input_at(Seconds::ZERO);
        let environment = Environment { time: Seconds::ZERO, frame: 0, input: &input, hit: &|_| false };
        let first = self.generator.duplicate().next(&self.setup, environment, &self.console);
        let bounds = first.map_err(|error| self.error(error))?.drawn.list().bounds();
        if bounds.is_empty() {
            return Ok(self);
        }
        let screen = Rect::of_grid(self.setup.screen);
        let margin = (screen.size().min_element() * FIT_MARGIN).max(0.5);
        let fit = Mapping::fitting(bounds, screen.grown(-margin));
        // A plot has a size of its own. A program's or a recording's units are those of the screen.
        if !matches!(self.format(), Format::Df | Format::Words) && !self.format().is_recording() {
            let provenance = Arc::make_mut(&mut self.provenance);
            provenance.to_own_units = fit.inverse().then(provenance.to_own_units);
        }
        Ok(Self { fit: Some(fit), ..self })
    }

    /// Runs one refresh of `generator`, which is a copy of this scene's.
    pub(super) fn run(&self, generator: &mut dyn Generator, moment: Moment<'_>) -> Result<Generated> {
        let Moment { time, frame, input, tags_near } = moment;
        let seen = LazyCell::new(|| -> HashSet<String> {
            input.pen.into_iter().flat_map(tags_near).map(str::to_lowercase).collect()
        });
        let pen = input.pen.map(|pen| self.fit.map_or(pen, |fit| fit.inverse().apply(pen)));
        let input = &InputState { pen, ..input.clone() };
        let environment = Environment { time, frame, input, hit: &|tag| seen.contains(tag) };
        let mut generated = generator.next(&self.setup, environment, &self.console)?;
        if let Some(Run { words, .. }) = &mut generated.run {
            if let Some(fit) = self.fit {
                words.fit = fit;
                words.moment.light_pen = moment.input.pen;
                let run = Run::of(words.clone(), &self.setup)?;
                generated.drawn = Drawn::Shapes(run.list.clone());
                generated.run = Some(run);
            }
            return Ok(generated);
        }
        if let Some(fit) = self.fit {
            generated.drawn = generated.drawn.mapped(fit)?;
        }
        // A signal has no fills.
        if let (Some(spacing), Drawn::Shapes(list)) = (self.config.hatch, &generated.drawn) {
            let Provenance { page, to_own_units, .. } = &*self.provenance;
            let mut lines = hatched(list, page, *to_own_units, spacing, self.setup.screen)?;
            lines.beeps.clone_from(&list.beeps);
            generated.steps += lines.items().len() as u64;
            generated.drawn = lines.into();
        }
        Ok(generated)
    }

    pub fn with_hatch(&self, hatch: Option<Distance>) -> Self {
        Self { config: Arc::new(SceneConfig { hatch, ..SceneConfig::clone(&self.config) }), ..self.clone() }
    }

    /// A model is shown by a program, so it counts as a display file.
    pub fn format(&self) -> Format {
        self.provenance.format
    }

    pub fn program(&self) -> Option<&Arc<Program>> {
        self.generator.program()
    }

    pub fn sound(&self) -> Option<&Arc<dyn Recording>> {
        if self.format().is_sound() { self.generator.recording() } else { None }
    }

    /// When a sound ends, if that is known.
    pub fn duration(&self) -> Option<Seconds> {
        self.generator.duration()
    }

    pub fn has_variables(&self) -> bool {
        self.program().is_some_and(|program| program.has_variables())
    }

    /// The same scene, which the scenes that arrive in `queue` then replace.
    pub fn with_queue(self, queue: Arc<SceneQueue>) -> Self {
        Self { cue: Cue { queue: Some(queue), ..self.cue }, ..self }
    }

    pub fn queue(&self) -> Option<&Arc<SceneQueue>> {
        self.cue.queue.as_ref()
    }

    /// Whether other scenes may follow this one.
    pub fn is_sequence(&self) -> bool {
        self.cue.queue.is_some() || self.cue.film.is_some()
    }

    /// An error in this file.
    pub fn error(&self, diagnostic: Diagnostic) -> Error {
        Error::new(&self.source, diagnostic)
    }
}

impl fmt::Debug for Scene {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Scene({:?})", self.source.name())
    }
}
