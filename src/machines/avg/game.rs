//! How the boards differ: their memory, their screen, and the meaning of `STAT`.

use crate::base::geometry::{Point, Rect};
use crate::machines::address::ByteAddress;
use crate::machines::common::{ReturnRing, bit, bits};
use crate::machines::spec::{ByteOrder, Radix, Spec};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Game {
    /// The plain colour AVG.
    Plain,
    Battlezone,
    Tempest,
    StarWars,
}

/// What one `STAT` loads.
#[derive(Clone, Copy, Default)]
pub struct Status {
    pub intensity: Option<u16>,
    pub colour: Option<u16>,
    pub corner: Option<Corner>,
}

/// The beam's position becomes a corner of Battlezone's window.
#[derive(Clone, Copy)]
pub struct Corner {
    pub is_upper_right: bool,
    pub lights_outside: bool,
}

const fn spec(width: f64, height: f64) -> Spec {
    let corner = Point::new(width / 2.0, height / 2.0);
    Spec {
        memory_words: 1 << 13,
        stack_depth: ReturnRing::SIZE,
        radix: Radix::Hexadecimal,
        address_step: 1,
        base: ByteAddress(0x2000),
        byte_order: ByteOrder::LowFirst,
        view: Some(Rect { min: Point::new(-corner.x, -corner.y), max: corner }),
        is_centred: true,
        not_loaded_hint: "the ROM is probably missing: add it like `--load rom.bin@0x3000`",
        ending_hint: "a frame ends with HALT, which is 2000, or with a JMPL to word 0",
    }
}

/// No source gives a view for the plain board. This one holds those of the three games.
static PLAIN: Spec = spec(580.0, 580.0);
static BATTLEZONE: Spec = spec(580.0, 400.0);
static TEMPEST: Spec = spec(570.0, 580.0);
static STAR_WARS: Spec = Spec { base: ByteAddress(0), byte_order: ByteOrder::HighFirst, ..spec(250.0, 280.0) };

impl Game {
    #[inline]
    pub fn spec(self) -> &'static Spec {
        match self {
            Self::Plain => &PLAIN,
            Self::Battlezone => &BATTLEZONE,
            Self::Tempest => &TEMPEST,
            Self::StarWars => &STAR_WARS,
        }
    }

    #[inline]
    pub fn status(self, word: u16) -> Status {
        let intensity = Some(bits(word, 4, 4));
        match self {
            Self::Plain => Status { intensity, colour: Some(bits(word, 0, 3)), corner: None },
            Self::Battlezone => {
                let corner = Corner { is_upper_right: bit(word, 9), lights_outside: bit(word, 8) };
                Status { intensity, colour: None, corner: (!bit(word, 10)).then_some(corner) }
            }
            Self::Tempest if bit(word, 11) => Status { colour: Some(bits(word, 0, 4)), ..Status::default() },
            Self::Tempest => Status { intensity, ..Status::default() },
            Self::StarWars => {
                Status { intensity: Some(bits(word, 0, 8)), colour: Some(bits(word, 8, 3)), corner: None }
            }
        }
    }

    /// How bright a vector is, from 0 to 1, when the last `STAT` has loaded `intensity`.
    #[inline]
    pub fn brightness(self, z: u16, intensity: u16) -> f32 {
        match (self, z) {
            (Self::StarWars, _) => f32::from((z * intensity) >> 3) / 255.0,
            (_, 1) => f32::from(intensity) / 15.0,
            _ => f32::from(2 * z) / 15.0,
        }
    }
}

impl Status {
    pub fn describe(self) -> String {
        let corner = self.corner.map(|Corner { is_upper_right, lights_outside }| {
            let place = if is_upper_right { "upper-right" } else { "lower-left" };
            format!("corner={place}{}", if lights_outside { " outside" } else { "" })
        });
        let intensity = self.intensity.map(|intensity| format!("intensity={intensity}"));
        let colour = self.colour.map(|colour| format!("colour={colour}"));
        [intensity, colour, corner].into_iter().flatten().collect::<Vec<_>>().join(" ")
    }
}
