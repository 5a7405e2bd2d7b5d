//! Symbols and words.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

/// The name of a symbol: two characters or more. Shorter names sort first, so `97` precedes `100`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Name(Arc<str>);

impl Name {
    /// The name as text.
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl Ord for Name {
    fn cmp(&self, other: &Self) -> Ordering {
        (self.0.len(), &self.0).cmp(&(other.0.len(), &other.0))
    }
}

impl PartialOrd for Name {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// A letter of an alphabet. It displays as its bare token.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Symbol {
    /// A Unicode scalar.
    Char(char),
    /// A named symbol, such as `coin` or `97`.
    Named(Name),
}

impl Symbol {
    /// A token of one character is that character, a longer one is a name, and an empty one is
    /// no symbol.
    pub fn from_token(token: &str) -> Option<Self> {
        let mut characters = token.chars();
        let first = characters.next()?;
        Some(match characters.next() {
            None => Self::Char(first),
            Some(_) => Self::Named(Name(token.into())),
        })
    }
}

impl From<char> for Symbol {
    fn from(character: char) -> Self {
        Self::Char(character)
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Char(character) => character.fmt(f),
            Self::Named(name) => name.as_str().fmt(f),
        }
    }
}

/// A sequence of symbols. It displays characters as they are, and names as `<name>`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
pub struct Word(Vec<Symbol>);

impl std::ops::Deref for Word {
    type Target = [Symbol];

    fn deref(&self) -> &[Symbol] {
        &self.0
    }
}

impl From<&str> for Word {
    /// One symbol for each character.
    fn from(text: &str) -> Self {
        text.chars().map(Symbol::Char).collect()
    }
}

impl FromIterator<Symbol> for Word {
    fn from_iter<I: IntoIterator<Item = Symbol>>(symbols: I) -> Self {
        Self(symbols.into_iter().collect())
    }
}

impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for symbol in self.iter() {
            match symbol {
                Symbol::Char(character) => write!(f, "{character}")?,
                Symbol::Named(name) => write!(f, "<{}>", name.as_str())?,
            }
        }
        Ok(())
    }
}

/// Whether a reader could not see the character, or tell it from a space.
pub fn is_invisible(character: char) -> bool {
    character != ' '
        && (character.is_whitespace() || character.escape_debug().len() > 2 || character == '\0')
}
