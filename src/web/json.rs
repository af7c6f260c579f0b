//! The form in which requests and answers cross to JavaScript.

use serde::Serialize;
use serde::de::DeserializeOwned;

pub fn from_json<T: DeserializeOwned>(json: &str) -> Result<T, String> {
    serde_json::from_str(json).map_err(|error| format!("error: the emulator cannot read a request: {error}"))
}

pub fn to_json(answer: &impl Serialize) -> Result<String, String> {
    serde_json::to_string(answer).map_err(|error| format!("error: the emulator cannot write an answer: {error}"))
}
