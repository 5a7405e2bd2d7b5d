//! Many turns of a count in one move of the search.
//!
//! Say that each literal is `X{m,n}·T`, that no word of a body X starts with another, and that no
//! T which may start now starts as a body does. Until some m or n is used up, a turn then changes only
//! the counts. A word that leaves earlier could leave at once, and one that has a letter which only
//! some bodies have could have it first. So a shortest word needs only the moves on other symbols, and
//! the leap to the end of that stretch.

use alphabet::Word;
use indexmap::IndexMap;
use limits::LimitError;
use rustc_hash::FxBuildHasher;

use crate::boolean::Literals;
use crate::sets::SetId;
use crate::terms::{Interval, Survey, Term, TermId, Terms, UNBOUNDED};

/// A shorter stretch is walked.
const FEWEST_TURNS: u64 = 8;
const MOST_SURVEYED: usize = 1000;

pub(crate) struct Leap {
    pub word: Word,
    pub turns: u64,
    pub target: TermId,
    /// The symbols whose single moves it replaces.
    pub instead_of: SetId,
}

#[derive(Clone, Copy)]
struct Counted {
    body: TermId,
    counts: Interval,
    tail: TermId,
}

impl Terms<'_> {
    pub fn leap(&mut self, literals: &Literals) -> Result<Option<Leap>, LimitError> {
        let wanted =
            if literals.wanted.is_empty() { &[TermId::EVERYTHING] } else { &literals.wanted[..] };
        let mut all = Vec::new();
        let mut turns = UNBOUNDED;
        for &term in wanted.iter().chain(&literals.excluded) {
            let (head, tail) = self.split(term);
            let (body, counts) = self.as_repeat(head);
            turns = turns.min(if counts.min > 0 { counts.min } else { counts.max });
            if turns < FEWEST_TURNS || self.facts(term).looks_ahead {
                return Ok(None);
            }
            all.push(Counted { body, counts, tail });
        }
        if turns == UNBOUNDED || !self.turn_together(&all)? {
            return Ok(None);
        }
        let mut entries = SetId::NONE;
        let mut exits = SetId::NONE;
        for own in &all {
            entries = self.with_first_symbols(entries, own.body)?;
            if own.counts.min == 0 {
                exits = self.with_first_symbols(exits, own.tail)?;
            }
        }
        if self.sets.intersection(entries, exits) != SetId::NONE {
            return Ok(None);
        }
        let Some(turn) = self.common_turn(&all, wanted.len()) else { return Ok(None) };
        let Some(Survey { shortest: word, .. }) = self.survey(turn)? else { return Ok(None) };

        let mut members = Vec::new();
        for (place, own) in all.iter().enumerate() {
            let rest = self.repeat(own.body, own.counts.after(turns));
            let term = self.product(rest, own.tail);
            members.push(if place < wanted.len() { term } else { self.complement(term) });
        }
        let instead_of = self.with_first_symbols(SetId::NONE, turn)?;
        Ok(Some(Leap { word, turns, target: self.intersection(members), instead_of }))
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
            Some(most) => Ok(self.survey(most)?.is_some_and(|survey| survey.is_prefix_free)),
            None => Ok(false),
        }
    }

    /// `None` if the body has many derivatives, or no word.
    fn survey(&mut self, body: TermId) -> Result<Option<Survey>, LimitError> {
        if let Some(known) = self.surveys.get(&body) {
            return Ok(known.clone());
        }
        // Each derivative, with the one before it and the symbols between them.
        let mut reached: IndexMap<TermId, Option<(usize, SetId)>, FxBuildHasher> =
            IndexMap::from_iter([(body, None)]);
        let mut end = None;
        let mut is_prefix_free = !self.facts(body).nullable;
        let mut next = 0;
        while let Some((&term, _)) = reached.get_index(next).filter(|_| next < MOST_SURVEYED) {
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
        let survey = end.filter(|_| next == reached.len()).map(|end| {
            let way = std::iter::successors(reached[end], |&(before, _)| reached[before]);
            let backward: Vec<_> =
                way.filter_map(|(_, symbols)| self.sets.get(symbols).representative()).collect();
            Survey { shortest: backward.into_iter().rev().collect(), is_prefix_free }
        });
        self.surveys.insert(body, survey.clone());
        Ok(survey)
    }
}
