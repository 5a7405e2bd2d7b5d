//! A search for slow texts that knows nothing of any analysis: it changes texts at random, and keeps
//! those on which the [backtracking matcher](crate::backtracking_steps) takes most steps.

use fastrand::Rng;
use regex_ast::pattern::Pattern;

use crate::{backtracking_steps, word_along};

/// The texts that are changed further.
const KEPT: usize = 6;
const LONGEST_PIECE: usize = 4;
const MOST_COPIES: usize = 40;

/// The slowest text of at most `length` of `letters` that is found in so many `rounds`, and its steps.
/// It stops at one that takes more than `most_steps`.
pub fn slowest_text(
    rng: &mut Rng,
    pattern: &Pattern,
    letters: &str,
    length: usize,
    rounds: usize,
    most_steps: u64,
) -> (String, u64) {
    let letters: Vec<char> = letters.chars().collect();
    let mut kept: Vec<(u64, Vec<char>)> = vec![(0, Vec::new())];
    for round in 0..rounds {
        let parent = match round % 8 {
            0 => word_along(rng, pattern).chars().collect(),
            _ => kept[rng.usize(..kept.len())].1.clone(),
        };
        let mut text = changed(rng, parent, &letters);
        if text.len() > length {
            let start = rng.usize(..=length);
            text.drain(start..start + text.len() - length);
        }
        let Some(steps) = backtracking_steps(pattern, &String::from_iter(&text), most_steps) else {
            return (String::from_iter(text), most_steps + 1);
        };
        if kept.iter().all(|(known, _)| *known != steps) {
            kept.push((steps, text));
            kept.sort_by_key(|(steps, _)| std::cmp::Reverse(*steps));
            kept.truncate(KEPT);
        }
    }
    (String::from_iter(&kept[0].1), kept[0].0)
}

fn changed(rng: &mut Rng, mut text: Vec<char>, letters: &[char]) -> Vec<char> {
    for _ in 0..rng.usize(1..=2) {
        let start = match rng.u8(..4) {
            0 => 0,
            1 => text.len(),
            _ => rng.usize(..=text.len()),
        };
        let end = text.len().min(start + rng.usize(..=LONGEST_PIECE));
        let fresh: Vec<char> =
            (0..rng.usize(1..=2)).map(|_| letters[rng.usize(..letters.len())]).collect();
        let piece = match rng.u8(..5) {
            0 => Vec::new(),
            1 => fresh,
            2 => fresh.repeat(rng.usize(2..=MOST_COPIES)),
            _ => text[start..end].repeat(rng.usize(2..=MOST_COPIES)),
        };
        text.splice(start..end, piece);
    }
    text
}
