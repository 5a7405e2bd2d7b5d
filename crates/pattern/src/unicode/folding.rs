//! Which characters an engine takes for the same when it ignores case.
//!
//! Each rule is a sorted table of pairs (a character, another that it then matches). Folding a set
//! costs a search for each of its ranges, and the pairs that it meets.

use std::collections::BTreeMap;

use alphabet::SymbolSet;
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use super::{characters, defined};
use crate::memo::Memo;

/// A rule for ignoring case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Folding {
    /// Only the 26 letters.
    Ascii,
    /// Unicode's simple case folding.
    Simple,
    /// The same, and `i`, `I`, the dotless `ı` and the dotted `İ` are all one.
    SimpleAndDotless,
    /// Characters with the same capital.
    SameCapital,
    /// The same, where the capital is one UTF-16 unit, and is ASCII only if the character is.
    SameCapitalUnit,
    /// Characters whose capitals have the same small letter.
    SameSmallOfCapital,
    /// A character matches if it, its capital, or that capital's small letter is a member.
    ByCapitalOrItsSmall,
}

impl Folding {
    /// `set`, and the characters that match it when case is ignored.
    pub fn apply(self, set: &SymbolSet) -> SymbolSet {
        let pairs = self.pairs();
        let mut ranges = set.ranges().to_vec();
        for &(low, high) in set.ranges() {
            let first = pairs.partition_point(|&(member, _)| member < low);
            for &(_, other) in pairs[first..].iter().take_while(|&&(member, _)| member <= high) {
                if !(low..=high).contains(&other) {
                    ranges.push((other, other));
                }
            }
        }
        SymbolSet::from_ranges(ranges)
    }

    fn pairs(self) -> &'static [(char, char)] {
        static TABLES: Memo<Folding, Vec<(char, char)>> = Memo::new();
        TABLES.get(self, || {
            let mut pairs = self.unsorted_pairs();
            pairs.sort_unstable();
            pairs
        })
    }

    fn unsorted_pairs(self) -> Vec<(char, char)> {
        let cased = match self {
            Self::Ascii => defined("[A-Za-z]"),
            _ => defined(r"\p{Changes_When_Casemapped}"),
        };
        let mut pairs = Vec::new();
        let mut by_key = BTreeMap::<char, Vec<char>>::new();
        for character in characters(cased) {
            let key = match self {
                Self::Ascii => character.to_ascii_uppercase(),
                Self::SimpleAndDotless if "ıİ".contains(character) => 'I',
                Self::Simple | Self::SimpleAndDotless => least_in_orbit(character),
                Self::SameCapital => simple_capital(character),
                Self::SameSmallOfCapital => simple_small(simple_capital(character)),
                Self::SameCapitalUnit => capital_unit(character),
                Self::ByCapitalOrItsSmall => {
                    let capital = simple_capital(character);
                    pairs.push((capital, character));
                    pairs.push((simple_small(capital), character));
                    continue;
                }
            };
            by_key.entry(key).or_default().push(character);
        }
        for same in by_key.values() {
            for &member in same {
                pairs.extend(same.iter().map(|&other| (member, other)));
            }
        }
        pairs
    }
}

fn orbit(character: char) -> ClassUnicode {
    let mut class = ClassUnicode::new([ClassUnicodeRange::new(character, character)]);
    class.case_fold_simple();
    class
}

fn least_in_orbit(character: char) -> char {
    orbit(character).iter().next().map_or(character, ClassUnicodeRange::start)
}

/// The full mapping to capitals, where that gives one character.
fn single_capital(character: char) -> Option<char> {
    let mut capitals = character.to_uppercase();
    match (capitals.next(), capitals.next()) {
        (only, None) => only,
        _ => None,
    }
}

/// Where the full mapping gives several characters, the simple one gives the title case, if any.
fn simple_capital(character: char) -> char {
    single_capital(character).unwrap_or_else(|| {
        let orbit = orbit(character);
        let mut same = orbit.iter().flat_map(|range| range.start()..=range.end());
        same.find(|&other| defined(r"\p{Lt}").contains(&other.into())).unwrap_or(character)
    })
}

/// Only `İ` has a longer full mapping, which starts with its simple one.
fn simple_small(character: char) -> char {
    character.to_lowercase().next().unwrap_or(character)
}

fn capital_unit(character: char) -> char {
    match single_capital(character) {
        Some(capital) if capital.len_utf16() == 1 && capital.is_ascii() == character.is_ascii() => {
            capital
        }
        _ => character,
    }
}
