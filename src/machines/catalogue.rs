//! The machines that run words.

use super::avg::{Avg, Game};
use super::dvg::Dvg;
use super::processor::Processor;
use super::textbook::Textbook;
use super::vt11::Vt11;
use crate::base::named::Named;
use crate::model::setup::Machine;

/// `None` for a machine that is only a model of speed.
pub fn processor_for(machine: Machine) -> Option<Box<dyn Processor>> {
    match machine {
        Machine::Textbook => Some(Box::<Textbook>::default()),
        Machine::Dvg => Some(Box::<Dvg>::default()),
        Machine::Avg => Some(Box::new(Avg::new(Game::Plain))),
        Machine::Battlezone => Some(Box::new(Avg::new(Game::Battlezone))),
        Machine::Tempest => Some(Box::new(Avg::new(Game::Tempest))),
        Machine::StarWars => Some(Box::new(Avg::new(Game::StarWars))),
        Machine::Vt11 => Some(Box::<Vt11>::default()),
        _ => None,
    }
}

pub fn has_words(machine: Machine) -> bool {
    processor_for(machine).is_some()
}

pub fn word_machines() -> impl Iterator<Item = Machine> {
    Machine::all().filter(|machine| has_words(*machine))
}
