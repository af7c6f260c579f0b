//! Commands: checks their arguments, and looks up their words.

use super::{Compiler, errors};
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::limits;
use crate::base::named::Named;
use crate::language::program::{CommandSite, Instruction};
use crate::language::syntax::{Arguments, Expression, Term, Word};
use crate::language::value::{TextOrigin, Value};
use crate::language::vocabulary::{AlgorithmKind, Command, Group, Keyword, Setting, colour_named, unknown_choice};
use crate::model::beep::Wave;
use crate::model::display_list::Colour;

impl Compiler<'_, '_> {
    pub(super) fn command(&mut self, name: Word<'_>, arguments: &Arguments<'_>, whole: Word<'_>) -> Result<()> {
        let Some(command) = Command::called(name.text) else {
            self.calls.unknown_commands.push((name.span, name.text.to_owned()));
            return Err(errors::unknown_command(name, whole));
        };
        self.note_command(command);
        let Arguments { values, groups } = arguments;
        let miscounted = || errors::argument_count(command.name(), command.usage(), whole, values);
        let setting = match (command, &values[..]) {
            (Command::Style, [word]) => Setting::Style(choice(word)?),
            (Command::Cap, [word]) => Setting::Cap(choice(word)?),
            (Command::Fill, [word]) => Setting::Fill(choice(word)?),
            (Command::Blink, [word]) => Setting::Blink(choice(word)?),
            (Command::Hidden, [word]) => Setting::Hidden(choice(word)?),
            (Command::Display, [word]) => Setting::Display(choice(word)?),
            (Command::Align, [word]) => Setting::Align(choice(word)?),
            (Command::Font, [word]) => Setting::Font(choice(word)?),
            (Command::Antialias, [word]) => Setting::Antialias(choice(word)?),
            (Command::Reflect, [word]) => Setting::Reflect(choice(word)?),
            (Command::Algorithm, [kind, word]) => match choice(kind)? {
                AlgorithmKind::Line => Setting::LineAlgorithm(choice(word)?),
                AlgorithmKind::Circle => Setting::CircleAlgorithm(choice(word)?),
            },
            (Command::Clip, [word]) if word.as_word().text.eq_ignore_ascii_case("off") => Setting::Unclip,
            (Command::Color, [colour]) => return self.colour(colour),
            (Command::Point, [_, _, third]) if command.is_pixel_command(name.text) => {
                let error = Diagnostic::error(format!("{} takes only x and y", name.text.to_uppercase()));
                return Err(error.hint("choose the colour first: `COLOR red; PUTPIXEL x y`").at(third.written.span));
            }
            // A duration is never a z, so `point(x, y, 2us)` keeps its dwell.
            (Command::Point, [_, _, third]) if third.has_duration() => {
                return self.graphics_command(command, values, &[], whole);
            }
            (Command::Boundary, _) if let Some(values) = self.with_boundary_colour(values)? => {
                return self.graphics_command(command, &values, groups, whole);
            }
            _ if command.is_numeric() => return self.graphics_command(command, values, groups, whole),
            (Command::Text, [_, _] | [_, _, _] | [_, _, _, _]) => return self.text_command(arguments, whole),
            // One list may stand for dx and dy.
            (Command::Place, [_, offset]) if !offset.is_arithmetic() => return self.change_segment(command, values),
            _ if command.takes(values.len()) => return self.other_command(command, values),
            _ => return Err(miscounted()),
        };
        self.set(setting);
        Ok(())
    }

    /// `values` are as many as the command takes.
    fn other_command(&mut self, command: Command, values: &[Expression<'_>]) -> Result<()> {
        match command {
            Command::Tag => self.tag_command(&values[0]),
            Command::Append | Command::Remove => self.change_list(command, &values[0], &values[1]),
            Command::Delete | Command::Rename | Command::Visible | Command::Place => {
                self.change_segment(command, values)
            }
            Command::Beep => self.beep(values),
            Command::Quit => {
                self.all.program.can_quit = true;
                self.emit(Instruction::Quit);
                Ok(())
            }
            Command::Include => self.include(&values[0]),
            Command::Draw => self.draw(&values[0]),
            Command::Show => self.show(values.first()),
            Command::Assert => self.assertion(&values[0], values.get(1)),
            Command::Print => self.operands(values).map(|values| _ = self.emit(Instruction::Print { values })),
            _ => self.set_up(command, values),
        }
    }

    fn beep(&mut self, values: &[Expression<'_>]) -> Result<()> {
        self.all.program.can_beep = true;
        self.note_calls(values);
        for (position, value) in values.iter().enumerate() {
            if position == 2 && self.written_choice::<Wave>(value).is_some() {
                self.push_literal(value.as_word().text, value.written);
                continue;
            }
            if let (2, [(Term::Name(_), span)], Err(unknown)) = (position, &value.terms[..], choice::<Wave>(value)) {
                self.variables.explanations.insert(span.start, unknown);
            }
            self.push(value)?;
        }
        let arguments = self.pop_many(values.len());
        self.emit(Instruction::Beep { arguments });
        Ok(())
    }

    /// The reason is worked out only if it is needed.
    fn assertion(&mut self, condition: &Expression<'_>, reason: Option<&Expression<'_>>) -> Result<()> {
        self.all.program.has_assertions = true;
        let if_false = self.jumps_unless(condition)?;
        let if_true = self.emit(Instruction::Jump { target: 0 });
        self.code.land(if_false);
        let reason = reason.map(|reason| self.operand(reason)).transpose()?;
        self.code.emit(Instruction::Fail { reason }, condition.written.span);
        self.code.land([if_true]);
        Ok(())
    }

    fn graphics_command(
        &mut self,
        command: Command,
        values: &[Expression<'_>],
        groups: &[Group],
        whole: Word<'_>,
    ) -> Result<()> {
        if let Some((text, argument)) = values.iter().find_map(|value| Some((value.as_text()?, value))) {
            Value::text(text.text, TextOrigin::Computed)
                .as_number()
                .map_err(|error| error.at(argument.written.span))?;
        }
        let miscounted = || errors::argument_count(command.name(), command.usage(), whole, values);
        let takes_word = command == Command::Clip && values.len() == 1;
        let layout = if takes_word { None } else { command.layout(values.len(), groups) };
        let layout = match layout {
            Some(Ok(layout)) => Some(layout),
            Some(Err(error)) => self.unless_lists(values, || error.at(whole.span)).map(|()| None)?,
            None => self.unless_lists(values, miscounted).map(|()| None)?,
        };
        let arguments = self.operands(values)?;
        self.emit_command(CommandSite { command, arguments, groups: groups.into(), layout });
        Ok(())
    }

    fn emit_command(&mut self, site: CommandSite) {
        self.emit(Instruction::Command { site: self.all.program.commands.len() as u32 });
        self.all.program.commands.push(site);
    }

    /// Reports an error about a command's arguments, unless one of them may be a list that puts it right.
    pub(super) fn unless_lists(&mut self, values: &[Expression<'_>], error: impl FnOnce() -> Diagnostic) -> Result<()> {
        // A keyword among the arguments shows that two statements have run together.
        let is_keyword = |name: Word<'_>| {
            Keyword::from_name(name.text).is_some()
                && !self.variables.is_assigned(name.text)
                && self.each_item(name.text).is_none()
        };
        if values.iter().all(Expression::is_arithmetic) || values.iter().flat_map(Expression::names).any(is_keyword) {
            return Err(error());
        }
        if self.all.errors_without_lists.len() < limits::MAX_SYNTAX_ERRORS {
            self.all.errors_without_lists.push(error());
        }
        Ok(())
    }

    pub(super) fn numeric_command(&mut self, command: Command, numbers: &[f64]) {
        self.note_command(command);
        let first = self.all.program.numbers.len() as u32;
        let count = numbers.len() as u32;
        self.all.program.numbers.extend(numbers);
        self.emit(Instruction::NumericCommand { command, first, count });
    }

    fn note_command(&mut self, command: Command) {
        self.code.routine.changes_state |= command.changes_state();
        self.code.routine.draws |= command.draws();
        self.all.program.can_draw |= command.draws();
        match command {
            Command::Color => self.all.uses_colour = true,
            Command::Erase => _ = self.all.program.first_erase.get_or_insert(self.span),
            Command::Boundary => self.warn_of_colour_comment(),
            _ => {}
        }
    }

    /// The arguments of `BOUNDARY`, with a colour's name replaced by its three numbers, which come last.
    fn with_boundary_colour<'a>(&self, values: &[Expression<'a>]) -> Result<Option<Vec<Expression<'a>>>> {
        let is_colour = |value: &Expression<'_>| {
            let word = value.written.text;
            value.as_text().is_some() || Colour::parse(word).is_some() && !self.variables.is_assigned(word)
        };
        let Some(position) = values.iter().rposition(is_colour).filter(|at| *at >= 1 && values.len() <= 4) else {
            return Ok(None);
        };
        let mut values = values.to_vec();
        let word = values.remove(position).as_word();
        let written = Word { text: "", ..word };
        let number = |level: f32| Expression { terms: vec![(Term::Number(level.into()), word.span)], written };
        values.extend(colour_named(word.text).map_err(|error| error.at(word.span))?.0.map(number));
        Ok(Some(values))
    }

    /// `#` starts a comment everywhere except after `COLOR`.
    fn warn_of_colour_comment(&mut self) {
        let rest = self.all.loader.around(self.file, self.span).1.trim_start_matches([' ', '\t']);
        let word = rest.split(char::is_whitespace).next().unwrap_or_default();
        if Colour::parse(word).is_some() {
            let warning = Diagnostic::warning(format!("`{word}` is read as a comment, not as the boundary's colour"));
            self.warn(warning.hint(format!("put it in quotes: `\"{word}\"`")).at(self.span));
        }
    }

    fn set(&mut self, setting: Setting) {
        self.code.routine.changes_state = true;
        self.emit(Instruction::Set { setting: self.all.program.settings.len() as u32 });
        self.all.program.settings.push(setting);
    }

    pub(super) fn named_colour(&mut self, word: Word<'_>) -> Result<()> {
        self.all.uses_colour = true;
        self.set(Setting::Colour(colour_named(word.text).map_err(|error| error.at(word.span))?));
        Ok(())
    }

    /// The one argument of `COLOR`: a colour's name, or else a value that is such a name or a list `[r, g, b]`.
    fn colour(&mut self, colour: &Expression<'_>) -> Result<()> {
        let word = colour.as_word();
        let is_constant = colour.is_arithmetic() || colour.as_text().is_some_and(|text| !text.text.contains('{'));
        let unknown = match colour_named(word.text) {
            Err(unknown) if !is_constant => unknown,
            _ => return self.named_colour(word),
        };
        if let [(Term::Name(_), span)] = colour.terms[..] {
            self.variables.explanations.insert(span.start, unknown.at(span));
        }
        let arguments = self.operands(std::slice::from_ref(colour))?;
        self.emit_command(CommandSite { command: Command::Color, arguments, groups: Box::default(), layout: None });
        Ok(())
    }
}

pub fn choice<T: Named>(argument: &Expression<'_>) -> Result<T> {
    let word = argument.as_word();
    T::from_name(word.text).ok_or_else(|| unknown_choice(T::KIND, word.text, T::names()).at(word.span))
}
