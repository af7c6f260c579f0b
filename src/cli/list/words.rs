//! `randscan list --words`.

use serde::Serialize;

use crate::base::diagnostic::Source;
use crate::base::units::Seconds;
use crate::base::wording::{columns, counted, grouped, percent, printable, shortened, three_figures};
use crate::cli::{Failure, progress, terminal};
use crate::emulator::{OmittedParts, Scene};
use crate::machines::{Trace, WordListing};
use crate::model::setup::{Setup, Tube};

/// The other words of a longer instruction go on lines of their own.
const WORDS_PER_LINE: usize = 4;
const MAX_SOURCE_LENGTH: usize = 40;
/// A longer instruction would push the last columns of every row away.
const MAX_TEXT_LENGTH: usize = 60;

pub fn run(mut scene: Scene, time: Seconds, json: bool) -> Result<(), Failure> {
    let change = scene.use_word_machine();
    let (words, own_scene) = match progress::with_spinner("running", || scene.pass_at(time)) {
        Ok(pass) => {
            let omitted = OmittedParts::vector_only("a listing contains only the beam's commands");
            terminal::warn_about(&scene, &pass.picture, omitted);
            (pass.picture.to_words(&scene.setup), scene.of(&pass.picture).clone())
        }
        // Words that fail are listed as far as they run, since that shows why.
        Err(error) if scene.is_sequence() => (Err(error), scene),
        Err(error) => (scene.words().cloned().ok_or(error), scene),
    };
    let Scene { source, setup, .. } = &own_scene;
    let trace = words.map_err(|error| own_scene.error(error))?.trace(setup);
    let listing = WordListing::of(&trace);
    if json {
        change.iter().for_each(terminal::message);
        terminal::print_json(&Report::new(&trace, &listing, source))?;
    } else {
        let tables = [instructions(&trace, &listing, source), segments(&trace), subroutines(&trace, &listing)];
        let mut parts: Vec<String> = change.map(|change| change + "\n").into_iter().chain(tables).collect();
        parts.retain(|part| !part.is_empty());
        parts.push(summary(&trace, &listing, setup));
        terminal::print(parts.join("\n"))?;
    }
    trace.fault.map_or(Ok(()), |fault| Err(own_scene.error(fault).into()))
}

fn instructions(trace: &Trace, listing: &WordListing, source: &Source) -> String {
    let spec = trace.words.spec();
    let shows_source = trace.words.is_assembled() && source.has_text();
    let optional = |name: &str, is_shown: bool| if is_shown { name.to_owned() } else { String::new() };
    let mut rows = vec![vec![
        "address".to_owned(),
        "words".to_owned(),
        "instruction".to_owned(),
        optional("line", source.has_text()),
        optional("source", shows_source),
    ]];
    // Labels stand between the rows, and are no part of any column.
    let mut labels = vec![None];
    let mut last_span = None;
    for row in &listing.rows {
        let mut lines = row
            .words
            .chunks(WORDS_PER_LINE)
            .map(|words| words.iter().map(|word| spec.word(*word)).collect::<Vec<_>>().join(" "));
        let is_new = std::mem::replace(&mut last_span, row.span) != row.span;
        let command = row.span.and_then(|span| source.slice(span)).unwrap_or_default();
        rows.push(vec![
            spec.address(row.address),
            lines.next().unwrap_or_default(),
            shortened(&printable(&row.text), MAX_TEXT_LENGTH),
            row.span.and_then(|span| source.line_number(span)).map(|line| line.to_string()).unwrap_or_default(),
            optional(&shortened(&printable(command), MAX_SOURCE_LENGTH), shows_source && is_new),
        ]);
        labels.push(listing.subroutines.get(&row.address).map(|subroutine| &subroutine.label));
        for line in lines {
            rows.push(vec![String::new(), line, String::new(), String::new(), String::new()]);
            labels.push(None);
        }
    }
    let table = columns(&rows, |column| column == 3);
    let labelled = table.lines().zip(labels).map(|(line, label)| match label {
        Some(label) => format!("{}:\n{line}\n", printable(label)),
        None => format!("{line}\n"),
    });
    labelled.collect()
}

fn segments(trace: &Trace) -> String {
    let rows = trace.words.layout().segments.iter().map(|segment| {
        vec![
            printable(&segment.name),
            trace.words.spec().address(segment.start),
            segment.size.to_string(),
            if segment.is_visible { "yes" } else { "no" }.to_owned(),
        ]
    });
    table(["segment", "start", "words", "visible"], rows, |column| column == 2)
}

fn subroutines(trace: &Trace, listing: &WordListing) -> String {
    let rows = listing.subroutines.iter().map(|(start, subroutine)| {
        vec![
            printable(&subroutine.label),
            trace.words.spec().address(*start),
            subroutine.calls.to_string(),
            subroutine.time.to_string(),
            percent(share(subroutine.time, trace)),
        ]
    });
    table(["subroutine", "start", "calls", "time", "share"], rows, |column| column > 1)
}

/// Empty if there are no rows.
fn table<const N: usize>(
    headings: [&str; N],
    rows: impl Iterator<Item = Vec<String>>,
    is_number: fn(usize) -> bool,
) -> String {
    let rows: Vec<_> = std::iter::once(headings.map(str::to_owned).to_vec()).chain(rows).collect();
    if rows.len() > 1 { columns(&rows, is_number) } else { String::new() }
}

fn share(time: Seconds, trace: &Trace) -> f64 {
    if trace.duration() > Seconds::ZERO { time / trace.duration() } else { 0.0 }
}

fn summary(trace: &Trace, listing: &WordListing, setup: &Setup) -> String {
    let size = counted(trace.words.memory().size() as u64, "word");
    let unreached = match listing.unreached {
        0 => String::new(),
        count => format!(" ({} not reached)", grouped(count as u64)),
    };
    let time = trace.duration();
    let timing = if trace.fault.is_some() {
        String::new()
    } else if setup.tube == Tube::Storage {
        format!(", written in {time}")
    } else {
        format!(", drawn in {time}, refreshed at {} Hz", three_figures(setup.refresh_hz.min(time.0.recip())))
    };
    format!("{size} on `{}`{unreached}{timing}\n", trace.words.machine)
}

/// Addresses are as the machine's own jumps give them.
#[derive(Serialize)]
struct Report<'a> {
    machine: String,
    size: usize,
    seconds: f64,
    segments: Vec<Segment<'a>>,
    subroutines: Vec<Subroutine<'a>>,
    instructions: Vec<Instruction<'a>>,
}

#[derive(Serialize)]
struct Segment<'a> {
    name: &'a str,
    start: u32,
    size: usize,
    visible: bool,
}

#[derive(Serialize)]
struct Subroutine<'a> {
    name: &'a str,
    start: u32,
    calls: u64,
    seconds: f64,
    share: f64,
}

#[derive(Serialize)]
struct Instruction<'a> {
    address: u32,
    words: &'a [u16],
    text: &'a str,
    line: Option<usize>,
}

impl<'a> Report<'a> {
    fn new(trace: &'a Trace, listing: &'a WordListing, source: &Source) -> Self {
        let spec = trace.words.spec();
        let segments = trace.words.layout().segments.iter().map(|segment| Segment {
            name: &segment.name,
            start: spec.address_in_jump(segment.start),
            size: segment.size,
            visible: segment.is_visible,
        });
        let subroutines = listing.subroutines.iter().map(|(start, subroutine)| Subroutine {
            name: &subroutine.label,
            start: spec.address_in_jump(*start),
            calls: subroutine.calls,
            seconds: subroutine.time.0,
            share: share(subroutine.time, trace),
        });
        let instructions = listing.rows.iter().map(|row| Instruction {
            address: spec.address_in_jump(row.address),
            words: &row.words,
            text: &row.text,
            line: row.span.and_then(|span| source.line_number(span)),
        });
        Self {
            machine: trace.words.machine.to_string(),
            size: trace.words.memory().size(),
            seconds: trace.duration().0,
            segments: segments.collect(),
            subroutines: subroutines.collect(),
            instructions: instructions.collect(),
        }
    }
}
