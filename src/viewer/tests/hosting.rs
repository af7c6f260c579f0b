//! What a host relies on.

use std::fs;
use std::path::Path;
use std::time::Duration;

use super::*;
use crate::viewer::pacer::FramePacer;

fn assert_is_portable(path: &Path) {
    match fs::read_dir(path) {
        _ if path.ends_with("host") || path.ends_with("tests") => {}
        Ok(entries) => {
            for entry in entries {
                assert_is_portable(&entry.unwrap().path());
            }
        }
        Err(_) if path.extension().is_none_or(|extension| extension != "rs") => {}
        Err(_) => {
            let code = String::from_utf8_lossy(&fs::read(path).unwrap()).into_owned();
            for name in ["winit::", "softbuffer::", "notify::", "std::thread", "std::fs", "::files", "Instant::"] {
                assert!(!code.contains(name), "{} uses {name}", path.display());
            }
        }
    }
}

#[test]
fn only_the_host_uses_windows_threads_files_or_the_real_clock() {
    assert_is_portable(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src/viewer"));
}

#[test]
fn a_notice_lasts_three_seconds() {
    let mut window = open(LINE_AND_CIRCLE);
    window.press("space +").wait(175);
    assert!(window.controller.session.notice.is_some());
    window.wait(10);
    assert!(window.controller.session.notice.is_none());
}

#[test]
fn a_slow_host_catches_up_by_four_frames_at_most_and_reports_its_speed() {
    let mut pacer = FramePacer::new(Duration::ZERO);
    let ticks = [0, 100, 200, 300, 400, 500].map(|time| pacer.take_ticks(Duration::from_millis(time)));
    assert_eq!(ticks, [1, 4, 4, 4, 4, 4]);
    // 17 frames were run in the time of 30.
    assert!((pacer.speed_ratio.unwrap() - 17.0 / 30.0).abs() < 1e-6);
}
