//! Translates a display list to words. A machine's [`Encoder`] writes the instructions; the rest is the same for all.

mod code;
mod encoder;
mod lines;
mod link;
mod translation;

pub use self::code::{Code, Target};
pub use self::encoder::{Addressing, Encoder};
pub use self::lines::straight_lines;
pub use self::link::{Assembly, Layout};
use self::translation::Translation;
use super::spec::Spec;
use crate::base::diagnostic::Result;
use crate::model::display_list::DisplayList;
use crate::model::setup::Setup;

/// `room` is the number of words that the display file may take.
///
/// Calls of a `DEF` become a subroutine if they give the same words. A first pass makes a subroutine of every call,
/// to see which of them do.
pub fn assemble(
    encoder: impl Encoder,
    spec: &Spec,
    room: usize,
    list: &DisplayList,
    setup: &Setup,
) -> Result<Assembly> {
    let to_machine = spec.to_screen(setup.screen).inverse();
    let max_depth = spec.stack_depth.saturating_sub(encoder.own_stack_depth());
    let trial = Translation::of(list, encoder.clone(), to_machine, None, usize::MAX);
    let is_shared = trial.shared_calls();
    let result = if trial.greatest_depth <= max_depth && !is_shared.contains(&false) {
        trial
    } else {
        Translation::of(list, encoder, to_machine, Some(&is_shared), max_depth)
    };
    link::link(result.code, result.segments, spec, room)
}
