//! What one refresh draws: shapes that the display processor must time, or strokes that are timed already.

use std::sync::Arc;

use super::display_list::DisplayList;
use crate::base::diagnostic::Result;
use crate::base::geometry::Mapping;
use crate::base::units::Seconds;

#[derive(Clone, Debug, PartialEq)]
pub enum Drawn {
    Shapes(Arc<DisplayList>),
    Signal(Arc<Signal>),
}

/// A recorded movement of the beam, such as a sound.
#[derive(Debug, PartialEq)]
pub struct Signal {
    /// Only moves, lines and dots.
    pub list: Arc<DisplayList>,
    /// How long each item takes.
    pub durations: Vec<Seconds>,
    /// The period before this one. It is not drawn, but a beam with inertia still feels it.
    pub lead_in: Option<Box<Self>>,
}

impl Drawn {
    pub fn list(&self) -> &Arc<DisplayList> {
        match self {
            Self::Shapes(list) => list,
            Self::Signal(signal) => &signal.list,
        }
    }

    pub fn mapped(&self, mapping: Mapping) -> Result<Self> {
        Ok(match self {
            Self::Shapes(list) => list.mapped(mapping)?.into(),
            Self::Signal(signal) => Self::Signal(Arc::new(signal.mapped(mapping)?)),
        })
    }
}

impl From<DisplayList> for Drawn {
    fn from(list: DisplayList) -> Self {
        Self::Shapes(Arc::new(list))
    }
}

impl Signal {
    fn mapped(&self, mapping: Mapping) -> Result<Self> {
        let lead_in = self.lead_in.as_ref().map(|lead_in| lead_in.mapped(mapping).map(Box::new)).transpose()?;
        Ok(Self { list: Arc::new(self.list.mapped(mapping)?), durations: self.durations.clone(), lead_in })
    }
}
