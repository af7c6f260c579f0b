//! Tests that run the real binary, as one program so that it links once.

mod animation;
mod architecture;
mod assertion;
mod calc;
mod compare;
mod convert;
mod docs;
mod editors;
mod encodings;
mod films;
mod formats;
mod fuzz;
mod gallery;
mod harness;
mod language;
mod library;
mod limits;
mod looks;
mod marking;
mod messages;
mod options;
mod outputs;
mod pictures;
mod platforms;
mod player;
mod plotting;
mod raster;
mod release;
mod sound;
mod test_command;
mod trace;
#[cfg(target_os = "linux")]
mod window;
