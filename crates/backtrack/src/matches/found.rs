//! What a pattern finds, and how two differ in that.

use std::collections::BTreeMap;
use std::fmt;
use std::ops::Range;

use alphabet::notation::quote;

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
    /// How the patterns are used on it.
    pub attempt: Attempt,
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

    fn shown(&self, span: Option<Range<usize>>) -> String {
        let Some(span) = span else { return "unset".into() };
        let part: String = self.text.chars().skip(span.start).take(span.len()).collect();
        format!("{} at {}..{}", quote(&part), span.start, span.end)
    }
}

impl fmt::Display for Difference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} tells them apart, ", quote(&self.text))?;
        match self.attempt {
            Attempt::Search(0) => f.write_str("in a search")?,
            Attempt::Search(start) => write!(f, "in a search from position {start}")?,
            Attempt::Whole => f.write_str("as a whole word")?,
        }
        for (side, found) in ["first", "second"].into_iter().zip(&self.found) {
            let Some(found) = found else {
                write!(f, "\nthe {side} finds nothing")?;
                continue;
            };
            write!(f, "\nthe {side} finds {}", self.shown(found.group(0)))?;
            for number in self.telling_groups() {
                write!(f, ", with group {number} {}", self.shown(found.group(number)))?;
            }
        }
        Ok(())
    }
}
