//! Measures a workbook before it is read. A small file can unpack, or repeat its cells, to any size.

use std::io::{BufRead, BufReader, Cursor, Read};

use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use super::percentages::Run;
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::limits;
use crate::formats::table::sheet::{too_many_cells, too_much_text};

/// Only so many sheets are read, from the front.
pub const MAX_SHEETS: usize = 32;
/// The size of a sheet in Excel and in LibreOffice.
const MAX_ROWS: u32 = 1 << 20;
const MAX_COLUMNS: u32 = 1 << 14;

pub enum Format {
    Xlsx,
    /// With the places of its percentages, which calamine does not give.
    Ods(Vec<Run>),
}

pub fn is_on_sheet(row: u32, column: u32) -> bool {
    row < MAX_ROWS && column < MAX_COLUMNS
}

pub fn check_bytes(bytes: usize) -> Result<()> {
    if bytes <= limits::MAX_INPUT_BYTES { Ok(()) } else { Err(too_much_text()) }
}

pub fn check(bytes: &[u8], max_cells: usize) -> Result<Format> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(not_a_workbook)?;
    let mut unpacked = 0;
    for index in 0..archive.len() {
        // The size that an archive states may be false.
        let mut part =
            archive.by_index(index).map_err(not_a_workbook)?.take((limits::MAX_INPUT_BYTES - unpacked) as u64 + 1);
        unpacked += std::io::copy(&mut part, &mut std::io::sink()).map_err(not_a_workbook)? as usize;
        check_bytes(unpacked)?;
        if part.into_inner().name().is_ok_and(|name| name.to_lowercase().ends_with("styles.xml")) {
            check_styles(BufReader::new(archive.by_index(index).map_err(not_a_workbook)?))?;
        }
    }
    match archive.by_name("content.xml") {
        Ok(content) => check_repeats(BufReader::new(content), max_cells).map(Format::Ods),
        Err(_) => Ok(Format::Xlsx),
    }
}

/// calamine gives each cell style a copy of its number format and of its font's name, which may both be long.
fn check_styles(styles: impl BufRead) -> Result<()> {
    let mut reader = quick_xml::Reader::from_reader(styles);
    let mut buffer = Vec::new();
    let mut count = 0;
    let mut longest = 0;
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer).map_err(not_a_workbook)? {
            Event::Start(tag) | Event::Empty(tag) if tag.local_name().as_ref() == "styleSheet" => continue,
            Event::Start(tag) | Event::Empty(tag) => {
                count += usize::from(matches!(tag.local_name().as_ref(), "xf" | "font" | "fill" | "border"));
            }
            Event::Eof => return Ok(()),
            _ => {}
        }
        longest = buffer.len().max(longest);
        if count.saturating_mul(size_of::<calamine::Style>() + 2 * longest) > limits::MAX_INPUT_BYTES {
            let error = Diagnostic::error("the styles of this workbook are too many, or too long");
            return Err(error.hint("save the sheet as CSV"));
        }
    }
}

fn not_a_workbook(_: impl std::error::Error) -> Diagnostic {
    Diagnostic::error("this seems to be a damaged workbook, or another kind of zip archive")
        .hint("save the table as .xlsx, .ods or CSV")
}

/// OpenDocument writes a run of equal rows or cells once, with a count. calamine fills the whole rectangle around them.
///
/// Gives the runs of percentages, since it counts the rows and the columns anyway.
fn check_repeats(content: impl BufRead, max_cells: usize) -> Result<Vec<Run>> {
    let mut reader = quick_xml::Reader::from_reader(content);
    let mut buffer = Vec::new();
    // Counts may be huge, and floating-point sums cannot overflow.
    let [mut rows, mut row_repeats, mut columns, mut copies] = [0.0_f64; 4];
    let [mut height, mut width, mut earlier_cells, mut bytes] = [0.0_f64; 4];
    let mut sheets = 0_usize;
    let mut percentages = Vec::new();
    loop {
        buffer.clear();
        let start = reader.buffer_position();
        match reader.read_event_into(&mut buffer).map_err(not_a_workbook)? {
            Event::Start(tag) | Event::Empty(tag) => match tag.name().as_ref() {
                "table:table" => {
                    sheets += 1;
                    earlier_cells += height * width;
                    [rows, height, width, copies] = [0.0; 4];
                }
                "table:table-row" => {
                    row_repeats = count(&tag, "table:number-rows-repeated");
                    rows += row_repeats;
                    [columns, copies] = [0.0; 2];
                }
                "table:table-cell" | "table:covered-table-cell" => {
                    let repeats = count(&tag, "table:number-columns-repeated");
                    let is_value = |name: &str| {
                        name.starts_with("office:") || name.starts_with("calcext:") || name == "table:formula"
                    };
                    columns += repeats;
                    copies = 0.0;
                    if tag.attributes().with_checks(false).flatten().any(|attribute| is_value(attribute.key.as_ref())) {
                        (height, width) = (rows, width.max(columns));
                        copies = repeats * row_repeats;
                    }
                    let kind = tag.try_get_attribute("office:value-type").ok().flatten();
                    if kind.is_some_and(|kind| kind.value == "percentage") {
                        percentages.push(Run {
                            sheet: sheets.saturating_sub(1),
                            rows: (rows - row_repeats) as u32..rows as u32,
                            columns: (columns - repeats) as u32..columns as u32,
                        });
                    }
                }
                "text:s" => bytes += copies * count(&tag, "text:c"),
                _ => {}
            },
            Event::Eof => return Ok(percentages),
            _ => {}
        }
        bytes += copies * (reader.buffer_position() - start) as f64;
        if earlier_cells + height * width > max_cells as f64 {
            return Err(too_many_cells());
        }
        check_bytes(bytes as usize)?;
    }
}

fn count(tag: &BytesStart<'_>, name: &str) -> f64 {
    let Ok(Some(attribute)) = tag.try_get_attribute(name) else { return 1.0 };
    attribute.value.parse::<u32>().unwrap_or(u32::MAX).max(1).into()
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use zip::write::{SimpleFileOptions, ZipWriter};

    use super::*;

    fn with_styles(code_length: usize, count: usize) -> Vec<u8> {
        let code = "0".repeat(code_length);
        let styles = r#"<xf numFmtId="164"/>"#.repeat(count);
        let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
        archive.start_file("xl/styles.xml", SimpleFileOptions::default()).unwrap();
        let formats = format!(r#"<numFmts><numFmt numFmtId="164" formatCode="{code}"/></numFmts>"#);
        write!(archive, "<styleSheet>{formats}<cellXfs>{styles}</cellXfs></styleSheet>").unwrap();
        archive.finish().unwrap().into_inner()
    }

    #[test]
    fn styles_may_not_copy_a_long_format_without_end() {
        // These are Excel's own limits.
        assert!(check(&with_styles(255, 65_490), 1).is_ok());
        assert!(check(&with_styles(1_000_000, 1000), 1).is_err_and(|error| error.message.contains("styles")));
    }
}
