//! The results for `--junit`: one test case for each snapshot.

use super::{Results, escaped};
use crate::cli::test::row::{Row, Status};

pub fn to_xml(results: &Results) -> String {
    let (tests, failures) = (results.rows.len(), results.mismatched());
    let errors = results.count(|status| status == Status::Error);
    let time: f64 = results.rows.iter().map(|row| row.time.as_secs_f64()).sum();
    let totals = format!(r#"name="randscan" tests="{tests}" failures="{failures}" errors="{errors}" time="{time:.3}""#);
    let cases: String = results.rows.iter().map(test_case).collect();
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n\
         <testsuites {totals}>\n  <testsuite {totals} skipped=\"0\">\n{cases}  </testsuite>\n</testsuites>\n"
    )
}

fn test_case(row: &Row) -> String {
    let (file, name, time) = (escaped(&row.file), escaped(row.title()), row.time.as_secs_f64());
    let start = format!(r#"    <testcase classname="{file}" name="{name}" file="{file}" time="{time:.3}""#);
    if !row.status.is_failure() {
        return start + "/>\n";
    }
    let (tag, kind, message) =
        (if row.status == Status::Error { "error" } else { "failure" }, row.status.name(), row.reason());
    let text = match (row.status, &row.error_text) {
        (Status::Error, Some(text)) => text.clone(),
        (Status::Missing, _) => message.to_owned(),
        _ => row.details().join("\n"),
    };
    // GitLab, and Jenkins with a plugin, show a file that is named in this way.
    let attachment =
        row.diff.iter().map(|path| format!("      <system-out>[[ATTACHMENT|{}]]</system-out>\n", escaped(path)));
    let (message, text, attachment) = (escaped(message), escaped(&text), attachment.collect::<String>());
    format!(
        "{start}>\n      <{tag} type=\"{kind}\" message=\"{message}\">{text}</{tag}>\n{attachment}    </testcase>\n"
    )
}
