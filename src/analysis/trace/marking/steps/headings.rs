//! Recognises the headings that books and students give to the columns of a table.

use crate::analysis::trace::marking::answer::Heading;

/// Words that say which version of a value a column holds.
const QUALIFIERS: [(&str, Stage); 28] = [
    ("roundedoff", Stage::Plotted),
    ("roundoff", Stage::Plotted),
    ("rounded", Stage::Plotted),
    ("round", Stage::Plotted),
    ("plotted", Stage::Plotted),
    ("toplot", Stage::Plotted),
    ("plot", Stage::Plotted),
    ("pixels", Stage::Plotted),
    ("pixel", Stage::Plotted),
    ("screen", Stage::Plotted),
    ("+xc", Stage::Plotted),
    ("+yc", Stage::Plotted),
    ("xc+", Stage::Plotted),
    ("yc+", Stage::Plotted),
    ("exact", Stage::Exact),
    ("real", Stage::Exact),
    ("actual", Stage::Current),
    ("next", Stage::Next),
    ("new", Stage::Next),
    ("+1", Stage::Next),
    ("old", Stage::Current),
    ("current", Stage::Current),
    ("values", Stage::Current),
    ("value", Stage::Current),
    ("coordinates", Stage::Current),
    ("coordinate", Stage::Current),
    ("points", Stage::Current),
    ("point", Stage::Current),
];
/// The headings of a small table that restates the question.
const CONSTANTS: [&str; 12] = ["x0", "y0", "dx", "dy", "2dy", "2dx", "x2", "y2", "xc", "yc", "rx", "ry"];
const MAX_HEADING_LENGTH: usize = 80;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Quantity {
    X,
    Y,
    /// x and y in one cell.
    Point,
    Decision,
    StepNumber,
}

/// Where several columns hold the same quantity, the one at the latest stage has the pixel.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stage {
    Exact,
    Current,
    Next,
    Plotted,
}

pub fn heading(text: &str) -> Option<Heading> {
    match classify(text) {
        Some((Quantity::X | Quantity::Y, _)) => Some(Heading::Number),
        Some((Quantity::Point, _)) => Some(Heading::Point),
        Some(_) => Some(Heading::OptionalNumber),
        None => CONSTANTS.contains(&text.to_lowercase().as_str()).then_some(Heading::OptionalNumber),
    }
}

/// `None` for a column that only its values can identify, such as `2x` or `remark`.
pub fn classify(heading: &str) -> Option<(Quantity, Stage)> {
    let (name, formula) = heading.split_once('=').unwrap_or((heading, ""));
    if name.len() > MAX_HEADING_LENGTH || formula.trim_matches([',', ';', ' ']).parse::<f64>().is_ok() {
        return None;
    }
    let name = name.to_lowercase().replace("(px)", "").replace("[px]", "");
    // On a Cyrillic keyboard, students type the letters that look the same.
    let latin =
        |letter| "крху".chars().zip("kpxy".chars()).find(|(own, _)| *own == letter).map_or(letter, |pair| pair.1);
    let mut name: String =
        name.chars().filter(|letter| letter.is_alphanumeric() || *letter == '+').map(latin).collect();
    let names_a_point = ["pixel", "point", "plot", "coordinate", "round"].iter().any(|word| name.contains(word));
    let mut stages = Vec::new();
    for (word, stage) in QUALIFIERS {
        if name.contains(word) {
            name = name.replace(word, "");
            stages.push(stage);
        }
    }
    let stage =
        if stages.contains(&Stage::Exact) { Stage::Exact } else { stages.into_iter().max().unwrap_or(Stage::Current) };
    // The subscript of x_k, x_i or x_n.
    let symbol = name.replace(['k', 'i', 'n'], "");
    let quantity = match symbol.as_str() {
        "x" | "px" => Quantity::X,
        "y" | "py" => Quantity::Y,
        "xy" | "yx" | "pxy" | "x1y1" => Quantity::Point,
        "" if names_a_point => Quantity::Point,
        "p" | "d" | "e" | "p1" | "p2" | "d1" | "d2" | "f" if name.starts_with(&symbol[..1]) => Quantity::Decision,
        _ if name.starts_with("decision") || name.starts_with("error") => Quantity::Decision,
        _ if ["k", "i", "n", "no", "step", "iteration"].contains(&name.as_str()) => Quantity::StepNumber,
        _ => return None,
    };
    Some((quantity, stage))
}
