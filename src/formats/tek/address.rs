//! Decodes addresses. An address is `[HiY] [Extra] [LoY] [HiX] LoX`, with five bits in each byte.
//! An omitted byte keeps its previous value.

use crate::base::geometry::Point;

const HIGH: u8 = 0x20;
const LOW_X: u8 = 0x40;
const LOW_Y: u8 = 0x60;
const VALUE: u8 = 0x1f;

/// The last byte received of an unfinished address.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum LastByte {
    #[default]
    Start,
    HighY,
    LowY,
    /// A second LoY byte, which means that the first one was the Extra byte.
    SecondLowY,
    HighX,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum AddressStatus {
    Unfinished,
    /// A byte was lost in transmission. This byte is treated as the start of the next address.
    OutOfOrder,
    Finished(Point),
}

#[derive(Debug, Default)]
pub struct Registers {
    high_y: u8,
    low_y: u8,
    high_x: u8,
    /// The lowest two bits of y, then of x.
    extra: u8,
    last_byte: LastByte,
}

impl Registers {
    /// Takes a byte from 0x20 to 0x7f.
    pub fn push(&mut self, byte: u8) -> AddressStatus {
        let value = byte & VALUE;
        let before = self.last_byte;
        let in_order = match (byte & !VALUE, before) {
            (HIGH, LastByte::LowY | LastByte::SecondLowY) => {
                self.high_x = value;
                self.last_byte = LastByte::HighX;
                true
            }
            (HIGH, _) => {
                self.high_y = value;
                self.last_byte = LastByte::HighY;
                before == LastByte::Start
            }
            (LOW_Y, LastByte::LowY | LastByte::SecondLowY) => {
                self.extra = self.low_y;
                self.low_y = value;
                self.last_byte = LastByte::SecondLowY;
                before == LastByte::LowY
            }
            (LOW_Y, _) => {
                self.low_y = value;
                self.last_byte = LastByte::LowY;
                before != LastByte::HighX
            }
            _ => {
                assert_eq!(byte & !VALUE, LOW_X);
                self.last_byte = LastByte::Start;
                let join = |high: u8, low: u8, extra: u8| f64::from(high) * 128.0 + f64::from(low * 4 + (extra & 3));
                let (x, y) = (join(self.high_x, value, self.extra), join(self.high_y, self.low_y, self.extra >> 2));
                return AddressStatus::Finished(Point::new(x, y));
            }
        };
        if in_order { AddressStatus::Unfinished } else { AddressStatus::OutOfOrder }
    }

    /// Discards an unfinished address. Returns whether there was one.
    pub fn discard(&mut self) -> bool {
        std::mem::take(&mut self.last_byte) != LastByte::Start
    }
}

/// Whether `bytes` start with a full address. Only the Extra byte may be omitted.
pub fn starts_with_full_address(bytes: &[u8]) -> bool {
    let kinds: [u8; 5] = std::array::from_fn(|index| bytes.get(index).map_or(0, |byte| byte & !VALUE));
    matches!(kinds, [HIGH, LOW_Y, HIGH, LOW_X, _] | [HIGH, LOW_Y, LOW_Y, HIGH, LOW_X])
}

/// Encodes all five bytes, because programs disagree about the meaning of an omitted Extra byte.
pub fn encode_address(point: Point) -> [u8; 5] {
    let bits = |value: f64, shift: u8| (value as u16 >> shift) as u8 & VALUE;
    let extra = (bits(point.y, 0) & 3) << 2 | bits(point.x, 0) & 3;
    [
        HIGH | bits(point.y, 7),
        LOW_Y | extra,
        LOW_Y | bits(point.y, 2),
        HIGH | bits(point.x, 7),
        LOW_X | bits(point.x, 2),
    ]
}
