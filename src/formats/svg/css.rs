//! Style sheets and `style` attributes.
//!
//! simplecss matches the selectors. It does not split the declarations, because it gives up at the first value that
//! it does not know, and the `stroke` after that value would be lost.

use std::borrow::Cow;
use std::cell::Cell;
use std::collections::HashMap;

use simplecss::{AttributeOperator, PseudoClass, Selector, SelectorToken, SelectorTokenizer};
use usvg::roxmltree::{Document, Node};

/// The limit on steps of matching and on bytes of declarations, for the whole file.
const MAX_WORK: u64 = 400_000_000;
const STEP_WORK: usize = 8;
const MAX_SUBSTITUTIONS: usize = 16;
const MAX_SUBSTITUTED_BYTES: usize = 1024;
/// A rule with one of these in its head does nothing to a still picture on a light screen.
const WITHOUT_EFFECT: [&str; 9] =
    [":hover", ":focus", ":active", "::", "@font-face", "keyframes", "@page", "@media print", "dark)"];

#[derive(Clone, Copy)]
pub struct Declaration<'a> {
    pub name: &'a str,
    pub value: &'a str,
    is_important: bool,
}

/// Something without which a selector cannot match. The default is needed by every selector.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Need<'a> {
    /// Whether an ancestor must have it, and not the element itself.
    is_of_ancestor: bool,
    /// Empty if `word` is the element's name.
    attribute: &'a str,
    /// One of the words in the attribute's value.
    word: &'a str,
}

pub struct StyleSheet<'a> {
    /// Each selector with its declarations, from the lowest priority to the highest.
    rules: Vec<(Selector<'a>, &'a str)>,
    /// Each rule is under the rarest of the things that it needs, so that an element tries few rules.
    by_need: HashMap<Need<'a>, Vec<usize>>,
    has_ancestor_needs: bool,
    work: Cell<u64>,
    /// The selector or the at-rule of each rule that could not be applied, with its declarations.
    unapplied: Vec<(&'a str, &'a str)>,
}

/// The text of all the `style` elements, without comments.
pub fn style_text(document: &Document<'_>) -> String {
    let elements = document.descendants().filter(|node| node.tag_name().name() == "style");
    let text: String =
        elements.flat_map(|node| node.children()).filter(Node::is_text).filter_map(|node| node.text()).collect();
    let mut parts = text.split("/*");
    let first = parts.next().unwrap_or_default().to_owned();
    parts.filter_map(|part| part.split_once("*/")).fold(first, |kept, (_, rest)| kept + rest).replace(":root", "svg")
}

impl<'a> StyleSheet<'a> {
    pub fn parse(text: &'a str) -> Self {
        let mut rules = Vec::new();
        let mut unapplied = Vec::new();
        for block in split_outside_brackets(text, b'}') {
            let (head, body) = block.split_once('{').unwrap_or((block, ""));
            if head.contains("@import") {
                unapplied.push(("@import", ""));
            }
            // A statement such as `@import` may come before the selectors.
            let selectors = head.rsplit(';').next().unwrap_or_default().trim();
            if body.is_empty() {
                continue;
            }
            if selectors.starts_with('@') {
                unapplied.push((selectors, body));
                continue;
            }
            let mut unknown = None;
            for text in split_outside_brackets(selectors, b',').map(str::trim) {
                match Selector::parse(text) {
                    Some(selector) => rules.push((selector, body, needs(text))),
                    None => unknown = unknown.or(Some((text, body))),
                }
            }
            let nested = || {
                body.split_once('{')
                    .map(|(before, inner)| (before.rsplit(';').next().unwrap_or_default().trim(), inner))
            };
            unapplied.extend(unknown.or_else(nested));
        }
        rules.sort_by_cached_key(|(selector, ..)| selector.specificity());
        let mut counts: HashMap<Need<'_>, usize> = HashMap::new();
        rules.iter().flat_map(|(_, _, needs)| needs).for_each(|need| *counts.entry(*need).or_default() += 1);
        let mut by_need: HashMap<_, Vec<_>> = HashMap::new();
        for (index, (_, _, needs)) in rules.iter().enumerate() {
            let rarest =
                needs.iter().min_by_key(|need| (counts[*need], need.attribute.is_empty(), need.is_of_ancestor));
            by_need.entry(rarest.copied().unwrap_or_default()).or_default().push(index);
        }
        Self {
            rules: rules.into_iter().map(|(selector, body, _)| (selector, body)).collect(),
            has_ancestor_needs: by_need.keys().any(|need| need.is_of_ancestor),
            by_need,
            work: Cell::new(0),
            unapplied,
        }
    }

    /// The heads of the rules that were not applied, though they may set a property that matters in a still picture.
    pub fn unapplied(&self, matters: impl Fn(&str) -> bool) -> impl Iterator<Item = &'a str> {
        let has_effect = move |(head, body): &&(&str, &str)| {
            let mut declarations = body.split(['{', '}', ';']).filter_map(declaration);
            head.starts_with("@import")
                || !WITHOUT_EFFECT.iter().any(|word| head.contains(word)) && declarations.any(|each| matters(each.name))
        };
        self.unapplied.iter().filter(has_effect).map(|(head, _)| *head)
    }

    /// The declarations for an element, from the lowest priority to the highest.
    pub fn declarations(&self, node: Node<'a, 'a>) -> Vec<Declaration<'a>> {
        let levels = if self.has_ancestor_needs { usize::MAX } else { usize::from(!self.rules.is_empty()) };
        let met = node.ancestors().take(levels).flat_map(|holder| needs_met(holder, holder != node));
        let met = met.chain([Need::default()]).take_while(|need| self.spend(STEP_WORK + need.word.len() / 8));
        let lists = met.filter_map(|need| self.by_need.get(&need));
        let mut candidates: Vec<usize> =
            lists.take_while(|list| self.spend(STEP_WORK * list.len())).flatten().copied().collect();
        candidates.sort_unstable();
        candidates.dedup();
        let rules = candidates.into_iter().map(|index| &self.rules[index]);
        let matching =
            rules.filter(|(selector, _)| selector.matches(&Matcher { node, sheet: self })).map(|(_, body)| *body);
        let bodies = matching.chain(node.attribute("style")).take_while(|body| self.spend(body.len()));
        let mut all: Vec<_> =
            bodies.flat_map(|body| split_outside_brackets(body, b';')).filter_map(declaration).collect();
        all.sort_by_key(|declaration| declaration.is_important);
        all
    }

    /// Counts work. Returns false once the limit is passed.
    pub fn spend(&self, work: usize) -> bool {
        self.work.set(self.work.get() + work as u64);
        self.work.get() <= MAX_WORK
    }
}

/// Geometry is long, and no style sheet selects by it.
const UNINDEXED: [&str; 3] = ["d", "points", "style"];

fn needs(selector: &str) -> Vec<Need<'_>> {
    let mut needs = Vec::new();
    // Where the needs of the latest compound selector start.
    let mut compound = 0;
    for token in SelectorTokenizer::from(selector).map_while(Result::ok) {
        let (attribute, value) = match token {
            SelectorToken::TypeSelector(name) => ("", name),
            SelectorToken::ClassSelector(name) => ("class", name),
            SelectorToken::IdSelector(name) => ("id", name),
            SelectorToken::AttributeSelector(
                name,
                AttributeOperator::Matches(value) | AttributeOperator::Contains(value),
            ) if !UNINDEXED.contains(&name) => (name, value),
            SelectorToken::AdjacentCombinator => {
                needs.truncate(compound);
                continue;
            }
            SelectorToken::DescendantCombinator | SelectorToken::ChildCombinator => {
                needs[compound..].iter_mut().for_each(|need: &mut Need<'_>| need.is_of_ancestor = true);
                compound = needs.len();
                continue;
            }
            _ => continue,
        };
        needs.extend(value.split_whitespace().map(|word| Need { is_of_ancestor: false, attribute, word }));
    }
    needs
}

fn needs_met<'a>(node: Node<'a, 'a>, is_of_ancestor: bool) -> impl Iterator<Item = Need<'a>> {
    let attributes =
        node.attributes().map(|each| (each.name(), each.value())).filter(|(name, _)| !UNINDEXED.contains(name));
    let values = attributes.chain([("", node.tag_name().name())]);
    values.flat_map(move |(attribute, value)| {
        value.split_whitespace().map(move |word| Need { is_of_ancestor, attribute, word })
    })
}

fn declaration(text: &str) -> Option<Declaration<'_>> {
    let mut text = text.trim_start();
    while let Some(comment) = text.strip_prefix("/*") {
        text = comment.split_once("*/")?.1.trim_start();
    }
    let (name, value) = text.split("/*").next()?.split_once(':')?;
    let important = value.trim_end().strip_suffix("important").and_then(|rest| rest.trim_end().strip_suffix('!'));
    Some(Declaration { name: name.trim(), value: important.unwrap_or(value).trim(), is_important: important.is_some() })
}

/// Splits at each `separator` that is outside quotes and brackets. A closing bracket can be the separator.
pub fn split_outside_brackets(text: &str, separator: u8) -> impl Iterator<Item = &str> {
    let mut depth = 0_usize;
    let mut quote = None;
    text.split(move |letter: char| {
        match (quote, letter) {
            (Some(open), _) if letter == open || letter == '\n' => quote = None,
            (Some(_), _) => {}
            (None, '"' | '\'') => quote = Some(letter),
            (None, '(' | '[' | '{') => depth += 1,
            (None, ')' | ']' | '}') => depth = depth.saturating_sub(1),
            _ => {}
        }
        letter == char::from(separator) && depth == 0 && quote.is_none()
    })
}

/// Replaces each `var(--name, fallback)`. The last entry of `variables` with that name counts.
pub fn substitute<'a>(value: &'a str, variables: &[Declaration<'_>]) -> Cow<'a, str> {
    let mut value = Cow::Borrowed(value);
    for _ in 0..MAX_SUBSTITUTIONS {
        let (Some(start), ..=MAX_SUBSTITUTED_BYTES) = (value.find("var("), value.len()) else { break };
        let call = split_outside_brackets(&value[start..], b')').next().unwrap_or_default();
        let arguments = call.strip_prefix("var(").unwrap_or_default();
        let (name, fallback) = arguments.split_once(',').map_or((arguments, None), |(name, rest)| (name, Some(rest)));
        let defined = variables.iter().rfind(|variable| variable.name == name.trim()).map(|variable| variable.value);
        let Some(found) = defined.or(fallback).filter(|found| found.len() <= MAX_SUBSTITUTED_BYTES) else { break };
        let rest = value.get(start + call.len() + 1..).unwrap_or_default();
        value = Cow::Owned([&value[..start], found.trim(), rest].concat());
    }
    value
}

/// An element as simplecss sees it. Each step counts as work, because matching can backtrack.
struct Matcher<'a, 'sheet> {
    node: Node<'a, 'a>,
    sheet: &'sheet StyleSheet<'a>,
}

impl simplecss::Element for Matcher<'_, '_> {
    fn parent_element(&self) -> Option<Self> {
        self.sheet.spend(STEP_WORK).then_some(Self { node: self.node.parent_element()?, ..*self })
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        self.sheet.spend(STEP_WORK).then_some(Self { node: self.node.prev_sibling_element()?, ..*self })
    }

    fn has_local_name(&self, name: &str) -> bool {
        self.node.tag_name().name() == name
    }

    fn attribute_matches(&self, name: &str, operator: AttributeOperator<'_>) -> bool {
        self.node
            .attribute(name)
            .is_some_and(|value| self.sheet.spend(STEP_WORK + value.len() / 8) && operator.matches(value))
    }

    fn pseudo_class_matches(&self, class: PseudoClass<'_>) -> bool {
        class == PseudoClass::FirstChild && self.node.prev_sibling_element().is_none()
    }
}
