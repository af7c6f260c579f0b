//! Stands for the window in a build without it.

use crate::audio::OutputOptions;
use crate::base::diagnostic::{Diagnostic, Result};
use crate::cli::Failure;
use crate::cli::output::Output;
use crate::emulator::{Input, SceneConfig};
use crate::viewer::ViewerOptions;

pub fn show(
    _: &Input,
    _: &SceneConfig,
    _: ViewerOptions,
    _: &OutputOptions,
    _: super::options::DesktopOptions,
    _: Option<&Output>,
) -> Result<Result<()>, Failure> {
    Ok(Err(Diagnostic::error("this randscan was built without its window")))
}
