//! Opening dumps.

use randscan::{Machine, Options};

use super::{bytes, lines, run_on_words};
use crate::harness::{Folder, Run, run_on};

/// LABS 100 200, JSRL 800, HALT.
const RAM: [u16; 4] = [0xA0C8, 0x0064, 0xC800, 0xB000];
/// VCTR 400 0, RTSL.
const ROM: [u16; 3] = [0x9000, 0xF190, 0xD000];
const LINE: [[f64; 4]; 1] = [[100.0, 200.0, 500.0, 200.0]];
/// The same line on the VT11.
const LIST: [u16; 7] = [0o114000, 100, 200, 0o110000, 0o40000 | 400, 0, 0o172000];

fn asteroids() -> Folder {
    let folder = Folder::new();
    folder.write("vram.bin", bytes(&RAM)).write("rom.bin", bytes(&ROM));
    folder
}

fn vt11(name: &str, contents: impl AsRef<[u8]>, options: &str) -> Run {
    Folder::new().write(name, contents).run(&format!("list {name} --json --machine vt11 {options}"))
}

fn tape_block(address: u16, words: &[u16]) -> Vec<u8> {
    let mut block = bytes(&[&[1, 6 + 2 * words.len() as u16, address], words].concat());
    block.push(block.iter().fold(0, |sum: u8, byte| sum.wrapping_sub(*byte)));
    [vec![0; 5], block].concat()
}

#[test]
fn a_rom_is_loaded_at_the_cpu_s_address_in_any_base() {
    for address in ["0x5000", "0X5000", "20480", "0o50000"] {
        assert_eq!(
            lines(asteroids().run(&format!("list vram.bin --json --machine dvg --load rom.bin@{address}"))),
            LINE
        );
    }
    let folder = asteroids();
    folder.write("a@b.bin", &bytes(&ROM)[..3]).write("c.bin", &bytes(&ROM)[3..]);
    assert_eq!(lines(folder.run("list vram.bin --json --machine dvg --load a@b.bin@0x5000 --load c.bin@0x5003")), LINE);
}

#[test]
fn raw_bytes_are_known_without_their_name() {
    let run = asteroids().pipe("list - --json --machine dvg --load rom.bin@0x5000", bytes(&RAM));
    assert_eq!(lines(run), LINE);
    // These start like UTF-16 text, a gzip archive and a Tektronix vector.
    for first in [0xFEFF, 0x8B1F, 0x201D] {
        let words = [first, if first > 0xF000 { 0xF000 } else { 0 }, 0xA0C8, 0x0064, 0x9000, 0xF190, 0xB000];
        assert_eq!(lines(run_on_words(&words, "list a.bin --json --machine dvg")).last(), LINE.last(), "{first:X}");
    }
}

#[test]
fn each_mistake_says_what_to_do() {
    let folder = asteroids();
    folder.write("notes.txt", "a ROM\n").write("empty.bin", "").write("large.bin", [0; 0x2001]);
    for (arguments, code, message) in [
        ("vram.bin", 1, "dvg, avg, battlezone, tempest, starwars or vt11"),
        ("vram.bin --machine standard", 1, "runs no words"),
        ("vram.bin --machine dvg", 1, "the ROM is probably missing: add it like `--load rom.bin@0x5000`"),
        ("vram.bin --machine dvg --load rom.bin", 1, "raw bytes need an address"),
        ("vram.bin --machine dvg --load rom.bin@5000", 1, "from 0x4000 to 0x5FFF"),
        ("vram.bin --machine dvg --load rom.bin@5F00", 2, "like 20480, 0x5000"),
        ("vram.bin --machine dvg --load absent.bin@0x5000", 1, "absent.bin"),
        ("vram.bin --machine dvg --load notes.txt@0x5000", 1, "no line of it gives an address"),
        ("vram.bin --machine dvg --start 0x1000", 1, "from 0 to 0FFF"),
        ("vram.bin --machine dvg --start 0x10", 1, "nothing is loaded there"),
        ("vram.bin --machine vt11 --start 001000", 2, "the base of"),
        ("vram.bin --machine vt11 --start 3", 1, "are even"),
        ("empty.bin --machine dvg", 1, "empty"),
        ("large.bin --machine dvg", 1, "spans 8,193 bytes, but the display's memory has only 8,192"),
        ("large.bin --machine dvg", 1, "from 0x4000 to 0x5FFF, or else all of them"),
        ("vram.bin --machine dvg --load rom.bin@0x5FFE", 1, "not all in the display's memory"),
    ] {
        folder.run(&format!("check {arguments}")).exits(code).says(message);
    }
    folder.pipe("check -", bytes(&RAM)).exits(1).says("starwars or vt11");
    run_on("LINE 1 1", "check a.df --start 0").succeeds().says("--start has no effect");
}

#[test]
fn hex_dumps_of_every_program_give_the_same_memory() {
    let folder = asteroids();
    for rom in [
        "5000:  00 90 90 F1 00 D0                                ......\n",
        "\u{feff}$5000: 00 90 90 f1\r\n$5004: 00 d0\r\n",
        "00000000: 00 90 90 f1 00 d0                                ......\n@0x5000",
        "009090f100d0\r\n@0x5000",
        "unsigned char rom_bin[] = {\n  0x00, 0x90, 0x90, 0xf1, 0x00, 0xd0\n};\nunsigned int rom_bin_len = 6;\n@0x5000",
        "  0X00, 0X90, 0X90, 0XF1,\n  0X00, 0XD0\n@0x5000",
        ":06500000009090F100D0C9\r\n:0400000300005000A9\r\n:00000001FF\r\n",
        ":020000020500F7\n:06000000009090F100D019\n:00000001FF\n",
        "00000000  00 90 90 f1 00 d0                                 |......|\n00000006\n@0x5000",
        "; The ROM\n\nFace:\n1000: 00 90 90 F1     VEC  scale=09 bri=15\n1004: 00 D0           RTS\n",
        "5000: 00 90 90 F1\0\n5004: 00 D0           RTS, after a line that is padded with a zero\n",
        "# machine: dvg\n@800 9000 F190 D000\n",
    ] {
        let (text, place) = rom.strip_suffix("@0x5000").map_or((rom, ""), |text| (text, "@0x5000"));
        folder.write("rom.txt", text);
        assert_eq!(
            lines(folder.run(&format!("list vram.bin --json --machine dvg --load rom.txt{place}"))),
            LINE,
            "{rom}"
        );
    }
    folder.write("all.txt", "4000: C8 A0 64 00 00 C8 00 B0  ..d.....\n5000: 00 90 90 F1 00 D0\n");
    assert_eq!(lines(folder.run("list all.txt --json --machine dvg")), LINE);
    folder.run("check all.txt").exits(1).says("--machine");
}

#[test]
fn a_hex_dump_s_text_is_not_read_as_bytes_and_a_star_repeats() {
    let memory = |text: &str| {
        let folder = Folder::new();
        folder.write("a.txt", text).run("convert a.txt --machine dvg -o a.bin").succeeds();
        folder.read("a.bin")
    };
    assert_eq!(memory("4000: 00 B0 20 20\n4004: 41 42 20 20  AB  \n"), b"\0\xB0  AB  ");
    let row = "00 b0 00 b0 00 b0 00 b0  00 b0 00 b0 00 b0 00 b0  |................|";
    assert_eq!(memory(&format!("00000000  {row}\n*\n00000040\n")), bytes(&[0xB000; 32]));
    assert_eq!(memory("00000000: 00b0 4142  ..AB\n"), b"\0\xB0AB");
    // From `xxd -e -g2` and `xxd -e`. The text of one line shows the order for all.
    assert_eq!(memory("00000000: b000 4241  ..AB\n"), b"\0\xB0AB");
    assert_eq!(memory("00000000: 0201b000  ....\n00000004: 4241b000  ..AB\n"), b"\0\xB0\x01\x02\0\xB0AB");
    assert_eq!(memory("00000000: 4241b000     0201  ..AB..\n"), b"\0\xB0AB\x01\x02");
    assert_eq!(memory("0000000 00 b0 00 b0 00 b0 00 b0\n0000008 00 b0\n"), bytes(&[0xB000; 5]));
    for (text, message) in [
        ("0000000 a0c8 0064\n", "the order of the bytes"),
        ("4000: 00 B0 O0 11\n", "in line 1, `O0`"),
        ("00000000: b000 0201  ....\n", "no column of text shows whether it was used"),
        ("00000000: 0201b000  ....\n", "`xxd -g1`"),
        ("00000000: 4241b000\n", "`xxd -g1`"),
        ("00000000: 00b0 4142  ..AB\n00000004: b000 4241  ..AB\n", "only some lines are reversed"),
        ("00b000b000b0\n00b\n", "in line 2, `00b` is not pairs of hexadecimal digits"),
        ("0x00, 0xb0,\n0xb000\n", "in line 2, `0xb000` is not a byte"),
        (":0240000000B00F\n:00000001FF\n", "in line 1, the Intel HEX record has a wrong length or checksum"),
        (":0240000000B00E\n", "has no end record"),
        // From `xxd -d -g1 -c10` and `od -tx1`.
        ("00000000: 00 b0 00 b0 00 b0 00 b0 00 b0\n00000010: 00 b0\n", "in line 2, the address is decimal"),
        ("0000000 00 b0 00 b0 00 b0 00 b0\n0000010 00 b0\n", "in line 2, the address is octal"),
    ] {
        Folder::new().write("a.txt", text).run("check a.txt --machine dvg").exits(1).says(message);
    }
}

#[test]
fn exported_bytes_are_known_without_a_machine() {
    let array = "unsigned char a[] = {\n  0x00, 0xb0\n};\nunsigned int a_len = 2;\n";
    for text in ["00b000b000b0\n", array, ":0240000000B00E\n:00000001FF\n"] {
        let folder = Folder::new();
        folder.write("a.txt", text).run("check a.txt").exits(1).says("does not say which machine");
        folder.run("check a.txt --machine dvg").succeeds();
    }
}

#[test]
fn the_display_s_memory_is_taken_from_a_whole_address_space() {
    let folder = Folder::new();
    for size in [0x8000, 0xFFFF, 0x1_0000] {
        let mut space = vec![0_u8; size];
        space[0x4000..0x4008].copy_from_slice(&bytes(&RAM));
        space[0x5000..0x5006].copy_from_slice(&bytes(&ROM));
        let row = |(index, row): (usize, &[u8])| {
            format!("{:04X}:{}\n", 16 * index, String::from_iter(row.iter().map(|byte| format!(" {byte:02X}"))))
        };
        folder.write("all.txt", String::from_iter(space.chunks(16).enumerate().map(row))).write("all.bin", &space);
        for name in ["all.bin", "all.txt"] {
            assert_eq!(lines(folder.run(&format!("list {name} --json --machine dvg"))), LINE, "{name} of {size}");
        }
    }
}

#[test]
fn unused_memory_may_be_full_of_ones() {
    let mut space = vec![0xFF_u8; 0x8000];
    space[0x4000..0x4008].copy_from_slice(&bytes(&RAM));
    space[0x5000..0x5006].copy_from_slice(&bytes(&ROM));
    assert_eq!(lines(Folder::new().write("memory", space).run("list memory --json --machine dvg")), LINE);
}

#[test]
fn tempest_s_colours_are_taken_from_a_whole_address_space() {
    // Colour 0, full intensity, the centre, a vector and HALT.
    let list = bytes(&[0x6800, 0x60F0, 0x8040, 0x0000, 0xE040, 0x2000]);
    let folder = Folder::new();
    let colours_of = |colours: [u8; 16]| {
        let mut space = vec![0_u8; 0x1_0000];
        space[0x800..0x810].copy_from_slice(&colours);
        space[0x2000..0x200C].copy_from_slice(&list);
        folder.write("a.bin", space).run("convert a.bin --machine tempest --format words -o -").succeeds().stdout
    };
    let own = colours_of(std::array::from_fn(|number| number as u8));
    assert!(own.contains("# colours: 00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F"), "{own}");
    // These would all be black.
    assert!(!colours_of([0xFF; 16]).contains("FF FF"));
}

#[test]
fn simh_s_lines_are_read_with_their_start() {
    let each = |line: fn(usize, u16) -> String| {
        String::from_iter((0..).zip(LIST).map(|(index, word)| line(0o1000 + 2 * index, word)))
    };
    let script = each(|address, word| format!("dep {address:o} {word:06o} ; a word\n"));
    assert_eq!(lines(vt11("a.ini", format!("set vt enable\n{script}dep pc 500\ngo\n"), "")), LINE);
    assert_eq!(lines(vt11("a.ini", format!("D 500-510 172000\n{script}d 17772000 1000\n"), "")), LINE);
    let printed = each(|address, word| format!("{address:o}:\t{word:06o}\r\n"));
    assert_eq!(lines(vt11("a.log", format!("sim> ex 0\n0:\t000137\n{printed}"), "--start 0o1000")), LINE);
    vt11("a.ini", "dep 1000 172000\ndep 1002 172008\n", "").exits(1).says("in line 2, `172008` is not an octal number");
    for deposit in ["-h 1002 ff", "-D 1002 100", "-b -h 1002 10"] {
        vt11("a.ini", format!("{script}dep {deposit}\n"), "").exits(1).says("in line 8, the value is not in octal");
    }
    assert_eq!(lines(vt11("a.ini", script.replace("dep", "dep -o"), "")), LINE);
    vt11("a.ini", "dep 0-37777777776 0\n", "").exits(1).says("far past the memory");
}

#[test]
fn a_tape_starts_where_its_program_says_and_names_the_other_starts() {
    let program = [0o012737, 1, 0o172000, 0o012737, 0o2000, 0o172000, 0o012737, 0o3000, 0o172000];
    let blocks = [(0o1000, &program[..]), (0o2000, &LIST), (0o3000, &[0o172000]), (0o1000, &[])];
    let mut tape = blocks.map(|(address, words)| tape_block(address, words)).concat();
    assert_eq!(lines(vt11("moon.lda", &tape, "").says("the list at 0o2000").says("also started at 0o3000")), LINE);
    assert_eq!(lines(vt11("moon", &tape, "--start 0o2000").succeeds_quietly()), LINE);
    assert!(lines(vt11("moon.lda", &tape, "--start 0o3000")).is_empty());
    vt11("moon.lda", &tape[..40], "").exits(1).says("is cut short");
    tape[44] ^= 1;
    vt11("moon.lda", &tape, "").exits(1).says("the block at byte 35 has a wrong checksum");
}

#[test]
fn a_vt11_dump_makes_calls_unless_told_not_to() {
    let memory = bytes(&[&[0o173400, 6, 0o172000], &LIST[..6], &[0o173400, 0]].concat());
    assert_eq!(lines(vt11("a.bin", &memory, "")), LINE);
    assert!(lines(vt11("a.bin", &memory, "--no-calls")).is_empty());
}

#[test]
fn a_film_of_words_keeps_its_rom() {
    let folder = asteroids();
    folder.write("a.words", "A0C8 0064 C800 B000\nSHOW 1s\n@0 A12C\nSHOW 1s\n");
    let at =
        |time: &str| lines(folder.run(&format!("list a.words --json --machine dvg --load rom.bin@0x5000 --at {time}")));
    assert_eq!(at("0.5s"), LINE);
    assert_eq!(at("1.5s"), [[100.0, 300.0, 500.0, 300.0]]);
}

#[test]
fn a_failing_snapshot_of_a_dump_names_the_addresses() {
    let folder = asteroids();
    let command = "test vram.bin --machine dvg --load rom.bin@0x5000";
    folder.run(&format!("{command} --update")).succeeds();
    folder.run(command).succeeds();
    let run = folder.write("rom.bin", bytes(&[0x9010, 0xF190, 0xD000])).run(command).exits(1);
    let output = run.stdout + &run.stderr;
    assert!(output.contains("0800") && output.contains("0002"), "{output}");
}

#[test]
fn a_folder_s_test_never_passes_over_a_dump_s_snapshots_in_silence() {
    let folder = asteroids();
    let options = "--machine dvg --load rom.bin@0x5000";
    // `a` has the NAME of `a.df`, but the snapshot is not its own.
    folder.write("a.df", "SCREEN 4 4; POINT 1 1 # snapshot: --display framebuffer").write("a", "");
    folder.run(&format!("test a.df vram.bin {options} --update")).succeeds();
    let run = folder.run("test .").succeeds().says("this file has snapshots, but is not tested").says("vram.bin");
    assert_eq!(run.stderr.matches("warning").count(), 1, "{}", run.stderr);
    folder.write("rom.bin", bytes(&[0x9010, 0xF190, 0xD000]));
    let run = folder.run(&format!("test . {options}")).exits(1);
    assert!(run.stdout.contains("1 passed, 2 failed"), "{}", run.stdout);
}

#[test]
fn a_snapshot_comment_loads_only_from_its_own_folder() {
    let folder = asteroids();
    let ram = |rom: &str| format!("# machine: dvg\n# snapshot: --size 32 --load {rom}@0x5000\nA0C8 0064 C800 B000\n");
    folder.write("game/rom.bin", bytes(&ROM)).write("game/a.words", ram("rom.bin"));
    folder.run("test game --update").succeeds();
    let run = folder.write("game/a.words", ram("../rom.bin")).run("test game --update").exits(1);
    assert!((run.stdout + &run.stderr).contains("outside the folder"));
}

#[test]
fn star_wars_has_the_high_byte_first() {
    let words = [0x64FF_u16, 0x0000, 0xE040, 0x2000].map(u16::swap_bytes);
    // The centre of a screen of 250 by 280, and 64 × 255/256 units.
    assert_eq!(lines(run_on_words(&words, "list a.bin --json --machine starwars")), [[124.5, 139.5, 188.25, 139.5]]);
}

#[test]
fn the_library_opens_a_dump_with_its_rom() {
    let folder = asteroids();
    let options =
        Options::new().machine(Machine::Dvg).option("load", format!("{}@0x5000", folder.path("rom.bin").display()));
    assert!(options.read("vram.bin", &bytes(&RAM)).unwrap().listing().unwrap().contains("LINE 100 200 500 200"));
}
