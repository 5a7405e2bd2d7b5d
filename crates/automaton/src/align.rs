//! Bringing automata onto one alphabet, by refining their partitions. Linear in the result.

use std::borrow::Cow;
use std::sync::Arc;

use alphabet::{Alphabet, ClassId};
use limits::LimitError;

use crate::{Edge, Nfa, RowBuilder, merge_classes};

/// A row with an edge for one class in this many is quicker to write class by class than to sort.
const FULL_ENOUGH: usize = 8;

/// The two automata over the coarsest alphabet that refines both of theirs.
///
/// ```
/// use automaton::Nfa;
///
/// let ends_in_a = Nfa::from_edges([0], [(0, 'a', 0), (0, 'b', 0), (0, 'a', 1)], [1])?;
/// let just_c = Nfa::from_edges([0], [(0, 'c', 1)], [1])?;
/// let (ends_in_a, just_c) = automaton::align(&ends_in_a, &just_c)?;
/// assert_eq!(ends_in_a.alphabet(), just_c.alphabet());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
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

/// The two over one alphabet, with the classes [merged](merge_classes) that neither tells apart.
pub(crate) fn align_and_merge<'a>(
    left: &'a Nfa,
    right: &'a Nfa,
) -> Result<(Cow<'a, Nfa>, Cow<'a, Nfa>), LimitError> {
    let (left, right) = align(left, right)?;
    Ok(match merge_classes([&left, &right])? {
        Some([left, right]) => (Cow::Owned(left), Cow::Owned(right)),
        None => (left, right),
    })
}

impl Nfa {
    /// The automaton over `finer`: each edge reads the classes there that meet its own.
    pub fn refined(&self, finer: &Arc<Alphabet>) -> Result<Cow<'_, Self>, LimitError> {
        if self.alphabet == *finer {
            return Ok(Cow::Borrowed(self));
        }
        let parts: Vec<Vec<ClassId>> =
            self.alphabet.classes().iter().map(|class| finer.classes_meeting(class)).collect();
        let parts_of = |edge: &Edge| {
            parts.get(edge.class.index()).map_or(&[ClassId::EPSILON][..], Vec::as_slice)
        };
        let size = |edges: &[Edge]| edges.iter().map(|edge| parts_of(edge).len()).sum::<usize>();
        let wholes = wholes(&parts, finer.len());
        let mut rows = RowBuilder::new("refining the alphabet", finer);
        rows.reserve(self.state_count(), size(&self.edges))?;
        // The last stays empty, for the finer classes that are part of none.
        let mut by_class: Vec<&[Edge]> = vec![&[]; parts.len() + 1];
        for state in self.states() {
            let mut row = self.edges(state);
            if FULL_ENOUGH * size(row) >= finer.len()
                && let Some(wholes) = wholes.as_ref()
            {
                let letters = self.letter_edges(state);
                for edges in letters.chunk_by(|left, right| left.class == right.class) {
                    by_class[edges[0].class.index()] = edges;
                }
                for (class, &whole) in finer.ids().zip(wholes) {
                    for edge in by_class[whole] {
                        rows.push(class, edge.target);
                    }
                }
                for edge in letters {
                    by_class[edge.class.index()] = &[];
                }
                row = &row[letters.len()..];
            }
            for edge in row {
                for &class in parts_of(edge) {
                    rows.push(class, edge.target);
                }
            }
            rows.finish_row(self.is_final(state))?;
        }
        Ok(Cow::Owned(rows.build(self.initial.iter().copied())?.named_like(self)))
    }
}

/// For each finer class, the number of the one that it is part of. `None` if it meets several.
fn wholes(parts: &[Vec<ClassId>], finer: usize) -> Option<Vec<usize>> {
    let mut wholes = vec![parts.len(); finer];
    for (whole, own) in parts.iter().enumerate() {
        for part in own {
            if std::mem::replace(&mut wholes[part.index()], whole) != parts.len() {
                return None;
            }
        }
    }
    Some(wholes)
}
