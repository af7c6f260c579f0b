//! Hooks for the package in `benches/`. They are not part of the stable API, and they panic on bad input.

use std::sync::Arc;

use fearless_simd::Level;

use crate::base::diagnostic::Span;
use crate::base::geometry::{Conic, Point};
use crate::base::units::Seconds;
use crate::emulator::{PictureQueue, Scene, SceneConfig, StreamItem, StreamReader};
pub use crate::language::benchmark as parse;
use crate::model::display_list::{DisplayList, Shape};
use crate::model::image::Image;
pub use crate::model::setup::{Antialias, Phosphor};
use crate::model::setup::{Machine, Setup};
use crate::raster::{FrameBuffer, ScanConverter};
use crate::tube::{Camera, Exposure, Look, Schedule, VectorTube};
use crate::vector::Refresh;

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
        Self::from_shapes(circles.map(|[x, y, radius]| Shape::conic(Conic::circle(Point::new(x, y), radius))))
    }

    fn from_shapes(shapes: impl ExactSizeIterator<Item = Shape>) -> Self {
        let mut list = DisplayList::with_capacity(shapes.len());
        for shape in shapes {
            list.push_with_last_pen(shape, Span::default()).expect("the scene is within the limits");
        }
        Self(list)
    }
}

/// A 1024 × 1024 vector display on `MACHINE fast`.
pub struct VectorDisplay {
    setup: Setup,
    tube: VectorTube,
    image: Image,
    now: Seconds,
}

impl VectorDisplay {
    /// The display starts dark.
    pub fn new(phosphor: Phosphor) -> Self {
        let setup = Setup { phosphor, machine: Machine::Fast, ..Setup::default() };
        let tube = VectorTube::new(&setup, Camera::whole(setup.screen), Level::new());
        Self { setup, tube, image: Image::empty(), now: Seconds::ZERO }
    }

    /// One refresh, and the finished picture of the light given off during it.
    pub fn frame(&mut self, Shapes(list): &Shapes) -> &Image {
        let refresh = Refresh::run(list, &self.setup).expect("the scene is within the limits");
        let (open, period) = (self.now, self.setup.period());
        let spacing = period.max(refresh.draw_time());
        let exposure = Exposure { from: open, open, close: open + spacing, period, advances: true };
        let schedule = Schedule { first: open, spacing, count: 1.0, length: refresh.draw_time() };
        self.tube.begin(&exposure);
        self.tube.add(&refresh, schedule, &exposure).expect("the scene is within the limits");
        self.tube.finish(&exposure);
        self.tube.paint(Look::default(), &mut self.image.canvas_of(self.setup.screen));
        self.now = exposure.close;
        &self.image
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

/// The window's whole frame at 1600 × 900, with no window system.
pub struct Window(crate::viewer::HeadlessViewer);

impl Window {
    /// One for each example, with its name.
    pub fn of_examples() -> impl Iterator<Item = (&'static str, impl Fn() -> Self)> {
        crate::language::examples::EXAMPLES.iter().map(|example| {
            let scene = Scene::from_text(
                example.name,
                example.text.to_owned(),
                &SceneConfig::default().with_origin(crate::language::Origin::example()),
            );
            let scene = scene.expect("an example has no error");
            (example.name, move || {
                Self(crate::viewer::HeadlessViewer::new(scene.clone(), crate::base::units::Size::new(1600, 900)))
            })
        })
    }

    /// Emulates, paints and composes the next frame. Returns whether there was anything to draw.
    pub fn frame(&mut self) -> bool {
        self.0.tick().then(|| self.0.frame()).is_some()
    }
}

/// The same window, on a stream.
pub struct StreamWindow {
    window: Option<Window>,
    reader: StreamReader,
    queue: Arc<PictureQueue>,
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
                let (scene, size) = (scene.with_queue(self.queue.clone()), crate::base::units::Size::new(1600, 900));
                self.window = Some(Window(crate::viewer::HeadlessViewer::new(scene, size)));
            }
            _ => panic!("the stream has no error"),
        });
        assert!(self.window.as_mut().is_some_and(Window::frame), "the text is a whole picture");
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
