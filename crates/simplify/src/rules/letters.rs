//! One class for the branches that are single characters.

use pattern::NodeId;

use crate::Rule;
use crate::class::Speller;
use crate::edit::Edit;
use crate::view::View;
use crate::write::{self, Piece};

pub(super) fn branches(view: &View<'_>) -> Vec<Edit> {
    view.alternations()
        .flat_map(|(alternation, _)| of_alternation(view, alternation, Speller::union))
        .collect()
}

/// A way to write one letter for several.
type Union = fn(Speller, &View<'_>, &[NodeId]) -> Option<String>;

pub(crate) fn of_alternation(view: &View<'_>, alternation: NodeId, union: Union) -> Vec<Edit> {
    let branches = view.pattern.node(alternation).children();
    let all: Vec<usize> =
        (0..branches.len()).filter(|&index| view.set(branches[index]).is_some()).collect();
    let mut edits = Vec::new();
    for merged in write::with_runs(&all) {
        let letters: Vec<NodeId> = merged.iter().map(|&index| branches[index]).collect();
        if let Some(class) = union(Speller::at(view, letters[0]), view, &letters) {
            edits.extend(write::for_branches(
                view,
                Rule::LetterBranches,
                alternation,
                merged,
                Piece::atom(class),
            ));
        }
    }
    edits
}
