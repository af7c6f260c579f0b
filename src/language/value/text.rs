//! Text as a value. To count its characters, to find one, and to add to its end all take constant time.

use std::sync::Arc;

use super::FieldKey;

/// A text that is not ASCII remembers where every so many of its characters start.
const LANDMARK_SPACING: usize = 32;

#[derive(Debug)]
pub struct Text {
    text: String,
    characters: usize,
    /// The offsets of character `LANDMARK_SPACING`, of the one twice as far, and so on. Empty for ASCII.
    landmarks: Vec<u32>,
    pub origin: TextOrigin,
}

#[derive(Debug)]
pub enum TextOrigin {
    Computed,
    /// Written in quotes, so it may name a file that the compiler has read. It has this number among such texts.
    Literal(u32),
    /// The name of a field, as the program wrote it after a dot.
    Field(FieldKey),
    /// From a table. `column` says which column of which file.
    Cell {
        row: u32,
        column: Arc<str>,
    },
}

impl Text {
    pub fn new(text: String, origin: TextOrigin) -> Self {
        let mut text = Self { characters: text.chars().count(), text, landmarks: Vec::new(), origin };
        text.add_landmarks();
        text
    }

    pub fn as_str(&self) -> &str {
        &self.text
    }

    #[inline]
    pub fn field_key(&self) -> Option<FieldKey> {
        if let TextOrigin::Field(key) = self.origin { Some(key) } else { None }
    }

    pub fn characters(&self) -> usize {
        self.characters
    }

    /// `position` is less than the number of characters.
    pub fn character(&self, position: usize) -> &str {
        if self.is_ascii() {
            return &self.text[position..=position];
        }
        let landmark = (position / LANDMARK_SPACING).checked_sub(1).map_or(0, |index| self.landmarks[index] as usize);
        self.text[landmark..].split_inclusive(|_| true).nth(position % LANDMARK_SPACING).unwrap_or_default()
    }

    pub fn append(&mut self, other: &Self) {
        self.text += &other.text;
        self.characters += other.characters;
        self.origin = TextOrigin::Computed;
        self.add_landmarks();
    }

    fn is_ascii(&self) -> bool {
        self.characters == self.text.len()
    }

    fn add_landmarks(&mut self) {
        if self.is_ascii() {
            return;
        }
        let last = self.landmarks.last().copied().unwrap_or(0);
        let later = self.text[last as usize..].char_indices().step_by(LANDMARK_SPACING).skip(1);
        self.landmarks.extend(later.map(|(offset, _)| last + offset as u32));
    }

    /// Its place, if it comes from a table.
    pub fn cell(&self) -> Option<String> {
        match &self.origin {
            TextOrigin::Cell { row, column } => Some(format!("row {row}, {column}")),
            _ => None,
        }
    }
}

impl PartialEq for Text {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    use super::*;

    proptest! {
        #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

        #[test]
        fn each_character_is_where_counting_finds_it(pieces in prop::collection::vec("[a-z]{0,70}|[aé€😀]{0,70}", 1..6)) {
            let mut text = Text::new(String::new(), TextOrigin::Computed);
            for piece in &pieces {
                text.append(&Text::new(piece.clone(), TextOrigin::Computed));
            }
            let found: Vec<&str> = (0..text.characters()).map(|position| text.character(position)).collect();
            prop_assert_eq!(found, pieces.concat().chars().map(String::from).collect::<Vec<_>>());
        }
    }
}
