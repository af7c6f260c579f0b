//! Each line of the input is one message to a server that has a document open. The last line has no header.
#![no_main]

const OPENING: [&str; 2] = [
    r#"{"jsonrpc":"2.0","id":0,"method":"initialize","params":{"capabilities":{}}}"#,
    r#"{"jsonrpc":"2.0","method":"textDocument/didOpen","params":{"textDocument":{"uri":"a:a","languageId":"df","version":1,"text":"DEF f(x)\n  TEXT x 0 \"é😀\"\r\nEND\nCALL f 1"}}}"#,
];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut lines = bytes.split(|byte| *byte == b'\n');
    let last = lines.next_back().unwrap_or_default();
    let framed = |body: &[u8]| [format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body].concat();
    let messages = OPENING.into_iter().map(str::as_bytes).chain(lines).flat_map(framed);
    randscan::fuzz::language_server(messages.chain(last.iter().copied()).collect());
});
