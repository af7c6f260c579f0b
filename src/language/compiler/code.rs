//! Builds the code of one routine.

use crate::base::diagnostic::Span;
use crate::language::program::{Instruction, Operand, Operands, Routine};

pub struct CodeBuilder {
    /// Its index among the program's routines.
    pub index: usize,
    pub routine: Routine,
    /// Temporaries are used as a stack. These are how many are in use, and the most that ever were.
    temporaries: usize,
    max_temporaries: usize,
    /// The latest place to which a jump leads.
    last_target: usize,
}

impl CodeBuilder {
    pub fn new(index: usize, name: &str) -> Self {
        let routine = Routine { name: name.into(), ..Routine::default() };
        Self { index, routine, temporaries: 0, max_temporaries: 0, last_target: 0 }
    }

    /// The place that the next instruction will have.
    pub fn here(&self) -> usize {
        self.routine.code.len()
    }

    pub fn emit(&mut self, instruction: Instruction, span: Span) -> usize {
        self.routine.code.push(instruction);
        self.routine.spans.push(span);
        self.here() - 1
    }

    /// The place of the next instruction, as the target of a jump.
    pub fn target(&mut self) -> u32 {
        self.last_target = self.here();
        self.last_target as u32
    }

    /// Aims these jumps at the next instruction.
    pub fn land(&mut self, jumps: impl IntoIterator<Item = usize>) {
        for jump in jumps {
            let here = self.target();
            if let Some(target) = self.routine.code[jump].target_mut() {
                *target = here;
            }
        }
    }

    pub fn temporary(&mut self) -> Operand {
        self.temporaries += 1;
        self.max_temporaries = self.max_temporaries.max(self.temporaries);
        Operand::temporary(self.temporaries - 1)
    }

    /// Frees a temporary, and all that were taken after it.
    pub fn free(&mut self, operand: Operand) {
        if operand.is_temporary() {
            self.temporaries = self.temporaries.min(operand.number());
        }
    }

    pub fn free_temporaries(&mut self) {
        self.temporaries = 0;
    }

    pub fn add_operands(&mut self, operands: &[Operand]) -> Operands {
        let first = self.routine.operands.len() as u32;
        self.routine.operands.extend(operands);
        Operands { first, count: operands.len() as u32 }
    }

    /// The last instruction, if it alone works out this temporary. It can then be merged with the one that uses the value.
    pub fn source_of(&mut self, temporary: Operand) -> Option<&mut Instruction> {
        let is_alone = temporary.is_temporary() && self.last_target < self.here();
        let last = self.routine.code.last_mut()?;
        (is_alone && last.operands_mut().0.copied() == Some(temporary)).then_some(last)
    }

    /// `variables` gives the final place of each name that the routine uses, by its number as a local.
    pub fn finish(mut self, variables: &[Operand]) -> Routine {
        self.emit(Instruction::Return { value: None }, Span::default());
        let mut routine = self.routine;
        let locals = routine.variables();
        let settle = |operand: &mut Operand| match *operand {
            temporary if temporary.is_temporary() => *operand = Operand::temporary(locals + temporary.number()),
            local if local.is_in_frame() => *operand = variables[local.number()],
            _ => {}
        };
        routine.for_each_operand(settle);
        routine.frame = 0..locals + self.max_temporaries;
        routine.code.shrink_to_fit();
        routine
    }
}
