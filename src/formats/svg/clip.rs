//! Clip paths and masks as areas. i_overlay does the unions and intersections.

use std::collections::HashMap;
use std::rc::Rc;

use glam::DAffine2;
use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::float::single::SingleFloatOverlay;
use usvg::{ClipPath, Group, Mask, MaskType, Node, Paint, Path};

use super::path::{affine, as_rectangle, colours, is_text, subpaths, transformed_box, transformed_corners};
use crate::base::geometry::{Chord, Point, Rect};
use crate::base::limits::{self, Budget};
use crate::formats::polygon::{Contours, Polygon, crossing, edges};
use crate::model::display_list::Shape;

/// The limit on work for one file, in comparisons of two edges. After that, clips use their bounding boxes.
const MAX_WORK: u64 = 1_500_000_000;
/// The cost of an edge and of a crossing in a Boolean operation.
const EDGE_WORK: u64 = 100;
const CROSSING_WORK: u64 = 500;
const MAX_CACHED: usize = 64;
/// A mask hides what is under a colour darker than this.
const MIN_VISIBLE_LEVEL: f32 = 0.1;

/// The visible area is inside the window and inside all the polygons.
#[derive(Clone)]
pub struct Clip {
    pub window: Rect,
    pub polygons: Vec<Rc<Polygon>>,
}

impl Clip {
    pub fn to_rect(window: Rect) -> Self {
        Self { window, polygons: Vec::new() }
    }

    fn restrict(&mut self, other: &Self) {
        self.window = self.window.intersection(other.window);
        self.polygons.extend(other.polygons.iter().cloned());
    }
}

/// A fill's subpaths, and its rule.
#[derive(Clone, Copy)]
pub struct Outline<'a>(pub &'a [Vec<Shape>], pub usvg::FillRule);

pub struct Clipper {
    /// How closely polygons follow curves.
    pub tolerance: f64,
    pub budget: Budget,
    /// Whether text was part of a clip. The stroke font has no area, so the text's bounding box was used.
    pub has_used_text: bool,
    /// By the address of the clip path's contents, and the transform.
    cache: HashMap<(usize, [u64; 6]), Clip>,
}

impl Clipper {
    pub fn new(tolerance: f64) -> Self {
        Self { tolerance, budget: Budget::new(MAX_WORK), has_used_text: false, cache: HashMap::new() }
    }

    /// Narrows `clip` by a group's clip path and mask. `transform` includes that of the group.
    pub fn apply(&mut self, group: &Group, transform: DAffine2, clip: &mut Clip) {
        for path in std::iter::successors(group.clip_path(), |path| ClipPath::clip_path(path)) {
            clip.restrict(&self.region(path.root(), transform * affine(path.transform()), MaskType::Alpha));
        }
        for mask in std::iter::successors(group.mask(), |mask| Mask::mask(mask)) {
            clip.restrict(&self.region(mask.root(), transform, mask.kind()));
            let corners = transformed_corners(mask.rect().to_rect(), transform);
            let is_upright = corners[0].x == corners[1].x || corners[0].y == corners[1].y;
            clip.restrict(&if is_upright {
                Clip::to_rect(Rect::around(corners))
            } else {
                self.polygon(vec![corners.to_vec()])
            });
        }
    }

    pub fn polygon(&self, contours: Contours) -> Clip {
        Clip { window: Rect::EVERYWHERE, polygons: vec![Rc::new(Polygon::new(contours, self.tolerance))] }
    }

    /// The area that the contents of a clip path or a mask show.
    fn region(&mut self, contents: &Group, transform: DAffine2, kind: MaskType) -> Clip {
        let bounding_box = || Clip::to_rect(transformed_box(contents.bounding_box(), transform));
        if let [Node::Path(path)] = contents.children()
            && path.stroke().is_none()
            && path.data().len() <= 6
            && path.fill().is_some_and(|fill| shows(fill.paint(), kind))
            && as_rectangle(&subpaths(path.data(), true, |point| transform.transform_point2(point))).is_some()
        {
            return bounding_box();
        }
        let key = (std::ptr::from_ref(contents).addr(), transform.to_cols_array().map(f64::to_bits));
        if let Some(known) = self.cache.get(&key) {
            return known.clone();
        }
        let region = self.area(contents, transform, kind).map_or_else(bounding_box, |contours| self.polygon(contours));
        if self.cache.len() >= MAX_CACHED {
            self.cache.clear();
        }
        self.cache.insert(key, region.clone());
        region
    }

    /// `None` if the budget is spent.
    fn area(&mut self, contents: &Group, transform: DAffine2, kind: MaskType) -> Option<Contours> {
        let mut layers = Vec::new();
        self.collect(contents, transform, &Clip::to_rect(Rect::EVERYWHERE), kind, &mut layers)?;
        layers.chunk_by(|a, b| a.0 == b.0).try_fold(Vec::new(), |area, same| {
            let contours: Contours = same.iter().flat_map(|(_, contours)| contours.clone()).collect();
            let rule = if same[0].0 { OverlayRule::Union } else { OverlayRule::Difference };
            self.overlay(&area, &contours, rule, FillRule::NonZero)
        })
    }

    /// Lists the painted areas of a group from the bottom up, each with whether it shows or hides.
    fn collect(
        &mut self,
        group: &Group,
        transform: DAffine2,
        clip: &Clip,
        kind: MaskType,
        layers: &mut Vec<(bool, Contours)>,
    ) -> Option<()> {
        let transform = transform * affine(group.transform());
        let mut clip = clip.clone();
        self.apply(group, transform, &mut clip);
        if group.opacity().get() == 0.0 {
            return Some(());
        }
        for node in group.children() {
            match node {
                Node::Group(group) => self.collect(group, transform, &clip, kind, layers)?,
                Node::Path(path) if path.is_visible() => {
                    for (is_shown, area) in self.painted_areas(path, transform, kind)? {
                        layers.push((is_shown, self.intersection(area, &clip)?));
                    }
                }
                _ => {}
            }
        }
        Some(())
    }

    fn painted_areas(&mut self, path: &Path, transform: DAffine2, kind: MaskType) -> Option<Vec<(bool, Contours)>> {
        let place = |point| transform.transform_point2(point);
        // A dark colour that is partly transparent hides nothing completely.
        let effect = |paint: &Paint, opacity: usvg::Opacity| {
            Some(shows(paint, kind))
                .filter(|is_shown| opacity.get() > if *is_shown { 0.0 } else { 1.0 - MIN_VISIBLE_LEVEL })
        };
        let mut areas = Vec::new();
        if let Some(fill) = path.fill()
            && let Some(is_shown) = effect(fill.paint(), fill.opacity())
        {
            if is_text(path) {
                self.has_used_text = true;
                let bounds = if is_shown { path.bounding_box() } else { None };
                let corners = bounds.map(|bounds| transformed_corners(bounds, transform).to_vec());
                return Some(vec![(
                    true,
                    self.overlay(corners.as_slice(), &[], OverlayRule::Subject, FillRule::NonZero)?,
                )]);
            }
            areas.push((is_shown, self.filled(Outline(&subpaths(path.data(), true, place), fill.rule()))?));
        }
        if let Some(stroke) = path.stroke()
            && let Some(is_shown) = effect(stroke.paint(), stroke.opacity())
            && let Some(outline) =
                path.data().stroke(&usvg::tiny_skia_path::Stroke { dash: None, ..stroke.to_tiny_skia() }, 1.0)
        {
            areas.push((is_shown, self.filled(Outline(&subpaths(&outline, true, place), usvg::FillRule::NonZero))?));
        }
        Some(areas)
    }

    /// The area of a fill, as contours that do not cross.
    pub fn filled(&mut self, Outline(subpaths, rule): Outline<'_>) -> Option<Contours> {
        let mut contours = Contours::new();
        for subpath in subpaths {
            let mut points = Vec::new();
            for shape in subpath.iter().filter(|shape| shape.is_within(limits::MAX_COORDINATE)) {
                let tolerance = self.tolerance.max(shape.bounds().size().max_element() * 1e-6);
                let before = points.len();
                shape.outline(Rect::EVERYWHERE, tolerance, &mut |chord, _| points.push(chord.from));
                self.spend((points.len() - before) as u64 * EDGE_WORK)?;
            }
            contours.push(points);
        }
        let rule = if rule == usvg::FillRule::EvenOdd { FillRule::EvenOdd } else { FillRule::NonZero };
        self.overlay(&contours, &[], OverlayRule::Subject, rule)
    }

    /// The visible part of a fill. `None` if the clip removes nothing, or if the budget is spent.
    pub fn visible_part(&mut self, outline: Outline<'_>, bounds: Rect, clip: &Clip) -> Option<Contours> {
        let mut cutting = Clip::to_rect(clip.window);
        for polygon in &clip.polygons {
            if polygon.has_edge_near(bounds, &mut self.budget) {
                cutting.polygons.push(polygon.clone());
            } else if !polygon.contains(bounds.centre(), &mut self.budget) {
                return (!self.budget.is_spent()).then(Vec::new);
            }
        }
        if cutting.polygons.is_empty() && clip.window.grown(self.tolerance).intersection(bounds) == bounds {
            return None;
        }
        let whole = self.filled(outline)?;
        let whole_size = size_of(&whole);
        let part = self.intersection(whole, &cutting)?;
        (whole_size - size_of(&part) > self.tolerance * bounds.size().element_sum().min(whole_size.sqrt()))
            .then_some(part)
    }

    fn intersection(&mut self, mut area: Contours, clip: &Clip) -> Option<Contours> {
        let bounds = Rect::around(area.iter().flatten().copied());
        let window = clip.window.intersection(bounds.grown(self.tolerance));
        if window.is_empty() {
            return Some(Vec::new());
        }
        if window.intersection(bounds) != bounds {
            area = self.overlay(&area, &[window.corners().to_vec()], OverlayRule::Intersect, FillRule::NonZero)?;
        }
        let mut polygons = clip.polygons.iter();
        polygons.try_fold(area, |area, polygon| {
            // The margin keeps the cuts away from the area's own edges.
            let near = polygon.within(bounds.grown(self.tolerance), &mut self.budget);
            self.overlay(&area, &near, OverlayRule::Intersect, FillRule::NonZero)
        })
    }

    /// The parts of some strokes that are inside the polygons of `clip`. The pen applies its window.
    pub fn strokes(&mut self, shapes: Vec<Shape>, clip: &Clip) -> Vec<Shape> {
        clip.polygons.iter().fold(shapes, |shapes, polygon| {
            let mut parts = Vec::new();
            for shape in &shapes {
                if shape.is_within(limits::MAX_COORDINATE) {
                    polygon.clip(shape, &mut self.budget, &mut parts)
                } else {
                    parts.push(shape.clone())
                }
            }
            parts
        })
    }

    pub fn spend(&mut self, work: u64) -> Option<()> {
        self.budget.spend(work);
        (!self.budget.is_spent()).then_some(())
    }

    fn overlay(
        &mut self,
        subject: &[Vec<Point>],
        other: &[Vec<Point>],
        operation: OverlayRule,
        rule: FillRule,
    ) -> Option<Contours> {
        self.pay_for_overlay(edges(subject).chain(edges(other)).collect())?;
        let [subject, other] = [subject, other].map(|contours| {
            let arrays = |points: &Vec<Point>| points.iter().map(Point::to_array).collect::<Vec<_>>();
            contours.iter().map(arrays).collect::<Vec<_>>()
        });
        // With 64 bits, the integer grid is fine enough even for a fill that is far larger than the page.
        let shapes = subject.overlay_as::<i64>(&other, operation, rule);
        Some(shapes.into_iter().flatten().map(|points| points.into_iter().map(Point::from).collect()).collect())
    }

    /// n edges can cross n² times, so the crossings are counted before i_overlay has to store them.
    fn pay_for_overlay(&mut self, mut edges: Vec<Chord>) -> Option<()> {
        let is_in_range = edges.iter().all(|edge| Shape::Dot(edge.from, None).is_within(limits::MAX_COORDINATE));
        self.spend(if is_in_range { (10 + edges.len() as u64) * EDGE_WORK } else { u64::MAX })?;
        let left = |edge: &Chord| edge.from.x.min(edge.to.x);
        edges.sort_by(|a, b| left(a).total_cmp(&left(b)));
        for (index, edge) in edges.iter().enumerate() {
            let bounds = Rect::spanning(edge.from, edge.to);
            let overlapping = edges[index + 1..].iter().take_while(|other| left(other) < bounds.max.x);
            let crosses = |other: &Chord| {
                bounds.intersects(Rect::spanning(other.from, other.to))
                    && crossing(*edge, *other).is_some_and(|t| t > 0.0 && t < 1.0)
            };
            self.spend(overlapping.map(|other| if crosses(other) { CROSSING_WORK } else { 1 }).sum())?;
        }
        Some(())
    }
}

/// Whether a paint in a mask shows what is under it.
fn shows(paint: &Paint, kind: MaskType) -> bool {
    kind == MaskType::Alpha
        || matches!(paint, Paint::Pattern(_))
        || colours(paint).any(|colour| colour.strongest() >= MIN_VISIBLE_LEVEL)
}

/// The area, by the shoelace formula.
fn size_of(contours: &Contours) -> f64 {
    let origin = contours.iter().flatten().next().copied().unwrap_or_default();
    edges(contours).map(|edge| (edge.from - origin).perp_dot(edge.to - origin)).sum::<f64>().abs() / 2.0
}
