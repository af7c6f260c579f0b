//! The last step of compiling: gives each routine its registers, and picks the quickest form of each instruction.

use std::collections::HashMap;

use crate::base::limits;
use crate::language::program::{FieldName, Instruction, Operand, Program, Register, Routine};

pub fn lay_out(Program { routines, registers, field_names, records, .. }: &mut Program) {
    let recursive = recursive_routines(routines);
    let has_small_frames = routines.iter().zip(&recursive).all(|(routine, is_recursive)| {
        let size = if *is_recursive { routine.frame.len() } else { routine.variables() };
        size <= limits::MAX_STACK / limits::MAX_NESTING
    });
    for (routine, is_recursive) in routines.iter_mut().zip(recursive) {
        routine.is_recursive = is_recursive;
        routine.has_fast_calls = has_small_frames && !routine.is_subpicture();
        let start = registers.len();
        registers.resize(start + routine.frame.len(), Register::EMPTY);
        routine.frame = start..registers.len();
        routine.for_each_operand(|operand| {
            *operand = Operand::global(operand.number() + if operand.is_in_frame() { start } else { 0 })
        });
    }
    let slots: HashMap<_, _> = records.iter().rev().flat_map(|fields| fields.keys().iter().copied().zip(0..)).collect();
    let mut numbers = HashMap::new();
    let mut field = |operand: Operand| {
        let Register::Value(name) = &registers[operand.index()] else { return None };
        let key = name.field_key()?;
        let number = *numbers.entry(key).or_insert_with(|| {
            field_names.push(FieldName { key, text: operand, likely_slot: slots.get(&key).copied().unwrap_or(0) });
            field_names.len() - 1
        });
        u16::try_from(number).ok()
    };
    for index in 0..routines.len() {
        for place in 0..routines[index].code.len() {
            routines[index].code[place] = quickest(routines[index].code[place], &routines[index], routines, &mut field);
        }
    }
}

/// Whether each routine both leads to a cycle of calls and can be reached from one, as all on a cycle do.
fn recursive_routines(routines: &[Routine]) -> Vec<bool> {
    let mut calls = Vec::new();
    for (caller, routine) in routines.iter().enumerate() {
        for instruction in &routine.code {
            if let Instruction::Call { routine: callee, .. } = instruction {
                calls.push((caller, *callee as usize));
            }
        }
    }
    let forwards = follows_cycle(routines.len(), calls.iter().copied());
    let backwards = follows_cycle(routines.len(), calls.iter().map(|(caller, callee)| (*callee, *caller)));
    forwards.into_iter().zip(backwards).map(|(forwards, backwards)| forwards && backwards).collect()
}

/// Kahn's algorithm removes every node of a graph that no cycle leads to.
fn follows_cycle(nodes: usize, edges: impl Iterator<Item = (usize, usize)>) -> Vec<bool> {
    let mut targets = vec![Vec::new(); nodes];
    let mut incoming = vec![0; nodes];
    for (from, to) in edges {
        targets[from].push(to);
        incoming[to] += 1;
    }
    let mut removed: Vec<usize> = (0..nodes).filter(|node| incoming[*node] == 0).collect();
    while let Some(node) = removed.pop() {
        for &target in &targets[node] {
            incoming[target] -= 1;
            removed.extend((incoming[target] == 0).then_some(target));
        }
    }
    incoming.into_iter().map(|count| count > 0).collect()
}

/// The same instruction, with all that fits inside it and that it would otherwise look up.
fn quickest(
    instruction: Instruction,
    routine: &Routine,
    routines: &[Routine],
    field: &mut impl FnMut(Operand) -> Option<u16>,
) -> Instruction {
    match instruction {
        Instruction::Call { uses_result, routine: index, to, first, .. } => {
            let callee = &routines[index as usize];
            let saved = routine.saved_registers(callee, to).len() as u16;
            if callee.has_fast_calls && callee.parameters == 1 && callee.locals.is_empty() {
                let from = routine.operands[first as usize];
                return Instruction::CallWithOne { uses_result, saved, routine: index, to, from };
            }
            Instruction::Call { uses_result, saved, routine: index, to, first }
        }
        Instruction::Function { function, to, arguments } => match routine.operands[arguments.range()] {
            [from] => Instruction::FunctionOfOne { function, to, from },
            _ => instruction,
        },
        Instruction::GetItem { to, path } => match routine.operands[path.range()] {
            [record, name]
                if !routine.has_temporary(record)
                    && let Some(field) = field(name) =>
            {
                Instruction::GetField { field, to, record }
            }
            [list, index, name]
                if !routine.has_temporary(list)
                    && let Some(field) = field(name) =>
            {
                Instruction::GetItemField { field, to, list, index }
            }
            [list, index] if !routine.has_temporary(list) => Instruction::GetOuterItem { to, list, index },
            _ => instruction,
        },
        Instruction::SetItem { operator, path } => match routine.operands[path.range()] {
            [record, name, from] if let Some(field) = field(name) => {
                Instruction::SetField { operator, field, record, from }
            }
            [list, index, name, from] if let Some(field) = field(name) => {
                Instruction::SetItemField { operator, field, list, index, from }
            }
            [list, index, from] => Instruction::SetOuterItem { operator, list, index, from },
            _ => instruction,
        },
        _ => instruction,
    }
}
