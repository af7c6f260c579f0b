//! The picture of a sound file follows the output's clock.

use std::time::Duration;

use super::*;
use crate::audio::Cue;
use crate::base::units::Seconds;
use crate::viewer::engine::hearing::Listener;
use crate::viewer::pacer::FramePacer;

const MINUTE: Duration = Duration::from_secs(60);
const OUTPUT_LATENCY: f64 = 0.2;

fn silence_for_over_a_minute() -> Scene {
    let spec =
        hound::WavSpec { channels: 2, sample_rate: 8000, bits_per_sample: 8, sample_format: hound::SampleFormat::Int };
    let mut bytes = std::io::Cursor::new(Vec::new());
    let mut writer = hound::WavWriter::new(&mut bytes, spec).unwrap();
    (0..2 * 8000 * 62).for_each(|_| writer.write_sample(0_i8).unwrap());
    writer.finalize().unwrap();
    let mut config = SceneConfig::default();
    config.overrides.raster = Some(Size::new(16, 16));
    Scene::read("a.wav", bytes.into_inner(), &config).unwrap()
}

#[test]
fn for_a_minute_the_picture_is_within_50_ms_of_an_output_with_a_clock_of_its_own() {
    for output_speed in [0.99, 1.01] {
        let mut window = HeadlessViewer::new(silence_for_over_a_minute(), Size::new(320, 240));
        let request = window.controller.request();
        let engine = &mut window.engine;
        let mut listener = Listener::new(false);
        let mut pacer = FramePacer::new(Duration::ZERO);
        engine.advance(&request, Vec::new(), pacer.take_ticks(Duration::ZERO));
        assert!(matches!(listener.cue(engine), Some(Cue::Sound(_, start)) if start == Seconds::ZERO));
        // The host is sometimes far too slow.
        let mut waits = [17, 17, 16, 40, 17, 300, 17, 90].into_iter().cycle();
        let mut now = Duration::ZERO;
        while now < MINUTE {
            now += Duration::from_millis(waits.next().unwrap());
            let heard = now.as_secs_f64() * output_speed - OUTPUT_LATENCY;
            let ticks = listener.ticks_to_reach(engine, &request, Seconds(heard), pacer.take_ticks(now)).unwrap();
            engine.advance(&request, Vec::new(), ticks);
            assert!(listener.cue(engine).is_none(), "the sound must go on without a jump");
            assert!((engine.shown_time().0 - heard.max(0.0)).abs() < 0.05, "{now:?}");
        }
    }
}
