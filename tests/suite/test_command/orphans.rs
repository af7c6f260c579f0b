//! Snapshots that belong to no file.

use std::fs;

use super::{GLOW, PIXELS, TWO_LINES, small, stored};

#[test]
fn orphans_are_reported_and_kept() {
    let folder = stored(&small(TWO_LINES));
    let others = ["logo.png", "notes.txt", "suite__a.vector.snap.png", "kept.out.vector.png"];
    for name in others.iter().chain(&["gone.vector.png", "gone.vector.diff.png", "a.raster.at-1s.png"]) {
        folder.write(&format!("snapshots/{name}"), "");
    }
    folder.write("kept.out", "").write("empty/snapshots/b.both.png", "");
    assert_eq!(folder.run("test a.df").succeeds_quietly().paths("orphan"), ["snapshots/a.raster.at-1s.png"]);
    let orphans = ["snapshots/a.raster.at-1s.png", "snapshots/gone.vector.png", "empty/snapshots/b.both.png"];
    let run = folder.run("test . --update").succeeds().says("has snapshots, but is not tested").says("kept.out");
    assert_eq!(run.prints("2 passed, 3 orphans").paths("orphan"), orphans);
    assert!(orphans.iter().all(|path| folder.path(path).exists()));
    assert_eq!(folder.names("snapshots").len(), 2 + others.len() + 2, "only the old failure goes");
}

#[test]
fn a_name_that_holds_a_display_s_name_owns_its_own_snapshots() {
    let folder = stored(&small(TWO_LINES));
    folder.write("a.vector.df", small(TWO_LINES)).run("test . --update").succeeds_quietly();
    folder.run("test a.df").succeeds_quietly().prints("2 passed\n");
    folder.run("test .").succeeds_quietly().prints("4 passed\n");
}

#[test]
fn prune_deletes_the_orphans_and_nothing_else() {
    let folder = stored(&small(TWO_LINES));
    let kept =
        [".DS_Store", "._a.vector.png", "logo.png", "x__a.vector.snap.png", "broken.vector.png", "d.vector.png/inside"];
    let orphans = ["snapshots/a.raster.png", "snapshots/gone.vector.png"];
    for path in kept.map(|name| format!("snapshots/{name}")).iter().map(String::as_str).chain(orphans) {
        folder.write(path, "");
    }
    folder.write("broken.df", "LIEN").write("gone.vector.png", "").write("target/snapshots/b.vector.png", "");
    assert_eq!(folder.run("test a.df --prune").succeeds_quietly().paths("deleted"), orphans[..1]);
    folder.run("test . --prune").exits(1).prints("2 passed, 1 error, 1 orphan\n");
    folder.write("broken.df", "SCREEN 4 4; POINT");
    let run = folder.run("test . --prune --update").succeeds().prints("1 orphan deleted\n");
    assert_eq!(run.paths("deleted"), orphans[1..]);
    assert!(orphans.iter().all(|path| !folder.path(path).exists()));
    assert!(kept.iter().all(|name| folder.path("snapshots").join(name).exists()));
    assert!(
        [PIXELS, GLOW, "gone.vector.png", "target/snapshots/b.vector.png"]
            .iter()
            .all(|path| folder.path(path).exists())
    );
}

#[cfg(unix)]
#[test]
fn prune_leaves_a_linked_folder_which_other_files_may_share() {
    let folder = stored(&small(TWO_LINES));
    folder.write("other/b.df", small(TWO_LINES));
    std::os::unix::fs::symlink("../snapshots", folder.path("other/snapshots")).unwrap();
    folder.run("test other --update --prune").succeeds_quietly().prints("its folder is a link");
    assert_eq!(folder.names("snapshots").len(), 4);
}

#[test]
fn letter_case_matters_only_where_the_file_system_says_so() {
    let folder = stored(&small(TWO_LINES));
    let ignores_case = folder.path("A.DF").exists();
    fs::rename(folder.path("a.df"), folder.path("between")).unwrap();
    fs::rename(folder.path("between"), folder.path("A.df")).unwrap();
    if ignores_case {
        folder.run("test . --prune").succeeds_quietly().prints("2 passed\n");
        folder.run("test a.df --prune").succeeds_quietly().prints("2 passed\n");
        folder.write("A.df", "LIEN").run("test . --prune").exits(1);
        assert_eq!(folder.names("snapshots").len(), 2);
    } else {
        assert_eq!(folder.run("test .").exits(1).paths("orphan"), [PIXELS, GLOW]);
    }
}
