//! The web page of `--report`. It holds its own pictures, style and script.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use super::results::Results;
use super::{MAX_PICTURE_BYTES, markup_safe};
use crate::base::units::Size;
use crate::base::wording::{grouped, mebibytes};
use crate::cli::test::row::{Comparison, Images, Png, Row, Status};
use crate::model::image::Area;

/// The page can load nothing, whatever a file's name or text may be.
const POLICY: &str = "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

pub fn to_html(results: &Results) -> String {
    let mut failures: Vec<&Row> = results.rows.iter().filter(|row| row.status.is_failure()).collect();
    failures.dedup_by(|row, earlier| row.status == Status::Error && row.error_text == earlier.error_text);
    let advice = match (results.is_ok(), results.mismatched()) {
        (true, _) => "No snapshot failed.",
        (false, 0) => "Fix the errors, and run the test again.",
        (false, _) => {
            "If the actual pictures are right, run <code>randscan test</code> again with <code>--update</code>."
        }
    };
    let sections: String = failures.into_iter().map(section).collect();
    let summary = results.summary();
    let orphans = orphans(results);
    let mood = if results.is_ok() { "good" } else { "bad" };
    let style = include_str!("page.css");
    let script = include_str!("page.js");
    format!(
        r#"<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="{POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{summary} – randscan test</title>
<style>
{style}</style>
</head>
<body>
<header><h1>Snapshot tests: <span class="{mood}">{summary}</span></h1><p>{advice}</p></header>
<main>
{sections}{orphans}</main>
<script>
{script}</script>
</body>
</html>
"#
    )
}

/// A user's text, safe between tags or in a quoted attribute.
fn escaped(text: &str) -> String {
    quick_xml::escape::escape(markup_safe(text)).into_owned()
}

fn orphans(results: &Results) -> String {
    let items = results.orphans.iter().filter(|orphan| !orphan.is_deleted);
    match items.map(|orphan| format!("<li>{}</li>", escaped(&orphan.path))).collect::<String>() {
        items if items.is_empty() => items,
        items => {
            format!("<section><h2>Orphans</h2><p>These snapshots belong to no file.</p><ul>{items}</ul></section>\n")
        }
    }
}

fn section(row: &Row) -> String {
    let (title, body) = match (row.status, &row.error_text) {
        (Status::Error, Some(text)) => (row.file.as_str(), format!("<pre>{}</pre>", escaped(text))),
        _ => (row.title(), explanation(row) + &row.pictures.as_ref().map_or_else(no_pictures, viewer)),
    };
    let status = row.status.name();
    let title = escaped(title);
    format!(
        "<section class=\"failure\">\n<h2><span class=\"status\">{status}</span> {title}</h2>\n{body}\n</section>\n"
    )
}

fn no_pictures() -> String {
    format!(
        "<p>The pictures are left out, because a report holds at most {} of them.</p>",
        mebibytes(MAX_PICTURE_BYTES)
    )
}

fn explanation(row: &Row) -> String {
    let place = row.place_in_words();
    let sentences = [row.reason()].into_iter().chain(place.as_deref());
    let sentences: String = sentences.map(|text| format!("<p class=\"reason\">{}</p>\n", escaped(text))).collect();
    let lines = row.lines.iter().map(|line| {
        let number = line.number.map(|number| format!(":{number}")).unwrap_or_default();
        format!("<li><span>{}{number}</span> <code>{}</code></li>", escaped(&line.file), escaped(&line.text))
    });
    let omitted = (row.omitted_lines > 0).then(|| format!("<li>and {} more</li>", grouped(row.omitted_lines as u64)));
    match lines.chain(omitted).collect::<String>() {
        lines if lines.is_empty() => sentences,
        lines => format!("{sentences}<ul class=\"lines\">{lines}</ul>\n"),
    }
}

/// The script adds a fourth pane, in which a slider moves between the expected picture and the actual one.
fn viewer(Images { actual, comparison }: &Images) -> String {
    let whole = comparison.as_ref().map_or(actual.size, |comparison| comparison.difference.size);
    let sized = |title: &str, png: &Png| pane(title, &png.size.to_string(), png, whole, "");
    let panes = match comparison {
        None => sized("Actual", actual),
        Some(Comparison { expected, difference, changed }) => {
            let legend = r#"<span class="dimmer">dimmer</span> <span class="brighter">brighter</span>"#;
            let frame = changed.map(|area| format!(r#"<div class="frame" style="{}"></div>"#, placed(area, whole)));
            let difference = pane("Difference", legend, difference, whole, &frame.unwrap_or_default());
            [sized("Expected", expected), difference, sized("Actual", actual)].concat()
        }
    };
    let Size { width, height } = whole;
    format!("<div class=\"panes\" style=\"--width:{width};--height:{height}\">\n{panes}</div>")
}

fn pane(title: &str, note: &str, png: &Png, whole: Size, overlay: &str) -> String {
    let class = title.to_lowercase();
    let place = placed(Area::at(0, 0, png.size), whole);
    format!(
        "<figure class=\"{class}\"><figcaption>{title} <small>{note}</small></figcaption>\
         <div class=\"view\" hidden tabindex=\"0\"><div class=\"stage\">\
         <img alt=\"{title} picture\" style=\"{place}\" src=\"data:image/png;base64,{}\">{overlay}</div></div>{}</figure>\n",
        STANDARD.encode(&png.bytes),
        png.sketch
    )
}

/// The CSS that puts an element over an area of a picture, at any zoom.
fn placed(area: Area, whole: Size) -> String {
    let percent = |length: i32, of: u32| 100.0 * f64::from(length) / f64::from(of);
    let [left, width] = [area.x, area.width].map(|length| percent(length, whole.width));
    let [top, height] = [area.y, area.height].map(|length| percent(length, whole.height));
    format!("left:{left:.5}%;top:{top:.5}%;width:{width:.5}%;height:{height:.5}%")
}
