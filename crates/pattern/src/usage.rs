//! How a program calls a pattern.

/// How a program calls a pattern. It decides the language, the cost, and which matches are seen.
///
/// ```
/// use pattern::{Engine, Options, Pattern, Use};
///
/// let options = Options::from(Engine::Python).with_use("prefix".parse()?);
/// let pattern = Pattern::parse("a+", options)?;
/// assert!(pattern.options().usage() == Use::Prefix && !pattern.starts_anywhere());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Use {
    /// The match is the whole text: `fullmatch`, Java's `matches`.
    Whole,
    /// It starts where the text does: `re.match`, `lookingAt`, the flag `y`.
    Prefix,
    /// It is the first in the text: `search`, `test`, `find`.
    Search,
    /// One match after another: `findall`, `replace`, `split`, the flag `g`.
    All,
}

choice::by_name!(Use, "use", Use::NAMES.iter().copied());

impl Use {
    /// Each with its name.
    pub const NAMES: &[(&str, Self)] = &[
        ("whole", Self::Whole),
        ("prefix", Self::Prefix),
        ("search", Self::Search),
        ("all", Self::All),
    ];

    /// Whether any text may stand before a match.
    pub fn starts_anywhere(self) -> bool {
        matches!(self, Self::Search | Self::All)
    }

    /// Whether any text may stand after a match.
    pub fn ends_anywhere(self) -> bool {
        self != Self::Whole
    }
}
