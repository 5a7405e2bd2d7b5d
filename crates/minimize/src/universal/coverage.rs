//! Whether an automaton in slots accepts a word, or every word of another automaton.
//!
//! A search asks this of thousands of automata, most of which miss a short word. So it is a lean
//! breadth-first walk over pairs of a state of the other automaton and a set of slots. A pair is
//! left out if one with the same state has only some of its slots (De Wulf and others 2006).

use automaton::{Bits, ClassId, Nfa, StateId};
use limits::units;

use super::slots::{Letters, SINK, SLOTS, SOURCE, Slots};

/// The search spends its effort in this loop, so a unit would be too coarse.
const STEPS_FOR_AN_ARROW: u64 = 3;
/// Clearing a table goes by several entries at once.
const STATES_IN_A_STEP: usize = 4;
/// The walk gives up past this many pairs for each state of a DFA, where most states have one or two.
const PAIRS_FOR_A_DFA_STATE: usize = 12;
/// The same for an NFA, whose states meet many sets.
const PAIRS_FOR_AN_NFA_STATE: usize = 400;

/// The arrows between some slots.
#[derive(Clone, Copy)]
pub(crate) struct Arrows<'a> {
    /// For each letter and slot, its targets. ε is last.
    pub targets: &'a [[Slots; SLOTS]],
    /// Only these count.
    pub among: Slots,
}

pub(crate) enum Coverage {
    Whole,
    Misses(Letters),
    Unknown,
}

impl Arrows<'_> {
    pub fn accept(self, word: &[ClassId], steps: &mut u64) -> bool {
        let mut set = self.closure(1 << SOURCE, steps);
        for class in word {
            set = self.closure(self.step(set, class.index(), steps), steps);
        }
        set.has(SINK)
    }

    /// Whether they accept all the words of `wanted`, which has their classes and no ε-edge.
    pub fn coverage(self, wanted: &Nfa, steps: &mut u64) -> Coverage {
        let letters = self.targets.len() - 1;
        let moves = self.moves(steps);
        let start = self.closure(1 << SOURCE, steps);
        let first = |&state| Pair { state, set: start, last_edge: None, rival: None };
        let mut pairs: Vec<Pair> = wanted.initial().iter().map(first).collect();
        let mut latest: Vec<Option<u32>> = vec![None; wanted.state_count()];
        let mut successors = vec![0; letters];
        *steps += (2 * units::ALLOCATE + wanted.state_count() / STATES_IN_A_STEP) as u64;
        let pairs_for_a_state =
            if wanted.is_deterministic() { PAIRS_FOR_A_DFA_STATE } else { PAIRS_FOR_AN_NFA_STATE };
        for next in 0..pairs_for_a_state * wanted.state_count() {
            let Some(&Pair { state, set, .. }) = pairs.get(next) else { return Coverage::Whole };
            if wanted.is_final(state) && !set.has(SINK) {
                return Coverage::Misses(spell(&pairs, next));
            }
            successors.fill(0);
            for slot in set.members() {
                for (successor, targets) in successors.iter_mut().zip(&moves[slot * letters..]) {
                    *successor |= targets;
                }
            }
            *steps += (2 * units::READ + set.count_ones() as usize) as u64 * letters as u64;
            for edge in wanted.edges(state) {
                let set = successors[edge.class.index()];
                let rival = latest[edge.target.index()];
                let mut rivals = std::iter::successors(rival, |&rival| pairs[rival as usize].rival)
                    .inspect(|_| *steps += units::COMPARE as u64);
                if !rivals.any(|rival| pairs[rival as usize].set & !set == 0) {
                    latest[edge.target.index()] = Some(pairs.len() as u32);
                    let last_edge = Some((next as u32, edge.class));
                    pairs.push(Pair { state: edge.target, set, last_edge, rival });
                }
            }
        }
        Coverage::Unknown
    }

    /// For each slot and then each letter, where that letter and any ε-arrows after it lead.
    fn moves(self, steps: &mut u64) -> Vec<Slots> {
        let letters = self.targets.len() - 1;
        let mut closures = [0; SLOTS];
        for slot in self.among.members() {
            closures[slot] = self.closure(1 << slot, steps);
        }
        let mut moves = vec![0; SLOTS * letters];
        for slot in self.among.members() {
            for letter in 0..letters {
                for target in (self.targets[letter][slot] & self.among).members() {
                    moves[slot * letters + letter] |= closures[target];
                    *steps += STEPS_FOR_AN_ARROW;
                }
            }
        }
        *steps += u64::from(self.among.size()) * letters as u64;
        moves
    }

    fn step(self, set: Slots, letter: usize, steps: &mut u64) -> Slots {
        *steps += units::READ as u64 + units::COMPARE as u64 * u64::from(set.size());
        let targets = &self.targets[letter];
        set.members().fold(0, |next, slot| next | targets[slot]) & self.among
    }

    fn closure(self, mut set: Slots, steps: &mut u64) -> Slots {
        let epsilon = self.targets.len() - 1;
        let mut fresh = set;
        while fresh != 0 {
            fresh = self.step(fresh, epsilon, steps) & !set;
            set |= fresh;
        }
        set
    }
}

#[derive(Clone, Copy)]
struct Pair {
    state: StateId,
    set: Slots,
    /// The pair that it was reached from, and on which class.
    last_edge: Option<(u32, ClassId)>,
    /// The pair before it with the same state.
    rival: Option<u32>,
}

/// The word that reaches a pair.
fn spell(pairs: &[Pair], mut pair: usize) -> Letters {
    let mut word = Vec::new();
    while let Some((parent, class)) = pairs[pair].last_edge {
        word.push(class);
        pair = parent as usize;
    }
    word.reverse();
    word.into()
}
