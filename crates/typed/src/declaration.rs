//! The lines that declare the parts of an automaton: `start: q0`, `final states are q1, q2`,
//! `F = {q1}`, `M = (Q, Σ, δ, q0, F)`.

use crate::names::{inside, split_outside};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Keyword {
    States,
    Alphabet,
    Transitions,
    Initial,
    Final,
}

/// The words that need no sign after them. `state` or `states` may follow each.
const WORDS: [(Keyword, &[&str]); 5] = [
    (Keyword::States, &["states"]),
    (Keyword::Alphabet, &["alphabet", "input alphabet", "input symbols"]),
    (Keyword::Transitions, &["transitions", "transition function", "transition table"]),
    (Keyword::Initial, &["initial", "start", "starting"]),
    (Keyword::Final, &["final", "finals", "accept", "accepts", "accepting"]),
];
/// Those that are likely names of states too, and so need one.
const RARER_WORDS: [(Keyword, &[&str]); 5] = [
    (Keyword::States, &["set of", "all"]),
    (Keyword::Alphabet, &["symbols", "inputs", "input", "sigma", "letters"]),
    (Keyword::Transitions, &["delta", "edges", "rules", "transition"]),
    (Keyword::Initial, &["init", "initials", "begin"]),
    (Keyword::Final, &["accepted", "acceptance", "end", "terminal"]),
];
const LETTERS: [(Keyword, &[&str]); 5] = [
    (Keyword::States, &["Q", "K"]),
    (Keyword::Alphabet, &["Σ", "∑"]),
    (Keyword::Transitions, &["δ", "Δ", "𝛿"]),
    (Keyword::Initial, &["q0", "q₀", "q_0", "Q0", "Q₀", "s", "s0", "s₀", "S", "I"]),
    (Keyword::Final, &["F"]),
];
/// Longer ones come first.
const SIGNS: [&str; 7] = [":=", "->", "→", ":", "=", "is ", "are "];
/// No keyword has more characters.
const LONGEST_KEYWORD: usize = 40;

fn among(table: &[(Keyword, &[&str])], word: &str) -> Option<Keyword> {
    table.iter().find(|(_, words)| words.contains(&word)).map(|known| known.0)
}

impl Keyword {
    /// That of a field such as `final_states` or `startState`.
    pub fn of_field(field: &str) -> Option<Self> {
        Self::of_phrase(field, true)
    }

    /// That of the heading of a column, such as `Final?`. A word such as `end` is a likelier symbol.
    pub fn of_column(heading: &str) -> Option<Self> {
        Self::of_phrase(heading.trim_end_matches('?'), false)
    }

    fn of_phrase(phrase: &str, has_sign: bool) -> Option<Self> {
        // As in `States (Q)` and `final state(s)`.
        let phrase = phrase.split('(').next()?.trim().to_lowercase().replace(['_', '-'], " ");
        let phrase = phrase.strip_prefix("the ").unwrap_or(&phrase);
        let stem =
            phrase.strip_suffix("states").or(phrase.strip_suffix("state")).map(str::trim_end);
        let word = stem.filter(|stem| !stem.is_empty());
        let may_be_rarer = has_sign || word.is_some();
        let rarer = if may_be_rarer { among(&RARER_WORDS, word.unwrap_or(phrase)) } else { None };
        among(&WORDS, word.unwrap_or(phrase)).or(rarer)
    }

    fn of_letter(letter: &str) -> Option<Self> {
        among(&LETTERS, letter)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Declaration<'a> {
    pub keyword: Keyword,
    /// As it was typed.
    pub phrase: &'a str,
    pub values: &'a str,
    /// Whether `:` or `=` tells it from an edge or a row.
    pub has_sign: bool,
}

/// Whether `line` is one that only a tuple has. In such a file `q0 = A` names the initial state.
pub fn is_of_tuple(line: &str) -> bool {
    let Some((left, right)) = line.split_once('=') else { return false };
    Keyword::of_letter(left.trim()).is_some_and(|keyword| keyword != Keyword::Initial)
        || left.trim_end().ends_with(')')
        || right.contains('δ')
}

pub(crate) fn has_tuple(text: &str) -> bool {
    text.contains('=') && text.lines().any(is_of_tuple)
}

/// A quick test that most edges fail: only a keyword with a sign after it can have a digit.
pub(crate) fn may_declare(line: &str) -> bool {
    let first_word = line.split(char::is_whitespace).next().unwrap_or_default();
    !first_word.contains(|character: char| character.is_ascii_digit())
        || line.contains([':', '=', '>', '→'])
}

impl<'a> Declaration<'a> {
    pub fn parse(line: &'a str, is_tuple: bool) -> Option<Self> {
        if !may_declare(line) {
            return None;
        }
        let mut found = None;
        let ends = line
            .char_indices()
            .take(LONGEST_KEYWORD)
            .filter(|(_, next)| next.is_whitespace() || ":=-→".contains(*next));
        for end in ends
            .map(|(place, _)| place)
            .chain((line.len() <= LONGEST_KEYWORD).then_some(line.len()))
        {
            let phrase = &line[..end];
            let rest = line[end..].trim_start();
            let sign = SIGNS.iter().find(|sign| rest.starts_with(**sign));
            let values = rest[sign.map_or(0, |sign| sign.len())..].trim();
            let letter = Keyword::of_letter(phrase).filter(|&keyword| match sign {
                Some(&"=" | &":=") => keyword != Keyword::Initial || is_tuple,
                Some(&":") => keyword != Keyword::Initial,
                _ => false,
            });
            // Brackets that belong to a keyword end before its sign.
            let has_open_bracket = phrase.contains('(')
                && !(phrase.ends_with(')') && sign.is_some() && !phrase.contains(','));
            let is_whole_word = sign.is_some() || !line[end..].starts_with('-');
            let word = if !has_open_bracket && is_whole_word {
                Keyword::of_phrase(phrase, sign.is_some())
            } else {
                None
            };
            if let Some(keyword) = letter.or(word) {
                found = Some(Self { keyword, phrase, values, has_sign: sign.is_some() });
            }
            if sign.is_some() {
                break;
            }
        }
        // As in `final states: F = {q1}`.
        let mut found = found?;
        if let Some((letter, values)) = found.values.split_once('=')
            && Keyword::of_letter(letter.trim()) == Some(found.keyword)
        {
            found.values = values.trim();
        }
        Some(found)
    }

    /// `q0 is the start state`, and the markers of a table on a line of their own: `-> q0`, `* q1`.
    pub fn state_first(line: &'a str) -> Option<Self> {
        let marked = |sign: &str, keyword: Keyword| {
            let values = line.strip_prefix(sign)?.trim();
            (!values.contains(' ')).then_some(Self { keyword, phrase: "", values, has_sign: true })
        };
        let said = || {
            let (values, phrase) = line.split_once(" is ").or(line.split_once(" are "))?;
            let keyword = Keyword::of_field(
                phrase.strip_prefix("a ").or(phrase.strip_prefix("an ")).unwrap_or(phrase),
            )?;
            Some(Self { keyword, phrase, values, has_sign: true })
        };
        marked("->", Keyword::Initial)
            .or(marked("→", Keyword::Initial))
            .or(marked("*", Keyword::Final))
            .or_else(said)
    }

    /// The parts of `M =  (Q, Σ, δ, q0, F)`. A part that is only a letter has that as its phrase.
    pub fn parts_of_tuple(line: &'a str) -> Option<Vec<Self>> {
        let tuple = line.split_once('=').map_or(line, |(_, tuple)| tuple).trim();
        let tuple = tuple.strip_suffix("where").unwrap_or(tuple).trim_end_matches([' ', ',']);
        let mut parts = split_outside(inside(tuple, &['(', '<'])?, ',');
        let is_function = |part: &&str| {
            Keyword::of_letter(part).or(Keyword::of_field(part)) == Some(Keyword::Transitions)
                || ["d", "f", "T"].contains(part)
        };
        if parts.len() != 5 {
            return None;
        }
        parts.remove(parts.iter().position(is_function)?);
        if Keyword::of_letter(parts[0]) == Some(Keyword::Alphabet) {
            parts.swap(0, 1);
        }
        let keywords = [Keyword::States, Keyword::Alphabet, Keyword::Initial, Keyword::Final];
        let declare = |(keyword, part): (Keyword, &'a str)| {
            let (phrase, values) = if part.starts_with('{') { ("", part) } else { (part, "") };
            Self { keyword, phrase, values, has_sign: true }
        };
        Some(keywords.into_iter().zip(parts).map(declare).collect())
    }
}

/// Whether `line` declares initial or final states.
pub fn is_declaration(line: &str) -> bool {
    Declaration::parse(line, is_of_tuple(line))
        .is_some_and(|found| matches!(found.keyword, Keyword::Initial | Keyword::Final))
}

/// What a column of a list of edges holds, by its heading.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Column {
    Source,
    Label,
    Target,
}

impl Column {
    pub fn of(heading: &str) -> Option<Self> {
        let heading = heading.trim_matches('"').to_lowercase();
        let word =
            heading.strip_suffix("state").filter(|stem| !stem.is_empty()).unwrap_or(&heading);
        match word.trim_end_matches([' ', '_', '-']) {
            "from" | "source" | "src" | "state" | "current" | "present" | "origin" => {
                Some(Self::Source)
            }
            "label" | "symbol" | "input" | "on" | "read" | "letter" | "char" | "event" => {
                Some(Self::Label)
            }
            "to" | "target" | "dst" | "dest" | "destination" | "next" => Some(Self::Target),
            _ => None,
        }
    }
}
