//! What a pattern finds, and how two differ in that.

use std::collections::BTreeMap;
use std::fmt;
use std::ops::Range;

use alphabet::notation::quote;
use pattern::{Use, quote_with_surrogates};

/// How a program uses a pattern on a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Attempt {
    /// For the first match at or after this many characters. Look-behind sees those before.
    Search(usize),
    /// For the first match that is the whole text.
    Whole,
}

/// A match with its groups. Positions count characters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Found(pub(super) BTreeMap<u32, Range<usize>>);

impl Found {
    /// Where a group is, if it took part. Group 0 is the whole match.
    pub fn group(&self, number: u32) -> Option<Range<usize>> {
        self.0.get(&number).cloned()
    }

    /// Where the whole match is.
    pub fn span(&self) -> Range<usize> {
        self.group(0).unwrap_or_default()
    }

    /// Each group that took part, by number.
    pub fn groups(&self) -> impl Iterator<Item = (u32, Range<usize>)> {
        self.0.iter().map(|(&number, span)| (number, span.clone()))
    }
}

/// A text that tells two patterns apart. It displays as the text, and a line for what each finds.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference {
    /// No shorter one does.
    pub text: String,
    /// Whether it needs lone surrogates or bytes. It then has [stand-ins](pattern::surrogate_of) for them.
    pub has_surrogates: bool,
    /// How the patterns are used on it.
    pub usage: Use,
    /// Where that use starts.
    pub attempt: Attempt,
    /// Where all matches are taken, how many agree before these two.
    pub matches_before: usize,
    /// What the first finds, and what the second does.
    pub found: [Option<Found>; 2],
}

impl Difference {
    /// The groups to show: those in which two matches differ.
    fn telling_groups(&self) -> Vec<u32> {
        let [Some(left), Some(right)] = &self.found else { return Vec::new() };
        let mut numbers: Vec<u32> = left.0.keys().chain(right.0.keys()).copied().collect();
        numbers.retain(|&number| number > 0 && left.group(number) != right.group(number));
        numbers.sort_unstable();
        numbers.dedup();
        numbers
    }

    /// A long run is written as in an attack: `"<" + "a" * 1001`.
    fn quoted(&self, text: &str) -> String {
        let quoted = |part: &[char]| {
            let part = String::from_iter(part);
            if self.has_surrogates { quote_with_surrogates(&part) } else { quote(&part) }
        };
        let characters: Vec<char> = text.chars().collect();
        let mut terms = Vec::new();
        let (mut done, mut place) = (0, 0);
        while place < characters.len() {
            let Some((piece, times)) = run_at_start(&characters[place..]) else {
                place += 1;
                continue;
            };
            terms.extend((done < place).then(|| quoted(&characters[done..place])));
            terms.push(format!("{} * {times}", quoted(piece)));
            place += piece.len() * times;
            done = place;
        }
        terms.extend((done < place || terms.is_empty()).then(|| quoted(&characters[done..])));
        terms.join(" + ")
    }

    fn shown(&self, span: Option<Range<usize>>) -> String {
        let Some(span) = span else { return "unset".into() };
        let part: String = self.text.chars().skip(span.start).take(span.len()).collect();
        format!("{} at {}..{}", self.quoted(&part), span.start, span.end)
    }
}

/// The piece that `text` starts by repeating, and how often, if that makes a long run.
fn run_at_start(text: &[char]) -> Option<(&[char], usize)> {
    const LONGEST_PIECE: usize = 16;
    const SHORTEST_RUN: usize = 48;
    (1..=LONGEST_PIECE).find_map(|length| {
        let piece = text.get(..length)?;
        let times = text.chunks(length).take_while(|next| *next == piece).count();
        (times * length >= SHORTEST_RUN).then_some((piece, times))
    })
}

impl fmt::Display for Difference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f, ["first", "second"], "\n")
    }
}

impl Difference {
    /// It on one line, with these words for the two patterns.
    pub fn in_one_line(&self, names: [&str; 2]) -> String {
        fmt::from_fn(|f| self.write(f, names, "; ")).to_string()
    }

    fn write(&self, f: &mut fmt::Formatter<'_>, names: [&str; 2], between: &str) -> fmt::Result {
        write!(f, "{} tells them apart, ", self.quoted(&self.text))?;
        f.write_str(match self.usage {
            Use::Whole => "as a whole word",
            Use::Prefix => "in a match at the start",
            Use::All => "among all matches",
            _ => "in a search",
        })?;
        if let Attempt::Search(start @ 1..) = self.attempt {
            write!(f, " from position {start}")?;
        }
        if self.usage == Use::All {
            write!(f, ", at match {}", self.matches_before + 1)?;
        }
        for (side, found) in names.into_iter().zip(&self.found) {
            let Some(found) = found else {
                write!(f, "{between}the {side} finds nothing")?;
                continue;
            };
            write!(f, "{between}the {side} finds {}", self.shown(found.group(0)))?;
            for number in self.telling_groups() {
                write!(f, ", with group {number} {}", self.shown(found.group(number)))?;
            }
        }
        Ok(())
    }
}
