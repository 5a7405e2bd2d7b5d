//! What a user should know about a pattern that was read or printed.

use std::fmt;

use alphabet::SymbolSet;
use wording::{Job, Message, Setting, Term, ToMessage, message};

use crate::error::one_of_syntaxes;
use crate::{Engine, Feature, Version};

/// A spelling that the default syntax reads as Rust does, and other engines with another structure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Hint {
    /// `/…/i`.
    Literal,
    /// `[]…]` or `[^]…]`.
    LeadingBracket,
    /// `&&`, `--` or `~~` in a class.
    SetOperator,
    /// `[` in a class.
    NestedClass,
    /// `\<` or `\>`.
    WordEdge,
    /// A blank or `#` in a class, under the flag `x`.
    BlankInClass,
    /// `a*+`.
    Possessive,
    /// `(?R)` after the start.
    Recursion,
}

impl ToMessage for Hint {
    fn to_message(&self) -> Message {
        use Engine::{Go, Java, JavaScript, Pcre, Python};
        let (here, there, engines): (_, _, &[Engine]) = match self {
            Self::Literal => ("the slashes are ordinary characters", "a literal", &[JavaScript]),
            Self::LeadingBracket => {
                ("a ] that comes first in a class is a member", "[] and [^]", &[JavaScript])
            }
            Self::SetOperator => (
                "&&, -- and ~~ in a class are set operators",
                "ordinary characters",
                &[Python, JavaScript, Pcre, Go],
            ),
            Self::NestedClass => (
                "[ in a class opens another class",
                "an ordinary character",
                &[Python, JavaScript, Pcre, Go],
            ),
            Self::WordEdge => (
                r"\< and \> are the edges of a word",
                "ordinary characters",
                &[Python, JavaScript, Pcre, Java, Go],
            ),
            Self::BlankInClass => (
                "with the flag x, blanks and # in a class are left out",
                "members of the class",
                &[Python, Pcre],
            ),
            Self::Recursion => {
                return message![
                    "here, as in Rust, (?R) is a flag; in PCRE it is recursion, which is not supported",
                ];
            }
            Self::Possessive => {
                ("a + after a repeat repeats it", "a possessive repeat", &[Pcre, Java, Python])
            }
        };
        message![format!("here, as in Rust, {here}; for {there}, use "), one_of_syntaxes(engines)]
    }
}

wording::display_as_message!(Hint, Note);

/// Where an engine may differ from what was computed, or what a translation lost.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Note {
    /// JavaScript's units matter to this pattern.
    Utf16,
    /// Java's units matter to a look-behind of this pattern.
    Utf16Behind,
    /// PCRE's bytes matter to this pattern.
    Bytes,
    /// A surrogate stands alone, where the engine does not join two into a character.
    Surrogate,
    /// A backslash before this letter means nothing to the engine.
    NoEscape(Engine, char),
    /// Later versions of the engine read this differently.
    Version(&'static str),
    /// Later versions of the engine read `\b` by ASCII alone, in these words.
    LaterBoundary(&'static str),
    /// The pattern may be too large or too deeply nested for the engine.
    Large(Engine),
    /// The engine has faults with an anchor inside a repeated group.
    RepeatedAnchor(Engine),
    /// The engine sees no newline, and the pattern could match one.
    Lines,
    /// A class that has a name elsewhere takes hundreds of characters here.
    SpelledOut {
        /// The engine that it is printed for.
        engine: Engine,
        /// Whether the class has `\d`, `\w` or `\s` with Unicode's meaning.
        has_shorthand: bool,
    },
    /// No text is right both with the given flags and without them.
    WithoutFlags,
    /// The engine has no lazy repeat.
    Laziness(Engine),
    /// A group lost its name.
    Name(Engine, String),
    /// The groups have other numbers, or other contents.
    Groups(Engine),
    /// The blanks and comments of a verbose pattern are left out.
    Comments,
    /// `\K` is left out.
    Keep(Engine),
    /// An anchor at an end of the pattern became one that is the same only for whole words.
    WholeWords(Engine),
    /// The end of the pattern takes in a last line break, where it only looked at one.
    LastBreak(Engine),
    /// The pattern was rebuilt from its automaton.
    #[non_exhaustive]
    Rebuilt {
        /// The engine that it is for.
        engine: Engine,
        /// What that lacks.
        lacks: Feature,
        /// Whether it is for a search, or for whole words.
        search: bool,
    },
    /// A result may take a backtracking engine more than linear time.
    Slow {
        /// The power of the text's length, or `None` if the time is exponential.
        degree: Option<u32>,
    },
    /// A result's time in a backtracking engine is not known.
    Unchecked,
    /// The shortest result was taken though it is not safe, since the safe one is far longer.
    Unsafe {
        /// The power of the text's length, or `None` if the time is exponential or not known.
        degree: Option<u32>,
        /// Whether it is known.
        is_checked: bool,
        /// The characters of the safe one, if that is within the limits.
        safe_length: Option<u64>,
    },
    /// A result is far longer than the shortest, so as to be safe.
    LongToBeSafe {
        /// The characters of the shortest.
        shortest_length: u64,
    },
    /// A result has only the language of the pattern that it came from.
    Lost(Losses),
    /// The pattern has `\G`.
    SearchStart,
    /// A translation does not find what its source finds. This is a text that shows it, and what
    /// each finds there.
    OtherMatches(Box<str>),
    /// It takes too long to tell whether a translation finds what its source finds.
    MatchesUnknown,
    /// There is no way to tell that, for the reason that this gives.
    NotCompared(Box<str>),
    /// A translation was changed so as to find what its source finds.
    Mended(Engine),
    /// A translation does without what its engine lacks, and still finds what its source finds.
    DoesWithout(Engine, Feature),
    /// PHP's bytes matter to this pattern, which lacks the flag `u`.
    BytesOfPhp,
    /// An engine may report a group otherwise than its winning run sets it.
    FaultyGroups(Engine),
    /// A result is slower than was sought, as one for a search can be where all matches are taken.
    NoneFaster {
        /// The power of the text's length, or `None` if the time is exponential.
        degree: Option<u32>,
    },
    /// Earlier versions of the engine refuse the pattern.
    Needs(Engine, Version),
    /// From this version on, the engine refuses the pattern.
    RefusedFrom(Engine, Version),
    /// From this version on, the engine gives this part of the pattern another meaning.
    ReadOtherwise(Engine, Version, Box<str>),
    /// A brace follows nothing that can be repeated, and the engine does not always read it as text.
    StrayBrace(Engine),
    /// A translation is hard to read, since it spells out some classes.
    #[non_exhaustive]
    Plainer {
        /// The same, with those classes as they were typed.
        text: Box<str>,
        /// The characters that they then take otherwise.
        differing: SymbolSet,
    },
    /// The engine can run out of stack in this loop.
    Stack(Engine, Box<str>),
}

/// What a pattern had, and a result with the same language lacks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Losses {
    /// Anchors or look-around, which would matter in a search.
    pub anchors: bool,
    /// Groups that capture.
    pub captures: bool,
    /// An order of branches or turns that decides which part of a text is matched.
    pub order: bool,
}

impl fmt::Display for Losses {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let dropped = match (self.anchors, self.captures) {
            (true, true) => Some("drops the anchors and the captures"),
            (true, false) => Some("drops the anchors"),
            (false, true) => Some("drops the captures"),
            (false, false) => None,
        };
        let reordered =
            self.order.then_some("may match another part of a text, as it keeps no order");
        f.write_str(&Vec::from_iter(dropped.into_iter().chain(reordered)).join(", and "))
    }
}

impl Note {
    /// A [`Rebuilt`](Self::Rebuilt) note.
    pub fn rebuilt(engine: Engine, lacks: Feature, search: bool) -> Self {
        Self::Rebuilt { engine, lacks, search }
    }

    /// Whether it tells of a danger, and not just of a fact.
    pub fn is_warning(&self) -> bool {
        matches!(self, Self::Unsafe { .. } | Self::NoneFaster { .. })
    }

    pub(crate) fn add_to(self, notes: &mut Vec<Self>) {
        if !notes.contains(&self) {
            notes.push(self);
        }
    }
}

fn slowness(degree: Option<u32>) -> String {
    let time = match degree {
        Some(degree) => format!("polynomial time, of degree {degree},"),
        None => "exponential time".into(),
    };
    format!("a backtracking engine can take {time} on this result")
}

impl ToMessage for Note {
    fn to_message(&self) -> Message {
        let linear = || message![Setting::Backtracking.to("linear"), " gives a linear one"];
        match self {
            Self::Utf16 => message![
                "without the u flag JavaScript counts UTF-16 units, so a character beyond U+FFFF, \
                 such as an emoji, is two there and one here",
            ],
            Self::Utf16Behind => message![
                "Java's look-behind counts UTF-16 units, so a character beyond U+FFFF, such as an \
                 emoji, is two there and one here",
            ],
            Self::Bytes => message![
                "this holds for PCRE with its UTF option; without it PCRE counts bytes, so a \
                 character beyond ASCII is several there and one here",
            ],
            Self::BytesOfPhp => message![
                "without the flag u PHP counts bytes, so a character beyond ASCII is several there",
            ],
            Self::Surrogate => {
                r"a surrogate such as \ud83d stands alone here, and matches no character of a valid text".into()
            }
            Self::NoEscape(engine, letter) => {
                format!(r"{engine} has no \{letter}, and reads it as the letter {letter}").into()
            }
            Self::Version(difference) => (*difference).into(),
            Self::LaterBoundary(difference) => message![*difference, ", use ", Setting::Version],
            Self::Needs(engine, version) => {
                format!("this pattern needs {} or later", engine.name_of(*version)).into()
            }
            Self::RefusedFrom(engine, version) => {
                format!("{} and later refuse this pattern", engine.name_of(*version)).into()
            }
            Self::ReadOtherwise(engine, version, part) => message![
                format!("{} and later give `{part}` another meaning; ", engine.name_of(*version)),
                Setting::Version,
                " says which you have"
            ],
            Self::StrayBrace(engine) => format!(
                r"{engine} can lose a brace that follows nothing, with -o or beside a class; write \{{"
            )
            .into(),
            Self::Plainer { text, differing } => format!(
                "the plain spelling differs only on {}: {text}",
                code_points(differing)
            )
            .into(),
            Self::Stack(engine, part) => format!(
                "{engine} uses its stack for each turn of `{part}`, so a thousand turns or so can \
                 overflow it"
            )
            .into(),
            Self::Large(engine) => {
                format!("this pattern may pass the limits of {engine} on size or nesting").into()
            }
            Self::RepeatedAnchor(engine) => {
                format!("{engine} can misjudge an anchor inside a repeat, or never end on it")
                    .into()
            }
            Self::Lines => {
                "grep reads a line at a time, so the result is for words without a newline or NUL"
                    .into()
            }
            Self::Laziness(engine) => format!(
                "{engine} has no lazy repeats; the language is the same, but a match may be longer"
            )
            .into(),
            Self::Name(engine, name) => format!(
                "{engine} does not take the name {name:?}, so that group has only its number"
            )
            .into(),
            Self::Groups(engine) => {
                format!("in {engine}, the groups do not all keep their numbers and contents").into()
            }
            Self::WithoutFlags => message!["use the result without the flags of ", Setting::Flags],
            Self::SpelledOut { engine, has_shorthand } => spelled_out(*engine, *has_shorthand),
            Self::Comments => "the layout and comments of the pattern are left out".into(),
            Self::Keep(engine) => {
                format!(r"{engine} has no \K, so a match also holds what stood before it").into()
            }
            Self::WholeWords(engine) => message![
                format!("{engine} has no anchor with quite this meaning; "),
                "the result is the same for whole words, and ",
                Setting::Search,
                " gives one that is the same in a search"
            ],
            Self::LastBreak(engine) => format!(
                "{engine} has no anchor that holds before a last newline, so a match takes it in"
            )
            .into(),
            Self::Slow { degree } => message![slowness(*degree), "; ", linear()],
            Self::Unsafe { degree, is_checked, safe_length } => {
                not_safe(*degree, *is_checked, *safe_length)
            }
            Self::LongToBeSafe { shortest_length } => message![
                "this result is long so as to be safe in a backtracking engine; ",
                Setting::Backtracking.to("any"),
                format!(" gives {shortest_length} characters")
            ],
            Self::Unchecked => message![
                "this result is too large to tell its time in a backtracking engine; ",
                linear()
            ],
            Self::Lost(losses) => message![
                format!("the result has the same language, but {losses}; "),
                Term::Job(Job::Simplify),
                " keeps matches and groups"
            ],
            Self::SearchStart => {
                r"\G is read as the start of the text; after a first match it is where that ended"
                    .into()
            }
            Self::OtherMatches(difference) => {
                format!("the matches are not always the same: {difference}").into()
            }
            Self::MatchesUnknown => message![
                "it is not known whether the result has the matches and groups of its source; ",
                Term::MoreSteps,
                " may tell"
            ],
            Self::NotCompared(reason) => {
                format!("the result could not be compared with its source: {reason}")
                    .into()
            }
            Self::DoesWithout(engine, lacks) => format!(
                "{engine} does not have {lacks}; the result does without, and finds the same"
            )
            .into(),
            Self::Mended(engine) => format!(
                "{engine} picks among matches by other rules, so the result is rearranged to find the same"
            )
            .into(),
            Self::FaultyGroups(engine) => format!(
                "{engine} can misplace a group inside such a repeat, look-around or atomic group"
            )
            .into(),
            Self::NoneFaster { degree } => {
                message![slowness(*degree), ", and no faster one was found for this use"]
            }
            Self::Rebuilt { engine, lacks, search } => rebuilt(*engine, *lacks, *search),
        }
    }
}

fn spelled_out(engine: Engine, has_shorthand: bool) -> Message {
    let mut note = Message::from(format!(
        "{engine} has no name for a class of this pattern, so it is spelled out"
    ));
    if has_shorthand {
        note.push(message!["; with ", Setting::Ascii, r", \d, \w and \s are small"]);
    }
    note
}

/// Such as `U+001C to U+001F, U+0085`.
fn code_points(set: &SymbolSet) -> String {
    const MOST_RANGES_LISTED: usize = 12;
    let code = |character: char| format!("U+{:04X}", u32::from(character));
    let mut listed = Vec::new();
    for &(low, high) in set.ranges().iter().take(MOST_RANGES_LISTED) {
        listed.push(if low == high {
            code(low)
        } else {
            format!("{} to {}", code(low), code(high))
        });
    }
    match set.ranges().len() > MOST_RANGES_LISTED {
        true => format!("{} characters, first of all {}", set.len(), listed.join(", ")),
        false => listed.join(", "),
    }
}

fn not_safe(degree: Option<u32>, is_checked: bool, safe_length: Option<u64>) -> Message {
    let danger = match is_checked {
        true => slowness(degree),
        false => "this result may take a backtracking engine exponential time".into(),
    };
    let ceiling = Setting::Backtracking.to(if degree.is_some() { "linear" } else { "polynomial" });
    match safe_length {
        Some(length) => message![
            format!("{danger}; a safe one has {length} characters, and "),
            ceiling,
            " asks for one"
        ],
        None => message![
            danger,
            "; no safe one was found within the limits, and ",
            ceiling,
            " accepts no other"
        ],
    }
}

fn rebuilt(engine: Engine, lacks: Feature, is_for_search: bool) -> Message {
    let mut note = Message::from(format!(
        "{engine} does not have {lacks}, so the pattern was rebuilt from its automaton; \
         groups, laziness and the order of branches are lost, and "
    ));
    note.push(match is_for_search {
        true => "a search succeeds in the same texts, but may find another part of them".into(),
        false => message!["it is for whole words: ", Setting::Search, " gives one for a search"],
    });
    if lacks == Feature::WordBoundary {
        note.push(message!["; if the texts are ASCII, ", Setting::Ascii, " keeps the shape"]);
    }
    note
}
