//! The scenes that a control asks for. Making one can be slow, so a host does it away from its event loop.

use crate::base::diagnostic::{Diagnostic, Error};
use crate::base::units::Seconds;
use crate::base::wording::quoted;
use crate::emulator::{Scene, SceneConfig};
use crate::language::examples::{self, EXAMPLES};

/// The example runs with the user's set-up, but without the options that belong to the first file.
pub fn load_example(name: &str, config: &SceneConfig) -> Result<Scene, Error> {
    let example = EXAMPLES.iter().find(|example| example.name == name);
    let example = example.ok_or_else(|| Diagnostic::error(format!("no example is called {}", quoted(name))))?;
    let config = SceneConfig {
        parameters: Vec::new(),
        events: Default::default(),
        input: None,
        ..config.with_origin(examples::origin())
    };
    Scene::from_text(&format!("example:{name}"), example.text.to_owned(), &config).and_then(tried)
}

/// Runs the first refresh, so that a scene which fails at once leaves the last one running.
pub fn tried(scene: Scene) -> Result<Scene, Error> {
    // What this refresh prints is shown, so it must see the kept values that the run on the screen will start from.
    if let Some(store) = &scene.config.kept {
        store.begin_run_on_screen();
    }
    with_first_refresh(scene)
}

fn with_first_refresh(scene: Scene) -> Result<Scene, Error> {
    scene.pass_at(Seconds::ZERO).map_err(|error| scene.error(error))?;
    Ok(scene)
}

/// Asks for a file with other values for its `PARAM`s. Each request replaces all earlier ones.
pub struct ParameterRequest {
    pub(super) scene: Scene,
    pub(super) values: Vec<(String, f64)>,
    pub(super) load_count: u64,
}

pub struct ParameterResult {
    pub(super) loaded: Result<Scene, Error>,
    /// If another file has been loaded since, the result is out of date.
    pub(super) load_count: u64,
}

impl ParameterRequest {
    pub fn run(self) -> ParameterResult {
        ParameterResult {
            loaded: self.scene.with_parameters(&self.values).and_then(with_first_refresh),
            load_count: self.load_count,
        }
    }
}
