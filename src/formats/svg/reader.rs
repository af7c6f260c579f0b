//! From a file's bytes to usvg's tree, and from that to a plot.

use std::io::Read;

use flate2::read::MultiGzDecoder;
use usvg::roxmltree::{self, Document, ParsingOptions};
use usvg::{ImageHrefResolver, Options, Resolvers, Tree};

use super::draw::{Canvas, draw};
use super::element::{self, Element};
use super::repair::{close_tags_before, error_offset};
use super::{css, entities, expansion, lengths, text};
use crate::base::diagnostic::{Diagnostic, Result, Span, decode_text};
use crate::base::geometry::{Mapping, Point, Rect};
use crate::base::limits;
use crate::formats::fit::{YAxis, fit_to_screen};
use crate::formats::hpgl::UNITS_PER_PIXEL;
use crate::formats::pages::Pages;
use crate::formats::{Plot, SAMPLE_BYTES, SourcePage, xml};

const NAME: &str = "SVG";
/// usvg panics on some extreme numbers. In this thread, that becomes an error in the file.
pub const THREAD_NAME: &str = "SVG reader";
const GZIP_SIGNATURE: &[u8] = b"\x1f\x8b";
/// usvg recurses along chains of references. Only the part that is used takes memory.
const STACK_BYTES: usize = 256 << 20;
const MAX_NODES: u32 = limits::native_or_tab(4_000_000, 1_000_000) as u32;

pub fn read(bytes: &[u8], page: Option<usize>) -> Result<Plot> {
    let unpacked = bytes.starts_with(GZIP_SIGNATURE).then(|| unpack(bytes)).transpose()?;
    let text = decode_text(unpacked.as_deref().unwrap_or(bytes));
    // A browser has no threads. `web/build` makes the one stack large instead.
    if cfg!(target_family = "wasm") {
        return read_text(&text, page);
    }
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().name(THREAD_NAME.to_owned()).stack_size(STACK_BYTES);
        let reading = thread.spawn_scoped(scope, || read_text(&text, page)).map_err(unreadable)?;
        reading.join().unwrap_or_else(|_| Err(unreadable("a number in it is too large or too small")))
    })
}

/// The contents of an `.svgz` file. If it is cut off, that is the part before the cut.
fn unpack(packed: &[u8]) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let outcome = MultiGzDecoder::new(packed).take(limits::MAX_INPUT_BYTES as u64 + 1).read_to_end(&mut bytes);
    match outcome {
        _ if bytes.len() > limits::MAX_INPUT_BYTES => Err(limits::input_too_large().note("when it is unpacked", None)),
        Err(cause) if cause.kind() != std::io::ErrorKind::UnexpectedEof => Err(unreadable(cause)),
        _ if xml::is_svg(&bytes[..bytes.len().min(SAMPLE_BYTES)]) => Ok(bytes),
        _ => Err(Diagnostic::error("this is a gzip archive, and it holds no SVG").hint("unpack it first")),
    }
}

fn unreadable(reason: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::error(format!("this SVG file cannot be read: {reason}"))
}

fn parse(text: &str) -> Result<Document<'_>, roxmltree::Error> {
    Document::parse_with_options(text, ParsingOptions { allow_dtd: true, nodes_limit: MAX_NODES, ..Default::default() })
}

fn read_text(text: &str, page: Option<usize>) -> Result<Plot> {
    entities::check(text)?;
    let mut pages = Pages::new(page);
    let error = match parse(text) {
        Ok(document) => return read_document(&document, pages),
        Err(error) => error,
    };
    let error_at = error_offset(text, &error);
    let repaired = close_tags_before(text, error_at);
    let place = Span::new(error_at, error_at);
    let document = parse(&repaired).map_err(|_| unreadable(&error).at(place))?;
    if error_at == text.len() {
        let unfinished = text.rfind('<').unwrap_or(0);
        pages.skipped.truncated(Span::new(unfinished, error_at));
        return read_document(&document, pages);
    }
    let mut plot = read_document(&document, pages)?;
    let warning = Diagnostic::warning(format!("the file is damaged at byte {error_at}, so the rest of it is skipped"));
    plot.warnings.push(warning.note(error.to_string(), None).at(place));
    Ok(plot)
}

fn read_document(document: &Document<'_>, mut pages: Pages) -> Result<Plot> {
    let style_text = css::style_text(document);
    let (mut root, origins) = element::build(document, &style_text, &mut pages.skipped)?;
    lengths::resolve(&mut root, &mut pages.skipped);
    let is_physical = keep_absolute_size(&mut root);
    expansion::limit(&mut root, &mut pages.skipped)?;
    let xml = text::to_paths(&root, &mut pages.skipped).as_ref().unwrap_or(&root).to_xml().map_err(unreadable)?;
    let options = Options { max_depth: 3 * limits::MAX_NESTING as u32, font_size: 16.0, ..Options::default() };
    // A drawing must not make us open other files.
    let image_href =
        ImageHrefResolver { resolve_data: Box::new(|_, _, _, _| None), resolve_string: Box::new(|_, _, _| None) };
    let tree = Tree::from_str(&xml, &options, &Resolvers { image_href }).map_err(unreadable)?;
    drop(xml);
    let canvas = canvas(&root, &tree);
    draw(&tree, &canvas, &origins, root.span, &mut pages)?;
    let (mut page, warnings) = pages.finish()?;
    let to_plotter = is_physical.then(|| to_plotter(&canvas));
    let bounds = (canvas.has_edges || is_physical).then_some(canvas.page);
    page.source = SourcePage { to_plotter, bounds, ..page.source };
    fit_to_screen(NAME, page, warnings, YAxis::Down)
}

/// Whether the page has a physical size. If only one side has, the other follows from the `viewBox`.
fn keep_absolute_size(root: &mut Element<'_>) -> bool {
    let is_absolute = |root: &Element<'_>, side| {
        let length = root.get(side).and_then(|length| length.trim().parse::<svgtypes::Length>().ok());
        length.is_some_and(|length| length.unit != svgtypes::LengthUnit::Percent)
    };
    let is_physical = is_absolute(root, "width") || is_absolute(root, "height");
    for side in ["width", "height"] {
        if is_physical && !is_absolute(root, side) {
            root.remove(side);
        }
    }
    is_physical
}

/// The lower left corner of the page goes to the plotter's origin.
fn to_plotter(Canvas { to_own_units, page, .. }: &Canvas) -> Mapping {
    let scale = Point::new(1.0, -1.0) * UNITS_PER_PIXEL / to_own_units.scale;
    Mapping { scale, shift: -Point::new(page.min.x, page.max.y) * scale }
}

/// usvg works in CSS pixels, and the file's own units are those of its `viewBox`.
fn canvas(root: &Element<'_>, tree: &Tree) -> Canvas {
    let pixels = Rect::spanning(Point::ZERO, Point::new(tree.size().width().into(), tree.size().height().into()));
    let has_edges = root.get("viewBox").is_some() || root.get("width").is_some_and(|width| !width.ends_with('%'));
    let view_box = root.get("viewBox").and_then(|text| text.parse::<svgtypes::ViewBox>().ok());
    let view_box =
        view_box.map(|svgtypes::ViewBox { x, y, w, h }| Rect::spanning(Point::new(x, y), Point::new(x + w, y + h)));
    let Some(view_box) = view_box.filter(|view_box| view_box.size().is_finite()) else {
        return Canvas { to_own_units: Mapping::IDENTITY, page: pixels, has_edges };
    };
    let to_own_units = Mapping::fitting(view_box, pixels).inverse();
    let page = to_own_units.apply_to_rect(pixels);
    // The `viewBox` has none of the rounding errors of usvg's `f32`.
    let is_view_box = page.size().distance(view_box.size()) < 1e-6 * view_box.size().length();
    Canvas { to_own_units, page: if is_view_box { view_box } else { page }, has_edges }
}
