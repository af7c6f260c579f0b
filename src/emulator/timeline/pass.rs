//! Refreshes, and when they happen.

use std::collections::HashSet;
use std::ops::Range;
use std::sync::Arc;

use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::geometry::Point;
use crate::base::units::Seconds;
use crate::emulator::scene::Scene;
use crate::machines::{Run, Trace, Words, refresh_of};
use crate::model::display_list::{DisplayList, Item, Shape};
use crate::model::drawn::Drawn;
use crate::model::setup::{Machine, Setup};
use crate::tube::Schedule;
use crate::vector::{Previous, Refresh, Stroke};

/// The radius within which the light pen sees light, as a fraction of the screen's width.
const PEN_RADIUS: f64 = 0.015;

/// What a refresh draws: the display list from one run of the program, and the timed strokes that are made of it.
#[derive(Debug)]
pub struct Picture {
    pub list: Arc<DisplayList>,
    drawn: Drawn,
    pub refresh: Refresh,
    /// On a word machine, the memory that was run.
    pub words: Option<Words>,
    /// Whether a later run could draw something else.
    pub changes: bool,
    /// In a stream or a film, the scene that drew it. The list's spans point into that scene's source.
    pub scene: Option<Arc<Scene>>,
}

impl Picture {
    pub(super) fn new(drawn: Drawn, setup: &Setup, changes: bool, scene: Option<Arc<Scene>>) -> Result<Self> {
        Self::after(None, drawn, setup, changes, scene)
    }

    /// The same, but it may share its background with the previous picture.
    pub(super) fn after(
        previous: Option<&Self>,
        drawn: Drawn,
        setup: &Setup,
        changes: bool,
        scene: Option<Arc<Scene>>,
    ) -> Result<Self> {
        let previous = previous.map(|Self { list, refresh, .. }| Previous { list, refresh });
        let (refresh, words) = match &drawn {
            Drawn::Shapes(list) => refresh_of(list, previous, setup)?,
            Drawn::Signal(_) => (Refresh::of(&drawn, setup)?, None),
        };
        Ok(Self { refresh, words, list: drawn.list().clone(), drawn, changes, scene })
    }

    /// For words that no display list stands behind. Its list is what the processor drew.
    pub(super) fn of_run(Run { words, refresh, list, .. }: Run, changes: bool, scene: Option<Arc<Scene>>) -> Self {
        Self { drawn: Drawn::Shapes(list.clone()), list, refresh, words: Some(words), changes, scene }
    }

    /// Its memory. A picture that was drawn without words is assembled for `textbook`.
    pub fn to_words(&self, setup: &Setup) -> Result<Words> {
        let assemble = || Words::assemble(&self.list, &Setup { machine: Machine::Textbook, ..*setup });
        self.words.clone().map_or_else(assemble, Ok)
    }

    /// Another display list from the same source, such as the same one in another order.
    pub fn with_list(&self, list: DisplayList, setup: &Setup) -> Result<Self> {
        Self::new(list.into(), setup, self.changes, self.scene.clone())
    }

    pub(super) fn draws(&self, drawn: &Drawn) -> bool {
        // Two lists in one place are equal without a look at their items.
        matches!((&self.drawn, drawn), (Drawn::Shapes(own), Drawn::Shapes(other)) if Arc::ptr_eq(own, other))
            // What moves is usually drawn last.
            || self.list.items().last() == drawn.list().items().last() && self.drawn == *drawn
    }

    /// The moves that the beam makes while it is off.
    pub fn blank_moves(&self, setup: &Setup) -> Result<Vec<Stroke>> {
        self.words.as_ref().map_or_else(|| Refresh::blank_moves(&self.drawn, setup), |words| words.blank_moves(setup))
    }

    /// The same display list, drawn with another set-up.
    pub(super) fn redrawn(&self, setup: &Setup, changes: bool) -> Result<Self> {
        match &self.words {
            Some(words) if !words.is_assembled() => {
                Ok(Self::of_run(Run::of(words.clone(), setup)?, changes, self.scene.clone()))
            }
            _ => Self::new(self.drawn.clone(), setup, changes, self.scene.clone()),
        }
    }

    /// Ties a diagnostic about this picture to the source that its spans point into.
    pub fn locate(&self, diagnostic: Diagnostic) -> Diagnostic {
        match &self.scene {
            Some(scene) => diagnostic.in_picture(&scene.source),
            None => diagnostic,
        }
    }

    pub fn is_blank(&self) -> bool {
        let draws = |item: &Item| matches!(item.shape, Shape::Seed(..)) || !self.list.visible_bounds(item).is_empty();
        !self.list.items().iter().any(draws)
    }

    /// The strokes whose light reaches within `radius` of a point, each with its distance.
    pub fn strokes_near(&self, point: Point, radius: f64) -> impl Iterator<Item = (&Stroke, f64)> {
        let distances = self.refresh.strokes.iter().map(move |stroke| {
            (stroke, stroke.chord.distance_to(point) - self.refresh.beams[stroke.beam as usize].width / 2.0)
        });
        distances.filter(move |(_, distance)| *distance <= radius)
    }

    pub(super) fn tags_seen_from(&self, pen: Point, setup: &Setup) -> HashSet<&str> {
        let seen = self.strokes_near(pen, PEN_RADIUS * f64::from(setup.screen.width));
        let names = seen.map(|(stroke, _)| self.refresh.command_of(stroke)).flat_map(|index| {
            let tag = self.list.items().get(index).and_then(|item| self.list.pen_of(item).tag.as_deref());
            [tag, self.list.segment_of(index).map(|segment| &*segment.name)]
        });
        names.flatten().collect()
    }
}

impl Scene {
    /// The scene that drew `picture`. In a stream or a film, each picture has its own.
    pub fn of<'a>(&'a self, picture: &'a Picture) -> &'a Self {
        picture.scene.as_deref().unwrap_or(self)
    }
}

/// Returns the start times of refreshes at a constant rate. It uses division, so rounding errors do not add up.
#[derive(Clone, Copy, Debug)]
pub(super) struct Clock {
    pub origin: Seconds,
    pub origin_frame: u64,
    pub rate: f64,
}

/// A stretch of time in which one picture is refreshed, once or many times in a row.
#[derive(Clone, Debug)]
pub struct Pass {
    pub picture: Arc<Picture>,
    /// Only the write-through strokes, if a storage tube already holds the rest of the picture.
    pub(super) write_through: Option<Arc<Refresh>>,
    /// The numbers of its refreshes. An end of `u64::MAX` means that it repeats forever.
    pub(in crate::emulator) frames: Range<u64>,
    pub(super) clock: Clock,
}

impl Pass {
    /// What the beam draws in each refresh.
    pub fn strokes(&self) -> &Refresh {
        self.write_through.as_deref().unwrap_or(&self.picture.refresh)
    }

    pub(in crate::emulator) fn with_picture(&self, picture: Arc<Picture>) -> Self {
        Self { picture, ..self.clone() }
    }

    /// The same refreshes, as the traced words draw them. If those fail, only the vector beam has drawn anything.
    pub fn of_trace(&self, trace: &Trace, setup: &Setup) -> Result<Self> {
        let Picture { list, changes, scene, .. } = &*self.picture;
        let picture = if trace.fault.is_some() {
            let mut refresh = trace.refresh.clone();
            refresh.ends = vec![trace.duration()];
            Picture { refresh, words: None, ..self.picture.with_list(DisplayList::default(), &Setup::default())? }
        } else {
            let run = Run::of(trace.words.clone(), setup)?;
            let list = if trace.words.is_assembled() { list.clone() } else { run.list.clone() };
            Picture::of_run(Run { list, ..run }, *changes, scene.clone())
        };
        Ok(Self { write_through: None, ..self.with_picture(Arc::new(picture)) })
    }

    pub fn is_write_through_only(&self) -> bool {
        self.write_through.is_some()
    }

    fn start_of(&self, frame: u64) -> Seconds {
        self.clock.origin + Seconds((frame - self.clock.origin_frame) as f64 / self.clock.rate)
    }

    pub fn start(&self) -> Seconds {
        self.start_of(self.frames.start)
    }

    /// The start time of the first refresh after this pass.
    pub fn end(&self) -> Seconds {
        if self.frames.end == u64::MAX { Seconds::FOREVER } else { self.start_of(self.frames.end) }
    }

    /// The number of the refresh in progress at `time`, assuming that this pass lasts that long.
    pub(super) fn frame_at(&self, time: Seconds) -> u64 {
        let since_origin = ((time + time_tolerance(time) - self.clock.origin).0 * self.clock.rate) as u64;
        (self.clock.origin_frame + since_origin).max(self.frames.start)
    }

    /// From the start of the refresh in progress at `time` to the start of the next.
    pub fn refresh_at(&self, time: Seconds) -> Range<Seconds> {
        let frame = self.frame_at(time).min(self.frames.end - 1);
        self.start_of(frame)..self.start_of(frame + 1)
    }

    /// The start of the first refresh that starts at `time` or later, assuming that the rate stays the same.
    pub fn next_refresh_from(&self, time: Seconds) -> Seconds {
        let frame = self.frame_at(time);
        self.start_of(frame + u64::from(self.start_of(frame) + time_tolerance(time) < time))
    }

    pub(in crate::emulator) fn schedule(&self) -> Schedule {
        let count = (self.frames.end - self.frames.start) as f64;
        let spacing = Seconds(self.clock.rate.recip());
        Schedule { first: self.start(), spacing, count, length: self.strokes().draw_time() }
    }
}

/// Times closer than this differ only by rounding. For example, 0.1 s must count as the start of the seventh refresh.
pub(super) fn time_tolerance(time: Seconds) -> Seconds {
    Seconds(1e-14 * time.0.clamp(1.0, 1e12))
}
