//! The two tubes, and how far each has been exposed.

mod frame;
mod raster_driver;

pub use self::frame::Frame;
pub use self::raster_driver::RasterDriver;
use super::timeline::Pass;
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::units::Seconds;
use crate::tube::{Exposure, RasterTube, VectorTube, WorkLimitExceeded};

/// A tube that is `None` is not emulated.
#[derive(Default)]
pub struct Displays {
    pub(super) vector: Option<TimedTube<VectorTube>>,
    pub(super) raster: Option<TimedTube<RasterTube>>,
}

pub(super) struct TimedTube<T> {
    pub tube: T,
    /// The time up to which its stored energy has been computed.
    now: Seconds,
    /// The latest exposure, adapted to this tube's time. It is `None` if the tube had already had that exposure.
    exposure: Option<Exposure>,
}

impl<T> TimedTube<T> {
    pub fn dark(tube: T) -> Self {
        Self { tube, now: Seconds::ZERO, exposure: None }
    }

    fn begin(&mut self, exposure: Option<Exposure>) -> Option<(&mut T, &Exposure)> {
        let exposure = exposure.filter(|exposure| self.now < exposure.close);
        self.exposure = exposure.map(|exposure| Exposure { from: self.now.min(exposure.open), ..exposure });
        if let Some(Exposure { advances: true, close, .. }) = exposure {
            self.now = close;
        }
        self.exposed()
    }

    fn exposed(&mut self) -> Option<(&mut T, &Exposure)> {
        Some((&mut self.tube, self.exposure.as_ref()?))
    }
}

impl Displays {
    pub fn vector_tube(&mut self) -> Option<&mut VectorTube> {
        self.vector.as_mut().map(|timed| &mut timed.tube)
    }

    pub fn raster_tube(&self) -> Option<&RasterTube> {
        self.raster.as_ref().map(|timed| &timed.tube)
    }

    pub fn tubes(&mut self) -> (Option<&mut VectorTube>, Option<&mut RasterTube>) {
        (self.vector.as_mut().map(|timed| &mut timed.tube), self.raster.as_mut().map(|timed| &mut timed.tube))
    }

    /// The time that the tube which is further behind has reached.
    pub(super) fn now(&self) -> Seconds {
        let times = [self.vector.as_ref().map(|timed| timed.now), self.raster.as_ref().map(|timed| timed.now)];
        times.into_iter().flatten().fold(Seconds::FOREVER, Seconds::min)
    }

    /// Starts an exposure of each tube that is given one. Then call [`add`](Self::add) for each pass, and then [`finish`](Self::finish).
    pub(super) fn begin(&mut self, [vector, raster]: [Option<Exposure>; 2]) {
        if let Some((tube, exposure)) = self.vector.as_mut().and_then(|timed| timed.begin(vector)) {
            tube.begin(exposure);
        }
        if let Some((tube, exposure)) = self.raster.as_mut().and_then(|timed| timed.begin(raster)) {
            tube.begin(exposure);
        }
    }

    /// Returns the work of the raster display. Scan conversion uses one core, so the vector tube runs beside it.
    pub(super) fn add(&mut self, pass: &Pass, raster_driver: &mut RasterDriver) -> Result<u64> {
        let vector = self.vector.as_mut().and_then(TimedTube::exposed);
        let raster = self.raster.as_mut().and_then(TimedTube::exposed);
        let (scanned, drawn) = rayon::join(
            || raster.map_or(Ok(0), |(tube, exposure)| raster_driver.scan(pass, tube, exposure)),
            || vector.map_or(Ok(()), |(tube, exposure)| tube.add(pass.strokes(), pass.schedule(), exposure)),
        );
        drawn
            .map_err(|exceeded| work_limit_error(pass, exceeded))
            .and(scanned.map_err(|error| pass.picture.locate(error)))
    }

    pub(super) fn finish(&mut self) {
        if let Some((tube, exposure)) = self.vector.as_mut().and_then(TimedTube::exposed) {
            tube.finish(exposure);
        }
        if let Some((tube, _)) = self.raster.as_mut().and_then(TimedTube::exposed) {
            tube.finish();
        }
    }
}

pub(super) fn work_limit_error(pass: &Pass, WorkLimitExceeded(time): WorkLimitExceeded) -> Diagnostic {
    let error = Diagnostic::error("the beam lights too many pixels for one picture")
        .hint("draw fewer long or wide strokes, or use a smaller --size or a shorter persistence");
    match pass.picture.list.items().get(pass.picture.refresh.command_at(time)) {
        Some(item) => pass.picture.locate(error.at(item.span)),
        None => error,
    }
}
