//! `INCLUDE` and `DRAW`.

use super::Compiler;
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::wording::quoted;
use crate::formats::Contents;
use crate::language::files::Location;
use crate::language::program::{Drawing, Instruction};
use crate::language::syntax::Expression;
use crate::language::vocabulary::Command;

impl Compiler<'_, '_> {
    pub(super) fn include(&mut self, name: &Expression<'_>) -> Result<()> {
        self.require_top_level("INCLUDE")?;
        let location = self.locate(Command::Include, name)?;
        if !self.included.insert(location.path.clone()) {
            return Ok(());
        }
        let Contents::Program(text) = self.open_file(&location)? else {
            let error = Diagnostic::error(format!("{} is not a display file", quoted(&location.name)));
            return Err(error.hint("to draw it, write DRAW in place of INCLUDE"));
        };
        let file = self.all.loader.add_source(location, text, "included", self.file, self.span)?;
        self.compile_file(file);
        Ok(())
    }

    pub(super) fn draw(&mut self, name: &Expression<'_>) -> Result<()> {
        let location = self.locate(Command::Draw, name)?;
        let drawing = match self.all.drawings.get(&location.path) {
            Some(drawing) => *drawing,
            None => {
                let path = location.path.clone();
                let drawing = self.read_drawing(location)?;
                self.all.drawings.insert(path, self.all.program.drawings.len() as u32);
                self.all.program.drawings.push(drawing);
                self.all.program.drawings.len() as u32 - 1
            }
        };
        self.emit(Instruction::Draw { drawing });
        Ok(())
    }

    fn read_drawing(&mut self, location: Location) -> Result<Drawing> {
        Ok(match self.open_file(&location)? {
            Contents::Mesh(mesh) => {
                if let Some(warning) = mesh.warning.clone() {
                    self.warn(warning.at(self.span));
                }
                Drawing::Mesh(mesh)
            }
            Contents::Recording(recording) => {
                if let Some(warning) = recording.warning() {
                    self.warn(location.about(warning).at(self.span));
                }
                self.all.uses_colour |= recording.overrides().tube.is_some();
                Drawing::Recording(recording)
            }
            Contents::Plot(plot) => {
                let list = plot.upright_in_own_units()?;
                for warning in plot.warnings {
                    self.warn(location.about(warning).at(self.span));
                }
                self.all.uses_colour |= list.pens().iter().any(|pen| pen.colour.is_some());
                Drawing::Plot(list)
            }
            Contents::Program(text) => {
                let file = self.all.loader.add_source(location, text, "drawn", self.file, self.span)?;
                Drawing::Program(Compiler::compile_program(self.all, file))
            }
        })
    }

    fn open_file(&mut self, location: &Location) -> Result<Contents> {
        self.all.loader.open(location).inspect_err(|_| self.all.lacks_file = true)
    }

    /// The name is taken as it is written, so that a backslash in a Windows path is no escape.
    fn locate(&mut self, command: Command, name: &Expression<'_>) -> Result<Location> {
        let Some(text) = name.as_text() else {
            let other = if command == Command::Draw { "; for a DEF of your own, write `CALL name`" } else { "" };
            let error = Diagnostic::error(format!("{command} needs the name of a file, in quotes"));
            return Err(error.hint(format!("write `{command} \"shapes.df\"`{other}")).at(name.written.span));
        };
        let location = self.all.loader.locate(self.file, text.text);
        let checked =
            location.and_then(|location| self.all.loader.refuse_cycle(self.file, &location).map(|()| location));
        // The names that the file would have defined must not give errors of their own.
        checked.map_err(|error| error.at(name.written.span)).inspect_err(|_| self.all.lacks_file = true)
    }
}
