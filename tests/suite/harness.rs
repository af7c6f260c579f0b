//! Runs `randscan` in a folder of its own.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;
use std::{env, fs};

use randscan::Image;
use tempfile::TempDir;

pub const BINARY: &str = env!("CARGO_BIN_EXE_randscan");

/// Only X11 and Wayland can be taken away. Elsewhere, a command that needs a display would open a real window.
pub const CAN_LACK_DISPLAY: bool = cfg!(all(unix, not(target_os = "macos")));
/// Ends a run that hangs. It is long, because the processor may be emulated.
const TIMEOUT: Duration = Duration::from_secs(1800);

/// A command for a program that was built with these tests. `TEST_RUNNER` names an emulator that must run it.
pub fn built_program(path: impl AsRef<OsStr>) -> Command {
    let runner = env::var("TEST_RUNNER").unwrap_or_default();
    let mut words = runner.split_whitespace().map(OsStr::new).chain([path.as_ref()]);
    let mut command = Command::new(words.next().unwrap());
    command.args(words);
    command
}

/// The paths in a folder, in order, without the files that a file manager leaves there.
pub fn entries(folder: impl AsRef<Path>) -> Vec<PathBuf> {
    let is_litter = |name: &str| name.starts_with("._") || [".DS_Store", "Thumbs.db", "desktop.ini"].contains(&name);
    let entries = fs::read_dir(folder).unwrap().map(Result::unwrap);
    let entries = entries.filter(|entry| !is_litter(&entry.file_name().to_string_lossy()));
    let mut paths: Vec<_> = entries.map(|entry| entry.path()).collect();
    paths.sort();
    paths
}

pub fn names_in(folder: impl AsRef<Path>) -> Vec<String> {
    entries(folder).iter().map(|path| path.file_name().unwrap().to_str().unwrap().to_owned()).collect()
}

pub fn project_path(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(relative)
}

/// A temporary folder to run commands in.
pub struct Folder {
    root: TempDir,
    binary: PathBuf,
}

impl Folder {
    /// `RANDSCAN` can name another build to test.
    pub fn new() -> Self {
        Self::for_binary(env::var_os("RANDSCAN").unwrap_or(BINARY.into()))
    }

    /// A folder whose commands are run by another build.
    pub fn for_binary(binary: impl Into<PathBuf>) -> Self {
        Self { root: TempDir::new().unwrap(), binary: binary.into() }
    }

    /// A folder that holds `a.df`.
    pub fn with_source(text: impl AsRef<[u8]>) -> Self {
        let folder = Self::new();
        folder.write("a.df", text);
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.root.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> &Self {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    pub fn text(&self, name: &str) -> String {
        String::from_utf8(self.read(name)).unwrap()
    }

    pub fn image(&self, name: &str) -> Image {
        Image::from_png(&self.read(name)).unwrap()
    }

    /// The names in a folder, in order.
    pub fn names(&self, folder: &str) -> Vec<String> {
        names_in(self.path(folder))
    }

    /// `randscan` with no display, and with arguments split as a shell would.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = built_program(&self.binary);
        command.args(shlex::split(arguments).unwrap()).current_dir(self.root.path());
        command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY").env_remove("WAYLAND_SOCKET");
        command.env_remove("CLICOLOR_FORCE");
        command
    }

    pub fn run(&self, arguments: &str) -> Run {
        self.pipe(arguments, [])
    }

    /// With `input` on standard input.
    pub fn pipe(&self, arguments: &str, input: impl Into<Vec<u8>>) -> Run {
        let mut command = assert_cmd::Command::from_std(self.command(arguments));
        command.write_stdin(input).timeout(TIMEOUT);
        // Now and then, Wine fails to start a process with ERROR_INTERNAL_ERROR. Nothing has run by then.
        let output = match command.output() {
            Err(cause) if cause.raw_os_error() == Some(1359) => command.output().unwrap(),
            output => output.unwrap(),
        };
        Run {
            arguments: arguments.to_owned(),
            code: output.status.code(),
            stdout: String::from_utf8_lossy(&output.stdout).into_owned(),
            stderr: String::from_utf8_lossy(&output.stderr).into_owned(),
            bytes: output.stdout,
        }
    }
}

/// Runs a command that needs no file.
pub fn run(arguments: &str) -> Run {
    Folder::new().run(arguments)
}

/// Runs a command in a folder where `a.df` holds `source`.
pub fn run_on(source: impl AsRef<[u8]>, arguments: &str) -> Run {
    Folder::with_source(source).run(arguments)
}

/// The frame buffer as text, top row first.
pub fn frame_buffer(source: &str, options: &str) -> String {
    run_on(source, &format!("render a.df --format txt -o - {options}")).succeeds().stdout
}

pub struct Run {
    arguments: String,
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
    /// Standard output as it came.
    pub bytes: Vec<u8>,
}

impl Run {
    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, Some(code), "randscan {}\n{}", self.arguments, self.stderr);
        self
    }

    /// Warnings are allowed.
    #[track_caller]
    pub fn succeeds(self) -> Self {
        self.exits(0)
    }

    /// Succeeds with no message.
    #[track_caller]
    pub fn succeeds_quietly(self) -> Self {
        assert_eq!(self.stderr, "", "randscan {}", self.arguments);
        self.succeeds()
    }

    /// Standard error holds `message`.
    #[track_caller]
    pub fn says(self, message: &str) -> Self {
        assert!(self.stderr.contains(message), "randscan {}\nwanted: {message}\n{}", self.arguments, self.stderr);
        self
    }

    #[track_caller]
    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.stdout).unwrap()
    }

    /// Standard output as a PNG.
    #[track_caller]
    pub fn image(&self) -> Image {
        Image::from_png(&self.bytes).unwrap()
    }
}
