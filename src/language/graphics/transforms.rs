//! What `trace transform` shows: the steps from a program's coordinates to the screen.

use glam::{DMat4, DVec3, Vec4Swizzles};

use super::Graphics;
use super::history::{History, MAX_STEPS, TransformStep};
use super::view::is_in_front;
use crate::base::diagnostic::{Diagnostic, Result};
use crate::language::vocabulary::Command;

pub struct Transforms {
    /// In the order in which they apply to a point.
    pub steps: Vec<TransformStep>,
    /// The matrix that drawing uses.
    pub product: DMat4,
    /// Whether the last three steps map a window to a viewport.
    pub has_window: bool,
}

impl Transforms {
    /// `None` if the point is not in front of the eye.
    pub fn apply(&self, point: DVec3) -> Option<DVec3> {
        let position = self.product * point.extend(1.0);
        is_in_front(position).then(|| position.xyz() / position.w)
    }
}

impl Graphics {
    pub fn with_history(mut self) -> Self {
        self.state.view.history = Some(History::default());
        self
    }

    pub fn transforms(&self) -> Result<Transforms> {
        let view = &self.state.view;
        let mut steps: Vec<TransformStep> =
            view.history.iter().flat_map(|history| history.0.iter().rev().cloned()).collect();
        if steps.len() > MAX_STEPS {
            return Err(Diagnostic::error(format!("more than {MAX_STEPS} transforms cannot be listed"))
                .hint("use fewer of them"));
        }
        let corners = view.window_and_viewport();
        if let Some([window, viewport]) = corners {
            let parts = [
                (Command::Translate, -window[0], "window to origin"),
                (Command::Scale, view.window_scale(), "window size to viewport size"),
                (Command::Translate, viewport[0], "origin to viewport"),
            ];
            steps.extend(parts.into_iter().filter_map(|(command, values, purpose)| {
                let step = TransformStep::new(command, &values.to_array())?;
                Some(TransformStep { name: format!("{} ({purpose})", step.name), ..step })
            }));
        }
        if steps.is_empty() {
            return Err(Diagnostic::error("these commands leave no transform in force")
                .hint("write them like \"TRANSLATE 2 3; ROTATE 90\""));
        }
        Ok(Transforms { steps, product: view.matrix(), has_window: corners.is_some() })
    }
}
