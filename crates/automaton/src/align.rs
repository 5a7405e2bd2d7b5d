//! Bringing automata onto one alphabet, by refining their partitions. Linear in the result.

use std::borrow::Cow;
use std::sync::Arc;

use alphabet::{Alphabet, ClassId};
use limits::LimitError;

use crate::{Nfa, RowBuilder};

/// The two automata over the coarsest alphabet that refines both of theirs.
pub fn align<'a>(
    left: &'a Nfa,
    right: &'a Nfa,
) -> Result<(Cow<'a, Nfa>, Cow<'a, Nfa>), LimitError> {
    if left.alphabet == right.alphabet {
        return Ok((Cow::Borrowed(left), Cow::Borrowed(right)));
    }
    let common = Arc::new(
        Alphabet::partition(left.alphabet.classes().iter().chain(right.alphabet.classes())).0,
    );
    Ok((left.refined(&common)?, right.refined(&common)?))
}

impl Nfa {
    /// The automaton over `finer`: each edge reads the classes there that meet its own.
    pub fn refined(&self, finer: &Arc<Alphabet>) -> Result<Cow<'_, Self>, LimitError> {
        if self.alphabet == *finer {
            return Ok(Cow::Borrowed(self));
        }
        let parts: Vec<Vec<ClassId>> =
            self.alphabet.classes().iter().map(|class| finer.classes_meeting(class)).collect();
        let mut rows = RowBuilder::new("refining the alphabet", finer);
        for state in self.states() {
            for edge in self.edges(state) {
                let parts =
                    parts.get(edge.class.index()).map_or(&[ClassId::EPSILON][..], Vec::as_slice);
                parts.iter().for_each(|&class| rows.push(class, edge.target));
            }
            rows.finish_row(self.is_final(state))?;
        }
        Ok(Cow::Owned(rows.build(self.initial.iter().copied())?.named_like(self)))
    }
}
