//! Partial derivatives (Antimirov 1996), with intersection and complement as in Caron, Champarnaud and
//! Mignot (2011), and by sets of symbols as in Stanford, Veanes and Bjørner (2021).
//!
//! A count goes down by one, and is never unfolded. A look-ahead becomes an intersection with all that
//! follows it. Each term's derivatives are worked out once.

use std::rc::Rc;

use limits::{LimitError, units};
use smallvec::SmallVec;

use crate::boolean::{Literals, MOST_COMPARED};
use crate::rational::Members;
use crate::sets::SetId;
use crate::terms::{Move, Row, Term, TermId, Terms};

/// How a term's row is made from those of others.
enum Plan {
    /// All their moves.
    Union(Members),
    /// Those of `first`, each followed by `then`, and all those of `instead`.
    Product {
        first: TermId,
        then: TermId,
        instead: TermId,
    },
    Intersection(Literals),
    Known(Vec<Move>),
}

impl Plan {
    fn needs(&self) -> Members {
        match *self {
            Self::Union(ref members) => members.clone(),
            Self::Product { first, instead, .. } => SmallVec::from([first, instead]),
            Self::Intersection(ref literals) => {
                literals.wanted.iter().chain(&literals.excluded).copied().collect()
            }
            Self::Known(_) => Members::new(),
        }
    }
}

impl Terms<'_> {
    pub fn row(&mut self, whole: TermId) -> Result<Row, LimitError> {
        let mut stack: Vec<(TermId, Option<Plan>)> = Vec::new();
        loop {
            if let Some(row) = &self.rows[whole.index()] {
                return Ok(Rc::clone(row));
            }
            match stack.pop().unwrap_or((whole, None)) {
                (term, _) if self.rows[term.index()].is_some() => {}
                (term, None) => {
                    let plan = self.plan(term)?;
                    let needs = plan.needs();
                    stack.push((term, Some(plan)));
                    stack.extend(needs.into_iter().map(|needed| (needed, None)));
                }
                (term, Some(plan)) => {
                    let moves = self.follow(plan)?;
                    let row = self.tidied(moves);
                    self.bytes += size_of_val(&*row);
                    self.rows[term.index()] = Some(row);
                }
            }
            self.charge()?;
        }
    }

    fn plan(&mut self, term: TermId) -> Result<Plan, LimitError> {
        let (head, tail) = self.split(term);
        let looks_ahead = self.facts(head).looks_ahead;
        let skipped = if self.facts(head).nullable { tail } else { TermId::NOTHING };
        Ok(match self.get(head).clone() {
            Term::Nothing | Term::EmptyWord | Term::Product(..) => Plan::Known(Vec::new()),
            Term::Letter(symbols) => Plan::Known(vec![Move { symbols, target: tail }]),
            Term::Ahead(rest) => Plan::Union(SmallVec::from([self.intersection([rest, tail])])),
            Term::Repeat(body, counts) => {
                let again = self.repeat(body, counts.after(1));
                let then = self.product(again, tail);
                if looks_ahead {
                    let instead = if counts.min == 0 { tail } else { TermId::NOTHING };
                    // Not by `product`, which would fold this turn back into the count.
                    let turn = self.unfolded(body, then);
                    Plan::Union(SmallVec::from([turn, instead]))
                } else {
                    Plan::Product { first: body, then, instead: skipped }
                }
            }
            Term::Union(members) if looks_ahead => {
                Plan::Union(members.iter().map(|&member| self.unfolded(member, tail)).collect())
            }
            _ if tail != TermId::EMPTY_WORD => {
                Plan::Product { first: head, then: tail, instead: skipped }
            }
            Term::Union(members) => Plan::Union(Members::from(&members[..])),
            Term::Intersection(_) | Term::Complement(_) => {
                Plan::Intersection(self.literals([head]))
            }
            Term::State(source, state) => Plan::Known(self.moves_of_state(source, state)?),
        })
    }

    /// The product, with the first factor of `left` kept apart from the rest.
    fn unfolded(&mut self, left: TermId, right: TermId) -> TermId {
        let (head, tail) = self.split(left);
        match self.product(tail, right) {
            TermId::NOTHING => TermId::NOTHING,
            TermId::EMPTY_WORD => head,
            rest if head == TermId::EMPTY_WORD => rest,
            rest => self.intern(Term::Product(head, rest)),
        }
    }

    fn known(&mut self, term: TermId) -> Row {
        let row = self.rows[term.index()].clone().unwrap_or_default();
        self.steps += units::VISIT * row.len();
        row
    }

    /// The rows that the plan needs are known.
    fn follow(&mut self, plan: Plan) -> Result<Vec<Move>, LimitError> {
        let mut moves = Vec::new();
        match plan {
            Plan::Known(known) => moves = known,
            Plan::Union(members) => {
                for member in members {
                    moves.extend_from_slice(&self.known(member));
                    self.charge()?;
                }
            }
            Plan::Product { first, then, instead } => {
                for &Move { symbols, target } in self.known(first).iter() {
                    moves.push(Move { symbols, target: self.product(target, then) });
                    self.charge()?;
                }
                moves.extend_from_slice(&self.known(instead));
            }
            Plan::Intersection(literals) => moves = self.of_intersection(&literals)?,
        }
        Ok(moves)
    }

    /// A move of each term that is wanted, on the symbols that they share.
    fn of_intersection(&mut self, literals: &Literals) -> Result<Vec<Move>, LimitError> {
        let mut choices: Row = Rc::new([Move { symbols: SetId::ALL, target: TermId::EVERYTHING }]);
        for &member in &literals.wanted {
            let mut longer = Vec::new();
            for own in self.known(member).iter() {
                for choice in choices.iter() {
                    let symbols = self.sets.intersection(choice.symbols, own.symbols);
                    if symbols != SetId::NONE {
                        longer.push(Move {
                            symbols,
                            target: self.intersection([choice.target, own.target]),
                        });
                    }
                }
                self.steps += choices.len();
                self.charge()?;
            }
            choices = self.tidied(longer);
        }
        let mut moves = Vec::new();
        for &choice in choices.iter() {
            self.exclude(choice, &literals.excluded, &mut moves)?;
        }
        Ok(moves)
    }

    /// Splits `choice` by the moves of the `excluded` terms, and takes their targets away from its own.
    fn exclude(
        &mut self,
        choice: Move,
        excluded: &[TermId],
        moves: &mut Vec<Move>,
    ) -> Result<(), LimitError> {
        let mut all = Vec::new();
        for &term in excluded {
            all.extend_from_slice(&self.known(term));
        }
        all.sort_by_key(|own| own.symbols);
        let mut parts: Vec<(SetId, Members)> = vec![(choice.symbols, Members::new())];
        for alike in all.chunk_by(|left, right| left.symbols == right.symbols) {
            for place in 0..parts.len() {
                let symbols = parts[place].0;
                let inside = self.sets.intersection(symbols, alike[0].symbols);
                if inside == SetId::NONE {
                    continue;
                } else if inside != symbols {
                    parts.push((self.sets.difference(symbols, inside), parts[place].1.clone()));
                }
                parts[place].0 = inside;
                parts[place].1.extend(alike.iter().map(|own| own.target));
                self.steps += parts[place].1.len();
            }
            self.steps += units::VISIT * parts.len();
            self.charge()?;
        }
        for (symbols, targets) in parts {
            let Literals { wanted, mut excluded } = self.literals([choice.target]);
            excluded.extend(targets);
            excluded.sort_unstable();
            excluded.dedup();
            moves.push(Move { symbols, target: self.of_literals(Literals { wanted, excluded }) });
            self.charge()?;
        }
        Ok(())
    }

    /// One move for each target, and none on a symbol that also leads to a plainly larger one.
    fn tidied(&mut self, mut moves: Vec<Move>) -> Row {
        moves.retain(|own| own.target != TermId::NOTHING);
        moves.sort_by_key(|own| own.target);
        moves.dedup_by(|next, kept| {
            let is_same = next.target == kept.target;
            if is_same {
                kept.symbols = self.sets.union(kept.symbols, next.symbols);
            }
            is_same
        });
        let compared = if moves.len() <= MOST_COMPARED { moves.len() } else { 0 };
        for small in (0..compared).rev() {
            for large in (0..compared).filter(|&large| large != small) {
                let shared = self.sets.intersection(moves[small].symbols, moves[large].symbols);
                if shared != SetId::NONE && self.includes(moves[large].target, moves[small].target)
                {
                    moves[small].symbols = self.sets.difference(moves[small].symbols, shared);
                }
            }
        }
        self.steps += units::VISIT * moves.len() + compared * compared;
        moves.retain(|own| own.symbols != SetId::NONE);
        moves.into()
    }
}
