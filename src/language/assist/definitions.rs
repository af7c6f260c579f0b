//! The names that a text defines. A statement counts even if its end is still missing.

use std::collections::HashMap;

use super::classify::{Head, Token, TokenKind};
use crate::base::diagnostic::Span;
use crate::language::syntax::Word;
use crate::language::vocabulary::Keyword;

/// The top level, or the index of a `DEF` among the definitions.
pub type Scope = Option<usize>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DefinitionKind {
    /// A `DEF`.
    Routine,
    Parameter,
    /// A `LOCAL`, or the variable of a `FOR` in a `DEF`.
    Local,
    Variable,
    /// A `VAR` or a `KEEP`.
    Persistent,
    /// A `PARAM`.
    Adjustable,
    /// A `CONST`.
    Constant,
}

/// For a variable, this is the first statement that gives it a value.
#[derive(Clone, Debug)]
pub struct Definition {
    pub name: String,
    pub kind: DefinitionKind,
    pub name_span: Span,
    /// The statement. For a `DEF`, it goes on to the `END`.
    pub extent: Span,
    pub parameters: Vec<String>,
    scope: Scope,
}

impl Definition {
    /// The name, with the parameters of a `DEF`.
    pub fn heading(&self) -> String {
        match self.kind {
            DefinitionKind::Routine => format!("{}({})", self.name, self.parameters.join(", ")),
            _ => self.name.clone(),
        }
    }
}

/// A statement with its tokens.
pub struct Classified<'a> {
    pub head: Head,
    pub whole: Word<'a>,
    pub tokens: &'a [Token],
}

impl Classified<'_> {
    fn text_of(&self, token: &Token) -> &str {
        let start = (token.span.start - self.whole.span.start) as usize;
        self.whole.text.get(start..start + token.span.range().len()).unwrap_or_default()
    }
}

#[derive(Default)]
pub struct Definitions {
    all: Vec<Definition>,
    /// By the scope, the lower-case name, and whether it names a `DEF`.
    indices: HashMap<(Scope, String, bool), usize>,
    routines: Vec<usize>,
}

impl Definitions {
    /// `end` is the offset at which the text ends.
    pub fn of<'a>(statements: impl Iterator<Item = Classified<'a>>, end: usize) -> Self {
        let mut found = Self::default();
        let mut scope = None::<usize>;
        let mut depth = 0_usize;
        for statement in statements {
            let tokens = statement.tokens;
            let (name, kind) = match statement.head {
                Head::Assignment => (0, DefinitionKind::Variable),
                Head::Keyword(Keyword::For | Keyword::Each | Keyword::Local) if scope.is_some() => {
                    (1, DefinitionKind::Local)
                }
                Head::Keyword(Keyword::Let | Keyword::For | Keyword::Each | Keyword::Local) => {
                    (1, DefinitionKind::Variable)
                }
                Head::Keyword(Keyword::Var | Keyword::Keep) => (1, DefinitionKind::Persistent),
                Head::Keyword(Keyword::Param) => (1, DefinitionKind::Adjustable),
                Head::Keyword(Keyword::Const) => (1, DefinitionKind::Constant),
                Head::Keyword(Keyword::Def) => {
                    // A DEF cannot be inside another, so the one before has lost its END.
                    found.close(scope, statement.whole.span.range().start.saturating_sub(1));
                    scope = found.add_routine(&statement);
                    depth = 1;
                    continue;
                }
                _ => (tokens.len(), DefinitionKind::Variable),
            };
            // `a[0] = 1` and `a += 1` change a variable that exists already.
            let is_change =
                |sign: &Token| sign.kind != TokenKind::Keyword && !matches!(statement.text_of(sign), "=" | ",");
            for pair in tokens.get(name..).unwrap_or_default().chunks(2) {
                if is_name(&pair[0]) && !pair.get(1).is_some_and(is_change) {
                    found.add(&statement, &pair[0], kind, scope);
                }
                if pair.get(1).is_none_or(|sign| statement.text_of(sign) != ",") {
                    break;
                }
            }
            match statement.head {
                Head::Keyword(keyword) if keyword.opens_block() => depth += 1,
                Head::Keyword(Keyword::End) if depth <= 1 => {
                    found.close(scope.take(), statement.whole.span.range().end)
                }
                Head::Keyword(Keyword::End) => depth -= 1,
                _ => {}
            }
        }
        found.close(scope, end);
        found
    }

    /// Gives the scope of the statements that follow.
    fn add_routine(&mut self, statement: &Classified<'_>) -> Scope {
        let [_, name, rest @ ..] = statement.tokens else { return None };
        if name.kind != TokenKind::Routine {
            return None;
        }
        let routine = self.all.len();
        self.add(statement, name, DefinitionKind::Routine, None);
        self.routines.push(routine);
        let equals = rest.iter().position(|token| statement.text_of(token) == "=");
        for token in rest[..equals.unwrap_or(rest.len())].iter().filter(|token| is_name(token)) {
            self.all[routine].parameters.push(statement.text_of(token).to_owned());
            self.add(statement, token, DefinitionKind::Parameter, Some(routine));
        }
        equals.is_none().then_some(routine)
    }

    fn add(&mut self, statement: &Classified<'_>, token: &Token, kind: DefinitionKind, scope: Scope) {
        let name = statement.text_of(token);
        let is_routine = kind == DefinitionKind::Routine;
        let first = *self.indices.entry((scope, name.to_lowercase(), is_routine)).or_insert(self.all.len());
        if first == self.all.len() || is_routine {
            let name = name.to_owned();
            let name_span = token.span;
            let extent = statement.whole.span;
            self.all.push(Definition { name, kind, name_span, extent, parameters: Vec::new(), scope });
        }
    }

    fn close(&mut self, scope: Scope, end: usize) {
        if let Some(routine) = scope {
            let extent = &mut self.all[routine].extent;
            extent.end = extent.end.max(end as u32);
        }
    }

    pub fn scope_at(&self, offset: usize) -> Scope {
        let extent = |routine: &usize| self.all[*routine].extent.range();
        let started = &self.routines[..self.routines.partition_point(|routine| extent(routine).start <= offset)];
        started.last().copied().filter(|routine| offset <= extent(routine).end)
    }

    /// Looks in this one scope only.
    pub fn find(&self, name: &str, scope: Scope, is_routine: bool) -> Option<&Definition> {
        self.indices.get(&(scope, name.to_lowercase(), is_routine)).map(|index| &self.all[*index])
    }

    /// Those of the scope, and those of the top level.
    pub fn visible_in(&self, scope: Scope) -> impl Iterator<Item = &Definition> {
        self.all.iter().filter(move |definition| definition.scope.is_none() || definition.scope == scope)
    }
}

fn is_name(token: &Token) -> bool {
    matches!(token.kind, TokenKind::Variable | TokenKind::Value)
}
