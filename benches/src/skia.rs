//! The peer of the vector pane: tiny-skia fades a pixmap, strokes hairlines on it, and writes it as PPM.

use std::io::{self, Write};
use std::thread;

use tiny_skia::{Paint, PathBuilder, PixmapMut, Rect, Stroke, Transform};

use crate::scenes::{SIDE, Scene};

/// Each thread has a band of rows, and only the lines that touch it.
pub fn render(scene: Scene, frames: usize, threads: usize) -> io::Result<()> {
    let side = SIDE as usize;
    let mut out = io::stdout().lock();
    let band_height = side.div_ceil(threads);
    let mut pixels = vec![[0; 4]; side * side];
    let mut bytes = vec![[0; 3]; side * side];
    for frame in 0..frames {
        let lines = &scene.lines(frame);
        let bands = pixels.chunks_mut(band_height * side).zip(bytes.chunks_mut(band_height * side));
        thread::scope(|scope| {
            for ((pixels, bytes), top) in bands.zip((0..).step_by(band_height)) {
                scope.spawn(move || draw_band(lines, top, pixels, bytes));
            }
        });
        write!(out, "P6\n{SIDE} {SIDE}\n255\n")?;
        out.write_all(bytes.as_flattened())?;
    }
    out.flush()
}

/// One path holds every line, so tiny-skia does its set-up only once.
fn draw_band(lines: &[[f64; 4]], top: usize, pixels: &mut [[u8; 4]], bytes: &mut [[u8; 3]]) {
    let height = pixels.len() as u32 / SIDE;
    let mut path = PathBuilder::new();
    for [x1, y1, x2, y2] in lines.iter().map(|line| line.map(|part| part as f32)) {
        let [y1, y2] = [y1, y2].map(|y| y - top as f32);
        if y1.max(y2) > -1.0 && y1.min(y2) < height as f32 + 1.0 {
            path.move_to(x1, y1);
            path.line_to(x2, y2);
        }
    }
    let mut fade = Paint { anti_alias: false, ..Paint::default() };
    let mut green = Paint::default();
    fade.set_color_rgba8(0, 0, 0, 58);
    green.set_color_rgba8(60, 255, 90, 255);
    let mut pixmap = PixmapMut::from_bytes(pixels.as_flattened_mut(), SIDE, height).expect("a band has rows");
    let whole = Rect::from_xywh(0.0, 0.0, SIDE as f32, height as f32).expect("a band has rows");
    pixmap.fill_rect(whole, &fade, Transform::identity(), None);
    if let Some(path) = path.finish() {
        pixmap.stroke_path(&path, &green, &Stroke { width: 0.0, ..Stroke::default() }, Transform::identity(), None);
    }
    for (bytes, [red, green, blue, _]) in bytes.iter_mut().zip(pixels) {
        *bytes = [*red, *green, *blue];
    }
}
