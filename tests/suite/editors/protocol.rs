//! The expected codes and shapes come from version 3.17 of the protocol's specification.

use serde_json::{Value, json};

use super::client::{Client, range};

fn capable_client() -> Client {
    Client::with(json!({ "textDocument": {
        "hover": { "contentFormat": ["markdown"] },
        "signatureHelp": { "signatureInformation": { "parameterInformation": { "labelOffsetSupport": true } } },
        "documentSymbol": { "hierarchicalDocumentSymbolSupport": true },
        "codeAction": { "codeActionLiteralSupport": { "codeActionKind": { "valueSet": ["quickfix"] } } },
        "publishDiagnostics": { "relatedInformation": true },
    }}))
}

#[test]
fn the_life_cycle_is_the_protocols() {
    let mut client = Client::start();
    let start = json!({ "capabilities": {} });
    assert_eq!(client.request("shutdown", Value::Null)["error"]["code"], -32002);
    client.open("early.df", "LIEN");
    assert_eq!(client.request("initialize", start.clone())["result"]["capabilities"]["positionEncoding"], "utf-16");
    assert_eq!(client.ask("hover", "early.df", [0, 0]), Value::Null);
    assert_eq!(client.request("initialize", start)["error"]["code"], -32600);
    assert_eq!(client.request("shutdown", Value::Null), json!({ "jsonrpc": "2.0", "id": "q", "result": null }));
    assert_eq!(client.request("textDocument/hover", json!({}))["error"]["code"], -32600);
    client.notify("exit", Value::Null);
    assert_eq!(client.exit_code(), Some(0));

    let mut client = capable_client();
    client.notify("exit", Value::Null);
    assert_eq!(client.exit_code(), Some(1));
    // At the end of its input, it stops too.
    assert_eq!(client.folder.run("lsp").exits(1).stdout, "");
}

#[test]
fn a_malformed_message_gets_its_error_and_the_server_goes_on() {
    let mut client = capable_client();
    let deep = "[".repeat(100_000);
    let contents = [
        ("{\"jsonrpc\":", Value::Null, -32700),
        ("", Value::Null, -32700),
        (deep.as_str(), Value::Null, -32700),
        ("[]", Value::Null, -32600),
        (r#"{"jsonrpc":"2.0","id":4}"#, json!(4), -32600),
        (r#"{"id":5,"method":"shutdown"}"#, json!(5), -32600),
        (r#"{"jsonrpc":"2.0","id":{},"method":"shutdown"}"#, Value::Null, -32600),
        (r#"{"jsonrpc":"2.0","id":6,"method":"$/dance"}"#, json!(6), -32601),
        (r#"{"jsonrpc":"2.0","id":7,"method":"textDocument/hover","params":[1]}"#, json!(7), -32602),
    ];
    for (content, id, code) in contents {
        client.send(content);
        let response = client.response();
        assert_eq!((&response["id"], &response["error"]["code"]), (&id, &json!(code)), "{response}");
    }
    for bytes in
        [&b"Content-Length: 99999999999999\r\n\r\n{}"[..], b"Hello\r\n\r\n{}", b"content-length: 2\r\n\r\n\xff\xfe"]
    {
        client.send_bytes(bytes);
        assert_eq!(client.response()["error"]["code"], -32700);
    }
    client.notify("textDocument/didOpen", json!({}));
    client.notify("$/cancelRequest", json!({ "id": 1 }));
    assert_eq!(client.request("shutdown", Value::Null).get("result"), Some(&Value::Null));
    assert_eq!(client.notifications.iter().map(|each| &each["method"]).collect::<Vec<_>>(), ["window/logMessage"]);
}

#[test]
fn columns_are_counted_as_agreed() {
    // Before `LIEN` stand ten ASCII characters, an `é` and an emoji.
    for (offered, column) in [(json!(null), 13), (json!(["utf-7", "utf-8"]), 16), (json!(["utf-32", "utf-16"]), 12)] {
        let mut client = Client::with(json!({ "general": { "positionEncodings": offered } }));
        client.open("a.df", "POINT\r\nPOINT\rPRINT \"é😀\"; LIEN 5 5\r\n");
        let error = &client.diagnostics("a.df", 1)[0];
        assert_eq!((&error["range"], &error["severity"]), (&range(2, column, column + 4), &json!(1)));
        client.change("a.df", range(2, column + 2, column + 999), "NE 5 5");
        client.diagnostics("a.df", 0);
        assert_eq!(client.ask("hover", "a.df", [2, column])["range"], range(2, column, column + 4));
    }
}

#[test]
fn the_first_refresh_gives_warnings_and_errors() {
    let mut client = capable_client();
    client.open("a.df", "PRINT \"hello\"\nCIRCLE 0 0 500");
    let warning = &client.diagnostics("a.df", 1)[0];
    assert_eq!((&warning["range"], &warning["severity"]), (&range(1, 0, 14), &json!(2)));
    client.change("a.df", Value::Null, "POINT\nSHOW\nPOINT; SHOW; LIEN 1 1\nSHOW");
    assert_eq!(client.diagnostics("a.df", 1)[0]["range"], range(2, 13, 17));
    client.change("a.df", Value::Null, "n = 0\nCIRCLE 1 / n");
    assert!(client.diagnostics("a.df", 1)[0]["message"].as_str().unwrap().starts_with("division by zero\nhelp: "));
    client.notify("textDocument/didClose", json!({ "textDocument": { "uri": client.uri("a.df") } }));
    client.diagnostics("a.df", 0);
}

#[test]
fn each_request_is_answered() {
    let mut client = capable_client();
    client.open("a.df", "DEF dot(r)\n  CIRCLE 9 9 r # x\nEND\nCALL dott 5");
    client.diagnostics("a.df", 1);
    let edits = &client.ask("codeAction", "a.df", [3, 0])[0]["edit"]["changes"][client.uri("a.df")];
    assert_eq!(*edits, json!([{ "range": range(3, 5, 9), "newText": "dot" }]));
    assert_eq!(client.ask("codeAction", "a.df", [0, 0]), json!([]));
    assert_eq!(
        client.ask("completion", "a.df", [3, 7])[0]["textEdit"],
        json!({ "range": range(3, 5, 7), "newText": "dot" })
    );
    let signature = client.ask("signatureHelp", "a.df", [1, 11]);
    assert_eq!((&signature["activeSignature"], &signature["activeParameter"]), (&json!(1), &json!(1)));
    assert_eq!(signature["signatures"][1]["parameters"][1]["label"], json!([9, 10]));
    let hover = client.ask("hover", "a.df", [1, 3]);
    assert!(hover["contents"]["value"].as_str().unwrap().starts_with("```randscan\nCIRCLE r\nCIRCLE x y r\n```"));
    assert_eq!(client.ask("definition", "a.df", [1, 13])["range"], range(0, 8, 9));
    let symbol = &client.ask("documentSymbol", "a.df", [0, 0])[0];
    assert_eq!((&symbol["selectionRange"], &symbol["range"]["end"]), (&range(0, 4, 7), &range(2, 0, 3)["end"]));
    let line = [1, 2, 6, 1, 1, 0, 7, 1, 5, 0, 0, 2, 1, 5, 0, 0, 2, 1, 3, 0, 0, 2, 3, 7, 0];
    assert_eq!(client.ask("semanticTokens/range", "a.df", [1, 0])["data"], json!(line));
    assert_eq!(client.ask("semanticTokens/full", "a.df", [0, 0])["data"].as_array().unwrap().len(), 12 * 5);
}

#[test]
fn a_plain_client_gets_only_what_it_can_use() {
    let mut client = Client::with(json!({}));
    client.open("odd [1].df", "r = 5\nCIRCLE r");
    assert_eq!(client.ask("hover", "odd [1].df", [1, 0])["contents"]["kind"], "plaintext");
    assert_eq!(client.ask("signatureHelp", "odd [1].df", [1, 7])["signatures"][0]["parameters"][0]["label"], "r");
    assert_eq!(
        client.ask("documentSymbol", "odd [1].df", [0, 0])[0]["location"]["uri"],
        client.uri("odd%20%5B1%5D.df")
    );
}

#[test]
fn an_included_file_is_read_from_the_editor_while_it_is_open() {
    let mut client = capable_client();
    let shapes = "my%20parts/shapes.df";
    client.folder.write("my parts/shapes.df", "\r\nDEF star\r\nPOINT 5 5\r\nEND");
    client.open("unsaved.df", "INCLUDE \"my parts/shapes.df\"\nCALL star");
    client.diagnostics("unsaved.df", 0);
    assert_eq!(
        client.ask("definition", "unsaved.df", [1, 6]),
        json!({ "uri": client.uri(shapes), "range": range(1, 4, 8) })
    );
    assert_eq!(client.ask("definition", "unsaved.df", [0, 12])["uri"], client.uri(shapes));

    client.open(shapes, "DEF star\nLIEN 5 5\nEND");
    let error = &client.diagnostics("unsaved.df", 1)[0];
    assert_eq!(error["range"], range(0, 0, 28));
    assert_eq!(
        error["relatedInformation"][0]["location"],
        json!({ "uri": client.uri(shapes), "range": range(1, 0, 0) })
    );
    assert_eq!(client.ask("definition", "unsaved.df", [1, 6])["range"], range(0, 4, 8));

    client.notify("textDocument/didClose", json!({ "textDocument": { "uri": client.uri(shapes) } }));
    client.diagnostics("unsaved.df", 0);
}

#[test]
fn an_endless_loop_does_not_hold_up_answers_or_later_errors() {
    let mut client = capable_client();
    client.open("a.df", "WHILE 1\nx = pow(1.5, 2.5)\nEND");
    // The first report says only that the file compiles.
    client.diagnostics("a.df", 0);
    assert!(client.ask("hover", "a.df", [0, 0]).is_object());
    client.open("b.df", "LIEN 1 1");
    client.diagnostics("b.df", 1);
    // Waiting for `b.df` drops earlier reports, so this one came later.
    assert!(client.diagnostics("a.df", 1)[0]["message"].as_str().unwrap().contains("100 million"));
}

#[test]
fn a_huge_file_gets_answers_at_its_end() {
    let mut client = capable_client();
    let lines = 200_000;
    client.open("a.df", &("LINE 100 100 200 200\n".repeat(lines as usize) + "CIRCEL 5"));
    assert_eq!(client.ask("hover", "a.df", [lines - 1, 0])["range"], range(lines - 1, 0, 4));
    assert_eq!(client.ask("semanticTokens/range", "a.df", [lines, 0])["data"], json!([lines, 7, 1, 5, 0]));
    assert_eq!(client.diagnostics("a.df", 1)[0]["range"], range(lines, 0, 6));
}

/// A server on Windows opens such a URI as a UNC path.
#[cfg(unix)]
#[test]
fn a_server_inside_wsl_understands_an_editor_on_windows() {
    for root in ["file://wsl.localhost/Debian/", "file://wsl$/Debian/"] {
        let mut client = Client::with(json!({}));
        client.root = root;
        client.folder.write("my shapes.df", "DEF dot; POINT; END");
        client.open("a.df", "INCLUDE \"my shapes.df\"\nCALL dot");
        client.diagnostics("a.df", 0);
        assert_eq!(client.ask("definition", "a.df", [1, 6])["uri"], client.uri("my%20shapes.df"));
    }
}

#[test]
fn a_fix_keeps_the_number_that_touches_a_command() {
    let mut client = Client::with(json!({ "textDocument": { "codeAction": { "codeActionLiteralSupport": {} } } }));
    client.open("a.df", "LINE100 100 500 500\nLIEN1 2\nM0VE 1 2");
    client.diagnostics("a.df", 3);
    for (line, fixed) in [(0, "LINE 100"), (1, "LINE 1"), (2, "MOVE")] {
        let document = json!({ "uri": client.uri("a.df") });
        let params = json!({ "textDocument": document, "range": range(line, 0, 0), "context": { "diagnostics": [] } });
        let actions = client.request("textDocument/codeAction", params).to_string();
        assert!(actions.contains(&format!("\"newText\":\"{fixed}\"")), "{actions}");
    }
}
