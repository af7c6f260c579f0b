use super::palette::{Ink, Palette};
use super::{Region, ScreenMap};
use crate::base::geometry::{Point, Rect, Vector};
use crate::base::units::Pixel;
use crate::model::display_list::{Cap, Colour, Dashes, Fill, Pen, Shape};
use crate::model::setup::{Antialias, CircleAlgorithm, LineAlgorithm, Setup, Tube};

/// A pen prepared for scan conversion: the defaults are filled in, and all lengths are in pixels.
#[derive(Clone, Copy, Debug)]
pub struct Brush {
    pub map: ScreenMap,
    /// Shapes are flattened against the whole frame, not the clip, so that a clip never moves a pixel.
    pub frame: Region,
    /// Empty if the pen is blank.
    pub clip: Region,
    pub ink: Ink,
    /// The colour at full intensity, if it is in sRGB.
    pub tint: Option<Ink>,
    light: [f32; 3],
    pub tube: Tube,
    pub line: LineAlgorithm,
    pub circle: CircleAlgorithm,
    pub antialias: Antialias,
    even_brightness: bool,
    pub dashes: Option<Dashes>,
    /// Half the line width along x and y. It is half a pixel unless the pen is wide.
    pub half_width: Vector,
    pub cap: Cap,
    pub fill: Fill,
    /// Whether a line needs only the integer stepper.
    pub has_fast_path: bool,
}

const HAIRLINE_HALF_WIDTH: Vector = Vector::splat(0.5);

impl Brush {
    pub fn new(pen: &Pen, setup: &Setup, palette: &Palette) -> Self {
        let map = ScreenMap::new(setup);
        let frame = Region::of_grid(setup.raster);
        let in_pixels = |clip: Rect| Region::under(Rect { min: map.to_raster(clip.min), max: map.to_raster(clip.max) });
        let clip = match pen.clip {
            _ if pen.intensity <= 0.0 => Region::EMPTY,
            Some(clip) if clip.is_empty() => Region::EMPTY,
            Some(clip) => in_pixels(clip).intersection(frame),
            None => frame,
        };
        let colour = Colour::levels_on(pen.colour, setup.tube);
        let light = colour.0.map(|gun| gun * pen.intensity.min(1.0) as f32);
        let algorithms = setup.algorithms(pen.algorithms);
        let mut brush = Self {
            map,
            frame,
            clip,
            ink: palette.ink(light),
            tint: colour.is_srgb().then(|| palette.ink(colour.0)),
            light,
            tube: setup.tube,
            line: algorithms.line.unwrap_or_default(),
            circle: algorithms.circle.unwrap_or_default(),
            antialias: algorithms.antialias.unwrap_or_default(),
            even_brightness: setup.scan.even_brightness,
            dashes: Dashes::of(pen, setup.screen).map(|dashes| dashes.scaled(map.scale().min_element())),
            half_width: if pen.is_wide() {
                (map.scale() * pen.width / 2.0).max(HAIRLINE_HALF_WIDTH)
            } else {
                HAIRLINE_HALF_WIDTH
            },
            cap: pen.cap,
            fill: pen.fill,
            has_fast_path: false,
        };
        brush.has_fast_path = matches!(brush.line, LineAlgorithm::Bresenham | LineAlgorithm::Midpoint)
            && brush.is_aliased_hairline()
            && brush.dashes.is_none()
            && !brush.even_brightness
            && !clip.is_empty();
        brush
    }

    /// The pixel that a dot lights, unless it is clipped.
    #[inline]
    pub fn pixel_of_dot(&self, at: Point) -> Option<Pixel> {
        Some(Pixel::nearest(self.map.to_raster(at))).filter(|pixel| self.clip.contains(*pixel))
    }

    pub fn undashed(&self) -> Self {
        Self { dashes: None, ..*self }
    }

    pub fn clipped_to(&self, region: Region) -> Self {
        Self { clip: self.clip.intersection(region), ..*self }
    }

    pub fn is_wide(&self) -> bool {
        self.half_width != HAIRLINE_HALF_WIDTH
    }

    /// Whether an outline is just the pixels that its algorithm chooses.
    pub fn is_aliased_hairline(&self) -> bool {
        !self.is_wide() && self.antialias == Antialias::None
    }

    pub fn dimmed_ink(&self, factor: f64, palette: &Palette) -> Ink {
        if factor == 1.0 { self.ink } else { palette.ink(self.light.map(|gun| gun * factor as f32)) }
    }

    /// The brightness for a line that gets one pixel for each step along its major axis.
    ///
    /// A diagonal has the fewest steps for its length, so even brightness makes all other slopes dimmer.
    #[inline]
    pub fn brightness_at_slope(&self, along: Vector) -> f64 {
        if !self.even_brightness || along == Vector::ZERO {
            return 1.0;
        }
        along.length() / along.abs().max_element() * std::f64::consts::FRAC_1_SQRT_2
    }

    /// Whether the shape is drawn as its inside and not as its outline.
    pub fn fills(&self, shape: &Shape) -> bool {
        self.fill != Fill::Off && shape.is_closed()
    }

    /// Whether the line style lights a pixel `distance` along a path whose pixels are `spacing` apart.
    #[inline]
    pub fn is_lit(&self, distance: f64, spacing: f64) -> bool {
        // The second test stops a dot from falling between two pixels of a diagonal.
        self.dashes.is_none_or(|dashes| dashes.is_lit(distance) || dashes.is_lit(distance + (spacing - 1.0).max(0.0)))
    }

    /// Converts a length on the screen to the units of `dashes`, which is the longer side of a pixel.
    pub fn dash_length(&self, screen_length: f64) -> f64 {
        screen_length * self.map.scale().min_element()
    }
}
