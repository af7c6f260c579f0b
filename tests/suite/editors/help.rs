use crate::harness::{Folder, run};

#[test]
fn every_word_has_an_example_that_uses_it_and_runs() {
    let folder = Folder::new();
    folder.write("shapes.df", "CIRCLE 512 512 300").write("points.csv", "x,y\n200,300\n600,700\n");
    let listing = folder.run("help language").succeeds_quietly().stdout;
    let words: Vec<&str> =
        listing.lines().filter(|line| line.starts_with(' ')).flat_map(str::split_whitespace).collect();
    assert!(["CIRCLE", "WHILE", "atan2", "PENX", "MOD"].iter().all(|word| words.contains(word)));
    for word in words.iter().map(|word| word.to_uppercase()) {
        let help = folder.run(&format!("help {word}")).succeeds_quietly().stdout;
        let (_, example) = help.split_once("\nExample:\n").unwrap();
        let example = example.split("\n\n").next().unwrap();
        assert!(
            example.to_uppercase().split(|letter: char| !letter.is_alphanumeric()).any(|used| used == word),
            "{help}"
        );
        let checked = folder.write("a.df", example).run("check a.df").succeeds();
        match example.lines().find(|line| line.trim().starts_with("PRINT")).and_then(|line| line.split_once("  # ")) {
            Some((_, printed)) => assert_eq!(checked.stderr.lines().next(), Some(printed), "{help}"),
            None => assert_eq!(checked.stderr, "", "{help}"),
        }
    }
}

#[test]
fn other_spellings_and_arguments_lead_to_their_word() {
    for (asked, first_line) in [
        ("colour", "COLOR name"),
        ("endif", "END"),
        ("step", "FOR i = a TO b"),
        ("wu", "ANTIALIAS name"),
        ("list()", "list(n, value)"),
    ] {
        assert_eq!(run(&format!("help '{asked}'")).succeeds_quietly().stdout.lines().next(), Some(first_line));
    }
    let words = [("film", "show"), ("stream", "show"), ("circle radius", "circle")];
    let formats = [("tek", "convert"), ("SVG", "convert"), (".hpgl file", "convert"), ("gif", "render")];
    for (asked, same_as) in words.into_iter().chain(formats) {
        let [asked, same_as] = [asked, same_as].map(|words| run(&format!("help {words}")).succeeds_quietly().stdout);
        assert_eq!(asked, same_as);
    }
    run("help cirle").exits(2).says("did you mean `CIRCLE`?");
    run("help rendr").exits(2).says("did you mean `render`?");
}

#[test]
fn subjects_lead_to_commands_that_work() {
    for (subject, command) in [
        ("crt", "randscan example:tube-parts"),
        ("DVST", "randscan example:tube-storage"),
        ("segment", "randscan example:system-vector"),
        (".wav", "randscan convert example:hello"),
    ] {
        let help = run(&format!("help {subject}")).succeeds_quietly().stdout;
        assert!(help.contains(command), "{help}");
        for example in help.split_whitespace().filter(|word| word.starts_with("example:")) {
            run(&format!("check {example}")).succeeds();
        }
    }
    run("help dvts").exits(2).says("did you mean `dvst`?");
}

#[test]
fn the_help_of_a_command_is_as_its_own_option_gives_it() {
    for command in ["", "render", "list", "lsp"] {
        let [help, option] =
            [format!("help {command}"), format!("{command} --help")].map(|line| run(&line).succeeds_quietly());
        assert_eq!(help.stdout, option.stdout);
    }
}
