//! Changing a file's `PARAM`s while it runs.

use super::{HostCommand, Session};
use crate::base::wording::quoted;
use crate::emulator::Scene;
use crate::language::Parameter;
use crate::model::setup::checked_parameter;
use crate::viewer::loading::{ParameterRequest, ParameterResult};

/// The user's changes since the file was loaded.
pub struct ParameterChanges {
    /// The scene as it was loaded.
    original: Scene,
    values: Vec<(String, f64)>,
}

fn parameters_of(scene: &Scene) -> &[Parameter] {
    // In a stream or a film, each picture is a program of its own.
    scene.program().filter(|_| !scene.is_sequence()).map_or(&[], |program| &program.parameters)
}

impl Session {
    /// A value that the user has just set is included, even if the program does not have it yet.
    pub fn parameters(&self) -> Vec<Parameter> {
        let changed = |name: &str| self.parameter_changes.as_ref()?.values.iter().find(|(own, _)| own == name);
        let latest = |Parameter { name, value }: &Parameter| Parameter {
            name: name.clone(),
            value: changed(name).map_or(*value, |(_, value)| *value),
        };
        parameters_of(&self.scene).iter().map(latest).collect()
    }

    /// The values that the file was loaded with.
    pub fn original_parameters(&self) -> &[Parameter] {
        parameters_of(self.parameter_changes.as_ref().map_or(&self.scene, |changes| &changes.original))
    }

    pub(super) fn set_parameter(&mut self, name: &str, value: f64) -> Option<HostCommand> {
        let known =
            self.parameters().into_iter().find(|parameter| parameter.name.to_lowercase() == name.to_lowercase());
        let known = known.ok_or_else(|| format!("the file has no PARAM called {}", quoted(name)));
        let checked = known.and_then(|parameter| Ok((parameter.name, checked_parameter(value)?)));
        let (name, value) = checked.map_err(|problem| self.notice = Some(problem)).ok()?;
        let changes = self
            .parameter_changes
            .get_or_insert_with(|| ParameterChanges { original: self.scene.clone(), values: Vec::new() });
        changes.values.retain(|(own, _)| *own != name);
        changes.values.push((name, value));
        Some(HostCommand::ChangeParameters)
    }

    /// Adds a number of increments to a value. An increment suits the size of the file's own value.
    pub(super) fn nudge_parameter(&mut self, name: &str, increments: f64) -> Option<HostCommand> {
        let value_in = |parameters: &[Parameter]| parameters.iter().find(|own| own.name == name).map(|own| own.value);
        let value = value_in(&self.parameters())?;
        let sum = value + increments * increment_for(value_in(self.original_parameters()).unwrap_or(value));
        // Rounding keeps 0.1 + 0.2 at 0.3.
        self.set_parameter(name, format!("{sum:.12e}").parse().unwrap_or(sum))
    }

    pub(super) fn reset_parameters(&mut self) -> Option<HostCommand> {
        self.parameter_changes.as_mut()?.values.clear();
        Some(HostCommand::ChangeParameters)
    }

    pub fn parameter_request(&self) -> Option<ParameterRequest> {
        let ParameterChanges { original, values } = self.parameter_changes.as_ref()?;
        Some(ParameterRequest { scene: original.clone(), values: values.clone(), load_count: self.settings.load_count })
    }

    /// Values that cause an error leave the last good picture running.
    pub fn receive_parameters(&mut self, ParameterResult { loaded, load_count }: ParameterResult) {
        if load_count != self.settings.load_count {
            return;
        }
        self.load_error = loaded.as_ref().err().cloned();
        if let Ok(scene) = loaded {
            if scene.setup != self.scene.setup {
                self.settings.setup = scene.setup;
            }
            self.settings.parameter_count += 1;
            self.scene = scene;
        }
        self.update_layout();
    }
}

/// One unit of the second digit, but at least 1 for a whole number.
pub fn increment_for(value: f64) -> f64 {
    let increment = libm::exp10(libm::log10(value.abs()).floor() - 1.0);
    if value.fract() == 0.0 { increment.max(1.0) } else { increment }
}
