//! Files as people save them: each gives what the clean file gives, or a message that names the cause.

use crate::harness::{Folder, run_on};

const SOURCE: &str =
    "# Café – “menu”\nLET größe = 40µs * 1e6\nTEXT 100 100 \"déjà {größe}\"\nLINE 10, 20,\n  PENX, 2 × KEY(\"é\")\n";
const EVENTS: &str = "# Café\n40µs pen 300 400\n0.5s key “é” down\n";

fn utf16(text: &str, bytes_of: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes_of).collect()
}

fn windows_1252(text: &str) -> Vec<u8> {
    let byte = |letter| match letter {
        '“' => 0x93,
        '”' => 0x94,
        '–' => 0x96,
        latin_1 => u8::try_from(latin_1).unwrap(),
    };
    text.chars().map(byte).collect()
}

/// Each keeps the text's lines.
fn ways_to_save(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let marked = format!("\u{feff}{text}");
    let dos = text.replace('\n', "\r\n");
    vec![
        ("UTF-8 with a mark", marked.clone().into()),
        ("two marks", format!("\u{feff}{marked}").into()),
        ("UTF-16LE with a mark", utf16(&marked.replace('\n', "\r\n"), u16::to_le_bytes)),
        ("UTF-16BE with a mark", utf16(&marked, u16::to_be_bytes)),
        ("Windows-1252", windows_1252(&dos)),
        ("CRLF", dos.clone().into()),
        ("CR", text.replace('\n', "\r").into()),
        ("Unicode line ends", text.replace('\n', "\u{2028}").into()),
        ("no final line end", text.trim_end().into()),
        ("Ctrl-Z", format!("{dos}\u{1a}").into()),
        ("Ctrl-Z and a line end", format!("{}\u{1a}\r\n", dos.trim_end()).into()),
        ("tabs", text.replace(' ', "\t").into()),
        ("no-break spaces", text.replace(' ', "\u{a0}").into()),
        ("space round each line", text.replace('\n', " \t\n  ").into()),
        ("emoji in comments", text.replace('\n', " # 👩‍🚀 图\n").into()),
    ]
}

fn listing(source: impl AsRef<[u8]>, events: impl AsRef<[u8]>) -> String {
    let folder = Folder::with_source(source);
    folder.write("a.events", events).run("list a.df --json --input a.events --at 1").succeeds_quietly().stdout
}

#[test]
fn a_short_file_in_an_old_encoding_is_read_rightly() {
    let cases = [
        (encoding_rs::WINDOWS_1252, "40µs"),
        (encoding_rs::WINDOWS_1252, "£5"),
        (encoding_rs::WINDOWS_1251, "Привет, это окружность"),
    ];
    for (encoding, text) in cases {
        let source = format!("POINT; PRINT \"{text}\"");
        assert_eq!(run_on(encoding.encode(&source).0, "check a.df").succeeds().stderr.trim_end(), text);
    }
}

#[test]
fn a_display_file_means_the_same_however_it_is_saved() {
    let clean = listing(SOURCE, EVENTS);
    assert!(clean.contains("[10.0,20.0,300.0,2.0]"), "{clean}");
    for (way, bytes) in ways_to_save(SOURCE) {
        assert_eq!(listing(bytes, EVENTS), clean, "{way}");
    }
}

#[test]
fn an_event_file_means_the_same_however_it_is_saved() {
    let clean = listing(SOURCE, EVENTS);
    for (way, bytes) in ways_to_save(EVENTS) {
        assert_eq!(listing(SOURCE, bytes), clean, "{way}");
    }
}

#[test]
fn a_mistake_is_on_the_same_line_however_the_file_is_saved() {
    for (way, bytes) in ways_to_save("# é\n\nLET é = 1; LIEN é 2\n") {
        let found = run_on(bytes, "check a.df --json").exits(1).json();
        assert_eq!(found["diagnostics"][0]["line"], 3, "{way}");
    }
}

#[test]
fn accents_that_are_saved_apart_from_their_letters_draw_the_same() {
    assert_eq!(listing(SOURCE.replace("déjà", "de\u{301}ja\u{300}"), EVENTS), listing(SOURCE, EVENTS));
}

#[test]
fn paths_and_text_may_hold_anything() {
    let folder = Folder::new();
    folder
        .write("mön dössier/🙂 图.df", "TEXT 9 9 \"🙂 图\"; LIEN")
        .run("check 'mön dössier/🙂 图.df'")
        .says("mön dössier/🙂 图.df:1:17");
    let listed = |text| run_on(format!("TEXT 9 9 \"{text}\""), "list a.df --json").succeeds().stdout;
    assert_eq!(listed("🙂\u{fe0f} 图"), listed("? ?"));
}

#[test]
fn what_is_not_text_is_named() {
    let utf32: Vec<u8> = "\u{feff}POINT".chars().flat_map(|letter| u32::from(letter).to_le_bytes()).collect();
    let cases: [(&[u8], &str); 5] = [
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "a PNG picture"),
        (b"{\\rtf1\\ansi LINE 1 2\\par}", "a rich-text document"),
        (b"PK\x03\x04\x14\0\x06\0", "a zip archive or an office document"),
        (&utf32, "text in UTF-32"),
        (&utf16("POINT 1 1", u16::to_le_bytes), "binary data, or UTF-16 text with no byte-order mark"),
    ];
    for (bytes, kind) in cases {
        run_on(bytes, "check a.df").exits(1).says(&format!("this seems to be {kind}, not a display file"));
        let run = Folder::with_source(SOURCE).write("a.events", bytes).run("check a.df --input a.events --at 0");
        assert_eq!(run.exits(1).says(&format!("this seems to be {kind}")).stderr.matches("error").count(), 1);
    }
}

#[test]
fn an_empty_file_gets_one_warning() {
    for bytes in [&b""[..], b"\xef\xbb\xbf", b"\xff\xfe", b"\r\n", b"# only this"] {
        let run = run_on(bytes, "check a.df").succeeds().says("warning: nothing is drawn");
        assert_eq!(run.stderr.matches("warning").count(), 1);
    }
}
