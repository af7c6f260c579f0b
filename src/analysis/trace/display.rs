//! One refresh of a display processor, an instruction to a row.

use serde::Serialize;
use serde_json::Value;

use super::diagram::{Axes, Diagram, Illustration, Style};
use super::numbers::number;
use super::table::Table;
use super::worked_answer::{Trace, fields};
use super::working::Working;
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::geometry::{Point, Rect};
use crate::base::units::Seconds;
use crate::base::wording::{counted, grouped, percent, three_figures};
use crate::machines::{self, WordAddress, WordListing, Words};
use crate::model::setup::{Setup, Tube};
use crate::vector::Stroke;

const MAX_ROWS: usize = 200_000;
const ON: Style = Style::Series(0);
const OFF: Style = Style::Faint;

#[derive(Serialize)]
struct Fields {
    machine: String,
    size: usize,
    seconds: f64,
}

/// `change` is a sentence about the choice of the machine.
pub fn display(words: &Words, setup: &Setup, change: Option<String>) -> Result<Trace> {
    let run = words.trace(setup);
    if let Some(fault) = run.fault {
        return Err(fault);
    }
    if run.steps.len() > MAX_ROWS {
        let message =
            format!("this refresh runs more than {} instructions, too many to list", grouped(MAX_ROWS as u64));
        return Err(
            Diagnostic::error(message).hint("draw less, or use `list --words`, which has each instruction once")
        );
    }
    let spec = words.spec();
    let listing = WordListing::of(&run);
    let mut shown = Vec::new();
    let mut recorded = Vec::new();
    for (step, processor) in run.steps.iter().zip(run.processors_from(0)) {
        let text = listing.row_at(step.address).map_or("", |row| &row.text);
        let stack = processor.stack();
        let row = |address: Value, lit: Value, stack: Value, time: Value| {
            vec![address, text.into(), number(step.position.x), number(step.position.y), lit, stack, time]
        };
        let as_text = |address: &WordAddress| spec.address(*address);
        shown.push(row(
            as_text(&step.address).into(),
            if step.is_lit { "on" } else { "off" }.into(),
            stack.iter().map(as_text).collect::<Vec<_>>().join(" ").into(),
            number((step.end.0 * 1e8).round() / 100.0),
        ));
        let as_number = |address: &WordAddress| spec.address_in_jump(*address);
        let stack = stack.iter().map(as_number).collect();
        recorded.push(row(as_number(&step.address).into(), step.is_lit.into(), stack, step.end.0.into()));
    }
    let size = words.memory().size();
    let facts = [
        format!(
            "The memory holds {}. The refresh starts at address {}.",
            counted(size as u64, "word"),
            spec.address(words.start)
        ),
        "Each row shows the registers, the stack and the time after its instruction.".to_owned(),
    ];
    Ok(Trace {
        title: format!("One refresh of the {} display processor", words.machine),
        introduction: change.into_iter().chain(facts).collect(),
        tables: vec![Table::new(&["address", "instruction", "x", "y", "beam", "stack", "time (µs)"], shown)],
        conclusion: conclusion(&run, setup),
        steps: Table::new(&["address", "instruction", "x", "y", "lit", "stack", "seconds"], recorded).unrounded(),
        fields: fields(
            "display",
            "fetch-decode-execute",
            Fields { machine: words.machine.to_string(), size, seconds: run.duration().0 },
        ),
        illustration: illustration(&run, setup),
        working: Working::Unmarkable,
    })
}

fn conclusion(run: &machines::Trace, setup: &Setup) -> String {
    let time = run.duration();
    let lit = run.lit_times().into_iter().fold(Seconds::ZERO, |sum, lit| sum + (lit.end - lit.start));
    let steps = counted(run.steps.len() as u64, "instruction");
    let share = percent(if time > Seconds::ZERO { lit / time } else { 0.0 });
    let rate = if setup.tube == Tube::Storage {
        "The tube stores the picture.".to_owned()
    } else if time <= setup.period() {
        format!("That fits in the {} of one refresh at {} Hz.", setup.period(), three_figures(setup.refresh_hz))
    } else {
        format!("So the refresh rate falls to {} Hz.", three_figures(time.0.recip()))
    };
    format!("{steps} in {time}, with the beam on for {share} of the time.\n{rate}")
}

/// The picture, and beside it x, y and the beam's switch against time. All are in the machine's own units.
fn illustration(run: &machines::Trace, setup: &Setup) -> Illustration {
    let to_machine = run.words.to_screen(setup.screen).inverse();
    let ends = |stroke: &Stroke| [stroke.chord.from, stroke.chord.to].map(|end| to_machine.apply(end));
    let blank = run.blank_moves.iter().map(|stroke| (ends(stroke).to_vec(), OFF));
    let picture = Diagram {
        caption: "The picture".to_owned(),
        axes: Axes::Plane(["x", "y"]),
        window: Some(to_machine.apply_to_rect(Rect::of_grid(setup.screen))),
        polylines: blank.chain(run.refresh.strokes.iter().map(|stroke| (ends(stroke).to_vec(), ON))).collect(),
        ..Diagram::default()
    };
    let (time_name, unit) = match run.duration().0 {
        ..2e-3 => ("time (µs)", Seconds::micros(1.0)),
        ..2.0 => ("time (ms)", Seconds::millis(1.0)),
        _ => ("time (s)", Seconds(1.0)),
    };
    let signal = |caption: &str, name, polylines| Diagram {
        caption: caption.to_owned(),
        axes: Axes::Signal([time_name, name]),
        polylines,
        ..Diagram::default()
    };
    let path = run.path();
    let deflection = |axis: usize| {
        let at = |time: Seconds, place: Point| Point::new(time / unit, to_machine.apply(place)[axis]);
        let whole = path.iter().map(|(time, place)| at(*time, *place)).collect();
        let lit = run.refresh.strokes.iter();
        let lit = lit.map(|stroke| (vec![at(stroke.start, stroke.chord.from), at(stroke.end(), stroke.chord.to)], ON));
        std::iter::once((whole, OFF)).chain(lit).collect()
    };
    let level = |time: Seconds, level: f64| Point::new(time / unit, level);
    let lit_times = run.lit_times();
    let pulses = lit_times.iter().flat_map(|lit| [(lit.start, 0.0), (lit.start, 1.0), (lit.end, 1.0), (lit.end, 0.0)]);
    let whole = [(Seconds::ZERO, 0.0)].into_iter().chain(pulses).chain([(run.duration(), 0.0)]);
    let tops = lit_times.iter().map(|lit| (vec![level(lit.start, 1.0), level(lit.end, 1.0)], ON));
    let switch =
        std::iter::once((whole.map(|(time, height)| level(time, height)).collect(), OFF)).chain(tops).collect();
    let diagrams = vec![
        picture,
        signal("Horizontal deflection", "x", deflection(0)),
        signal("Vertical deflection", "y", deflection(1)),
        signal("The beam's switch: 1 is on", "z", switch),
    ];
    Illustration::new(diagrams, &[(ON, "beam on"), (OFF, "beam off"), (Style::Window, "edge of the screen")])
}
