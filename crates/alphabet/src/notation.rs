//! How symbols and sets are written in the textbook syntaxes and in files.
//!
//! A name is `<coin>`. A set is `[a-z0<coin>]`, or `[^a-z]` for the other Unicode scalars.
//! A backslash gives `\n`, `\r`, `\t` and `\u{1f600}`, or makes the next character plain.

use std::fmt;
use std::str::FromStr;

pub use crate::symbol::is_invisible;
use crate::{Symbol, SymbolSet, Word, notation};

/// Text that does not follow the notation.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NotationError {
    /// The closing delimiter is missing.
    #[error("the closing `{0}` is missing")]
    Unclosed(char),
    /// A backslash starts no escape.
    #[error(
        "bad escape: write \\n, \\r, \\t, \\u{{…}}, or a backslash before a character that is no letter"
    )]
    Escape,
    /// `<>`.
    #[error("a name cannot be empty")]
    EmptyName,
    /// A range that runs backward, or has a name at one end.
    #[error("a range must go from a character up to a character")]
    Range,
    /// Text where a set, and nothing else, was expected.
    #[error("expected one set in brackets, such as [a-z]")]
    NotASet,
    /// `\p{…}` with a name that Unicode does not have.
    #[error("no class has this name")]
    UnknownClass,
}

/// Appends a character, escaped if it is invisible, a backslash, or one of `special`.
pub fn push_char(text: &mut String, character: char, special: &str) {
    match character {
        '\n' | '\r' | '\t' | '\\' => text.extend(character.escape_default()),
        _ if is_invisible(character) || (character == ' ' && special.contains(' ')) => {
            text.extend(character.escape_unicode());
        }
        _ if special.contains(character) => text.extend(['\\', character]),
        _ => text.push(character),
    }
}

/// Appends a symbol: a name in angle brackets, or a character as [`push_char`] does.
pub fn push_symbol(text: &mut String, symbol: &Symbol, special: &str) {
    match symbol {
        Symbol::Char(character) => push_char(text, *character, special),
        Symbol::Named(name) => {
            text.push('<');
            for character in name.as_str().chars() {
                push_char(text, character, "> ");
            }
            text.push('>');
        }
    }
}

/// The text in double quotes, with escapes.
pub fn quote(plain: &str) -> String {
    let mut text = String::from('"');
    for character in plain.chars() {
        push_char(&mut text, character, "\"");
    }
    text + "\""
}

/// The text that `line` is the [`quote`] of, if that has an invisible character. Any other line in
/// quotes is more likely meant with them.
pub fn unquote_invisible(line: &str) -> Option<String> {
    let text = take_until(&mut line.strip_prefix('"')?, '"').ok()?;
    (text.contains(is_invisible) && quote(&text) == line).then_some(text)
}

/// Takes the first character off `text`.
pub fn take_char(text: &mut &str) -> Option<char> {
    let mut characters = text.chars();
    let first = characters.next();
    *text = characters.as_str();
    first
}

/// Takes `prefix` off `text`, if it is there.
pub fn take_prefix(text: &mut &str, prefix: &str) -> bool {
    text.strip_prefix(prefix).map(|rest| *text = rest).is_some()
}

/// Takes what follows a backslash off `text`.
pub fn take_escape(text: &mut &str) -> Result<char, NotationError> {
    if let Some((digits, rest)) = text.strip_prefix("u{").and_then(|rest| rest.split_once('}')) {
        *text = rest;
        let code = u32::from_str_radix(digits, 16).ok();
        return code.and_then(char::from_u32).ok_or(NotationError::Escape);
    }
    match take_char(text) {
        Some('n') => Ok('\n'),
        Some('r') => Ok('\r'),
        Some('t') => Ok('\t'),
        Some(plain) if !plain.is_ascii_alphabetic() => Ok(plain),
        _ => Err(NotationError::Escape),
    }
}

/// Takes text with escapes off `text`, up to and including `close`.
pub fn take_until(text: &mut &str, close: char) -> Result<String, NotationError> {
    let mut plain = String::new();
    loop {
        match take_char(text).ok_or(NotationError::Unclosed(close))? {
            '\\' => plain.push(take_escape(text)?),
            character if character == close => return Ok(plain),
            character => plain.push(character),
        }
    }
}

/// Takes the rest of the symbol that starts with `first` off `text`.
pub fn take_symbol(text: &mut &str, first: char) -> Result<Symbol, NotationError> {
    match first {
        '\\' => take_escape(text).map(Symbol::Char),
        '<' => Symbol::from_token(&take_until(text, '>')?).ok_or(NotationError::EmptyName),
        _ => Ok(Symbol::Char(first)),
    }
}

/// Takes what follows the opening bracket of a set off `text`.
pub fn take_set(text: &mut &str) -> Result<SymbolSet, NotationError> {
    take_set_with(text, |_| Ok(None))
}

/// As [`take_set`]. `take_class` sees what follows each backslash first, and may take a class there.
pub fn take_set_with(
    text: &mut &str,
    take_class: impl Fn(&mut &str) -> Result<Option<SymbolSet>, NotationError>,
) -> Result<SymbolSet, NotationError> {
    let member = |text: &mut &str| {
        let first = take_char(text).ok_or(NotationError::Unclosed(']'))?;
        take_symbol(text, first)
    };
    let negated = take_prefix(text, "^");
    let mut ranges = Vec::new();
    let mut singles = Vec::new();
    let mut classes = SymbolSet::new();
    while !take_prefix(text, "]") {
        if let Some(mut escaped) = text.strip_prefix('\\')
            && let Some(class) = take_class(&mut escaped)?
        {
            classes = classes.union(&class);
            *text = escaped;
            continue;
        }
        let first = member(text)?;
        if text.starts_with("-]") || !take_prefix(text, "-") {
            singles.push(first);
            continue;
        }
        match (first, member(text)?) {
            (Symbol::Char(low), Symbol::Char(high)) if low <= high => ranges.push((low, high)),
            _ => return Err(NotationError::Range),
        }
    }
    let set = SymbolSet::from_ranges(ranges).union(&singles.into_iter().collect()).union(&classes);
    Ok(if negated { set.complement() } else { set })
}

impl SymbolSet {
    /// The set as a label: its one symbol, or else in brackets.
    pub fn to_label(&self) -> String {
        let Some(symbol) = self.single() else { return self.to_string() };
        let mut text = String::new();
        push_symbol(&mut text, &symbol, " ε,");
        text
    }

    /// The name of a numbered occurrence of the label, as [`numbered`] gives it.
    pub fn numbered(&self, number: usize) -> String {
        numbered(&self.to_label(), number)
    }
}

/// The name of a numbered occurrence of a label, such as `a1`, or `0_1` for a digit. The number
/// tells it from the others, so a long set is cut short.
pub fn numbered(label: &str, number: usize) -> String {
    const LONGEST_SET: usize = 40;
    if let Some((place, _)) = label.char_indices().nth(LONGEST_SET)
        && label.starts_with('[')
    {
        return format!("{}…]{number}", &label[..place]);
    }
    let gap = if label.ends_with(|last: char| last.is_ascii_digit()) { "_" } else { "" };
    format!("{label}{gap}{number}")
}

/// The members of `set`, as they stand between its brackets.
pub fn members(set: &SymbolSet) -> String {
    const SPECIAL: &str = "[]^-< ";
    let mut text = String::new();
    for &(low, high) in set.ranges() {
        push_char(&mut text, low, SPECIAL);
        if high as u32 > low as u32 + 1 {
            text.push('-');
        }
        if high > low {
            push_char(&mut text, high, SPECIAL);
        }
    }
    for name in set.names() {
        push_symbol(&mut text, &Symbol::Named(name.clone()), SPECIAL);
    }
    text
}

impl FromStr for SymbolSet {
    type Err = NotationError;

    fn from_str(text: &str) -> Result<Self, NotationError> {
        let mut rest = text.strip_prefix('[').ok_or(NotationError::NotASet)?;
        let set = take_set(&mut rest)?;
        if rest.is_empty() { Ok(set) } else { Err(NotationError::NotASet) }
    }
}

impl fmt::Display for SymbolSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.names().is_empty() && self.contains(&Symbol::Char(char::MAX)) {
            return f.pad(&format!("[^{}]", members(&self.complement())));
        }
        f.pad(&format!("[{}]", members(self)))
    }
}

impl Word {
    /// The word in double quotes, with `"`, `\` and invisible characters escaped.
    pub fn quoted(&self) -> String {
        notation::quote(&self.to_string())
    }
}
