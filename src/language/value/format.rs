//! Values as `TEXT` and `PRINT` show them.

use super::Value;
use crate::base::wording::{decimal, fixed};

/// Enough to be useful, and few enough to hide rounding noise.
const USUAL_DECIMALS: usize = 6;

/// What follows the colon in `"{x:08.2}"`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Format {
    /// The fewest characters.
    pub width: usize,
    pub has_zeros: bool,
    pub decimals: Option<usize>,
}

impl Format {
    /// Widens `value`, which has been written to `out` from `start` on. A number goes to the right, and text to the left.
    pub fn pad(self, value: &Value, out: &mut String, start: usize) {
        let missing = self.width - out[start..].chars().take(self.width).count();
        match value {
            Value::Number(_) if self.has_zeros => {
                out.insert_str(start + usize::from(out[start..].starts_with('-')), &"0".repeat(missing));
            }
            Value::Number(_) => out.insert_str(start, &" ".repeat(missing)),
            _ => *out += &" ".repeat(missing),
        }
    }
}

impl Value {
    /// Adds the value to `out`. It stops early, part of the way through a list, once `out` is longer than `limit`.
    pub fn write(&self, out: &mut String, decimals: Option<usize>, limit: usize) {
        match self {
            Self::Number(number) => {
                *out += &match decimals {
                    _ if number.abs() >= 1e16 => format!("{number:e}"),
                    Some(places) => fixed(*number, places),
                    None => decimal(*number, USUAL_DECIMALS),
                }
            }
            Self::Text(text) => *out += &text.as_str()[..text.as_str().ceil_char_boundary(limit + 1)],
            Self::List(list) | Self::Record(list) => {
                out.push(if list.fields().is_some() { '{' } else { '[' });
                for (position, item) in list.items().iter().enumerate() {
                    if out.len() > limit {
                        return;
                    }
                    let quote = if matches!(item, Self::Text(_)) { "\"" } else { "" };
                    *out += if position > 0 { ", " } else { "" };
                    out.extend(list.fields().into_iter().flat_map(|fields| [fields.names()[position].as_str(), ": "]));
                    *out += quote;
                    item.write(out, decimals, limit);
                    *out += quote;
                }
                out.push(if list.fields().is_some() { '}' } else { ']' });
            }
        }
    }
}
