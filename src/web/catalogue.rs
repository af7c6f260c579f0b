//! The lists from which a page builds its menus, so that it keeps no copy of them.

use std::collections::BTreeMap;

use serde::Serialize;

use super::options;
use super::project::MAX_EDITED_BYTES;
use super::trace::{Topic, topics};
use crate::base::limits;
use crate::emulator::SceneConfig;
use crate::language::examples::{DATA_FILES, EXAMPLES};
use crate::viewer::ViewerOptions;
use crate::viewer::page::{Menus, shortcuts};

#[derive(Serialize)]
#[cfg_attr(feature = "unstable-typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Catalogue {
    examples: Vec<Example>,
    choices: Menus,
    shortcuts: Vec<String>,
    view_options: Vec<&'static str>,
    topics: Vec<Topic>,
    max_file_bytes: usize,
    max_edited_bytes: usize,
}

#[derive(Serialize)]
#[cfg_attr(feature = "unstable-typescript", derive(ts_rs::TS))]
pub struct Example {
    name: &'static str,
    description: &'static str,
    text: &'static str,
    /// The files that it reads, by their names.
    data: BTreeMap<&'static str, &'static str>,
}

pub fn catalogue() -> Catalogue {
    let examples = EXAMPLES.iter().map(|example| {
        let data = DATA_FILES.iter().filter(|file| example.text.contains(file.name));
        Example {
            name: example.name,
            description: example.description(),
            text: example.text,
            data: data.map(|file| (file.name, file.text)).collect(),
        }
    });
    Catalogue {
        examples: examples.collect(),
        choices: Menus::default(),
        shortcuts: shortcuts(),
        view_options: [options::names::<ViewerOptions>(), options::names::<SceneConfig>()].concat(),
        topics: topics(),
        max_file_bytes: limits::MAX_INPUT_BYTES,
        max_edited_bytes: MAX_EDITED_BYTES,
    }
}
