//! What a letter's text means at one place of a pattern, for whoever edits that text.

use alphabet::SymbolSet;

use crate::class::Class;
use crate::engines::{Opening, Possessive, Units};
use crate::flags::Mode;
use crate::parse::Reading;
use crate::{Engine, NodeId, Pattern};

/// An engine, with the flags in force at one place of a pattern.
///
/// ```
/// use pattern::{Engine, Pattern};
///
/// let pattern = Pattern::parse("/[0-9a-z_]/i", Engine::JavaScript)?;
/// let spelling = pattern.spelling(pattern.root());
/// assert_eq!(spelling.letter("[0-9a-z_]"), spelling.letter(r"\w"));
/// assert_eq!(spelling.class("[0-9a-z_]").unwrap().members[1].text, "a-z");
/// # Ok::<(), pattern::ParseError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Spelling(Reading);

impl Spelling {
    pub(crate) fn new(engine: Engine, mode: Mode) -> Self {
        Self(Reading { engine, mode })
    }

    /// The characters that `text` matches, if it is one letter whatever follows it.
    pub fn letter(self, text: &str) -> Option<SymbolSet> {
        self.0.letter(text)
    }

    /// The members of `text`, if it is a class that is just their union or its complement.
    pub fn class(self, text: &str) -> Option<Class> {
        let class = self.0.class(text)?;
        let union = SymbolSet::union_of(class.members.iter().map(|member| &member.set));
        let set = if class.is_negated { union.complement() } else { union };
        let unseen = self.0.engine.unseen();
        (set.difference(&unseen) == self.letter(text)?.difference(&unseen)).then_some(class)
    }

    /// Whether blanks and `#` are layout here.
    pub fn is_verbose(self) -> bool {
        self.0.mode.has(Mode::VERBOSE)
    }

    /// Whether the engine reads a character beyond U+FFFF as two.
    pub fn counts_halves(self) -> bool {
        self.0.rules().units == Units::Utf16
    }

    /// Whether the engine has `(?>…)`.
    pub fn has_atomic_groups(self) -> bool {
        self.0.rules().opening(Opening::Atomic).is_some()
    }

    /// Whether `a*+` is possessive there, whatever else the pattern has.
    pub fn has_possessive_repeats(self) -> bool {
        matches!(self.0.rules().repeats.possessive, Possessive::Whole | Possessive::EachTurn)
    }
}

impl Pattern {
    /// How its engine reads a letter that stands in the place of the letter `id`.
    pub fn spelling(&self, id: NodeId) -> Spelling {
        Spelling::new(self.0.options.engine, self.0.tree.entries[id.index()].mode)
    }
}
