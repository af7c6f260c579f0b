//! The two things that `randscan test` reads besides drawings: a stored PNG file, and a snapshot comment.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // A large number is valid, and only makes the picture slow.
    let is_large =
        |word: &[u8]| word.iter().all(u8::is_ascii_digit) || word[0].is_ascii_digit() && word[1] | 32 == b'e';
    if bytes.starts_with(b"\x89") {
        drop(randscan::Image::from_png(bytes).inspect_err(|error| randscan_fuzz::check_message(&error.to_string())));
    } else if bytes.starts_with(b"--") && !bytes.contains(&b'\n') && !bytes.windows(3).any(is_large) {
        let folder = tempfile::tempdir().expect("a temporary folder can be made");
        let text = [b"SCREEN 9 9; PARAM n = 1; LINE 8 n # snapshot: --size 16 ", bytes].concat();
        std::fs::write(folder.path().join("a.df"), text).expect("the folder can be written");
        randscan::fuzz::command(["test".into(), folder.path().into(), "--report=-".into()]);
    }
});
