//! Shows a progress bar on a terminal when work takes more than a second.

use std::io::{self, IsTerminal};
use std::sync::LazyLock;
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread;
use std::time::Duration;

use indicatif::{MultiProgress, ProgressBar, ProgressStyle};

const SHOW_DELAY: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);

/// The bars that are showing.
static BARS: LazyLock<MultiProgress> = LazyLock::new(MultiProgress::new);

/// Dropping it removes the bar from the terminal.
pub struct Progress {
    bar: ProgressBar,
    /// Dropping the sender ends the thread.
    ticker: Option<(Sender<()>, thread::JoinHandle<()>)>,
}

impl Progress {
    /// A bar for `steps` steps, or a spinner if their number is not known.
    pub fn start(message: &'static str, steps: Option<u64>) -> Self {
        let template = if steps.is_some() { "{msg} {wide_bar} {pos}/{len}, {eta} left" } else { "{spinner} {msg}" };
        let style = ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
        let bar = ProgressBar::hidden().with_style(style).with_message(message);
        if let Some(steps) = steps {
            bar.set_length(steps);
        }
        let ticker = io::stderr().is_terminal().then(|| {
            let (sender, stopped) = mpsc::channel();
            let bar = bar.clone();
            let is_running_after = move |time| stopped.recv_timeout(time) == Err(RecvTimeoutError::Timeout);
            let show = move || {
                if is_running_after(SHOW_DELAY) {
                    let bar = BARS.add(bar);
                    while is_running_after(TICK) {
                        bar.tick();
                    }
                    bar.finish_and_clear();
                }
            };
            (sender, thread::spawn(show))
        });
        Self { bar, ticker }
    }

    pub fn advance(&self) {
        self.bar.inc(1);
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((sender, thread)) = self.ticker.take() {
            drop(sender);
            let _ = thread.join();
        }
    }
}

/// Shows a spinner while `work` runs.
pub fn with_spinner<T>(message: &'static str, work: impl FnOnce() -> T) -> T {
    let _progress = io::stderr().is_terminal().then(|| Progress::start(message, None));
    work()
}

/// Hides the bars while `write` writes to the terminal.
pub fn suspend<T>(write: impl FnOnce() -> T) -> T {
    if io::stderr().is_terminal() { BARS.suspend(write) } else { write() }
}
