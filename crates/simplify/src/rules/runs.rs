//! One count for repeats that stand in a row, or inside each other.

use pattern::{Greed, NodeId, Repeat};

use crate::Rule;
use crate::edit::Edit;
use crate::view::{Counted, View};
use crate::write::Piece;

/// No word has one letter this often in a row.
const FEWEST_EQUAL_LETTERS: usize = 5;
/// The most items of a block that is written out several times.
const LONGEST_BLOCK: usize = 16;
/// A new group is harder to read than this many characters.
const LEAST_GAIN_OF_BLOCKS: isize = 5;

/// `(?:a+)?` becomes `a*`.
pub(super) fn nested(view: &View<'_>) -> Vec<Edit> {
    let mut edits = Vec::new();
    for (id, body, outer) in view.repeats() {
        let inside = view.enclosed(body).unwrap_or(body);
        let Counted { body, repeat: inner } = view.counted(inside);
        if body != inside
            && let Some(repeat) = product(inner, outer)
        {
            let text = Piece::of(view, &[body]).repeated(repeat).text;
            edits.push(Edit::new(Rule::NestedRepeats, view.pattern.span(id), text));
        }
    }
    edits
}

/// `\d\d?\d` becomes `\d{2,3}`, and `ab(?:ab)*` becomes `(?:ab)+`.
pub(super) fn of_items(view: &View<'_>) -> Vec<Edit> {
    let mut edits = Vec::new();
    for items in view.sequences() {
        let mut start = 0;
        let form = |item: &NodeId| view.form(view.counted(*item).body);
        for run in items.chunk_by(|left, right| form(left) == form(right)) {
            let neighbours = [items[..start].last(), items.get(start + run.len())];
            if run.len() > 1 && !is_part_of_a_word(view, run, neighbours) {
                edits.extend(of_one_atom(view, run));
            }
            start += run.len();
        }
        for (place, &item) in items.iter().enumerate() {
            edits.extend(with_copies(view, &items[..place], item, &items[place + 1..]));
        }
    }
    edits
}

/// `\d+\.\d+\.\d+\.` becomes `(?:\d+\.){3}`.
pub(super) fn of_blocks(view: &View<'_>) -> Vec<Edit> {
    let mut edits = Vec::new();
    for items in view.sequences() {
        for length in 2..=LONGEST_BLOCK {
            let mut start = 0;
            while let Some(block) = items.get(start..start + length) {
                let count = items[start..]
                    .chunks(length)
                    .take_while(|next| view.are_alike(next, block))
                    .count();
                if count > 1 && !block.iter().all(|&item| view.is_literal(item)) {
                    let repeat = exactly(count);
                    let span = view.span(block[0], items[start + count * length - 1]);
                    edits.push(Edit::new(
                        Rule::Run,
                        span,
                        Piece::of(view, block).repeated(repeat).text,
                    ));
                }
                start += (count - 1) * length + 1;
            }
        }
    }
    edits.retain(|edit| edit.gain(view.pattern.text()) >= LEAST_GAIN_OF_BLOCKS);
    edits
}

/// The `ll` of `hello` and the zeros of `1000000` are no count to a reader.
fn is_part_of_a_word(view: &View<'_>, run: &[NodeId], neighbours: [Option<&NodeId>; 2]) -> bool {
    let is_in_words = |id: NodeId| {
        let typed = view.pattern.typed(id);
        view.is_word_letter(id)
            || (typed.len() == 1 && typed.starts_with(|next: char| next.is_ascii_digit()))
    };
    let is_written_out = run.iter().all(|&item| view.set(item).is_some());
    is_in_words(view.counted(run[0]).body)
        && (neighbours.into_iter().flatten().any(|&neighbour| is_in_words(neighbour))
            || (is_written_out && run.len() < FEWEST_EQUAL_LETTERS))
}

pub(super) fn of_one_atom(view: &View<'_>, run: &[NodeId]) -> Option<Edit> {
    let body = Some(view.counted(run[0]).body).filter(|&body| view.is_atom(body))?;
    let repeat =
        run.iter().try_fold(exactly(0), |all, &item| sum(all, view.counted(item).repeat))?;
    let text = Piece::of(view, &[body]).repeated(repeat).text;
    Some(Edit::new(Rule::Run, view.span(run[0], *run.last()?), text))
}

/// A repeated group takes in the copies of its body on either side.
fn with_copies(view: &View<'_>, before: &[NodeId], item: NodeId, after: &[NodeId]) -> Option<Edit> {
    let Counted { body: group, repeat } = view.counted(item);
    let block = Some(view.items(view.enclosed(group)?)).filter(|block| !block.is_empty())?;
    let left = before.rchunks(block.len()).take_while(|next| view.are_alike(next, &block)).count();
    let right = after.chunks(block.len()).take_while(|next| view.are_alike(next, &block)).count();
    let first = before.get(before.len() - left * block.len()).unwrap_or(&item);
    let last = after[..right * block.len()].last().unwrap_or(&item);
    let text = Piece::of(view, &[group]).repeated(sum(repeat, exactly(left + right))?).text;
    (left + right > 0).then(|| Edit::new(Rule::Run, view.span(*first, *last), text))
}

fn exactly(count: usize) -> Repeat {
    let count = u32::try_from(count).unwrap_or(u32::MAX);
    Repeat { min: count, max: Some(count), greed: Greed::Greedy, has_braces: false }
}

/// That of two repeats, if they agree or only one has a choice.
fn common_greed(left: Repeat, right: Repeat) -> Option<Greed> {
    let is_fixed = |repeat: Repeat| repeat.max == Some(repeat.min);
    match (left.greed, right.greed) {
        (Greed::Possessive, _) | (_, Greed::Possessive) => None,
        (_, greed) if is_fixed(left) => Some(greed),
        (greed, other) => (is_fixed(right) || greed == other).then_some(greed),
    }
}

fn sum(left: Repeat, right: Repeat) -> Option<Repeat> {
    let max = match left.max.zip(right.max) {
        Some((left, right)) => Some(left.checked_add(right)?),
        None => None,
    };
    Some(Repeat {
        min: left.min.checked_add(right.min)?,
        max,
        greed: common_greed(left, right)?,
        ..left
    })
}

/// The counts of `inner` within `outer`, if they have no gap.
fn product(inner: Repeat, outer: Repeat) -> Option<Repeat> {
    let most_of_fewest_turns = match outer.min {
        0 => 0,
        turns => inner.max.map_or(u32::MAX, |max| max.saturating_mul(turns)),
    };
    let has_gap = outer.max != Some(outer.min)
        && most_of_fewest_turns.saturating_add(1)
            < inner.min.checked_mul(outer.min.checked_add(1)?)?;
    let max = match inner.max.zip(outer.max) {
        Some((inner, outer)) => Some(inner.checked_mul(outer)?),
        None => None,
    };
    if has_gap {
        return None;
    }
    let greed = common_greed(inner, outer)?;
    Some(Repeat { min: inner.min.checked_mul(outer.min)?, max, greed, ..outer })
}
