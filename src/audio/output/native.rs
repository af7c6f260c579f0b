//! Sound output on Windows and macOS, through cpal.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use cpal::traits::{DeviceTrait, HostTrait, StreamTrait};
use cpal::{ErrorKind, OutputCallbackInfo, StreamConfig};

use crate::base::geometry::Point;

pub struct Device {
    device: cpal::Device,
    config: StreamConfig,
}

pub struct Stream {
    /// It plays until it is dropped.
    _stream: cpal::Stream,
    latency: Arc<Mutex<Result<Duration, String>>>,
}

impl Device {
    fn new(device: cpal::Device) -> Result<Self, String> {
        Ok(Self { config: device.default_output_config().map_err(reason)?.into(), device })
    }

    pub fn all() -> Result<Vec<Self>, String> {
        Ok(cpal::default_host().output_devices().map_err(reason)?.filter_map(|each| Self::new(each).ok()).collect())
    }

    pub fn system_default() -> Result<Self, String> {
        Self::new(cpal::default_host().default_output_device().ok_or("there is no sound output")?)
    }

    pub fn names(&self) -> Vec<String> {
        self.device.description().iter().map(|description| description.name().to_owned()).collect()
    }

    pub fn rate(&self) -> u32 {
        self.config.sample_rate
    }

    /// `take` gives the next samples. A stream that is pinned ends with its device, and never moves to another.
    pub fn play(
        &self,
        is_pinned: bool,
        mut take: impl FnMut(usize) -> Vec<Point> + Send + 'static,
    ) -> Result<Stream, String> {
        let latency = Arc::new(Mutex::new(Ok(Duration::ZERO)));
        let channels = usize::from(self.config.channels);
        let measured = latency.clone();
        let fill = move |buffer: &mut [f32], info: &OutputCallbackInfo| {
            buffer.fill(0.0);
            let samples = take(buffer.len() / channels);
            if let Ok(latency) = &mut *measured.lock().unwrap_or_else(PoisonError::into_inner) {
                *latency = info.timestamp().playback.duration_since(info.timestamp().callback);
                for (frame, sample) in buffer.chunks_mut(channels).zip(samples) {
                    frame.iter_mut().zip(sample.to_array()).for_each(|(out, level)| *out = level as f32);
                }
            }
        };
        let failure = latency.clone();
        let fail = move |cause: cpal::Error| match cause.kind() {
            ErrorKind::Xrun | ErrorKind::RealtimeDenied => {}
            ErrorKind::DeviceChanged if !is_pinned => {}
            _ => *failure.lock().unwrap_or_else(PoisonError::into_inner) = Err(reason(cause)),
        };
        let stream = self.device.build_output_stream(self.config, fill, fail, None).map_err(reason)?;
        stream.play().map_err(reason)?;
        Ok(Stream { _stream: stream, latency })
    }
}

impl Stream {
    /// How long the latest sample takes to be heard. It fails when the output has gone.
    pub fn latency(&self) -> Result<Duration, String> {
        self.latency.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }
}

fn reason(cause: cpal::Error) -> String {
    cause.to_string()
}
