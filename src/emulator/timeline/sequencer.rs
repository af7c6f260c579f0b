//! Runs whichever picture is current, and gives it the keys and the pen.
//!
//! An ordinary file is a sequence of one picture.

use std::sync::Arc;

use super::pass::{Pass, Picture, time_tolerance};
use super::playlist::{Playlist, first_diagnostic};
use crate::base::diagnostic::{Diagnostic, Result, Span};
use crate::base::units::Seconds;
use crate::base::wording::quoted;
use crate::emulator::scene::{EventQueue, Generated, Generator, MAX_QUEUED, Moment, Scene};
use crate::language::{Dependence, InputState, KeptValues};
use crate::machines::Run;
use crate::model::display_list::{DisplayList, Pen, Shape};
use crate::model::setup::Setup;

/// The cost of loading one picture, in evaluation steps.
const PICTURE_WORK: u64 = 200;
const COMPILED_BYTE_WORK: u64 = 20;

/// What the next refresh draws.
pub struct NextRefresh {
    /// `None` if it draws the same as the last one.
    pub picture: Option<Picture>,
    pub dependence: Dependence,
    /// Whether the picture is known to stay the same until another replaces it.
    pub is_static: bool,
    pub steps: u64,
}

#[derive(Clone)]
pub struct Sequencer {
    pub events: EventQueue,
    pub playlist: Playlist,
    scene: Arc<Scene>,
    /// `None` once the picture is static, or has failed. The last refresh is then repeated.
    generator: Option<Box<dyn Generator>>,
    /// A generator that has stopped, if it has the latest values of the `VAR`s.
    retired: Option<Box<dyn Generator>>,
    is_sequence: bool,
}

/// What a picture reads when it runs.
#[derive(Clone, Copy)]
struct Context<'a> {
    previous: Option<&'a Pass>,
    input: &'a InputState,
    setup: &'a Setup,
    has_later_parameters: bool,
}

impl Sequencer {
    pub fn new(scene: &Scene) -> Self {
        Self {
            events: EventQueue::new(scene.config.events.clone(), scene.config.now),
            playlist: Playlist::new(&scene.cue),
            scene: Arc::new(scene.clone()),
            generator: Some(scene.generator.duplicate()),
            retired: None,
            is_sequence: scene.is_sequence(),
        }
    }

    /// The current picture.
    pub fn scene(&self) -> &Arc<Scene> {
        &self.scene
    }

    /// From the next refresh on, `scene` runs with the `VAR`s of the current picture.
    pub fn replace_scene(&mut self, scene: &Scene) {
        let mut generator = scene.generator.duplicate();
        if let Some(earlier) = self.retired.take().or(self.generator.take()) {
            generator.inherit_variables(&*earlier);
        }
        self.scene = Arc::new(scene.clone());
        self.generator = Some(generator);
    }

    pub fn kept(&self) -> Option<KeptValues> {
        self.retired.as_ref().or(self.generator.as_ref())?.variables()?.kept()
    }

    /// Stops the current picture, and keeps its `VAR`s for the next one.
    pub fn retire(&mut self) {
        self.retired = self.retired.take().or(self.generator.take());
        self.generator = None;
    }

    /// Goes on with the `PARAM`s that the events have changed. Returns the work done.
    fn change_parameters(&mut self) -> Result<u64> {
        let values = self.events.take_parameters();
        if values.is_empty() || self.scene.program().is_none() {
            return Ok(0);
        }
        if self.scene.cue.film.is_some() {
            return Err(Diagnostic::error("an event cannot change a PARAM of a film").hint("use --set"));
        }
        let changed = self.scene.with_parameters(&values).map_err(first_diagnostic)?;
        let own_setup = |scene: &Scene| scene.program().map(|program| program.overrides);
        if own_setup(&changed) != own_setup(&self.scene) {
            let message = format!("an event sets {}, which would change the set-up", quoted(&values[0].0));
            return Err(Diagnostic::error(message).hint("set it at time 0, or with --set"));
        }
        self.replace_scene(&Scene { setup: self.scene.setup, console: self.scene.console.clone(), ..changed });
        Ok(PICTURE_WORK + COMPILED_BYTE_WORK * self.scene.source.text().len() as u64)
    }

    /// Runs the refresh that follows `previous`.
    pub fn next(&mut self, previous: Option<&Pass>, setup: &Setup) -> Result<NextRefresh> {
        let time = previous.map_or(Seconds::ZERO, Pass::end);
        let input = self.events.input_at(time + time_tolerance(time));
        let compiling = self.change_parameters()?;
        let has_later_parameters = self.events.next_parameter_time() < Seconds::FOREVER;
        let context = Context { previous, input: &input, setup, has_later_parameters };
        // The first picture always runs, because it gives the `VAR`s their first values.
        let first = previous.is_none().then(|| self.run_current(context)).transpose()?;
        let mut next = match self.run_due_pictures(time, context)?.or(first) {
            Some(next) => next,
            None => self.run_current(context)?,
        };
        // A short tap ends by the next refresh without another event, so the picture can change by itself.
        if next.dependence == Dependence::Input && input != *self.events.held() {
            next.dependence = Dependence::Time;
        }
        if next.is_static {
            self.retire();
            let may_change = self.playlist.is_open() || has_later_parameters;
            next.dependence = if may_change { Dependence::Input } else { Dependence::None };
        }
        Ok(NextRefresh { steps: next.steps + compiling, ..next })
    }

    /// Of the pictures that are due, only the newest is drawn. The others run only to update their `VAR`s.
    fn run_due_pictures(&mut self, time: Seconds, context: Context<'_>) -> Result<Option<NextRefresh>> {
        let mut newest = None::<Scene>;
        let mut next = None;
        let mut erases = false;
        let mut steps = 0;
        let mut has_new_picture = context.previous.is_none();
        for _ in 0..MAX_QUEUED {
            let Some(scene) = self.playlist.next(time, has_new_picture)? else { break };
            has_new_picture = true;
            erases = erases || scene.cue.erases;
            steps += PICTURE_WORK;
            let is_needed =
                |skipped: &Scene| skipped.program().is_some_and(|program| program.hands_on()) || scene.cue.is_hidden;
            if let Some(skipped) = newest.take().filter(is_needed) {
                next = self.start(skipped, false, context)?.inspect(|next| steps += next.steps).or(next);
            }
            newest = Some(scene);
        }
        if let Some(scene) = newest {
            next = self.start(scene, erases, context)?.inspect(|next| steps += next.steps).or(next);
        }
        Ok(next.map(|next| NextRefresh { steps, ..next }))
    }

    /// Makes `scene` the current picture, unless it is hidden or its first refresh fails.
    fn start(&mut self, scene: Scene, erases: bool, context: Context<'_>) -> Result<Option<NextRefresh>> {
        let scene = Arc::new(scene);
        let earlier = self.retired.as_ref().or(self.generator.as_ref());
        let mut generator = scene.generator.duplicate();
        if let Some(earlier) = earlier {
            generator.inherit_variables(&**earlier);
        }
        match run(&mut *generator, &scene, self.is_sequence, erases, context) {
            Ok(next) if !scene.cue.is_hidden => {
                self.scene = scene;
                self.generator = Some(generator);
                self.retired = None;
                Ok(Some(next))
            }
            result => {
                self.retired = Some(generator);
                result.map(drop).or_else(|error| self.report(&scene, error)).map(|()| None)
            }
        }
    }

    fn run_current(&mut self, context: Context<'_>) -> Result<NextRefresh> {
        if let Some(generator) = &mut self.generator {
            match run(&mut **generator, &self.scene, self.is_sequence, false, context) {
                Ok(next) => return Ok(next),
                Err(error) => self.report(&self.scene, error)?,
            }
        }
        let blank =
            context.previous.is_none().then(|| Picture::new(DisplayList::default().into(), context.setup, true, None));
        Ok(NextRefresh { picture: blank.transpose()?, dependence: Dependence::None, is_static: true, steps: 0 })
    }

    /// A live picture that fails is reported, and the last good one stays. Any other failure ends the run.
    fn report(&self, scene: &Scene, error: Diagnostic) -> Result<()> {
        match self.playlist.queue() {
            Some(queue) => {
                queue.report(scene.error(error));
                Ok(())
            }
            None if self.is_sequence => Err(error.in_picture(&scene.source)),
            None => Err(error),
        }
    }
}

fn run(
    generator: &mut dyn Generator,
    scene: &Arc<Scene>,
    is_sequence: bool,
    erases: bool,
    Context { previous, input, setup, has_later_parameters }: Context<'_>,
) -> Result<NextRefresh> {
    let tags_near = |pen| previous.map(|pass| pass.picture.tags_seen_from(pen, &scene.setup)).unwrap_or_default();
    let time = previous.map_or(Seconds::ZERO, Pass::end);
    let interval = previous.map_or(Seconds::ZERO, |pass| Seconds(pass.clock.rate.recip()));
    let input = &InputState { interval, ..input.clone() };
    let moment = Moment { time, frame: previous.map_or(0, |pass| pass.frames.end), input, tags_near: &tags_near };
    let Generated { drawn, run, dependence, steps } = scene.run(generator, moment)?;
    let drawn = if erases { after_erase(drawn.list())?.into() } else { drawn };
    let is_repeat = previous.is_some_and(|Pass { picture, .. }| {
        picture.scene.as_ref().is_none_or(|last| Arc::ptr_eq(last, scene)) && picture.draws(&drawn)
    });
    let is_static = dependence == Dependence::None;
    let changes = is_sequence || has_later_parameters || !is_static;
    let own_scene = is_sequence.then(|| scene.clone());
    let picture = match run {
        _ if is_repeat => None,
        Some(run) if *setup == scene.setup => Some(Picture::of_run(run, changes, own_scene)),
        // The window has changed the set-up since the file was loaded.
        Some(run) => Some(Picture::of_run(Run::of(run.words, setup)?, changes, own_scene)),
        None => Some(Picture::after(previous.map(|pass| &*pass.picture), drawn, setup, changes, own_scene)?),
    };
    Ok(NextRefresh { picture, dependence, is_static, steps })
}

fn after_erase(list: &DisplayList) -> Result<DisplayList> {
    let mut erased = DisplayList::with_capacity(list.items().len() + 1);
    erased.push(Shape::Erase, &Pen::default(), Span::default())?;
    for item in list.items() {
        erased.push(item.shape.clone(), list.pen_of(item), item.span)?;
    }
    Ok(erased)
}
