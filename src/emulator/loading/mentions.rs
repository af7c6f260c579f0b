//! Searches a whole film for the words that matter before it plays. That is far quicker than compiling it.

use crate::base::diagnostic::Error;

/// A picture that names a file holds one of these, in some letter case.
const FILE_WORDS: [&str; 8] = [INCLUDE, "draw", "table", "column", ".csv", ".tsv", ".xlsx", ".ods"];
const INCLUDE: &str = "include";
/// One that uses colour holds this, unless the colour is in such a file.
const COLOUR_WORD: &str = "colo";

pub struct Mentions {
    /// No picture that starts at this offset or later names a file.
    pub files_end: u64,
    /// The same for colours.
    pub colour_end: u64,
    /// Those of the given names that some picture may declare.
    pub parameters: Vec<String>,
}

impl Mentions {
    /// `read_at` gives a block of the film, which is empty at the end. The `parameters` are in lower case.
    pub fn search(read_at: impl Fn(u64) -> Result<Vec<u8>, Error>, parameters: &[String]) -> Result<Self, Error> {
        let words = FILE_WORDS.into_iter().chain([COLOUR_WORD]).chain(parameters.iter().map(String::as_str));
        // Each has the offset after the last block that holds it.
        let mut ends: Vec<(&str, u64)> = words.map(|word| (word, 0)).collect();
        let longest = ends.iter().fold(0, |longest, (word, _)| word.len().max(longest));
        let mut block = Vec::new();
        let mut offset = 0;
        while let piece = read_at(offset)?
            && !piece.is_empty()
        {
            offset += piece.len() as u64;
            block.drain(..block.len().saturating_sub(longest));
            block.extend(piece.iter().map(u8::to_ascii_lowercase));
            for (word, end) in &mut ends {
                if memchr::memmem::find(&block, word.as_bytes()).is_some() {
                    *end = offset;
                }
            }
        }
        let end_of = |words: &[&str]| {
            ends.iter().filter(|(word, _)| words.contains(word)).fold(0, |latest, (_, end)| latest.max(*end))
        };
        let may_be_declared = |name: &&String| !name.is_ascii() || end_of(&[name, INCLUDE]) > 0;
        Ok(Self {
            files_end: end_of(&FILE_WORDS),
            colour_end: end_of(&[COLOUR_WORD]),
            parameters: parameters.iter().filter(may_be_declared).cloned().collect(),
        })
    }
}
