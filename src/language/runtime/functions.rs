//! The built-in functions, on values of every kind.

use super::meter::{DATE_STEPS, NAME_STEPS};
use super::{Dependence, Machine, operators, sequences, vectors};
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::named::Named;
use crate::base::wording::{quoted, refused_number};
use crate::formats::table::days_since_1970;
use crate::language::files::DataTable;
use crate::language::input::InputQuery;
use crate::language::value::{Bytes, HEADER_BYTES, ITEM_BYTES, TextOrigin, Value, check_size};
use crate::language::vocabulary::{Binary, Function, chosen, random};

impl<'a> Machine<'a> {
    /// `arguments` are as many as the function takes.
    pub(super) fn function(&mut self, function: Function, arguments: &[Value]) -> Result<Value> {
        match (function, arguments) {
            (Function::Len, [Value::Text(text)]) => Ok(Value::Number(text.characters() as f64)),
            (Function::Len, [list]) => Ok(Value::Number(list.as_list()?.items().len() as f64)),
            (Function::List, [count, item]) => self.repeated(count.as_number()?, item),
            (Function::Lerp, [from, to, share]) => {
                let difference = operators::binary(Binary::Subtract, to, from, &mut self.meter)?;
                let offset = operators::binary(Binary::Multiply, &difference, share, &mut self.meter)?;
                operators::binary(Binary::Add, from, &offset, &mut self.meter)
            }
            (Function::Random, []) => Ok(Value::Number(self.next_random())),
            (Function::Hsv | Function::Rotate | Function::Dot | Function::Cross, _) => {
                self.meter.allocate(HEADER_BYTES + 3 * ITEM_BYTES)?;
                vectors::apply(function, arguments)
            }
            (Function::Sort, [list, field @ ..]) => sequences::sort(list, field.first(), &mut self.meter),
            (Function::Join, [first, second]) => sequences::join(first, second, &mut self.meter),
            (Function::Split, [text, separator]) => {
                sequences::split(text.as_text()?.as_str(), separator.as_text()?.as_str(), &mut self.meter)
            }
            (Function::Upper, [text]) => sequences::with_case(text, str::to_uppercase, &mut self.meter),
            (Function::Lower, [text]) => sequences::with_case(text, str::to_lowercase, &mut self.meter),
            (Function::Number, [text]) => sequences::number(text, &mut self.meter),
            (Function::Table, [file, notation @ ..]) => self.cells(file, None, notation.first()),
            (Function::Column, [file, heading, notation @ ..]) => self.cells(file, Some(heading), notation.first()),
            (Function::Date, [text, order @ ..]) => self.date(text, order.first()),
            (_, [name]) if function.reads_input() => self.input(function, name).map(Value::from),
            (_, [Value::List(list)]) if function.reduces_list() => self.reduce(function, list.items()),
            (_, [other]) if function.reduces_list() => {
                Err(other.refused("a list", &format!("write `{function}(a, b)`, or `{function}(list)`")))
            }
            _ if function.reduces_list() => self.reduce(function, arguments),
            _ => on_numbers(function, arguments),
        }
    }

    /// It follows from the time and the number of calls in this refresh, so a refresh needs none of those before it.
    fn next_random(&mut self) -> f64 {
        self.depends_on(Dependence::Time);
        self.random_calls += 1;
        let microseconds = (self.environment.time.0 * 1e6).round();
        random(random(microseconds) + f64::from(self.random_calls))
    }

    /// `min`, `max`, `sum` or `hypot` of any number of items.
    fn reduce(&mut self, function: Function, items: &[Value]) -> Result<Value> {
        self.meter.spend(items.len() as u64)?;
        match (function, items) {
            (Function::Sum | Function::Hypot, []) => Ok(Value::Number(0.0)),
            (_, []) => Err(Diagnostic::error(format!("`{function}` of an empty list has no value"))
                .hint("test the list first, with `IF len(a) > 0`")),
            (Function::Sum, [first @ Value::List(_), others @ ..]) => others
                .iter()
                .try_fold(first.clone(), |sum, item| operators::binary(Binary::Add, &sum, item, &mut self.meter)),
            (Function::Hypot, [only]) => Ok(Value::Number(only.as_number()?.abs())),
            (_, [only]) => only.as_number().map(Value::Number),
            _ => on_numbers(function, items),
        }
    }

    /// `list(count, item)`
    fn repeated(&mut self, count: f64, item: &Value) -> Result<Value> {
        if count < 0.0 || count.fract() != 0.0 {
            let error = Diagnostic::error(format!("a list cannot have {} items", refused_number(count)));
            return Err(error.hint("write `list(n, value)`, where n is a whole number, 0 or more"));
        }
        check_size((count as Bytes).saturating_mul(ITEM_BYTES + item.size()))?;
        self.meter.allocate(HEADER_BYTES + ITEM_BYTES * count as Bytes)?;
        Value::list(vec![item.clone(); count as usize])
    }

    /// `table` or `column`.
    fn cells(&mut self, file: &Value, heading: Option<&Value>, notation: Option<&Value>) -> Result<Value> {
        self.meter.spend(NAME_STEPS + heading.map_or(0, Value::size))?;
        let heading = heading.map(Value::as_text).transpose()?.map(|heading| heading.as_str());
        Ok(self.table(file)?.list(heading, choice(notation)?)?.list)
    }

    fn date(&mut self, text: &Value, order: Option<&Value>) -> Result<Value> {
        self.meter.spend(DATE_STEPS + text.size())?;
        let Value::Text(text) = text else {
            return Err(
                text.refused("text", "write the date in quotes, or read its column with `\"text\"` as the last value")
            );
        };
        days_since_1970(text.as_str(), choice(order)?).map(Value::Number).map_err(|error| match text.cell() {
            Some(cell) => error.note(format!("it is in {cell}"), None),
            None => error,
        })
    }

    /// The compiler has read every file that the program may name.
    fn table(&self, file: &Value) -> Result<&'a DataTable> {
        let name = file.as_text()?;
        match name.origin {
            TextOrigin::Literal(number) if let Some(table) = self.program.tables.get(&number) => {
                table.as_deref().map_err(Diagnostic::clone)
            }
            _ => Err(Diagnostic::error(format!("the file {} is not known before the program runs", quoted(name.as_str())))
                .hint("write its whole name in quotes, as in `table(\"data.csv\")`; in a variable, the name must end in .csv, .tsv, .xlsx or .ods")),
        }
    }

    /// `KEY`, `PRESSED` or `HIT`.
    fn input(&mut self, function: Function, name: &Value) -> Result<bool> {
        self.depends_on(Dependence::Input);
        let name = name.as_text()?.as_str();
        self.meter.spend(name.len() as u64)?;
        Ok(self.answer(&InputQuery::new(function, name)?))
    }

    pub(super) fn answer(&mut self, query: &InputQuery) -> bool {
        self.depends_on(Dependence::Input);
        self.meter.steps += NAME_STEPS;
        match query {
            InputQuery::IsHeld(key) => self.environment.input.keys.contains(key),
            InputQuery::WasPressed(key) => self.environment.input.pressed.contains(key),
            InputQuery::WasHit(tag) => (self.environment.hit)(tag),
        }
    }
}

fn choice<T: Named>(word: Option<&Value>) -> Result<Option<T>> {
    word.map(|word| chosen(word.as_text()?.as_str())).transpose()
}

fn on_numbers(function: Function, arguments: &[Value]) -> Result<Value> {
    let numbers = arguments.iter().map(Value::as_number).collect::<Result<Vec<_>>>()?;
    let result = function.apply(&numbers).filter(|result| result.is_finite());
    result.map(Value::Number).ok_or_else(|| function.failure(&numbers))
}
