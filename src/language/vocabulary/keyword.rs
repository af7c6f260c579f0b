//! The words that shape a program. Each has a rule of its own in the grammar.

use strum::{Display, IntoStaticStr, VariantArray};

use crate::base::named::Named;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Display, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "UPPERCASE")]
pub enum Keyword {
    Let,
    Var,
    Param,
    Const,
    Keep,
    Local,
    For,
    Each,
    Drop,
    Repeat,
    While,
    Break,
    Continue,
    If,
    Else,
    End,
    Def,
    Call,
    Return,
    Segment,
}

impl Named for Keyword {
    const KIND: &'static str = "keyword";
}

impl Keyword {
    /// Also knows the spellings such as `ELIF` and `ENDIF`.
    pub fn called(word: &str) -> Option<Self> {
        let named = |word: &str| Self::all().find(|keyword| keyword.name().eq_ignore_ascii_case(word));
        match word.split_at_checked(3) {
            _ if word.eq_ignore_ascii_case("elif") || word.eq_ignore_ascii_case("elseif") => Some(Self::Else),
            Some((end, block)) if named(block).is_some_and(Self::opens_block) => {
                named(end).filter(|keyword| *keyword == Self::End)
            }
            _ => named(word),
        }
    }

    /// The words that may follow it in its statement.
    pub fn inner_words(self) -> &'static [&'static str] {
        match self {
            Self::For => &["TO", "STEP", "IN"],
            Self::Each => &["IN"],
            Self::Param => &["FROM", "TO", "STEP"],
            Self::If | Self::Else => &["THEN"],
            _ => &[],
        }
    }

    /// Whether a name and its value follow it.
    pub fn binds(self) -> bool {
        matches!(self, Self::Let | Self::Var | Self::Param | Self::Local | Self::Const | Self::Keep)
    }

    pub fn opens_block(self) -> bool {
        self.opens_loop() || matches!(self, Self::If | Self::Def | Self::Segment)
    }

    pub fn opens_loop(self) -> bool {
        matches!(self, Self::For | Self::Each | Self::Repeat | Self::While)
    }

    /// How it is written, for a hint.
    pub fn usage(self) -> String {
        let usage = match self {
            Self::Let | Self::Var | Self::Local | Self::Const | Self::Keep => {
                return format!("write `{self} name = value`");
            }
            Self::Break | Self::Continue => return format!("write `{self}` on a line of its own, inside a loop"),
            Self::Param => "write `PARAM name = value`, or `PARAM name = value FROM 0 TO 10 STEP 1`",
            Self::For => "write `FOR i = 1 TO 10`, `FOR i = 0 TO 10 STEP 2` or `FOR item IN items`",
            Self::Each => "write `EACH item IN items`, then the commands, then `END`",
            Self::Drop => "write `DROP` or `DROP item`, inside an EACH",
            Self::Repeat => "write `REPEAT 12`, then the commands, then `END`",
            Self::While => "write `WHILE x < 10`, then the commands, then `END`",
            Self::If => "write `IF x > 0` on a line of its own, then the commands, then `END`",
            Self::Else => "write `ELSE` or `ELSE IF x > 0` on a line of its own",
            Self::End => "`END` alone closes every kind of block",
            Self::Def => "write `DEF name(a, b)`, then the commands, then `END`; or write `DEF f(x) = x ^ 2`",
            Self::Segment => "write `SEGMENT \"name\"`, then the commands, then `END`",
            Self::Call => "write `CALL name`, and then its arguments",
            Self::Return => "write `RETURN value`, or `RETURN` alone",
        };
        usage.to_owned()
    }
}
