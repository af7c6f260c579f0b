//! Imports point one way, as the table in `docs/architecture.md` says.

use std::fs;
use std::path::Path;

use crate::harness::{entries, project_path};

/// The text of a module, without its tests.
fn code_in(path: &Path) -> String {
    match path.is_dir() {
        _ if path.file_stem().is_some_and(|name| name == "tests" || name == "snapshots") => String::new(),
        true => entries(path).iter().map(|entry| code_in(entry)).collect(),
        false => fs::read_to_string(path).unwrap().split("#[cfg(test)]\nmod tests {").next().unwrap().to_owned(),
    }
}

#[test]
fn no_module_uses_one_from_a_later_row() {
    let page = fs::read_to_string(project_path("docs/architecture.md")).unwrap();
    let rows = page.lines().skip_while(|line| !line.starts_with("| in `src/`")).skip(2);
    let rows: Vec<&str> = rows.map_while(|row| row.split('|').nth(1)).collect();
    let row_of = |module: &str| rows.iter().position(|row| row.contains(&format!("`{module}`")));
    for path in entries(project_path("src")) {
        let module = path.file_stem().unwrap().to_str().unwrap();
        if module != "lib" && module != "main" {
            let own = row_of(module).unwrap_or_else(|| panic!("`{module}` is not in the table"));
            for used in code_in(&path).split("crate::").skip(1).filter_map(|rest| rest.split("::").next()) {
                assert!(row_of(used).is_none_or(|row| row <= own), "`{module}` uses `{used}`");
            }
        }
    }
}
