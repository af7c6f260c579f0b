//! The builder for the settings that the command line has as options.

use std::fmt::Display;
use std::path::Path;
use std::time::Duration;

use super::display_file::DisplayFile;
use super::drawing::Drawing;
use crate::base::diagnostic::{Diagnostic, Error};
use crate::base::files::Files;
use crate::base::options::{HasOptions, Value};
use crate::base::wording::quoted;
use crate::emulator::{Input, Scene, SceneConfig, parse_events};
use crate::model::setup::{Antialias, CircleAlgorithm, LineAlgorithm, Machine, Phosphor, Preset, Tube};
use crate::render::RenderSettings;

/// Settings for running and rendering a file. Each method matches the command-line option of the same name.
///
/// A value that is out of range is reported when the file is read.
///
/// ```
/// use randscan::{LineAlgorithm, Options};
///
/// let options = Options::new().screen(3, 2).line(LineAlgorithm::Midpoint);
/// assert_eq!(options.parse("LINE 0 0 2 1")?.frame_buffer()?, "..#\n##.\n");
/// assert!(options.refresh(0.0).parse("LINE 0 0 2 1").is_err());
/// # Ok::<(), randscan::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options {
    config: SceneConfig,
    render_settings: RenderSettings,
    /// The error for the first value that was out of range.
    error: Option<Error>,
}

impl Options {
    /// Options that override nothing in the file.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads source text.
    pub fn parse(&self, text: &str) -> Result<DisplayFile, Error> {
        self.load(|config| Scene::from_text("<text>", text.to_owned(), config))
    }

    /// Reads a display file, or any other file that the command opens: a plot, a model, a sound or a machine's memory.
    pub fn open(&self, path: impl AsRef<Path>) -> Result<DisplayFile, Error> {
        self.load(|config| Input::File(path.as_ref().to_owned()).scene(config))
    }

    /// Like [`open`](Self::open), but takes the file's bytes. Messages call the file `name`.
    ///
    /// ```
    /// let plot = randscan::Options::new().read("plot", b"IN;SP1;PU0,0;PD400,300;")?;
    /// assert!(plot.frame_buffer()?.contains('#'));
    /// # Ok::<(), randscan::Error>(())
    /// ```
    pub fn read(&self, name: &str, bytes: &[u8]) -> Result<DisplayFile, Error> {
        self.load(|config| Scene::read(name, bytes.to_vec(), config))
    }

    /// Makes a display file from a drawing that was built in Rust.
    ///
    /// ```
    /// let file = randscan::Options::new().screen(3, 1).build(randscan::Drawing::new().point(1, 0))?;
    /// assert_eq!(file.frame_buffer()?, ".#.\n");
    /// # Ok::<(), randscan::Error>(())
    /// ```
    pub fn build(&self, drawing: &Drawing) -> Result<DisplayFile, Error> {
        self.load(|config| drawing.scene(config))
    }

    fn load(&self, read: impl FnOnce(&SceneConfig) -> Result<Scene, Error>) -> Result<DisplayFile, Error> {
        match &self.error {
            Some(error) => Err(error.clone()),
            None => Ok(DisplayFile::new(read(&self.config.reading(&Files::default())?)?, self.render_settings)),
        }
    }

    /// Sets an option by its name on the command line, without the dashes. The value is written as it is there.
    /// A switch takes `true` or `false`. The file of `keep` is read, but never written.
    ///
    /// ```
    /// let options = randscan::Options::new().option("screen", "3x1").option("from", "df");
    /// assert_eq!(options.parse("POINT 1 0")?.frame_buffer()?, ".#.\n");
    /// assert!(options.option("interlace", "off").parse("POINT 1 0").is_err());
    /// # Ok::<(), randscan::Error>(())
    /// ```
    pub fn option(mut self, name: &str, value: impl Display) -> Self {
        match self.set_option(name, &value.to_string()) {
            Ok(()) => self,
            Err(message) => self.with_error(Diagnostic::error(message).into()),
        }
    }

    fn set_option(&mut self, name: &str, value: &str) -> Result<(), String> {
        let option = self.config.option(name).or_else(|| self.render_settings.option(name));
        let mut option = option.ok_or_else(|| format!("there is no option called {}", quoted(name)))?;
        // Any other word would switch it on, even `off`.
        if matches!(option.value, Value::Switch) && !matches!(value, "true" | "false") {
            return Err(format!("{} takes true or false, not {}", quoted(name), quoted(value)));
        }
        option.set(value)
    }

    /// Overrides `SCREEN`: the number of addressable points across and up.
    pub fn screen(self, width: u32, height: u32) -> Self {
        self.option("screen", format_args!("{width}x{height}"))
    }

    /// Overrides `RASTER`: the frame buffer's size.
    pub fn raster(self, width: u32, height: u32) -> Self {
        self.option("raster", format_args!("{width}x{height}"))
    }

    /// Overrides `REFRESH`: the highest refresh rate, in hertz.
    pub fn refresh(self, hz: f64) -> Self {
        self.option("refresh", hz)
    }

    /// Overrides `PHOSPHOR`.
    pub fn phosphor(self, phosphor: Phosphor) -> Self {
        self.option("phosphor", phosphor)
    }

    /// Overrides `PERSISTENCE`: the time that the light takes to fall to a tenth.
    pub fn persistence(self, time: Duration) -> Self {
        self.option("persistence", time.as_secs_f64())
    }

    /// Overrides `TUBE`.
    pub fn tube(self, tube: Tube) -> Self {
        self.option("tube", tube)
    }

    /// Overrides `MACHINE`.
    pub fn machine(self, machine: Machine) -> Self {
        self.option("machine", machine)
    }

    /// Overrides `DEFLECTION`: x and y each pass through a second-order low-pass filter, with this natural frequency
    /// and damping ratio. A damping ratio of 0.7 is usual.
    pub fn deflection(self, hz: f64, damping: f64) -> Self {
        self.option("deflection", format_args!("{hz},{damping}"))
    }

    /// Turns off the deflection filter that the file or a preset has chosen, like `--deflection off`.
    pub fn deflection_off(self) -> Self {
        self.option("deflection", "off")
    }

    /// Overrides `PRESET`. Other set-up, in the file or in these options, overrides the preset's values.
    pub fn preset(self, preset: Preset) -> Self {
        self.option("preset", preset)
    }

    /// The line algorithm, wherever the file has not chosen one.
    pub fn line(self, algorithm: LineAlgorithm) -> Self {
        self.option("line", algorithm)
    }

    /// The circle algorithm, wherever the file has not chosen one.
    pub fn circle(self, algorithm: CircleAlgorithm) -> Self {
        self.option("circle", algorithm)
    }

    /// The anti-aliasing method, wherever the file has not chosen one.
    pub fn antialias(self, method: Antialias) -> Self {
        self.option("antialias", method)
    }

    /// Adjusts a line's brightness for its slope, so that a diagonal line is not dimmer.
    pub fn even_brightness(self, on: bool) -> Self {
        self.option("even-brightness", on)
    }

    /// The number of bits stored for each pixel, from 1 to 24, or 32. A depth of 32 gives the same pixels as 24.
    pub fn depth(self, bits: u8) -> Self {
        self.option("depth", bits)
    }

    /// Scans the even rows and the odd rows alternately.
    pub fn interlace(self, on: bool) -> Self {
        self.option("interlace", on)
    }

    /// Scales the drawing to fill the screen.
    pub fn fit(self, on: bool) -> Self {
        self.option("fit", on)
    }

    /// Gives a `PARAM` a value.
    ///
    /// ```
    /// let file = randscan::Options::new().set("x", 2.0).parse("SCREEN 3 1; PARAM x = 0; POINT x 0")?;
    /// assert_eq!(file.frame_buffer()?, "..#\n");
    /// # Ok::<(), randscan::Error>(())
    /// ```
    pub fn set(self, name: &str, value: f64) -> Self {
        self.option("set", format_args!("{name}={value}"))
    }

    /// Plays key and pen events. `events` is the text of an event file.
    ///
    /// ```
    /// let file = randscan::Options::new().input("1s pen 2 0").parse("SCREEN 3 1; POINT PENX PENY")?;
    /// assert_eq!(file.at(std::time::Duration::from_secs(1)).frame_buffer()?, "..#\n");
    /// # Ok::<(), randscan::Error>(())
    /// ```
    pub fn input(self, events: &str) -> Self {
        match parse_events("<events>", events.to_owned()) {
            Ok(events) => Self { config: self.config.with_events(events), ..self },
            Err(error) => self.with_error(error),
        }
    }

    /// Which page of a plot file to show, counted from 1. The default is the last page that is not blank.
    pub fn page(self, number: usize) -> Self {
        self.option("page", number)
    }

    /// Draws each fill as lines, so that the vector display can show it. `spacing` is in the file's own units.
    /// For a length on paper, write `option("hatch", "1mm")`.
    pub fn hatch(self, spacing: f64) -> Self {
        self.option("hatch", spacing)
    }

    /// Lets a program read files in this folder, like `--root`.
    ///
    /// A file that is [opened](Self::open) can always read the files in its own folder. Text that is
    /// [parsed](Self::parse) reads no file without a root, and its names are relative to the root.
    ///
    /// ```
    /// let text = "POINT len(table(\"chart.csv\")), 0";
    /// assert!(randscan::Options::new().parse(text).is_err());
    /// assert!(randscan::Options::new().root("displayfiles").parse(text).is_ok());
    /// ```
    pub fn root(mut self, folder: impl AsRef<Path>) -> Self {
        self.config.files.root = Some(folder.as_ref().to_owned());
        self
    }

    /// The length of a pane's longer side, in pixels. The default is about 1,000.
    pub fn size(self, pixels: u32) -> Self {
        self.option("size", pixels)
    }

    /// The exposure time of a picture [at a given time](DisplayFile::at). The default is one refresh period.
    pub fn shutter(self, time: Duration) -> Self {
        self.option("shutter", time.as_secs_f64())
    }

    /// Multiplies the brightness.
    pub fn brightness(self, factor: f64) -> Self {
        self.option("brightness", factor)
    }

    /// Multiplies the strength of the vector tube's halo. A factor of 0 removes the halo.
    pub fn glow(self, factor: f64) -> Self {
        self.option("glow", factor)
    }

    /// Shows scan lines and the shadow mask, where the raster is magnified.
    pub fn crt(self, on: bool) -> Self {
        self.option("crt", on)
    }

    fn with_error(self, error: Error) -> Self {
        Self { error: self.error.or(Some(error)), ..self }
    }
}

impl DisplayFile {
    /// Reads source text, with the default [`Options`].
    ///
    /// ```
    /// assert!(randscan::DisplayFile::parse("CIRCLE 512 512 300").is_ok());
    /// assert!(randscan::DisplayFile::parse("CIRCLE 512 512").is_err());
    /// ```
    pub fn parse(text: &str) -> Result<Self, Error> {
        Options::new().parse(text)
    }

    /// Reads a display file, or any other file that the command opens, with the default [`Options`].
    ///
    /// ```
    /// let file = randscan::DisplayFile::open("displayfiles/hello.df")?;
    /// assert!(file.listing()?.contains("CIRCLE"));
    /// # Ok::<(), randscan::Error>(())
    /// ```
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        Options::new().open(path)
    }
}

impl Drawing {
    /// Makes a display file with the default set-up, whose screen is 1024 × 1024.
    /// Use [`Options::build`] for another set-up.
    ///
    /// ```
    /// use randscan::Drawing;
    ///
    /// assert!(Drawing::new().circle(512, 512, 300).build()?.listing()?.contains("CIRCLE 512 512 300"));
    /// assert!(Drawing::new().circle(512, 512, -1).build().is_err());
    /// # Ok::<(), randscan::Error>(())
    /// ```
    pub fn build(&self) -> Result<DisplayFile, Error> {
        Options::new().build(self)
    }
}
