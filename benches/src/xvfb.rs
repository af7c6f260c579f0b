//! An X server with no monitor, for the rows that need a real window.

use std::io::{BufRead, BufReader};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};

pub const DESKTOP: (usize, usize) = (1920, 1080);

/// Ends a process when it is dropped.
pub struct Process(pub Child);

impl Drop for Process {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

pub struct Xvfb {
    _server: Process,
    number: String,
    folder: PathBuf,
}

impl Xvfb {
    /// `None`, after a message, if Xvfb is not installed.
    pub fn start() -> Option<Self> {
        let folder = std::env::temp_dir().join(format!("randscan-bench-{}-screen", std::process::id()));
        std::fs::create_dir_all(&folder).expect("the temporary folder can be written to");
        let mut server = Command::new("Xvfb");
        server.args([
            "-displayfd",
            "1",
            "-nolisten",
            "tcp",
            "-screen",
            "0",
            &format!("{}x{}x24", DESKTOP.0, DESKTOP.1),
        ]);
        let Ok(server) = server.arg("-fbdir").arg(&folder).stdout(Stdio::piped()).stderr(Stdio::null()).spawn() else {
            eprintln!("the rows for the real window need Xvfb");
            return std::fs::remove_dir(folder).ok().and(None);
        };
        let mut server = Process(server);
        let number = server.0.stdout.take().and_then(|out| BufReader::new(out).lines().next()?.ok());
        Some(Self { _server: server, number: number.expect("Xvfb starts"), folder })
    }

    /// Makes a command open its window here.
    pub fn attach<'a>(&self, command: &'a mut Command) -> &'a mut Command {
        command
            .env("DISPLAY", format!(":{}", self.number))
            .env_remove("WAYLAND_DISPLAY")
            .env("WINIT_X11_SCALE_FACTOR", "1")
    }

    /// A file whose last bytes are the screen's pixels.
    pub fn screen(&self) -> PathBuf {
        self.folder.join("Xvfb_screen0")
    }
}

impl Drop for Xvfb {
    fn drop(&mut self) {
        let _ = std::fs::remove_dir_all(&self.folder);
    }
}
