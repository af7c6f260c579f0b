//! Builds a display file by method calls.

use std::sync::Arc;

use glam::DVec3;

use crate::base::diagnostic::{Diagnostic, Error, Result, Source, Span};
use crate::base::units::Size;
use crate::emulator::{Scene, SceneConfig};
use crate::language::{Command, Graphics, Setting};
use crate::model::display_list::{DisplayList, Fill, Style};
use crate::model::setup::{DEFAULT_SCREEN, SetupOverrides, Tube};

/// A display file built in Rust, with no text. Each method matches the command of the same name.
///
/// Coordinates are screen units, with y up, and angles are degrees anticlockwise. A number may be
/// an `f64`, an `f32` or an integer of up to 32 bits. A value that is out of range is reported by
/// [`build`](Self::build) or [`Options::build`](crate::Options::build). Messages and listings number the calls from 1.
///
/// ```
/// use randscan::{Drawing, Options};
///
/// let mut drawing = Drawing::new();
/// drawing.line(0, 0, 4, 0);
/// for x in [0, 2, 4] {
///     drawing.move_to(x, 0).line_to(x, 2);
/// }
/// let file = Options::new().screen(5, 3).build(&drawing)?;
/// assert_eq!(file.frame_buffer()?, "#.#.#\n#.#.#\n#####\n");
/// # Ok::<(), randscan::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Drawing {
    calls: Vec<Call>,
}

#[derive(Clone, Debug)]
enum Call {
    Numbers(Command, Box<[f64]>),
    /// The numbers are x, y and the height.
    Text(Box<str>, [f64; 3]),
    Set(Setting),
}

impl Drawing {
    /// An empty drawing, with the beam at 0, 0.
    pub fn new() -> Self {
        Self::default()
    }

    /// Moves the beam without drawing.
    pub fn move_to(&mut self, x: impl Into<f64>, y: impl Into<f64>) -> &mut Self {
        self.numbers(Command::Move, [x.into(), y.into()])
    }

    /// A line from the beam's position.
    pub fn line_to(&mut self, x: impl Into<f64>, y: impl Into<f64>) -> &mut Self {
        self.numbers(Command::Line, [x.into(), y.into()])
    }

    /// A line between two points. The beam is left at the second.
    pub fn line(
        &mut self,
        x1: impl Into<f64>,
        y1: impl Into<f64>,
        x2: impl Into<f64>,
        y2: impl Into<f64>,
    ) -> &mut Self {
        self.numbers(Command::Line, [x1.into(), y1.into(), x2.into(), y2.into()])
    }

    /// A dot.
    pub fn point(&mut self, x: impl Into<f64>, y: impl Into<f64>) -> &mut Self {
        self.numbers(Command::Point, [x.into(), y.into()])
    }

    /// A circle. The beam is left at its centre.
    pub fn circle(&mut self, x: impl Into<f64>, y: impl Into<f64>, radius: impl Into<f64>) -> &mut Self {
        self.numbers(Command::Circle, [x.into(), y.into(), radius.into()])
    }

    /// Part of a circle, anticlockwise from one angle to the other. The beam is left at its end.
    pub fn arc(
        &mut self,
        x: impl Into<f64>,
        y: impl Into<f64>,
        radius: impl Into<f64>,
        from: impl Into<f64>,
        to: impl Into<f64>,
    ) -> &mut Self {
        self.numbers(Command::Arc, [x.into(), y.into(), radius.into(), from.into(), to.into()])
    }

    /// An axis-aligned ellipse with radii `rx` and `ry`. The beam is left at its centre.
    pub fn ellipse(
        &mut self,
        x: impl Into<f64>,
        y: impl Into<f64>,
        rx: impl Into<f64>,
        ry: impl Into<f64>,
    ) -> &mut Self {
        self.numbers(Command::Ellipse, [x.into(), y.into(), rx.into(), ry.into()])
    }

    /// A rectangle between opposite corners. The beam is left at the first.
    pub fn rect(
        &mut self,
        x1: impl Into<f64>,
        y1: impl Into<f64>,
        x2: impl Into<f64>,
        y2: impl Into<f64>,
    ) -> &mut Self {
        self.numbers(Command::Rect, [x1.into(), y1.into(), x2.into(), y2.into()])
    }

    /// A cubic Bézier curve from the beam's position. The points are two control points and the end.
    pub fn curve(&mut self, points: [(impl Into<f64>, impl Into<f64>); 3]) -> &mut Self {
        self.points(Command::Curve, points)
    }

    /// Joined lines through two or more points. The beam is left at the last.
    ///
    /// ```
    /// let parabola = (0..=32).map(|step| (step * 30, step * step));
    /// assert!(randscan::Drawing::new().polyline(parabola).build()?.listing()?.contains("(33 points)"));
    /// # Ok::<(), randscan::Error>(())
    /// ```
    pub fn polyline(&mut self, points: impl IntoIterator<Item = (impl Into<f64>, impl Into<f64>)>) -> &mut Self {
        self.points(Command::Polyline, points)
    }

    /// A closed shape with three or more corners. The beam is left at the first.
    pub fn polygon(&mut self, corners: impl IntoIterator<Item = (impl Into<f64>, impl Into<f64>)>) -> &mut Self {
        self.points(Command::Polygon, corners)
    }

    /// Stroke-font text, whose baseline starts at `x`, `y` and whose capitals are `height` tall.
    /// Braces have no special meaning here, and `\n` starts a new line.
    pub fn text(&mut self, x: impl Into<f64>, y: impl Into<f64>, text: &str, height: impl Into<f64>) -> &mut Self {
        self.call(Call::Text(text.into(), [x.into(), y.into(), height.into()]))
    }

    /// Sets the intensity of later shapes, from 0 (blank) to 4. The default is 1.
    pub fn intensity(&mut self, level: impl Into<f64>) -> &mut Self {
        self.numbers(Command::Intensity, [level.into()])
    }

    /// Sets the colour of later shapes. Each value is from 0 to 1. The default tube then becomes a colour tube.
    ///
    /// ```
    /// use randscan::{Drawing, View};
    ///
    /// let image = Drawing::new().color(1, 0, 1).point(0, 1023).build()?.picture(View::FrameBuffer)?;
    /// assert_eq!(image.pixel(0, 0), Some([255, 0, 255]));
    /// # Ok::<(), randscan::Error>(())
    /// ```
    pub fn color(&mut self, red: impl Into<f64>, green: impl Into<f64>, blue: impl Into<f64>) -> &mut Self {
        self.numbers(Command::Color, [red.into(), green.into(), blue.into()])
    }

    /// Sets the width of later lines, in screen units. The default is 1.
    pub fn width(&mut self, width: impl Into<f64>) -> &mut Self {
        self.numbers(Command::Width, [width.into()])
    }

    /// Sets the dash pattern of later lines.
    pub fn style(&mut self, style: Style) -> &mut Self {
        self.call(Call::Set(Setting::Style(style)))
    }

    /// Sets how later closed shapes are filled. The vector display cannot fill solidly, so it draws their outlines.
    ///
    /// ```
    /// use randscan::{Drawing, Fill, Options};
    ///
    /// let file = Options::new().screen(3, 2).build(Drawing::new().fill(Fill::Solid).rect(-1, -1, 9, 9))?;
    /// assert_eq!(file.frame_buffer()?, "###\n###\n");
    /// # Ok::<(), randscan::Error>(())
    /// ```
    pub fn fill(&mut self, fill: Fill) -> &mut Self {
        self.call(Call::Set(Setting::Fill(fill)))
    }

    fn points(
        &mut self,
        command: Command,
        points: impl IntoIterator<Item = (impl Into<f64>, impl Into<f64>)>,
    ) -> &mut Self {
        self.numbers(command, points.into_iter().flat_map(|(x, y)| [x.into(), y.into()]))
    }

    fn numbers(&mut self, command: Command, values: impl IntoIterator<Item = f64>) -> &mut Self {
        self.call(Call::Numbers(command, values.into_iter().collect()))
    }

    fn call(&mut self, call: Call) -> &mut Self {
        self.calls.push(call);
        self
    }

    pub(super) fn scene(&self, config: &SceneConfig) -> Result<Scene, Error> {
        let source = Arc::new(Source::of_calls("<drawing>"));
        let has_colour = self.calls.iter().any(|call| matches!(call, Call::Numbers(Command::Color, _)));
        let overrides = SetupOverrides { tube: has_colour.then_some(Tube::Color), ..SetupOverrides::default() };
        let list = self.list(config.overrides.screen.unwrap_or(DEFAULT_SCREEN));
        let list = list.map_err(|error| Error::new(&source, error))?;
        Scene::from_list(source, list, overrides, config)
    }

    fn list(&self, screen: Size) -> Result<DisplayList> {
        let mut graphics = Graphics::new(screen, true, self.calls.len());
        for (call, number) in self.calls.iter().zip(1..) {
            let span = Span::new(number, number);
            call.check().map_err(|error| error.at(span))?;
            match call {
                Call::Numbers(command, values) => graphics.command(*command, values, span)?,
                Call::Text(text, [x, y, height]) => {
                    graphics.text(DVec3::new(*x, *y, 0.0), text, Some(*height), span)?
                }
                Call::Set(setting) => graphics.set(*setting),
            }
        }
        Ok(graphics.finish())
    }
}

impl Call {
    /// Makes the checks that the language makes before a command reaches `Graphics`.
    fn check(&self) -> Result<()> {
        let (command, values) = match self {
            Self::Numbers(command, values) if !command.takes(values.len()) => {
                let error = Diagnostic::error(format!("{command} has too few points: {}", values.len() / 2));
                return Err(error.hint("a polyline needs at least 2 points, and a polygon needs at least 3"));
            }
            Self::Numbers(command, values) => (*command, &values[..]),
            Self::Text(_, values) => (Command::Text, &values[..]),
            Self::Set(_) => return Ok(()),
        };
        match values.iter().find(|value| !value.is_finite()) {
            Some(value) => Err(Diagnostic::error(format!("{command} was given {value}, which is not a finite number"))),
            None => Ok(()),
        }
    }
}
