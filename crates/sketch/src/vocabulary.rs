//! The signs that people and programs write for a label that is no symbol. Every reader takes them
//! all, but for the formats with a version, whose labels never change, and JFLAP's.

use alphabet::SymbolSet;

/// The forms of epsilon and lambda, and the signs that are typed for looking like them.
const EMPTY_WORD_CHARACTERS: &str = "εϵɛ𝜀𝜖𝛆𝛜𝜺𝝐ℇ∈∊ЄєλΛ𝜆𝛌";
const EMPTY_WORD_NAMES: [&str; 17] = [
    "eps",
    "epsilon",
    "lambda",
    "<eps>",
    "<epsilon>",
    "<lambda>",
    "<empty>",
    "@eps",
    "@epsilon",
    "@0@",
    "@_EPSILON_SYMBOL_@",
    r"\epsilon",
    r"\varepsilon",
    r"\lambda",
    "()",
    "\"\"",
    "''",
];
const NOTHING_CHARACTERS: &str = "∅Øø⌀φϕΦɸ𝜙𝜑";
const NOTHING_NAMES: [&str; 5] = ["{}", "{ }", "@empty_set", r"\emptyset", r"\varnothing"];
/// The visible sign for a blank.
pub const BLANK: char = '␣';

/// What a label stands for that is no symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sign {
    /// ε and its kin.
    EmptyWord,
    /// The empty set: an edge that reads it is no edge.
    Nothing,
    /// The symbol blank.
    Blank,
}

impl Sign {
    /// The sign that a whole token is.
    pub fn of(token: &str) -> Option<Self> {
        if let Ok(character) = token.parse() {
            return Self::of_character(character);
        }
        // LaTeX's commands come with the dollars of their formula.
        let formula = token.strip_prefix('$').and_then(|rest| rest.strip_suffix('$'));
        let token = formula.filter(|formula| formula.starts_with('\\')).unwrap_or(token);
        let is_among = |names: &[&str]| names.iter().any(|name| name.eq_ignore_ascii_case(token));
        if is_among(&EMPTY_WORD_NAMES) {
            Some(Self::EmptyWord)
        } else {
            is_among(&NOTHING_NAMES).then_some(Self::Nothing)
        }
    }

    /// The sign that one character is.
    pub fn of_character(character: char) -> Option<Self> {
        match character {
            _ if character.is_ascii() => None,
            BLANK => Some(Self::Blank),
            _ if EMPTY_WORD_CHARACTERS.contains(character) => Some(Self::EmptyWord),
            _ => NOTHING_CHARACTERS.contains(character).then_some(Self::Nothing),
        }
    }

    /// `None` is the empty word.
    pub fn label(self) -> Option<SymbolSet> {
        match self {
            Self::EmptyWord => None,
            Self::Nothing => Some(SymbolSet::new()),
            Self::Blank => Some(' '.into()),
        }
    }

    /// In words, for a warning.
    pub fn meaning(self) -> &'static str {
        match self {
            Self::EmptyWord => "the empty word",
            Self::Nothing => "the empty set",
            Self::Blank => "a blank",
        }
    }
}

/// Whether `word` is seldom meant as a symbol, and has no one other meaning.
pub fn is_misleading_word(word: &str) -> bool {
    let words = ["null", "nil", "empty", "none", "other", "otherwise", "any", "output"];
    words.iter().any(|known| known.eq_ignore_ascii_case(word))
}

/// Whether `sign` is a letter of a living alphabet, of which `other` is a plain letter too.
pub fn share_an_alphabet(sign: char, other: char) -> bool {
    let alphabets = ['Α'..='ω', 'Ѐ'..='џ', 'À'..='ÿ', 'ɐ'..='ʯ'];
    Sign::of_character(other).is_none()
        && alphabets.iter().any(|letters| letters.contains(&sign) && letters.contains(&other))
}
