//! Recognises a unit of measurement, so that a row of units is not taken for data.

const PREFIXES: [&str; 22] = [
    "", "p", "n", "u", "µ", "μ", "m", "c", "d", "h", "k", "M", "G", "T", "pico", "nano", "micro", "milli", "centi",
    "kilo", "mega", "giga",
];
const SYMBOLS: [&str; 33] = [
    "s", "m", "g", "A", "K", "V", "W", "J", "N", "C", "F", "H", "T", "S", "B", "Hz", "Pa", "Ω", "l", "L", "t", "Wh",
    "Ah", "eV", "mol", "cd", "lm", "lx", "bar", "rad", "Nm", "cal", "Bm",
];
/// In lower case, and without the `s` of a plural.
const NAMES: [&str; 62] = [
    "second",
    "sec",
    "minute",
    "min",
    "hour",
    "hr",
    "h",
    "day",
    "d",
    "week",
    "month",
    "year",
    "yr",
    "metre",
    "meter",
    "inch",
    "inche",
    "in",
    "foot",
    "feet",
    "ft",
    "mile",
    "mi",
    "gram",
    "tonne",
    "pound",
    "lb",
    "oz",
    "litre",
    "liter",
    "volt",
    "ampere",
    "amp",
    "watt",
    "ohm",
    "hertz",
    "joule",
    "newton",
    "pascal",
    "kelvin",
    "celsiu",
    "fahrenheit",
    "degree",
    "deg",
    "degc",
    "radian",
    "percent",
    "ppm",
    "rpm",
    "mph",
    "kph",
    "knot",
    "psi",
    "count",
    "sample",
    "pixel",
    "px",
    "byte",
    "bit",
    "unit",
    "usd",
    "eur",
];

/// A known unit, or any word in brackets.
pub fn may_be_unit(cell: &str) -> bool {
    is_bracketed(cell) || is_known_unit(cell)
}

/// What a row of units has above a column of dates, such as `UTC` or `yyyy-mm-dd hh:mm`.
pub fn may_be_time_format(cell: &str) -> bool {
    let lower = cell.to_lowercase();
    let is_field = |word: &str| word.chars().all(|letter| "ymdhstz".contains(letter));
    let mut words = lower.split(|character: char| !character.is_alphabetic());
    let is_label = |word: &str| ["utc", "gmt", "iso", "local", "date", "time"].contains(&word);
    lower.contains(char::is_alphabetic) && words.all(|word| is_field(word) || is_label(word))
}

/// What a row of units has above a column of text.
pub fn is_placeholder(cell: &str) -> bool {
    is_bracketed(cell) || ["", "-", "unit", "units"].iter().any(|word| word.eq_ignore_ascii_case(cell))
}

/// Whether the cells can only be units. `(absent)` is not one, and a capital letter alone may be a grade.
pub fn prove_units<'a>(cells: impl Iterator<Item = &'a str>) -> bool {
    let mut known = cells.filter(|cell| is_known_unit(cell));
    let is_capital = |cell: &str| matches!(cell.as_bytes(), [b'A'..=b'Z']);
    known.next().is_some_and(|first| !is_capital(first) || known.any(|other| other != first))
}

fn is_bracketed(cell: &str) -> bool {
    cell.starts_with(['(', '[']) && cell.ends_with([')', ']'])
}

/// Such as `Volt`, `km/h`, `m s^-2` or `[°C]`.
fn is_known_unit(cell: &str) -> bool {
    let cell = if is_bracketed(cell) { &cell[1..cell.len() - 1] } else { cell };
    let mut words = cell.split(|character: char| !character.is_alphabetic()).filter(|word| !word.is_empty());
    // `m2` and `s^-1` have a power, but `A12` is a name.
    let is_power =
        |(at, _): (usize, &str)| cell[..at].ends_with(['^', '-']) || cell[..at].ends_with('m') && at + 1 == cell.len();
    let has_only_powers =
        cell.starts_with("1/") || cell.match_indices(|digit: char| digit.is_ascii_digit()).all(is_power);
    cell.starts_with(['°', '%', '‰', '$', '€', '£', '¥'])
        || has_only_powers
            && words.next().is_some_and(is_simple_unit)
            && words.all(|word| word == "per" || is_simple_unit(word))
}

fn is_simple_unit(word: &str) -> bool {
    let lower = word.to_lowercase();
    let singular = lower.strip_suffix('s').unwrap_or(&lower);
    PREFIXES.iter().any(|prefix| {
        word.strip_prefix(prefix).is_some_and(|symbol| SYMBOLS.contains(&symbol))
            || singular
                .strip_prefix(prefix)
                .is_some_and(|name| NAMES.contains(&name) && (prefix.is_empty() || name.len() > 2))
    })
}
