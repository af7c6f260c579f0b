//! A language server, by version 3.17 of the Language Server Protocol. `language::assist` has the answers.
//!
//! One thread reads messages, one compiles, and one runs programs. They send [`Event`]s to the main thread, which
//! owns the documents and is the only one that writes. Nothing that the main thread does takes long.

mod answers;
mod checker;
mod client;
mod document;
#[cfg(feature = "unstable-fuzz")]
mod fuzz;
mod positions;
mod server;
mod transport;
mod uri;

use std::io::{self, BufReader, Read};
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, Sender};

use clap::Args;

use self::checker::{Checker, Report};
#[cfg(feature = "unstable-fuzz")]
pub use self::fuzz::serve_to_the_end;
use self::server::Server;
use self::transport::Incoming;
use super::Failure;

/// Run a language server, which gives an editor errors, completion and help
///
/// Your editor starts this command, and talks to it over standard input and output with the Language Server Protocol.
#[derive(Args)]
#[command(after_help = "\
Examples:
  randscan lsp                  the command to name in your editor's settings
  randscan lsp --root ~/shapes")]
pub struct Arguments {
    /// Let programs read the files in this folder too
    #[arg(long, value_name = "DIR")]
    root: Option<PathBuf>,
    /// Some editors add this option. Standard input and output are always used.
    #[arg(long, hide = true)]
    stdio: bool,
}

enum Event {
    Received(Incoming),
    Checked(Report),
    InputClosed,
}

pub fn run(Arguments { root, .. }: Arguments) -> Result<(), Failure> {
    let (sender, events) = mpsc::channel();
    serve(io::stdin(), root, sender, &events)
}

fn serve(
    input: impl Read + Send + 'static,
    root: Option<PathBuf>,
    sender: Sender<Event>,
    events: &Receiver<Event>,
) -> Result<(), Failure> {
    let mut server = Server::new(Checker::start(sender.clone())?, root);
    std::thread::Builder::new().spawn(move || {
        let mut input = BufReader::new(input);
        while let Ok(Some(incoming)) = transport::read(&mut input) {
            let _ = sender.send(Event::Received(incoming));
        }
        let _ = sender.send(Event::InputClosed);
    })?;
    for event in events {
        let flow = match event {
            Event::Received(incoming) => server.receive(incoming)?,
            Event::Checked(report) => ControlFlow::Continue(server.publish(report)?),
            Event::InputClosed => ControlFlow::Break(()),
        };
        if flow.is_break() {
            break;
        }
    }
    // The protocol asks for the exit code 1 if no `shutdown` came first.
    if server.is_shut_down() { Ok(()) } else { Err(Failure::Reported) }
}
