//! The fuzzer's way in.

use std::io::Cursor;
use std::sync::mpsc;

/// Returns when every thread has ended, so that a fuzzer can start the next server.
pub fn serve_to_the_end(input: Vec<u8>) {
    let (sender, events) = mpsc::channel();
    super::serve(Cursor::new(input), None, sender, &events).ok();
    events.iter().for_each(drop);
}
