//! The instructions of a register machine.

use std::ops::Range;

use crate::language::vocabulary::{Binary, Command, Function, Orders, Unary};

/// Where an instruction finds a value, or puts one.
///
/// All registers are in one array. Constants and global variables come first. Then each routine has a
/// frame, with its parameters, its other local variables, and its temporaries. Locals and temporaries
/// are marked only while the program is compiled: in the end, every operand is a plain index.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Operand(u32);

impl Operand {
    const IN_FRAME: u32 = 1 << 31;
    const TEMPORARY: u32 = 1 << 30;

    pub fn global(number: usize) -> Self {
        Self(number as u32)
    }

    pub fn local(number: usize) -> Self {
        Self(number as u32 | Self::IN_FRAME)
    }

    pub fn temporary(number: usize) -> Self {
        Self(number as u32 | Self::IN_FRAME | Self::TEMPORARY)
    }

    pub fn is_in_frame(self) -> bool {
        self.0 & Self::IN_FRAME != 0
    }

    pub fn is_temporary(self) -> bool {
        self.0 & Self::TEMPORARY != 0
    }

    pub fn number(self) -> usize {
        (self.0 & (Self::TEMPORARY - 1)) as usize
    }

    /// Its place in the array, once the program is compiled.
    #[inline(always)]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A run of the routine's `operands`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Operands {
    pub first: u32,
    pub count: u32,
}

impl Operands {
    #[inline(always)]
    pub fn range(self) -> Range<usize> {
        self.first as usize..self.first as usize + self.count as usize
    }
}

/// `to = left ∘ right`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Operation {
    pub to: Operand,
    pub left: Operand,
    pub right: Operand,
}

/// A `target` is a place in the routine's code. Any other bare `u32` is an index into one of the program's tables.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Instruction {
    Move {
        to: Operand,
        from: Operand,
    },
    /// Sets a local variable, even if a global one of the same name has a value.
    SetLocal {
        to: Operand,
        from: Operand,
    },
    // The four commonest operators have their own instructions, to save a second dispatch.
    Add(Operation),
    Subtract(Operation),
    Multiply(Operation),
    Divide(Operation),
    Binary(Binary, Operation),
    Unary {
        operator: Unary,
        to: Operand,
        from: Operand,
    },
    Function {
        function: Function,
        to: Operand,
        arguments: Operands,
    },
    /// `KEY`, `PRESSED` or `HIT` of a name that is written in the call.
    Input {
        query: u32,
        to: Operand,
    },
    MakeList {
        to: Operand,
        items: Operands,
    },
    /// Its values are the operands that start at `first`.
    MakeRecord {
        fields: u32,
        to: Operand,
        first: u32,
    },
    /// `path` holds a list or a text, the first position and the end.
    Slice {
        to: Operand,
        path: Operands,
    },
    /// Fails unless it is a list of this many items.
    CheckLength {
        list: Operand,
        length: u32,
    },
    /// Gives a `KEEP` its stored value, if there is one.
    Restore {
        variable: Operand,
    },
    /// Fills in a template, from operands that start at `first`.
    MakeText {
        template: u32,
        to: Operand,
        first: u32,
    },
    /// `path` holds a list or a text, and then indices.
    GetItem {
        to: Operand,
        path: Operands,
    },
    /// `path` holds a variable, indices, and then a value. With an `operator`, it is `a[i] += value` or the like.
    SetItem {
        operator: Option<Binary>,
        path: Operands,
    },
    // The short forms of the commonest `Function`, `GetItem` and `SetItem`, which the compiler picks last of all.
    FunctionOfOne {
        function: Function,
        to: Operand,
        from: Operand,
    },
    /// `list` is not a temporary.
    GetOuterItem {
        to: Operand,
        list: Operand,
        index: Operand,
    },
    SetOuterItem {
        operator: Option<Binary>,
        list: Operand,
        index: Operand,
        from: Operand,
    },
    /// `record.field`. In these four, `field` is an index into the program's `field_names`.
    GetField {
        field: u16,
        to: Operand,
        record: Operand,
    },
    SetField {
        operator: Option<Binary>,
        field: u16,
        record: Operand,
        from: Operand,
    },
    /// `list[index].field`, which is also what a field of the item of an `EACH` is.
    GetItemField {
        field: u16,
        to: Operand,
        list: Operand,
        index: Operand,
    },
    SetItemField {
        operator: Option<Binary>,
        field: u16,
        list: Operand,
        index: Operand,
        from: Operand,
    },
    Append {
        path: Operands,
    },
    /// `path` holds a variable, and then indices.
    Remove {
        path: Operands,
    },

    Jump {
        target: u32,
    },
    /// Jumps if the condition has this truth.
    JumpIf {
        truth: bool,
        condition: Operand,
        target: u32,
    },
    JumpIfCompared {
        truth: bool,
        operator: Binary,
        /// The orders of two numbers for which it jumps.
        orders: Orders,
        left: Operand,
        right: Operand,
        target: u32,
    },
    /// If `from` has the truth `result`, puts that in `to` and jumps. This is the left side of `AND` or `OR`.
    JumpIfSettled {
        result: bool,
        to: Operand,
        from: Operand,
        target: u32,
    },
    /// Jumps if the variable has a value (`is_set`), or if it has none.
    JumpOnVariable {
        is_set: bool,
        variable: Operand,
        target: u32,
    },
    /// `bounds` holds the first value, the last value and the step.
    StartCounting {
        bounds: Operands,
    },
    StartItems {
        list: Operand,
    },
    /// Puts the innermost loop's next value in `to`, and jumps. If there is no more, it does nothing.
    NextValue {
        to: Operand,
        target: u32,
    },
    /// `path` holds a variable, indices, and then the variable that takes the position of each item.
    StartEach {
        path: Operands,
    },
    /// Like `NextValue`, for an `EACH`.
    NextItem {
        target: u32,
    },
    /// For the `EACH` that has this many running loops inside it.
    Drop {
        inner_loops: u32,
    },
    EndLoop,
    /// The arguments start at `first`. A `CALL` statement has no use for the result.
    Call {
        uses_result: bool,
        /// The number of [saved registers](super::Routine::saved_registers), if the routine has fast calls.
        saved: u16,
        routine: u32,
        to: Operand,
        first: u32,
    },
    /// The short form, for a routine with fast calls whose only variable is one parameter.
    CallWithOne {
        uses_result: bool,
        saved: u16,
        routine: u32,
        to: Operand,
        from: Operand,
    },
    Return {
        value: Option<Operand>,
    },

    /// A command whose arguments are a run of the program's `numbers`.
    NumericCommand {
        command: Command,
        first: u32,
        count: u32,
    },
    Command {
        site: u32,
    },
    Set {
        setting: u32,
    },
    Text {
        arguments: Operands,
    },
    Tag {
        name: Operand,
    },
    OpenSegment {
        name: Operand,
    },
    CloseSegment,
    /// `DELETE`, `RENAME`, `VISIBLE` or `PLACE`. A `fixed` one stands outside every block, and has its names in quotes.
    ChangeSegment {
        command: Command,
        is_fixed: bool,
        arguments: Operands,
    },
    Beep {
        arguments: Operands,
    },
    Quit,
    Draw {
        drawing: u32,
    },
    Print {
        values: Operands,
    },
    /// An `ASSERT` whose condition is false.
    Fail {
        reason: Option<Operand>,
    },
}

impl Instruction {
    pub fn binary(operator: Binary, operation: Operation) -> Self {
        match operator {
            Binary::Add => Self::Add(operation),
            Binary::Subtract => Self::Subtract(operation),
            Binary::Multiply => Self::Multiply(operation),
            Binary::Divide => Self::Divide(operation),
            _ => Self::Binary(operator, operation),
        }
    }

    /// The operand that takes the result, and the others that are in the instruction itself. A short form
    /// gives none, since its operands are final.
    pub fn operands_mut(&mut self) -> (Option<&mut Operand>, [Option<&mut Operand>; 2]) {
        use Instruction::*;
        match self {
            Add(operation) | Subtract(operation) | Multiply(operation) | Divide(operation) | Binary(_, operation) => {
                (Some(&mut operation.to), [Some(&mut operation.left), Some(&mut operation.right)])
            }
            Move { to, from } | SetLocal { to, from } | Unary { to, from, .. } | JumpIfSettled { to, from, .. } => {
                (Some(to), [Some(from), None])
            }
            Function { to, .. } | MakeList { to, .. } | MakeText { to, .. } | GetItem { to, .. } => {
                (Some(to), [None, None])
            }
            MakeRecord { to, .. } | Slice { to, .. } => (Some(to), [None, None]),
            CheckLength { list: only, .. } | Restore { variable: only } => (None, [Some(only), None]),
            GetField { .. } | SetField { .. } | GetItemField { .. } | SetItemField { .. } => (None, [None, None]),
            StartEach { .. } | NextItem { .. } | Drop { .. } => (None, [None, None]),
            NextValue { to, .. } | Call { to, .. } | Input { to, .. } => (Some(to), [None, None]),
            FunctionOfOne { .. } | GetOuterItem { .. } | SetOuterItem { .. } | CallWithOne { .. } => {
                (None, [None, None])
            }
            JumpIfCompared { left, right, .. } => (None, [Some(left), Some(right)]),
            JumpIf { condition: only, .. } | JumpOnVariable { variable: only, .. } => (None, [Some(only), None]),
            StartItems { list: only } | Tag { name: only } | OpenSegment { name: only } => (None, [Some(only), None]),
            Return { value: optional } | Fail { reason: optional } => (None, [optional.as_mut(), None]),
            SetItem { .. } | Append { .. } | Remove { .. } | Jump { .. } | StartCounting { .. } => (None, [None, None]),
            EndLoop | NumericCommand { .. } | Command { .. } | Set { .. } => (None, [None, None]),
            CloseSegment | ChangeSegment { .. } | Beep { .. } | Quit => (None, [None, None]),
            Text { .. } | Draw { .. } | Print { .. } => (None, [None, None]),
        }
    }

    pub fn target_mut(&mut self) -> Option<&mut u32> {
        use Instruction::*;
        match self {
            Jump { target } | JumpIf { target, .. } | JumpIfCompared { target, .. } => Some(target),
            JumpIfSettled { target, .. } | JumpOnVariable { target, .. } => Some(target),
            NextValue { target, .. } | NextItem { target } => Some(target),
            _ => None,
        }
    }
}
