//! The figure for `calc`.

use super::answer::Answer;
use super::spec::DisplaySpec;
use super::units::time;
use crate::analysis::trace::diagram::{Axes, Diagram, Illustration, Style};
use crate::analysis::trace::numbers::to_places;
use crate::base::geometry::{Point, Rect};

impl Answer {
    /// The frame, with its retrace drawn as the pixels and rows that would take as long.
    pub(super) fn illustration(&self, spec: &DisplaySpec) -> Illustration {
        let size = spec.raster.to_vector();
        let facts = [("bytes", ""), ("colours", ""), ("pixel_seconds", " per pixel")].into_iter().filter_map(
            |(key, suffix)| {
                let quantity = self.quantities.iter().find(|quantity| quantity.key == key)?;
                Some(format!(", {}{suffix}", quantity.unit.format(quantity.value)))
            },
        );
        let mut parts =
            vec![(Rect::spanning(Point::ZERO, size), format!("{} pixels{}", spec.raster, String::from_iter(facts)))];
        if let Some((pixel_time, frame_time)) = self.get("pixel_seconds").zip(self.get("frame_seconds")) {
            let horizontal = spec.h_retrace.unwrap_or_default().0;
            let vertical = spec.v_retrace.unwrap_or_default().0 * spec.fields_per_frame();
            let right = size.x + horizontal / pixel_time;
            let areas = [
                (Point::new(size.x, 0.0), Point::new(right, size.y), "horizontal", horizontal * size.y),
                (Point::new(0.0, -vertical / (right * pixel_time)), Point::new(right, 0.0), "vertical", vertical),
            ];
            for (min, max, name, seconds) in areas.into_iter().filter(|area| area.3 > 0.0) {
                let share = to_places(100.0 * seconds / frame_time, 1);
                parts.push((Rect { min, max }, format!("{name} retrace: {} per frame, {share} %", time(seconds))));
            }
        }
        let diagram = Diagram {
            caption: if parts.len() > 1 { "One frame; area is proportional to time" } else { "" }.to_owned(),
            axes: Axes::Hidden,
            areas: parts.iter().enumerate().map(|(index, (area, _))| (*area, Style::SeriesArea(index))).collect(),
            ..Diagram::default()
        };
        let legend = parts.into_iter().enumerate().map(|(index, (_, text))| (Style::SeriesArea(index), text)).collect();
        Illustration { diagrams: vec![diagram], legend, label_meaning: "" }
    }
}
