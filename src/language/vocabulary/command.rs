//! The commands, and the forms that each takes.

use std::sync::LazyLock;

use strum::{Display, IntoStaticStr, VariantArray};

use crate::base::named::Named;
use crate::base::wording::alternatives;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Display, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "UPPERCASE")]
pub enum Command {
    Move,
    Line,
    Circle,
    RMove,
    RLine,
    Point,
    Arc,
    Ellipse,
    Curve,
    Rect,
    Polygon,
    Polyline,
    Segments,
    Text,
    Flood,
    Boundary,
    Face,
    Draw,
    Erase,
    Intensity,
    Color,
    Style,
    Width,
    Cap,
    Fill,
    Blink,
    Hidden,
    Shade,
    Display,
    Align,
    Font,
    Algorithm,
    Antialias,
    Tag,
    Delete,
    Rename,
    Visible,
    Place,
    Translate,
    Scale,
    Rotate,
    RotateX,
    RotateY,
    RotateZ,
    Shear,
    Oblique,
    Reflect,
    Push,
    Pop,
    Window,
    Viewport,
    Clip,
    Perspective,
    Screen,
    Raster,
    Refresh,
    Phosphor,
    Persistence,
    Tube,
    Machine,
    Deflection,
    Preset,
    Append,
    Remove,
    Print,
    Beep,
    Quit,
    Assert,
    Include,
    Show,
}

impl Named for Command {
    const KIND: &'static str = "command";
}

impl Command {
    const ALIASES: [(Self, &str); 8] = [
        (Self::Move, "MOVETO"),
        (Self::Line, "LINETO"),
        (Self::RMove, "MOVEREL"),
        (Self::RLine, "LINEREL"),
        (Self::Rect, "RECTANGLE"),
        (Self::Color, "COLOUR"),
        (Self::Point, "PUTPIXEL"),
        (Self::Point, "SETPIXEL"),
    ];

    pub fn called(word: &str) -> Option<Self> {
        let alias =
            || Self::ALIASES.iter().find(|(_, name)| name.eq_ignore_ascii_case(word)).map(|(command, _)| *command);
        Self::all().find(|command| command.name().eq_ignore_ascii_case(word)).or_else(alias)
    }

    /// Whether it was called `PUTPIXEL` or the like. In C, those take a colour where `POINT` takes a dwell.
    pub fn is_pixel_command(self, called: &str) -> bool {
        self == Self::Point && !called.eq_ignore_ascii_case(self.name())
    }

    /// Each way to write the arguments. `…` stands for more arguments like the last.
    pub fn forms(self) -> &'static [&'static str] {
        match self {
            Self::Move => &["x y", "x y z"],
            Self::RMove | Self::RLine | Self::Translate => &["dx dy", "dx dy dz"],
            Self::Line => &["x y", "x1 y1 x2 y2", "x y z", "x1 y1 z1 x2 y2 z2"],
            Self::Circle => &["r", "x y r"],
            Self::Point => &["", "x y", "x y dwell", "(x, y, z)", "x y z dwell"],
            Self::Arc => &["x y r from to"],
            Self::Ellipse => &["x y rx ry"],
            Self::Curve => &["cx cy x y", "c1x c1y c2x c2y x y"],
            Self::Rect | Self::Window | Self::Viewport => &["x1 y1 x2 y2"],
            Self::Clip => &["x1 y1 x2 y2", "off"],
            Self::Polygon => &["x1 y1 x2 y2 x3 y3 …", "(x1, y1, z1) (x2, y2, z2) (x3, y3, z3) …"],
            Self::Polyline => &["x1 y1 x2 y2 …", "(x1, y1, z1) (x2, y2, z2) …"],
            Self::Segments => &["x1 y1 x2 y2 …"],
            Self::Face => &["x1 y1 z1 x2 y2 z2 x3 y3 z3 …"],
            Self::Text => &["x y \"text\"", "x y \"text\" height"],
            Self::Flood => &["x y", "x y 4|8"],
            Self::Boundary => &["x y", "x y colour", "x y r g b", "x y 4|8", "x y 4|8 r g b"],
            Self::Erase | Self::Push | Self::Pop | Self::Quit => &[""],
            Self::Intensity | Self::Shade => &["v"],
            Self::Display => &["both|vector|raster"],
            Self::Color => &["name", "#rrggbb", "r g b"],
            Self::Style => &["solid|dashed|dotted|dashdot|longdash"],
            Self::Width => &["w"],
            Self::Cap => &["butt|round|square"],
            Self::Fill => &["off|solid|hatch|cross|checker"],
            Self::Blink | Self::Hidden => &["on|off"],
            Self::Align => &["left|center|right"],
            Self::Font => &["standard|block"],
            Self::Algorithm => &["line name", "circle name"],
            Self::Antialias | Self::Phosphor | Self::Tube | Self::Machine => &["name"],
            Self::Tag | Self::Delete => &["\"name\""],
            Self::Rename => &["\"old\" \"new\""],
            Self::Visible => &["\"name\" on|off"],
            Self::Place => &["\"name\" dx dy", "\"name\" dx dy degrees", "\"name\" dx dy degrees scale"],
            Self::Beep => &["hz duration", "hz duration square|sine|saw|noise", "hz duration wave volume"],
            Self::Scale => &["s", "sx sy", "sx sy sz", "sx sy px py", "sx sy sz px py pz"],
            Self::Rotate => &["degrees", "degrees x y", "degrees dx dy dz", "degrees x1 y1 z1 x2 y2 z2"],
            Self::RotateX | Self::RotateY | Self::RotateZ => &["degrees"],
            Self::Oblique => &["length degrees"],
            Self::Shear => &["shx shy"],
            Self::Reflect => &["x|y"],
            Self::Perspective => &["distance"],
            Self::Screen | Self::Raster => &["width height"],
            Self::Deflection => &["hz", "hz damping", "off"],
            Self::Preset => &["arcade|oscilloscope|radar|terminal|cabinet"],
            Self::Refresh => &["hz"],
            Self::Persistence => &["duration"],
            Self::Show => &["", "duration"],
            Self::Append => &["list value"],
            Self::Remove => &["list index"],
            Self::Print => &["value …"],
            Self::Assert => &["condition", "condition \"why\""],
            Self::Draw | Self::Include => &["\"file\""],
        }
    }

    pub fn takes(self, count: usize) -> bool {
        /// For each command, a bit for the length of each of its forms.
        static COUNTS: LazyLock<Vec<u32>> = LazyLock::new(|| {
            let bit = |form: &&str| 1 << form.split_whitespace().count();
            Command::all().map(|command| command.forms().iter().map(bit).fold(0, |bits, bit| bits | bit)).collect()
        });
        match self {
            Self::Polygon => count >= 6 && count.is_multiple_of(2),
            Self::Polyline => count >= 4 && count.is_multiple_of(2),
            Self::Segments => count >= 4 && count.is_multiple_of(4),
            Self::Face => count >= 9 && count.is_multiple_of(3),
            Self::Print => true,
            _ => count < 32 && COUNTS[self as usize] >> count & 1 == 1,
        }
    }

    /// Whether its arguments can be numbers that go to the graphics package as the program runs.
    pub fn is_numeric(self) -> bool {
        self.draws() && !matches!(self, Self::Text | Self::Draw)
            || matches!(self, Self::Move | Self::RMove | Self::Erase)
            || self.changes_state()
    }

    /// Whether `count` numbers are one of its forms. The one argument of `COLOR` or `CLIP` is a word.
    pub fn takes_numbers(self, count: usize) -> bool {
        self.is_numeric() && self.takes(count) && !(count == 1 && matches!(self, Self::Color | Self::Clip))
    }

    /// Whether it can leave light on a display.
    pub fn draws(self) -> bool {
        use Command::*;
        matches!(self, Line | RLine | Point | Circle | Arc | Ellipse | Curve | Rect | Polygon | Polyline)
            || matches!(self, Segments | Face | Flood | Boundary | Text | Draw)
    }

    /// Whether it takes numbers, and changes something that `PUSH` saves.
    pub fn changes_state(self) -> bool {
        use Command::*;
        matches!(self, Intensity | Color | Shade | Width | Push | Pop | Window | Viewport | Clip | Perspective)
            || matches!(self, Translate | Scale | Rotate | RotateX | RotateY | RotateZ | Shear | Oblique)
    }

    /// The forms, for a hint.
    pub fn usage(self) -> String {
        let forms = self.forms().iter().map(|form| format!("`{}`", format!("{self} {form}").trim_end()));
        format!("write {}", alternatives(forms))
    }
}
