//! Changing a file's `PARAM`s while it runs.

use super::{HostCommand, Session};
use crate::base::wording::quoted;
use crate::emulator::Scene;
use crate::language::Parameter;
use crate::model::setup::checked_parameter;
use crate::viewer::loading::{ParameterRequest, ParameterResult};
use crate::viewer::scale::Scale;

/// The user's values. Each stays until it is reset, or until the file gives its `PARAM` another value.
#[derive(Default)]
pub struct ParameterChanges {
    /// The scene as it was loaded, once it has been asked to run with other values.
    original: Option<Scene>,
    /// It may name a `PARAM` that the file does not have just now.
    values: Vec<ChosenValue>,
    /// Whether the file has just been loaded, so that its `VAR`s have started from the wrong values.
    needs_restart: bool,
}

struct ChosenValue {
    name: String,
    value: f64,
    /// The file's value that it stands in for. It is not known until the file has loaded.
    own: Option<f64>,
}

fn parameters_of(scene: &Scene) -> &[Parameter] {
    match scene.program() {
        // In a stream or a film, each picture is a program of its own.
        Some(program) if !scene.is_sequence() => &program.parameters,
        _ => &[],
    }
}

fn is_same_name(first: &str, second: &str) -> bool {
    first.to_lowercase() == second.to_lowercase()
}

fn find<'a>(parameters: &'a [Parameter], name: &str) -> Option<&'a Parameter> {
    parameters.iter().find(|parameter| is_same_name(&parameter.name, name))
}

impl ParameterChanges {
    /// Keeps the values that still suit a file that has been loaded again.
    pub fn carry_over(&mut self, scene: &Scene) {
        let parameters = parameters_of(scene);
        self.values.retain_mut(|chosen| {
            let Some(parameter) = find(parameters, &chosen.name) else { return true };
            let is_unchanged = *chosen.own.get_or_insert(parameter.value) == parameter.value;
            chosen.name.clone_from(&parameter.name);
            is_unchanged && parameter.range.is_none_or(|range| range.contains(chosen.value))
        });
        self.needs_restart = self.values.iter().any(|chosen| find(parameters, &chosen.name).is_some());
        self.original = self.needs_restart.then(|| scene.clone());
    }
}

impl Session {
    /// A value that the user has just set is included, even if the program does not have it yet.
    pub fn parameters(&self) -> Vec<Parameter> {
        let chosen = |name: &str| self.parameter_changes.values.iter().find(|chosen| chosen.name == name);
        let latest = |parameter: &Parameter| Parameter {
            value: chosen(&parameter.name).map_or(parameter.value, |chosen| chosen.value),
            ..parameter.clone()
        };
        parameters_of(&self.scene).iter().map(latest).collect()
    }

    fn original_parameters(&self) -> &[Parameter] {
        parameters_of(self.parameter_changes.original.as_ref().unwrap_or(&self.scene))
    }

    pub fn scale_of(&self, parameter: &Parameter) -> Scale {
        Scale::new(parameter, find(self.original_parameters(), &parameter.name).unwrap_or(parameter).value)
    }

    /// While the file has an error, this includes the values that wait for it.
    pub fn chosen_values(&self) -> impl Iterator<Item = (&str, f64)> {
        let applies = |name: &str| self.load_error.is_some() || find(self.original_parameters(), name).is_some();
        let all = self.parameter_changes.values.iter().map(|chosen| (chosen.name.as_str(), chosen.value));
        all.filter(move |(name, _)| applies(name))
    }

    pub(super) fn set_parameter(&mut self, name: &str, value: f64) -> Option<HostCommand> {
        let chosen = self.checked_choice(name, value).map_err(|problem| self.notice = Some(problem)).ok()?;
        let changes = &mut self.parameter_changes;
        changes.original.get_or_insert_with(|| self.scene.clone());
        changes.values.retain(|other| !is_same_name(&other.name, name));
        changes.values.push(chosen);
        // One that is back at the file's value must stay while another is not, since it may depend on that one.
        if changes.values.iter().all(|chosen| chosen.own == Some(chosen.value)) {
            changes.values.clear();
        }
        Some(HostCommand::ChangeParameters)
    }

    fn checked_choice(&self, name: &str, value: f64) -> Result<ChosenValue, String> {
        let value = checked_parameter(value)?;
        let Some(Parameter { name, range, .. }) = find(parameters_of(&self.scene), name) else {
            if self.load_error.is_none() {
                return Err(format!("the file has no PARAM called {}", quoted(name)));
            }
            return Ok(ChosenValue { name: name.to_owned(), value, own: None });
        };
        if let Some(range) = range.filter(|range| !range.contains(value)) {
            return Err(format!("{} must be from {} to {}", quoted(name), range.from, range.to));
        }
        Ok(ChosenValue { name: name.clone(), value, own: find(self.original_parameters(), name).map(|own| own.value) })
    }

    pub(super) fn nudge_parameter(&mut self, name: &str, steps: f64) -> Option<HostCommand> {
        let parameters = self.parameters();
        let parameter = find(&parameters, name)?;
        self.set_parameter(name, self.scale_of(parameter).moved(parameter.value, steps))
    }

    pub(super) fn reset_parameters(&mut self) -> Option<HostCommand> {
        self.parameter_changes.values.clear();
        self.parameter_changes.original.is_some().then_some(HostCommand::ChangeParameters)
    }

    pub fn parameter_request(&self) -> Option<ParameterRequest> {
        let scene = self.parameter_changes.original.clone()?;
        let known = self.chosen_values().filter(|(name, _)| find(parameters_of(&scene), name).is_some());
        let values = known.map(|(name, value)| (name.to_owned(), value)).collect();
        Some(ParameterRequest { scene, values, load_count: self.settings.load_count })
    }

    /// Values that cause an error leave the last good picture running.
    pub fn receive_parameters(&mut self, ParameterResult { loaded, load_count }: ParameterResult) {
        if load_count != self.settings.load_count {
            return;
        }
        self.parameter_error = loaded.as_ref().err().cloned();
        if let Ok(scene) = loaded {
            if std::mem::take(&mut self.parameter_changes.needs_restart) && scene.has_variables() {
                self.settings.restart_count += 1;
            }
            self.settings.parameter_count += 1;
            self.scene = scene;
        }
        self.update_layout();
    }
}
