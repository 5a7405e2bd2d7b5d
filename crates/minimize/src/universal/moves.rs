//! From one part of the universal automaton to another that accepts the whole language too, by ruin
//! and recreate (Schrimpf and others 2000).
//!
//! The DFA of `ab+ac+ba+bc+ca+cb` has a state after each first letter. Take away the one after `a`,
//! and `ab` and `ac` are missing. Now offer the state whose future is `b` alone, and the one for
//! `c`. The cheapest way to accept `ab` again is through the first, and then `ac` through the
//! second. Both may serve other words too, so that further arrows become needless, and go.
//!
//! So a move has three steps: it takes a few arrows away, gives each missing word its [cheapest
//! arrows](mend), and prunes. No part of the universal automaton accepts a word too many, so only
//! the missing ones need a check.

use automaton::{Bits, StateId};
use fastrand::Rng;
use fixedbitset::FixedBitSet;
use limits::units;

use super::chance;
use super::coverage::Coverage;
use super::mend::{Prices, mend};
use super::part::{Link, Part};
use super::pool::Pool;
use super::slots::{ENDS, Letters, Slots};

/// The new states of one move. Each takes a slot, and the arrows between it and all the others.
const STATES_OFFERED: usize = 4;
/// A move is given up once it has gained more arrows than this.
const MOST_GAINED: usize = 4;

/// What a move takes away, around one arrow and one of its ends.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Ruin {
    Arrow,
    /// All the arrows on that side of the end.
    Fan,
    State,
}

/// One of these is drawn for each move. A small ruin is the likeliest to be made good, and that of a
/// state is what makes an automaton smaller, so each of the two stands twice.
const RUINS: [Ruin; 5] = [Ruin::State, Ruin::State, Ruin::Fan, Ruin::Arrow, Ruin::Arrow];

/// How a new state is found from those near the ruin.
#[derive(Clone, Copy)]
enum Relation {
    /// One letter after a state, or before it.
    After,
    Before,
    /// With the pasts of two states, or with what their pasts share.
    Union,
    Intersection,
    /// Any prime residual, so that a walk can leave its neighbourhood.
    Prime,
}

/// One of these is drawn for each new state. A prime is seldom near, so it has half the chance.
const RELATIONS: [Relation; 9] = {
    use Relation::{After, Before, Intersection, Prime, Union};
    [After, After, Before, Before, Union, Union, Intersection, Intersection, Prime]
};

/// A seeded walk through the parts that accept the language.
#[derive(Debug)]
pub struct Moves<'a> {
    pub(crate) pool: Pool<'a>,
    pub(crate) rng: Rng,
    primes: Vec<FixedBitSet>,
}

impl<'a> Moves<'a> {
    /// `rows` and `columns` are prime residuals of the language and of its mirror. They get the slots
    /// that are free, the side with fewer first.
    pub fn new(mut pool: Pool<'a>, rows: &[StateId], columns: &[StateId]) -> Self {
        let forward: Vec<FixedBitSet> = rows.iter().filter_map(|&row| pool.of_row(row)).collect();
        let backward: Vec<FixedBitSet> =
            columns.iter().map(|&column| pool.of_column(column)).collect();
        let mut sides = [forward, backward];
        sides.sort_by_key(Vec::len);
        let primes = sides.concat();
        for rows in &primes {
            pool.place(rows.clone(), || None);
        }
        Self { pool, primes, rng: Rng::with_seed(1) }
    }

    /// The steps since the last call.
    pub fn take_steps(&mut self) -> u64 {
        std::mem::take(&mut self.pool.steps)
    }

    /// A part that is built from nothing, within about `steps`.
    pub fn first(&mut self, steps: u64) -> Option<Part> {
        let part = Part::new(self.pool.dfa().alphabet().len());
        let prices = Prices { seed: 0, banned: None, closed: 0, favoured: 0 };
        self.completed(part, Vec::new(), &prices, |_, spent| spent <= steps)
    }

    /// A part near `current`, unless the move that was drawn leads to none.
    pub fn neighbour(&mut self, current: &Part) -> Option<Part> {
        self.pool.steps += 15 * units::ALLOCATE as u64;
        let mut part = current.clone();
        chance::shuffle(&mut self.rng, &mut part.arrows);
        let chosen = part.arrows.first()?.0;
        let mut near = Vec::new();
        for (link, _) in &part.arrows {
            if link.touches(chosen.source) || link.touches(chosen.target) {
                near.extend([link.source, link.target]);
            }
        }
        let offered = self.offer_states(&near, current.used()).last().map_or(0, |slot| 1 << slot);

        let end: fn(&Link) -> usize =
            if self.rng.bool() { |link| link.source } else { |link| link.target };
        let centre = end(&chosen);
        let ruin = match RUINS[usize::from(self.rng.u8(..RUINS.len() as u8))] {
            Ruin::State if ENDS.has(centre) => Ruin::Arrow,
            drawn => drawn,
        };
        let words = part.remove(|link| match ruin {
            Ruin::Arrow => *link == chosen,
            Ruin::Fan => end(link) == centre,
            Ruin::State => link.touches(centre),
        });
        // What was taken away may not come back, or most moves would lead nowhere.
        let prices = Prices {
            seed: self.rng.u64(..),
            banned: Some(chosen),
            closed: if ruin == Ruin::State { 1 << centre } else { 0 },
            favoured: if self.rng.bool() { offered } else { 0 },
        };
        let most = current.arrows.len() + MOST_GAINED;
        self.completed(part, words, &prices, |part, _| part.arrows.len() <= most)
    }

    /// Adds arrows until no word is missing, starting with `words`, and then prunes. It goes on while
    /// `has_hope` says so of the part and the steps.
    fn completed(
        &mut self,
        mut part: Part,
        mut words: Vec<Letters>,
        prices: &Prices,
        has_hope: impl Fn(&Part, u64) -> bool,
    ) -> Option<Part> {
        let dfa = self.pool.dfa();
        while has_hope(&part, self.pool.steps) {
            let word = match words.pop() {
                Some(word) if part.accepts(&word, &mut self.pool.steps) => continue,
                Some(word) => word,
                None => match part.all().coverage(dfa, &mut self.pool.steps) {
                    Coverage::Misses(word) => word,
                    Coverage::Unknown => return None,
                    Coverage::Whole => {
                        part.prune(dfa, &mut self.pool.steps, u64::MAX);
                        return Some(part);
                    }
                },
            };
            mend(&mut part, &word, &mut self.pool, prices)?;
        }
        None
    }

    /// Puts some states that are related to those `near` in slots that are not `used`, and gives those.
    pub(crate) fn offer_states(&mut self, near: &[usize], used: Slots) -> Vec<usize> {
        let mut offered = Vec::new();
        let mut taken = used | ENDS;
        for _ in 0..STATES_OFFERED {
            let Some(rows) = self.related_state(near) else { continue };
            let any_free = || {
                let place = self.rng.u32(..taken.count_zeros().max(1)) as usize;
                (!taken).members().nth(place)
            };
            let Some(slot) = self.pool.place(rows, any_free) else { break };
            if !taken.has(slot) {
                offered.push(slot);
            }
            taken = taken.with(slot);
        }
        offered
    }

    fn related_state(&mut self, near: &[usize]) -> Option<FixedBitSet> {
        let [first, second] = [(); 2].map(|()| near[self.rng.u32(..near.len() as u32) as usize]);
        let letter = self.rng.u32(..self.pool.dfa().alphabet().len().max(1) as u32) as usize;
        match RELATIONS[usize::from(self.rng.u8(..RELATIONS.len() as u8))] {
            Relation::After => self.pool.after(first, letter),
            Relation::Before => self.pool.before(letter, first),
            Relation::Union => self.pool.closed(&(self.pool.rows(first) | self.pool.rows(second))),
            Relation::Intersection => {
                let shared = self.pool.rows(first) & self.pool.rows(second);
                (!shared.is_clear()).then_some(shared)
            }
            Relation::Prime if self.primes.is_empty() => None,
            Relation::Prime => {
                Some(self.primes[chance::index(&mut self.rng, self.primes.len())].clone())
            }
        }
    }
}
