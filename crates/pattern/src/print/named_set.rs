//! Sets with the names of classes in them, as files, pictures and the textbook syntaxes write them.
//!
//! This is the [`notation`] of `alphabet`, where `\d`, `\w`, `\s`, `\p{…}` and their capitals may
//! also stand alone or in a set. In text they have the meaning that Rust gives them.

use std::fmt;

use alphabet::notation::{self, NotationError};
use alphabet::{Symbol, SymbolSet};

use super::readings::Readings;
use crate::flags::Flags;
use crate::{Engine, Habits, Options};

/// A set that takes no more characters than this is clear without a name, and looking for one loads
/// Unicode's tables.
const LONGEST_PLAIN: usize = 8;

/// A set of symbols, as some named classes and what they leave of it.
///
/// ```
/// use pattern::{NamedSet, SymbolSet};
///
/// let set = NamedSet::take(&mut r"\w.-]", '[')?;
/// assert!(set.contains(&'é'.into()));
/// assert_eq!(NamedSet::of(&set).to_string(), r"[\w\-.]");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NamedSet {
    /// Whether the set is all the characters outside `names` and `rest`.
    pub is_negated: bool,
    /// Such as `\w` and `\p{Greek}`.
    pub names: Vec<String>,
    /// The members that no name covers.
    pub rest: SymbolSet,
}

impl NamedSet {
    /// `set` with the names that [`take`](Self::take) reads, where those make it shorter.
    pub fn of(set: &SymbolSet) -> Self {
        Self::like(set, Engine::Rust, &Habits::default())
    }

    /// `set` with the names that it has for an engine, and with those of `habits`.
    pub fn like(set: &SymbolSet, options: impl Into<Options>, habits: &Habits) -> Self {
        let is_negated = set.names().is_empty() && set.contains(&Symbol::Char(char::MAX));
        let rest = if is_negated { set.complement() } else { set.clone() };
        let plain = Self { is_negated, names: Vec::new(), rest };
        let length = |set: &Self| set.to_string().chars().count();
        if length(&plain) <= LONGEST_PLAIN && habits.is_empty() {
            return plain;
        }
        match Self::with_names(set, options.into().with_flags(Flags::NONE), habits) {
            Some(named) if named.is_one_name() || length(&named) < length(&plain) => named,
            _ => plain,
        }
    }

    fn with_names(set: &SymbolSet, options: Options, habits: &Habits) -> Option<Self> {
        let readings = Readings::new(options, Flags::NONE)?;
        let characters = set.intersection(&SymbolSet::unicode());
        let spelled = habits.spell_flat(&characters, readings)?;
        let is_negated = spelled.starts_with("[^");
        let mut rest = if is_negated { set.complement() } else { set.clone() };
        // The printer puts the names of a class before its other members.
        let mut text = spelled.trim_start_matches(['[', '^']);
        let mut names = Vec::new();
        while let Some(name) = take_name(&mut text) {
            rest = rest.difference(&readings.letter(name)?);
            names.push(name.replace(char::is_whitespace, ""));
        }
        let can_be_written =
            !rest.contains(&Symbol::Char(char::MAX)) && (!is_negated || set.names().is_empty());
        (can_be_written && !names.is_empty()).then_some(Self { is_negated, names, rest })
    }

    fn is_one_name(&self) -> bool {
        !self.is_negated && self.names.len() == 1 && self.rest.is_empty()
    }

    /// Takes the rest of the label that starts with `first` off `text`: a set, a class or a symbol.
    pub fn take(text: &mut &str, first: char) -> Result<SymbolSet, NotationError> {
        match first {
            '[' => notation::take_set_with(text, take_class),
            '\\' => match take_class(text)? {
                Some(class) => Ok(class),
                None => Ok(notation::take_escape(text)?.into()),
            },
            _ => Ok(notation::take_symbol(text, first)?.into()),
        }
    }

    /// `set` as a label: its one symbol, or else with names or in brackets.
    pub fn label(set: &SymbolSet) -> String {
        if set.single().is_some() { set.to_label() } else { Self::of(set).to_string() }
    }

    /// The name of a numbered occurrence of `set`, such as `a1` or `\w2`.
    pub fn numbered(set: &SymbolSet, number: usize) -> String {
        notation::numbered(&Self::label(set), number)
    }
}

/// Takes a name with its backslash off `text`.
fn take_name<'a>(text: &mut &'a str) -> Option<&'a str> {
    let (name, rest) = text.split_at(1 + length_of_name(text.strip_prefix('\\')?)?);
    *text = rest;
    Some(name)
}

/// In bytes, if `text` follows a backslash and starts with a name.
fn length_of_name(text: &str) -> Option<usize> {
    match text.as_bytes() {
        [b'd' | b'D' | b's' | b'S' | b'w' | b'W', ..] => Some(1),
        [b'p' | b'P', b'{', ..] => Some(text.find('}')? + 1),
        [b'p' | b'P', letter, ..] if letter.is_ascii_alphabetic() => Some(2),
        _ => None,
    }
}

/// Takes what follows a backslash off `text`, if that is the name of a class.
fn take_class(text: &mut &str) -> Result<Option<SymbolSet>, NotationError> {
    let Some(length) = length_of_name(text) else { return Ok(None) };
    let (name, rest) = text.split_at(length);
    *text = rest;
    let readings = Readings::new(Engine::Rust.into(), Flags::NONE);
    let class = readings.and_then(|readings| readings.letter(&format!("\\{name}")));
    class.map(Some).ok_or(NotationError::UnknownClass)
}

impl fmt::Display for NamedSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_one_name() {
            return f.pad(&self.names[0]);
        }
        let opening = if self.is_negated { "[^" } else { "[" };
        f.pad(&format!("{opening}{}{}]", self.names.concat(), notation::members(&self.rest)))
    }
}
