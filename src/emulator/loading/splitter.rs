//! Cuts text into pictures at each `SHOW`, as its bytes come.

use std::sync::Arc;

use crate::base::diagnostic::decode_text;
use crate::base::limits;
use crate::language::find_picture_end;

/// Cheap to clone.
#[derive(Clone, Default)]
pub struct Splitter {
    /// Whole lines. The first `used` bytes have been taken, and the next `searched` have no `SHOW`.
    text: Arc<String>,
    used: usize,
    searched: usize,
    /// The last line, until its end arrives.
    partial_line: Vec<u8>,
}

impl Splitter {
    pub fn push(&mut self, bytes: &[u8]) {
        let (lines, rest) = bytes.split_at(memchr::memrchr(b'\n', bytes).map_or(0, |end| end + 1));
        if !lines.is_empty() {
            self.partial_line.extend_from_slice(lines);
            let lines = decode_text(&std::mem::take(&mut self.partial_line));
            if self.used > 0 {
                self.text = Arc::new(self.text[std::mem::take(&mut self.used)..].to_owned());
            }
            Arc::make_mut(&mut self.text).push_str(&lines);
        }
        self.partial_line.extend_from_slice(rest);
    }

    /// Says that the last line is complete. Returns false if there was none.
    pub fn end_line(&mut self) -> bool {
        let has_line = !self.partial_line.is_empty();
        if has_line {
            self.push(b"\n");
        }
        has_line
    }

    /// The text up to the next `SHOW`, if that has arrived.
    pub fn take_picture(&mut self) -> Option<String> {
        let rest = &self.text[self.used..];
        let Some(length) = find_picture_end(rest, self.searched) else {
            self.searched = rest.len();
            return None;
        };
        self.used += length;
        self.searched = 0;
        Some(rest[..length].to_owned())
    }

    /// Whether these bytes complete a picture. It keeps no whole line, so it suits a search through a large file.
    pub fn finds_picture_in(&mut self, bytes: &[u8]) -> bool {
        self.push(bytes);
        let is_found = self.take_picture().is_some();
        self.used = self.text.len();
        self.searched = 0;
        is_found
    }

    /// The whole lines after the last picture that was taken.
    pub fn unfinished(&self) -> &str {
        &self.text[self.used..]
    }

    /// The same lines. The last line is dropped if it has no end.
    pub fn take_unfinished(&mut self) -> String {
        std::mem::take(self).unfinished().to_owned()
    }

    /// The size of all that has not been taken.
    pub fn held_bytes(&self) -> usize {
        self.unfinished().len() + self.partial_line.len()
    }

    pub fn is_too_large(&self) -> bool {
        self.held_bytes() > limits::MAX_INPUT_BYTES
    }
}
