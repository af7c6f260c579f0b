//! Warnings about options that have no effect.

use crate::base::diagnostic::Diagnostic;
use crate::emulator::scene::{Action, Scene};
use crate::formats::Format;
use crate::model::display_list::{DisplayList, Fill};
use crate::model::setup::{Algorithms, Antialias, Machine, Tube};

/// The parts of the emulation that a command's result leaves out. Each has the reason to show in a warning.
#[derive(Clone, Copy, Debug, Default)]
pub struct OmittedParts {
    /// The frame buffer.
    pub pixels: Option<&'static str>,
    /// The order in which it is scanned.
    pub scanning: Option<&'static str>,
    /// The phosphor's colour.
    pub light: Option<&'static str>,
    /// The phosphor's decay.
    pub fading: Option<&'static str>,
    /// The path that the vector beam really takes.
    pub deflection: Option<&'static str>,
}

impl OmittedParts {
    /// For a result that contains only commands and their times. The phosphor still counts, because it decides the
    /// warning about flicker.
    pub const fn vector_only(reason: &'static str) -> Self {
        Self { pixels: Some(reason), scanning: Some(reason), light: None, fading: None, deflection: Some(reason) }
    }
}

/// Each row is an option, whether it is given, and why it has no effect if that is so.
pub fn no_effect<'a>(options: impl IntoIterator<Item = (&'a str, bool, Option<&'a str>)>) -> Vec<Diagnostic> {
    let given = options.into_iter().filter(|(_, is_given, _)| *is_given);
    given
        .filter_map(|(option, _, reason)| Some(Diagnostic::warning(format!("--{option} has no effect: {}", reason?))))
        .collect()
}

impl Scene {
    /// `list` is one of the scene's pictures.
    pub fn unused_options(&self, list: &DisplayList, omitted: OmittedParts) -> Vec<Diagnostic> {
        let config = &*self.config;
        let overrides = config.overrides;
        let scan = config.scan;
        let pens = list.pens();
        let chosen = |by: fn(Algorithms) -> bool| {
            let is_chosen = !pens.is_empty() && pens.iter().all(|pen| by(pen.algorithms));
            omitted.pixels.or(is_chosen.then_some("the file makes that choice itself"))
        };
        let is_antialiased =
            |algorithms| self.setup.algorithms(algorithms).antialias.is_some_and(|method| method != Antialias::None);
        let antialiased = (!pens.is_empty() && pens.iter().all(|pen| is_antialiased(pen.algorithms)))
            .then_some("anti-aliasing chooses the pixels");
        let sets_values = config
            .events
            .iter()
            .any(|event| matches!(event.action, Action::Set { .. } | Action::Now(_) | Action::Keep(_)));
        let reads_input =
            self.program().is_some_and(|program| program.reads_pen || program.reads_keys() || sets_values)
                || self.words().is_some_and(|words| words.may_read_light_pen());
        let has_own_phosphor =
            (self.setup.tube != Tube::Mono).then_some("you can choose the phosphor only for a mono tube");
        let has_fill = !self.provenance.page.fills.is_empty()
            || !list.fills.drawn.is_empty()
            || pens.iter().any(|pen| pen.fill != Fill::Off);
        let [no_machine, no_pages, no_parameters] = match self.format() {
            Format::Df => [None, Some("a display file has no pages"), None],
            Format::Words => [
                (overrides.machine != Some(self.setup.machine)).then_some("words run only on a machine that has words"),
                Some("a file of words has no pages"),
                Some("a file of words has no PARAM"),
            ],
            format if format.is_recording() => {
                ["the file sets the speed of the beam", "this format has no pages", "this format has no PARAM"]
                    .map(Some)
            }
            _ => [None, None, Some("a plot file has no PARAM")],
        };
        let no_memory = (self.format() != Format::Words).then_some("the file is not the memory of a machine");
        let no_points = (self.format() != Format::Ild).then_some("the file is not an ILDA file");
        let no_calls = (self.setup.machine != Machine::Vt11).then_some("only the VT11 has DSTOP");
        let mut warnings = no_effect([
            ("raster", overrides.raster.is_some(), omitted.pixels),
            ("line", scan.defaults.line.is_some(), chosen(|own| own.line.is_some()).or(antialiased)),
            ("circle", scan.defaults.circle.is_some(), chosen(|own| own.circle.is_some()).or(antialiased)),
            ("antialias", scan.defaults.antialias.is_some(), chosen(|own| own.antialias.is_some())),
            ("even-brightness", scan.even_brightness, omitted.pixels.or(antialiased)),
            ("depth", scan.depth.is_some(), omitted.pixels),
            ("phosphor", overrides.phosphor.is_some(), has_own_phosphor),
            ("deflection", overrides.deflection.is_some(), omitted.deflection),
            ("input", config.input.is_some(), (!reads_input).then_some("the file does not read keys or the light pen")),
            ("machine", overrides.machine.is_some(), no_machine),
            ("load", !config.dump.loads.is_empty(), no_memory),
            ("start", config.dump.start.is_some(), no_memory),
            ("no-calls", config.dump.has_no_calls, no_memory.or(no_calls)),
            ("page", config.page.is_some(), no_pages),
            ("point-rate", config.point_rate.is_some(), no_points),
            ("set", !config.parameters.is_empty(), no_parameters),
            ("hatch", config.hatch.is_some(), (!has_fill).then_some("the picture has no filled shape")),
        ]);
        // These may still change a caption, or the warning about flicker.
        for (option, is_given, reason) in [
            ("interlace", scan.interlace, omitted.scanning),
            ("phosphor", overrides.phosphor.is_some() && has_own_phosphor.is_none(), omitted.light),
            ("persistence", overrides.persistence.is_some(), omitted.fading),
        ] {
            if is_given && let Some(reason) = reason {
                warnings.push(Diagnostic::warning(format!("--{option} has no effect on the drawing: {reason}")));
            }
        }
        warnings
    }
}
