//! Sets of symbols, held as ranges.

use std::ops::RangeInclusive;

use smallvec::SmallVec;

use crate::symbol::is_invisible;
use crate::{Name, Symbol};

/// All the characters, in the order in which an example should use them.
const PRINTABLE: [(char, char); 11] = [
    ('a', 'z'),
    ('0', '9'),
    ('A', 'Z'),
    ('!', '/'),
    (':', '@'),
    ('[', '`'),
    ('{', '~'),
    (' ', ' '),
    ('à', char::MAX),
    ('®', 'ß'),
    ('¡', '¬'),
];
const CONTROLS: [(char, char); 4] =
    [('\t', '\u{1f}'), ('\0', '\u{8}'), ('\u{7f}', '\u{a0}'), ('\u{ad}', '\u{ad}')];
/// A set with no visible character among so many is taken to have none.
const MOST_TRIED_FOR_VISIBLE: usize = 200;

/// A set of symbols: the label of an edge, or of a letter in an expression.
///
/// It displays and parses in the bracket [`notation`](crate::notation).
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct SymbolSet {
    /// Inclusive, sorted, and neither overlapping nor adjacent.
    ranges: SmallVec<(char, char), 2>,
    names: Vec<Name>,
}

/// The key of [`SymbolSet::oddness`].
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Oddness([bool; 5], Option<Symbol>);

/// The next scalar, across the gap that surrogates leave.
pub(crate) fn after(character: char) -> Option<char> {
    (character..=char::MAX).nth(1)
}

pub(crate) fn before(character: char) -> Option<char> {
    ('\0'..character).next_back()
}

impl SymbolSet {
    /// The empty set.
    pub const fn new() -> Self {
        Self { ranges: SmallVec::new(), names: Vec::new() }
    }

    /// Every Unicode scalar.
    pub fn unicode() -> Self {
        Self::from_ranges([('\0', char::MAX)])
    }

    /// The characters of inclusive ranges. A backward range is empty.
    pub fn from_ranges(ranges: impl IntoIterator<Item = (char, char)>) -> Self {
        Self::from_parts(ranges.into_iter().collect(), Vec::new())
    }

    pub(crate) fn from_parts(mut parts: SmallVec<(char, char), 2>, mut names: Vec<Name>) -> Self {
        parts.retain(|(low, high)| low <= high);
        parts.sort();
        parts.dedup_by(|next, last| {
            let touches = after(last.1).is_none_or(|gap| next.0 <= gap);
            if touches {
                last.1 = last.1.max(next.1);
            }
            touches
        });
        names.sort();
        names.dedup();
        Self { ranges: parts, names }
    }

    /// The union of any number of sets.
    pub fn union_of<'a>(sets: impl IntoIterator<Item = &'a Self>) -> Self {
        let mut all = Self::new();
        for set in sets {
            all.ranges.extend(&set.ranges);
            all.names.extend_from_slice(&set.names);
        }
        Self::from_parts(all.ranges, all.names)
    }

    /// The characters, as sorted inclusive ranges.
    pub fn ranges(&self) -> &[(char, char)] {
        &self.ranges
    }

    /// The named symbols, sorted.
    pub fn names(&self) -> &[Name] {
        &self.names
    }

    /// Whether the set has no symbol.
    pub fn is_empty(&self) -> bool {
        self.ranges.is_empty() && self.names.is_empty()
    }

    /// The number of symbols.
    pub fn len(&self) -> usize {
        let characters = self.ranges.iter().map(|&(low, high)| (low..=high).size_hint().0);
        characters.sum::<usize>() + self.names.len()
    }

    /// The symbols in order: characters, then names.
    pub fn symbols(&self) -> impl Iterator<Item = Symbol> + '_ {
        let characters = self.ranges.iter().flat_map(|&(low, high)| low..=high);
        characters.map(Symbol::Char).chain(self.names.iter().cloned().map(Symbol::Named))
    }

    /// The one symbol of a set that has exactly one.
    pub fn single(&self) -> Option<Symbol> {
        let mut symbols = self.symbols();
        match (symbols.next(), symbols.next()) {
            (only, None) => only,
            _ => None,
        }
    }

    /// A member to show in an example: one that is easy to read and type, if there is any.
    pub fn representative(&self) -> Option<Symbol> {
        let mut easy = self.easiest_first().take(MOST_TRIED_FOR_VISIBLE);
        let is_visible = |symbol: &Symbol| !matches!(symbol, Symbol::Char(character) if is_invisible(*character));
        easy.find(is_visible).or_else(|| self.easiest_first().next())
    }

    /// Sorts sets so that those come first whose [representative](Self::representative) is easiest
    /// to read and type.
    pub fn oddness(&self) -> Oddness {
        let symbol = self.representative();
        let is = |kind: fn(char) -> bool| matches!(symbol, Some(Symbol::Char(character)) if kind(character));
        let lacks = [
            is(is_invisible),
            !is(|character| character.is_ascii()),
            !is(|character| character.is_ascii_alphanumeric()),
            is(|character| character.is_ascii_uppercase()),
            !is(|character| character.is_ascii_lowercase()),
        ];
        Oddness(lacks, symbol)
    }

    /// The symbols, those that are easy to read and type first: small letters, digits, capitals,
    /// the rest of printable ASCII, what lies beyond ASCII, names, and last the controls.
    pub fn easiest_first(&self) -> impl Iterator<Item = Symbol> + '_ {
        let within = move |&(from, to): &(char, char)| {
            let first = self.ranges.partition_point(|&(_, high)| high < from);
            let ranges = self.ranges[first..].iter().take_while(move |&&(low, _)| low <= to);
            ranges.flat_map(move |&(low, high)| low.max(from)..=high.min(to)).map(Symbol::Char)
        };
        let names = self.names.iter().cloned().map(Symbol::Named);
        PRINTABLE.iter().flat_map(within).chain(names).chain(CONTROLS.iter().flat_map(within))
    }

    /// Whether `symbol` is a member.
    pub fn contains(&self, symbol: &Symbol) -> bool {
        match symbol {
            Symbol::Char(character) => self.covers(*character, *character),
            Symbol::Named(name) => self.names.binary_search(name).is_ok(),
        }
    }

    fn covers(&self, from: char, to: char) -> bool {
        let index = self.ranges.partition_point(|&(_, high)| high < from);
        self.ranges.get(index).is_some_and(|&(low, high)| low <= from && to <= high)
    }

    /// Whether every member is in `other`.
    pub fn is_subset(&self, other: &Self) -> bool {
        self.ranges.iter().all(|&(low, high)| other.covers(low, high))
            && self.names.iter().all(|name| other.names.binary_search(name).is_ok())
    }

    /// The symbols in either set.
    #[must_use]
    pub fn union(&self, other: &Self) -> Self {
        Self::union_of([self, other])
    }

    /// The symbols in both sets.
    #[must_use]
    pub fn intersection(&self, other: &Self) -> Self {
        self.difference(&self.difference(other))
    }

    /// The symbols that are not in `other`.
    #[must_use]
    pub fn difference(&self, other: &Self) -> Self {
        let mut ranges = SmallVec::new();
        for &(low, high) in &self.ranges {
            let first = other.ranges.partition_point(|&(_, end)| end < low);
            let mut rest = Some(low);
            for &(from, to) in other.ranges[first..].iter().take_while(|hole| hole.0 <= high) {
                ranges.extend(rest.zip(before(from)).filter(|(start, end)| start <= end));
                rest = after(to);
            }
            ranges.extend(rest.filter(|&start| start <= high).map(|start| (start, high)));
        }
        let kept = self.names.iter().filter(|name| other.names.binary_search(name).is_err());
        Self { ranges, names: kept.cloned().collect() }
    }

    /// The Unicode scalars that are not members.
    #[must_use]
    pub fn complement(&self) -> Self {
        Self::unicode().difference(self)
    }
}

impl From<Symbol> for SymbolSet {
    fn from(symbol: Symbol) -> Self {
        Self::from_iter([symbol])
    }
}

impl From<char> for SymbolSet {
    fn from(character: char) -> Self {
        Self { ranges: SmallVec::from([(character, character)]), names: Vec::new() }
    }
}

impl From<RangeInclusive<char>> for SymbolSet {
    fn from(range: RangeInclusive<char>) -> Self {
        Self::from_ranges([range.into_inner()])
    }
}

impl FromIterator<Symbol> for SymbolSet {
    fn from_iter<I: IntoIterator<Item = Symbol>>(symbols: I) -> Self {
        let mut all = Self::new();
        for symbol in symbols {
            match symbol {
                Symbol::Char(character) => all.ranges.push((character, character)),
                Symbol::Named(name) => all.names.push(name),
            }
        }
        Self::from_parts(all.ranges, all.names)
    }
}
