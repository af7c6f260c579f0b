//! Reads and writes the protocol's messages.
//!
//! `lsp_server` has a reader too, but that one stops at the first malformed message, and allocates whatever length a
//! header claims.

use std::io::{self, BufRead, Read, Write};

use lsp_server::{ErrorCode, Message, Notification, Request, RequestId, ResponseError};
use serde::Serialize;
use serde_json::Value;

use crate::base::limits;

/// Room for the largest file, even if JSON must escape many of its characters.
const MAX_MESSAGE_BYTES: u64 = 3 * limits::MAX_INPUT_BYTES as u64;
const MAX_HEADER_BYTES: u64 = 1 << 20;
/// Of JSON-RPC.
const VERSION: &str = "2.0";

pub enum Incoming {
    Request(Request),
    Notification(Notification),
    /// The server sends no requests, so it needs no response.
    Response,
    Malformed {
        id: Option<RequestId>,
        code: ErrorCode,
        reason: String,
    },
}

/// `None` at the end of the input.
pub fn read(input: &mut impl BufRead) -> io::Result<Option<Incoming>> {
    let unreadable = |reason: String| Ok(Some(Incoming::Malformed { id: None, code: ErrorCode::ParseError, reason }));
    let mut length = None;
    let mut has_header = false;
    loop {
        let mut line = Vec::new();
        if input.by_ref().take(MAX_HEADER_BYTES).read_until(b'\n', &mut line)? == 0 {
            return Ok(None);
        }
        let line = String::from_utf8_lossy(line.trim_ascii()).to_ascii_lowercase();
        if line.is_empty() && has_header {
            break;
        }
        has_header |= !line.is_empty();
        // After a wrong header, the unread content stands in front of the next header.
        if let Some((_, number)) = line.rsplit_once("content-length:") {
            length = number.trim().parse::<u64>().ok();
        }
    }
    let Some(length) = length.filter(|length| *length <= MAX_MESSAGE_BYTES) else {
        return unreadable(format!("the header needs a Content-Length from 0 to {MAX_MESSAGE_BYTES}"));
    };
    let mut content = Vec::new();
    input.take(length).read_to_end(&mut content)?;
    match serde_json::from_slice(&content) {
        Ok(value) => Ok(Some(classify(value))),
        Err(cause) => unreadable(format!("the content is not JSON: {cause}")),
    }
}

fn classify(mut message: Value) -> Incoming {
    let id = message.get("id").map(|id| serde_json::from_value::<RequestId>(id.clone()).ok());
    let method = if message["jsonrpc"] == VERSION { message["method"].as_str().map(str::to_owned) } else { None };
    let mut params = message.get_mut("params").map(Value::take).unwrap_or_default();
    if let Some(Value::String(uri)) = params.pointer_mut("/textDocument/uri") {
        *uri = super::uri::escaped(uri);
    }
    match (method, id) {
        (Some(method), Some(Some(id))) => Incoming::Request(Request { id, method, params }),
        (Some(method), None) => Incoming::Notification(Notification { method, params }),
        (None, Some(_)) if message.get("result").or(message.get("error")).is_some() => Incoming::Response,
        (_, id) => Incoming::Malformed {
            id: id.flatten(),
            code: ErrorCode::InvalidRequest,
            reason: "a message needs `\"jsonrpc\": \"2.0\"` and a method, and its id must be an integer or a string"
                .into(),
        },
    }
}

pub fn write(message: impl Into<Message>) -> io::Result<()> {
    message.into().write(&mut io::stdout().lock())
}

/// The id is `null` if it could not be read. `lsp_server::Response` cannot hold that.
#[derive(Serialize)]
struct ErrorResponse {
    jsonrpc: &'static str,
    id: Option<RequestId>,
    error: ResponseError,
}

pub fn write_error(id: Option<RequestId>, code: ErrorCode, reason: &str) -> io::Result<()> {
    let error = ResponseError { code: code as i32, message: reason.to_owned(), data: None };
    let content = serde_json::to_string(&ErrorResponse { jsonrpc: VERSION, id, error })?;
    let mut output = io::stdout().lock();
    write!(output, "Content-Length: {}\r\n\r\n{content}", content.len())?;
    output.flush()
}
