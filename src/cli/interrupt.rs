//! Delays Ctrl-C and other termination signals while there is a temporary file to remove.
//!
//! At any other time a signal ends the process at once. In both cases the signal itself ends the process,
//! because that tells a shell to leave a loop.

use std::ffi::c_int;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Arc, LazyLock, Mutex, PoisonError};
use std::{fs, io};

use signal_hook::{consts, flag, low_level};

#[cfg(not(windows))]
const SIGNALS: [c_int; 3] = [consts::SIGINT, consts::SIGTERM, consts::SIGHUP];
#[cfg(windows)]
const SIGNALS: [c_int; 3] = [consts::SIGINT, consts::SIGTERM, consts::SIGBREAK];

/// The lock lets only one thread at a time delay signals.
static INTERRUPT: LazyLock<Mutex<Interrupt>> = LazyLock::new(|| Mutex::new(Interrupt::listen()));

pub struct Interrupt {
    /// The signal that has arrived, or 0.
    pending: Arc<AtomicUsize>,
    stops_at_once: Arc<AtomicBool>,
}

impl Interrupt {
    /// Runs `work`. A signal that arrives during it takes effect afterwards.
    pub fn deferred<T>(work: impl FnOnce(&Self) -> io::Result<T>) -> io::Result<T> {
        let interrupt = INTERRUPT.lock().unwrap_or_else(PoisonError::into_inner);
        interrupt.stops_at_once.store(false, SeqCst);
        // A handler on another thread may already have decided to stop. It sets `pending` first.
        let result = interrupt.check().and_then(|()| work(&interrupt));
        interrupt.stops_at_once.store(true, SeqCst);
        match interrupt.pending.load(SeqCst) {
            0 => result,
            signal => low_level::emulate_default_handler(signal as c_int).and(result),
        }
    }

    /// Fails if a signal has arrived, so that long work can stop early.
    pub fn check(&self) -> io::Result<()> {
        if self.pending.load(SeqCst) == 0 { Ok(()) } else { Err(io::ErrorKind::Interrupted.into()) }
    }

    fn listen() -> Self {
        let pending = Arc::new(AtomicUsize::new(0));
        let stops_at_once = Arc::new(AtomicBool::new(true));
        let ignored = ignored_signals();
        for signal in SIGNALS.into_iter().filter(|signal| ignored >> (signal - 1) & 1 == 0) {
            // Without a handler the file is still written, so a failure here is no reason to stop.
            flag::register_usize(signal, pending.clone(), signal as usize)
                .and_then(|_| flag::register_conditional_default(signal, stops_at_once.clone()))
                .ok();
        }
        Self { pending, stops_at_once }
    }
}

/// A bit for each signal that the process was told to ignore, as by `nohup`. Safe Rust can read this only on Linux.
fn ignored_signals() -> u64 {
    let status = if cfg!(target_os = "linux") { fs::read("/proc/self/status").ok() } else { None };
    let status = String::from_utf8_lossy(status.as_deref().unwrap_or_default());
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    mask.and_then(|mask| u64::from_str_radix(mask.trim(), 16).ok()).unwrap_or(0)
}
