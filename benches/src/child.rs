//! Measures work as a whole process. This program runs itself as a child process to do that.

use std::path::PathBuf;
use std::process::{Command, ExitCode, Stdio};

use crate::timing::time;

/// The environment variable that holds the name of a child's job.
const JOB: &str = "RANDSCAN_BENCH_JOB";
const RUNS: usize = 3;

#[derive(Clone, Copy)]
pub struct Cost {
    pub milliseconds: f64,
    /// The peak resident memory, if the system reports it.
    pub megabytes: Option<f64>,
}

/// If this process is a child, does its job and then prints its peak memory.
pub fn run_job(arguments: &[String]) -> Option<ExitCode> {
    let code = match std::env::var(JOB).ok()?.as_str() {
        "load" => {
            randscan::bench::load(std::fs::read(&arguments[0]).expect("the parent wrote the file"));
            ExitCode::SUCCESS
        }
        #[cfg(feature = "command")]
        "command" => randscan::run_command(),
        #[cfg(feature = "command")]
        "window" => {
            crate::window::print_times();
            ExitCode::SUCCESS
        }
        #[cfg(feature = "command")]
        "tiny-skia" => {
            let [count, length, frames, threads] =
                [0, 1, 2, 3].map(|at| arguments[at].parse().expect("it is a number"));
            let scene = crate::scenes::Scene { name: "", count, length: length as f64 };
            crate::skia::render(scene, frames, threads).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
        }
        _ => ExitCode::FAILURE,
    };
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    eprintln!("{}", status.lines().find(|line| line.starts_with("VmHWM:")).unwrap_or_default());
    Some(code)
}

/// The fastest of a few runs.
pub fn measure(job: &str, arguments: &[&str]) -> Cost {
    let mut command = command(job);
    command.args(arguments).stdout(Stdio::null());
    let run = |_| {
        let mut output = None;
        let milliseconds = time(|| output = command.output().ok());
        let output = output.expect("this program can be run");
        let messages = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success(), "{job} failed: {messages}");
        let kibibytes = messages.split_whitespace().nth_back(1).and_then(|number| number.parse::<f64>().ok());
        Cost { milliseconds, megabytes: kibibytes.map(|kibibytes| kibibytes * 1024.0 / 1e6) }
    };
    (0..RUNS).map(run).min_by(|one, other| one.milliseconds.total_cmp(&other.milliseconds)).expect("there are runs")
}

/// The times of each command, in milliseconds. They take turns, so that all run under the same conditions. Their
/// output is thrown away. A command that is missing, or not installed, gives none.
pub fn time_processes<const N: usize>(mut commands: [Option<Command>; N], rounds: usize) -> [Vec<f64>; N] {
    let mut times = [const { Vec::new() }; N];
    for _ in 0..rounds {
        for (command, times) in commands.iter_mut().zip(&mut times) {
            let mut output = None;
            let milliseconds =
                time(|| output = command.as_mut().and_then(|command| command.stdout(Stdio::null()).output().ok()));
            if let Some(output) = output {
                assert!(output.status.success(), "{command:?} failed: {}", String::from_utf8_lossy(&output.stderr));
                times.push(milliseconds);
            }
        }
    }
    times
}

/// The same command with all its threads on one core. Only Linux has the tool for that.
pub fn on_one_core(command: &Command) -> Option<Command> {
    let mut pinned = Command::new("taskset");
    pinned.args(["-c", "0"]).arg(command.get_program()).args(command.get_args());
    pinned.envs(command.get_envs().filter_map(|(name, value)| Some((name, value?))));
    cfg!(target_os = "linux").then_some(pinned)
}

/// A file in `benches/scenes`.
pub fn scene_path(name: &str) -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "scenes", name].iter().collect()
}

/// A file that is removed when it is dropped.
pub struct TempFile(PathBuf);

impl TempFile {
    pub fn new(name: &str, text: &str) -> Self {
        let path = std::env::temp_dir().join(format!("randscan-bench-{}-{name}", std::process::id()));
        std::fs::write(&path, text).expect("the temporary folder can be written to");
        Self(path)
    }

    pub fn path(&self) -> &str {
        self.0.to_str().expect("the temporary folder's name is text")
    }
}

impl Drop for TempFile {
    fn drop(&mut self) {
        let _ = std::fs::remove_file(&self.0);
    }
}

/// This program, set to do a job.
pub fn command(job: &str) -> Command {
    let mut command = Command::new(std::env::current_exe().expect("this program has a path"));
    command.env(JOB, job);
    command
}
