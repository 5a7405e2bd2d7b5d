//! Edges as people see them: labelled with symbols, and with a split class put together again.

use std::fmt;

use alphabet::{ClassId, SymbolSet, notation};

use crate::{Dfa, Edge, Nfa, StateId};

/// An edge as it is listed, labelled with symbols and not with a class.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Arrow {
    /// What it reads, or `None` for ε.
    pub label: Option<SymbolSet>,
    /// Where it leads.
    pub target: StateId,
}

impl Nfa {
    /// The arrows out of `state`, in the order of their least symbols.
    ///
    /// Parallel edges on single symbols stay apart, as in the textbooks. If one of them reads a
    /// larger class, they make one arrow, so `\w` is one arrow however the alphabet cuts it.
    pub fn arrows(&self, state: StateId) -> Vec<Arrow> {
        self.bundles(state, |edge| self.alphabet.class(edge.class).single().is_none())
    }

    /// The arrows out of `state`, with all parallel edges but ε-edges merged.
    pub fn merged_arrows(&self, state: StateId) -> Vec<Arrow> {
        self.bundles(state, |_| true)
    }

    /// The number of [`arrows`](Self::arrows) in all.
    pub fn arrow_count(&self) -> usize {
        let is_wide: Vec<bool> =
            self.alphabet.classes().iter().map(|class| class.single().is_none()).collect();
        if !is_wide.contains(&true) {
            return self.edge_count();
        }
        self.states()
            .map(|state| self.parallel(state, |edge| is_wide[edge.class.index()]).1.len())
            .sum()
    }

    fn bundles(&self, state: StateId, merges: impl Fn(Edge) -> bool) -> Vec<Arrow> {
        let (edges, mut bundles) = self.parallel(state, merges);
        bundles.sort_unstable_by_key(|bundle| edges[bundle.start].key());
        let arrow = |bundle: &[Edge]| Arrow {
            label: (!bundle[0].is_epsilon())
                .then(|| self.alphabet.union(bundle.iter().map(|edge| edge.class))),
            target: bundle[0].target,
        };
        bundles.into_iter().map(|bundle| arrow(&edges[bundle])).collect()
    }

    /// The row sorted by target, and the ranges of it that make one arrow each.
    fn parallel(
        &self,
        state: StateId,
        merges: impl Fn(Edge) -> bool,
    ) -> (Vec<Edge>, Vec<std::ops::Range<usize>>) {
        let mut edges = self.edges(state).to_vec();
        edges.sort_unstable_by_key(|edge| (edge.target, edge.class));
        let mut bundles = Vec::new();
        let mut start = 0;
        for group in edges
            .chunk_by(|left, right| left.target == right.target && right.class != ClassId::EPSILON)
        {
            let width = if group.len() > 1 && group.iter().any(|&edge| merges(edge)) {
                group.len()
            } else {
                1
            };
            bundles.extend(
                (start..start + group.len()).step_by(width).map(|first| first..first + width),
            );
            start += group.len();
        }
        (edges, bundles)
    }
}

/// `arrows`, in one list for each target. The lists are in the order of their targets.
#[doc(hidden)]
pub fn by_target(mut arrows: Vec<Arrow>) -> Vec<(StateId, Vec<Option<SymbolSet>>)> {
    arrows.sort_by_key(|arrow| arrow.target);
    let mut lists: Vec<(StateId, Vec<Option<SymbolSet>>)> = Vec::new();
    for Arrow { label, target } in arrows {
        match lists.last_mut() {
            Some((last, labels)) if *last == target => labels.push(label),
            _ => lists.push((target, vec![label])),
        }
    }
    lists
}

/// The initial states, the final states, and a line for each arrow. This is for people; the crate
/// `formats` writes files.
impl fmt::Display for Nfa {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = |state| match self.name(state) {
            plain if !plain.is_empty() && plain.chars().all(char::is_alphanumeric) => plain,
            other => notation::quote(&other).into(),
        };
        write!(f, "initial")?;
        for &state in self.initial() {
            write!(f, " {}", name(state))?;
        }
        write!(f, "\nfinal")?;
        for state in self.finals() {
            write!(f, " {}", name(state))?;
        }
        for state in self.states() {
            for arrow in self.arrows(state) {
                let label = arrow.label.as_ref().map_or_else(|| "ε".into(), SymbolSet::to_label);
                write!(f, "\n{} {label} {}", name(state), name(arrow.target))?;
            }
        }
        Ok(())
    }
}

impl fmt::Display for Dfa {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
