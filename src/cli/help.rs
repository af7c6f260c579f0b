//! `randscan help WORD`, for the words of the language and a few other subjects. Clap gives the help for commands.

use std::ffi::OsString;
use std::fmt::Write;

use super::{Failure, terminal};
use crate::base::named::closest;
use crate::base::wording::quoted;
use crate::language::assist::{Explanation, Topic};

const ALL_WORDS: &str = "language";
const LINE_WIDTH: usize = 100;

/// Something that people ask about by a name of their own.
struct Subject {
    names: &'static [&'static str],
    /// The word of the language whose help comes first.
    word: Option<&'static str>,
    text: Option<&'static str>,
}

const SUBJECTS: &[Subject] = &[
    Subject { names: &["film", "stream"], word: Some("show"), text: None },
    Subject {
        names: &["crt"],
        word: None,
        text: Some(
            "\
In a cathode-ray tube (CRT), an electron gun sends a beam to a phosphor, which glows where it is hit.
The glow fades, so the picture must be refreshed. TUBE chooses the kind of tube.

Moving diagrams:
  randscan example:tube-parts          the gun, the deflection plates and the phosphor
  randscan example:tube-penetration    colour from the speed of the electrons
  randscan example:tube-shadow-mask    colour from three guns
  randscan example:tube-storage        a tube that needs no refresh
  randscan example:system-vector       a random-scan system, from the CPU to the tube
  randscan example:system-raster       a raster-scan system, from the CPU to the tube
",
        ),
    },
    Subject {
        names: &["dvst"],
        word: None,
        text: Some(
            "\
A direct-view storage tube (DVST) keeps its picture as a charge on a mesh, so it needs no refresh.
It can erase only the whole picture. TUBE storage chooses this tube, and ERASE clears it.

Examples:
  randscan example:tube-storage    a moving diagram of its parts
  randscan example:storage         a picture that is drawn on one
",
        ),
    },
    Subject {
        names: &["segment"],
        word: Some("segment"),
        text: Some(
            "\
A segment is a named part of the display file. It can change while the other parts stay as they are.

A moving diagram of a display file in memory:
  randscan example:system-vector

Programs that use segments:
  randscan example:menu
  randscan example:sketchpad
",
        ),
    },
    Subject {
        names: &["wav", "sound", "flac", "mp3", "ogg", "scope", "oscilloscope"],
        word: None,
        text: Some(
            "\
A WAV, FLAC, MP3 or Ogg Vorbis file is shown as on an oscilloscope in XY mode: the left channel is x, and the right is y.
For the options of writing a WAV file, run `randscan help convert`.

Examples:
  randscan music.wav                                           show and play a sound
  randscan example:pong --scope                                play on a real oscilloscope; very loud
  randscan convert example:hello --duration 1s -o hello.wav    turn a picture into a sound
",
        ),
    },
];

fn subject_called(word: &str) -> Option<&'static Subject> {
    let word = word.trim_start_matches('.');
    SUBJECTS.iter().find(|subject| subject.names.iter().any(|name| name.eq_ignore_ascii_case(word)))
}

/// Turns `help FORMAT`, such as `help svg`, into a request for the help of the command that writes that format.
pub fn redirect_format(mut arguments: Vec<OsString>, program: &clap::Command) -> Vec<OsString> {
    let Some(word) = requested_word(&arguments, program).filter(|word| subject_called(word).is_none()) else {
        return arguments;
    };
    let writes_it = |name: &&str| {
        let options = program.find_subcommand(name).into_iter().flat_map(clap::Command::get_arguments);
        let mut formats = options.filter(|option| option.get_id() == "format").flat_map(clap::Arg::get_possible_values);
        formats.any(|format| format.matches(word.trim_start_matches('.'), true))
    };
    if let Some(command) = ["convert", "render"].into_iter().find(writes_it) {
        arguments.splice(2.., [command.into()]);
    }
    arguments
}

/// The first word after `help`, unless it is one of the program's own commands.
pub fn requested_word<'a>(arguments: &'a [OsString], program: &clap::Command) -> Option<&'a str> {
    let [_, help, word, ..] = arguments else { return None };
    let is_for_clap = |word: &str| word == "help" || word.starts_with('-') || program.find_subcommand(word).is_some();
    word.to_str().filter(|word| help == "help" && !is_for_clap(word))
}

pub fn run(word: &str, program: &clap::Command) -> Result<(), Failure> {
    if word == ALL_WORDS {
        return terminal::print(all_words());
    }
    if let Some(subject) = subject_called(word) {
        let explanation = subject.word.and_then(Topic::called).map(|topic| Explanation::of_topic(topic).to_string());
        let texts: Vec<&str> = explanation.as_deref().into_iter().chain(subject.text).collect();
        return terminal::print(texts.join("\n"));
    }
    let topics: Vec<Topic> = match Topic::called(word.trim_end_matches("()")) {
        Some(topic) => vec![topic],
        None => Topic::taking(word).collect(),
    };
    if topics.is_empty() {
        let commands = program.get_subcommands().map(clap::Command::get_name).chain([ALL_WORDS]);
        let subjects = SUBJECTS.iter().flat_map(|subject| subject.names.iter().copied());
        let guess = closest(word, commands.chain(subjects).chain(Topic::all().map(|topic| topic.name())));
        let guess = guess.map(|guess| format!("did you mean `{guess}`? ")).unwrap_or_default();
        let hint =
            format!("{guess}`randscan help` lists the commands, and `randscan help {ALL_WORDS}` lists the words");
        return Err(Failure::usage(format!("there is no help on {}", quoted(word)), hint));
    }
    let texts: Vec<String> = topics.into_iter().map(|topic| Explanation::of_topic(topic).to_string()).collect();
    terminal::print(texts.join("\n"))
}

fn all_words() -> String {
    let mut text = String::new();
    let mut kind = "";
    let mut width = 0;
    text += "For the forms of a word and an example, run `randscan help WORD`.";
    for topic in Topic::all() {
        if topic.kind() != kind {
            kind = topic.kind();
            width = LINE_WIDTH;
            let _ = write!(text, "\n\n{}{}s:", kind[..1].to_uppercase(), &kind[1..]);
        }
        if width + topic.name().len() >= LINE_WIDTH {
            text += "\n ";
            width = 1;
        }
        let _ = write!(text, " {}", topic.name());
        width += topic.name().len() + 1;
    }
    text + "\n"
}
