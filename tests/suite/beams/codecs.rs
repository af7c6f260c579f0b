//! FLAC, MP3 and Ogg Vorbis. Each file is half a second of a circle at half of full scale, encoded by sox.

use std::time::Duration;

use randscan::{Options, Player, View};

use crate::harness::Folder;

const FILES: [(&str, &[u8], f64); 3] = [
    ("flac", include_bytes!("circle.flac"), 0.2),
    ("ogg", include_bytes!("circle.ogg"), 12.0),
    ("mp3", include_bytes!("circle.mp3"), 20.0),
];

#[test]
fn each_format_shows_its_signal() {
    for (format, bytes, tolerance) in FILES {
        let file = Options::new().size(16).read("no-extension", bytes).unwrap();
        let mut player = Player::new(&file, View::Vector).unwrap();
        player.advance(Duration::from_millis(250)).unwrap();
        assert!(player.strokes().count() > 100, "{format}");
        for stroke in player.strokes() {
            let radius = libm::hypot(stroke.to.0 - 511.5, stroke.to.1 - 511.5);
            assert!((radius - 256.0).abs() < tolerance, "{format}: {radius}");
        }
    }
}

#[test]
fn a_pipe_gives_the_same_picture_as_a_file() {
    let folder = Folder::new();
    for (format, bytes, _) in FILES {
        let options = "--at 0.3s --raster 64x64 --format txt -o -";
        let from_file = folder.write("a", bytes).run(&format!("render a {options}")).succeeds_quietly().stdout;
        assert!(from_file.contains('#'), "{format}");
        assert_eq!(folder.pipe(&format!("render - {options}"), bytes).succeeds_quietly().stdout, from_file);
        folder.run("check a --at 2s").succeeds().says("the sound ends at 5");
    }
}

#[test]
fn a_file_that_is_shorter_than_its_header_says_gets_a_warning() {
    let folder = Folder::new();
    let [(_, flac, _), _, (_, mp3, _)] = FILES;
    // Three whole blocks of 4,096 samples remain, at 32 kHz.
    folder
        .write("a", &flac[..flac.len() - 1])
        .run("check a")
        .succeeds()
        .says("lasts 384 ms, and its header says 500 ms");

    // The MP3 file has 15 packets of 288 bytes and 36 ms. A packet with an Info tag, which counts them, goes first.
    let mut counted = mp3[..4].to_vec();
    counted.resize(36, 0);
    counted.extend_from_slice(b"Info\0\0\0\x01\0\0\0\x0f");
    counted.resize(288, 0);
    counted.extend_from_slice(mp3);
    folder.write("a", &counted).run("check a").succeeds_quietly();
    folder.write("a", &counted[..11 * 288]).run("check a").succeeds().says("lasts 360 ms, and its header says 540 ms");
    folder.write("a", &mp3[..10 * 288]).run("check a").succeeds_quietly();
}

#[test]
fn an_ogg_file_without_its_last_page_gets_a_warning() {
    // The packets of `circle.ogg`, which ffmpeg has put into five pages. The last page starts here.
    const LAST_PAGE: usize = 5877;
    let whole: &[u8] = include_bytes!("pages.ogg");
    let folder = Folder::new();
    for length in [whole.len() - 1, LAST_PAGE + 28, LAST_PAGE + 10, LAST_PAGE, LAST_PAGE - 100] {
        folder.write("a", &whole[..length]).run("check a").succeeds().says("the sound is cut off");
    }
    let tag = [&b"TAG"[..], &[0; 125]].concat();
    for end in [&[][..], &tag[..], whole] {
        folder.write("a", [whole, end].concat()).run("check a").succeeds_quietly();
    }
}

#[test]
#[ignore = "needs sox"]
fn a_long_file_is_known_to_be_cut_off() {
    let folder = Folder::new();
    super::sox(&folder, "-R -n -r 48000 -c 2 -b 24 a.flac synth 10 whitenoise whitenoise vol 0.5");
    assert!(!folder.run("check a.flac").succeeds().stderr.contains("cut off"));
    let bytes = folder.read("a.flac");
    folder.write("a.flac", &bytes[..bytes.len() - 1000]).run("check a.flac").succeeds().says("cut off: it lasts 9.9");
}

#[test]
fn a_damaged_file_gives_a_picture_or_a_message() {
    for (format, bytes, _) in FILES {
        let show = |bytes: &[u8]| {
            let file = Options::new().raster(8, 8).read("a", bytes)?;
            file.at(Duration::from_millis(300)).frame_buffer()
        };
        assert!(show(&bytes[..20]).is_err(), "{format}");
        for place in (5..bytes.len()).step_by(bytes.len() / 20) {
            let mut damaged = bytes.to_vec();
            damaged[place] ^= 0x5a;
            for result in [show(&damaged), show(&bytes[..place])] {
                assert!(result.map_or_else(|error| error.to_string().contains("file"), |rows| rows.len() == 72));
            }
        }
    }
}

#[test]
#[ignore = "needs sox"]
fn a_long_file_can_go_back_in_time() {
    let folder = Folder::new();
    super::sox(&folder, "-D -n -r 192000 -c 2 -b 16 a.wav synth 8 sine 100-300 sine 200 vol 0.5");
    super::sox(&folder, "a.wav a.flac");
    let [plain, packed] =
        ["a.wav", "a.flac"].map(|name| Options::new().raster(64, 64).open(folder.path(name)).unwrap());
    for seconds in [7, 2, 0, 5] {
        let [one, other] = [&plain, &packed].map(|file| file.at(Duration::from_secs(seconds)).frame_buffer().unwrap());
        assert_eq!(one, other);
    }
}
