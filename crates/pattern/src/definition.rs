//! Each anchor as look-around.

use crate::memo::Memo;
use crate::{Anchor, Boundary, Breaks, Engine, LastLine, Pattern, Words};

impl Anchor {
    /// A pattern that reads nothing and holds exactly where this does. Its only anchors are
    /// [`Start`](Self::Start) and [`End`](Self::End), and the definitions of those have none.
    pub fn definition(self) -> &'static Pattern {
        static DEFINITIONS: Memo<Anchor, Pattern> = Memo::new();
        DEFINITIONS.get(self, || {
            Pattern::parse(&self.defining_text(), Engine::Default)
                .expect("each definition is a valid pattern")
        })
    }

    fn defining_text(self) -> String {
        match self {
            Self::Start => r"(?<![\s\S])".into(),
            Self::End => r"(?![\s\S])".into(),
            Self::Keep => String::new(),
            Self::LineStart(breaks, last_line) => {
                let after_break = breaks.after_one();
                match last_line {
                    LastLine::MayBeEmpty => format!(r"\A|{after_break}"),
                    LastLine::EmptyOnlyIfFirst => format!(r"\A|(?:{after_break})(?!\z)"),
                    LastLine::NeverEmpty => format!(r"(?:\A|{after_break})(?!\z)"),
                }
            }
            Self::LineEnd(breaks) => {
                format!(r"(?={}|\z){}", breaks.characters(), breaks.outside_pair())
            }
            Self::LastLineEnd(breaks) if breaks.has_pair() => {
                format!(r"(?=(?:\r\n|{})?\z){}", breaks.characters(), breaks.outside_pair())
            }
            Self::LastLineEnd(breaks) => format!(r"(?={}?\z)", breaks.characters()),
            Self::Word(boundary, words) => boundary.defining_text(words),
        }
    }
}

impl Breaks {
    fn has_pair(self) -> bool {
        matches!(self, Self::CrLf | Self::Java)
    }

    fn outside_pair(self) -> &'static str {
        if self.has_pair() { r"(?!(?<=\r)\n)" } else { "" }
    }

    fn after_one(self) -> String {
        format!("(?<={}){}", self.characters(), self.outside_pair())
    }
}

impl Boundary {
    fn defining_text(self, words: Words) -> String {
        let word = words.characters();
        let base = r"[\pL\p{Nd}]\p{Mn}*";
        let after_base = format!(r"{word}|(?<={base})\p{{Mn}}");
        let (before, after) = match words {
            Words::Java => (format!("_|{base}"), after_base),
            Words::JavaAscii => (format!(r"{word}|{base}\p{{Mn}}"), after_base),
            _ => (word.to_owned(), word.to_owned()),
        };
        let start = format!("(?<!{before})(?={after})");
        let end = format!("(?<={before})(?!{after})");
        let inside = format!("(?<={before})(?={after})");
        let outside = format!("(?<!{before})(?!{after})");
        match self {
            Self::Either => format!("{start}|{end}"),
            Self::Neither => format!("{inside}|{outside}"),
            Self::NeitherInText => format!(r"{inside}|{outside}(?!\A\z)"),
            Self::Start => start,
            Self::End => end,
            Self::StartHalf => format!("(?<!{before})"),
            Self::EndHalf => format!("(?!{after})"),
        }
    }
}
