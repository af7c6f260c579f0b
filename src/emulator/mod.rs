//! The emulated clock, which drives both displays. Nothing here reads the wall clock.
//!
//! | part | job |
//! |---|---|
//! | `scene` | A loaded file with its set-up, and the generator that gives each refresh's drawing. |
//! | `timeline` | Runs a scene refresh by refresh, and goes on to the next scene of a film or a stream. |
//! | `displays` | Lights the two tubes with those refreshes. |
//! | `system` | The [`Emulator`], which joins a timeline to the displays. |
//! | `loading` | Makes scenes of files, films and streams. |
//! | `diagnosis` | Warnings about a scene that runs. |

mod diagnosis;
mod displays;
mod loading;
mod scene;
mod system;
#[cfg(test)]
mod tests;
mod timeline;

pub use self::diagnosis::{OmittedParts, no_effect};
pub use self::displays::{Displays, Frame};
pub use self::loading::{Input, Pause, StreamItem, StreamReader, read_kept};
pub use self::scene::{Action, Event, KeptStore, Printer, Scene, SceneConfig, SceneQueue, parse_events, read_events};
pub use self::system::{Components, Emulator};
pub use self::timeline::{Pass, Picture};
