//! Acceleration of counts: many turns in one move of the search, as for the loops of counter
//! machines (Boigelot and Wolper 1994).
//!
//! Take a word of `(ab){1000000}c` that `(ab){999999}[a-c]` lacks. After `ab`, the two are
//! `(ab){999999}c` and `(ab){999998}[a-c]`: only the counts have changed. That goes on until one
//! count is used up. So the search reads `ab` 999,999 times in one move, to `abc` and `[a-c]`.
//!
//! This is right where each term of the intersection is a count and a tail, `X{m,n}·T`, and:
//!
//! - all the bodies X end their turns at the same places, as when they have one length;
//! - no tail that may start now begins as a body does, so the next letter tells a turn from a tail.
//!
//! A word that leaves the counts partway could then leave at once, and be shorter. The same holds of
//! a word with a letter that only some bodies have. So a shortest word needs only this one move, and
//! the single moves on the other letters.

use alphabet::Word;
use indexmap::IndexMap;
use limits::LimitError;
use rustc_hash::FxBuildHasher;

use crate::boolean::Literals;
use crate::sets::SetId;
use crate::terms::{Body, Interval, Term, TermId, Terms, UNBOUNDED};

/// Fewer turns are taken one by one, which is quicker than to check the conditions.
const FEWEST_TURNS: u64 = 8;
/// A body with more is given up, since exploring it could cost more than the turns would.
const MOST_DERIVATIVES: usize = 1000;

/// The move that reads `word` so many times.
pub(crate) struct Turns {
    pub word: Word,
    pub turns: u64,
    pub target: TermId,
    /// The symbols whose single moves it replaces.
    pub instead_of: SetId,
}

/// `X{m,n}·T`.
#[derive(Clone, Copy)]
struct Counted {
    body: TermId,
    counts: Interval,
    tail: TermId,
}

impl Terms<'_> {
    pub fn accelerated(&mut self, literals: &Literals) -> Result<Option<Turns>, LimitError> {
        let wanted =
            if literals.wanted.is_empty() { &[TermId::EVERYTHING] } else { &literals.wanted[..] };
        let mut all = Vec::new();
        let mut turns = UNBOUNDED;
        for &term in wanted.iter().chain(&literals.excluded) {
            let (head, tail) = self.split(term);
            let (body, counts) = self.as_repeat(head);
            // Nothing but the counts changes until the tail may start, or else until it must.
            turns = turns.min(if counts.min > 0 { counts.min } else { counts.max });
            if turns < FEWEST_TURNS || self.facts(term).looks_ahead {
                return Ok(None);
            }
            all.push(Counted { body, counts, tail });
        }
        if turns == UNBOUNDED || !self.turn_together(&all)? || self.may_tail_start_as_body(&all)? {
            return Ok(None);
        }
        let Some(turn) = self.common_turn(&all, wanted.len()) else { return Ok(None) };
        let Some(Body { shortest: word, .. }) = self.explored(turn)? else { return Ok(None) };

        let mut members = Vec::new();
        for (place, own) in all.iter().enumerate() {
            let rest = self.repeat(own.body, own.counts.after(turns));
            let term = self.product(rest, own.tail);
            members.push(if place < wanted.len() { term } else { self.complement(term) });
        }
        let instead_of = self.with_first_symbols(SetId::NONE, turn)?;
        Ok(Some(Turns { word, turns, target: self.intersection(members), instead_of }))
    }

    fn may_tail_start_as_body(&mut self, all: &[Counted]) -> Result<bool, LimitError> {
        let mut entries = SetId::NONE;
        let mut exits = SetId::NONE;
        for own in all {
            entries = self.with_first_symbols(entries, own.body)?;
            if own.counts.min == 0 {
                exits = self.with_first_symbols(exits, own.tail)?;
            }
        }
        Ok(self.sets.intersection(entries, exits) != SetId::NONE)
    }

    fn with_first_symbols(&mut self, symbols: SetId, term: TermId) -> Result<SetId, LimitError> {
        Ok(self.row(term)?.iter().fold(symbols, |all, own| self.sets.union(all, own.symbols)))
    }

    /// The words of all the bodies. Unless they are letters, those must be one of the first `wanted`.
    fn common_turn(&mut self, all: &[Counted], wanted: usize) -> Option<TermId> {
        let letters = all.iter().try_fold(SetId::ALL, |common, own| match *self.get(own.body) {
            Term::Letter(symbols) => Some(self.sets.intersection(common, symbols)),
            _ => None,
        });
        if let Some(symbols) = letters {
            return Some(self.letter(symbols));
        }
        let mut bodies = all[..wanted].iter().map(|own| own.body);
        bodies.find(|&least| all.iter().all(|own| self.includes(own.body, least)))
    }

    /// Whether a text's first turn ends at the same place for each body that it has one of.
    fn turn_together(&mut self, all: &[Counted]) -> Result<bool, LimitError> {
        let lengths = self.facts(all[0].body).lengths;
        if lengths.min == lengths.max
            && all.iter().all(|own| self.facts(own.body).lengths == lengths)
        {
            return Ok(lengths.min > 0);
        }
        let mut bodies = all.iter().map(|own| own.body);
        match bodies.find(|&most| all.iter().all(|own| self.includes(most, own.body))) {
            Some(most) => Ok(self.explored(most)?.is_some_and(|known| known.is_prefix_free)),
            None => Ok(false),
        }
    }

    /// `None` if the body has many derivatives, or no word.
    fn explored(&mut self, body: TermId) -> Result<Option<Body>, LimitError> {
        if let Some(known) = self.bodies.get(&body) {
            return Ok(known.clone());
        }
        // Each derivative, with the one before it and the symbols between them.
        let mut reached: IndexMap<TermId, Option<(usize, SetId)>, FxBuildHasher> =
            IndexMap::from_iter([(body, None)]);
        let mut end = None;
        let mut is_prefix_free = !self.facts(body).nullable;
        let mut next = 0;
        while next < MOST_DERIVATIVES
            && let Some((&term, _)) = reached.get_index(next)
        {
            let mut moves = self.row(term)?.to_vec();
            moves.sort_by_cached_key(|own| self.sets.oddness(own.symbols));
            if self.facts(term).nullable {
                end = end.or(Some(next));
                is_prefix_free &= moves.is_empty();
            }
            let mut taken = SetId::NONE;
            for own in moves {
                // With a choice of moves, one word could end while another goes on.
                is_prefix_free &= self.sets.intersection(taken, own.symbols) == SetId::NONE;
                taken = self.sets.union(taken, own.symbols);
                reached.entry(own.target).or_insert(Some((next, own.symbols)));
            }
            next += 1;
        }
        let end = if next == reached.len() { end } else { None };
        let known = end.map(|end| {
            let way = std::iter::successors(reached[end], |&(before, _)| reached[before]);
            let backward: Vec<_> =
                way.filter_map(|(_, symbols)| self.sets.get(symbols).representative()).collect();
            Body { shortest: backward.into_iter().rev().collect(), is_prefix_free }
        });
        self.bodies.insert(body, known.clone());
        Ok(known)
    }
}
