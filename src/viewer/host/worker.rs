//! Runs the engine on a thread of its own, in step with the wall clock.

use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread;
use std::time::Instant;

use winit::event_loop::EventLoopProxy;

use super::UserEvent;
use super::clock::TimeOfDay;
use super::speaker::Speaker;
use crate::base::units::Seconds;
use crate::emulator::{Action, Event, Scene, SceneQueue};
use crate::viewer::engine::Engine;
use crate::viewer::output::Recorded;
use crate::viewer::pacer::{FramePacer, SAMPLE_DURATION};
use crate::viewer::request::{EngineInput, Request};

enum WorkerMessage {
    Request(Box<Request>, Vec<EngineInput>),
    /// The window is ready for another frame.
    Acknowledge,
}

pub struct WorkerOutputs {
    pub window: EventLoopProxy<UserEvent>,
    pub recording: Option<Sender<Recorded>>,
    pub speaker: Speaker,
}

impl WorkerOutputs {
    fn record(&self, engine: &Engine, scene: &Scene) {
        let Some(recording) = &self.recording else { return };
        for entry in engine.recorded() {
            let _ = recording.send(entry.clone());
            if let Recorded::Restart = entry {
                self.record_kept(scene);
            }
        }
    }

    /// The values with which a run has just started.
    fn record_kept(&self, scene: &Scene) {
        let (Some(recording), Some(store)) = (&self.recording, &scene.config.kept) else { return };
        for value in store.start().0 {
            let _ =
                recording.send(Recorded::Event(Event { time: Seconds::ZERO, action: Action::Keep(Box::new(value)) }));
        }
    }
}

pub struct Worker(Sender<WorkerMessage>);

impl Worker {
    /// The errors in `queue` are passed on to the window.
    pub fn start(request: Request, outputs: WorkerOutputs, queue: Arc<SceneQueue>) -> Self {
        let (sender, messages) = mpsc::channel();
        thread::spawn(move || run_engine(request, &messages, outputs, &queue));
        Self(sender)
    }

    pub fn send(&self, request: Request, inputs: Vec<EngineInput>) {
        let _ = self.0.send(WorkerMessage::Request(Box::new(request), inputs));
    }

    pub fn acknowledge(&self) {
        let _ = self.0.send(WorkerMessage::Acknowledge);
    }
}

/// Returns when the window is closed.
fn run_engine(
    mut request: Request,
    messages: &Receiver<WorkerMessage>,
    mut outputs: WorkerOutputs,
    queue: &SceneQueue,
) {
    let start = Instant::now();
    let mut engine = Engine::new(&request);
    let mut pacer = FramePacer::new(start.elapsed());
    let mut inputs = Vec::new();
    let mut has_new_request = true;
    let mut is_window_busy = false;
    let mut sent_at = Instant::now();
    outputs.record_kept(&request.scene);
    let mut time_of_day = TimeOfDay::default();
    let mut time = Seconds::ZERO;
    let mut picture: Option<Arc<Scene>> = None;
    loop {
        // Waiting for the window stops frames from piling up when it is stalled or hidden.
        // A recording needs the clock, even if the picture does not.
        let is_idle = engine.is_idle() && !has_new_request && outputs.recording.is_none();
        let message = if is_idle || is_window_busy {
            messages.recv().map_err(RecvTimeoutError::from)
        } else {
            messages.recv_timeout(pacer.deadline.saturating_sub(start.elapsed()))
        };
        match message {
            Ok(WorkerMessage::Request(latest, new_inputs)) => {
                let run = |request: &Request| (request.settings.load_count, request.settings.restart_count);
                if run(&latest) != run(&request) {
                    time_of_day = TimeOfDay::default();
                    time = Seconds::ZERO;
                    picture = None;
                }
                request = *latest;
                has_new_request = true;
                inputs.extend(new_inputs);
                if is_idle {
                    pacer = FramePacer::new(start.elapsed());
                }
            }
            Ok(WorkerMessage::Acknowledge) => {
                is_window_busy = false;
                // Time spent hidden is no sign of a slow computer.
                if sent_at.elapsed() > SAMPLE_DURATION {
                    pacer = FramePacer::new(start.elapsed());
                }
            }
            Err(RecvTimeoutError::Disconnected) => {
                engine.advance(&request, inputs, 0);
                return outputs.record(&engine, &request.scene);
            }
            Err(RecvTimeoutError::Timeout) => {
                has_new_request = false;
                let scene: &Scene = picture.as_deref().unwrap_or(&request.scene);
                inputs.extend(time_of_day.correction(scene, time).map(EngineInput::Program));
                let due = pacer.take_ticks(start.elapsed());
                let ticks = outputs.speaker.paced(&engine, &request, due);
                let output = engine.advance(&request, std::mem::take(&mut inputs), ticks.unwrap_or(due)).cloned();
                outputs.speaker.follow(&mut engine);
                if let Some(mut output) = output.map(Box::new) {
                    output.speed_ratio = if ticks.is_some() { None } else { pacer.speed_ratio };
                    time = output.time;
                    picture = output.picture.as_ref().map(|(scene, _)| scene.clone());
                    let _ = outputs.window.send_event(UserEvent::Frame(output));
                    is_window_busy = true;
                    sent_at = Instant::now();
                }
                outputs.record(&engine, &request.scene);
                if picture.as_deref().unwrap_or(&request.scene).console.has_quit() {
                    let _ = outputs.window.send_event(UserEvent::Quit);
                }
                while let Some(error) = queue.take_error() {
                    let _ = outputs.window.send_event(UserEvent::StreamError(error));
                }
            }
        }
    }
}
