//! The video controller's place in the frame buffer.

use crate::base::units::{Pixel, Seconds};
use crate::model::setup::Setup;
use crate::raster::VideoTiming;

/// The pixel that is read after `count` others in a frame, and when.
pub fn pixel_read(count: usize, setup: &Setup) -> (Pixel, Seconds) {
    let video = VideoTiming::new(setup);
    let (width, height) = (setup.raster.width as usize, setup.raster.height);
    let column = (count % width) as u32;
    let rows_read = (count / width) as u32;
    let rows_per_field = height.div_ceil(video.fields_per_frame);
    let field = rows_read / rows_per_field;
    let row = rows_read % rows_per_field * video.fields_per_frame + field;
    // Late in the pixel's time, so that it is lit.
    let time =
        video.field_time * f64::from(field) + video.row_start(row) + video.pixel_time * (f64::from(column) + 0.99);
    (Pixel::new(column.into(), (height - 1 - row).into()), time)
}
