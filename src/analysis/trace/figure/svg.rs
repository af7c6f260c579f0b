//! Writes the elements of a figure as SVG.

use std::io;

use quick_xml::Writer;
use quick_xml::escape::partial_escape;
use quick_xml::events::BytesText;

use super::elements::{Anchor, Element};
use super::palette::BACKGROUND;
use crate::base::geometry::{Point, Rect};
use crate::base::units::Size;
use crate::base::wording::decimal;
use crate::model::image::Rgb;

/// The width of a monospaced letter, as a share of the font's size.
const ADVANCE: f64 = 0.6;
/// How far the baseline is below the middle of the text, as a share of the font's size.
const BASELINE: f64 = 0.35;

pub fn document(size: Size, elements: &[Element]) -> String {
    let [width, height] = [size.width, size.height].map(|side| side.to_string());
    let background = Element::Rectangle(Rect::spanning(Point::ZERO, size.to_vector()), BACKGROUND);
    let mut writer = Writer::new_with_indent(Vec::new(), b' ', 0);
    let root = writer.create_element("svg").with_attributes([
        ("xmlns", "http://www.w3.org/2000/svg"),
        ("width", &width),
        ("height", &height),
        ("viewBox", &format!("0 0 {width} {height}")),
        ("font-family", "monospace"),
        ("stroke-linecap", "round"),
        ("stroke-linejoin", "round"),
    ]);
    let mut elements = std::iter::once(&background).chain(elements);
    // Writing to memory cannot fail.
    root.write_inner_content(|writer| elements.try_for_each(|element| write(element, writer))).ok();
    String::from_utf8_lossy(&writer.into_inner()).into_owned() + "\n"
}

fn write(element: &Element, writer: &mut Writer<Vec<u8>>) -> io::Result<()> {
    let short = |point: Point| point.to_array().map(|coordinate| decimal(coordinate, 2));
    let hex = |colour: Rgb| format!("#{colour:06x}");
    match element {
        Element::Rectangle(rect, colour) => {
            let [x, y] = short(rect.min);
            let [width, height] = short(rect.size());
            let attributes = [("x", &*x), ("y", &y), ("width", &width), ("height", &height), ("fill", &hex(*colour))];
            writer.create_element("rect").with_attributes(attributes).write_empty()?;
        }
        Element::Path { points, width, colour } => {
            let points = points.iter().map(|point| short(*point).join(",")).collect::<Vec<_>>().join(" ");
            let attributes = [
                ("points", &*points),
                ("fill", "none"),
                ("stroke", &hex(*colour)),
                ("stroke-width", &width.to_string()),
            ];
            writer.create_element("polyline").with_attributes(attributes).write_empty()?;
        }
        Element::Text { at, anchor, text, font, colour } => {
            let size = f64::from(font.advance()) / ADVANCE;
            let [x, y] = short(*at + Point::new(0.0, BASELINE * size));
            let anchor = match anchor {
                Anchor::Left => "start",
                Anchor::Middle => "middle",
                Anchor::Right => "end",
            };
            let attributes = [
                ("x", &*x),
                ("y", &y),
                ("font-size", &decimal(size, 1)),
                ("text-anchor", anchor),
                ("fill", &hex(*colour)),
            ];
            writer
                .create_element("text")
                .with_attributes(attributes)
                .write_text_content(BytesText::from_escaped(partial_escape(text)))?;
        }
    }
    Ok(())
}
