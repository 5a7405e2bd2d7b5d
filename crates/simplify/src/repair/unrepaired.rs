//! Why a pattern has no repair, and what is offered in its place.

use backtrack::{Cost, Difference};
use pattern::Pattern;
use wording::{Message, Setting, Term, ToMessage, message};

use crate::Change;

/// A repair that was not found. It displays as a line with the reason, and two for the nearest safe
/// pattern.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Unrepaired {
    /// The cost that was asked for.
    pub most: Cost,
    /// What stood in the way.
    pub obstacle: Obstacle,
    /// `None` if none was found either.
    pub nearest: Option<Nearest>,
}

/// A pattern with the cost that was asked for and the same groups, but not with all the same matches.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Nearest {
    /// It has the engine and the options of the one that was given.
    pub pattern: Pattern,
    /// From left to right.
    pub changes: Vec<Change>,
    /// A shortest text on which the given one and this differ. `None` if it takes too long to find.
    pub difference: Option<Difference>,
}

/// What stood in the way of a repair. It displays as a sentence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Obstacle {
    /// The only repairs found are too long. The shortest has so many characters.
    Length(usize),
    /// A try reads far before it fails, and the search then makes another inside what it has read.
    Restarts,
    /// Parts compete for characters, and the groups or the end of the match depend on who gets them.
    Competition,
    /// The cost is only an upper bound, so there is no attack to work against.
    NoAttack,
    /// The search ran out of steps.
    Steps,
    /// The pattern names halves of characters, or has no text.
    Uneditable,
    /// The pattern has `\G`, or looks behind where its use says that the text starts.
    Start,
}

impl ToMessage for Obstacle {
    fn to_message(&self) -> Message {
        match self {
            Self::Length(length) => message![
                format!("the shortest one found has {length} characters, and "),
                Setting::Effort.to("max"),
                " gives it"
            ],
            Self::Restarts => message![
                "a try can read far before it fails, and no short test was found that rules out \
                 the later tries in that stretch",
            ],
            Self::Competition => message![
                "its parts compete for the same characters, and each way tried to end that changes \
                 some match or group",
            ],
            Self::NoAttack => "no attack on it is known, but its counts or look-behinds defeat the proof that there is none".into(),
            Self::Steps => message!["the search ran out of steps, and ", Term::MoreSteps, " may find one"],
            Self::Start => message![
                "it seems to be tried from inside a text, which the proof does not cover in this use",
            ],
            Self::Uneditable => message![
                "it has surrogates or characters beyond U+FFFF, which JavaScript reads by halves \
                 without the flag u",
            ],
        }
    }
}

impl ToMessage for Unrepaired {
    fn to_message(&self) -> Message {
        let mut lines = message![
            format!("no repair was found that is {} and keeps the matches and groups: ", self.most),
            &self.obstacle
        ];
        if let Some(Nearest { pattern, difference, .. }) = &self.nearest {
            lines.push(format!(
                "\nthe nearest safe pattern, with OTHER matches: {}\n",
                pattern.text()
            ));
            lines.push(match difference {
                Some(difference) => difference.in_one_line(["original", "nearest"]),
                None => "it takes too long to find a text that tells them apart".into(),
            });
        }
        lines
    }
}

wording::display_as_message!(Obstacle, Unrepaired);
