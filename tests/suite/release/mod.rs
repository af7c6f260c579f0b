//! Holds this build to what each release did. `tests/releases/README.md` describes the records.

#[path = "../../releases/a3448b6/api.rs"]
mod api_a3448b6;
#[path = "../../releases/b29c98f/api.rs"]
mod api_b29c98f;
mod corrections;
mod facts;
mod record;

use std::path::{Path, PathBuf};
use std::{env, fs};

use self::corrections::Exceptions;
use self::record::{COMMANDS, PICTURES, Record};
use crate::harness::{BINARY, Folder, entries, project_path};

/// Where `randscan test` stores the release's snapshots.
const SNAPSHOT_FOLDER: &str = "stored";

fn releases() -> Vec<PathBuf> {
    let releases: Vec<_> = entries(project_path("tests/releases")).into_iter().filter(|path| path.is_dir()).collect();
    assert!(!releases.is_empty());
    releases
}

fn copy_folder(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for path in entries(from) {
        let copy = to.join(path.file_name().unwrap());
        if path.is_dir() {
            copy_folder(&path, &copy);
        } else {
            fs::copy(path, copy).unwrap();
        }
    }
}

/// Commands write files, so they run in a copy.
fn working_copy(release: &Path, binary: &Path) -> Folder {
    let folder = Folder::for_binary(binary);
    copy_folder(release, &folder.path(""));
    folder
}

/// Edits the display files in a part of `folder`, as the changelog's upgrade steps say.
fn upgrade(folder: &Folder, part: &str, exceptions: &Exceptions) {
    for path in folder.names(part).into_iter().map(|name| format!("{part}{name}")) {
        if folder.path(&path).is_dir() {
            upgrade(folder, &format!("{path}/"), exceptions);
        } else if let (true, Ok(text)) = (path.ends_with(".df"), String::from_utf8(folder.read(&path))) {
            folder.write(&path, exceptions.upgraded(&path, &text));
        }
    }
}

fn assert_still_true(record: &Record, release: &Path) {
    let folder = working_copy(release, Path::new(BINARY));
    upgrade(&folder, "", &Exceptions::of(release));
    let differences = record.differences(release, &folder);
    assert!(differences.is_empty(), "this build differs from {}:\n\n{}", release.display(), differences.join("\n"));
}

#[test]
fn files_draw_the_same_pixels() {
    releases().iter().for_each(|release| assert_still_true(&PICTURES, release));
}

#[test]
fn commands_options_json_keys_and_stored_snapshots_still_work() {
    releases().iter().for_each(|release| assert_still_true(&COMMANDS, release));
}

#[test]
fn a_lost_key_option_or_pixel_is_named_and_an_added_key_passes() {
    let folder = Folder::with_source("SCREEN 8 8; LINE 7 3");
    let cases = "check a.df --json\n    exit:0 ok:boolean\n\
                 list a.df --json\n    exit:0 refresh_hz:string lost\n\
                 check a.df --lost\n    exit:0\n";
    folder.write("commands.txt", cases).write("pictures.txt", "a.df --size 32\n    vector:32x32:0\n");
    let differences = COMMANDS.differences(&folder.path(""), &folder);
    assert_eq!(differences.len(), 2, "{differences:?}");
    assert!(differences[0].starts_with("commands.txt: list a.df --json\n  no longer true: refresh_hz:string lost\n"));
    assert!(differences[1].starts_with("commands.txt: check a.df --lost\n  no longer true: exit:0\n"));
    let differences = PICTURES.differences(&folder.path(""), &folder);
    assert!(differences[0].starts_with("pictures.txt: a.df --size 32\n  no longer true: vector:32x32:0\n"));
}

/// Records `RELEASE_BINARY` in `RELEASE_FOLDER`. Without them, it practises on this build in a temporary folder.
#[test]
#[ignore = "records a release"]
fn record_a_release() {
    let practice = working_copy(&project_path("tests/releases/a3448b6"), Path::new(BINARY));
    let (release, binary) = match (env::var_os("RELEASE_FOLDER"), env::var_os("RELEASE_BINARY")) {
        (Some(release), Some(binary)) => (release.into(), fs::canonicalize(binary).unwrap()),
        (None, None) => (practice.path(""), PathBuf::from(BINARY)),
        _ => panic!("set both RELEASE_FOLDER and RELEASE_BINARY"),
    };
    let folder = working_copy(&release, &binary);
    folder.run(&format!("test {SNAPSHOT_FOLDER} --update")).succeeds();
    copy_folder(&folder.path(SNAPSHOT_FOLDER), &release.join(SNAPSHOT_FOLDER));
    for record in [PICTURES, COMMANDS] {
        record.rewrite(&release, &folder);
        assert_still_true(&record, &release);
    }
}
