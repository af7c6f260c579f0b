//! Turns a command's values into numbers for the graphics package. A list stands for a point, and a
//! list of lists for many points.

use super::meter::COMMAND_STEPS;
use super::{Dependence, Machine};
use crate::base::diagnostic::{Diagnostic, Result, Span};
use crate::base::wording::{counted, listed};
use crate::language::program::{CommandSite, Drawing, Operand};
use crate::language::value::Value;
use crate::language::vocabulary::{Command, Group, Layout, Setting, Switch, colour_named};
use crate::model::setup::Setup;

const MAX_ARGUMENTS_SHOWN: usize = 6;
/// Up to this many numbers are gathered on the stack.
pub const USUAL_ARGUMENTS: usize = 6;

impl<'a> Machine<'a> {
    /// The source of the instruction that is running.
    #[inline]
    pub(super) fn span(&self) -> Span {
        self.routine.spans[self.next - 1]
    }

    #[inline]
    pub(super) fn numeric_command(&mut self, command: Command, numbers: &[f64]) -> Result<()> {
        self.graphics.command(command, numbers, self.span())?;
        self.pay_for_command(numbers.len());
        Ok(())
    }

    #[inline]
    fn pay_for_command(&mut self, numbers: usize) {
        self.meter.steps += numbers as u64 + COMMAND_STEPS * (1 + self.graphics.take_points());
    }

    pub(super) fn command(&mut self, site: &CommandSite) -> Result<()> {
        let operands = self.operands(site.arguments);
        if let Some(layout) = site.layout
            && operands.len() <= USUAL_ARGUMENTS
        {
            let mut numbers = [0.0; USUAL_ARGUMENTS];
            let mut are_numbers = true;
            for (number, operand) in numbers.iter_mut().zip(operands) {
                *number = self.registers.number(self.index(*operand));
                are_numbers &= !number.is_nan();
            }
            if are_numbers {
                return self.laid_out(site.command, &numbers[..operands.len()], &site.groups, layout);
            }
        }
        self.long_command(site, operands)
    }

    fn long_command(&mut self, site: &CommandSite, operands: &[Operand]) -> Result<()> {
        let mut numbers = std::mem::take(&mut self.numbers);
        numbers.clear();
        let all = operands.iter().map(|operand| self.registers.number(self.index(*operand)));
        numbers.extend(all.take_while(|number| !number.is_nan()));
        let result = match site.layout {
            Some(layout) if numbers.len() == operands.len() => {
                self.laid_out(site.command, &numbers, &site.groups, layout)
            }
            _ => self.read_all(operands).and_then(|values| self.command_on_values(site, &values, &mut numbers)),
        };
        self.numbers = numbers;
        result
    }

    fn command_on_values(&mut self, site: &CommandSite, values: &[Value], numbers: &mut Vec<f64>) -> Result<()> {
        let command = site.command;
        if let (Command::Color, [Value::Text(name)]) = (command, values) {
            self.meter.spend(COMMAND_STEPS + name.as_str().len() as u64)?;
            self.set(Setting::Colour(colour_named(name.as_str())?));
            return Ok(());
        }
        self.meter.read(values.iter().map(Value::size).sum())?;
        let groups = flatten(values, &site.groups, numbers)?;
        let is_points = matches!(values, [Value::List(list)] if list.items().len() == groups.len())
            && groups.iter().map(Group::len).sum::<usize>() == numbers.len()
            && groups.iter().all(|group| group.len() <= 3);
        match command {
            Command::Point if is_points => groups.iter().try_for_each(|point| {
                self.spatial(command, &numbers[point.clone()], std::slice::from_ref(&(0..point.len())), 1)
            }),
            // A list that is still growing may have too few points, which is no mistake.
            Command::Polyline | Command::Polygon if is_points && groups.len() < 3 => match groups.len() {
                0 => Ok(()),
                points => self.spatial(command, numbers, &groups, points),
            },
            _ => match command.layout(numbers.len(), &groups) {
                Some(Ok(layout)) if layout != Layout::Flat || command.takes_numbers(numbers.len()) => {
                    self.laid_out(command, numbers, &groups, layout)
                }
                _ => Err(wrong_values(command, values)),
            },
        }
    }

    #[inline]
    pub(super) fn laid_out(
        &mut self,
        command: Command,
        numbers: &[f64],
        groups: &[Group],
        layout: Layout,
    ) -> Result<()> {
        match layout {
            Layout::Flat => self.numeric_command(command, numbers),
            Layout::Spatial(points) => self.spatial(command, numbers, groups, points),
        }
    }

    /// The first `points` of the groups are points. One that has no z gets 0.
    fn spatial(&mut self, command: Command, numbers: &[f64], groups: &[Group], points: usize) -> Result<()> {
        let groups = &groups[..points];
        let span = self.span();
        if groups.iter().all(|group| group.len() == 3) {
            self.graphics.spatial_command(command, numbers, span)?;
        } else {
            let padded = groups.iter().flat_map(|group| numbers[group.clone()].iter().chain(&[0.0]).take(3));
            let all: Vec<f64> = padded.chain(&numbers[groups[points - 1].end..]).copied().collect();
            self.graphics.spatial_command(command, &all, span)?;
        }
        self.pay_for_command(numbers.len());
        Ok(())
    }

    pub(super) fn set(&mut self, setting: Setting) {
        if setting == Setting::Blink(Switch::On) {
            self.depends_on(Dependence::Time);
        }
        self.graphics.set(setting);
    }

    pub(super) fn draw(&mut self, drawing: &'a Drawing) -> Result<()> {
        match drawing {
            Drawing::Plot(list) => self.graphics.plot(list, self.span())?,
            Drawing::Mesh(mesh) => self.graphics.mesh(mesh, self.span())?,
            Drawing::Recording(recording) => {
                self.depends_on(Dependence::Time);
                if let Some(trace) = recording.trace(self.environment.time, &Setup::default())? {
                    self.meter.steps += COMMAND_STEPS * trace.points as u64;
                    self.graphics.plot(&trace.signal.list, self.span())?;
                }
            }
            Drawing::Program(routine) => {
                self.call(&self.program.routines[*routine as usize], &[], Operand::global(0), false)?;
                self.start_top_level();
                self.graphics.return_to_origin();
            }
        }
        self.pay_for_command(0);
        self.meter.spend(0)
    }
}

/// Puts all the numbers in `numbers`, and gives those that belong together: each innermost list or
/// pair of brackets. `bracketed` counts arguments, not numbers.
fn flatten(values: &[Value], bracketed: &[Group], numbers: &mut Vec<f64>) -> Result<Vec<Group>> {
    let mut groups = Vec::new();
    let mut done = 0;
    numbers.clear();
    for group in bracketed {
        values[done..group.start].iter().try_for_each(|value| add_value(value, 0, numbers, &mut groups))?;
        add_group(&values[group.clone()], 0, numbers, &mut groups)?;
        done = group.end;
    }
    values[done..].iter().try_for_each(|value| add_value(value, 0, numbers, &mut groups))?;
    Ok(groups)
}

/// `depth` counts the lists around the value.
fn add_value(value: &Value, depth: usize, numbers: &mut Vec<f64>, groups: &mut Vec<Group>) -> Result<()> {
    let Value::List(list) = value else { return value.as_number().map(|number| numbers.push(number)) };
    if depth > 0 && !matches!(list.items(), [_, _] | [_, _, _]) {
        return Err(value.refused("a point", "each point in a list of points is `[x, y]` or `[x, y, z]`"));
    }
    add_group(list.items(), depth + 1, numbers, groups)
}

fn add_group(values: &[Value], depth: usize, numbers: &mut Vec<f64>, groups: &mut Vec<Group>) -> Result<()> {
    let first = numbers.len();
    let group_count = groups.len();
    values.iter().try_for_each(|value| add_value(value, depth, numbers, groups))?;
    if groups.len() == group_count && numbers.len() > first + 1 {
        groups.push(first..numbers.len());
    }
    Ok(())
}

#[cold]
pub fn wrong_values(command: Command, values: &[Value]) -> Diagnostic {
    let has_list = values.iter().any(|value| matches!(value, Value::List(_)));
    let given = match values.len() {
        1..=MAX_ARGUMENTS_SHOWN if has_list || command == Command::Color => {
            listed(values.iter().map(Value::description))
        }
        count => counted(count as u64, "argument"),
    };
    let error = Diagnostic::error(format!("{command} cannot take {given}")).hint(command.usage());
    if has_list {
        error.note("a list such as `[x, y]` stands for one point, and a list of lists for many", None)
    } else {
        error
    }
}
