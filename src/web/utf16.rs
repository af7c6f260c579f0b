//! Between byte offsets and JavaScript's, which count UTF-16 units.

use crate::base::diagnostic::Span;

pub fn byte_offset(text: &str, units: usize) -> usize {
    let mut passed = 0;
    let is_past = |character: char| {
        passed += character.len_utf16();
        passed > units
    };
    text.find(is_past).unwrap_or(text.len())
}

/// Converts many spans. If they rise, it reads the text only once.
pub struct Offsets<'a> {
    text: &'a str,
    bytes: usize,
    units: usize,
}

impl<'a> Offsets<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, bytes: 0, units: 0 }
    }

    pub fn of(&mut self, span: Span) -> [usize; 2] {
        [span.range().start, span.range().end].map(|offset| {
            let offset = self.text.floor_char_boundary(offset);
            if offset < self.bytes {
                self.bytes = 0;
                self.units = 0;
            }
            self.units += self.text[std::mem::replace(&mut self.bytes, offset)..offset].encode_utf16().count();
            self.units
        })
    }
}
