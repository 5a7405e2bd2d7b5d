//! The rules. Each proposes edits that are likely to keep the matches, and none has to be right.

mod dead;
mod factor;
mod language;
mod letters;
mod needless;
mod runs;
mod spelling;
mod tidy;

use limits::LimitError;
use pattern::Pattern;
use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) use self::letters::of_alternation as letter_branches;
use crate::edit::Edit;
use crate::rewrite::Rewritten;
use crate::view::View;
use crate::{Effort, Rule};

type Proposer = fn(&View<'_>, &mut Memory) -> Result<Vec<Edit>, LimitError>;

/// Those that only take away what is needless. The plainest come first.
const TIDYING: &[Proposer] = &[
    |view, _| Ok(spelling::escapes(view)),
    |view, _| Ok(tidy::classes(view)),
    |view, _| Ok(spelling::counts(view)),
    |view, _| Ok(tidy::groups(view)),
    |view, _| Ok(tidy::repeats(view)),
    |view, _| Ok(tidy::parts(view)),
    |view, memory| Ok(dead::branches(view, memory)),
    |view, _| Ok(tidy::letter_branches(view)),
];

/// Those that go for length, likewise.
const SHORTENING: &[Proposer] = &[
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

/// Which edits are wanted.
pub(crate) struct Aim {
    pub rules: &'static [Proposer],
    /// The kinds of edit that are not, even so.
    pub unwanted: FxHashSet<Rule>,
}

impl Aim {
    pub fn of(effort: Effort) -> Self {
        let rules = if effort == Effort::Max { SHORTENING } else { TIDYING };
        Self { rules, unwanted: FxHashSet::default() }
    }

    /// To take away what a repair has made needless. What `original` has of such a kind is its author's.
    pub fn after_repair_of(original: &Pattern) -> Result<Self, LimitError> {
        let view = View::new(original);
        let mut aim = Self::of(Effort::Default);
        for rule in aim.rules {
            let mut edits = rule(&view, &mut Memory::default())?;
            edits.retain(|edit| edit.gain(original.text()) > 0);
            aim.unwanted.extend(edits.iter().map(|edit| edit.rule));
        }
        Ok(aim)
    }
}

/// The edits that take away a repeat, a branch or a test which doubles the work of another part.
pub(crate) fn against_twins(view: &View<'_>) -> Vec<Edit> {
    let branches = dead::branches(view, &mut Memory::default());
    [runs::nested(view), needless::parts(view), needless::idle_tests(view), branches].concat()
}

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
