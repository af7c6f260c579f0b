//! What differs between operating systems. `.ci/platforms` runs these under Wine too.

use crate::harness::Folder;

#[test]
fn paths_may_have_spaces_and_any_alphabet() {
    let folder = Folder::new();
    let place = "Мои рисунки/数学 (1)";
    folder.write(
        &format!("{place}/größe [2].df"),
        "SCREEN 3 1; INCLUDE \"μέρος 1.txt\" # snapshot: --display framebuffer",
    );
    folder.write(&format!("{place}/μέρος 1.txt"), "POINT 1 0");
    // A file that is dropped on the program arrives like this.
    let absolute = folder.path(place).join("größe [2].df");
    let status = folder.command("render -o 'εικόνα 1.txt'").arg(absolute).status().unwrap();
    assert_eq!((status.code(), folder.text("εικόνα 1.txt").as_str()), (Some(0), ".#.\n"));
    let written = folder.run("test . --update").succeeds_quietly().stdout;
    assert_eq!(written, format!("written  {place}/snapshots/größe [2].framebuffer.png\n1 written\n"));
}

#[test]
fn wildcards_are_expanded_where_no_shell_does_it() {
    let folder = Folder::with_source("LIEN");
    folder.write("B.DF", "CIRLCE").write("c.txt", "PIONT");
    let run = folder.run("check *.df").exits(1);
    if cfg!(windows) {
        assert_eq!(["a.df:1", "B.DF:1", "c.txt"].map(|name| run.stderr.contains(name)), [true, true, false])
    } else {
        drop(run.says("no such file"))
    }
    folder.run("check *.none").exits(1).says("no such file").says("*.none");
}

#[test]
fn brackets_in_a_name_are_no_wildcard() {
    Folder::new().write("plot[1].df", "POINT 1 1").write("plot1.df", "LIEN").run("check plot[1].df").succeeds_quietly();
}

#[test]
fn colour_can_be_forced_and_refused() {
    let has_colour = |variables: &[(&str, &str)]| {
        let folder = Folder::with_source("LIEN");
        let mut command = folder.command("check a.df");
        command.env_remove("NO_COLOR").envs(variables.iter().copied()).output().unwrap().stderr.contains(&0x1b)
    };
    assert!(!has_colour(&[]));
    assert!(has_colour(&[("CLICOLOR_FORCE", "1")]));
    assert!(!has_colour(&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")]));
}
