//! The rules. Each proposes edits that are likely to keep the matches, and none has to be right.

mod dead;
mod factor;
mod language;
mod letters;
mod needless;
mod runs;
mod spelling;

use limits::LimitError;
use rustc_hash::FxHashMap;

pub(crate) use self::letters::of_alternation as letter_branches;
use crate::edit::Edit;
use crate::rewrite::Rewritten;
use crate::view::View;

type Proposer = fn(&View<'_>, &mut Memory) -> Result<Vec<Edit>, LimitError>;

/// The plainest come first.
pub(crate) const ALL: [Proposer; 14] = [
    |view, _| Ok(spelling::escapes(view)),
    |view, _| Ok(spelling::classes(view)),
    |view, _| Ok(spelling::counts(view)),
    |view, _| Ok(spelling::groups(view)),
    |view, _| Ok(runs::nested(view)),
    |view, _| Ok(runs::of_items(view)),
    |view, _| Ok(needless::parts(view)),
    |view, _| Ok(needless::laziness(view)),
    |view, memory| Ok(dead::branches(view, memory)),
    |view, _| Ok(letters::branches(view)),
    |view, memory| Ok(factor::branches(view, memory)),
    |view, _| Ok(runs::of_blocks(view)),
    language::shorter_parts,
    |view, _| Ok(needless::tests(view)),
];

/// What the rules keep from one round to the next.
#[derive(Default)]
pub(crate) struct Memory {
    /// What the search made of each part.
    searched: FxHashMap<language::Key, Option<Rewritten>>,
    /// The steps that the rules took beyond one pass over the pattern.
    spent: u64,
}

impl Memory {
    pub fn take_spent(&mut self) -> u64 {
        std::mem::take(&mut self.spent)
    }
}
