//! The command's options and its `trace`, for a page. A page has files in memory, and no terminal.

use std::any::TypeId;
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::ffi::OsString;
use std::fmt::Display;

use clap::builder::{StringValueParser, TypedValueParser};
use clap::{Arg, ArgAction, Args, Command};

use super::input::Input;
use super::options::{PictureOptions, SceneOptions};
use super::{Failure, trace, usage_hints, view};
use crate::analysis::trace::Trace;
use crate::emulator::SceneConfig;
use crate::language::{Bundle, Origin};
use crate::model::image::Image;
use crate::render::Renderer;
use crate::viewer::ViewerOptions;

/// Values by the long names of their options. A name that no option has is ignored, as HTML ignores it.
pub type NamedOptions = BTreeMap<String, String>;

/// These need a desktop, or write a file.
const DESKTOP_OPTIONS: [&str; 7] = ["root", "record", "fullscreen", "text-size", "check", "output", "format"];

thread_local! {
    static MESSAGES: RefCell<Option<Vec<String>>> = const { RefCell::new(None) };
}

/// Returns false unless a page is waiting for the messages.
pub(super) fn keep_message(message: &impl Display) -> bool {
    MESSAGES.with_borrow_mut(|messages| messages.as_mut().map(|kept| kept.push(message.to_string())).is_some())
}

/// The options of `randscan view`.
pub fn view_options(options: &NamedOptions, files: &Bundle) -> Result<(SceneConfig, ViewerOptions), String> {
    let arguments: view::Arguments = parse_named(options, files)?;
    Ok((config(&arguments.scene, files)?, arguments.viewer_options()))
}

/// The names that [`view_options`] reads.
pub fn view_option_names() -> Vec<String> {
    let command = view::Arguments::augment_args(Command::new("view"));
    page_options(&command).filter_map(Arg::get_long).map(str::to_owned).collect()
}

#[derive(Args)]
struct RenderArguments {
    #[command(flatten)]
    picture: PictureOptions,
    #[command(flatten)]
    scene: SceneOptions,
}

/// The picture that `randscan render` writes.
pub fn render(main: &str, options: &NamedOptions, files: &Bundle) -> Result<Image, String> {
    let RenderArguments { picture, scene } = parse_named(options, files)?;
    let scene = Input::Bundled(main.to_owned(), files.clone()).scene(&config(&scene, files)?);
    let scene = scene.map_err(|error| error.to_string())?;
    let renderer = Renderer::new(&scene, picture.display.unwrap_or_default(), picture.settings());
    let rendered = renderer.and_then(|renderer| renderer.picture(picture.at));
    rendered.map(|(image, _)| image).map_err(|error| scene.error(error).to_string())
}

/// What `randscan trace` works out from `words`, and its warnings.
pub fn trace(words: Vec<String>, files: &Bundle) -> Result<(Trace, Vec<String>), String> {
    let is_desktop = |word: &&String| {
        let name = word.split('=').next().and_then(|word| word.strip_prefix("--"));
        *word == "-o" || name.is_some_and(|name| DESKTOP_OPTIONS.contains(&name))
    };
    if let Some(word) = words.iter().find(is_desktop) {
        return Err(format!("error: {word} works only in the randscan command, not in a browser"));
    }
    let line = ["randscan".to_owned(), "trace".to_owned()].into_iter().chain(words).map(OsString::from);
    let arguments: trace::Arguments =
        parse(trace_command(), usage_hints::split_points(line.collect()).split_off(2), files)?;
    MESSAGES.set(Some(Vec::new()));
    let (result, messages) = (arguments.trace(), MESSAGES.take().unwrap_or_default());
    match result {
        Ok(trace) => Ok((trace, messages)),
        Err(Failure::Error(error)) => Err(error.to_string()),
        Err(Failure::Usage(diagnostic)) => Err(crate::Error::from(diagnostic).to_string()),
        Err(Failure::Write(_) | Failure::Reported) => Err(messages.join("\n")),
    }
}

/// Its subcommands are the topics.
pub fn trace_command() -> Command {
    trace::Arguments::augment_args(Command::new("trace")).subcommand_required(true)
}

/// The options of a command that work in a page, without its positional arguments.
pub fn page_options(command: &Command) -> impl Iterator<Item = &Arg> {
    command.get_arguments().filter(|option| option.get_long().is_some_and(|name| !DESKTOP_OPTIONS.contains(&name)))
}

fn config(options: &SceneOptions, files: &Bundle) -> Result<SceneConfig, String> {
    let config = options.config().map_err(|error| error.to_string())?;
    Ok(SceneConfig { print: None, ..config.with_origin(Origin::Bundle(files.clone())) })
}

fn parse_named<T: Args>(options: &NamedOptions, files: &Bundle) -> Result<T, String> {
    let command = T::augment_args(Command::new("randscan"));
    let mut words = Vec::new();
    for option in page_options(&command) {
        let Some((name, value)) = option.get_long().and_then(|name| options.get_key_value(name)) else { continue };
        match option.get_action() {
            ArgAction::SetTrue => words.extend((value != "false").then(|| format!("--{name}"))),
            ArgAction::Append => {
                // An attribute can be written only once, so it holds all the values.
                let joined = value.split('=').map(str::trim).collect::<Vec<_>>().join("=");
                let values = joined.split([' ', ',', ';', '\n']).filter(|value| !value.is_empty());
                words.extend(values.map(|value| format!("--{name}={value}")));
            }
            _ => words.push(format!("--{name}={value}")),
        }
    }
    parse(command, words.into_iter().map(OsString::from).collect(), files)
}

fn parse<T: Args>(command: Command, words: Vec<OsString>, files: &Bundle) -> Result<T, String> {
    let matches = reading_from(command, files).no_binary_name(true).try_get_matches_from(words);
    matches.and_then(|matches| T::from_arg_matches(&matches)).map_err(|error| {
        let report = error.to_string();
        let paragraphs =
            report.split("\n\n").filter(|part| !["Usage:", "For more"].iter().any(|word| part.starts_with(word)));
        paragraphs.collect::<Vec<_>>().join("\n\n").trim_end().to_owned()
    })
}

/// Makes each argument that names a file name one of `files`.
fn reading_from(command: Command, files: &Bundle) -> Command {
    let redirect = |argument: Arg| {
        if argument.get_value_parser().type_id() != TypeId::of::<Input>() {
            return argument;
        }
        let files = files.clone();
        argument.value_parser(StringValueParser::new().map(move |name| match Input::from(OsString::from(&name)) {
            example @ Input::Example(_) => example,
            _ => Input::Bundled(name, files.clone()),
        }))
    };
    command.mut_args(redirect).mut_subcommands(|subcommand| reading_from(subcommand, files))
}
