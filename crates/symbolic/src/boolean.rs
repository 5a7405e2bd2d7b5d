//! Intersection and complement. An intersection drops the members that say nothing more, and is
//! nothing where its lengths or a plain inclusion show that. Quadratic in its members.

use crate::rational::Members;
use crate::sets::SetId;
use crate::terms::{Interval, Term, TermId, Terms};

/// More members than this are not compared with each other.
pub(crate) const MOST_COMPARED: usize = 48;

/// The terms that a word must be in, and those that it must not be in. Both are sorted.
#[derive(Default)]
pub(crate) struct Literals {
    pub wanted: Members,
    pub excluded: Members,
}

impl Terms<'_> {
    pub fn complement(&mut self, term: TermId) -> TermId {
        match *self.get(term) {
            _ if term == TermId::EVERYTHING => TermId::NOTHING,
            Term::Nothing => TermId::EVERYTHING,
            Term::Complement(body) => body,
            _ => self.intern(Term::Complement(term)),
        }
    }

    pub fn difference(&mut self, left: TermId, right: TermId) -> TermId {
        let others = self.complement(right);
        self.intersection([left, others])
    }

    pub fn literals(&self, terms: impl IntoIterator<Item = TermId>) -> Literals {
        let mut literals = Literals::default();
        for term in terms {
            let members = match self.get(term) {
                Term::Intersection(members) => members,
                _ => std::slice::from_ref(&term),
            };
            for &member in members {
                match *self.get(member) {
                    _ if member == TermId::EVERYTHING => {}
                    Term::Complement(body) => match self.get(body) {
                        Term::Union(inner) => literals.excluded.extend(inner.iter()),
                        _ => literals.excluded.push(body),
                    },
                    _ => literals.wanted.push(member),
                }
            }
        }
        for members in [&mut literals.wanted, &mut literals.excluded] {
            members.sort_unstable();
            members.dedup();
        }
        literals
    }

    pub fn intersection(&mut self, terms: impl IntoIterator<Item = TermId>) -> TermId {
        let literals = self.literals(terms);
        self.of_literals(literals)
    }

    pub fn of_literals(&mut self, Literals { mut wanted, mut excluded }: Literals) -> TermId {
        let mut lengths = Interval::ANY;
        let mut symbols = SetId::ALL;
        for &term in &wanted {
            lengths = lengths.intersection(self.facts(term).lengths);
            symbols = self.sets.intersection(symbols, self.facts(term).symbols);
        }
        if lengths.max == 0 || symbols == SetId::NONE {
            let nullable = |&term: &TermId| self.facts(term).nullable;
            let has_empty_word = wanted.iter().all(nullable) && !excluded.iter().any(nullable);
            return if has_empty_word { TermId::EMPTY_WORD } else { TermId::NOTHING };
        } else if lengths.is_empty() || excluded.contains(&TermId::EVERYTHING) {
            return TermId::NOTHING;
        }
        excluded.retain(|term| !self.facts(*term).lengths.intersection(lengths).is_empty());
        if wanted.len() <= MOST_COMPARED {
            self.drop_implied(&mut wanted, |terms, kept, other| terms.includes(other, kept));
            for large in &mut excluded {
                *large = self.given(*large, &wanted);
                if *large == TermId::EVERYTHING {
                    return TermId::NOTHING;
                }
            }
            excluded.sort_unstable();
            excluded.dedup();
        }
        if excluded.len() <= MOST_COMPARED {
            self.drop_implied(&mut excluded, Self::includes);
        }

        let mut members = wanted;
        // Not by `complement`: taking two complements away could leave an intersection as a member.
        members.extend(excluded.into_iter().map(|term| self.intern(Term::Complement(term))));
        members.sort_unstable();
        match members[..] {
            [] => TermId::EVERYTHING,
            [only] => only,
            _ => {
                let term = self.intern(Term::Intersection(members[..].into()));
                if self.facts(term).lengths.is_empty() { TermId::NOTHING } else { term }
            }
        }
    }

    /// What `term` still asks of a word that is in all of `wanted`.
    fn given(&mut self, term: TermId, wanted: &[TermId]) -> TermId {
        let mut members = match self.get(term) {
            Term::Intersection(members) => Members::from(&members[..]),
            _ => Members::from([term]),
        };
        let count = members.len();
        members.retain(|&large| !wanted.iter().any(|&small| self.includes(large, small)));
        match members[..] {
            [] => TermId::EVERYTHING,
            [only] => only,
            _ if members.len() == count => term,
            _ => self.intern(Term::Intersection(members[..].into())),
        }
    }

    /// Of members that imply each other, the first stays.
    fn drop_implied(
        &mut self,
        members: &mut Members,
        implies: impl Fn(&mut Self, TermId, TermId) -> bool,
    ) {
        for place in (0..members.len()).rev() {
            let own = members[place];
            if members.iter().any(|&other| other != own && implies(self, other, own)) {
                members.remove(place);
            }
        }
    }
}
