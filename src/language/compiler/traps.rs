//! Finds code that is allowed, but is probably not what its author meant.

use std::collections::HashSet;

use super::Compiler;
use super::copies::{CopyKind, LostChange};
use super::variables::Usage;
use crate::base::diagnostic::Diagnostic;
use crate::base::limits;
use crate::base::sorting::CompactSort;
use crate::base::wording::quoted;
use crate::language::vocabulary::misspelt;

impl Compiler<'_, '_> {
    pub(super) fn traps(&self) -> Vec<Diagnostic> {
        let usages = self.variables.usages();
        let is_read_in_def = |usage: &&Usage| usage.scope.is_some() && !usage.is_own && usage.first_read.is_some();
        let read_in_defs: HashSet<u32> = usages.iter().filter(is_read_in_def).map(|usage| usage.name).collect();
        let is_lost = |change: &&LostChange| change.kind == CopyKind::Parameter || !read_in_defs.contains(&change.name);
        let lost = self.variables.copies.lost.iter().filter(is_lost);
        let unread = usages.iter().filter_map(|usage| self.never_read(usage, &read_in_defs));
        let overwritten = usages.iter().filter_map(|usage| self.overwrites(usage));
        let all = lost.map(|change| self.lost_change(change)).chain(unread).chain(overwritten);
        let mut traps: Vec<Diagnostic> = all.take(limits::MAX_SYNTAX_ERRORS).collect();
        traps.compact_sort_by_key(|trap| trap.span.map(|span| span.start));
        traps.dedup_by_key(|trap| trap.span);
        traps
    }

    fn spelling(&self, name: u32) -> &str {
        &self.all.program.names[name as usize].text
    }

    fn lost_change(&self, change: &LostChange) -> Diagnostic {
        let (original, hint) = match change.kind {
            CopyKind::Item => ("item", "to change the list's own items, write EACH in place of FOR"),
            CopyKind::Parameter => {
                ("argument", "RETURN the new value, or change the caller's variable by its own name")
            }
        };
        let name = quoted(self.spelling(change.name));
        let message = format!("this changes only a copy of the {original}, and {name} is not read again");
        Diagnostic::warning(message).hint(hint).at(change.span)
    }

    fn never_read(&self, usage: &Usage, read_in_defs: &HashSet<u32>) -> Option<Diagnostic> {
        let span = usage.first_assignment.filter(|assignment| assignment.is_in_main_file)?.span;
        let text = self.spelling(usage.name);
        let top_level = self.variables.at_top_level(usage.name);
        let is_shared = !usage.is_own && top_level.is_some_and(|top| top.is_assigned) || usage.scope.is_none();
        let is_read_elsewhere = read_in_defs.contains(&usage.name)
            || top_level.is_some_and(|top| top.first_read.is_some() || top.outlives_picture);
        if usage.first_read.is_some() || is_shared && is_read_elsewhere || text.starts_with('_') {
            return None;
        }
        let read =
            self.variables.usages().iter().filter(|other| other.first_read.is_some() && other.name != usage.name);
        let hint = match misspelt(text, read.map(|other| self.spelling(other.name))) {
            Some(similar) => format!("did you mean {}?", quoted(similar)),
            None => "use it, or remove it; a name that starts with `_` may stay unused".to_owned(),
        };
        Some(Diagnostic::warning(format!("{} is set, but never read", quoted(text))).hint(hint).at(span))
    }

    fn overwrites(&self, usage: &Usage) -> Option<Diagnostic> {
        let assignment = usage.first_assignment?;
        let top_level = self.variables.at_top_level(usage.name).filter(|top| top.is_assigned)?;
        let is_scratch = !usage.is_own && assignment.comes_first && usage.first_read.is_some();
        // A function may well change a VAR when something has happened.
        let is_meant = top_level.outlives_picture && assignment.is_conditional;
        if !is_scratch || is_meant || !self.variables.functions.contains(&usage.scope?) {
            return None;
        }
        let name = self.spelling(usage.name);
        let warning = Diagnostic::warning(format!("this function overwrites {} of the top level", quoted(name)));
        Some(
            warning
                .hint(format!("for a variable of its own, write {}", quoted(&format!("LOCAL {name} = …"))))
                .at(assignment.span),
        )
    }
}
