//! Between byte offsets and the protocol's lines and columns.

use std::sync::Arc;

use line_index::{LineCol, LineIndex, TextRange, TextSize, WideEncoding, WideLineCol};
use lsp_types::{Position, PositionEncodingKind, Range};

use crate::base::diagnostic::Span;

/// What a column counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Encoding {
    Utf8,
    #[default]
    Utf16,
    Utf32,
}

impl Encoding {
    pub fn called(name: &str) -> Option<Self> {
        [Self::Utf8, Self::Utf16, Self::Utf32].into_iter().find(|encoding| encoding.kind().as_str() == name)
    }

    pub fn kind(self) -> PositionEncodingKind {
        match self {
            Self::Utf8 => PositionEncodingKind::UTF8,
            Self::Utf16 => PositionEncodingKind::UTF16,
            Self::Utf32 => PositionEncodingKind::UTF32,
        }
    }

    fn wide(self) -> Option<WideEncoding> {
        match self {
            Self::Utf8 => None,
            Self::Utf16 => Some(WideEncoding::Utf16),
            Self::Utf32 => Some(WideEncoding::Utf32),
        }
    }

    pub fn length(self, text: &str) -> u32 {
        self.wide().map_or(text.len(), |wide| wide.measure(text)) as u32
    }
}

pub struct Text {
    pub string: Arc<String>,
    encoding: Encoding,
    index: LineIndex,
}

impl Text {
    pub fn new(string: String, encoding: Encoding) -> Self {
        Self { index: index_of(&string), string: Arc::new(string), encoding }
    }

    /// With no range, the whole text is replaced.
    pub fn replace(&mut self, range: Option<Range>, new: String) {
        match range.map(|range| (self.offset(range.start), self.offset(range.end))) {
            Some((start, end)) => Arc::make_mut(&mut self.string).replace_range(start..end.max(start), &new),
            None => self.string = Arc::new(new),
        }
        self.index = index_of(&self.string);
    }

    /// A column past the end of its line means the end of that line.
    pub fn offset(&self, Position { line, character }: Position) -> usize {
        let Some(range) = self.index.line(line) else { return self.string.len() };
        let content = self.string[range].trim_end_matches(['\r', '\n']);
        let in_bytes = match self.encoding.wide() {
            Some(wide) => self.index.to_utf8(wide, WideLineCol { line, col: character }),
            None => Some(LineCol { line, col: character }),
        };
        usize::from(range.start())
            + content.floor_char_boundary(in_bytes.map_or(usize::MAX, |place| place.col as usize))
    }

    pub fn range(&self, span: Span) -> Range {
        self.walker().range(span)
    }

    pub fn walker(&self) -> Walker<'_> {
        Walker { text: self, line: TextRange::default(), offset: 0, position: Position::default() }
    }
}

/// Converts many offsets. If they rise, it counts the columns of a long line only once. The index would count them
/// again for each token.
pub struct Walker<'a> {
    text: &'a Text,
    line: TextRange,
    offset: usize,
    position: Position,
}

impl Walker<'_> {
    pub fn position(&mut self, offset: usize) -> Position {
        let Text { string, encoding, index } = self.text;
        let offset = string.floor_char_boundary(offset);
        if !self.line.contains(TextSize::new(offset as u32)) {
            let line = index.line_col(TextSize::new(offset as u32)).line;
            self.line = index.line(line).unwrap_or_default();
            self.offset = self.line.start().into();
            self.position = Position::new(line, 0);
        }
        if offset < self.offset {
            self.position.character -= encoding.length(&string[offset..self.offset]);
        } else {
            self.position.character += encoding.length(&string[self.offset..offset]);
        }
        self.offset = offset;
        self.position
    }

    pub fn range(&mut self, span: Span) -> Range {
        Range::new(self.position(span.range().start), self.position(span.range().end))
    }
}

/// The protocol also ends a line with a lone `\r`.
fn index_of(text: &str) -> LineIndex {
    LineIndex::new(&text.replace("\r\n", " \n").replace('\r', "\n"))
}
