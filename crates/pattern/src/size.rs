//! Whether a pattern may be too large or too deep for its engine to compile. An estimate from
//! above, in one pass.

use crate::{Node, Note, Pattern};

/// The note for `pattern`, if it needs one.
pub(crate) fn note(pattern: &Pattern) -> Option<Note> {
    let capacity = &pattern.rules().capacity;
    let mut sizes: Vec<u64> = Vec::new();
    let mut depths: Vec<u32> = Vec::new();
    for (_, node) in pattern.nodes() {
        let mut size = capacity.each_node;
        let mut depth = 0;
        for child in node.children() {
            size = size.saturating_add(sizes[child.index()]);
            depth = depth.max(depths[child.index()]);
        }
        match node {
            Node::Letter(set) => {
                let ranges = pattern.set(*set).ranges().len() as u64;
                size += capacity.each_range * ranges.min(capacity.most_ranges_charged);
            }
            Node::Repeat(body, repeat) => {
                let is_letter = matches!(pattern.node(*body), Node::Letter(_));
                if !(is_letter && capacity.counts_letters) {
                    size = size.saturating_mul(repeat.copies().into());
                }
            }
            Node::Group(..) => depth += 1,
            _ => {}
        }
        sizes.push(size);
        depths.push(depth);
    }
    let root = pattern.root().index();
    let is_large = sizes[root] > capacity.most || depths[root] > capacity.deepest;
    is_large.then(|| Note::Large(pattern.options().engine))
}
