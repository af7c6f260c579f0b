//! A loaded file, and the results that it can give.

use std::fmt;
use std::time::Duration;

use crate::base::diagnostic::{Diagnostic, Error, Result};
use crate::base::options::values::checked_time;
use crate::base::units::Seconds;
use crate::emulator::{Pass, Scene};
use crate::model::image::Image;
use crate::render::{Listing, RenderSettings, Renderer, View};

/// A display file, ready to run on both displays. It is cheap to clone.
///
/// ```
/// use std::time::Duration;
/// use randscan::{DisplayFile, View};
///
/// let file = DisplayFile::parse("SCREEN 100 100; POINT 10 + 20 * TIME, 50")?;
/// let still = file.picture(View::Vector)?;
/// let later = file.at(Duration::from_secs(2)).picture(View::Vector)?;
/// assert_ne!(still, later);
/// # Ok::<(), randscan::Error>(())
/// ```
#[derive(Clone)]
pub struct DisplayFile {
    pub(super) scene: Scene,
    pub(super) render_settings: RenderSettings,
    time: Option<Seconds>,
}

impl DisplayFile {
    pub(super) fn new(scene: Scene, render_settings: RenderSettings) -> Self {
        Self { scene, render_settings, time: None }
    }

    /// The same file at an emulated time, like `--at`.
    ///
    /// Without this call, a picture shows the first refresh, complete and evenly lit.
    ///
    /// ```
    /// let file = randscan::DisplayFile::parse("POINT 100 * TIME, 0")?;
    /// assert!(file.at(std::time::Duration::from_secs(3)).listing()?.contains("POINT 300 0"));
    /// # Ok::<(), randscan::Error>(())
    /// ```
    #[must_use]
    pub fn at(&self, time: Duration) -> Self {
        Self { time: Some(Seconds(time.as_secs_f64())), ..self.clone() }
    }

    /// The commands of one refresh with their times, as `randscan list` prints them.
    ///
    /// ```
    /// let listing = randscan::DisplayFile::parse("LINE 512 0")?.listing()?;
    /// assert!(listing.contains("25.000       1  LINE 0 0 512 0"));
    /// # Ok::<(), randscan::Error>(())
    /// ```
    pub fn listing(&self) -> Result<String, Error> {
        Ok(Listing { scene: &self.scene, picture: &self.pass()?.picture }.to_string())
    }

    /// The frame buffer as text, top row first: `.` is off, `#` is full brightness, and `1` to `9` lie between.
    ///
    /// ```
    /// let file = randscan::DisplayFile::parse("SCREEN 3 2; POINT 0 0; INTENSITY 0.5; POINT 2 1")?;
    /// assert_eq!(file.frame_buffer()?, "..5\n#..\n");
    /// # Ok::<(), randscan::Error>(())
    /// ```
    pub fn frame_buffer(&self) -> Result<String, Error> {
        self.run(|time| {
            let mut renderer = Renderer::new(&self.scene, View::FrameBuffer, RenderSettings::default())?;
            renderer.expose_once(time).map(|_| renderer.emulator.frame_buffer().to_text())
        })
    }

    /// A picture of either display, or of both, as `randscan render` writes it.
    ///
    /// ```
    /// use randscan::{Options, View};
    ///
    /// let image = Options::new().size(200).parse("CIRCLE 512 512 300")?.picture(View::Vector)?;
    /// assert_eq!((image.width(), image.height()), (200, 200));
    /// # Ok::<(), randscan::Error>(())
    /// ```
    pub fn picture(&self, view: View) -> Result<Image, Error> {
        self.run(|time| Ok(Renderer::new(&self.scene, view, self.render_settings)?.picture(time)?.0))
    }

    /// The warnings that `randscan check` prints.
    ///
    /// ```
    /// let warnings = randscan::DisplayFile::parse("MOVE 1 1")?.warnings()?;
    /// assert!(warnings[0].contains("nothing is drawn"));
    /// # Ok::<(), randscan::Error>(())
    /// ```
    pub fn warnings(&self) -> Result<Vec<String>, Error> {
        let warnings = self.scene.warnings(&self.pass()?.picture);
        Ok(warnings.iter().map(|warning| warning.render(&self.scene.source, false)).collect())
    }

    fn pass(&self) -> Result<Pass, Error> {
        self.run(|time| self.scene.pass_at(time.unwrap_or_default()))
    }

    fn run<T>(&self, task: impl FnOnce(Option<Seconds>) -> Result<T>) -> Result<T, Error> {
        let time = self.time.map(checked_time).transpose().map_err(Diagnostic::error);
        time.and_then(task).map_err(|diagnostic| self.scene.error(diagnostic))
    }
}

impl fmt::Debug for DisplayFile {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "DisplayFile({:?})", self.scene.source.name())
    }
}
