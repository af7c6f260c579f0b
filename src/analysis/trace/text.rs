//! Formats a trace as a plain table, CSV, Markdown or JSON.

use serde::Serialize;
use strum::{Display, IntoStaticStr, VariantArray};

use super::diagram::{Axes, Diagram};
use super::grid;
use super::table::{Table, escape_markdown};
use super::worked_answer::Trace;
use crate::base::named::Named;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Display, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum TextFormat {
    Table,
    Csv,
    Markdown,
    Json,
}

impl Named for TextFormat {
    const KIND: &'static str = "format";
}

impl Trace {
    pub fn to_text(&self, format: TextFormat) -> String {
        match format {
            TextFormat::Table => self.to_plain(),
            TextFormat::Csv => self.steps.to_csv(),
            TextFormat::Markdown => self.to_markdown(),
            TextFormat::Json => json_document(&self.fields, "steps", &self.steps),
        }
    }

    fn to_plain(&self) -> String {
        let mut parts = vec![format!("{}\n", self.title), self.introduction.join("\n") + "\n"];
        for table in &self.tables {
            let caption = table.caption.as_ref().map(|caption| format!("{caption}\n")).unwrap_or_default();
            parts.push(if table.is_empty() { caption } else { caption + &table.to_columns() });
        }
        parts.push(format!("{}\n", self.conclusion));
        if let Some(diagram) = self.pixel_diagram() {
            let too_large = || "The shape is too large to print. Use -o figure.png to draw it.\n".to_owned();
            parts.push(grid::of(diagram).unwrap_or_else(too_large));
        }
        join_paragraphs(parts)
    }

    fn to_markdown(&self) -> String {
        let mut parts = vec![format!("### {}\n", escape_markdown(&self.title))];
        parts.push(self.introduction.iter().map(|line| format!("- {}\n", escape_markdown(line))).collect());
        for table in &self.tables {
            parts.extend(table.caption.as_ref().map(|caption| escape_markdown(caption) + "\n"));
            parts.extend((!table.is_empty()).then(|| table.to_markdown()));
        }
        parts.extend(self.conclusion.lines().map(|line| escape_markdown(line) + "\n"));
        parts.extend(self.pixel_diagram().and_then(grid::of).map(|grid| format!("```text\n{grid}```\n")));
        join_paragraphs(parts)
    }

    fn pixel_diagram(&self) -> Option<&Diagram> {
        self.illustration.diagrams.first().filter(|diagram| diagram.axes == Axes::Pixels)
    }
}

fn join_paragraphs(mut paragraphs: Vec<String>) -> String {
    paragraphs.retain(|paragraph| !paragraph.trim().is_empty());
    paragraphs.join("\n")
}

/// The keys of `fields`, and then the table's rows under `key`. Each row is one line, so people can read it too.
pub fn json_document(fields: &impl Serialize, key: &str, table: &Table) -> String {
    let fields = serde_json::to_value(fields).unwrap_or_default();
    let fields = fields.as_object().into_iter().flatten();
    let fields: String = fields.map(|(key, value)| format!("  \"{key}\": {value},\n")).collect();
    let rows: Vec<String> = table.json_rows().map(|row| format!("\n    {row}")).collect();
    format!("{{\n{fields}  \"{key}\": [{}\n  ]\n}}\n", rows.join(","))
}
