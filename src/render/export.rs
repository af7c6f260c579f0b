//! Hands a picture to the writers of other formats.

use crate::emulator::{Picture, Scene};
use crate::formats::Export;

impl Scene {
    /// One of the scene's pictures, ready to be written in another format.
    pub fn export<'a>(&'a self, picture: &'a Picture) -> Export<'a> {
        Export {
            list: &picture.list,
            refresh: &picture.refresh,
            words: picture.words.as_ref(),
            setup: &self.setup,
            to_own_units: self.provenance.to_own_units,
            page: &self.provenance.page,
            placement: None,
        }
    }
}
