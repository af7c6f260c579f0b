//! Reads a `.words` file: hexadecimal words, `@address`, `SHOW` and `#` comments.
//!
//! The comments before the first word may be settings, such as `# machine: dvg` or `# screen: 640x480`.

use crate::base::diagnostic::{Diagnostic, Result, Source, Span};
use crate::base::limits;
use crate::base::options::HasOptions;
use crate::base::units::Seconds;
use crate::base::wording::{alternatives, quoted};
use crate::machines::address::WordAddress;
use crate::machines::catalogue::{has_words, word_machines};
use crate::machines::spec::{Radix, Spec};
use crate::machines::words::Words;
use crate::model::setup::{Machine, SetupOverrides};

/// One picture of a `.words` file.
pub struct WordsFile {
    pub words: Words,
    pub overrides: SetupOverrides,
    /// The time that its `SHOW` gives.
    pub duration: Option<Seconds>,
    /// About its text.
    pub warnings: Vec<Diagnostic>,
}

/// Whether a text says that it holds words: it starts with an address, or names its machine and goes on with a word.
pub fn is_words_file(start: &str) -> bool {
    let first = start.lines().flat_map(tokens).next().unwrap_or_default();
    let names_machine = || settings(start).any(|setting| setting.name == "machine");
    // `FACE` is a command too.
    let is_word = first.len() >= 4 && hexadecimal(first).is_some() && !first.eq_ignore_ascii_case("face");
    first.strip_prefix('@').and_then(hexadecimal).is_some() || is_word && names_machine()
}

impl WordsFile {
    /// `chosen` is the machine of `--machine`. If it runs words, it replaces the one that the file names.
    pub fn read(source: &Source, chosen: Option<Machine>) -> Result<Self> {
        let text = source.text();
        let mut overrides = SetupOverrides::default();
        for Setting { name, value, span } in settings(text) {
            if let Some(mut option) = overrides.option(&name) {
                // MAME's name for the game.
                let value = if value.eq_ignore_ascii_case("bzone") { "battlezone" } else { value };
                option.set(value).map_err(|why| Diagnostic::error(why).at(span))?;
            }
        }
        let machine = chosen.filter(|machine| has_words(*machine)).or(overrides.machine).or(chosen);
        let mut words = Words::new(machine.ok_or_else(no_machine)?)?;
        words.overridden = overrides.machine.filter(|named| has_words(*named) && *named != words.machine);
        let warnings: Vec<Diagnostic> = words.contradiction().map(Diagnostic::warning).into_iter().collect();
        overrides.machine = machine;
        Self { words, overrides, duration: None, warnings }.with_text(text)
    }

    /// The next picture of a stream or a film. The memory keeps the words that it does not write.
    pub fn read_after(earlier: &Words, source: &Source) -> Result<Self> {
        Self {
            words: earlier.without_spans(),
            overrides: SetupOverrides::default(),
            duration: None,
            warnings: Vec::new(),
        }
        .with_text(source.text())
    }

    fn with_text(mut self, text: &str) -> Result<Self> {
        for Setting { name, value, span } in settings(text) {
            let result = if name == "start" {
                start_address(value, self.words.spec()).map(|start| self.words.start = start)
            } else {
                self.words.configure(&name, value)
            };
            result.map_err(|why| Diagnostic::error(why).at(span))?;
        }
        let mut next = WordAddress(0);
        let mut first_overwrite: Option<Diagnostic> = None;
        for line in text.lines() {
            let mut tokens = tokens(line);
            while let Some(token) = tokens.next() {
                let span = span_in(text, token);
                if token.eq_ignore_ascii_case("show") {
                    self.duration = tokens.next().map(show_time).transpose().map_err(|error| error.at(span))?;
                } else if let Some(address) = token.strip_prefix('@') {
                    next = WordAddress(hexadecimal(address).ok_or_else(|| not_an_address(token).at(span))?);
                } else {
                    let word = hexadecimal(token).and_then(|word| u16::try_from(word).ok());
                    let word = word.ok_or_else(|| not_a_word(token).at(span))?;
                    self.words.write(next, &[word]).map_err(|error| error.at(span))?;
                    if let (None, Some(earlier)) = (&first_overwrite, self.words.span_of(next)) {
                        first_overwrite = Some(written_twice(&self.words.spec().address(next), earlier).at(span));
                    }
                    self.words.set_span(next, span);
                    next = next.plus(1);
                }
            }
        }
        self.warnings.extend(first_overwrite);
        self.warnings.extend(late_setting(text, &self.words));
        Ok(self)
    }
}

struct Setting<'a> {
    /// In lower case.
    name: String,
    value: &'a str,
    span: Span,
}

fn settings(text: &str) -> impl Iterator<Item = Setting<'_>> {
    text.lines().take_while(|line| has_no_token(line)).filter_map(move |line| setting_in(text, line))
}

/// `line` must be a slice of `text`. A remark in brackets may follow the value.
fn setting_in<'a>(text: &str, line: &'a str) -> Option<Setting<'a>> {
    let (name, value) = line.split_once('#')?.1.split_once(':')?;
    let value = value.split(['(', '#']).next()?.trim();
    Some(Setting { name: name.trim().to_lowercase(), value, span: span_in(text, value) })
}

/// A warning about the first line that would be a setting if it came before the words.
fn late_setting(text: &str, words: &Words) -> Option<Diagnostic> {
    let comments = text.lines().skip_while(|line| has_no_token(line)).filter(|line| has_no_token(line));
    let late = comments.filter_map(|line| setting_in(text, line)).find(|setting| is_valid(setting, words))?;
    let warning = Diagnostic::warning(format!("`# {}:` has no effect after the first word", late.name));
    Some(warning.hint("move it to the top of the file").at(late.span))
}

/// Tells a setting from a remark such as `# start: the main list`.
fn is_valid(setting: &Setting<'_>, words: &Words) -> bool {
    if setting.name == "start" {
        return start_address(setting.value, words.spec()).is_ok();
    }
    let mut overrides = SetupOverrides::default();
    if let Some(mut option) = overrides.option(&setting.name) {
        return option.set(setting.value).is_ok();
    }
    let mut changed = words.clone();
    changed.configure(&setting.name, setting.value).is_ok()
        && changed.processor.configuration() != words.processor.configuration()
}

fn has_no_token(line: &str) -> bool {
    tokens(line).next().is_none()
}

fn tokens(line: &str) -> impl Iterator<Item = &str> {
    let is_separator = |letter: char| letter.is_whitespace() || matches!(letter, ',' | ';' | '\u{feff}' | '\u{200b}');
    line.split('#').next().unwrap_or_default().split(is_separator).filter(|token| !token.is_empty())
}

/// `part` must be a slice of `text`.
fn span_in(text: &str, part: &str) -> Span {
    let start = part.as_ptr().addr() - text.as_ptr().addr();
    Span::new(start, start + part.len())
}

fn hexadecimal(text: &str) -> Option<u32> {
    let digits = text.strip_prefix("0x").or_else(|| text.strip_prefix("0X")).unwrap_or(text);
    if digits.starts_with('+') { None } else { u32::from_str_radix(digits, 16).ok() }
}

/// As the machine's own jumps give it, and in its maker's number base unless it has a prefix.
fn start_address(text: &str, spec: &Spec) -> Result<WordAddress, String> {
    let number = match (text.strip_prefix("0o"), spec.radix) {
        (Some(digits), _) => u32::from_str_radix(digits, 8).ok(),
        (None, Radix::Octal) if !text.starts_with("0x") => u32::from_str_radix(text, 8).ok(),
        _ => hexadecimal(text),
    };
    let last = spec.address(WordAddress(spec.memory_words as u32 - 1));
    let refusal = || format!("{} is not the address of a word: those run from 0 to {last}", quoted(text));
    number.and_then(|number| spec.word_at(number)).ok_or_else(refusal)
}

fn show_time(text: &str) -> Result<Seconds> {
    let time = Seconds::parse(text).filter(|time| (Seconds::ZERO..=limits::MAX_TIME).contains(time));
    time.ok_or_else(|| Diagnostic::error(format!("{} is not a time", quoted(text))).hint("write it like `SHOW 40ms`"))
}

fn no_machine() -> Diagnostic {
    Diagnostic::error("the file does not say which machine runs its words").hint(format!(
        "start it with a line such as `# machine: textbook`, or add --machine with {}",
        alternatives(word_machines())
    ))
}

fn written_twice(address: &str, earlier: Span) -> Diagnostic {
    Diagnostic::warning(format!("address {address} is written twice"))
        .note("this earlier word is lost", Some(earlier))
        .hint("check the address after each `@`: it counts words, in hexadecimal")
}

fn not_an_address(token: &str) -> Diagnostic {
    Diagnostic::error(format!("{} is not an address", quoted(token)))
        .hint("write the number of a word in hexadecimal, with no space, like `@1F0`")
}

fn not_a_word(token: &str) -> Diagnostic {
    let negative = token.strip_prefix(['-', '−', '–']).and_then(hexadecimal).filter(|size| *size <= 0x8000);
    let hint = match negative {
        Some(size) => format!("a negative number is written in two's complement: {:04X}", (size as u16).wrapping_neg()),
        None => "a word is a hexadecimal number from 0000 to FFFF. A comment starts with `#`".to_owned(),
    };
    Diagnostic::error(format!("{} is not a word", quoted(token))).hint(hint)
}
