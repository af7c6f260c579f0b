//! Timed key, pen and `PARAM` events, from an event file or from the window.

use std::collections::VecDeque;
use std::fmt;
use std::sync::Arc;

use crate::base::diagnostic::{Diagnostic, Error, Result, Source, Span, decode_if_text};
use crate::base::geometry::Point;
use crate::base::limits;
use crate::base::sorting::CompactSort;
use crate::base::units::Seconds;
use crate::base::wording::quoted;
use crate::language::{InputState, KeptValue, Key};

/// More words than any event has.
const MAX_WORDS: usize = 10;
const FORMS: &str =
    "write `0.5s key left down`, `0.7s key left up`, `1s pen 300 400`, `1s pen 300 400 down` or `2s set n 5`";

#[derive(Clone, Debug, PartialEq)]
pub struct Event {
    pub time: Seconds,
    pub action: Action,
}

impl Event {
    /// Rounds the numbers, so that the event's line in a file is short and reads back exactly. The time is rounded
    /// down, which keeps the event in the same refresh.
    pub fn rounded(time: Seconds, action: Action) -> Self {
        let action = match action {
            Action::Pen { at, down } => Action::Pen { at: at.map(|at| (at * 1e3).round() / 1e3), down },
            other => other,
        };
        Self { time: Seconds((time.0 * 1e6).floor() / 1e6), action }
    }

    fn is_pen(&self) -> bool {
        matches!(self.action, Action::Pen { .. })
    }
}

/// The event as a line of an event file.
impl fmt::Display for Event {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let state = |down| if down { " down" } else { " up" };
        write!(formatter, "{}s ", self.time.0)?;
        match &self.action {
            // Without quotes, this key would start a comment.
            Action::Key { key, down } if key.to_string() == "#" => write!(formatter, "key \"#\"{}", state(*down)),
            Action::Key { key, down } => write!(formatter, "key {key}{}", state(*down)),
            Action::Pen { at: Some(at), down } => write!(formatter, "pen {} {}{}", at.x, at.y, down.map_or("", state)),
            Action::Pen { at: None, down } => write!(formatter, "pen{}", down.map_or("", state)),
            Action::Set { name, value } => write!(formatter, "set {name} {value}"),
            Action::Now(time) => write!(formatter, "now {}", time.0),
            Action::Keep(value) => write!(formatter, "keep {}", serde_json::to_string(value).map_err(|_| fmt::Error)?),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    Key {
        key: Key,
        down: bool,
    },
    /// A field that is `None` does not change.
    Pen {
        at: Option<Point>,
        down: Option<bool>,
    },
    /// Changes a `PARAM`.
    Set {
        name: String,
        value: f64,
    },
    /// Sets the clock that `NOW` reads.
    Now(Seconds),
    /// A stored value, with which the run starts.
    Keep(Box<KeptValue>),
}

/// `14:30`, `14:30:15`, or the seconds since midnight.
pub(super) fn time_of_day(text: &str) -> Result<Seconds, String> {
    let on_clock = || {
        let time: jiff::civil::Time =
            if text.find(':') == Some(1) { format!("0{text}") } else { text.to_owned() }.parse().ok()?;
        Some(Seconds(time.duration_since(jiff::civil::Time::midnight()).as_secs_f64()))
    };
    let time = if text.contains(':') { on_clock() } else { Seconds::parse(text) };
    time.filter(|time| (Seconds::ZERO..=limits::MAX_TIME).contains(time))
        .ok_or_else(|| "write a time of day, such as 14:30, or the seconds since midnight".to_owned())
}

/// Reads an event file in any text encoding.
pub fn read_events(name: &str, bytes: &[u8]) -> Result<Arc<[Event]>, Error> {
    let not_text = |kind| Diagnostic::error(format!("this seems to be {kind}, not an event file")).hint(FORMS);
    parse_events(name, decode_if_text(bytes).map_err(|kind| Error::about(name, not_text(kind)))?)
}

/// Reads an event file's text. Its lines may come in any order.
pub fn parse_events(name: &str, text: String) -> Result<Arc<[Event]>, Error> {
    let source = Arc::new(Source::with_text(name, text));
    let mut events = Vec::new();
    let mut diagnostics = Vec::new();
    for line in source.text().split('\n') {
        let is_space = |character: char| character.is_whitespace() || matches!(character, '\u{200b}' | '\u{feff}');
        let words = line.split(is_space).filter(|word| !word.is_empty());
        let words: Vec<&str> =
            words.take_while(|word| !word.starts_with('#') && !word.starts_with("//")).take(MAX_WORDS).collect();
        let Some((first, last)) = words.first().zip(words.last()) else { continue };
        let offset = |word: &str| word.as_ptr().addr() - source.text().as_ptr().addr();
        let span_of = |word: &str| Span::new(offset(word), offset(word) + word.len());
        let after_device = words.get(1).map_or("", |word| &line[offset(word) + word.len() - offset(line)..]);
        match parse_event(&words, after_device, span_of) {
            Ok(event) => events.push(event),
            Err(error) => diagnostics.push(error.at(Span { end: span_of(last).end, ..span_of(first) })),
        }
        if diagnostics.len() >= limits::MAX_SYNTAX_ERRORS {
            break;
        }
    }
    if !diagnostics.is_empty() {
        return Err(Error { source, diagnostics: limits::cap_errors(diagnostics) });
    }
    events.compact_sort_by(|first, second| first.time.0.total_cmp(&second.time.0));
    Ok(events.into())
}

fn parse_event(words: &[&str], after_device: &str, span_of: impl Fn(&str) -> Span) -> Result<Event> {
    let wrong = |word: &str, what: &str| {
        Diagnostic::error(format!("{} is not {what}", quoted(word))).hint(FORMS).at(span_of(word))
    };
    let is_down = |word: &str| match word.to_lowercase().as_str() {
        "down" => Ok(true),
        "up" => Ok(false),
        _ => Err(wrong(word, "`down` or `up`")),
    };
    let coordinate = |word: &str| {
        let number = word.replace(['−', '–'], "-").parse::<f64>().ok();
        number.filter(|number| number.abs() <= limits::MAX_COORDINATE).ok_or_else(|| wrong(word, "a coordinate"))
    };
    let time =
        Seconds::parse(words[0]).filter(|time| time.0 >= 0.0).ok_or_else(|| wrong(words[0], "a time of 0 or more"))?;
    let device = words.get(1).map(|word| word.to_lowercase());
    // A position may be written `(300, 400)`, but those characters are also the names of keys.
    let is_separator = |sign| matches!((device.as_deref(), sign), (Some("pen"), ',' | '(' | ')') | (Some("set"), '='));
    let rest = words.iter().skip(2).flat_map(|word| word.split(is_separator)).filter(|word| !word.is_empty());
    let action = match (device.as_deref(), &rest.take(MAX_WORDS).collect::<Vec<_>>()[..]) {
        (Some("key"), &[name, state]) => {
            let bare = Some(name.trim_matches(['"', '“', '”', '\'', '‘', '’'])).filter(|bare| !bare.is_empty());
            Action::Key {
                key: Key::named(bare.unwrap_or(name)).map_err(|error| error.at(span_of(name)))?,
                down: is_down(state)?,
            }
        }
        (Some("pen"), &[state]) => Action::Pen { at: None, down: Some(is_down(state)?) },
        (Some("pen"), &[x, y, ref state @ ..]) if state.len() <= 1 => Action::Pen {
            at: Some(Point::new(coordinate(x)?, coordinate(y)?)),
            down: state.first().map(|state| is_down(state)).transpose()?,
        },
        (Some("set"), &[name, value]) => {
            let Seconds(value) = Seconds::parse(value).ok_or_else(|| wrong(value, "a number"))?;
            Action::Set { name: name.to_owned(), value }
        }
        (Some("now"), &[time]) => Action::Now(time_of_day(time).map_err(|_| wrong(time, "a time of day"))?),
        (Some("keep"), _) if time == Seconds::ZERO => {
            Action::Keep(serde_json::from_str(after_device).map_err(|cause| {
                Diagnostic::error(format!("this kept value is damaged: {cause}")).hint("record the run again")
            })?)
        }
        (Some("keep"), _) => return Err(wrong(words[0], "0s, the only time at which a run takes its kept values")),
        (Some("key" | "pen" | "set" | "now") | None, _) => {
            return Err(Diagnostic::error("this event has too few words, or too many").hint(FORMS));
        }
        (Some(_), _) => return Err(wrong(words[1], "`key`, `pen`, `set`, `now` or `keep`")),
    };
    Ok(Event { time, action })
}

/// The future events, and the input state that results from the past ones.
#[derive(Clone)]
pub struct EventQueue {
    script: Arc<[Event]>,
    played: usize,
    live: VecDeque<Event>,
    held: InputState,
    script_has_pen: bool,
    /// When the script changes a `PARAM`, after time 0.
    parameter_times: Arc<[Seconds]>,
    /// The changes that are due, and have not been taken.
    parameters: Vec<(String, f64)>,
}

impl EventQueue {
    pub fn new(script: Arc<[Event]>, now: Option<Seconds>) -> Self {
        let script_has_pen = script.iter().any(Event::is_pen);
        let changes = script.iter().filter(|event| matches!(event.action, Action::Set { .. }));
        let parameter_times = changes.map(|event| event.time).filter(|time| *time > Seconds::ZERO).collect();
        let held = InputState { start_of_run: now.unwrap_or_default(), ..InputState::default() };
        Self { script, played: 0, live: VecDeque::new(), held, script_has_pen, parameter_times, parameters: Vec::new() }
    }

    /// When a `PARAM` next changes.
    pub fn next_parameter_time(&self) -> Seconds {
        let now = self.script.get(self.played).map_or(Seconds::FOREVER, |event| event.time);
        let next = self.parameter_times.get(self.parameter_times.partition_point(|time| *time < now));
        next.copied().unwrap_or(Seconds::FOREVER)
    }

    /// The changes of `PARAM`s that [`input_at`](Self::input_at) has passed.
    pub fn take_parameters(&mut self) -> Vec<(String, f64)> {
        std::mem::take(&mut self.parameters)
    }

    /// The current state of the keys and the pen.
    pub fn held(&self) -> &InputState {
        &self.held
    }

    /// Whether the pen is on the screen now, or will be later.
    pub fn has_pen(&self) -> bool {
        self.script_has_pen || self.held.pen.is_some() || self.live.iter().any(Event::is_pen)
    }

    /// When the next event is due.
    pub fn next_time(&self) -> Seconds {
        let next = self.script.get(self.played).into_iter().chain(self.live.front());
        next.map(|event| event.time).fold(Seconds::FOREVER, Seconds::min)
    }

    pub fn add(&mut self, event: Event) {
        // If the pen moves several times between two refreshes, only the last move matters.
        let is_move = |event: &Event| matches!(event.action, Action::Pen { down: None, .. });
        if is_move(&event) && self.live.back().is_some_and(|last| is_move(last) && last.time == event.time) {
            self.live.pop_back();
        }
        self.live.push_back(event);
    }

    /// A press that ends before the refresh starts still counts for that one refresh.
    pub fn input_at(&mut self, time: Seconds) -> InputState {
        let due = self.script[self.played..].partition_point(|event| event.time <= time);
        let live = self.live.drain(..self.live.partition_point(|event| event.time <= time));
        let mut pressed = InputState::default();
        for event in self.script[self.played..][..due].iter().cloned().chain(live) {
            match event.action {
                Action::Key { key, down: true } => {
                    pressed.keys.insert(key.clone());
                    // A keyboard repeats a key that is held, but it went down only once.
                    if self.held.keys.insert(key.clone()) {
                        pressed.pressed.insert(key);
                    }
                }
                Action::Key { key, down: false } => drop(self.held.keys.remove(&key)),
                // The scene was compiled with those of time 0.
                Action::Set { .. } if event.time == Seconds::ZERO => {}
                Action::Set { name, value } => self.parameters.push((name, value)),
                Action::Now(now) => self.held.start_of_run = now - event.time,
                // The scene was made with these.
                Action::Keep(_) => {}
                Action::Pen { at, down } => {
                    pressed.pen_down |= down == Some(true);
                    self.held.pen = at.or(self.held.pen);
                    self.held.pen_down = down.unwrap_or(self.held.pen_down);
                }
            }
        }
        self.played += due;
        pressed.keys.extend(self.held.keys.iter().cloned());
        InputState {
            pen: self.held.pen,
            pen_down: pressed.pen_down || self.held.pen_down,
            start_of_run: self.held.start_of_run,
            ..pressed
        }
    }
}
