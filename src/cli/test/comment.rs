//! Parses the `# snapshot:` comments, which say which pictures of a file to test.

use std::collections::HashMap;
use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::Arc;

use clap::error::{ContextKind, ErrorKind};
use clap::parser::ValueSource;
use clap::{ArgMatches, Command, CommandFactory, FromArgMatches, Parser};

use crate::base::diagnostic::{Diagnostic, Error, Result, Source, Span};
use crate::base::limits;
use crate::base::options::flags::Flags;
use crate::base::wording::{grouped, quoted};
use crate::emulator::{Input, SceneConfig};
use crate::language::trailing_comment;
use crate::render::snapshot::folder::{TestFile, label};
use crate::render::{ImageOptions, View};

const KEYWORD: &str = "snapshot:";
/// The options of `test` itself, which a comment cannot give.
const COMMAND_OPTIONS: [&str; 4] = ["--tolerance", "--max-changed", "--root", "--update"];
const USAGE: &str = "use the options of `render` for one picture: `# snapshot: --at 1.5s --display vector`";

#[derive(Parser, Default)]
#[command(name = "snapshot", no_binary_name = true, disable_help_flag = true)]
pub struct Options {
    #[command(flatten)]
    pub picture: Flags<ImageOptions>,
    #[command(flatten)]
    pub scene: Flags<SceneConfig>,
}

/// One snapshot of a file.
pub struct SnapshotRequest {
    pub path: PathBuf,
    pub options: Options,
    /// The comment that asks for it.
    pub comment: Option<Span>,
}

impl SnapshotRequest {
    pub fn view(&self) -> View {
        self.options.picture.view.unwrap_or_default()
    }

    /// A warning if the comment gets captions without asking for them.
    ///
    /// The default cannot change, because stored snapshots are named after it.
    pub fn unasked_captions(&self) -> Option<Diagnostic> {
        if self.options.picture.view.is_some() {
            return None;
        }
        let warning = Diagnostic::warning("this snapshot has captions, which may change when you upgrade randscan");
        let hint = "add `--display vector`, `raster` or `framebuffer`; to keep this snapshot, add `--display both`";
        Some(warning.hint(hint).at(self.comment?))
    }

    /// One request for each comment, or the two default requests if there are no comments.
    pub fn for_file(test_file: &TestFile, source: &Arc<Source>) -> Result<Vec<Self>, Error> {
        let mut requests = Vec::new();
        let mut diagnostics = Vec::new();
        let mut earlier = HashMap::new();
        let mut parser = Options::command();
        for (text, span) in comments(source) {
            if requests.len() == limits::MAX_SNAPSHOTS {
                let error = Diagnostic::error(format!(
                    "more than {} snapshots of one file",
                    grouped(limits::MAX_SNAPSHOTS as u64)
                ))
                .hint("remove some of the snapshot comments");
                diagnostics.push(error.at(span));
                break;
            }
            match Self::parse(test_file, &mut parser, text, span) {
                Ok(request) => match earlier.insert(request.path.clone(), span) {
                    None => requests.push(request),
                    first => {
                        let error = Diagnostic::error("this snapshot would have the same name as another");
                        diagnostics.push(error.note("the other is", first).hint("remove one of the two").at(span));
                    }
                },
                Err(error) => diagnostics.push(error.at(span)),
            }
            if diagnostics.len() == limits::MAX_SYNTAX_ERRORS {
                break;
            }
        }
        match (diagnostics.is_empty(), requests.is_empty()) {
            (false, _) => Err(Error { source: source.clone(), diagnostics: limits::cap_errors(diagnostics) }),
            (true, true) => Ok([View::Vector, View::FrameBuffer].map(|view| Self::default_for(test_file, view)).into()),
            (true, false) => Ok(requests),
        }
    }

    fn default_for(test_file: &TestFile, view: View) -> Self {
        let picture = Flags(ImageOptions { view: Some(view), ..ImageOptions::default() });
        Self { path: test_file.snapshot(view, ""), options: Options { picture, ..Options::default() }, comment: None }
    }

    fn parse(test_file: &TestFile, parser: &mut Command, text: &str, span: Span) -> Result<Self> {
        let words = words(text)?;
        let is_given = |option: &&str| words.iter().any(|word| word.split('=').next() == Some(option));
        if let Some(option) = COMMAND_OPTIONS.into_iter().find(is_given) {
            let error = Diagnostic::error(format!("a snapshot comment cannot take `{option}`"));
            return Err(error.hint(format!("give it to the command: `randscan test PATH {option} …`")));
        }
        let matches = parser.try_get_matches_from_mut(words).map_err(to_diagnostic)?;
        let mut options = Options::from_arg_matches(&matches).map_err(to_diagnostic)?;
        if let Some(name) = &mut options.scene.0.input {
            let Input::File(path) = Input::from(OsString::from(&name)) else {
                return Err(Diagnostic::error("--input needs a file here").hint("put it beside this one"));
            };
            *name = test_file.folder().join(path).to_string_lossy().into_owned();
        }
        let path =
            test_file.snapshot(options.picture.view.unwrap_or_default(), &label(given_options(parser, &matches)));
        Ok(Self { path, options, comment: Some(span) })
    }
}

/// Whether the file has `# snapshot: none` and no other snapshot comment.
pub fn is_excluded(source: &Source) -> bool {
    let is_none = |text: &str| words(text).is_ok_and(|words| words.concat().eq_ignore_ascii_case("none"));
    comments(source).next().is_some() && comments(source).all(|(text, _)| is_none(text))
}

/// A warning about the first comment such as `# snapshot --at 1s` or `## snapshot:`, which would silently test nothing.
pub fn near_miss(source: &Source) -> Option<Diagnostic> {
    let is_near = |words: &str, span: Span| {
        let (first, _) = words.split_once("--").unwrap_or_default();
        let keyword = first.trim_end_matches([' ', '\t', ':', ';', '：']).to_lowercase();
        let bare = words.trim_start_matches(['#', '/', ' ', '\t']);
        // `# # snapshot:` is how an editor turns a comment off.
        let is_doubled =
            source.slice(span).is_some_and(|comment| comment.starts_with("##") || comment.starts_with("///"));
        let has_more_marks = is_doubled && bare.to_lowercase().starts_with(KEYWORD);
        has_more_marks || !first.to_lowercase().starts_with(KEYWORD) && strsim::osa_distance(&keyword, "snapshot") <= 1
    };
    let (_, span) = all_comments(source).find(|(words, span)| is_near(words, *span))?;
    Some(
        Diagnostic::warning("this comment asks for no snapshot")
            .hint("start it with `# snapshot:`, with one `#`")
            .at(span),
    )
}

/// For each snapshot comment, the text after the keyword and the span of the whole comment.
fn comments(source: &Source) -> impl Iterator<Item = (&str, Span)> {
    all_comments(source).filter_map(|(words, span)| {
        let (keyword, text) = words.split_at_checked(KEYWORD.len())?;
        keyword.eq_ignore_ascii_case(KEYWORD).then_some((text, span))
    })
}

fn all_comments(source: &Source) -> impl Iterator<Item = (&str, Span)> {
    let lines = source.text().split('\n').scan(0, |next, line| {
        *next += line.len() + 1;
        Some((line, *next - 1))
    });
    lines.filter(|(line, _)| line.contains(['#', '/'])).filter_map(|(line, end)| {
        let comment = trailing_comment(line);
        let words = comment.strip_prefix('#').or_else(|| comment.strip_prefix("//"))?.trim_start();
        Some((words, Span::new(end - comment.len(), end)))
    })
}

/// Splits as a shell does, except that a backslash is no escape, since it is in the paths of Windows.
fn words(text: &str) -> Result<Vec<String>> {
    let plain = text.replace('\\', "\0").replace(char::is_whitespace, " ");
    let words =
        shlex::split(&plain).ok_or_else(|| Diagnostic::error("a quote in this snapshot comment is never closed"))?;
    Ok(words.into_iter().map(|word| word.replace('\0', "\\")).collect())
}

/// The options that the comment gives, other than `--display`, each with its value as written.
fn given_options<'a>(parser: &'a Command, matches: &'a ArgMatches) -> impl Iterator<Item = (&'a str, Option<&'a str>)> {
    parser.get_arguments().flat_map(|option| {
        let id = option.get_id().as_str();
        let name = option.get_long().unwrap_or_default();
        let is_written = matches.value_source(id) == Some(ValueSource::CommandLine) && name != "display";
        let values = if is_written { matches.get_raw(id) } else { None };
        let values = values.into_iter().flatten();
        values.map(move |value| (name, if option.get_action().takes_values() { value.to_str() } else { None }))
    })
}

/// Clap's error, without its advice about a command line.
fn to_diagnostic(error: clap::Error) -> Diagnostic {
    let context = |kind| error.get(kind).map(ToString::to_string).filter(|text| !text.is_empty());
    let guess = context(ContextKind::SuggestedArg).or_else(|| context(ContextKind::SuggestedValue));
    let choices = context(ContextKind::ValidValue).map(|choices| format!("choose from {choices}"));
    let hint = guess.map(|guess| format!("did you mean `{guess}`?")).or(choices);
    match (error.kind(), context(ContextKind::InvalidArg)) {
        (ErrorKind::UnknownArgument, Some(word)) => {
            Diagnostic::error(format!("a snapshot comment cannot take {}", quoted(&word)))
                .hint(hint.unwrap_or_else(|| USAGE.to_owned()))
        }
        _ => {
            let text = error.to_string();
            let message = text.lines().next().unwrap_or_default().trim_start_matches("error: ");
            hint.into_iter().fold(Diagnostic::error(message), Diagnostic::hint)
        }
    }
}
