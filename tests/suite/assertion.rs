//! `assert_image_snapshot!`. insta takes its orders from the environment, so each case is a process.

use std::env;

use randscan::{DisplayFile, Image, View, assert_image_snapshot};

use crate::harness::{Folder, built_program};
use crate::pictures::{recompressed, with_pixel};

const STORED: &str = "suite__assertion__at_1_5s.snap.png";
const DIFF: &str = "suite__assertion__at_1_5s.diff.png";

fn picture() -> Image {
    DisplayFile::parse("SCREEN 8 4; LINE 0 0 7 3").unwrap().picture(View::FrameBuffer).unwrap()
}

/// A user's test. The others run it again, each in a folder of its own.
#[test]
fn a_first_run_stores_the_picture() {
    if let Some(folder) = env::var_os("SNAPSHOT_FOLDER") {
        let [tolerance, max_changed] =
            ["SNAPSHOT_TOLERANCE", "SNAPSHOT_MAX_CHANGED"].map(|name| env::var(name).unwrap().parse::<u8>().unwrap());
        return insta::with_settings!({ snapshot_path => folder }, {
            assert_image_snapshot!(format!("at_{}s", 1.5), &picture(), max_changed = max_changed.into(), tolerance = tolerance);
        });
    }
    let folder = Folder::new();
    assert!(run_test(&folder, "new", 0).is_err());
    assert_eq!(folder.names("."), ["suite__assertion__at_1_5s.snap.new", "suite__assertion__at_1_5s.snap.new.png"]);
    assert_eq!(folder.image("suite__assertion__at_1_5s.snap.new.png"), picture());
}

/// What the test printed, if it failed.
fn run_test(folder: &Folder, update: &str, tolerance: u8) -> Result<(), String> {
    run_test_allowing(folder, update, tolerance, 0)
}

fn run_test_allowing(folder: &Folder, update: &str, tolerance: u8, max_changed: u8) -> Result<(), String> {
    let mut test = built_program(env::current_exe().unwrap());
    test.args(["--exact", "assertion::a_first_run_stores_the_picture"]);
    for (name, _) in env::vars_os().filter(|(name, _)| name.to_string_lossy().starts_with("INSTA_")) {
        test.env_remove(name);
    }
    test.env_remove("CI").env_remove("TF_BUILD").env_remove("RUST_TEST_NOCAPTURE");
    test.env("INSTA_WORKSPACE_ROOT", env!("CARGO_MANIFEST_DIR")).env("INSTA_UPDATE", update);
    test.env("SNAPSHOT_MAX_CHANGED", max_changed.to_string());
    let output =
        test.env("SNAPSHOT_FOLDER", folder.path("")).env("SNAPSHOT_TOLERANCE", tolerance.to_string()).output().unwrap();
    let printed = String::from_utf8_lossy(&output.stdout).into_owned();
    assert!(printed.contains("running 1 test"), "{printed}");
    if output.status.success() { Ok(()) } else { Err(printed) }
}

fn stored() -> Folder {
    let folder = Folder::new();
    run_test(&folder, "always", 0).unwrap();
    assert_eq!(folder.image(STORED), picture());
    folder
}

#[test]
fn one_changed_pixel_fails_and_leaves_a_picture_until_it_passes() {
    let folder = stored();
    folder.write(STORED, with_pixel(&picture(), 6, 2, |_| [0, 0, 1]));
    let printed = run_test(&folder, "no", 0).unwrap_err();
    assert!(printed.contains("1 pixel changed, by up to 1 of 255, in column 6 and row 2"), "{printed}");
    assert!(printed.contains(DIFF), "{printed}");
    assert!(folder.image(DIFF).width() > 3 * 8);
    folder.write(STORED, picture().to_png());
    run_test(&folder, "no", 0).unwrap();
    assert!(!folder.path(DIFF).exists());
}

#[test]
fn overwriting_a_snapshot_leaves_no_picture_of_the_difference() {
    let folder = stored();
    run_test(folder.write(STORED, with_pixel(&picture(), 6, 2, |_| [0, 0, 1])), "always", 0).unwrap();
    assert_eq!(folder.image(STORED), picture());
    assert!(!folder.path(DIFF).exists());
}

#[test]
fn a_recompressed_snapshot_passes_and_is_left_alone() {
    let folder = stored();
    let other = recompressed(&picture());
    assert_ne!(folder.read(STORED), other);
    folder.write(STORED, &other);
    run_test(&folder, "always", 0).unwrap();
    assert_eq!(folder.read(STORED), other);
}

#[test]
fn tolerance_is_the_most_that_a_channel_may_be_off() {
    let folder = stored();
    folder.write(STORED, with_pixel(&picture(), 0, 0, |_| [3, 3, 3]));
    assert!(run_test(&folder, "no", 2).is_err());
    run_test(&folder, "no", 3).unwrap();
}

#[test]
fn max_changed_counts_the_pixels_beyond_the_tolerance() {
    let folder = stored();
    for (x, grey) in [(0, 3), (1, 9), (2, 9)] {
        folder.write(STORED, with_pixel(&folder.image(STORED), x, 0, |_| [grey; 3]));
    }
    for (tolerance, max_changed, passes) in [(0, 2, false), (0, 3, true), (3, 1, false), (3, 2, true)] {
        assert_eq!(run_test_allowing(&folder, "no", tolerance, max_changed).is_ok(), passes);
        assert_eq!(folder.path(DIFF).exists(), !passes);
    }
}

#[test]
fn a_damaged_or_absent_picture_fails_with_the_reason() {
    let folder = stored();
    assert!(run_test(folder.write(STORED, "x"), "no", 255).unwrap_err().contains("damaged"));
    assert!(run_test(folder.write(STORED, "version https://git-lfs"), "no", 0).unwrap_err().contains("git lfs pull"));
    std::fs::remove_file(folder.path(STORED)).unwrap();
    assert!(run_test(&folder, "no", 255).unwrap_err().contains("no stored picture"));
}
