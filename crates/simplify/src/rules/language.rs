//! A part that is just a language, in a much shorter shape.
//!
//! The search keeps only the language, so the proof accepts its result where order cannot matter.
//! It knows nothing of words, and so gets no part that has one.

use backtrack::Cost;
use limits::LimitError;
use pattern::{Node, NodeId, Spelling};

use super::Memory;
use crate::edit::{Edit, length};
use crate::rewrite::{self, parts, rewritten};
use crate::view::View;

/// A longer part has a structure that its author would miss.
const LONGEST_PART: usize = 150;
/// A new shape has to be read anew, which is worth this share of the part, and so many characters.
const LEAST_SHARE_GAINED: f64 = 0.15;
const LEAST_GAIN: isize = 3;
/// In one pass.
const MOST_STEPS_OF_SEARCHES: u64 = 300_000_000;

pub(super) type Key = (String, Spelling);

pub(super) fn shorter_parts(view: &View<'_>, memory: &mut Memory) -> Result<Vec<Edit>, LimitError> {
    let mut edits = Vec::new();
    for part in parts(view) {
        let text = view.text(&part);
        if length(&text) > LONGEST_PART || memory.spent > MOST_STEPS_OF_SEARCHES {
            continue;
        }
        let nodes = view.nodes_of(&part);
        let Some(&letter) = nodes.iter().find(|&&id| view.set(id).is_some()) else { continue };
        if has_word(view, &part, &nodes) || !has_rival_ways(view, &nodes) {
            continue;
        }
        let least_gain =
            LEAST_GAIN.max((LEAST_SHARE_GAINED * length(&text) as f64).ceil() as isize);
        let key = (text, view.pattern.spelling(letter));
        if !memory.searched.contains_key(&key) {
            memory.spent += rewrite::steps_of_search(&key.0);
            memory.searched.insert(key.clone(), rewritten(view, &part, Cost::Exponential)?);
        }
        let edit = memory.searched[&key].clone().map(|new| new.edit(view, &part));
        edits.extend(edit.filter(|edit| edit.gain(view.pattern.text()) >= least_gain));
    }
    Ok(edits)
}

fn has_word(view: &View<'_>, part: &[NodeId], nodes: &[NodeId]) -> bool {
    let is_word =
        |pair: &[NodeId]| pair.iter().all(|&item| view.is_word_letter(view.counted(item).body));
    let sequences = nodes.iter().filter_map(|&id| match view.pattern.node(id) {
        Node::Sequence(items) => Some(items.as_slice()),
        _ => None,
    });
    sequences.chain([part]).any(|items| items.windows(2).any(is_word))
}

/// Without branches or a repeated group, the other rules have found all there is.
fn has_rival_ways(view: &View<'_>, nodes: &[NodeId]) -> bool {
    nodes.iter().any(|&id| matches!(view.pattern.node(id), Node::Alternation(_) | Node::Group(..)))
}
