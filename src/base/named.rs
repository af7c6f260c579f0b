//! Enums that users choose from by name.

use std::borrow::Cow;

use strum::VariantArray;

/// A fixed set of choices, each with the name that files and options use. `strum` derives the names.
pub trait Named: Copy + PartialEq + VariantArray + Into<&'static str> + 'static {
    /// What one of them is called in messages.
    const KIND: &'static str;

    fn name(self) -> &'static str {
        self.into()
    }

    fn all() -> impl Iterator<Item = Self> {
        Self::VARIANTS.iter().copied()
    }

    fn names() -> impl Iterator<Item = &'static str> {
        Self::all().map(Self::name)
    }

    fn from_name(name: &str) -> Option<Self> {
        let name = usual_spelling(name);
        Self::all().find(|choice| choice.name().eq_ignore_ascii_case(&name))
    }

    /// The next choice, or the first one after the last.
    fn next(self) -> Self {
        Self::all().chain(Self::all()).skip_while(|choice| *choice != self).nth(1).unwrap_or(self)
    }
}

fn usual_spelling(name: &str) -> Cow<'_, str> {
    // The compiler asks about most words, so the usual ones are not copied.
    let name = if name.is_ascii() && !name.contains('_') {
        Cow::Borrowed(name)
    } else {
        Cow::Owned(name.to_lowercase().replace(['−', '–', '_'], "-"))
    };
    let british =
        [("colour", "color"), ("centre", "center")].into_iter().find(|(word, _)| name.eq_ignore_ascii_case(word));
    british.map_or(name, |(_, usual)| usual.into())
}

/// The candidate that `word` is most likely a misspelling of.
pub fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const MAX_WORD_LENGTH: usize = 64;
    let word = word.to_lowercase();
    let max_distance = word.chars().count().div_ceil(3);
    candidates
        .into_iter()
        .filter(|candidate| word.len().max(candidate.len()) <= MAX_WORD_LENGTH)
        .map(|candidate| (strsim::osa_distance(&word, &candidate.to_lowercase()), candidate))
        .filter(|(distance, _)| *distance <= max_distance && *distance < word.len())
        .min_by_key(|(distance, _)| *distance)
        .map(|(_, candidate)| candidate)
}
