//! Streams and recordings.

use std::sync::Arc;

use super::*;
use crate::base::units::Seconds;
use crate::emulator::{Frame, Pause, SceneQueue, StreamItem, StreamReader, parse_events};
use crate::model::display_list::Shape;
use crate::render::{RenderSettings, Renderer, View};
use crate::viewer::output::Recorded;
use crate::viewer::request::Capture;

/// A window on a pipe, joined up as the real host does it.
struct Pipe {
    window: HeadlessViewer,
    reader: StreamReader,
    queue: Arc<SceneQueue>,
    has_started: bool,
}

impl Pipe {
    fn new() -> Self {
        Self::with_input(false)
    }

    fn with_input(is_typed: bool) -> Self {
        let config = SceneConfig::default();
        let window = HeadlessViewer::new(Scene::blank("<stdin>", &config).with_queue(Arc::default()), SMALL_WINDOW);
        Self {
            window,
            reader: StreamReader::new("<stdin>", config, is_typed),
            queue: Arc::default(),
            has_started: false,
        }
    }

    /// Writes some bytes, pauses, and lets one frame pass.
    fn write(&mut self, bytes: impl AsRef<[u8]>) -> &mut Self {
        let mut items = Vec::new();
        self.reader.push(bytes.as_ref(), &mut |item| items.push(item));
        self.reader.pause(Pause::Waiting, &mut |item| items.push(item));
        for item in items {
            match item {
                StreamItem::Picture(scene) if std::mem::replace(&mut self.has_started, true) => self.queue.push(*scene),
                StreamItem::Picture(scene) => self.window.controller.load(Ok(scene.with_queue(self.queue.clone()))),
                StreamItem::File(loaded) => self.window.controller.load(*loaded),
                StreamItem::Error(error) => self.queue.report(error),
            }
        }
        self.window.tick();
        self
    }

    /// Where the frame buffer is lit along its bottom row.
    fn lit(&mut self) -> Vec<u32> {
        let picture = self.window.controller.output.picture.clone();
        let width = picture.map_or(0, |(scene, _)| scene.setup.screen.width);
        (0..width).filter(|x| self.window.green_at(Side::Raster, f64::from(*x), 0.0) > 200).collect()
    }

    /// The line of each error since the last call.
    fn error_lines(&self) -> Vec<usize> {
        std::iter::from_fn(|| self.queue.take_error()).map(|error| error.position().unwrap().0).collect()
    }
}

/// The shapes of the last picture, when a plot arrives in pieces of this size.
fn streamed_shapes(bytes: &[u8], piece: usize) -> Vec<Shape> {
    let mut reader = StreamReader::new("plot", SceneConfig::default(), false);
    let mut last = None;
    for piece in bytes.chunks(piece) {
        reader.push(piece, &mut |_| panic!("no error is expected"));
        reader.pause(Pause::Waiting, &mut |item| last = Some(item));
    }
    let Some(StreamItem::Picture(scene)) = last else { panic!("nothing was shown") };
    shapes(&scene)
}

fn shapes(scene: &Scene) -> Vec<Shape> {
    scene.pass_at(Default::default()).unwrap().picture.list.items().iter().map(|item| item.shape.clone()).collect()
}

#[test]
fn a_plot_is_the_same_wherever_it_is_cut() {
    let tektronix = b"\x1b[?38h\x1b\x0c\x1d7r!C |!C\x1b\x0c\x1b[?38h\x1b\n9\x1ba\x1d7r!C |!C |>U\x1fab\x1c6o:Z\x1f";
    let hpgl = b"\x1b.Y\x1b.I81;;17:IN;SP1;PD9,9;PG;DT*;PU100,200PD300,400,500,100;LBa;PD*PR10,10;CI50;\x1b.Z";
    for bytes in [&tektronix[..], hpgl] {
        let whole = shapes(&Scene::read("plot", bytes.to_vec(), &SceneConfig::default()).unwrap());
        assert!(whole.len() >= 5);
        for piece in 1..12 {
            assert_eq!(streamed_shapes(bytes, piece), whole, "{piece}");
        }
    }
}

#[test]
fn each_of_gnuplots_hpgl_plots_starts_a_page() {
    let plot = |lines: &str| format!("\x1b.Y\n\x1b.M500:\nIN;\nSP1;{lines}PUSP0;\x1b.Z\n");
    let stream = plot("PD9,9,20,0,30,9;") + &plot("PD9,9;IN;SP1;PD0,9;");
    assert_eq!(streamed_shapes(stream.as_bytes(), 7).len(), 2);
}

#[test]
fn a_tektronix_stream_draws_as_it_arrives_and_erases_for_a_new_page() {
    // In 4014 units, these are level lines at y = 512 and y = 2048.
    let (low, high) = (b"\x1d$` @$`>@", b"\x1d0` @0`>@");
    let mut pipe = Pipe::new();
    let lit = |pipe: &mut Pipe| {
        pipe.window.wait(70);
        [512.0, 2048.0]
            .map(|y| (-12..12).any(|off| pipe.window.green_at(Side::Vector, 2000.0, y + f64::from(off)) > 100))
    };
    assert_eq!(lit(pipe.write(low)), [true, false]);
    assert_eq!(lit(pipe.write(high)), [true, true]);
    assert_eq!(lit(pipe.write(b"\x1b\x0c").write(high)), [false, true]);
    pipe.window.wait(120);
    assert_eq!(pipe.window.wait(10), 0);
}

#[test]
fn a_recording_replays_to_the_same_pixels() {
    let source = "SCREEN 40 30; VAR x = 2; LET x = x + KEY(\"right\") + KEY(\"#\") / 3; LINE x 3 PENX PENY";
    let options = ViewerOptions { capture: Capture::Shared, ..ViewerOptions::default() };
    let mut window = HeadlessViewer::with_options(scene(source).unwrap(), options, SMALL_WINDOW);
    let mut record = String::new();
    let pane = window.controller.session.layout.columns[0].pane.corner();
    let down = |key: &str| InputEvent::KeyDown { key: key.into(), us_key: None, with_control: false, is_repeat: false };
    let up = |key: &str| InputEvent::KeyUp { key: key.into() };
    let pen = InputEvent::PointerMoved(Some(pane + Point::new(101.0, 57.0)));
    for event in [down("right"), pen, down("#"), up("right"), down("q"), InputEvent::ButtonDown { is_primary: true }] {
        window.send(event);
        for entry in window.engine.recorded() {
            let Recorded::Event(event) = entry else { panic!("nothing restarts") };
            record += &format!("{event}\n");
        }
        window.wait(2);
    }
    assert!(record.starts_with("0s key right down\n0.05s pen ") && record.contains("\n0.2s key q down\n"), "{record}");
    assert!(replayed(source, record, 18, &window) == window.pane(Side::Vector));
}

/// The vector picture in the last of some frames, at the size of the window's pane.
fn replayed(source: &str, record: String, frames: u32, window: &HeadlessViewer) -> Image {
    let config = SceneConfig::default().with_events(parse_events("record", record).unwrap());
    let replay = Scene::from_text("lesson.df", source.to_owned(), &config).unwrap();
    let settings = RenderSettings { side: Some(window.pane(Side::Vector).width()), ..RenderSettings::default() };
    let mut renderer = Renderer::new(&replay, View::Vector, settings).unwrap();
    let mut image = Image::empty();
    for frame in 0..frames {
        let [open, close] = [frame, frame + 1].map(|frame| Seconds(f64::from(frame) / 60.0));
        let pass = renderer.expose_frame(Frame::between(open, close), true).unwrap();
        renderer.paint(View::Vector, &pass, &mut image).unwrap();
    }
    image
}

#[test]
fn a_recording_holds_the_changes_of_parameters() {
    for body in ["LINE n 3 n 20", "LINE n + 20 * TIME, 3, n, 20", "VAR x = 0; x += n / 9; LINE x 3 x 20"] {
        let source = format!("SCREEN 40 30; PARAM n = 4; {body}");
        let mut window = HeadlessViewer::new(scene(&source).unwrap(), SMALL_WINDOW);
        let mut record = String::new();
        for value in [9.0, 15.0, 2.5] {
            window.wait(3);
            window.send(InputEvent::Control(Control::SetParameter { name: "n".to_owned(), value }));
            let [Recorded::Event(event)] = window.engine.recorded() else { panic!("{body}") };
            record += &format!("{event}\n");
        }
        assert_eq!(record, "0.05s set n 9\n0.116666s set n 15\n0.183333s set n 2.5\n", "{body}");
        assert!(replayed(&source, record, 12, &window) == window.pane(Side::Vector), "{body}");
    }
}

#[test]
fn a_stream_keeps_its_variables_after_a_picture_that_is_too_much_work() {
    let mut pipe = Pipe::new();
    pipe.write("SCREEN 20 10; RASTER 2000 1000; PHOSPHOR P4; VAR x = 5; SHOW\n").write("x += 2; SHOW\nSHOW\n");
    pipe.write("ANTIALIAS gaussian; WIDTH 10; REPEAT 1e5; LINE 0 0 19 9; END; SHOW\n");
    assert!(pipe.window.controller.output.error.is_some());
    pipe.write("LINE x 0 x 9; PRINT x; SHOW\n").window.wait(2);
    let output = &pipe.window.controller.output;
    assert_eq!((output.error.is_none(), &output.printed[..]), (true, &["7".to_owned()][..]));
}

#[test]
fn a_display_that_keeps_its_rate_gives_equal_frames() {
    for setup in ["REFRESH 50", "REFRESH 30", "MACHINE ibm2250", "MACHINE arcade"] {
        let mut window = open(&format!("SCREEN 40 30; PHOSPHOR P4; {setup}; LINE 0 15 39 15; POINT TIME 0"));
        let mut brightness = || {
            window.tick();
            [Side::Vector, Side::Raster].map(|side| window.green_at(side, 20.0, 15.0))
        };
        let first = brightness();
        assert!(first[0] > 150 && first[1] > 150, "{setup}: {first:?}");
        for frame in (0..12).map(|_| brightness()) {
            assert!(
                frame[0].abs_diff(first[0]) <= 2 && frame[1].abs_diff(first[1]) <= 2,
                "{setup}: {frame:?} {first:?}"
            );
        }
    }
}

#[test]
fn a_recorded_stream_gets_every_key_and_the_window_needs_control() {
    for (capture, command) in [(Capture::Shared, Some(HostCommand::Save)), (Capture::Exclusive, None)] {
        let options = ViewerOptions { capture, ..ViewerOptions::default() };
        let mut window = HeadlessViewer::with_options(scene("POINT 1 1").unwrap(), options, SMALL_WINDOW);
        assert_eq!((window.key_down("s", false), window.engine.recorded().len()), (command, 1));
        assert_eq!((window.key_down("s", true), window.engine.recorded().len()), (Some(HostCommand::Save), 0));
    }
}

const SETUP: &str = "SCREEN 20 10; PHOSPHOR P4\n";

#[test]
fn text_is_drawn_as_it_arrives_and_a_bad_line_is_left_out() {
    let mut pipe = Pipe::new();
    assert_eq!(pipe.write(SETUP).write("POINT 1 0\nPOINT 1").lit(), [1]);
    assert_eq!(pipe.write("2 0\nFOR x = 3 TO 4\nPOINT x 0\n").lit(), [1, 12]);
    assert_eq!(pipe.write("END\nLIEN 1 1\n").lit(), [1, 3, 4, 12]);
    assert_eq!(pipe.write("CIRCLE 1 1 -1\n").write("POINT 7 0\n").lit(), [1, 3, 4, 7, 12]);
    assert_eq!(pipe.error_lines(), [7, 8]);
}

#[test]
fn after_a_show_only_whole_pictures_are_drawn_unless_a_person_types() {
    for (is_typed, half_sent) in [(false, vec![1]), (true, vec![2])] {
        let mut pipe = Pipe::with_input(is_typed);
        assert_eq!(pipe.write(SETUP).write("POINT 1 0\nSHOW\n").lit(), [1]);
        assert_eq!(pipe.write("POINT 2 0\n").lit(), half_sent);
        assert_eq!(pipe.write("POINT 3 0\nSHOW\n").lit(), [2, 3]);
    }
}

#[test]
fn the_window_takes_the_newest_picture_and_loses_no_declaration() {
    let mut pipe = Pipe::new();
    pipe.write(SETUP).write("SHOW\n");
    let burst = "VAR n = 0; DEF dot x; POINT x 0; END; SHOW\n".to_owned() + &"n += 1; SHOW\n".repeat(15);
    assert_eq!(pipe.write(burst + "CALL dot n; SHOW\n").lit(), [15]);
}

#[test]
fn a_timed_show_holds_its_picture() {
    let mut pipe = Pipe::new();
    let first = pipe.write(format!("{SETUP}POINT 1 0; SHOW 40ms\nPOINT 2 0; SHOW 40ms\nPOINT 3 0; SHOW\n")).lit();
    let later: Vec<_> = (0..6).flat_map(|_| pipe.write("").lit()).collect();
    // Refreshes start at 0, 17, 33, 50, 67, 83 and 100 ms.
    assert_eq!((first, later), (vec![1], vec![1, 1, 2, 2, 3, 3]));
}

#[test]
fn a_bad_picture_leaves_the_last_good_one_and_its_declarations() {
    let mut pipe = Pipe::new();
    pipe.write(format!("{SETUP}POINT 1 0\nSHOW\n"));
    assert_eq!(pipe.write("VAR v = 4; DEF f(x) = 9 / x\nPOINT 2 0\nLIEN\nSHOW\n").lit(), [1]);
    assert_eq!(pipe.write("POINT f(0) 0\nSHOW\n").lit(), [1]);
    assert_eq!(pipe.write("POINT f(1) 0; POINT v 0\nSHOW\n").lit(), [4, 9]);
    assert_eq!(pipe.error_lines(), [6, 4]);
}

#[test]
fn later_set_up_changes_the_window_and_keeps_the_variables() {
    let mut pipe = Pipe::new();
    pipe.write(format!("{SETUP}VAR x = 25; SHOW\n")).write("SCREEN 30 10; POINT x 0; SHOW\n").window.wait(2);
    assert_eq!((pipe.lit(), pipe.window.controller.session.settings.setup.screen), (vec![25], Size::new(30, 10)));
}

#[test]
fn home_does_not_take_a_streams_variables_away() {
    let mut pipe = Pipe::new();
    pipe.write(format!("{SETUP}VAR x = 5; SHOW\n")).write("SHOW\n").window.press("home");
    assert_eq!((pipe.write("POINT x 0; SHOW\n").lit(), pipe.error_lines()), (vec![5], vec![]));
}
