//! The builder for the settings that the command line has as options.

use std::path::Path;
use std::time::Duration;

use super::{DisplayFile, Drawing};
use crate::base::diagnostic::{Diagnostic, Error};
use crate::base::files::open_file;
use crate::base::units::{Seconds, Size};
use crate::emulator::{Scene, SceneConfig, parse_events};
use crate::language::Origin;
use crate::model::setup::{
    Antialias, CircleAlgorithm, Deflection, LineAlgorithm, Machine, Phosphor, Preset, Tube, checked_depth,
    checked_glow_time, checked_parameter, checked_refresh,
};
use crate::render::{RenderSettings, checked_brightness, checked_glow, checked_pane_size};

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

    /// Reads a display file, or a Tektronix, HP-GL, SVG, OBJ or WAV file.
    pub fn open(&self, path: impl AsRef<Path>) -> Result<DisplayFile, Error> {
        let path = path.as_ref();
        self.load(|config| {
            Scene::from_file(
                &path.to_string_lossy(),
                open_file(path)?,
                &config.with_origin(Origin::File(path.to_owned())),
            )
        })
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
            None => Ok(DisplayFile::new(read(&self.config)?, self.render_settings)),
        }
    }

    /// Overrides `SCREEN`: the number of addressable points across and up.
    pub fn screen(self, width: u32, height: u32) -> Self {
        self.checked(Size::checked(width.into(), height.into()), |this, size| this.config.overrides.screen = Some(size))
    }

    /// Overrides `RASTER`: the frame buffer's size.
    pub fn raster(self, width: u32, height: u32) -> Self {
        self.checked(Size::checked(width.into(), height.into()), |this, size| this.config.overrides.raster = Some(size))
    }

    /// Overrides `REFRESH`: the highest refresh rate, in hertz.
    pub fn refresh(self, hz: f64) -> Self {
        self.checked(checked_refresh(hz), |this, hz| this.config.overrides.refresh_hz = Some(hz))
    }

    /// Overrides `PHOSPHOR`.
    pub fn phosphor(self, phosphor: Phosphor) -> Self {
        self.with(|this| this.config.overrides.phosphor = Some(phosphor))
    }

    /// Overrides `PERSISTENCE`: the time that the light takes to fall to a tenth.
    pub fn persistence(self, time: Duration) -> Self {
        let time = checked_glow_time("a persistence", Seconds(time.as_secs_f64()));
        self.checked(time, |this, time| this.config.overrides.persistence = Some(time))
    }

    /// Overrides `TUBE`.
    pub fn tube(self, tube: Tube) -> Self {
        self.with(|this| this.config.overrides.tube = Some(tube))
    }

    /// Overrides `MACHINE`.
    pub fn machine(self, machine: Machine) -> Self {
        self.with(|this| this.config.overrides.machine = Some(machine))
    }

    /// Overrides `DEFLECTION`: x and y each pass through a second-order low-pass filter, with this natural frequency
    /// and damping ratio. A damping ratio of 0.7 is usual.
    pub fn deflection(self, hz: f64, damping: f64) -> Self {
        let deflection = Deflection::checked(hz, Some(damping));
        self.checked(deflection, |this, deflection| this.config.overrides.deflection = Some(deflection))
    }

    /// Turns off the deflection filter that the file or a preset has chosen, like `--deflection off`.
    pub fn deflection_off(self) -> Self {
        self.with(|this| this.config.overrides.deflection = Some(Deflection::Off))
    }

    /// Overrides `PRESET`. Other set-up, in the file or in these options, overrides the preset's values.
    pub fn preset(self, preset: Preset) -> Self {
        self.with(|this| this.config.overrides.preset = Some(preset))
    }

    /// The line algorithm, wherever the file has not chosen one.
    pub fn line(self, algorithm: LineAlgorithm) -> Self {
        self.with(|this| this.config.scan.defaults.line = Some(algorithm))
    }

    /// The circle algorithm, wherever the file has not chosen one.
    pub fn circle(self, algorithm: CircleAlgorithm) -> Self {
        self.with(|this| this.config.scan.defaults.circle = Some(algorithm))
    }

    /// The anti-aliasing method, wherever the file has not chosen one.
    pub fn antialias(self, method: Antialias) -> Self {
        self.with(|this| this.config.scan.defaults.antialias = Some(method))
    }

    /// Adjusts a line's brightness for its slope, so that a diagonal line is not dimmer.
    pub fn even_brightness(self, on: bool) -> Self {
        self.with(|this| this.config.scan.even_brightness = on)
    }

    /// The number of bits stored for each pixel, from 1 to 24, or 32. A depth of 32 gives the same pixels as 24.
    pub fn depth(self, bits: u8) -> Self {
        self.checked(checked_depth(bits.into()), |this, bits| this.config.scan.depth = Some(bits))
    }

    /// Scans the even rows and the odd rows alternately.
    pub fn interlace(self, on: bool) -> Self {
        self.with(|this| this.config.scan.interlace = on)
    }

    /// Scales the drawing to fill the screen.
    pub fn fit(self, on: bool) -> Self {
        self.with(|this| this.config.fit = on)
    }

    /// Gives a `PARAM` a value.
    ///
    /// ```
    /// let file = randscan::Options::new().set("x", 2.0).parse("SCREEN 3 1; PARAM x = 0; POINT x 0")?;
    /// assert_eq!(file.frame_buffer()?, "..#\n");
    /// # Ok::<(), randscan::Error>(())
    /// ```
    pub fn set(self, name: &str, value: f64) -> Self {
        self.checked(checked_parameter(value), |this, value| this.config.parameters.push((name.to_owned(), value)))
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
            Ok(events) => self.with(|this| this.config.events = events),
            Err(error) => self.with_error(error),
        }
    }

    /// Which page of a plot file to show, counted from 1. The default is the last page that is not blank.
    pub fn page(self, number: usize) -> Self {
        self.with(|this| this.config.page = Some(number))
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
    pub fn root(self, folder: impl AsRef<Path>) -> Self {
        self.with(|this| this.config.files.root = Some(folder.as_ref().to_owned()))
    }

    /// The length of a pane's longer side, in pixels. The default is about 1,000.
    pub fn size(self, pixels: u32) -> Self {
        self.checked(checked_pane_size(pixels.into()), |this, pixels| this.render_settings.side = Some(pixels))
    }

    /// The exposure time of a picture [at a given time](DisplayFile::at). The default is one refresh period.
    pub fn shutter(self, time: Duration) -> Self {
        let time = checked_glow_time("a shutter", Seconds(time.as_secs_f64()));
        self.checked(time, |this, time| this.render_settings.shutter = Some(time))
    }

    /// Multiplies the brightness.
    pub fn brightness(self, factor: f64) -> Self {
        self.checked(checked_brightness(factor), |this, factor| this.render_settings.look.brightness = factor)
    }

    /// Multiplies the strength of the vector tube's halo. A factor of 0 removes the halo.
    pub fn glow(self, factor: f64) -> Self {
        self.checked(checked_glow(factor), |this, factor| this.render_settings.look.glow = Some(factor))
    }

    /// Shows scan lines and the shadow mask, where the raster is magnified.
    pub fn crt(self, on: bool) -> Self {
        self.with(|this| this.render_settings.look.crt = on)
    }

    fn with(mut self, change: impl FnOnce(&mut Self)) -> Self {
        change(&mut self);
        self
    }

    fn checked<T>(self, value: Result<T, String>, change: impl FnOnce(&mut Self, T)) -> Self {
        match value {
            Ok(value) => self.with(|this| change(this, value)),
            Err(message) => self.with_error(Diagnostic::error(message).into()),
        }
    }

    fn with_error(self, error: Error) -> Self {
        Self { error: self.error.or(Some(error)), ..self }
    }
}
