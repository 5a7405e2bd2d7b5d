//! A result, with what was changed and why.

use std::fmt;

use backtrack::Cost;
use pattern::{Engine, Pattern, Use, Version};
use wording::{Message, Setting, Term, ToMessage, message};

/// A pattern with the matches and groups of another.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Simplified {
    /// It has the engine and the options of the one that was given.
    pub pattern: Pattern,
    /// In the order in which they were made.
    pub changes: Vec<Change>,
    /// What was left undone, and where the engine may differ.
    pub notes: Vec<Note>,
}

/// One edit. It displays as one line, with its reason.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Change {
    /// The rule that proposed it.
    pub rule: Rule,
    /// The part of the pattern as it was.
    pub before: String,
    /// What took its place.
    pub after: String,
}

/// A kind of edit. It displays as the reason why such an edit is safe, or else as what it changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rule {
    /// `\-` becomes `-`.
    Escape,
    /// `[\w\d]` becomes `\w`.
    Class,
    /// `a{1,}` becomes `a+`.
    Count,
    /// `(?:ab)c` becomes `abc`.
    Group,
    /// `\d\d\d` becomes `\d{3}`.
    Run,
    /// `(?:a+)?` becomes `a*`.
    NestedRepeats,
    /// `\w+\d*` becomes `\w+`.
    NeedlessPart,
    /// `\w+\b` becomes `\w+`.
    NeedlessTest,
    /// `[^"]*?"` becomes `[^"]*"`.
    Lazy,
    /// `\w+|foo` becomes `\w+`.
    DeadBranch,
    /// `(?:a|b)` becomes `[ab]`.
    LetterBranches,
    /// `(?:a|)` becomes `a?`.
    CountedBranches,
    /// `id_a|id_b` becomes `id_[ab]`.
    Factor,
    /// A part is written anew from its language.
    Language,
    /// `(?:a+)*` becomes `(?:a+)?`.
    FewerTurns,
    /// `a+` becomes `a++`, or `a+(?!a)`.
    NoGivingBack,
    /// `\w|[\d-]` becomes `\w|-`.
    Overlap,
    /// A look-around ends at once the tries that could not succeed.
    Guard,
    /// A loop is replaced by a part that goes straight to where the match leaves it.
    Pin,
    /// `\s+$` becomes `(?<!\s)\s+$`.
    Start,
    /// `.+?,` becomes `.[^,]*,`.
    FirstStop,
    /// `<[^>]*>` becomes `<[^<>]*>`. This changes some matches.
    Narrower,
    /// `\s+$` becomes `\s{1,1000}$`. This changes some matches.
    Bound,
    /// `a+` becomes `a++`, though that changes some matches.
    Committed,
}

impl Rule {
    /// Whether it leaves all that an engine does as it is.
    pub(crate) fn is_spelling(self) -> bool {
        matches!(self, Self::Escape | Self::Class | Self::Count | Self::Group)
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Escape => "the sign means itself here without a backslash",
            Self::Class => "these are the same characters, for this engine and these flags",
            Self::Count => "these are the same counts",
            Self::Group => "the group captures nothing, and need not hold anything together",
            Self::Run => "one count gives the same turns",
            Self::NestedRepeats => "one repeat reaches the same ends first",
            Self::NeedlessPart => "its neighbour leaves this part nothing to do",
            Self::NeedlessTest => "without this test, the same match is found first",
            Self::Lazy => {
                "only one count can succeed here, so it does not matter which is tried first"
            }
            Self::DeadBranch => "wherever this branch would match, another gives the same match",
            Self::LetterBranches => {
                "each branch is one character, and their order decides no match"
            }
            Self::CountedBranches => {
                "one repeat has the ways of these branches, and the same one wins"
            }
            Self::Factor => "the branches share this part, and the same way through them wins",
            Self::Language => "these are the same words, and their order decides no match here",
            Self::FewerTurns => "a further turn finds no match that is not found before it",
            Self::NoGivingBack => "what this part would give back never leads to the match",
            Self::Overlap => "another part has already tried these characters",
            Self::Pin => {
                "this goes straight to where the winning match has the loop and its groups"
            }
            Self::Start => "a try from inside such a run finds only what an earlier try has found",
            Self::FirstStop => "the match never takes this loop past that character",
            Self::Narrower => "this no longer takes what starts another try or branch",
            Self::Bound => "the loop now takes no more turns than that",
            Self::Committed => "the loop now keeps all that it takes",
            Self::Guard => "the test fails only where no match could follow",
        })
    }
}

impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let one_line = |text: &str| text.replace('\n', r"\n").replace('\r', r"\r");
        write!(f, "`{}` ", one_line(&self.before))?;
        match self.after.as_str() {
            "" => write!(f, "goes: {}", self.rule),
            after => write!(f, "becomes `{}`: {}", one_line(after), self.rule),
        }
    }
}

/// What a user should know of a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Note {
    /// The proof of some edit ran out of steps, or there were none left to try it.
    Unproved,
    /// The pattern names halves of characters, which the proof does not know.
    Halves,
    /// The engine has faults with such groups.
    FaultyGroups(Engine),
    /// It has the cost that was asked for on whole words, and this one in a search.
    SlowInSearch(Cost),
    /// It has that cost in a search too, and this one where all matches are taken.
    SlowForAllMatches(Cost),
    /// It has that cost on whole words, and it takes too long to tell its cost in this use.
    UnknownInUse(Use),
    /// Earlier versions of the engine refuse it.
    Needs(Engine, Version),
    /// The branch after so many characters of the result never wins in its use.
    Shadowed(usize),
    /// The repair is longer than anyone would merge, and no short one was found.
    Long,
    /// The repair takes a turn of a loop, and so some of the engine's stack, where its source did not.
    MoreStack(Engine),
}

impl ToMessage for Note {
    fn to_message(&self) -> Message {
        match self {
            Self::Unproved => message![
                "the proof ran out of steps, so the result has only the changes that were proved; ",
                Term::MoreSteps,
                " may prove more"
            ],
            Self::Halves => message![
                "the pattern is left alone, since it has surrogates or characters beyond U+FFFF, \
                 which JavaScript reads by halves without the flag u",
            ],
            Self::SlowInSearch(cost) => message![
                format!("the cost is kept for whole words; in a search the result is {cost}, and "),
                Setting::Search,
                " asks for a repair of that"
            ],
            Self::SlowForAllMatches(cost) => message![
                format!(
                    "the cost is kept for whole words; for all matches the result is {cost}, and "
                ),
                Setting::Use.to(Use::All),
                " asks for a repair of that"
            ],
            Self::UnknownInUse(usage) => message![
                "the cost is kept for whole words; it takes too long to tell it in other uses, and ",
                Setting::Use.to(usage),
                " tries harder"
            ],
            Self::Needs(engine, version) => Message::from(&pattern::Note::Needs(*engine, *version)),
            Self::Shadowed(offset) => message![
                format!("the branch at character {} never wins in this use; ", offset + 1),
                "if it should, put it before the others, and if not, ",
                Setting::Effort.to("max"),
                " drops it"
            ],
            Self::Long => message![
                "this repair is long, since no short one was found; ",
                Setting::Effort.to("default"),
                " offers the nearest safe pattern instead"
            ],
            Self::MoreStack(engine) => format!(
                "no repair was found that spares the stack; this one can overflow it in {engine} on a \
                 shorter text"
            )
            .into(),
            Self::FaultyGroups(engine) => message![
                &pattern::Note::FaultyGroups(*engine),
                "; the proof is for the groups that the winning match sets"
            ],
        }
    }
}

wording::display_as_message!(Note);
