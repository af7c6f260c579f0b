//! The quantities of an answer, and those that need no timing.

use super::spec::DisplaySpec;
use super::units::digits;
use crate::analysis::trace::working::{Quantity, Unit};
use crate::base::wording::counted;

#[derive(Default)]
pub struct Answer {
    pub quantities: Vec<Quantity>,
    pub notes: Vec<String>,
}

impl Answer {
    pub fn add(&mut self, key: &'static str, name: &'static str, formula: String, value: f64, unit: Unit) -> f64 {
        self.quantities.push(Quantity { key, name, formula, value, unit });
        value
    }

    pub fn get(&self, key: &str) -> Option<f64> {
        self.quantities.iter().find(|quantity| quantity.key == key).map(|quantity| quantity.value)
    }

    pub fn add_geometry(&mut self, spec: &DisplaySpec) {
        let size = spec.raster.to_vector();
        let names = [("width", "width"), ("height", "height")];
        for axis in 0..2 {
            let pixels = digits(size[axis]);
            match (spec.inches.map(|inches| inches[axis]), spec.ppi) {
                (Some(inches), Some(ppi)) => {
                    let formula = format!("{} inches × {} pixels/inch", digits(inches), digits(ppi));
                    self.add(names[axis].0, names[axis].1, formula, size[axis], Unit::Plain("pixels"))
                }
                (Some(inches), None) => {
                    let (key, name) = [("x_ppi", "horizontal resolution"), ("y_ppi", "vertical resolution")][axis];
                    let formula = format!("{pixels} pixels / {} inches", digits(inches));
                    self.add(key, name, formula, size[axis] / inches, Unit::Plain("pixels/inch"))
                }
                (None, Some(ppi)) => {
                    let formula = format!("{pixels} pixels / {} pixels/inch", digits(ppi));
                    self.add(
                        ["width_inches", "height_inches"][axis],
                        names[axis].1,
                        formula,
                        size[axis] / ppi,
                        Unit::Plain("inches"),
                    )
                }
                (None, None) => break,
            };
        }
        let [width, height] = size.to_array().map(digits);
        self.add("pixels", "pixels", format!("{width} × {height}"), size.element_product(), Unit::Plain("pixels"));
        let divisor = greatest_common_divisor(spec.raster.width, spec.raster.height);
        let ratio = format!("{width} / {height} = {}:{}", spec.raster.width / divisor, spec.raster.height / divisor);
        self.add("aspect_ratio", "aspect ratio", ratio, size.x / size.y, Unit::Plain(""));
    }

    pub fn add_memory(&mut self, spec: &DisplaySpec) {
        let pixels = spec.raster.area() as f64;
        let power_of_two = |bits: u32| (1_u128 << bits) as f64;
        if let Some(depth) = spec.depth {
            let formula = format!("{} pixels × {}", digits(pixels), counted(depth.into(), "bit"));
            let bits = self.add("bits", "bits", formula, pixels * f64::from(depth), Unit::Plain("bits"));
            let rounding = if bits % 8.0 == 0.0 { "" } else { ", rounded up" };
            self.add(
                "bytes",
                "frame buffer",
                format!("{} bits / 8{rounding}", digits(bits)),
                (bits / 8.0).ceil(),
                Unit::Bytes,
            );
            let usable = spec.palette_bits.map_or(depth, |bits| bits.min(depth));
            self.add("colours", "colours at once", format!("2^{usable}"), power_of_two(usable), Unit::Plain("colours"));
            if let Some(entry) = spec.palette_bits {
                self.add(
                    "palette_colours",
                    "colours to choose from",
                    format!("2^{entry}"),
                    power_of_two(entry),
                    Unit::Plain("colours"),
                );
                let bytes = (power_of_two(depth) * f64::from(entry) / 8.0).ceil();
                self.add(
                    "palette_bytes",
                    "lookup table",
                    format!("2^{depth} entries × {entry} bits / 8"),
                    bytes,
                    Unit::Bytes,
                );
            }
            if let Some(rate) = spec.transfer {
                let formula = format!("{} bits / {} bits/s", digits(bits), digits(rate));
                self.add("load_seconds", "time to load", formula, bits / rate, Unit::Seconds);
            }
        }
    }
}

fn greatest_common_divisor(a: u32, b: u32) -> u32 {
    if b == 0 { a } else { greatest_common_divisor(b, a % b) }
}
