//! Signs that a pattern is an accident.

use limits::optionally;
use pattern::{Hint, Lookalike, Node, Pattern, Use};
use wording::{Message, Setting, ToMessage, message};

use crate::{Error, Language};

/// What finding a word may take. Every pattern with an assertion pays for it, so it must not be felt.
const MOST_STEPS: u64 = 3_000_000;

/// A sign that a pattern does not mean what its author thinks.
///
/// ```
/// use kleene::{Caution, Language, Syntax, Use};
///
/// let pasted = Language::parse("/^a+$/", Syntax::Pcre)?;
/// assert!(pasted.cautions()?.contains(&Caution::MatchesNothing(Use::Search)));
/// # Ok::<(), kleene::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Caution {
    /// It seems to be in another notation.
    LooksLike(Lookalike),
    /// No text has a match in this use.
    MatchesNothing(Use),
}

impl Language {
    /// Those of the pattern that it was typed as.
    ///
    /// # Errors
    ///
    /// The whole work has to stop, as when it is cancelled.
    pub fn cautions(&self) -> Result<Vec<Caution>, Error> {
        let Some(pattern) = self.as_pattern() else { return Ok(Vec::new()) };
        let mut cautions = Vec::new();
        // The default syntax has a hint of its own for a literal.
        if !pattern.hints().contains(&Hint::Literal) {
            cautions.extend(
                Lookalike::of(pattern.text(), pattern.options().engine).map(Caution::LooksLike),
            );
        }
        if self.matches_nothing(pattern)? {
            let is_open = pattern.options().named_use().is_none();
            let searched = pattern.clone().with_use(Use::Search);
            let is_never_found = is_open
                && optionally(MOST_STEPS, || {
                    Self::from_pattern(searched.clone())?.matches_nothing(&searched)
                })? == Some(true);
            cautions.push(Caution::MatchesNothing(if is_never_found {
                Use::Search
            } else {
                pattern.options().usage()
            }));
        }
        Ok(cautions)
    }

    /// `[^\s\S]` and `(?!)` are meant to, and a pattern for surrogates has texts that are no words.
    fn matches_nothing(&self, pattern: &Pattern) -> Result<bool, Error> {
        let is_meant = match pattern.node(pattern.root()) {
            Node::Group(body, _) => *pattern.node(*body) == Node::Empty,
            other => matches!(other, Node::Letter(_)),
        };
        let has_obstacle = pattern.nodes().any(|(_, node)| match node {
            Node::Letter(set) => pattern.set(*set).is_empty(),
            other => matches!(other, Node::Anchor(_)) || other.is_look() || other.is_atomic(),
        });
        let is_empty = || {
            Ok::<_, Error>(
                self.is_empty()?
                    && (!pattern.needs_stand_ins()
                        || Self::from_pattern(pattern.with_stand_ins()?)?.is_empty()?),
            )
        };
        Ok(has_obstacle && !is_meant && optionally(MOST_STEPS, is_empty)? == Some(true))
    }
}

impl Caution {
    /// Whether it bears only on the language, and not on a job that covers every use.
    pub fn is_about_whole_words(self) -> bool {
        self == Self::MatchesNothing(Use::Whole)
    }

    /// Whether it tells of a fault, and not just of a likeness.
    pub fn is_warning(self) -> bool {
        matches!(self, Self::MatchesNothing(_))
    }
}

impl ToMessage for Caution {
    fn to_message(&self) -> Message {
        match self {
            Self::LooksLike(lookalike) => lookalike.into(),
            Self::MatchesNothing(Use::Whole) => message![
                "this pattern matches no whole word; ",
                Setting::Use,
                " says if the program calls it otherwise"
            ],
            Self::MatchesNothing(Use::Prefix) => {
                "this pattern matches at the start of no text".into()
            }
            Self::MatchesNothing(_) => "this pattern matches nothing, in any text".into(),
        }
    }
}

wording::display_as_message!(Caution);
