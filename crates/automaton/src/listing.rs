//! Edges as people see them: labelled with symbols, and with a split class put together again.

use alphabet::{ClassId, SymbolSet};

use crate::{Edge, Nfa, StateId};

/// An edge as it is listed, labelled with symbols and not with a class.
#[derive(Clone, Debug, PartialEq, Eq)]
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
        let (mut bundles, mut start) = (Vec::new(), 0);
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
