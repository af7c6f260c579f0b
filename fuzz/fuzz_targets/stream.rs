//! The same text as a saved film, and as a stream that arrives in pieces.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    drop(randscan_fuzz::film(bytes));
    let (choice, body) = bytes.split_last().unwrap_or((&0, b""));
    let opening: &[u8] = [b"IN;".as_slice(), b"\x1b\x0c", b"", b"SHOW\n"][usize::from(choice % 4)];
    let pieces = [opening].into_iter().chain(body.chunks(1 + usize::from(choice / 4 % 32) * 3));
    for error in randscan::fuzz::stream(pieces, *choice >= 128) {
        randscan_fuzz::check_message(&error.to_string());
    }
});
