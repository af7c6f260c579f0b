//! The words that say what the viewer is doing. The window and a page both show them.

use super::control::Control;
use super::menu::{Entry, EntryKind};
use super::output::{BeamStatus, EngineOutput, PickResult, StepInfo};
use super::request::Playback;
use super::session::Session;
use crate::base::diagnostic::Source;
use crate::base::geometry::Point;
use crate::base::wording::{decimal, fixed, grouped, printable, speed_factor};
use crate::model::image::Rgb;
use crate::raster::{AlgorithmSteps, Choice, Method, Reason};
use crate::render::panel::colours;

pub fn playback_status(session: &Session, output: &EngineOutput) -> Vec<String> {
    let settings = &session.settings;
    // Use enough decimal places for the last digit to change in every frame.
    let places =
        if output.step.is_some() { 6 } else { (2.0 - libm::log10(settings.speed)).ceil().clamp(3.0, 8.0) as usize };
    let time = fixed(output.time.0, places);
    let activity = match settings.playback {
        _ if output.error.is_some() => format!("stopped at {time} s"),
        _ if settings.is_racing => {
            let running = if settings.playback == Playback::Running { "racing" } else { "race paused" };
            return vec![if output.is_settled { "race finished" } else { running }.to_owned()];
        }
        Playback::Running if output.inside.as_ref().is_some_and(|panel| panel.machinery.is_some()) => {
            format!("running the refresh at {time} s slowly")
        }
        Playback::Paused if output.step.is_some() => format!("stepping at {time} s"),
        Playback::Paused => format!("paused at {time} s"),
        Playback::Running if session.scene.duration().is_some_and(|end| output.time > end) => {
            "the sound has ended".to_owned()
        }
        Playback::Running if output.is_settled => "running, unchanging".to_owned(),
        Playback::Running => format!("running {time} s"),
    };
    let is_moving = settings.playback == Playback::Running && !output.is_settled && output.error.is_none();
    let speed_ratio = if is_moving { output.speed_ratio } else { None };
    let zoom = settings.view.camera.viewpoint.zoom;
    let parts = [
        Some(activity),
        Some(format!("speed {}", speed_factor(settings.speed))),
        speed_ratio.map(|ratio| format!("slowed to {}%", decimal(ratio * 100.0, usize::from(ratio < 0.1)))),
        (zoom > 1.0).then(|| format!("zoom {}×", decimal(zoom, 1))),
        settings.view.is_steady.then(|| "steady".to_owned()),
    ];
    parts.into_iter().flatten().collect()
}

/// The most important message.
pub fn message(session: &Session, output: &EngineOutput) -> Option<(Vec<String>, Rgb)> {
    let notice = session.notice.as_ref().map(|notice| (vec![printable(notice)], colours::BRIGHT));
    let picked = || output.picked.map(|picked| (describe_pick(picked, output), colours::TEXT));
    let beams = || output.beams.map(|beams| (describe_beams(beams, output), colours::TEXT));
    let warning = || {
        let warning = output.warnings.first()?;
        let place = warning.span.map(|span| output.source.place(span) + ": ").unwrap_or_default();
        Some((vec![printable(&(place + &warning.message))], colours::WARNING))
    };
    let race_end = || {
        let [again, leave] = [Control::Restart, Control::ToggleRace].map(|control| session.key_for(&control));
        let parts = vec![format!("{} leaves the race", leave?), format!("{} runs it again", again?)];
        (session.settings.is_racing && output.is_settled).then_some((parts, colours::TEXT))
    };
    let hint = || hint(session).map(|parts| (parts, colours::TEXT));
    notice.or_else(hint).or_else(picked).or_else(beams).or_else(race_end).or_else(warning)
}

/// Describes the button or the menu entry that is highlighted, and names its key.
fn hint(session: &Session) -> Option<Vec<String>> {
    let (text, control) = match (&session.menu, session.hovered_button()) {
        (Some(menu), _) => match &menu.current()?.0 {
            Entry { hint, kind: EntryKind::Choice { control, .. }, .. } => (hint.as_str(), Some(control)),
            Entry { hint, .. } => (hint.as_str(), None),
        },
        (None, button) => (button?.hint, Some(&button?.control)),
    };
    let key = control.and_then(|control| session.key_for(control)).map(|key| format!("key: {key}"));
    Some([text.to_owned()].into_iter().chain(key).collect())
}

fn describe_pick(
    PickResult { at, pixel, value: [red, green, blue], is_colour, drawn_by }: PickResult,
    output: &EngineOutput,
) -> Vec<String> {
    let value = if is_colour { format!("#{red:02x}{green:02x}{blue:02x}") } else { red.to_string() };
    let screen = format!("screen {}, {}", fixed(at.x, 1), fixed(at.y, 1));
    let parts = [
        Some(format!("pixel {}, {} = {value}", pixel.x, pixel.y)),
        drawn_by.map(|span| output.source.place(span)),
        Some(screen),
    ];
    parts.into_iter().flatten().collect()
}

fn describe_beams(BeamStatus { command, row }: BeamStatus, output: &EngineOutput) -> Vec<String> {
    vec![
        command.map_or("vector: done; Home replays".to_owned(), |span| {
            format!("vector: drawing {}", output.source.place(span))
        }),
        row.map_or("raster: vertical retrace".to_owned(), |row| format!("raster: row {row}")),
    ]
}

/// When the command is drawn, and where it is written.
pub fn describe_command(step: &StepInfo, source: &Source) -> [String; 2] {
    let place = source.place(step.span);
    let [number, commands] = [step.number, step.commands].map(|count| grouped(count as u64));
    let timing =
        format!("command {number} of {commands}, at {}, takes {}", step.time.start, step.time.end - step.time.start);
    let source_text = source.slice(step.span).map(|text| text.chars().take(200).collect::<String>());
    let origin = source_text.map_or(place.clone(), |text| format!("{place}: {}", printable(&text.replace('\n', " "))));
    [timing, origin]
}

pub fn describe_progress(trace: &AlgorithmSteps, index: usize) -> String {
    let [number, count] = [index + 1, trace.choices.len()].map(|number| grouped(number as u64));
    format!("step {number} of {count}   {}", trace.title)
}

/// Why the pixel was chosen.
pub fn explain(choice: &Choice) -> String {
    let pixel = choice.step.pixel;
    let chosen = position(pixel.centre());
    match (choice.step.reason, choice.candidates()) {
        (Reason::Given, _) if choice.method == Method::Other => format!("Pixel {chosen}"),
        (Reason::Given, _) => format!("{chosen} needs no decision"),
        (Reason::Exact(exact), _) => format!("{} rounds to {chosen}", position(exact)),
        (Reason::Decision(p), None) => format!("p = {} chooses a pair, with {chosen}", decimal(p, 2)),
        (Reason::Decision(p), Some([straight, diagonal])) => {
            let sign = if p == 0.0 {
                ", a tie"
            } else if p < 0.0 {
                " < 0"
            } else {
                " > 0"
            };
            let (axis, from, to) =
                if straight.x == diagonal.x { ('y', straight.y, pixel.y) } else { ('x', straight.x, pixel.x) };
            let change = if to == from {
                "stays"
            } else if to > from {
                "increases"
            } else {
                "decreases"
            };
            format!("p = {}{sign}, so {axis} {change}: {chosen}", decimal(p, 2))
        }
    }
}

pub fn position(Point { x, y }: Point) -> String {
    format!("({}, {})", decimal(x, 2), decimal(y, 2))
}
