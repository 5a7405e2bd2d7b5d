//! A term without large counts that has all the words of another, and perhaps more. If it is empty
//! then so is the other, and it has far fewer derivatives. Linear time.
//!
//! `a{1000}b ∩ a{5,2000}c` becomes `a{8,}b ∩ a{5,}c`, which is seen to be empty after a few
//! derivatives. This is widening, as in abstract interpretation. Under a complement a count is
//! narrowed instead.

use rustc_hash::FxHashMap;

use crate::terms::{Interval, Term, TermId, Terms, UNBOUNDED};

/// A count is large if it is greater.
const MOST_TURNS: u64 = 8;

/// Terms with fewer words and with more.
#[derive(Clone, Copy)]
struct Bracket {
    narrow: TermId,
    wide: TermId,
}

impl Terms<'_> {
    pub fn widened(&mut self, root: TermId) -> TermId {
        let mut done: FxHashMap<TermId, Bracket> = FxHashMap::default();
        let mut pending = vec![root];
        while let Some(&term) = pending.last() {
            let waiting = pending.len();
            if !done.contains_key(&term) {
                pending.extend(
                    self.children(term).into_iter().filter(|child| !done.contains_key(child)),
                );
                if pending.len() > waiting {
                    continue;
                }
                let bracket = self.bracket(term, &done);
                done.insert(term, bracket);
            }
            pending.pop();
        }
        done[&root].wide
    }

    fn children(&self, term: TermId) -> Vec<TermId> {
        match *self.get(term) {
            Term::Nothing | Term::EmptyWord | Term::Letter(_) | Term::State(..) => Vec::new(),
            Term::Product(head, tail) => vec![head, tail],
            Term::Repeat(body, _) | Term::Complement(body) | Term::Ahead(body) => vec![body],
            Term::Union(ref members) | Term::Intersection(ref members) => members.to_vec(),
        }
    }

    fn bracket(&mut self, term: TermId, done: &FxHashMap<TermId, Bracket>) -> Bracket {
        let (narrow, wide): (Vec<TermId>, Vec<TermId>) =
            self.children(term).iter().map(|child| (done[child].narrow, done[child].wide)).unzip();
        match *self.get(term) {
            Term::Complement(_) => {
                Bracket { narrow: self.complement(wide[0]), wide: self.complement(narrow[0]) }
            }
            Term::Repeat(_, counts) if counts.min > MOST_TURNS => {
                let many = Interval { min: MOST_TURNS, max: UNBOUNDED };
                Bracket { narrow: TermId::NOTHING, wide: self.repeat(wide[0], many) }
            }
            Term::Repeat(_, counts) if (MOST_TURNS + 1..UNBOUNDED).contains(&counts.max) => {
                Bracket {
                    narrow: self.repeat(narrow[0], Interval { max: MOST_TURNS, ..counts }),
                    wide: self.repeat(wide[0], Interval { max: UNBOUNDED, ..counts }),
                }
            }
            _ => Bracket {
                narrow: self.with_children(term, narrow),
                wide: self.with_children(term, wide),
            },
        }
    }

    fn with_children(&mut self, term: TermId, children: Vec<TermId>) -> TermId {
        match *self.get(term) {
            Term::Nothing | Term::EmptyWord | Term::Letter(_) | Term::State(..) => term,
            Term::Product(..) => self.product(children[0], children[1]),
            Term::Repeat(_, counts) => self.repeat(children[0], counts),
            Term::Union(_) => self.union(children),
            Term::Intersection(_) => self.intersection(children),
            Term::Complement(_) => self.complement(children[0]),
            Term::Ahead(_) => self.intern(Term::Ahead(children[0])),
        }
    }
}
