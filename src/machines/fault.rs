//! Why a processor cannot go on.

use super::address::WordAddress;
use super::spec::Spec;
use crate::base::diagnostic::Diagnostic;
use crate::base::wording::{counted, grouped};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    UnknownOpcode(u16),
    StackOverflow,
    StackEmpty,
    OutsideMemory(WordAddress),
    NotLoaded(WordAddress),
    /// The processor has come back to this jump with the same calls waiting.
    EndlessLoop,
    TooManyFetches(usize),
    /// A fault of one kind of machine. "at address …" follows the message.
    Other {
        message: &'static str,
        hint: &'static str,
    },
}

impl Fault {
    /// The error, for the instruction at `at`.
    pub fn explain(self, at: WordAddress, spec: &Spec) -> Diagnostic {
        let at = spec.address(at);
        let error = Diagnostic::error;
        match self {
            Self::UnknownOpcode(word) => error(format!("unknown opcode {} at address {at}", spec.word(word)))
                .hint("check the number of words in the instruction before it, and the address in each jump"),
            Self::StackOverflow => error(format!("the stack overflows at address {at}"))
                .note(format!("it holds {}", counted(spec.stack_depth as u64, "call")), None)
                .hint("end each subroutine with a return, and do not let it call itself"),
            Self::StackEmpty => error(format!("the return at address {at} has no call to return to"))
                .hint("end the main list before the first subroutine"),
            Self::OutsideMemory(to) => {
                error(format!("the instruction at address {at} leads out of the memory, to {}", spec.address(to)))
                    .hint(format!("the memory has {} words", grouped(spec.memory_words as u64)))
            }
            Self::NotLoaded(to) if spec.address(to) == at => {
                error(format!("nothing is loaded at address {at}, where the list starts")).hint(spec.not_loaded_hint)
            }
            Self::NotLoaded(to) => {
                let to = spec.address(to);
                error(format!("the instruction at address {at} leads to {to}, where nothing is loaded"))
                    .hint(spec.not_loaded_hint)
            }
            Self::EndlessLoop => {
                error(format!("the list never ends: the jump at address {at} makes a loop")).hint(spec.ending_hint)
            }
            Self::TooManyFetches(limit) => {
                let limit = grouped(limit as u64);
                error(format!("the list has not ended after {limit} words, at address {at}")).hint(spec.ending_hint)
            }
            Self::Other { message, hint } => error(format!("{message} at address {at}")).hint(hint),
        }
    }
}
