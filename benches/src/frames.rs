//! Animations as whole processes: from the program to the bytes of each frame.

use std::process::Command;

use randscan::Machine;

use crate::child::{command, on_one_core, scene_path, time_processes};
use crate::processors::WORD_MACHINES;
use crate::report::Report;
use crate::scenes::{DUST, LIGHT, STORM, Scene};

/// The environment variable that holds the path of an earlier `randscan`, to compare with.
const BASELINE: &str = "RANDSCAN_BASELINE";
const FRAMES: usize = 60;
const ROUNDS: usize = 5;
/// For ratios that are so near to 1 that the noise of a shared machine hides them in a few rounds.
const CLOSE_ROUNDS: usize = 21;

pub fn run(report: &Report) {
    both_panes(report);
    vector_pane(report);
    segment(report);
    word_machines(report);
}

fn both_panes(report: &Report) {
    let lines = [LIGHT, STORM, DUST].map(|scene| (scene.name, options_of(scene)));
    for (scene, options) in lines.iter().cloned().chain([("points", "points.df --size 800".to_owned())]) {
        let name = format!("both panes: {scene}");
        if report.is_selected(&name) {
            let ours = || render(command("command"), &options);
            let baseline = || std::env::var_os(BASELINE).map(|path| render(Command::new(path), &options));
            let [ours, baseline, ours_on_one, baseline_on_one] = frame_times(
                CLOSE_ROUNDS,
                [Some(ours()), baseline(), on_one_core(&ours()), baseline().as_ref().and_then(on_one_core)],
            );
            report.comparison(&format!("{name} / baseline"), &ours, &baseline);
            report.comparison(&format!("{name} / baseline, both on one core"), &ours_on_one, &baseline_on_one);
        }
    }
}

fn vector_pane(report: &Report) {
    for (scene, phosphor) in [(LIGHT, "P39"), (STORM, "P39"), (STORM, "P7"), (DUST, "P39")] {
        let name = format!("vector pane: {}, {phosphor}", scene.name);
        if report.is_selected(&name) {
            let options = format!("{} --display vector --phosphor {phosphor}", options_of(scene));
            let ours = || render(command("command"), &options);
            let [ours_on_one, skia_on_one, ours, skia] = frame_times(
                ROUNDS,
                [on_one_core(&ours()), Some(skia(scene, 1)), Some(ours()), Some(skia(scene, cores()))],
            );
            report.comparison(&format!("{name} / tiny-skia on one core"), &ours, &skia_on_one);
            report.comparison(&format!("{name} / tiny-skia, both on one core"), &ours_on_one, &skia_on_one);
            report.comparison(&format!("{name} / tiny-skia, both on all cores"), &ours, &skia);
        }
    }
}

/// The first second includes making the segment and recording its light. A longer run shows the frames after that.
fn segment(report: &Report) {
    const LATER_SECONDS: usize = 3;
    let name = "100,000 lines in a segment / dust";
    if report.is_selected(name) {
        let [segment, dust] = ["segment.df --size 1024", &options_of(DUST)].map(str::to_owned);
        let runs = [(&segment, 1), (&segment, 1 + LATER_SECONDS), (&dust, 1), (&dust, 1 + LATER_SECONDS)];
        let [segment, long_segment, dust, long_dust] =
            frame_times(ROUNDS, runs.map(|(options, seconds)| Some(render_for(command("command"), options, seconds))));
        let later = |long: &[f64], short: &[f64]| -> Vec<f64> {
            long.iter().zip(short).map(|(long, short)| (long - short) / LATER_SECONDS as f64).collect()
        };
        report.comparison(&format!("{name}, first second"), &segment, &dust);
        report.comparison(&format!("{name}, later"), &later(&long_segment, &segment), &later(&long_dust, &dust));
    }
}

/// The scene is refreshed at 30 Hz, so it plays at twice its speed to have a new refresh in each frame.
fn word_machines(report: &Report) {
    for machine in WORD_MACHINES {
        let name = format!("2,000 vectors on {machine} / on fast");
        if report.is_selected(&name) {
            let options = [machine, Machine::Fast].map(|on| format!("vectors.df --size 1024 --speed 2 --machine {on}"));
            let [words, fast] =
                frame_times(CLOSE_ROUNDS, options.map(|options| Some(render(command("command"), &options))));
            report.comparison(&name, &words, &fast);
        }
    }
}

fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}

fn options_of(Scene { count, length, .. }: Scene) -> String {
    format!("lines.df --size 1024 --set count={count} --set length={length}")
}

fn render(command: Command, options: &str) -> Command {
    render_for(command, options, 1)
}

/// The first of the `options` is the name of a scene's file.
fn render_for(mut command: Command, options: &str, seconds: usize) -> Command {
    let mut words = options.split(' ');
    command.arg("render").args(words.next().map(scene_path)).args(words);
    command.args(["--duration", &seconds.to_string(), "--fps", &FRAMES.to_string(), "--format", "ppm", "-o", "-"]);
    command
}

fn skia(Scene { count, length, .. }: Scene, threads: usize) -> Command {
    let mut command = command("tiny-skia");
    command.args([count, length as usize, FRAMES, threads].map(|number| number.to_string()));
    command
}

fn frame_times<const N: usize>(rounds: usize, commands: [Option<Command>; N]) -> [Vec<f64>; N] {
    time_processes(commands, rounds).map(|times| times.iter().map(|time| time / FRAMES as f64).collect())
}
