//! What is known about one option.

use crate::base::named::Named;
use crate::base::wording::{alternatives, quoted};

/// A group of settings that users can change by name.
pub trait HasOptions: Default {
    fn options(&mut self) -> Vec<Declaration<'_>>;

    /// `None` if it has no such option.
    fn option(&mut self, name: &str) -> Option<Declaration<'_>> {
        self.options().into_iter().find(|option| option.name == name)
    }
}

type Setter<'a> = Box<dyn FnMut(&str) -> Result<(), String> + 'a>;

pub struct Declaration<'a> {
    /// As on the command line, without the dashes.
    pub name: &'static str,
    pub help: &'static str,
    pub value: Value,
    /// The section of `--help`.
    pub heading: Option<&'static str>,
    /// Whether it has no meaning in a browser.
    #[cfg_attr(not(feature = "unstable-web"), allow(dead_code, reason = "only a page leaves options out"))]
    pub needs_desktop: bool,
    setter: Setter<'a>,
}

/// What follows an option's name. A `&str` is what `--help` calls it.
#[derive(Clone, Copy)]
pub enum Value {
    /// Nothing on the command line. Elsewhere, `false` turns it off.
    Switch,
    Single(&'static str),
    /// The option may be given many times.
    Repeated(&'static str),
    Choice(&'static str, Choices),
}

#[derive(Clone, Copy)]
pub struct Choices {
    /// What one of them is called in messages.
    pub kind: &'static str,
    pub names: fn() -> Vec<&'static str>,
    /// The usual spelling of a choice.
    pub find: fn(&str) -> Option<&'static str>,
}

impl Choices {
    pub fn of<Choice: Named>() -> Self {
        Self {
            kind: Choice::KIND,
            names: || Choice::names().collect(),
            find: |text| Some(Choice::from_name(text)?.name()),
        }
    }
}

impl<'a> Declaration<'a> {
    fn new(name: &'static str, value: Value, setter: impl FnMut(&str) -> Result<(), String> + 'a) -> Self {
        Self { name, help: "", value, heading: None, needs_desktop: false, setter: Box::new(setter) }
    }

    pub fn switch(name: &'static str, place: &'a mut bool) -> Self {
        Self::new(name, Value::Switch, |text| {
            *place = text != "false";
            Ok(())
        })
    }

    /// `place` is a `T` or an `Option<T>`.
    pub fn single<T: 'a>(
        name: &'static str,
        value_name: &'static str,
        place: &'a mut impl From<T>,
        parse: impl Fn(&str) -> Result<T, String> + 'a,
    ) -> Self {
        Self::new(name, Value::Single(value_name), move |text| parse(text).map(|value| *place = value.into()))
    }

    pub fn repeated<T>(
        name: &'static str,
        value_name: &'static str,
        place: &'a mut Vec<T>,
        parse: fn(&str) -> Result<T, String>,
    ) -> Self {
        Self::new(name, Value::Repeated(value_name), move |text| parse(text).map(|value| place.push(value)))
    }

    /// `place` is a `Choice` or an `Option<Choice>`.
    pub fn choice<Choice: Named>(
        name: &'static str,
        value_name: &'static str,
        place: &'a mut impl From<Choice>,
    ) -> Self {
        let parse = |text: &str| {
            let unknown =
                || format!("unknown {} {}: choose {}", Choice::KIND, quoted(text), alternatives(Choice::names()));
            Choice::from_name(text).ok_or_else(unknown)
        };
        Self {
            value: Value::Choice(value_name, Choices::of::<Choice>()),
            ..Self::single(name, value_name, place, parse)
        }
    }

    pub fn help(self, help: &'static str) -> Self {
        Self { help, ..self }
    }

    pub fn on_desktop_only(self) -> Self {
        Self { needs_desktop: true, ..self }
    }

    /// Puts a group under a heading, except for those that have one already.
    pub fn under(heading: &'static str, group: impl IntoIterator<Item = Self>) -> Vec<Self> {
        group.into_iter().map(|option| Self { heading: option.heading.or(Some(heading)), ..option }).collect()
    }

    /// The error says what is wrong with the value.
    pub fn set(&mut self, text: &str) -> Result<(), String> {
        (self.setter)(text)
    }
}
