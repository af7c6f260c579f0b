//! A record is a text file of cases. Each case is a line of arguments, then indented lines of facts.

use std::fs;
use std::path::Path;

use rayon::prelude::*;

use super::corrections::Exceptions;
use super::facts::{self, Observation};
use crate::harness::Folder;

const INDENT: &str = "    ";

pub struct Record {
    file: &'static str,
    observe: fn(&Folder, &str) -> Observation,
}

pub const PICTURES: Record = Record { file: "pictures.txt", observe: facts::of_pictures };
pub const COMMANDS: Record = Record { file: "commands.txt", observe: facts::of_command };

impl Record {
    /// One report for each case that has lost a fact. New facts are allowed.
    pub fn differences(&self, release: &Path, folder: &Folder) -> Vec<String> {
        let text = fs::read_to_string(release.join(self.file)).unwrap();
        let mut cases: Vec<(&str, Vec<&str>)> = Vec::new();
        for line in text.lines() {
            if let Some(facts) = line.strip_prefix(INDENT) {
                cases.last_mut().unwrap().1.extend(facts.split_whitespace());
            } else if is_case(line) {
                cases.push((line, Vec::new()));
            }
        }
        assert!(!cases.is_empty(), "{} has no cases", self.file);
        let exceptions = Exceptions::of(release);
        let difference = |(arguments, facts): &(&str, Vec<&str>)| {
            let upgraded = exceptions.upgraded(arguments, arguments);
            self.difference(folder, &upgraded, facts, &exceptions.corrected_facts(arguments))
        };
        cases.par_iter().filter_map(difference).collect()
    }

    fn difference(&self, folder: &Folder, arguments: &str, recorded: &[&str], corrected: &[&str]) -> Option<String> {
        assert!(!recorded.is_empty(), "{}: `{arguments}` has not been recorded", self.file);
        let now = (self.observe)(folder, arguments);
        let is_corrected = |fact: &str| corrected.contains(&fact.split(':').next().unwrap());
        if let Some(fact) = recorded.iter().find(|fact| is_corrected(fact) && now.confirms(fact)) {
            return Some(format!("{}: {arguments}\n  needs no exception: {fact}\n", self.file));
        }
        let lost: Vec<&str> =
            recorded.iter().copied().filter(|fact| !now.confirms(fact) && !is_corrected(fact)).collect();
        (!lost.is_empty())
            .then(|| format!("{}: {arguments}\n  no longer true: {}\n{}", self.file, lost.join(" "), now.messages))
    }

    /// Replaces every case's facts with those of the folder's binary.
    pub fn rewrite(&self, release: &Path, folder: &Folder) {
        let path = release.join(self.file);
        let text = fs::read_to_string(&path).unwrap();
        let lines = text.par_lines().filter(|line| !line.starts_with(INDENT)).map(|line| {
            if !is_case(line) {
                return format!("{line}\n");
            }
            let Observation { facts, messages } = (self.observe)(folder, line);
            assert!(!facts.is_empty(), "{line}\n{messages}");
            let rows: String = facts.chunks(4).map(|row| format!("{INDENT}{}\n", row.join(" "))).collect();
            format!("{line}\n{rows}")
        });
        fs::write(path, lines.collect::<String>()).unwrap();
    }
}

fn is_case(line: &str) -> bool {
    !line.is_empty() && !line.starts_with('#')
}
