//! Errors from reading and printing.

use std::fmt;

use limits::LimitError;
use unicode_width::UnicodeWidthStr;
use wording::{Message, Setting, ToMessage, message};

use crate::{Engine, Version};

/// Why a pattern could not be read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ParseError {
    /// The text is not a pattern that can be read.
    #[error(transparent)]
    Syntax(#[from] SyntaxError),
    /// The pattern is too large.
    #[error(transparent)]
    Limit(#[from] LimitError),
}

/// A fault in the text of a pattern. It displays the text with a caret under the place.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub struct SyntaxError {
    /// What is wrong.
    pub cause: Cause,
    /// Where.
    pub excerpt: Excerpt,
    /// For the default syntax, the engines that would read the whole text.
    pub readers: Vec<Engine>,
    /// Where a version is named, the first later one that would read the whole text.
    pub later_reader: Option<(Engine, Version)>,
}

impl SyntaxError {
    pub(crate) fn new(cause: Cause, text: &str, offset: usize) -> Self {
        Self { cause, excerpt: Excerpt::new(text, offset), readers: Vec::new(), later_reader: None }
    }

    /// The cause, and the syntaxes to try.
    pub fn message(&self) -> String {
        self.without_excerpt().to_string()
    }

    /// The same, for a front to word.
    pub fn without_excerpt(&self) -> Message {
        if let Some((engine, version)) = self.later_reader {
            return format!("{}; this needs {} or later", self.cause, engine.name_of(version))
                .into();
        }
        let ending = match self.readers.len() {
            0 => return self.cause.to_string().into(),
            1 => " reads this",
            _ => " reads this, each in its own way",
        };
        message![format!("{}; ", self.cause), one_of_syntaxes(&self.readers), ending]
    }
}

impl ToMessage for SyntaxError {
    fn to_message(&self) -> Message {
        self.without_excerpt().then(format!("\n{}", self.excerpt))
    }
}

wording::display_as_message!(SyntaxError);

/// The remedy of choosing among `engines`, of which there is at least one.
pub(crate) fn one_of_syntaxes(engines: &[Engine]) -> Message {
    let mut choice = Message::from(Setting::Syntax.to(engines[0].syntax_name()));
    for (place, engine) in engines.iter().enumerate().skip(1) {
        choice.push(if place + 1 < engines.len() { ", " } else { " or " });
        choice.push(engine.syntax_name());
    }
    choice
}

/// What is wrong at the place of a [`SyntaxError`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Cause {
    /// The engine may have this, but it is not read.
    #[error("{0} is not supported{rest}", rest = exception(*.0))]
    Unsupported(Feature),
    /// Other engines have this.
    #[error("{0} does not have {1}")]
    Lacks(Engine, Feature),
    /// The engines disagree on this, so the default syntax gives it no meaning.
    #[error("{0}")]
    Disputed(&'static str),
    /// The engine has no such flag, or none at this place.
    #[error("{0} cannot take the flag `{1}` here; its flags are {2}")]
    Flag(Engine, char, String),
    /// The engine has no such escape, or none at this place.
    #[error("{0} has no escape `\\{1}` here")]
    Escape(Engine, char),
    /// The engine has no class or property of this name.
    #[error("{0} has no class named {1:?}")]
    ClassName(Engine, String),
    /// A count is greater than the engine allows.
    #[error("{0} allows no count over {1}")]
    Count(Engine, u32),
    /// A repeat follows nothing that the engine repeats.
    #[error("this repeat follows nothing that can be repeated")]
    NothingToRepeat,
    /// A bracket without its partner.
    #[error("unmatched `{0}`")]
    Unmatched(char),
    /// Something else must stand here.
    #[error("expected {0}")]
    Expected(&'static str),
    /// The engine has no such version, or none that is known.
    #[error("{1} is not a known version of {0}; {known}", known = known_versions(*.0))]
    Version(Engine, Version),
}

fn known_versions(engine: Engine) -> String {
    match engine.versions().next() {
        Some(oldest) => format!("those start at {}", engine.name_of(oldest)),
        None => "it has only one".into(),
    }
}

fn exception(feature: Feature) -> &'static str {
    match feature {
        Feature::BackReference => " here; only one to a group with few possible texts is read",
        _ => "",
    }
}

/// A construct that some engines have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Feature {
    /// `\1`, `\k<name>` and the like.
    BackReference,
    /// `(?(1)…|…)`.
    Conditional,
    /// `(?R)`, `(?1)` and the like.
    Recursion,
    /// `(*PRUNE)`, `(*CRLF)`, `(?C)` and the like.
    Verb,
    /// `\X` and `\b{g}`.
    GraphemeCluster,
    /// `\C`.
    SingleByte,
    /// `\N{EM DASH}`.
    CharacterName,
    /// `\q{ab}` and properties such as `\p{RGI_Emoji}`.
    StringInClass,
    /// A range or collating element of POSIX that each locale reads in its own way.
    Collation,
    /// `[a&&]` in Java, which reads it differently from version to version.
    EmptyOperand,
    /// A newline in a pattern for grep.
    SeveralLines,
    /// A group that opens with `(?` and these signs or flags.
    Opening,
    /// A look-ahead or look-behind.
    LookAround,
    /// A look-behind whose width varies more than the engine allows.
    WideLookBehind,
    /// An atomic group or a possessive repeat.
    Atomic,
    /// An anchor with exactly this meaning.
    Anchor,
    /// `\b` or its kin, with exactly these letters beyond ASCII.
    WordBoundary,
    /// An anchor inside a repeated group, without faults.
    RepeatedAnchor,
    /// A loop whose words depend on what the engine does after an empty turn.
    EmptyTurn,
    /// A class with more characters than can be listed.
    LargeClass,
    /// Any other part of a pattern for which no text was found.
    Spelling,
    /// Java's flag `c`.
    CanonicalEquivalence,
}

impl Feature {
    /// Its name, with an article.
    pub fn name(self) -> &'static str {
        match self {
            Self::BackReference => "a back-reference",
            Self::Conditional => "a conditional",
            Self::Recursion => "recursion",
            Self::Verb => "a verb or callout",
            Self::GraphemeCluster => "a grapheme cluster",
            Self::SingleByte => "a single byte",
            Self::CharacterName => "a character given by its name",
            Self::StringInClass => "a string in a class",
            Self::Collation => "a range or element that depends on the locale's collation",
            Self::EmptyOperand => "an intersection with an empty side",
            Self::SeveralLines => "a newline, which makes several patterns of one,",
            Self::Opening => "this kind of group, or flags inside a pattern",
            Self::LookAround => "look-around",
            Self::WideLookBehind => "look-behind whose width varies like this",
            Self::Atomic => "atomic groups and possessive repeats",
            Self::Anchor => "an anchor with this meaning",
            Self::WordBoundary => "a word boundary with these letters beyond ASCII",
            Self::RepeatedAnchor => "dependable anchors inside a repeat",
            Self::EmptyTurn => "the same rule for an empty turn of a loop",
            Self::CanonicalEquivalence => "canonical equivalence",
            Self::Spelling => "a way to write this pattern as it stands",
            Self::LargeClass => "a way to write so large a class of characters beyond ASCII",
        }
    }
}

impl fmt::Display for Feature {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A place in a text. It displays as two indented lines: the text around it, and a caret.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Excerpt {
    offset: usize,
    before: String,
    after: String,
}

impl Excerpt {
    /// The place that is `offset` bytes into `text`.
    pub fn new(text: &str, offset: usize) -> Self {
        const CONTEXT: usize = 60;
        let offset = text.floor_char_boundary(offset);
        let (before, after) = text.split_at(offset);
        let shown = |character: char| if character.is_control() { ' ' } else { character };
        let hidden = before.chars().count().saturating_sub(CONTEXT);
        let cut = |is_cut: bool| is_cut.then_some('…');
        let before =
            cut(hidden > 0).into_iter().chain(before.chars().skip(hidden)).map(shown).collect();
        let after = after
            .chars()
            .take(CONTEXT)
            .chain(cut(after.chars().count() > CONTEXT))
            .map(shown)
            .collect();
        Self { offset, before, after }
    }

    /// In bytes from the start of the text.
    pub fn offset(&self) -> usize {
        self.offset
    }
}

impl fmt::Display for Excerpt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { before, after, .. } = self;
        write!(f, "    {before}{after}\n    {}^", " ".repeat(before.width()))
    }
}

/// Why a pattern could not be printed for an engine.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum PrintError {
    /// The engine lacks something that the pattern uses.
    #[error("{0} does not have {1}")]
    Lacks(Engine, Feature),
    /// The text would be too long.
    #[error(transparent)]
    Limit(#[from] LimitError),
}
