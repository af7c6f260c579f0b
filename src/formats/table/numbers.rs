//! Numbers as spreadsheets show them: `1,234.5`, `1.234,5`, `1 234,5`, `1,23,456`, `−3`, `(3)`, `12 %` and `5 zł`.

use crate::base::diagnostic::Diagnostic;
use crate::base::wording::quoted;

/// What programs and people write where there is no value. Letter case does not matter.
const MISSING: [&str; 27] = [
    "", "NA", "N/A", "N.A.", "#N/A", "#NA", "<NA>", "NaN", "-NaN", "null", "None", "nil", "missing", "\\N", "?", ".",
    "..", "...", "…", "-", "--", "—", "#NV", "#N/D", "#N/B", "#Н/Д", "k.A.",
];
/// What offices of statistics write for a value that is confidential, unreliable, unknown or not applicable.
/// Letter case matters, because `[C]` and `[W]` are units.
const WITHHELD: [&str; 12] = ["[c]", "[u]", "[w]", "[x]", "[z]", ":", ":c", ":u", ":z", ": c", ": u", ": z"];
/// Currencies that are written with letters.
const CURRENCIES: [&str; 58] = [
    "USD", "EUR", "GBP", "JPY", "CNY", "RMB", "INR", "CHF", "CAD", "AUD", "NZD", "SEK", "NOK", "DKK", "ISK", "PLN",
    "CZK", "HUF", "RON", "BGN", "RUB", "UAH", "TRY", "BRL", "MXN", "ZAR", "KRW", "SGD", "HKD", "IDR", "MYR", "PHP",
    "THB", "VND", "PKR", "BDT", "NGN", "AED", "zł", "Kč", "kr", "Ft", "lei", "лв", "руб", "р", "грн", "Rs", "Rp", "RM",
    "Fr", "TL", "din", "kn", "đ", "円", "元", "원",
];
const GROUP_SEPARATORS: [char; 4] = [' ', '\'', '.', ','];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecimalMark {
    Point,
    Comma,
}

impl DecimalMark {
    /// `None` if there is no mark, or if they differ.
    pub(super) fn agreed(mut marks: impl Iterator<Item = Self>) -> Option<Self> {
        marks.next().filter(|first| marks.all(|other| other == *first))
    }

    fn sign(self) -> char {
        match self {
            Self::Point => '.',
            Self::Comma => ',',
        }
    }
}

/// What a cell says by itself, without its neighbours.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reading {
    /// Nothing, a dash, `NA` or the like.
    Missing,
    /// The same number with either decimal mark.
    Number(f64),
    /// A number with only one of the marks, such as `1,5` or `1,234,567`.
    Marked(DecimalMark, f64),
    /// Such as `1,250`.
    Ambiguous {
        point: f64,
        comma: f64,
    },
    Text,
}

impl Reading {
    pub fn of(cell: &str) -> Self {
        if cell.is_ascii() {
            Self::of_plain(cell.trim())
        } else {
            Self::of_plain(cell.chars().map(plain).collect::<String>().trim())
        }
    }

    fn of_plain(cell: &str) -> Self {
        let bare = undecorated(cell);
        if !bare.bytes().any(|byte| byte.is_ascii_digit()) {
            // Accountants write zero as a dash beside the currency.
            return if bare == "-" && bare != cell {
                Self::Number(0.0)
            } else if MISSING.iter().any(|marker| marker.eq_ignore_ascii_case(cell)) || WITHHELD.contains(&cell) {
                Self::Missing
            } else {
                Self::Text
            };
        }
        let (sign, digits) = without_sign(bare);
        let read = |mark| unsigned(undecorated(digits), mark).map(|number| sign * number + 0.0);
        match (read(DecimalMark::Point), read(DecimalMark::Comma)) {
            (Some(point), Some(comma)) if point == comma => Self::Number(point),
            (Some(point), Some(comma)) => Self::Ambiguous { point, comma },
            (Some(point), None) => Self::Marked(DecimalMark::Point, point),
            (None, Some(comma)) => Self::Marked(DecimalMark::Comma, comma),
            (None, None) => Self::Text,
        }
    }

    pub fn is_number(self) -> bool {
        !matches!(self, Self::Missing | Self::Text)
    }

    /// Only an ambiguous cell needs the mark.
    pub fn number(self, mark: Option<DecimalMark>) -> Option<f64> {
        match (self, mark) {
            (Self::Number(number) | Self::Marked(_, number), _) => Some(number),
            (Self::Ambiguous { point, .. }, Some(DecimalMark::Point)) => Some(point),
            (Self::Ambiguous { comma, .. }, Some(DecimalMark::Comma)) => Some(comma),
            _ => None,
        }
    }

    pub(super) fn mark(self) -> Option<DecimalMark> {
        if let Self::Marked(mark, _) = self { Some(mark) } else { None }
    }
}

/// Whether a cell with a point could be a date, a time or the number of a section: `01.03`, `3.2024`, `0.30`, `1.2`.
pub(super) fn may_be_label(cell: &str) -> bool {
    let is_short = |part: &str| matches!(part.as_bytes(), [b'0'..=b'9'] | [b'0'..=b'9', b'0'..=b'9']);
    let is_year = |part: &str| {
        part.strip_prefix("19")
            .or_else(|| part.strip_prefix("20"))
            .is_some_and(|rest| rest.len() == 2 && is_short(rest))
    };
    cell.split_once('.').is_some_and(|parts| match parts {
        ("0", minutes) => minutes.len() == 2 && is_short(minutes) && minutes < "60",
        (first, second) => {
            is_short(first) && (is_short(second) || is_year(second)) || is_year(first) && is_short(second)
        }
    })
}

/// The error for a cell such as `1,250`. It has no hint.
pub fn ambiguous_number(cell: &str, place: &str) -> Diagnostic {
    let [point, comma] =
        [DecimalMark::Point, DecimalMark::Comma].map(|mark| Reading::of(cell).number(Some(mark)).unwrap_or_default());
    let message = format!("{} in {place} could be {} or {}", quoted(cell), point.min(comma), point.max(comma));
    Diagnostic::error(message)
}

/// The ASCII form of a digit, a sign or a space.
fn plain(character: char) -> char {
    let shifted = |from: char, to: u8| char::from(to + (character as u32 - from as u32) as u8);
    match character {
        '！'..='～' => shifted('！', b'!'),
        '٠'..='٩' => shifted('٠', b'0'),
        '۰'..='۹' => shifted('۰', b'0'),
        '०'..='९' => shifted('०', b'0'),
        '−' | '–' | '‐' | '‑' => '-',
        '٫' => '.',
        '’' | '٬' => '\'',
        _ if character.is_whitespace() => ' ',
        _ => character,
    }
}

/// Without a currency or a per cent sign at either end.
fn undecorated(cell: &str) -> &str {
    let is_sign = |sign: char| matches!(sign, ' ' | '%' | '$' | '¢'..='¥' | '₠'..='₿' | '฿' | '৳' | '￡' | '￥' | '￦');
    let is_currency = |word: &str| CURRENCIES.contains(&word.strip_suffix('.').unwrap_or(word));
    // `US$5` and `Rs. 5` are money, but `RM5` may be a room.
    let cell = match (cell.split_once('$'), cell.split_once(' ')) {
        (Some((country, rest)), _) if country.len() <= 2 && country.bytes().all(|byte| byte.is_ascii_uppercase()) => {
            rest
        }
        (_, Some((word, rest))) if is_currency(word) => rest,
        _ => cell,
    };
    let before_word = cell.strip_suffix('.').unwrap_or(cell).trim_end_matches(char::is_alphabetic);
    if is_currency(&cell[before_word.len()..]) { before_word } else { cell }.trim_matches(is_sign)
}

/// Accountants write a negative number in brackets, or with the sign after it. But `12,-` is a price with no cents.
fn without_sign(cell: &str) -> (f64, &str) {
    let cell = cell.strip_suffix(",-").or_else(|| cell.strip_suffix(".-")).unwrap_or(cell);
    let in_brackets = || cell.strip_prefix('(')?.strip_suffix(')');
    match cell.strip_prefix('-').or_else(|| cell.strip_suffix('-')).or_else(in_brackets) {
        Some(digits) => (-1.0, digits),
        None => (1.0, cell.strip_prefix('+').unwrap_or(cell)),
    }
}

fn unsigned(digits: &str, mark: DecimalMark) -> Option<f64> {
    let (whole, rest) = digits.split_at(digits.find([mark.sign(), 'e', 'E']).unwrap_or(digits.len()));
    let number = match whole.chars().find(|character| !character.is_ascii_digit()) {
        None if mark == DecimalMark::Point || rest.is_empty() => digits.parse(),
        None => digits.replace(',', ".").parse(),
        Some(separator) if is_grouped(whole, separator) && !rest.contains(['e', 'E']) => {
            (whole.replace(separator, "") + &rest.replace(mark.sign(), ".")).parse()
        }
        Some(_) => return None,
    };
    number.ok().filter(|number: &f64| number.is_finite())
}

/// In threes, or as in India: in twos, and then one three.
fn is_grouped(whole: &str, separator: char) -> bool {
    let groups: Vec<&str> = whole.split(separator).collect();
    let [first, middle @ .., last] = &groups[..] else { return false };
    let is_in = |size: usize| (1..=size).contains(&first.len()) && middle.iter().all(|group| group.len() == size);
    GROUP_SEPARATORS.contains(&separator)
        && groups.iter().all(|group| group.bytes().all(|byte| byte.is_ascii_digit()))
        && !first.starts_with('0')
        && last.len() == 3
        && (is_in(3) || separator == ',' && is_in(2))
}
