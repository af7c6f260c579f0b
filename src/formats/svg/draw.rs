//! Draws usvg's tree: the centre line of each stroke, and the outline of the visible part of each fill.

use std::collections::HashMap;

use glam::DAffine2;
use usvg::{Fill, FillRule, Group, Node, Paint, Path, Pattern, Stroke, Tree};

use super::clip::{Clip, Clipper, Outline};
use super::element::Origin;
use super::path::{self, affine, as_rectangle, subpaths, transformed_box};
use super::pattern::{Tile, TileStroke};
use super::stroke::Stroker;
use crate::base::diagnostic::{Result, Span};
use crate::base::geometry::clipping::clip_chord;
use crate::base::geometry::{Mapping, Point, Rect};
use crate::base::limits;
use crate::formats::pages::Pages;
use crate::formats::polygon::{Contours, edges};
use crate::model::display_list::{Area, FigureKind, FilledArea, Pen, Shape};

/// How closely a clip follows a curve, as a fraction of the page's size.
const CLIP_TOLERANCE: f64 = 1e-5;
/// A white backdrop may be smaller than the page by this fraction, because programs round the size of the page.
const WHITE_BACKDROP_GAP: f64 = 0.03;
/// The work that one stroke of a pattern counts as.
const PATTERN_STROKE_WORK: u64 = 300;

pub struct Canvas {
    /// From CSS pixels.
    pub to_own_units: Mapping,
    /// In the file's own units.
    pub page: Rect,
    /// Whether the file states a size, so that what lies outside it is hidden.
    pub has_edges: bool,
}

/// The state that a group passes to its children.
#[derive(Clone)]
struct State {
    to_own_units: DAffine2,
    clip: Clip,
    span: Span,
    pen_number: Option<u16>,
    is_opaque: bool,
}

pub fn draw(
    tree: &Tree,
    canvas: &Canvas,
    origins: &HashMap<String, Origin>,
    span: Span,
    pages: &mut Pages,
) -> Result<()> {
    let Canvas { to_own_units: Mapping { scale, shift }, page, has_edges } = *canvas;
    let reach = page.min.abs().max(page.max.abs()).max_element();
    let digits = |count: f64, length: f64| libm::exp10(count - libm::log10(length).ceil());
    let mut walker = TreeWalker {
        page,
        origins,
        pages,
        clipper: Clipper::new(page.size().max_element() * CLIP_TOLERANCE),
        stroker: Stroker::new(page),
        // A page that is far from the origin, as in a map, needs every digit that there is.
        precision: digits(6.0, reach).max(digits(4.0, page.size().max_element())),
        expects_backdrop: count_paths(tree.root()) > 1,
        tile: None,
    };
    let to_own_units = DAffine2::from_translation(shift) * DAffine2::from_scale(scale);
    let clip = Clip::to_rect(if has_edges { page } else { Rect::EVERYWHERE });
    walker.group(tree.root(), State { to_own_units, clip, span, pen_number: None, is_opaque: true })?;
    for (is_approximate, what) in
        [(walker.clipper.budget.is_spent(), "very complex clip"), (walker.clipper.has_used_text, "clip made of text")]
    {
        if is_approximate {
            pages.skipped.add_replaced(what, "its bounding box", b"", span);
        }
    }
    Ok(())
}

struct TreeWalker<'a> {
    page: Rect,
    origins: &'a HashMap<String, Origin>,
    pages: &'a mut Pages,
    clipper: Clipper,
    stroker: Stroker,
    /// Coordinates are rounded to multiples of 1 / this, which removes the rounding errors of usvg's `f32`.
    precision: f64,
    /// Whether the next path could be a backdrop for the others.
    expects_backdrop: bool,
    /// While a pattern's tile is drawn, its strokes go here instead of on the page.
    tile: Option<Vec<TileStroke>>,
}

impl TreeWalker<'_> {
    fn group(&mut self, group: &Group, mut state: State) -> Result<()> {
        if group.opacity().get() == 0.0 {
            return Ok(());
        }
        state.to_own_units *= affine(group.transform());
        state.is_opaque &= group.opacity().get() == 1.0;
        self.clipper.apply(group, state.to_own_units, &mut state.clip);
        for node in group.children() {
            let mut state = state.clone();
            if let Some(origin) = self.origins.get(node.id())
                && self.tile.is_none()
            {
                state.span = origin.span;
                state.pen_number = origin.pen_number.or(state.pen_number);
            }
            match node {
                Node::Group(group) => self.group(group, state)?,
                Node::Path(path) if path.is_visible() && !path::is_image(path) => self.path(path, &state)?,
                _ => {}
            }
        }
        Ok(())
    }

    fn covers(&self, outer: Rect, inner: Rect) -> bool {
        outer.grown(10.0 / self.precision).intersection(inner) == inner
    }

    fn path(&mut self, path: &Path, state: &State) -> Result<()> {
        let stroke = path.stroke().filter(|stroke| stroke.opacity().get() > 0.0);
        let fill = path.fill().filter(|fill| fill.opacity().get() > 0.0);
        let Some(paint) = fill.map(Fill::paint).or(stroke.map(Stroke::paint)) else { return Ok(()) };
        let bounds = transformed_box(path.bounding_box(), state.to_own_units);
        let window = state.clip.window;
        let may_be_backdrop = std::mem::take(&mut self.expects_backdrop);
        if !bounds.intersects(window.grown(10.0 / self.precision)) {
            return Ok(());
        }
        let precision = self.precision;
        let clip = Some(window).filter(|window| !self.covers(*window, bounds));
        let place = |point| (state.to_own_units.transform_point2(point) * precision).round() / precision;
        if path::is_text(path) {
            let strokes = self.clipper.strokes(vec![path::text(path, place)], &state.clip);
            return self.emit(strokes, &Pen { clip, ..path::pen(paint, state.pen_number, None) }, false, state.span);
        }
        let strokes =
            stroke.map(|stroke| self.stroker.strokes(path.data(), stroke, state.pen_number, state.to_own_units, place));
        let strokes =
            strokes.into_iter().flatten().map(|(shapes, pen)| (self.clipper.strokes(shapes, &state.clip), pen));
        let strokes: Vec<(Vec<Shape>, Pen)> = strokes.collect();
        if let Some(fill) = fill
            && (stroke.is_none() || bounds.size().min_element() > 0.0)
        {
            let outline = subpaths(path.data(), true, place);
            let is_white = |paint: &Paint| *paint == Paint::Color(usvg::Color::white());
            let is_paper = is_white(fill.paint()) && stroke.is_none_or(|stroke| is_white(stroke.paint()));
            let is_solid = is_paper || stroke.is_none() && !matches!(fill.paint(), Paint::Pattern(_));
            // A backdrop comes first and covers the page, or else all its sides are off the page.
            let overhang = if !may_be_backdrop {
                20.0 / self.precision
            } else if is_paper {
                -WHITE_BACKDROP_GAP * self.page.size().min_element()
            } else {
                0.0
            };
            if is_solid && self.is_backdrop(&outline, self.page.grown(overhang), &state.clip) {
                return Ok(());
            }
            let has_visible_stroke = strokes
                .iter()
                .flat_map(|(shapes, _)| shapes)
                .any(|shape| clip.is_none_or(|clip| self.enters(shape, clip)));
            self.fill(fill, &outline, bounds, !has_visible_stroke, state)?;
        }
        strokes.into_iter().try_for_each(|(shapes, pen)| self.emit(shapes, &Pen { clip, ..pen }, false, state.span))
    }

    /// Whether a fill is a rectangle that covers `needed`, and no clip cuts it.
    fn is_backdrop(&self, outline: &[Vec<Shape>], needed: Rect, clip: &Clip) -> bool {
        clip.polygons.is_empty()
            && self.covers(clip.window, self.page)
            && as_rectangle(outline).is_some_and(|rect| self.covers(rect, needed))
    }

    fn enters(&self, shape: &Shape, window: Rect) -> bool {
        let mut enters = false;
        let window = window.grown(self.clipper.tolerance);
        if shape.is_within(limits::MAX_COORDINATE) {
            shape
                .outline(window, self.clipper.tolerance, &mut |chord, _| enters |= clip_chord(chord, window).is_some());
        }
        enters
    }

    fn fill(
        &mut self,
        fill: &Fill,
        outline: &[Vec<Shape>],
        bounds: Rect,
        draws_outline: bool,
        state: &State,
    ) -> Result<()> {
        let area = Outline(outline, fill.rule());
        let window = state.clip.window;
        let pattern = if let Paint::Pattern(pattern) = fill.paint() { Some(pattern) } else { None };
        let needs_part = draws_outline || pattern.is_some() || !state.clip.polygons.is_empty();
        let part = needs_part.then(|| self.clipper.visible_part(area, bounds, &state.clip)).flatten();
        let clip = Some(window).filter(|window| part.is_none() && !self.covers(*window, bounds));
        let mut pen = Pen { clip, ..path::pen(fill.paint(), state.pen_number, None) };
        if let Some(pattern) = pattern {
            let contours = part.clone().or_else(|| self.clipper.filled(area));
            match contours.map(|contours| self.pattern(pattern, contours, state)).transpose()?.flatten() {
                Some(first_pen) => pen = Pen { clip, ..first_pen.unwrap_or(pen) },
                None => self.pages.skipped.add_replaced("very fine pattern", "its outline", b"", state.span),
            }
        } else if self.tile.is_none() {
            let area = match &part {
                Some(contours) => {
                    Area { outline: vec![Shape::figure(FigureKind::Polygon, contours.clone())], is_even_odd: true }
                }
                None => Area { outline: outline.concat(), is_even_odd: fill.rule() == FillRule::EvenOdd },
            };
            let is_opaque = state.is_opaque && fill.opacity().get() == 1.0;
            self.pages.fill(FilledArea { area, pen: pen.clone(), span: state.span, is_opaque })?;
        }
        let round = |point: Point| (point * self.precision).round() / self.precision;
        let shapes = match part {
            _ if !draws_outline => return Ok(()),
            Some(contours) => {
                let sides = edges(&contours).map(|edge| [edge.from, edge.to].map(round));
                sides.filter(|[from, to]| from != to).map(|[from, to]| Shape::Line(from, to)).collect()
            }
            None => self.clipper.strokes(outline.concat(), &state.clip),
        };
        self.emit(shapes, &pen, true, state.span)
    }

    /// Draws a pattern inside `area`. Returns the first solid pen that it uses, or `None` if the pattern is too fine.
    fn pattern(&mut self, pattern: &Pattern, area: Contours, state: &State) -> Result<Option<Option<Pen>>> {
        if area.is_empty() {
            return Ok(Some(None));
        }
        let tile = Tile::new(pattern, state.to_own_units);
        let clip = self.clipper.polygon(area);
        if tile.offsets(clip.polygons[0].bounds, 1).is_none() || self.clipper.budget.is_spent() {
            return Ok(None);
        }
        let outer = self.tile.replace(Vec::new());
        let inside = State {
            to_own_units: tile.transform,
            clip: self.clipper.polygon(vec![tile.corners().to_vec()]),
            ..state.clone()
        };
        self.group(pattern.root(), inside)?;
        let mut strokes = std::mem::replace(&mut self.tile, outer).unwrap_or_default();
        tile.remove_seams(&mut strokes, self.clipper.tolerance);
        let weight: usize = strokes.iter().map(|stroke| stroke.shape.primitive_count()).sum();
        let offsets = tile.offsets(clip.polygons[0].bounds, weight);
        let is_affordable = |offsets: &Vec<_>| {
            self.clipper.spend(offsets.len() as u64 * weight.max(1) as u64 * PATTERN_STROKE_WORK).is_some()
        };
        let Some(offsets) = offsets.filter(is_affordable) else { return Ok(None) };
        for offset in offsets {
            for TileStroke { shape, pen, is_outline } in &strokes {
                let parts = self.clipper.strokes(vec![shape.mapped(offset)], &clip);
                self.emit(
                    parts,
                    &Pen { clip: pen.clip.map(|clip| offset.apply_to_rect(clip)), ..pen.clone() },
                    *is_outline,
                    state.span,
                )?;
            }
        }
        Ok(Some(
            strokes
                .into_iter()
                .map(|stroke| stroke.pen)
                .find(|pen| pen.style == Default::default() && pen.is_on_paper()),
        ))
    }

    fn emit(&mut self, shapes: Vec<Shape>, pen: &Pen, is_outline: bool, span: Span) -> Result<()> {
        match &mut self.tile {
            Some(strokes) => {
                self.pages.count(10 * shapes.len()).map_err(|error| error.at(span))?;
                strokes.extend(shapes.into_iter().map(|shape| TileStroke { shape, pen: pen.clone(), is_outline }));
                Ok(())
            }
            None => shapes.into_iter().try_for_each(|shape| self.pages.draw(shape, pen, span)),
        }
    }
}

fn count_paths(group: &Group) -> usize {
    group.children().iter().map(|node| if let Node::Group(group) = node { count_paths(group) } else { 1 }).sum()
}
