//! Replaces each text element with paths in the stroke font.

mod layout;
mod style;
mod text_path;

use std::collections::HashMap;

use self::layout::{is_shown, lay_out};
use self::style::TextStyle;
use super::element::{Element, MARKERS, ROLE, TEXT_ROLE};
use crate::formats::skipped::Skipped;

type ById<'a> = HashMap<&'a str, &'a Element<'a>>;

/// The tree with paths in place of its text. `None` if it has no text.
pub fn to_paths<'a>(root: &'a Element<'a>, skipped: &mut Skipped) -> Option<Element<'a>> {
    let mut converter = Converter { by_id: ById::new(), copies: Vec::new(), skipped };
    converter.index(root);
    if !converter.has_text(root) {
        return None;
    }
    let mut root = converter.convert(root, TextStyle::DEFAULT, "");
    root.children.push(Element { name: "defs", children: converter.copies, ..Element::default() });
    Some(root)
}

struct Converter<'a, 'b> {
    by_id: ById<'a>,
    /// Text inherits its font from the `use` that refers to it, so each `use` of text gets its own copy.
    copies: Vec<Element<'a>>,
    skipped: &'b mut Skipped,
}

impl<'a> Converter<'a, '_> {
    fn index(&mut self, element: &'a Element<'a>) {
        self.by_id.extend(element.get("id").map(|id| (id, element)));
        element.children.iter().for_each(|child| self.index(child));
    }

    fn target(&self, element: &Element<'_>) -> Option<&'a Element<'a>> {
        if element.name == "use" { self.by_id.get(element.link()?).copied() } else { None }
    }

    fn has_text(&self, element: &'a Element<'a>) -> bool {
        element.name == "text" || element.children.iter().chain(self.target(element)).any(|child| self.has_text(child))
    }

    fn convert(&mut self, element: &'a Element<'a>, inherited: TextStyle, parent: &str) -> Element<'a> {
        if element.name == "text" {
            let mut paths = lay_out(element, inherited, &self.by_id, self.skipped).into_iter();
            // A clip path cannot contain a group.
            return match parent {
                "clipPath" => path(paths.collect(), element.attributes.clone()),
                _ => group(element, &mut paths),
            };
        }
        let style = inherited.within(element);
        let children = element.children.iter().map(|child| self.convert(child, style, element.name)).collect();
        let mut converted = Element { children, attributes: element.attributes.clone(), ..*element };
        if let Some(target) = self.target(element).filter(|target| self.has_text(target)) {
            let mut copy = self.convert(target, style, parent);
            remove_ids(&mut copy);
            let id = format!("text-copy:{}", self.copies.len());
            converted.set("href", format!("#{id}"));
            copy.set("id", id);
            self.copies.push(copy);
        }
        converted
    }
}

/// A group for a text element or a span, so that its paths inherit its paint. `paths` has the data for each string.
fn group<'a>(element: &'a Element<'a>, paths: &mut dyn Iterator<Item = String>) -> Element<'a> {
    let children = element.children.iter().filter(|child| is_shown(child)).map(|child| match child.name {
        "" => path(paths.next().unwrap_or_default(), Vec::new()),
        _ => group(child, paths),
    });
    Element { name: "g", children: children.collect(), attributes: element.attributes.clone(), ..*element }
}

fn path<'a>(data: String, attributes: Vec<(&'a str, std::borrow::Cow<'a, str>)>) -> Element<'a> {
    let mut path = Element { name: "path", attributes, ..Element::default() };
    path.set("d", data);
    path.set(ROLE, TEXT_ROLE);
    MARKERS.into_iter().for_each(|name| path.set(name, "none"));
    path
}

fn remove_ids(element: &mut Element<'_>) {
    element.remove("id");
    element.children.iter_mut().for_each(remove_ids);
}
