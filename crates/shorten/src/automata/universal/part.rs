//! A part of the universal automaton, and the words of the language that it misses.

use automaton::Bits;
use automaton::{Dfa, StateId};

use super::{Letter, SINK, SLOTS, SOURCE, Slots};

/// The search for a missing word gives up past this many sets for each state of the DFA.
const SETS_FOR_A_STATE: usize = 12;

const STEPS_FOR_A_SET: u64 = 4;
const STEPS_FOR_A_MEMBER: u64 = 2;
const STEPS_FOR_A_COVERAGE: usize = 200;
const STEPS_FOR_AN_ARROW: usize = 3;
const STATES_IN_A_STEP: usize = 4;
const STEPS_FOR_A_ROW: usize = 8;
const STEPS_FOR_A_RIVAL: u64 = 2;

pub(super) type Letters = std::rc::Rc<[u8]>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Link {
    pub source: usize,
    pub letter: Letter,
    pub target: usize,
}

impl Link {
    pub fn touches(&self, slot: usize) -> bool {
        self.source == slot || self.target == slot
    }
}

#[derive(Clone)]
pub(super) struct Part {
    /// Each arrow, with a word that needed it when that was last asked.
    pub arrows: Vec<(Link, Letters)>,
    /// For each letter and slot, its targets. ε is last.
    targets: Vec<[Slots; SLOTS]>,
}

pub(super) enum Coverage {
    Whole,
    Misses(Letters),
    Unknown,
}

impl Part {
    pub fn new(letters: usize) -> Self {
        Self { arrows: Vec::new(), targets: vec![[0; SLOTS]; letters + 1] }
    }

    pub fn epsilon(&self) -> Letter {
        self.targets.len() - 1
    }

    pub fn has(&self, link: Link) -> bool {
        self.targets[link.letter][link.source] >> link.target & 1 == 1
    }

    /// Takes the arrow away or puts it back, but leaves the list of arrows as it is.
    fn flip(&mut self, link: Link) {
        self.targets[link.letter][link.source] ^= 1 << link.target;
    }

    pub fn add(&mut self, link: Link, word: &Letters) {
        if !self.has(link) {
            self.flip(link);
            self.arrows.push((link, word.clone()));
        }
    }

    /// Gives the words that needed those arrows.
    pub fn remove(&mut self, is_removed: impl Fn(&Link) -> bool) -> Vec<Letters> {
        let removed: Vec<_> = self.arrows.extract_if(.., |(link, _)| is_removed(link)).collect();
        for (link, _) in &removed {
            self.flip(*link);
        }
        removed.into_iter().map(|(_, word)| word).collect()
    }

    pub fn used(&self) -> Slots {
        let ends = 1 << SOURCE | 1 << SINK;
        self.arrows.iter().fold(ends, |used, (link, _)| used | 1 << link.source | 1 << link.target)
    }

    fn closure(&self, mut set: Slots, steps: &mut u64) -> Slots {
        let silent = &self.targets[self.epsilon()];
        let mut fresh = set;
        while fresh != 0 {
            *steps += STEPS_FOR_A_SET + STEPS_FOR_A_MEMBER * u64::from(fresh.count_ones());
            fresh = fresh.members().fold(0, |next, slot| next | silent[slot]) & !set;
            set |= fresh;
        }
        set
    }

    pub fn accepts(&self, word: &[u8], steps: &mut u64) -> bool {
        let mut set = self.closure(1 << SOURCE, steps);
        for &letter in word {
            let targets = &self.targets[usize::from(letter)];
            *steps += STEPS_FOR_A_SET + STEPS_FOR_A_MEMBER * u64::from(set.count_ones());
            set = self.closure(set.members().fold(0, |next, slot| next | targets[slot]), steps);
        }
        set >> SINK & 1 == 1
    }

    /// A breadth-first walk over pairs of a state of `dfa` and a set, of which the least are enough.
    pub fn coverage(&self, dfa: &Dfa, steps: &mut u64) -> Coverage {
        let letters = self.epsilon();
        let used = self.used();
        let mut closures = [0; SLOTS];
        for slot in used.members() {
            closures[slot] = self.closure(1 << slot, steps);
        }
        let mut moves = vec![0; SLOTS * letters];
        for (link, _) in
            self.arrows.iter().filter(|(link, _)| link.letter < letters && self.has(*link))
        {
            moves[link.source * letters + link.letter] |= closures[link.target];
        }
        let mut pairs = vec![Pair {
            state: StateId::new(0),
            set: closures[SOURCE],
            parent: 0,
            letter: 0,
            rival: None,
        }];
        let mut latest: Vec<Option<u32>> = vec![None; dfa.state_count()];
        let mut successors = vec![0; letters];
        *steps += (STEPS_FOR_A_COVERAGE
            + STEPS_FOR_AN_ARROW * self.arrows.len()
            + dfa.state_count() / STATES_IN_A_STEP) as u64;
        for next in 0..SETS_FOR_A_STATE * dfa.state_count() {
            let Some(&Pair { state, set, .. }) = pairs.get(next) else { return Coverage::Whole };
            if dfa.is_final(state) && set >> SINK & 1 == 0 {
                return Coverage::Misses(spell(&pairs, next));
            }
            successors.fill(0);
            for slot in set.members() {
                for (successor, targets) in successors.iter_mut().zip(&moves[slot * letters..]) {
                    *successor |= targets;
                }
            }
            *steps += (STEPS_FOR_A_ROW + set.count_ones() as usize) as u64 * letters as u64;
            for edge in dfa.edges(state) {
                let set = successors[edge.class.index()];
                let rival = latest[edge.target.index()];
                let mut rivals = std::iter::successors(rival, |&rival| pairs[rival as usize].rival)
                    .inspect(|_| *steps += STEPS_FOR_A_RIVAL);
                if !rivals.any(|rival| pairs[rival as usize].set & !set == 0) {
                    latest[edge.target.index()] = Some(pairs.len() as u32);
                    pairs.push(Pair {
                        state: edge.target,
                        set,
                        parent: next as u32,
                        letter: edge.class.index() as u8,
                        rival,
                    });
                }
            }
        }
        Coverage::Unknown
    }

    /// Drops each arrow that the language of `dfa` can do without, in their order.
    pub fn prune(&mut self, dfa: &Dfa, steps: &mut u64) {
        let mut place = 0;
        while let Some((link, word)) = self.arrows.get(place).cloned() {
            self.flip(link);
            if self.accepts(&word, steps) {
                match self.coverage(dfa, steps) {
                    Coverage::Whole => {
                        self.arrows.remove(place);
                        continue;
                    }
                    Coverage::Misses(word) => self.arrows[place].1 = word,
                    Coverage::Unknown => {}
                }
            }
            self.flip(link);
            place += 1;
        }
    }
}

#[derive(Clone, Copy)]
struct Pair {
    state: StateId,
    set: Slots,
    parent: u32,
    letter: u8,
    /// The pair before it with the same state.
    rival: Option<u32>,
}

fn spell(pairs: &[Pair], last: usize) -> Letters {
    let way = std::iter::successors(Some(last), |&pair| Some(pairs[pair].parent as usize));
    let mut word: Vec<u8> =
        way.take_while(|&pair| pair > 0).map(|pair| pairs[pair].letter).collect();
    word.reverse();
    word.into()
}
