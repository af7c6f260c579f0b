//! The system's sound outputs. Errors are reasons, in words.

#[cfg_attr(any(windows, target_os = "macos"), path = "native.rs")]
#[cfg_attr(not(any(windows, target_os = "macos")), path = "pulse.rs")]
mod system;

pub use self::system::Device;
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::wording::{alternatives, quoted};

/// A device has one name or more. The last is the one for people to read.
pub fn device_named(name: &str) -> Result<Device> {
    let unknown = || Diagnostic::error(format!("there is no sound output named {}", quoted(name)));
    let mut devices = Device::all().map_err(|reason| unknown().hint(reason))?;
    let is_named = |device: &Device| device.names().iter().any(|own| own.to_lowercase() == name.to_lowercase());
    if let Some(index) = devices.iter().position(is_named) {
        return Ok(devices.swap_remove(index));
    }
    let names = devices.iter().filter_map(|device| device.names().pop()).map(|name| format!("\"{name}\""));
    let hint =
        if devices.is_empty() { "this computer has none".to_owned() } else { format!("use {}", alternatives(names)) };
    Err(unknown().hint(hint))
}
