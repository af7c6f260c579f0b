//! Options by their names, as the element's attributes and links give them.

use std::collections::BTreeMap;

use crate::base::options::{HasOptions, Value};

/// A name that no option has is ignored, as HTML ignores it.
pub type NamedOptions = BTreeMap<String, String>;

pub fn parse<Group: HasOptions>(named: &NamedOptions) -> Result<Group, String> {
    let mut group = Group::default();
    for mut option in group.options().into_iter().filter(|option| !option.needs_desktop) {
        let Some(text) = named.get(option.name) else { continue };
        // An attribute can be written only once, so it holds all the values of an option that can be repeated.
        let joined = text.split('=').map(str::trim).collect::<Vec<_>>().join("=");
        let values = match option.value {
            Value::Repeated(_) => joined.split([' ', ',', ';', '\n']).filter(|value| !value.is_empty()).collect(),
            _ => vec![text.as_str()],
        };
        for value in values {
            option
                .set(value)
                .map_err(|rule| format!("error: invalid value '{value}' for '{}': {rule}", option.name))?;
        }
    }
    Ok(group)
}

/// The names that [`parse`] reads.
pub fn names<Group: HasOptions>() -> Vec<&'static str> {
    Group::default().options().iter().filter(|option| !option.needs_desktop).map(|option| option.name).collect()
}
