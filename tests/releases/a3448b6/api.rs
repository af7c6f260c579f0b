//! A program written against release a3448b6, which uses what it added to the public API. It must keep working as it is.

use std::path::{Path, PathBuf};
use std::time::Duration;

use randscan::{Drawing, Error, Options, Player, Preset, Stroke, Style, View, Warning};

fn path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/releases/a3448b6").join(name)
}

#[test]
fn new_types_keep_their_traits_and_names() {
    fn is_sent<T: Send + std::fmt::Debug>() {}
    fn is_copied<T: Copy + PartialEq>() {}
    fn is_equatable<T: Clone + Eq>() {}
    is_sent::<(Player, Stroke, Warning, Preset)>();
    is_copied::<(Stroke, Preset)>();
    is_equatable::<Warning>();
    let presets = [Preset::Arcade, Preset::Oscilloscope, Preset::Radar, Preset::Terminal];
    assert_eq!(presets.map(|preset| preset.to_string()), ["arcade", "oscilloscope", "radar", "terminal"]);
    assert_eq!(Style::LongDash.to_string(), "longdash");
}

#[test]
fn new_options_match_their_commands() -> Result<(), Error> {
    let picture = |options: Options, setup: &str| {
        options.size(64).parse(&format!("{setup}; RECT 200 200 800 800"))?.picture(View::Vector)
    };
    assert_eq!(picture(Options::new().preset(Preset::Radar), "")?, picture(Options::new(), "PRESET radar")?);
    assert_eq!(picture(Options::new().deflection(4e5, 0.5), "")?, picture(Options::new(), "DEFLECTION 400000 0.5")?);
    assert_eq!(picture(Options::new().deflection_off(), "DEFLECTION 400000")?, picture(Options::new(), "")?);
    let file = Options::new().root(path("data")).parse("SCREEN 4 1; POINT len(table(\"points.tsv\")), 0")?;
    assert_eq!(file.frame_buffer()?, "...#\n");
    for name in ["data/stereo.wav", "data/tetrahedron.obj", "film.df"] {
        assert!(
            Options::new().open(path(name))?.frame_buffer()?.contains(|pixel| pixel != '.' && pixel != '\n'),
            "{name}"
        );
    }
    Ok(())
}

#[test]
fn a_player_runs_frame_by_frame() -> Result<(), Error> {
    let options = Options::new().screen(4, 1).size(32);
    let file = options.parse("IF KEY(\"a\") AND PENDOWN; LINE 0 0 PENX 0; END")?;
    let mut player = Player::new(&file, View::Both)?;
    let period = Duration::from_secs(1) / 60;
    player.set_key("a", true)?;
    player.set_pen(2.0, 0.0, true)?;
    player.advance(period)?;
    let strokes: Vec<Stroke> = player.strokes().collect();
    let [Stroke { from, to, start, duration, intensity, color, .. }] = strokes[..] else { panic!("{strokes:?}") };
    assert_eq!((from, to, intensity, color), ((0.0, 0.0), (2.0, 0.0), 1.0, [1.0; 3]));
    assert!(start + duration < period);

    let mut pixels = [0_u32; 4];
    assert_eq!(player.size(View::FrameBuffer), (4, 1));
    player.draw(View::FrameBuffer, &mut pixels)?;
    assert_eq!(pixels, [0xff_ffff, 0xff_ffff, 0xff_ffff, 0]);

    player.replace(&options.build(Drawing::new().point(3, 0))?);
    player.advance(period)?;
    player.draw(View::FrameBuffer, &mut pixels)?;
    assert_eq!(pixels, [0, 0, 0, 0xff_ffff]);

    player.replace(&options.parse("POINT 0 0\nPOINT 90 0")?);
    player.advance(period)?;
    assert_eq!(player.time(), Duration::from_millis(50));
    let Warning { message, hint, position, .. } = player.warnings().remove(0);
    assert!(!message.is_empty() && hint.is_some());
    assert_eq!(position, Some((2, 1)));
    Ok(())
}
