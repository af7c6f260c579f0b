//! Dates as people write them. jiff knows the calendar; this file only chooses the pattern.

use jiff::Timestamp;
use jiff::civil::{Date, DateTime, Time, Weekday};
use jiff::fmt::{rfc2822, strtime};
use jiff::tz::Offset;
use strum::{IntoStaticStr, VariantArray};

use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::named::Named;
use crate::base::wording::{alternatives, quoted};

const SECONDS_IN_A_DAY: f64 = 86_400.0;
/// No date is longer than this.
const MAX_DATE_BYTES: usize = 80;
const TIME_PATTERNS: [&str; 4] = ["%H:%M:%S%.f", "%H:%M", "%I:%M:%S%.f%p", "%I:%M%p"];

/// The order of the day, the month and the year.
#[derive(Clone, Copy, Debug, PartialEq, Eq, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
pub enum DateOrder {
    Dmy,
    Mdy,
    Ymd,
}

impl Named for DateOrder {
    const KIND: &'static str = "order of a date";
}

/// The time of day is the fraction. A time with a zone is converted to UTC.
pub fn days_since_1970(text: &str, order: Option<DateOrder>) -> Result<f64> {
    match &readings(text, order)[..] {
        [] => {
            let in_order = order.map(|order| format!(" in the order `{}`", order.name())).unwrap_or_default();
            Err(Diagnostic::error(format!("{} is not a date{in_order}", quoted(text)))
                .hint("write it as `2024-03-01`, `2024-03-01 14:30`, `1 March 2024` or `1/3/2024`"))
        }
        [(_, month)] if order != Some(DateOrder::Ymd) && may_be_two_years(text) => {
            let message = format!(
                "{} could be {}, or the years {} and {}",
                quoted(text),
                month.strftime("%B %Y"),
                month.year(),
                month.year() + 1
            );
            Err(Diagnostic::error(message).hint("if it is a month, give the order: `date(text, \"ymd\")`"))
        }
        [(_, first), others @ ..] if others.iter().all(|(_, other)| other == first) => {
            Ok(first.duration_since(DateTime::constant(1970, 1, 1, 0, 0, 0, 0)).as_secs_f64() / SECONDS_IN_A_DAY)
        }
        several => {
            let dates = alternatives(several.iter().map(|(_, date)| date.strftime("%-d %B %Y")));
            let calls = alternatives(several.iter().map(|(order, _)| format!("`date(text, \"{}\")`", order.name())));
            Err(Diagnostic::error(format!("{} could be {dates}", quoted(text)))
                .hint(format!("give the order of day, month and year: {calls}")))
        }
    }
}

/// Such as the school year `2011/12`. With a hyphen, it is a month in ISO 8601.
fn may_be_two_years(text: &str) -> bool {
    text.split_once('/').is_some_and(|(first, second)| {
        first.trim().parse::<u16>().is_ok_and(|year| second.trim() == format!("{:02}", (year % 100 + 1) % 100))
    })
}

pub fn is_date_or_time(text: &str) -> bool {
    !readings(text, None).is_empty() || time_of_day(text).is_some()
}

/// Each way to read the text.
fn readings(text: &str, given: Option<DateOrder>) -> Vec<(DateOrder, DateTime)> {
    let text = text.trim();
    if text.len() > MAX_DATE_BYTES || !text.bytes().any(|byte| byte.is_ascii_digit()) {
        return Vec::new();
    }
    let zoned = text.parse::<Timestamp>().or_else(|_| rfc2822::DateTimeParser::new().parse_timestamp(text));
    if let Ok(iso) = zoned.map(|instant| Offset::UTC.to_datetime(instant)).or_else(|_| text.parse()) {
        return vec![(DateOrder::Ymd, iso)];
    }
    let hour = text.find(':').map(|colon| text[..colon].trim_end_matches(|digit: char| digit.is_ascii_digit()).len());
    let (date, time) = text.split_at(hour.unwrap_or(text.len()));
    let Some(time) = (if time.is_empty() { Some(Time::midnight()) } else { time_of_day(time) }) else {
        return Vec::new();
    };
    let parts = parts(date);
    let in_order = |order| Some((order, date_in_order(&parts, order)?.to_datetime(time)));
    // A year of four figures at the front leaves no doubt, and nor does one beside the name of a month.
    let has_long_year = parts.iter().any(|part| part.len() == 4 && !is_word(part));
    let has_month_name = parts.iter().any(|part| is_word(part));
    let is_plain = has_long_year && (has_month_name || parts[0].len() == 4);
    let is_allowed = |order: &DateOrder| match given {
        _ if is_plain => true,
        Some(given) => given == *order,
        // `1-Mar-24` is how spreadsheets shorten a date.
        None => !has_month_name || *order != DateOrder::Ymd,
    };
    DateOrder::all().filter(is_allowed).filter_map(in_order).collect()
}

fn time_of_day(text: &str) -> Option<Time> {
    let text = text.trim_end_matches("UTC").trim_end_matches("GMT").replace(char::is_whitespace, "");
    TIME_PATTERNS.iter().find_map(|pattern| Time::strptime(pattern, &text).ok())
}

fn is_word(part: &str) -> bool {
    part.starts_with(char::is_alphabetic)
}

/// The numbers and the name of the month, without the day of the week and the likes of `st` and `of`.
fn parts(date: &str) -> Vec<&str> {
    let weekday = |word: &str| -> Option<Weekday> {
        ["%a", "%A"].into_iter().find_map(|pattern| strtime::parse(pattern, word).ok()?.weekday())
    };
    let is_filler = |part: &&str| {
        ["", "st", "nd", "rd", "th", "of", "at", "T"].contains(part) || is_word(part) && weekday(part).is_some()
    };
    let words = date.split(|sign: char| sign.is_whitespace() || "/.,-年月日년월일".contains(sign));
    let runs = words.flat_map(|word| {
        let (first, second) = word.split_at(word.find(|sign: char| sign.is_alphabetic() != is_word(word)).unwrap_or(0));
        [first, second]
    });
    runs.filter(|part| !is_filler(part))
        .map(|part| if part.eq_ignore_ascii_case("sept") { "Sep" } else { part })
        .collect()
}

fn date_in_order(parts: &[&str], order: DateOrder) -> Option<Date> {
    let [day, month, year] = match (parts, order) {
        (&[day, month, year], DateOrder::Dmy) | (&[month, day, year], DateOrder::Mdy) => [day, month, year],
        (&[year, month, day], DateOrder::Ymd) => [day, month, year],
        // A month alone stands for its first day.
        (&[year, month], DateOrder::Ymd) | (&[month, year], DateOrder::Mdy) if year.len() == 4 => ["1", month, year],
        _ => return None,
    };
    let month_pattern = match month.len() {
        _ if !is_word(month) => "%m",
        3 => "%b",
        _ => "%B",
    };
    let year_pattern = match year.len() {
        2 => "%y",
        4 => "%Y",
        _ => return None,
    };
    Date::strptime(format!("%d/{month_pattern}/{year_pattern}"), format!("{day}/{month}/{year}")).ok()
}
