//! Splits a file that answers several questions.

use super::answer::Line;

const QUESTION_WORDS: [&str; 14] = [
    "q",
    "question",
    "exercise",
    "ex",
    "problem",
    "task",
    "aufgabe",
    "exercice",
    "ejercicio",
    "esercizio",
    "pregunta",
    "zadanie",
    "задача",
    "задание",
];
const SHAPES: [&str; 3] = ["line", "circle", "ellipse"];
const MAX_SECTIONS: usize = 100;

pub struct Section {
    /// Such as `q2` or `circle`. It is empty for the lines before the first title.
    pub name: String,
    pub lines: Vec<Line>,
}

/// Sections with the same name are joined, so that two tries at one question are both marked.
pub fn sections(lines: Vec<Line>, shape: &str) -> Vec<Section> {
    let mut sections = vec![Section { name: String::new(), lines: Vec::new() }];
    let mut current = 0;
    for line in lines {
        // A shape under a question's title only says what that question is about.
        let is_subtitle = |name: &str| SHAPES.contains(&name) && current > 0 && sections[current].lines.len() == 1;
        if let Some(name) = title(&line.text).filter(|name| SHAPES.contains(&shape) || !SHAPES.contains(&name.as_str()))
            && !is_subtitle(&name)
            && (name != shape || SHAPES.contains(&sections[current].name.as_str()))
            && sections.len() < MAX_SECTIONS
        {
            let name = if name == shape { String::new() } else { name };
            current = sections.iter().position(|section| section.name == name).unwrap_or(sections.len());
            if current == sections.len() {
                sections.push(Section { name, lines: Vec::new() });
            }
        }
        sections[current].lines.push(line);
    }
    sections.retain(|section| !section.lines.is_empty());
    sections
}

fn title(text: &str) -> Option<String> {
    let text = text.trim_start_matches(['#', ' ', '\t', ',', ';']).to_lowercase();
    let rest = text.trim_start_matches(char::is_alphabetic);
    let word = &text[..text.len() - rest.len()];
    let rest = rest.trim_start_matches([' ', '.', '#']);
    let number: String = rest.chars().take_while(|letter| letter.is_alphanumeric()).collect();
    // In Liang–Barsky, `q1 = 5` is working.
    let is_value = rest[number.len()..].trim_start_matches([' ', '\t', ',', ';', ':']).starts_with(|letter: char| {
        letter.is_ascii_digit() || "=-".contains(letter) && word == "q" && !rest.contains("- ")
    });
    if QUESTION_WORDS.contains(&word) && number.starts_with(|letter: char| letter.is_ascii_digit()) && !is_value {
        return Some(format!("q{number}"));
    }
    SHAPES.contains(&word).then(|| word.to_owned())
}
