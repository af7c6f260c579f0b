//! The words that commands take as arguments.

use strum::{Display, IntoStaticStr, VariantArray};

use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::limits;
use crate::base::named::{Named, closest};
use crate::base::wording::{alternatives, quoted};
use crate::model::display_list::{Cap, Colour, Displays, Fill, StrokeFont, Style};
use crate::model::setup::{Antialias, CircleAlgorithm, LineAlgorithm};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Display, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Align {
    #[default]
    Left,
    Center,
    Right,
}

impl Named for Align {
    const KIND: &'static str = "alignment";
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Display, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Switch {
    Off,
    On,
}

impl Named for Switch {
    const KIND: &'static str = "setting";
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Display, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Axis {
    X,
    Y,
}

impl Named for Axis {
    const KIND: &'static str = "axis";
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Display, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum AlgorithmKind {
    Line,
    Circle,
}

impl Named for AlgorithmKind {
    const KIND: &'static str = "kind of algorithm";
}

/// A command whose argument is a word, and so is known before the program runs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Setting {
    Colour(Colour),
    Style(Style),
    Cap(Cap),
    Fill(Fill),
    Blink(Switch),
    Hidden(Switch),
    Display(Displays),
    Align(Align),
    Font(StrokeFont),
    LineAlgorithm(LineAlgorithm),
    CircleAlgorithm(CircleAlgorithm),
    Antialias(Antialias),
    Reflect(Axis),
    Unclip,
}

/// The error for a word that is none of the names in its `kind` of list.
pub fn unknown_choice<'a>(kind: &str, word: &str, names: impl Iterator<Item = &'a str>) -> Diagnostic {
    let names: Vec<&str> = names.collect();
    let guess = closest(word, names.iter().copied()).map(|name| format!("did you mean `{name}`? Choose"));
    let hint = format!("{} {}", guess.as_deref().unwrap_or("choose"), alternatives(names));
    Diagnostic::error(format!("unknown {kind} {}", quoted(word))).hint(hint)
}

/// The choice that a text names.
pub fn chosen<T: Named>(word: &str) -> Result<T> {
    T::from_name(word).ok_or_else(|| unknown_choice(T::KIND, word, T::names()))
}

pub fn colour_named(word: &str) -> Result<Colour> {
    Colour::parse(word).ok_or_else(|| {
        let names = Colour::NAMED.iter().map(|(name, _)| *name);
        unknown_choice("colour", word, names.chain(["#rrggbb", "three numbers from 0 to 1"]))
    })
}

pub fn checked_tag(name: &str) -> Result<&str> {
    match name.chars().nth(limits::MAX_TAG_LENGTH) {
        Some(_) => Err(Diagnostic::error(format!("this tag is longer than {} characters", limits::MAX_TAG_LENGTH))
            .hint("give it a shorter name")),
        None => Ok(name),
    }
}
