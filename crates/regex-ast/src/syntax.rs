//! The three syntaxes and their options.

use alphabet::SymbolSet;

/// A way of writing expressions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Syntax {
    /// That of the `regex` crate, matched against the whole word. `+` is one-or-more.
    #[default]
    Regex,
    /// `+` is union, `ε` and `∅` are the constants, and digits are letters.
    Textbook,
    /// As textbook, but `1` and `0` are the constants.
    Algebra,
}

/// A syntax with its options.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Dialect {
    /// The syntax.
    pub syntax: Syntax,
    /// `\d`, `\w`, `\s` and `\b` are ASCII, as in JavaScript and PCRE.
    pub ascii: bool,
    /// When reading: the expression may match anywhere in the word.
    pub search: bool,
}

impl From<Syntax> for Dialect {
    fn from(syntax: Syntax) -> Self {
        Self { syntax, ..Self::default() }
    }
}

impl Dialect {
    /// Sets [`ascii`](Self::ascii).
    #[must_use]
    pub fn with_ascii(self, ascii: bool) -> Self {
        Self { ascii, ..self }
    }

    /// Sets [`search`](Self::search).
    #[must_use]
    pub fn with_search(self, search: bool) -> Self {
        Self { search, ..self }
    }

    /// One letter with this label, as it is printed. `regex` syntax cannot write named symbols.
    pub fn print_label(self, label: &SymbolSet) -> Option<String> {
        crate::print::label(label, self)
    }

    /// Whether `text`, which is valid in this dialect, could stand as its output: it has none of
    /// the spellings that only this project reads, or that under `ascii` Python or JavaScript lack.
    pub fn is_portable(self, text: &str) -> bool {
        self.syntax == Syntax::Regex && !self.search && crate::parse::is_portable(text, self.ascii)
    }

    /// Whether `text`, about to be read as a pattern, looks like textbook notation instead.
    pub fn looks_like_textbook(self, text: &str) -> bool {
        let plain =
            |character: char| character.is_ascii_alphanumeric() || "()+* ".contains(character);
        let sum_in_group = || {
            let groups = text.split('(').skip(1).filter_map(|rest| rest.split_once(')'));
            groups.flat_map(|(group, _)| group.split('+').skip(1)).any(|term| !term.is_empty())
        };
        self.syntax == Syntax::Regex
            && (text.contains(['ε', 'ϵ', '∅', '∪', '∗'])
                || (text.chars().all(plain) && sum_in_group()))
    }
}
