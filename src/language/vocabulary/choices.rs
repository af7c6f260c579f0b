//! The words that a command takes as its arguments.

use super::{AlgorithmKind, Command, Switch};
use crate::base::named::Named;
use crate::model::beep::Wave;
use crate::model::display_list::{Colour, Style};
use crate::model::setup::{Antialias, CircleAlgorithm, LineAlgorithm, Machine, Phosphor, Tube};

impl Command {
    /// The words that may stand as the argument with this index. `first` is the first argument.
    pub fn choices(self, argument: usize, first: &str) -> Vec<&'static str> {
        match (self, argument) {
            (Self::Color, 0) | (Self::Boundary, 2 | 3) => Colour::NAMED.iter().map(|(name, _)| *name).collect(),
            (Self::Algorithm, 0) => AlgorithmKind::names().collect(),
            (Self::Algorithm, 1) => match AlgorithmKind::from_name(first) {
                Some(AlgorithmKind::Circle) => CircleAlgorithm::names().collect(),
                _ => LineAlgorithm::names().collect(),
            },
            (Self::Visible, 1) => Switch::names().collect(),
            (Self::Beep, 2) => Wave::names().collect(),
            (Self::Style, 0) => Style::names().collect(),
            (Self::Antialias, 0) => Antialias::names().collect(),
            (Self::Phosphor, 0) => Phosphor::names().collect(),
            (Self::Tube, 0) => Tube::names().collect(),
            (Self::Machine, 0) => Machine::names().collect(),
            (_, 0) => {
                let is_words = |form: &&&str| **form == "off" || form.contains('|') && !form.contains(' ');
                self.forms().iter().filter(is_words).flat_map(|form| form.split('|')).collect()
            }
            _ => Vec::new(),
        }
    }

    /// Whether it never takes a value in place of one of its [`choices`](Self::choices).
    pub fn takes_only_words(self) -> bool {
        !self.is_numeric() && !self.forms().contains(&"off") && !self.choices(0, "").is_empty()
    }
}
