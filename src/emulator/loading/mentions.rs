//! Searches a whole film for the words that matter before it plays. That is far quicker than compiling it.

use memchr::memmem;

use crate::base::diagnostic::Error;

/// A picture that names a file holds one of these, in some letter case.
const FILE_WORDS: [&str; 8] = [INCLUDE, "draw", "table", "column", ".csv", ".tsv", ".xlsx", ".ods"];
const INCLUDE: &str = "include";
/// One that uses colour holds this, unless the colour is in such a file.
const COLOUR_WORD: &str = "colo";
const PARAM: &str = "param";
/// This much of a block is searched again with the next, because a declaration may lie across both.
const OVERLAP_BYTES: usize = 1 << 10;

pub struct Mentions {
    /// No picture that starts at this offset or later names a file.
    pub files_end: u64,
    /// The same for colours.
    pub colour_end: u64,
    /// Those of the given names that some picture may declare.
    pub parameters: Vec<String>,
}

impl Mentions {
    /// `read_at` gives a block of the film, which is empty at the end. The `names` are in lower case.
    pub fn search(read_at: impl Fn(u64) -> Result<Vec<u8>, Error>, mut names: Vec<String>) -> Result<Self, Error> {
        let mut found = Self { files_end: 0, colour_end: 0, parameters: Vec::new() };
        let mut block = Vec::new();
        let mut offset = 0;
        while let piece = read_at(offset)?
            && !piece.is_empty()
        {
            offset += piece.len() as u64;
            block.drain(..block.len().saturating_sub(OVERLAP_BYTES));
            block.extend(piece.iter().map(u8::to_ascii_lowercase));
            let holds = |word: &str| memmem::find(&block, word.as_bytes()).is_some();
            if FILE_WORDS.into_iter().any(holds) {
                found.files_end = offset;
            }
            if holds(COLOUR_WORD) {
                found.colour_end = offset;
            }
            found.parameters.extend(names.extract_if(.., |name| holds(INCLUDE) || may_declare(&block, name)));
        }
        Ok(found)
    }
}

/// The text is not decoded yet, so any byte outside ASCII may belong to the name, or to a space before it.
fn may_declare(text: &[u8], name: &str) -> bool {
    let is_in_name = |byte: &&u8| byte.is_ascii_alphanumeric() || **byte == b'_';
    memmem::find_iter(text, PARAM).any(|start| {
        let rest = text[start + PARAM.len()..].iter().skip_while(|byte| byte.is_ascii_whitespace() || !byte.is_ascii());
        !name.is_ascii() || rest.take_while(is_in_name).eq(name.as_bytes())
    })
}
