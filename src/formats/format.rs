//! The formats that can be opened: what a file is, and what it holds.

use std::io::{Cursor, Read, Seek};
use std::sync::Arc;

use strum::{Display, IntoStaticStr, VariantArray};

use super::ilda::Show;
use super::obj::{self, Mesh};
use super::plot::Plot;
use super::recording::Recording;
use super::sound::Sound;
use super::{SAMPLE_BYTES, hpgl, svg, tek, xml};
use crate::base::diagnostic::{
    Diagnostic, Result, decode_if_text, decode_text, is_utf16, recognise_binary, without_utf16,
};
use crate::base::named::Named;
use crate::base::wording::alternatives;
use crate::machines::{Dump, is_words_file};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Display, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
pub enum Format {
    Df,
    Tek,
    Hpgl,
    Svg,
    Obj,
    Wav,
    Flac,
    Mp3,
    Ogg,
    Ild,
    Words,
    Dump,
}

impl Named for Format {
    const KIND: &'static str = "format";
}

/// What a file holds.
pub enum Contents {
    /// The text of a program, or of words.
    Program(String),
    Plot(Box<Plot>),
    Mesh(Mesh),
    Recording(Arc<dyn Recording>),
}

impl Format {
    /// What a file is. The name decides only where the first bytes cannot. A file of no other format is a display file.
    ///
    /// `is_program` recognises the start of a display file, because some commands look like HP-GL instructions.
    pub fn detect(name: &str, bytes: &[u8], is_program: fn(&str) -> bool) -> Self {
        let start = &bytes[..bytes.len().min(SAMPLE_BYTES)];
        let text = decode_text(start);
        let is_named = |end: &str| name.to_lowercase().ends_with(end);
        match start {
            _ if Sound::recognise(start) => Self::Wav,
            [b'f', b'L', b'a', b'C', 0 | 0x80, ..] => Self::Flac,
            [b'O', b'g', b'g', b'S', 0, ..] => Self::Ogg,
            // A tag, or the header of a frame of layer III.
            [b'I', b'D', b'3', 2..=4, ..] | [0xff, 0xe2 | 0xe3 | 0xf2 | 0xf3 | 0xfa | 0xfb, ..] => Self::Mp3,
            _ if Show::recognise(start) => Self::Ild,
            // The gzip signature. Of the formats, only SVG is usually packed.
            [0x1f, 0x8b, ..] if !is_named(".gz") || is_named(".svg.gz") => Self::Svg,
            _ if recognise_binary(start).is_some() => Self::Df,
            _ if Self::is_words(name, &text) => Self::Words,
            _ if obj::recognise(&text) => Self::Obj,
            _ if xml::is_svg(start) => Self::Svg,
            _ if hpgl::recognise(&without_utf16(start), is_program) => Self::Hpgl,
            // In UTF-16, single bytes of a character can look like Tektronix control codes.
            _ if !is_utf16(start) && tek::recognise(start) => Self::Tek,
            _ if is_named(".obj") && !is_program(&text) => Self::Obj,
            _ if is_named(".svg") && text.trim_start().starts_with('<') && start.len() == SAMPLE_BYTES => Self::Svg,
            _ => Self::Df,
        }
    }

    /// Whether a text is the memory of a machine.
    pub fn is_words(name: &str, text: &str) -> bool {
        name.to_lowercase().ends_with(".words") || is_words_file(text)
    }

    /// `page` counts from 1, and blank pages do not count. The default is the last page. `point_rate` is for ILDA.
    pub fn read(self, bytes: &[u8], page: Option<usize>, point_rate: Option<f64>) -> Result<Contents> {
        let plot = |plot| Contents::Plot(Box::new(plot));
        match self {
            Self::Df | Self::Words => decode_if_text(bytes).map(Contents::Program).map_err(not_a_display_file),
            Self::Dump => Err(not_a_display_file("a dump of memory")),
            Self::Tek => tek::read(bytes, page).map(plot),
            Self::Hpgl => hpgl::read(&without_utf16(bytes), page).map(plot),
            Self::Svg => svg::read(bytes, page).map(plot),
            Self::Obj => Mesh::parse(bytes).map(Contents::Mesh),
            Self::Wav | Self::Flac | Self::Mp3 | Self::Ogg => {
                self.open_sound(Cursor::new(bytes.to_vec())).map(Contents::Recording)
            }
            Self::Ild => Ok(Contents::Recording(Arc::new(Show::read(bytes, point_rate)?))),
        }
    }

    /// A sound stays open and is read as it plays.
    pub fn is_sound(self) -> bool {
        matches!(self, Self::Wav | Self::Flac | Self::Mp3 | Self::Ogg)
    }

    /// Whether it holds a [`Recording`].
    pub fn is_recording(self) -> bool {
        self.is_sound() || self == Self::Ild
    }

    pub fn open_sound(self, file: impl Read + Seek + Send + 'static) -> Result<Arc<dyn Recording>> {
        Ok(Arc::new(if self == Self::Wav { Sound::from_file(file) } else { Sound::from_compressed_file(file) }?))
    }

    pub fn open_piped_sound(self, pipe: impl Read + Send + 'static) -> Result<Arc<dyn Recording>> {
        Ok(Arc::new(if self == Self::Wav { Sound::from_pipe(pipe) } else { Sound::from_compressed_pipe(pipe) }?))
    }

    fn title(self) -> &'static str {
        match self {
            Self::Df => "a display file",
            Self::Tek => "Tektronix",
            Self::Hpgl => "HP-GL",
            Self::Svg => "SVG",
            Self::Obj => "OBJ",
            Self::Wav => "WAV",
            Self::Flac => "FLAC",
            Self::Mp3 => "MP3",
            Self::Ogg => "Ogg Vorbis",
            Self::Ild => "ILDA",
            Self::Words => ".words",
            Self::Dump => "memory dump",
        }
    }

    /// Such as `a display file, or a Tektronix or SVG file`.
    pub fn all_in_words() -> String {
        format!("{}, or a {} file", Self::Df.title(), alternatives(Self::all().skip(1).map(Self::title)))
    }
}

pub fn not_a_display_file(kind: &str) -> Diagnostic {
    let for_dump =
        if kind.starts_with("binary data") { format!(". For a dump, {}", Dump::machine_hint()) } else { String::new() };
    let hint = format!("randscan reads {}{for_dump}", Format::all_in_words());
    Diagnostic::error(format!("this seems to be {kind}, not a display file")).hint(hint)
}
