//! Hooks for the package in `benches/`. They are not part of the stable API, and they panic on bad input.

use std::sync::Arc;

use crate::base::diagnostic::Span;
use crate::base::geometry::{Conic, Point, Vector};
use crate::base::units::{Seconds, Size};
use crate::emulator::{Scene, SceneConfig, SceneQueue, StreamItem, StreamReader};
pub use crate::language::benchmark as parse;
use crate::language::examples::{self, EXAMPLES};
use crate::machines::Words;
use crate::model::display_list::{DisplayList, Shape};
pub use crate::model::setup::Antialias;
use crate::model::setup::{Machine, Setup};
use crate::raster::{FrameBuffer, ScanConverter};
use crate::viewer::HeadlessViewer;

const WINDOW: Size = Size::new(1600, 900);

/// A display list.
pub struct Shapes(DisplayList);

impl Shapes {
    /// Each is x1 y1 x2 y2.
    pub fn lines<T: Copy + Into<f64>>(lines: &[[T; 4]]) -> Self {
        let lines = lines.iter().map(|line| line.map(Into::into));
        Self::from_shapes(lines.map(|[x1, y1, x2, y2]| Shape::Line(Point::new(x1, y1), Point::new(x2, y2))))
    }

    /// Each is x y r.
    pub fn circles(circles: &[[i32; 3]]) -> Self {
        let circles = circles.iter().map(|circle| circle.map(f64::from));
        Self::from_shapes(
            circles.map(|[x, y, radius]| Shape::conic(Conic::ellipse(Point::new(x, y), Vector::splat(radius)))),
        )
    }

    fn from_shapes(shapes: impl ExactSizeIterator<Item = Shape>) -> Self {
        let mut list = DisplayList::with_capacity(shapes.len());
        for shape in shapes {
            list.push_with_last_pen(shape, Span::default()).expect("the scene is within the limits");
        }
        Self(list)
    }
}

/// A display list in the memory of a word machine.
pub struct WordMachine {
    setup: Setup,
    words: Words,
}

impl WordMachine {
    /// Assembles the shapes.
    pub fn new(machine: Machine, Shapes(list): &Shapes) -> Self {
        let setup = Setup { machine, ..Setup::default() };
        Self { words: Words::assemble(list, &setup).expect("the scene fits in the memory"), setup }
    }

    /// The seconds that the real machine takes for one refresh.
    pub fn real_seconds(&self) -> f64 {
        self.words.trace(&self.setup).duration().0
    }

    /// One refresh of the processor alone. Returns how many words it fetched.
    pub fn run(&self) -> usize {
        self.words.run_alone(&self.setup).expect("assembled words run")
    }
}

/// A 1024 × 1024 frame buffer.
pub struct RasterDisplay {
    setup: Setup,
    converter: ScanConverter,
    frame: FrameBuffer,
}

impl RasterDisplay {
    /// The display starts dark.
    pub fn new(antialias: Antialias) -> Self {
        let mut setup = Setup::default();
        setup.scan.forced.antialias = Some(antialias);
        Self { setup, converter: ScanConverter::default(), frame: FrameBuffer::new(&setup) }
    }

    /// Turns every pixel off.
    pub fn clear(&mut self) {
        self.frame.clear();
    }

    /// Scan conversion alone.
    pub fn draw(&mut self, Shapes(list): &Shapes) {
        let drawn = self.converter.draw(list, 0..list.items().len(), &self.setup, &mut self.frame);
        drawn.expect("the scene is within the limits");
    }
}

/// The times of each example's frames, on a real window of this size.
#[cfg(feature = "viewer")]
pub fn time_examples(width: u32, height: u32, frames: usize) -> Vec<(&'static str, Vec<std::time::Duration>)> {
    let times = crate::viewer::time_frames(example_names().map(example).collect(), Size::new(width, height), frames);
    example_names().zip(times).collect()
}

/// The built-in examples.
pub fn example_names() -> impl Iterator<Item = &'static str> {
    EXAMPLES.iter().map(|example| example.name)
}

fn example(name: &str) -> Scene {
    let text = EXAMPLES.iter().find(|example| example.name == name).expect("it is an example").text;
    let config = SceneConfig::default().with_origin(examples::origin());
    Scene::from_text(name, text.to_owned(), &config).expect("an example has no error")
}

/// A window of 1600 × 900 on an example, with no window system.
pub struct ExampleWindow(HeadlessViewer);

impl ExampleWindow {
    /// The example has run for this many frames.
    pub fn after(name: &str, frames: usize) -> Self {
        let mut window = HeadlessViewer::new(example(name), WINDOW);
        (0..frames).for_each(|_| _ = window.tick());
        Self(window)
    }

    /// Presses a key together with Ctrl, so that no game takes it, and makes the next frame.
    pub fn press(&mut self, key: &str) {
        self.0.key_down(key, true);
        self.0.frame();
    }
}

/// A window of 1600 × 900 on a stream, with no window system.
pub struct StreamWindow {
    window: Option<HeadlessViewer>,
    reader: StreamReader,
    queue: Arc<SceneQueue>,
}

impl Default for StreamWindow {
    fn default() -> Self {
        Self { window: None, reader: StreamReader::new("bench", SceneConfig::default(), false), queue: Arc::default() }
    }
}

impl StreamWindow {
    /// Reads one picture, and makes the frame that shows it.
    pub fn show(&mut self, text: &str) {
        self.reader.push(text.as_bytes(), &mut |item| match item {
            StreamItem::Picture(scene) if self.window.is_some() => self.queue.push(*scene),
            StreamItem::Picture(scene) => {
                self.window = Some(HeadlessViewer::new(scene.with_queue(self.queue.clone()), WINDOW));
            }
            _ => panic!("the stream has no error"),
        });
        let frame = self.window.as_mut().and_then(|window| window.tick().then(|| window.frame()));
        assert!(frame.is_some(), "the text is a whole picture");
    }
}

/// Reads a file and runs its first refresh, as every command does first.
pub fn load(bytes: Vec<u8>) {
    let scene = Scene::read("bench.df", bytes, &SceneConfig::default()).expect("the file has no error");
    scene.pass_at(Seconds::ZERO).expect("the file is within the limits");
}

/// What an editor asks for after a key press at the end of `text`. Gives the number of problems and of completions.
pub fn assist(text: &str) -> (usize, usize) {
    use crate::language::assist::{Assistant, problems};
    let config = SceneConfig::default();
    let found =
        Scene::from_text("bench.df", text.to_owned(), &config).map_or_else(|error| error, |scene| scene.diagnose());
    (problems(text, &found).len(), Assistant::new(text, text.len(), &config.files).completions().items.len())
}
