//! The results for `--junit`: one test case for each snapshot.

use std::io;

use quick_xml::Writer;
use quick_xml::events::{BytesDecl, BytesText, Event};

use super::markup_safe;
use super::results::Results;
use crate::cli::test::row::{Row, Status};

type Xml = Writer<Vec<u8>>;

pub fn to_xml(results: &Results) -> io::Result<Vec<u8>> {
    let time: f64 = results.rows.iter().map(|row| row.time.as_secs_f64()).sum();
    let totals = [
        ("name", "randscan".to_owned()),
        ("tests", results.rows.len().to_string()),
        ("failures", results.mismatched().to_string()),
        ("errors", results.count(|status| status == Status::Error).to_string()),
        ("time", format!("{time:.3}")),
    ];
    let totals = totals.each_ref().map(|(name, value)| (*name, value.as_str()));
    let mut xml = Writer::new_with_indent(Vec::new(), b' ', 2);
    xml.write_event(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None)))?;
    xml.create_element("testsuites").with_attributes(totals).write_inner_content(|xml| {
        let suite = xml.create_element("testsuite").with_attributes(totals).with_attribute(("skipped", "0"));
        suite.write_inner_content(|xml| results.rows.iter().try_for_each(|row| test_case(row, xml))).map(drop)
    })?;
    Ok([&xml.into_inner()[..], b"\n"].concat())
}

fn test_case(row: &Row, xml: &mut Xml) -> io::Result<()> {
    let file = markup_safe(&row.file);
    let name = markup_safe(row.title());
    let time = format!("{:.3}", row.time.as_secs_f64());
    let attributes = [("classname", &*file), ("name", &*name), ("file", &*file), ("time", &*time)];
    let case = xml.create_element("testcase").with_attributes(attributes);
    if row.status.is_failure() { case.write_inner_content(|xml| failure(row, xml)) } else { case.write_empty() }
        .map(drop)
}

fn failure(row: &Row, xml: &mut Xml) -> io::Result<()> {
    let text = match (row.status, &row.error_text) {
        (Status::Error, Some(text)) => text.clone(),
        (Status::Missing, _) => row.reason().to_owned(),
        _ => row.details().join("\n"),
    };
    xml.create_element(if row.status == Status::Error { "error" } else { "failure" })
        .with_attributes([("type", row.status.name()), ("message", &markup_safe(row.reason()))])
        .write_text_content(BytesText::new(&markup_safe(&text)))?;
    // GitLab, and Jenkins with a plugin, show a file that is named in this way.
    if let Some(path) = &row.diff {
        let attachment = format!("[[ATTACHMENT|{}]]", markup_safe(path));
        xml.create_element("system-out").write_text_content(BytesText::new(&attachment))?;
    }
    Ok(())
}
