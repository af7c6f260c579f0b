//! Keeps `web/src/emulator/types.ts` the same as the types that pass to and from a page.

use std::collections::BTreeMap;
use std::path::Path;
use std::{env, fs};

use ts_rs::{Config, TS, TypeVisitor};

use super::assist::{Completions, Explanation, Token};
use super::catalogue::Catalogue;
use super::display::{Comparison, Update};
use super::host::Host;
use super::question::Question;
use super::trace::WorkedAnswer;
use crate::viewer::page::DisplayEvent;

const HEADER: &str =
    "// Generated from the emulator's types by `UPDATE_DOCS=1 cargo test --lib typescript`. Do not edit.\n";

/// The declarations of the types that it has visited and of all that they need, by their names.
struct Declarations(Config, BTreeMap<String, String>);

impl TypeVisitor for Declarations {
    fn visit<T: TS + 'static + ?Sized>(&mut self) {
        let is_declared = T::output_path().is_some();
        if is_declared && self.1.insert(T::ident(&self.0), T::decl(&self.0)).is_none() {
            T::visit_dependencies(self);
        }
    }
}

#[test]
fn the_typescript_types_are_up_to_date() {
    let mut all = Declarations(Config::default(), BTreeMap::new());
    all.visit::<Catalogue>();
    all.visit::<Comparison>();
    all.visit::<Completions>();
    all.visit::<DisplayEvent>();
    all.visit::<Explanation>();
    all.visit::<Host>();
    all.visit::<Question>();
    all.visit::<Token>();
    all.visit::<Update>();
    all.visit::<WorkedAnswer>();
    let declarations = all.1.values().map(|declaration| format!("\nexport {}\n", declaration.replace(" \n", "\n")));
    let expected = HEADER.to_owned() + &declarations.collect::<String>();
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("web/src/emulator");
    if env::var_os("UPDATE_DOCS").is_some() {
        fs::write(folder.join("types.ts"), &expected).unwrap();
    }
    // The published crate has no `web/`.
    if folder.exists() {
        assert!(fs::read_to_string(folder.join("types.ts")).unwrap() == expected, "{HEADER}");
    }
}
