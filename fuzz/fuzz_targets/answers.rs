//! A student's answer, marked against one of several exercises.
#![no_main]

const EXERCISES: [&str; 6] = [
    "line 0 0 5 2",
    "line 9 1 2 12 --algorithm dda --format json",
    "line 5 8 9 11 --algorithm midpoint --format csv",
    "circle 0 0 5",
    "circle 2 3 4 --all",
    "ellipse 0 0 8 6",
];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (choice, text) = bytes.split_last().unwrap_or((&0, b""));
    let folder = tempfile::tempdir().expect("a temporary folder can be made");
    let path = folder.path().join("answer.csv");
    std::fs::write(&path, text).expect("the folder can be written");
    let line = format!("trace {} --check", EXERCISES[usize::from(*choice) % EXERCISES.len()]);
    randscan::fuzz::command(line.split(' ').map(Into::into).chain([path.into()]));
});
