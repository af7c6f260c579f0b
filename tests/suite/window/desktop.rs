//! An X server of the test's own, with one randscan window on it.

use std::fs;
use std::io::{BufRead, BufReader};
use std::ops::Range;
use std::process::{Child, Command, Stdio};
use std::thread::sleep;
use std::time::{Duration, Instant};

use crate::harness::Folder;

pub const WIDTH: usize = 1600;
pub const HEIGHT: usize = 810;
/// Rows that lie inside the panes. The captions have colours of their own.
const PANE_ROWS: Range<usize> = 46..650;
/// Only a failing test waits this long.
const TIMEOUT: Duration = Duration::from_secs(60);

/// Ends a process when the test does.
pub struct Process(pub Child);

impl Drop for Process {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

pub struct Desktop {
    pub randscan: Process,
    _server: Process,
    display: String,
    pub window: String,
    pub folder: Folder,
}

/// The screen's pixels, as red, green and blue.
#[derive(PartialEq)]
pub struct Screenshot(Vec<[u8; 3]>);

impl Screenshot {
    /// Where in some columns the pixels of one kind are.
    pub fn find(&self, columns: Range<usize>, is_wanted: fn([u8; 3]) -> bool) -> Vec<(usize, usize)> {
        let places = PANE_ROWS.flat_map(|y| columns.clone().map(move |x| (x, y)));
        places.filter(|(x, y)| is_wanted(self.0[y * WIDTH + x])).collect()
    }

    pub fn row(&self, y: usize) -> &[[u8; 3]] {
        &self.0[y * WIDTH..][..WIDTH]
    }

    /// Whether there is a pixel of one kind anywhere.
    pub fn has(&self, is_wanted: fn([u8; 3]) -> bool) -> bool {
        self.0.iter().copied().any(is_wanted)
    }
}

impl Desktop {
    pub fn open(folder: Folder, arguments: &str) -> Self {
        Self::open_with(folder, arguments, |_| {})
    }

    /// `adjust` can change or replace the command that starts randscan.
    pub fn open_with(folder: Folder, arguments: &str, adjust: impl FnOnce(&mut Command)) -> Self {
        let desktop = Self::launch(folder, arguments, adjust);
        desktop.resize(WIDTH, HEIGHT);
        desktop.xdotool(&format!("windowmove {} 0 0", desktop.window));
        desktop
    }

    /// Leaves the window at the size that it chooses.
    pub fn launch(folder: Folder, arguments: &str, adjust: impl FnOnce(&mut Command)) -> Self {
        Self::launch_until("--name randscan", folder, arguments, adjust)
    }

    /// Waits for a window that these words of `xdotool search` find.
    pub fn launch_until(search: &str, folder: Folder, arguments: &str, adjust: impl FnOnce(&mut Command)) -> Self {
        let (server, display) = start_server(&folder, 24);
        let mut command = folder.command(arguments);
        command.stderr(Stdio::null()).env("WINIT_X11_SCALE_FACTOR", "1");
        adjust(&mut command);
        command.env("DISPLAY", &display);
        let randscan = Process(command.spawn().unwrap());
        let mut desktop = Self { randscan, _server: server, display, window: String::new(), folder };
        desktop.window = eventually("the window opens", || {
            Some(desktop.xdotool(&format!("search --onlyvisible {search}"))).filter(|window| !window.is_empty())
        });
        desktop.xdotool(&format!("windowfocus --sync {} mousemove 0 0", desktop.window));
        desktop
    }

    pub fn xdotool(&self, words: &str) -> String {
        self.run("xdotool", words)
    }

    /// Runs an X client to its end, and returns what it printed.
    pub fn run(&self, program: &str, words: &str) -> String {
        let output = Command::new(program).args(words.split(' ')).env("DISPLAY", &self.display).output();
        let output = output.unwrap_or_else(|cause| panic!("{program} cannot be run: {cause}"));
        String::from_utf8(output.stdout).unwrap().trim().to_owned()
    }

    /// Covers the screen with a second window, until the result is dropped.
    pub fn cover(&self) -> Process {
        let mut command = self.folder.write("cover.df", "POINT 1 1").command("cover.df");
        let process = Process(command.env("DISPLAY", &self.display).spawn().unwrap());
        let window = eventually("the second window opens", || {
            Some(self.xdotool("search --onlyvisible --name cover")).filter(|window| !window.is_empty())
        });
        self.xdotool(&format!("windowsize {window} {WIDTH} {HEIGHT} windowmove {window} 0 0 windowraise {window}"));
        process
    }

    /// Waits until randscan uses no processor time for a whole second.
    #[track_caller]
    pub fn wait_until_idle(&self) {
        let processor_time = || {
            let status = fs::read_to_string(format!("/proc/{}/stat", self.randscan.0.id())).unwrap();
            // `utime` and `stime` are the 14th and 15th fields.
            status.split(' ').skip(13).take(2).map(|ticks| ticks.parse::<u64>().unwrap()).sum::<u64>()
        };
        eventually("the program is idle", || {
            let before = processor_time();
            sleep(Duration::from_secs(1));
            (processor_time() == before).then_some(())
        });
    }

    pub fn window_size(&self) -> (usize, usize) {
        let geometry = self.xdotool(&format!("getwindowgeometry --shell {}", self.window));
        let value = |name| geometry.lines().find_map(|line| line.strip_prefix(name)?.parse().ok()).unwrap();
        (value("WIDTH="), value("HEIGHT="))
    }

    pub fn resize(&self, width: usize, height: usize) {
        self.xdotool(&format!("windowsize --sync {} {width} {height}", self.window));
    }

    /// Xvfb keeps its screen in a file, whose last bytes are the pixels.
    pub fn screenshot(&self) -> Screenshot {
        let bytes = fs::read(self.folder.path("Xvfb_screen0")).unwrap();
        let pixels = bytes[bytes.len() - 4 * WIDTH * HEIGHT..].as_chunks::<4>().0;
        Screenshot(pixels.iter().map(|&[blue, green, red, _]| [red, green, blue]).collect())
    }

    #[track_caller]
    pub fn wait_until(&self, what: &str, holds: impl Fn(&Screenshot) -> bool) -> Screenshot {
        eventually(what, || Some(self.screenshot()).filter(&holds))
    }

    /// Presses Esc, and gives the exit code.
    pub fn quit(mut self) -> Option<i32> {
        self.xdotool("key Escape");
        eventually("the program ends", || self.randscan.0.try_wait().unwrap()).code()
    }
}

/// Also returns the value for `DISPLAY`. The screen's pixels are in the folder's `Xvfb_screen0`.
pub fn start_server(folder: &Folder, depth: u8) -> (Process, String) {
    let mut server = Command::new("Xvfb");
    server.args(["-displayfd", "1", "-nolisten", "tcp", "-noreset", "-fbdir"]).arg(folder.path(""));
    server.args(["-screen", "0", &format!("{WIDTH}x{HEIGHT}x{depth}")]).stdout(Stdio::piped()).stderr(Stdio::null());
    let mut server = Process(server.spawn().expect("Xvfb is installed"));
    let number = BufReader::new(server.0.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    (server, format!(":{number}"))
}

#[track_caller]
pub fn eventually<T>(what: &str, mut attempt: impl FnMut() -> Option<T>) -> T {
    let start = Instant::now();
    loop {
        if let Some(found) = attempt() {
            return found;
        }
        assert!(start.elapsed() < TIMEOUT, "gave up waiting until {what}");
        sleep(Duration::from_millis(40));
    }
}
