//! Enums that users choose from by name.

/// A fixed set of choices, each with the name that files and options use.
pub trait Named: Copy + PartialEq + 'static {
    /// What one of them is called in messages.
    const KIND: &'static str;
    const CHOICES: &'static [(Self, &'static str)];

    fn name(self) -> &'static str {
        Self::CHOICES.iter().find(|(choice, _)| *choice == self).map_or("", |(_, name)| name)
    }

    fn all() -> impl Iterator<Item = Self> {
        Self::CHOICES.iter().map(|(choice, _)| *choice)
    }

    fn names() -> impl Iterator<Item = &'static str> {
        Self::CHOICES.iter().map(|(_, name)| *name)
    }

    fn from_name(name: &str) -> Option<Self> {
        let name = match name.to_lowercase().replace(['−', '–', '_'], "-").as_str() {
            "colour" => "color".to_owned(),
            "centre" => "center".to_owned(),
            other => other.to_owned(),
        };
        Self::all().find(|choice| choice.name().eq_ignore_ascii_case(&name))
    }

    /// The following choice, round and round.
    fn next(self) -> Self {
        Self::all().chain(Self::all()).skip_while(|choice| *choice != self).nth(1).unwrap_or(self)
    }
}

/// Declares an enum and its [`Named`] table together, so that they cannot drift apart.
macro_rules! named_enum {
    ($(#[$meta:meta])* $visibility:vis enum $type:ident: $kind:literal {
        $($(#[$variant_meta:meta])* $variant:ident = $name:literal,)+
    }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        $visibility enum $type {
            $($(#[$variant_meta])* $variant,)+
        }

        impl $crate::named::Named for $type {
            const KIND: &'static str = $kind;
            const CHOICES: &'static [(Self, &'static str)] = &[$((Self::$variant, $name),)+];
        }

        impl std::fmt::Display for $type {
            fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.pad($crate::named::Named::name(*self))
            }
        }
    };
}
pub(crate) use named_enum;

/// The candidate that `word` is most likely a slip for.
pub fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST_WORD: usize = 64;
    let word = word.to_lowercase();
    let allowed = word.chars().count().div_ceil(3);
    candidates
        .into_iter()
        .filter(|candidate| word.len().max(candidate.len()) <= LONGEST_WORD)
        .map(|candidate| (strsim::osa_distance(&word, &candidate.to_lowercase()), candidate))
        .filter(|(distance, _)| *distance <= allowed && *distance < word.len())
        .min_by_key(|(distance, _)| *distance)
        .map(|(_, candidate)| candidate)
}
