//! Texts that are read as patterns, and were more likely written in another notation.

use wording::{Message, ToMessage, message};

use crate::Engine;
use crate::engines::{Delimiters, Rules};
use crate::error::one_of_syntaxes;
use crate::parse::{between_delimiters, between_slashes};

/// A notation that a text seems to be in, though it is read as a pattern. It displays as a hint.
///
/// ```
/// use pattern::{Engine, Lookalike};
///
/// assert_eq!(Lookalike::of("/^a+$/i", Engine::Pcre), Some(Lookalike::Literal));
/// assert_eq!(Lookalike::of("src/*.rs", Engine::Python), Some(Lookalike::Glob));
/// assert_eq!(Lookalike::of("/api/", Engine::Pcre), None);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Lookalike {
    /// `/…/i` of JavaScript or PHP.
    Literal,
    /// `#…#i` of PHP.
    Delimited,
    /// `*.txt` of a shell.
    Glob,
    /// `\(ab\)\{2\}` of sed and of grep without `-E`.
    BasicExpression,
    /// `[a-z-[aeiou]]` of XML Schema and .NET.
    Subtraction,
}

impl Lookalike {
    /// The one that `text` has the marks of, if any, where it is read for `engine`.
    pub fn of(text: &str, engine: Engine) -> Option<Self> {
        let delimiters = Rules::basic(engine).flags.delimiters;
        let is_taken = delimiters == Delimiters::Required
            || (delimiters == Delimiters::OptionalSlashes && between_slashes(text).is_some());
        if !is_taken && let Some(literal) = literal(text) {
            Some(literal)
        } else if !is_taken && is_glob(text) {
            Some(Self::Glob)
        } else if is_basic_expression(text) {
            Some(Self::BasicExpression)
        } else {
            has_subtraction(text).then_some(Self::Subtraction)
        }
    }
}

/// `/api/` is a fair pattern, so it takes flags or a sign of a pattern between the slashes. `#.*#` is
/// one too, so there it takes flags or an anchor.
fn literal(text: &str) -> Option<Lookalike> {
    let (body, flags) =
        between_slashes(text).or_else(|| between_delimiters(text, Engine::Php.into()).ok())?;
    let body = &text[body];
    let is_anchored = body.starts_with('^') || (body.ends_with('$') && !body.ends_with(r"\$"));
    let has_signs = body.contains(['\\', '[', '(', '*', '+', '?', '|']);
    match text.chars().next()? {
        _ if body.is_empty() || text.ends_with(char::is_whitespace) => None,
        '/' if is_anchored || has_signs || flags.contains('i') || flags.contains('g') => {
            Some(Lookalike::Literal)
        }
        '#' | '~' | '%' | '@' | '!' if is_anchored || (has_signs && !flags.is_empty()) => {
            Some(Lookalike::Delimited)
        }
        _ => None,
    }
}

fn is_glob(text: &str) -> bool {
    const SHORTEST_EXTENSION: usize = 2;
    let is_like_a_path = !text.contains(['\\', '(', '|', '^', '$', '+']);
    let is_extension = |rest: &str| {
        let is_word = rest.chars().all(|next| next.is_ascii_alphanumeric());
        (is_word && rest.len() >= SHORTEST_EXTENSION) || rest == "*" || rest.starts_with('{')
    };
    let has_extension = text.rsplit_once("*.").is_some_and(|(name, rest)| {
        !name.ends_with(['.', ']']) && name.chars().count() != 1 && is_extension(rest)
    });
    is_like_a_path && (text.starts_with('*') || text.contains("**") || has_extension)
}

/// The signs outside classes, each with whether a backslash stands before it.
fn signs(text: &str) -> Vec<(bool, char)> {
    let mut signs = Vec::new();
    let mut is_in_class = false;
    let mut characters = text.chars();
    while let Some(character) = characters.next() {
        match character {
            '\\' if is_in_class => _ = characters.next(),
            '\\' => signs.extend(characters.next().map(|sign| (true, sign))),
            '[' => is_in_class = true,
            _ if is_in_class && character != ']' => {}
            _ => {
                is_in_class = false;
                signs.push((false, character));
            }
        }
    }
    signs
}

/// It has no operator that those spell with a backslash, and has such a spelling where the plain sign
/// would make little sense.
fn is_basic_expression(text: &str) -> bool {
    let signs = signs(text);
    let has_own_operator =
        signs.iter().any(|&(is_escaped, sign)| !is_escaped && "(|+?{".contains(sign));
    let has_group = signs.contains(&(true, '('));
    let is_telling = |three: &[(bool, char)]| match *three {
        [_, (true, '{'), (false, digit)] => digit.is_ascii_digit(),
        [_, (true, ')'), (false, '*') | (true, '+' | '?')] | [_, _, (true, '1' | '|')] => has_group,
        [_, (false, ']'), (true, '+')] => true,
        _ => false,
    };
    // The blank gives the first sign something to follow.
    !has_own_operator && [&[(false, ' ')], &signs[..]].concat().windows(3).any(is_telling)
}

fn has_subtraction(text: &str) -> bool {
    text.match_indices("-[").any(|(place, _)| {
        let (before, after) = (&text[..place], &text[place + "-[".len()..]);
        let is_in_class = before.rfind('[') > before.rfind(']');
        let ends_both = after.split_once(']').is_some_and(|(inner, rest)| {
            !inner.is_empty()
                && !inner.starts_with(':')
                && !inner.ends_with('\\')
                && rest.starts_with(']')
        });
        is_in_class && ends_both && !before.ends_with(['-', '[', '\\'])
    })
}

impl ToMessage for Lookalike {
    fn to_message(&self) -> Message {
        match self {
            Self::Literal => message![
                "this looks like a literal, but its slashes and flags are read as characters; for a literal, use ",
                one_of_syntaxes(&[Engine::JavaScript, Engine::Php])
            ],
            Self::Delimited => message![
                "this seems to have delimiters, but they are read as characters; for delimiters, use ",
                one_of_syntaxes(&[Engine::Php])
            ],
            Self::Glob => message![
                "this looks like a glob, but is read as a pattern; ",
                r"there any text is .*, any character is . and a dot is \."
            ],
            Self::BasicExpression => message![
                r"this looks like a basic expression of sed or grep, but \(, \{, \+ and \| are read ",
                "as plain characters; as operators they have no backslash here"
            ],
            Self::Subtraction => message![
                "this looks like XML Schema's subtraction of classes, but is not read as one; ",
                "[a-z-[aeiou]] is (?![aeiou])[a-z], or in the default syntax [a-z--[aeiou]]"
            ],
        }
    }
}

wording::display_as_message!(Lookalike);
