//! The processor, on words that are assembled by hand.

use super::{column, run_words};

/// MOVE 100 200, CALL 0008, JUMP 0000, and at 0008: RLINE 300 −400, RETURN.
const CALL: &str = "0001 0064 00C8  0020 0008  0022 0000  @8 0004 012C FE70  0021";

#[test]
fn each_step_has_its_registers_and_its_stack() {
    let trace = run_words(CALL, "trace display a.words --format json").succeeds().json();
    let steps = &trace["steps"];
    assert_eq!(column(steps, "address"), [0, 3, 8, 11, 5]);
    assert_eq!(
        column(steps, "instruction"),
        ["MOVE 100 200", "CALL 0008 (sub1)", "RLINE 300 -400", "RETURN", "JUMP 0000"]
    );
    assert_eq!(column(steps, "x"), [100, 100, 400, 400, 400]);
    assert_eq!(column(steps, "y"), [200, 200, -200, -200, -200]);
    assert_eq!(column(steps, "lit"), [false, false, true, false, false]);
    let stacks: Vec<_> = column(steps, "stack").iter().map(ToString::to_string).collect();
    assert_eq!(stacks, ["[]", "[5]", "[5]", "[]", "[]"]);
}

#[test]
fn a_word_takes_a_microsecond_and_the_beam_has_the_standard_speed() {
    // MOVE 300 400, LINE 900 400, JUMP 0000
    let words = "0001 012C 0190  0002 0384 0190  0022 0000";
    let trace = run_words(words, "trace display a.words --format json").succeeds().json();
    let moved = 3.0 + 1.0 + 18.0 * 500.0 / 1024.0;
    let drawn = moved + 3.0 + 50.0 * 600.0 / 1024.0;
    for (seconds, micros) in column(&trace["steps"], "seconds").iter().zip([moved, drawn, drawn + 2.0]) {
        assert!((seconds.as_f64().unwrap() * 1e6 - micros).abs() < 1e-9, "{seconds} is not {micros} µs");
    }
    assert_eq!(trace["seconds"], trace["steps"][2]["seconds"]);
}

#[test]
fn the_raster_display_converts_what_the_processor_drew() {
    let words = "# screen: 5x3\n0002 0004 0002  0022 0000";
    assert_eq!(run_words(words, "render a.words -o - --format txt").stdout, "...##\n.##..\n#....\n");
}

#[test]
fn each_fault_names_its_address_and_its_line() {
    let faults = [
        ("0005\n0099", "unknown opcode 0099 at address 0001", 3),
        ("0005\n0020 0001", "the stack overflows at address 0001", 3),
        ("0005\n0021", "the return at address 0001 has no call", 3),
        ("0005\n0022 4000", "at address 0001 leads to 4000, where nothing is loaded", 3),
        ("0005\n0005", "at address 0001 leads to 0002, where nothing is loaded", 3),
        ("0022 FFFF\n@FFFF 0005", "at address FFFF leads out of the memory", 3),
        ("0005 0005\n0005\n0022 0001", "the list never ends: the jump at address 0003", 4),
        ("0012 0009", "an operand is too large at address 0000", 2),
    ];
    for (words, message, line) in faults {
        for command in ["check a.words", "list a.words --words", "trace display a.words"] {
            run_words(words, command).exits(1).says(message).says(&format!("a.words:{line}"));
        }
    }
}

#[test]
fn a_fault_names_the_calls_that_led_to_it() {
    run_words("0020 0004 0022 0000  0020 0006  0099", "check a.words")
        .exits(1)
        .says("called from address 0004")
        .says("called from address 0000");
}

#[test]
fn a_jump_that_each_call_takes_again_is_no_loop() {
    run_words("0020 0008 0020 0008 0020 0008 0022 0000  0022 000A  0005 0021", "check a.words").succeeds_quietly();
}

#[test]
fn calls_that_multiply_are_stopped() {
    // Fifteen subroutines, each of which calls the next four times.
    let call_next = |level: usize| format!("0020 {:04X} ", 4 + 9 * level).repeat(4) + "0021\n";
    let words = format!("0020 0004 0022 0000\n{} 0021", (1..=15).map(call_next).collect::<String>());
    run_words(&words, "check a.words").exits(1).says("the list has not ended after");
}

#[test]
fn words_that_fail_are_listed_as_far_as_they_run() {
    let run = run_words("0001 0005 0006 0099", "list a.words --words").exits(1);
    assert!(run.stdout.contains("MOVE 5 6") && run.stdout.contains("(1 not reached)"), "{}", run.stdout);
}
