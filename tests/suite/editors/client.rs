//! A small client that speaks the protocol byte by byte.

use std::collections::VecDeque;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use serde_json::{Value, json};

use crate::harness::Folder;

/// Only so that a broken server fails the test, and does not hang it.
const TIMEOUT: Duration = Duration::from_secs(120);

pub struct Client {
    pub folder: Folder,
    server: Child,
    messages: Receiver<Value>,
    /// The notifications that came while a response was awaited.
    pub notifications: VecDeque<Value>,
    /// What the URIs of its files start with.
    pub root: &'static str,
    version: i32,
}

impl Client {
    pub fn start() -> Self {
        let folder = Folder::new();
        let mut command = folder.command("lsp --stdio");
        let mut server =
            command.env("WSL_DISTRO_NAME", "Debian").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let mut output = BufReader::new(server.stdout.take().unwrap());
        let (sender, messages) = mpsc::channel();
        // Anything on standard output that is not a message stops this thread, and so fails the test.
        std::thread::spawn(move || {
            let mut header = String::new();
            while output.read_line(&mut header).unwrap() > 0 {
                let length: usize = header.strip_prefix("Content-Length: ").unwrap().trim_end().parse().unwrap();
                let mut content = vec![0; length + 2];
                output.read_exact(&mut content).unwrap();
                let _ = sender.send(serde_json::from_slice(&content).unwrap());
                header.clear();
            }
        });
        Self { folder, server, messages, notifications: VecDeque::new(), root: "file:///", version: 0 }
    }

    pub fn with(capabilities: Value) -> Self {
        let mut client = Self::start();
        client.request("initialize", json!({ "capabilities": capabilities }));
        client.notify("initialized", json!({}));
        client
    }

    pub fn uri(&self, name: &str) -> String {
        let folder = self.folder.path("").canonicalize().unwrap().to_str().unwrap().replace('\\', "/");
        format!("{}{}/{name}", self.root, folder.trim_start_matches(['/', '?']))
    }

    pub fn send_bytes(&mut self, bytes: &[u8]) {
        self.server.stdin.as_mut().unwrap().write_all(bytes).unwrap();
    }

    pub fn send(&mut self, content: &str) {
        self.send_bytes(format!("Content-Length: {}\r\n\r\n{content}", content.len()).as_bytes());
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(&json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string());
    }

    pub fn response(&mut self) -> Value {
        loop {
            match self.messages.recv_timeout(TIMEOUT).unwrap() {
                message if message.get("id").is_some() => return message,
                message => self.notifications.push_back(message),
            }
        }
    }

    /// Gives the whole response.
    pub fn request(&mut self, method: &str, params: Value) -> Value {
        self.send(&json!({ "jsonrpc": "2.0", "id": "q", "method": method, "params": params }).to_string());
        self.response()
    }

    /// Gives the result of a request about a position.
    pub fn ask(&mut self, method: &str, name: &str, [line, character]: [u32; 2]) -> Value {
        let position = json!({ "line": line, "character": character });
        let params = json!({
            "textDocument": { "uri": self.uri(name) },
            "position": position,
            "range": { "start": position, "end": { "line": line + 1, "character": 0 } },
            "context": { "diagnostics": [], "triggerKind": 1, "isRetrigger": false },
        });
        let response = self.request(&format!("textDocument/{method}"), params);
        response.get("result").unwrap_or_else(|| panic!("{response}")).clone()
    }

    pub fn open(&mut self, name: &str, text: &str) {
        let item = json!({ "uri": self.uri(name), "languageId": "randscan", "version": self.version, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": item }));
    }

    /// A `null` range replaces the whole text.
    pub fn change(&mut self, name: &str, range: Value, text: &str) {
        self.version += 1;
        let document = json!({ "uri": self.uri(name), "version": self.version });
        let change = json!({ "range": range, "text": text });
        self.notify("textDocument/didChange", json!({ "textDocument": document, "contentChanges": [change] }));
    }

    /// Waits until a file has this many diagnostics.
    pub fn diagnostics(&mut self, name: &str, count: usize) -> Value {
        loop {
            let message =
                self.notifications.pop_front().unwrap_or_else(|| self.messages.recv_timeout(TIMEOUT).unwrap());
            let params = &message["params"];
            if params["uri"] == self.uri(name) && params["diagnostics"].as_array().unwrap().len() == count {
                return params["diagnostics"].clone();
            }
        }
    }

    pub fn exit_code(&mut self) -> Option<i32> {
        self.server.wait().unwrap().code()
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        let _ = self.server.kill();
        let _ = self.server.wait();
    }
}

pub fn range(line: u32, from: u32, to: u32) -> Value {
    json!({ "start": { "line": line, "character": from }, "end": { "line": line, "character": to } })
}
