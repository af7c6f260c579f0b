//! `.words`, `.bin` and `.asm` files.

use super::{column, run_words};
use crate::harness::Folder;

const SOURCE: &str = "SCREEN 200 100; PERSISTENCE 30ms; REFRESH 50; DEFLECTION 900000 0.5
    DEF mark; COLOR orange; RLINE 9 9; WIDTH 3; CIRCLE 4; END
    MOVE 20 20; CALL mark; MOVE 60 20; CALL mark; STYLE dashed; LINE 0 90 199 90; TEXT 90 40 \"a#b\" 14";
const LINE: &str = "0001 0001 0002  0002 0003 0004  0022 0000";

#[test]
fn a_file_of_words_gives_the_vector_picture_of_its_source() {
    let folder = Folder::new();
    folder.write("a.df", SOURCE).run("convert a.df -o a.words").succeeds().says("so this uses `textbook`");
    let [source, words] = ["a.df --machine textbook", "a.words"]
        .map(|file| folder.run(&format!("render {file} --display vector --size 200 -o -")).succeeds().bytes);
    assert!(source == words);
    folder.run("convert a.words -o b.words").succeeds_quietly();
    let without_names = folder.text("a.words").replace("mark", "sub1");
    assert_eq!(folder.text("b.words"), without_names);
}

#[test]
fn bin_and_asm_hold_the_same_words() {
    let run = run_words("0005 0022 0004 @4 0022 0000", "convert a.words --format bin -o -").succeeds();
    assert_eq!(run.bytes, [5, 0, 0x22, 0, 4, 0, 0, 0, 0x22, 0, 0, 0]);
    let run = run_words("0005 0022 0004 @4 0022 0000", "convert a.words --format asm -o -").succeeds();
    let code: Vec<_> =
        run.stdout.lines().map(|line| line.split(';').next().unwrap().trim()).filter(|code| !code.is_empty()).collect();
    assert_eq!(code, [".word $0005", ".word $0022, $0004", ".org $0008", ".word $0022, $0000"]);
}

#[test]
fn words_are_read_as_people_type_and_save_them() {
    let expected = run_words(LINE, "convert a.words --format bin -o -").succeeds().bytes;
    let utf16 = format!("\u{feff}# machine: textbook\r\n{LINE}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let texts = [
        format!("\u{feff}#Machine : TEXTBOOK\r\n{LINE}\r\n\u{1a}").into_bytes(),
        format!("# machine: textbook\r{LINE} # start: here\r").into_bytes(),
        b"# by Ren\xe9e\n# machine: textbook\n@0\t1, 0x1, 2\n2 3 4\n22 0".to_vec(),
        utf16,
    ];
    for text in texts {
        assert_eq!(
            Folder::new().write("a.words", text).run("convert a.words --format bin -o -").succeeds().bytes,
            expected
        );
    }
    let piped = Folder::new().pipe("convert - --format bin -o -", format!("# machine: textbook\n{LINE}"));
    assert_eq!(piped.succeeds().bytes, expected);
}

#[test]
fn a_bad_file_gets_the_cause() {
    let faults = [
        ("0001 MOVE", "`MOVE` is not a word"),
        ("12345", "from 0000 to FFFF"),
        ("0004 -10 0", "two's complement: FFF0"),
        ("@ 10", "is not an address"),
        ("@FFFF 0005 0005", "past the end of the memory"),
        ("@FFFFFFFF 0005", "past the end of the memory"),
        ("# start: 10000\n0005", "is not the address of a word"),
        ("# machine: standard\n0005", "runs no words"),
        ("", "nothing is loaded at address 0000"),
    ];
    for (words, message) in faults {
        run_words(words, "check a.words").exits(1).says(message);
    }
    let folder = Folder::new();
    folder.write("a.words", LINE).run("check a.words").exits(1).says("does not say which machine").says("textbook");
    folder.run("check a.words --machine textbook").succeeds_quietly();
}

#[test]
fn a_program_that_mentions_a_machine_is_still_a_program() {
    Folder::new().pipe("check -", "# machine: textbook\nFACE 0 0 0 9 0 0 0 9 0").succeeds_quietly();
}

#[test]
fn the_memory_stays_between_the_pictures_of_a_film() {
    let film = format!("{LINE}\nSHOW 100ms\n@4 0007\nSHOW 100ms\n@5 0008\nSHOW");
    for (time, line) in [("0s", "LINE 3 4"), ("150ms", "LINE 7 4"), ("250ms", "LINE 7 8")] {
        let listing = run_words(&film, &format!("list a.words --words --json --at {time}")).succeeds().json();
        assert_eq!(column(&listing["instructions"], "text"), ["MOVE 1 2", line, "JUMP 0000"]);
    }
}

#[test]
fn raw_bytes_that_lose_the_start_get_the_option_to_open_them_with() {
    let lists = [
        ("dvg", "A064 0064 9000 F100 B000 @10 A200 0200 9100 F000 B000", "0x10"),
        ("vt11", "9E00 4010 0010 F700 0000 @10 9E00 4020 0020 F700 0000", "0o40"),
    ];
    for (machine, words, start) in lists {
        let folder = Folder::new();
        folder.write("a.words", format!("# machine: {machine}\n{words}"));
        folder.run("convert a.words -o first.bin").succeeds_quietly();
        let options = format!("--machine {machine} --start {start}");
        folder.run(&format!("convert a.words --start {start} -o a.bin")).succeeds().says(&format!("`{options}`"));
        let drawn = |file: &str| folder.run(&format!("convert {file} {options} --format hpgl -o -")).succeeds().stdout;
        assert_eq!(drawn("a.bin"), drawn("a.words"));
    }
}

#[test]
fn decimal_operands_that_leave_the_screen_get_a_warning() {
    run_words("0001 100 100\n0002 900 100\n0022 0", "check a.words")
        .succeeds()
        .says("drawing lies off the screen")
        .says("a.words:3")
        .says("words are hexadecimal");
    run_words("0001 64 64\n0002 384 64\n0022 0", "check a.words").succeeds_quietly();
    let real = "# machine: vt11\n9600 43FF 0000 43FF 0010 F700 0000";
    Folder::new().write("a.words", real).run("check a.words").succeeds_quietly();
}

#[test]
fn an_option_that_contradicts_the_file_is_named() {
    let run = run_words("0001 100 100 0002 900 100 0022 0", "list a.words --machine avg")
        .exits(1)
        .says("--machine avg contradicts the file, which says `# machine: textbook`");
    assert!(!run.stderr.contains("ROM"), "{}", run.stderr);
    run_words("2000", "check a.words --machine avg").succeeds().says("warning: --machine avg contradicts the file");
    run_words(LINE, "check a.words --machine textbook").succeeds_quietly();
}

#[test]
fn a_list_that_is_not_at_the_start_gets_both_ways_to_say_where_it_is() {
    let words = "@100 0002 0003 0004 0022 0100";
    run_words(words, "check a.words").exits(1).says("`# start: 0100`").says("`--start 0x100`");
    run_words(words, "check a.words --start 0x100").succeeds_quietly();
    run_words(&format!("# start: 0100\n{words}"), "check a.words").succeeds_quietly();
}

#[test]
fn an_address_that_one_picture_writes_twice_gets_a_warning() {
    run_words(&format!("{LINE}\n@4 0007"), "check a.words").succeeds().says("address 0004 is written twice");
    run_words(&format!("{LINE}\nSHOW\n@4 0007\nSHOW"), "check a.words").succeeds_quietly();
}

#[test]
fn a_setting_after_the_first_word_gets_a_warning() {
    for setting in ["start: 3", "screen: 640x480"] {
        run_words(&format!("{LINE}\n# {setting}"), "check a.words").succeeds().says("no effect after the first word");
    }
    run_words(&format!("{LINE}\n# start: the main list\n# note: 3"), "check a.words").succeeds_quietly();
}
