//! The cheapest arrows of the universal automaton with which a part accepts one more word.
//!
//! This is a shortest path, through the pairs of a slot and a place in the word. For `abc`, where
//! the part already reads `a` from its start and `c` into its end, those two arrows are free. If the
//! universal automaton has a `b` between their states, that one arrow is the answer.

use automaton::{Bits, mix};
use limits::units;

use super::part::{Link, Part};
use super::pool::Pool;
use super::slots::{Letters, SINK, SLOTS, SOURCE, Slots};

/// The prices of a new arrow that reads nothing or a letter, and of a new state.
const SILENT: u32 = 8;
const LETTER: u32 = 24;
const STATE: u32 = 16;
/// Each arrow costs up to this much more, by chance. A favoured one costs one part in this many.
const NOISE: u64 = 16;
const FAVOUR: u32 = 6;

/// What new arrows cost in one move of the search.
pub(super) struct Prices {
    pub seed: u64,
    pub banned: Option<Link>,
    /// Slots that may not be used, and those whose arrows are cheap.
    pub closed: Slots,
    pub favoured: Slots,
}

impl Prices {
    fn of(&self, link: Link, part: &Part, used: Slots) -> Option<u32> {
        if part.has(link) {
            return Some(0);
        } else if self.banned == Some(link) {
            return None;
        }
        let number = (link.letter * SLOTS + link.source) * SLOTS + link.target;
        let noise = (mix(self.seed ^ number as u64) % NOISE) as u32;
        let price = noise + if link.letter == part.epsilon() { SILENT } else { LETTER };
        if (self.favoured >> link.source | self.favoured >> link.target) & 1 == 1 {
            return Some(price / FAVOUR);
        }
        Some(if used >> link.target & 1 == 1 { price } else { price + STATE })
    }
}

/// How a slot is reached most cheaply at one place of the word.
#[derive(Clone, Copy)]
struct Way {
    price: u32,
    last: Option<Link>,
}

/// `None` if there are no such arrows.
pub(super) fn mend(
    part: &mut Part,
    word: &Letters,
    pool: &mut Pool<'_>,
    prices: &Prices,
) -> Option<()> {
    let epsilon = part.epsilon();
    let open = (Slots::MAX >> (SLOTS - pool.len())) & !prices.closed;
    // At each place, the slots from which the rest of the word is accepted. ε-arrows are transitive.
    let with_silent = |slots: Slots| slots | pool.sources(epsilon, slots, open);
    let mut viable = vec![with_silent(1 << SINK); word.len() + 1];
    for (place, &letter) in word.iter().enumerate().rev() {
        viable[place] = with_silent(pool.sources(letter.index(), viable[place + 1], open));
    }
    let mut steps = 3 * (word.len() * pool.len()) as u64;

    let used = part.used();
    let mut ways = vec![[Way { price: u32::MAX, last: None }; SLOTS]; word.len() + 1];
    ways[0][SOURCE].price = 0;
    let mut reached: Slots = 1 << SOURCE;
    for place in 0..=word.len() {
        let mut relax = |ways: &mut [[Way; SLOTS]], source: usize, letter: usize, to: usize| {
            let mut improved: Slots = 0;
            for target in (pool.legal[letter][source] & viable[to]).members() {
                steps += 3 * units::COMPARE as u64;
                let link = Link { source, letter, target };
                let Some(own) = prices.of(link, part, used) else { continue };
                let price = ways[place][source].price + own;
                if price < ways[to][target].price {
                    ways[to][target] = Way { price, last: Some(link) };
                    improved |= 1 << target;
                }
            }
            improved
        };
        let mut fresh = reached;
        while fresh != 0 {
            fresh = fresh
                .members()
                .fold(0, |next, source| next | relax(&mut ways, source, epsilon, place));
            reached |= fresh;
        }
        if let Some(&letter) = word.get(place) {
            reached = reached
                .members()
                .fold(0, |next, source| next | relax(&mut ways, source, letter.index(), place + 1));
        }
    }
    pool.steps += steps + units::ALLOCATE as u64 * word.len() as u64;
    let mut place = word.len();
    let mut slot = SINK;
    while let Some(link) = ways[place][slot].last {
        part.add(link, Some(word));
        slot = link.source;
        place -= usize::from(link.letter != epsilon);
    }
    (slot == SOURCE).then_some(())
}
