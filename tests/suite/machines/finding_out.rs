//! Listings and checks of the real machines' lists.

use super::{instructions, run_on_words};

fn listed(machine: &str, words: &[u16]) -> Vec<String> {
    instructions(run_on_words(words, &format!("list a.bin --words --json --machine {machine}")))
}

#[test]
fn each_machine_is_listed_in_its_maker_s_terms() {
    assert_eq!(
        listed("dvg", &[0xA12C, 0x10C8, 0xC004, 0xB000, 0x74FA, 0xC190, 0xFA75, 0xD000]),
        [
            "LABS x=200 y=300 g=1",
            "JSRL 0004 (sub1)",
            "HALT",
            "VCTR s=7 dx=400 dy=-250 z=12",
            "SVEC s=3 dx=-1 dy=2 z=7",
            "RTSL"
        ]
    );
    assert_eq!(
        listed("tempest", &[0x7140, 0x8040, 0x60C0, 0x6803, 0x0064, 0x3FEC, 0x5838, 0xE000]),
        [
            "SCAL b=1 l=64",
            "CNTR",
            "STAT intensity=12",
            "STAT colour=3",
            "VCTR dx=-20 dy=100 z=1",
            "SVEC dx=-16 dy=-16 z=1",
            "JMPL 0000"
        ]
    );
    assert_eq!(
        listed(
            "vt11",
            &[0o116565, 100, 200, 0o170060, 0o100000, 0o061101, 0o005015, 0o173400, 0o26, 0o160000, 0, 0o173400, 0]
        ),
        [
            "POINT+INT2+LPON+BLKOFF+LINE1",
            "x=100 y=200 dark",
            "STATSA+ITAL1",
            "CHAR",
            ".ASCII \"Ab\"",
            ".ASCII <015><012>",
            "DSTOP call 000026 (sub1)",
            "DJMP 000000",
            "DSTOP return"
        ]
    );
}

#[test]
fn check_reports_a_list_that_never_halts() {
    for (machine, words) in [
        ("dvg", &[0xF1F3, 0xE000][..]),
        ("dvg", &[0xF1F3, 0xD000]),
        ("dvg", &[0xC000]),
        ("avg", &[0x40EF, 0xE001]),
        ("vt11", &[0o164000, 0o160000, 2]),
    ] {
        run_on_words(words, &format!("check a.bin --machine {machine}")).exits(1).says("the list never ");
    }
}

#[test]
fn check_reports_a_fifth_nested_call() {
    let never_returning = [0xC001, 0xC002, 0xC003, 0xC004, 0xC005, 0xF1F3, 0xB000];
    run_on_words(&never_returning, "check a.bin --machine dvg").succeeds().says("0004 is nested 5 deep");
    let returning = [0xC002, 0xB000, 0xC004, 0xD000, 0xC006, 0xD000, 0xC008, 0xD000, 0xC00A, 0xD000, 0xF1F3, 0xD000];
    run_on_words(&returning, "check a.bin --machine dvg").exits(1).says("a fifth nested call").says("0008");
}

#[test]
fn check_reports_a_frame_that_is_over_its_time() {
    // Each vector takes 1,031 ticks, and a frame at 61.5 Hz has 24,585.
    let frame = |vectors: usize| [[0x9001, 0xF001].repeat(vectors), vec![0xB000]].concat();
    run_on_words(&frame(23), "check a.bin --machine dvg").succeeds_quietly();
    run_on_words(&frame(24), "check a.bin --machine dvg").succeeds().says("16.4 ms");
}
