//! Reads the values of constants from the source.
//!
//! The compiler cannot give them: some are private, some are TypeScript, and a build has only one platform's values.

use std::fs;
use std::path::Path;

pub const SHARED_LIMITS: &str = "src/base/limits.rs";
/// The parts of a definition that do not change its value.
const DECORATIONS: [&str; 6] =
    [" as u64", " as usize", " / FUZZING_DIVISOR", "Seconds", "crate::base::platform::", "crate::base::limits::"];

#[derive(Clone, Copy, PartialEq)]
pub enum Platform {
    Native,
    Tab,
}

/// What stands after the `=`. Of a choice between a fuzzer's value and the usual one, it is the usual one.
pub fn definition(project: &Path, file: &str, name: &str) -> String {
    let source = fs::read_to_string(project.join(file)).unwrap_or_else(|error| panic!("{file}: {error}"));
    let start = source.find(&format!("const {name}:")).or_else(|| source.find(&format!("const {name} =")));
    let start = start.unwrap_or_else(|| panic!("{file} has no constant {name}"));
    let (declaration, _) = source[start..].split_once(';').unwrap();
    let (_, expression) = declaration.split_once(" =").unwrap();
    expression.rsplit(" else ").next().unwrap().trim().to_owned()
}

/// It knows numbers, shared limits, `native_or_tab`, `*` and `<<`, and panics at anything else.
pub fn evaluate(project: &Path, expression: &str, platform: Platform) -> f64 {
    let plain = DECORATIONS.iter().fold(expression.to_owned(), |text, decoration| text.replace(*decoration, ""));
    if let Some((before, call)) = plain.split_once("native_or_tab(") {
        let (arguments, after) = call.split_once(')').unwrap();
        let (native, tab) = arguments.split_once(',').unwrap();
        let chosen = if platform == Platform::Native { native } else { tab };
        return evaluate(project, &format!("{before}{chosen}{after}"), platform);
    }
    if let Some((value, shift)) = plain.split_once("<<") {
        let factor = 1_u32 << (evaluate(project, shift, platform) as u32);
        return evaluate(project, value, platform) * f64::from(factor);
    }
    if let Some((left, right)) = plain.split_once('*') {
        return evaluate(project, left, platform) * evaluate(project, right, platform);
    }
    let term = plain.trim_matches([' ', '(', ')', '{', '}']);
    if let Some(name) = term.strip_prefix("limits::") {
        return evaluate(project, &definition(project, SHARED_LIMITS, name), platform);
    }
    term.replace('_', "").parse().unwrap_or_else(|_| panic!("`{expression}` is too hard to evaluate"))
}
