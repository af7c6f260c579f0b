//! Options that several commands share.

use std::path::{Path, PathBuf};

use clap::Args;

use super::input::Input;
use super::terminal;
use super::values::{self, named, number};
use crate::base::diagnostic::Error;
use crate::base::units::{Seconds, Size};
use crate::emulator::{Scene, SceneConfig, read_events};
use crate::formats::Distance;
use crate::language::FileAccess;
use crate::model::setup::{
    Algorithms, Antialias, CircleAlgorithm, Deflection, LineAlgorithm, Machine, Phosphor, Preset, RasterConfig,
    SetupOverrides, Tube, checked_depth, checked_refresh,
};
use crate::render::{RenderSettings, View, checked_brightness, checked_glow, checked_pane_size};
use crate::tube::Look;

// How a file is run. These structs have plain comments, since clap would show doc comments as help.
#[derive(Args, Clone, Debug, Default, PartialEq)]
#[command(next_help_heading = "Display set-up (overrides the file)")]
pub struct SceneOptions {
    /// The size of the screen, in screen units [default: 1024x1024]
    #[arg(long, value_name = "WxH", value_parser = Size::parse, allow_hyphen_values = true)]
    pub screen: Option<Size>,
    /// The size of the frame buffer, in pixels [default: the size of the screen]
    #[arg(long, value_name = "WxH", value_parser = Size::parse, allow_hyphen_values = true)]
    pub raster: Option<Size>,
    /// The highest refresh rate [default: 60 on most machines]
    #[arg(long, value_name = "HZ", value_parser = number(checked_refresh), allow_hyphen_values = true)]
    pub refresh: Option<f64>,
    /// The phosphor of a mono tube
    #[arg(long, value_name = "NAME", value_parser = named::<Phosphor>())]
    pub phosphor: Option<Phosphor>,
    /// The time that the light takes to fade to 10 %, such as 150ms
    #[arg(long, value_name = "T", value_parser = values::persistence, allow_hyphen_values = true)]
    pub persistence: Option<Seconds>,
    /// The kind of tube
    #[arg(long, value_name = "KIND", value_parser = named::<Tube>())]
    pub tube: Option<Tube>,
    /// The machine whose drawing speed is emulated
    #[arg(long, value_name = "NAME", value_parser = named::<Machine>())]
    pub machine: Option<Machine>,
    /// Give the beam inertia: a natural frequency and a damping ratio, such as 500000,0.7 [default: off]
    #[arg(long, value_name = "HZ,DAMPING", value_parser = values::deflection, allow_hyphen_values = true)]
    pub deflection: Option<Deflection>,
    /// Set the phosphor, machine, deflection and glow at once, unless other set-up sets them
    #[arg(long, value_name = "NAME", value_parser = named::<Preset>())]
    pub preset: Option<Preset>,
    /// Scale the drawing to fill the screen
    #[arg(long)]
    pub fit: bool,
    /// Set the value of a PARAM; you can repeat this option
    #[arg(long, value_name = "NAME=VALUE", value_parser = values::parameter)]
    pub set: Vec<(String, f64)>,
    /// A file of key and light pen events, with lines like `0.5s key left down` and `1s pen 300 400 down`
    #[arg(long, alias = "replay", value_name = "EVENTS")]
    pub input: Option<Input>,
    /// The page of a plot file to show [default: the last page that is not blank]
    #[arg(long, value_name = "N", value_parser = values::page, allow_hyphen_values = true)]
    pub page: Option<usize>,
    /// Draw fills as lines this far apart: a length such as 1mm, or a number in the file's own units
    #[arg(long, value_name = "SPACING", value_parser = values::spacing, allow_hyphen_values = true)]
    pub hatch: Option<Distance>,
    /// Let programs read the files in this folder too
    #[arg(long, value_name = "DIR", value_parser = values::folder)]
    pub root: Option<PathBuf>,
    #[command(flatten)]
    pub scan: ScanOptions,
}

#[derive(Args, Clone, Debug, Default, PartialEq)]
#[command(next_help_heading = "Raster display")]
pub struct ScanOptions {
    /// The line algorithm, unless the file chooses one
    #[arg(long, value_name = "NAME", value_parser = named::<LineAlgorithm>())]
    pub line: Option<LineAlgorithm>,
    /// The circle algorithm, unless the file chooses one
    #[arg(long, value_name = "NAME", value_parser = named::<CircleAlgorithm>())]
    pub circle: Option<CircleAlgorithm>,
    /// The anti-aliasing method, unless the file chooses one
    #[arg(long, value_name = "NAME", value_parser = named::<Antialias>())]
    pub antialias: Option<Antialias>,
    /// Adjust the pixels of a line for its slope, so that all lines look equally bright
    #[arg(long)]
    pub even_brightness: bool,
    /// Bits per pixel: 1 to 24, or 32 [default: 8, or 24 in colour]
    #[arg(long, value_name = "BITS", value_parser = number(checked_depth), allow_hyphen_values = true)]
    pub depth: Option<u8>,
    /// Scan the even rows and the odd rows alternately
    #[arg(long)]
    pub interlace: bool,
}

#[derive(Args, Clone, Debug, Default, PartialEq)]
#[command(next_help_heading = "Appearance")]
pub struct LookOptions {
    /// Multiply the brightness by X [default: 1]
    #[arg(long, value_name = "X", value_parser = number(checked_brightness), allow_hyphen_values = true)]
    pub brightness: Option<f64>,
    /// Multiply the vector display's halo by X [default: 1]
    #[arg(long, value_name = "X", value_parser = number(checked_glow), allow_hyphen_values = true)]
    pub glow: Option<f64>,
    /// Show scan lines and the shadow mask if the pixels are large enough
    #[arg(long)]
    pub crt: bool,
}

#[derive(Args, Clone, Debug, Default, PartialEq)]
#[command(next_help_heading = "Picture")]
pub struct PictureOptions {
    /// What to show [default: both]
    #[arg(long, value_name = "WHAT", value_parser = named::<View>())]
    pub display: Option<View>,
    /// The longer side of each display, in pixels [default: about 1000]
    #[arg(long, value_name = "N", value_parser = number(checked_pane_size), allow_hyphen_values = true)]
    pub size: Option<u32>,
    /// Show the screen at this time, such as 1.5s or 40us [default: a still of the first refresh]
    #[arg(long, value_name = "T", value_parser = values::time, allow_hyphen_values = true)]
    pub at: Option<Seconds>,
    /// The exposure time [default: one refresh period]
    #[arg(long, value_name = "T", value_parser = values::shutter, allow_hyphen_values = true)]
    pub shutter: Option<Seconds>,
    #[command(flatten)]
    pub look: LookOptions,
}

impl SceneOptions {
    /// Reads the event file, if there is one.
    pub fn config(&self) -> Result<SceneConfig, Error> {
        let Self {
            screen,
            raster,
            refresh,
            phosphor,
            persistence,
            tube,
            machine,
            deflection,
            preset,
            fit,
            page,
            hatch,
            ..
        } = *self;
        let ScanOptions { line, circle, antialias, even_brightness, depth, interlace } = self.scan;
        let events = self.input.as_ref().map(|input| read_events(&input.name(), &input.bytes()?));
        let defaults = Algorithms { line, circle, antialias };
        Ok(SceneConfig {
            overrides: SetupOverrides {
                screen,
                raster,
                refresh_hz: refresh,
                phosphor,
                persistence,
                tube,
                machine,
                deflection,
                preset,
            },
            scan: RasterConfig { defaults, forced: Algorithms::default(), even_brightness, depth, interlace },
            fit,
            parameters: self.set.clone(),
            events: events.transpose()?.unwrap_or_default(),
            page,
            hatch,
            files: FileAccess { root: self.root.clone(), ..FileAccess::default() },
            print: Some(|line| terminal::message(line)),
        })
    }

    pub fn scene(&self, file: &Input) -> Result<Scene, Error> {
        file.scene(&self.config()?)
    }

    /// The files that are read to run `file`.
    pub fn inputs<'a>(&'a self, file: &'a Input) -> impl Iterator<Item = &'a Path> {
        self.input.iter().chain([file]).filter_map(Input::path)
    }
}

impl LookOptions {
    pub fn look(&self) -> Look {
        let default = Look::default();
        Look { brightness: self.brightness.unwrap_or(default.brightness), glow: self.glow, crt: self.crt }
    }
}

impl PictureOptions {
    pub fn settings(&self) -> RenderSettings {
        RenderSettings { side: self.size, shutter: self.shutter, look: self.look.look() }
    }
}
