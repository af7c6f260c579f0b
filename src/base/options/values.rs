//! Reads the values of options. An error says what a value must be.

use std::ops::RangeInclusive;

use crate::base::limits;
use crate::base::units::Seconds;
use crate::base::wording::{from_to, limit};

/// A number that `check` accepts.
pub fn number<T>(check: fn(f64) -> Result<T, String>) -> impl Fn(&str) -> Result<T, String> + Clone {
    move |text| check(text.trim().replace(['−', '–'], "-").parse().map_err(|_| "it is not a number")?)
}

/// A number in a range. `what` names it in the message.
pub fn within(what: &'static str, range: RangeInclusive<f64>) -> impl Fn(&str) -> Result<f64, String> + Clone {
    move |text| checked_within(what, &range, number(Ok)(text)?)
}

pub fn checked_within(what: &str, range: &RangeInclusive<f64>, value: f64) -> Result<f64, String> {
    if range.contains(&value) { Ok(value) } else { Err(format!("{what} must be {}", from_to(range))) }
}

fn seconds(text: &str) -> Result<Seconds, String> {
    Ok(Seconds::parse(text).ok_or("write a time like 2s, 150ms or 40us; a number without a unit means seconds")?)
}

/// A moment on the emulated clock.
pub fn time(text: &str) -> Result<Seconds, String> {
    checked_time(seconds(text)?)
}

pub fn checked_time(time: Seconds) -> Result<Seconds, String> {
    if (Seconds::ZERO..=limits::MAX_TIME).contains(&time) {
        return Ok(time);
    }
    Err(format!("a time must be from 0 to {} seconds", limit(limits::MAX_TIME.0)))
}

pub fn duration(text: &str) -> Result<Seconds, String> {
    let time = seconds(text)?;
    if time > Seconds::ZERO { Ok(time) } else { Err("a duration must be more than 0".to_owned()) }
}

/// A persistence or a shutter. `what` names it in the message.
pub fn glow_time(what: &'static str) -> impl Fn(&str) -> Result<Seconds, String> {
    move |text| checked_glow_time(what, seconds(text)?)
}

pub fn checked_glow_time(what: &str, time: Seconds) -> Result<Seconds, String> {
    if (limits::MIN_DURATION..=limits::MAX_GLOW_TIME).contains(&time) {
        return Ok(time);
    }
    let [shortest, longest] =
        [limits::MIN_DURATION, limits::MAX_GLOW_TIME].map(|time| time.to_string().replace(' ', ""));
    Err(format!("{what} must be from {shortest} to {longest}; a number with no unit means seconds"))
}

/// Emulated seconds per real second.
pub fn speed(text: &str) -> Result<f64, String> {
    within("a speed", limits::SPEED)(text).map_err(|rule| rule + "; 1 is real time")
}
