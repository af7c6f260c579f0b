//! Scan conversion into a frame buffer with one byte per pixel. Clearing is not timed.

use std::hint::black_box;

use clipline::Clip;
use imageproc::drawing::{draw_antialiased_line_segment_mut, draw_hollow_circle_mut, draw_line_segment_mut};
use imageproc::image::{GrayImage, Luma};
use imageproc::pixelops::interpolate;
use randscan::bench::{Antialias, RasterDisplay, Shapes};

use crate::report::Report;
use crate::scenes::{DUST, SIDE, STORM, Scene};
use crate::timing::{time, time_in_turns};

const WHITE: Luma<u8> = Luma([255]);
/// As in randscan's frame buffer. Without it, the pixels of one column would evict each other from the cache.
const ROW_PADDING: u32 = 64;

pub fn run(report: &Report) {
    let compare = |name: &str, ours: &mut dyn FnMut(usize) -> f64, peer: &mut dyn FnMut(usize) -> f64| {
        if report.is_selected(name) {
            let [ours, peer] = time_in_turns([ours, peer]);
            report.comparison(name, &ours, &peer);
        }
    };
    for scene in [STORM, DUST] {
        let lines = |frame| scene.whole_lines(frame);
        let mut ours = our_lines(scene, Antialias::None);
        compare(&format!("bresenham {} / clipline", scene.name), &mut ours, &mut peer(lines, clipline));
        compare(&format!("bresenham {} / imageproc", scene.name), &mut ours, &mut peer(lines, bresenham));
    }
    let mut circles = ours(Antialias::None, |frame| Shapes::circles(&STORM.circles(frame)));
    compare("10,000 circles / imageproc", &mut circles, &mut peer(|frame| STORM.circles(frame), circle));
    compare(
        "wu storm / imageproc",
        &mut our_lines(STORM, Antialias::Wu),
        &mut peer(|frame| STORM.whole_lines(frame), wu),
    );
}

fn our_lines(scene: Scene, antialias: Antialias) -> impl FnMut(usize) -> f64 {
    ours(antialias, move |frame| Shapes::lines(&scene.whole_lines(frame)))
}

fn ours(antialias: Antialias, shapes_at: impl Fn(usize) -> Shapes) -> impl FnMut(usize) -> f64 {
    let mut display = RasterDisplay::new(antialias);
    move |frame| {
        let shapes = shapes_at(frame);
        display.clear();
        time(|| display.draw(&shapes))
    }
}

fn peer<T>(shapes_at: impl Fn(usize) -> Vec<T>, draw: impl Fn(&mut GrayImage, &T)) -> impl FnMut(usize) -> f64 {
    let mut image = GrayImage::new(SIDE + ROW_PADDING, SIDE);
    move |frame| {
        let shapes = shapes_at(frame);
        image.fill(0);
        time(|| {
            shapes.iter().for_each(|shape| draw(&mut image, shape));
            black_box(&image);
        })
    }
}

fn clipline(image: &mut GrayImage, &[x1, y1, x2, y2]: &[i32; 4]) {
    let width = image.width() as usize;
    let pixels = &mut **image;
    if let Some(line) = Clip::<i32>::from_size(SIDE, SIDE).and_then(|clip| clip.line_b_proj(x1, y1, x2, y2)) {
        line.for_each(|(x, y)| pixels[y as usize * width + x as usize] = 255);
    }
}

fn bresenham(image: &mut GrayImage, &[x1, y1, x2, y2]: &[i32; 4]) {
    draw_line_segment_mut(image, (x1 as f32, y1 as f32), (x2 as f32, y2 as f32), WHITE);
}

fn circle(image: &mut GrayImage, &[x, y, radius]: &[i32; 3]) {
    draw_hollow_circle_mut(image, (x, y), radius, WHITE);
}

fn wu(image: &mut GrayImage, &[x1, y1, x2, y2]: &[i32; 4]) {
    draw_antialiased_line_segment_mut(image, (x1, y1), (x2, y2), WHITE, interpolate);
}
