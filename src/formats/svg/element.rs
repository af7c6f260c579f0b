//! The tree that is given to usvg. It has only the elements that can draw, and all styles are attributes.

use std::borrow::Cow;
use std::collections::HashMap;
use std::io;

use quick_xml::Writer;
use usvg::roxmltree::{Document, NS_XML_URI, Node};

use super::colour;
use super::css::{Declaration, StyleSheet, substitute};
use super::size_limit::{too_deep, too_many_styles};
use super::transform_box::origin_in_fill_box;
use crate::base::diagnostic::{Result, Span};
use crate::base::limits;
use crate::base::wording::shortened;
use crate::formats::skipped::Skipped;

const SVG: &str = "http://www.w3.org/2000/svg";
const XLINK: &str = "http://www.w3.org/1999/xlink";
const INKSCAPE: &str = "http://www.inkscape.org/namespaces/inkscape";

pub const SHAPES: [&str; 7] = ["path", "line", "polyline", "polygon", "rect", "circle", "ellipse"];
pub const MARKERS: [&str; 3] = ["marker-start", "marker-mid", "marker-end"];
const OTHER_ELEMENTS: [&str; 18] = [
    "a",
    "clipPath",
    "defs",
    "g",
    "image",
    "linearGradient",
    "marker",
    "mask",
    "pattern",
    "radialGradient",
    "stop",
    "svg",
    "switch",
    "symbol",
    "text",
    "textPath",
    "tspan",
    "use",
];
/// The CSS properties that affect what is drawn.
const PROPERTIES: &str = "alignment-baseline baseline-shift clip-path clip-rule color display dominant-baseline fill \
    fill-opacity fill-rule filter font-family font-size font-style letter-spacing marker-end marker-mid marker-start mask \
    mask-type opacity overflow stop-color stop-opacity stroke stroke-dasharray stroke-dashoffset stroke-linecap \
    stroke-linejoin stroke-opacity stroke-width text-anchor transform transform-box transform-origin visibility white-space \
    word-spacing writing-mode";
/// The attributes that CSS can set too, with the elements that have them.
const GEOMETRY: [(&str, &[&str]); 10] = [
    ("cx", &["circle", "ellipse"]),
    ("cy", &["circle", "ellipse"]),
    ("r", &["circle"]),
    ("rx", &["ellipse", "rect"]),
    ("ry", &["ellipse", "rect"]),
    ("x", &["rect", "image"]),
    ("y", &["rect", "image"]),
    ("width", &["rect", "image"]),
    ("height", &["rect", "image"]),
    ("d", &["path"]),
];
/// The CSS properties that would change what is drawn, but are not applied.
const UNSUPPORTED: [&str; 5] = ["translate", "rotate", "scale", "offset-path", "text-transform"];
/// The most characters of a name that a warning shows.
const MAX_NAME_LENGTH: usize = 40;

/// usvg keeps this property on every copy of a path, and it has no effect here. So it marks the paths that
/// stand for text and for images.
pub const ROLE: &str = "shape-rendering";
pub const TEXT_ROLE: &str = "optimizeSpeed";
pub const IMAGE_ROLE: &str = "crispEdges";

#[derive(Clone, Default)]
pub struct Element<'a> {
    /// Empty for the characters inside a text element.
    pub name: &'a str,
    pub attributes: Vec<(&'a str, Cow<'a, str>)>,
    pub children: Vec<Element<'a>>,
    pub characters: &'a str,
    pub span: Span,
}

/// What usvg's tree does not keep about an element.
#[derive(Clone, Copy)]
pub struct Origin {
    pub span: Span,
    /// For a layer whose name is a pen number.
    pub pen_number: Option<u16>,
}

impl<'a> Element<'a> {
    pub fn get(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(known, _)| *known == name).map(|(_, value)| value.as_ref())
    }

    pub fn set(&mut self, name: &'a str, value: impl Into<Cow<'a, str>>) {
        self.remove(name);
        self.attributes.push((name, value.into()));
    }

    pub fn remove(&mut self, name: &str) {
        self.attributes.retain(|(known, _)| *known != name);
    }

    /// The id that `href` refers to.
    pub fn link(&self) -> Option<&str> {
        svgtypes::IRI::from_str(self.get("href")?).ok().map(|link| link.0)
    }

    pub fn to_xml(&self) -> io::Result<String> {
        let mut xml = Writer::new(Vec::new());
        self.write(&mut xml)?;
        String::from_utf8(xml.into_inner()).map_err(io::Error::other)
    }

    fn write(&self, xml: &mut Writer<Vec<u8>>) -> io::Result<()> {
        let attributes = self.attributes.iter().map(|(name, value)| (*name, value.as_ref()));
        let mut children = self.children.iter().filter(|child| !child.name.is_empty());
        let element = xml.create_element(self.name).with_attributes(attributes);
        element.write_inner_content(|xml| children.try_for_each(|child| child.write(xml))).map(drop)
    }
}

/// The root element, and the origin of each element by its id.
pub fn build<'a>(
    document: &'a Document<'a>,
    style_text: &'a str,
    skipped: &mut Skipped,
) -> Result<(Element<'a>, HashMap<String, Origin>)> {
    let sheet = StyleSheet::parse(style_text);
    let has_patterns = document.descendants().any(|node| node.has_tag_name("pattern"));
    let style = document.descendants().find(|node| node.tag_name().name() == "style").map(span_of).unwrap_or_default();
    for head in sheet.unapplied(affects_drawing) {
        skipped.add_named("CSS rule", shortened(head, MAX_NAME_LENGTH).as_bytes(), style);
    }
    let mut builder = Builder { sheet, has_patterns, variables: Vec::new(), origins: HashMap::new(), skipped };
    Ok((builder.element(document.root_element(), 0)?, builder.origins))
}

fn affects_drawing(property: &str) -> bool {
    let mut all =
        PROPERTIES.split(' ').chain(GEOMETRY.map(|(name, _)| name)).chain(UNSUPPORTED).chain(["marker", "font"]);
    property.starts_with("--") || all.any(|known| known.eq_ignore_ascii_case(property))
}

struct Builder<'a, 'b> {
    sheet: StyleSheet<'a>,
    has_patterns: bool,
    /// The custom properties of the current element and its ancestors.
    variables: Vec<Declaration<'a>>,
    origins: HashMap<String, Origin>,
    skipped: &'b mut Skipped,
}

impl<'a> Builder<'a, '_> {
    fn element(&mut self, node: Node<'a, 'a>, depth: usize) -> Result<Element<'a>> {
        let mut element = Element { name: node.tag_name().name(), span: span_of(node), ..Element::default() };
        if depth > limits::MAX_NESTING {
            return Err(too_deep().at(element.span));
        }
        let inherited_variables = self.variables.len();
        self.cascade(node, &mut element)?;
        self.place_transform_origin(&mut element);
        self.identify(node, &mut element);
        if element.name == "image" {
            // The rectangle is not drawn, but in a mask it shows what is behind it.
            self.skipped.add_named("element", b"image", element.span);
            element.name = "rect";
            element.remove("href");
            element.set("fill", "white");
            element.set(ROLE, IMAGE_ROLE);
        }
        let is_text = matches!(element.name, "text" | "tspan" | "textPath" | "a");
        for child in node.children() {
            let name = child.tag_name().name();
            match child.tag_name().namespace() {
                _ if child.is_text() && is_text => {
                    element
                        .children
                        .push(Element { characters: child.text().unwrap_or_default(), ..Element::default() });
                }
                None | Some(SVG) if SHAPES.contains(&name) || OTHER_ELEMENTS.contains(&name) => {
                    element.children.push(self.element(child, depth + 1)?);
                }
                // In a `switch`, the next element takes its place.
                _ if element.name == "switch" && child.next_sibling_element().is_some() => {}
                _ if matches!(name, "foreignObject" | "flowRoot" | "tref") => {
                    self.skipped.add_named("element", name.as_bytes(), span_of(child));
                }
                _ => {}
            }
        }
        self.variables.truncate(inherited_variables);
        Ok(element)
    }

    /// Sets the attributes, and then the CSS properties that override them.
    fn cascade(&mut self, node: Node<'a, 'a>, element: &mut Element<'a>) -> Result<()> {
        let mut written: Vec<_> = node
            .attributes()
            .filter(|each| each.namespace().is_none())
            .map(|each| (each.name(), each.value()))
            .collect();
        for name in [(XLINK, "href"), (NS_XML_URI, "space")] {
            if let Some(value) = node.attribute(name)
                && written.iter().all(|(known, _)| *known != name.1)
            {
                written.push((name.1, value));
            }
        }
        for declaration in self.sheet.declarations(node) {
            if !self.sheet.spend(written.len()) {
                break;
            }
            let mut set = |name: &'a str, value: &'a str| {
                written.retain(|(known, _)| *known != name);
                written.push((name, value));
            };
            match declaration.name {
                name if name.starts_with("--") => self.variables.push(declaration),
                "marker" => MARKERS.into_iter().for_each(|name| set(name, declaration.value)),
                "font" => {
                    if let Ok(font) = svgtypes::FontShorthand::from_str(declaration.value) {
                        set("font-size", font.font_size);
                        set("font-family", font.font_family);
                        set("font-style", font.font_style.unwrap_or("normal"));
                    }
                }
                name if UNSUPPORTED.contains(&name) && declaration.value != "none" => {
                    self.skipped.add_named("CSS declaration", name.as_bytes(), element.span);
                }
                name => {
                    let geometry = GEOMETRY.iter().filter(|(_, owners)| owners.contains(&element.name));
                    let mut known = PROPERTIES.split(' ').chain(geometry.map(|(name, _)| *name));
                    if let Some(name) = known.find(|known| known.eq_ignore_ascii_case(name)) {
                        set(name, declaration.value);
                    }
                }
            }
        }
        for (name, value) in written {
            if value.contains("var(") && !self.sheet.spend(1024 + self.variables.len()) {
                break;
            }
            if let Some(value) = self.normalised(name, substitute(value, &self.variables), element.span) {
                element.attributes.push((name, value));
            }
        }
        if self.sheet.spend(0) { Ok(()) } else { Err(too_many_styles().at(element.span)) }
    }

    /// The value in a form that usvg understands, or `None` to leave the attribute out.
    fn normalised(&mut self, name: &str, value: Cow<'a, str>, span: Span) -> Option<Cow<'a, str>> {
        match (name, value.trim()) {
            ("filter", filter) => {
                if filter != "none" {
                    self.skipped.add("filter", span);
                }
                None
            }
            ("style" | "class" | "paint-order" | "background-color" | ROLE, _) => None,
            // Some editors write `null` and `undefined` for a property that is not set.
            (_, "" | "inherit" | "initial" | "unset" | "null" | "undefined") if name != "id" => None,
            // usvg would copy the whole pattern for each use of these.
            ("fill" | "stroke", "context-fill" | "context-stroke") if self.has_patterns => Some("currentColor".into()),
            ("fill" | "stroke" | "color" | "stop-color", paint) if !colour::is_understood(paint) => {
                Some(colour::rewritten(paint).map(Cow::Owned).unwrap_or_else(|| {
                    let name: String = paint.chars().take(MAX_NAME_LENGTH).collect();
                    self.skipped.add_replaced("unknown colour", "black", name.as_bytes(), span);
                    "black".into()
                }))
            }
            ("d", css) if css.starts_with("path(") => {
                Some(css.trim_start_matches("path(").trim_matches([')', '"', '\'', ' ']).to_owned().into())
            }
            // Such as `r: calc(…)` and `clip-path: circle(…)`.
            (_, css)
                if (name == "clip-path" || GEOMETRY.iter().any(|(known, _)| *known == name))
                    && css.contains('(')
                    && !css.starts_with("url(") =>
            {
                self.skipped.add_named("CSS declaration", name.as_bytes(), span);
                None
            }
            ("transform", "none") => None,
            ("transform", css) if css.parse::<svgtypes::Transform>().is_err() => {
                let svg = css.replace("px", "").replace("deg", "").replace("translateX(", "translate(");
                let svg = svg.replace("translateY(", "translate(0 ");
                if svg.parse::<svgtypes::Transform>().is_err() {
                    self.skipped.add("invalid transform", span);
                }
                Some(svg.into())
            }
            _ => Some(value),
        }
    }

    fn place_transform_origin(&mut self, element: &mut Element<'a>) {
        let Some(reference) = element.get("transform-box") else { return };
        if reference == "view-box" || element.get("transform").is_none() {
            return;
        }
        let origin =
            if reference == "fill-box" { origin_in_fill_box(element.name, |name| element.get(name)) } else { None };
        match origin {
            Some(origin) => element.set("transform-origin", format!("{} {}", origin.x, origin.y)),
            None => self.skipped.add_named("CSS declaration", b"transform-box", element.span),
        }
    }

    /// Gives the element a unique id, because that is all that usvg keeps of where a path came from.
    fn identify(&mut self, node: Node<'_, '_>, element: &mut Element<'a>) {
        // If two elements have the same id, the first one counts.
        let own_id = element.get("id").filter(|id| !self.origins.contains_key(*id));
        let id = own_id.map_or_else(|| format!("byte:{}:{}", element.span.start, self.origins.len()), str::to_owned);
        let is_layer = node.attribute((INKSCAPE, "groupmode")) == Some("layer");
        let pen_number = if is_layer { node.attribute((INKSCAPE, "label")).and_then(pen_number) } else { None };
        if self.origins.insert(id.clone(), Origin { span: element.span, pen_number }).is_none() {
            element.set("id", id);
        } else {
            element.remove("id");
        }
    }
}

/// The number in a layer name such as `2`, `2 red` or `Pen 2`.
fn pen_number(label: &str) -> Option<u16> {
    let label = label.to_ascii_lowercase();
    let word = label.trim_start_matches("pen").trim_start().split(|letter: char| !letter.is_alphanumeric()).next()?;
    word.parse::<u8>().ok().filter(|number| *number > 0).map(u16::from)
}

fn span_of(node: Node<'_, '_>) -> Span {
    Span::new(node.range().start, node.range().end)
}
