//! Parses the values of options. An error here is a usage error.

use std::ffi::OsStr;
use std::marker::PhantomData;

use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use crate::base::limits;
use crate::base::named::Named;
use crate::base::units::Seconds;
use crate::base::wording::quoted;
use crate::formats::Distance;
use crate::model::setup::{Deflection, checked_glow_time, checked_parameter};
use crate::render::checked_time;

/// One of a [`Named`] type's choices, with the same spellings as in a display file.
pub fn named<Choice: Named + Send + Sync>() -> impl TypedValueParser<Value = Choice> {
    NamedParser(PhantomData)
}

#[derive(Clone)]
struct NamedParser<Choice>(PhantomData<Choice>);

impl<Choice: Named + Send + Sync> TypedValueParser for NamedParser<Choice> {
    type Value = Choice;

    fn parse_ref(
        &self,
        command: &clap::Command,
        option: Option<&clap::Arg>,
        value: &OsStr,
    ) -> Result<Choice, clap::Error> {
        // Clap's own parser writes the error message, with a suggestion.
        let strict =
            PossibleValuesParser::new(Choice::names()).try_map(|name| Choice::from_name(&name).ok_or(Choice::KIND));
        value.to_str().and_then(Choice::from_name).map_or_else(|| strict.parse_ref(command, option, value), Ok)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(Choice::names().map(PossibleValue::new)))
    }
}

/// A number that `check` accepts.
pub fn number<T>(check: fn(f64) -> Result<T, String>) -> impl Fn(&str) -> Result<T, String> + Clone {
    move |text| check(text.trim().replace(['−', '–'], "-").parse().map_err(|_| "it is not a number")?)
}

/// A time that `check` accepts.
fn time_parser(check: fn(Seconds) -> Result<Seconds, String>) -> impl Fn(&str) -> Result<Seconds, String> + Clone {
    move |text| {
        check(Seconds::parse(text).ok_or("write a time like 2s, 150ms or 40us; a number without a unit means seconds")?)
    }
}

pub fn time(text: &str) -> Result<Seconds, String> {
    time_parser(checked_time)(text)
}

pub fn duration(text: &str) -> Result<Seconds, String> {
    time_parser(|time| {
        (time > Seconds::ZERO).then_some(time).ok_or_else(|| "a duration must be more than 0".to_owned())
    })(text)
}

pub fn persistence(text: &str) -> Result<Seconds, String> {
    time_parser(|time| checked_glow_time("a persistence", time))(text)
}

pub fn shutter(text: &str) -> Result<Seconds, String> {
    time_parser(|time| checked_glow_time("a shutter", time))(text)
}

pub fn speed(text: &str) -> Result<f64, String> {
    let rule = || "a speed must be from 0.000001 to 1,000,000; 1 is real time".to_owned();
    number(Ok)(text).and_then(|speed| limits::SPEED.contains(&speed).then_some(speed).ok_or_else(rule))
}

/// `HZ,DAMPING`, `HZ` or `off`.
pub fn deflection(text: &str) -> Result<Deflection, String> {
    if text.trim().eq_ignore_ascii_case("off") {
        return Ok(Deflection::Off);
    }
    let parse =
        |part: &str| number(Ok)(part).map_err(|_| "write it like 500000,0.7 or 500kHz, or write off".to_owned());
    let (hz, damping) = text.split_once(',').map_or((text, None), |(hz, damping)| (hz, Some(damping)));
    let hz = hz.trim().to_lowercase();
    let with_unit = |(unit, factor): (&str, f64)| Some((hz.strip_suffix(unit)?, factor));
    let (hz, factor) = [("mhz", 1e6), ("khz", 1e3), ("hz", 1.0)].into_iter().find_map(with_unit).unwrap_or((&hz, 1.0));
    Deflection::checked(parse(hz)? * factor, damping.map(parse).transpose()?)
}

/// A length in mm, cm, in, pt or px, or a bare number. It is not negative.
pub fn distance(text: &str) -> Option<Distance> {
    const MILLIMETRES: [(&str, f64); 5] =
        [("mm", 1.0), ("cm", 10.0), ("in", 25.4), ("pt", 25.4 / 72.0), ("px", 25.4 / 96.0)];
    let text = text.trim().to_lowercase();
    let with_unit = MILLIMETRES.iter().find_map(|(unit, size)| Some((text.strip_suffix(unit)?, *size)));
    let (digits, size) = with_unit.unwrap_or((&text, 1.0));
    let value = digits.trim().parse::<f64>().ok()? * size;
    (0.0..=limits::MAX_COORDINATE)
        .contains(&value)
        .then_some(Distance { value, is_in_millimetres: with_unit.is_some() })
}

pub fn spacing(text: &str) -> Result<Distance, String> {
    let rule = || "the spacing must be more than 0, such as 1mm or 8".to_owned();
    distance(text).filter(|spacing| spacing.value > 0.0).ok_or_else(rule)
}

pub fn page(text: &str) -> Result<usize, String> {
    text.parse().ok().filter(|page| *page > 0).ok_or_else(|| "pages are numbered from 1".to_owned())
}

pub fn tolerance(text: &str) -> Result<u8, String> {
    text.parse().map_err(|_| "a tolerance must be a whole number from 0 to 255".to_owned())
}

pub fn pixel_count(text: &str) -> Result<u64, String> {
    text.parse().map_err(|_| "write a whole number of pixels, such as 10".to_owned())
}

/// `NAME=VALUE`.
pub fn parameter(text: &str) -> Result<(String, f64), String> {
    let (name, value) =
        text.split_once('=').filter(|(name, _)| !name.trim().is_empty()).ok_or("write it like sides=8")?;
    let Seconds(value) = Seconds::parse(value).ok_or_else(|| format!("{} is not a finite number", quoted(value)))?;
    Ok((name.trim().to_owned(), checked_parameter(value)?))
}

pub fn folder(text: &str) -> Result<PathBuf, String> {
    Some(PathBuf::from(text)).filter(|path| path.is_dir()).ok_or_else(|| "there is no such folder".to_owned())
}
