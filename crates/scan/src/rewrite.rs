//! From a change in a pattern to the least change in the literals that it is written in.
//!
//! To make `'^(\\w+' + '\\s?)*$'` mean `^(\w+\b\s?)*$`, the two values are compared, and only the new `\b`
//! is written, as `\\b`, into the literal that has its neighbour. All else keeps its spelling.

use std::ops::Range;

use similar::{Algorithm, DiffTag, capture_diff_slices};

use crate::literal::{Literal, Piece, Text};

/// It replaces some bytes of a file, within one piece of a text.
#[derive(Clone, Debug)]
pub(crate) struct Edit {
    piece: usize,
    pub range: Range<usize>,
    new: String,
}

/// Those that make `text` stand for `wanted`, but for escapes that a raw literal needs.
pub(crate) fn edits(text: &Text, wanted: &str) -> Vec<Edit> {
    let [old, new] = [&text.value, wanted].map(|value| Vec::from_iter(value.chars()));
    let mut edits = Vec::new();
    for operation in capture_diff_slices(Algorithm::Myers, &old, &new) {
        let (tag, removed, added) = operation.as_tag_tuple();
        if tag == DiffTag::Equal {
            continue;
        }
        if let Some((piece, offset)) = place(text, &removed) {
            let [before, part] = [&new[..added.start], &new[added]].map(String::from_iter);
            let new = text.pieces[piece].literal.quoting.write(&before, &part);
            edits.push(Edit { piece, range: offset..offset, new });
        }
        for origin in &text.origins[removed] {
            edits.push(Edit {
                piece: origin.piece,
                range: origin.range.clone(),
                new: String::new(),
            });
        }
    }
    edits
}

/// The piece and the offset for what takes the place of some characters. Between two pieces, one that is
/// not shared comes first.
fn place(text: &Text, removed: &Range<usize>) -> Option<(usize, usize)> {
    let next = text.origins.get(removed.start).map(|origin| (origin.piece, origin.range.start));
    let previous =
        text.origins[..removed.start].last().map(|origin| (origin.piece, origin.range.end));
    let places = if removed.is_empty() { [previous, next] } else { [next, None] };
    places.into_iter().flatten().min_by_key(|&(piece, _)| text.pieces[piece].is_shared)
}

pub(crate) fn touches_shared(text: &Text, edits: &[Edit]) -> bool {
    edits.iter().any(|edit| text.pieces[edit.piece].is_shared)
}

/// The value of `text` after `edits`.
pub(crate) fn value_after(source: &str, text: &Text, edits: &[Edit]) -> Option<String> {
    let mut after = Text::default();
    for (index, Piece { literal, .. }) in text.pieces.iter().enumerate() {
        let written = applied(
            source,
            literal.range.clone(),
            edits.iter().filter(|edit| edit.piece == index),
        )?;
        let literal = Literal { range: 0..written.len(), quoting: literal.quoting };
        after.push(&written, Piece { literal, is_shared: false })?;
    }
    Some(after.value)
}

/// A stretch of `source` after `edits`. `None` if they overlap, or lie outside it.
pub(crate) fn applied<'a>(
    source: &str,
    stretch: Range<usize>,
    edits: impl IntoIterator<Item = &'a Edit>,
) -> Option<String> {
    let mut edits = Vec::from_iter(edits);
    edits.sort_by_key(|edit| (edit.range.start, edit.range.end));
    let mut result = String::new();
    let mut done = stretch.start;
    for edit in edits {
        result += source.get(done..edit.range.start)?;
        result += &edit.new;
        done = edit.range.end;
    }
    Some(result + source.get(done..stretch.end)?)
}
