//! Writes a memory as `.words`, as raw bytes, or as source for an assembler.

use std::io::{self, Write};

use crate::base::diagnostic::Diagnostic;
use crate::base::wording::printable;
use crate::machines::address::WordAddress;
use crate::machines::dump::Dump;
use crate::machines::listing::WordListing;
use crate::machines::spec::Radix;
use crate::machines::words::Words;
use crate::model::setup::{Deflection, Setup, SetupOverrides};

/// How many words that no instruction holds go on one line.
const WORDS_PER_LINE: usize = 8;

/// The text that `WordsFile` reads.
pub fn text(words: &Words, setup: &Setup, out: &mut impl Write) -> io::Result<()> {
    for (name, value) in settings(words, setup) {
        writeln!(out, "# {name}: {value}")?;
    }
    for line in lines(words, setup) {
        if line.follows_gap || line.label.is_some() {
            let label = line.label.map_or_else(String::new, |label| format!("  # {label}"));
            writeln!(out, "@{:04X}{label}", line.address.0)?;
        }
        let cells = line.words.iter().map(|word| format!("{word:04X}")).collect::<Vec<_>>().join(" ");
        match line.text {
            Some(text) => writeln!(out, "{cells:19}  # {text}")?,
            None => writeln!(out, "{cells}")?,
        }
    }
    Ok(())
}

/// The bytes from word 0 on, in the machine's order. Words that are not loaded become 0.
pub fn bytes(words: &Words, out: &mut impl Write) -> io::Result<()> {
    let cells = (0..words.memory().end().0).map(|address| words.memory().get(WordAddress(address)).unwrap_or(0));
    out.write_all(&cells.flat_map(|word| words.spec().bytes_of(word)).collect::<Vec<_>>())
}

/// A warning if the file of [`bytes`] would open at another start.
pub fn lost_start(words: &Words) -> Option<Diagnostic> {
    let mut raw: Vec<u8> = Vec::new();
    bytes(words, &mut raw).ok()?;
    let dump = Dump::read("", &raw).ok()?;
    let mut opened = dump.open(Some(words.machine)).ok()?;
    dump.find_start(&mut opened).ok()?;
    if opened.start == words.start {
        return None;
    }
    let start = words.spec().prefixed_address(words.start);
    let warning = Diagnostic::warning(format!("raw bytes cannot say that the list starts at {start}"));
    Some(
        warning.hint(format!("open the file with `--machine {} --start {start}`, or save it as .words", words.machine)),
    )
}

/// `.word` lines, with the mnemonics as comments. The numbers are as assemblers for the machine's CPU read them.
pub fn assembler_source(words: &Words, setup: &Setup, out: &mut impl Write) -> io::Result<()> {
    let spec = words.spec();
    let number = |number: u32| match spec.radix {
        Radix::Hexadecimal => format!("${number:04X}"),
        Radix::Octal => format!("{number:06o}"),
    };
    for (name, value) in settings(words, setup) {
        writeln!(out, "; {name}: {value}")?;
    }
    writeln!(out, "; The jumps expect the first byte of the memory at {}.", number(spec.base.0))?;
    for line in lines(words, setup) {
        if line.follows_gap {
            let origin = if spec.radix == Radix::Octal { ". =" } else { ".org" };
            writeln!(out, "        {origin} {}", number(spec.base.0 + 2 * line.address.0))?;
        }
        if let Some(label) = line.label {
            writeln!(out, "; {label}")?;
        }
        let cells = line.words.iter().map(|word| number((*word).into())).collect::<Vec<_>>().join(", ");
        match line.text {
            Some(text) => writeln!(out, "        .word {cells:22} ; {text}")?,
            None => writeln!(out, "        .word {cells}")?,
        }
    }
    Ok(())
}

/// The machine, and all that differs from its defaults.
fn settings(words: &Words, setup: &Setup) -> Vec<(&'static str, String)> {
    let chosen = SetupOverrides {
        machine: Some(words.machine),
        screen: words.spec().own_screen(),
        preset: setup.preset,
        ..SetupOverrides::default()
    };
    let usual = Setup::new(chosen, setup.scan);
    let deflection = match setup.deflection {
        Deflection::LowPass { hz, damping } => format!("{hz},{damping}"),
        _ => "off".to_owned(),
    };
    let all = [
        ("machine", Some(words.machine.to_string())),
        ("start", (words.start.0 != 0).then(|| words.spec().address(words.start))),
        ("preset", setup.preset.map(|preset| preset.to_string())),
        ("screen", (setup.screen != usual.screen).then(|| format!("{}x{}", setup.screen.width, setup.screen.height))),
        ("raster", (setup.raster != setup.screen).then(|| format!("{}x{}", setup.raster.width, setup.raster.height))),
        ("refresh", (setup.refresh_hz != usual.refresh_hz).then(|| setup.refresh_hz.to_string())),
        ("tube", (setup.tube != usual.tube).then(|| setup.tube.to_string())),
        ("phosphor", (setup.phosphor != usual.phosphor).then(|| setup.phosphor.to_string())),
        ("persistence", setup.persistence.map(|time| format!("{}s", time.0))),
        ("deflection", (setup.deflection != usual.deflection).then_some(deflection)),
    ];
    all.into_iter().filter_map(|(name, value)| Some((name, value?))).chain(words.processor.configuration()).collect()
}

/// An instruction, or some words that no instruction holds.
struct Line {
    address: WordAddress,
    follows_gap: bool,
    label: Option<String>,
    words: Vec<u16>,
    text: Option<String>,
}

/// Every loaded word, once.
fn lines(words: &Words, setup: &Setup) -> Vec<Line> {
    let listing = WordListing::of(&words.trace(setup));
    let mut lines: Vec<Line> = Vec::new();
    let mut room = 0;
    for (address, word) in words.memory().loaded() {
        let row = listing.row_at(address);
        let follows_gap = address != lines.last().map_or(WordAddress(0), |last| last.address.plus(last.words.len()));
        match lines.last_mut() {
            Some(last) if !follows_gap && row.is_none() && last.words.len() < room => last.words.push(word),
            _ => {
                room = row.map_or(WORDS_PER_LINE, |row| row.words.len());
                let label = listing.subroutines.get(&address).map(|subroutine| printable(&subroutine.label));
                let text = row.map(|row| printable(&row.text));
                lines.push(Line { address, follows_gap, label, words: vec![word], text });
            }
        }
    }
    lines
}
