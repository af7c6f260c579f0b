//! Runs a display file frame by frame, for a program that has its own window and its own clock.

use std::fmt;
use std::sync::Arc;
use std::time::Duration;

use super::display_file::DisplayFile;
use crate::base::diagnostic::{Details, Diagnostic, Error, Source};
use crate::base::geometry::Point;
use crate::base::limits;
use crate::base::options::values::checked_time;
use crate::base::units::Seconds;
use crate::emulator::{Action, Frame, Pass, Scene, SceneQueue};
use crate::language::Key;
use crate::machines::{ByteAddress, Words};
use crate::model::image::Image;
use crate::model::setup::SetupOverrides;
use crate::render::{Renderer, View};

/// A `Duration` cannot hold 1/60 s exactly. A time this close to the start of a refresh counts as that start.
const SNAP_DISTANCE: Seconds = Seconds(1e-6);

/// No screen shows frames this fast. A shorter step is taken for slow motion.
const MIN_FRAME_TIME: Seconds = Seconds::millis(1.0);

/// A running display. You move its clock, and it draws into your buffer.
///
/// ```
/// use std::time::Duration;
/// use randscan::{Drawing, Options, Player, View};
///
/// let options = Options::new().size(256);
/// let mut player = Player::new(&options.build(&Drawing::new())?, View::Vector)?;
/// let mut pixels = vec![0; 256 * 256];
/// for frame in 0..10 {
///     player.replace(&options.build(Drawing::new().circle(200 + 50 * frame, 512, 100))?);
///     player.advance(Duration::from_secs(1) / 60)?;
///     player.draw(View::Vector, &mut pixels)?;
/// }
/// assert!(pixels.iter().any(|pixel| *pixel != 0));
/// # Ok::<(), randscan::Error>(())
/// ```
pub struct Player {
    scene: Scene,
    renderer: Renderer,
    queue: Arc<SceneQueue>,
    /// What [`write_memory`](Self::write_memory) writes to.
    memory: Option<Words>,
    has_new_memory: bool,
    shutter: Option<Seconds>,
    now: Seconds,
    /// The pass on screen, and the time at which its exposure opened.
    shown: Option<(Pass, Seconds)>,
    image: Image,
    both: KeptImage,
    difference: KeptImage,
}

/// An image that is costly to make, and the pass that it was made for.
struct KeptImage {
    pass: Option<Pass>,
    image: Image,
}

impl KeptImage {
    fn empty() -> Self {
        Self { pass: None, image: Image::empty() }
    }

    fn is_for(&self, pass: &Pass) -> bool {
        let is_same =
            |own: &Pass| Arc::ptr_eq(&own.picture, &pass.picture) && std::ptr::eq(own.strokes(), pass.strokes());
        self.pass.as_ref().is_some_and(is_same)
    }
}

/// One straight movement of the lit beam, at a constant speed. A dot has both ends at the same place.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stroke {
    /// In screen units, with y up.
    pub from: (f64, f64),
    /// In screen units, with y up.
    pub to: (f64, f64),
    /// The emulated time at which the stroke starts.
    pub start: Duration,
    /// How long the beam takes over the stroke.
    pub duration: Duration,
    /// The beam's intensity. `INTENSITY 1` gives 1.
    pub intensity: f64,
    /// How hard the red, green and blue guns are driven, each from 0 to 1.
    pub color: [f32; 3],
}

/// Something that may surprise the author of a file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Warning {
    /// What is wrong. The wording may change in any release.
    pub message: String,
    /// What to do about it.
    pub hint: Option<String>,
    /// The line and the column, both counted from 1, if the warning has a place in the text.
    pub position: Option<(usize, usize)>,
}

impl Player {
    /// Starts at time 0, with a dark screen. The file's set-up and [`Options`](crate::Options) apply from then on.
    ///
    /// Only what `view` needs is emulated. With [`View::Both`], you can draw every view.
    pub fn new(file: &DisplayFile, view: View) -> Result<Self, Error> {
        let queue = Arc::<SceneQueue>::default();
        let settings = file.render_settings;
        let scene = file.scene.clone().with_queue(queue.clone());
        let renderer = Renderer::new(&scene, view, settings).map_err(|error| scene.error(error))?;
        let shutter = settings.shutter;
        let memory = scene.words().cloned();
        let image = Image::empty();
        let both = KeptImage::empty();
        let difference = KeptImage::empty();
        Ok(Self {
            scene,
            renderer,
            queue,
            memory,
            has_new_memory: false,
            shutter,
            now: Seconds::ZERO,
            shown: None,
            image,
            both,
            difference,
        })
    }

    /// Moves the clock forward.
    ///
    /// The picture then holds the light of one refresh period, so it is equally bright at any frame rate. It holds only
    /// the light of `duration` if the refresh rate is under 30 Hz, or in slow motion: for a step under 1 ms.
    ///
    /// # Errors
    ///
    /// If the file fails when it runs. The last good picture then stays, and you can still use the player. It is also
    /// an error to go past 1 million seconds.
    pub fn advance(&mut self, duration: Duration) -> Result<(), Error> {
        let exact = checked_time(self.now + Seconds(duration.as_secs_f64())).map_err(Diagnostic::error)?;
        let rate = self.scene.setup.refresh_hz;
        let snapped = Seconds((exact.0 * rate).round() / rate);
        let is_near = (snapped - exact).0.abs() <= SNAP_DISTANCE.0.min(duration.as_secs_f64() / 1e3);
        let close = if is_near { snapped } else { exact };
        if close <= self.now {
            return Ok(());
        }
        self.show_memory();
        let before = std::mem::replace(&mut self.now, close);
        let setup = &self.scene.setup;
        let open = before.max(close - self.shutter.unwrap_or(setup.period().max(setup.raster_period())));
        let frame = match self.shutter {
            Some(_) => Frame::between(open, close),
            None if close - before < MIN_FRAME_TIME * 0.999 => {
                Frame { shutter: None, speed: 0.0, ..Frame::between(open, close) }
            }
            None => Frame { shutter: None, ..Frame::between(open, close) },
        };
        let pass = self.renderer.expose_frame(frame, false).map_err(|error| self.scene.error(error))?;
        self.shown = Some((pass, open));
        self.queue.take_error().map_or(Ok(()), Err)
    }

    /// The emulated time.
    pub fn time(&self) -> Duration {
        to_duration(self.now)
    }

    /// Presses or releases a key. The names are those of `KEY`, such as `"a"`, `"left"` and `"space"`.
    ///
    /// # Errors
    ///
    /// If no key has that name.
    pub fn set_key(&mut self, name: &str, down: bool) -> Result<(), Error> {
        self.renderer.emulator.add_action(self.now, Action::Key { key: Key::named(name)?, down });
        Ok(())
    }

    /// Moves the light pen, and presses or releases it. The position is in screen units, with y up.
    ///
    /// # Errors
    ///
    /// If a coordinate is not a number, or is larger than 1e12.
    pub fn set_pen(&mut self, x: f64, y: f64, down: bool) -> Result<(), Error> {
        if !(x.abs() <= limits::MAX_COORDINATE && y.abs() <= limits::MAX_COORDINATE) {
            return Err(Diagnostic::error(format!("the pen cannot be at {x}, {y}")).into());
        }
        self.renderer.emulator.add_action(self.now, Action::Pen { at: Some(Point::new(x, y)), down: Some(down) });
        Ok(())
    }

    /// Draws another file from the next refresh on.
    ///
    /// The clock, the phosphor's glow, the keys and the pen stay. So does the player's set-up. A `VAR` that both files
    /// have keeps its value.
    pub fn replace(&mut self, file: &DisplayFile) {
        let mut scene = file.scene.clone();
        scene.setup = self.scene.setup;
        self.memory = scene.words().cloned();
        self.has_new_memory = false;
        self.queue.replace(scene);
    }

    /// Writes to the display's memory, as the machine's CPU does. `address` is the CPU's address of the first byte.
    ///
    /// From the next refresh on, the processor runs that memory in place of the file. The memory starts with the words
    /// of a `.words` file, or else empty. It keeps what you write, so write a ROM once and the RAM in each frame.
    ///
    /// ```
    /// use std::time::Duration;
    /// use randscan::{Drawing, Machine, Options, Player, View};
    ///
    /// let file = Options::new().machine(Machine::Textbook).size(64).build(&Drawing::new())?;
    /// let mut player = Player::new(&file, View::Vector)?;
    /// // MOVE 100 100, LINE 900 500, JUMP 0
    /// let words: [u16; 8] = [0x01, 100, 100, 0x02, 900, 500, 0x22, 0];
    /// player.write_memory(0, words.map(u16::to_le_bytes).as_flattened())?;
    /// player.advance(Duration::from_secs(1) / 60)?;
    /// # Ok::<(), randscan::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the player's machine has no words, or the bytes are outside its memory. A list that cannot run is an error of
    /// [`advance`](Self::advance).
    pub fn write_memory(&mut self, address: u32, bytes: &[u8]) -> Result<(), Error> {
        Ok(self.memory_to_change()?.load(ByteAddress(address), bytes)?)
    }

    /// Sets where each refresh starts in the display's memory. `address` is as the machine's own jumps give it.
    ///
    /// # Errors
    ///
    /// If the player's machine has no words, or no word has that address.
    pub fn set_start(&mut self, address: u32) -> Result<(), Error> {
        let words = self.memory_to_change()?;
        let refusal = || Diagnostic::error(format!("no word of the display's memory has the address {address:#X}"));
        words.start = words.spec().word_at(address).ok_or_else(refusal)?;
        Ok(())
    }

    fn memory_to_change(&mut self) -> Result<&mut Words, Diagnostic> {
        let words = match self.memory.take() {
            Some(words) => words,
            None => Words::new(self.scene.setup.machine)?,
        };
        self.has_new_memory = true;
        Ok(self.memory.insert(words))
    }

    fn show_memory(&mut self) {
        if std::mem::take(&mut self.has_new_memory)
            && let Some(words) = &self.memory
        {
            let source = Arc::new(Source::without_text("the display's memory"));
            let mut scene =
                Scene::of_words(source, words.without_spans(), SetupOverrides::default(), &self.scene.config);
            scene.setup = self.scene.setup;
            self.queue.replace(scene);
        }
    }

    /// The width and the height of a view, in pixels. They never change.
    pub fn size(&self, view: View) -> (u32, u32) {
        let size = self.renderer.image_size(view);
        (size.width, size.height)
    }

    /// Writes a view into `pixels`, row by row from the top. Each pixel is `0x00RRGGBB`.
    ///
    /// After the first call it allocates no memory, except that [`View::Both`] and [`View::Difference`] do once for
    /// each new display list.
    ///
    /// # Errors
    ///
    /// If `pixels` does not have the [size](Self::size) of the view, or the player was made for another view.
    pub fn draw(&mut self, view: View, pixels: &mut [u32]) -> Result<(), Error> {
        let own = self.renderer.view();
        let size = self.renderer.image_size(view);
        if view != own && own != View::Both {
            let error = Diagnostic::error(format!("this player was made for View::{own:?}, not View::{view:?}"));
            return Err(error.hint("make it with View::Both to draw every view").into());
        }
        if pixels.len() != size.area() {
            let message = format!("the buffer has {} pixels, but a view of {size} needs {}", pixels.len(), size.area());
            return Err(Diagnostic::error(message).hint("`Player::size` gives the size").into());
        }
        let Some((pass, _)) = &self.shown else {
            pixels.fill(0);
            return Ok(());
        };
        let mut kept = match view {
            View::Both => Some(&mut self.both),
            View::Difference => Some(&mut self.difference),
            _ => None,
        };
        let is_current = kept.as_ref().is_some_and(|kept| kept.is_for(pass));
        let image = kept.as_mut().map_or(&mut self.image, |kept| &mut kept.image);
        if !is_current {
            self.renderer.paint(view, pass, image).map_err(|error| self.scene.of(&pass.picture).error(error))?;
        } else if view == View::Both {
            self.renderer.repaint_panes(image);
        }
        pixels.copy_from_slice(image.pixels());
        if let Some(kept) = kept {
            kept.pass = Some(pass.clone());
        }
        Ok(())
    }

    /// The lit strokes of the refresh on screen, in the order in which the beam draws them.
    ///
    /// Curves and dashed lines are already cut into straight strokes. Between two strokes, the beam moves unlit.
    pub fn strokes(&self) -> impl Iterator<Item = Stroke> + '_ {
        self.shown.iter().flat_map(|(pass, open)| {
            let refresh = pass.strokes();
            let refresh_start = pass.refresh_at(*open).start;
            refresh.beam_path().iter().map(move |stroke| {
                let beam = refresh.beams[stroke.beam as usize];
                Stroke {
                    from: stroke.chord.from.into(),
                    to: stroke.chord.to.into(),
                    start: to_duration(refresh_start + stroke.start),
                    duration: to_duration(stroke.duration),
                    intensity: beam.intensity,
                    color: beam.colour.0,
                }
            })
        })
    }

    /// The warnings about the refresh on screen. There are none before the first [`advance`](Self::advance).
    pub fn warnings(&self) -> Vec<Warning> {
        let Some((Pass { picture, .. }, _)) = &self.shown else { return Vec::new() };
        let scene = self.scene.of(picture);
        let to_data = |Details { message, hint, span, .. }| Warning {
            message,
            hint,
            position: span.and_then(|span| scene.source.position(span)),
        };
        scene.warnings(picture).into_iter().map(Diagnostic::into_details).map(to_data).collect()
    }
}

fn to_duration(time: Seconds) -> Duration {
    Duration::try_from_secs_f64(time.0).unwrap_or_default()
}

impl fmt::Debug for Player {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Player({:?} at {})", self.scene.source.name(), self.now)
    }
}
