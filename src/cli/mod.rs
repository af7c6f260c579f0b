//! The `randscan` command. Each subcommand is a file with its `Arguments` and a `run`.

mod calc;
mod check;
mod compare;
mod completions;
mod convert;
mod examples;
mod failure;
#[cfg(feature = "unstable-fuzz")]
pub mod fuzz;
mod help;
mod input;
mod interrupt;
mod keep;
mod list;
mod lsp;
#[cfg(test)]
mod manual;
mod output;
mod progress;
mod render;
mod terminal;
mod test;
mod trace;
mod usage_hints;
mod view;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use self::failure::Failure;
use crate::base::files::Files;
use crate::formats::SVG_THREAD_NAME;

/// A vector (random-scan) display emulator, side by side with its raster twin.
///
/// Start with three commands: `randscan FILE` shows a file in a window, `render` saves a picture, and `trace` solves a
/// textbook exercise. Without a FILE, the window shows the built-in demo. `randscan view --help` lists the window's
/// options.
#[derive(Parser)]
#[group(skip)]
#[command(name = "randscan", version, args_conflicts_with_subcommands = true, max_term_width = 110)]
#[command(override_usage = "randscan [FILE] [OPTIONS]\n       randscan <COMMAND> …")]
#[command(after_help = "\
Examples:
  randscan                                   open the demo in a window
  randscan drawing.df                        open your file; it reloads when you save it
  randscan examples                          list the built-in examples
  randscan help circle                       explain a word of the language
  randscan help language                     list all its words
  randscan render example:radar -o radar.png
  randscan trace line 20 10 30 18

A display file can be as short as this:
  MOVE 100 100
  LINE 900 500
  CIRCLE 512 512 300")]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    view: view::Arguments,
}

#[derive(Subcommand)]
enum Command {
    View(view::Arguments),
    Render(render::Arguments),
    Trace(trace::Arguments),
    Check(check::Arguments),
    List(list::Arguments),
    Convert(convert::Arguments),
    Compare(compare::Arguments),
    Calc(calc::Arguments),
    Test(test::Arguments),
    Examples(examples::Arguments),
    Completions(completions::Arguments),
    Lsp(lsp::Arguments),
}

/// Runs the command with this process's arguments.
pub fn main() -> ExitCode {
    let report_panic = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if std::thread::current().name() != Some(SVG_THREAD_NAME) {
            report_panic(panic);
        }
    }));
    // On Windows a program must expand wildcards itself. Brackets alone are no wildcard there: `plot[1].df` is a name.
    let has_wildcard = std::env::args_os().any(|word| word.to_string_lossy().contains(['*', '?']));
    run(if has_wildcard { wild::args_os().collect() } else { std::env::args_os().collect() })
}

fn run(words: Vec<OsString>) -> ExitCode {
    let command = compact(Arguments::command()).mut_args(|option| {
        // `view --help` lists these. Here they would make the commands hard to find.
        let is_hidden = !option.is_positional();
        option.hide(is_hidden)
    });
    let raw_arguments = help::redirect_format(usage_hints::protect_negative_points(words), &command);
    if let Some(failure) =
        usage_hints::missing_command(&raw_arguments, &command).or_else(|| usage_hints::misplaced_rate(&raw_arguments))
    {
        return terminal::conclude(Err(failure));
    }
    if let Some(word) = help::requested_word(&raw_arguments, &command) {
        return terminal::conclude(help::run(word, &command));
    }
    let arguments =
        Arguments::from_arg_matches(&command.get_matches_from(raw_arguments)).unwrap_or_else(|wrong| wrong.exit());
    // Every file that the command reads goes through this, so that no output can replace one.
    let files = &Files::default();
    let result = match arguments.command.unwrap_or(Command::View(arguments.view)) {
        Command::View(arguments) => view::run(arguments, files),
        Command::Render(arguments) => render::run(arguments, files),
        Command::Check(arguments) => check::run(arguments, files),
        Command::List(arguments) => list::run(arguments, files),
        Command::Convert(arguments) => convert::run(arguments, files),
        Command::Compare(arguments) => compare::run(arguments, files),
        Command::Trace(arguments) => trace::run(arguments, files),
        Command::Calc(arguments) => calc::run(arguments, files),
        Command::Test(arguments) => test::run(arguments, files),
        Command::Examples(arguments) => examples::run(arguments),
        Command::Completions(arguments) => completions::run(arguments),
        Command::Lsp(arguments) => lsp::run(arguments),
    };
    terminal::conclude(result.and_then(|()| keep::write_all()))
}

/// With a long description, clap would give each option three lines of `--help`.
fn compact(command: clap::Command) -> clap::Command {
    let description = command.get_long_about().or(command.get_about()).cloned().unwrap_or_default();
    let template = "{before-help}{usage-heading} {usage}\n\n{all-args}{after-help}";
    command.before_help(description).long_about(None).help_template(template).mut_subcommands(compact)
}
