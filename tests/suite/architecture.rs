//! Imports point one way: between the rows of the table in `docs/architecture.md`, and inside each folder.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use crate::harness::{entries, project_path};

/// Such as `["base", "units", "Seconds"]`.
type ItemPath = Vec<String>;

/// The text of each module, without its tests.
fn modules(path: &Path, name: ItemPath, found: &mut BTreeMap<ItemPath, String>) {
    for entry in entries(path) {
        let stem = entry.file_stem().unwrap().to_str().unwrap();
        let own = if ["mod", "lib"].contains(&stem) { name.clone() } else { [&name[..], &[stem.to_owned()]].concat() };
        if ["tests", "snapshots", "main"].contains(&stem) {
        } else if entry.is_dir() {
            modules(&entry, own, found);
        } else if entry.extension().is_some_and(|extension| extension == "rs") {
            let text = fs::read_to_string(&entry).unwrap();
            let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
            found.insert(own, code.filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n"));
        }
    }
}

/// Reads a path such as `a::{b, c::d}` from the start of `text`, and adds each of its ends to `paths`.
fn read_tree<'a>(mut text: &'a str, mut path: ItemPath, paths: &mut Vec<ItemPath>) -> &'a str {
    loop {
        text = text.trim_start();
        if let Some(mut inner) = text.strip_prefix('{') {
            loop {
                let rest = read_tree(inner, path.clone(), paths);
                let (end, after) = rest[rest.find([',', '}']).unwrap()..].split_at(1);
                if end == "}" {
                    return after;
                }
                inner = after;
            }
        }
        let (word, rest) =
            text.split_at(text.find(|letter: char| !letter.is_alphanumeric() && letter != '_').unwrap_or(text.len()));
        match word {
            "" => return rest,
            "crate" => path.clear(),
            "super" => drop(path.pop()),
            "self" => {}
            name => path.push(name.to_owned()),
        }
        let Some(next) = rest.strip_prefix("::") else {
            paths.push(path);
            return rest;
        };
        text = next;
    }
}

/// Every path in a module that starts with `use`, `crate::` or `super::`.
fn paths_in(module: &ItemPath, text: &str) -> Vec<ItemPath> {
    let mut paths = Vec::new();
    let starts_word =
        |at: &usize| !text[..*at].ends_with(|letter: char| letter.is_alphanumeric() || "_:".contains(letter));
    for start in ["use ", "crate::", "super::"] {
        for at in text.match_indices(start).map(|(at, _)| at).filter(starts_word) {
            read_tree(text[at..].trim_start_matches("use "), module.clone(), &mut paths);
        }
    }
    paths
}

/// For each module, the modules that define what it uses.
fn imports() -> BTreeMap<ItemPath, BTreeSet<ItemPath>> {
    let mut texts = BTreeMap::new();
    modules(&project_path("src"), Vec::new(), &mut texts);
    let paths: BTreeMap<_, _> = texts.iter().map(|(module, text)| (module.clone(), paths_in(module, text))).collect();
    let home_of = |path: &ItemPath| {
        let mut path = path.clone();
        loop {
            let length = (0..=path.len()).rfind(|length| paths.contains_key(&path[..*length])).unwrap();
            let is_origin = |other: &&ItemPath| {
                other.last() == path.get(length)
                    && other.len() > length + 1
                    && other.starts_with(&path[..length])
                    && paths.contains_key(&other[..=length])
            };
            match paths[&path[..length]].iter().find(is_origin) {
                Some(origin) => path.clone_from(origin),
                None => return path[..length].to_vec(),
            }
        }
    };
    paths.iter().map(|(module, used)| (module.clone(), used.iter().map(home_of).collect())).collect()
}

#[test]
fn no_module_uses_one_from_a_later_row() {
    let page = fs::read_to_string(project_path("docs/architecture.md")).unwrap();
    let rows = page.lines().skip_while(|line| !line.starts_with("| in `src/`")).skip(2);
    let rows: Vec<&str> = rows.map_while(|row| row.split('|').nth(1)).collect();
    let row_of = |module: &str| {
        rows.iter()
            .position(|row| row.contains(&format!("`{module}`")))
            .unwrap_or_else(|| panic!("`{module}` is not in the table"))
    };
    for (module, used) in imports().iter().filter(|(module, _)| !module.is_empty()) {
        for other in used.iter().filter(|other| !other.is_empty()) {
            assert!(row_of(&other[0]) <= row_of(&module[0]), "{module:?} uses {other:?}");
        }
    }
}

/// A folder's own `mod.rs` is left out, since a type that it defines may have its methods in the other files.
#[test]
fn the_parts_of_a_folder_form_no_circle() {
    let mut edges = BTreeSet::new();
    for (module, used) in imports() {
        for other in used {
            let shared = module.iter().zip(&other).take_while(|(one, other)| one == other).count();
            if let Some((from, to)) = module.get(..=shared).zip(other.get(..=shared)) {
                edges.insert((from.join("::"), to.join("::")));
            }
        }
    }
    assert!(edges.contains(&("emulator::timeline".to_owned(), "emulator::scene".to_owned())));
    // An edge is on no circle if nothing leads to its start, or nothing leaves its end.
    for _ in 0..edges.len() {
        let (starts, ends): (BTreeSet<_>, BTreeSet<_>) = edges.iter().cloned().unzip();
        edges.retain(|(from, to)| ends.contains(from) && starts.contains(to));
    }
    assert!(edges.is_empty(), "these imports form circles: {edges:#?}");
}
