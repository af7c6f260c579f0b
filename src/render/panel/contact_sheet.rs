//! A contact sheet: the same picture drawn with every scan-conversion algorithm, each with its error.

use fearless_simd::Level;

use super::{Metrics, colours};
use crate::analysis::compare::{AlgorithmScore, score_algorithms};
use crate::base::diagnostic::Result;
use crate::base::geometry::{Point, Vector};
use crate::base::named::Named;
use crate::base::units::Size;
use crate::base::wording::{fixed, percent};
use crate::model::display_list::DisplayList;
use crate::model::image::{Area, Canvas, Image};
use crate::model::setup::{Antialias, LineAlgorithm, Setup};
use crate::tube::{Camera, Look, RasterTube, Viewpoint};

const COLUMNS: usize = 4;
const TILE_SIZE: Size = Size::new(384, 384);
/// Output pixels per frame-buffer pixel. At a smaller scale the algorithms look alike, so a close-up is added.
const MIN_CLEAR_SCALE: f64 = 4.0;
/// Frame-buffer pixels across a close-up.
const CLOSE_UP_PIXELS: u32 = 24;
const CLOSE_UP_SIDE: u32 = 168;
const NOTES: [&str; 2] = [
    "error: the distance in pixels from the centre of each lit pixel to the exact shape; faint pixels count fully",
    "coverage error: the difference between each pixel's value and the fraction of the pixel that the shape covers",
];

/// `progress` is given the number of methods that are done, and of all methods.
pub fn contact_sheet(
    list: &DisplayList,
    setup: &Setup,
    mut progress: impl FnMut(u64, u64),
) -> Result<(Vec<AlgorithmScore>, Image)> {
    let whole = Camera::whole(setup.screen.fitted_in(TILE_SIZE));
    let is_clear = (whole.pane.to_vector() / setup.raster.to_vector()).max_element() >= MIN_CLEAR_SCALE;
    let mut tube = RasterTube::new(setup, Level::new());
    let mut close_up = None;
    let mut tiles = Vec::new();
    let scores = score_algorithms(list, setup, |frame, distances| {
        tube.expose_still(frame);
        let mut tile = Image::empty();
        // Scaling down would make thin lines too dim to see.
        let brightness = (setup.raster.to_vector() / whole.pane.to_vector()).max_element().max(1.0);
        tube.paint(whole, Look { brightness, ..Look::default() }, &mut tile.canvas_of(whole.pane));
        if !is_clear {
            add_close_up(
                &tube,
                *close_up.get_or_insert_with(|| worst_block(distances, setup.raster)),
                setup.raster,
                &mut tile,
            );
        }
        tiles.push(tile);
        progress(tiles.len() as u64, (LineAlgorithm::all().count() + Antialias::all().skip(1).count()) as u64);
    })?;
    let image = lay_out(&scores, &tiles, &format!("{} frame buffer", setup.raster));
    Ok((scores, image))
}

/// The centre of the block of pixels with the largest total error, in fractions of the screen from its top left.
fn worst_block(distances: &[f32], raster: Size) -> Point {
    let [across, down] = [raster.width, raster.height].map(|side| side.div_ceil(CLOSE_UP_PIXELS / 2) as usize);
    let width = raster.width as usize;
    let side = CLOSE_UP_PIXELS as usize / 2;
    let mut sums = vec![0.0; across * down];
    for (index, distance) in distances.iter().enumerate().filter(|(_, distance)| !distance.is_nan()) {
        // The constant makes a lit block win in a picture that has no error.
        sums[index / width / side * across + index % width / side] += distance + 1e-3;
    }
    let block = (0..sums.len()).max_by(|a, b| sums[*a].total_cmp(&sums[*b])).unwrap_or(0);
    let half = Vector::splat(side as f64);
    let middle = Point::new((block % across) as f64, (block / across) as f64) * side as f64 + half / 2.0;
    let share = middle.min(raster.to_vector() - half).max(half.min(raster.to_vector() / 2.0)) / raster.to_vector();
    Point::new(share.x, 1.0 - share.y)
}

/// Draws the close-up in the corner that is farthest from the place that it shows.
fn add_close_up(tube: &RasterTube, centre: Point, raster: Size, tile: &mut Image) {
    // A camera's pane has the shape of what it shows, so the square is cut from a view of the frame buffer's shape.
    let scale = f64::from(CLOSE_UP_SIDE / CLOSE_UP_PIXELS);
    let zoom = (f64::from(raster.width.min(raster.height)) / f64::from(CLOSE_UP_PIXELS)).max(1.0);
    let shown = raster.to_vector() / zoom;
    let pane = Size::new((shown.x * scale).round() as u32, (shown.y * scale).round() as u32);
    let mut view = Image::empty();
    tube.paint(Camera { pane, viewpoint: Viewpoint { zoom, centre } }, Look::default(), &mut view.canvas_of(pane));
    let size = tile.size().to_vector();
    let side = CLOSE_UP_SIDE as i32;
    let place = size * centre - size * f64::from(CLOSE_UP_PIXELS) / raster.to_vector() / 2.0;
    let extent = size * f64::from(CLOSE_UP_PIXELS) / raster.to_vector();
    let mut canvas = tile.canvas();
    let far = |share: f64, length: i32| if share < 0.5 { length - side } else { 0 };
    let inset = Area::new(far(centre.x, canvas.area().width), far(centre.y, canvas.area().height), side, side);
    canvas.outline(
        Area::new(place.x as i32, place.y as i32, extent.x as i32, extent.y as i32).inset(-2),
        1,
        colours::WARNING,
    );
    let cut = Area::at(0, 0, pane);
    canvas.clipped(inset).paste(inset.x - (cut.width - side) / 2, inset.y - (cut.height - side) / 2, &view);
    canvas.outline(inset.intersection(canvas.area()), 1, colours::WARNING);
}

fn lay_out(scores: &[AlgorithmScore], tiles: &[Image], heading: &str) -> Image {
    let metrics @ Metrics { font, small_font, gap } = Metrics::at_scale(1.0);
    let tile_height = tiles.iter().map(Image::height).max().unwrap_or(0) as i32;
    let across = TILE_SIZE.width as i32 + gap;
    let down = metrics.header() + tile_height + 2 * font.height() + gap;
    let footer_y = scores.len().div_ceil(COLUMNS) as i32 * down + gap / 2;
    let height = footer_y + (NOTES.len() as i32 + 1) * small_font.height() + gap;
    let mut image =
        Image::filled(Size::new((COLUMNS as i32 * across + gap) as u32, height as u32), colours::BACKGROUND);
    let mut canvas = image.canvas();
    for (place, (score, tile)) in scores.iter().zip(tiles).enumerate() {
        let (x, y) = (gap + (place % COLUMNS) as i32 * across, (place / COLUMNS) as i32 * down + metrics.header());
        canvas.paste(x + (TILE_SIZE.width - tile.width()) as i32 / 2, y, tile);
        caption(&mut canvas, score, Area::new(x, y, TILE_SIZE.width as i32, tile_height), metrics);
    }
    for (line, note) in (0..).zip([heading].into_iter().chain(NOTES)) {
        canvas.text(gap, footer_y + line * small_font.height(), note, small_font, colours::FAINT);
    }
    image
}

fn caption(canvas: &mut Canvas<'_>, score: &AlgorithmScore, pane: Area, Metrics { font, gap, .. }: Metrics) {
    let y = pane.y - font.height() - gap / 2;
    let x = canvas.text(pane.x, y, &score.title(), font.bold(), colours::BRIGHT) + 2 * font.advance();
    canvas.text(x, y, score.kind(), font, colours::MUTED);
    let [mean, max] = [score.mean_error, score.max_error].map(|error| fixed(error, 2));
    let lines =
        [format!("mean error {mean}, largest {max}"), format!("coverage error {}", percent(score.coverage_error))];
    for (line, text) in (0..).zip(lines) {
        canvas.text(pane.x, pane.bottom() + gap / 2 + line * font.height(), &text, font, colours::TEXT);
    }
}
