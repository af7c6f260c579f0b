//! The line along the foot of the window.

use crate::image::{Canvas, Rgb};
use crate::panel::{colours, fitting};
use crate::viewer::readings::{Beams, Probed, Readings};
use crate::viewer::request::{Playback, Settings};
use crate::viewer::session::Session;
use crate::wording::{decimal, fixed, grouped, printable};

const GAP: &str = "   ";

pub fn draw(canvas: &mut Canvas<'_>, session: &Session, readings: &Readings) {
    let (area, metrics) = (session.layout.status, session.layout.metrics);
    let (font, y) = (metrics.font, area.y + (area.height - metrics.font.height()) / 2);
    canvas.fill(area, colours::WELL);
    let state = fitting(&state(&session.settings, readings), GAP, font, area.width - 2 * metrics.gap);
    let left = canvas.text(metrics.gap, y, &state, font, colours::TEXT);
    let room = area.width - metrics.gap - left - font.width_of(GAP);
    let (text, colour) = match message(session, readings) {
        Some((parts, colour)) => (fitting(&parts, GAP, font, room), colour),
        None => {
            let last = &format!("{GAP}{}", hint(session, "?", "help"));
            let first = fitting(&hints(session), GAP, font, room - font.width_of(last));
            (if first.ends_with('…') { String::new() } else { first } + last, colours::FAINT)
        }
    };
    if font.width_of(text.trim_start()) <= room {
        canvas.text(area.width - metrics.gap - font.width_of(&text), y, &text, font, colour);
    }
}

fn state(settings: &Settings, readings: &Readings) -> Vec<String> {
    // Enough places for the last one to change from frame to frame.
    let places =
        if readings.step.is_some() { 6 } else { (2.0 - libm::log10(settings.speed)).ceil().clamp(3.0, 8.0) as usize };
    let time = fixed(readings.time.0, places);
    let doing = match settings.playback {
        _ if readings.fault.is_some() => format!("stopped at {time} s"),
        Playback::Paused if readings.step.is_some() => format!("stepping at {time} s"),
        Playback::Paused => format!("paused at {time} s"),
        Playback::Running if readings.is_settled => "running, unchanging".to_owned(),
        Playback::Running => format!("running {time} s"),
    };
    let pace = readings.pace.filter(|_| settings.playback == Playback::Running && !readings.is_settled);
    let zoom = settings.shot.camera.viewpoint.zoom;
    let parts = [
        Some(doing),
        Some(format!("speed {}", speed(settings.speed))),
        pace.map(|share| format!("managing {}%", decimal(share * 100.0, usize::from(share < 0.1)))),
        (zoom > 1.0).then(|| format!("zoom {}×", decimal(zoom, 1))),
        settings.shot.is_steady.then(|| "held steady".to_owned()),
    ];
    parts.into_iter().flatten().collect()
}

fn speed(speed: f64) -> String {
    match speed < 0.1 {
        true => format!("1/{}", grouped(speed.recip().round() as u64)),
        false => decimal(speed, 2) + "×",
    }
}

/// What is more pressing than the hints.
fn message(session: &Session, readings: &Readings) -> Option<(Vec<String>, Rgb)> {
    let notice = session.notice.as_ref().map(|notice| (vec![printable(notice)], colours::BRIGHT));
    let probed = || readings.probed.map(|probed| (under_pointer(probed, readings), colours::TEXT));
    let beams = || readings.beams.map(|beams| (doing(beams, readings), colours::TEXT));
    let warning = || {
        let warning = readings.warnings.first()?;
        let place = warning.span.map(|span| readings.source.place(span) + ": ").unwrap_or_default();
        Some((vec![printable(&(place + &warning.message))], colours::WARNING))
    };
    notice.or_else(probed).or_else(beams).or_else(warning)
}

fn under_pointer(
    Probed { at, pixel, value: [red, green, blue], is_colour, drawn_by }: Probed,
    readings: &Readings,
) -> Vec<String> {
    let value = if is_colour { format!("#{red:02x}{green:02x}{blue:02x}") } else { red.to_string() };
    let screen = format!("screen {}, {}", fixed(at.x, 1), fixed(at.y, 1));
    let parts = [
        Some(format!("pixel {}, {} = {value}", pixel.x, pixel.y)),
        drawn_by.map(|span| readings.source.place(span)),
        Some(screen),
    ];
    parts.into_iter().flatten().collect()
}

fn doing(Beams { command, row }: Beams, readings: &Readings) -> Vec<String> {
    vec![
        command.map_or("vector: done; Home replays".to_owned(), |span| {
            format!("vector: drawing {}", readings.source.place(span))
        }),
        row.map_or("raster: back to the top".to_owned(), |row| format!("raster: row {row}")),
    ]
}

fn hints(session: &Session) -> Vec<String> {
    let space = if session.settings.playback == Playback::Running { "pause" } else { "run" };
    let keys = [
        ("Space", space),
        (".", "step"),
        ("[ ]", "speed"),
        ("P", "phosphor"),
        ("A", "algorithm"),
        ("R", "resolution"),
        ("D", "difference"),
    ];
    keys.map(|(key, effect)| hint(session, key, effect)).to_vec()
}

fn hint(session: &Session, keys: &str, effect: &str) -> String {
    let is_taken = keys.split(' ').any(|key| session.read_by_file(key).is_some());
    format!("{}{keys} {effect}", if is_taken { "Ctrl+" } else { "" })
}
