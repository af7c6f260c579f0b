//! The commands of a PCL printer that affect HP-GL/2: those that eject a page, and those that set its size.

use crate::base::geometry::Vector;

const UNITS_PER_INCH: f64 = 1016.0;
const DECIPOINTS_PER_INCH: f64 = 720.0;
const LETTER: Vector = Vector::new(8.5, 11.0);

/// One command. In `ESC &l1O`, the name is `&lO` and the value is 1.
#[derive(Clone, Copy, Debug)]
pub struct Command {
    pub name: [u8; 3],
    pub value: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Printer {
    /// Whether PCL has started HP-GL/2. Otherwise the device is a plotter.
    pub is_active: bool,
    /// In inches, upright.
    paper: Vector,
    is_landscape: bool,
    /// The width and height of the picture frame in inches. Zero is the default.
    frame: Vector,
}

impl Printer {
    pub const DEFAULT: Self = Self { is_active: false, paper: LETTER, is_landscape: false, frame: Vector::ZERO };

    /// Returns whether the command ejects the page.
    pub fn execute(&mut self, Command { name, value }: Command) -> bool {
        let before = (self.paper, self.is_landscape);
        match &name {
            b"&lH" => return true,
            b"% B" => self.is_active = value >= 0.0,
            b"&lA" => self.paper = paper(value).unwrap_or(self.paper),
            b"&lO" => self.is_landscape = value % 2.0 == 1.0,
            b"*cX" => self.frame.x = value / DECIPOINTS_PER_INCH,
            b"*cY" => self.frame.y = value / DECIPOINTS_PER_INCH,
            _ => {}
        }
        let has_changed = before != (self.paper, self.is_landscape);
        if has_changed {
            self.frame = Vector::ZERO;
        }
        has_changed
    }

    /// The size of the area that HP-GL/2 draws in, in plotter units.
    pub fn picture_frame(&self) -> Option<Vector> {
        // The default leaves half an inch at the top and the bottom, and the unprintable strip at each side.
        let default = if self.is_landscape {
            Vector::new(self.paper.y - 0.4, self.paper.x - 1.0)
        } else {
            self.paper - Vector::new(0.5, 1.0)
        };
        let is_set = self.frame.cmpgt(Vector::ZERO) & self.frame.cmplt(Vector::splat(1e3));
        self.is_active.then(|| (Vector::select(is_set, self.frame, default) * UNITS_PER_INCH).round())
    }
}

fn paper(code: f64) -> Option<Vector> {
    match code {
        1.0 => Some(Vector::new(7.25, 10.5)),
        2.0 => Some(LETTER),
        3.0 => Some(Vector::new(8.5, 14.0)),
        6.0 => Some(Vector::new(11.0, 17.0)),
        25.0 => Some(Vector::new(148.0, 210.0) / 25.4),
        26.0 => Some(Vector::new(210.0, 297.0) / 25.4),
        27.0 => Some(Vector::new(297.0, 420.0) / 25.4),
        _ => None,
    }
}
