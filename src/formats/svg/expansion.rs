//! Limits the size of usvg's tree.
//!
//! usvg copies every referenced element, so a few lines can need more memory than any machine has.
//! This follows the same references, and counts.

use std::collections::{HashMap, HashSet};

use super::arcs;
use super::element::{Element, MARKERS, SHAPES};
use super::size_limit::{MAX_BYTES, huge_arc, too_deep, too_large};
use crate::base::diagnostic::Result;
use crate::base::limits;
use crate::formats::skipped::Skipped;

/// The cost of an element without its attributes, and of a character of text.
const ELEMENT_BYTES: u64 = 256;
const GRADIENT_STOP_BYTES: u64 = 16;
const TEXT_PATH_VERTEX_BYTES: u64 = 1024;
/// For each reference, usvg searches a list of all the clip paths, masks or paints so far.
const MAX_SEARCH_STEPS: u64 = 10_000_000_000;
/// The side of a page that states no size.
const DEFAULT_VIEWPORT: f64 = 100.0;

/// The properties with references that children inherit.
const INHERITED: [&str; 5] = ["fill", "stroke", MARKERS[0], MARKERS[1], MARKERS[2]];
/// The features that are left out if they make a file too large, each with its properties.
const OPTIONAL: [(&str, &[&str]); 4] = [
    ("markers", &MARKERS),
    ("masks", &["mask"]),
    ("patterns and gradients", &["fill", "stroke"]),
    ("clip paths", &["clip-path"]),
];

/// The ids that the `INHERITED` properties refer to.
type Links<'a> = [Option<&'a str>; 5];

#[derive(Clone, Copy)]
struct Inherited<'a> {
    links: Links<'a>,
    /// The most that `100%` or `1em` can stand for.
    largest_length: f64,
}

/// Checks the size of the tree. If it is too large, first tries to leave out one optional feature, and then all of them.
pub fn limit(root: &mut Element<'_>, skipped: &mut Skipped) -> Result<()> {
    let mut arc_bytes = HashMap::new();
    arcs::measure_paths(root, &mut arc_bytes);
    let Err(error) = count(root, &[], &arc_bytes) else { return Ok(()) };
    let properties =
        |features: &[(&str, &[&'static str])]| features.iter().flat_map(|each| each.1).copied().collect::<Vec<_>>();
    let mut choices = OPTIONAL.chunks(1).chain([&OPTIONAL[..]]);
    let features = choices.find(|features| count(root, &properties(features), &arc_bytes).is_ok()).ok_or(error)?;
    for (name, _) in features {
        skipped.add_named("over-complex feature", name.as_bytes(), root.span);
    }
    remove_references(root, &properties(features));
    Ok(())
}

fn remove_references(element: &mut Element<'_>, properties: &[&str]) {
    for (name, value) in &mut element.attributes {
        if properties.contains(name) && reference(value).is_some() {
            *value = if matches!(*name, "fill" | "stroke") { "black" } else { "none" }.into();
        }
    }
    element.children.iter_mut().for_each(|child| remove_references(child, properties));
}

/// The id in `url(#id)`.
fn reference(value: &str) -> Option<&str> {
    match svgtypes::Paint::from_str(value) {
        Ok(svgtypes::Paint::FuncIRI(id, _)) => Some(id),
        _ => None,
    }
}

fn count<'a>(root: &'a Element<'a>, ignored: &'a [&'a str], arc_bytes: &'a HashMap<u32, u64>) -> Result<()> {
    let mut counter = Counter {
        ignored,
        by_id: HashMap::new(),
        arc_bytes,
        active: Vec::new(),
        seen: HashSet::new(),
        bytes: 0,
        references: 0,
        resources: 0,
    };
    let outside = Inherited { links: Links::default(), largest_length: DEFAULT_VIEWPORT };
    counter.index(root, outside);
    counter.visit(root, outside, Copies { count: 1, share_data: false }, 0)
}

#[derive(Clone, Copy)]
struct Copies {
    count: u64,
    /// Whether usvg converts the element once and shares its path data.
    share_data: bool,
}

struct Counter<'a> {
    ignored: &'a [&'a str],
    /// Each element, with what it inherits where it is defined.
    by_id: HashMap<&'a str, (&'a Element<'a>, Inherited<'a>)>,
    /// For the few paths that have huge arcs, by their places in the file.
    arc_bytes: &'a HashMap<u32, u64>,
    /// The resources that are being counted. usvg ignores a circular reference to one of them.
    active: Vec<&'a str>,
    seen: HashSet<&'a str>,
    bytes: u64,
    references: u64,
    resources: u64,
}

impl<'a> Counter<'a> {
    fn inside(&self, element: &'a Element<'a>, outside: Inherited<'a>) -> Inherited<'a> {
        let links = std::array::from_fn(|index| {
            let link = element.get(INHERITED[index]).map_or(outside.links[index], reference);
            if self.ignored.contains(&INHERITED[index]) { None } else { link }
        });
        Inherited { links, largest_length: arcs::largest_length(element, outside.largest_length) }
    }

    fn index(&mut self, element: &'a Element<'a>, outside: Inherited<'a>) {
        if let Some(id) = element.get("id") {
            self.by_id.insert(id, (element, outside));
        }
        let inside = self.inside(element, outside);
        element.children.iter().for_each(|child| self.index(child, inside));
    }

    fn add(&mut self, bytes: u64, copies: Copies, element: &Element<'_>) -> Result<()> {
        self.bytes = self.bytes.saturating_add(bytes.saturating_mul(copies.count));
        let is_too_large = self.bytes > MAX_BYTES || self.references.saturating_mul(self.resources) > MAX_SEARCH_STEPS;
        if is_too_large { Err(too_large().at(element.span)) } else { Ok(()) }
    }

    fn visit(&mut self, element: &'a Element<'a>, outside: Inherited<'a>, copies: Copies, depth: usize) -> Result<()> {
        if depth > limits::MAX_NESTING {
            return Err(too_deep().at(element.span));
        }
        let data = element.attributes.iter().map(|(_, value)| 1 + value.len() as u64).sum::<u64>();
        let letters = element.characters.bytes().filter(|byte| !byte.is_ascii_whitespace()).count() as u64;
        let data = data + element.characters.len() as u64 + letters * ELEMENT_BYTES;
        self.add(ELEMENT_BYTES + if copies.share_data { data / 16 } else { data }, copies, element)?;
        let inside = self.inside(element, outside);
        let of_path = self.arc_bytes.get(&element.span.start).copied();
        if let bytes @ 1.. = of_path.unwrap_or_else(|| arcs::bytes_of_shape(element, inside.largest_length)) {
            let error = |error| if bytes > MAX_BYTES { huge_arc().at(element.span) } else { error };
            self.add(bytes, copies, element).map_err(error)?;
        }
        if matches!(element.name, "svg" | "symbol") {
            // Each viewport gets a clip path.
            self.references += copies.count;
            self.resources += copies.count;
        }
        for property in ["clip-path", "mask"] {
            let id = if self.ignored.contains(&property) { None } else { element.get(property).and_then(reference) };
            self.resource(id, inside, copies, depth)?;
        }
        if SHAPES.contains(&element.name) || element.name.is_empty() {
            let [fill, stroke, start, middle, end] = inside.links;
            for id in [fill, stroke, start, end] {
                self.resource(id, inside, copies, depth)?;
            }
            if middle.is_some() {
                self.resource(
                    middle,
                    inside,
                    Copies { count: copies.count.saturating_mul(vertices(element)), ..copies },
                    depth,
                )?;
            }
        }
        match element.name {
            "use" | "textPath" => {
                if let Some(&(target, _)) = element.link().and_then(|id| self.by_id.get(id)) {
                    self.visit(target, inside, copies, depth + 1)?;
                    if element.name == "textPath" {
                        self.add(TEXT_PATH_VERTEX_BYTES * vertices(target), copies, element)?;
                    }
                }
            }
            "pattern" | "linearGradient" | "radialGradient" => self.resource(element.link(), inside, copies, depth)?,
            _ => {}
        }
        element.children.iter().try_for_each(|child| self.visit(child, inside, copies, depth + 1))
    }

    /// Counts a use of a clip path, a mask, a marker, a pattern or a gradient.
    fn resource(&mut self, id: Option<&'a str>, user: Inherited<'a>, copies: Copies, depth: usize) -> Result<()> {
        let Some(id) = id.filter(|id| !self.active.contains(id)) else { return Ok(()) };
        let Some(&(element, inherited)) = self.by_id.get(id) else { return Ok(()) };
        let uses_box =
            |units: &str, default: bool| element.get(units).map_or(default, |units| units != "userSpaceOnUse");
        // What depends on the bounding box of its user is converted again for each user.
        let is_copied = match element.name {
            "clipPath" => uses_box("clipPathUnits", false),
            "mask" => uses_box("maskUnits", true) || uses_box("maskContentUnits", false),
            "pattern" => uses_box("patternUnits", true) || uses_box("patternContentUnits", false),
            "linearGradient" | "radialGradient" => uses_box("gradientUnits", true),
            "marker" => true,
            _ => return Ok(()),
        };
        self.references = self.references.saturating_add(copies.count);
        self.resources += u64::from(self.seen.insert(id) || is_copied);
        self.active.push(id);
        if element.name.ends_with("Gradient") && depth < limits::MAX_NESTING {
            self.add(GRADIENT_STOP_BYTES * (1 + element.children.len() as u64), copies, element)?;
            self.resource(element.link(), user, copies, depth + 1)?;
        } else {
            // Its percentages refer to its user's viewport.
            let outside = Inherited { largest_length: inherited.largest_length.max(user.largest_length), ..inherited };
            self.visit(element, outside, Copies { share_data: !is_copied, ..copies }, depth + 1)?;
        }
        self.active.pop();
        Ok(())
    }
}

fn vertices(shape: &Element<'_>) -> u64 {
    /// A rectangle with round corners has this many.
    const MAX_IN_BASIC_SHAPE: usize = 10;
    let count = match (shape.get("d"), shape.get("points")) {
        (Some(data), _) if shape.name == "path" => {
            svgtypes::SimplifyingPathParser::from(data).map_while(Result::ok).count()
        }
        (_, Some(points)) if shape.name.starts_with("poly") => svgtypes::PointsParser::from(points).count(),
        _ => MAX_IN_BASIC_SHAPE,
    };
    count.max(1) as u64
}
