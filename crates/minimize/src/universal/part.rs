//! An automaton in slots, whose arrows come and go.

use std::sync::Arc;

use automaton::{Alphabet, Bits, ClassBuilder, ClassId, LimitError, Nfa, StateId};

use super::coverage::{Arrows, Coverage};
use super::slots::{ENDS, Letter, Letters, SINK, SLOTS, SOURCE, Slots};

/// An arrow between two slots.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Link {
    /// Where it starts.
    pub source: usize,
    /// The number of its class, or [`Part::epsilon`].
    pub letter: Letter,
    /// Where it ends.
    pub target: usize,
}

impl Link {
    pub(crate) fn touches(&self, slot: usize) -> bool {
        self.source == slot || self.target == slot
    }
}

/// An automaton from the slot [`SOURCE`] to the slot [`SINK`].
#[derive(Clone, Debug)]
pub struct Part {
    /// Each arrow, with a word that needed it when that was last asked.
    pub(crate) arrows: Vec<(Link, Option<Letters>)>,
    /// For each letter and slot, its targets. ε is last.
    targets: Vec<[Slots; SLOTS]>,
}

impl Part {
    pub(crate) fn new(letters: usize) -> Self {
        Self { arrows: Vec::new(), targets: vec![[0; SLOTS]; letters + 1] }
    }

    /// `nfa`, which has no ε-edge, with each state in the slot that is given for it.
    pub(crate) fn of(nfa: &Nfa, slot: impl Fn(StateId) -> usize) -> Self {
        let mut part = Self::new(nfa.alphabet().len());
        let epsilon = part.epsilon();
        for (source, edge) in nfa.all_edges() {
            let letter = edge.class.index();
            part.add(Link { source: slot(source), letter, target: slot(edge.target) }, None);
        }
        for &state in nfa.initial() {
            part.add(Link { source: SOURCE, letter: epsilon, target: slot(state) }, None);
        }
        for state in nfa.finals() {
            part.add(Link { source: slot(state), letter: epsilon, target: SINK }, None);
        }
        part
    }

    /// The inverse of [`of`](Self::of). The ε-arrows are just those at the source and the sink.
    pub(crate) fn to_nfa(&self, alphabet: &Arc<Alphabet>) -> Result<Nfa, LimitError> {
        let mut builder = ClassBuilder::new(alphabet);
        for Link { source, letter, target } in self.links() {
            let (from, to) = (StateId::new(source), StateId::new(target));
            match (source, target) {
                (SOURCE, _) => builder.add_initial(to),
                (_, SINK) => builder.add_final(from),
                _ => builder.add_edge(from, ClassId::new(letter), to),
            };
        }
        Ok(automaton::trim(&builder.build()?)?.into_owned())
    }

    /// Its arrows.
    pub fn links(&self) -> impl Iterator<Item = Link> {
        self.arrows.iter().map(|&(link, _)| link)
    }

    /// The letter of an arrow that reads nothing.
    pub fn epsilon(&self) -> Letter {
        self.targets.len() - 1
    }

    /// The source, the sink, and the slots that have an arrow.
    pub fn used(&self) -> Slots {
        self.links().fold(ENDS, |used, link| used.with(link.source).with(link.target))
    }

    pub(crate) fn has(&self, link: Link) -> bool {
        self.targets[link.letter][link.source].has(link.target)
    }

    /// Takes the arrow away or puts it back, but leaves the list of arrows as it is.
    fn flip(&mut self, link: Link) {
        self.targets[link.letter][link.source] ^= 1 << link.target;
    }

    pub(crate) fn add(&mut self, link: Link, needed_by: Option<&Letters>) {
        if !self.has(link) {
            self.flip(link);
            self.arrows.push((link, needed_by.cloned()));
        }
    }

    /// Gives the words that needed those arrows.
    pub(crate) fn remove(&mut self, is_removed: impl Fn(&Link) -> bool) -> Vec<Letters> {
        let removed: Vec<_> = self.arrows.extract_if(.., |(link, _)| is_removed(link)).collect();
        for (link, _) in &removed {
            self.flip(*link);
        }
        removed.into_iter().filter_map(|(_, word)| word).collect()
    }

    pub(crate) fn all(&self) -> Arrows<'_> {
        Arrows { targets: &self.targets, among: self.used() }
    }

    pub(crate) fn accepts(&self, word: &[ClassId], steps: &mut u64) -> bool {
        Arrows { targets: &self.targets, among: Slots::MAX }.accept(word, steps)
    }

    /// Drops each arrow that the language of `wanted` can do without, in their order, until `steps`
    /// has passed `until`.
    pub(crate) fn prune(&mut self, wanted: &Nfa, steps: &mut u64, until: u64) {
        let mut place = 0;
        while place < self.arrows.len() && *steps <= until {
            let (link, word) = self.arrows[place].clone();
            self.flip(link);
            if word.is_none_or(|word| self.accepts(&word, steps)) {
                match self.all().coverage(wanted, steps) {
                    Coverage::Whole => {
                        self.arrows.remove(place);
                        continue;
                    }
                    Coverage::Misses(word) => self.arrows[place].1 = Some(word),
                    Coverage::Unknown => {}
                }
            }
            self.flip(link);
            place += 1;
        }
    }
}
