//! Fills areas with parallel lines, because a beam or a pen can draw only strokes.

use glam::{DMat3, DMat4, DVec3, DVec4, Vec4Swizzles};

use super::SourcePage;
use super::hatching::{Hatching, MAX_WORK};
use super::hpgl::{UNITS_PER_MILLIMETRE, UNITS_PER_PIXEL};
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::geometry::clipping::sutherland_hodgman;
use crate::base::geometry::{Chord, Mapping, Point, Rect};
use crate::base::limits::{self, Budget};
use crate::base::sorting::CompactSort;
use crate::base::units::Size;
use crate::model::display_list::{
    Area, DisplayList, Displays, DrawnFills, FigureKind, Fill, FilledArea, Item, NEAR, Occluders, Pen, Shape, Style,
    clip_contour,
};

const DEGREES: f64 = 45.0;
/// How closely hatching follows a curved edge, as a fraction of the screen.
const TOLERANCE: f64 = 0.04 / 1024.0;

/// A distance that the user gave.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Distance {
    pub value: f64,
    /// Otherwise it is in the file's own units.
    pub is_in_millimetres: bool,
}

impl Distance {
    /// If the file has no physical size, its units count as CSS pixels.
    fn in_screen_units(self, to_own_units: Mapping, page: &SourcePage) -> f64 {
        let plotter_units = page.to_plotter.map_or(UNITS_PER_PIXEL, |mapping| mapping.scale.x);
        let own_units =
            if self.is_in_millimetres { self.value * UNITS_PER_MILLIMETRE / plotter_units } else { self.value };
        own_units / to_own_units.scale.x.abs()
    }
}

/// A fill on the screen.
struct Layer {
    fill: FilledArea,
    /// How many items come before its lines.
    position: usize,
    /// Its nearness to the eye, if faces can hide it. See [`Fills::planes`](crate::model::display_list::Fills::planes).
    plane: Option<DVec3>,
    /// Whether it only hides the lines under it.
    is_blank: bool,
}

/// The list with hatch lines for its own filled shapes, and for the fills of the plot files that it came from.
pub fn hatched(
    list: &DisplayList,
    page: &SourcePage,
    to_own_units: Mapping,
    spacing: Distance,
    screen: Size,
) -> Result<DisplayList> {
    let spacing = spacing.in_screen_units(to_own_units, page);
    let mut budget = Budget::new(MAX_WORK);
    let layers = layers(list, page, to_own_units.inverse(), &mut budget)?;
    let mut occluders = layers.iter().any(|layer| layer.plane.is_some()).then(|| Occluders::new(list));
    let mut hiding_budget = Budget::new(limits::MAX_HIDDEN_LINE_WORK);
    let mut families = [DEGREES, DEGREES + 90.0].map(|degrees| Hatching::new(degrees, spacing, Point::ZERO));
    let tolerance = f64::from(screen.longer_side()) * TOLERANCE;
    let mut groups = Vec::new();
    // From the top down, so that each fill knows what hides it.
    for Layer { fill: FilledArea { area, pen, span, is_opaque }, position, plane, is_blank } in layers.into_iter().rev()
    {
        let window = Rect::of_grid(screen).intersection(pen.clip.unwrap_or(Rect::EVERYWHERE));
        let is_blank = is_blank || pen.colour.is_some_and(|colour| colour.strongest() == 0.0);
        let mut lines = Vec::new();
        for (family, is_drawn) in families.iter_mut().zip([true, matches!(pen.fill, Fill::Cross | Fill::Checker)]) {
            if is_drawn || pen.fill == Fill::Solid {
                let found = family
                    .lines(&area, window, tolerance, is_opaque, &mut budget)
                    .ok_or_else(|| too_fine().at(span))?;
                if is_drawn && !is_blank {
                    lines.extend(found);
                }
            }
        }
        if let Some((plane, occluders)) = plane.zip(occluders.as_mut()) {
            for line in std::mem::take(&mut lines) {
                let Shape::Line(from, to) = line else { continue };
                let ends = [from, to].map(|end| end.extend(plane.dot(to_own_units.apply(end).extend(1.0))));
                occluders.visible_pieces(ends, &mut hiding_budget, |[from, to]| lines.push(Shape::Line(from, to)));
                if hiding_budget.is_spent() {
                    return Err(too_fine().at(span));
                }
            }
        }
        groups.push((position, lines, Pen { fill: Fill::Off, style: Style::Solid, width: 1.0, ..pen }, span));
    }
    let mut result = DisplayList::with_capacity(list.items().len());
    for index in 0..=list.items().len() {
        while let Some((_, lines, pen, span)) = groups.pop_if(|group| group.0 == index) {
            lines.into_iter().try_for_each(|line| result.push(line, &pen, span)).map_err(|_| too_fine().at(span))?;
        }
        if let Some(item) = list.items().get(index) {
            result.push(item.shape.clone(), list.pen_of(item), item.span)?;
        }
    }
    result.fills.drawn.clone_from(&list.fills.drawn);
    Ok(result)
}

/// From the bottom up.
fn layers(list: &DisplayList, page: &SourcePage, to_screen: Mapping, budget: &mut Budget) -> Result<Vec<Layer>> {
    let on_screen = |fill: &FilledArea| {
        let outline = fill.area.outline.iter().map(|shape| shape.mapped(to_screen)).collect();
        let pen = Pen { clip: fill.pen.clip.map(|clip| to_screen.apply_to_rect(clip)), ..fill.pen.clone() };
        FilledArea { area: Area { outline, ..fill.area }, pen, ..*fill }
    };
    let mut layers = Vec::new();
    for (index, item) in list.items().iter().enumerate() {
        let Some(fill) = fill_of(item, list.pen_of(item)) else { continue };
        let planes = &list.fills.planes;
        let plane = planes.binary_search_by_key(&index, |(item, _)| *item).ok().map(|found| planes[found].1);
        layers.push(Layer { fill, position: index + 1, plane, is_blank: false });
    }
    for drawn in list.fills.drawn.iter().filter(|drawn| drawn.pen.intensity > 0.0) {
        let plane = if drawn.pen.removes_hidden_lines { plane_of(drawn.transform) } else { None };
        for fill in drawn.areas.iter() {
            let is_blank = drawn.has_dark_ink && fill.pen.has_white_ink();
            let fill = on_screen(&placed(fill, drawn, budget).ok_or_else(|| too_fine().at(drawn.span))?);
            layers.push(Layer { fill, position: drawn.position, plane, is_blank });
        }
    }
    let has_dark_ink = page.has_dark_ink(list);
    layers.extend(page.fills.iter().map(|fill| Layer {
        fill: on_screen(fill),
        position: list.items().len(),
        plane: None,
        is_blank: has_dark_ink && fill.pen.has_white_ink(),
    }));
    layers.compact_sort_by_key(|layer| layer.position);
    Ok(layers)
}

/// The fill of a closed shape in a display file. The raster display paints it, so only the beam draws its hatching.
fn fill_of(Item { shape, span, .. }: &Item, pen: &Pen) -> Option<FilledArea> {
    let is_filled = pen.fill != Fill::Off && shape.is_closed() && !shape.is_face();
    (is_filled && pen.intensity > 0.0 && pen.is_on_vector()).then(|| FilledArea {
        area: Area { outline: vec![shape.clone()], is_even_odd: true },
        pen: Pen { displays: Displays::Vector, ..pen.clone() },
        span: *span,
        is_opaque: pen.fill == Fill::Solid,
    })
}

/// A plot's fill where `DRAW` has put it. `None` if the budget is spent.
fn placed(fill: &FilledArea, drawn: &DrawnFills, budget: &mut Budget) -> Option<FilledArea> {
    let bounds = fill.area.outline.iter().fold(Rect::EMPTY, |bounds, shape| bounds.union(shape.bounds()));
    let tolerance = TOLERANCE * bounds.size().max_element();
    let mut loops: Vec<Vec<Point>> = Vec::new();
    for shape in &fill.area.outline {
        shape.outline(Rect::EVERYWHERE, tolerance, &mut |Chord { from, to, .. }, _| {
            budget.spend(1);
            match loops.last_mut() {
                Some(corners) if corners[corners.len() - 1].distance(from) <= tolerance => corners.push(to),
                _ => loops.push(vec![from, to]),
            }
        });
        if budget.is_spent() {
            return None;
        }
    }
    let place = |corners: &Vec<Point>| {
        let inside = clip_contour(corners, fill.pen.clip.unwrap_or(Rect::EVERYWHERE));
        let placed: Vec<DVec4> = inside.iter().map(|corner| drawn.transform * corner.extend(0.0).extend(1.0)).collect();
        sutherland_hodgman(&placed, |corner| corner.w - NEAR).iter().map(|corner| corner.xy() / corner.w).collect()
    };
    let shape = Shape::figure(FigureKind::Polygon, loops.iter().map(place).collect());
    let outline = if shape.is_within(limits::MAX_COORDINATE) { vec![shape] } else { Vec::new() };
    let pen = Pen { fill: fill.pen.fill, ..fill.pen.within(&drawn.pen) };
    Some(FilledArea { area: Area { outline, ..fill.area }, pen, span: drawn.span, ..*fill })
}

/// Where a transform puts the plane z = 0. `None` if it is seen edge-on.
fn plane_of(transform: DMat4) -> Option<DVec3> {
    let [x, y, origin] = [transform.x_axis, transform.y_axis, transform.w_axis];
    let rows = DMat3::from_cols(x.xyw(), y.xyw(), origin.xyw()).transpose();
    (rows.determinant() != 0.0).then(|| rows.inverse() * DVec3::new(x.z, y.z, origin.z))
}

fn too_fine() -> Diagnostic {
    Diagnostic::error("the hatching has too many lines").hint("give --hatch a larger spacing")
}
