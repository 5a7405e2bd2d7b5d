//! From the letters on competing loops to the parts of the pattern's text that a reader should look
//! at: those letters, and the signs of the repeats that make the loops.

use std::ops::Range;

use pattern::{Node, NodeId, Pattern};

/// How many of the repeats around a loop's letters take part.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Repeats {
    /// Up to the first that holds them all.
    Innermost,
    All,
}

/// Sorted byte ranges, of which no two touch.
pub(super) fn spans(
    pattern: &Pattern,
    loops: &[Vec<NodeId>],
    repeats: Repeats,
) -> Vec<Range<usize>> {
    let mut parents = vec![None; pattern.nodes().len()];
    for (id, node) in pattern.nodes() {
        for child in node.children() {
            parents[child.index()] = Some(id);
        }
    }
    let mut spans = Vec::new();
    for letters in loops {
        let start = letters.iter().map(|&letter| pattern.span(letter).start).min().unwrap_or(0);
        let end = letters.iter().map(|&letter| pattern.span(letter).end).max().unwrap_or(0);
        let mut seen = vec![false; parents.len()];
        for &letter in letters {
            // Nobody typed the letters that stand for a back-reference.
            let mut around = std::iter::successors(Some(letter), |inner| parents[inner.index()]);
            spans
                .extend(around.find(|&id| !pattern.span(id).is_empty()).map(|id| pattern.span(id)));
            let mut inner = letter;
            while let Some(outer) = parents[inner.index()] {
                if std::mem::replace(&mut seen[outer.index()], true) {
                    break;
                }
                let span = pattern.span(outer);
                if let Node::Repeat(_, repeat) = pattern.node(outer) {
                    spans.push(pattern.span(inner).end..span.end);
                    let is_the_loop =
                        repeat.max.is_none() && span.start <= start && end <= span.end;
                    if is_the_loop && repeats == Repeats::Innermost {
                        break;
                    }
                }
                inner = outer;
            }
        }
    }
    spans.retain(|span| !span.is_empty());
    spans.sort_by_key(|span| span.start);
    spans.dedup_by(|later, kept| {
        let touches = later.start <= kept.end;
        if touches {
            kept.end = kept.end.max(later.end);
        }
        touches
    });
    spans
}
