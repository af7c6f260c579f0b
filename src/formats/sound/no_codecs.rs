//! Stands in for `codecs` in a build without that feature.

use std::io::Read;
use std::sync::{Arc, Mutex};

use super::header::Header;
use super::source::Samples;
use crate::base::diagnostic::{Diagnostic, Result};

pub fn decode(_: Arc<Mutex<dyn Read + Send>>) -> Result<(Header, Samples)> {
    Err(Diagnostic::error("this build of randscan cannot read compressed sound").hint("convert the file to WAV"))
}

pub fn shortfall<F>(_: &Arc<Mutex<F>>) -> Option<[u64; 2]> {
    None
}
