//! The video controller: when each pixel of the frame buffer is read out.

use crate::base::units::{Seconds, Size};
use crate::model::setup::Setup;

/// Standard video modes: the visible size, and the total size with retrace.
const MODES: [(Size, Size); 4] = [
    (Size::new(640, 480), Size::new(800, 525)),
    (Size::new(800, 600), Size::new(1056, 628)),
    (Size::new(1024, 768), Size::new(1344, 806)),
    (Size::new(1280, 1024), Size::new(1688, 1066)),
];

/// Each field reads its rows from the top, and then the beam flies back.
#[derive(Clone, Copy, Debug)]
pub struct VideoTiming {
    /// Two when interlaced: the even rows, then the odd.
    pub fields_per_frame: u32,
    pub field_time: Seconds,
    pub pixel_time: Seconds,
    row_time: Seconds,
    size: Size,
}

/// What the beam is doing. Rows count from the top, and `fraction` is the progress of a retrace.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ScanPosition {
    Pixel { column: u32, row: u32 },
    RowRetrace { row: u32, fraction: f64 },
    FieldRetrace { fraction: f64 },
}

impl VideoTiming {
    /// A size that is not a standard mode takes the proportions of the nearest mode.
    pub fn new(setup: &Setup) -> Self {
        let size = setup.raster;
        let distance = |mode: Size| mode.width.abs_diff(size.width) + mode.height.abs_diff(size.height);
        let (visible, total) = MODES.into_iter().min_by_key(|(visible, _)| distance(*visible)).unwrap_or(MODES[0]);
        let fractions = visible.to_vector() / total.to_vector();
        let fields_per_frame = if setup.scan.interlace && size.height > 1 { 2 } else { 1 };
        let row_time = setup.raster_period() * (fractions.y / f64::from(size.height.div_ceil(fields_per_frame)));
        let pixel_time = row_time * (fractions.x / f64::from(size.width));
        Self { fields_per_frame, field_time: setup.raster_period(), pixel_time, row_time, size }
    }

    /// From one reading of a pixel to the next.
    pub fn frame_time(&self) -> Seconds {
        self.field_time * f64::from(self.fields_per_frame)
    }

    /// From the start of a field to the end of its last row.
    pub fn scan_time(&self) -> Seconds {
        self.row_time * f64::from(self.size.height.div_ceil(self.fields_per_frame))
    }

    /// The fraction of the time in which no pixel is read.
    pub fn retrace_share(&self) -> f64 {
        1.0 - self.pixel_time * self.size.area() as f64 / self.frame_time()
    }

    /// When a row starts, from the start of its field.
    pub fn row_start(&self, row: u32) -> Seconds {
        self.row_time * f64::from(row / self.fields_per_frame)
    }

    pub fn scan_at(&self, time: Seconds) -> ScanPosition {
        let fields = time / self.field_time;
        let within = self.field_time * fields.fract();
        if within >= self.scan_time() {
            return ScanPosition::FieldRetrace {
                fraction: (within - self.scan_time()) / (self.field_time - self.scan_time()),
            };
        }
        let rows = within / self.row_time;
        let parity = (fields % f64::from(self.fields_per_frame)) as u32;
        let row = (rows as u32 * self.fields_per_frame + parity).min(self.size.height - 1);
        let columns = self.row_time * rows.fract() / self.pixel_time;
        let width = f64::from(self.size.width);
        if columns < width {
            ScanPosition::Pixel { column: columns as u32, row }
        } else {
            ScanPosition::RowRetrace { row, fraction: (columns - width) / (self.row_time / self.pixel_time - width) }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn video(width: u32, height: u32, refresh_hz: f64, interlace: bool) -> VideoTiming {
        let mut setup = Setup { raster: Size::new(width, height), raster_hz: refresh_hz, ..Setup::default() };
        setup.scan.interlace = interlace;
        VideoTiming::new(&setup)
    }

    #[test]
    fn standard_modes_have_their_published_pixel_clocks() {
        let published =
            [(640, 480, 59.94, 25.175), (800, 600, 60.32, 40.0), (1024, 768, 60.0, 65.0), (1280, 1024, 60.02, 108.0)];
        for (width, height, hz, megahertz) in published {
            let clock = 1e-6 / video(width, height, hz, false).pixel_time.0;
            assert!((clock / megahertz - 1.0).abs() < 2e-4, "{width}×{height}: {clock}");
        }
    }

    #[test]
    fn the_beam_reads_a_row_then_flies_back() {
        let video = video(640, 480, 60.0, false);
        let at = |row: f64, column: f64| video.scan_at(Seconds((row * 800.0 + column) / (800.0 * 525.0 * 60.0)));
        assert_eq!(at(10.0, 20.5), ScanPosition::Pixel { column: 20, row: 10 });
        assert!(
            matches!(at(10.0, 720.0), ScanPosition::RowRetrace { row: 10, fraction } if (fraction - 0.5).abs() < 1e-6)
        );
        assert!(matches!(at(489.0, 0.0), ScanPosition::FieldRetrace { fraction } if (fraction - 0.2).abs() < 1e-6));
        assert!((video.retrace_share() - (1.0 - 640.0 * 480.0 / (800.0 * 525.0))).abs() < 1e-12);
    }

    #[test]
    fn interlacing_halves_the_pixel_clock_and_alternates_rows() {
        let progressive = video(640, 480, 60.0, false);
        let interlaced = video(640, 480, 60.0, true);
        assert!((interlaced.pixel_time / progressive.pixel_time - 2.0).abs() < 1e-12);
        assert_eq!(interlaced.scan_at(Seconds(1.0 / 60.0 + 1e-9)), ScanPosition::Pixel { column: 0, row: 1 });
    }
}
