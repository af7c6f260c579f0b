//! Runs every example in the manual.
//!
//! | fence | is |
//! |---|---|
//! | `df` | checked, with no message; `df,error` and `df,warning` must get one |
//! | `df,files` | checked as the file that it is saved as, since it reads other files |
//! | `csv` | saved, without its first line |
//! | `events` | played into a file that reads a key and the pen |
//! | `console` | run, a `$ randscan …` line at a time; in its output, `…` stands for any lines |
//! | `rust` | a doctest, by way of `src/lib.rs` |
//! | `lua` | run by the test of Neovim |
//! | `html` | run by the tests in `web/` |
//! | `sh`, `toml`, `text` | not run here, since it needs other programs |
//!
//! A block that is fenced as `text NAME` is saved under that name.
//! A block whose first line is `# NAME.df` or `# NAME.events` is saved for the page's commands.
//! A file that a command writes is compared with the picture of that name, if the page shows one.
//! With `UPDATE_DOCS=1`, the pictures and the commands' output are written, not compared.
//! `DOCS_PAGE=trace.md` runs one page alone.

use std::collections::BTreeSet;
use std::fs;

use randscan::Image;

use crate::harness::{Folder, names_in, project_path};

const PICTURES: &str = "docs/pictures";

fn is_updating() -> bool {
    std::env::var_os("UPDATE_DOCS").is_some()
}

/// Each page's path and text.
fn pages() -> Vec<(String, String)> {
    let names = names_in(project_path("docs"))
        .into_iter()
        .filter(|name| name.ends_with(".md"))
        .map(|name| format!("docs/{name}"));
    let with_text = |name: String| (name.clone(), fs::read_to_string(project_path(&name)).unwrap());
    names.chain(["README.md".to_owned()]).map(with_text).collect()
}

/// Gives the page with each command's output as it is now, and the pictures that were made.
fn run_page(page: &str, text: &str) -> (String, BTreeSet<String>) {
    let folder = Folder::new();
    let parts = text.split("```").enumerate().map(|(index, part)| match part.split_once('\n') {
        Some((kind, body)) if index % 2 == 1 => format!("{kind}\n{}", run_block(&folder, page, kind, body)),
        _ => part.to_owned(),
    });
    let text = parts.collect::<Vec<_>>().join("```");
    let is_shown = |name: &String| text.contains(&format!("pictures/{name})"));
    let pictures: BTreeSet<_> = folder.names("").into_iter().filter(is_shown).collect();
    pictures.iter().for_each(|name| check_picture(&folder, name));
    (text, pictures)
}

fn run_block(folder: &Folder, page: &str, kind: &str, body: &str) -> String {
    let heading = body.lines().next().and_then(|line| line.strip_prefix("# "));
    if let Some(name) = heading.filter(|name| name.ends_with(".df") || name.ends_with(".events")) {
        folder.write(name, body);
    }
    if let Some(name) = kind.strip_prefix("text ") {
        folder.write(name, body);
        return body.to_owned();
    }
    match kind {
        "console" => return run_commands(folder, body),
        "df" if body.contains("PRINT") => {
            assert!(!folder.pipe("check -", body).succeeds().stderr.contains("warning: "))
        }
        "df" => drop(folder.pipe("check -", body).succeeds_quietly()),
        "df,files" => {
            assert!(!folder.run(&format!("check {}", heading.unwrap())).succeeds().stderr.contains("warning: "))
        }
        "csv" => drop(folder.write(heading.unwrap(), body.split_once('\n').unwrap().1)),
        "df,warning" => drop(folder.pipe("check -", body).succeeds().says("warning: ")),
        "df,error" => drop(folder.pipe("check -", body).exits(1).says("error: ")),
        "events" => drop(folder.pipe("list example:menu --input - --at 2s", body).succeeds_quietly()),
        _ => assert!(
            ["rust", "rust,no_run", "lua", "html", "sh", "toml", "text"].contains(&kind),
            "{page} has a block of `{kind}`"
        ),
    }
    body.to_owned()
}

fn run_commands(folder: &Folder, body: &str) -> String {
    let run = |entry: &str| {
        let (arguments, written) = entry.split_once('\n').unwrap_or((entry, ""));
        let run = folder.run(arguments);
        let actual = run.stderr + &run.stdout;
        let [pattern, lines] = [written, &actual].map(|text| text.lines().map(str::trim_end).collect::<Vec<_>>());
        format!("$ randscan {arguments}\n{}", if fits(&pattern, &lines) { written } else { &actual })
    };
    let entries = body.strip_prefix("$ randscan ").expect("a console block starts with `$ randscan`");
    entries.split("$ randscan ").map(run).collect()
}

fn fits(pattern: &[&str], lines: &[&str]) -> bool {
    match pattern {
        [] => lines.is_empty(),
        ["…", rest @ ..] => (0..=lines.len()).any(|skipped| fits(rest, &lines[skipped..])),
        [first, rest @ ..] => lines.first() == Some(first) && fits(rest, &lines[1..]),
    }
}

fn check_picture(folder: &Folder, name: &str) {
    let path = project_path(PICTURES).join(name);
    let made = folder.read(name);
    let stored = fs::read(&path).unwrap_or_default();
    if made == stored || Image::from_png(&stored).is_ok_and(|stored| stored == folder.image(name)) {
        return;
    }
    assert!(is_updating(), "{name} is out of date: run `UPDATE_DOCS=1 cargo test docs`");
    fs::write(path, made).unwrap();
}

#[test]
fn every_example_runs_and_every_picture_comes_from_one() {
    let only_page = std::env::var("DOCS_PAGE").ok();
    let mut pictures = BTreeSet::new();
    for (page, text) in
        pages().into_iter().filter(|(page, _)| only_page.as_ref().is_none_or(|only| page.ends_with(only)))
    {
        let (actual, made) = run_page(&page, &text);
        pictures.extend(made);
        if is_updating() && actual != text {
            fs::write(project_path(&page), &actual).unwrap();
        }
        let difference = text.lines().zip(actual.lines()).enumerate().find(|(_, (written, now))| written != now);
        assert!(is_updating() || actual == text, "{page} is out of date: {difference:#?}");
    }
    // The viewer's own tests make those of the window, and the tests in `web/` those of the web pages.
    let stored = names_in(project_path(PICTURES))
        .into_iter()
        .filter(|name| !name.starts_with("window") && !["playground.png", "report.png"].contains(&name.as_str()));
    if only_page.is_none() {
        assert_eq!(pictures, stored.collect());
    }
}

#[test]
fn every_link_leads_somewhere() {
    for (page, text) in pages() {
        let targets = text.split("](").skip(1).filter_map(|rest| rest.split(')').next());
        for target in targets.filter(|target| !target.starts_with("https:")) {
            let (file, anchor) = target.split_once('#').unwrap_or((target, ""));
            let path = if file.is_empty() { project_path(&page) } else { project_path(&page).with_file_name(file) };
            assert!(path.exists(), "{page} links to {target}");
            if !anchor.is_empty() {
                let slug = |line: &str| {
                    let title = line.trim_start_matches(['#', ' ']).to_lowercase().replace(' ', "-");
                    title.replace(|letter: char| !letter.is_alphanumeric() && letter != '-', "")
                };
                let text = fs::read_to_string(path).unwrap();
                assert!(text.lines().any(|line| line.starts_with('#') && slug(line) == anchor), "{page}: {target}");
            }
        }
    }
}

#[test]
fn every_help_ends_with_examples_that_run() {
    let folder = Folder::new();
    for name in ["drawing.df", "a.df", "b.df", "drawings/a.df"] {
        folder.write(name, "CIRCLE 512 512 300");
    }
    folder.run("convert a.df -o drawing.svg").succeeds_quietly();
    folder.run("convert a.df -o b.svg").succeeds_quietly();
    folder.run("test a.df b.svg --update").succeeds_quietly();
    for command in ["render", "check", "list", "convert", "compare", "trace", "calc", "test", "examples", "completions"]
    {
        let help = folder.run(&format!("{command} --help")).succeeds_quietly().stdout;
        let (_, examples) = help.split_once("\nExamples:\n").unwrap_or_else(|| panic!("{command} has no examples"));
        for example in examples
            .lines()
            .filter_map(|line| line.strip_prefix("  randscan "))
            .filter(|line| line.starts_with(command))
        {
            // What follows two spaces is a remark, and what follows `>` or `|` is the shell's.
            let arguments = example.split("  ").next().and_then(|line| line.split(['>', '|']).next()).unwrap();
            assert!(!folder.run(arguments).succeeds().stderr.contains("no effect"), "{arguments}");
        }
    }
    for command in ["", "view"] {
        assert!(folder.run(&format!("{command} --help")).succeeds_quietly().stdout.contains("\nExamples:\n"));
    }
}
