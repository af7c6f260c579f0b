use crate::model::setup::Tube;

/// The levels of red, green and blue, each from 0 to 1, and how they stand for light.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Colour(pub [f32; 3], Encoding);

#[derive(Clone, Copy, Debug, PartialEq)]
enum Encoding {
    /// Names and three numbers: the light is in proportion to the level.
    Linear,
    /// Hex colours and the colours of plot files, as in a browser.
    Srgb,
}

impl Colour {
    pub const WHITE: Self = Self::linear([1.0; 3]);
    pub const RED: Self = Self::linear([1.0, 0.0, 0.0]);
    pub const ORANGE: Self = Self::linear([1.0, 0.3, 0.0]);
    pub const YELLOW: Self = Self::linear([1.0, 1.0, 0.0]);
    pub const GREEN: Self = Self::linear([0.0, 1.0, 0.0]);

    pub const NAMED: [(&str, Self); 14] = [
        ("white", Self::WHITE),
        ("red", Self::RED),
        ("orange", Self::ORANGE),
        ("yellow", Self::YELLOW),
        ("green", Self::GREEN),
        ("cyan", Self::linear([0.0, 1.0, 1.0])),
        ("blue", Self::linear([0.0, 0.0, 1.0])),
        ("magenta", Self::linear([1.0, 0.0, 1.0])),
        ("purple", Self::linear([0.35, 0.03, 0.8])),
        ("pink", Self::linear([1.0, 0.3, 0.45])),
        ("brown", Self::linear([0.3, 0.1, 0.02])),
        ("gray", Self::linear([0.5; 3])),
        ("grey", Self::linear([0.5; 3])),
        ("black", Self::linear([0.0; 3])),
    ];

    /// The colours of a penetration tube, from the slowest beam to the fastest.
    const PENETRATION: [Self; 4] = [Self::RED, Self::ORANGE, Self::YELLOW, Self::GREEN];

    /// Reads a name, `#rrggbb` or `#rgb`.
    pub fn parse(text: &str) -> Option<Self> {
        let Some(digits) = text.strip_prefix('#') else {
            let named = Self::NAMED.iter().find(|(name, _)| name.eq_ignore_ascii_case(text));
            return named.map(|(_, colour)| *colour);
        };
        let digits: Option<Vec<u8>> = digits.chars().map(|digit| Some(digit.to_digit(16)? as u8)).collect();
        match digits?[..] {
            [r, g, b] => Some(Self::from_bytes([r * 17, g * 17, b * 17])),
            [r, rr, g, gg, b, bb] => Some(Self::from_bytes([r * 16 + rr, g * 16 + gg, b * 16 + bb])),
            _ => None,
        }
    }

    pub const fn linear(levels: [f32; 3]) -> Self {
        Self(levels, Encoding::Linear)
    }

    /// An sRGB colour. Off and full mean the same in both encodings, so `#ff0000` equals `red`.
    pub fn from_bytes(bytes: [u8; 3]) -> Self {
        let is_pure = bytes.iter().all(|byte| matches!(byte, 0 | 255));
        Self(bytes.map(|byte| f32::from(byte) / 255.0), if is_pure { Encoding::Linear } else { Encoding::Srgb })
    }

    pub fn bytes(self) -> [u8; 3] {
        self.0.map(|level| (level * 255.0).round() as u8)
    }

    pub fn hex(self) -> String {
        let [red, green, blue] = self.bytes();
        format!("#{red:02x}{green:02x}{blue:02x}")
    }

    pub fn is_srgb(self) -> bool {
        self.1 == Encoding::Srgb
    }

    pub fn is_grey(self) -> bool {
        self.strongest() - self.0.into_iter().fold(1.0, f32::min) < 0.1
    }

    /// The same hue, with this level in its strongest channel. It must not be black.
    pub fn with_strongest(self, level: f32) -> Self {
        let scaled = Self::linear(self.0.map(|channel| channel / self.strongest() * level));
        if self.is_srgb() { Self::from_bytes(scaled.bytes()) } else { scaled }
    }

    /// The same light, with levels that are in proportion to it.
    pub fn to_linear(self) -> Self {
        let decode = |level: f32| match level {
            ..=0.04045 => level / 12.92,
            _ => libm::pow((f64::from(level) + 0.055) / 1.055, 2.4) as f32,
        };
        if self.is_srgb() { Self::linear(self.0.map(decode)) } else { self }
    }

    pub fn strongest(self) -> f32 {
        self.0.into_iter().fold(0.0, f32::max)
    }

    /// The light that a tube gives for a requested colour, or for none.
    pub fn shown_on(requested: Option<Self>, tube: Tube) -> Self {
        Self::levels_on(requested, tube).to_linear()
    }

    /// The nearest colour that a tube has, in the encoding of the requested one. Tubes with one gun return a grey.
    pub fn levels_on(requested: Option<Self>, tube: Tube) -> Self {
        let colour = requested.unwrap_or(Self::WHITE);
        match tube {
            Tube::Color => colour,
            Tube::Mono | Tube::Storage => Self([colour.strongest(); 3], colour.1),
            Tube::Penetration => {
                let hue = Self::PENETRATION[Self::penetration_step(requested)];
                hue.with_strongest(colour.to_linear().strongest())
            }
        }
    }

    /// The nearest of the penetration tube's colours: 0 for red up to 3 for green.
    pub fn penetration_step(requested: Option<Self>) -> usize {
        let Self([red, green, blue], _) = requested.unwrap_or(Self::GREEN);
        match red.max(green) {
            level if blue >= level || red < 0.5 * level => 3,
            level if green > 0.75 * level => 2,
            level if green > 0.12 * level => 1,
            _ => 0,
        }
    }
}
