//! Sound output through a PulseAudio or PipeWire server.

use std::os::unix::net::UnixStream;
use std::time::Duration;

use futures_executor::block_on;
use pulseaudio::protocol::stream::{BufferAttr, StreamFlags};
use pulseaudio::protocol::{self, ChannelMap, PlaybackStreamParams, SampleFormat, SampleSpec, SinkInfo};
use pulseaudio::{AsPlaybackSource, Client, ClientError, PlaybackStream};

use crate::base::geometry::Point;

/// What the server keeps queued. Less would leave gaps on a busy computer, and more would delay a beep.
const BUFFER: Duration = Duration::from_millis(25);
const COOKIE_BYTES: usize = 256;
const FRAME_BYTES: usize = 2 * size_of::<f32>();

pub struct Device {
    client: Client,
    sink: SinkInfo,
}

pub struct Stream(PlaybackStream);

impl Device {
    pub fn all() -> Result<Vec<Self>, String> {
        let client = connect()?;
        let sinks = block_on(client.list_sinks()).map_err(reason)?;
        Ok(sinks.into_iter().map(|sink| Self { client: client.clone(), sink }).collect())
    }

    pub fn system_default() -> Result<Self, String> {
        let client = connect()?;
        let sink = block_on(client.sink_info_by_name(protocol::DEFAULT_SINK.to_owned()));
        Ok(Self { sink: sink.map_err(|_| "there is no sound output")?, client })
    }

    pub fn names(&self) -> Vec<String> {
        let names = std::iter::once(&self.sink.name).chain(&self.sink.description);
        names.map(|name| name.to_string_lossy().into_owned()).collect()
    }

    pub fn rate(&self) -> u32 {
        self.sink.sample_spec.sample_rate
    }

    /// `take` gives the next samples. A stream that is pinned ends with its device, and never moves to another.
    pub fn play(
        &self,
        is_pinned: bool,
        mut take: impl FnMut(usize) -> Vec<Point> + Send + 'static,
    ) -> Result<Stream, String> {
        let bytes_in = |time: Duration| (time.as_secs_f64() * f64::from(self.rate())) as u32 * FRAME_BYTES as u32;
        let parameters = PlaybackStreamParams {
            sample_spec: SampleSpec { format: SampleFormat::Float32Le, channels: 2, sample_rate: self.rate() },
            channel_map: ChannelMap::stereo(),
            sink_name: is_pinned.then(|| self.sink.name.clone()),
            buffer_attr: BufferAttr {
                target_length: bytes_in(BUFFER),
                minimum_request_length: bytes_in(BUFFER / 5),
                ..BufferAttr::default()
            },
            flags: StreamFlags { early_requests: true, no_move: is_pinned, ..StreamFlags::default() },
            ..PlaybackStreamParams::default()
        };
        let fill = move |buffer: &mut [u8]| {
            let (frames, _) = buffer.as_chunks_mut::<FRAME_BYTES>();
            let samples = take(frames.len());
            for (frame, sample) in frames.iter_mut().zip(samples) {
                frame.copy_from_slice(sample.to_array().map(|level| (level as f32).to_le_bytes()).as_flattened());
            }
            frames.len() * FRAME_BYTES
        };
        block_on(self.client.create_playback_stream(parameters, fill.as_playback_source())).map(Stream).map_err(reason)
    }
}

impl Stream {
    /// How long the latest sample takes to be heard. It fails when the output has gone.
    pub fn latency(&self) -> Result<Duration, String> {
        Ok(BUFFER + Duration::from_micros(block_on(self.0.timing_info()).map_err(reason)?.sink_usec))
    }
}

/// A server refuses a client that has no cookie at all, even if it does not check it. PipeWire never writes one.
fn connect() -> Result<Client, String> {
    let socket = pulseaudio::socket_path_from_env().and_then(|path| UnixStream::connect(path).ok());
    let socket = socket.ok_or("no PulseAudio or PipeWire server answers")?;
    let cookie = pulseaudio::cookie_path_from_env().and_then(|path| std::fs::read(path).ok());
    Client::new_unix(c"randscan", socket, Some(cookie.unwrap_or(vec![0; COOKIE_BYTES]))).map_err(reason)
}

fn reason(cause: ClientError) -> String {
    cause.to_string()
}
