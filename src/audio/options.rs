//! What goes to which sound output.

use crate::base::options::{Declaration, HasOptions};

#[derive(Clone, Debug, Default)]
pub struct OutputOptions {
    pub is_scope: bool,
    /// `None` is the system's default.
    pub device: Option<String>,
}

impl HasOptions for OutputOptions {
    fn options(&mut self) -> Vec<Declaration<'_>> {
        let options = [
            Declaration::switch("scope", &mut self.is_scope)
                .help("Send the picture to the sound output, for an oscilloscope in XY mode; this is very loud"),
            Declaration::single("device", "NAME", &mut self.device, |name| Ok(name.to_owned()))
                .help("The sound output to use; a wrong name lists them [default: the system's]"),
        ];
        Declaration::under("Sound output", options)
    }
}
