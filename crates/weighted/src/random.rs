//! Random words, uniform among those of a length (Hickey and Cohen 1983).
//!
//! The words of a length are [counted](crate::paths) from each state. A random number below their total
//! then names one word, which is read off edge by edge. For the length k, the table takes O(k·m)
//! operations and each word O(k) edges' worth, all on numbers of O(k) digits.

use alphabet::notation::is_invisible;
use automaton::{LimitError, Nfa, StateId, Symbol, SymbolSet, Word};
use dashu_int::ops::{BitTest, DivRem};
use fastrand::Rng;
use limits::{Budget, units};

use crate::Natural;
use crate::arithmetic::Arithmetic;
use crate::depths::Depths;
use crate::paths::{Layer, Paths, words_from};

/// Where no length is given, each word has one of this many shortest lengths that words have.
const LENGTHS: usize = 16;
/// A class with more symbols than ASCII is wide, as `\w` and `.` are.
const WIDEST_KEPT: usize = 128;
const PRINTABLE: (char, char) = (' ', '~');

/// The settings of [`random_words`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct RandomOptions {
    /// That of every word. Without one, each word has one of the 16 shortest lengths, all as likely.
    pub length: Option<usize>,
    /// The same seed gives the same words.
    pub seed: u64,
    /// The symbols to use. Without them, a wide class gives printable ASCII and a small one its
    /// visible symbols. Others are used only for a length that has no word without them.
    pub symbols: Option<SymbolSet>,
}

impl RandomOptions {
    /// Sets [`length`](Self::length).
    #[must_use]
    pub fn with_length(self, length: impl Into<Option<usize>>) -> Self {
        Self { length: length.into(), ..self }
    }

    /// Sets [`seed`](Self::seed).
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Sets [`symbols`](Self::symbols).
    #[must_use]
    pub fn with_symbols(self, symbols: impl Into<Option<SymbolSet>>) -> Self {
        Self { symbols: symbols.into(), ..self }
    }
}

/// `count` words of the language, each drawn on its own, so some may repeat. Among the words of a
/// length over the symbols in use, all are as likely. There are none if no word fits the options.
///
/// ```
/// use weighted::Nfa;
///
/// let nfa = Nfa::from_edges([0], [(0, 'a'..='z', 1)], [1])?;
/// assert!(nfa.accepts(&weighted::random_words(&nfa, 1, &Default::default())?[0])?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn random_words(
    nfa: &Nfa,
    count: usize,
    options: &RandomOptions,
) -> Result<Vec<Word>, LimitError> {
    let mut arithmetic = Arithmetic::new("drawing random words");
    let choices = match &options.symbols {
        Some(symbols) => vec![Choice::Given(symbols)],
        None => vec![Choice::Easy, Choice::Visible, Choice::Needed],
    };
    let lengths = match (options.length, choices.last()) {
        (None, Some(widest)) => first_lengths(&widest.narrow(nfa)?, &mut arithmetic.budget)?,
        (length, _) => Vec::from_iter(length),
    };
    let urn = |choice| Urn { nfa, choice, lengths: &lengths, counts: None };
    let mut urns: Vec<Urn> = choices.into_iter().map(urn).collect();
    let mut rng = Rng::with_seed(options.seed);
    let mut words = Vec::new();
    let mut bytes = 0_usize;
    while words.len() < count && !lengths.is_empty() {
        let length = lengths[rng.u32(..lengths.len() as u32) as usize];
        let mut word = None;
        for urn in &mut urns {
            if word.is_none() {
                word = urn.draw(length, &mut rng, &mut arithmetic)?;
            }
        }
        let Some(word) = word else { break };
        bytes += size_of::<Word>() + size_of_val(&*word);
        arithmetic.budget.memory(bytes, 1)?;
        words.push(word);
    }
    Ok(words)
}

/// The shortest lengths that words have.
fn first_lengths(nfa: &Nfa, budget: &mut Budget) -> Result<Vec<usize>, LimitError> {
    let nfa = automaton::without_epsilon(nfa)?;
    let mut lengths = Vec::new();
    let mut reached = nfa.initial().to_vec();
    let mut length = 0;
    while !reached.is_empty() && lengths.len() < LENGTHS {
        if reached.iter().any(|&state| nfa.is_final(state)) {
            lengths.push(length);
        }
        let edges = reached.iter().flat_map(|&state| nfa.edges(state));
        reached = edges.map(|edge| edge.target).collect();
        budget.steps_for_each(reached.len(), units::WRITE)?;
        reached.sort_unstable();
        reached.dedup();
        length += 1;
    }
    Ok(lengths)
}

/// Which symbols of each class are used.
#[derive(Clone, Copy)]
enum Choice<'a> {
    /// Printable ASCII from a wide class, and the visible symbols of a small one.
    Easy,
    /// Those, or the visible ones of a class that has none of those.
    Visible,
    /// Those, or all of a class that has no visible one.
    Needed,
    Given(&'a SymbolSet),
}

impl Choice<'_> {
    fn narrow(self, nfa: &Nfa) -> Result<Nfa, LimitError> {
        automaton::narrowed(nfa, |class| self.of(class))
    }

    fn of(self, class: &SymbolSet) -> SymbolSet {
        let or_else = |earlier: Self, more: fn(&SymbolSet) -> SymbolSet| {
            Some(earlier.of(class)).filter(|kept| !kept.is_empty()).unwrap_or_else(|| more(class))
        };
        match self {
            Self::Easy if class.len() > WIDEST_KEPT => {
                class.difference(&SymbolSet::from_ranges([PRINTABLE]).complement())
            }
            Self::Easy => visible(class),
            Self::Visible => or_else(Self::Easy, visible),
            Self::Needed => or_else(Self::Visible, SymbolSet::clone),
            Self::Given(symbols) => class.intersection(symbols),
        }
    }
}

fn visible(class: &SymbolSet) -> SymbolSet {
    let characters = class.ranges().iter().flat_map(|&(low, high)| low..=high);
    let hidden = characters.filter(|&character| is_invisible(character));
    class.difference(&SymbolSet::from_ranges(hidden.map(|character| (character, character))))
}

/// The words over one choice of symbols. Nothing is counted until one is asked for.
struct Urn<'a> {
    nfa: &'a Nfa,
    choice: Choice<'a>,
    /// Those that may be asked for.
    lengths: &'a [usize],
    counts: Option<Counts>,
}

struct Counts {
    paths: Paths,
    depths: Depths,
    /// By length.
    layers: Vec<Layer>,
}

impl Urn<'_> {
    /// With the layers up to `length`, or up to an empty one.
    fn counted(
        &mut self,
        length: usize,
        arithmetic: &mut Arithmetic,
    ) -> Result<&Counts, LimitError> {
        let counts = match &mut self.counts {
            Some(counts) => counts,
            unknown => {
                let paths = Paths::new(&self.choice.narrow(self.nfa)?, arithmetic)?;
                let depths = Depths::new(&paths.nfa);
                unknown.insert(Counts { layers: vec![paths.first_layer()], paths, depths })
            }
        };
        while let Some(last) =
            counts.layers.last().filter(|last| !last.is_empty() && counts.layers.len() <= length)
        {
            let left = counts.layers.len() as u64;
            let matters = |state| {
                self.lengths.iter().any(|&whole| counts.depths.allow(state, whole as u64, left))
            };
            let next = counts.paths.next_layer(last, matters, arithmetic)?;
            for (_, words) in &next {
                arithmetic.hold(words)?;
            }
            counts.layers.push(next);
        }
        Ok(counts)
    }

    fn draw(
        &mut self,
        length: usize,
        rng: &mut Rng,
        arithmetic: &mut Arithmetic,
    ) -> Result<Option<Word>, LimitError> {
        let counts = self.counted(length, arithmetic)?;
        let total =
            counts.layers.get(length).map_or(Natural::ZERO, |layer| counts.paths.total(layer));
        if total.is_zero() {
            return Ok(None);
        }
        counts.word(length, below(&total, rng), arithmetic).map(Some)
    }
}

impl Counts {
    /// The word of `length` that has this number, in the order of the edges.
    fn word(
        &self,
        length: usize,
        mut number: Natural,
        arithmetic: &mut Arithmetic,
    ) -> Result<Word, LimitError> {
        let nfa = &self.paths.nfa;
        let mut state = StateId::new(0);
        for &initial in nfa.initial() {
            state = initial;
            match words_from(&self.layers[length], initial) {
                Some(words) if number < *words => break,
                Some(words) => number -= words,
                None => {}
            }
        }
        let mut symbols = Vec::with_capacity(length);
        for layer in self.layers[..length].iter().rev() {
            for edge in nfa.edges(state) {
                let Some(onward) = words_from(layer, edge.target) else { continue };
                let class = nfa.alphabet().class(edge.class);
                let words = arithmetic.times(&class.len().into(), onward)?;
                arithmetic.budget.steps(
                    units::ALLOCATE + size_of_val(onward.as_words()) + class.ranges().len(),
                )?;
                if number >= words {
                    number -= words;
                    continue;
                }
                let (place, rest) = number.div_rem(onward);
                symbols.extend(nth_symbol(class, usize::try_from(place).unwrap_or(0)));
                state = edge.target;
                number = rest;
                break;
            }
        }
        Ok(symbols.into_iter().collect())
    }
}

/// A uniform number below `bound`: random bits, until they are small enough.
fn below(bound: &Natural, rng: &mut Rng) -> Natural {
    let bits = bound.bit_len();
    loop {
        let words = (0..bits.div_ceil(u64::BITS as usize)).map(|_| rng.u64(..));
        let mut number =
            Natural::from_le_bytes(&words.flat_map(u64::to_le_bytes).collect::<Vec<u8>>());
        number.clear_high_bits(bits);
        if number < *bound {
            return number;
        }
    }
}

fn nth_symbol(class: &SymbolSet, mut place: usize) -> Option<Symbol> {
    for &(low, high) in class.ranges() {
        let (size, _) = (low..=high).size_hint();
        if place < size {
            return (low..=high).nth(place).map(Symbol::from);
        }
        place -= size;
    }
    class.names().get(place).cloned().map(Symbol::Named)
}
