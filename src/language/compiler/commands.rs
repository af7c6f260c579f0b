//! Commands: their arguments checked, their words looked up, and set-up taken aside.

use super::Compiler;
use crate::diagnostic::{Diagnostic, Outcome};
use crate::display_list::Colour;
use crate::language::command::{Command, Family, Setting};
use crate::language::mistakes;
use crate::language::program::Op;
use crate::language::syntax::{Expression, Word};
use crate::language::template::Template;
use crate::named::Named;
use crate::setup::{checked_glow, checked_refresh};
use crate::units::{Seconds, Size};
use crate::wording::quoted;

impl Compiler<'_> {
    pub(super) fn command(&mut self, name: Word<'_>, arguments: &[Expression<'_>], whole: Word<'_>) -> Outcome<()> {
        let command = Command::called(name.text).ok_or_else(|| self.unknown_command(name))?;
        if !command.takes(arguments.len()) {
            return Err(mistakes::argument_count(command.name(), command.usage(), whole, arguments));
        }
        let setting = match (command, arguments) {
            (Command::Style, [word]) => Setting::Style(choice(word)?),
            (Command::Cap, [word]) => Setting::Cap(choice(word)?),
            (Command::Fill, [word]) => Setting::Fill(choice(word)?),
            (Command::Blink, [word]) => Setting::Blink(choice(word)?),
            (Command::Align, [word]) => Setting::Align(choice(word)?),
            (Command::Antialias, [word]) => Setting::Antialias(choice(word)?),
            (Command::Reflect, [word]) => Setting::Reflect(choice(word)?),
            (Command::Algorithm, [family, word]) => match choice(family)? {
                Family::Line => Setting::LineAlgorithm(choice(word)?),
                Family::Circle => Setting::CircleAlgorithm(choice(word)?),
            },
            (Command::Clip, [word]) if word.as_word().text.eq_ignore_ascii_case("off") => Setting::Unclip,
            (Command::Clip, [_]) => return Err(mistakes::argument_count("CLIP", command.usage(), whole, arguments)),
            (Command::Color, [word]) => return self.colour(word.as_word()),
            (Command::Text, _) => return self.text(arguments, whole),
            (Command::Tag, [name]) => {
                let tag = self.names.tag(name.as_word().text);
                self.emit(Op::Tag(tag));
                return Ok(());
            }
            _ if self.set_up(command, arguments)? => return self.require_top_level(command.name()),
            _ => {
                self.uses_colour |= command == Command::Color;
                self.expressions(arguments)?;
                self.emit(Op::Command { command, count: arguments.len() as u32, span: whole.span });
                return Ok(());
            }
        };
        self.emit(Op::Set(setting));
        Ok(())
    }

    fn unknown_command(&self, name: Word<'_>) -> Diagnostic {
        let error = mistakes::unknown_command(name);
        match self.names.is_subpicture(name.text) {
            true => error.hint(format!("to draw a subpicture, write {}", quoted(&format!("CALL {}", name.text)))),
            false => error,
        }
    }

    pub(super) fn colour(&mut self, word: Word<'_>) -> Outcome<()> {
        let colour = Colour::parse(word.text).ok_or_else(|| {
            let names = Colour::NAMED.iter().map(|(name, _)| *name);
            mistakes::unknown_choice("colour", word, names.chain(["#rrggbb", "three numbers from 0 to 1"]))
        })?;
        self.uses_colour = true;
        self.emit(Op::Set(Setting::Colour(colour)));
        Ok(())
    }

    fn text(&mut self, arguments: &[Expression<'_>], whole: Word<'_>) -> Outcome<()> {
        let words = arguments[2].as_text().ok_or_else(|| {
            let hint = "write `TEXT x y \"words\"`; for a value, `TEXT x y \"{n}\"`";
            Diagnostic::error("TEXT needs its third argument in quotes").hint(hint).at(arguments[2].written.span)
        })?;
        let (template, values) = Template::parse(words)?;
        self.expressions(&arguments[..2])?;
        self.expressions(&arguments[3..])?;
        self.expressions(&values)?;
        let index = self.program.templates.len() as u32;
        self.program.templates.push(template);
        self.emit(Op::Text { template: index, has_height: arguments.len() == 4, span: whole.span });
        Ok(())
    }

    /// Takes note of a set-up command. False for any other.
    fn set_up(&mut self, command: Command, arguments: &[Expression<'_>]) -> Outcome<bool> {
        let number = |index: usize| self.constant(&arguments[index], command.name());
        let refused = |reason: String| Diagnostic::error(format!("{command} is out of range")).hint(reason);
        let size = || Size::checked(number(0)?, number(1)?).map_err(refused);
        match command {
            Command::Screen => self.program.wishes.screen = Some(size()?),
            Command::Raster => self.program.wishes.raster = Some(size()?),
            Command::Refresh => self.program.wishes.refresh_hz = Some(checked_refresh(number(0)?).map_err(refused)?),
            Command::Persistence => {
                let time = checked_glow("a persistence", Seconds(number(0)?)).map_err(refused)?;
                self.program.wishes.persistence = Some(time);
            }
            Command::Phosphor => self.program.wishes.phosphor = Some(choice(&arguments[0])?),
            Command::Tube => self.program.wishes.tube = Some(choice(&arguments[0])?),
            Command::Machine => self.program.wishes.machine = Some(choice(&arguments[0])?),
            _ => return Ok(false),
        }
        Ok(true)
    }
}

fn choice<T: Named>(argument: &Expression<'_>) -> Outcome<T> {
    let word = argument.as_word();
    T::from_name(word.text).ok_or_else(|| mistakes::unknown_choice(T::KIND, word, T::names()))
}
